/* OpenGL ES 1.1, 2.1.2 and 6.1: fixed-point parameters and queries. Numbers are scaled by 2^16 and
 * enums are not. The fixed-point matrix and vertex calls run beside their other spellings. */
#include "cases/groups/matrix/matrix.h"
#include "cases/kit/combiner.h"

struct fixed_case {
    const char *spelling;
    GLenum pname, value;
    int scale;
};

static void build_parameter(struct call_list *list, const void *parameters)
{
    const struct fixed_case *p = parameters;
    use_pixel_coordinates(list);
    const struct shown_image image = make_on_unit(
        list, 0, &(struct texture){.mipmapped = true, .min_filter = GL_LINEAR_MIPMAP_NEAREST});
    append_spelled(list, "TexParameter", p->spelling, NUMBERS(GL_TEXTURE_2D, p->pname, p->value));
    draw_survey(list, whole_image(list), image);
    gl_GetTexParameterxv(list, GL_TEXTURE_2D, p->pname);
    gl_CheckImage(list);
}

static void build_environment(struct call_list *list, const void *parameters)
{
    const struct fixed_case *p = parameters;
    use_pixel_coordinates(list);
    const struct shown_image image =
        make_on_unit(list, 0, &(struct texture){.pattern = pattern_between(0.05f, 0.6f)});
    append_call(list, REF_OP_Color4x, NUMBERS(0.35, 0.7, 0.2, 0.55));
    append_call(list, REF_OP_TexEnvxv,
                NUMBERS(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, 0.8, 0.15, 0.4, 0.3));
    if (p->scale)
        set_combiner(list,
                     &(struct combiner){
                         {{GL_MODULATE, {GL_CONSTANT, GL_TEXTURE}, .scale = p->scale},
                          {GL_SUBTRACT, {GL_PRIMARY_COLOR, GL_TEXTURE}, .scale = 4 / p->scale}}},
                     p->spelling);
    append_spelled(list, "TexEnv", p->spelling,
                   NUMBERS(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, p->value));
    draw_overview(list, whole_image(list), image);
    gl_GetTexEnvxv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE);
    gl_GetTexEnvxv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR);
    gl_GetTexEnvxv(list, GL_TEXTURE_ENV, GL_RGB_SCALE);
    gl_CheckImage(list);
}

static void build_queries(struct call_list *list, const void *parameters)
{
    (void)parameters;
    list->draws_nothing = true;
    gl_MatrixMode(list, GL_TEXTURE);
    append_call(list, REF_OP_Translatex, NUMBERS(0.25, -1.5, 3));
    append_call(list, REF_OP_MultiTexCoord4x, NUMBERS(GL_TEXTURE0, 0.5, -0.75, 2, 1.25));
    gl_GetFixedv(list, GL_TEXTURE_MATRIX);
    gl_GetFixedv(list, GL_CURRENT_TEXTURE_COORDS);
    gl_GetFixedv(list, GL_TEXTURE_STACK_DEPTH);
}

void add_fixed_point_calls(struct suite *suite)
{
    static const char *const suffixes[] = {"x", "xv"};
    static const GLenum settings[][2] = {
        {GL_TEXTURE_MIN_FILTER, GL_NEAREST},   {GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR},
        {GL_TEXTURE_MAG_FILTER, GL_LINEAR},    {GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE},
        {GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE}, {GL_GENERATE_MIPMAP, GL_TRUE},
    };
    FOR_EACH (suffix, suffixes) {
        FOR_EACH (setting, settings) {
            const struct fixed_case p = {*suffix, (*setting)[0], (*setting)[1]};
            ADD_CASE(suite, build_parameter, p, "matrix.fixed_point.%s.%s.%s",
                     ref_enum_name(p.pname), p.value == GL_TRUE ? "true" : ref_enum_name(p.value),
                     *suffix);
        }
        FOR_EACH (mode, env_modes) {
            const struct fixed_case p = {*suffix, .value = *mode};
            ADD_CASE(suite, build_environment, p, "matrix.fixed_point.env.%s.%s",
                     ref_enum_name(*mode), *suffix);
        }
        for (int scale = 1; scale <= 4; scale *= 2) {
            const struct fixed_case p = {*suffix, .value = GL_COMBINE, .scale = scale};
            ADD_CASE(suite, build_environment, p, "matrix.fixed_point.env.combine_x%d.%s", scale,
                     *suffix);
        }
    }
    suite_add(suite, build_queries, NULL, 0, "matrix.fixed_point.queries");
}
