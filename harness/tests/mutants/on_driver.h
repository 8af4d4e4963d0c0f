/* Mutants planted in a real driver. */
#ifndef HARNESS_TESTS_MUTANTS_ON_DRIVER_H
#define HARNESS_TESTS_MUTANTS_ON_DRIVER_H

#include "harness/reduce/trial.h"
#include "harness/tests/mutants/mutant.h"

/* It must not move. */
struct host_driver {
    struct trial_options options;
    struct trial_driver *driver;
    const struct armed_mutant *planted; /* or NULL */
};

/* False, with a message on standard error, if it does not start. Stop `driver` either way. */
bool host_driver_start(struct host_driver *host, const char *spec);
/* The mutant, which may be NULL, stays planted. */
enum trial_outcome host_driver_try(struct host_driver *host, const struct armed_mutant *planted,
                                   const struct call_list *list);
/* Whether the list passes there without the mutant, and fails with it. */
bool host_driver_catches(struct host_driver *host, const struct armed_mutant *armed,
                         const struct call_list *list);

#endif
