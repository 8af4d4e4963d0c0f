#include "reference/raster/fragment_state.h"

#include <string.h>

#include "reference/query/answer.h"
#include "reference/raster/target.h"
#include "reference/variables.h"

static bool takes_face(enum ref_op op)
{
    return op == REF_OP_StencilFuncSeparate || op == REF_OP_StencilOpSeparate ||
           op == REF_OP_StencilMaskSeparate;
}

bool is_separate_spelling(enum ref_op op)
{
    return takes_face(op) || op == REF_OP_BlendFuncSeparate || op == REF_OP_BlendEquationSeparate;
}

bool names_separate_rows(const struct ref_call *call)
{
    return takes_face(call->op) ? call->args[0].u == GL_BACK : is_separate_spelling(call->op);
}

/* The front rows belong to the plain spelling, and the back rows to the separate one. */
static void set_stencil_faces(struct ref_context *context, const struct ref_call *call,
                              enum ref_op plain, enum ref_op separate)
{
    const GLenum face = call->op == separate ? call->args[0].u : GL_FRONT_AND_BACK;
    if (!require(context, IS_ONE_OF(face, GL_FRONT, GL_BACK, GL_FRONT_AND_BACK), GL_INVALID_ENUM))
        return;
    struct ref_call front = {plain};
    struct ref_call back = {separate, {{.u = GL_BACK}}};
    for (int i = 0; i < ref_call_info(plain)->arg_count; i++)
        front.args[i] = back.args[i + 1] = call->args[i + (call->op == separate)];
    if (face != GL_BACK)
        set_variables(context, &front);
    if (face != GL_FRONT && !context->rejected)
        set_variables(context, &back);
}

void gl_stencil_func(struct ref_context *context, const struct ref_call *call)
{
    set_stencil_faces(context, call, REF_OP_StencilFunc, REF_OP_StencilFuncSeparate);
}

void gl_stencil_op(struct ref_context *context, const struct ref_call *call)
{
    set_stencil_faces(context, call, REF_OP_StencilOp, REF_OP_StencilOpSeparate);
}

void gl_stencil_mask(struct ref_context *context, const struct ref_call *call)
{
    set_stencil_faces(context, call, REF_OP_StencilMask, REF_OP_StencilMaskSeparate);
}

void gl_blend_func(struct ref_context *context, const struct ref_call *call)
{
    struct blend_state *blend = &context->state.fragment.blend;
    set_variables(context, call);
    if (call->op == REF_OP_BlendFunc && !context->rejected) {
        blend->source[1] = blend->source[0];
        blend->destination[1] = blend->destination[0];
    }
}

void gl_blend_equation(struct ref_context *context, const struct ref_call *call)
{
    struct blend_state *blend = &context->state.fragment.blend;
    set_variables(context, call);
    if (call->op == REF_OP_BlendEquation && !context->rejected)
        blend->equation[1] = blend->equation[0];
}

// NOLINTBEGIN(readability-non-const-parameter): they have the type of ref_state.prepare
void prepare_scissor(struct ref_context *context, double *values)
{
    require(context, values[2] >= 0 && values[3] >= 0, GL_INVALID_VALUE);
}

/* ARB_blend_func_extended allows it, and a driver of any desktop version may have that. */
void prepare_destination_factor(struct ref_context *context, double *values)
{
    if (values[0] == GL_SRC_ALPHA_SATURATE && !context->config.limits.es)
        mark_undefined(context, "SRC_ALPHA_SATURATE as a destination factor, which only later "
                                "versions allow");
}
// NOLINTEND(readability-non-const-parameter)

void prepare_color_mask(struct ref_context *context, double *values)
{
    (void)context;
    for (int c = 0; c < 4; c++)
        values[c] = values[c] != 0;
}

/* No text says how many bits of a mask are kept, or whether it comes back signed. So only the bits
 * that the buffer has are judged. An answer that is clamped or rounded has lost even those. */
static void answer_mask(struct ref_context *context, const struct ref_call *call, uint32_t mask)
{
    const uint32_t bits = largest_stencil(context->draw_target->stencil_bits);
    const bool judging = context->answer && context->answer->size == sizeof(GLint);
    if (call->op != REF_OP_GetIntegerv && mask > bits) {
        answer_range(context, call, mask, INT32_MIN, 0x1p32);
        return;
    }
    GLint given = (GLint)mask;
    if (judging && call->op == REF_OP_GetIntegerv)
        memcpy(&given, context->answer->bytes, sizeof given);
    const bool agrees = !(((uint32_t)given ^ mask) & bits) && (mask > bits || given == (GLint)mask);
    const bool clamped = mask > INT32_MAX && given == INT32_MAX;
    answer_either(context, call, (GLint)mask, agrees || clamped ? given : (GLint)mask);
}

bool answer_fragment_state(struct ref_context *context, const struct ref_call *call,
                           const struct ref_state *row, const double *values)
{
    const uint32_t largest = largest_stencil(context->draw_target->stencil_bits);
    switch (row->name) {
    case GL_STENCIL_VALUE_MASK:
    case GL_STENCIL_BACK_VALUE_MASK:
    case GL_STENCIL_WRITEMASK:
    case GL_STENCIL_BACK_WRITEMASK:
        answer_mask(context, call, (uint32_t)values[0]);
        return true;
    /* These are clamped or masked when they are set, or when they are used. */
    case GL_STENCIL_REF:
    case GL_STENCIL_BACK_REF:
        answer_either(context, call, clamp(values[0], 0, largest), values[0]);
        return true;
    case GL_STENCIL_CLEAR_VALUE:
        answer_either(context, call, values[0], (uint32_t)(int)values[0] & largest);
        return true;
    case GL_BLEND_COLOR:
        answer_clamped(context, call, values);
        return true;
    default:
        return false;
    }
}
