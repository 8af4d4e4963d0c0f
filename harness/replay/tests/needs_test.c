/* Which cases a lesser driver skips, and that it really runs the others. */
#include <criterion/criterion.h>

#include "cases/kit/draw.h"
#include "cases/kit/framebuffers.h"
#include "cases/kit/upload.h"
#include "cases/suite.h"
#include "harness/replay/needs.h"
#include "harness/replay/tests/session_helpers.h"

static struct session *session;
static struct call_list *list;

static void start(const char *spec)
{
    session = must_open(spec);
    list = call_list_create("needs");
}

static void start_es(void)
{
    prefer_softpipe();
    need_adapter("gles1");
    start("gles1");
}

static void finish(void)
{
    call_list_destroy(list);
    session_close(session);
}

TestSuite(needs, .fini = finish);

/* Each of these two judges the calls made since the last one. */

static void expect_skip(const char *words)
{
    struct error reason = {"it runs"};
    cr_expect_not(driver_supports(session_driver(session), list, &reason), "%s", words);
    cr_expect(strstr(reason.message, words), "'%s' lacks '%s'", reason.message, words);
    list->count = 0;
}

static void expect_pass(void)
{
    must_pass(session, list);
    list = call_list_create("needs");
}

static void upload(GLenum target, GLenum internal_format, int width, GLenum format, GLenum type)
{
    const int size[3] = {width, 2, 1};
    tex_image(list, target, 0, internal_format, size, 0, format, type, NULL_DATA);
}

Test(needs, opengl_1_1_skips_with_the_reason)
{
    start(odd_driver("gl11"));
    gl_ActiveTexture(list, GL_TEXTURE0);
    expect_skip("glActiveTexture needs OpenGL 1.3 or GL_ARB_multitexture");
    gl_TexParameterf(list, GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    expect_skip("GL_CLAMP_TO_EDGE needs OpenGL 1.2");
    upload(GL_TEXTURE_2D, GL_RGBA, 3, GL_RGBA, GL_UNSIGNED_BYTE);
    expect_skip("no power of two");
    upload(GL_TEXTURE_2D, GL_RGBA, 128, GL_RGBA, GL_UNSIGNED_BYTE);
    expect_skip("width of 128 at level 0 needs a larger texture than the driver's 64");
    gl_Enable(list, GL_DEPTH_TEST);
    expect_skip("needs a depth buffer");
    gl_ReadPixels(list, 0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, OUTPUT_OF(sizeof(GLfloat)));
    expect_skip("needs a depth buffer");
    gl_DrawBuffer(list, GL_FRONT);
    expect_skip("two colour buffers");
}

static void render_depth_alone(void)
{
    const struct texture depth =
        define_texture(list, &(struct texture){.internal_format = GL_DEPTH_COMPONENT24,
                                               .format = GL_DEPTH_COMPONENT,
                                               .size = {8, 8}});
    render_to(list, &depth, (struct spot){0});
    gl_Clear(list, GL_DEPTH_BUFFER_BIT);
    end_rendering(list);
    draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
    gl_CheckImage(list);
}

Test(needs, a_framebuffer_object_without_colour_needs_no_second_buffer)
{
    prefer_softpipe();
    need_adapter("egl");
    start("egl,lacks=GL_FRONT");
    render_depth_alone();
    expect_pass();
    must_pass(session, textured_case("after it"));

    render_depth_alone();
    gl_ReadBuffer(list, GL_BACK);
    expect_skip("glReadBuffer needs two colour buffers");
    gl_PushAttrib(list, GL_COLOR_BUFFER_BIT);
    render_depth_alone();
    gl_PopAttrib(list);
    expect_skip("glDrawBuffer needs two colour buffers");
}

Test(needs, a_deliberate_error_needs_no_feature)
{
    start(odd_driver("gl11"));
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_CLAMP_TO_EDGE);
    gl_GetError(list);
    upload(GL_TEXTURE_2D, GL_BGRA, 2, GL_RGBA, GL_UNSIGNED_BYTE);
    gl_GetError(list);
    upload(GL_TEXTURE_2D, GL_RGBA, 1 << 20, GL_RGBA, GL_UNSIGNED_BYTE);
    gl_GetError(list);
    upload(GL_PROXY_TEXTURE_2D, GL_RGBA, 1 << 20, GL_RGBA, GL_UNSIGNED_BYTE);
    expect_pass();
}

/* In OpenGL 2.1 each of these is INVALID_OPERATION or INVALID_VALUE. Here INVALID_ENUM is right. */
Test(needs, an_error_case_is_skipped_where_a_lacking_name_changes_the_error)
{
    start(odd_driver("gl11"));
    upload(GL_TEXTURE_2D, GL_RGBA, 2, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5);
    expect_skip("GL_UNSIGNED_SHORT_5_6_5 needs OpenGL 1.2");
    upload(GL_TEXTURE_2D, 5, 2, GL_BGRA, GL_UNSIGNED_BYTE);
    expect_skip("GL_BGRA needs OpenGL 1.2");
    upload(GL_TEXTURE_2D, GL_RGBA, 2, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE);
    expect_skip("GL_DEPTH_COMPONENT needs OpenGL 1.4");
    gl_TexEnvf(list, GL_TEXTURE_ENV, GL_ALPHA_SCALE, 3);
    expect_skip("alpha scale needs OpenGL 1.3");
    /* And here the reverse: the internal format is an INVALID_VALUE beside the INVALID_ENUM. */
    upload(GL_TEXTURE_2D, GL_SRGB8, 2, GL_RGBA, GL_DOUBLE);
    expect_skip("GL_SRGB8 needs OpenGL 2.1");
}

Test(needs, a_depth_texture_needs_its_feature_even_without_a_size)
{
    start(odd_driver("gl11"));
    upload(GL_TEXTURE_2D, GL_DEPTH_COMPONENT, 2, GL_DEPTH_COMPONENT, GL_FLOAT);
    expect_skip("GL_ARB_depth_texture");
}

Test(needs, an_old_enum_in_a_new_place_needs_the_new_feature)
{
    start(odd_driver("gl12"));
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_SRC1_ALPHA, GL_TEXTURE1);
    expect_skip("GL_ARB_texture_env_crossbar");
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_LESS);
    expect_skip("GL_EXT_shadow_funcs");
    gl_TexParameterf(list, GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, 1);
    expect_skip("own LOD bias needs OpenGL 1.4");
    gl_MultiTexCoord1f(list, GL_TEXTURE2, 0);
    expect_skip("unit 2 needs more texture units than the driver's 2");
    gl_PointParameteri(list, GL_POINT_SIZE_MIN, 1);
    expect_skip("no function glPointParameteri");
}

Test(needs, a_function_that_the_driver_promises_and_lacks_is_never_called)
{
    start(odd_driver("no_bitmap"));
    gl_Bitmap(list, 0, 0, 0, 0, 1, 1, NULL_DATA);
    expect_skip("the driver has no function glBitmap");
}

/* The test driver aborts if it is called under a name that its version does not have. */
Test(needs, opengl_1_2_runs_its_extensions_under_their_own_names)
{
    start(odd_driver("gl12"));
    use_pixel_coordinates(list);
    gl_ActiveTexture(list, GL_TEXTURE1);
    make_texture(list, &(struct texture){0});
    gl_Enable(list, GL_COLOR_SUM);
    gl_SecondaryColor3f(list, 0.1f, 0.2f, 0.3f);
    draw_mapped(list, whole_image(list), 1, map_rect(0, 0, 1, 1));
    gl_CheckImage(list);
    expect_pass();
}

Test(needs, opengl_1_1_is_never_called_beyond_its_version)
{
    start(odd_driver("gl11"));
    struct suite *suite = suite_generate();
    size_t played = 0;
    for (size_t i = 0; i < suite_count(suite); i += suite_count(suite) / 1000 + 1) {
        struct call_list *generated = suite_build(suite, i);
        struct recording recording = {0};
        struct mishap mishap;
        if (session_replay(session, generated, &recording, &mishap))
            played++;
        else
            cr_expect_eq(mishap.kind, MISHAP_UNSUPPORTED, "%s", mishap.reason.message);
        recording_clear(&recording);
        call_list_destroy(generated);
    }
    cr_expect_gt(played, 50);
    suite_destroy(suite);
}

Test(needs, a_3d_image_of_s3tc_is_an_error_only_without_vtc)
{
    start("reference");
    gl_CompressedTexImage3D(list, GL_TEXTURE_3D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 1, 0, 8,
                            NULL_DATA);
    gl_GetError(list);
    struct driver driver = *session_driver(session);
    struct error reason = {""};
    cr_expect(driver_supports(&driver, list, &reason), "%s", reason.message);
    driver.strings[DRIVER_EXTENSIONS] = (char[]){"GL_NV_texture_compression_vtc"};
    cr_expect_not(driver_supports(&driver, list, &reason));
    cr_expect(strstr(reason.message, "3D images of S3TC"), "%s", reason.message);
}

Test(needs, es_skips_what_it_would_refuse_or_read_differently)
{
    start_es();
    gl_NewList(list, 1, GL_COMPILE);
    expect_skip("OpenGL ES has no glNewList");
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    expect_skip("OpenGL ES has no GL_CLAMP");
    gl_PixelStorei(list, GL_UNPACK_ROW_LENGTH, 9);
    expect_skip("OpenGL ES has no GL_UNPACK_ROW_LENGTH");
    upload(GL_TEXTURE_2D, GL_RGB, 2, GL_RGBA, GL_UNSIGNED_BYTE);
    expect_skip("does not convert GL_RGBA to GL_RGB");
    upload(GL_TEXTURE_2D, GL_RGBA4, 2, GL_RGBA, GL_UNSIGNED_BYTE);
    expect_skip("OpenGL ES has no GL_RGBA4");
    upload(GL_TEXTURE_2D, GL_RGBA, 2, GL_RGBA, GL_FLOAT);
    expect_skip("no GL_RGBA pixels of type GL_FLOAT");
    upload(GL_TEXTURE_2D, GL_RGBA, 2, GL_RGBA, GL_UNSIGNED_BYTE_2_3_3_REV);
    expect_skip("OpenGL ES has no GL_UNSIGNED_BYTE_2_3_3_REV");
    upload(GL_TEXTURE_2D, GL_RGB, 2, GL_RGB, GL_UNSIGNED_BYTE);
    gl_TexSubImage2D(list, GL_TEXTURE_2D, 0, 0, 0, 0, 0, GL_ALPHA, GL_UNSIGNED_BYTE, NULL_DATA);
    expect_skip("does not convert GL_ALPHA to GL_RGB");
    upload(GL_TEXTURE_2D, GL_RGB, 2, GL_RGB, GL_UNSIGNED_BYTE);
    gl_TexImage2D(list, GL_TEXTURE_2D, 1, GL_RGB8, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL_DATA);
    expect_skip("one internal format for each base format");
    gl_Begin(list, GL_POINTS);
    gl_Flush(list);
    expect_skip("no Begin and End to test glFlush against");
}

Test(needs, es_reads_pixels_only_as_rgba_bytes)
{
    start_es();
    gl_ReadPixels(list, 0, 0, 1, 1, GL_RGBA, GL_FLOAT, OUTPUT_OF(16));
    expect_skip("reads pixels only as GL_RGBA");
    gl_ReadPixels(list, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, OUTPUT_OF(4));
    expect_pass();
}

static void copy_alpha_from_object(GLenum format)
{
    gl_BindTexture(list, GL_TEXTURE_2D, 1);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    upload(GL_TEXTURE_2D, format, 2, format, GL_UNSIGNED_BYTE);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, 1);
    gl_FramebufferTexture2D(list, GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_BindTexture(list, GL_TEXTURE_2D, 2);
    gl_CopyTexImage2D(list, GL_TEXTURE_2D, 0, GL_ALPHA, 0, 0, 2, 2, 0);
    gl_GetError(list);
}

/* Table 3.9 of ES 1.1. */
Test(needs, es_copies_alpha_only_from_an_object_that_has_it)
{
    start_es();
    copy_alpha_from_object(GL_RGB);
    expect_skip("copies no alpha");
    copy_alpha_from_object(GL_RGBA);
    expect_pass();
}

Test(needs, es_runs_a_sized_format_whose_data_has_that_size)
{
    start_es();
    use_pixel_coordinates(list);
    make_texture(list,
                 &(struct texture){.internal_format = GL_RGBA4, .type = GL_UNSIGNED_SHORT_4_4_4_4});
    draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
    gl_CheckImage(list);
    expect_pass();
}

Test(needs, es_draws_each_kind_of_polygon_in_its_own_flat_colour)
{
    static const GLint ring[][2] = {{2, 2}, {14, 2}, {14, 14}, {2, 14}};
    static const GLint strip[][2] = {{2, 2}, {2, 14}, {8, 2}, {8, 14}, {14, 2}, {14, 14}};
    start_es();
    use_pixel_coordinates(list);
    gl_ShadeModel(list, GL_FLAT);
    for (GLenum mode = GL_QUADS; mode <= GL_POLYGON; mode++) {
        const bool is_strip = mode == GL_QUAD_STRIP;
        gl_Begin(list, mode);
        for (int i = 0; i < (is_strip ? 6 : 4); i++) {
            gl_Color4ub(list, (GLubyte)(40 * i), (GLubyte)(20 * mode), 90, 200);
            gl_Vertex2i(list, (is_strip ? strip : ring)[i][0], (is_strip ? strip : ring)[i][1]);
        }
        gl_End(list);
        gl_CheckImage(list);
    }
    gl_GetFloatv(list, GL_CURRENT_COLOR);
    expect_pass();
}

Test(needs, es_begin_and_end_leave_the_arrays_of_the_case_alone)
{
    static const GLshort corners[] = {0, 0, 16, 0, 0, 16, 16, 16};
    static const GLfloat coordinates[] = {0, 0, 1, 0, 0, 1, 1, 1};
    start_es();
    use_pixel_coordinates(list);
    make_texture(list, &(struct texture){0});
    gl_TexCoordPointer(list, 2, GL_FLOAT, 0,
                       call_list_copy_data(list, coordinates, sizeof coordinates));
    gl_BindBuffer(list, GL_ARRAY_BUFFER, 3);
    gl_BufferData(list, GL_ARRAY_BUFFER, sizeof corners,
                  call_list_copy_data(list, corners, sizeof corners), GL_STATIC_DRAW);
    gl_VertexPointer(list, 2, GL_SHORT, 0, buffer_offset(0));
    gl_EnableClientState(list, GL_VERTEX_ARRAY);
    gl_EnableClientState(list, GL_TEXTURE_COORD_ARRAY);
    gl_ClientActiveTexture(list, GL_TEXTURE1);
    draw_mapped(list, grid_cell(list, 2, 2, 3), 0, map_rect(1, 1, 0, 0));
    gl_TexCoord2d(list, 0.3, 0.6);
    draw_quad(list, &(struct quad){.rect = grid_cell(list, 2, 2, 1)});
    gl_DrawArrays(list, GL_TRIANGLE_STRIP, 0, 4);
    gl_CheckImage(list);
    gl_GetIntegerv(list, GL_CLIENT_ACTIVE_TEXTURE);
    expect_pass();
}
