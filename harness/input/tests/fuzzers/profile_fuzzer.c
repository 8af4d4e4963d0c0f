#include "harness/input/tests/fuzzers/fuzzer.h"
#include "harness/profile/profile_file.h"

static void read_profile(const struct text_file *file)
{
    struct ref_precision precision;
    struct error error;
    profile_parse(file, &precision, &error);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    return fuzz_text(bytes, size, read_profile);
}
