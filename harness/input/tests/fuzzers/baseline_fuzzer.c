#include <stdlib.h>

#include "harness/input/tests/fuzzers/fuzzer.h"
#include "harness/results/baseline.h"

static void read_baseline(const struct text_file *file)
{
    struct baseline baseline = {0};
    struct error error;
    baseline_parse(file, &baseline, &error);
    for (size_t i = 0; i < baseline.count; i++)
        if (baseline_expects(&baseline, baseline.entries[i].name) != baseline.entries[i].status)
            abort();
    baseline_clear(&baseline);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    return fuzz_text(bytes, size, read_baseline);
}
