/* EXT_texture_filter_anisotropic. It fixes no algorithm, so above 1.0 a result need only stay
 * within the texels of its footprint, and an oblique surface ought to gain contrast. */
#include "cases/kit/probes.h"
#include "cases/suite.h"

static const struct view {
    const char *label;
    struct slope slope;
} views[] = {
    {"magnified", {{0.2f, 0.03f, 0.02f}, {-0.02f, 0.1f, 0.05f}}},
    {"long_in_s", {{3.1f, 0, 0}, {0, 0.4f, 0.1f}}},
    {"long_in_t", {{0.5f, 0, 0.1f}, {0, 2.9f, 0}}},
    {"long_diagonal", {{1.6f, 1.5f, 0}, {-0.3f, 0.3f, 0.1f}}},
    {"receding", {{0.2f, 0, 0}, {0, 0.8f, 0.05f}, .recession = 3}},
};

struct anisotropy_case {
    const struct target *target;
    GLenum filter;
    int unit, axis;
    double degree;
    const char *spelling;
    const struct view *view;
};

static void set_degree(struct call_list *list, const struct anisotropy_case *p, double degree)
{
    append_spelled(list, "TexParameter", p->spelling,
                   NUMBERS(p->target->name, GL_TEXTURE_MAX_ANISOTROPY_EXT, degree));
}

static void query_degree(struct call_list *list, const struct anisotropy_case *p)
{
    gl_GetTexParameterfv(list, p->target->name, GL_TEXTURE_MAX_ANISOTROPY_EXT);
    gl_GetTexParameteriv(list, p->target->name, GL_TEXTURE_MAX_ANISOTROPY_EXT);
}

static struct texture chain_for(const struct anisotropy_case *p)
{
    const int dimensions = p->target->dimensions;
    const GLenum wrap = p->target->face_count > 1 ? GL_CLAMP_TO_EDGE : GL_MIRRORED_REPEAT;
    return (struct texture){.target = p->target->name,
                            .size = {16, dimensions > 1 ? 16 : 1, dimensions > 2 ? 2 : 1},
                            .mipmapped = true,
                            .min_filter = p->filter,
                            .mag_filter = GL_LINEAR,
                            .wrap = {wrap, wrap, dimensions > 2 ? wrap : 0}};
}

static void build_limit(struct call_list *list, const void *parameters)
{
    (void)parameters;
    list->draws_nothing = true;
    gl_GetFloatv(list, GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT);
    gl_GetIntegerv(list, GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT);
}

/* A value below 1 is an error and changes nothing. Another object keeps its own value. */
static void build_parameter(struct call_list *list, const void *parameters)
{
    const struct anisotropy_case *p = parameters;
    const struct texture texture = {.target = p->target->name};
    const GLuint first = bind_texture(list, &texture).name;
    list->draws_nothing = true;
    query_degree(list, p);
    if (p->degree < 1)
        set_degree(list, p, 2);
    set_degree(list, p, p->degree);
    gl_GetError(list);
    bind_texture(list, &texture);
    query_degree(list, p);
    gl_BindTexture(list, texture.target, first);
    query_degree(list, p);
}

static void build_isotropic(struct call_list *list, const void *parameters)
{
    const struct anisotropy_case *p = parameters;
    const struct texture texture = chain_for(p);
    use_pixel_coordinates(list);
    const struct shown_image image = make_on_unit(list, p->unit, &texture);
    set_degree(list, p, 2);
    set_degree(list, p, 1);
    draw_ladder(list, whole_image(list), image, (struct ladder){-0.7f, 4.3f, p->axis});
    gl_CheckImage(list);
}

static void build_footprint(struct call_list *list, const void *parameters)
{
    const struct anisotropy_case *p = parameters;
    /* Gentle ramps: a footprint holds few values, and those are unlike the rest of the image. */
    struct texture texture = chain_for(p);
    texture.pattern = (struct pattern){.kind = PATTERN_RAMP,
                                       .low = {0.1f, 0.35f, 0.62f, 0.8f},
                                       .high = {0.2f, 0.45f, 0.65f, 0.88f}};
    use_pixel_coordinates(list);
    const struct shown_image image = make_on_unit(list, p->unit, &texture);
    set_degree(list, p, p->degree);
    struct slope slope = p->view->slope;
    slope.center[0] = slope.center[1] = slope.center[2] = 0.43f;
    draw_slope(list, whole_image(list), image, slope, 0);
    gl_CheckImage(list);
}

/* Stripes two texels wide that run along `axis`, averaged in the smaller levels as a box filter
 * would. */
static void paint_stripes(const void *data, const int size[3], const int at[3], float rgba[4])
{
    const int across = 1 - *(const int *)data;
    const int width = size[across] / 8;
    const float light = width == 0 ? 0.5f : (float)(at[across] / width % 2);
    for (int i = 0; i < 4; i++)
        rgba[i] = 0.1f + 0.05f * (float)i + 0.7f * light;
}

/* The surface is squeezed along the stripes, so that an isotropic filter blurs them away. */
static void build_sharper(struct call_list *list, const void *parameters)
{
    const struct anisotropy_case *p = parameters;
    struct texture texture = chain_for(p);
    texture.pattern = (struct pattern){.paint = paint_stripes, .data = &p->axis};
    texture.wrap[0] = texture.wrap[1] = 0;
    use_pixel_coordinates(list);
    const struct shown_image image = make_on_unit(list, p->unit, &texture);
    struct slope slope = {.center = {0.43f, 0.43f}};
    slope.per_y[p->axis] = 3.9f;
    slope.per_x[1 - p->axis] = 0.11f;
    draw_slope(list, whole_image(list), image, slope, 0);
    gl_CheckImage(list);
    set_degree(list, p, p->degree);
    draw_slope(list, whole_image(list), image, slope, 0);
    gl_CheckSharper(list);
}

static void add_parameters(struct suite *suite, struct anisotropy_case p)
{
    static const double degrees[] = {1, 2, 1.75, 0, -2, 0.99};
    FOR_EACH (spelling, spellings) {
        FOR_EACH (degree, degrees) {
            p.spelling = *spelling;
            p.degree = *degree;
            if (p.degree == (int)p.degree || p.spelling[0] == 'f')
                ADD_CASE(suite, build_parameter, p, "anisotropy.parameter.%s.%s.%s",
                         p.target->label, number_label(p.degree).text, p.spelling);
        }
    }
}

static void add_draws(struct suite *suite, struct anisotropy_case p)
{
    static const double degrees[] = {2, 16};
    const char *filter = ref_enum_name(p.filter);
    for (p.axis = 0; p.axis < p.target->dimensions; p.axis++)
        ADD_CASE(suite, build_isotropic, p, "anisotropy.one.%s.%s.unit%d.%c", p.target->label,
                 filter, p.unit, "str"[p.axis]);
    FOR_EACH (degree, degrees) {
        p.degree = *degree;
        FOR_EACH (view, views) {
            p.view = view;
            ADD_CASE(suite, build_footprint, p, "anisotropy.footprint.%s.%s.unit%d.degree%g.%s",
                     p.target->label, filter, p.unit, p.degree, view->label);
        }
        if (p.target->name == GL_TEXTURE_2D && p.filter == GL_LINEAR_MIPMAP_LINEAR)
            for (p.axis = 0; p.axis < 2; p.axis++)
                ADD_CASE(suite, build_sharper, p, "anisotropy.sharper.unit%d.degree%g.long_in_%c",
                         p.unit, p.degree, "st"[p.axis]);
    }
}

/* r lies below all texels on the left and above them on the right, so the footprint is no matter.
 */
static void build_comparison(struct call_list *list, const void *parameters)
{
    use_pixel_coordinates(list);
    make_texture(list, parameters);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    gl_TexParameterf(list, GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 2);
    for (int cell = 0; cell < 4; cell++)
        draw_mapped(
            list, grid_cell(list, 2, 2, cell), 0,
            map_slice(map_rect(0, 0, cell < 2 ? 0.7f : 5.3f, 0.9f), cell % 2 ? 0.9f : 0.1f));
    gl_CheckImage(list);
}

void generate_anisotropy(struct suite *suite)
{
    suite_add(suite, build_limit, NULL, 0, "anisotropy.limit.at_least_two");
    FOR_EACH (target, texture_targets) {
        struct anisotropy_case p = {.target = target, .spelling = "f"};
        add_parameters(suite, p);
        FOR_EACH (filter, min_filters) {
            p.filter = *filter;
            add_draws(suite, p);
        }
        p.unit = 1;
        add_draws(suite, p);
    }
    for (int i = 0; i < 2; i++) {
        const struct texture texture = {.internal_format = GL_DEPTH_COMPONENT,
                                        .mipmapped = true,
                                        .min_filter = i ? GL_LINEAR_MIPMAP_LINEAR : GL_NEAREST,
                                        .mag_filter = mag_filters[i],
                                        .pattern = pattern_between(0.3f, 0.7f)};
        ADD_CASE(suite, build_comparison, texture, "anisotropy.comparison.2d.%s",
                 ref_enum_name(texture.min_filter));
    }
}
