/* Which calls of a case matter. A case that sets some state, and gives the same results without
 * that or with another value, cannot show a driver that gets it wrong. */
#ifndef HARNESS_TESTS_QUICK_EFFECTS_H
#define HARNESS_TESTS_QUICK_EFFECTS_H

#include "cases/call_list.h"

/* A change to a call that changes the reference's results. */
struct effect {
    size_t call_index;
    bool shows_in_image; /* or else only in an answer */
    uint64_t exchange;   /* a key for an enum that was given another value; 0 if it was left out */
};

/* It owns its array. */
struct effects {
    struct effect *items;
    size_t count, capacity;
};

/* Calls that differ only in their numbers are changed together, and the first stands for them.
 * Draws, queries and checks are left alone. */
struct effects effects_of(const struct call_list *list);

#endif
