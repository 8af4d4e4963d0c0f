/* Shards: equal shares of the selected cases, for several machines. */
#ifndef HARNESS_RUN_SHARD_H
#define HARNESS_RUN_SHARD_H

#include "cases/support/support.h"

struct shard {
    int number, count; /* the number is from 1 */
};

/* "I/N", or NULL for the one shard of a whole run. */
bool shard_parse(const char *text, struct shard *shard, struct error *error);

/* Whether case `index` of `case_count` is the shard's. Short stretches are dealt out in turn, so
 * that every shard gets a part of each slow group while neighbours, which share shaders, stay
 * together. The sizes of the shards differ by at most one. */
bool shard_has(struct shard shard, size_t index, size_t case_count);

#endif
