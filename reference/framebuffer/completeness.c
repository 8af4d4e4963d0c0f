#include "reference/framebuffer/completeness.h"

#include "reference/framebuffer/support.h"
#include "reference/query/answer.h"
#include "reference/texture/objects.h"
#include "reference/texture/pipeline.h"
#include "reference/versions.h"

static unsigned status_bit(GLenum status)
{
    return status - GL_FRAMEBUFFER_COMPLETE < 16 ? 1U << (status - GL_FRAMEBUFFER_COMPLETE) : 0;
}

/* Whether sampling could reach the level, with mipmaps if it is not the base. */
static bool is_in_complete_chain(const struct attachment *attachment)
{
    struct texture texture = *attachment->texture;
    const struct level_range range = level_range(&texture);
    texture.parameters.min_filter =
        attachment->level == range.base ? GL_NEAREST : GL_NEAREST_MIPMAP_NEAREST;
    return attachment->level >= range.base && attachment->level <= range.max &&
           is_complete(&texture);
}

static bool suits_point(const struct attachment *attachment, const struct image *image,
                        enum point point)
{
    if (point == POINT_STENCIL)
        return attachment->renderbuffer != NULL;
    return (image->format->base == GL_DEPTH_COMPONENT) == (point == POINT_DEPTH);
}

/* 4.4.4.1 */
static void check_attachment(const struct ref_context *context, const struct attachment *attachment,
                             const struct image *image, enum point point, struct breaches *breaches)
{
    const unsigned incomplete = status_bit(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    if (!image || texel_count(image) == 0 || attachment->layer >= image->size[2] ||
        !suits_point(attachment, image, point) ||
        (image->format->encoding != REF_PLAIN &&
         image->format->encoding != REF_GENERIC_COMPRESSED)) {
        breaches->certain |= incomplete;
        return;
    }
    if (image->format->encoding == REF_GENERIC_COMPRESSED) /* which it need not be */
        breaches->disputed |= incomplete;
    /* Only the ARB text has all of these; OpenGL 3.0 keeps ALPHA. */
    const GLenum base = image->format->base;
    if (IS_ONE_OF(base, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY) || image->format->srgb ||
        image->format->name == GL_BGRA ||
        (base == GL_ALPHA && !has_feature(context, REF_FEATURE_ARB_FRAMEBUFFERS)))
        breaches->possible |= incomplete;
    if (attachment->texture && version_allows(context, RULE_ATTACHED_CHAIN_COMPLETE) &&
        !is_in_complete_chain(attachment))
        breaches->possible |= incomplete;
}

/* 4.4.4.2 */
struct breaches find_breaches(const struct ref_context *context,
                              const struct framebuffer *framebuffer)
{
    struct breaches breaches = {0};
    const struct image *other = NULL;
    bool has_attachment = false;
    for (enum point point = 0; point < POINT_COUNT; point++) {
        struct image **slot = attached_image(framebuffer, point);
        if (!slot)
            continue;
        has_attachment = true;
        const struct image *image = *slot;
        check_attachment(context, &framebuffer->attachments[point], image, point, &breaches);
        if (image && other && !has_feature(context, REF_FEATURE_ARB_FRAMEBUFFERS) &&
            (image->size[0] != other->size[0] || image->size[1] != other->size[1]))
            breaches.certain |= status_bit(GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_EXT);
        other = image ? image : other;
    }
    if (!has_attachment)
        breaches.certain |= status_bit(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    /* OpenGL 4.1 and ARB_ES2_compatibility drop these two. */
    for (enum binding binding = 0; binding < BINDING_COUNT; binding++)
        if (!framebuffer->colorless[binding] && !attached_image(framebuffer, POINT_COLOR))
            breaches.disputed |=
                status_bit(binding == BINDING_DRAW ? GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER
                                                   : GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER);
    return breaches;
}

static GLenum first_status(struct breaches breaches)
{
    const unsigned bits = breaches.certain ? breaches.certain : breaches.disputed;
    return GL_FRAMEBUFFER_COMPLETE + (bits ? (GLenum)__builtin_ctz(bits) : 0);
}

/* The reference with all its features gives neither of the first two. */
static const char *status_name(GLenum status)
{
    return status == GL_FRAMEBUFFER_UNSUPPORTED ? "FRAMEBUFFER_UNSUPPORTED"
           : status == GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_EXT
               ? "FRAMEBUFFER_INCOMPLETE_DIMENSIONS"
               : ref_enum_name(status);
}

void gl_check_framebuffer_status(struct ref_context *context, const struct ref_call *call)
{
    const enum binding binding = binding_of(context, call->args[0].u);
    if (context->rejected)
        return;
    struct framebuffer *framebuffer = bound_framebuffer(context, binding);
    struct breaches breaches = {0};
    if (framebuffer) {
        breaches = find_breaches(context, framebuffer);
        breaches.possible |= status_bit(GL_FRAMEBUFFER_UNSUPPORTED);
        framebuffer->vouched_for = true;
    }
    context->result = first_status(breaches);
    if (!context->answer)
        return;
    context->result_judged = true;
    const GLenum observed = context->answer->result;
    const unsigned legal = breaches.certain | breaches.disputed | breaches.possible |
                           (breaches.certain ? 0 : status_bit(GL_FRAMEBUFFER_COMPLETE));
    if (!(legal & status_bit(observed)))
        object_to(context, REF_ILLEGAL, FRAMEBUFFER_SECTION ".4",
                  "expected %s, observed %s (0x%04X)", status_name(context->result),
                  status_name(observed), observed);
    else if (context->result == GL_FRAMEBUFFER_COMPLETE && observed != GL_FRAMEBUFFER_COMPLETE)
        context->objects->unsupported = status_name(observed);
}

const char *ref_unsupported(const struct ref_context *context)
{
    return context->objects ? context->objects->unsupported : NULL;
}

bool ref_used_framebuffer_on_trust(const struct ref_context *context)
{
    return context->objects && context->objects->used_on_trust;
}
