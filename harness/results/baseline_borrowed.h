/* Borrowed baselines: those of other releases, whose failures a run expects but does not demand. */
#ifndef HARNESS_RESULTS_BASELINE_BORROWED_H
#define HARNESS_RESULTS_BASELINE_BORROWED_H

#include "harness/results/baseline_folder.h"

/* Gives the run one baseline that has the failures of all the chosen files; where they differ on a
 * case, the worse. It remembers the doubts of all, and what an older release offered. */
bool baseline_borrow(const struct baseline_choice *choice, struct run *run, struct error *error);

/* As status_against_baseline(), except that doing better is no news. */
enum status status_against_borrowed(enum status observed, enum status expected);

/* The baseline text of a sorted run, as far as it is true of the run's own driver: it states that
 * driver's release, and of a borrowed baseline it keeps only the failures that the run saw. NULL
 * if the run's text does not parse. The caller frees it. */
char *baseline_text_for_own_release(const struct run *run, struct error *error);

#endif
