/* Numbers and matrices with which a case has no one right result. */
#include <math.h>

#include "reference/tests/scene.h"

enum route {
    BY_COLOR,
    BY_VERTEX_ARRAY,
    BY_PARAMETER,
    BY_TEXEL,
    BY_PIXEL_MAP,
    BY_ZOOM,
    BY_BITMAP_MOVE,
    BY_PRIORITY,
    BY_CLEAR_COLOR,
    BY_MATRIX,
    ROUTE_COUNT
};

static void give(struct ref_context *gl, enum route route, GLfloat number)
{
    const GLfloat numbers[4] = {number, 0, 0, 1};
    switch (route) {
    case BY_COLOR:
        ref_glColor3f(gl, number, 0, 0);
        break;
    case BY_VERTEX_ARRAY:
        ref_glVertexPointer(gl, 4, GL_FLOAT, 0, numbers);
        ref_glEnableClientState(gl, GL_VERTEX_ARRAY);
        ref_glDrawArrays(gl, GL_POINTS, 0, 1);
        break;
    case BY_PARAMETER:
        ref_glTexEnvfv(gl, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, numbers);
        break;
    case BY_TEXEL:
        ref_glTexImage1D(gl, GL_TEXTURE_1D, 0, GL_RGBA, 1, 0, GL_RGBA, GL_FLOAT, numbers);
        break;
    case BY_PIXEL_MAP:
        ref_glPixelMapfv(gl, GL_PIXEL_MAP_R_TO_R, 4, numbers);
        break;
    case BY_ZOOM:
        ref_glPixelZoom(gl, 1, number);
        break;
    case BY_BITMAP_MOVE:
        ref_glBitmap(gl, 0, 0, 0, 0, number, 0, NULL);
        break;
    case BY_PRIORITY:
        ref_glBindTexture(gl, GL_TEXTURE_2D, 1);
        ref_glPrioritizeTextures(gl, 1, &(GLuint){1}, numbers);
        break;
    case BY_CLEAR_COLOR:
        ref_glClearColor(gl, number, 0, 0, 0);
        break;
    default:
        ref_glTranslatef(gl, number, 0, 0);
    }
}

/* Section 2.1.1. */
Test(numbers, a_nan_or_an_infinity_is_undefined_by_any_route)
{
    const GLfloat numbers[] = {0.5f, -0.0f, 1e-40f, NAN, INFINITY, -INFINITY};
    for (enum route route = 0; route < ROUTE_COUNT; route++)
        for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
            struct ref_context *gl = open_scene();
            give(gl, route, numbers[i]);
            cr_expect_eq(ref_undefined(gl) != NULL, i >= 3, "route %d, %g", route, numbers[i]);
            ref_destroy(gl);
        }
}

Test(numbers, a_matrix_is_defined_up_to_2_to_the_32)
{
    struct ref_context *gl = open_scene();
    ref_glScalef(gl, 65536, 1, 1);
    ref_glScalef(gl, -65536, 1, 1);
    cr_expect_null(ref_undefined(gl));
    ref_glScalef(gl, 2, 1, 1);
    cr_expect_not_null(ref_undefined(gl));
    ref_destroy(gl);
}

/* Section 2.11.3 has two formulas for a normal, which agree only under an affine matrix. */
Test(numbers, a_projective_model_view_matrix_is_undefined_only_for_normals)
{
    struct ref_context *gl = open_scene();
    ref_glFrustum(gl, -1, 1, -1, 1, 1, 9);
    ref_glRasterPos3f(gl, 0, 0, -2);
    cr_expect_null(ref_undefined(gl));
    ref_glEnable(gl, GL_LIGHTING);
    ref_glRasterPos3f(gl, 0, 0, -2);
    cr_expect_not_null(ref_undefined(gl));
    ref_destroy(gl);
}
