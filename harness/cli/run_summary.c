#include "harness/cli/run_summary.h"

#include "harness/results/output.h"
#include "harness/results/unseen.h"

#include <stdlib.h>
#include <string.h>

enum { CAUSES_IN_FULL = 3, MAX_LISTED = 10, OUTPUT_LINES = 8 };

static void print_indented(FILE *stream, const char *indent, const char *text)
{
    while (text && *text) {
        const size_t length = strcspn(text, "\n");
        fprintf(stream, "%s%.*s\n", indent, (int)length, text);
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

static void print_headline(FILE *stream, const struct result *result)
{
    fprintf(stream, "    %s: %s%s%s\n", result->name, status_name(result->status),
            result->summary ? ", " : "", or_empty(result->summary));
}

static void print_failure(FILE *stream, const struct run *run, const struct result *result)
{
    print_headline(stream, result);
    print_indented(stream, "      ", result->details);
    if (result->section)
        fprintf(stream, "      specification: %s\n", result->section);
    if (result->output) {
        fputs("      the driver's last output:\n", stream);
        print_indented(stream, "      | ", last_lines(result->output, OUTPUT_LINES));
    }
    const char *image = result->images[IMAGE_OBSERVED];
    const char *role = image ? strstr(image, ".observed.png") : NULL;
    if (role)
        fprintf(stream, "      images: %s/%.*s.{observed,exact,illegal}.png\n", run->folder,
                (int)(role - image), image);
    if (result->replay)
        fprintf(stream, "      replay: %s\n", result->replay);
}

static void print_rest(FILE *stream, size_t count, const char *file)
{
    if (count > MAX_LISTED)
        fprintf(stream, "    and %zu more, in %s\n", count - MAX_LISTED, file);
}

static void print_cause(FILE *stream, const struct run *run, size_t index)
{
    const struct run_cause *cause = &run->causes[index];
    fprintf(stream, "\n%2zu. %s: %zu of %zu fail\n", index + 1, cause->description, cause->failing,
            cause->total);
    if (cause->quirk)
        fprintf(stream, "    a known deviation; --allow %s judges the rest of these cases\n",
                cause->quirk);
    const struct result *simplest =
        cause->simplest_case ? run_find(run, cause->simplest_case) : NULL;
    if (simplest && index < CAUSES_IN_FULL)
        print_failure(stream, run, simplest);
    else if (simplest)
        print_headline(stream, simplest);
}

static void print_failures(FILE *stream, const struct run *run, const struct tally *tally)
{
    const size_t count =
        tally->of[STATUS_FAIL] + tally->of[STATUS_CRASH] + tally->of[STATUS_TIMEOUT];
    if (!count)
        return;
    fprintf(stream, "\n%zu failure%s", count, plural(count));
    if (run->cause_count)
        fprintf(stream, ", %zu cause%s", run->cause_count, plural(run->cause_count));
    fputc('\n', stream);
    for (size_t i = 0; i < run->cause_count && i < MAX_LISTED; i++)
        print_cause(stream, run, i);
    print_rest(stream, run->cause_count, "index.html");

    size_t without_cause = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        if (!status_is_fault(result->status) || result->cause != NO_INDEX)
            continue;
        if (!without_cause++ && run->cause_count)
            fputs("\n    Without a cause:\n", stream);
        if (without_cause <= CAUSES_IN_FULL)
            print_failure(stream, run, result);
        else if (without_cause <= MAX_LISTED)
            print_headline(stream, result);
    }
    print_rest(stream, without_cause, "failures.csv");
}

static void print_improvements(FILE *stream, const struct run *run)
{
    size_t count = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        if (!status_is_improvement(run->results[i].status))
            continue;
        if (!count++)
            fprintf(stream, "\nBetter than the baseline; %s/baseline.csv is up to date:\n",
                    run->folder);
        if (count <= MAX_LISTED)
            print_headline(stream, &run->results[i]);
    }
    print_rest(stream, count, "failures.csv");
}

static void print_with_status(FILE *stream, const struct run *run, enum status status,
                              const char *heading)
{
    size_t count = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        if (result->status != status || ++count > MAX_LISTED)
            continue;
        if (count == 1)
            fprintf(stream, "\n%s:\n", heading);
        if (count == 1 && (result->culprit || run->result_count == 1))
            print_failure(stream, run, result);
        else
            print_headline(stream, result);
        if (result->culprit)
            fprintf(stream, "      it fails only after %s\n", result->culprit);
    }
    print_rest(stream, count, "results.csv");
}

static void print_deviations(FILE *stream, const struct run *run, const struct tally *tally)
{
    const size_t count = tally->of[STATUS_EXPECTED_FAIL];
    if (!count)
        return;
    fprintf(stream, "\n%zu known deviation%s, in %zu case%s:\n", run->deviation_count,
            plural(run->deviation_count), count, plural(count));
    for (size_t i = 0; i < run->deviation_count && i < MAX_LISTED; i++) {
        const char *comment =
            run->deviations[i].comment ? run->deviations[i].comment : "(no comment)";
        fprintf(stream, "%8zu  %.*s\n", run->deviations[i].count, (int)strcspn(comment, "\n"),
                comment);
    }
    print_rest(stream, run->deviation_count, "index.html");
}

static void print_skips(FILE *stream, const struct run *run)
{
    struct {
        const char *text;
        size_t count;
    } reasons[MAX_LISTED + 1] = {[MAX_LISTED] = {"other reasons"}};
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        if (result->status != STATUS_SKIP || !result->summary)
            continue;
        size_t slot = 0;
        while (slot < MAX_LISTED && reasons[slot].text &&
               strcmp(reasons[slot].text, result->summary) != 0)
            slot++;
        if (slot < MAX_LISTED)
            reasons[slot].text = result->summary;
        reasons[slot].count++;
    }
    if (reasons[0].count)
        fputs("\nSkipped:\n", stream);
    for (size_t i = 0; i < COUNT_OF(reasons) && reasons[i].count; i++)
        fprintf(stream, "%8zu  %s\n", reasons[i].count, reasons[i].text);
}

static void print_unseen(FILE *stream, const struct run *run)
{
    char *const lines[] = {describe_unseen_alpha(run), describe_coarse_storage(run)};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        if (lines[i])
            fprintf(stream, "\n%s\n", lines[i]);
        free(lines[i]);
    }
}

static void print_verdict(FILE *stream, const struct run *run, const struct tally *tally)
{
    fprintf(stream, "\n%zu case%s in %.1f s", run->result_count, plural(run->result_count),
            run->seconds);
    const char *separator = ": ";
    for (enum status status = 0; status < STATUS_COUNT; status++) {
        if (tally->of[status]) {
            fprintf(stream, "%s%zu %s", separator, tally->of[status], status_name(status));
            separator = ", ";
        }
    }
    fprintf(stream, "\nReport: %s/index.html\n", run->folder);
    if (folder_has(run->folder, "driver.log"))
        fprintf(stream, "The driver's output: %s/driver.log\n", run->folder);
    if (run->stopped)
        fprintf(stream, "Stopped after %zu of %zu cases: %s\n", run->result_count, run->planned,
                run->stopped);
    for (size_t i = 0; i < run->alarm_count; i++)
        fprintf(stream, "Alarm: %s\n", run->alarms[i]);
    if (tally->unexpected)
        fprintf(stream, "%zu unexpected result%s\n", tally->unexpected, plural(tally->unexpected));
    else if (!run->stopped && !run->alarm_count && tally->of[STATUS_SKIP] < run->result_count)
        fputs("All as expected\n", stream);
}

void print_run_summary(FILE *stream, const struct run *run)
{
    const struct tally tally = run_tally(run);
    print_failures(stream, run, &tally);
    print_improvements(stream, run);
    print_with_status(stream, run, STATUS_FLAKE, "Flakes");
    print_with_status(stream, run, STATUS_WARN, "Warnings");
    print_deviations(stream, run, &tally);
    print_skips(stream, run);
    print_unseen(stream, run);
    print_verdict(stream, run, &tally);
}
