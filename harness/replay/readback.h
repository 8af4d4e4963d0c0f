/* Reads a driver's image in the middle of a case, without the case noticing. */
#ifndef HARNESS_REPLAY_READBACK_H
#define HARNESS_REPLAY_READBACK_H

#include "harness/driver/driver.h"
#include "harness/replay/usage.h"

/* The draw buffer as RGBA bytes, whatever state the case has set. That state and the error flags
 * stay as they were. */
void read_driver_image(struct driver *driver, const struct usage *usage, int width, int height,
                       uint8_t *rgba);

#endif
