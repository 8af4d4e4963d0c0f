#include "harness/tests/mutants/reductions.h"

#include <stdio.h>

#include "harness/reduce/reduce.h"
#include "harness/tests/mutants/on_driver.h"

enum fate { KEPT, LOST, NOT_TRIED, FATE_COUNT };

struct testbed {
    struct host_driver real, reference;
};

static bool passes(struct host_driver *host, const struct armed_mutant *planted,
                   const struct call_list *list)
{
    return host_driver_try(host, planted, list) == TRIAL_PASSED;
}

static enum fate reduce_catch(struct testbed *testbed, const char *name,
                              const struct armed_mutant *armed, const struct call_list *list)
{
    if (!passes(&testbed->real, NULL, list) || passes(&testbed->real, armed, list)) {
        printf("untried %s: on this driver, it does not decide %s\n", name, list->name);
        return NOT_TRIED;
    }
    struct reduction reduction;
    struct error error;
    enum fate fate = LOST;
    testbed->real.planted = armed;
    if (!reduce(&testbed->real.options, list, &reduction, &error)) {
        printf("LOST %s: %s\n", name, error.message);
    } else if (!passes(&testbed->real, NULL, reduction.list)) {
        printf("LOST %s: what is left of %s fails without it\n", name, list->name);
    } else if (passes(&testbed->reference, armed, reduction.list)) {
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
    struct testbed testbed = {0};
    const bool all_kept = host_driver_start(&testbed.real, driver) &&
                          host_driver_start(&testbed.reference, "reference") &&
                          reduce_catches(&testbed, hunt);
    trial_driver_stop(testbed.real.driver);
    trial_driver_stop(testbed.reference.driver);
    return all_kept;
}
