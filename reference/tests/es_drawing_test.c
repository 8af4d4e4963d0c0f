/* OES_draw_texture, OES_point_size_array and the generation of OES_texture_cube_map. */
#include <string.h>

#include "reference/es_names.h"
#include "reference/tests/scene.h"

/* Texel (i, j) of 4 by 4 is (16 i, 16 j, 0, 255). */
static struct ref_context *open_textured(void)
{
    uint8_t texels[16][4];
    for (int i = 0; i < 16; i++)
        memcpy(texels[i], (uint8_t[]){(uint8_t)(i % 4 * 16), (uint8_t)(i / 4 * 16), 0, 255}, 4);
    struct ref_context *gl = open_scene();
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    use_filters(gl, GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    return gl;
}

Test(es_drawing, the_crop_rectangle_is_stretched_and_a_negative_side_turns_it_over)
{
    struct ref_context *gl = open_textured();
    ref_glTexParameteriv(gl, GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, (const GLint[]){1, 4, 2, -3});
    ref_glMatrixMode(gl, GL_TEXTURE);
    ref_glScalef(gl, 3, 3, 3);
    ref_glDrawTexi(gl, 2, 1, 0, 4, 3);
    EXPECT_PIXEL(gl, 2, 1, 16, 48, 0, 255);
    EXPECT_PIXEL(gl, 3, 2, 16, 32, 0, 255);
    EXPECT_PIXEL(gl, 5, 3, 32, 16, 0, 255);
    EXPECT_PIXEL(gl, 6, 3, 0, 0, 0, 0);
    cr_expect_not(ref_is_legal(gl, 1, 1, (const uint8_t[]){0, 48, 0, 255}));
    close_scene(gl);
}

Test(es_drawing, a_pixel_that_the_rectangle_cuts_beside_its_centre_may_be_drawn)
{
    struct ref_context *gl = open_scene();
    const uint8_t white[4] = {255, 255, 255, 255};
    const uint8_t clear[4] = {0};
    ref_glDrawTexf(gl, 1.75f, 1, 0, 4, 4);
    cr_expect(ref_is_legal(gl, 1, 2, white) && ref_is_legal(gl, 1, 2, clear));
    cr_expect_not(ref_is_legal(gl, 0, 2, white) || ref_is_legal(gl, 5, 2, clear));
    close_scene(gl);
}

Test(es_drawing, z_is_clamped_and_goes_through_the_depth_range)
{
    struct ref_context *gl = open_scene();
    ref_glEnable(gl, GL_DEPTH_TEST);
    ref_glClearDepth(gl, 0.5);
    ref_glClear(gl, GL_DEPTH_BUFFER_BIT);
    ref_glDepthRange(gl, 0.25, 0.45);
    ref_glDrawTexf(gl, 0, 0, 9, 1, 1);
    ref_glDepthRange(gl, 0.75, 0);
    ref_glDrawTexf(gl, 1, 0, 0.3f, 1, 1);
    ref_glDrawTexf(gl, 2, 0, 0.4f, 1, 1);
    EXPECT_PIXEL(gl, 0, 0, 255, 255, 255, 255);
    EXPECT_PIXEL(gl, 1, 0, 0, 0, 0, 0);
    EXPECT_PIXEL(gl, 2, 0, 255, 255, 255, 255);
    close_scene(gl);
}

Test(es_drawing, an_array_gives_each_point_its_size_and_leaves_the_current_one_undefined)
{
    static const GLfloat positions[] = {2, 2, 6, 6};
    static const GLfixed sizes[] = {8 << 16, 4 << 16};
    struct ref_context *gl = open_scene();
    ref_glPointParameterfv(gl, GL_POINT_DISTANCE_ATTENUATION, (const GLfloat[]){4, 0, 0});
    ref_glVertexPointer(gl, 2, GL_FLOAT, 0, positions);
    ref_glPointSizePointer(gl, GL_FIXED, 0, sizes);
    ref_glEnableClientState(gl, GL_VERTEX_ARRAY);
    ref_glEnableClientState(gl, GL_POINT_SIZE_ARRAY_OES);
    ref_glDrawArrays(gl, GL_POINTS, 0, 2);
    for (int i = 0; i < SIDE; i++)
        cr_expect_eq(pixel_at(gl, i, i)[0], i == 4 || i == 7 ? 0 : 255, "pixel %d", i);
    cr_expect_null(ref_undefined(gl));
    ref_glDisableClientState(gl, GL_POINT_SIZE_ARRAY_OES);
    ref_glDrawArrays(gl, GL_POINTS, 0, 1);
    cr_expect_not_null(ref_undefined(gl));
    ref_destroy(gl);
}

/* The eye looks along -z, so the reflection is (0, 0, -1) + 2 (0.8) (0.36, 0.48, 0.8). */
Test(es_drawing, one_switch_generates_s_t_and_r_at_first_by_reflection)
{
    static const GLfloat expected[2][4] = {{0.576f, 0.768f, 0.28f, 2}, {0.36f, 0.48f, 0.8f, 2}};
    struct ref_context *gl = open_scene();
    ref_glEnable(gl, GL_TEXTURE_GEN_STR_OES);
    ref_glNormal3f(gl, 0.36f, 0.48f, 0.8f);
    ref_glTexCoord4f(gl, 5, 5, 5, 2);
    for (int i = 0; i < 2; i++) {
        GLfloat coords[4];
        ref_glRasterPos3f(gl, 0, 0, -0.5f);
        ref_glGetFloatv(gl, GL_CURRENT_RASTER_TEXTURE_COORDS, coords);
        for (int c = 0; c < 4; c++)
            cr_expect_float_eq(coords[c], expected[i][c], 1e-6);
        ref_glTexGenx(gl, GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    }
    close_scene(gl);
}
