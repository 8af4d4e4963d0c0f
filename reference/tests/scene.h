/* What the reference's tests share: a context in pixel coordinates, and a textured rectangle. */
#ifndef REFERENCE_TESTS_SCENE_H
#define REFERENCE_TESTS_SCENE_H

#include <criterion/criterion.h>

#include "reference/reference.h"

enum { SIDE = 8 };

static inline struct ref_context *open_scene(void)
{
    struct ref_config config = ref_default_config(SIDE, SIDE);
    config.judging = true;
    struct ref_context *gl = ref_create(&config);
    ref_glMatrixMode(gl, GL_PROJECTION);
    ref_glOrtho(gl, 0, SIDE, 0, SIDE, -1, 1);
    ref_glMatrixMode(gl, GL_MODELVIEW);
    ref_glPixelStorei(gl, GL_UNPACK_ALIGNMENT, 1);
    ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    return gl;
}

static inline void use_filters(struct ref_context *gl, GLenum target, GLint min, GLint mag)
{
    ref_glEnable(gl, target);
    ref_glTexParameteri(gl, target, GL_TEXTURE_MIN_FILTER, min);
    ref_glTexParameteri(gl, target, GL_TEXTURE_MAG_FILTER, mag);
}

/* Covers the image. The coordinates are (s, t, r) at the left edge, and s grows by `span`. */
static inline void cover(struct ref_context *gl, float s, float t, float r, float span)
{
    ref_glBegin(gl, GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        ref_glTexCoord3f(gl, i & 1 ? s + span : s, t, r);
        ref_glVertex2i(gl, i & 1 ? SIDE : 0, i & 2 ? SIDE : 0);
    }
    ref_glEnd(gl);
}

static inline const uint8_t *pixel_at(const struct ref_context *gl, int x, int y)
{
    return ref_pixels(gl) + 4 * (y * SIDE + x);
}

#define EXPECT_PIXEL(gl, x, y, r, g, b, a)                                                         \
    do {                                                                                           \
        const uint8_t *p = pixel_at(gl, x, y);                                                     \
        cr_expect(p[0] == (r) && p[1] == (g) && p[2] == (b) && p[3] == (a),                        \
                  "observed (%d, %d, %d, %d)", p[0], p[1], p[2], p[3]);                            \
    } while (0)

static inline void close_scene(struct ref_context *gl)
{
    cr_expect_eq(ref_glGetError(gl), GL_NO_ERROR);
    cr_expect_null(ref_undefined(gl), "%s", ref_undefined(gl));
    ref_destroy(gl);
}

#endif
