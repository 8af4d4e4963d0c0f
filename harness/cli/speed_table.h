/* `history --table`: workloads against commits. */
#ifndef HARNESS_CLI_SPEED_TABLE_H
#define HARNESS_CLI_SPEED_TABLE_H

#include "bench/history/history.h"

/* The series are of one driver on one machine. Without `all`, only the last commits are shown. */
void print_speed_table(const struct series *const *series, size_t count, bool all);

#endif
