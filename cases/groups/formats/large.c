/* Drivers change their path with size: they tile an image, keep a stride or a coordinate in 16
 * bits, or cut a long span into pieces. Each side goes up to the limits that drivers have, and a
 * case past a driver's own is skipped. */
#include "cases/groups/formats/parts.h"
#include "cases/kit/delivery.h"
#include "cases/kit/readback.h"

struct large_case {
    struct texture texture;
    enum { AS_UPLOADED, EDITED, COPIED_INTO, READ_BACK, TREATMENT_COUNT } treatment;
};

enum { WINDOW = 4, WINDOW_COLUMNS = 3, WINDOW_COUNT = WINDOW_COLUMNS * WINDOW_COLUMNS };

/* The first texel of a window along one axis: at both ends, across the middle, where a tile ends,
 * and at odd places between. */
static int window_start(int size, int window, int axis)
{
    static const int sixteenths[3][WINDOW_COUNT] = {{0, 16, 8, 16, 0, 4, 13, 8, 3},
                                                    {0, 16, 8, 0, 16, 12, 5, 15, 8},
                                                    {0, 16, 8, 16, 3, 0, 12, 6, 16}};
    const int start = size * sixteenths[axis][window] / 16 - WINDOW / 2;
    return start + WINDOW > size && size > WINDOW ? size - WINDOW
           : start < 0 || size <= WINDOW          ? 0
                                                  : start;
}

static void show_windows(struct call_list *list, const struct texture *texture)
{
    const struct shown_image image = image_of(0, texture, 0);
    for (int window = 0; window < WINDOW_COUNT; window++) {
        float low[3], high[3];
        for (int axis = 0; axis < 3; axis++) {
            const int size = texture->size[axis];
            const int start = window_start(size, window, axis);
            low[axis] = (float)start / (float)size;
            high[axis] = (float)(start + (size < WINDOW ? size : WINDOW)) / (float)size;
        }
        const struct mapping flat = map_rect(low[0], low[1], high[0], high[1]);
        const float r = high[2] - 0.5f / (float)texture->size[2];
        draw_mapped(list, grid_cell(list, WINDOW_COLUMNS, WINDOW_COLUMNS, window), 0,
                    texture->target == GL_TEXTURE_3D ? map_slice(flat, r)
                                                     : map_image(flat, image, window));
    }
    gl_CheckImage(list);
}

/* Changes a part of each window. */
static void edit_windows(struct call_list *list, const struct texture *texture, bool by_copy)
{
    const struct target *target = target_info(texture->target);
    for (int window = 0; window < WINDOW_COUNT; window++) {
        struct region region;
        for (int axis = 0; axis < 3; axis++) {
            const int size = texture->size[axis];
            const int extent = size < WINDOW ? size : WINDOW;
            region.size[axis] = axis == 2 || extent == 1 ? 1 : extent - 1;
            region.offset[axis] = window_start(size, window, axis) + extent - region.size[axis];
        }
        const GLenum face = target_face(texture->target, window % target->face_count);
        if (by_copy)
            copy_tex_sub_image(list, face, 0, &region, (const int[]){3 * window, window});
        else
            tex_sub_image(list, face, 0, region.offset, region.size, GL_RGBA, GL_UNSIGNED_BYTE,
                          random_image(list, target->dimensions, region.size, GL_RGBA,
                                       GL_UNSIGNED_BYTE, NULL));
    }
}

static void build_large(struct call_list *list, const void *parameters)
{
    const struct large_case *p = parameters;
    list->width = list->height = WINDOW_COLUMNS * WINDOW * 3;
    if (p->treatment == COPIED_INTO)
        paint_framebuffer(list);
    begin_showing(list, 0);
    const struct texture wanted = clamped_if_cube(p->texture);
    const struct texture texture = make_texture(list, &wanted);
    if (p->treatment == READ_BACK) {
        list->draws_nothing = true;
        read_image(list, &texture, 0, 0, GL_RGBA, GL_UNSIGNED_BYTE);
        return;
    }
    if (p->treatment != AS_UPLOADED)
        edit_windows(list, &texture, p->treatment == COPIED_INTO);
    show_windows(list, &texture);
}

struct span_case {
    struct texture texture;
    int length;
    bool is_column;
};

/* One triangle pair from end to end, over which an error of stepping adds up. */
static void build_span(struct call_list *list, const void *parameters)
{
    const struct span_case *p = parameters;
    list->width = p->is_column ? 2 : p->length;
    list->height = p->is_column ? p->length : 2;
    use_pixel_coordinates(list);
    make_texture(list, &p->texture);
    const float reach = (float)p->length / 24;
    const struct mapping along_row = map_rect(-0.3f, 0.15f, reach, 0.2f);
    const struct mapping along_column = map_rect(0.15f, -0.3f, 0.2f, reach);
    const struct mapping colors = color_gradient(0);
    draw_quad(list, &(struct quad){whole_image(list),
                                   {p->is_column ? &along_column : &along_row},
                                   .color = &colors});
    gl_CheckImage(list);
}

static void add_size(struct suite *suite, GLenum target, const int size[3], bool is_treated)
{
    static const char *const labels[TREATMENT_COUNT] = {"image", "sub_image", "copy_sub_image",
                                                        "read_back"};
    const struct target *info = target_info(target);
    struct large_case p = {{.target = target, .size = {size[0], size[1], size[2]}}};
    for (; p.treatment < (is_treated ? TREATMENT_COUNT : EDITED); p.treatment++)
        ADD_CASE(suite, build_large, p, "formats.large.%s.%s.%s", info->label,
                 size_label(size, info->dimensions).text, labels[p.treatment]);
}

static void add_texel_sizes(struct suite *suite)
{
    FOR_EACH (format, base_formats) {
        const struct large_case p = {{.internal_format = *format, .size = {128, 128}}, EDITED};
        ADD_CASE(suite, build_large, p, "formats.large.2d.128x128.sub_image.%s",
                 ref_enum_name(*format));
    }
}

void add_large_images(struct suite *suite)
{
    static const struct {
        GLenum target;
        int size[3];
        bool is_treated;
    } rows[] = {
        {.target = GL_TEXTURE_2D, .size = {256, 128, 1}, .is_treated = true},
        {.target = GL_TEXTURE_2D, .size = {512, 512, 1}},
        {.target = GL_TEXTURE_2D, .size = {259, 131, 1}},
        {.target = GL_TEXTURE_2D, .size = {16384, 2, 1}, .is_treated = true},
        {.target = GL_TEXTURE_2D, .size = {2, 4096, 1}, .is_treated = true},
        {.target = GL_TEXTURE_3D, .size = {32, 32, 32}, .is_treated = true},
        {.target = GL_TEXTURE_3D, .size = {128, 128, 2}},
        {.target = GL_TEXTURE_CUBE_MAP, .size = {128, 128, 1}},
        {.target = GL_TEXTURE_CUBE_MAP, .size = {64, 64, 1}, .is_treated = true},
        {.target = GL_TEXTURE_RECTANGLE, .size = {321, 99, 1}, .is_treated = true},
    };
    FOR_EACH (row, rows)
        add_size(suite, row->target, row->size, row->is_treated);
    for (int side = 256; side <= 16384; side *= 2) {
        add_size(suite, GL_TEXTURE_1D, (const int[]){side, 1, 1}, side == 2048);
        add_size(suite, GL_TEXTURE_2D, (const int[]){side, 4, 1}, false);
        add_size(suite, GL_TEXTURE_2D, (const int[]){4, side, 1}, false);
        for (int axis = 0; axis < 3 && side <= 2048; axis++) {
            int size[3] = {2, 2, 2};
            size[axis] = side;
            add_size(suite, GL_TEXTURE_3D, size, false);
        }
    }
    add_texel_sizes(suite);
    for (int shape = 0; shape < 3; shape++) {
        FOR_EACH (filter, mag_filters) {
            const struct span_case p = {{.min_filter = *filter, .mag_filter = *filter},
                                        shape == 1 ? 2048 : 640,
                                        shape == 2};
            ADD_CASE(suite, build_span, p, "formats.long_span.%s%d.%s",
                     p.is_column ? "column" : "row", p.length, ref_enum_name(*filter));
        }
    }
}
