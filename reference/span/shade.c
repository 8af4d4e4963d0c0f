/* One span through the stages of figure 3.1: colours, texturing, the colour sum and fog. */
#include "reference/span/stages.h"

static int vectors_in(const struct run *run)
{
    return (run->length + LANES - 1) / LANES;
}

static void place_fragments(const struct primitive *primitive, const struct span *span,
                            struct fragments *fragments)
{
    int v = 0;
    for (const struct run *run = span->runs; run < span->runs + span->run_count; run++) {
        floats x = (float)(run->x - primitive->box.low[0]) + lane_numbers();
        const float y = (float)(run->y - primitive->box.low[1]);
        for (const int end = v + vectors_in(run); v < end; v++, x += LANES) {
            fragments->x[v] = x;
            fragments->y[v] = y;
        }
    }
    fragments->count = v;
}

/* Equation 3.8, for one of the primitive's colour planes. */
static void interpolate_color(const struct primitive *primitive, int index,
                              const struct fragments *fragments, floats *result)
{
    const int count = fragments->count;
    if (is_level(&primitive->screen_colors[index])) {
        const floats value = limit(splat((float)primitive->screen_colors[index].at), 0, 1);
        for (int v = 0; v < count; v++)
            result[v] = value;
        return;
    }
    const bool divide = primitive->perspective;
    const struct float_plane plane =
        narrowed(divide ? &primitive->colors[index] : &primitive->screen_colors[index]);
    const struct float_plane inverse_w = narrowed(&primitive->inverse_w);
    for (int v = 0; v < count; v++) {
        const floats value = evaluate(plane, fragments, v);
        result[v] = limit(divide ? value / evaluate(inverse_w, fragments, v) : value, 0, 1);
    }
}

static void read_cells(const struct primitive *primitive, const struct span *span,
                       struct colors *colors)
{
    int v = 0;
    for (const struct run *run = span->runs; run < span->runs + span->run_count; run++) {
        const struct cell *cells = cell_at(primitive, run->x, run->y);
        for (int i = 0; i < vectors_in(run) * LANES; i++)
            for (int c = 0; c < 4; c++)
                colors->channels[c][v + i / LANES][i % LANES] =
                    cells[min_int(i, run->length - 1)].color.value[c];
        v += vectors_in(run);
    }
}

static struct color_view view_of(const struct colors *colors)
{
    return (struct color_view){
        {colors->channels[0], colors->channels[1], colors->channels[2], colors->channels[3]}};
}

/* 3.9 */
static void add_secondary(const struct primitive *primitive, const struct fragments *fragments,
                          struct color_view *color, struct colors *room)
{
    for (int c = 0; c < 3; c++) {
        floats *sum = room->channels[c];
        interpolate_color(primitive, 4 + c, fragments, sum);
        for (int v = 0; v < fragments->count; v++)
            sum[v] += color->channels[c][v];
        color->channels[c] = sum;
    }
}

void WIDE(shade_span)(const struct ref_context *context, const struct primitive *primitive,
                      const struct span *span)
{
    const struct pipeline *pipeline = primitive->pipeline;
    struct fragments fragments;
    struct colors primary;
    struct colors textures[REF_MAX_UNITS];
    struct colors results[REF_MAX_UNITS + 1];
    struct color_view sources[SOURCE_COUNT];
    struct survivors survivors;
    span = test_fragments(primitive, span, &survivors);
    if (span->run_count == 0)
        return;
    place_fragments(primitive, span, &fragments);

    if (pipeline->undefined) {
        for (int v = 0; v < fragments.count; v++)
            primary.channels[0][v] = splat((float)context->config.choices.undefined_fill * STEP);
        const floats *fill = primary.channels[0];
        write_fragments(context, primitive, span, &survivors,
                        (struct color_view){{fill, fill, fill, fill}});
        return;
    }
    if (primitive->cells)
        read_cells(primitive, span, &primary);
    for (int c = 0; c < 4 && !primitive->cells; c++)
        if (pipeline->names_primary[c == 3])
            interpolate_color(primitive, c, &fragments, primary.channels[c]);
    sources[SOURCE_PRIMARY] = sources[SOURCE_PREVIOUS] = view_of(&primary);

    /* Every texture first: a stage may read a later unit's. */
    for (int i = 0; i < pipeline->sampler_count; i++) {
        sample_texture(context, primitive, i, &fragments, &textures[i]);
        sources[pipeline->samplers[i].unit] = view_of(&textures[i]);
    }
    for (int i = 0; i < pipeline->sampler_count; i++)
        sources[SOURCE_PREVIOUS] =
            apply_stage(&pipeline->samplers[i].stage, sources, fragments.count, &results[i]);
    if (pipeline->color_sum)
        add_secondary(primitive, &fragments, &sources[SOURCE_PREVIOUS], &results[REF_MAX_UNITS]);
    if (primitive->fog.enabled)
        apply_fog(&context->config.choices, primitive, &fragments, &sources[SOURCE_PREVIOUS],
                  &results[REF_MAX_UNITS]);
    write_fragments(context, primitive, span, &survivors, sources[SOURCE_PREVIOUS]);
}
