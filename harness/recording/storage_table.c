#include "harness/recording/storage_table.h"

#include <stdlib.h>
#include <string.h>

#include "cases/support/support.h"

/* Where `kind` is, or belongs. */
static size_t position(const struct storage_table *table, struct upload_kind kind)
{
    size_t low = 0;
    size_t high = table->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (memcmp(&table->entries[middle].kind, &kind, sizeof kind) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct storage_entry *storage_table_find(const struct storage_table *table, struct upload_kind kind)
{
    const size_t at = position(table, kind);
    return at < table->count && memcmp(&table->entries[at].kind, &kind, sizeof kind) == 0
               ? &table->entries[at]
               : NULL;
}

struct storage_entry *storage_table_add(struct storage_table *table, struct upload_kind kind)
{
    struct storage_entry *known = storage_table_find(table, kind);
    if (known)
        return known;
    const size_t at = position(table, kind);
    table->entries =
        make_room(table->entries, table->count, &table->capacity, sizeof *table->entries);
    memmove(&table->entries[at + 1], &table->entries[at],
            (table->count++ - at) * sizeof *table->entries);
    table->entries[at] = (struct storage_entry){kind};
    return &table->entries[at];
}

void storage_table_clear(struct storage_table *table)
{
    free(table->entries);
    *table = (struct storage_table){0};
}

/* OpenGL ES has no query: a texture is taken to keep the bits that it was given. */
static struct ref_storage assume_storage(const struct ref_limits *limits, struct upload_kind kind)
{
    const struct ref_internal_format *format = ref_internal_format(kind.internal_format);
    const struct ref_pixel_type *type = ref_pixel_type(kind.type);
    struct ref_storage storage = {0};
    if (!format || format->encoding == REF_S3TC || format->encoding == REF_PALETTED)
        return storage;
    for (int channel = 0; channel < 4; channel++) {
        const int source = channel == REF_ALPHA || format->base == GL_RGB || format->base == GL_RGBA
                               ? channel
                               : REF_RED;
        storage.bits[channel] = (uint8_t)(!type               ? limits->color_bits[source]
                                          : type->field_count ? type->field_bits[channel]
                                                              : 8);
    }
    return storage;
}

static struct ref_storage recall(const struct storage_table *table, struct upload_kind kind)
{
    const struct storage_entry *entry = storage_table_find(table, kind);
    for (size_t i = 0; !entry && i < table->count; i++)
        if (table->entries[i].kind.internal_format == kind.internal_format)
            entry = &table->entries[i];
    return entry ? entry->reported : (struct ref_storage){0};
}

void storage_table_apply(const struct storage_table *table, const struct ref_limits *limits,
                         struct upload_kind kind, struct ref_storage *storage)
{
    const struct ref_storage known =
        limits->es ? assume_storage(limits, kind) : recall(table, kind);
    if (known.internal_format)
        storage->internal_format = known.internal_format;
    for (int channel = 0; channel < 4; channel++)
        if (storage->bits[channel] && known.bits[channel])
            storage->bits[channel] = known.bits[channel];
}
