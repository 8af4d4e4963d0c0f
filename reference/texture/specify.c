#include "reference/texture/specify.h"

#include <string.h>

#include "reference/framebuffer/renderbuffers.h"
#include "reference/pixels/imaging.h"
#include "reference/pixels/transfer.h"
#include "reference/raster/target.h"
#include "reference/texture/compressed.h"
#include "reference/texture/mipmap.h"
#include "reference/texture/objects.h"
#include "reference/texture/palette.h"
#include "reference/versions.h"

struct image described_image(const struct ref_call *call)
{
    const struct image_shape shape = image_shape(call);
    struct image image = {.dimensions = shape.dimensions,
                          .internal_format = enum_argument(call, "internal_format")};
    const int border = int_argument(call, "border", 0);
    for (int axis = 0; axis < 3; axis++) {
        image.size[axis] = shape.size[axis];
        image.border[axis] = axis < shape.dimensions ? border : 0;
    }
    image.rectangular = image_target_of(call->args[0].u).target == TARGET_RECTANGLE;
    image.dimensions += call->op == REF_OP_CopyTexSubImage3D;
    return image;
}

enum fit { FITS, MAY_FIT, TOO_LARGE };

static enum fit fit_of(const struct ref_context *context, const struct image *image,
                       enum target target, int level)
{
    /* Memory may refuse an image that the size limits admit. */
    const double comfortable_texels = 1 << 22;
    const int limit = max_size(context, target);
    const bool any_size = image->rectangular || has_feature(context, REF_FEATURE_NPOT);
    enum fit fit = FITS;
    double texels = ref_targets[target].face_count;
    for (int axis = 0; axis < 3; axis++) {
        const int size = inner_size(image, axis);
        if (size > limit || (!is_power_of_two(size) && !any_size))
            return TOO_LARGE;
        if (size > limit >> level && axis < image->dimensions)
            fit = MAY_FIT;
        /* 3.8.10 lets the driver ask for room for the whole chain. */
        texels *= axis < image->dimensions && size > 1 ? ldexp(size, level) : 1;
    }
    return texels > comfortable_texels ? MAY_FIT : fit;
}

void set_proxy(struct ref_context *context, struct image **slot, const struct image *description)
{
    release_image(context, *slot);
    *slot = duplicate(description, sizeof **slot);
    (*slot)->references = 1;
}

/* A proxy that was refused keeps its record, with nothing in it. */
void refuse_proxy(struct ref_context *context, struct image **slot)
{
    set_proxy(context, slot, &(struct image){0});
}

/* 3.8.1 gives errors for bad arguments, and 3.8.11 says that a proxy of an image that "would not be
 * supported" is zeroed without one. Most drivers go by the first; the second only warns. */
static void note_proxy_error(struct ref_context *context, const struct ref_call *call,
                             struct image **slot)
{
    const struct image_target named = image_target_of(call->args[0].u);
    if (context->rejected && named.proxy && named.dimensions == described_image(call).dimensions &&
        ref_arg_of_kind(call->op, REF_ARG_DATA) >= 0) {
        context->errors.from_proxy = true;
        context->errors.proxy = slot;
    }
}

static void update_proxy(struct ref_context *context, const struct ref_call *call,
                         struct image *description, enum fit fit, struct image **slot)
{
    choose_storage(context, description, enum_argument(call, "format"),
                   enum_argument(call, "type"));
    description->may_not_fit = fit == MAY_FIT;
    if (fit == TOO_LARGE)
        refuse_proxy(context, slot);
    else
        set_proxy(context, slot, description);
}

bool admit_image(struct ref_context *context, const struct ref_call *call,
                 struct image *description, struct image **slot)
{
    const struct image_target named = image_target_of(call->args[0].u);
    const int border = description->border[0];
    bool sound = border == 0 || border == 1;
    for (int axis = 0; axis < 3 && sound; axis++)
        sound = description->size[axis] >= 2 * description->border[axis];
    if (!require(context, sound, GL_INVALID_VALUE))
        return false;
    enum fit fit = fit_of(context, description, named.target, call->args[1].i);
    if (named.target == TARGET_CUBE && description->size[0] != description->size[1]) {
        fit = TOO_LARGE;
        if (named.proxy)
            tolerate_error(context, GL_INVALID_VALUE);
    }
    if (named.proxy) {
        if (!context->rejected)
            update_proxy(context, call, description, fit, slot);
        return false;
    }
    for (int axis = 0; axis < description->dimensions && fit == MAY_FIT; axis++)
        if (inner_size(description, axis) > max_size(context, named.target) >> call->args[1].i)
            mark_undefined(context, "a level is larger than every driver must accept");
    require(context, fit != TOO_LARGE, GL_INVALID_VALUE);
    require(context, !active_unit(context)->bound[named.target]->immutable_levels,
            GL_INVALID_OPERATION);
    return !context->rejected;
}

/* Plain bytes into a texture of bytes, with nothing in between: the common upload. */
static bool is_direct(const struct ref_context *context, const struct image *image,
                      const struct pixel_source *source)
{
    if (source->is_copy || source->filter != FILTER_COUNT || image->bounds || image->unspecified ||
        !image->packed || source->image.layout.type->name != GL_UNSIGNED_BYTE ||
        source->image.layout.format->elements[0] > REF_LUMINANCE || transfer_is_active(context))
        return false;
    for (int c = 0; c < 4; c++)
        if (image->storage.bits[c] % 8 != 0)
            return false;
    return true;
}

/* A packed texel is `constant` plus each byte of its group times that byte's factor. */
struct byte_route {
    uint32_t constant, factors[4];
};

/* Sends each element's position through the spec's two selections, to learn where it ends up. */
static struct byte_route route_bytes(const struct ref_pixel_format *format, GLenum base)
{
    enum { ZERO = 0, ONE = 1, FIRST_ELEMENT = 2 };
    float origins[4] = {ZERO, ZERO, ZERO, ONE};
    for (int i = 0; i < format->element_count; i++)
        for (int c = 0; c < 4; c++)
            if ((int)format->elements[i] == c || (format->elements[i] == REF_LUMINANCE && c < 3))
                origins[c] = (float)(FIRST_ELEMENT + i);
    select_components(base, origins, origins);
    struct byte_route route = {0};
    for (int c = 0; c < 4; c++) {
        if (origins[c] >= FIRST_ELEMENT)
            route.factors[(int)origins[c] - FIRST_ELEMENT] |= 1U << 8 * c;
        else if (origins[c] == ONE)
            route.constant |= 0xFFU << 8 * c;
    }
    return route;
}

static void store_direct_row(const struct byte_route *route, const struct client_image *source,
                             int y, int z, uint32_t *restrict texels)
{
    static const struct byte_route as_they_lie = {0, {1, 1 << 8, 1 << 16, 1 << 24}};
    const struct ref_layout *layout = &source->layout;
    const int stride = layout->format->element_count;
    const uint8_t *bytes = source->bytes + layout->first_bit / 8 + (size_t)y * layout->row_bytes +
                           (size_t)z * layout->image_bytes;
    if (memcmp(route, &as_they_lie, sizeof *route) == 0) {
        memcpy(texels, bytes, (size_t)source->size[0] * sizeof *texels);
        return;
    }
    for (int x = 0; x < source->size[0]; x++, bytes += stride) {
        uint32_t texel = route->constant;
        for (int i = 0; i < stride; i++)
            texel |= bytes[i] * route->factors[i];
        texels[x] = texel;
    }
}

static bool may_be_negative(const struct ref_context *context, const struct pixel_source *source)
{
    const struct ref_pixel_type *type = source->image.layout.type;
    return transfer_is_active(context) || source->filter != FILTER_COUNT ||
           (!source->is_copy && (type->is_signed || type->name == GL_FLOAT));
}

void store_region(struct ref_context *context, struct image *image, const int offset[3],
                  struct pixel_source *source)
{
    if (context->state_only)
        return;
    if (image->format->encoding == REF_INDEXED) {
        store_indices(context, image, offset, &source->image);
        return;
    }
    /* From OpenGL 3.1 on, the clamp for a signed format is to [-1, 1]. */
    if (image->format->is_signed && may_be_negative(context, source))
        mark_undefined(context, "pixels that may be negative go into a signed format");
    const bool direct = is_direct(context, image, source);
    const struct byte_route route =
        direct ? route_bytes(source->image.layout.format, image->format->base)
               : (struct byte_route){0};
    for (int z = 0; z < source->size[2]; z++)
        for (int y = 0; y < source->size[1]; y++) {
            const size_t first =
                texel_index(image, (const int[]){offset[0], offset[1] + y, offset[2] + z});
            if (direct) {
                store_direct_row(&route, &source->image, y, z, image->packed + first);
                continue;
            }
            const struct pixel *row = source_row(context, source, y, z);
            for (int x = 0; x < source->size[0]; x++)
                store_texel(context, image, first + (size_t)x, &row[x]);
        }
    close_source(source);
    if (image->lossy)
        leave_to_driver(context, image, offset, source->size);
}

void fill_unspecified(struct ref_context *context, struct image *image)
{
    if (image->format->encoding == REF_INDEXED) {
        store_indices(context, image, NULL, NULL);
        return;
    }
    const float fill = (float)context->config.choices.undefined_fill * STEP;
    float value[4] = {fill, fill, fill, fill};
    select_components(image->format->base, value, value);
    for (size_t i = 0; i < texel_count(image) && !context->state_only; i++)
        set_texel_value(image, i, value);
}

/* The errors of the source's arguments, and of depth on one side but not on the other. */
static void require_source(struct ref_context *context, const struct ref_call *call, bool is_depth)
{
    if (ref_arg_named(call->op, "format") >= 0) {
        require_image_arguments(context, call);
        require(context, is_depth == (image_shape(call).format == GL_DEPTH_COMPONENT),
                GL_INVALID_OPERATION);
        return;
    }
    require(context, int_argument(call, "width", 0) >= 0 && int_argument(call, "height", 0) >= 0,
            GL_INVALID_VALUE);
    require(context, !is_depth || context->read_target->depth_bits > 0, GL_INVALID_OPERATION);
}

/* Whether TexImage can make it of pixels. */
static bool takes_pixels(const struct ref_context *context,
                         const struct ref_internal_format *format)
{
    if (format->name == GL_BGRA)
        return has_feature(context, REF_FEATURE_BGRA8888);
    return format->encoding != REF_PALETTED && format->encoding != REF_ETC1;
}

static void require_internal_format(struct ref_context *context, GLenum name, bool is_copy)
{
    const struct ref_internal_format *format = ref_internal_format(name);
    const bool only_from_client =
        name <= 4 || name == GL_BGRA || (format && format->encoding == REF_INDEXED);
    if (format && takes_pixels(context, format) && !(is_copy && only_from_client))
        return;
    if (is_only_for_renderbuffers(name))
        mark_overrun(context, "the reference has this format only for renderbuffers");
    if (format && format->encoding == REF_ETC1) /* as ES has it for its other blocks */
        require(context, false, GL_INVALID_OPERATION);
    require(context, false, is_copy ? GL_INVALID_ENUM : GL_INVALID_VALUE);
    /* 3.8.2 names no error of its own for a copy into 1, 2, 3 or 4. */
    if ((format && is_copy) || version_allows(context, RULE_EITHER_FORMAT_ERROR))
        require(context, false, is_copy ? GL_INVALID_VALUE : GL_INVALID_ENUM);
}

/* The errors of formats that take only some sources. */
static void require_matching_source(struct ref_context *context, const struct ref_call *call,
                                    const struct ref_internal_format *format)
{
    if (format && format->encoding == REF_INDEXED)
        require_index_source(context, call);
    if (!format || format->name != GL_BGRA || context->rejected ||
        (enum_argument(call, "format") == GL_BGRA &&
         enum_argument(call, "type") == GL_UNSIGNED_BYTE))
        return;
    /* The extension names only this combination. In any other, BGRA may be no internal format. */
    require(context, ref_call_role(call->op) != REF_ROLE_TEX_IMAGE, GL_INVALID_VALUE);
    require(context, false, GL_INVALID_OPERATION);
}

/* Indices are not convolved. */
static bool is_color(const struct ref_internal_format *format)
{
    return !format || !IS_ONE_OF(format->base, GL_DEPTH_COMPONENT, GL_COLOR_INDEX);
}

void require_format_suits_target(struct ref_context *context,
                                 const struct ref_internal_format *format,
                                 const struct image *description, enum target target)
{
    const bool is_depth = format->base == GL_DEPTH_COMPONENT;
    if (is_depth && target == TARGET_CUBE && context->config.limits.version >= 30)
        mark_undefined(context, "a depth cube map, which is an error only before OpenGL 3.0");
    require(context, !is_depth || (target != TARGET_COUNT && ref_targets[target].takes_depth),
            GL_INVALID_OPERATION);
    if (format->block_size && format->encoding != REF_ETC1 &&
        (description->dimensions != 2 || description->border[0]))
        mark_undefined(context, "blocks are asked for an image that they cannot hold");
}

void gl_tex_image(struct ref_context *context, const struct ref_call *call)
{
    struct image description = described_image(call);
    const bool is_copy = ref_arg_named(call->op, "format") < 0;
    struct image **slot = image_slot(context, call, description.dimensions, !is_copy);
    const struct ref_internal_format *format = ref_internal_format(description.internal_format);
    const bool is_depth = format && format->base == GL_DEPTH_COMPONENT;
    const enum target target = image_target_of(call->args[0].u).target;
    require_internal_format(context, description.internal_format, is_copy);
    require_source(context, call, is_depth);
    require_matching_source(context, call, format);
    if (description.internal_format == GL_COLOR_INDEX && image_target_of(call->args[0].u).proxy &&
        has_feature(context, REF_FEATURE_COLOR_INDEX_TEXTURE))
        mark_undefined(context, "a proxy is asked which format of indices the driver likes");
    if (format)
        require_format_suits_target(context, format, &description, target);
    if (is_color(format) && description.size[0] >= 0 && description.size[1] >= 0)
        convolved_size(context, active_filter(context, description.dimensions), description.size);
    if (!slot || !admit_image(context, call, &description, slot)) {
        note_proxy_error(context, call, slot);
        return;
    }

    struct pixel_source source = open_source(context, call, !is_color(format));
    const struct image_shape shape = image_shape(call);
    choose_storage(context, &description, shape.format, shape.type);
    struct image *image = context->rejected ? NULL : create_image(context, &description);
    if (!image)
        return;
    image->unspecified = !source_has_data(&source);
    if (image->unspecified)
        fill_unspecified(context, image);
    else if (texel_count(image) > 0)
        store_region(context, image, (const int[3]){0}, &source);
    release_image(context, *slot);
    *slot = image;
    update_mipmaps(context, call);
}

bool admit_region(struct ref_context *context, const struct ref_call *call,
                  const struct image *image, const int size[3], int offset[3])
{
    static const char *const offset_names[] = {"x_offset", "y_offset", "z_offset"};
    if (!image) {
        /* The text has only the range rule, which a null image fails; man pages give the first. */
        require(context, false, GL_INVALID_OPERATION);
        require(context, false, GL_INVALID_VALUE);
        return false;
    }
    bool inside = true;
    for (int axis = 0; axis < 3; axis++) {
        const int64_t start =
            (int64_t)int_argument(call, offset_names[axis], 0) + image->border[axis];
        inside &= start >= 0 && size[axis] >= 0 && start + size[axis] <= image->size[axis];
        offset[axis] = inside ? (int)start : 0;
    }
    note_image_use(context, image);
    return require(context, inside, GL_INVALID_VALUE);
}

static void require_editable(struct ref_context *context, const struct image *image,
                             const int offset[3], const int size[3])
{
    const bool at_corner = offset[0] == 0 && offset[1] == 0 && offset[2] == 0;
    const bool whole =
        size[0] == image->size[0] && size[1] == image->size[1] && size[2] == image->size[2];
    require(context, takes_pixels(context, image->format), GL_INVALID_OPERATION);
    if (context->rejected)
        return;
    const bool in_blocks = image->format->block_size > 0;
    if (in_blocks && !at_corner)
        require(context, is_block_aligned(image, offset, size), GL_INVALID_OPERATION);
    else if (in_blocks ? !is_block_aligned(image, offset, size) : image->lossy && !whole)
        mark_undefined(context, "part of a compressed block is replaced");
}

void gl_tex_sub_image(struct ref_context *context, const struct ref_call *call)
{
    struct image region = described_image(call);
    struct image **slot = image_slot(context, call, region.dimensions, false);
    const struct image *image = slot ? *slot : NULL;
    const bool is_depth = image ? image->format->base == GL_DEPTH_COMPONENT
                                : enum_argument(call, "format") == GL_DEPTH_COMPONENT;
    require_source(context, call, is_depth);
    require_matching_source(context, call, image ? image->format : NULL);
    struct pixel_source source = {0};
    if (!context->rejected)
        source = open_source(context, call, image ? !is_color(image->format) : is_depth);
    int offset[3];
    if (!slot ||
        !admit_region(context, call, image, context->rejected ? region.size : source.size,
                      offset) ||
        !image || context->rejected)
        return;
    require_editable(context, image, offset, source.size);
    if (source.size[0] == 0 || source.size[1] == 0 || source.size[2] == 0)
        return;
    if (!source_has_data(&source) && !context->rejected)
        mark_overrun(context, "it has no data");
    if (context->rejected || !make_writable(context, slot))
        return;
    store_region(context, *slot, offset, &source);
    update_mipmaps(context, call);
}
