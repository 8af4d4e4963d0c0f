/* The installed GLU, which calls whatever GL the dynamic linker gave it. */
#ifndef HARNESS_DRIVER_GLU_H
#define HARNESS_DRIVER_GLU_H

#include "harness/driver/driver.h"

/* The library, or NULL if there is none or its GL calls would go elsewhere. */
void *glu_open(struct driver *driver);

#endif
