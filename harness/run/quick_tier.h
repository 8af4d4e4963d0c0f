/* The names of the cases of --quick, built into the program from results/quick.txt. */
#ifndef HARNESS_RUN_QUICK_TIER_H
#define HARNESS_RUN_QUICK_TIER_H

#include <stddef.h>

extern const char *const quick_tier[];
extern const size_t quick_tier_count;

#endif
