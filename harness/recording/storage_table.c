#include "harness/recording/storage_table.h"

#include <stdlib.h>
#include <string.h>

#include "cases/support/support.h"

static int compare_kind(const void *kind, const void *entry)
{
    return memcmp(kind, &((const struct storage_entry *)entry)->kind, sizeof(struct upload_kind));
}

struct storage_entry *storage_table_find(const struct storage_table *table, struct upload_kind kind)
{
    if (!table->count)
        return NULL;
    return bsearch(&kind, table->entries, table->count, sizeof *table->entries, compare_kind);
}

struct storage_entry *storage_table_add(struct storage_table *table, struct upload_kind kind)
{
    struct storage_entry *known = storage_table_find(table, kind);
    if (known)
        return known;
    table->entries =
        make_room(table->entries, table->count, &table->capacity, sizeof *table->entries);
    size_t at = table->count++;
    for (; at > 0 && compare_kind(&kind, &table->entries[at - 1]) < 0; at--)
        table->entries[at] = table->entries[at - 1];
    table->entries[at] = (struct storage_entry){kind};
    return &table->entries[at];
}

void storage_table_clear(struct storage_table *table)
{
    free(table->entries);
    *table = (struct storage_table){0};
}
