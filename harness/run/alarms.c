/* What is wrong with a finished run though every status in it is an expected one. */
#include "harness/results/coverage.h"
#include "harness/results/offer.h"
#include "harness/run/runner.h"

#include <stdlib.h>

enum { CASES_PER_FLAKE = 1000 }; /* the share that is let pass without --max-flakes */

static void check_offer(struct run *run, const struct coverage *coverage)
{
    char *losses = offer_losses(coverage->offered, &run->driver);
    if (losses)
        run_add_alarm(run, "since the baseline, the driver has lost %s", losses);
    free(losses);
}

static void check_doubts(const struct runner *runner, const struct coverage *coverage)
{
    struct run *run = runner->run;
    const struct result *example = NULL;
    size_t count = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        if (result_is_in_doubt(result) && result->status == result->observed &&
            !coverage_doubts(coverage, result->name) &&
            !runner_is_known_flake(runner, result->name) && !count++)
            example = result;
    }
    if (example)
        run_add_alarm(run, "since the baseline, %zu case%s from Pass to doubt, such as %s: %s, %s",
                      count, count == 1 ? " fell" : "s fell", example->name,
                      status_name(example->status), example->summary);
}

static void check_culprits(struct run *run)
{
    const struct result *example = NULL;
    size_t count = 0;
    for (size_t i = 0; i < run->result_count; i++)
        if (run->results[i].culprit && !count++)
            example = &run->results[i];
    if (example)
        run_add_alarm(run, "%zu case%s again after an earlier one, such as %s after %s", count,
                      count == 1 ? " fails" : "s fail", example->name, example->culprit);
}

static void check_flakes(struct run *run, long long max_flakes)
{
    const struct tally tally = run_tally(run);
    const size_t flakes = tally.of[STATUS_FLAKE];
    const size_t tried = run->result_count - tally.of[STATUS_SKIP];
    const size_t allowed = max_flakes == DEFAULT_MAX_FLAKES
                               ? (tried + CASES_PER_FLAKE - 1) / CASES_PER_FLAKE
                               : (size_t)max_flakes;
    if (flakes > allowed)
        run_add_alarm(run, "%zu flake%s in %zu cases, and --max-flakes is %zu", flakes,
                      plural(flakes), tried, allowed);
}

static bool checks_an_image(const struct call_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (ref_call_info(list->calls[i].op)->call_class == REF_CLASS_CHECK)
            return true;
    return false;
}

static bool shows_a_framebuffer_object(const struct call_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->calls[i].op == REF_OP_CheckFramebufferStatus)
            return checks_an_image(list);
    return false;
}

/* Whether the run judged too few cases of a kind, beside the `unseen` that it could not. Only then
 * is `*seen` their whole number. */
static bool saw_too_few(const struct runner *runner, bool (*is_of_kind)(const struct call_list *),
                        size_t unseen, size_t *seen)
{
    enum { MOST_UNSEEN_PER_SEEN = 9 };
    const struct run *run = runner->run;
    *seen = 0;
    for (size_t i = 0; i < run->result_count && unseen > MOST_UNSEEN_PER_SEEN * *seen; i++) {
        if (run->results[i].observed == STATUS_SKIP)
            continue;
        struct call_list *list =
            case_source_build(runner->rules.source, runner_case_of(runner, &run->results[i]));
        *seen += is_of_kind(list);
        call_list_destroy(list);
    }
    return unseen > MOST_UNSEEN_PER_SEEN * *seen;
}

/* Cases of queries alone, and the few without a texture, pass whatever a driver draws. */
static void check_sight(const struct runner *runner)
{
    struct run *run = runner->run;
    size_t blind = 0, seen;
    for (size_t i = 0; i < run->result_count; i++)
        blind += run->results[i].blind;
    if (saw_too_few(runner, checks_an_image, blind, &seen))
        run_add_alarm(run,
                      "the driver reports too few bits to judge %zu of the %zu cases with an image",
                      blind, blind + seen);
}

/* A driver may refuse any one framebuffer, but not all of them. */
static void check_refusals(const struct runner *runner)
{
    /* A shard or a selection with fewer may hold only formats that few drivers render to. */
    enum { FEWEST_REFUSALS = 64 };
    struct run *run = runner->run;
    size_t refused = 0, seen;
    for (size_t i = 0; i < run->result_count; i++)
        refused += run->results[i].refused;
    if (refused >= FEWEST_REFUSALS &&
        saw_too_few(runner, shows_a_framebuffer_object, refused, &seen))
        run_add_alarm(run, "the driver refuses the framebuffer object in %zu of %zu cases", refused,
                      refused + seen);
}

void runner_raise_alarms(struct runner *runner)
{
    struct run *run = runner->run;
    struct coverage coverage = coverage_parse(run->baseline_text);
    check_offer(run, &coverage);
    if (coverage.offered)
        check_doubts(runner, &coverage);
    coverage_clear(&coverage);
    check_sight(runner);
    check_refusals(runner);
    check_culprits(run);
    check_flakes(run, runner->settings->max_flakes);
}
