#include "harness/input/tests/fuzzers/fuzzer.h"
#include "harness/stream/tests/damage.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    struct error reason;
    damage_for_host(bytes, size, &reason);
    return 0;
}
