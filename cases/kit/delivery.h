/* The shape of most cases about texture images: texels reach one image of a texture by one of four
 * routes, and then the whole texture is shown, so that damage to its other images shows too.
 *
 *     prepare_delivery(list, &delivery);
 *     gl_PixelTransferf(list, GL_RED_SCALE, 0.5f);
 *     deliver(list, &delivery);
 *     show_delivery(list, &delivery);
 */
#ifndef CASES_KIT_DELIVERY_H
#define CASES_KIT_DELIVERY_H

#include "cases/kit/draw.h"
#include "cases/kit/upload.h"

/* Where an image goes. Above level 0 the texture is mipmapped. */
struct site {
    const char *label;
    GLenum target;
    int size[3]; /* of level 0 */
    int unit, face, level;
};

/* Each target three times, in the order of texture_targets: plain, at level 1, and on unit 1. */
enum site_index {
    SITE_1D,
    SITE_2D,
    SITE_3D,
    SITE_CUBE,
    SITE_LEVEL1,
    SITE_UNIT1 = 8,
    SITE_COUNT = 12
};
extern const struct site sites[SITE_COUNT];

enum route { ROUTE_IMAGE, ROUTE_SUB_IMAGE, ROUTE_COPY_IMAGE, ROUTE_COPY_SUB_IMAGE, ROUTE_COUNT };
extern const char *const route_labels[ROUTE_COUNT];
/* There is no CopyTexImage3D. */
bool route_reaches(enum route route, const struct site *site);

struct region {
    int offset[3], size[3];
};

/* Start from delivery_to() and change what the case is about. */
struct delivery {
    struct site site;
    enum route route;
    GLenum internal_format;
    int border;
    bool has_region; /* if not, a sub-image is off centre and of odd width */
    struct region region;
    int margin[2]; /* columns and rows to send in addition, for a convolution to remove */
    /* From the client: */
    GLenum format, type;
    struct pattern pattern; /* a draw from the list is added to its seed */
    struct ref_pixel_store store;
    enum pixel_source { FROM_MEMORY, FROM_BUFFER, FROM_BUFFER_OFFSET } source;
    /* From the framebuffer, which is painted in the pattern's kind and period: */
    int window[2];
};

/* Whether random texels in this format would have too many legal values to be worth drawing. A
 * delivery from the client then sends values that the format holds exactly. */
bool is_coarse(GLenum internal_format);

/* Random RGBA bytes into an RGBA texture. */
struct delivery delivery_to(const struct site *site, enum route route);
struct texture delivery_texture(const struct delivery *delivery);
GLenum delivery_face(const struct delivery *delivery);
/* The texels that are replaced. */
struct region delivery_region(const struct delivery *delivery);

/* Pixel coordinates, and on `unit`, which becomes active, a REPLACE environment. The primary colour
 * is unlike 0 and 1 in every channel, which tells the base formats apart. */
void begin_showing(struct call_list *list, int unit);
/* Fills the image with random pixels through a texture on unit 0, which is left disabled. */
void paint_framebuffer(struct call_list *list);

/* Paints the framebuffer for a copy, and makes the texture, but for an image that the delivery
 * itself defines. */
void prepare_delivery(struct call_list *list, const struct delivery *delivery);
/* The one call, between setting and restoring the unpack state and the pixel buffer. */
void deliver(struct call_list *list, const struct delivery *delivery);
/* Draws the texture's levels and faces, and checks the image. */
void show_delivery(struct call_list *list, const struct delivery *delivery);
/* All three; a case_builder whose parameters are a struct delivery. */
void build_delivery(struct call_list *list, const void *delivery);
/* The same after loading the maps that turn indices into colours. */
void build_indexed_delivery(struct call_list *list, const void *delivery);
/* As build_delivery(), but the colour image is queried and read back in place of being shown. */
void build_delivery_read_back(struct call_list *list, const void *parameters);

/* Every texel of the texture on `unit`, within `rect`. Does not check the image. */
void show_texture(struct call_list *list, struct rect rect, int unit,
                  const struct texture *texture);
/* Over the whole image, which is then checked. */
void check_texture(struct call_list *list, int unit, const struct texture *texture);

/* CopyTexImage and CopyTexSubImage in the spelling of `face`. */
void copy_tex_image(struct call_list *list, GLenum face, int level, GLenum internal_format,
                    const int window[2], const int size[3], int border);
void copy_tex_sub_image(struct call_list *list, GLenum face, int level, const struct region *region,
                        const int window[2]);

/* Puts the data into pixel unpack buffer 1, which stays bound, behind `offset` bytes of padding.
 * The result is the pointer to pass. */
struct ref_data through_buffer(struct call_list *list, struct ref_data data, size_t offset);

#endif
