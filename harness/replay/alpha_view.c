#include "harness/replay/alpha_view.h"

#include <stdlib.h>

#include "cases/kit/draw.h"

enum {
    FEWEST_ALPHA_BITS = 4,
    TRIAL_SIZE = 8,
    TRIAL_ALPHA = 85, /* of 255: far from 0, from 1, and from one minus itself */
    TRIAL_ERROR = 20, /* a step of 4 bits, and some rounding */
};

bool hides_alpha(const struct ref_limits *limits)
{
    return limits->color_bits[REF_ALPHA] < FEWEST_ALPHA_BITS;
}

static bool is_check(const struct ref_call *call)
{
    return ref_call_info(call->op)->call_class == REF_CLASS_CHECK;
}

bool checks_fragments(const struct call_list *list)
{
    bool has_drawn = false;
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        if (has_drawn && is_check(call))
            return true;
        has_drawn |= ref_call_role(call->op) == REF_ROLE_DRAW;
    }
    return false;
}

static bool rules_view_out(const struct ref_call *call)
{
    if (call->op == REF_OP_Enable)
        return call->args[0].u == GL_BLEND || call->args[0].u == GL_COLOR_LOGIC_OP;
    if (call->op == REF_OP_ColorMask)
        return !call->args[0].u || !call->args[1].u || !call->args[2].u;
    return call->op == REF_OP_DrawBuffer ||
           (ref_call_family(call->op) == REF_FAMILY_bind_framebuffer && call->args[1].u);
}

/* None of these changes a pixel's alpha in a list that has a view. */
static bool would_undo_view(const struct ref_call *call)
{
    const enum ref_family family = ref_call_family(call->op);
    return family == REF_FAMILY_clear_color || family == REF_FAMILY_blend_func ||
           family == REF_FAMILY_blend_equation ||
           (call->op == REF_OP_Disable && call->args[0].u == GL_BLEND);
}

/* For a display list, the clear must come before it is compiled, or before it is called. */
static bool leads_to_drawing(const struct ref_call *call)
{
    const enum ref_family family = ref_call_family(call->op);
    return ref_call_role(call->op) == REF_ROLE_DRAW || family == REF_FAMILY_new_list ||
           family == REF_FAMILY_call_list || family == REF_FAMILY_call_lists;
}

/* Layers multiply, so what has been checked is cleared away before more is drawn. */
size_t fill_alpha_view(struct call_list *view, const struct call_list *list, size_t most)
{
    gl_ClearColor(view, 1, 1, 1, 1);
    gl_Clear(view, GL_COLOR_BUFFER_BIT);
    gl_BlendFunc(view, GL_ZERO, GL_SRC_ALPHA);
    gl_Enable(view, GL_BLEND);
    bool is_checked = false, compiling = false;
    for (size_t i = 0; i < list->count; i++) {
        const struct ref_call *call = &list->calls[i];
        if (is_checked && !compiling && leads_to_drawing(call)) {
            gl_Clear(view, GL_COLOR_BUFFER_BIT);
            is_checked = false;
        }
        if (call->op == REF_OP_CheckSharper)
            gl_CheckImage(view); /* alpha need not get sharper */
        else if (!would_undo_view(call))
            call_list_append(view, call);
        is_checked |= is_check(call);
        compiling = call->op == REF_OP_NewList || (compiling && call->op != REF_OP_EndList);
        if (view->count > most)
            return i;
    }
    return list->count;
}

struct call_list *alpha_view_of(const struct call_list *list)
{
    if (!checks_fragments(list))
        return NULL;
    for (size_t i = 0; i < list->count; i++)
        if (rules_view_out(&list->calls[i]))
            return NULL;
    struct call_list *view = call_list_create_like(list);
    fill_alpha_view(view, list, SIZE_MAX);
    return view;
}

struct call_list *blending_trial(void)
{
    struct call_list *list = call_list_create("blending_trial");
    list->width = list->height = TRIAL_SIZE;
    gl_Color4f(list, 1, 0, 0, TRIAL_ALPHA / 255.0f);
    draw_quad(list, &(struct quad){.rect = {-1, -1, 2, 2}});
    gl_CheckImage(list);
    struct call_list *view = alpha_view_of(list);
    call_list_destroy(list);
    return view;
}

bool passes_blending_trial(const struct recording *recording)
{
    const struct observation *image = &recording->observations[0];
    for (size_t i = 0; i < image->size; i++)
        if (i % 4 != REF_ALPHA && abs(image->bytes[i] - TRIAL_ALPHA) > TRIAL_ERROR)
            return false;
    return recording->observations[1].result == GL_NO_ERROR;
}
