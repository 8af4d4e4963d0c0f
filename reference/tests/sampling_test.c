/* Sampling and the environments, against values worked out from the equations of 3.8. */
#include "reference/tests/scene.h"

static void upload_row(struct ref_context *gl, GLint level, GLsizei width, GLint border,
                       const GLubyte *values)
{
    ref_glTexImage1D(gl, GL_TEXTURE_1D, level, GL_LUMINANCE8, width, border, GL_LUMINANCE,
                     GL_UNSIGNED_BYTE, values);
}

Test(sampling, each_wrap_mode_at_worked_coordinates)
{
    static const struct {
        GLint wrap, filter;
        float s;
        int expected;
    } rows[] = {
        {GL_REPEAT, GL_NEAREST, -0.1f, 200},
        {GL_REPEAT, GL_LINEAR, 0, 120},
        {GL_REPEAT, GL_LINEAR, 1.3125f, 70},
        {GL_CLAMP, GL_NEAREST, 5, 200},
        {GL_CLAMP, GL_LINEAR, -3, 20},
        {GL_CLAMP, GL_LINEAR, 3, 100},
        {GL_CLAMP_TO_EDGE, GL_LINEAR, 3, 200},
        {GL_CLAMP_TO_BORDER, GL_NEAREST, 1.01f, 0},
        {GL_CLAMP_TO_BORDER, GL_LINEAR, 1.0625f, 50},
        {GL_MIRRORED_REPEAT, GL_NEAREST, 1.3f, 120},
        {GL_MIRRORED_REPEAT, GL_LINEAR, -0.25f, 60},
    };
    struct ref_context *gl = open_scene();
    upload_row(gl, 0, 4, 0, (const GLubyte[]){40, 80, 120, 200});
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        use_filters(gl, GL_TEXTURE_1D, rows[i].filter, rows[i].filter);
        ref_glTexParameteri(gl, GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, rows[i].wrap);
        cover(gl, rows[i].s, 0, 0, 0);
        cr_expect_eq(pixel_at(gl, 3, 1)[0], rows[i].expected, "row %zu: %d", i,
                     pixel_at(gl, 3, 1)[0]);
    }
    close_scene(gl);
}

Test(sampling, clamp_blends_half_a_border_texel)
{
    struct ref_context *gl = open_scene();
    GLubyte texels[6][6][3] = {0};
    for (int y = 0; y < 6; y++)
        for (int x = 0; x < 6; x++)
            texels[y][x][x % 5 && y % 5] = 255;
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_RGBA8, 6, 6, 1, GL_RGB, GL_UNSIGNED_BYTE, texels);
    use_filters(gl, GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    ref_glTexParameteri(gl, GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    cover(gl, 0, 0.5f, 0, 0);
    EXPECT_PIXEL(gl, 2, 5, 128, 128, 0, 255);
    close_scene(gl);
}

Test(sampling, lambda_selects_and_blends_levels)
{
    /* Eight texels over eight pixels, so rho is the span of s. */
    static const struct {
        GLint filter;
        float span, bias;
        int expected;
    } rows[] = {
        {GL_NEAREST_MIPMAP_NEAREST, 1, 0.5f, 0},  {GL_NEAREST_MIPMAP_NEAREST, 2, 0, 80},
        {GL_NEAREST_MIPMAP_NEAREST, 3, 0, 160},   {GL_NEAREST_MIPMAP_NEAREST, 64, 0, 240},
        {GL_LINEAR_MIPMAP_LINEAR, 2, 0.25f, 100}, {GL_LINEAR_MIPMAP_LINEAR, 3, 0, 127},
        {GL_LINEAR_MIPMAP_LINEAR, 1, 0.25f, 20},  {GL_NEAREST_MIPMAP_LINEAR, 1, 0.25f, 0}, /* c */
        {GL_NEAREST_MIPMAP_LINEAR, 1, 0.75f, 60},
    };
    struct ref_context *gl = open_scene();
    for (int level = 0; level < 4; level++) {
        GLubyte flat[8];
        for (int i = 0; i < 8; i++)
            flat[i] = (GLubyte)(80 * level);
        upload_row(gl, level, 8 >> level, 0, flat);
    }
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        use_filters(gl, GL_TEXTURE_1D, rows[i].filter, GL_LINEAR);
        ref_glTexParameterf(gl, GL_TEXTURE_1D, GL_TEXTURE_LOD_BIAS, rows[i].bias);
        cover(gl, 0, 0, 0, rows[i].span);
        cr_expect_eq(pixel_at(gl, 3, 1)[0], rows[i].expected, "row %zu: %d", i,
                     pixel_at(gl, 3, 1)[0]);
    }
    close_scene(gl);
}

Test(sampling, a_missing_level_disables_the_unit)
{
    struct ref_context *gl = open_scene();
    upload_row(gl, 0, 2, 0, (const GLubyte[]){9, 9});
    ref_glEnable(gl, GL_TEXTURE_1D);
    ref_glColor4ub(gl, 1, 2, 3, 4);
    cover(gl, 0, 0, 0, 1);
    EXPECT_PIXEL(gl, 0, 0, 1, 2, 3, 4);
    close_scene(gl);
}

Test(sampling, coordinates_are_perspective_correct)
{
    /* With w of 1 and 3, s = (a / 3) / (1 - a + a / 3); at a = 7/16 that is 7/34, or texel 52. */
    GLubyte ramp[256];
    for (int i = 0; i < 256; i++)
        ramp[i] = (GLubyte)i;
    struct ref_context *gl = open_scene();
    upload_row(gl, 0, 256, 0, ramp);
    use_filters(gl, GL_TEXTURE_1D, GL_NEAREST, GL_NEAREST);
    ref_glBegin(gl, GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        const float w = i & 1 ? 3 : 1;
        ref_glTexCoord1i(gl, i & 1);
        ref_glVertex4f(gl, i & 1 ? SIDE * w : 0, i & 2 ? SIDE * w : 0, 0, w);
    }
    ref_glEnd(gl);
    cr_expect_eq(pixel_at(gl, 3, 6)[0], 52);
    close_scene(gl);
}

Test(sampling, cube_faces_follow_table_3_19)
{
    /* Each direction has sc > 0 and tc < 0, so it lands on texel (1, 0). */
    static const float directions[6][3] = {{2, 1, -1}, {-2, 1, 1}, {1, 2, -1},
                                           {1, -2, 1}, {1, 1, 2},  {-1, 1, -2}};
    struct ref_context *gl = open_scene();
    for (GLubyte face = 0; face < 6; face++)
        ref_glTexImage2D(gl, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_LUMINANCE, 2, 2, 0,
                         GL_LUMINANCE, GL_UNSIGNED_BYTE, (const GLubyte[]){99, face, 99, 99});
    use_filters(gl, GL_TEXTURE_CUBE_MAP, GL_NEAREST, GL_NEAREST);
    for (int face = 0; face < 6; face++) {
        cover(gl, directions[face][0], directions[face][1], directions[face][2], 0);
        cr_expect_eq(pixel_at(gl, 1, 4)[0], face);
    }
    close_scene(gl);
}

Test(sampling, texture_functions_of_tables_3_21_to_3_23)
{
    /* Cf = 0.4, Af = 0.8, Cc = Ac = 1; the texel's colour is 0.2 and its alpha 0.6. */
    static const struct {
        GLint mode;
        GLenum base;
        GLint function;
        int color, alpha;
    } rows[] = {
        {GL_REPLACE, GL_ALPHA, 0, 102, 153},
        {GL_REPLACE, GL_INTENSITY, 0, 51, 51},
        {GL_MODULATE, GL_RGBA, 0, 20, 122},
        {GL_DECAL, GL_RGBA, 0, 71, 204},
        {GL_BLEND, GL_LUMINANCE, 0, 133, 204},
        {GL_BLEND, GL_INTENSITY, 0, 133, 214},
        {GL_BLEND, GL_ALPHA, 0, 102, 122},
        {GL_ADD, GL_RGBA, 0, 153, 122},
        {GL_ADD, GL_INTENSITY, 0, 153, 255},
        {GL_COMBINE, GL_RGBA, GL_SUBTRACT, 0, 122},
        {GL_COMBINE, GL_RGB, GL_INTERPOLATE, 51, 204},
        {GL_COMBINE, GL_RGBA, GL_DOT3_RGBA, 92, 92},
    };
    struct ref_context *gl = open_scene();
    use_filters(gl, GL_TEXTURE_1D, GL_NEAREST, GL_NEAREST);
    ref_glColor4ub(gl, 102, 102, 102, 204);
    ref_glTexEnvfv(gl, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (const GLfloat[]){1, 1, 1, 1});
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        ref_glTexImage1D(gl, GL_TEXTURE_1D, 0, rows[i].base, 1, 0, GL_LUMINANCE_ALPHA,
                         GL_UNSIGNED_BYTE, (const GLubyte[]){51, 153});
        ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, rows[i].mode);
        if (rows[i].function)
            ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_COMBINE_RGB, rows[i].function);
        cover(gl, 0, 0, 0, 1);
        EXPECT_PIXEL(gl, 5, 1, rows[i].color, rows[i].color, rows[i].color, rows[i].alpha);
    }
    close_scene(gl);
}

Test(sampling, srgb_and_depth_comparison)
{
    struct ref_context *gl = open_scene();
    use_filters(gl, GL_TEXTURE_1D, GL_NEAREST, GL_NEAREST);
    ref_glTexImage1D(gl, GL_TEXTURE_1D, 0, GL_SRGB8_ALPHA8, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     (const GLubyte[]){10, 128, 188, 128});
    cover(gl, 0, 0, 0, 1);
    EXPECT_PIXEL(gl, 0, 3, 1, 55, 128, 128);

    ref_glTexImage1D(gl, GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT, 2, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                     (const GLfloat[]){0.25f, 0.75f});
    ref_glTexParameteri(gl, GL_TEXTURE_1D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    ref_glTexParameteri(gl, GL_TEXTURE_1D, GL_DEPTH_TEXTURE_MODE, GL_INTENSITY);
    cover(gl, 0, 0, 0.5f, 1);
    EXPECT_PIXEL(gl, 1, 3, 0, 0, 0, 0);
    EXPECT_PIXEL(gl, 6, 3, 255, 255, 255, 255);
    close_scene(gl);
}

Test(sampling, a_sprite_has_its_origin_at_the_upper_left)
{
    struct ref_context *gl = open_scene();
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_LUMINANCE, 2, 2, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                     (const GLubyte[]){10, 20, 30, 40});
    use_filters(gl, GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    ref_glEnable(gl, GL_POINT_SPRITE);
    ref_glTexEnvi(gl, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    ref_glPointSize(gl, 4);
    ref_glBegin(gl, GL_POINTS);
    ref_glVertex2i(gl, 4, 4);
    ref_glEnd(gl);
    EXPECT_PIXEL(gl, 2, 5, 10, 10, 10, 255);
    EXPECT_PIXEL(gl, 5, 2, 40, 40, 40, 255);
    EXPECT_PIXEL(gl, 6, 2, 0, 0, 0, 0);
    close_scene(gl);
}

/* The direction leaves the +Z face between the pixels 3 and 4. */
Test(sampling, an_anisotropic_footprint_is_unbounded_only_at_the_edge_of_a_cube)
{
    static const GLubyte texels[16][16] = {[8][2] = 255};
    struct ref_context *gl = open_scene();
    for (GLenum face = 0; face < 6; face++)
        ref_glTexImage2D(gl, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_LUMINANCE8, 16, 16, 0,
                         GL_LUMINANCE, GL_UNSIGNED_BYTE, texels);
    use_filters(gl, GL_TEXTURE_CUBE_MAP, GL_LINEAR, GL_LINEAR);
    ref_glTexParameteri(gl, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    ref_glTexParameteri(gl, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAX_ANISOTROPY_EXT, 2);
    cover(gl, 0, 0, 1, 2);
    const uint8_t grey[4] = {30, 30, 30, 255};
    cr_expect(ref_is_legal(gl, 3, 4, grey));
    cr_expect_not(ref_is_legal(gl, 1, 4, grey));
    close_scene(gl);
}
