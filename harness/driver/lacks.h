/* What the options `lacks=` and `version=` of a SPEC declare that a driver does not have, whatever
 * it says of itself. None of it is ever sent to the driver. */
#ifndef HARNESS_DRIVER_LACKS_H
#define HARNESS_DRIVER_LACKS_H

#include "harness/driver/functions.h"

#include "cases/support/support.h"

enum { MOST_LACKING_ENUMS = 256 };

struct lacks {
    bool any; /* false if neither option is given */
    bool functions[FUNCTION_COUNT];
    struct ref_feature_set features;
    const struct ref_enum_info *enums[MOST_LACKING_ENUMS];
    size_t enum_count;
};

/* Adds the names of NAME+NAME: functions, enums and extensions. */
bool lacks_parse(const char *names, struct lacks *lacks, struct error *error);

/* The row of a name that is declared lacking, by itself or with its feature. Else NULL. */
const struct ref_enum_info *lacking_enum(const struct lacks *lacks, GLenum value);
/* Likewise for the value of an argument of this kind, and for any argument of a call. */
const struct ref_enum_info *lacking_argument(const struct lacks *lacks, enum ref_arg_kind kind,
                                             GLenum value);
const struct ref_enum_info *lacking_in_call(const struct lacks *lacks, const struct ref_call *call);

#endif
