/* A rasteriser keeps hand-written loops for the commonest state: one 2D texture on unit 0, a power
 * of two, REPEAT, and one filter for both directions. Each loop serves one exact mix of the other
 * state, which pairs do not hit, so this is the whole product. */
#include "cases/groups/texenv/fast_paths.h"

#include "cases/kit/framebuffers.h"

struct fast_case {
    GLenum format, filter, mode, hint;
    bool tests_depth;
    bool projective; /* the cells with a q or a w, or else the others */
};

enum { CELL = 16, SIZE_COUNT = 3, FEWEST_COMPONENTS = 2 };

/* With four components, w and q are not 1. They vary too, unless the hint allows a driver to
 * interpolate without perspective. */
static void send_vertex(struct call_list *list, const struct fast_case *p, int cell,
                        const float corner[2])
{
    const int coordinate_size = FEWEST_COMPONENTS + cell % SIZE_COUNT;
    const int position_size = FEWEST_COMPONENTS + cell / SIZE_COUNT;
    const float slant = p->hint == GL_FASTEST ? 0 : corner[0];
    /* Every other cell is minified, and all reach below 0 and past 1. */
    const struct mapping window =
        map_rotated(0.4f, 0.3f, cell % 2 ? 2.9f : 1.3f, 1.5f, 8 + 41 * (float)cell);
    const struct mapping colors = color_gradient(cell);
    float value[4];
    mapping_at(&colors, corner[0], corner[1], value);
    gl_Color4fv(list, value);

    mapping_at(&window, corner[0], corner[1], value);
    const float q = 1.5f + 0.5f * slant;
    if (coordinate_size == 4)
        gl_TexCoord4f(list, value[0] * q, value[1] * q, 0.3f, q);
    else if (coordinate_size == 3)
        gl_TexCoord3f(list, value[0], value[1], 0.3f);
    else
        gl_TexCoord2f(list, value[0], value[1]);

    const struct rect rect = grid_cell(list, SIZE_COUNT, SIZE_COUNT, cell);
    const float x = rect.x + corner[0] * rect.width;
    const float y = rect.y + corner[1] * rect.height;
    const float z = 0.25f * (corner[0] - corner[1]);
    const float w = 2 - 0.75f * slant;
    if (position_size == 4)
        gl_Vertex4f(list, x * w, y * w, z * w, w);
    else if (position_size == 3)
        gl_Vertex3f(list, x, y, z);
    else
        gl_Vertex2f(list, x, y);
}

/* Untextured, through each column of cells. */
static void draw_stripes(struct call_list *list, float x, float z)
{
    gl_Color4f(list, 0.9f, 0.1f, 0.8f, 0.3f);
    for (int column = 0; column < SIZE_COUNT; column++)
        draw_quad(list,
                  &(struct quad){{x + (float)(column * CELL), 0, 2, (float)list->height}, .z = z});
}

static void draw_cells(struct call_list *list, const struct fast_case *p)
{
    static const float corners[4][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    if (p->hint != GL_DONT_CARE)
        gl_Hint(list, GL_PERSPECTIVE_CORRECTION_HINT, p->hint);
    if (p->tests_depth) {
        gl_Enable(list, GL_DEPTH_TEST);
        draw_stripes(list, 3, 0.75f); /* they hide the cells */
    }
    make_texture(list, &(struct texture){.internal_format = p->format,
                                         .min_filter = p->filter,
                                         .mag_filter = p->filter});
    set_env_mode(list, p->mode);
    set_env_color(list, 0);
    for (int cell = 0; cell < SIZE_COUNT * SIZE_COUNT; cell++) {
        if (p->projective != (cell % SIZE_COUNT == 2 || cell / SIZE_COUNT == 2))
            continue;
        if (p->format == GL_RGBA8 || p->format == GL_RGB8) /* it doubles a driver's shaders */
            gl_ShadeModel(list, cell % 4 == 1 ? GL_FLAT : GL_SMOOTH);
        gl_Begin(list, GL_TRIANGLE_STRIP);
        for (size_t i = 0; i < COUNT_OF(corners); i++)
            send_vertex(list, p, cell, corners[i]);
        gl_End(list);
    }
    if (p->tests_depth) {
        gl_Disable(list, GL_TEXTURE_2D);
        draw_stripes(list, 10, -0.75f); /* the cells hide them */
    }
}

static void build(struct call_list *list, const void *parameters)
{
    list->width = list->height = SIZE_COUNT * CELL;
    use_pixel_coordinates(list);
    draw_cells(list, parameters);
    gl_CheckImage(list);
}

/* Some loops serve only a colour buffer without alpha, or a depth buffer of 16 bits or none. A
 * window seldom is like that, but a framebuffer object can be. */
struct buffers_case {
    struct fast_case fast;
    GLenum color, depth;
};

static void build_in_buffers(struct call_list *list, const void *parameters)
{
    const struct buffers_case *p = parameters;
    const int side = SIZE_COUNT * CELL;
    list->width = list->height = side;
    use_pixel_coordinates(list);
    const struct texture target =
        define_texture(list, &(struct texture){.internal_format = p->color, .size = {side, side}});
    new_framebuffer(list);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &target, (struct spot){0});
    if (p->depth)
        attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, p->depth, side, side);
    begin_rendering(list, side, side);
    gl_Clear(list, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw_cells(list, &p->fast);
    if (p->depth)
        draw_stripes(list, 6, 0.05f); /* they cut through the cells, and so show their slope */
    end_rendering(list);
    gl_Disable(list, GL_DEPTH_TEST);
    set_env_mode(list, GL_REPLACE);
    check_all_texels(list, &target);
}

static void add_buffers(struct suite *suite, struct fast_case fast)
{
    static const GLenum hints[] = {GL_DONT_CARE, GL_FASTEST};
    static const struct {
        const char *label;
        GLenum color, depth;
    } buffers[] = {{"rgb8", GL_RGB8},
                   {"rgb8_depth16", GL_RGB8, GL_DEPTH_COMPONENT16},
                   {"rgba8_depth16", GL_RGBA8, GL_DEPTH_COMPONENT16}};
    FOR_EACH (buffer, buffers) {
        FOR_EACH (hint, hints) {
            fast.hint = *hint;
            fast.tests_depth = buffer->depth;
            const struct buffers_case p = {fast, buffer->color, buffer->depth};
            ADD_CASE(suite, build_in_buffers, p, "texenv.fast_target.%s.%s.%s.%s.%s",
                     ref_enum_name(fast.format), ref_enum_name(fast.filter),
                     ref_enum_name(fast.mode), buffer->label, ref_enum_name(*hint));
        }
    }
}

/* One condition of those loops is unmet, and all the others hold. */
static void build_near_miss(struct call_list *list, const void *texture)
{
    use_pixel_coordinates(list);
    make_texture(list, texture);
    const struct mapping window = map_rotated(0.4f, 0.3f, 2.9f, 2.5f, 8);
    const struct mapping colors = color_gradient(0);
    draw_quad(list, &(struct quad){whole_image(list), {&window}, .color = &colors});
    gl_CheckImage(list);
}

static void add_near_misses(struct suite *suite, GLenum format, GLenum filter)
{
    static const struct {
        const char *label;
        struct texture texture;
    } misses[] = {
        {"s_not_repeated", {.wrap = {GL_CLAMP_TO_EDGE, GL_REPEAT}}},
        {"t_not_repeated", {.wrap = {GL_REPEAT, GL_CLAMP_TO_EDGE}}},
        {"odd_width", {.size = {7, 4}}},
        {"odd_height", {.size = {8, 5}}},
        {"border", {.border = 1}},
    };
    FOR_EACH (miss, misses) {
        struct texture texture = miss->texture;
        texture.internal_format = format;
        texture.min_filter = texture.mag_filter = filter;
        ADD_CASE(suite, build_near_miss, texture, "texenv.nearly_fast.%s.%s.%s",
                 ref_enum_name(format), ref_enum_name(filter), miss->label);
    }
}

static void add_hints(struct suite *suite, struct fast_case p)
{
    static const GLenum hints[] = {GL_DONT_CARE, GL_FASTEST, GL_NICEST};
    for (int variant = 0; variant < 4; variant++) {
        FOR_EACH (hint, hints) {
            p.tests_depth = variant / 2;
            p.projective = variant % 2;
            p.hint = *hint;
            ADD_CASE(suite, build, p, "texenv.fast_path.%s.%s.%s.%s.%s.%s", ref_enum_name(p.format),
                     ref_enum_name(p.filter), ref_enum_name(p.mode),
                     p.tests_depth ? "depth_test" : "no_test", ref_enum_name(p.hint),
                     p.projective ? "projective" : "affine");
        }
    }
}

void add_fast_paths(struct suite *suite)
{
    static const GLenum formats[] = {GL_RGBA,      GL_RGBA8,           GL_RGB,   GL_RGB8,
                                     GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_ALPHA, GL_INTENSITY};
    FOR_EACH (format, formats)
        FOR_EACH (filter, mag_filters)
            FOR_EACH (mode, env_modes)
                if (is_defined_env(*mode, *format))
                    add_hints(suite, (struct fast_case){*format, *filter, *mode});
    FOR_EACH (filter, mag_filters) {
        add_near_misses(suite, GL_RGB, *filter);
        add_near_misses(suite, GL_RGBA, *filter);
        add_buffers(suite, (struct fast_case){GL_RGB, *filter, GL_REPLACE});
        add_buffers(suite, (struct fast_case){GL_RGB, *filter, GL_DECAL});
        add_buffers(suite, (struct fast_case){GL_RGBA, *filter, GL_MODULATE});
    }
}
