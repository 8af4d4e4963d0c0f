#include "reference/framebuffer/renderbuffers.h"

#include <string.h>

#include "reference/query/answer.h"

/* Those that are not formats of textures too. Stencil values are kept as depths are. */
static const struct own_format {
    struct ref_internal_format image; /* with no base if there is only stencil */
    uint8_t stencil_bits;
} own_formats[] = {
    {{GL_RGB565, GL_RGB, {5, 6, 5}}},
    {{GL_DEPTH_STENCIL, GL_DEPTH_COMPONENT, {24, 24, 24}}, 8},
    {{GL_DEPTH24_STENCIL8, GL_DEPTH_COMPONENT, {24, 24, 24}}, 8},
    {{GL_STENCIL_INDEX}, 8},
    {{GL_STENCIL_INDEX1}, 1},
    {{GL_STENCIL_INDEX4}, 4},
    {{GL_STENCIL_INDEX8}, 8},
    {{GL_STENCIL_INDEX16}, 16},
};

static const struct own_format *own_format(GLenum name)
{
    for (size_t i = 0; i < COUNT_OF(own_formats); i++)
        if (own_formats[i].image.name == name)
            return &own_formats[i];
    return NULL;
}

bool is_only_for_renderbuffers(GLenum internal_format)
{
    const struct own_format *own = own_format(internal_format);
    return own && own->image.base;
}

static struct renderbuffer *bound_renderbuffer(struct ref_context *context, GLenum target)
{
    struct renderbuffer *bound = find_renderbuffer(context, context->state.bindings.renderbuffer);
    require(context, target == GL_RENDERBUFFER, GL_INVALID_ENUM);
    require(context, bound != NULL, GL_INVALID_OPERATION);
    return bound;
}

/* The sizes in which the driver stores it: red to alpha, or else depth and, last, stencil. */
static struct ref_storage renderbuffer_storage(const struct ref_context *context,
                                               const struct ref_internal_format *format,
                                               uint8_t stencil_bits)
{
    struct ref_storage storage = {.internal_format = format->name};
    memcpy(storage.bits, format->bits, sizeof storage.bits);
    if (stencil_bits)
        storage.bits[3] = stencil_bits;
    if (context->config.storage_query)
        context->config.storage_query(context->config.storage_user, format->name, GL_RENDERBUFFER,
                                      0, &storage);
    return storage;
}

static struct image *create_buffer(struct ref_context *context, const struct ref_call *call,
                                   const struct ref_internal_format *format,
                                   struct ref_storage storage)
{
    const struct image description = {.dimensions = 2,
                                      .size = {call->args[2].i, call->args[3].i, 1},
                                      .internal_format = format->name,
                                      .format = format,
                                      .storage = storage};
    return create_image(context, &description);
}

void gl_renderbuffer_storage(struct ref_context *context, const struct ref_call *call)
{
    struct renderbuffer *renderbuffer = bound_renderbuffer(context, call->args[0].u);
    const GLenum name = call->args[1].u;
    const struct own_format *own = own_format(name);
    const struct ref_internal_format *format = own ? &own->image : ref_internal_format(name);
    const int limit = context->config.limits.max_renderbuffer_size;
    const bool counts_components = name <= 4;
    require(context,
            format && format->encoding == REF_PLAIN && !counts_components && name != GL_BGRA,
            GL_INVALID_ENUM);
    for (int axis = 0; axis < 2; axis++)
        require(context, call->args[2 + axis].i >= 0 && call->args[2 + axis].i <= limit,
                GL_INVALID_VALUE);
    if (context->rejected || !renderbuffer || !format)
        return;
    if (format->srgb ||
        IS_ONE_OF(format->base, GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY))
        mark_undefined(context, "a renderbuffer of a format that only some versions have");

    release_image(context, renderbuffer->image);
    release_image(context, renderbuffer->stencil);
    *renderbuffer =
        (struct renderbuffer){renderbuffer->object, name, {call->args[2].i, call->args[3].i}};
    struct ref_storage storage = renderbuffer_storage(context, format, own ? own->stencil_bits : 0);
    if (own && own->stencil_bits) {
        const uint8_t bits = storage.bits[3];
        renderbuffer->stencil =
            create_buffer(context, call, ref_internal_format(GL_DEPTH_COMPONENT),
                          (struct ref_storage){{bits, bits, bits}, name});
        storage.bits[3] = 0;
    }
    if (format->base)
        renderbuffer->image = create_buffer(context, call, format, storage);
}

static int bits_of(const struct image *image, const struct image *stencil, enum component component)
{
    if (component == COMPONENT_STENCIL)
        return stencil ? stencil->storage.bits[0] : 0;
    if (!image || (image->format->base == GL_DEPTH_COMPONENT) != (component == COMPONENT_DEPTH))
        return 0;
    return image->storage.bits[component == COMPONENT_DEPTH ? 0 : component];
}

/* As with a texture, only a component's presence is judged here, and pixels against its size. */
void answer_resolution(struct ref_context *context, const struct ref_call *call,
                       const struct image *image, const struct image *stencil,
                       enum component component)
{
    const int bits = bits_of(image, stencil, component);
    const struct image *any = image ? image : stencil;
    const bool is_grey =
        image && IS_ONE_OF(image->format->base, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY);
    const bool is_open = is_grey || (any && texel_count(any) == 0);
    answer_range(context, call, bits, bits && !is_open, bits ? 64 : 0);
}

void gl_get_renderbuffer_parameter(struct ref_context *context, const struct ref_call *call)
{
    const struct renderbuffer *renderbuffer = bound_renderbuffer(context, call->args[0].u);
    const GLenum name = call->args[1].u;
    const bool is_size = name >= GL_RENDERBUFFER_RED_SIZE && name <= GL_RENDERBUFFER_STENCIL_SIZE;
    require(context,
            is_size || (name >= GL_RENDERBUFFER_WIDTH && name <= GL_RENDERBUFFER_INTERNAL_FORMAT),
            GL_INVALID_ENUM);
    if (context->rejected || !renderbuffer)
        return;
    if (is_size)
        answer_resolution(context, call, renderbuffer->image, renderbuffer->stencil,
                          name - GL_RENDERBUFFER_RED_SIZE);
    else if (name != GL_RENDERBUFFER_INTERNAL_FORMAT)
        answer_number(context, call, renderbuffer->size[name - GL_RENDERBUFFER_WIDTH]);
    else if (renderbuffer->internal_format)
        answer_number(context, call, renderbuffer->internal_format);
    else /* ES has no renderbuffers of RGBA, and its later versions start with RGBA4. */
        answer_either(context, call, GL_RGBA, context->config.limits.es ? GL_RGBA4 : GL_RGBA);
}
