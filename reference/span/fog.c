/* Fog (3.10), for the exact image. */
#include "reference/span/stages.h"

/* e to the power x, for x <= 0, to within 4e-6 of itself: ref_exp2() in single precision. */
KERNEL floats exponential(floats x)
{
    const floats power = limit(x * 1.44269504f, -64, 0);
    const floats whole = round_down(power + 0.5f);
    const floats y = (power - whole) * 0.693147181f;
    const floats series =
        1 + y * (1 + y * (1.0f / 2 + y * (1.0f / 6 + y * (1.0f / 24 + y * (1.0f / 120)))));
    return series * (floats)((to_ints(whole) + 127) << 23);
}

/* Equation 3.8. */
static void interpolate_plane(const struct primitive *primitive, const struct plane *over_w,
                              const struct fragments *fragments, floats *result)
{
    const struct float_plane plane = narrowed(over_w);
    const struct float_plane inverse_w = narrowed(&primitive->inverse_w);
    for (int v = 0; v < fragments->count; v++)
        result[v] = evaluate(plane, fragments, v) / evaluate(inverse_w, fragments, v);
}

/* The divisions by clip w cancel. */
static void find_distances(const struct plane eye[4], const struct fragments *fragments, floats *c)
{
    const struct float_plane planes[4] = {narrowed(&eye[0]), narrowed(&eye[1]), narrowed(&eye[2]),
                                          narrowed(&eye[3])};
    for (int v = 0; v < fragments->count; v++) {
        const floats x = evaluate(planes[0], fragments, v);
        const floats y = evaluate(planes[1], fragments, v);
        const floats z = evaluate(planes[2], fragments, v);
        c[v] = square_root(x * x + y * y + z * z) / absolute(evaluate(planes[3], fragments, v));
    }
}

static void find_coordinates(const struct primitive *primitive, enum fog_measure measure,
                             const struct fragments *fragments, floats *c)
{
    const struct primitive_fog *fog = &primitive->fog;
    if (!fog->from_eye) {
        interpolate_plane(primitive, &fog->data[FOG_PERSPECTIVE][measure][FOG_COORDINATE],
                          fragments, c);
    } else if (measure == FOG_DISTANCE) {
        find_distances(fog->eye, fragments, c);
    } else {
        interpolate_plane(primitive, &fog->eye[2], fragments, c);
        for (int v = 0; v < fragments->count; v++)
            c[v] = absolute(c[v]);
    }
}

/* Equations 3.31 to 3.33: turns each c into its f. */
static void apply_equation(const struct fog_state *fog, int count, floats *values)
{
    const float density = (float)fog->density;
    if (fog->mode == GL_LINEAR) {
        const float end = (float)fog->end;
        const float scale = (float)clamp(1 / (fog->end - fog->start), -0x1p120, 0x1p120);
        for (int v = 0; v < count; v++)
            values[v] = (end - values[v]) * scale;
    } else if (fog->mode == GL_EXP) {
        for (int v = 0; v < count; v++)
            values[v] = exponential(-density * values[v]);
    } else {
        for (int v = 0; v < count; v++)
            values[v] = exponential(-(density * values[v]) * (density * values[v]));
    }
}

void apply_fog(const struct ref_choices *choices, const struct primitive *primitive,
               const struct fragments *fragments, struct color_view *color, struct colors *room)
{
    const struct primitive_fog *fog = &primitive->fog;
    const enum fog_measure measure = choices->fog_by_depth ? FOG_DEPTH : FOG_DISTANCE;
    floats factors[SPAN_VECTORS];
    if (choices->fog_per_vertex) {
        interpolate_plane(primitive, &fog->data[FOG_PERSPECTIVE][measure][FOG_CLAMPED_FACTOR],
                          fragments, factors);
    } else {
        find_coordinates(primitive, measure, fragments, factors);
        apply_equation(&fog->state, fragments->count, factors);
    }
    for (int c = 0; c < 3; c++) {
        const floats *incoming = color->channels[c];
        const float fog_color = fog->state.color[c];
        for (int v = 0; v < fragments->count; v++) {
            const floats f = limit(factors[v], 0, 1);
            /* The colour sum leaves its clamping to the next stage. */
            room->channels[c][v] = f * minimum(incoming[v], splat(1)) + (1 - f) * fog_color;
        }
        color->channels[c] = room->channels[c];
    }
}
