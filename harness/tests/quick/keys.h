/* A key stands for a sequence of numbers. Two sequences are all but sure to have different keys. */
#ifndef HARNESS_TESTS_QUICK_KEYS_H
#define HARNESS_TESTS_QUICK_KEYS_H

#include <stdint.h>

/* The key of a sequence with one more number. Any number may stand for the start of one. */
static inline uint64_t key_with(uint64_t key, uint64_t number)
{
    key = (key ^ key >> 31) * 0xBF58476D1CE4E5B9 + number + 1;
    key = (key ^ key >> 29) * 0x94D049BB133111EB;
    return key ^ key >> 32;
}

#endif
