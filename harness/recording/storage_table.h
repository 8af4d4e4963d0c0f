/* How a driver stores each kind of upload (3.8.1). */
#ifndef HARNESS_RECORDING_STORAGE_TABLE_H
#define HARNESS_RECORDING_STORAGE_TABLE_H

#include "reference/reference.h"

struct upload_kind {
    GLenum internal_format, format, type; /* as in ref_storage_query */
};

/* Starts zeroed. */
struct storage_table {
    struct storage_entry {
        struct upload_kind kind;
        struct ref_storage reported; /* 0 for whatever the driver has no answer for */
    } * entries;                     /* sorted */
    size_t count, capacity;
};

/* NULL if there is none. */
struct storage_entry *storage_table_find(const struct storage_table *table,
                                         struct upload_kind kind);
/* The entry of this kind, which is empty if it is new. Good until the next addition. */
struct storage_entry *storage_table_add(struct storage_table *table, struct upload_kind kind);
void storage_table_clear(struct storage_table *table);

#endif
