#include "harness/run/territories.h"

#include <stdlib.h>
#include <string.h>

/* Stretches get shorter towards the end, which keeps the workers level. */
enum { STRETCHES_PER_WORKER = 4 };

struct territories territories_create(const struct case_source *source, const uint32_t *cases,
                                      size_t count, size_t worker_count)
{
    return (struct territories){
        .source = source,
        .cases = cases,
        .unclaimed = {0, count},
        .held = allocate(worker_count, sizeof(struct stretch)),
        .worker_count = worker_count,
        .left = count,
    };
}

void territories_clear(struct territories *territories)
{
    free(territories->held);
    *territories = (struct territories){0};
}

static size_t length_of(struct stretch stretch)
{
    return stretch.end - stretch.first;
}

/* Cuts at most `length` cases off the front. */
static struct stretch cut_front(struct stretch *whole, size_t length)
{
    const size_t first = whole->first;
    whole->first += length < length_of(*whole) ? length : length_of(*whole);
    return (struct stretch){first, whole->first};
}

static bool continues_group(const struct territories *territories, size_t place)
{
    const char *before = case_source_name(territories->source, territories->cases[place - 1]);
    const char *name = case_source_name(territories->source, territories->cases[place]);
    return strncmp(before, name, strcspn(before, ".") + 1) == 0;
}

/* At least `length` cases if there are so many, and the rest of the last one's group. */
static struct stretch claim(struct territories *territories, size_t length)
{
    struct stretch *unclaimed = &territories->unclaimed;
    struct stretch claimed = cut_front(unclaimed, length);
    while (length_of(*unclaimed) && continues_group(territories, unclaimed->first))
        claimed.end = ++unclaimed->first;
    return claimed;
}

/* The back half of the largest territory, since its holder is at the front. */
static struct stretch take_over_half(struct territories *territories)
{
    struct stretch *largest = territories->held;
    for (size_t i = 1; i < territories->worker_count; i++)
        if (length_of(territories->held[i]) > length_of(*largest))
            largest = &territories->held[i];
    const struct stretch back = {largest->first + length_of(*largest) / 2, largest->end};
    largest->end = back.first;
    return back;
}

struct stretch territories_take(struct territories *territories, size_t worker, size_t longest)
{
    const size_t share = territories->left / (territories->worker_count * STRETCHES_PER_WORKER) + 1;
    const size_t length = share < longest ? share : longest;
    struct stretch *held = &territories->held[worker];
    if (!length_of(*held))
        *held = length_of(territories->unclaimed) ? claim(territories, length)
                                                  : take_over_half(territories);
    const struct stretch taken = cut_front(held, length);
    territories->left -= length_of(taken);
    return taken;
}
