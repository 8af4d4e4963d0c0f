/* Runs and their parts as JSON, for run.json, the journal and the report's page. The caller
 * releases each json_t. */
#ifndef HARNESS_RESULTS_RUN_JSON_H
#define HARNESS_RESULTS_RUN_JSON_H

#include "harness/results/run.h"

#include <jansson.h>

/* One line, with times to the microsecond. */
#define JSON_LINE (JSON_COMPACT | JSON_REAL_PRECISION(9))

/* As clean_text() makes it. NULL gives NULL, which json_pack's "o*" and json_object_set_new() leave
 * out. */
json_t *text_to_json(const char *text);

json_t *result_to_json(const struct result *result);
/* The same without its name, status and time. */
json_t *result_notes_to_json(const struct result *result);
/* What result_to_json() gives, on one line and without the newline. */
void result_write_json(FILE *stream, const struct result *result);

/* All but the results. */
json_t *run_header_to_json(const struct run *run);
/* Also reads the results, if there are any. NULL if it is no run that this version can read; `path`
 * is for the message. The caller destroys the run. */
struct run *run_from_json(const json_t *json, const char *path, struct error *error);

#endif
