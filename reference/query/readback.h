/* The queries that read images and buffers back (6.1.4, 6.1.13). */
#ifndef REFERENCE_QUERY_READBACK_H
#define REFERENCE_QUERY_READBACK_H

#include "reference/context.h"

/* Packs an image as the call's format and type say, into its output or into the pack buffer. */
void read_back(struct ref_context *context, struct image *image, const struct ref_call *call);

/* Whether a buffer holds read-back data that a driver may have made differently. */
bool has_unread_images(const struct buffer *buffer);
void free_packed_images(struct ref_context *context, struct buffer *buffer);

#endif
