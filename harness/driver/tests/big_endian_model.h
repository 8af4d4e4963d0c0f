/* Makes the reference what it would be on a big-endian machine. It shares nothing with
 * byte_order.c: it reverses each element at the moment that the reference reads it. */
#ifndef HARNESS_DRIVER_TESTS_BIG_ENDIAN_MODEL_H
#define HARNESS_DRIVER_TESTS_BIG_ENDIAN_MODEL_H

#include "reference/reference.h"

struct reversal;

/* The call is to run between these two. Its DATA is big-endian, and its OUT_DATA will be. */
struct reversal *big_endian_begin(struct ref_context *context, const struct ref_call *call,
                                  struct ref_data last_result);
void big_endian_end(struct reversal *reversal);

#endif
