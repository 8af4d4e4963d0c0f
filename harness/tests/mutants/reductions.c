#include "harness/tests/mutants/reductions.h"

#include <stdio.h>

#include "harness/reduce/reduce.h"
#include "harness/tests/mutants/on_driver.h"

/* What is left fails with the mutant on the driver. It is the mutant's fault that shows if the
 * driver alone passes it, or if the reference with the mutant fails it. */
enum fate {
    KEPT,  /* both hold */
    MIXED, /* one holds: a bug or a legal choice of the driver has a part too */
    LOST,
    NOT_TRIED,
    FATE_COUNT,
};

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
    testbed->real.planted = armed;
    if (!reduce(&testbed->real.options, list, &reduction, &error)) {
        printf("LOST %s: %s\n", name, error.message);
        reduction_clear(&reduction);
        return LOST;
    }
    const bool needs_mutant = passes(&testbed->real, NULL, reduction.list);
    const bool mutant_suffices = !passes(&testbed->reference, armed, reduction.list);
    const enum fate fate = needs_mutant && mutant_suffices   ? KEPT
                           : needs_mutant || mutant_suffices ? MIXED
                                                             : LOST;
    if (fate == KEPT)
        printf("kept %s: %zu calls of %zu, in %zu trials\n", name, reduction.list->count,
               list->count, reduction.trial_count);
    else
        printf("%s %s: what is left of %s %s\n", fate == MIXED ? "mixed" : "LOST", name, list->name,
               needs_mutant ? "needs the driver too" : "fails without it");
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
    printf("Of %zu reduced cases, %zu show their mutant's fault alone, %zu with the driver's part, "
           "and %zu have lost it; %zu were not tried\n",
           counts[KEPT] + counts[MIXED] + counts[LOST], counts[KEPT], counts[MIXED], counts[LOST],
           counts[NOT_TRIED]);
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
