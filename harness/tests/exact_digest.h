/* The digest of a list's exact results, under the reference's default configuration. */
#ifndef HARNESS_TESTS_EXACT_DIGEST_H
#define HARNESS_TESTS_EXACT_DIGEST_H

#include "harness/verdict/exact.h"

static inline uint64_t exact_digest(const struct call_list *list)
{
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct recording recording = {0};
    run_exact(&config, list, &recording);
    const uint64_t digest = recording_digest(&recording);
    recording_clear(&recording);
    return digest;
}

#endif
