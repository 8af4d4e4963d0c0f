/* How a query's handler gives its result: written to the caller's memory, or, while a driver's
 * answer is being judged, compared with that. */
#ifndef REFERENCE_QUERY_ANSWER_H
#define REFERENCE_QUERY_ANSWER_H

#include "reference/context.h"

/* The values of the call's PNAME, converted as 6.1.2 says. */
void answer_numbers(struct ref_context *context, const struct ref_call *call, const double *values);
void answer_number(struct ref_context *context, const struct ref_call *call, double value);
/* The values of a row, for a query that names it otherwise than by a PNAME. */
void answer_row(struct ref_context *context, const struct ref_call *call,
                const struct ref_state *row, const double *values);
/* Colours are clamped to [0, 1] first; other values are as answer_numbers(). */
void answer_clamped(struct ref_context *context, const struct ref_call *call, const double *values);
/* One value, where the driver may give another. */
void answer_range(struct ref_context *context, const struct ref_call *call, double value,
                  double low, double high);
void answer_either(struct ref_context *context, const struct ref_call *call, double value,
                   double other);

/* The `size` bytes that the call writes: the caller's, or, read-only, the driver's answer. NULL
 * with the call rejected if there is no room. */
void *output_memory(struct ref_context *context, struct ref_data data, size_t size);

/* Records a finding against the driver's answer, unless there is one as bad already. */
void object_to(struct ref_context *context, enum ref_opinion opinion, const char *section,
               const char *format, ...) __attribute__((format(printf, 4, 5)));

#endif
