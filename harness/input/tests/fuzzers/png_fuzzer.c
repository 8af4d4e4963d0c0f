#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "cases/support/png.h"
#include "harness/input/tests/fuzzers/fuzzer.h"

enum { SIGNATURE_BYTES = 8, FIELD_BYTES = 4, CHUNK_OVERHEAD = 3 * FIELD_BYTES };

/* Without this nearly every mutation would end at the first checksum. */
static void repair_checksums(uint8_t *file, size_t size)
{
    for (size_t at = SIGNATURE_BYTES; at + CHUNK_OVERHEAD <= size;) {
        size_t length = 0;
        for (size_t i = 0; i < FIELD_BYTES; i++)
            length = length << 8 | file[at++];
        if (length + 2 * FIELD_BYTES > size - at)
            return;
        const uLong checksum = crc32_z(0, file + at, FIELD_BYTES + length);
        at += FIELD_BYTES + length;
        for (int shift = 24; shift >= 0; shift -= 8)
            file[at++] = (uint8_t)(checksum >> shift);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    uint8_t *file = memcpy(allocate(size, 1), bytes, size);
    repair_checksums(file, size);
    struct png_pixels image;
    struct error error;
    png_decode("fuzzed", file, size, &image, &error);
    free(image.rgba);
    free(file);
    return 0;
}
