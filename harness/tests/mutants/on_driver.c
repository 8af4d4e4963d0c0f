#include "harness/tests/mutants/on_driver.h"

#include <stdio.h>

#include "harness/verdict/profile.h"

enum { TIMEOUT_SECONDS = 20 };

static struct call_list *apply_planted(const void *user, const struct call_list *list)
{
    const struct host_driver *host = user;
    return host->planted ? mutant_apply(host->planted, list) : NULL;
}

bool host_driver_start(struct host_driver *host, const char *spec)
{
    *host = (struct host_driver){{.driver = spec,
                                  .precision = profile_precision(PROFILE_DEFAULT),
                                  .timeout = TIMEOUT_SECONDS,
                                  .tamper = apply_planted,
                                  .tamper_user = host}};
    struct error error;
    host->driver = trial_driver_start(&host->options, &error);
    if (!host->driver)
        fprintf(stderr, "mutants: %s\n", error.message);
    return host->driver != NULL;
}

static struct trial run_planted(struct host_driver *host, const struct armed_mutant *planted,
                                const struct call_list *list)
{
    const struct trial_manner manner = {FRESH_CONTEXT, .rounds = 1, .timeout = TIMEOUT_SECONDS};
    host->planted = planted;
    return trial_run(host->driver, list, manner, NULL);
}

enum trial_outcome host_driver_try(struct host_driver *host, const struct armed_mutant *planted,
                                   const struct call_list *list)
{
    return run_planted(host, planted, list).outcome;
}

static bool failed_by_image(const struct trial *trial, const struct call_list *list)
{
    return trial->view ||
           (trial->call_index < list->count &&
            ref_call_info(list->calls[trial->call_index].op)->call_class == REF_CLASS_CHECK);
}

bool host_driver_catches(struct host_driver *host, const struct armed_mutant *armed,
                         const struct call_list *list)
{
    const struct trial trial = run_planted(host, armed, list);
    return trial.outcome == TRIAL_FAILED &&
           (armed->mutant->caught_by != CAUGHT_BY_IMAGE || failed_by_image(&trial, list)) &&
           host_driver_try(host, NULL, list) == TRIAL_PASSED;
}
