/* Reads a driver's image in the middle of a case, without the case noticing. */
#ifndef HARNESS_REPLAY_READBACK_H
#define HARNESS_REPLAY_READBACK_H

#include "harness/driver/driver.h"
#include "harness/replay/usage.h"

/* As driver_observe() of a check, whatever state the case has set. That state and the error flags
 * stay as they were. */
void read_driver_image(struct driver *driver, const struct usage *usage,
                       const struct ref_call *check, int width, int height,
                       struct observation *observation);

#endif
