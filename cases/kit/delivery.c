#include "cases/kit/delivery.h"

#include "cases/kit/pixels.h"
#include "cases/kit/readback.h"

#include <string.h>

const struct site sites[SITE_COUNT] = {
    {"1d", GL_TEXTURE_1D, {16, 1, 1}},
    {"2d", GL_TEXTURE_2D, {8, 4, 1}},
    {"3d", GL_TEXTURE_3D, {8, 4, 4}},
    {"cube", GL_TEXTURE_CUBE_MAP, {4, 4, 1}, .face = 3},
    {"1d_level1", GL_TEXTURE_1D, {32, 1, 1}, .level = 1},
    {"2d_level1", GL_TEXTURE_2D, {16, 8, 1}, .level = 1},
    {"3d_level1", GL_TEXTURE_3D, {8, 4, 4}, .level = 1},
    {"cube_level1", GL_TEXTURE_CUBE_MAP, {8, 8, 1}, .face = 4, .level = 1},
    {"1d_unit1", GL_TEXTURE_1D, {16, 1, 1}, .unit = 1},
    {"2d_unit1", GL_TEXTURE_2D, {8, 4, 1}, .unit = 1},
    {"3d_unit1", GL_TEXTURE_3D, {8, 4, 4}, .unit = 1},
    {"cube_unit1", GL_TEXTURE_CUBE_MAP, {4, 4, 1}, .unit = 1, .face = 1},
};

const char *const route_labels[ROUTE_COUNT] = {"image", "sub_image", "copy_image",
                                               "copy_sub_image"};

bool route_reaches(enum route route, const struct site *site)
{
    return route != ROUTE_COPY_IMAGE || site->target != GL_TEXTURE_3D;
}

static bool is_copy(const struct delivery *delivery)
{
    return delivery->route == ROUTE_COPY_IMAGE || delivery->route == ROUTE_COPY_SUB_IMAGE;
}

static bool defines_image(const struct delivery *delivery)
{
    return delivery->route == ROUTE_IMAGE || delivery->route == ROUTE_COPY_IMAGE;
}

struct delivery delivery_to(const struct site *site, enum route route)
{
    return (struct delivery){.site = *site,
                             .route = route,
                             .internal_format = GL_RGBA,
                             .format = GL_RGBA,
                             .type = GL_UNSIGNED_BYTE,
                             .store = initial_pixel_store,
                             .window = {3, 5}};
}

/* A value between two steps may be stored as either, so a channel of one or two bits is only worth
 * judging if it is given values that lie on its steps. */
static void paint_on_steps(const void *format, const int size[3], const int at[3], float rgba[4])
{
    const uint8_t *bits = ((const struct ref_internal_format *)format)->bits;
    pattern_color(&(struct pattern){.seed = (uint64_t)size[0]}, size, at, rgba);
    for (int channel = 0; channel < 4; channel++) {
        if (bits[channel] > 2)
            continue;
        const int steps = 1 << bits[channel];
        const int step = (int)(rgba[channel] * (float)steps);
        /* Below zero, as a signed zero stands for a little more than 0 (table 2.9). */
        rgba[channel] = step ? (float)step / (float)(steps - 1) : -1;
    }
}

bool is_coarse(GLenum internal_format)
{
    return internal_format == GL_RGBA2 || internal_format == GL_RGB5_A1;
}

static struct pattern pattern_for(GLenum internal_format, struct pattern wanted)
{
    if (!is_coarse(internal_format) || wanted.paint)
        return wanted;
    return (struct pattern){.paint = paint_on_steps, .data = ref_internal_format(internal_format)};
}

struct texture delivery_texture(const struct delivery *delivery)
{
    struct texture texture = {.target = delivery->site.target,
                              .internal_format = delivery->internal_format,
                              .border = delivery->border,
                              .mipmapped = delivery->site.level > 0};
    texture.pattern =
        pattern_for(delivery->internal_format,
                    (struct pattern){delivery->pattern.kind, .period = delivery->pattern.period});
    memcpy(texture.size, delivery->site.size, sizeof texture.size);
    /* A driver may choose the storage by format and type, and all images should share theirs. */
    if (delivery->route == ROUTE_IMAGE && delivery->format != GL_COLOR_INDEX) {
        texture.format = delivery->format;
        texture.type = delivery->type;
    }
    return texture_with_defaults(&texture);
}

GLenum delivery_face(const struct delivery *delivery)
{
    return target_face(delivery->site.target, delivery->site.face);
}

struct region delivery_region(const struct delivery *delivery)
{
    if (delivery->has_region)
        return delivery->region;
    const struct texture texture = delivery_texture(delivery);
    struct region region = {0};
    texture_level_size(&texture, delivery->site.level, region.size);
    if (defines_image(delivery))
        return region;
    for (int axis = 0; axis < target_info(texture.target)->dimensions; axis++) {
        const int inner = region.size[axis] - 2 * delivery->border;
        region.offset[axis] = inner <= 2 ? 0 : axis == 2 ? inner / 2 : inner / 4;
        region.size[axis] = inner <= 2 ? inner : axis == 0 ? (inner * 5 / 8) | 1 : inner / 2;
    }
    if (delivery->route == ROUTE_COPY_SUB_IMAGE)
        region.size[2] = 1;
    return region;
}

void begin_showing(struct call_list *list, int unit)
{
    use_pixel_coordinates(list);
    gl_Color4f(list, 0.2f, 0.8f, 0.4f, 0.6f);
    if (unit)
        gl_ActiveTexture(list, GL_TEXTURE0 + (GLenum)unit);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
}

static void paint_pattern(struct call_list *list, struct pattern pattern)
{
    begin_showing(list, 0);
    make_texture(list, &(struct texture){.size = {list->width, list->height}, .pattern = pattern});
    draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
    gl_Disable(list, GL_TEXTURE_2D);
}

void paint_framebuffer(struct call_list *list)
{
    paint_pattern(list, (struct pattern){0});
}

void prepare_delivery(struct call_list *list, const struct delivery *delivery)
{
    const struct site *site = &delivery->site;
    if (is_copy(delivery))
        paint_pattern(list,
                      (struct pattern){delivery->pattern.kind, .period = delivery->pattern.period});
    if (!is_copy(delivery) || site->unit)
        begin_showing(list, site->unit);
    const struct texture texture = delivery_texture(delivery);
    bind_texture(list, &texture);
    const int level_count = texture.mipmapped ? texture_level_count(&texture) : 1;
    for (int level = 0; level < level_count; level++)
        for (int face = 0; face < target_info(texture.target)->face_count; face++)
            if (!defines_image(delivery) || level != site->level || face != site->face)
                upload_image(list, &texture, face, level);
    gl_Enable(list, texture.target);
}

void copy_tex_image(struct call_list *list, GLenum face, int level, GLenum internal_format,
                    const int window[2], const int size[3], int border)
{
    if (face == GL_TEXTURE_1D)
        gl_CopyTexImage1D(list, face, level, internal_format, window[0], window[1], size[0],
                          border);
    else
        gl_CopyTexImage2D(list, face, level, internal_format, window[0], window[1], size[0],
                          size[1], border);
}

void copy_tex_sub_image(struct call_list *list, GLenum face, int level, const struct region *region,
                        const int window[2])
{
    const int *offset = region->offset;
    if (face == GL_TEXTURE_1D)
        gl_CopyTexSubImage1D(list, face, level, offset[0], window[0], window[1], region->size[0]);
    else if (face == GL_TEXTURE_3D)
        gl_CopyTexSubImage3D(list, face, level, offset[0], offset[1], offset[2], window[0],
                             window[1], region->size[0], region->size[1]);
    else
        gl_CopyTexSubImage2D(list, face, level, offset[0], offset[1], window[0], window[1],
                             region->size[0], region->size[1]);
}

struct ref_data through_buffer(struct call_list *list, struct ref_data data, size_t offset)
{
    const struct ref_data padded = call_list_data(list, offset + data.size);
    memcpy((uint8_t *)padded.bytes + offset, data.bytes, data.size);
    gl_BindBuffer(list, GL_PIXEL_UNPACK_BUFFER, 1);
    gl_BufferData(list, GL_PIXEL_UNPACK_BUFFER, padded.size, padded, GL_STREAM_DRAW);
    return buffer_offset(offset);
}

static void deliver_from_client(struct call_list *list, const struct delivery *delivery,
                                const struct region *region)
{
    const GLenum face = delivery_face(delivery);
    struct pattern pattern = pattern_for(delivery->internal_format, delivery->pattern);
    pattern.seed += random_next(&list->random);
    struct ref_data pixels =
        encode_pattern(list, &pattern, target_info(face)->dimensions, region->size,
                       delivery->format, delivery->type, &delivery->store);
    if (delivery->source != FROM_MEMORY) {
        /* Whole elements, as 3.6.4 demands, but no multiple of the alignment. */
        const int element = delivery->type == GL_BITMAP ? 1 : ref_pixel_type(delivery->type)->size;
        pixels =
            through_buffer(list, pixels, delivery->source == FROM_BUFFER ? 0 : 3 * (size_t)element);
    }
    change_unpack_state(list, NULL, &delivery->store);
    if (delivery->route == ROUTE_IMAGE)
        tex_image(list, face, delivery->site.level, delivery->internal_format, region->size,
                  delivery->border, delivery->format, delivery->type, pixels);
    else
        tex_sub_image(list, face, delivery->site.level, region->offset, region->size,
                      delivery->format, delivery->type, pixels);
    change_unpack_state(list, &delivery->store, NULL);
    if (delivery->source != FROM_MEMORY)
        gl_BindBuffer(list, GL_PIXEL_UNPACK_BUFFER, 0);
}

void deliver(struct call_list *list, const struct delivery *delivery)
{
    const GLenum face = delivery_face(delivery);
    struct region region = delivery_region(delivery);
    region.size[0] += delivery->margin[0];
    region.size[1] += delivery->margin[1];
    if (delivery->route == ROUTE_COPY_IMAGE)
        copy_tex_image(list, face, delivery->site.level, delivery->internal_format,
                       delivery->window, region.size, delivery->border);
    else if (delivery->route == ROUTE_COPY_SUB_IMAGE)
        copy_tex_sub_image(list, face, delivery->site.level, &region, delivery->window);
    else
        deliver_from_client(list, delivery, &region);
}

static struct shown_image shown_image_of(int unit, const struct texture *texture)
{
    return (struct shown_image){unit, texture->target, texture->size[0], texture->size[1],
                                texture->size[2]};
}

void show_texture(struct call_list *list, struct rect rect, int unit, const struct texture *texture)
{
    const struct texture full = texture_with_defaults(texture);
    if (full.mipmapped)
        show_levels(list, rect, shown_image_of(unit, &full), 0, texture_level_count(&full) - 1);
    else
        show_texels(list, rect, shown_image_of(unit, &full));
}

void check_texture(struct call_list *list, int unit, const struct texture *texture)
{
    show_texture(list, whole_image(list), unit, texture);
    gl_CheckImage(list);
}

/* All of a cube's chain is many triangles: this is every face of the level and every level of the
 * face. */
static void show_cube_cross(struct call_list *list, const struct delivery *delivery,
                            const struct texture *texture)
{
    struct rect rect = whole_image(list);
    struct shown_image image = shown_image_of(delivery->site.unit, texture);
    for (int level = 0; level < texture_level_count(texture); level++) {
        image.target = level == delivery->site.level ? texture->target : delivery_face(delivery);
        rect.y += (float)show_level(list, rect, image, level);
    }
}

void show_delivery(struct call_list *list, const struct delivery *delivery)
{
    const struct texture texture = delivery_texture(delivery);
    if (is_copy(delivery))
        gl_Clear(list, GL_COLOR_BUFFER_BIT);
    if (texture.mipmapped && texture.target == GL_TEXTURE_CUBE_MAP)
        show_cube_cross(list, delivery, &texture);
    else
        show_texture(list, whole_image(list), delivery->site.unit, &texture);
    gl_CheckImage(list);
}

void build_delivery(struct call_list *list, const void *delivery)
{
    prepare_delivery(list, delivery);
    deliver(list, delivery);
    show_delivery(list, delivery);
}

void build_indexed_delivery(struct call_list *list, const void *delivery)
{
    load_index_maps(list);
    build_delivery(list, delivery);
}

void build_delivery_read_back(struct call_list *list, const void *parameters)
{
    const struct delivery *delivery = parameters;
    const struct site *site = &delivery->site;
    const struct texture texture = delivery_texture(delivery);
    list->draws_nothing = true;
    prepare_delivery(list, delivery);
    deliver(list, delivery);
    query_image_shape(list, delivery_face(delivery), site->level);
    query_component_sizes(list, delivery_face(delivery), site->level);
    read_image(list, &texture, site->face, site->level, GL_RGBA, GL_UNSIGNED_BYTE);
}
