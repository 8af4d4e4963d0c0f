/* Parameters as rows of data: where each lies in its structure of doubles and what it accepts. */
#ifndef REFERENCE_FIELDS_H
#define REFERENCE_FIELDS_H

#include "reference/context.h"

struct field {
    GLenum name;
    size_t offset;
    const GLenum *choices; /* for an enum; ends in 0 */
    bool bounded;          /* values outside [minimum, maximum] are INVALID_VALUE */
    double minimum, maximum;
};

#define CHOICES(...)                                                                               \
    .choices = (const GLenum[])                                                                    \
    {                                                                                              \
        __VA_ARGS__, 0                                                                             \
    }
#define BETWEEN(low, high) .bounded = true, .minimum = (low), .maximum = (high)
#define AT_LEAST(low) BETWEEN(low, INFINITY)

/* The row of the call's PNAME in a table that ends in a name of 0, or NULL with the call rejected.
 */
const struct field *find_field(struct ref_context *context, const struct ref_call *call,
                               const struct field *fields);

/* Checks values against a row and stores them, unless the call is already rejected. */
void set_field(struct ref_context *context, const struct field *field, void *structure,
               const double *values);

static inline const double *field_values(const struct field *field, const void *structure)
{
    return (const double *)(const void *)((const char *)structure + field->offset);
}

#endif
