#include "harness/results/baseline_borrowed.h"

#include "harness/results/baseline.h"
#include "harness/results/coverage.h"

#include <stdlib.h>
#include <string.h>

/* It borrows its strings from a baseline. */
struct known_failure {
    const char *name, *comment;
    enum status status;
};

static struct known_failure failure_of(const struct baseline *baseline,
                                       const struct baseline_entry *entry, enum status status)
{
    const char *comment = entry->comment == NO_INDEX ? "" : baseline->comments[entry->comment];
    return (struct known_failure){entry->name, comment, status};
}

static int compare_by_comment(const void *a, const void *b)
{
    const struct known_failure *first = a;
    const struct known_failure *second = b;
    const int order = strcmp(first->comment, second->comment);
    return order ? order : strcmp(first->name, second->name);
}

static void write_comment(FILE *stream, const char *comment)
{
    fputc('\n', stream);
    struct text_span line;
    for (const char *cursor = comment; text_next_line(&cursor, &line);)
        fprintf(stream, "# %.*s\n", (int)line.length, line.start);
}

/* Each comment is written once, and only if it has a case. Those under none come first. */
static void write_failures(FILE *stream, struct known_failure *failures, size_t count)
{
    qsort(failures, count, sizeof *failures, compare_by_comment);
    const char *comment = "";
    for (size_t i = 0; i < count; i++) {
        const struct known_failure *failure = &failures[i];
        if (strcmp(failure->comment, comment) != 0)
            write_comment(stream, failure->comment);
        comment = failure->comment;
        fprintf(stream, "%s,%s\n", failure->name, status_name(failure->status));
    }
}

/* ExpectedFail admits a failure and a crash. Statuses that admit no more than Pass rank with it. */
static bool is_worse(enum status a, enum status b)
{
    static const int severity[STATUS_COUNT] = {[STATUS_WARN] = 1,
                                               [STATUS_FAIL] = 2,
                                               [STATUS_TIMEOUT] = 3,
                                               [STATUS_CRASH] = 4,
                                               [STATUS_EXPECTED_FAIL] = 5};
    return severity[a] > severity[b];
}

static void write_union(FILE *stream, const struct baseline *older, const struct baseline *newer)
{
    struct known_failure *failures = allocate(older->count + newer->count, sizeof *failures);
    size_t count = 0;
    for (size_t i = 0; i < older->count; i++) {
        const struct baseline_entry *entry = &older->entries[i];
        const enum status other = baseline_expects(newer, entry->name);
        if (is_worse(entry->status, STATUS_PASS) && !is_worse(other, entry->status))
            failures[count++] = failure_of(older, entry, entry->status);
    }
    for (size_t i = 0; i < newer->count; i++) {
        const struct baseline_entry *entry = &newer->entries[i];
        if (is_worse(entry->status, baseline_expects(older, entry->name)))
            failures[count++] = failure_of(newer, entry, entry->status);
    }
    write_failures(stream, failures, count);
    free(failures);
}

/* A release need not offer what only a later one did. */
static void write_coverage(FILE *stream, const struct text_file *file, bool is_older)
{
    fputc('\n', stream);
    struct text_span line;
    for (const char *cursor = file->text; text_next_line(&cursor, &line);)
        if (is_older ? is_coverage_line(line) : is_doubt_line(line))
            fprintf(stream, "%.*s\n", (int)line.length, line.start);
}

static char *unite_files(const struct baseline_choice *choice, struct error *error)
{
    struct text_file files[MAX_CHOSEN_BASELINES] = {0};
    struct baseline baselines[MAX_CHOSEN_BASELINES] = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < choice->count; i++)
        ok = text_file_read(&files[i], choice->paths[i], error) &&
             baseline_parse(&files[i], &baselines[i], error);
    char *text = NULL;
    if (ok) {
        FILE *stream = open_text_stream(&text);
        write_union(stream, &baselines[0], &baselines[1]);
        for (size_t i = 0; i < choice->count; i++)
            write_coverage(stream, &files[i], i == 0 && choice->first_is_older);
        fclose(stream);
    }
    for (size_t i = 0; i < choice->count; i++) {
        baseline_clear(&baselines[i]);
        text_file_clear(&files[i]);
    }
    return text;
}

bool baseline_borrow(const struct baseline_choice *choice, struct run *run, struct error *error)
{
    run->baseline_text = unite_files(choice, error);
    run->baseline_path = choice->count == 1
                             ? format_string("%s", choice->paths[0])
                             : format_string("%s and %s", choice->paths[0], choice->paths[1]);
    run->baseline_borrowed = true;
    return run->baseline_text != NULL;
}

enum status status_against_borrowed(enum status observed, enum status expected)
{
    const enum status status = status_against_baseline(observed, expected);
    if (!status_is_improvement(status))
        return status;
    return observed == STATUS_FAIL ? STATUS_EXPECTED_FAIL : observed;
}

static void write_release_line(FILE *stream, const struct run_driver *driver)
{
    struct release release;
    if (release_of_driver(driver->version, &release))
        fprintf(stream, RELEASE_LINE "%u.%u\n", release.major, release.minor);
}

static void write_failures_seen(FILE *stream, const struct baseline *baseline,
                                const struct run *run)
{
    struct known_failure *failures = allocate(baseline->count, sizeof *failures);
    size_t count = 0;
    for (size_t i = 0; i < baseline->count; i++) {
        const struct baseline_entry *entry = &baseline->entries[i];
        const struct result *result = run_find(run, entry->name);
        if (result && (result->status == STATUS_EXPECTED_FAIL || status_is_fault(result->status)))
            failures[count++] = failure_of(baseline, entry, result->observed);
    }
    write_failures(stream, failures, count);
    free(failures);
}

static void write_with_own_release(FILE *stream, const struct run *run)
{
    struct text_span line;
    for (const char *cursor = run->baseline_text; cursor && text_next_line(&cursor, &line);) {
        if (is_release_line(line))
            write_release_line(stream, &run->driver);
        else
            fprintf(stream, "%.*s\n", (int)line.length, line.start);
    }
}

char *baseline_text_for_own_release(const struct run *run, struct error *error)
{
    struct baseline baseline;
    if (!baseline_of_run(run, &baseline, error))
        return NULL;
    char *text = NULL;
    FILE *stream = open_text_stream(&text);
    if (run->baseline_borrowed) {
        write_release_line(stream, &run->driver);
        write_failures_seen(stream, &baseline, run);
    } else {
        write_with_own_release(stream, run);
    }
    fclose(stream);
    baseline_clear(&baseline);
    return text;
}
