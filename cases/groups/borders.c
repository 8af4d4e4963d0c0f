/* An image with a border keeps its border texels: filters and wrap modes reach them in place of the
 * border colour, and sub-images, copies and queries count them (3.8.1, 3.8.2, 3.8.7, 3.8.8). */
#include "cases/kit/regions.h"
#include "cases/suite.h"

#include <string.h>

static const GLenum wraps[] = {GL_CLAMP, GL_CLAMP_TO_BORDER, GL_CLAMP_TO_EDGE, GL_REPEAT,
                               GL_MIRRORED_REPEAT};

static struct texture bordered(GLenum target, GLenum filter, GLenum wrap)
{
    static const int sizes[TARGET_COUNT][3] = {{4, 1, 1}, {4, 2, 1}, {4, 2, 2}, {2, 2, 1}};
    const struct target *info = target_info(target);
    struct texture texture = {.target = target, .border = 1, .min_filter = filter};
    memcpy(texture.size, sizes[info - texture_targets], sizeof texture.size);
    texture.mipmapped = filter != GL_NEAREST && filter != GL_LINEAR;
    texture.mag_filter = filter == GL_NEAREST ? GL_NEAREST : GL_LINEAR;
    for (int axis = 0; axis < info->dimensions; axis++)
        texture.wrap[axis] = wrap;
    return texture;
}

/* It must never show. */
static void set_border_color(struct call_list *list, GLenum target)
{
    gl_TexParameterfv(list, target, GL_TEXTURE_BORDER_COLOR, (const GLfloat[]){1, 0, 1, 0.5f});
}

/* Magnified, and beyond every edge that coordinates can pass: a face ends at its own. */
static void draw_with_surroundings(struct call_list *list, int unit, GLenum target)
{
    static const float depths[] = {-0.3125f, 0.0625f, 0.875f, 1.1875f};
    const struct mapping around = map_rect(-0.5f, -0.5f, 1.5f, 1.5f);
    if (target == GL_TEXTURE_CUBE_MAP)
        for (int face = 0; face < 6; face++)
            draw_mapped(list, grid_cell(list, 4, 2, face), unit,
                        map_face(map_rect(0, 0, 1, 1), target_face(target, face)));
    else if (target == GL_TEXTURE_3D)
        for (int i = 0; i < 4; i++)
            draw_mapped(list, grid_cell(list, 2, 2, i), unit, map_slice(around, depths[i]));
    else
        draw_mapped(list, whole_image(list), unit, around);
    gl_CheckImage(list);
}

struct sampling {
    struct texture texture;
    int unit;
    int level;    /* the one that minification aims at */
    bool between; /* or half-way from it to the next */
};

static void build_magnified(struct call_list *list, const void *parameters)
{
    const struct sampling *test = parameters;
    begin_showing(list, test->unit);
    make_texture(list, &test->texture);
    set_border_color(list, test->texture.target);
    draw_with_surroundings(list, test->unit, test->texture.target);
}

static void add_wraps(struct suite *suite, const struct target *target, GLenum filter)
{
    /* Unlike modes for s and t in 2D; elsewhere each axis in turn differs from CLAMP. */
    for (size_t first = 0; first < COUNT_OF(wraps); first++) {
        for (int other = 0; other < (target->name == GL_TEXTURE_2D ? 5 : target->dimensions + 1);
             other++) {
            struct sampling test = {bordered(target->name, filter, wraps[first])};
            GLenum *wrap = test.texture.wrap;
            if (target->name == GL_TEXTURE_2D)
                wrap[1] = wraps[other];
            else if (other > 0 && (first == 0 || target->dimensions == 1))
                continue;
            else if (other > 0)
                for (int axis = 0; axis < target->dimensions; axis++)
                    wrap[axis] = axis == other - 1 ? wrap[axis] : GL_CLAMP;
            struct phrase modes = make_phrase("%s", ref_enum_name(wrap[0]));
            for (int axis = 1; axis < target->dimensions; axis++)
                modes = make_phrase("%s.%s", modes.text, ref_enum_name(wrap[axis]));
            ADD_CASE(suite, build_magnified, test, "borders.wrap.%s.%s.%s", target->label,
                     ref_enum_name(filter), modes.text);
        }
    }
}

static void add_formats_and_sizes(struct suite *suite, const struct target *target)
{
    static const GLenum formats[] = {GL_RGB,       GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA,
                                     GL_INTENSITY, GL_RGB5,  GL_RGBA16};
    const struct sampling plain = {bordered(target->name, GL_LINEAR, GL_CLAMP)};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        struct sampling test = plain;
        test.texture.internal_format = formats[i];
        ADD_CASE(suite, build_magnified, test, "borders.format.%s.%s", target->label,
                 ref_enum_name(formats[i]));
    }
    for (int size = 1; size <= 3; size += 2) {
        struct sampling test = plain;
        for (int axis = 0; axis < target->dimensions; axis++)
            test.texture.size[axis] = size;
        ADD_CASE(suite, build_magnified, test, "borders.size.%s.inner%d", target->label, size);
    }
    struct sampling test = plain;
    test.unit = 1;
    ADD_CASE(suite, build_magnified, test, "borders.unit1.%s", target->label);
}

/* Rows in which only s varies, at a rate that pins lambda. They cross the left and right edges of
 * the texture, and run along its other edges. */
static void build_minified(struct call_list *list, const void *parameters)
{
    static const float heights[] = {0.03125f, 0.40625f, 0.96875f, -0.1875f, 1.125f};
    const struct sampling *test = parameters;
    const GLenum target = test->texture.target;
    const bool cube = target == GL_TEXTURE_CUBE_MAP;
    const float step = (float)(1 << test->level) * (test->between ? 1.375f : 1.125f) /
                       (float)test->texture.size[0];
    begin_showing(list, 0);
    make_texture(list, &test->texture);
    set_border_color(list, target);
    for (int row = 0; row < 15; row++) {
        const float t = heights[row % (cube ? 3 : 5)];
        const float edge = (float)(row % 2);
        const int width = cube ? 1 : 4;
        const float centre = cube ? edge + (0.5f - edge) * (float)(1 + row) / 32
                                  : edge + step * (float)(row - 7) / 19;
        const float reach = step * (float)width / 2;
        struct mapping mapping = map_rect(centre - reach, t, centre + reach, t);
        if (cube)
            mapping = map_face(mapping, target_face(target, row % 6));
        else if (target == GL_TEXTURE_3D)
            mapping = map_slice(mapping, heights[row / 3]);
        draw_mapped(list, (struct rect){0, (float)(2 * row), (float)width, 2}, 0, mapping);
    }
    gl_CheckImage(list);
}

static void add_mipmaps(struct suite *suite, const struct target *target)
{
    static const GLenum filters[] = {GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST,
                                     GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR};
    for (size_t filter = 0; filter < COUNT_OF(filters); filter++) {
        for (int wrap = 0; wrap < 2; wrap++) {
            struct sampling test = {bordered(target->name, filters[filter], wraps[wrap])};
            test.texture.size[0] = 4;
            test.texture.size[1] = target->face_count > 1 ? 4 : test.texture.size[1];
            test.between = filters[filter] >= GL_NEAREST_MIPMAP_LINEAR;
            for (test.level = 1; test.level <= (filter ? 2 : 1); test.level++)
                ADD_CASE(suite, build_minified, test, "borders.minified.%s.%s.%s.level%d",
                         target->label, ref_enum_name(filters[filter]), ref_enum_name(wraps[wrap]),
                         test.level);
        }
    }
}

/* All levels, and all faces, must have one border width. */
static void build_mixed(struct call_list *list, const void *parameters)
{
    struct texture texture = *(const struct texture *)parameters;
    begin_showing(list, 0);
    make_texture(list, &texture);
    texture.border = !texture.border;
    upload_image(list, &texture, texture.mipmapped ? 0 : 4, texture.mipmapped ? 1 : 0);
    draw_with_surroundings(list, 0, texture.target);
}

static void add_incomplete(struct suite *suite, const struct target *target)
{
    for (int border = 0; border <= 1; border++) {
        struct texture texture = bordered(target->name, GL_LINEAR_MIPMAP_NEAREST, GL_CLAMP);
        texture.border = border;
        ADD_CASE(suite, build_mixed, texture, "borders.incomplete.%s.level1_%s", target->label,
                 border ? "without" : "with");
        texture.mipmapped = false;
        texture.min_filter = GL_LINEAR;
        if (target->face_count > 1)
            ADD_CASE(suite, build_mixed, texture, "borders.incomplete.cube.one_face_%s",
                     border ? "without" : "with");
    }
}

static struct delivery bordered_delivery(const struct target *target, int level, enum route route)
{
    const struct texture texture = bordered(target->name, GL_LINEAR, GL_CLAMP);
    struct site site = {target->label, target->name, .face = target->face_count - 1,
                        .level = level};
    for (int axis = 0; axis < 3; axis++)
        site.size[axis] = axis < target->dimensions ? texture.size[axis] << level : 1;
    struct delivery delivery = delivery_to(&site, route);
    delivery.border = 1;
    return delivery;
}

static void build_delivered(struct call_list *list, const void *parameters)
{
    const struct delivery *delivery = parameters;
    struct texture texture = bordered(delivery->site.target, GL_LINEAR, GL_CLAMP);
    prepare_delivery(list, delivery);
    deliver(list, delivery);
    texture.default_object = true;
    bind_texture(list, &texture);
    if (delivery->site.level)
        gl_TexParameteri(list, texture.target, GL_TEXTURE_BASE_LEVEL, delivery->site.level);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    draw_with_surroundings(list, 0, texture.target);
}

static void add_deliveries(struct suite *suite, const struct target *target, enum route route)
{
    const char *route_label = route_labels[route];
    const bool part = route == ROUTE_SUB_IMAGE || route == ROUTE_COPY_SUB_IMAGE;
    for (int level = 0; level <= 1; level++) {
        struct delivery delivery = bordered_delivery(target, level, route);
        if (!route_reaches(route, &delivery.site))
            return;
        ADD_CASE(suite, build_delivery_read_back, delivery, "borders.read_back.%s.%s.level%d",
                 target->label, route_label, level);
        ADD_CASE(suite, build_delivered, delivery, "borders.%s.%s.level%d.%s", route_label,
                 target->label, level, part ? "inside" : "whole");
        for (enum shape shape = 0; part && shape <= (level ? SHAPE_LAST_TEXEL : SHAPE_SLICE);
             shape++)
            if (give_shape(&delivery, shape))
                ADD_CASE(suite, build_delivered, delivery, "borders.%s.%s.level%d.%s", route_label,
                         target->label, level, shape_labels[shape]);
    }
    /* One side of the border alone. */
    for (int side = 0; part && side < 2 * target->dimensions && target->dimensions > 1; side++) {
        struct delivery delivery = bordered_delivery(target, 0, route);
        give_shape(&delivery, SHAPE_WHOLE);
        delivery.region.offset[side / 2] += side % 2 ? delivery.region.size[side / 2] - 1 : 0;
        delivery.region.size[side / 2] = 1;
        if (route == ROUTE_SUB_IMAGE || delivery.region.size[2] == 1)
            ADD_CASE(suite, build_delivered, delivery, "borders.%s.%s.side_%s_%c", route_label,
                     target->label, side % 2 ? "high" : "low", "str"[side / 2]);
    }
}

/* The border is part of each row and of each image in memory. */
static void add_unpack_modes(struct suite *suite, const struct target *target)
{
    for (int i = 0; i < STORE_SETTING_COUNT; i++) {
        struct delivery delivery = bordered_delivery(target, 0, ROUTE_IMAGE);
        delivery.internal_format = delivery.format = GL_RGB;
        delivery.store = store_settings[i].store;
        delivery.source = i == STORE_ALL ? FROM_BUFFER_OFFSET : FROM_MEMORY;
        if (i == STORE_ALL || (target->dimensions > 1 && !delivery.store.swap_bytes &&
                               !delivery.store.lsb_first && target->face_count == 1))
            ADD_CASE(suite, build_delivered, delivery, "borders.unpack.%s.%s", target->label,
                     store_settings[i].label);
    }
}

struct tiling {
    GLenum target, wrap;
    int tile_size;
    bool cut_by_unpacking; /* the tiles come from the one large image, by row length and skips */
};

struct tile {
    struct pattern pattern;
    int corner[2];
};

enum { PICTURE_SIZE = 8 };

static void paint_tile(const void *data, const int size[3], const int at[3], float rgba[4])
{
    const struct tile *tile = data;
    (void)size;
    pattern_color(&tile->pattern, (const int[]){PICTURE_SIZE + 2, PICTURE_SIZE + 2, 1},
                  (const int[]){tile->corner[0] + at[0], tile->corner[1] + at[1], 0}, rgba);
}

/* Each tile's border repeats its neighbours' edges, so the picture has no seam. */
static void build_tiling(struct call_list *list, const void *parameters)
{
    const struct tiling *test = parameters;
    const bool line = test->target == GL_TEXTURE_1D;
    const int count = PICTURE_SIZE / test->tile_size;
    const int size[3] = {test->tile_size + 2, line ? 1 : test->tile_size + 2, 1};
    struct tile tile = {{.kind = PATTERN_FRACTAL, .seed = random_next(&list->random)}};
    const struct pattern cut = {.paint = paint_tile, .data = &tile};
    const struct ref_data picture =
        encode_pattern(list, &cut, 2, (const int[]){PICTURE_SIZE + 2, PICTURE_SIZE + 2, 1}, GL_RGBA,
                       GL_UNSIGNED_BYTE, NULL);
    const struct texture texture = bordered(test->target, GL_LINEAR, test->wrap);
    begin_showing(list, 0);
    gl_Enable(list, test->target);
    for (int i = 0; i < (line ? count : count * count); i++) {
        tile.corner[0] = i % count * test->tile_size;
        tile.corner[1] = i / count * test->tile_size;
        bind_texture(list, &texture);
        if (test->cut_by_unpacking) {
            gl_PixelStorei(list, GL_UNPACK_ROW_LENGTH, PICTURE_SIZE + 2);
            gl_PixelStorei(list, GL_UNPACK_SKIP_PIXELS, tile.corner[0]);
            gl_PixelStorei(list, GL_UNPACK_SKIP_ROWS, tile.corner[1]);
        }
        tex_image(list, test->target, 0, GL_RGBA, size, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                  test->cut_by_unpacking
                      ? picture
                      : encode_pattern(list, &cut, 2, size, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
        draw_mapped(list, grid_cell(list, count, line ? 1 : count, i), 0, map_rect(0, 0, 1, 1));
    }
    gl_CheckImage(list);
}

static void add_tilings(struct suite *suite, const struct target *target)
{
    for (int i = 0; i < 8; i++) {
        const struct tiling test = {target->name, wraps[i % 2], i & 2 ? 2 : 4, i & 4};
        ADD_CASE(suite, build_tiling, test, "borders.tiling.%s.%s.tiles_of%d.%s", target->label,
                 ref_enum_name(test.wrap), test.tile_size,
                 test.cut_by_unpacking ? "unpacked" : "copied");
    }
}

void generate_borders(struct suite *suite)
{
    for (const struct target *target = texture_targets; target < texture_targets + TARGET_COUNT;
         target++) {
        add_wraps(suite, target, GL_NEAREST);
        add_wraps(suite, target, GL_LINEAR);
        add_formats_and_sizes(suite, target);
        add_mipmaps(suite, target);
        add_incomplete(suite, target);
        for (enum route route = 0; route < ROUTE_COUNT; route++)
            add_deliveries(suite, target, route);
        add_unpack_modes(suite, target);
        if (target->coordinate_count < 3)
            add_tilings(suite, target);
    }
}
