#include "reference/raster/operations.h"

#include "reference/raster/fragment_state.h"
#include "reference/raster/target.h"

int drawn_buffer(const struct ref_context *context)
{
    return context->draw_target == context->window ? context->state.draw_buffer : BACK_BUFFER;
}

struct blend_factor blend_factor(GLenum name, int channel)
{
    switch (name) {
    case GL_SRC_COLOR:
    case GL_ONE_MINUS_SRC_COLOR:
        return (struct blend_factor){INPUT_SOURCE, channel, name != GL_SRC_COLOR};
    case GL_SRC_ALPHA:
    case GL_ONE_MINUS_SRC_ALPHA:
        return (struct blend_factor){INPUT_SOURCE, 3, name != GL_SRC_ALPHA};
    case GL_DST_COLOR:
    case GL_ONE_MINUS_DST_COLOR:
        return (struct blend_factor){INPUT_DESTINATION, channel, name != GL_DST_COLOR};
    case GL_DST_ALPHA:
    case GL_ONE_MINUS_DST_ALPHA:
        return (struct blend_factor){INPUT_DESTINATION, 3, name != GL_DST_ALPHA};
    case GL_CONSTANT_COLOR:
    case GL_ONE_MINUS_CONSTANT_COLOR:
        return (struct blend_factor){INPUT_CONSTANT, channel, name != GL_CONSTANT_COLOR};
    case GL_CONSTANT_ALPHA:
    case GL_ONE_MINUS_CONSTANT_ALPHA:
        return (struct blend_factor){INPUT_CONSTANT, 3, name != GL_CONSTANT_ALPHA};
    case GL_SRC_ALPHA_SATURATE:
        return (struct blend_factor){channel == 3 ? INPUT_ZERO : INPUT_SATURATE, 0, channel == 3};
    default:
        return (struct blend_factor){INPUT_ZERO, 0, name == GL_ONE};
    }
}

/* What draws and clears both obey: the scissor box and the colour mask. */
static struct fragment_operations common_operations(const struct ref_context *context,
                                                    struct box box)
{
    const struct fragment_state *state = &context->state.fragment;
    struct fragment_operations operations = {
        .target = context->draw_target, .draw_buffer = drawn_buffer(context), .reach = box};
    for (int axis = 0; axis < 2 && is_enabled(context, CAP_SCISSOR_TEST); axis++) {
        const double low = state->scissor[axis];
        const double high = low + state->scissor[2 + axis];
        operations.reach.low[axis] = (int)clamp(low, box.low[axis], box.high[axis]);
        operations.reach.high[axis] = (int)clamp(high, box.low[axis], box.high[axis]);
    }
    for (int c = 0; c < 4; c++) {
        const bool exists = operations.target->color_bits[c] > 0;
        if (exists && state->color_mask[c])
            operations.color_mask |= 0xFFU << 8 * c;
        else
            operations.mixes |= exists || c < 3;
    }
    operations.writes_color = operations.color_mask != 0;
    return operations;
}

static void add_stencil_test(struct fragment_operations *operations,
                             const struct stencil_state *state)
{
    const uint32_t largest = largest_stencil(operations->target->stencil_bits);
    operations->stencil = (struct stencil_test){state->function,
                                                state->fail,
                                                state->depth_fail,
                                                state->depth_pass,
                                                (uint32_t)clamp(state->reference, 0, largest),
                                                (uint32_t)state->value_mask & largest,
                                                (uint32_t)state->write_mask & largest,
                                                largest};
    operations->writes_stencil =
        operations->stencil.write_mask &&
        (state->fail != GL_KEEP || state->depth_fail != GL_KEEP || state->depth_pass != GL_KEEP);
}

static bool is_replacing(const struct blend_state *blend)
{
    for (int i = 0; i < 2; i++)
        if (blend->equation[i] != GL_FUNC_ADD || blend->source[i] != GL_ONE ||
            blend->destination[i] != GL_ZERO)
            return false;
    return true;
}

/* A step from the exact image is within rounding only if every channel is a sum that has the
 * source or a product in it. Masks, logic operations, MIN and MAX may keep a value as it is. */
static uint8_t mixing_tolerance(const struct ref_context *context,
                                const struct fragment_operations *operations)
{
    const struct blend_state *blend = &operations->blend;
    bool rounds = operations->blends && context->config.precision.blend_error >= 0.5f;
    for (int c = 0; c < 4; c++)
        rounds &= context->state.fragment.color_mask[c] != 0;
    for (int i = 0; i < 2; i++)
        rounds &= blend->equation[i] != GL_MIN && blend->equation[i] != GL_MAX &&
                  (blend->source[i] != GL_ZERO || blend->destination[i] > GL_ONE);
    return rounds;
}

struct fragment_operations drawing_operations(const struct ref_context *context, struct box box)
{
    const struct fragment_state *state = &context->state.fragment;
    struct fragment_operations operations = common_operations(context, box);
    if (is_enabled(context, CAP_ALPHA_TEST) && state->alpha_function != GL_ALWAYS) {
        operations.alpha_function = state->alpha_function;
        operations.alpha_reference = state->alpha_reference;
    }
    if (is_enabled(context, CAP_STENCIL_TEST) && operations.target->stencil_bits)
        add_stencil_test(&operations, &state->stencil[context->assembly.back_facing]);
    operations.depth_test = is_enabled(context, CAP_DEPTH_TEST) && operations.target->depth_bits;
    operations.depth_function = context->state.depth_function;
    operations.writes_depth = operations.depth_test && context->state.depth_mask;
    if (is_enabled(context, CAP_LOGIC_OP)) {
        operations.logic_op = state->logic_op == GL_COPY ? 0 : state->logic_op;
    } else if (is_enabled(context, CAP_BLEND) && !is_replacing(&state->blend)) {
        operations.blends = true;
        operations.blend = state->blend;
        for (int c = 0; c < 4; c++)
            operations.blend.color[c] = saturate(state->blend.color[c]);
    }
    operations.mixes |= operations.blends || operations.logic_op;
    operations.tolerance = operations.mixes ? mixing_tolerance(context, &operations) : 255;
    return operations;
}

/* 4.2.3, put as a fragment that passes every test. */
struct fragment_operations clearing_operations(const struct ref_context *context,
                                               GLbitfield buffers)
{
    const struct server_state *state = &context->state;
    const struct render_target *target = context->draw_target;
    struct fragment_operations operations =
        common_operations(context, (struct box){{0, 0}, {target->width, target->height}});
    operations.writes_color &= (buffers & GL_COLOR_BUFFER_BIT) != 0;
    operations.writes_depth = (buffers & GL_DEPTH_BUFFER_BIT) && state->depth_mask;
    /* Only 0 and 1 are exact in every buffer. Any other depth is judged as a fragment's is. */
    operations.depth_test =
        operations.writes_depth && state->clear_depth != 0 && state->clear_depth != 1;
    operations.depth_function = GL_ALWAYS;
    if ((buffers & GL_STENCIL_BUFFER_BIT) && target->stencil_bits) {
        const uint32_t value =
            (uint32_t)state->fragment.clear_stencil & largest_stencil(target->stencil_bits);
        add_stencil_test(&operations, &(struct stencil_state){
                                          .function = GL_ALWAYS,
                                          .fail = GL_KEEP,
                                          .depth_fail = GL_KEEP,
                                          .depth_pass = GL_REPLACE,
                                          .reference = (int)value,
                                          .write_mask = state->fragment.stencil[0].write_mask});
    }
    return operations;
}
