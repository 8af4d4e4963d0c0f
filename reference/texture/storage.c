/* ARB_texture_storage: all levels at once, with sizes and a format that never change. */
#include "reference/framebuffer/renderbuffers.h"
#include "reference/texture/mipmap.h"
#include "reference/texture/objects.h"
#include "reference/texture/specify.h"

static void require_arguments(struct ref_context *context, const struct ref_call *call,
                              const struct ref_target *row, const struct image *description)
{
    const int levels = call->args[1].i;
    const struct ref_internal_format *format = ref_internal_format(description->internal_format);
    if (is_only_for_renderbuffers(description->internal_format))
        mark_overrun(context, "the reference has this format only for renderbuffers");
    require(context, format && ref_is_sized_format(format), GL_INVALID_ENUM);
    if (format && (format->encoding == REF_INDEXED || format->encoding == REF_ETC1 ||
                   (format->block_size && row->rectangular)))
        mark_undefined(context, "TexStorage is given a format that its text does not settle");
    bool positive = levels >= 1;
    for (int axis = 0; axis < 3; axis++)
        positive &= description->size[axis] >= 1;
    if (require(context, positive, GL_INVALID_VALUE)) {
        require(context, levels <= chain_steps(description) + 1, GL_INVALID_OPERATION);
        /* TexImage has one error for a level that the target lacks, and later texts another. */
        const bool has_levels = levels <= last_level(context, (enum target)(row - ref_targets)) + 1;
        require(context, has_levels, GL_INVALID_VALUE);
        require(context, has_levels, GL_INVALID_OPERATION);
    }
    if (format)
        require_format_suits_target(context, format, description, (enum target)(row - ref_targets));
}

static void fill_chain(struct ref_context *context, struct image *chain[MAX_LEVELS],
                       const struct image *base, int levels, bool proxy)
{
    for (int level = 0; level < MAX_LEVELS; level++) {
        struct image description = *base;
        for (int axis = 0; axis < 3; axis++)
            description.size[axis] = level_size(base->size[axis], level);
        release_image(context, chain[level]);
        chain[level] = NULL;
        if (level < levels && proxy)
            set_proxy(context, &chain[level], &description);
        else if (level < levels && (chain[level] = create_image(context, &description)))
            fill_unspecified(context, chain[level]);
    }
}

void gl_tex_storage(struct ref_context *context, const struct ref_call *call)
{
    const GLenum name = call->args[0].u;
    const struct ref_target *row = ref_target_of(name);
    struct image description = described_image(call);
    if (!row || (name != row->name && name != row->proxy) ||
        row->dimensions != description.dimensions) {
        require(context, false, GL_INVALID_ENUM);
        return;
    }
    description.rectangular = row->rectangular;
    const bool proxy = name == row->proxy;
    struct texture *texture = active_unit(context)->bound[row - ref_targets];
    require_arguments(context, call, row, &description);
    require(context, proxy || texture->name != 0, GL_INVALID_OPERATION);

    /* Level 0 is admitted as TexImage's would be, which also gives a proxy its verdict. */
    const struct ref_call first = {call->op, {{.u = proxy ? name : row->first_face}, {.i = 0}}};
    struct image **chain = proxy ? context->proxies[row - ref_targets] : texture->images[0];
    admit_image(context, &first, &description, chain);
    if (context->rejected)
        return;
    const int levels = call->args[1].i;
    if (proxy) {
        const struct image admitted = *chain[0];
        fill_chain(context, chain, &admitted, admitted.format ? levels : 1, true);
        if (!admitted.format)
            refuse_proxy(context, chain);
        return;
    }
    choose_storage(context, &description, GL_TEXTURE_IMMUTABLE_FORMAT, 0);
    for (int face = 0; face < row->face_count; face++)
        fill_chain(context, texture->images[face], &description, levels, false);
    texture->immutable_levels = levels;
}
