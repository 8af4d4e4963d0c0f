/* What a run could not see, in sentences for its summary and its report. The caller frees them. */
#ifndef HARNESS_RESULTS_UNSEEN_H
#define HARNESS_RESULTS_UNSEEN_H

#include "harness/results/run.h"

/* NULL if the framebuffer showed alpha to every case. */
char *describe_unseen_alpha(const struct run *run);
/* NULL if every texture had the bits that its case asked for. */
char *describe_coarse_storage(const struct run *run);

#endif
