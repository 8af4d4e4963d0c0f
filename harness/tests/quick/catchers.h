/* Which cases catch each mutant. */
#ifndef HARNESS_TESTS_QUICK_CATCHERS_H
#define HARNESS_TESTS_QUICK_CATCHERS_H

#include "harness/tests/mutants/hunt.h"

/* The search for a mutant ends with so many, as any choice of cases is likely to have one. */
enum { MOST_CATCHERS = 48 };

struct catchers {
    uint32_t cases[MOST_CATCHERS]; /* indices in the suite */
    size_t count;
    double weight; /* of the mutant among the others */
};

/* It starts zeroed, and owns its array. */
struct catcher_table {
    struct catchers *items;
    size_t count, capacity;
};

/* Tries the hunt's mutants on the whole suite, and adds a row for each that some case catches. */
void catchers_find(struct catcher_table *table, struct hunt *hunt, double weight);

#endif
