/* Queries about the images of the texture that is bound. The reference judges every answer. */
#ifndef CASES_KIT_READBACK_H
#define CASES_KIT_READBACK_H

#include "cases/kit/upload.h"

/* The image's size, border and internal format. `face` may be a proxy. */
void query_image_shape(struct call_list *list, GLenum face, int level);
/* The resolutions of the six colour components. */
void query_component_sizes(struct call_list *list, GLenum face, int level);

/* Room for an image and a few bytes behind it that must stay untouched. `store` may be NULL. */
size_t readback_size(GLenum face, const int size[3], GLenum format, GLenum type,
                     const struct ref_pixel_store *store);
/* GetTexImage, under the initial pack state. */
void read_image(struct call_list *list, const struct texture *texture, int face, int level,
                GLenum format, GLenum type);
/* Every image as RGBA bytes. Texels that were the driver's to choose are known from then on. */
void read_texture(struct call_list *list, const struct texture *texture);

#endif
