/* Chapter 4 in full, for the exact image. Draws that need no more than the depth test are written
 * by operations.c. */
#include "reference/span/stages.h"

struct vector_color {
    floats channels[4];
};

KERNEL ints to_steps(floats value, float steps, float rounding)
{
    return to_ints(minimum(value * steps + rounding, splat(steps)));
}

/* 4.1.4 */
KERNEL ints test_alpha(const struct fragment_operations *operations, floats alpha)
{
    return passes(operations->alpha_function, to_floats(to_steps(alpha, 255, 0.5f)),
                  to_floats(to_steps(splat(operations->alpha_reference), 255, 0.5f)));
}

KERNEL ints stencil_result(const struct stencil_test *test, GLenum op, ints stored)
{
    switch (op) {
    case GL_ZERO:
        return splat_int(0);
    case GL_REPLACE:
        return splat_int((int32_t)test->reference);
    case GL_INVERT:
        return ~stored;
    case GL_INCR:
        return stored + (1 & (stored < (int32_t)test->largest));
    case GL_DECR:
        return stored - (1 & (stored > 0));
    case GL_INCR_WRAP:
        return stored + 1;
    case GL_DECR_WRAP:
        return stored - 1;
    default:
        return stored;
    }
}

/* 4.1.5. Updates the values under the `live` fragments, and gives the lanes that pass. */
KERNEL ints test_stencil(const struct stencil_test *test, uint32_t *values, int count, ints live,
                         ints depth_passes)
{
    const ints stored = load_words(values);
    const ints passed = passes(test->function, splat((float)(test->reference & test->value_mask)),
                               to_floats(stored & (int32_t)test->value_mask));
    const ints result =
        pick_int(passed,
                 pick_int(depth_passes, stencil_result(test, test->depth_pass, stored),
                          stencil_result(test, test->depth_fail, stored)),
                 stencil_result(test, test->fail, stored));
    store_words(values, (words)pick_int(live & (int32_t)test->write_mask, result, stored), count);
    return passed;
}

/* The colours that factors are taken from, by enum blend_input. */
struct blender {
    struct vector_color inputs[INPUT_SATURATE + 1];
    struct blend_factor factors[4][2];
    bool in_bytes;
};

KERNEL floats cut(const struct blender *blender, floats value)
{
    return blender->in_bytes ? to_floats(to_steps(value, 255, 0.01f)) / 255 : value;
}

static void open_blender(const struct ref_context *context, const struct blend_state *blend,
                         struct blender *blender)
{
    blender->in_bytes = context->config.choices.byte_blending;
    blender->inputs[INPUT_ZERO].channels[0] = splat(0);
    for (int c = 0; c < 4; c++) {
        blender->inputs[INPUT_CONSTANT].channels[c] = cut(blender, splat(blend->color[c]));
        blender->factors[c][0] = blend_factor(blend->source[c == 3], c);
        blender->factors[c][1] = blend_factor(blend->destination[c == 3], c);
    }
}

KERNEL floats weighted(const struct blender *blender, floats value, struct blend_factor factor)
{
    const floats weight = blender->inputs[factor.input].channels[factor.channel];
    return cut(blender, value * (factor.complement ? 1 - weight : weight));
}

/* Table 4.1 */
KERNEL floats blend_channel(const struct blender *blender, GLenum equation, int c)
{
    const floats source = blender->inputs[INPUT_SOURCE].channels[c];
    const floats destination = blender->inputs[INPUT_DESTINATION].channels[c];
    if (equation == GL_MIN)
        return minimum(source, destination);
    if (equation == GL_MAX)
        return maximum(source, destination);
    const floats s = weighted(blender, source, blender->factors[c][0]);
    const floats d = weighted(blender, destination, blender->factors[c][1]);
    return limit(equation == GL_FUNC_ADD        ? s + d
                 : equation == GL_FUNC_SUBTRACT ? s - d
                                                : d - s,
                 0, 1);
}

KERNEL floats stored_channel(ints stored, int c)
{
    return to_floats(stored >> 8 * c & 255) / 255;
}

/* 4.1.8 */
KERNEL void blend(struct blender *blender, const GLenum equations[2], ints stored,
                  struct vector_color *color)
{
    struct vector_color *inputs = blender->inputs;
    UNROLLED
    for (int c = 0; c < 4; c++) {
        inputs[INPUT_SOURCE].channels[c] = cut(blender, color->channels[c]);
        inputs[INPUT_DESTINATION].channels[c] = stored_channel(stored, c);
    }
    inputs[INPUT_SATURATE].channels[0] =
        minimum(inputs[INPUT_SOURCE].channels[3], 1 - inputs[INPUT_DESTINATION].channels[3]);
    UNROLLED
    for (int c = 0; c < 4; c++)
        color->channels[c] = blend_channel(blender, equations[c == 3], c);
}

/* 4.1.10, on the bits that the driver's buffer has. */
KERNEL void apply_logic_op(const struct fragment_operations *operations, ints stored,
                           float rounding, struct vector_color *color)
{
    for (int c = 0; c < 4; c++) {
        const int steps = max_int(channel_steps(operations->target->color_bits[c]), 1);
        const words s = (words)to_steps(color->channels[c], (float)steps, rounding);
        const words d = (words)to_steps(stored_channel(stored, c), (float)steps, 0.5f);
        color->channels[c] =
            to_floats((ints)LOGIC_OP(operations->logic_op, s, d) & steps) / (float)steps;
    }
}

/* The tests of one vector, with their writes of depth and stencil. Gives the lanes that pass. */
KERNEL ints apply_tests(const struct primitive *primitive, struct run part, floats alpha)
{
    const struct fragment_operations *operations = &primitive->operations;
    const struct render_target *target = operations->target;
    const int index = part.y * target->width + part.x;
    ints live = lane_numbers() < (float)part.length;
    if (operations->alpha_function)
        live &= test_alpha(operations, alpha);
    floats depths = splat(0);
    ints nearer = splat_int(-1);
    if (operations->depth_test) {
        depths = depths_at(primitive, part.x, part.y);
        nearer =
            passes(operations->depth_function, depths, (floats)load_words(target->depths + index));
    }
    if (operations->stencil.function)
        live &=
            test_stencil(&operations->stencil, target->stencils + index, part.length, live, nearer);
    live &= nearer;
    if (operations->writes_depth)
        store_words(target->depths + index,
                    (words)pick_int(live, (ints)depths, load_words(target->depths + index)),
                    part.length);
    return live;
}

KERNEL void write_color(const struct ref_context *context, const struct primitive *primitive,
                        struct blender *blender, struct run part, ints live,
                        struct vector_color *color)
{
    const struct fragment_operations *operations = &primitive->operations;
    const struct color_buffer *buffer = &operations->target->colors[operations->draw_buffer];
    const int index = part.y * operations->target->width + part.x;
    const float rounding = store_rounding(context);
    const ints stored = load_words(buffer->pixels + 4 * index);
    if (operations->blends)
        blend(blender, operations->blend.equation, stored, color);
    if (operations->logic_op)
        apply_logic_op(operations, stored, rounding, color);
    words packed = {0};
    UNROLLED
    for (int c = 0; c < 4; c++)
        packed |= (words)to_steps(color->channels[c], 255, rounding) << 8 * c;
    store_words(buffer->pixels + 4 * index,
                (words)pick_int(live & (int32_t)operations->color_mask, (ints)packed, stored),
                part.length);
    const int tolerance = min_int(primitive->pipeline->tolerance, operations->tolerance);
    for (int i = 0; buffer->tolerances && i < min_int(part.length, LANES); i++)
        if (live[i])
            buffer->tolerances[index + i] = (uint8_t)tolerance;
}

void mix_fragments(const struct ref_context *context, const struct primitive *primitive,
                   const struct span *span, struct color_view colors)
{
    struct blender blender;
    open_blender(context, &primitive->operations.blend, &blender);
    int v = 0;
    for (const struct run *run = span->runs; run < span->runs + span->run_count; run++)
        for (struct run part = *run; part.length > 0; part.x += LANES, part.length -= LANES, v++) {
            struct vector_color color;
            UNROLLED
            for (int c = 0; c < 4; c++)
                color.channels[c] = limit(colors.channels[c][v], 0, 1);
            const ints live = apply_tests(primitive, part, color.channels[3]);
            if (primitive->operations.writes_color && any(live))
                write_color(context, primitive, &blender, part, live, &color);
        }
}
