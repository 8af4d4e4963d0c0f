/* RGTC, LATC, ETC1 and sRGB S3TC, against values worked out from their extensions' texts. */
#include <stdlib.h>

#include "reference/tests/scene.h"

static struct ref_context *open_with_block(GLenum format, GLint filter, const uint8_t *block)
{
    struct ref_context *gl = open_scene();
    ref_glCompressedTexImage2D(gl, GL_TEXTURE_2D, 0, format, 4, 4, 0,
                               (GLint)ref_compressed_size(format, 4, 4, 1), block);
    use_filters(gl, GL_TEXTURE_2D, filter, filter);
    return gl;
}

/* Texel x of the row is at pixel 2x. */
static void draw_row(struct ref_context *gl, int row)
{
    cover(gl, 0, ((float)row + 0.5f) / 4, 0, 1);
}

#define CODES_0_TO_7 0x88, 0xC6, 0xFA, 0, 0, 0

Test(block_formats, rgtc_has_sevenths_in_a_falling_block_and_fifths_in_a_rising_one)
{
    struct ref_context *gl =
        open_with_block(GL_COMPRESSED_RG_RGTC2, GL_NEAREST,
                        (const uint8_t[]){210, 70, CODES_0_TO_7, 50, 200, CODES_0_TO_7});
    static const uint8_t reds[] = {210, 70, 190, 170, 150, 130, 110, 90};
    static const uint8_t greens[] = {50, 200, 80, 110, 140, 170, 0, 255};
    for (int code = 0; code < 8; code++) {
        draw_row(gl, code / 4);
        EXPECT_PIXEL(gl, 2 * (code % 4), 0, reds[code], greens[code], 0, 255);
    }
    close_scene(gl);
}

Test(block_formats, latc_has_luminance_before_alpha)
{
    struct ref_context *gl =
        open_with_block(GL_COMPRESSED_LUMINANCE_ALPHA_LATC2_EXT, GL_NEAREST,
                        (const uint8_t[]){210, 70, CODES_0_TO_7, 50, 200, CODES_0_TO_7});
    draw_row(gl, 0);
    EXPECT_PIXEL(gl, 4, 0, 190, 190, 190, 80);
    close_scene(gl);
}

Test(block_formats, signed_ends_compare_with_their_sign_and_minus_128_is_minus_1)
{
    struct ref_context *gl = open_with_block(GL_COMPRESSED_SIGNED_RED_RGTC1, GL_NEAREST,
                                             (const uint8_t[]){127, 0x80, CODES_0_TO_7});
    draw_row(gl, 0);
    EXPECT_PIXEL(gl, 2, 0, 0, 0, 0, 255);
    EXPECT_PIXEL(gl, 4, 0, 182, 0, 0, 255); /* (6 - 1) / 7 */
    GLfloat texels[16];
    ref_glGetTexImage(gl, GL_TEXTURE_2D, 0, GL_RED, GL_FLOAT, texels);
    cr_expect_eq(texels[1], -1);
    close_scene(gl);
}

Test(block_formats, signed_texels_are_filtered_and_then_clamped)
{
    struct ref_context *gl = open_with_block(GL_COMPRESSED_SIGNED_RED_RGTC1, GL_LINEAR,
                                             (const uint8_t[]){127, 0x81, CODES_0_TO_7});
    cover(gl, 0.75f / 4, 0.125f, 0, 0); /* 3/4 of 1, and 1/4 of -1 */
    EXPECT_PIXEL(gl, 0, 0, 128, 0, 0, 255);
    cr_expect_not(ref_is_legal(gl, 0, 0, (const uint8_t[]){191, 0, 0, 255}));
    ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    ref_glColor3f(gl, 0.8f, 0.4f, 0.2f);
    cover(gl, 1.5f / 4, 0.125f, 0, 0);
    EXPECT_PIXEL(gl, 0, 0, 204, 102, 51, 255);
    cr_expect(ref_is_legal(gl, 0, 0, pixel_at(gl, 0, 0)));
    close_scene(gl);
}

/* A quarter each of 1, 1 and -1, and of a fourth texel that is anything from -1 to 1. */
Test(block_formats, the_texel_beyond_a_signed_cubes_corner_may_be_negative)
{
    struct ref_context *gl = open_scene();
    for (GLenum face = GL_TEXTURE_CUBE_MAP_POSITIVE_X; face <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z;
         face++)
        ref_glCompressedTexImage2D(
            gl, face, 0, GL_COMPRESSED_SIGNED_RED_RGTC1, 4, 4, 0, 8,
            (const uint8_t[8]){face == GL_TEXTURE_CUBE_MAP_POSITIVE_Y ? 0x81 : 127});
    use_filters(gl, GL_TEXTURE_CUBE_MAP, GL_LINEAR, GL_LINEAR);
    ref_glEnable(gl, GL_TEXTURE_CUBE_MAP_SEAMLESS);
    cover(gl, 1, 1, 1, 0);
    EXPECT_PIXEL(gl, 3, 1, 85, 0, 0, 255);
    cr_expect(ref_is_legal(gl, 3, 1, (const uint8_t[]){20, 0, 0, 255}));
    cr_expect_not(ref_is_legal(gl, 3, 1, (const uint8_t[]){150, 0, 0, 255}));
    close_scene(gl);
}

Test(block_formats, srgb_s3tc_is_converted_after_its_ends_are_mixed)
{
    struct ref_context *gl = open_with_block(GL_COMPRESSED_SRGB_S3TC_DXT1_EXT, GL_NEAREST,
                                             (const uint8_t[]){255, 255, 0, 0, 0xE4, 0, 0, 0});
    draw_row(gl, 0);
    EXPECT_PIXEL(gl, 4, 0, 103, 103, 103, 255); /* ((2/3 + 0.055) / 1.055) ^ 2.4 */
    close_scene(gl);
}

/* The extension's own examples of base colours. */
Test(block_formats, etc1_differential_blocks_lie_side_by_side)
{
    /* Tables 2 and 0. Texel b is large and positive, e small and negative, m large and negative. */
    struct ref_context *gl = open_with_block(
        GL_ETC1_RGB8_OES, GL_NEAREST,
        (const uint8_t[]){28 << 3 | 4, 4 << 3 | 2, 3 << 3, 2 << 5 | 2, 0x10, 0x10, 0x10, 0x02});
    draw_row(gl, 0);
    EXPECT_PIXEL(gl, 0, 0, 231 + 9, 33 + 9, 24 + 9, 255);
    EXPECT_PIXEL(gl, 2, 0, 231 - 9, 33 - 9, 24 - 9, 255);
    EXPECT_PIXEL(gl, 6, 0, 198 - 8, 49 - 8, 24 - 8, 255);
    draw_row(gl, 1);
    EXPECT_PIXEL(gl, 0, 0, 255, 33 + 29, 24 + 29, 255);
    close_scene(gl);
}

Test(block_formats, etc1_flipped_individual_blocks_lie_on_top_of_each_other)
{
    struct ref_context *gl = open_with_block(
        GL_ETC1_RGB8_OES, GL_NEAREST, (const uint8_t[]){0xE1, 0x32, 0x83, 7 << 2 | 1, 0, 0, 0, 0});
    draw_row(gl, 1);
    EXPECT_PIXEL(gl, 6, 0, 238 + 2, 51 + 2, 136 + 2, 255);
    draw_row(gl, 2);
    EXPECT_PIXEL(gl, 0, 0, 17 + 47, 34 + 47, 51 + 47, 255);
    cr_expect_not(ref_is_legal(gl, 0, 0, (const uint8_t[]){17 + 50, 34 + 47, 51 + 47, 255}));
    close_scene(gl);
}

Test(block_formats, an_etc1_block_that_overflows_may_have_any_colour)
{
    struct ref_context *gl = open_with_block(GL_ETC1_RGB8_OES, GL_NEAREST,
                                             (const uint8_t[]){31 << 3 | 1, 0, 0, 2, 0, 0, 0, 0});
    draw_row(gl, 0);
    cr_expect(ref_is_legal(gl, 0, 0, (const uint8_t[]){1, 250, 99, 255}));
    close_scene(gl);
}

/* A ramp has eight values, so none is further than a fourteenth of the range from one. */
Test(block_formats, compressed_ramps_stay_near_their_texels)
{
    uint32_t seed = 1;
    size_t count;
    const struct ref_internal_format *formats = ref_internal_formats(&count);
    for (size_t i = 0; i < 20 * count; i++) {
        if (formats[i % count].encoding != REF_RGTC)
            continue;
        uint8_t given[16], stored[16];
        for (int texel = 0; texel < 16; texel++)
            given[texel] = (uint8_t)((seed = seed * 1664525 + 1013904223) >> 24);
        struct ref_context *gl = open_scene();
        ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, formats[i % count].name, 4, 4, 0, GL_RED,
                         GL_UNSIGNED_BYTE, given);
        ref_glGetTexImage(gl, GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, stored);
        for (int texel = 0; texel < 16; texel++)
            cr_expect_leq(abs(given[texel] - stored[texel]), 255 / 14 + 2);
        close_scene(gl);
    }
}
