/* Showcases for the state of the per-fragment operations. */
#include "cases/groups/fragments/fragments.h"
#include "cases/groups/sequences/sequences.h"

static void set_up_operations(struct call_list *list, struct subject *subject)
{
    paint_backdrop(list);
    make_subject(list, subject);
}

static void set_up_scissor(struct call_list *list, struct subject *subject)
{
    set_up_operations(list, subject);
    gl_Scissor(list, 5, 3, 20, 24);
    gl_Enable(list, GL_SCISSOR_TEST);
}

static void set_up_alpha_test(struct call_list *list, struct subject *subject)
{
    set_up_operations(list, subject);
    gl_AlphaFunc(list, GL_GREATER, 0.5f);
    gl_Enable(list, GL_ALPHA_TEST);
}

static void set_up_blend(struct call_list *list, struct subject *subject)
{
    set_up_operations(list, subject);
    gl_BlendFunc(list, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl_Enable(list, GL_BLEND);
}

static void set_up_constant_blend(struct call_list *list, struct subject *subject)
{
    set_up_blend(list, subject);
    gl_BlendFunc(list, GL_CONSTANT_COLOR, GL_SRC_ALPHA);
}

static void set_up_logic_op(struct call_list *list, struct subject *subject)
{
    set_up_operations(list, subject);
    gl_LogicOp(list, GL_XOR);
    gl_Enable(list, GL_COLOR_LOGIC_OP);
}

static void set_up_stencil(struct call_list *list, struct subject *subject)
{
    paint_backdrop(list);
    for (int column = 0; column < 2; column++)
        write_stencil_stripes(list, grid_cell(list, 2, 1, column));
    make_subject(list, subject);
    gl_StencilFunc(list, GL_LEQUAL, STENCIL_REFERENCE, 0xFF);
    gl_StencilOp(list, GL_KEEP, GL_KEEP, GL_ZERO);
}

static void set_up_back_stencil(struct call_list *list, struct subject *subject)
{
    set_up_stencil(list, subject);
    gl_FrontFace(list, GL_CW);
}

/* The second draw shows what the first has left in the stencil buffer. */
static void draw_twice(struct call_list *list, const struct subject *subject, int cell)
{
    draw_subject(list, subject, cell);
    draw_mapped(list, cell_of(list, cell), subject->unit, map_rect(1, 1, 0, 0));
}

static void draw_on_cleared_stencil(struct call_list *list, const struct subject *subject, int cell)
{
    gl_Clear(list, GL_STENCIL_BUFFER_BIT);
    draw_subject(list, subject, cell);
}

const struct showcase scissor_showcase = {SCOPE_CONTEXT, 0, set_up_scissor, draw_subject};
const struct showcase alpha_test_showcase = {SCOPE_CONTEXT, 0, set_up_alpha_test, draw_subject};
const struct showcase stencil_showcase = {SCOPE_CONTEXT, 0, set_up_stencil, draw_twice};
const struct showcase back_stencil_showcase = {SCOPE_CONTEXT, 0, set_up_back_stencil, draw_twice};
const struct showcase cleared_stencil_showcase = {SCOPE_CONTEXT, 0, set_up_stencil,
                                                  draw_on_cleared_stencil};
const struct showcase blend_showcase = {SCOPE_CONTEXT, 0, set_up_blend, draw_subject};
const struct showcase constant_blend_showcase = {SCOPE_CONTEXT, 0, set_up_constant_blend,
                                                 draw_subject};
const struct showcase logic_op_showcase = {SCOPE_CONTEXT, 0, set_up_logic_op, draw_subject};
const struct showcase color_mask_showcase = {SCOPE_CONTEXT, 0, set_up_operations, draw_subject};
