/* Attaching images to a framebuffer (4.4.2), and asking what is attached (6.1.15). */
#include "reference/framebuffer/renderbuffers.h"
#include "reference/query/answer.h"
#include "reference/texture/objects.h"

struct image **attached_image(const struct framebuffer *framebuffer, enum point point)
{
    const struct attachment *attachment = &framebuffer->attachments[point];
    if (attachment->texture)
        return &attachment->texture->images[attachment->face][attachment->level];
    if (!attachment->renderbuffer)
        return NULL;
    return point == POINT_STENCIL ? &attachment->renderbuffer->stencil
                                  : &attachment->renderbuffer->image;
}

bool detach_deleted(struct ref_context *context, const void *attached)
{
    bool held = false;
    struct object *object = context->objects ? context->objects->framebuffers : NULL;
    for (; object; object = object->next) {
        struct framebuffer *framebuffer = (struct framebuffer *)object;
        const bool is_bound = framebuffer == bound_framebuffer(context, BINDING_DRAW) ||
                              framebuffer == bound_framebuffer(context, BINDING_READ);
        for (enum point point = 0; point < POINT_COUNT; point++) {
            struct attachment *attachment = &framebuffer->attachments[point];
            if (attachment->texture != attached && attachment->renderbuffer != attached)
                continue;
            if (is_bound)
                *attachment = (struct attachment){0};
            held |= !is_bound && !object->deleted;
        }
    }
    return held;
}

/* What a call's first two arguments name: DEPTH_STENCIL_ATTACHMENT is two points. */
struct named_points {
    struct framebuffer *framebuffer;
    enum point first, last;
};

static struct named_points named_points(struct ref_context *context, const struct ref_call *call)
{
    const enum binding binding = binding_of(context, call->args[0].u);
    struct framebuffer *framebuffer =
        binding == BINDING_COUNT ? NULL : bound_framebuffer(context, binding);
    require(context, framebuffer || binding == BINDING_COUNT, GL_INVALID_OPERATION);
    const GLenum name = call->args[1].u;
    if (name > GL_COLOR_ATTACHMENT0 && name <= GL_COLOR_ATTACHMENT15)
        mark_overrun(context, "the reference has only one colour attachment");
    else
        require(context,
                IS_ONE_OF(name, GL_COLOR_ATTACHMENT0, GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT,
                          GL_DEPTH_STENCIL_ATTACHMENT),
                GL_INVALID_ENUM);
    if (name == GL_DEPTH_STENCIL_ATTACHMENT)
        return (struct named_points){framebuffer, POINT_DEPTH, POINT_STENCIL};
    const enum point point = name == GL_DEPTH_ATTACHMENT     ? POINT_DEPTH
                             : name == GL_STENCIL_ATTACHMENT ? POINT_STENCIL
                                                             : POINT_COLOR;
    return (struct named_points){framebuffer, point, point};
}

static void attach(const struct ref_context *context, struct named_points points,
                   struct attachment attachment)
{
    if (context->rejected || !points.framebuffer)
        return;
    for (enum point point = points.first; point <= points.last; point++)
        points.framebuffer->attachments[point] = attachment;
}

void gl_framebuffer_renderbuffer(struct ref_context *context, const struct ref_call *call)
{
    const struct named_points points = named_points(context, call);
    const GLuint name = call->args[3].u;
    struct renderbuffer *renderbuffer = find_renderbuffer(context, name);
    if (name == 0 && call->args[2].u != GL_RENDERBUFFER) /* later versions do not ignore it */
        mark_undefined(context, "a renderbuffer is detached under another target");
    require(context, name == 0 || call->args[2].u == GL_RENDERBUFFER, GL_INVALID_ENUM);
    require(context, name == 0 || renderbuffer, GL_INVALID_OPERATION);
    attach(context, points, (struct attachment){.renderbuffer = renderbuffer});
}

static struct attachment texture_attachment(struct ref_context *context,
                                            const struct ref_call *call, GLuint name)
{
    const GLenum face = (GLenum)int_argument(call, "texture_target", GL_TEXTURE_3D);
    const struct image_target named = image_target_of(face);
    const int dimensions = call->op == REF_OP_FramebufferTexture1D   ? 1
                           : call->op == REF_OP_FramebufferTexture2D ? 2
                                                                     : 3;
    const struct attachment attachment = {.texture = find_texture(context, name),
                                          .level = int_argument(call, "level", 0),
                                          .face = named.face,
                                          .layer = int_argument(call, "layer", 0)};
    /* The texts move between the two errors for a target that the call never takes. */
    const bool suits =
        named.target != TARGET_COUNT && !named.proxy && named.dimensions == dimensions;
    require(context, suits && attachment.texture && attachment.texture->target == named.target,
            GL_INVALID_OPERATION);
    require(context, suits, GL_INVALID_ENUM);
    require(context, attachment.level >= 0 && attachment.level <= last_level(context, named.target),
            GL_INVALID_VALUE);
    require(context, attachment.layer >= 0 && attachment.layer < max_size(context, TARGET_3D),
            GL_INVALID_VALUE);
    return attachment;
}

void gl_framebuffer_texture(struct ref_context *context, const struct ref_call *call)
{
    const struct named_points points = named_points(context, call);
    const GLuint name = (GLuint)int_argument(call, "texture", 0);
    attach(context, points,
           name ? texture_attachment(context, call, name) : (struct attachment){0});
}

static void answer_about_texture(struct ref_context *context, const struct ref_call *call,
                                 const struct attachment *attachment)
{
    const GLenum name = call->args[2].u;
    require(context, attachment->texture != NULL, GL_INVALID_ENUM);
    if (!attachment->texture)
        return;
    if (name == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL)
        answer_number(context, call, attachment->level);
    else if (name == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER)
        answer_number(context, call, attachment->layer);
    else if (attachment->texture->target == TARGET_CUBE)
        answer_number(context, call, GL_TEXTURE_CUBE_MAP_POSITIVE_X + attachment->face);
    else
        answer_number(context, call, 0);
}

static void answer_about_image(struct ref_context *context, const struct ref_call *call,
                               struct named_points points)
{
    const struct attachment *attachment = &points.framebuffer->attachments[points.first];
    const struct renderbuffer *renderbuffer = attachment->renderbuffer;
    const GLenum name = call->args[2].u;
    if (name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)
        answer_number(context, call,
                      renderbuffer ? renderbuffer->object.name : attachment->texture->name);
    else if (name >= GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL)
        answer_about_texture(context, call, attachment);
    else
        answer_resolution(
            context, call,
            renderbuffer ? renderbuffer->image : *attached_image(points.framebuffer, points.first),
            renderbuffer ? renderbuffer->stencil : NULL, name - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE);
}

/* The ARB text has INVALID_OPERATION. The EXT and OES texts say nothing of an empty point, so that
 * will do there too, as will the INVALID_ENUM of their other queries that do not apply. */
static void refuse_query_of_nothing(struct ref_context *context, bool is_arb)
{
    require(context, is_arb, GL_INVALID_ENUM);
    require(context, false, GL_INVALID_OPERATION);
}

void gl_get_attachment_parameter(struct ref_context *context, const struct ref_call *call)
{
    const struct named_points points = named_points(context, call);
    const GLenum name = call->args[2].u;
    if (!points.framebuffer &&
        IS_ONE_OF(call->args[0].u, GL_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER, GL_READ_FRAMEBUFFER))
        mark_undefined(context, "a query of the window's attachments");
    require(context,
            (name >= GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE &&
             name <= GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER) ||
                (name >= GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE &&
                 name <= GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE),
            GL_INVALID_ENUM);
    if (context->rejected || !points.framebuffer)
        return;
    const struct attachment *attachment = &points.framebuffer->attachments[points.first];
    const struct attachment *twin = &points.framebuffer->attachments[points.last];
    const bool is_arb = has_feature(context, REF_FEATURE_ARB_FRAMEBUFFERS);
    if (!require(context,
                 attachment->texture == twin->texture &&
                     attachment->renderbuffer == twin->renderbuffer,
                 GL_INVALID_OPERATION))
        return;
    if (name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
        answer_number(context, call,
                      attachment->texture        ? GL_TEXTURE
                      : attachment->renderbuffer ? GL_RENDERBUFFER
                                                 : GL_NONE);
    else if (attachment->texture || attachment->renderbuffer)
        answer_about_image(context, call, points);
    else if (is_arb && name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)
        answer_number(context, call, 0);
    else
        refuse_query_of_nothing(context, is_arb);
}
