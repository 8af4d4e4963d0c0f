/* What the stages of the fragment path hand to each other: one array for each quantity. */
#ifndef REFERENCE_SPAN_STAGES_H
#define REFERENCE_SPAN_STAGES_H

#include "reference/span/lanes.h"

/* Positions, counted from the corner of the primitive's box. */
struct fragments {
    int count; /* of vectors */
    floats x[SPAN_VECTORS];
    float y[SPAN_VECTORS];
};

struct colors {
    floats channels[4][SPAN_VECTORS];
};

struct float_plane {
    float at, dx, dy;
};

KERNEL struct float_plane narrowed(const struct plane *plane)
{
    return (struct float_plane){(float)plane->at, (float)plane->dx, (float)plane->dy};
}

KERNEL floats evaluate(struct float_plane plane, const struct fragments *fragments, int v)
{
    return (plane.at + plane.dy * fragments->y[v]) + plane.dx * fragments->x[v];
}

/* One image's share in a span's texture values. */
struct pass {
    const struct sampler *sampler;
    const struct ref_choices *choices;
    const struct image *image;
    int face, level; /* of `image`; the level counts from the base */
    bool linear;
    bool first; /* nothing has been summed yet */
    int count;
    const floats (*coords)[SPAN_VECTORS]; /* s, t and r */
    const floats *weights;                /* NULL if every fragment has `weight` */
    float weight;
};

/* Adds the filtered image, times the weights, to `sum` (3.8.7, and equations 3.23 to 3.26). */
#define filter_image WIDE(filter_image)
void filter_image(const struct pass *pass, struct colors *sum);

/* The texture values of one of the primitive's samplers (3.8.6, 3.8.8, 3.8.9, 3.8.14). */
#define sample_texture WIDE(sample_texture)
void sample_texture(const struct ref_context *context, const struct primitive *primitive, int index,
                    const struct fragments *fragments, struct colors *values);

/* The four channels of a colour, wherever each is kept. */
struct color_view {
    const floats *channels[4];
};

/* One texture environment (3.8.13). `room` holds what it has to compute. */
#define apply_stage WIDE(apply_stage)
struct color_view apply_stage(const struct env_stage *stage,
                              const struct color_view sources[SOURCE_COUNT], int count,
                              struct colors *room);

/* 3.10. `room` holds the new red, green and blue. */
#define apply_fog WIDE(apply_fog)
void apply_fog(const struct ref_choices *choices, const struct primitive *primitive,
               const struct fragments *fragments, struct color_view *color, struct colors *room);

/* The fragments that no test has discarded so far. */
struct survivors {
    bool all;         /* then the rest is not filled in */
    struct span span; /* without the vectors that have none */
    ints masks[SPAN_VECTORS];
    floats depths[SPAN_VECTORS];
};

/* The tests that need no colour. They write nothing, and no two fragments of a span share a pixel,
 * so they can go before shading. Gives the span that is left to shade. */
#define test_fragments WIDE(test_fragments)
const struct span *test_fragments(const struct primitive *primitive, const struct span *span,
                                  struct survivors *survivors);

/* The rest of chapter 4, and the only stage that changes the render target. */
#define write_fragments WIDE(write_fragments)
void write_fragments(const struct ref_context *context, const struct primitive *primitive,
                     const struct span *span, const struct survivors *survivors,
                     struct color_view color);

/* The same, where there is more to do than the depth test. It makes every test itself. */
#define mix_fragments WIDE(mix_fragments)
void mix_fragments(const struct ref_context *context, const struct primitive *primitive,
                   const struct span *span, struct color_view colors);

/* What is added to a colour, in steps, before it is cut to the bits of the framebuffer. */
KERNEL float store_rounding(const struct ref_context *context)
{
    return context->config.choices.truncate ? 0.01f : 0.5f;
}

typedef double doubles __attribute__((vector_size(8 * LANES)));

/* 3.5.1. The plane stays in double precision, as a float has no bit to spare for depth. */
KERNEL floats depths_at(const struct primitive *primitive, int x, int y)
{
    const struct plane *plane = &primitive->depth;
    const floats i = (float)(x - primitive->box.low[0]) + lane_numbers();
    const doubles depths = plane->at + plane->dy * (y - primitive->box.low[1]) +
                           plane->dx * __builtin_convertvector(i, doubles);
    return limit(__builtin_convertvector(depths, floats), 0, 1);
}

/* 4.1.6 and table 3.26. From NEVER to ALWAYS, a function has bits for less, equal and greater. */
KERNEL ints passes(GLenum function, floats incoming, floats stored)
{
    const ints relation =
        (1 & (incoming < stored)) | (2 & (incoming == stored)) | (4 & (incoming > stored));
    return (relation & (int32_t)(function - GL_NEVER)) != 0;
}

#endif
