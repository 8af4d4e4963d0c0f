/* The journal of an unfinished run: a line of JSON for the run, then one for each result as it
 * comes. A later line replaces an earlier one of the same name. While it is open it is locked. */
#ifndef HARNESS_RESULTS_JOURNAL_H
#define HARNESS_RESULTS_JOURNAL_H

#include "harness/results/run.h"

#define JOURNAL_NAME "run.journal"

struct journal;

/* Writes a new journal with the results that the run has so far. NULL on failure. The run must
 * outlive it: the alarms that it gains are written with the next result. */
struct journal *journal_create(const char *folder, const struct run *run, struct error *error);
/* A pass may stay in a buffer of a few KB until the next result that is none, or journal_flush().
 */
bool journal_append(struct journal *journal, const struct result *result, struct error *error);
bool journal_flush(struct journal *journal, struct error *error);
/* Takes NULL. The journal of a finished run is removed. */
void journal_close(struct journal *journal, bool finished);

/* False if another process is writing the folder's journal. */
bool journal_check_unused(const char *folder, struct error *error);

/* The run so far, sorted. Lines that were cut short are passed over, so their cases run again. NULL
 * on failure. The caller destroys the run. */
struct run *journal_read(const char *folder, struct error *error);

#endif
