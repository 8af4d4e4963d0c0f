#include "harness/cli/compare_runs.h"

#include "harness/results/offer.h"
#include "harness/results/renderer.h"
#include "harness/results/run_folder.h"

#include <stdlib.h>

enum case_change {
    CASE_BROKE,
    CASE_NEW_AND_FAILING,
    CASE_LOST,
    CASE_FIXED,
    CASE_FLAKY,
    CASE_OTHERWISE_CHANGED,
    CASE_UNCHANGED,
};

static bool is_flaky(const struct result *result)
{
    return result && (result->status == STATUS_FLAKE || result->status == STATUS_KNOWN_FLAKE);
}

/* By what the driver did, whatever a baseline expected. */
static enum case_change classify_case(const struct result *before, const struct result *after)
{
    if (before && result_proves_less(before->observed, after))
        return CASE_LOST;
    if (is_flaky(before) || is_flaky(after))
        return before && before->status == after->status ? CASE_UNCHANGED : CASE_FLAKY;
    const bool fails = status_is_fault(after->observed);
    if (!before)
        return fails ? CASE_NEW_AND_FAILING : CASE_UNCHANGED;
    if (before->observed == after->observed)
        return CASE_UNCHANGED;
    if (fails == status_is_fault(before->observed) || after->observed == STATUS_SKIP)
        return CASE_OTHERWISE_CHANGED;
    return fails ? CASE_BROKE : CASE_FIXED;
}

static const char *what_it_did(const struct result *result)
{
    return !result ? "not run" : status_name(is_flaky(result) ? result->status : result->observed);
}

/* Gives how many there are. */
static size_t print_cases(const struct run *before, const struct run *after, enum case_change kind)
{
    static const char *const headings[] = {
        [CASE_BROKE] = "Broke", [CASE_NEW_AND_FAILING] = "New and failing",
        [CASE_LOST] = "Lost",   [CASE_FIXED] = "Fixed",
        [CASE_FLAKY] = "Flaky", [CASE_OTHERWISE_CHANGED] = "Otherwise changed",
    };
    size_t count = 0;
    for (size_t i = 0; i < after->result_count; i++) {
        const struct result *now = &after->results[i], *then = run_find(before, now->name);
        if (classify_case(then, now) != kind)
            continue;
        if (count++ == 0)
            printf("%s:\n", headings[kind]);
        printf("  %s: %s -> %s", now->name, what_it_did(then), what_it_did(now));
        if (now->summary)
            printf(" (%s)", now->summary);
        putchar('\n');
    }
    return count;
}

/* Gives whether there is anything. */
static bool print_alarms(const struct run *before, const struct run *after)
{
    char *losses = offer_losses(before->driver.offered, &after->driver);
    bool any = losses != NULL;
    if (losses)
        printf("Alarm: since the old run, the driver has lost %s\n", losses);
    free(losses);
    for (size_t i = 0; i < after->alarm_count; i++) {
        if (run_has_alarm(before, after->alarms[i]))
            continue;
        printf("Alarm: %s\n", after->alarms[i]);
        any = true;
    }
    return any;
}

static enum exit_status report_runs(const struct run *before, const struct run *after,
                                    struct error *error)
{
    size_t shared = 0, counts[CASE_UNCHANGED];
    for (size_t i = 0; i < after->result_count; i++)
        shared += run_find(before, after->results[i].name) != NULL;
    if (!shared)
        return not_done(error, "the two runs have no case in common");
    char *change = describe_driver_change(&before->driver, &after->driver);
    if (change)
        printf("The driver changed: %s.\n", change);
    free(change);
    for (enum case_change kind = 0; kind < CASE_UNCHANGED; kind++)
        counts[kind] = print_cases(before, after, kind);
    printf(
        "%zu case%s in both runs: %zu broke, %zu fixed. %zu only in the old run, %zu only in the "
        "new one.\n",
        shared, plural(shared), counts[CASE_BROKE], counts[CASE_FIXED],
        before->result_count - shared, after->result_count - shared);
    if (counts[CASE_LOST])
        printf("%zu lost: the new run skips them, or only warns.\n", counts[CASE_LOST]);
    const bool worse = print_alarms(before, after) || counts[CASE_BROKE] ||
                       counts[CASE_NEW_AND_FAILING] || counts[CASE_LOST];
    return worse ? EXIT_UNEXPECTED : EXIT_AS_EXPECTED;
}

enum exit_status compare_runs(const char *old_folder, const char *new_folder, struct error *error)
{
    struct run *before = run_folder_read_whole(old_folder, error);
    struct run *after = before ? run_folder_read_whole(new_folder, error) : NULL;
    const enum exit_status status = after ? report_runs(before, after, error) : EXIT_NOT_DONE;
    run_destroy(after);
    run_destroy(before);
    return status;
}
