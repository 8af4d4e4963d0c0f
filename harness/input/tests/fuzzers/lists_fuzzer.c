/* Case lists, skips and flakes. */
#include "harness/input/tests/fuzzers/fuzzer.h"
#include "harness/run/name_filter.h"
#include "harness/run/name_list.h"

static void read_lists(const struct text_file *file)
{
    struct error error;
    struct name_list list = {0};
    name_list_parse(file, &list, &error);
    name_list_clear(&list);

    struct name_filter filter = {0};
    if (name_filter_parse(file, &filter, &error))
        name_filter_matches(&filter, "wraps.2d.clamp_linear");
    name_filter_clear(&filter);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    return fuzz_text(bytes, size, read_lists);
}
