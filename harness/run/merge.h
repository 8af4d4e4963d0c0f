/* Joins the shards of a run into one run folder. */
#ifndef HARNESS_RUN_MERGE_H
#define HARNESS_RUN_MERGE_H

#include "harness/results/run.h"

/* NULL, with nothing written, unless the folders are the finished shards of one run, each exactly
 * once. The caller destroys the run. */
struct run *merge_shards(const char *const *folders, size_t count, const char *output,
                         struct error *error);

#endif
