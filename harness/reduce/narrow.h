/* The first half of reducing a frame, which is too large for the usual trials. The reference picks
 * what reaches one wrong pixel, and the driver must then give that pixel the same wrong colour. */
#ifndef HARNESS_REDUCE_NARROW_H
#define HARNESS_REDUCE_NARROW_H

#include <time.h>

#include "harness/reduce/witness.h"

/* A smaller list that has the witness, and no CheckDraw(). The caller destroys it. It tries nothing
 * more after the deadline, and adds its trials to the count. NULL if no list without the frame's
 * checks has the witness. */
struct call_list *narrow_frame(struct trial_driver *driver, const struct call_list *frame,
                               const struct witness *witness, time_t deadline, size_t *trial_count);

#endif
