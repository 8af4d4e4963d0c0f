#include "harness/cli/compare_runs.h"

#include "harness/cli/bug_list.h"
#include "harness/results/offer.h"
#include "harness/results/renderer.h"
#include "harness/results/run_folder.h"

#include <stdint.h>
#include <stdlib.h>

enum { MAX_LISTED = 10 };

static const struct {
    const char *heading;
    bool is_worse; /* it gives exit status 1 */
} kinds[CASE_UNCHANGED] = {
    [CASE_BROKE] = {"Broke", true},
    [CASE_NEW_AND_FAILING] = {"New and failing", true},
    [CASE_UNCOVERED] = {"No longer skipped, and failing", true},
    [CASE_NOW_CRASHES] = {"Failed, and now crash or hang"},
    [CASE_LOST] = {"Lost", true},
    [CASE_FAILS_ANEW] = {"Fail in a new way"},
    [CASE_GOT_FURTHER] = {"Got further"},
    [CASE_FIXED] = {"Fixed"},
    [CASE_GAINED] = {"No longer skipped, and passing"},
    [CASE_FLAKY] = {"Flaky"},
    [CASE_OTHERWISE_CHANGED] = {"Otherwise changed"},
};

struct pair {
    const struct run *before, *after;
    struct bug_news news;
    bool all;
};

static void print_outcome(const struct result *result, bool with_summary, bool with_call)
{
    fputs(status_name(result_is_flaky(result) ? result->status : result->observed), stdout);
    if (with_call)
        printf(" at call %zu", result->call_index + 1);
    if (with_summary && result->summary)
        printf(" (%s)", result->summary);
}

static void print_case(const struct result *then, const struct result *now)
{
    const bool both_fail = then && result_fails(then) && result_fails(now);
    const bool moved = both_fail && then->call_index != now->call_index &&
                       then->call_index != SIZE_MAX && now->call_index != SIZE_MAX;
    printf("  %s: ", now->name);
    if (then)
        print_outcome(then, both_fail, moved);
    fputs(then ? " -> " : "not run -> ", stdout);
    print_outcome(now, true, moved);
    putchar('\n');
}

/* Gives how many there are. */
static size_t print_cases(const struct pair *pair, enum case_change kind)
{
    const size_t limit = pair->all || kind <= CASE_LOST ? SIZE_MAX : MAX_LISTED;
    size_t count = 0;
    for (size_t i = 0; i < pair->after->result_count; i++) {
        const struct result *now = &pair->after->results[i];
        if (pair->news.changes[i] != kind)
            continue;
        if (count++ == 0)
            printf("%s:\n", kinds[kind].heading);
        if (count <= limit)
            print_case(run_find(pair->before, now->name), now);
    }
    if (count > limit)
        printf("  and %zu more, which --all lists\n", count - limit);
    return count;
}

static void print_totals(const struct pair *pair, const size_t *counts, size_t shared)
{
    printf("%zu case%s in both runs: %zu broke, %zu fixed", shared, plural(shared),
           counts[CASE_BROKE], counts[CASE_FIXED]);
    if (counts[CASE_GOT_FURTHER])
        printf(", %zu got further", counts[CASE_GOT_FURTHER]);
    if (counts[CASE_FAILS_ANEW] + counts[CASE_NOW_CRASHES])
        printf(", %zu failing in a new way", counts[CASE_FAILS_ANEW] + counts[CASE_NOW_CRASHES]);
    printf(". %zu only in the old run, %zu only in the new one.\n",
           pair->before->result_count - shared, pair->after->result_count - shared);
    if (counts[CASE_GAINED] + counts[CASE_UNCOVERED])
        printf("%zu no longer skipped: %zu passing, %zu failing.\n",
               counts[CASE_GAINED] + counts[CASE_UNCOVERED], counts[CASE_GAINED],
               counts[CASE_UNCOVERED]);
    if (counts[CASE_LOST])
        printf("%zu lost: the new run skips them, or only warns.\n", counts[CASE_LOST]);
}

static void print_tiers(const struct run *before, const struct run *after)
{
    if (after->quick && !before->quick)
        puts("The new run is a quick one, and says nothing of the other cases.");
    else if (before->quick && !after->quick)
        printf("The old run is a quick one, so the other cases are %s.\n",
               after->baseline_text ? "held against the baseline" : "not compared");
}

static void print_first_fix(const struct run *run)
{
    if (run->cause_count && run->causes[0].fix_first)
        printf("Fix this first: %s\n", run->causes[0].description);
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

static enum exit_status report_runs(const struct run *before, const struct run *after, bool all,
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

    struct pair pair = {before, after, bug_news_find(before, after), all};
    bool worse = false;
    for (enum case_change kind = 0; kind < CASE_UNCHANGED; kind++) {
        counts[kind] = print_cases(&pair, kind);
        worse |= kinds[kind].is_worse && counts[kind];
    }
    print_totals(&pair, counts, shared);
    print_tiers(before, after);
    print_bug_news("\n", &pair.news, all);
    print_first_fix(after);
    worse |= print_alarms(before, after);
    bug_news_clear(&pair.news);
    return worse ? EXIT_UNEXPECTED : EXIT_AS_EXPECTED;
}

enum exit_status compare_runs(const char *old_folder, const char *new_folder, bool all,
                              struct error *error)
{
    struct run *before = run_folder_read_whole(old_folder, error);
    struct run *after = before ? run_folder_read_whole(new_folder, error) : NULL;
    const enum exit_status status = after ? report_runs(before, after, all, error) : EXIT_NOT_DONE;
    run_destroy(after);
    run_destroy(before);
    return status;
}
