/* The numbers in struct ref_limits that a driver reports (tables 6.34 to 6.38), as data. */
#ifndef HARNESS_RECORDING_LIMIT_TABLE_H
#define HARNESS_RECORDING_LIMIT_TABLE_H

#include "reference/reference.h"

struct limit {
    const char *name;
    GLenum pname;
    size_t offset;
    bool is_float;
    int element; /* of the values that the query gives */
    enum ref_feature feature;
    bool desktop_only;
    bool is_optional; /* a recording may leave it out, which stands for 0 */
    double otherwise; /* for a driver that lacks the feature, or does not answer */
    double minimum;   /* in the first version that has it */
};

/* Ends with a row that has no name. */
extern const struct limit limit_table[];

bool limit_applies(const struct ref_limits *limits, const struct limit *limit);
double limit_value(const struct ref_limits *limits, const struct limit *limit);
void limit_set(struct ref_limits *limits, const struct limit *limit, double value);

#endif
