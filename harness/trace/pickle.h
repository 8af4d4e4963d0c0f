/* Reads as much of Python's pickle format as `apitrace pickle` writes. Nothing in it is run. */
#ifndef HARNESS_TRACE_PICKLE_H
#define HARNESS_TRACE_PICKLE_H

#include <stdint.h>

#include "cases/support/support.h"

/* It owns what it points to. */
struct pickled {
    enum pickled_kind {
        PICKLED_NONE,
        PICKLED_INTEGER, /* a truth value, an enum or a pointer too */
        PICKLED_REAL,
        PICKLED_BYTES, /* or text; a 0 follows them */
        PICKLED_LIST,  /* or a tuple; a dictionary is an empty one */
    } kind;
    int64_t integer;
    double real;
    char *bytes;
    struct pickled *items;
    size_t count; /* of bytes or of items */
};

enum pickle_status { PICKLE_READ, PICKLE_ENDED, PICKLE_BAD };

/* The next value of the stream. One that is cut short counts as the end. */
enum pickle_status pickle_read(FILE *stream, struct pickled *value, struct error *error);
void pickled_clear(struct pickled *value);

/* An integer or a real as a number; anything else gives 0. */
double pickled_number(const struct pickled *value);

#endif
