/* A driver's entry points, one for each row of the call table. */
#ifndef HARNESS_DRIVER_FUNCTIONS_H
#define HARNESS_DRIVER_FUNCTIONS_H

#include "harness/driver/library.h"
#include "reference/calls.h"

struct gl_functions {
    any_function of[REF_OP_COUNT]; /* NULL where the driver has none */
    /* If there is one, it hears of each call that has no function. */
    void (*listener)(void *user, const struct ref_call *call);
    void *listener_user;
};

/* Makes the call and gives its result. A missing function does nothing and gives 0. */
GLuint gl_functions_call(const struct gl_functions *functions, const struct ref_call *call);

#endif
