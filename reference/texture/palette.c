#include "reference/texture/palette.h"

#include <stdlib.h>

#include "reference/pixels/imaging.h"
#include "reference/pixels/transfer.h"
#include "reference/query/answer.h"
#include "reference/query/level.h"
#include "reference/query/readback.h"
#include "reference/texture/objects.h"
#include "reference/texture/specify.h"

enum {
    SAFE_WIDTH = 256, /* the limit is the driver's; beyond this, nothing is judged */
    MAX_WIDTH = 1 << 16,
};

/* Only those that have been given. */
struct palette {
    struct palette_owner {
        const struct texture *texture;
        GLenum target; /* of a proxy or of the shared palette, which belong to no texture */
    } owner;
    struct image *entries; /* a proxy's has no texels */
    struct palette *next;
};

static struct palette_owner owner_of(const struct ref_context *context, GLenum name)
{
    const enum target target = target_of(name);
    if (target == TARGET_COUNT)
        return (struct palette_owner){NULL, name};
    return (struct palette_owner){context->state.units[context->state.active_unit].bound[target]};
}

static struct palette *find_palette(const struct ref_context *context, struct palette_owner owner)
{
    struct palette *palette = context->palettes;
    while (palette &&
           (palette->owner.texture != owner.texture || palette->owner.target != owner.target))
        palette = palette->next;
    return palette;
}

bool ref_has_palette(const struct ref_context *context, GLenum target)
{
    return find_palette(context, owner_of(context, target)) != NULL;
}

static void set_palette(struct ref_context *context, GLenum target, struct image *entries)
{
    const struct palette_owner owner = owner_of(context, target);
    struct palette *palette = find_palette(context, owner);
    if (!palette)
        palette = context->palettes =
            duplicate(&(struct palette){owner, NULL, context->palettes}, sizeof *palette);
    release_image(context, palette->entries);
    palette->entries = entries;
}

void free_palettes(struct ref_context *context)
{
    for (struct palette *palette; (palette = context->palettes); free(palette)) {
        context->palettes = palette->next;
        release_image(context, palette->entries);
    }
}

void require_index_source(struct ref_context *context, const struct ref_call *call)
{
    const struct ref_pixel_type *type = ref_pixel_type(enum_argument(call, "type"));
    if (ref_arg_named(call->op, "format") < 0) {
        require(context, false, GL_INVALID_OPERATION);
    } else if (enum_argument(call, "format") != GL_COLOR_INDEX ||
               (type && IS_ONE_OF(type->name, GL_FLOAT, GL_BITMAP))) {
        /* The text forbids these without naming the error. */
        require(context, false, GL_INVALID_OPERATION);
        require(context, false, GL_INVALID_ENUM);
        require(context, false, GL_INVALID_VALUE);
    }
}

void store_indices(struct ref_context *context, struct image *image, const int offset[3],
                   const struct client_image *source)
{
    if (context->state_only)
        return;
    forget_colors(context, image);
    if (!source) {
        for (size_t i = 0; i < texel_count(image); i++)
            image->packed[i] = UNKNOWN_INDEX;
        return;
    }
    const uint32_t mask = (1U << min_int(image->storage.bits[0], 16)) - 1;
    int at[3];
    for (at[2] = 0; at[2] < source->size[2]; at[2]++)
        for (at[1] = 0; at[1] < source->size[1]; at[1]++)
            for (at[0] = 0; at[0] < source->size[0]; at[0]++) {
                const int to[3] = {offset[0] + at[0], offset[1] + at[1], offset[2] + at[2]};
                double elements[4];
                ref_read_group(&source->layout, source->bytes, at, elements);
                image->packed[texel_index(image, to)] = transfer_index(context, elements[0]) & mask;
            }
}

static struct image *look_up(struct ref_context *context, const struct image *indices,
                             const struct image *palette)
{
    struct image description = *indices;
    /* No text says that the texture takes the palette's base format. Mesa makes it RGBA. */
    if (palette->format->base != GL_RGBA)
        context->forks_met |= REF_FORK_RGBA_PALETTES;
    description.format = context->config.choices.rgba_palettes
                             ? ref_internal_format(palette->format->srgb ? GL_SRGB_ALPHA : GL_RGBA)
                             : palette->format;
    description.storage = palette->storage;
    struct image *colors = create_image(context, &description);
    if (!colors)
        return NULL;
    colors->unspecified = false;
    const struct bounds any = any_texel(palette->format);
    for (size_t i = 0; i < texel_count(colors); i++) {
        /* A narrow palette ignores the high bits of an index. */
        const size_t entry = indices->packed[i] & (texel_count(palette) - 1);
        float value[4];
        texel_value(palette, entry, value);
        set_texel_value(colors, i, value);
    }
    for (size_t i = 0; i < texel_count(colors) && context->config.judging; i++) {
        if (indices->packed[i] == UNKNOWN_INDEX)
            set_texel_bounds(colors, i, &any);
        else if (palette->bounds)
            set_texel_bounds(colors, i,
                             &palette->bounds[indices->packed[i] & (texel_count(palette) - 1)]);
    }
    return colors;
}

struct image *in_colors(struct ref_context *context, const struct texture *texture,
                        struct image *image)
{
    if (image->format->encoding != REF_INDEXED || context->state_only)
        return image;
    const struct palette *palette =
        find_palette(context, is_enabled(context, CAP_SHARED_PALETTE)
                                  ? (struct palette_owner){NULL, GL_SHARED_TEXTURE_PALETTE_EXT}
                                  : (struct palette_owner){texture});
    if (!palette) {
        /* The text has one white entry there, and its state table none. */
        mark_undefined(context, "indices are looked up in a palette that was never given");
        return image;
    }
    /* A palette that an image holds on to is copied before it changes, so its address tells. */
    if (image->palette != palette->entries) {
        forget_colors(context, image);
        image->colors = look_up(context, image, palette->entries);
        image->palette = retain_image(palette->entries);
    }
    return image->colors ? image->colors : image;
}

static bool is_proxy(GLenum target)
{
    return image_target_of(target).proxy;
}

static bool require_target(struct ref_context *context, GLenum target, bool allow_proxy)
{
    if (target >= GL_COLOR_TABLE && target <= GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE)
        mark_undefined(context, "a table of the imaging subset is reached by a call for palettes");
    const bool known = IS_ONE_OF(target, GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D,
                                 GL_TEXTURE_CUBE_MAP, GL_SHARED_TEXTURE_PALETTE_EXT) ||
                       (allow_proxy && IS_ONE_OF(target, GL_PROXY_TEXTURE_1D, GL_PROXY_TEXTURE_2D,
                                                 GL_PROXY_TEXTURE_3D, GL_PROXY_TEXTURE_CUBE_MAP));
    return require(context, known, GL_INVALID_ENUM);
}

static void require_entries(struct ref_context *context, const struct ref_call *call)
{
    require_image_arguments(context, call);
    require(context, enum_argument(call, "type") != GL_BITMAP, GL_INVALID_ENUM);
    if (IS_ONE_OF(enum_argument(call, "format"), GL_COLOR_INDEX, GL_DEPTH_COMPONENT) &&
        !context->rejected)
        mark_undefined(context, "a palette is given in a format that a driver need not support");
    if (active_filter(context, 1) != FILTER_COUNT)
        mark_overrun(context, "the reference does not convolve a palette");
}

/* "Just as if each palette entry were a single pixel of a 1D texture." */
static void store_entries(struct ref_context *context, struct image *entries, int start,
                          struct pixel_source *source)
{
    if (source_has_data(source))
        store_region(context, entries, (const int[3]){start}, source);
    else if (!context->rejected)
        mark_overrun(context, "it has no data");
}

void gl_palette(struct ref_context *context, const struct ref_call *call)
{
    const GLenum target = call->args[0].u;
    const int width = call->args[2].i;
    if (target - GL_COLOR_TABLE < TABLE_COUNT) {
        gl_color_table(context, call); /* a driver has one function under both names */
        return;
    }
    struct image description = described_image(call);
    const struct ref_internal_format *format = ref_internal_format(description.internal_format);
    require_target(context, target, true);
    require(context, format && format->encoding != REF_INDEXED, GL_INVALID_ENUM);
    require(context, width < 0 || is_power_of_two(width), GL_INVALID_VALUE);
    require_entries(context, call);
    if (context->rejected || !format) {
        if (is_proxy(target))
            mark_undefined(context, "a proxy's palette is given a bad argument");
        return;
    }
    if (width == 0 || width > MAX_WIDTH || !is_table_format(format) ||
        (width > SAFE_WIDTH && !is_proxy(target)))
        mark_undefined(context, "a palette has a width or a format that a driver may refuse");
    if (width == 0 || width > MAX_WIDTH || !is_table_format(format))
        return;
    choose_storage(context, &description, GL_COLOR_TABLE, GL_UNSIGNED_BYTE);
    if (is_proxy(target)) {
        description.references = 1;
        description.may_not_fit = width > SAFE_WIDTH;
        set_palette(context, target, duplicate(&description, sizeof description));
        return;
    }
    struct pixel_source source = open_source(context, call, false);
    struct image *entries = context->rejected ? NULL : create_image(context, &description);
    if (!entries)
        return;
    entries->unspecified = false;
    store_entries(context, entries, 0, &source);
    set_palette(context, target, entries);
}

void gl_sub_palette(struct ref_context *context, const struct ref_call *call)
{
    const int start = call->args[1].i;
    const int count = call->args[2].i;
    require_target(context, call->args[0].u, false);
    require(context, start >= 0, GL_INVALID_VALUE);
    require_entries(context, call);
    if (context->rejected)
        return;
    struct palette *palette = find_palette(context, owner_of(context, call->args[0].u));
    if (!palette || count > palette->entries->size[0] - start) {
        /* This text clamps the count; EXT_color_subtable has an error for the same function. */
        mark_undefined(context, "entries are put beyond the end of a palette");
        return;
    }
    struct pixel_source source = open_source(context, call, false);
    if (count > 0 && !context->rejected && make_writable(context, &palette->entries))
        store_entries(context, palette->entries, start, &source);
}

void gl_get_palette(struct ref_context *context, const struct ref_call *call)
{
    const GLenum format = call->args[1].u;
    const GLenum error = ref_format_type_error(format, call->args[2].u);
    require_target(context, call->args[0].u, false);
    require(context, error == GL_NO_ERROR, error);
    require(context, !IS_ONE_OF(format, GL_COLOR_INDEX, GL_DEPTH_COMPONENT), GL_INVALID_ENUM);
    if (context->rejected)
        return;
    const struct palette *palette = find_palette(context, owner_of(context, call->args[0].u));
    if (palette)
        read_back(context, palette->entries, call);
    else
        mark_undefined(context, "a palette is read that was never given");
}

void gl_get_palette_parameter(struct ref_context *context, const struct ref_call *call)
{
    const GLenum name = call->args[1].u;
    require_target(context, call->args[0].u, true);
    if (IS_ONE_OF(name, GL_COLOR_TABLE_SCALE, GL_COLOR_TABLE_BIAS))
        mark_undefined(context, "a palette is asked for its scale or bias");
    require(context, name >= GL_COLOR_TABLE_FORMAT && name <= GL_COLOR_TABLE_INTENSITY_SIZE,
            GL_INVALID_ENUM);
    if (context->rejected)
        return;
    const struct palette *palette = find_palette(context, owner_of(context, call->args[0].u));
    const struct image *entries = palette ? palette->entries : NULL;
    /* At first it is empty, by the state table, or has one RGBA entry, by the text. */
    if (name == GL_COLOR_TABLE_FORMAT && entries && entries->may_not_fit)
        answer_range(context, call, entries->internal_format, 0, INT32_MAX);
    else if (name == GL_COLOR_TABLE_FORMAT)
        answer_number(context, call, entries ? entries->internal_format : GL_RGBA);
    else if (name == GL_COLOR_TABLE_WIDTH && entries)
        answer_either(context, call, entries->size[0], entries->may_not_fit ? 0 : entries->size[0]);
    else if (name == GL_COLOR_TABLE_WIDTH)
        answer_either(context, call, 0, 1);
    else if (entries)
        answer_component_size(context, call, entries,
                              GL_TEXTURE_RED_SIZE + (name - GL_COLOR_TABLE_RED_SIZE));
    else
        answer_range(context, call, 0, 0, name <= GL_COLOR_TABLE_ALPHA_SIZE ? 64 : 0);
}
