/* The clocks and hardware counters of a hosted player. */
#ifndef HARNESS_PLAYER_CLOCKS_H
#define HARNESS_PLAYER_CLOCKS_H

#include "harness/player/texproof_player.h"

struct clocks {
    int cycles_file, instructions_file; /* -1 without a counter */
};

/* With `timed`, opens the counters and readies the process for being timed. Only threads that start
 * afterwards are counted, so this comes before the driver. They stay open for good. */
struct clocks clocks_open(bool timed);
/* Counts are of user code alone. The wall clock is the same in every process. */
uint64_t clocks_read(const struct clocks *clocks, enum texproof_clock clock);

#endif
