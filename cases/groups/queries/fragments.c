/* The state of the per-fragment operations (tables 6.24 to 6.26): initial, and after each setter.
 */
#include "cases/groups/queries/parts.h"
#include "cases/kit/parameters.h"
#include "cases/kit/probes.h"

// clang-format off
#define ENABLE(label, name) {label, {REF_OP_Enable, {GL_##name}}, {GL_##name}}
#define BACK_TEST GL_STENCIL_BACK_FUNC, GL_STENCIL_BACK_REF, GL_STENCIL_BACK_VALUE_MASK
#define FRONT_OPS GL_STENCIL_FAIL, GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_PASS_DEPTH_PASS
#define BACK_OPS GL_STENCIL_BACK_FAIL, GL_STENCIL_BACK_PASS_DEPTH_FAIL, GL_STENCIL_BACK_PASS_DEPTH_PASS

static const struct setting {
    const char *label;
    struct plain_call call;
    GLenum pnames[6];
    bool has_no_initial; /* of its own: an earlier row has it, or it depends on the driver */
} settings[] = {
    ENABLE("scissor_test", SCISSOR_TEST), ENABLE("alpha_test", ALPHA_TEST),
    ENABLE("stencil_test", STENCIL_TEST), ENABLE("blend", BLEND),
    ENABLE("color_logic_op", COLOR_LOGIC_OP),
    {"scissor", {REF_OP_Scissor, {-3, 5, 17, 0}}, {GL_SCISSOR_BOX}},
    {"alpha_func", {REF_OP_AlphaFunc, {GL_GEQUAL, 0.25}}, {GL_ALPHA_TEST_FUNC, GL_ALPHA_TEST_REF}},
    {"alpha_func.below_range", {REF_OP_AlphaFunc, {GL_LESS, -2}}, {GL_ALPHA_TEST_REF}, true},
    {"stencil_func", {REF_OP_StencilFunc, {GL_LEQUAL, 1, 1}}, {GL_STENCIL_FUNC, GL_STENCIL_REF}},
    {"stencil_func.mask", {REF_OP_StencilFunc, {GL_LESS, 0, 0x5A}}, {GL_STENCIL_VALUE_MASK}, true},
    {"stencil_func.both_faces", {REF_OP_StencilFunc, {GL_EQUAL, 1, 0x33}}, {BACK_TEST}, true},
    {"stencil_func.back", {REF_OP_StencilFuncSeparate, {GL_BACK, GL_GREATER, 1, 0x71}},
     {BACK_TEST, GL_STENCIL_FUNC, GL_STENCIL_REF}, true},
    {"stencil_op", {REF_OP_StencilOp, {GL_INCR, GL_INVERT, GL_ZERO}}, {FRONT_OPS}},
    {"stencil_op.front", {REF_OP_StencilOpSeparate, {GL_FRONT, GL_DECR, GL_REPLACE, GL_INCR_WRAP}},
     {FRONT_OPS, BACK_OPS}},
    {"stencil_op.back", {REF_OP_StencilOpSeparate, {GL_BACK, GL_ZERO, GL_DECR_WRAP, GL_INVERT}},
     {FRONT_OPS, BACK_OPS}, true},
    {"stencil_mask", {REF_OP_StencilMask, {0x6C}}, {GL_STENCIL_WRITEMASK}, true},
    {"stencil_mask.back", {REF_OP_StencilMaskSeparate, {GL_BACK, 0x1D}}, {GL_STENCIL_BACK_WRITEMASK}, true},
    {"clear_stencil", {REF_OP_ClearStencil, {1}}, {GL_STENCIL_CLEAR_VALUE}},
    {"blend_func", {REF_OP_BlendFunc, {GL_DST_COLOR, GL_SRC_ALPHA}}, {GL_BLEND_SRC, GL_BLEND_DST}},
    {"blend_func.both_halves", {REF_OP_BlendFunc, {GL_SRC_ALPHA_SATURATE, GL_ONE}},
     {GL_BLEND_SRC_RGB, GL_BLEND_DST_RGB, GL_BLEND_SRC_ALPHA, GL_BLEND_DST_ALPHA}},
    {"blend_func.separate", {REF_OP_BlendFuncSeparate, {GL_DST_ALPHA, GL_SRC_COLOR, GL_ZERO, GL_SRC_ALPHA}},
     {GL_BLEND_SRC_RGB, GL_BLEND_DST_RGB, GL_BLEND_SRC_ALPHA, GL_BLEND_DST_ALPHA}, true},
    {"blend_equation", {REF_OP_BlendEquation, {GL_FUNC_SUBTRACT}}, {GL_BLEND_EQUATION}},
    {"blend_equation.separate", {REF_OP_BlendEquationSeparate, {GL_FUNC_REVERSE_SUBTRACT, GL_FUNC_SUBTRACT}},
     {GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA}},
    {"blend_color", {REF_OP_BlendColor, {0.25, 0, 1, 0.75}}, {GL_BLEND_COLOR}},
    {"logic_op", {REF_OP_LogicOp, {GL_OR_REVERSE}}, {GL_LOGIC_OP_MODE}},
    {"color_mask", {REF_OP_ColorMask, {GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE}}, {GL_COLOR_WRITEMASK}},
};
// clang-format on

static void get_all(struct call_list *list, const struct setting *setting)
{
    static const enum ref_op getters[] = {REF_OP_GetBooleanv, REF_OP_GetIntegerv, REF_OP_GetFloatv};
    FOR_EACH (pname, setting->pnames)
        for (size_t i = 0; *pname && i < COUNT_OF(getters); i++)
            append_plain_call(list, &(struct plain_call){getters[i], {*pname}});
    if (setting->call.op == REF_OP_Enable)
        gl_IsEnabled(list, setting->pnames[0]);
}

static void build(struct call_list *list, const void *parameters)
{
    const struct setting *setting = parameters;
    list->draws_nothing = true;
    list->fresh_context = !setting->has_no_initial;
    if (!setting->has_no_initial)
        get_all(list, setting);
    append_plain_call(list, &setting->call);
    get_all(list, setting);
}

void add_fragment_queries(struct suite *suite)
{
    FOR_EACH (setting, settings)
        ADD_CASE(suite, build, *setting, "queries.fragments.%s", setting->label);
}
