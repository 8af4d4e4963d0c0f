/* The modes and functions of fog and of the per-fragment operations. */
#include "cases/kit/fog.h"
#include "harness/fuzz/pipeline.h"

/* NEVER would leave nothing to judge, and so would EQUAL on anything but the stencil's integers. */
static const GLenum comparisons[] = {GL_LESS,   GL_LEQUAL,   GL_GREATER, GL_GEQUAL,
                                     GL_ALWAYS, GL_NOTEQUAL, GL_EQUAL};
enum { INEXACT_COMPARISON_COUNT = 6 };

/* `later` admits the factors that came with OpenGL 1.4. */
static GLenum choose_factor(struct random *random, bool source, bool later)
{
    static const GLenum factors[] = {GL_ZERO,           GL_ONE,
                                     GL_SRC_ALPHA,      GL_ONE_MINUS_SRC_ALPHA,
                                     GL_DST_ALPHA,      GL_ONE_MINUS_DST_ALPHA,
                                     GL_SRC_COLOR,      GL_ONE_MINUS_SRC_COLOR,
                                     GL_DST_COLOR,      GL_ONE_MINUS_DST_COLOR,
                                     GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_COLOR,
                                     GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA};
    enum { EARLY_COUNT = 8 };
    if (source && one_in(random, 12))
        return GL_SRC_ALPHA_SATURATE;
    const GLenum factor =
        later ? PICK(random, factors) : factors[random_below(random, EARLY_COUNT)];
    if (!later && source && (factor == GL_SRC_COLOR || factor == GL_ONE_MINUS_SRC_COLOR))
        return factor == GL_SRC_COLOR ? GL_DST_COLOR : GL_ONE_MINUS_DST_COLOR;
    return source && factor == GL_ZERO && !one_in(random, 4) ? GL_SRC_ALPHA : factor;
}

static void plan_blending(struct random *random, const struct pipeline *pipeline,
                          struct fragment_plan *plan)
{
    static const GLenum equations[] = {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT,
                                       GL_MIN, GL_MAX};
    const bool later = pipeline->has[TOPIC_BLEND_EQUATIONS] && !pipeline->portable;
    plan->blends = true;
    for (int i = 0; i < 4; i++)
        plan->factors[i] = choose_factor(random, i % 2 == 0, later);
    for (int half = 0; half < HALF_COUNT; half++)
        plan->equations[half] = equations[random_below(random, later ? 5 : 3)];
    plan->separates_factors = pipeline->has[TOPIC_BLEND_EQUATIONS] && one_in(random, 2);
    plan->separates_equations = pipeline->has[TOPIC_BLEND_EQUATIONS] && one_in(random, 3);
}

static struct stencil_plan plan_stencil(struct random *random, bool wraps)
{
    static const GLenum actions[] = {GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                                     GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    struct stencil_plan plan = {PICK(random, comparisons)};
    for (int i = 0; i < 3; i++)
        plan.actions[i] = actions[random_below(random, wraps ? 8 : 6)];
    return plan;
}

struct fragment_plan plan_fragments(struct random *random, const struct pipeline *pipeline)
{
    const bool *has = pipeline->has;
    struct fragment_plan plan = {0};
    if (has[TOPIC_FOG] || has[TOPIC_FOG_COORDINATES])
        plan.fog_mode = PICK(random, fog_modes);
    if (has[TOPIC_ALPHA_TEST])
        plan.alpha_func = comparisons[random_below(random, INEXACT_COMPARISON_COUNT)];
    if (has[TOPIC_BLENDING] || has[TOPIC_BLEND_EQUATIONS])
        plan_blending(random, pipeline, &plan);
    for (int face = 0; face < 2 && (has[TOPIC_STENCIL] || has[TOPIC_TWO_SIDED_STENCIL]); face++)
        plan.stencil[face] = plan_stencil(random, !pipeline->portable);
    if (has[TOPIC_DEPTH_TEST] || has[TOPIC_POLYGON_OFFSET] ||
        (plan.stencil[0].func && one_in(random, 2)))
        plan.depth_func = comparisons[random_below(random, INEXACT_COMPARISON_COUNT)];
    if (has[TOPIC_LOGIC_OP])
        plan.logic_op = GL_CLEAR + (GLenum)random_below(random, 16);
    if (has[TOPIC_COLOR_MASK])
        plan.masked_channels = (unsigned)random_from(random, 1, 14);
    if (has[TOPIC_CLIP_PLANE])
        plan.clip_plane = GL_CLIP_PLANE0 + (GLenum)random_below(random, pipeline->portable ? 1 : 6);
    if (has[TOPIC_POLYGON_MODE])
        plan.polygon_mode = one_in(random, 2) ? GL_LINE : GL_POINT;
    return plan;
}
