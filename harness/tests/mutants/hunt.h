/* Some mutants, and the generated cases that are to catch them. */
#ifndef HARNESS_TESTS_MUTANTS_HUNT_H
#define HARNESS_TESTS_MUTANTS_HUNT_H

#include "harness/tests/mutants/on_driver.h"
#include "harness/tests/mutants/sample.h"
#include "harness/tests/mutants/trial.h"

struct entry {
    char *name;            /* set.mutant */
    const char *caught_by; /* the suite's name for the first case that failed, or NULL */
};

/* It owns all that it points to. Each array has an element for each mutant. */
struct hunt {
    struct suite *suite;
    struct sample sample;     /* for the caller to fill in */
    struct host_driver *host; /* likewise, and borrowed: a catch must hold there too; or NULL */
    size_t count;
    struct entry *entries;
    struct armed_mutant *armed;
    bool *wanted;                  /* which to try on the next case */
    struct case_outcome *outcomes; /* on the last case */
};

/* The mutants whose names match the extended glob. */
struct hunt hunt_start(const struct mutant_set *const *sets, size_t set_count, const char *pattern);
struct hunt hunt_start_in_all_sets(const char *pattern);
void hunt_try_case(struct hunt *hunt, size_t index);
void hunt_clear(struct hunt *hunt);

#endif
