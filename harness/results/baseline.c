#include "harness/results/baseline.h"

#include "harness/results/coverage.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define VERSION_LINE "# texproof baseline "
/* Spreadsheets save with the second and third. */
#define SEPARATORS ",;\t"

static bool is_quote(char character)
{
    return character == '"' || character == '\'';
}

static struct text_span unquoted(struct text_span field)
{
    if (field.length >= 2 && is_quote(field.start[0]) &&
        field.start[field.length - 1] == field.start[0])
        return span_trim((struct text_span){field.start + 1, field.length - 2});
    return field;
}

static bool is_comment(struct text_span line)
{
    return line.length && line.start[is_quote(line.start[0]) ? 1 : 0] == '#';
}

static bool is_blank(struct text_span line)
{
    return strspn(line.start, SEPARATORS " \"") >= line.length;
}

static bool is_version_line(struct text_span line)
{
    return strncmp(line.start, VERSION_LINE, strlen(VERSION_LINE)) == 0 &&
           isdigit((unsigned char)line.start[strlen(VERSION_LINE)]);
}

/* A comment for people, as against one that texproof writes for itself. */
static bool is_remark(struct text_span line)
{
    return is_comment(line) && !is_version_line(line) && !is_coverage_line(line);
}

char *listed_case_name(struct text_span line)
{
    if (is_blank(line) || is_comment(line))
        return NULL;
    const struct text_span field = unquoted(span_split(&line, SEPARATORS "#"));
    char *name = format_string("%.*s", (int)field.length, field.start);
    for (char *next = name; *next; next++)
        *next = (char)tolower((unsigned char)*next);
    return name;
}

static bool parse_status(const struct text_file *file, struct text_span rest, enum status *status,
                         struct error *error)
{
    struct suggestion suggestion = {.word = unquoted(span_split(&rest, SEPARATORS "#"))};
    for (*status = 0; *status < STATUS_COUNT; ++*status) {
        if (span_is(suggestion.word, status_name(*status)))
            return true;
        suggestion_consider(&suggestion, status_name(*status));
    }
    return fail_at(file, suggestion.word.start, error, "unknown status '%.*s'; did you mean %s?",
                   SPAN_ARGS(suggestion.word), suggestion.nearest);
}

static bool parse_entry(const struct text_file *file, struct text_span line,
                        struct baseline *baseline, struct error *error)
{
    if (baseline->count == MAX_BASELINE_ENTRIES)
        return fail_at(file, line.start, error, "a baseline has at most %d entries",
                       MAX_BASELINE_ENTRIES);
    baseline->entries = make_room(baseline->entries, baseline->count, &baseline->capacity,
                                  sizeof *baseline->entries);
    struct baseline_entry *entry = &baseline->entries[baseline->count++];
    struct text_span rest = line;
    span_split(&rest, SEPARATORS);
    *entry = (struct baseline_entry){.name = listed_case_name(line),
                                     .position = line.start,
                                     .comment = (int)baseline->comment_count - 1};
    if (!entry->name || !*entry->name || is_blank(rest))
        return fail_at(file, line.start, error, "expected name,Status but found '%.*s'",
                       SPAN_ARGS(line));
    return parse_status(file, rest, &entry->status, error);
}

/* Reads the comment lines that start with `line`, and leaves the cursor behind them. */
static void parse_comment(struct text_span line, const char **cursor, struct baseline *baseline)
{
    char *comment = NULL;
    FILE *stream = open_text_stream(&comment);
    const char *ahead = *cursor;
    do {
        *cursor = ahead;
        span_split(&line, "#");
        fprintf(stream, "%s%.*s", ftell(stream) ? "\n" : "", (int)line.length, line.start);
    } while (text_next_line(&ahead, &line) && is_remark(line));
    fclose(stream);

    baseline->comments = make_room(baseline->comments, baseline->comment_count,
                                   &baseline->comment_capacity, sizeof *baseline->comments);
    baseline->comments[baseline->comment_count++] = comment;
}

static bool check_version(const struct text_file *file, struct text_span line, struct error *error)
{
    const long version = strtol(line.start + strlen(VERSION_LINE), NULL, 10);
    return version <= BASELINE_FORMAT_VERSION ||
           fail_at(file, line.start, error,
                   "baseline version %ld is newer than the %d that this texproof reads", version,
                   BASELINE_FORMAT_VERSION);
}

static bool sort_entries(const struct text_file *file, struct baseline *baseline,
                         struct error *error)
{
    if (baseline->count)
        qsort(baseline->entries, baseline->count, sizeof *baseline->entries, compare_leading_names);
    for (size_t i = 1; i < baseline->count; i++) {
        const struct baseline_entry *a = &baseline->entries[i - 1];
        const struct baseline_entry *b = &baseline->entries[i];
        if (strcmp(a->name, b->name) == 0)
            return fail_at(file, a->position > b->position ? a->position : b->position, error,
                           "%.200s is given twice", a->name);
    }
    return true;
}

bool baseline_parse(const struct text_file *file, struct baseline *baseline, struct error *error)
{
    *baseline = (struct baseline){0};
    bool ok = true;
    struct text_span line;
    for (const char *cursor = file->text; ok && text_next_line(&cursor, &line);) {
        if (is_blank(line))
            continue;
        if (is_version_line(line))
            ok = check_version(file, line, error);
        else if (is_remark(line))
            parse_comment(line, &cursor, baseline);
        else if (!is_comment(line))
            ok = parse_entry(file, line, baseline, error);
    }
    if (ok && sort_entries(file, baseline, error))
        return true;
    baseline_clear(baseline);
    return false;
}

bool baseline_of_run(const struct run *run, struct baseline *baseline, struct error *error)
{
    char unnamed[] = "baseline";
    const struct text_file file = {run->baseline_path ? run->baseline_path : unnamed,
                                   run->baseline_text};
    *baseline = (struct baseline){0};
    return !file.text || baseline_parse(&file, baseline, error);
}

void baseline_clear(struct baseline *baseline)
{
    for (size_t i = 0; i < baseline->count; i++)
        free(baseline->entries[i].name);
    for (size_t i = 0; i < baseline->comment_count; i++)
        free(baseline->comments[i]);
    free(baseline->entries);
    free(baseline->comments);
    *baseline = (struct baseline){0};
}

const struct baseline_entry *baseline_find(const struct baseline *baseline, const char *name)
{
    if (!baseline->count)
        return NULL;
    return bsearch(&name, baseline->entries, baseline->count, sizeof *baseline->entries,
                   compare_leading_names);
}

enum status baseline_expects(const struct baseline *baseline, const char *name)
{
    const struct baseline_entry *entry = baseline_find(baseline, name);
    return entry ? entry->status : STATUS_PASS;
}

void baseline_count_deviations(const struct baseline *baseline, struct run *run)
{
    run_clear_deviations(run);
    run->deviations = allocate(baseline->comment_count + 1, sizeof *run->deviations);
    /* By comment index + 1, so that the entries under no comment come first. */
    struct run_deviation **by_comment = allocate(baseline->comment_count + 1, sizeof(void *));
    for (size_t i = 0; i < run->result_count; i++) {
        struct result *result = &run->results[i];
        const struct baseline_entry *entry =
            result->status == STATUS_EXPECTED_FAIL ? baseline_find(baseline, result->name) : NULL;
        if (!entry)
            continue;
        struct run_deviation **deviation = &by_comment[entry->comment + 1];
        if (!*deviation) {
            *deviation = &run->deviations[run->deviation_count++];
            if (entry->comment != NO_INDEX)
                (*deviation)->comment = format_string("%s", baseline->comments[entry->comment]);
        }
        (*deviation)->count++;
        result->deviation = (int)(*deviation - run->deviations);
    }
    free(by_comment);
}

static void write_old_line(FILE *stream, struct text_span line, const struct run *run)
{
    char *name = listed_case_name(line);
    const struct result *result = name ? run_find(run, name) : NULL;
    free(name);
    if (!result || status_is_success(result->status))
        fprintf(stream, "%.*s\n", (int)line.length, line.start);
    else if (status_is_fault(result->observed))
        fprintf(stream, "%s,%s\n", result->name, status_name(result->observed));
}

static int compare_by_cause(const void *a, const void *b)
{
    const struct result *first = *(const struct result *const *)a;
    const struct result *second = *(const struct result *const *)b;
    return first->cause != second->cause ? first->cause - second->cause
                                         : strcmp(first->name, second->name);
}

static void write_new_failures(FILE *stream, const struct baseline *baseline, const struct run *run)
{
    const struct result **failures = allocate(run->result_count, sizeof(void *));
    size_t count = 0;
    for (size_t i = 0; i < run->result_count; i++)
        if (status_is_fault(run->results[i].status) &&
            !baseline_find(baseline, run->results[i].name))
            failures[count++] = &run->results[i];
    qsort(failures, count, sizeof(void *), compare_by_cause);

    for (size_t i = 0; i < count; i++) {
        const int cause = failures[i]->cause;
        if (i == 0 || cause != failures[i - 1]->cause) {
            const char *text =
                cause == NO_INDEX ? "No cause found" : run->causes[cause].description;
            fprintf(stream, "\n# %.*s\n", (int)strcspn(text, "\n"), text);
        }
        fprintf(stream, "%s,%s\n", failures[i]->name, status_name(failures[i]->status));
    }
    free(failures);
}

static bool is_before_coverage(const char *cursor)
{
    struct text_span next;
    return text_next_line(&cursor, &next) && is_coverage_line(next);
}

void baseline_write_updated(FILE *stream, const struct baseline *baseline, const struct run *run)
{
    fprintf(stream, VERSION_LINE "%d\n", BASELINE_FORMAT_VERSION);
    struct text_span line;
    for (const char *cursor = run->baseline_text; cursor && text_next_line(&cursor, &line);)
        if (!is_version_line(line) && !is_coverage_line(line) &&
            !(is_blank(line) && is_before_coverage(cursor)))
            write_old_line(stream, line, run);
    write_new_failures(stream, baseline, run);
    coverage_write(stream, run);
}
