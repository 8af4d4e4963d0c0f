/* What decides whether a fragment reaches the framebuffer, and as what: clip planes, polygon modes
 * and offsets, fog, and the operations of chapter 4. A plain list has none of it. */
#include "harness/fuzz/author.h"

enum { STENCIL_VALUES = 4, ALL_STENCIL_BITS = 0xFF };

static void set_blending(struct author *author)
{
    struct call_list *list = author->list;
    const struct fragment_plan *plan = &author->pipeline->fragments;
    const GLenum *factors = plan->factors;
    if (plan->separates_factors)
        gl_BlendFuncSeparate(list, factors[0], factors[1], factors[2], factors[3]);
    else
        gl_BlendFunc(list, factors[0], factors[1]);
    if (plan->separates_equations)
        gl_BlendEquationSeparate(list, plan->equations[HALF_RGB], plan->equations[HALF_ALPHA]);
    else if (has(author, TOPIC_BLEND_EQUATIONS))
        gl_BlendEquation(list, plan->equations[HALF_RGB]);
    gl_Enable(list, GL_BLEND);
}

static void set_polygon_state(struct author *author)
{
    const GLenum mode = author->pipeline->fragments.polygon_mode;
    if (mode) {
        gl_PolygonMode(author->list, one_in(author->random, 4) ? GL_FRONT : GL_FRONT_AND_BACK,
                       mode);
        gl_LineWidth(author->list, 3);
        gl_PointSize(author->list, 4);
    }
    if (has(author, TOPIC_POLYGON_OFFSET))
        gl_Enable(author->list, mode == GL_LINE    ? GL_POLYGON_OFFSET_LINE
                                : mode == GL_POINT ? GL_POLYGON_OFFSET_POINT
                                                   : GL_POLYGON_OFFSET_FILL);
}

void clear_at_random(struct author *author)
{
    struct call_list *list = author->list;
    const struct fragment_plan *plan = &author->pipeline->fragments;
    if (has(author, TOPIC_SCISSOR))
        gl_Scissor(list, 0, 0, list->width, list->height);
    if (plan->masked_channels)
        gl_ColorMask(list, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    clear_to_random_color(author);
    if (plan->depth_func) {
        const float depth = random_between(author->random, 0.65f, 0.85f);
        gl_DepthMask(list, GL_TRUE);
        spell(author, REF_OP_ClearDepth, NUMBERS(depth));
        gl_Clear(list, GL_DEPTH_BUFFER_BIT);
    }
    if (plan->stencil[0].func) {
        gl_StencilMask(list, ALL_STENCIL_BITS);
        gl_ClearStencil(list, random_below(author->random, STENCIL_VALUES));
        gl_Clear(list, GL_STENCIL_BUFFER_BIT);
    }
}

bool draws_in_layers(const struct author *author)
{
    const struct fragment_plan *plan = &author->pipeline->fragments;
    return plan->blends || plan->logic_op || plan->masked_channels || plan->depth_func ||
           plan->stencil[0].func;
}

void set_fragment_state(struct author *author)
{
    struct call_list *list = author->list;
    const struct fragment_plan *plan = &author->pipeline->fragments;
    if (draws_in_layers(author))
        clear_at_random(author);
    if (plan->clip_plane)
        gl_Enable(list, plan->clip_plane);
    set_polygon_state(author);
    if (plan->fog_mode) {
        spell(author, REF_OP_Fogf, NUMBERS(GL_FOG_MODE, plan->fog_mode));
        gl_Enable(list, GL_FOG);
    }
    if (has(author, TOPIC_FOG_COORDINATES))
        spell(author, REF_OP_Fogi, NUMBERS(GL_FOG_COORD_SRC, GL_FOG_COORD));
    if (has(author, TOPIC_SCISSOR))
        gl_Enable(list, GL_SCISSOR_TEST);
    if (plan->alpha_func)
        gl_Enable(list, GL_ALPHA_TEST);
    if (plan->stencil[0].func)
        gl_Enable(list, GL_STENCIL_TEST);
    if (plan->depth_func) {
        gl_DepthFunc(list, plan->depth_func);
        gl_Enable(list, GL_DEPTH_TEST);
    }
    if (plan->blends)
        set_blending(author);
    if (plan->logic_op) {
        gl_LogicOp(list, plan->logic_op);
        gl_Enable(list, GL_COLOR_LOGIC_OP);
    }
}

/* It passes near the middle of the cell, in any direction. */
static void vary_clip_plane(struct author *author, struct rect cell)
{
    float normal[3];
    random_values(author->random, -1, 1, normal, 3);
    const float margin = random_between(author->random, 0.5f, 3);
    const float middle =
        normal[0] * (cell.x + cell.width / 2) + normal[1] * (cell.y + cell.height / 2);
    spell(author, REF_OP_ClipPlane,
          NUMBERS(author->pipeline->fragments.clip_plane, normal[0], normal[1], normal[2],
                  margin - middle));
}

/* Depths in eye space, and fog coordinates, lie between 0 and 1. */
static void vary_fog(struct author *author)
{
    float color[4], values[3];
    random_values(author->random, 0, 1, color, 4);
    random_values(author->random, 0, 1, values, 3);
    spell(author, REF_OP_Fogfv, NUMBERS(GL_FOG_COLOR, color[0], color[1], color[2], color[3]));
    spell(author, REF_OP_Fogf, NUMBERS(GL_FOG_START, 0.6f * values[0] - 0.3f));
    spell(author, REF_OP_Fogf, NUMBERS(GL_FOG_END, 0.8f + values[1]));
    spell(author, REF_OP_Fogf, NUMBERS(GL_FOG_DENSITY, 0.3f + 1.5f * values[2]));
}

static void vary_scissor(struct author *author, struct rect cell)
{
    int insets[4];
    for (int i = 0; i < 4; i++)
        insets[i] = random_from(author->random, -3, 5);
    gl_Scissor(author->list, (int)cell.x + insets[0], (int)cell.y + insets[1],
               (int)cell.width - insets[0] - insets[2], (int)cell.height - insets[1] - insets[3]);
}

static void vary_stencil(struct author *author, GLenum face, const struct stencil_plan *plan)
{
    struct call_list *list = author->list;
    const GLint value = random_below(author->random, STENCIL_VALUES);
    GLuint masks[2];
    for (int i = 0; i < 2; i++)
        masks[i] = one_in(author->random, 3) ? (GLuint)random_from(author->random, 1, 7)
                                             : ALL_STENCIL_BITS;
    if (face == GL_FRONT_AND_BACK) {
        gl_StencilFunc(list, plan->func, value, masks[0]);
        gl_StencilOp(list, plan->actions[0], plan->actions[1], plan->actions[2]);
        gl_StencilMask(list, masks[1]);
    } else {
        gl_StencilFuncSeparate(list, face, plan->func, value, masks[0]);
        gl_StencilOpSeparate(list, face, plan->actions[0], plan->actions[1], plan->actions[2]);
        gl_StencilMaskSeparate(list, face, masks[1]);
    }
}

static void vary_depth(struct author *author)
{
    float values[4];
    random_values(author->random, 0, 1, values, 4);
    gl_DepthMask(author->list, !one_in(author->random, 4));
    if (one_in(author->random, 3))
        spell(author, REF_OP_DepthRange, NUMBERS(0.4f * values[0], 1 - 0.2f * values[1]));
    if (has(author, TOPIC_POLYGON_OFFSET))
        spell(author, REF_OP_PolygonOffset, NUMBERS(16 * values[2] - 8, 40 * values[3] - 20));
}

void vary_fragment_state(struct author *author, struct rect cell)
{
    struct call_list *list = author->list;
    const struct fragment_plan *plan = &author->pipeline->fragments;
    if (plan->clip_plane)
        vary_clip_plane(author, cell);
    if (plan->polygon_mode || has(author, TOPIC_TWO_SIDED_STENCIL))
        gl_FrontFace(list, one_in(author->random, 2) ? GL_CW : GL_CCW);
    if (plan->fog_mode)
        vary_fog(author);
    if (has(author, TOPIC_SCISSOR))
        vary_scissor(author, cell);
    if (plan->alpha_func) {
        const float threshold = random_between(author->random, 0.15f, 0.6f);
        spell(author, REF_OP_AlphaFunc, NUMBERS(plan->alpha_func, threshold));
    }
    if (has(author, TOPIC_TWO_SIDED_STENCIL)) {
        vary_stencil(author, GL_FRONT, &plan->stencil[0]);
        vary_stencil(author, GL_BACK, &plan->stencil[1]);
    } else if (plan->stencil[0].func) {
        vary_stencil(author, GL_FRONT_AND_BACK, &plan->stencil[0]);
    }
    if (plan->depth_func)
        vary_depth(author);
    if (has(author, TOPIC_BLEND_EQUATIONS) && !author->pipeline->portable) {
        float color[4];
        random_values(author->random, 0, 1, color, 4);
        gl_BlendColor(list, color[0], color[1], color[2], color[3]);
    }
    const unsigned masked = plan->masked_channels;
    if (masked)
        gl_ColorMask(list, !(masked & 1), !(masked & 2), !(masked & 4), !(masked & 8));
}
