/* Asks a driver who it is, which functions it has, and for its implementation-dependent values
 * (tables 6.34 to 6.38). */
#ifndef HARNESS_DRIVER_CAPACITY_H
#define HARNESS_DRIVER_CAPACITY_H

#include "harness/driver/driver.h"

/* Fills in what the first player finds, in a context that is of no use afterwards. False if the
 * driver cannot show a case, or has had a mishap. */
bool read_capacity(struct driver *driver, struct error *error);

#endif
