/* One frame of an apitrace capture as a case: what it needs of earlier frames, a Finish, and then
 * its own calls, with a CheckDraw() after each draw into the window. */
#ifndef HARNESS_TRACE_IMPORT_H
#define HARNESS_TRACE_IMPORT_H

#include "cases/call_list.h"
#include "harness/input/allowance.h"
#include "harness/trace/frame.h"

struct import_notes {
    struct frame frame;
    size_t draws;
    size_t earlier_draws; /* that the frame depends on */
    bool is_cut_short;    /* it depends on more of them than can be kept */
};

/* `operand` is one that names_trace(). The list is as safe as one from case_file_load(), and the
 * caller destroys it. NULL on error. `notes` may be NULL. */
struct call_list *trace_import(const char *operand, struct allowance allowance,
                               struct import_notes *notes, struct error *error);

#endif
