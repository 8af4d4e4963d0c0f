#include "cases/color_buffers.h"

#include "reference/inspect.h"

bool call_selects_color_buffer(const struct ref_call *call)
{
    return call->op == REF_OP_DrawBuffer || call->op == REF_OP_ReadBuffer;
}

bool is_window_bound(const struct ref_context *model, bool for_reading)
{
    const GLenum binding = for_reading ? GL_READ_FRAMEBUFFER_BINDING : GL_FRAMEBUFFER_BINDING;
    return ref_is_initial(model, ref_state_named(binding, 0), 0, 0);
}

static bool selects_in_window(const struct ref_context *model, const struct ref_call *call)
{
    return call_selects_color_buffer(call) && is_window_bound(model, call->op == REF_OP_ReadBuffer);
}

const struct ref_call *find_window_buffer_choice(const struct call_list *list)
{
    const struct ref_call *end = list->calls + list->count, *first = NULL;
    /* A display list or a pop may bring a choice back while the window is bound. */
    bool may_come_back = false;
    for (const struct ref_call *call = list->calls; call < end; call++) {
        first = !first && call_selects_color_buffer(call) ? call : first;
        may_come_back |= call->op == REF_OP_NewList || call->op == REF_OP_PopAttrib;
    }
    if (!first || may_come_back)
        return first;

    const struct ref_config config = ref_default_config(list->width, list->height);
    struct ref_context *model = ref_create_state_only(&config);
    const struct ref_call *call = list->calls;
    for (; call < end && !selects_in_window(model, call); call++)
        ref_execute(model, call);
    ref_destroy(model);
    return call < end ? call : NULL;
}
