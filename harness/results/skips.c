#include "harness/results/skips.h"

#include <stdlib.h>
#include <string.h>

#include "harness/replay/reasons.h"

static struct skip_group *group_for(struct skip_groups *groups, size_t *capacity,
                                    struct text_span reason)
{
    for (size_t i = 0; i < groups->count; i++)
        if (reasons_match(groups->items[i].reason, reason))
            return &groups->items[i];
    groups->items = make_room(groups->items, groups->count, capacity, sizeof *groups->items);
    groups->items[groups->count] = (struct skip_group){reason};
    return &groups->items[groups->count++];
}

static int compare_groups(const void *a, const void *b)
{
    const struct skip_group *first = a, *second = b;
    if (first->unlocks != second->unlocks)
        return first->unlocks > second->unlocks ? -1 : 1;
    if (first->cases != second->cases)
        return first->cases > second->cases ? -1 : 1;
    return strcmp(first->reason.start, second->reason.start);
}

struct skip_groups group_skips(const struct run *run)
{
    struct skip_groups groups = {0};
    size_t capacity = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        const char *rest = result->observed == STATUS_SKIP ? result->summary : NULL;
        for (bool is_first = true; rest; is_first = false) {
            struct skip_group *group = group_for(&groups, &capacity, next_need(&rest));
            group->cases++;
            group->unlocks += is_first && !rest;
        }
    }
    if (groups.count)
        qsort(groups.items, groups.count, sizeof *groups.items, compare_groups);
    return groups;
}
