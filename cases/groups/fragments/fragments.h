/* Most cases of the group paint a backdrop, turn an operation on, and draw a textured layer. */
#ifndef CASES_GROUPS_FRAGMENTS_FRAGMENTS_H
#define CASES_GROUPS_FRAGMENTS_FRAGMENTS_H

#include "cases/kit/primitives.h"
#include "cases/kit/probes.h"
#include "cases/suite.h"

/* All zero is a 2D RGBA texture on unit 0 that replaces the colour of two triangles. */
struct layer {
    struct texture texture;
    int unit;
    GLenum mode;
    const enum form *form;
};

/* Pixel coordinates, and random pixels. They are checked, so that the reference takes them over. */
void paint_backdrop(struct call_list *list);
/* Leaves its unit active. */
void set_up_layer(struct call_list *list, const struct layer *layer);
/* Variants differ in their colours and coordinates. */
void draw_layer(struct call_list *list, const struct layer *layer, struct rect rect, int variant);
/* Over the whole image, which is then checked. */
void check_layer(struct call_list *list, const struct layer *layer);
/* Opaque in about half of its texels and clear in the rest. */
struct layer cutout_layer(void);

enum { STENCIL_REFERENCE = 0x36 };
/* Eight upright stripes across the rectangle, of values around 0, STENCIL_REFERENCE and 255. It
 * draws no colour, and leaves the test enabled. */
void write_stencil_stripes(struct call_list *list, struct rect rect);
/* Band n of eight shows bit n of the stencil buffer, and the image is checked. It disables the
 * alpha test, the depth test and the active unit's 2D texture. */
void check_stencil(struct call_list *list);
/* The same for depth: it draws where the buffer is farther away than z. */
void check_depth(struct call_list *list, float z);

void add_alpha_tests(struct suite *suite);
void add_blending(struct suite *suite);
void add_stencil_tests(struct suite *suite);
void add_pixel_writes(struct suite *suite);
void add_operation_crossings(struct suite *suite);

#endif
