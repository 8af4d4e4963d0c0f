/* The end of a run, for a terminal or a log: causes first, the verdict last. */
#include "harness/cli/bug_list.h"
#include "harness/cli/run_front.h"
#include "harness/results/output.h"
#include "harness/results/skips.h"
#include "harness/results/unseen.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CAUSES_IN_FULL = 3, MAX_LISTED = 10, OUTPUT_LINES = 8 };

static void print_indented(const char *indent, const char *text)
{
    while (text && *text) {
        const size_t length = strcspn(text, "\n");
        printf("%s%.*s\n", indent, (int)length, text);
        text += length + (text[length] != '\0');
    }
}

static const char *last_lines(const char *text, int count)
{
    const char *start = text + strlen(text);
    while (start > text && (start[-1] != '\n' || --count > 0))
        start--;
    return start;
}

static void print_headline(const struct result *result)
{
    printf("    %s: %s%s%s\n", result->name, status_name(result->status),
           result->summary ? ", " : "", or_empty(result->summary));
}

static void print_failure(const struct run *run, const struct result *result)
{
    print_headline(result);
    print_indented("      ", result->details);
    if (result->section)
        printf("      specification: %s\n", result->section);
    if (result->output) {
        puts("      the driver's last output:");
        print_indented("      | ", last_lines(result->output, OUTPUT_LINES));
    }
    const char *image = result->images[IMAGE_OBSERVED];
    const char *role = image ? strstr(image, ".observed.png") : NULL;
    if (role)
        printf("      images: %s/%.*s.{observed,exact,illegal}.png\n", run->folder,
               (int)(role - image), image);
    if (result->replay)
        printf("      replay: %s\n", result->replay);
}

static void print_rest(size_t count, const char *file)
{
    if (count > MAX_LISTED)
        printf("    and %zu more, in %s\n", count - MAX_LISTED, file);
}

static void print_cause(const struct run *run, size_t index)
{
    const struct run_cause *cause = &run->causes[index];
    printf("\n%2zu. %s: %zu of %zu fail\n", index + 1, cause->description, cause->failing,
           cause->total);
    if (cause->quirk)
        printf("    a known deviation; --allow %s judges the rest of these cases\n", cause->quirk);
    const struct result *simplest =
        cause->simplest_case ? run_find(run, cause->simplest_case) : NULL;
    if (simplest && index < CAUSES_IN_FULL)
        print_failure(run, simplest);
    else if (simplest)
        print_headline(simplest);
}

static void print_first_fix(const struct run *run, size_t failure_count)
{
    const struct run_cause *cause = &run->causes[0];
    printf("\nFix this first: %s\n", cause->description);
    if (cause->failing > 1)
        printf("    It probably explains %zu of the %zu failures.\n", cause->failing,
               failure_count);
    print_indented("    ", cause->advice);
    const struct result *rung = cause->simplest_case ? run_find(run, cause->simplest_case) : NULL;
    if (rung)
        print_failure(run, rung);
}

static void print_failures(const struct run *run, const struct tally *tally)
{
    const size_t count =
        tally->of[STATUS_FAIL] + tally->of[STATUS_CRASH] + tally->of[STATUS_TIMEOUT];
    if (!count)
        return;
    const bool has_first_fix = run->cause_count && run->causes[0].fix_first;
    if (has_first_fix)
        print_first_fix(run, count);
    printf("\n%zu failure%s", count, plural(count));
    if (run->cause_count)
        printf(", %zu cause%s", run->cause_count, plural(run->cause_count));
    putchar('\n');
    for (size_t i = has_first_fix; i < run->cause_count && i < MAX_LISTED; i++)
        print_cause(run, i);
    print_rest(run->cause_count, "index.html");

    size_t without_cause = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        if (!status_is_fault(result->status) || result->cause != NO_INDEX)
            continue;
        if (!without_cause++ && run->cause_count)
            puts("\n    Without a cause:");
        if (without_cause <= CAUSES_IN_FULL)
            print_failure(run, result);
        else if (without_cause <= MAX_LISTED)
            print_headline(result);
    }
    print_rest(without_cause, "failures.csv");
}

/* Names only the cases that no bug stands for. */
static void print_news(const struct run *run)
{
    struct bug_news news = bug_news_find(NULL, run);
    print_bug_news("\nAgainst the baseline: ", &news, false);
    size_t count = 0, untold = 0;
    for (size_t i = 0; i < run->result_count; i++)
        count += status_is_improvement(run->results[i].status);
    if (count)
        printf("\nBetter than the baseline in %zu case%s; %s/baseline.csv is up to date.\n", count,
               plural(count), run->folder);
    for (size_t i = 0; i < run->result_count; i++)
        if (status_is_improvement(run->results[i].status) && !news.told[i] &&
            ++untold <= MAX_LISTED)
            print_headline(&run->results[i]);
    print_rest(untold, "failures.csv");
    bug_news_clear(&news);
}

static void print_with_status(const struct run *run, enum status status, const char *heading)
{
    size_t count = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        if (result->status != status || ++count > MAX_LISTED)
            continue;
        if (count == 1)
            printf("\n%s:\n", heading);
        if (count == 1 && (result->culprit || run->result_count == 1))
            print_failure(run, result);
        else
            print_headline(result);
        if (result->culprit)
            printf("      it fails only after %s\n", result->culprit);
    }
    print_rest(count, "results.csv");
}

/* A case that passes has a summary only if it is a frame, or left something unjudged. */
static bool is_partly_judged(const struct result *result)
{
    return result->status == STATUS_PASS
               ? result->summary != NULL
               : result->status == STATUS_EXPECTED_FAIL && result->frame.draw_count;
}

static void print_partly_judged(const struct run *run)
{
    size_t count = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        if (!is_partly_judged(result) || ++count > MAX_LISTED)
            continue;
        if (count == 1)
            puts("\nJudged in part:");
        print_headline(result);
    }
    print_rest(count, "run.json");
}

static void print_deviations(const struct run *run, const struct tally *tally)
{
    const size_t count = tally->of[STATUS_EXPECTED_FAIL];
    if (!count)
        return;
    printf("\n%zu known deviation%s, in %zu case%s:\n", run->deviation_count,
           plural(run->deviation_count), count, plural(count));
    for (size_t i = 0; i < run->deviation_count && i < MAX_LISTED; i++) {
        const char *comment =
            run->deviations[i].comment ? run->deviations[i].comment : "(no comment)";
        printf("%8zu  %.*s\n", run->deviations[i].count, (int)strcspn(comment, "\n"), comment);
    }
    print_rest(run->deviation_count, "index.html");
}

static void print_skips(const struct run *run)
{
    const struct skip_groups groups = group_skips(run);
    if (groups.count)
        puts("\nSkipped, for this reason alone:");
    for (size_t i = 0; i < groups.count && i < MAX_LISTED; i++) {
        const struct skip_group *group = &groups.items[i];
        printf("%8zu  %.*s", group->unlocks, (int)group->reason.length, group->reason.start);
        if (group->cases > group->unlocks)
            printf(" (and %zu with other reasons too)", group->cases - group->unlocks);
        putchar('\n');
    }
    print_rest(groups.count, "index.html");
    free(groups.items);
}

static void print_unseen(const struct run *run)
{
    char *const lines[] = {describe_unseen_alpha(run), describe_coarse_storage(run)};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        if (lines[i])
            printf("\n%s\n", lines[i]);
        free(lines[i]);
    }
}

static void print_verdict(const struct run *run, const struct tally *tally)
{
    printf("\n%zu case%s%s in %.1f s", run->result_count, plural(run->result_count),
           run->quick ? " of the quick tier" : "", run->seconds);
    const char *separator = ": ";
    for (enum status status = 0; status < STATUS_COUNT; status++) {
        if (tally->of[status]) {
            printf("%s%zu %s", separator, tally->of[status], status_name(status));
            separator = ", ";
        }
    }
    printf("\nReport: %s/index.html\n", run->folder);
    if (folder_has(run->folder, "driver.log"))
        printf("The driver's output: %s/driver.log\n", run->folder);
    if (run->stopped)
        printf("Stopped after %zu of %zu cases: %s\n", run->result_count, run->planned,
               run->stopped);
    for (size_t i = 0; i < run->alarm_count; i++)
        printf("Alarm: %s\n", run->alarms[i]);
    if (tally->unexpected)
        printf("%zu unexpected result%s\n", tally->unexpected, plural(tally->unexpected));
    else if (!run->stopped && !run->alarm_count && tally->of[STATUS_SKIP] < run->result_count)
        puts("All as expected");
}

static void print_run_summary(const struct run *run)
{
    const struct tally tally = run_tally(run);
    print_failures(run, &tally);
    print_with_status(run, STATUS_FLAKE, "Flakes");
    print_with_status(run, STATUS_WARN, "Warnings");
    print_partly_judged(run);
    print_deviations(run, &tally);
    print_skips(run);
    print_unseen(run);
    print_news(run);
    print_verdict(run, &tally);
}

static bool any_case_ran(const struct run *run)
{
    for (size_t i = 0; i < run->result_count; i++)
        if (run->results[i].observed != STATUS_SKIP)
            return true;
    return false;
}

enum exit_status run_conclude(const struct run *run, struct error *error)
{
    print_run_summary(run);
    if (run->stopped && strcmp(run->stopped, STOPPED_BY_FAIL_FAST) != 0)
        return not_done(error, "%s; add --resume --output %s to finish the run", run->stopped,
                        run->folder);
    if (!run->stopped && !run->alarm_count && !any_case_ran(run)) {
        const char *reason = run->result_count ? run->results[0].summary : NULL;
        return not_done(error, "no case could run: %s", reason ? reason : "there are none");
    }
    return run_tally(run).unexpected || run->alarm_count ? EXIT_UNEXPECTED : EXIT_AS_EXPECTED;
}
