/* Baselines: the results that a driver is known to give, as `name,Status` lines under comments. */
#ifndef HARNESS_RESULTS_BASELINE_H
#define HARNESS_RESULTS_BASELINE_H

#include "cases/text/text_file.h"
#include "harness/results/run.h"

#include <stdio.h>

enum { BASELINE_FORMAT_VERSION = 1, MAX_BASELINE_ENTRIES = 2000000 };

struct baseline_entry {
    char *name; /* first, for compare_leading_names() */
    enum status status;
    const char *position; /* in the text that was parsed */
    int comment;          /* index of the comment that it stands under, or NO_INDEX */
};

/* It owns its names and comments. All zero is an empty baseline. */
struct baseline {
    struct baseline_entry *entries; /* by name */
    size_t count, capacity;
    char **comments;
    size_t comment_count, comment_capacity;
};

/* On failure the baseline is left empty. */
bool baseline_parse(const struct text_file *file, struct baseline *baseline, struct error *error);
/* Parses the baseline that a run was held against, which may be none. */
bool baseline_of_run(const struct run *run, struct baseline *baseline, struct error *error);
void baseline_clear(struct baseline *baseline);

/* The first column of a line, unquoted and in lower case; NULL for a blank line or a comment. The
 * caller frees it. */
char *listed_case_name(struct text_span line);

/* NULL for a case that it does not name. */
const struct baseline_entry *baseline_find(const struct baseline *baseline, const char *name);
/* Pass for a case that it does not name. */
enum status baseline_expects(const struct baseline *baseline, const char *name);

/* Sets the run's deviations: its expected failures, by the comments that they stand under. */
void baseline_count_deviations(const struct baseline *baseline, struct run *run);

/* Writes the baseline under which a sorted run would have been green: its own, which `baseline`
 * is, with every comment and the lines of other cases kept, and new failures under their causes. */
void baseline_write_updated(FILE *stream, const struct baseline *baseline, const struct run *run);

#endif
