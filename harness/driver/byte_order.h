/* A case's data for a player of the other byte order. Each element that GL reads or writes is
 * reversed, so that the driver sees the numbers that the case means. SWAP_BYTES needs no care: it
 * reverses the same elements once more, on either kind of machine. */
#ifndef HARNESS_DRIVER_BYTE_ORDER_H
#define HARNESS_DRIVER_BYTE_ORDER_H

#include "cases/call_list.h"
#include "reference/reference.h"

/* It owns its arrays, which have an entry for each of the list's calls. */
struct swapped_case {
    const struct ref_call *originals; /* borrowed */
    size_t count;
    struct ref_call *calls; /* their DATA arguments point into `data`; vectors are as given */
    /* For each byte of a call's OUT_DATA, how far away the player has it. NULL without one. */
    int8_t **mirrors;
    uint8_t *data;
    size_t size;
};

/* NULL, with the reason, if no order of the bytes gives every call its numbers. */
struct swapped_case *swap_case(const struct call_list *list, const struct ref_limits *limits,
                               struct error *reason);
void swapped_case_destroy(struct swapped_case *swapped);

/* Copies a player's output into the host's order. */
void unswap_output(uint8_t *target, const uint8_t *output, const int8_t *mirrors, size_t size);

/* Of a vector, or of a blob by the type that the call gives it. Others are plain bytes. */
int argument_element_size(const struct ref_call *call, int arg);

#endif
