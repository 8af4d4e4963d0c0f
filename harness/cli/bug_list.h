/* News by bug, as the terminal shows it. */
#ifndef HARNESS_CLI_BUG_LIST_H
#define HARNESS_CLI_BUG_LIST_H

#include "harness/results/bugs.h"

/* The headline after `lead`, and then a line for each bug; without `all`, only for the largest of
 * each fate. Nothing if there is no news. */
void print_bug_news(const char *lead, const struct bug_news *news, bool all);

#endif
