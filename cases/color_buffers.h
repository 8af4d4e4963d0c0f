/* DrawBuffer and ReadBuffer serve two ends: to choose between the window's two colour buffers, and
 * to choose the attachment of a framebuffer object, or none. Only the first needs two buffers. */
#ifndef CASES_COLOR_BUFFERS_H
#define CASES_COLOR_BUFFERS_H

#include "cases/call_list.h"
#include "reference/reference.h"

bool call_selects_color_buffer(const struct ref_call *call);

/* Whether framebuffer 0 is bound for drawing, or for reading. */
bool is_window_bound(const struct ref_context *model, bool for_reading);

/* The first call that may choose a colour buffer of the window, or NULL. */
const struct ref_call *find_window_buffer_choice(const struct call_list *list);

#endif
