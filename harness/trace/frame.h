/* Where a frame lies in a trace, and what window and context it is drawn with. */
#ifndef HARNESS_TRACE_FRAME_H
#define HARNESS_TRACE_FRAME_H

#include <stdint.h>

#include "cases/support/support.h"

enum { LAST_WHOLE_FRAME = -1, MAX_TRACE_GIB = 4 };

struct frame {
    long number;                    /* from 0 */
    uint32_t first_call, last_call; /* the last is the swap */
    unsigned context;
    int width, height;
};

/* False if the file is no trace or too large, has no such frame, or if the frame's context shares
 * objects that another one fills. */
bool frame_find(const char *path, long number, struct frame *frame, struct error *error);

#endif
