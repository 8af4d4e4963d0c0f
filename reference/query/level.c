/* GetTexLevelParameter (6.1.3), on real images and on proxies. */
#include "reference/query/level.h"

#include "reference/query/answer.h"
#include "reference/texture/objects.h"
#include "reference/versions.h"

/* The queries of a component's size: where it stands in an image's `bits`, and the base formats
 * that have it. */
static const struct component {
    GLenum name;
    int channel;
    GLenum bases[5];
} components[] = {
    {GL_TEXTURE_RED_SIZE, 0, {GL_RED, GL_RG, GL_RGB, GL_RGBA}},
    {GL_TEXTURE_GREEN_SIZE, 1, {GL_RG, GL_RGB, GL_RGBA}},
    {GL_TEXTURE_BLUE_SIZE, 2, {GL_RGB, GL_RGBA}},
    {GL_TEXTURE_ALPHA_SIZE, 3, {GL_ALPHA, GL_LUMINANCE_ALPHA, GL_RGBA}},
    {GL_TEXTURE_LUMINANCE_SIZE, 0, {GL_LUMINANCE, GL_LUMINANCE_ALPHA}},
    {GL_TEXTURE_INTENSITY_SIZE, 0, {GL_INTENSITY}},
    {GL_TEXTURE_DEPTH_SIZE, 0, {GL_DEPTH_COMPONENT}},
    {GL_TEXTURE_INDEX_SIZE_EXT, 0, {GL_COLOR_INDEX}},
};

static const struct component *component_named(GLenum name)
{
    for (size_t i = 0; i < COUNT_OF(components); i++)
        if (components[i].name == name)
            return &components[i];
    return NULL;
}

/* A proxy that may or may not fit has its values, or zero. */
static void answer_value(struct ref_context *context, const struct ref_call *call,
                         const struct image *image, double value)
{
    answer_either(context, call, value, image->may_not_fit ? 0 : value);
}

void answer_component_size(struct ref_context *context, const struct ref_call *call,
                           const struct image *image, GLenum name)
{
    const struct component *component = component_named(name);
    const bool present = image->format && is_listed(image->format->base, component->bases);
    const int bits = present ? image->storage.bits[component->channel] : 0;
    /* The resolution may vary with any argument, the size too, so only its presence is judged
     * here. Texels are judged against it. */
    const bool may_be_zero = bits == 0 || image->may_not_fit || texel_count(image) == 0;
    answer_range(context, call, bits, !may_be_zero, bits ? 64 : 0);
}

static void answer_internal_format(struct ref_context *context, const struct ref_call *call,
                                   const struct image *image, bool refused)
{
    const GLenum given = image->internal_format;
    if (refused || image->may_not_fit || image->format_open ||
        (image->format && texel_count(image) == 0))
        answer_range(context, call, given, 0, INT32_MAX); /* 3.8.11 does not say */
    else if (!image->format)
        answer_either(context, call, 1,
                      version_allows(context, RULE_INITIAL_FORMAT_RGBA) ? GL_RGBA : 1);
    else if (image->format->encoding != REF_GENERIC_COMPRESSED)
        answer_either(context, call, given, given <= 4 ? image->format->base : given);
    else if (image->storage.internal_format != given)
        answer_number(context, call, image->storage.internal_format);
    else /* 3.8.1: a generic format is always replaced */
        answer_number(context, call, image->format->base);
}

static void answer_compressed_size(struct ref_context *context, const struct ref_call *call,
                                   const struct image *image, bool proxy)
{
    if (image->format_open && !proxy)
        mark_undefined(context, "the compressed size of an image that may not be compressed");
    if (!require(context, image->lossy && !proxy, GL_INVALID_OPERATION))
        return;
    const double size = (double)ref_compressed_size(image->storage.internal_format, image->size[0],
                                                    image->size[1], 1);
    answer_range(context, call, size, size > 0 ? size : 1, size > 0 ? size : INT32_MAX);
}

void gl_get_tex_level_parameter(struct ref_context *context, const struct ref_call *call)
{
    static const struct image null_image;
    struct image **slot = image_slot(context, call, 0, true);
    const struct image *image = slot && *slot ? *slot : &null_image;
    const bool proxy = image_target_of(call->args[0].u).proxy;
    const GLenum name = call->args[2].u;
    const struct component *component = component_named(name);
    require(context,
            component || IS_ONE_OF(name, GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH,
                                   GL_TEXTURE_BORDER, GL_TEXTURE_INTERNAL_FORMAT,
                                   GL_TEXTURE_COMPRESSED, GL_TEXTURE_COMPRESSED_IMAGE_SIZE),
            GL_INVALID_ENUM);
    if (context->rejected)
        return;
    note_image_use(context, image);
    const int axis = name == GL_TEXTURE_WIDTH ? 0 : name == GL_TEXTURE_HEIGHT ? 1 : 2;
    if (component)
        answer_component_size(context, call, image, name);
    else if (name == GL_TEXTURE_INTERNAL_FORMAT)
        answer_internal_format(context, call, image, image != &null_image && !image->format);
    else if (name == GL_TEXTURE_COMPRESSED_IMAGE_SIZE)
        answer_compressed_size(context, call, image, proxy);
    else if (name == GL_TEXTURE_COMPRESSED)
        answer_either(context, call, image->lossy,
                      image->lossy && !image->may_not_fit && !image->format_open);
    else if (name == GL_TEXTURE_BORDER)
        answer_value(context, call, image, image->border[0]);
    else if (image->format && texel_count(image) == 0 && image->size[axis] > 0)
        answer_either(context, call, image->size[axis], 0); /* the null texture, by 3.8.1 */
    else
        answer_value(context, call, image, image->size[axis]);
}
