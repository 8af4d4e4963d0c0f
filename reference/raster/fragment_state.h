/* What the state of chapter 4 needs beyond its rows of the state table. */
#ifndef REFERENCE_RASTER_FRAGMENT_STATE_H
#define REFERENCE_RASTER_FRAGMENT_STATE_H

#include "reference/context.h"

/* BlendFuncSeparate, StencilOpSeparate and their like. A driver may lack them, so they have rows of
 * their own, and only a call that needs such a spelling to undo it names those. */
bool is_separate_spelling(enum ref_op op);
bool names_separate_rows(const struct ref_call *call);

/* For ref_state.prepare. */
void prepare_scissor(struct ref_context *context, double *values);
void prepare_destination_factor(struct ref_context *context, double *values);
void prepare_color_mask(struct ref_context *context, double *values);

/* Answers for a row whose values a driver may give in another form. False for any other row. */
bool answer_fragment_state(struct ref_context *context, const struct ref_call *call,
                           const struct ref_state *row, const double *values);

/* The largest value of a stencil buffer. The reference keeps at most 16 bits. */
static inline uint32_t largest_stencil(int bits)
{
    return (1U << min_int(bits, 16)) - 1;
}

#endif
