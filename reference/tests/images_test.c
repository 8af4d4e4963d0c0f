/* Unpacking, transfer, storage and errors, against values worked out from 3.6 and 3.8.1. */
#include <math.h>

#include "reference/tests/scene.h"

static void expect_texels(struct ref_context *gl, const GLubyte *expected, size_t size)
{
    GLubyte texels[64];
    ref_glGetTexImage(gl, GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    for (size_t i = 0; i < size; i++)
        cr_expect_eq(texels[i], expected[i], "byte %zu is %d, not %d", i, texels[i], expected[i]);
}

static void upload(struct ref_context *gl, GLsizei width, GLsizei height, GLenum format,
                   GLenum type, const void *data)
{
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, format, type, data);
}

Test(images, types_convert_by_tables_2_9_and_3_10)
{
    struct ref_context *gl = open_scene();
    upload(gl, 1, 1, GL_RGBA, GL_BYTE, (const GLbyte[]){0, 1, 64, 127});
    expect_texels(gl, (const GLubyte[]){1, 3, 129, 255}, 4);
    upload(gl, 1, 1, GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4_REV, (const GLushort[]){0x1234});
    expect_texels(gl, (const GLubyte[]){0x22, 0x33, 0x44, 0x11}, 4);
    upload(gl, 1, 1, GL_RGB, GL_UNSIGNED_BYTE_3_3_2, (const GLubyte[]){0x3D});
    expect_texels(gl, (const GLubyte[]){36, 255, 85, 255}, 4);
    ref_glPixelStorei(gl, GL_UNPACK_SWAP_BYTES, GL_TRUE);
    upload(gl, 1, 1, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, (const GLushort[]){0x00F8});
    expect_texels(gl, (const GLubyte[]){255, 0, 0, 255}, 4);
    close_scene(gl);
}

Test(images, rows_are_padded_and_skipped_by_equation_3_13)
{
    /* Rows of three RGB groups take 12 bytes; one row and one group are skipped. */
    GLubyte bytes[36];
    for (GLubyte i = 0; i < 36; i++)
        bytes[i] = i;
    struct ref_context *gl = open_scene();
    ref_glPixelStorei(gl, GL_UNPACK_ALIGNMENT, 4);
    ref_glPixelStorei(gl, GL_UNPACK_ROW_LENGTH, 3);
    ref_glPixelStorei(gl, GL_UNPACK_SKIP_ROWS, 1);
    ref_glPixelStorei(gl, GL_UNPACK_SKIP_PIXELS, 1);
    upload(gl, 1, 2, GL_BGR, GL_UNSIGNED_BYTE, bytes);
    expect_texels(gl, (const GLubyte[]){17, 16, 15, 255, 29, 28, 27, 255}, 8);
    close_scene(gl);
}

Test(images, transfer_scales_before_it_convolves)
{
    struct ref_context *gl = open_scene();
    ref_glConvolutionFilter2D(gl, GL_CONVOLUTION_2D, GL_LUMINANCE, 2, 1, GL_LUMINANCE, GL_FLOAT,
                              (const GLfloat[]){0.25f, 0.5f});
    ref_glEnable(gl, GL_CONVOLUTION_2D);
    ref_glPixelTransferf(gl, GL_RED_SCALE, 2);
    ref_glPixelTransferf(gl, GL_POST_CONVOLUTION_BLUE_BIAS, 0.2f);
    upload(gl, 2, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, (const GLubyte[]){200, 40});
    expect_texels(gl, (const GLubyte[]){140, 70, 121, 255}, 4);
    close_scene(gl);
}

Test(images, dxt1_has_a_four_colour_and_a_three_colour_mode)
{
    struct ref_context *gl = open_scene();
    ref_glCompressedTexImage2D(gl, GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, 4, 1, 0, 8,
                               (const GLubyte[]){0x00, 0xF8, 0x1F, 0x00, 0xE4, 0, 0, 0});
    expect_texels(
        gl, (const GLubyte[]){255, 0, 0, 255, 0, 0, 255, 255, 170, 0, 85, 255, 85, 0, 170, 255},
        16);
    ref_glCompressedTexImage2D(gl, GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, 2, 1, 0, 8,
                               (const GLubyte[]){0x1F, 0x00, 0x00, 0xF8, 0x0E, 0, 0, 0});
    expect_texels(gl, (const GLubyte[]){128, 0, 128, 255, 0, 0, 0, 0}, 8);
    close_scene(gl);
}

Test(images, a_rejected_call_keeps_the_old_image_and_a_large_proxy_is_zeroed)
{
    struct ref_context *gl = open_scene();
    upload(gl, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (const GLubyte[]){1, 2, 3, 4});
    upload(gl, 1, 1, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, (const GLushort[]){0});
    cr_expect_eq(ref_glGetError(gl), GL_INVALID_OPERATION);
    expect_texels(gl, (const GLubyte[]){1, 2, 3, 4}, 4);
    for (GLsizei size = 16384; size <= 32768; size *= 2) {
        GLint width = -1;
        ref_glTexImage1D(gl, GL_PROXY_TEXTURE_1D, 0, GL_RGB, size, 0, GL_RGB, GL_FLOAT, NULL);
        ref_glGetTexLevelParameteriv(gl, GL_PROXY_TEXTURE_1D, 0, GL_TEXTURE_WIDTH, &width);
        cr_expect_eq(width, size == 16384 ? size : 0);
    }
    close_scene(gl);
}

Test(images, short_data_is_an_overrun_and_decal_on_luminance_is_undefined)
{
    struct ref_context *gl = open_scene();
    GLubyte bytes[4] = {0};
    struct ref_call call = {REF_OP_TexImage1D,
                            {{GL_TEXTURE_1D},
                             {0},
                             {GL_LUMINANCE},
                             {4},
                             {0},
                             {GL_LUMINANCE},
                             {GL_UNSIGNED_BYTE},
                             {.data = {bytes, 4}}}};
    ref_execute(gl, &call);
    cr_expect_null(ref_overrun(gl));
    ref_glPixelStorei(gl, GL_UNPACK_SKIP_PIXELS, 1);
    ref_execute(gl, &call);
    cr_expect_not_null(ref_overrun(gl));

    use_filters(gl, GL_TEXTURE_1D, GL_NEAREST, GL_NEAREST);
    ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);
    cover(gl, 0, 0, 0, 1);
    cr_expect_not_null(ref_undefined(gl));
    cr_expect(ref_is_legal(gl, 1, 5, (const uint8_t[]){9, 250, 77, 3}));
    ref_destroy(gl);
}

Test(tables, every_enum_is_found_by_its_value)
{
    size_t count;
    const struct ref_enum_info *enums = ref_enums(&count);
    for (size_t i = 0; i < count; i++)
        cr_expect_eq(ref_enum_info(enums[i].group, enums[i].value), &enums[i], "%s", enums[i].name);
}

Test(arithmetic, agrees_with_libm)
{
    for (int i = 1; i < 2000; i++) {
        const double x = i * 0.37;
        cr_assert_float_eq(ref_log2(x), log2(x), 1e-13);
        cr_assert_float_eq(ref_pow(1 / x, 2.4) / pow(1 / x, 2.4), 1, 1e-12);
        cr_assert_float_eq(ref_sin_degrees(x - 300), sin((x - 300) * M_PI / 180), 1e-13);
        cr_assert_float_eq(ref_cos_degrees(x), cos(x * M_PI / 180), 1e-13);
    }
    cr_expect(ref_cos_degrees(90) == 0 && ref_sin_degrees(-90) == -1 && ref_log2(0.125) == -3);
}

/* 8x4 texels are two DXT1 blocks of 8 bytes. */
Test(images, a_compressed_proxy_needs_the_right_image_size)
{
    struct ref_context *gl = open_scene();
    for (GLsizei size = 0; size <= 16; size += 8) {
        GLint width;
        ref_glCompressedTexImage2D(gl, GL_PROXY_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8,
                                   4, 0, size, NULL);
        cr_expect_eq(ref_glGetError(gl), size == 16 ? GL_NO_ERROR : GL_INVALID_VALUE);
        ref_glGetTexLevelParameteriv(gl, GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
        cr_expect_eq(width, size == 16 ? 8 : 0);
    }
    close_scene(gl);
}

Test(images, any_float_is_a_safe_color_index)
{
    const GLfloat indices[] = {__builtin_nanf(""), __builtin_inff(), -3e38f, 1};
    for (GLint shift = -40; shift <= 40; shift += 20) {
        struct ref_context *gl = open_scene();
        ref_glPixelMapfv(gl, GL_PIXEL_MAP_I_TO_R, 2, (const GLfloat[]){0.2f, 0.6f});
        ref_glPixelTransferi(gl, GL_INDEX_SHIFT, shift);
        ref_glTexImage1D(gl, GL_TEXTURE_1D, 0, GL_RGB8, 4, 0, GL_COLOR_INDEX, GL_FLOAT, indices);
        GLubyte reds[4];
        ref_glGetTexImage(gl, GL_TEXTURE_1D, 0, GL_RED, GL_UNSIGNED_BYTE, reds);
        for (int i = 0; i < 3; i++)
            cr_expect(reds[i] == 51 || reds[i] == 153);
        cr_expect_eq(reds[3], shift == 0 ? 153 : 51);
        cr_expect_eq(ref_glGetError(gl), GL_NO_ERROR);
        cr_expect_not_null(ref_undefined(gl));
        ref_destroy(gl);
    }
}

Test(images, a_clipped_raster_position_has_no_coordinates_to_ask_for)
{
    struct ref_context *gl = open_scene();
    GLfloat coordinates[4];
    ref_glRasterPos3f(gl, 1, 1, 0);
    ref_glGetFloatv(gl, GL_CURRENT_RASTER_TEXTURE_COORDS, coordinates);
    cr_expect_null(ref_undefined(gl));
    ref_glRasterPos3f(gl, 1, 1, 2);
    ref_glGetFloatv(gl, GL_CURRENT_RASTER_TEXTURE_COORDS, coordinates);
    cr_expect_not_null(ref_undefined(gl));
    ref_destroy(gl);
}

Test(images, scaling_into_too_little_memory_is_refused_as_such)
{
    struct ref_context *gl = open_scene();
    GLubyte given[4] = {0}, scaled[4];
    struct ref_call call = {REF_OP_ScaleImage,
                            {{.u = GL_RGBA}, {.i = 1}, {.i = 1}, {.u = GL_UNSIGNED_BYTE}}};
    call.args[4].data = (struct ref_data){given, sizeof given};
    call.args[5].i = call.args[6].i = 8192; /* more texels than a context may hold */
    call.args[7].u = GL_UNSIGNED_BYTE;
    call.args[8].data = (struct ref_data){scaled, sizeof scaled};
    ref_execute(gl, &call);
    cr_expect_str_eq(ref_overrun(gl), "its output is smaller than the call would write");
    ref_destroy(gl);
}

Test(images, red_and_rg_have_zeros_for_the_rest_and_act_as_rgb)
{
    struct ref_context *gl = open_scene();
    use_filters(gl, GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    ref_glColor4f(gl, 1, 1, 1, 0.4f);
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_RG8, 1, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                     (const uint8_t[]){77});
    cover(gl, 0, 0, 0, 1);
    EXPECT_PIXEL(gl, 0, 0, 77, 77, 0, 102);
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_RED, 1, 1, 0, GL_RG, GL_UNSIGNED_BYTE,
                     (const uint8_t[]){10, 20});
    ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);
    cover(gl, 0, 0, 0, 1);
    EXPECT_PIXEL(gl, 0, 0, 10, 0, 0, 102);
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT,
                     GL_FLOAT, (const GLfloat[]){0.2f});
    ref_glTexParameteri(gl, GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_RED);
    cover(gl, 0, 0, 0, 1);
    EXPECT_PIXEL(gl, 0, 0, 51, 0, 0, 102);
    close_scene(gl);
}

Test(images, a_bgra_texture_modulates_as_rgba_does_where_the_driver_has_it)
{
    static const uint8_t texel[] = {0x10, 0x20, 0x30, 0x80};
    struct ref_context *gl = open_scene();
    use_filters(gl, GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_BGRA, 1, 1, 0, GL_BGRA, GL_UNSIGNED_BYTE, texel);
    cover(gl, 0, 0, 0, 1);
    EXPECT_PIXEL(gl, 0, 0, 48, 32, 16, 128);
    close_scene(gl);

    struct ref_config config = ref_default_config(1, 1);
    ref_remove_feature(&config.limits.offers, REF_FEATURE_BGRA8888);
    gl = ref_create(&config);
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_BGRA, 1, 1, 0, GL_BGRA, GL_UNSIGNED_BYTE, texel);
    cr_expect_eq(ref_glGetError(gl), GL_INVALID_VALUE);
    close_scene(gl);
}
