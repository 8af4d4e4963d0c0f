#include "harness/run/shard.h"

#include "harness/results/run.h"

#include <stdlib.h>

enum { STRETCH = 32 };

bool shard_parse(const char *text, struct shard *shard, struct error *error)
{
    *shard = (struct shard){1, 1};
    if (!text)
        return true;
    char *end = NULL;
    const long number = strtol(text, &end, 10);
    const long count = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end || number < 1 || number > count || count > MAX_SHARDS)
        return fail(error, "--shard takes I/N with I from 1 to N, and N up to %d, not '%s'",
                    MAX_SHARDS, text);
    *shard = (struct shard){(int)number, (int)count};
    return true;
}

bool shard_has(struct shard shard, size_t index, size_t case_count)
{
    const size_t count = (size_t)shard.count;
    const size_t left_over = case_count % (count * STRETCH);
    const size_t dealt = case_count - left_over;
    const size_t owner =
        index < dealt ? index / STRETCH % count : (index - dealt) * count / left_over;
    return owner + 1 == (size_t)shard.number;
}
