/* 3.9 and 2.14.1: the secondary colour joins after texturing, whether it was given or lit. */
#include "cases/kit/combiner.h"
#include "cases/kit/covering.h"
#include "cases/kit/mesh.h"
#include "cases/kit/primitives.h"
#include "cases/kit/probes.h"
#include "cases/suite.h"

static const struct mapping secondary_colors = {
    {0.05f, 0.4f, 0.2f}, {0.3f, -0.15f, 0.2f}, {0.1f, -0.2f, -0.15f}};
static const GLenum environments[] = {GL_REPLACE, GL_MODULATE, GL_DECAL,
                                      GL_BLEND,   GL_ADD,      GL_COMBINE};

enum lamp { LAMP_DIRECTIONAL, LAMP_POINT, LAMP_ATTENUATED, LAMP_SPOT, LAMP_COUNT };
enum side { SIDE_FRONT, SIDE_BACK_ONE_SIDED, SIDE_BACK_TWO_SIDED, SIDE_COUNT };

struct sum_case {
    GLenum target, env; /* no target: no texture */
    int unit;
    bool sum, flat;
    enum form form;
    enum ref_op op;
    struct array_layout layout;
    enum submission submission;
    /* With lighting. */
    GLenum control, light, tracked;
    enum lamp lamp;
    enum side side;
    bool local_viewer;
};

static void set_up(struct call_list *list, const struct sum_case *p)
{
    if (p->target) {
        make_on_unit(
            list, p->unit,
            &(struct texture){.target = p->target, .pattern = pattern_between(0.05f, 0.6f)});
        set_env_color(list, 1);
        if (p->env == GL_COMBINE)
            set_combiner(list, &busy_combiner, "i");
        else
            set_env_mode(list, p->env);
    }
    if (p->sum)
        gl_Enable(list, GL_COLOR_SUM);
    if (p->flat)
        gl_ShadeModel(list, GL_FLAT);
}

static void build_given(struct call_list *list, const void *parameters)
{
    const struct sum_case *p = parameters;
    const struct mapping colors = color_gradient(1);
    const struct mapping coordinates = map_overview(p->target, 0);
    struct quad quad = {whole_image(list), .color = &colors};
    quad.coordinates[p->unit] = &coordinates;
    use_pixel_coordinates(list);
    set_up(list, p);
    if (p->layout.type) {
        enable_quad_arrays(list, &quad);
        point_array(list, GL_SECONDARY_COLOR_ARRAY, &secondary_colors, p->layout);
        struct array_layout with_alpha = p->layout;
        with_alpha.size += p->layout.padding;
        point_array(list, GL_COLOR_ARRAY, &colors, with_alpha);
        gl_EnableClientState(list, GL_SECONDARY_COLOR_ARRAY);
        submit_arrays(list, p->submission);
    } else {
        if (is_spelling_of(p->op, "SecondaryColor"))
            append_call(list, p->op, NUMBERS(0.45, 0.1, 0.28));
        else
            quad.secondary_color = &secondary_colors;
        draw_form(list, &quad, p->form);
    }
    gl_CheckImage(list);
}

/* The secondary colour is clamped before the sum, the textured colour too, and then the sum. */
static void build_clamping(struct call_list *list, const void *parameters)
{
    static const struct mapping beyond_range = {{-0.5f, 1.5f, 0.1f}, {1, -2, 0.8f}};
    const struct sum_case *p = parameters;
    const struct mapping colors = color_gradient(3);
    const struct mapping coordinates = map_overview(p->target, 0);
    use_pixel_coordinates(list);
    set_up(list, p);
    draw_quad(list, &(struct quad){whole_image(list), {&coordinates}, &colors, &beyond_range});
    gl_CheckImage(list);
}

static void set_lamp(struct call_list *list, GLenum light, enum lamp lamp)
{
    gl_Lightfv(list, light, GL_AMBIENT, (const float[]){0.1f, 0.25f, 0.15f, 1});
    gl_Lightfv(list, light, GL_DIFFUSE, (const float[]){0.9f, 0.6f, 0.75f, 1});
    gl_Lightfv(list, light, GL_SPECULAR, (const float[]){0.7f, 0.95f, 0.8f, 1});
    gl_Lightfv(list, light, GL_POSITION,
               (const float[]){0.4f, 0.3f, 0.9f, lamp == LAMP_DIRECTIONAL ? 0 : 1});
    if (lamp == LAMP_ATTENUATED) {
        gl_Lightf(list, light, GL_CONSTANT_ATTENUATION, 0.5f);
        gl_Lightf(list, light, GL_LINEAR_ATTENUATION, 0.15f);
        gl_Lightf(list, light, GL_QUADRATIC_ATTENUATION, 0.06f);
    } else if (lamp == LAMP_SPOT) {
        gl_Lightfv(list, light, GL_SPOT_DIRECTION, (const float[]){0.05f, -0.1f, -1});
        gl_Lightf(list, light, GL_SPOT_EXPONENT, 6);
        gl_Lightf(list, light, GL_SPOT_CUTOFF, 21);
    }
    gl_Enable(list, light);
}

static void set_materials(struct call_list *list)
{
    gl_Materialfv(list, GL_FRONT, GL_AMBIENT, (const float[]){0.5f, 0.3f, 0.7f, 1});
    gl_Materialfv(list, GL_FRONT, GL_DIFFUSE, (const float[]){0.4f, 0.8f, 0.55f, 0.7f});
    gl_Materialfv(list, GL_FRONT, GL_SPECULAR, (const float[]){0.6f, 0.3f, 0.45f, 0.2f});
    gl_Materialfv(list, GL_BACK, GL_AMBIENT_AND_DIFFUSE, (const float[]){0.7f, 0.3f, 0.2f, 0.4f});
    gl_Materialfv(list, GL_BACK, GL_SPECULAR, (const float[]){0.2f, 0.5f, 0.35f, 0.9f});
    gl_Materialfv(list, GL_FRONT_AND_BACK, GL_EMISSION, (const float[]){0.08f, 0.02f, 0.12f, 1});
    gl_Materialf(list, GL_FRONT, GL_SHININESS, 7);
    gl_Materialf(list, GL_BACK, GL_SHININESS, 3);
}

static void send_color(struct call_list *list, const struct mesh_vertex *vertex)
{
    gl_Color4f(list, 0.1f + 0.4f * vertex->s, 0.45f - 0.3f * vertex->t, 0.25f, 0.85f);
}

/* With lighting on, the sum is made whatever COLOR_SUM says, and a given secondary colour is
 * not used. */
static void build_lit(struct call_list *list, const void *parameters)
{
    const struct sum_case *p = parameters;
    use_dome_view(list);
    set_up(list, p);
    if (p->sum)
        gl_SecondaryColor3f(list, 0.3f, 0.1f, 0.2f);
    gl_Enable(list, GL_LIGHTING);
    gl_Enable(list, GL_NORMALIZE);
    if (p->control)
        gl_LightModeli(list, GL_LIGHT_MODEL_COLOR_CONTROL, (GLint)p->control);
    gl_LightModelfv(list, GL_LIGHT_MODEL_AMBIENT, (const float[]){0.15f, 0.1f, 0.05f, 1});
    if (p->local_viewer)
        gl_LightModeli(list, GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
    if (p->side == SIDE_BACK_TWO_SIDED)
        gl_LightModeli(list, GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    if (p->side != SIDE_FRONT)
        gl_FrontFace(list, GL_CW);
    set_lamp(list, p->light, p->lamp);
    set_materials(list);
    if (p->tracked) {
        gl_ColorMaterial(list, p->side == SIDE_BACK_TWO_SIDED ? GL_FRONT_AND_BACK : GL_FRONT,
                         p->tracked);
        gl_Enable(list, GL_COLOR_MATERIAL);
    }
    gl_LoadMatrixf(list, dome_poses[POSE_SCALED].matrix);
    draw_mesh(list, &(struct mesh){dome, 2, 2, p->side == SIDE_BACK_TWO_SIDED ? -1 : 1,
                                   1u << p->unit, .decorate = send_color});
    gl_CheckImage(list);
}

static const char *on_or_off(bool on)
{
    return on ? "on" : "off";
}

static void add_environments(struct suite *suite, GLenum env)
{
    const char *mode = ref_enum_name(env);
    struct sum_case p = {.env = env, .form = FORM_TRIANGLES, .light = GL_LIGHT0};
    FOR_EACH (target, texture_targets) {
        p.target = target->name;
        p.unit = (int)(target - texture_targets + env) % 2;
        p.sum = true;
        ADD_CASE(suite, build_given, p, "colorsum.given.%s.%s.unit%d.sum_on", mode, target->label,
                 p.unit);
    }
    p.target = GL_TEXTURE_2D;
    p.unit = 0;
    ADD_CASE(suite, build_clamping, p, "colorsum.clamping.%s", mode);
    p.sum = false;
    ADD_CASE(suite, build_given, p, "colorsum.given.%s.2d.unit0.sum_off", mode);
    for (int variant = 0; variant < 4; variant++) {
        p.sum = variant & 1;
        p.control = variant & 2 ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR;
        for (p.lamp = 0; p.lamp < LAMP_COUNT; p.lamp += LAMP_SPOT)
            ADD_CASE(suite, build_lit, p, "colorsum.lit.%s.%s.sum_%s.%s", mode,
                     ref_enum_name(p.control), on_or_off(p.sum), p.lamp ? "spot" : "directional");
    }
}

static void add_sources(struct suite *suite, struct sum_case p, const char *texture)
{
    static const GLenum types[] = {GL_BYTE, GL_UNSIGNED_BYTE, GL_SHORT, GL_UNSIGNED_SHORT,
                                   GL_INT,  GL_UNSIGNED_INT,  GL_FLOAT, GL_DOUBLE};
    struct sum_case shaded = p;
    for (shaded.form = 0; shaded.form < FORM_COUNT; shaded.form++) {
        for (int flat = 0; flat < (shaded.form < FORM_BITMAP ? 2 : 1); flat++) {
            shaded.flat = flat;
            ADD_CASE(suite, build_given, shaded, "colorsum.primitive.%s.%s.%s", texture,
                     form_label(shaded.form), flat ? "flat" : "smooth");
        }
    }
    for (p.op = 0; p.op < REF_OP_COUNT; p.op++)
        if (is_spelling_of(p.op, "SecondaryColor"))
            ADD_CASE(suite, build_given, p, "colorsum.spelling.%s.%s", texture,
                     ref_call_info(p.op)->name);
    FOR_EACH (type, types) {
        for (p.submission = 0; p.submission < SUBMISSION_COUNT; p.submission++) {
            const int padding = (p.submission + (p.target != 0)) % 2;
            p.layout = (struct array_layout){3, *type, padding, true,
                                             p.submission == SUBMIT_ELEMENT_BUFFER ? 4 : 0};
            ADD_CASE(suite, build_given, p, "colorsum.array.%s.%s.%s.%s", texture,
                     ref_enum_name(*type), padding ? "padded" : "tight",
                     submission_label(p.submission));
        }
    }
}

static void add_lighting(struct suite *suite, GLenum control)
{
    static const GLenum tracked[] = {GL_NONE,     GL_AMBIENT,  GL_DIFFUSE,
                                     GL_SPECULAR, GL_EMISSION, GL_AMBIENT_AND_DIFFUSE};
    static const char *const lamps[LAMP_COUNT] = {"directional", "point", "attenuated", "spot"};
    static const char *const sides[SIDE_COUNT] = {"front", "back", "back_two_sided"};
    const int sizes[] = {COUNT_OF(tracked), LAMP_COUNT, SIDE_COUNT, 2, 2};
    struct sum_case p = {GL_TEXTURE_2D, GL_MODULATE, .control = control, .light = GL_LIGHT0};
    for (struct covering pairs = COVER_PAIRS(sizes, NULL); covering_next(&pairs);) {
        p.tracked = tracked[pairs.row[0]];
        p.lamp = (enum lamp)pairs.row[1];
        p.side = (enum side)pairs.row[2];
        p.local_viewer = pairs.row[3];
        p.flat = pairs.row[4];
        ADD_CASE(suite, build_lit, p, "colorsum.lighting.%s.%s.%s.tracking_%s.%s_viewer.%s",
                 ref_enum_name(control), lamps[p.lamp], sides[p.side], ref_enum_name(p.tracked),
                 p.local_viewer ? "local" : "distant", p.flat ? "flat" : "smooth");
    }
}

void generate_colorsum(struct suite *suite)
{
    struct sum_case p = {.env = GL_MODULATE, .sum = true, .form = FORM_TRIANGLES};
    add_sources(suite, p, "untextured");
    p.target = GL_TEXTURE_2D;
    add_sources(suite, p, "textured");
    FOR_EACH (env, environments)
        add_environments(suite, *env);
    add_lighting(suite, GL_SINGLE_COLOR);
    add_lighting(suite, GL_SEPARATE_SPECULAR_COLOR);
    p = (struct sum_case){GL_TEXTURE_2D, GL_MODULATE, .light = GL_LIGHT0};
    ADD_CASE(suite, build_lit, p, "colorsum.lit.initial_control");
    p.control = GL_SEPARATE_SPECULAR_COLOR;
    for (p.light = GL_LIGHT1; p.light <= GL_LIGHT7; p.light++)
        ADD_CASE(suite, build_lit, p, "colorsum.lit.%s", ref_enum_name(p.light));
    p.light = GL_LIGHT0;
    p.target = 0;
    ADD_CASE(suite, build_lit, p, "colorsum.lit.untextured");
}
