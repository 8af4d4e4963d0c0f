/* Framebuffer objects, GenerateMipmap and TexStorage, against values worked out from their texts.
 */
#include <string.h>

#include "reference/framebuffer/support.h"
#include "reference/tests/scene.h"

enum { TARGET = 1, OTHER = 2, FRAMEBUFFER = 1 };

static void make_image(struct ref_context *gl, GLuint name, GLenum format, int side,
                       const GLubyte *rgba)
{
    ref_glBindTexture(gl, GL_TEXTURE_2D, name);
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, format, side, side, 0,
                     format == GL_DEPTH_COMPONENT ? format : GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    ref_glTexParameteri(gl, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    ref_glTexParameteri(gl, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

static void attach(struct ref_context *gl, GLenum attachment, GLuint name)
{
    ref_glBindFramebuffer(gl, GL_FRAMEBUFFER, FRAMEBUFFER);
    ref_glFramebufferTexture2D(gl, GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, name, 0);
}

static void show_target(struct ref_context *gl)
{
    ref_glBindFramebuffer(gl, GL_FRAMEBUFFER, 0);
    ref_glBindTexture(gl, GL_TEXTURE_2D, TARGET);
    ref_glEnable(gl, GL_TEXTURE_2D);
    ref_draw_textured_rect(gl, 0, 0, SIDE, SIDE);
}

static struct ref_finding judge_status(struct ref_context *gl, GLenum status)
{
    return ref_judge_query(gl,
                           &(struct ref_call){REF_OP_CheckFramebufferStatus, {{GL_FRAMEBUFFER}}},
                           &(struct ref_answer){status});
}

Test(framebuffers, attaching_leaves_the_bound_texture_alone)
{
    struct ref_context *gl = open_scene();
    make_image(gl, TARGET, GL_RGBA, SIDE, NULL);
    make_image(gl, OTHER, GL_RGBA, 1, (const GLubyte[]){0, 255, 0, 255});
    ref_glEnable(gl, GL_TEXTURE_2D);
    attach(gl, GL_COLOR_ATTACHMENT0, TARGET);
    ref_draw_textured_rect(gl, 0, 0, SIDE, SIDE);
    show_target(gl);
    EXPECT_PIXEL(gl, 3, 5, 0, 255, 0, 255);
    cr_expect_not(ref_is_legal(gl, 3, 5, (const uint8_t[]){0, 251, 0, 255}));
    close_scene(gl);
}

/* 4.4.6 with table 3.15, and back by table 3.20. */
Test(framebuffers, a_color_becomes_the_components_of_the_base_format)
{
    static const struct {
        GLenum format;
        uint8_t rgba[4];
    } rows[] = {{GL_RGB, {51, 102, 153, 255}},
                {GL_LUMINANCE_ALPHA, {51, 51, 51, 204}},
                {GL_INTENSITY, {51, 51, 51, 51}},
                {GL_RG, {51, 102, 0, 255}}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        struct ref_context *gl = open_scene();
        make_image(gl, TARGET, rows[i].format, 2, NULL);
        attach(gl, GL_COLOR_ATTACHMENT0, TARGET);
        ref_glClearColor(gl, 0.2f, 0.4f, 0.6f, 0.8f);
        ref_glClear(gl, GL_COLOR_BUFFER_BIT);
        show_target(gl);
        const uint8_t *rgba = rows[i].rgba;
        EXPECT_PIXEL(gl, 6, 1, rgba[0], rgba[1], rgba[2], rgba[3]);
        close_scene(gl);
    }
}

/* Window coordinates are texel coordinates, and no other texel of the texture changes. */
Test(framebuffers, a_rectangle_lands_in_its_texels_of_any_level_and_slice)
{
    uint32_t seed = 7;
    for (int round = 0; round < 40; round++) {
        seed = seed * 1664525 + 1013904223;
        const int level = (int)(seed >> 8 & 1), side = SIDE >> level;
        const int layer = (int)(seed >> 10) % side;
        const int x = (int)(seed >> 16) % side, y = (int)(seed >> 24) % side;
        static const GLubyte black[SIDE * SIDE * SIDE];
        GLubyte texels[sizeof black];
        struct ref_context *gl = open_scene();
        ref_glBindTexture(gl, GL_TEXTURE_3D, TARGET);
        ref_glTexImage3D(gl, GL_TEXTURE_3D, level, GL_RGB, side, side, side, 0, GL_RED,
                         GL_UNSIGNED_BYTE, black);
        ref_glBindFramebuffer(gl, GL_FRAMEBUFFER, FRAMEBUFFER);
        ref_glFramebufferTextureLayer(gl, GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, TARGET, level,
                                      layer);
        ref_glRecti(gl, x, y, x + 1, SIDE);
        ref_glGetTexImage(gl, GL_TEXTURE_3D, level, GL_RED, GL_UNSIGNED_BYTE, texels);
        for (int i = 0; i < side * side * side; i++) {
            const bool drawn = i % side == x && i / side % side >= y && i / side / side == layer;
            cr_assert_eq(texels[i], drawn ? 255 : 0, "round %d, texel %d", round, i);
        }
        close_scene(gl);
    }
}

Test(framebuffers, a_rendered_texture_takes_over_the_texels_that_were_checked)
{
    uint8_t observed[SIDE * SIDE * 4];
    memset(observed, 101, sizeof observed);
    for (int checked = 0; checked < 2; checked++) {
        struct ref_context *gl = open_scene();
        make_image(gl, TARGET, GL_RGBA, SIDE, NULL);
        attach(gl, GL_COLOR_ATTACHMENT0, TARGET);
        ref_glColor4ub(gl, 100, 100, 100, 100);
        ref_glRecti(gl, 0, 0, SIDE, SIDE);
        if (checked)
            ref_take_over(gl, observed);
        show_target(gl);
        cr_expect(ref_is_legal(gl, 1, 2, (const uint8_t[]){102, 102, 102, 102}));
        cr_expect_eq(ref_is_legal(gl, 1, 2, (const uint8_t[]){98, 98, 98, 98}), !checked);
        close_scene(gl);
    }
}

/* z = 0.2 under this projection is a depth of 0.4. */
Test(framebuffers, a_depth_texture_gets_window_depths)
{
    struct ref_context *gl = open_scene();
    make_image(gl, TARGET, GL_DEPTH_COMPONENT, 4, NULL);
    attach(gl, GL_DEPTH_ATTACHMENT, TARGET);
    cr_expect_eq(ref_glCheckFramebufferStatus(gl, GL_FRAMEBUFFER),
                 GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER);
    cr_expect_eq(judge_status(gl, GL_FRAMEBUFFER_COMPLETE).opinion, REF_LEGAL); /* from 4.1 on */
    ref_glDrawBuffer(gl, GL_NONE);
    ref_glReadBuffer(gl, GL_NONE);
    ref_glClear(gl, GL_DEPTH_BUFFER_BIT);
    ref_glEnable(gl, GL_DEPTH_TEST);
    ref_glTranslatef(gl, 0, 0, 0.2f);
    ref_glRecti(gl, 0, 0, 2, 4);
    show_target(gl);
    EXPECT_PIXEL(gl, 3, 7, 102, 102, 102, 255);
    EXPECT_PIXEL(gl, 4, 7, 255, 255, 255, 255);
    close_scene(gl);
}

Test(framebuffers, a_refusal_is_legal_and_a_wrong_status_is_not)
{
    struct ref_context *gl = open_scene();
    ref_glBindFramebuffer(gl, GL_FRAMEBUFFER, FRAMEBUFFER);
    cr_expect_eq(judge_status(gl, GL_FRAMEBUFFER_COMPLETE).opinion, REF_ILLEGAL);
    ref_glClear(gl, GL_COLOR_BUFFER_BIT);
    cr_expect_eq(ref_glGetError(gl), GL_INVALID_FRAMEBUFFER_OPERATION);
    make_image(gl, TARGET, GL_RGBA, 4, NULL);
    attach(gl, GL_COLOR_ATTACHMENT0, TARGET);
    cr_expect_eq(judge_status(gl, GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT).opinion, REF_ILLEGAL);
    cr_expect_null(ref_unsupported(gl));
    cr_expect_eq(judge_status(gl, GL_FRAMEBUFFER_UNSUPPORTED).opinion, REF_LEGAL);
    cr_expect_str_eq(ref_unsupported(gl), "FRAMEBUFFER_UNSUPPORTED");
    close_scene(gl);
}

Test(framebuffers, a_feedback_loop_is_undefined)
{
    struct ref_context *gl = open_scene();
    make_image(gl, TARGET, GL_RGBA, SIDE, NULL);
    attach(gl, GL_COLOR_ATTACHMENT0, TARGET);
    ref_draw_textured_rect(gl, 0, 0, SIDE, SIDE);
    cr_expect_null(ref_undefined(gl));
    ref_glEnable(gl, GL_TEXTURE_2D);
    ref_draw_textured_rect(gl, 0, 0, SIDE, SIDE);
    cr_expect_not_null(ref_undefined(gl));
    ref_destroy(gl);
}

Test(framebuffers, a_check_of_an_object_of_another_size_is_refused)
{
    struct ref_context *gl = open_scene();
    make_image(gl, TARGET, GL_RGBA, 2, NULL);
    attach(gl, GL_COLOR_ATTACHMENT0, TARGET);
    ref_glRecti(gl, 0, 0, SIDE, SIDE);
    ref_glCheckImage(gl);
    cr_expect_not_null(ref_overrun(gl));
    EXPECT_PIXEL(gl, SIDE - 1, SIDE - 1, 0, 0, 0, 0);
    ref_destroy(gl);
}

Test(framebuffers, generated_levels_of_luminance_stay_grey)
{
    GLubyte texels[16 * 16];
    memset(texels, 153, sizeof texels);
    struct ref_context *gl = open_scene();
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_LUMINANCE, 16, 16, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                     texels);
    ref_glGenerateMipmap(gl, GL_TEXTURE_2D);
    use_filters(gl, GL_TEXTURE_2D, GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR);
    ref_glColor3f(gl, 1, 0, 0);
    ref_draw_textured_rect(gl, 0, 0, SIDE, SIDE);
    EXPECT_PIXEL(gl, 2, 2, 153, 153, 153, 255);
    cr_expect_not(ref_is_legal(gl, 2, 2, (const uint8_t[]){153, 0, 0, 255}));
    close_scene(gl);
}

Test(framebuffers, immutable_storage_keeps_its_levels_and_clamps_the_base)
{
    struct ref_context *gl = open_scene();
    GLint width = -1;
    ref_glBindTexture(gl, GL_TEXTURE_2D, TARGET);
    ref_glTexStorage2D(gl, GL_TEXTURE_2D, 3, GL_RGB8, 3, 1);
    cr_expect_eq(ref_glGetError(gl), GL_INVALID_OPERATION);
    ref_glTexStorage2D(gl, GL_TEXTURE_2D, 2, GL_RGB8, 3, 1);
    ref_glGetTexLevelParameteriv(gl, GL_TEXTURE_2D, 1, GL_TEXTURE_WIDTH, &width);
    cr_expect_eq(width, 1);
    ref_glTexSubImage2D(gl, GL_TEXTURE_2D, 1, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE,
                        (const GLubyte[]){10, 20, 30});
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 1, GL_RGB8, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    cr_expect_eq(ref_glGetError(gl), GL_INVALID_OPERATION);
    ref_glTexParameteri(gl, GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 5);
    show_target(gl);
    EXPECT_PIXEL(gl, 0, 0, 10, 20, 30, 255);
    close_scene(gl);
}

/* Only ARB_framebuffer_object names the error. */
Test(framebuffers, a_query_of_an_empty_point_has_either_error_before_arb)
{
    for (int i = 0; i < 4; i++) {
        const bool is_arb = i & 1;
        const GLenum error = i & 2 ? GL_INVALID_ENUM : GL_INVALID_OPERATION;
        struct ref_config config = ref_default_config(SIDE, SIDE);
        config.judging = true;
        if (!is_arb)
            ref_remove_feature(&config.limits.offers, REF_FEATURE_ARB_FRAMEBUFFERS);
        struct ref_context *gl = ref_create(&config);
        GLint level = 0;
        ref_glBindFramebuffer(gl, GL_FRAMEBUFFER, FRAMEBUFFER);
        ref_glGetFramebufferAttachmentParameteriv(gl, GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT,
                                                  GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, &level);
        const struct ref_finding finding =
            ref_judge_query(gl, &(struct ref_call){REF_OP_GetError}, &(struct ref_answer){error});
        cr_expect_eq(finding.opinion, is_arb && error == GL_INVALID_ENUM ? REF_ILLEGAL : REF_LEGAL);
        ref_destroy(gl);
    }
}

/* 15 of 31 is 123.4 of 255, and the steps beside it are 115.2 and 131.6. */
Test(framebuffers, a_shallow_texture_stays_sharp_however_often_it_is_drawn_to)
{
    struct ref_context *gl = open_scene();
    make_image(gl, TARGET, GL_RGB5, SIDE, NULL);
    attach(gl, GL_COLOR_ATTACHMENT0, TARGET);
    ref_glClearColor(gl, 15.0f / 31, 0, 0, 1);
    ref_glClear(gl, GL_COLOR_BUFFER_BIT);
    for (int visit = 0; visit < 4; visit++) {
        ref_glRecti(gl, 0, 0, 1, 1);
        make_image(gl, OTHER, GL_RGBA, 1,
                   NULL); /* after which the attachments are looked at anew */
    }
    show_target(gl);
    cr_expect(ref_is_legal(gl, 5, 2, (const uint8_t[]){123, 0, 0, 255}));
    cr_expect_not(ref_is_legal(gl, 5, 2, (const uint8_t[]){115, 0, 0, 255}));
    cr_expect_not(ref_is_legal(gl, 5, 2, (const uint8_t[]){132, 0, 0, 255}));
    close_scene(gl);
}

Test(framebuffers, a_texture_that_is_only_attached_keeps_all_its_bits)
{
    GLushort texels[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++)
        texels[i] = 0x1234;
    struct ref_context *gl = open_scene();
    ref_glBindTexture(gl, GL_TEXTURE_2D, TARGET);
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_RGBA16, SIDE, SIDE, 0, GL_RED, GL_UNSIGNED_SHORT,
                     texels);
    attach(gl, GL_COLOR_ATTACHMENT0, TARGET);
    ref_glGetTexImage(gl, GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_SHORT, texels);
    cr_expect_eq(texels[9], 0x1234);
    close_scene(gl);
}

Test(framebuffers, glu_replaces_an_attached_image)
{
    GLubyte texels[SIDE * SIDE];
    memset(texels, 153, sizeof texels);
    struct ref_context *gl = open_scene();
    make_image(gl, TARGET, GL_RGBA, 1, NULL);
    attach(gl, GL_COLOR_ATTACHMENT0, TARGET);
    ref_glClear(gl, GL_COLOR_BUFFER_BIT);
    ref_glBuild2DMipmaps(gl, GL_TEXTURE_2D, GL_RGBA, SIDE, SIDE, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                         texels);
    EXPECT_PIXEL(gl, SIDE - 1, SIDE - 1, 153, 153, 153, 255);
    close_scene(gl);
}

Test(framebuffers, glu_does_not_replace_immutable_storage)
{
    struct ref_context *gl = open_scene();
    GLint width = 0;
    ref_glBindTexture(gl, GL_TEXTURE_2D, TARGET);
    ref_glTexStorage2D(gl, GL_TEXTURE_2D, 1, GL_RGB8, 4, 4);
    ref_glBuild2DMipmaps(gl, GL_TEXTURE_2D, GL_RGB, 1, 1, GL_RED, GL_UNSIGNED_BYTE,
                         (const GLubyte[]){0});
    ref_glGetTexLevelParameteriv(gl, GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    cr_expect_eq(width, 4);
    cr_expect_not_null(ref_undefined(gl));
    ref_destroy(gl);
}

/* A check there is undefined, but its image is still read. */
Test(framebuffers, the_image_keeps_its_size_between_begin_and_end)
{
    struct ref_context *gl = open_scene();
    const uint8_t *window = ref_pixels(gl);
    make_image(gl, TARGET, GL_RGBA, 1, NULL);
    attach(gl, GL_COLOR_ATTACHMENT0, TARGET);
    ref_glBegin(gl, GL_POINTS);
    ref_glVertex2f(gl, 0.5f, 0.5f);
    cr_expect_eq(ref_pixels(gl), window);
    ref_glEnd(gl);
    EXPECT_PIXEL(gl, 0, 0, 0, 0, 0, 0);
    show_target(gl);
    EXPECT_PIXEL(gl, 4, 4, 255, 255, 255, 255);
    close_scene(gl);
}

Test(framebuffers, arrays_are_compiled_while_the_framebuffer_is_incomplete)
{
    struct ref_context *gl = open_scene();
    ref_glBindFramebuffer(gl, GL_FRAMEBUFFER, FRAMEBUFFER);
    ref_glInterleavedArrays(gl, GL_V2F, 0, (const GLfloat[]){2.5f, 3.5f});
    ref_glNewList(gl, 1, GL_COMPILE);
    ref_glDrawArrays(gl, GL_POINTS, 0, 1);
    ref_glEndList(gl);
    ref_glBindFramebuffer(gl, GL_FRAMEBUFFER, 0);
    ref_glCallList(gl, 1);
    EXPECT_PIXEL(gl, 2, 3, 255, 255, 255, 255);
    close_scene(gl);
}
