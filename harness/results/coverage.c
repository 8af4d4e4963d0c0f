#include "harness/results/coverage.h"

#include <stdlib.h>
#include <string.h>

#define OFFERED "texproof offered "
#define DOUBTED "texproof doubted "

enum { WORDS_WIDTH = 80 }; /* which keeps a line within 100 columns */

bool result_is_in_doubt(const struct result *result)
{
    return result->observed == STATUS_WARN ||
           (result->observed == STATUS_SKIP && (result->coarse_storage || result->refused));
}

/* What follows the key in a comment line, without the quotes and cells that a spreadsheet adds. */
static bool find_value(struct text_span line, const char *key, struct text_span *value)
{
    if (span_split(&line, "#").length > strlen("\"") || line.length < strlen(key) ||
        strncmp(line.start, key, strlen(key)) != 0)
        return false;
    struct text_span rest = {line.start + strlen(key), line.length - strlen(key)};
    *value = span_split(&rest, "\"',;\t#");
    return true;
}

bool is_doubt_line(struct text_span line)
{
    struct text_span value;
    return find_value(line, DOUBTED, &value);
}

bool is_coverage_line(struct text_span line)
{
    struct text_span value;
    return find_value(line, OFFERED, &value) || is_doubt_line(line);
}

static void add_doubted(struct coverage *coverage, struct text_span name)
{
    coverage->doubted = make_room(coverage->doubted, coverage->doubted_count,
                                  &coverage->doubted_capacity, sizeof *coverage->doubted);
    coverage->doubted[coverage->doubted_count++] =
        format_string("%.*s", (int)name.length, name.start);
}

static void sort_doubted(struct coverage *coverage)
{
    if (coverage->doubted_count)
        qsort(coverage->doubted, coverage->doubted_count, sizeof(char *), compare_leading_names);
}

struct coverage coverage_parse(const char *baseline_text)
{
    struct coverage coverage = {0};
    size_t length = 0;
    struct text_span line, value;
    for (const char *cursor = baseline_text; cursor && text_next_line(&cursor, &line);) {
        if (find_value(line, DOUBTED, &value)) {
            add_doubted(&coverage, value);
        } else if (find_value(line, OFFERED, &value)) {
            if (!coverage.offered)
                coverage.offered = allocate(strlen(line.start), 1);
            length += (size_t)sprintf(coverage.offered + length, "%s%.*s", length ? " " : "",
                                      (int)value.length, value.start);
        }
    }
    sort_doubted(&coverage);
    return coverage;
}

void coverage_clear(struct coverage *coverage)
{
    for (size_t i = 0; i < coverage->doubted_count; i++)
        free(coverage->doubted[i]);
    free(coverage->doubted);
    free(coverage->offered);
    *coverage = (struct coverage){0};
}

bool coverage_doubts(const struct coverage *coverage, const char *name)
{
    return coverage->doubted_count && bsearch(&name, coverage->doubted, coverage->doubted_count,
                                              sizeof name, compare_leading_names);
}

static void write_offered(FILE *stream, const char *words)
{
    size_t column = WORDS_WIDTH;
    for (struct text_span rest = span_of(words); rest.length;) {
        const struct text_span word = span_split(&rest, " ");
        const bool wraps = column + word.length >= WORDS_WIDTH;
        fprintf(stream, "%s%.*s", wraps ? "\n# " OFFERED : " ", (int)word.length, word.start);
        column = word.length + (wraps ? 0 : column + 1);
    }
    fputc('\n', stream);
}

void coverage_write(FILE *stream, const struct run *run)
{
    struct coverage old = coverage_parse(run->baseline_text), now = {0};
    for (size_t i = 0; i < old.doubted_count; i++) {
        const struct result *result = run_find(run, old.doubted[i]);
        if (!result || result_was_left_out(result))
            add_doubted(&now, span_of(old.doubted[i]));
    }
    for (size_t i = 0; i < run->result_count; i++)
        if (result_is_in_doubt(&run->results[i]))
            add_doubted(&now, span_of(run->results[i].name));
    sort_doubted(&now);

    const char *offered =
        run->result_count && run->driver.offered ? run->driver.offered : old.offered;
    if (offered)
        write_offered(stream, offered);
    for (size_t i = 0; offered && i < now.doubted_count; i++)
        fprintf(stream, "# " DOUBTED "%s\n", now.doubted[i]);
    coverage_clear(&old);
    coverage_clear(&now);
}
