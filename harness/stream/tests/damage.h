/* A sound stream in each direction, damaged to order and given to its decoder: for the quick tests
 * and for libFuzzer. A decoder that breaks a promise aborts.
 *
 * The first byte of `damage` says, if it is odd, to mend the checksums afterwards. Each three that
 * follow are a place, and bits to flip there; none means that the stream ends there. */
#ifndef HARNESS_STREAM_TESTS_DAMAGE_H
#define HARNESS_STREAM_TESTS_DAMAGE_H

#include "cases/support/support.h"

#include <stdint.h>

/* True if the decoder took it all. If it did not, `reason` is its own, or empty if it waits on. */
bool damage_for_host(const uint8_t *damage, size_t size, struct error *reason);
bool damage_for_player(const uint8_t *damage, size_t size, struct error *reason);

/* Of the sound streams. */
size_t stream_size_for_host(void);
size_t stream_size_for_player(void);

#endif
