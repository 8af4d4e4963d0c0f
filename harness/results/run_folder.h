/* A run on disk. docs/formats.md describes the files. */
#ifndef HARNESS_RESULTS_RUN_FOLDER_H
#define HARNESS_RESULTS_RUN_FOLDER_H

#include "harness/results/run.h"

/* Whether the folder has a run.json. */
bool run_folder_exists(const char *folder);
/* False if a run began there and was killed before it could write its run.json. */
bool run_folder_check_finished(const char *folder, struct error *error);

/* NULL if the folder holds no run, a damaged one or one of a newer format. The results are sorted,
 * and every image path stays inside the folder. The caller destroys the run. */
struct run *run_folder_read(const char *folder, struct error *error);
/* The same, but NULL too for a run that stopped before its end. */
struct run *run_folder_read_whole(const char *folder, struct error *error);

/* Sorts the run, and writes results.csv, failures.csv, baseline.csv, junit.xml and run.json into
 * an existing folder. Each file appears whole or not at all. */
bool run_folder_write(struct run *run, const char *folder, struct error *error);

/* Makes the folder, or empties one that holds only an earlier run which is over. */
bool run_folder_claim(const char *folder, struct error *error);

/* Writes baseline.csv alone. The run must be sorted. */
bool run_folder_write_baseline(const struct run *run, const char *folder, struct error *error);

#endif
