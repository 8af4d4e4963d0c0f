/* 2.11.1, 3.5.5 and appendix A: which of two textured surfaces shows, under a depth range, with an
 * offset, and when both have the same vertices. */
#include "cases/groups/depth/layers.h"

#include "cases/kit/probes.h"

static void next_texture(struct call_list *list)
{
    make_texture(list, &(struct texture){.min_filter = GL_LINEAR, .mag_filter = GL_LINEAR});
}

static void begin_layers(struct call_list *list)
{
    use_pixel_coordinates(list);
    gl_Enable(list, GL_DEPTH_TEST);
    next_texture(list);
}

/* Window depths, before the depth range: at the lower left, and their gain across and up. */
struct ramp {
    float depth, across, up;
};

static void draw_ramp(struct call_list *list, struct rect rect, struct ramp ramp)
{
    static const int order[] = {0, 1, 2, 2, 1, 3};
    gl_Begin(list, GL_TRIANGLES);
    FOR_EACH (corner, order) {
        const float x = rect.x + (*corner & 1 ? rect.width : 0);
        const float y = rect.y + (*corner & 2 ? rect.height : 0);
        const float s = x / (float)list->width;
        const float t = y / (float)list->height;
        gl_TexCoord2f(list, s, t);
        gl_Vertex3f(list, x, y, 1 - 2 * (ramp.depth + s * ramp.across + t * ramp.up));
    }
    gl_End(list);
}

struct range_case {
    enum ref_op op;
    double near, far;
};

/* A ramp from left to right is a ruler for the depths of one that rises upwards. */
static void build_range(struct call_list *list, const void *parameters)
{
    const struct range_case *p = parameters;
    begin_layers(list);
    draw_ramp(list, whole_image(list), (struct ramp){0, 1, 0});
    next_texture(list);
    append_call(list, p->op, NUMBERS(p->near, p->far));
    draw_ramp(list, whole_image(list), (struct ramp){0.1f, 0, 0.83f});
    gl_CheckImage(list);
}

struct offset_case {
    enum ref_op op;
    GLenum mode;    /* of the polygons */
    GLenum enabled; /* the mode that has the offset */
    float factor, units;
    GLenum function;
};

static void use_offset(struct call_list *list, const struct offset_case *p)
{
    append_call(list, p->op, NUMBERS(p->factor, p->units));
    gl_Enable(list, p->enabled == GL_FILL   ? GL_POLYGON_OFFSET_FILL
                    : p->enabled == GL_LINE ? GL_POLYGON_OFFSET_LINE
                                            : GL_POLYGON_OFFSET_POINT);
}

/* The slope is along one axis, where equations 3.9 and 3.10 agree. The ruler tells the offset. */
static void build_slope(struct call_list *list, const void *parameters)
{
    const struct offset_case *p = parameters;
    begin_layers(list);
    draw_ramp(list, whole_image(list), (struct ramp){0, 1, 0});
    next_texture(list);
    use_offset(list, p);
    if (p->mode != GL_FILL) {
        gl_PolygonMode(list, GL_FRONT_AND_BACK, p->mode);
        gl_LineWidth(list, 5);
        gl_PointSize(list, 9);
    }
    draw_ramp(list, (struct rect){8.5f, 5.5f, 15, 21}, (struct ramp){0.26f, 0, 0.5f});
    gl_CheckImage(list);
}

/* A decal on the same vertices: one unit must tell them apart, whatever r is. */
static void build_decal(struct call_list *list, const void *parameters)
{
    const struct offset_case *p = parameters;
    const struct ramp ramp = {0.2f, 0.37f, 0.21f};
    begin_layers(list);
    draw_ramp(list, whole_image(list), ramp);
    next_texture(list);
    gl_DepthFunc(list, p->function);
    use_offset(list, p);
    draw_ramp(list, whole_image(list), ramp);
    gl_CheckImage(list);
}

/* A floor in perspective that the view volume clips, drawn again with another texture. */
static void build_second_pass(struct call_list *list, const void *parameters)
{
    begin_layers(list);
    gl_MatrixMode(list, GL_PROJECTION);
    gl_LoadIdentity(list);
    gl_Frustum(list, -0.5, 0.5, -0.875, 0.125, 1, 20);
    gl_MatrixMode(list, GL_MODELVIEW);
    gl_Rotatef(list, 11, 0.3f, 0.8f, 0.5f);
    for (int pass = 0; pass < 2; pass++) {
        gl_Begin(list, GL_TRIANGLE_STRIP);
        for (int i = 0; i < 4; i++) {
            gl_TexCoord2f(list, i & 1 ? 2.0f : 0, i & 2 ? 2.0f : 0);
            gl_Vertex3f(list, i & 1 ? 4 : -4, -0.8f, i & 2 ? -7 : 1);
        }
        gl_End(list);
        next_texture(list);
        gl_DepthFunc(list, *(const GLenum *)parameters);
        gl_DepthMask(list, GL_FALSE);
    }
    gl_CheckImage(list);
}

static void add_ranges(struct suite *suite)
{
    static const double ranges[][2] = {
        {0.25, 0.625}, {0.875, 0.125}, {0.4, 0.4}, {-0.5, 0.5}, {0.5, 3}};
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        for (size_t i = 0; i < COUNT_OF(ranges) && is_spelling_of(op, "DepthRange"); i++) {
            const struct range_case p = {op, ranges[i][0], ranges[i][1]};
            ADD_CASE(suite, build_range, p, "depth.range.%s.%s_to_%s", ref_call_info(op)->name,
                     number_label(p.near).text, number_label(p.far).text);
        }
}

static void add_offsets(struct suite *suite)
{
    static const float factors[] = {-12, 9.5f};
    static const GLenum functions[] = {GL_LESS, GL_LEQUAL};
    FOR_EACH (factor, factors) {
        const struct label label = number_label(*factor);
        for (GLenum mode = GL_POINT; mode <= GL_FILL; mode++)
            for (GLenum enabled = GL_POINT; enabled <= GL_FILL; enabled++) {
                const struct offset_case p = {REF_OP_PolygonOffset, mode, enabled, *factor};
                if (mode == enabled || factor == factors)
                    ADD_CASE(suite, build_slope, p, "depth.offset.%s.enabled_for_%s.factor_%s",
                             ref_enum_name(mode), ref_enum_name(enabled), label.text);
            }
        const struct offset_case fixed = {REF_OP_PolygonOffsetx, GL_FILL, GL_FILL, *factor};
        ADD_CASE(suite, build_slope, fixed, "depth.offset.fixed_point.factor_%s", label.text);
    }
    FOR_EACH (function, functions)
        for (int units = -1; units <= 1; units++) {
            const struct offset_case p = {REF_OP_PolygonOffset, GL_FILL,  GL_FILL, 0,
                                          (float)units,         *function};
            ADD_CASE(suite, build_decal, p, "depth.offset.decal.%s.units_%s",
                     ref_enum_name(*function), number_label(units).text);
        }
}

void add_layers(struct suite *suite)
{
    static const GLenum functions[] = {GL_LESS, GL_EQUAL, GL_LEQUAL};
    add_ranges(suite);
    add_offsets(suite);
    FOR_EACH (function, functions)
        ADD_CASE(suite, build_second_pass, *function, "depth.second_pass.%s",
                 ref_enum_name(*function));
}
