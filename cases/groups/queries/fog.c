/* The state of fog and of OpenGL ES's extensions for drawing: at first, and after each change. */
#include "cases/groups/queries/parts.h"
#include "cases/kit/parameters.h"
#include "cases/kit/probes.h"
#include "reference/es_names.h"

struct asked {
    const char *topic;
    GLenum arguments[2]; /* of the query */
    struct plain_call setter;
};

// clang-format off
#define SET(op, name, ...) {"fog", {GL_##name}, {REF_OP_##op, {GL_##name, __VA_ARGS__}}}
#define SWITCH(topic, op, name) {topic, {GL_##name}, {REF_OP_##op, {GL_##name}}}
#define MODE_OF_STR GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE
#define CROP GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES

static const struct asked states[] = {
    SWITCH("fog", Enable, FOG),
    SET(Fogf, FOG_MODE, GL_EXP2), SET(Fogiv, FOG_MODE, GL_LINEAR), SET(Fogx, FOG_MODE, GL_LINEAR),
    SET(Fogf, FOG_DENSITY, 2.75), SET(Fogi, FOG_DENSITY, 3), SET(Fogxv, FOG_DENSITY, 0.25),
    SET(Fogfv, FOG_START, -1.75), SET(Fogiv, FOG_START, -6), SET(Fogx, FOG_START, 7.25),
    SET(Fogf, FOG_END, 300.25), SET(Fogi, FOG_END, 70000), SET(Fogx, FOG_END, -2.75),
    SET(Fogfv, FOG_COLOR, 0.25, 1.5, -0.5, 0.75), SET(Fogiv, FOG_COLOR, 0.5, 0.125, 1, 0.75),
    SET(Fogxv, FOG_COLOR, 0.75, 0, 0.25, 0.5),
    SET(Fogf, FOG_INDEX, 1),
    SET(Fogi, FOG_COORD_SRC, GL_FOG_COORD),
    SET(Hint, FOG_HINT, GL_NICEST),
    {"fog", {GL_CURRENT_FOG_COORD}, {REF_OP_FogCoordf, {-2.75}}},
    SWITCH("fog", EnableClientState, FOG_COORD_ARRAY),
    SWITCH("es", EnableClientState, POINT_SIZE_ARRAY_OES),
    SWITCH("es", Enable, TEXTURE_GEN_STR_OES),
    {"es", {MODE_OF_STR}, {REF_OP_TexGeni, {MODE_OF_STR, GL_NORMAL_MAP}}},
    {"es", {CROP}, {REF_OP_TexParameteriv, {CROP, 3, 0, -20, 70000}}},
};
// clang-format on

static void ask(struct call_list *list, const struct asked *state)
{
    const GLenum *arguments = state->arguments;
    if (arguments[1] == GL_TEXTURE_GEN_MODE) {
        gl_GetTexGeniv(list, arguments[0], arguments[1]);
        gl_GetTexGenfv(list, arguments[0], arguments[1]);
    } else if (arguments[1]) {
        gl_GetTexParameteriv(list, arguments[0], arguments[1]);
        gl_GetTexParameterfv(list, arguments[0], arguments[1]);
    } else {
        gl_GetFloatv(list, arguments[0]);
        gl_GetIntegerv(list, arguments[0]);
        gl_GetBooleanv(list, arguments[0]);
    }
    if (state->setter.op == REF_OP_Enable || state->setter.op == REF_OP_EnableClientState)
        gl_IsEnabled(list, arguments[0]);
}

static void build_changed(struct call_list *list, const void *parameters)
{
    const struct asked *state = parameters;
    list->draws_nothing = true;
    if (state->arguments[0] == GL_TEXTURE_2D)
        gl_BindTexture(list, GL_TEXTURE_2D, 1);
    append_plain_call(list, &state->setter);
    ask(list, state);
    if (ref_call_info(state->setter.op)->feature == REF_FEATURE_ES1)
        gl_GetFixedv(list, state->arguments[0]);
}

static void build_initial(struct call_list *list, const void *state)
{
    list->draws_nothing = true;
    list->fresh_context = true;
    ask(list, state);
}

void add_fog_queries(struct suite *suite)
{
    FOR_EACH (state, states) {
        const GLenum pname = state->arguments[state->arguments[1] != 0];
        const char *name = ref_enum_name(pname);
        if (state == states || state[-1].arguments[0] != state->arguments[0])
            ADD_CASE(suite, build_initial, *state, "queries.%s.%s.initial", state->topic, name);
        ADD_CASE(suite, build_changed, *state, "queries.%s.%s.%s", state->topic, name,
                 ref_call_info(state->setter.op)->name);
    }
}
