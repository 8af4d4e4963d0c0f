/* How a driver stores each kind of upload (3.8.1), found by trying a tiny one. */
#ifndef HARNESS_REPLAY_STORAGE_H
#define HARNESS_REPLAY_STORAGE_H

#include "harness/driver/driver.h"

struct upload_kind {
    GLenum internal_format, format, type; /* as in ref_storage_query */
};

/* Starts zeroed. */
struct storage_cache {
    struct storage_entry *entries; /* sorted */
    size_t count, capacity;
};

bool storage_cache_find(const struct storage_cache *cache, struct upload_kind kind,
                        struct ref_storage *storage);
void storage_cache_add(struct storage_cache *cache, struct upload_kind kind,
                       struct ref_storage storage);
void storage_cache_clear(struct storage_cache *cache);

/* Overwrites what the driver has an answer for. It expects the initial state, and leaves it. */
void measure_storage(struct driver *driver, struct upload_kind kind, struct ref_storage *storage);

#endif
