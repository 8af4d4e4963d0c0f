/* The reference as it would be on a big-endian machine. It shares nothing with byte_order.c: it
 * reverses each element at the moment that the reference reads it. */
#ifndef HARNESS_DRIVER_TESTS_BIG_ENDIAN_MODEL_H
#define HARNESS_DRIVER_TESTS_BIG_ENDIAN_MODEL_H

#include "harness/recording/pass.h"

/* As pass_run(), for a call whose DATA is big-endian, and whose OUT_DATA will be. */
struct observation *big_endian_run(struct pass *pass, const struct ref_call *call,
                                   struct recording *recording);

#endif
