/* What the libFuzzer targets share. Each NAME_fuzzer.c is a program of its own. */
#ifndef HARNESS_INPUT_TESTS_FUZZERS_FUZZER_H
#define HARNESS_INPUT_TESTS_FUZZERS_FUZZER_H

#include <stdint.h>

#include "cases/text/text_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t capacity, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t capacity);

/* Decodes the bytes as a user's file and, if they are text, gives them to the reader. */
static inline int fuzz_text(const uint8_t *bytes, size_t size,
                            void (*reader)(const struct text_file *file))
{
    struct text_file file;
    struct error error;
    if (text_file_decode(&file, "cases/examples/fuzzed", bytes, size, &error))
        reader(&file);
    text_file_clear(&file);
    return 0;
}

#endif
