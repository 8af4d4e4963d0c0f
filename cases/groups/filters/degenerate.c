/* The quantities that a driver divides by or takes the logarithm of, at their edge: a scale factor
 * of 0, a primitive of no area, and a q or a w far from 1. */
#include "cases/groups/filters/degenerate.h"

#include "cases/kit/probes.h"

struct degenerate_case {
    struct texture texture;
    void (*draw)(struct call_list *list, struct shown_image image);
    float anisotropy; /* or 0 */
};

/* Rho is 0, and so lambda is minus infinity. */
static void draw_constants(struct call_list *list, struct shown_image image)
{
    for (int cell = 0; cell < 4; cell++) {
        const float s = 0.16f + 0.21f * (float)cell;
        const float t = 0.83f - 0.23f * (float)cell;
        draw_mapped(list, grid_cell(list, 2, 2, cell), 0,
                    map_image(map_rect(s, t, s, t), image, cell));
    }
}

/* Of the four derivatives, all but one are 0. */
static void draw_single_slopes(struct call_list *list, struct shown_image image)
{
    for (int cell = 0; cell < 4; cell++) {
        struct mapping mapping = map_rect(0.16f, 0.33f, 0.16f, 0.33f);
        (cell < 2 ? mapping.across : mapping.up)[cell % 2] = 0.55f;
        draw_mapped(list, grid_cell(list, 2, 2, cell), 0, map_image(mapping, image, cell));
    }
}

/* They draw nothing, and must not disturb the triangles around them. */
static void draw_among_empty_triangles(struct call_list *list, struct shown_image image)
{
    const struct mapping mapping = map_image_overview(image);
    gl_Begin(list, GL_TRIANGLES);
    for (int cell = 0; cell < 4; cell++) {
        struct quad quad = {grid_cell(list, 2, 2, cell), {&mapping}};
        send_quad(list, &quad);
        quad.rect.width *= (float)(cell == 0);
        quad.rect.height *= (float)(cell == 1);
        send_quad(list, &quad);
    }
    gl_End(list);
}

static const float scales[] = {0x1p-12f, 0x1p12f, 0x1p-5f, 0x1p20f};

static void draw_far_q(struct call_list *list, struct shown_image image)
{
    for (int cell = 0; cell < (int)COUNT_OF(scales); cell++)
        draw_mapped(list, grid_cell(list, 2, 2, cell), 0,
                    map_projected(map_image_overview(image), scales[cell], scales[cell]));
}

static void draw_far_w(struct call_list *list, struct shown_image image)
{
    for (int cell = 0; cell < (int)COUNT_OF(scales); cell++) {
        const float w = scales[cell];
        gl_LoadMatrixf(list, (const float[16]){[0] = w, [5] = w, [10] = w, [15] = w});
        draw_overview(list, grid_cell(list, 2, 2, cell), image);
    }
}

/* Lambda is far beyond the last level, and beyond what a few bits hold. */
static void draw_steep_slopes(struct call_list *list, struct shown_image image)
{
    draw_ladder(list, whole_image(list), image, (struct ladder){.first = 5, .last = 11});
}

static void build(struct call_list *list, const void *parameters)
{
    const struct degenerate_case *p = parameters;
    use_pixel_coordinates(list);
    const struct shown_image image = make_on_unit(list, 0, &p->texture);
    if (p->anisotropy > 0)
        gl_TexParameterf(list, image.target, GL_TEXTURE_MAX_ANISOTROPY_EXT, p->anisotropy);
    p->draw(list, image);
    gl_CheckImage(list);
}

/* A diagonal runs through a pixel centre, which is inside the quad however a driver cuts it. */
static void build_diagonal(struct call_list *list, const void *texture)
{
    static const float corners[4][2] = {{54, 30}, {42, 29}, {34, 22}, {35, 10}};
    list->width = 64;
    use_pixel_coordinates(list);
    make_texture(list, texture);
    gl_Begin(list, GL_QUADS);
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        gl_TexCoord2f(list, corners[i][0] / 32, corners[i][1] / 32);
        gl_Vertex2fv(list, corners[i]);
    }
    gl_End(list);
    gl_CheckImage(list);
}

static void add_filter(struct suite *suite, const struct target *target, GLenum min, GLenum mag)
{
    static const struct {
        const char *label;
        void (*draw)(struct call_list *list, struct shown_image image);
    } draws[] = {
        {"constant", draw_constants},
        {"one_slope", draw_single_slopes},
        {"empty_triangles", draw_among_empty_triangles},
        {"far_q", draw_far_q},
        {"far_w", draw_far_w},
        {"steep", draw_steep_slopes},
    };
    struct degenerate_case p = {{.target = target->name,
                                 .mipmapped = is_mipmap_filter(min),
                                 .min_filter = min,
                                 .mag_filter = mag}};
    FOR_EACH (row, draws) {
        p.draw = row->draw;
        if (p.draw != draw_steep_slopes || (p.texture.mipmapped && target->face_count == 1))
            ADD_CASE(suite, build, p, "filters.degenerate.%s.%s.%s.%s", target->label,
                     ref_enum_name(min), ref_enum_name(mag), row->label);
    }
    p.draw = draw_constants;
    p.anisotropy = 2; /* which may read any level, so all have one colour */
    p.texture.pattern = (struct pattern){PATTERN_SOLID, .high = {0.8f, 0.2f, 0.6f, 0.4f}};
    if (target->name == GL_TEXTURE_2D && min == GL_LINEAR_MIPMAP_LINEAR)
        ADD_CASE(suite, build, p, "filters.degenerate.2d.anisotropic.constant");
}

void add_degenerate_draws(struct suite *suite)
{
    FOR_EACH (target, texture_targets) {
        add_filter(suite, target, GL_NEAREST, GL_LINEAR);
        add_filter(suite, target, GL_LINEAR, GL_LINEAR);
        add_filter(suite, target, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
        add_filter(suite, target, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    }
    add_filter(suite, &rectangle_target, GL_LINEAR, GL_LINEAR);
    const struct texture plain = {0};
    ADD_CASE(suite, build_diagonal, plain, "filters.degenerate.2d.centre_on_diagonal");
}
