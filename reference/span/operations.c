/* The per-fragment operations (4.1) of most draws, for the exact image: the depth test alone. */
#include "reference/span/stages.h"

const struct span *test_fragments(const struct primitive *primitive, const struct span *span,
                                  struct survivors *survivors)
{
    const struct fragment_operations *operations = &primitive->operations;
    /* Under the stencil test, a fragment that fails still writes. */
    survivors->all = !operations->depth_test || operations->stencil.function;
    if (survivors->all)
        return span;
    struct span *kept = &survivors->span;
    kept->run_count = 0;
    int v = 0;
    for (const struct run *run = span->runs; run < span->runs + span->run_count; run++) {
        const float *row = operations->target->depths + run->y * operations->target->width;
        bool continues = false;
        for (int x = run->x, left = run->length; left > 0; x += LANES, left -= LANES) {
            survivors->depths[v] = depths_at(primitive, x, run->y);
            survivors->masks[v] = (lane_numbers() < (float)left) &
                                  passes(operations->depth_function, survivors->depths[v],
                                         (floats)load_words(row + x));
            if (!any(survivors->masks[v])) {
                continues = false;
                continue;
            }
            if (!continues)
                kept->runs[kept->run_count++] = (struct run){x, run->y, 0};
            kept->runs[kept->run_count - 1].length += min_int(left, LANES);
            continues = true;
            v++;
        }
    }
    return kept;
}

/* 2.14.9: to the nearest of 255 steps. */
KERNEL words to_bytes(struct color_view color, int v, float rounding)
{
    words packed = {0};
    UNROLLED
    for (int c = 0; c < 4; c++)
        packed |= (words)to_ints(minimum(color.channels[c][v] * 255 + rounding, splat(255)))
                  << 8 * c;
    return packed;
}

KERNEL void store_survivors(void *to, words values, int count, const struct survivors *survivors,
                            int v)
{
    if (!survivors->all)
        values = (words)pick_int(survivors->masks[v], (ints)values, load_words(to));
    store_words(to, values, count);
}

/* `v` is the run's first vector. */
static void write_tolerances(uint8_t *to, uint8_t tolerance, int count,
                             const struct survivors *survivors, int v)
{
    if (survivors->all)
        memset(to, tolerance, (size_t)count);
    else
        for (size_t i = 0; i < (size_t)count; i++)
            to[i] = survivors->masks[(size_t)v + i / LANES][i % LANES] ? tolerance : to[i];
}

void write_fragments(const struct ref_context *context, const struct primitive *primitive,
                     const struct span *span, const struct survivors *survivors,
                     struct color_view color)
{
    const struct fragment_operations *operations = &primitive->operations;
    if (operations->mixes || operations->alpha_function || operations->stencil.function) {
        mix_fragments(context, primitive, span, color);
        return;
    }
    const struct render_target *target = primitive->operations.target;
    const struct color_buffer buffer = target->colors[primitive->operations.draw_buffer];
    float *depths = primitive->operations.writes_depth ? target->depths : NULL;
    const float rounding = store_rounding(context);
    const uint32_t opaque = target->color_bits[3] ? 0 : 0xFF000000;
    int v = 0;
    for (const struct run *run = span->runs; run < span->runs + span->run_count; run++) {
        int index = run->y * target->width + run->x;
        if (buffer.tolerances)
            write_tolerances(buffer.tolerances + index, primitive->pipeline->tolerance, run->length,
                             survivors, v);
        for (int left = run->length; left > 0; left -= LANES, index += LANES, v++) {
            if (depths)
                store_survivors(depths + index, (words)survivors->depths[v], left, survivors, v);
            store_survivors(buffer.pixels + 4 * index, to_bytes(color, v, rounding) | opaque, left,
                            survivors, v);
        }
    }
}
