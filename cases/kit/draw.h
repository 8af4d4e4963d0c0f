/* Rectangles in pixel coordinates, drawn as two triangles, and the texture coordinates across them.
 * The functions only append calls: none binds, enables or sets a filter. Unit 0 gets TexCoord and
 * the others MultiTexCoord, with no more components than they need. */
#ifndef CASES_KIT_DRAW_H
#define CASES_KIT_DRAW_H

#include "cases/call_list.h"

enum { DRAW_MAX_UNITS = 8 };

struct rect {
    float x, y, width, height;
};

/* Makes object coordinates pixels, with z from -1 to 1, and leaves the matrix mode at MODELVIEW. */
void use_pixel_coordinates(struct call_list *list);
struct rect whole_image(const struct call_list *list);
/* A cell of a grid over the image, counted along the rows from the lower left. */
struct rect grid_cell(const struct call_list *list, int columns, int rows, int index);

/* Four values (s, t, r, q, or a colour) that vary linearly over a rectangle: `origin` at its lower
 * left corner, and what is added on the way to its right edge and to its top edge. */
struct mapping {
    float origin[4], across[4], up[4];
};

/* (s0, t0) at the lower left corner and (s1, t1) at the upper right. */
struct mapping map_rect(float s0, float t0, float s1, float t1);
/* A window of the given spans around (s, t), turned anticlockwise. */
struct mapping map_rotated(float s, float t, float s_span, float t_span, float degrees);
/* The same s and t at a fixed r. */
struct mapping map_slice(struct mapping mapping, float r);
/* The same in texels, as a rectangle texture of this size takes it. */
struct mapping map_texels(struct mapping mapping, int width, int height);
/* The directions that give these s and t on a cube face (table 3.19). */
struct mapping map_face(struct mapping mapping, GLenum face);
/* The same coordinates, multiplied by a q that runs from `left_q` to `right_q`. With unlike values
 * the mapping is projective, and agrees with the original along the left edge. */
struct mapping map_projected(struct mapping mapping, float left_q, float right_q);
/* Colours from 0.15 to 0.95 in which no two channels are alike. Variants differ everywhere. */
struct mapping color_gradient(int variant);
void mapping_at(const struct mapping *mapping, float across, float up, float value[4]);

/* Whatever is NULL is not sent, so the current value applies. */
struct quad {
    struct rect rect;
    const struct mapping *coordinates[DRAW_MAX_UNITS];
    const struct mapping *color, *secondary_color, *normal;
    float z;
    /* Perspective: the top edge is this many times as far away as the bottom edge, and so spans
     * that many times the texture coordinates, about the same centre. 0 or 1 for none. */
    float recession;
};

void draw_quad(struct call_list *list, const struct quad *quad);
/* The six vertices alone, for use between Begin(TRIANGLES) and End. */
void send_quad(struct call_list *list, const struct quad *quad);
/* One vertex with its attributes, anywhere in the quad: `across` and `up` run from 0 to 1. */
void send_quad_vertex(struct call_list *list, const struct quad *quad, float across, float up);
void send_quad_attributes(struct call_list *list, const struct quad *quad, float across, float up);
void send_coordinates(struct call_list *list, int unit, const float strq[4]);
/* A quad with the coordinates of one unit and nothing else. */
void draw_mapped(struct call_list *list, struct rect rect, int unit, struct mapping mapping);

/* The image that a unit samples. Sizes are without the border, and 1 where the target has no such
 * dimension. */
struct shown_image {
    int unit;
    GLenum
        target; /* TEXTURE_1D, _2D, _3D, _RECTANGLE, a cube face, or TEXTURE_CUBE_MAP for all six */
    int width, height, depth;
};

/* Shows every texel of the base level within `rect`: 3D slices and cube faces side by side, each
 * texel as large a whole number of pixels as fits. If not even one pixel fits, they are stretched
 * over it. The filters should be NEAREST. */
void show_texels(struct call_list *list, struct rect rect, struct shown_image image);

/* Shows every texel of the level that lies `level` above the base level, whose size `image` gives,
 * one pixel each. The minification filter must be a MIPMAP_NEAREST one. Only s varies within a
 * triangle, which pins lambda to the level. Gives the height that it used. */
int show_level(struct call_list *list, struct rect rect, struct shown_image image, int level);
/* Levels `first` to `last`, one above the other. A 16 x 16 chain fits the default image, as does
 * an 8 x 8 cube or an 8 x 8 x 8 one. */
void show_levels(struct call_list *list, struct rect rect, struct shown_image image, int first,
                 int last);

#endif
