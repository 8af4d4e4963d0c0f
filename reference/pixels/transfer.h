/* Pixel transfer modes (3.6.3) and the operations on one group (3.6.5). Each operation moves a
 * pixel's legal range along with its value. */
#ifndef REFERENCE_PIXELS_TRANSFER_H
#define REFERENCE_PIXELS_TRANSFER_H

#include "reference/context.h"

void init_transfer(struct ref_context *context);
void free_transfer(struct ref_context *context);

/* Whether any operation but convolution would change a colour. */
bool transfer_is_active(const struct ref_context *context);

void apply_scale_bias(const struct scale_bias *factors, struct pixel *pixel);
/* Adds `weight` times one channel of `source` to a channel of `sum`. */
void add_weighted(struct pixel *sum, int channel, const struct pixel *source, int source_channel,
                  float weight);
/* Arithmetic on an index that stays one, then the map of indices. Gives the low bits. */
uint32_t transfer_index(struct ref_context *context, double index);
/* Arithmetic on indices, then colour index lookup. */
void look_up_index(const struct ref_context *context, double index, struct pixel *pixel);

/* `indexed` groups have been through look_up_index(), and skip the arithmetic and the maps. */
void transfer_before_convolution(const struct ref_context *context, bool indexed,
                                 struct pixel *pixel);
void transfer_after_convolution(const struct ref_context *context, struct pixel *pixel);

#endif
