#include "harness/quirks/quirks.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "harness/fuzz/fuzz.h"
#include "harness/rewrite/rewrite.h"
#include "harness/tests/exact_digest.h"
#include "harness/tests/samples.h"

static quirk_set named(const char *names)
{
    quirk_set set = 0;
    struct error error;
    cr_assert(quirks_parse(names, &set, &error), "%s", error.message);
    return set;
}

Test(quirks, names_survive_the_round_trip_and_unknown_ones_are_refused)
{
    const quirk_set all = ((quirk_set)1 << quirk_count()) - 1;
    char *names = quirks_format(all);
    cr_expect_eq(named(names), all);
    free(names);
    quirk_set set = 0;
    struct error error;
    cr_expect_not(quirks_parse("border_stripped,border", &set, &error));
    cr_expect(strstr(error.message, "unknown quirk 'border'"));
    cr_expect_not(quirks_parse("border_striped", &set, &error));
    cr_expect(strstr(error.message, "did you mean border_stripped?"));
    cr_expect_not(quirks_parse("", &set, &error));
}

Test(quirks, border_stripped_keeps_the_interior)
{
    static const GLubyte texels[4][4] = {
        {1, 2, 3, 4}, {5, 6, 7, 8}, {9, 10, 11, 12}, {13, 14, 15, 16}};
    const struct ref_config config = ref_default_config(1, 1);
    struct call_list *list = call_list_create("user.test");
    gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_ALPHA8, 4, 4, 1, GL_ALPHA, GL_UNSIGNED_BYTE,
                  call_list_copy_data(list, texels, sizeof texels));
    gl_GetTexImage(list, GL_TEXTURE_2D, 0, GL_ALPHA, GL_UNSIGNED_BYTE, OUTPUT_OF(16));
    gl_GetIntegerv(list, GL_UNPACK_SKIP_ROWS);
    struct call_list *stripped = quirks_apply(named("border_stripped"), &config, list);
    struct recording recording = {0};
    run_exact(&config, stripped, &recording);
    const GLubyte interior[] = {6, 7, REF_UNWRITTEN, REF_UNWRITTEN, 10, 11, REF_UNWRITTEN};
    cr_expect_arr_eq(recording.observations[0].bytes, interior, sizeof interior);
    cr_expect_arr_eq(recording.observations[1].bytes, &(GLint){0}, sizeof(GLint));
    cr_expect_eq(quirks_original_index(list, stripped, stripped->count - 1), 2);
    cr_expect_eq(quirks_original_index(list, stripped, stripped->count), 3);
    recording_clear(&recording);
    call_list_destroy(stripped);
    call_list_destroy(list);
}

Test(quirks, leave_rejected_calls_and_proxies_alone)
{
    const struct ref_config config = ref_default_config(1, 1);
    struct call_list *list = call_list_create("user.test");
    gl_TexImage2D(list, GL_PROXY_TEXTURE_2D, 0, GL_RGB, 6, 6, 1, GL_RGB, GL_FLOAT, NULL_DATA);
    gl_TexImage2D(list, GL_TEXTURE_2D, -1, GL_RGB, 6, 6, 1, GL_RGB, GL_FLOAT, NULL_DATA);
    cr_expect_null(quirks_apply(named("border_stripped"), &config, list));
    call_list_destroy(list);
}

static quirk_set explanation(const char *driver_quirks, const char *allowed)
{
    const struct ref_config config = ref_default_config(1, 1);
    struct call_list *list = sample_case(
        &(struct texture){.border = 1, .mag_filter = GL_LINEAR, .wrap = {GL_CLAMP, GL_REPEAT}});
    gl_GetTexLevelParameteriv(list, GL_TEXTURE_2D, 0, GL_TEXTURE_BORDER);
    struct call_list *driven = quirks_apply(named(driver_quirks), &config, list);
    struct recording recording = {0};
    run_exact(&config, driven, &recording);
    if (!allowed)
        recording.observations[0].bytes[100] ^= 0x80;
    const quirk_set found =
        quirks_explain(allowed && *allowed ? named(allowed) : 0, &config, list, &recording);
    recording_clear(&recording);
    call_list_destroy(driven);
    call_list_destroy(list);
    return found;
}

Test(quirks, explain_a_failure_with_as_few_as_it_takes)
{
    const char *both = "border_stripped,mixed_filter_clamp_as_edge";
    cr_expect_eq(explanation("border_stripped", ""), named("border_stripped"));
    cr_expect_eq(explanation(both, ""), named(both));
    cr_expect_eq(explanation(both, "border_stripped"), named("mixed_filter_clamp_as_edge"));
    cr_expect_eq(explanation("border_stripped", NULL), 0, "a wrong pixel beside the quirk");
}

/* Takes both lists over. */
static void expect_same_result(const char *quirk, struct call_list *list, struct call_list *plain)
{
    const struct ref_config config = ref_default_config(1, 1);
    struct call_list *rewritten = quirks_apply(named(quirk), &config, list);
    cr_assert(rewritten, "%s", quirk);
    cr_expect_eq(exact_digest(rewritten), exact_digest(plain), "%s", quirk);
    cr_expect_neq(exact_digest(list), exact_digest(plain), "%s", quirk);
    call_list_destroy(rewritten);
    call_list_destroy(list);
    call_list_destroy(plain);
}

static struct call_list *wrapped(GLenum target, GLenum wrap)
{
    return sample_case(&(struct texture){
        .target = target, .min_filter = GL_LINEAR, .mag_filter = GL_LINEAR, .wrap = {wrap, wrap}});
}

static struct call_list *uploaded(GLenum type, GLint skipped, GLfloat scale)
{
    struct call_list *list = call_list_create("user.test");
    gl_PixelStorei(list, GL_UNPACK_SKIP_PIXELS, skipped);
    gl_PixelTransferf(list, GL_ALPHA_SCALE, scale);
    gl_TexImage1D(list, GL_TEXTURE_1D, 0, GL_ALPHA8, 1, 0, GL_ALPHA, type,
                  call_list_copy_data(list, (GLubyte[]){0, 100}, 2));
    gl_GetTexImage(list, GL_TEXTURE_1D, 0, GL_ALPHA, GL_UNSIGNED_BYTE, OUTPUT_OF(1));
    return list;
}

static struct call_list *indexed(GLenum type, GLint alignment, const GLubyte bytes[8])
{
    struct call_list *list = call_list_create("user.test");
    gl_PixelMapfv(list, GL_PIXEL_MAP_I_TO_A, 2, (const GLfloat[]){0, 1});
    gl_PixelStorei(list, GL_UNPACK_ALIGNMENT, alignment);
    gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_ALPHA8, 2, 2, 0, GL_COLOR_INDEX, type,
                  call_list_copy_data(list, bytes, 8));
    gl_GetTexImage(list, GL_TEXTURE_2D, 0, GL_ALPHA, GL_UNSIGNED_BYTE, OUTPUT_OF(8));
    return list;
}

static struct call_list *transposed_on(GLenum unit)
{
    struct call_list *list = call_list_create("user.test");
    gl_MatrixMode(list, GL_TEXTURE);
    gl_Translatef(list, 1, 2, 3);
    gl_ActiveTexture(list, unit);
    gl_GetFloatv(list, GL_TRANSPOSE_TEXTURE_MATRIX);
    return list;
}

static struct call_list *normal_mapped(GLenum capability)
{
    struct call_list *list = call_list_create("user.test");
    gl_TexGeni(list, GL_S, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    gl_Enable(list, GL_TEXTURE_GEN_S);
    gl_Enable(list, capability);
    gl_Normal3f(list, 2, 0, 0);
    gl_RasterPos2f(list, 0, 0);
    gl_GetFloatv(list, GL_CURRENT_RASTER_TEXTURE_COORDS);
    return list;
}

static struct call_list *behind(GLenum empty_target)
{
    struct call_list *list = wrapped(GL_TEXTURE_2D, GL_REPEAT);
    gl_Enable(list, empty_target);
    draw_past_edges(list);
    gl_CheckImage(list);
    return list;
}

static struct call_list *drawn_from_list(GLenum wrap, bool moves_array)
{
    static const GLfloat corners[] = {0, 0, 32, 0, 0, 32, 32, 32};
    struct call_list *list = wrapped(GL_TEXTURE_2D, wrap);
    gl_TexCoord2f(list, -1, -1);
    gl_VertexPointer(list, 2, GL_FLOAT, 0, call_list_copy_data(list, corners, sizeof corners));
    gl_EnableClientState(list, GL_VERTEX_ARRAY);
    gl_NewList(list, 1, GL_COMPILE);
    gl_DrawArrays(list, GL_TRIANGLES, 0, 3);
    gl_EndList(list);
    if (moves_array)
        gl_VertexPointer(list, 2, GL_FLOAT, 0, call_list_copy_data(list, corners + 2, 24));
    gl_CallList(list, 1);
    gl_CheckImage(list);
    return list;
}

Test(quirks, reach_arrays_in_a_display_list_unless_the_arrays_have_changed)
{
    expect_same_result("clamp_as_edge", drawn_from_list(GL_CLAMP, false),
                       drawn_from_list(GL_CLAMP_TO_EDGE, false));
    struct call_list *moved = drawn_from_list(GL_CLAMP, true);
    cr_expect_null(inline_display_lists(moved));
    call_list_destroy(moved);
}

/* Two draws with a pop between them. `last`, unless NULL, gives the second its coordinates. */
static struct call_list *drawn_after(bool pops, const GLfloat *last, GLint size)
{
    static const GLfloat corners[] = {0, 0, 32, 0, 0, 32};
    static const GLfloat outer[6] = {0.1f, 0.6f, 0.1f, 0.6f, 0.1f, 0.6f};
    static const GLfloat inner[6] = {0.9f, 0.9f, 0.9f, 0.9f, 0.9f, 0.9f};
    struct call_list *list = wrapped(GL_TEXTURE_2D, GL_REPEAT);
    gl_VertexPointer(list, 2, GL_FLOAT, 0, call_list_copy_data(list, corners, sizeof corners));
    gl_TexCoordPointer(list, 2, GL_FLOAT, 8, call_list_copy_data(list, outer, sizeof outer));
    gl_EnableClientState(list, GL_VERTEX_ARRAY);
    gl_EnableClientState(list, GL_TEXTURE_COORD_ARRAY);
    gl_PushClientAttrib(list, pops ? GL_CLIENT_VERTEX_ARRAY_BIT : 0);
    gl_TexCoordPointer(list, 1, GL_FLOAT, 8, call_list_copy_data(list, inner, sizeof inner));
    gl_DrawArrays(list, GL_TRIANGLES, 0, 3);
    gl_PopClientAttrib(list);
    if (last)
        gl_TexCoordPointer(list, size, GL_FLOAT, 8, call_list_copy_data(list, last, sizeof outer));
    gl_DrawArrays(list, GL_TRIANGLES, 0, 3);
    gl_CheckImage(list);
    return list;
}

Test(quirks, a_client_pop_keeps_the_array_and_with_a_new_address_its_size)
{
    static const GLfloat other[6] = {0.4f, 0.4f, 0.4f, 0.4f, 0.4f, 0.4f};
    expect_same_result("client_pop_keeps_arrays", drawn_after(true, NULL, 0),
                       drawn_after(false, NULL, 0));
    expect_same_result("client_pop_keeps_arrays", drawn_after(true, other, 2),
                       drawn_after(false, other, 1));
}

Test(quirks, do_what_they_say)
{
    expect_same_result("clamp_as_edge", wrapped(GL_TEXTURE_2D, GL_CLAMP),
                       wrapped(GL_TEXTURE_2D, GL_CLAMP_TO_EDGE));
    expect_same_result("cube_wraps_as_edge", wrapped(GL_TEXTURE_CUBE_MAP, GL_REPEAT),
                       wrapped(GL_TEXTURE_CUBE_MAP, GL_CLAMP_TO_EDGE));
    expect_same_result("transfer_ignores_skips", uploaded(GL_UNSIGNED_BYTE, 1, 2),
                       uploaded(GL_UNSIGNED_BYTE, 0, 2));
    expect_same_result("symmetric_signed_bytes", uploaded(GL_BYTE, 0, 1),
                       uploaded(GL_UNSIGNED_BYTE, 0, 1));
    expect_same_result("indices_unpacked_tightly",
                       indexed(GL_UNSIGNED_BYTE, 4, (GLubyte[8]){1, 0, 0, 1}),
                       indexed(GL_UNSIGNED_BYTE, 1, (GLubyte[8]){1, 0, 0, 1}));
    expect_same_result("indices_unpacked_tightly", indexed(GL_BITMAP, 1, (GLubyte[8]){0x90}),
                       indexed(GL_BITMAP, 1, (GLubyte[8]){0x80, 0x40}));
    expect_same_result("transposed_matrix_of_unit_0", transposed_on(GL_TEXTURE1),
                       transposed_on(GL_TEXTURE0));
    expect_same_result("raster_pos_ignores_normalize", normal_mapped(GL_NORMALIZE),
                       normal_mapped(GL_CULL_FACE));
    expect_same_result("incomplete_falls_back", behind(GL_TEXTURE_3D), behind(GL_TEXTURE_1D));
}

static struct call_list *with_q_scaled(GLfloat q)
{
    struct call_list *list = wrapped(GL_TEXTURE_2D, GL_REPEAT);
    gl_MatrixMode(list, GL_TEXTURE);
    gl_LoadMatrixf(list, (const GLfloat[16]){[0] = 2, [5] = 1, [10] = 1, [12] = 0.25F, [15] = q});
    draw_past_edges(list);
    gl_CheckImage(list);
    return list;
}

static struct call_list *white_cube(GLenum format, GLenum mode)
{
    static const GLubyte texel[] = {255, 255, 255, 0};
    struct call_list *list = call_list_create("user.test");
    for (GLenum face = 0; face < 6; face++)
        gl_TexImage2D(list, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, format, 1, 1, 0, GL_RGBA,
                      GL_UNSIGNED_BYTE, call_list_copy_data(list, texel, sizeof texel));
    gl_Enable(list, GL_TEXTURE_CUBE_MAP);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)mode);
    gl_Color4f(list, 1, 0, 0, 1);
    gl_TexCoord3f(list, 1, 0, 0);
    gl_Begin(list, GL_POINTS);
    gl_Vertex2f(list, 0.01F, 0.01F);
    gl_End(list);
    gl_CheckImage(list);
    return list;
}

static struct call_list *environment_error(GLenum name, GLint value)
{
    struct call_list *list = call_list_create("user.test");
    gl_TexEnvi(list, GL_TEXTURE_ENV, name, value);
    gl_GetError(list);
    return list;
}

static struct call_list *parameter_error(GLenum name)
{
    struct call_list *list = call_list_create("user.test");
    gl_TexParameterf(list, GL_TEXTURE_2D, name, 2);
    gl_GetError(list);
    return list;
}

Test(quirks, of_angle_do_what_they_say)
{
    expect_same_result("matrix_leaves_q", with_q_scaled(3), with_q_scaled(1));
    expect_same_result("cube_format_lost", white_cube(GL_RGBA, GL_REPLACE),
                       white_cube(GL_RGB, GL_REPLACE));
    expect_same_result("cube_format_lost", white_cube(GL_RGB, GL_DECAL),
                       white_cube(GL_RGB, GL_MODULATE));
    expect_same_result("environment_invalid_value", environment_error(GL_SRC1_RGB, GL_CW),
                       environment_error(GL_RGB_SCALE, 3));
    expect_same_result("anisotropy_refused", parameter_error(GL_TEXTURE_MAX_ANISOTROPY_EXT),
                       parameter_error(GL_CW));
}

static size_t count_observed(const struct call_list *list)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        count += call_is_observed(&list->calls[i]);
    return count;
}

Test(quirks, keep_every_observed_call)
{
    const struct ref_config config = ref_default_config(1, 1);
    struct suite *suite = fuzz_suite(9, 20000);
    size_t touched = 0;
    for (size_t i = 0; i < suite_count(suite); i += FUZZ_LISTS_PER_PIPELINE) {
        struct call_list *list = suite_build(suite, i);
        struct call_list *rewritten = quirks_apply(~(quirk_set)0, &config, list);
        if (rewritten)
            cr_assert_eq(count_observed(rewritten), count_observed(list), "%s", list->name);
        touched += rewritten != NULL;
        call_list_destroy(rewritten);
        call_list_destroy(list);
    }
    cr_expect_gt(touched, 20);
    suite_destroy(suite);
}
