#include <criterion/criterion.h>
#include <stdio.h>

#include "cases/kit/draw.h"
#include "cases/kit/upload.h"
#include "harness/replay/tests/session_helpers.h"

TestSuite(session, .init = prefer_softpipe);

static void expect_bits(const char *spec, int green, int alpha)
{
    struct session *session = must_open(spec);
    const struct ref_limits limits = session_driver(session)->limits;
    cr_expect_eq(limits.color_bits[1], green, "%s", spec);
    cr_expect_eq(limits.color_bits[3], alpha, "%s", spec);
    cr_expect_geq(limits.depth_bits, 16, "%s", spec);
    must_pass(session, textured_case(spec));
    session_close(session);
}

Test(session, each_framebuffer_has_the_bits_that_were_asked_for_and_is_judged_by_them)
{
    expect_bits("reference", 8, 8);
    expect_bits("egl", 8, 8);
    expect_bits("egl,format=rgb8", 8, 0);
    expect_bits("egl,format=rgb565", 6, 0);
    expect_bits("egl,surface=fbo,device=0", 8, 8);
    expect_bits("egl,surface=fbo,format=rgb565", 6, 0);
}

Test(session, each_framebuffer_of_es_has_its_bits_too)
{
    need_adapter("gles1");
    expect_bits("gles1", 8, 8);
    expect_bits("gles1,surface=fbo,format=rgb565", 6, 0);
}

Test(session, a_driver_that_cannot_start_says_why)
{
    unsetenv("DISPLAY");
    expect_refusal("egl:/nowhere/libEGL.so", "/nowhere/libEGL.so");
    expect_refusal("egl:libm.so.6", "has no function eglBindAPI");
    expect_refusal("egl,device=99", "no EGL device '99'");
    expect_refusal("glx", "DISPLAY is not set");
    expect_refusal("plugin:libm.so.6", "has no function texproof_plugin");
    expect_refusal(odd_driver("future"), "plugin of version 2");
    expect_refusal(odd_driver("no_context"), "the card is unplugged");
    expect_refusal(odd_driver("no_clear"), "no function glClear");
    expect_refusal(odd_driver("es2"), "only 1.1 Common");
}

Test(session, osmesa_refuses_a_format_that_it_lacks)
{
    need_adapter("osmesa");
    expect_refusal("osmesa,format=rgba4", "no rgba4 framebuffer");
}

Test(session, the_example_plugin_is_a_correct_driver_that_glu_does_not_reach)
{
    char *spec = format_string("plugin:%s/examples/reference_plugin.so", getenv("TEXPROOF_BUILD"));
    struct session *session = must_open(spec);
    cr_expect_str_eq(session_driver(session)->strings[DRIVER_RENDERER], "example plugin");
    cr_expect_not(ref_has_feature(session_driver(session)->limits.offers, REF_FEATURE_GLU));
    must_pass(session, textured_case("first"));
    must_pass(session, textured_case("second"));
    session_close(session);
    free(spec);
}

Test(session, reading_an_image_ignores_the_state_of_the_case_and_keeps_it)
{
    struct session *session = must_open("egl");
    struct call_list *list = textured_case("reading");
    gl_PixelStorei(list, GL_PACK_ROW_LENGTH, 7);
    gl_PixelStoref(list, GL_PACK_SKIP_ROWS, 3);
    gl_PixelStorei(list, GL_PACK_ALIGNMENT, 8);
    gl_PixelTransferf(list, GL_GREEN_SCALE, 0.25f);
    gl_PixelTransferi(list, GL_MAP_COLOR, GL_TRUE);
    gl_BindBuffer(list, GL_PIXEL_PACK_BUFFER, 5);
    gl_Enable(list, GL_NEAREST); /* its error must outlive the check */
    gl_CheckImage(list);
    gl_GetError(list);
    static const GLenum kept[] = {GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS,
                                  GL_PACK_ALIGNMENT,  GL_GREEN_SCALE,
                                  GL_MAP_COLOR,       GL_PIXEL_PACK_BUFFER_BINDING};
    for (size_t i = 0; i < COUNT_OF(kept); i++)
        gl_GetFloatv(list, kept[i]);
    must_pass(session, list);
    session_close(session);
}

static struct call_list *two_buffer_case(void)
{
    struct call_list *list = textured_case("two buffers");
    gl_DrawBuffer(list, GL_FRONT);
    gl_CheckImage(list);
    gl_ClearColor(list, 0.2f, 0.4f, 0.6f, 0.8f);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_CheckImage(list);
    gl_CopyTexSubImage2D(list, GL_TEXTURE_2D, 0, 0, 0, 2, 2, 4, 4);
    gl_ReadBuffer(list, GL_FRONT);
    gl_CopyTexSubImage2D(list, GL_TEXTURE_2D, 0, 4, 0, 0, 0, 2, 2);
    gl_DrawBuffer(list, GL_BACK);
    draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
    gl_CheckImage(list);
    return list;
}

Test(session, a_pbuffer_gets_a_front_buffer_when_a_case_needs_one)
{
    struct session *session = must_open("egl");
    must_pass(session, two_buffer_case());
    must_pass(session, two_buffer_case());
    must_pass(session, textured_case("one buffer"));
    session_close(session);
}

static void leave_begin(struct call_list *list)
{
    gl_Begin(list, GL_LINES);
}

static void leave_begin_by_list(struct call_list *list)
{
    gl_NewList(list, 1, GL_COMPILE);
    gl_Begin(list, GL_LINES);
    gl_EndList(list);
    gl_End(list);
    gl_CallList(list, 1);
}

static void leave_list(struct call_list *list)
{
    gl_NewList(list, 1, GL_COMPILE);
}

static void leave_attributes(struct call_list *list)
{
    gl_PushAttrib(list, GL_ALL_ATTRIB_BITS);
}

static void fill_default_texture(struct call_list *list)
{
    gl_BindTexture(list, GL_TEXTURE_1D, 7);
    gl_BindTexture(list, GL_TEXTURE_2D, 7); /* fails, so the default texture stays bound */
    make_texture(list, &(struct texture){.default_object = true, .mipmapped = true});
}

Test(session, what_no_call_can_undo_does_not_reach_the_next_case)
{
    static void (*const spoilers[])(struct call_list *) = {
        leave_begin, leave_begin_by_list, leave_list, leave_attributes, fill_default_texture};
    struct session *session = must_open("egl");
    for (size_t i = 0; i < COUNT_OF(spoilers); i++) {
        struct call_list *list = call_list_create("spoiler");
        spoilers[i](list);
        struct recording recording = must_replay(session, list);
        recording_clear(&recording);

        list = call_list_create("victim");
        gl_GetIntegerv(list, GL_ATTRIB_STACK_DEPTH);
        gl_Enable(list, GL_TEXTURE_2D);
        use_pixel_coordinates(list);
        draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
        gl_CheckImage(list);
        must_pass(session, list);
    }
    session_close(session);
}

static GLuint generated_name(struct session *session)
{
    struct call_list *list = call_list_create("names");
    gl_GenTextures(list, 1);
    gl_BindTexture(list, GL_TEXTURE_2D, 1);
    struct recording recording = must_replay(session, list);
    GLuint name = 0;
    memcpy(&name, recording.observations[0].bytes, sizeof name);
    recording_clear(&recording);
    return name;
}

Test(session, a_case_that_mixes_generated_and_literal_names_always_gets_the_same_ones)
{
    struct session *session = must_open("egl");
    const GLuint first = generated_name(session);
    must_pass(session, textured_case("between"));
    cr_expect_eq(generated_name(session), first);
    session_close(session);
}

Test(session, a_proxy_that_an_earlier_case_set_is_never_seen)
{
    struct session *session = must_open("egl");
    for (GLint border = 0; border <= 2; border += 2) { /* the second is an error */
        struct call_list *list = call_list_create("proxy");
        gl_TexImage1D(list, GL_PROXY_TEXTURE_1D, 1, GL_RGB, 8, border, GL_RGB, GL_FLOAT, NULL_DATA);
        gl_GetError(list);
        gl_GetTexLevelParameteriv(list, GL_PROXY_TEXTURE_1D, 1, GL_TEXTURE_WIDTH);
        must_pass(session, list);
    }
    session_close(session);
}

Test(session, a_sub_image_copy_finds_the_depth_buffer_cleared)
{
    struct session *session = must_open("egl");
    struct call_list *list = call_list_create("depth");
    gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT16, 1, 1, 0, GL_DEPTH_COMPONENT,
                  GL_FLOAT, NULL_DATA);
    gl_CopyTexSubImage2D(list, GL_TEXTURE_2D, 0, 0, 0, 3, 1, 1, 1);
    gl_Enable(list, GL_TEXTURE_2D);
    gl_Begin(list, GL_TRIANGLES);
    gl_Vertex2i(list, -1, -1);
    gl_Vertex2i(list, 3, -1);
    gl_Vertex2i(list, -1, 3);
    gl_End(list);
    gl_CheckImage(list);
    must_pass(session, list);
    session_close(session);
}

Test(session, reading_pixels_finds_the_depth_buffer_cleared)
{
    struct session *session = must_open("egl");
    struct call_list *list = call_list_create("depth");
    gl_ReadPixels(list, 3, 1, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, OUTPUT_OF(sizeof(GLfloat)));
    must_pass(session, list);
    session_close(session);
}

Test(session, the_surface_grows_for_a_large_case)
{
    struct session *session = must_open("egl");
    must_pass(session, large_case());
    must_pass(session, textured_case("small"));
    session_close(session);
}

Test(session, storage_is_what_the_driver_reports)
{
    struct session *session = must_open("egl");
    for (int ask = 0; ask < 2; ask++) {
        struct call_list *list = call_list_create("storage");
        gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_RGBA2, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                      NULL_DATA);
        gl_CopyTexImage2D(list, GL_TEXTURE_2D, 0, GL_LUMINANCE12, 0, 0, 1, 1, 0);
        struct recording recording = {0};
        struct mishap mishap;
        cr_assert(session_replay(session, list, &recording, &mishap));
        const struct ref_config config = recording_config(&recording, list);
        struct ref_storage storage = {{2, 2, 2, 2}, GL_RGBA2};
        config.storage_query(config.storage_user, GL_RGBA2, GL_RGBA, GL_UNSIGNED_BYTE, &storage);
        cr_expect_arr_eq(storage.bits, ((uint8_t[]){4, 4, 4, 4}), 4);
        storage = (struct ref_storage){{12, 12, 12, 0}, GL_LUMINANCE12};
        config.storage_query(config.storage_user, GL_LUMINANCE12, 0, 0, &storage);
        cr_expect_arr_eq(storage.bits, ((uint8_t[]){16, 16, 16, 0}), 4);
        recording_clear(&recording);
        call_list_destroy(list);
    }
    session_close(session);
}
