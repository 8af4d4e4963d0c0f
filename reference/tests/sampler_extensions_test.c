/* Rectangles, swizzles, mirror clamps, seamless cube maps and the vendors' combiners, against
 * values worked out from the text of each extension. */
#include <stdlib.h>

#include "reference/inspect.h"
#include "reference/tests/scene.h"

static void set_wraps(struct ref_context *gl, GLenum target, GLint wrap)
{
    ref_glTexParameteri(gl, target, GL_TEXTURE_WRAP_S, wrap);
    ref_glTexParameteri(gl, target, GL_TEXTURE_WRAP_T, wrap);
}

static void upload_gray(struct ref_context *gl, GLenum face, GLsizei width, GLsizei height,
                        const GLubyte *values)
{
    ref_glTexImage2D(gl, face, 0, GL_LUMINANCE8, width, height, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                     values);
}

static bool admits_gray(const struct ref_context *gl, uint8_t gray)
{
    return ref_is_legal(gl, 3, 1, (const uint8_t[]){gray, gray, gray, 255});
}

static void expect_gray(const struct ref_context *gl, uint8_t gray, size_t row)
{
    cr_expect_eq(pixel_at(gl, 3, 1)[0], gray, "row %zu: %d", row, pixel_at(gl, 3, 1)[0]);
    cr_expect(admits_gray(gl, gray), "row %zu", row);
}

static GLint parameter(struct ref_context *gl, GLenum target, GLenum name)
{
    GLint value = -1;
    ref_glGetTexParameteriv(gl, target, name, &value);
    return value;
}

Test(sampler_extensions, a_rectangle_counts_texels)
{
    static const struct {
        GLint wrap, filter;
        float s, t;
        uint8_t expected;
    } rows[] = {
        {GL_CLAMP_TO_EDGE, GL_NEAREST, 0.9f, 0.9f, 40},
        {GL_CLAMP_TO_EDGE, GL_NEAREST, 2.1f, 1.5f, 240},
        {GL_CLAMP_TO_EDGE, GL_LINEAR, 1, 1, 120},
        {GL_CLAMP_TO_EDGE, GL_LINEAR, 9, -4, 120},
        {GL_CLAMP, GL_NEAREST, 3, 2, 240},
        {GL_CLAMP, GL_LINEAR, 7, 1.5f, 120},
        {GL_CLAMP_TO_BORDER, GL_NEAREST, 3.1f, 1, 0},
        {GL_CLAMP_TO_BORDER, GL_LINEAR, 3.25f, 1.5f, 60},
    };
    struct ref_context *gl = open_scene();
    upload_gray(gl, GL_TEXTURE_RECTANGLE, 3, 2, (const GLubyte[]){40, 80, 120, 160, 200, 240});
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        use_filters(gl, GL_TEXTURE_RECTANGLE, rows[i].filter, rows[i].filter);
        set_wraps(gl, GL_TEXTURE_RECTANGLE, rows[i].wrap);
        cover(gl, rows[i].s, rows[i].t, 0, 0);
        expect_gray(gl, rows[i].expected, i);
        cr_expect_not(admits_gray(gl, rows[i].expected + 10), "row %zu", i);
    }
    /* Half a texel a pixel is magnified, though s gains 4: pixel 3 has s = 1.75. */
    use_filters(gl, GL_TEXTURE_RECTANGLE, GL_NEAREST, GL_LINEAR);
    cover(gl, 0, 0.5f, 0, 4);
    expect_gray(gl, 90, 0);
    close_scene(gl);
}

Test(sampler_extensions, a_rectangle_ranks_between_2d_and_3d_and_starts_complete)
{
    struct ref_context *gl = open_scene();
    GLuint name;
    ref_glGenTextures(gl, 1, &name);
    ref_glBindTexture(gl, GL_TEXTURE_RECTANGLE, name);
    upload_gray(gl, GL_TEXTURE_RECTANGLE, 3, 1, (const GLubyte[]){40, 80, 120});
    cr_expect_eq(parameter(gl, GL_TEXTURE_RECTANGLE, GL_TEXTURE_MIN_FILTER), GL_LINEAR);
    cr_expect_eq(parameter(gl, GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_R), GL_CLAMP_TO_EDGE);
    cr_expect(ref_is_initial(gl, ref_state_named(GL_TEXTURE_WRAP_S, 0), 0, GL_TEXTURE_RECTANGLE));
    cr_expect(ref_bound_texture(gl, 0, GL_TEXTURE_RECTANGLE).complete);
    ref_glEnable(gl, GL_TEXTURE_2D);
    ref_glEnable(gl, GL_TEXTURE_RECTANGLE);
    cr_expect_eq(ref_enabled_target(gl, 0), GL_TEXTURE_RECTANGLE);
    ref_glEnable(gl, GL_TEXTURE_3D);
    cr_expect_eq(ref_enabled_target(gl, 0), GL_TEXTURE_3D);
    close_scene(gl);
}

Test(sampler_extensions, a_rectangle_refuses_levels_borders_repeats_and_blocks)
{
    const GLenum target = GL_TEXTURE_RECTANGLE;
    const GLubyte bytes[64] = {0};
    struct ref_context *gl = open_scene();
    ref_glTexImage2D(gl, target, 1, GL_RGB, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, bytes);
    cr_expect_eq(ref_glGetError(gl), GL_INVALID_VALUE);
    ref_glTexImage2D(gl, target, 0, GL_RGB, 4, 4, 1, GL_RGB, GL_UNSIGNED_BYTE, bytes);
    cr_expect_eq(ref_glGetError(gl), GL_INVALID_VALUE);
    ref_glCompressedTexImage2D(gl, target, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, 8, bytes);
    cr_expect_eq(ref_glGetError(gl), GL_INVALID_ENUM);
    ref_glTexParameteri(gl, target, GL_TEXTURE_WRAP_T, GL_MIRROR_CLAMP_TO_EDGE);
    cr_expect_eq(ref_glGetError(gl), GL_INVALID_ENUM);
    ref_glTexParameteri(gl, target, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST);
    cr_expect_eq(ref_glGetError(gl), GL_INVALID_ENUM);
    ref_glTexParameteri(gl, target, GL_TEXTURE_BASE_LEVEL, 1);
    cr_expect_neq(ref_glGetError(gl), GL_NO_ERROR);
    cr_expect_eq(parameter(gl, target, GL_TEXTURE_BASE_LEVEL), 0);
    cr_expect_eq(ref_bound_image(gl, 0, target, 0).internal_format, 0);
    close_scene(gl);
}

Test(sampler_extensions, each_mirror_clamp_at_worked_coordinates)
{
    static const struct {
        GLint wrap, filter;
        float s;
        uint8_t expected;
        bool admits_border; /* half of it, at the mirror */
    } rows[] = {
        {GL_MIRROR_CLAMP_EXT, GL_NEAREST, -0.3f, 80},
        {GL_MIRROR_CLAMP_EXT, GL_NEAREST, -7, 200},
        {GL_MIRROR_CLAMP_EXT, GL_LINEAR, -2, 100},
        {GL_MIRROR_CLAMP_EXT, GL_LINEAR, 0, 40, true},
        {GL_MIRROR_CLAMP_TO_EDGE, GL_LINEAR, -0.25f, 60},
        {GL_MIRROR_CLAMP_TO_EDGE, GL_LINEAR, 1.7f, 200},
        {GL_MIRROR_CLAMP_TO_EDGE, GL_LINEAR, 0, 40},
        {GL_MIRROR_CLAMP_TO_BORDER_EXT, GL_NEAREST, -1.01f, 0},
        {GL_MIRROR_CLAMP_TO_BORDER_EXT, GL_LINEAR, -1.0625f, 50},
        {GL_MIRROR_CLAMP_TO_BORDER_EXT, GL_LINEAR, 0, 40},
    };
    struct ref_context *gl = open_scene();
    upload_gray(gl, GL_TEXTURE_2D, 4, 1, (const GLubyte[]){40, 80, 120, 200});
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        use_filters(gl, GL_TEXTURE_2D, rows[i].filter, rows[i].filter);
        ref_glTexParameteri(gl, GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, rows[i].wrap);
        cover(gl, rows[i].s, 0.5f, 0, 0);
        expect_gray(gl, rows[i].expected, i);
        cr_expect_eq(admits_gray(gl, 20), rows[i].admits_border, "row %zu", i);
    }
    close_scene(gl);
}

/* Texel (i, j) of face f, counted from POSITIVE_X, is 40 f + 8 i + 16 j. */
static struct ref_context *open_seamless_cube(void)
{
    struct ref_context *gl = open_scene();
    for (GLenum face = 0; face < 6; face++) {
        GLubyte texels[4];
        for (GLenum i = 0; i < 4; i++)
            texels[i] = (GLubyte)(40 * face + 8 * i);
        upload_gray(gl, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 2, 2, texels);
    }
    use_filters(gl, GL_TEXTURE_CUBE_MAP, GL_LINEAR, GL_LINEAR);
    ref_glEnable(gl, GL_TEXTURE_CUBE_MAP_SEAMLESS);
    return gl;
}

Test(sampler_extensions, a_seamless_cube_blends_with_the_next_face)
{
    static const struct {
        float x, y, z;
        uint8_t expected;
    } rows[] = {
        {1, 0.5f, 1, 84},       /* +X (0, 0) and +Z (1, 0) */
        {1, 1, -0.5f, 48},      /* +X (1, 0) and +Y (1, 0) */
        {-0.5f, -1, -1, 180},   /* -Y (0, 1) and -Z (1, 1) */
        {-1, -0.5f, 0.75f, 92}, /* three parts -X (1, 1), and one +Z (0, 1) */
        {1, 1, 1, 91},          /* a third each of +X (0, 0), +Y (1, 1) and +Z (1, 0) */
    };
    struct ref_context *gl = open_seamless_cube();
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        cover(gl, rows[i].x, rows[i].y, rows[i].z, 0);
        expect_gray(gl, rows[i].expected, i);
        cr_expect_eq(admits_gray(gl, rows[i].expected + 15), i == 4, "row %zu", i);
    }
    close_scene(gl);
}

/* Just either side of each of the twelve edges, anywhere along it. */
Test(sampler_extensions, a_seamless_cube_has_no_step_at_any_edge)
{
    struct ref_context *gl = open_seamless_cube();
    for (int i = 0; i < 12 * 9; i++) {
        const int along = i % 3;
        int grays[2];
        for (int side = 0; side < 2; side++) {
            float r[3];
            r[along] = (float)(i / 12 - 4) * 0.24f; // NOLINT(bugprone-integer-division)
            r[(along + 1) % 3] = (i / 3 & 1 ? 1.0f : -1.0f) * (side ? 0.999f : 1);
            r[(along + 2) % 3] = (i / 6 & 1 ? 1.0f : -1.0f) * (side ? 1 : 0.999f);
            cover(gl, r[0], r[1], r[2], 0);
            grays[side] = pixel_at(gl, 3, 1)[0];
        }
        cr_expect_leq(abs(grays[0] - grays[1]), 1, "probe %d: %d, %d", i, grays[0], grays[1]);
    }
    close_scene(gl);
}

static void use_texel(struct ref_context *gl, GLenum internal_format)
{
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, internal_format, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     (const GLubyte[]){51, 102, 153, 204});
    use_filters(gl, GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
}

static void expect_color(struct ref_context *gl, const uint8_t rgba[4], size_t row)
{
    cover(gl, 0.5f, 0.5f, 0, 0);
    EXPECT_PIXEL(gl, 3, 1, rgba[0], rgba[1], rgba[2], rgba[3]);
    cr_expect(ref_is_legal(gl, 3, 1, rgba), "row %zu", row);
    cr_expect_not(
        ref_is_legal(gl, 3, 1, (const uint8_t[]){rgba[0] ^ 32, rgba[1], rgba[2], rgba[3]}));
}

Test(sampler_extensions, a_swizzle_follows_table_3_20_and_leaves_the_environment_to_the_format)
{
    static const struct {
        GLenum format;
        GLint swizzle[4];
        uint8_t expected[4];
    } rows[] = {
        {GL_RGBA8, {GL_ALPHA, GL_ONE, GL_RED, GL_BLUE}, {204, 255, 51, 153}},
        {GL_RGB8, {GL_ALPHA, GL_ZERO, GL_GREEN, GL_RED}, {255, 0, 102, 40}},
        {GL_ALPHA8, {GL_ONE, GL_ONE, GL_ONE, GL_RED}, {10, 20, 30, 0}},
        {GL_LUMINANCE8_ALPHA8, {GL_BLUE, GL_ALPHA, GL_ZERO, GL_GREEN}, {51, 204, 0, 51}},
    };
    struct ref_context *gl = open_scene();
    ref_glColor4ub(gl, 10, 20, 30, 40);
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        use_texel(gl, rows[i].format);
        ref_glTexParameteriv(gl, GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, rows[i].swizzle);
        expect_color(gl, rows[i].expected, i);
    }
    ref_glTexParameteriv(gl, GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA,
                         (const GLint[]){GL_RED, GL_RED, GL_RGB, GL_RED});
    cr_expect_eq(ref_glGetError(gl), GL_INVALID_OPERATION);
    cr_expect_eq(parameter(gl, GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_R), GL_BLUE);
    close_scene(gl);
}

/* The texel is (0.2, 0.4, 0.6, 0.8), the primary colour (0.6, 1, 0.8, 0.4) and the constant 0.2. */
Test(sampler_extensions, the_vendors_combiners_at_worked_values)
{
    enum { T = GL_TEXTURE, P = GL_PRIMARY_COLOR, C = GL_CONSTANT };
    static const struct {
        GLint mode, function, scale, sources[4];
        uint8_t expected[4];
    } rows[] = {
        {GL_COMBINE, GL_MODULATE_ADD_ATI, 1, {T, C, P, T}, {82, 153, 173, 133}},
        {GL_COMBINE, GL_MODULATE_SIGNED_ADD_ATI, 2, {T, C, P, T}, {0, 51, 92, 10}},
        {GL_COMBINE, GL_MODULATE_SUBTRACT_ATI, 1, {T, C, GL_ONE, T}, {0, 51, 102, 153}},
        {GL_COMBINE4_NV, GL_ADD, 1, {T, P, C, T}, {41, 122, 153, 122}},
        {GL_COMBINE4_NV, GL_ADD_SIGNED, 2, {P, GL_TEXTURE1, GL_ZERO, T}, {51, 255, 153, 0}},
        {GL_COMBINE, GL_DOT3_RGBA_EXT, 2, {P, T, T, T}, {0, 0, 0, 0}},
        {GL_COMBINE, GL_DOT3_RGBA_EXT, 2, {T, T, T, T}, {112, 112, 112, 112}},
    };
    struct ref_context *gl = open_scene();
    use_texel(gl, GL_RGBA8);
    ref_glColor4f(gl, 0.6f, 1, 0.8f, 0.4f);
    ref_glTexEnvfv(gl, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR,
                   (const GLfloat[]){0.2f, 0.2f, 0.2f, 0.2f});
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, rows[i].mode);
        ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_COMBINE_RGB, rows[i].function);
        if (rows[i].function != GL_DOT3_RGBA_EXT)
            ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_COMBINE_ALPHA, rows[i].function);
        ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_RGB_SCALE, rows[i].scale);
        ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_ALPHA_SCALE, rows[i].scale);
        for (GLenum n = 0; n < 4; n++) {
            ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_SRC0_RGB + n, rows[i].sources[n]);
            ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_SRC0_ALPHA + n, rows[i].sources[n]);
            ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_OPERAND0_RGB + n, GL_SRC_COLOR);
            ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_OPERAND0_ALPHA + n, GL_SRC_ALPHA);
        }
        expect_color(gl, rows[i].expected, i);
    }
    close_scene(gl);
}
