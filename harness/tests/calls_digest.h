/* A digest of a list's calls and their data, which a new row of the call table does not change. */
#ifndef HARNESS_TESTS_CALLS_DIGEST_H
#define HARNESS_TESTS_CALLS_DIGEST_H

#include <string.h>
#define XXH_INLINE_ALL
#include <xxhash.h>

#include "cases/call_list.h"

static inline uint64_t hash_call(const struct ref_call *call, uint64_t hash)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    hash = XXH3_64bits_withSeed(info->name, strlen(info->name), hash);
    for (int i = 0; i < info->arg_count; i++) {
        const struct ref_kind_info *kind = ref_kind_info(info->args[i].kind);
        const struct ref_data *data = &call->args[i].data;
        if (kind->shape == REF_SHAPE_SCALAR) {
            const double number = ref_arg_number(call, i, 0);
            hash = XXH3_64bits_withSeed(&number, sizeof number, hash);
        } else if (data->source == REF_SOURCE_MEMORY && data->bytes) {
            hash = XXH3_64bits_withSeed(data->bytes, data->size, hash);
        } else {
            const uint64_t place[] = {data->source, (uintptr_t)data->bytes, data->size};
            hash = XXH3_64bits_withSeed(place, sizeof place, hash);
        }
    }
    return hash;
}

/* `hash` is 0, or the digest of the lists before this one. */
static inline uint64_t calls_digest(const struct call_list *list, uint64_t hash)
{
    for (size_t i = 0; i < list->count; i++)
        hash = hash_call(&list->calls[i], hash);
    return hash;
}

#endif
