/* Asks a driver for its implementation-dependent values (tables 6.34 to 6.38). */
#ifndef HARNESS_DRIVER_CAPACITY_H
#define HARNESS_DRIVER_CAPACITY_H

#include "harness/driver/driver.h"

/* Fills in `limits` and `extra_limits`. False if the framebuffer cannot show a case. */
bool read_limits(struct driver *driver, struct error *error);

#endif
