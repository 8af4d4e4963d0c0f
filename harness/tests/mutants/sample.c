#include "harness/tests/mutants/sample.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#define XXH_INLINE_ALL
#include <xxhash.h>

static int compare_hashes(const void *a, const void *b, void *user)
{
    const uint64_t *hashes = user;
    const uint64_t first = hashes[*(const size_t *)a];
    const uint64_t second = hashes[*(const size_t *)b];
    return (first > second) - (first < second);
}

struct sample sample_suite(const struct suite *suite, const char *pattern, size_t stride)
{
    struct sample sample = {allocate(suite_count(suite), sizeof *sample.indices)};
    uint64_t *hashes = allocate(suite_count(suite), sizeof *hashes);
    for (size_t i = 0; i < suite_count(suite); i++) {
        const char *name = suite_name(suite, i);
        hashes[i] = XXH64(name, strlen(name), 0);
        if (hashes[i] % stride == 0 && fnmatch(pattern, name, FNM_EXTMATCH) == 0)
            sample.indices[sample.count++] = i;
    }
    qsort_r(sample.indices, sample.count, sizeof *sample.indices, compare_hashes, hashes);
    free(hashes);
    return sample;
}

bool parse_stride(const char *text, size_t *stride)
{
    char *end;
    const long number = strtol(text, &end, 10);
    *stride = (size_t)number;
    return number > 0 && *end == '\0';
}
