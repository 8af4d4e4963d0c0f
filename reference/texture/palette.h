/* EXT_paletted_texture and EXT_shared_texture_palette: images of indices, and the palettes that
 * give them their colours. A palette is a one-dimensional image. */
#ifndef REFERENCE_TEXTURE_PALETTE_H
#define REFERENCE_TEXTURE_PALETTE_H

#include "reference/pixels/unpack.h"
#include "reference/texture/image.h"

/* In place of an index that a NULL image has left open. */
enum { UNKNOWN_INDEX = 1 << 16 };

/* Raises the errors of a call that is to put its pixels into an image of indices. */
void require_index_source(struct ref_context *context, const struct ref_call *call);
/* `source` is NULL for a null pointer, which leaves all of the image open. */
void store_indices(struct ref_context *context, struct image *image, const int offset[3],
                   const struct client_image *source);

/* An image of `texture` as it is sampled and read back: itself, or, if it holds indices, their
 * colours in the palette that applies now. The caller retains what it wants to keep. */
struct image *in_colors(struct ref_context *context, const struct texture *texture,
                        struct image *image);

void free_palettes(struct ref_context *context);

#endif
