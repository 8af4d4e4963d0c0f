/* GetTexParameter, GetTexEnv and GetTexGen: each spelling of the setter, read by each getter. */
#include "cases/kit/parameters.h"
#include "cases/groups/queries/parts.h"
#include "cases/kit/pixels.h"
#include "cases/kit/released.h"
#include "cases/kit/upload.h"

struct round_trip {
    const char *family; /* "TexEnv" for TexEnv and GetTexEnv */
    enum ref_op setter;
    GLenum target;
    struct parameter parameter;
    bool on_unit1;
};

static bool is_fixed(enum ref_op op)
{
    return ref_call_info(op)->feature == REF_FEATURE_ES1;
}

static void get_in_each_type(struct call_list *list, const struct round_trip *trip)
{
    const struct phrase getter = make_phrase("Get%s", trip->family);
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        if (is_released_spelling_of(op, getter.text) && (!is_fixed(op) || is_fixed(trip->setter)))
            append_plain_call(list,
                              &(struct plain_call){op, {trip->target, trip->parameter.pname}});
}

/* Before and after; and what is set on unit 1 does not show on unit 0. */
static void build_round_trip(struct call_list *list, const void *parameters)
{
    const struct round_trip *trip = parameters;
    list->draws_nothing = true;
    if (trip->on_unit1)
        gl_ActiveTexture(list, GL_TEXTURE1);
    if (is_spelling_of(trip->setter, "TexParameter"))
        gl_BindTexture(list, trip->target, 1);
    get_in_each_type(list, trip);
    set_parameter(list, trip->setter, trip->target, &trip->parameter);
    get_in_each_type(list, trip);
    if (trip->on_unit1) {
        gl_ActiveTexture(list, GL_TEXTURE0);
        get_in_each_type(list, trip);
    }
}

static struct phrase value_label(const struct parameter *parameter)
{
    const bool named =
        ref_enum_info(REF_GROUP_GENERAL, parameter->pname)->value_type == REF_VALUE_ENUM;
    return make_phrase("%s.%s", ref_enum_name(parameter->pname),
                       named ? ref_enum_name((GLenum)parameter->values[0])
                             : number_label(parameter->values[0]).text);
}

enum spread {
    ONE_SPELLING = 0,
    EVERY_SPELLING = 1 << 0, /* of the desktop */
    FIXED_POINT = 1 << 1,
    UNIT1 = 1 << 2,
};

static void add_trips(struct suite *suite, const char *family, GLenum target,
                      const struct parameter *parameter, unsigned spread)
{
    bool first = true;
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
        if (!is_released_spelling_of(op, family) || !can_set(op, parameter) ||
            !(first || spread & (is_fixed(op) ? FIXED_POINT : EVERY_SPELLING)))
            continue;
        for (int unit = 0; unit <= (first && spread & UNIT1); unit++) {
            const struct round_trip trip = {family, op, target, *parameter, unit};
            ADD_CASE(suite, build_round_trip, trip, "queries.%s.%s.%s%s", ref_call_info(op)->name,
                     ref_enum_name(target), value_label(parameter).text, unit ? ".unit1" : "");
        }
        first = false;
    }
}

void add_round_trips(struct suite *suite, const char *family, GLenum target,
                     const struct parameter *parameter)
{
    add_trips(suite, family, target, parameter, EVERY_SPELLING | UNIT1);
}

/* `values` ends with 0. */
static void add_values(struct suite *suite, const char *family, GLenum target, GLenum pname,
                       const GLenum *values, unsigned first_spread)
{
    for (int i = 0; values[i]; i++)
        add_trips(suite, family, target, &(struct parameter){pname, {values[i]}},
                  i ? ONE_SPELLING : first_spread);
}

static void add_texture_parameters(struct suite *suite)
{
    /* Rounded for an integer query, or clamped when set. */
    static const struct parameter others[] = {
        {GL_TEXTURE_MIN_LOD, {1.75}},
        {GL_TEXTURE_MIN_LOD, {-2.75}},
        {GL_TEXTURE_MAX_LOD, {3.25}},
        {GL_TEXTURE_MAX_LOD, {-5000}},
        {GL_TEXTURE_LOD_BIAS, {0.75}},
        {GL_TEXTURE_BASE_LEVEL, {900}},
        {GL_TEXTURE_MAX_LEVEL, {0}},
        {GL_TEXTURE_PRIORITY, {1.5}},
        {GL_TEXTURE_PRIORITY, {-0.5}},
        {GL_TEXTURE_BORDER_COLOR, {1, 0, 0.5, 1}},
        {GL_TEXTURE_MAX_ANISOTROPY_EXT, {1.75}},
    };
    for (int target = 0; target < TARGET_COUNT; target++) {
        for (int i = 0; i < TEXTURE_PARAMETER_COUNT; i++) {
            const GLenum pname = texture_parameters[i].pname;
            const bool in_es = target == 1 && (i < 3 || pname == GL_GENERATE_MIPMAP);
            add_trips(suite, "TexParameter", texture_targets[target].name, &texture_parameters[i],
                      EVERY_SPELLING | (target == 1 ? UNIT1 : 0) | (in_es ? FIXED_POINT : 0));
        }
    }
    for (size_t i = 0; i < COUNT_OF(others); i++)
        add_trips(suite, "TexParameter", GL_TEXTURE_2D, &others[i], EVERY_SPELLING);
    static const GLenum lists[][8] = {
        {GL_TEXTURE_MIN_FILTER, GL_NEAREST, GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST,
         GL_LINEAR_MIPMAP_LINEAR},
        {GL_TEXTURE_WRAP_S, GL_CLAMP, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT},
        {GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT},
        {GL_TEXTURE_WRAP_R, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER},
        {GL_DEPTH_TEXTURE_MODE, GL_INTENSITY},
        {GL_TEXTURE_COMPARE_FUNC, GL_NEVER, GL_LESS, GL_EQUAL, GL_GREATER, GL_NOTEQUAL, GL_ALWAYS},
    };
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        add_values(suite, "TexParameter", GL_TEXTURE_2D, lists[i][0], &lists[i][1], ONE_SPELLING);
}

static void add_environment(struct suite *suite)
{
    const unsigned all = EVERY_SPELLING | FIXED_POINT | UNIT1;
    static const GLenum lists[][9] = {
        {GL_TEXTURE_ENV_MODE, GL_DECAL, GL_REPLACE, GL_BLEND, GL_ADD, GL_COMBINE},
        {GL_COMBINE_RGB, GL_INTERPOLATE, GL_REPLACE, GL_ADD, GL_ADD_SIGNED, GL_SUBTRACT,
         GL_DOT3_RGB, GL_DOT3_RGBA},
        {GL_COMBINE_ALPHA, GL_SUBTRACT, GL_REPLACE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE},
    };
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        add_values(suite, "TexEnv", GL_TEXTURE_ENV, lists[i][0], &lists[i][1], all);
    for (GLenum n = 0; n < 3; n++) {
        const GLenum sources[] = {GL_PRIMARY_COLOR, n ? GL_TEXTURE : GL_CONSTANT, GL_TEXTURE1, 0};
        const GLenum operands[] = {GL_ONE_MINUS_SRC_COLOR, n < 2 ? GL_SRC_ALPHA : GL_SRC_COLOR,
                                   GL_ONE_MINUS_SRC_ALPHA, 0};
        add_values(suite, "TexEnv", GL_TEXTURE_ENV, GL_SRC0_RGB + n, sources, all);
        add_values(suite, "TexEnv", GL_TEXTURE_ENV, GL_SRC0_ALPHA + n, sources, all);
        add_values(suite, "TexEnv", GL_TEXTURE_ENV, GL_OPERAND0_RGB + n, operands, all);
        add_values(suite, "TexEnv", GL_TEXTURE_ENV, GL_OPERAND0_ALPHA + n, &operands[2], all);
    }
    static const struct parameter numbers[] = {
        {GL_TEXTURE_ENV_COLOR, {0.75, 0.125, 1, 0.5}},
        {GL_RGB_SCALE, {2}},
        {GL_RGB_SCALE, {4}},
        {GL_ALPHA_SCALE, {2}},
        {GL_ALPHA_SCALE, {4}},
    };
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        add_trips(suite, "TexEnv", GL_TEXTURE_ENV, &numbers[i], all);
    add_trips(suite, "TexEnv", GL_POINT_SPRITE, &(struct parameter){GL_COORD_REPLACE, {GL_TRUE}},
              all);
    add_trips(suite, "TexEnv", GL_TEXTURE_FILTER_CONTROL,
              &(struct parameter){GL_TEXTURE_LOD_BIAS, {-1}}, EVERY_SPELLING | UNIT1);
    add_trips(suite, "TexEnv", GL_TEXTURE_FILTER_CONTROL,
              &(struct parameter){GL_TEXTURE_LOD_BIAS, {1.25}}, EVERY_SPELLING);
}

/* An eye plane comes back in the eye coordinates of the moment it was given; an object plane as it
 * was. */
static void build_transformed_plane(struct call_list *list, const void *parameters)
{
    list->draws_nothing = true;
    gl_Translatef(list, 2, -1, 4);
    gl_Scalef(list, 2, 0.5f, -4);
    build_round_trip(list, parameters);
    gl_LoadIdentity(list);
    get_in_each_type(list, parameters);
}

static void add_generation(struct suite *suite, GLenum coordinate)
{
    static const GLenum modes[] = {GL_OBJECT_LINEAR, GL_NORMAL_MAP, GL_REFLECTION_MAP,
                                   GL_SPHERE_MAP};
    const int mode_count = coordinate == GL_Q ? 1 : coordinate == GL_R ? 3 : 4;
    for (int i = 0; i < mode_count; i++)
        add_trips(suite, "TexGen", coordinate, &(struct parameter){GL_TEXTURE_GEN_MODE, {modes[i]}},
                  i ? ONE_SPELLING : EVERY_SPELLING | UNIT1);
    for (GLenum plane = GL_OBJECT_PLANE; plane <= GL_EYE_PLANE; plane++) {
        const struct parameter whole = {plane, {2, -3, 8, 5}};
        add_trips(suite, "TexGen", coordinate, &whole, EVERY_SPELLING | UNIT1);
        add_trips(suite, "TexGen", coordinate,
                  &(struct parameter){plane, {0.75, -1.75, 2.25, -0.25}}, EVERY_SPELLING);
        const struct round_trip trip = {"TexGen", REF_OP_TexGenfv, coordinate, whole};
        ADD_CASE(suite, build_transformed_plane, trip, "queries.texgenfv.%s.%s.under_modelview",
                 ref_enum_name(coordinate), ref_enum_name(plane));
    }
}

void add_parameter_queries(struct suite *suite)
{
    add_texture_parameters(suite);
    add_environment(suite);
    for (GLenum coordinate = GL_S; coordinate <= GL_Q; coordinate++)
        add_generation(suite, coordinate);
}
