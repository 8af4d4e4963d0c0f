/* The GPU's own clock, by ARB_timer_query or EXT_timer_query. To a player these are calls like any
 * other, so it needs to know nothing of them. */
#ifndef BENCH_TIMING_TIMER_QUERY_H
#define BENCH_TIMING_TIMER_QUERY_H

#include "harness/driver/driver.h"

bool has_timer_queries(const struct driver *driver);

/* These write calls to the script, in this order, and the first gives the others their `query`. */
player_address timer_query_create(struct script *script);
void timer_query_begin(struct script *script, player_address query);
void timer_query_end(struct script *script);
/* Once the script has run, `nanoseconds` is 0 if the driver gave no time, and UINT32_MAX if the
 * time was that or longer. */
void timer_query_collect(struct script *script, player_address query, uint32_t *nanoseconds);

#endif
