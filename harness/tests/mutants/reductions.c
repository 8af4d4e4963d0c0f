#include "harness/tests/mutants/reductions.h"

#include <stdio.h>

#include "harness/reduce/reduce.h"
#include "harness/verdict/profile.h"

enum { TIMEOUT_SECONDS = 20 };

enum fate { KEPT, LOST, NOT_TRIED, FATE_COUNT };

/* Two drivers that last, into which a mutant can be planted. */
struct testbed {
    struct trial_options options; /* of the real one */
    struct trial_driver *real, *reference;
    const struct armed_mutant *planted; /* or NULL */
};

static struct call_list *apply_planted(const void *user, const struct call_list *list)
{
    const struct testbed *testbed = user;
    return testbed->planted ? mutant_apply(testbed->planted, list) : NULL;
}

static bool passes(struct testbed *testbed, struct trial_driver *driver,
                   const struct armed_mutant *planted, const struct call_list *list)
{
    const struct trial_manner manner = {FRESH_CONTEXT, .rounds = 1, .timeout = TIMEOUT_SECONDS};
    testbed->planted = planted;
    return trial_run(driver, list, manner, NULL).outcome == TRIAL_PASSED;
}

static enum fate reduce_catch(struct testbed *testbed, const char *name,
                              const struct armed_mutant *armed, const struct call_list *list)
{
    if (!passes(testbed, testbed->real, NULL, list) ||
        passes(testbed, testbed->real, armed, list)) {
        printf("untried %s: on this driver, it does not decide %s\n", name, list->name);
        return NOT_TRIED;
    }
    struct reduction reduction;
    struct error error;
    enum fate fate = LOST;
    testbed->planted = armed;
    if (!reduce(&testbed->options, list, &reduction, &error)) {
        printf("LOST %s: %s\n", name, error.message);
    } else if (!passes(testbed, testbed->real, NULL, reduction.list)) {
        printf("LOST %s: what is left of %s fails without it\n", name, list->name);
    } else if (passes(testbed, testbed->reference, armed, reduction.list)) {
        printf("LOST %s: what is left of %s needs the driver too\n", name, list->name);
    } else {
        fate = KEPT;
        printf("kept %s: %zu calls of %zu, in %zu trials\n", name, reduction.list->count,
               list->count, reduction.trial_count);
    }
    reduction_clear(&reduction);
    return fate;
}

static bool reduce_catches(struct testbed *testbed, const struct hunt *hunt)
{
    size_t counts[FATE_COUNT] = {0};
    for (size_t i = 0; i < hunt->count; i++) {
        const struct entry *entry = &hunt->entries[i];
        size_t index;
        if (!entry->caught_by || !suite_find(hunt->suite, entry->caught_by, &index))
            continue;
        struct call_list *list = suite_build(hunt->suite, index);
        counts[reduce_catch(testbed, entry->name, &hunt->armed[i], list)]++;
        call_list_destroy(list);
        fflush(stdout);
    }
    printf("%zu of %zu reduced cases show their mutant's fault and no other; %zu were not tried\n",
           counts[KEPT], counts[KEPT] + counts[LOST], counts[NOT_TRIED]);
    return counts[KEPT] && !counts[LOST];
}

bool report_reductions(const struct hunt *hunt, const char *driver)
{
    struct testbed testbed = {.options = {.driver = driver,
                                          .precision = profile_precision(PROFILE_DEFAULT),
                                          .timeout = TIMEOUT_SECONDS,
                                          .tamper = apply_planted,
                                          .tamper_user = &testbed}};
    struct trial_options on_reference = testbed.options;
    on_reference.driver = "reference";
    struct error error;
    testbed.real = trial_driver_start(&testbed.options, &error);
    testbed.reference = testbed.real ? trial_driver_start(&on_reference, &error) : NULL;
    if (!testbed.reference)
        fprintf(stderr, "mutants: %s\n", error.message);
    const bool all_kept = testbed.reference && reduce_catches(&testbed, hunt);
    trial_driver_stop(testbed.real);
    trial_driver_stop(testbed.reference);
    return all_kept;
}
