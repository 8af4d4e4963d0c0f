/* EXT_paletted_texture and EXT_shared_texture_palette. */
#include "reference/tests/scene.h"

static const uint8_t colors[16][4] = {{255, 0, 0, 255}, {0, 255, 0, 255}, {10, 20, 30, 40}};

static struct ref_context *open_with_indices(GLenum format, const uint8_t indices[SIDE])
{
    struct ref_context *gl = open_scene();
    ref_glBindTexture(gl, GL_TEXTURE_2D, 1);
    ref_glColorTableEXT(gl, GL_TEXTURE_2D, GL_RGBA8, 16, GL_RGBA, GL_UNSIGNED_BYTE, colors);
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, format, SIDE, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE,
                     indices);
    use_filters(gl, GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    return gl;
}

static const uint8_t stripes[SIDE] = {0, 1, 0, 1, 0, 1, 0, 1};

Test(palette, even_columns_are_red_and_odd_ones_green)
{
    struct ref_context *gl = open_with_indices(GL_COLOR_INDEX4_EXT, stripes);
    cover(gl, 0, 0.5f, 0, 1);
    for (int x = 0; x < SIDE; x++)
        EXPECT_PIXEL(gl, x, 0, x % 2 ? 0 : 255, x % 2 ? 255 : 0, 0, 255);
    cr_expect_not(ref_is_legal(gl, 0, 0, colors[1]));
    close_scene(gl);
}

Test(palette, colours_are_filtered_and_not_indices)
{
    struct ref_context *gl = open_with_indices(GL_COLOR_INDEX8_EXT, (const uint8_t[SIDE]){0, 2});
    use_filters(gl, GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    cover(gl, 0.75f / SIDE, 0.5f, 0, 0);
    EXPECT_PIXEL(gl, 0, 0, 194, 5, 8, 201);
    close_scene(gl);
}

Test(palette, an_index_loses_the_bits_that_its_format_or_the_palette_lacks)
{
    struct ref_context *gl = open_with_indices(GL_COLOR_INDEX2_EXT, (const uint8_t[SIDE]){6});
    cover(gl, 0, 0.5f, 0, 1);
    EXPECT_PIXEL(gl, 0, 0, 10, 20, 30, 40);
    ref_glPixelTransferi(gl, GL_INDEX_SHIFT, 4);
    ref_glPixelTransferi(gl, GL_INDEX_OFFSET, 1);
    uint8_t index = 3;
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 1, 1, 0, GL_COLOR_INDEX,
                     GL_UNSIGNED_BYTE, &index);
    cover(gl, 0, 0.5f, 0, 1);
    EXPECT_PIXEL(gl, 0, 0, 0, 255, 0, 255);
    ref_glGetTexImage(gl, GL_TEXTURE_2D, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, &index);
    cr_expect_eq(index, 49);
    close_scene(gl);
}

Test(palette, a_change_shows_in_the_next_draw_and_not_in_the_last)
{
    struct ref_context *gl = open_with_indices(GL_COLOR_INDEX4_EXT, stripes);
    cover(gl, 0, 0.5f, 0, 1);
    ref_glColorSubTableEXT(gl, GL_TEXTURE_2D, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, colors[2]);
    cr_expect_not(ref_is_legal(gl, 1, 0, colors[2]));
    cover(gl, 0, 0.5f, 0, 1);
    EXPECT_PIXEL(gl, 0, 0, 255, 0, 0, 255);
    EXPECT_PIXEL(gl, 1, 0, 10, 20, 30, 40);
    close_scene(gl);
}

Test(palette, the_shared_one_applies_while_it_is_enabled_with_its_own_base_format)
{
    struct ref_context *gl = open_with_indices(GL_COLOR_INDEX4_EXT, stripes);
    ref_glColorTableEXT(gl, GL_SHARED_TEXTURE_PALETTE_EXT, GL_ALPHA, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                        colors[2]);
    ref_glPushAttrib(gl, GL_TEXTURE_BIT);
    ref_glEnable(gl, GL_SHARED_TEXTURE_PALETTE_EXT);
    cover(gl, 0, 0.5f, 0, 1);
    EXPECT_PIXEL(gl, 1, 0, 255, 255, 255, 40);
    ref_glPopAttrib(gl);
    cover(gl, 0, 0.5f, 0, 1);
    EXPECT_PIXEL(gl, 1, 0, 0, 255, 0, 255);
    close_scene(gl);
}

Test(palette, a_draw_without_one_is_undefined)
{
    struct ref_context *gl = open_with_indices(GL_COLOR_INDEX4_EXT, stripes);
    ref_glEnable(gl, GL_SHARED_TEXTURE_PALETTE_EXT);
    cover(gl, 0, 0.5f, 0, 1);
    cr_expect_not_null(ref_undefined(gl));
    ref_destroy(gl);
}
