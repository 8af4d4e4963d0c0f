#include "harness/run/territories.h"

#include <stdlib.h>
#include <string.h>

#include "cases/support/support.h"

/* Stretches get shorter towards the end, which keeps the workers level. */
enum { STRETCHES_PER_WORKER = 4 };

struct territories territories_create(const uint32_t *cases, size_t count, size_t worker_count)
{
    const struct territories territories = {
        .cases = allocate(count, sizeof *cases),
        .divided_count = count,
        .capacity = count,
        .held = allocate(worker_count, sizeof(struct stretch)),
        .worker_count = worker_count,
        .postponed = {count, count},
        .left = count,
    };
    memcpy(territories.cases, cases, count * sizeof *cases);
    /* Rounded up, so that the first worker has the first case however few there are. */
    for (size_t i = 0, first = 0; i < worker_count; first = territories.held[i++].end)
        territories.held[i] =
            (struct stretch){first, (count * (i + 1) + worker_count - 1) / worker_count};
    return territories;
}

void territories_clear(struct territories *territories)
{
    free(territories->cases);
    free(territories->held);
    *territories = (struct territories){0};
}

void territories_postpone(struct territories *territories, uint32_t index)
{
    territories->cases = make_room(territories->cases, territories->postponed.end,
                                   &territories->capacity, sizeof *territories->cases);
    territories->cases[territories->postponed.end++] = index;
    territories->left++;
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
    struct stretch *held = &territories->held[worker], *postponed = &territories->postponed;
    if (!length_of(*held) && !length_of(*postponed))
        *held = take_over_half(territories);
    /* Postponed cases are slow, so they are shared out by their own number. */
    const size_t left = length_of(*held) ? territories->left : length_of(*postponed);
    const size_t share = left / (territories->worker_count * STRETCHES_PER_WORKER) + 1;
    const struct stretch taken =
        cut_front(length_of(*held) ? held : postponed, share < longest ? share : longest);
    territories->left -= length_of(taken);
    return taken;
}

bool territories_were_postponed(const struct territories *territories, struct stretch stretch)
{
    return stretch.first >= territories->divided_count;
}
