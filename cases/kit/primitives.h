/* A struct quad drawn in other ways than as two immediate triangles: as each kind of primitive,
 * and from arrays. Neither takes a quad with recession. */
#ifndef CASES_KIT_PRIMITIVES_H
#define CASES_KIT_PRIMITIVES_H

#include "cases/kit/draw.h"

/* The first ten are the modes of Begin. */
enum form {
    FORM_POINTS = GL_POINTS,
    FORM_LINES = GL_LINES,
    FORM_LINE_LOOP = GL_LINE_LOOP,
    FORM_LINE_STRIP = GL_LINE_STRIP,
    FORM_TRIANGLES = GL_TRIANGLES,
    FORM_TRIANGLE_STRIP = GL_TRIANGLE_STRIP,
    FORM_TRIANGLE_FAN = GL_TRIANGLE_FAN,
    FORM_QUADS = GL_QUADS,
    FORM_QUAD_STRIP = GL_QUAD_STRIP,
    FORM_POLYGON = GL_POLYGON,
    FORM_BITMAP,
    FORM_PIXELS,
    FORM_ZOOMED_PIXELS,
    FORM_COUNT,
};

const char *form_label(enum form form);
/* Covers much of the rectangle, whose sides should be multiples of 16. It sets the point size, the
 * line width or the pixel zoom that it needs. */
void draw_form(struct call_list *list, const struct quad *quad, enum form form);
/* Its parts, for a mode of Begin: the point size or line width, and the vertices alone. */
void size_form(struct call_list *list, const struct quad *quad, enum form form);
void send_form(struct call_list *list, const struct quad *quad, enum form form);

enum submission {
    SUBMIT_DRAW_ARRAYS,
    SUBMIT_UBYTE_ELEMENTS,
    SUBMIT_USHORT_ELEMENTS,
    SUBMIT_UINT_ELEMENTS,
    SUBMIT_ARRAY_ELEMENT,
    SUBMIT_ELEMENT_BUFFER,
    SUBMISSION_COUNT,
};

const char *submission_label(enum submission submission);

/* How an array lies in memory. */
struct array_layout {
    int size;
    GLenum type;
    int padding;     /* elements between one vertex and the next */
    bool normalized; /* integers stand for fractions, as in colours and normals */
    GLuint buffer;   /* if not 0, the data goes into this buffer object, at an offset */
};

/* Points the array (VERTEX_ARRAY, TEXTURE_COORD_ARRAY of the client's active unit, and so on) at
 * the mapping's values in the corners of a quad. It does not enable the array. */
void point_array(struct call_list *list, GLenum array, const struct mapping *mapping,
                 struct array_layout layout);
/* The bytes that point_array() would use. */
struct ref_data corner_data(struct call_list *list, const struct mapping *mapping,
                            struct array_layout layout);
/* The positions of a quad, as a mapping. */
struct mapping map_positions(const struct quad *quad);
/* Points and enables float arrays for the position and all that the quad has. */
void enable_quad_arrays(struct call_list *list, const struct quad *quad);
/* Draws the quad that the arrays hold. The current values of enabled arrays become undefined. */
void submit_arrays(struct call_list *list, enum submission submission);
/* Both steps for a mode of Begin, which size_form() has prepared. With an element buffer, the
 * vertices lie in buffers too. */
void draw_form_arrays(struct call_list *list, const struct quad *quad, enum form form,
                      enum submission submission);

#endif
