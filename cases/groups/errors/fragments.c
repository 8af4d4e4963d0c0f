/* A wrong call about the per-fragment operations leaves all that it would have set. */
#include "cases/groups/errors/parts.h"
#include "cases/kit/parameters.h"
#include "cases/kit/probes.h"

enum { MOST_ARGUMENTS = 4 };

/* `first` is set, and then `second` is refused: with one wrong argument, or between Begin and End.
 */
// clang-format off
static const struct setter {
    enum ref_op op;
    double first[MOST_ARGUMENTS], second[MOST_ARGUMENTS];
    GLenum pnames[MOST_ARGUMENTS];
} setters[] = {
    {REF_OP_Scissor, {1, 2, 3, 4}, {5, 6, 7, 8}, {GL_SCISSOR_BOX}},
    {REF_OP_AlphaFunc, {GL_LESS, 0.25}, {GL_GEQUAL, 0.75}, {GL_ALPHA_TEST_FUNC, GL_ALPHA_TEST_REF}},
    {REF_OP_StencilFunc, {GL_LESS, 0, 3}, {GL_EQUAL, 1, 5},
     {GL_STENCIL_FUNC, GL_STENCIL_REF, GL_STENCIL_VALUE_MASK}},
    {REF_OP_StencilFuncSeparate, {GL_BACK, GL_LESS, 0, 3}, {GL_BACK, GL_EQUAL, 1, 5},
     {GL_STENCIL_BACK_FUNC, GL_STENCIL_BACK_REF, GL_STENCIL_BACK_VALUE_MASK, GL_STENCIL_FUNC}},
    {REF_OP_StencilOp, {GL_INCR, GL_DECR, GL_INVERT}, {GL_ZERO, GL_REPLACE, GL_INCR},
     {GL_STENCIL_FAIL, GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_PASS_DEPTH_PASS}},
    {REF_OP_StencilOpSeparate, {GL_BACK, GL_INCR, GL_DECR, GL_INVERT}, {GL_BACK, GL_ZERO, GL_REPLACE, GL_INCR},
     {GL_STENCIL_BACK_FAIL, GL_STENCIL_BACK_PASS_DEPTH_FAIL, GL_STENCIL_BACK_PASS_DEPTH_PASS, GL_STENCIL_FAIL}},
    {REF_OP_StencilMask, {3}, {5}, {GL_STENCIL_WRITEMASK}},
    {REF_OP_StencilMaskSeparate, {GL_BACK, 3}, {GL_BACK, 5}, {GL_STENCIL_BACK_WRITEMASK}},
    {REF_OP_ClearStencil, {1}, {0}, {GL_STENCIL_CLEAR_VALUE}},
    {REF_OP_BlendFunc, {GL_SRC_ALPHA, GL_ONE}, {GL_DST_COLOR, GL_SRC_COLOR}, {GL_BLEND_SRC, GL_BLEND_DST}},
    {REF_OP_BlendFuncSeparate, {GL_SRC_ALPHA, GL_ONE, GL_ZERO, GL_DST_ALPHA},
     {GL_DST_COLOR, GL_SRC_COLOR, GL_DST_ALPHA, GL_ONE},
     {GL_BLEND_SRC_RGB, GL_BLEND_DST_RGB, GL_BLEND_SRC_ALPHA, GL_BLEND_DST_ALPHA}},
    {REF_OP_BlendEquation, {GL_FUNC_SUBTRACT}, {GL_FUNC_REVERSE_SUBTRACT}, {GL_BLEND_EQUATION}},
    {REF_OP_BlendEquationSeparate, {GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT}, {GL_FUNC_ADD, GL_FUNC_SUBTRACT},
     {GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA}},
    {REF_OP_BlendColor, {0.25, 0.5, 0.75, 1}, {1, 0, 0.5, 0.25}, {GL_BLEND_COLOR}},
    {REF_OP_LogicOp, {GL_XOR}, {GL_NAND}, {GL_LOGIC_OP_MODE}},
    {REF_OP_ColorMask, {GL_TRUE, GL_FALSE}, {GL_FALSE, GL_TRUE, GL_TRUE}, {GL_COLOR_WRITEMASK}},
};
// clang-format on

enum { INSIDE_BEGIN = -1 };

struct refusal {
    const struct setter *setter;
    int argument; /* or INSIDE_BEGIN */
};

static void build(struct call_list *list, const void *parameters)
{
    const struct refusal *p = parameters;
    const struct setter *setter = p->setter;
    struct plain_call first = {setter->op}, second = {setter->op};
    for (int i = 0; i < MOST_ARGUMENTS; i++) {
        const double wrong = setter->op == REF_OP_Scissor ? -1 : WRONG_ENUM;
        first.numbers[i] = setter->first[i];
        second.numbers[i] = i == p->argument ? wrong : setter->second[i];
    }
    list->draws_nothing = true;
    append_plain_call(list, &first);
    if (p->argument == INSIDE_BEGIN)
        gl_Begin(list, GL_POINTS);
    append_plain_call(list, &second);
    if (p->argument == INSIDE_BEGIN)
        gl_End(list);
    gl_GetError(list);
    FOR_EACH (pname, setter->pnames)
        if (*pname)
            gl_GetFloatv(list, *pname);
}

void add_fragment_errors(struct suite *suite)
{
    FOR_EACH (setter, setters) {
        const struct ref_call_info *info = ref_call_info(setter->op);
        struct refusal p = {setter, INSIDE_BEGIN};
        ADD_CASE(suite, build, p, "errors.begin_end.%s", info->name);
        for (p.argument = 0; p.argument < info->arg_count; p.argument++)
            if (info->args[p.argument].kind == REF_ARG_ENUM ||
                (setter->op == REF_OP_Scissor && p.argument >= ref_arg_named(setter->op, "width")))
                ADD_CASE(suite, build, p, "errors.fragments.%s.%s", info->name,
                         info->args[p.argument].name);
    }
}
