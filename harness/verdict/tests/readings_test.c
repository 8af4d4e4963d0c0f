/* Answers where the specification has two readings, or leaves rounding open. */
#include <criterion/criterion.h>
#include <string.h>

#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"

/* What a driver answers in place of the reference. */
struct reply {
    size_t observation;
    GLuint result;
    const void *bytes;
    size_t size;
};

/* A driver that stores what it is given as RGB5_A1 that way, and compresses the generic formats. */
static void store_as_given(void *user, GLenum internal_format, GLenum format, GLenum type,
                           struct ref_storage *storage)
{
    (void)user;
    (void)format;
    if (internal_format == GL_RGBA && type == GL_UNSIGNED_SHORT_5_5_5_1)
        memcpy(storage->bits, (const uint8_t[]){5, 5, 5, 1}, sizeof storage->bits);
    if (internal_format == GL_COMPRESSED_RGBA)
        storage->internal_format = GL_COMPRESSED_RGBA_S3TC_DXT5_EXT;
}

static enum outcome outcome_of(const struct call_list *list, const struct reply *replies,
                               size_t count)
{
    struct ref_config config = ref_default_config(1, 1);
    config.storage_query = store_as_given;
    struct recording recording = {0};
    run_exact(&config, list, &recording);
    for (const struct reply *reply = replies; reply < replies + count; reply++) {
        recording.observations[reply->observation].result = reply->result;
        if (reply->size)
            memcpy(recording.observations[reply->observation].bytes, reply->bytes, reply->size);
    }
    struct verdict verdict;
    judge_with_warning(&config, list, &recording, JUDGE_QUICKLY, &verdict);
    const enum outcome outcome = verdict.outcome;
    verdict_clear(&verdict);
    recording_clear(&recording);
    return outcome;
}

static enum outcome outcome_of_bytes(const struct call_list *list, const void *bytes, size_t size)
{
    return outcome_of(list, &(struct reply){.bytes = bytes, .size = size}, 1);
}

Test(readings, luminance_is_red_or_the_sum_but_not_both)
{
    static const GLubyte texels[] = {10, 20, 30, 200, 100, 0};
    struct call_list *list = call_list_create("user.test");
    gl_TexImage1D(list, GL_TEXTURE_1D, 0, GL_RGB8, 2, 0, GL_RGB, GL_UNSIGNED_BYTE,
                  call_list_copy_data(list, texels, sizeof texels));
    gl_GetTexImage(list, GL_TEXTURE_1D, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, OUTPUT_OF(2));
    cr_expect_eq(outcome_of_bytes(list, (GLubyte[]){10, 200}, 2), OUTCOME_PASS);
    cr_expect_eq(outcome_of_bytes(list, (GLubyte[]){60, 255}, 2), OUTCOME_PASS);
    cr_expect_eq(outcome_of_bytes(list, (GLubyte[]){10, 255}, 2), OUTCOME_FAIL);
    cr_expect_eq(outcome_of_bytes(list, (GLubyte[]){20, 100}, 2), OUTCOME_FAIL);
    call_list_destroy(list);
}

Test(readings, a_narrower_type_may_be_reached_through_a_float)
{
    struct call_list *list = call_list_create("user.test");
    const GLushort depth = 4112; /* exactly 16 / 255 */
    gl_TexImage1D(list, GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT16, 1, 0, GL_DEPTH_COMPONENT,
                  GL_UNSIGNED_SHORT, call_list_copy_data(list, &depth, sizeof depth));
    gl_GetTexImage(list, GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, OUTPUT_OF(1));
    cr_expect_eq(outcome_of_bytes(list, &(GLubyte){15}, 1), OUTCOME_PASS);
    cr_expect_eq(outcome_of_bytes(list, &(GLubyte){14}, 1), OUTCOME_FAIL);
    call_list_destroy(list);
}

static struct call_list *stored_alpha(GLenum internal_format, GLfloat alpha)
{
    struct call_list *list = call_list_create("user.test");
    gl_TexImage1D(list, GL_TEXTURE_1D, 0, internal_format, 1, 0, GL_ALPHA, GL_FLOAT,
                  call_list_copy_data(list, &alpha, sizeof alpha));
    gl_GetTexImage(list, GL_TEXTURE_1D, 0, GL_ALPHA, GL_UNSIGNED_SHORT, OUTPUT_OF(2));
    return list;
}

Test(readings, a_value_close_to_a_step_may_still_go_to_either_neighbour)
{
    static const struct {
        GLenum format;
        GLfloat alpha;
        GLushort stored;
        enum outcome outcome;
    } rows[] = {
        {GL_RGB5_A1, 1.0f / 255, 65535, OUTCOME_PASS},
        {GL_RGB5_A1, 0, 65535, OUTCOME_FAIL},
        {GL_ALPHA16, 0.65774f, 43104, OUTCOME_PASS}, /* 43104.99 steps */
        {GL_ALPHA16, 0.65774f, 43103, OUTCOME_FAIL},
        {GL_ALPHA8, 0.2f, 50 * 257, OUTCOME_FAIL}, /* 51 steps */
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct call_list *list = stored_alpha(rows[i].format, rows[i].alpha);
        cr_expect_eq(outcome_of_bytes(list, &rows[i].stored, 2), rows[i].outcome, "row %zu", i);
        call_list_destroy(list);
    }
}

Test(readings, a_narrow_texel_that_is_widened_to_a_byte_warns)
{
    struct call_list *list = call_list_create("user.test");
    const GLfloat texel[] = {3.0f / 31, 0, 0};
    gl_TexImage1D(list, GL_TEXTURE_1D, 0, GL_RGB5, 1, 0, GL_RGB, GL_FLOAT,
                  call_list_copy_data(list, texel, sizeof texel));
    gl_GetTexImage(list, GL_TEXTURE_1D, 0, GL_RED, GL_FLOAT, OUTPUT_OF(sizeof(GLfloat)));
    cr_expect_eq(outcome_of_bytes(list, &(GLfloat){24.0f / 255}, sizeof(GLfloat)), OUTCOME_WARN);
    cr_expect_eq(outcome_of_bytes(list, &(GLfloat){23.0f / 255}, sizeof(GLfloat)), OUTCOME_FAIL);
    call_list_destroy(list);
}

Test(readings, a_generic_format_may_be_stored_as_its_base_format)
{
    struct call_list *list = call_list_create("user.test");
    gl_PixelTransferf(list, GL_ALPHA_SCALE, 0.75f);
    gl_TexImage1D(list, GL_TEXTURE_1D, 0, GL_COMPRESSED_RGBA, 1, 0, GL_RGBA,
                  GL_UNSIGNED_SHORT_5_5_5_1, call_list_copy_data(list, &(GLushort){0xFFFF}, 2));
    gl_GetTexImage(list, GL_TEXTURE_1D, 0, GL_RGBA, GL_UNSIGNED_BYTE, OUTPUT_OF(4));
    cr_expect_eq(outcome_of_bytes(list, (GLubyte[]){255, 255, 255, 255}, 4), OUTCOME_PASS);
    cr_expect_eq(outcome_of_bytes(list, (GLubyte[]){0, 255, 255, 255}, 4), OUTCOME_FAIL);
    call_list_destroy(list);
}

Test(readings, two_decoders_of_one_compressed_image_may_differ_a_little)
{
    struct call_list *list = call_list_create("user.test");
    gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA, 1, 1, 0, GL_RED, GL_UNSIGNED_BYTE,
                  call_list_copy_data(list, &(GLubyte){100}, 1));
    gl_GetTexImage(list, GL_TEXTURE_2D, 0, GL_RED, GL_FLOAT, OUTPUT_OF(4));
    gl_GetTexImage(list, GL_TEXTURE_2D, 0, GL_RED, GL_FLOAT, OUTPUT_OF(4));
    GLfloat second = 101.5f / 255;
    const struct reply replies[] = {{0, 0, &(GLfloat){100.0f / 255}, 4}, {1, 0, &second, 4}};
    cr_expect_eq(outcome_of(list, replies, 2), OUTCOME_PASS);
    second = 115.0f / 255;
    cr_expect_eq(outcome_of(list, replies, 2), OUTCOME_FAIL);
    call_list_destroy(list);
}

Test(readings, a_generated_level_may_be_a_coarse_step_further_from_the_ideal)
{
    struct call_list *list = call_list_create("user.test");
    gl_TexParameteri(list, GL_TEXTURE_1D, GL_GENERATE_MIPMAP, GL_TRUE);
    gl_TexImage1D(list, GL_TEXTURE_1D, 0, GL_ALPHA4, 2, 0, GL_ALPHA, GL_UNSIGNED_BYTE,
                  call_list_copy_data(list, (GLubyte[]){51, 187}, 2));
    gl_GetTexImage(list, GL_TEXTURE_1D, 1, GL_ALPHA, GL_UNSIGNED_BYTE, OUTPUT_OF(1));
    cr_expect_eq(outcome_of_bytes(list, &(GLubyte){119 - 2 * 17}, 1), OUTCOME_PASS);
    cr_expect_eq(outcome_of_bytes(list, &(GLubyte){119 - 3 * 17}, 1), OUTCOME_WARN);
    call_list_destroy(list);
}

/* The mean is 119 in every level. */
Test(readings, coarse_steps_add_up_along_a_generated_chain)
{
    struct call_list *list = call_list_create("user.test");
    gl_TexParameteri(list, GL_TEXTURE_1D, GL_GENERATE_MIPMAP, GL_TRUE);
    gl_TexImage1D(list, GL_TEXTURE_1D, 0, GL_ALPHA4, 8, 0, GL_ALPHA, GL_UNSIGNED_BYTE,
                  call_list_copy_data(list, (GLubyte[]){68, 170, 68, 170, 68, 170, 68, 170}, 8));
    gl_GetTexImage(list, GL_TEXTURE_1D, 3, GL_ALPHA, GL_UNSIGNED_BYTE, OUTPUT_OF(1));
    cr_expect_eq(outcome_of_bytes(list, &(GLubyte){119 - 4 * 17}, 1), OUTCOME_PASS);
    cr_expect_eq(outcome_of_bytes(list, &(GLubyte){119 - 5 * 17}, 1), OUTCOME_WARN);
    call_list_destroy(list);
}

Test(readings, a_bad_proxy_raises_an_error_or_is_zeroed)
{
    struct call_list *list = call_list_create("user.test");
    gl_TexImage1D(list, GL_PROXY_TEXTURE_1D, 0, GL_RGB, 4, 0, GL_RGB, GL_FLOAT, NULL_DATA);
    gl_TexImage1D(list, GL_PROXY_TEXTURE_1D, 0, GL_RGB, -1, 0, GL_RGB, GL_FLOAT, NULL_DATA);
    gl_GetError(list);
    gl_GetTexLevelParameteriv(list, GL_PROXY_TEXTURE_1D, 0, GL_TEXTURE_WIDTH);
    const struct reply replies[] = {{0, GL_NO_ERROR}, {1, 0, &(GLint){0}, sizeof(GLint)}};
    cr_expect_eq(outcome_of(list, replies, 0), OUTCOME_PASS);
    cr_expect_eq(outcome_of(list, replies, 2), OUTCOME_WARN);
    cr_expect_eq(outcome_of(list, replies, 1), OUTCOME_FAIL, "no error, and not zeroed");
    cr_expect_eq(outcome_of(list, replies + 1, 1), OUTCOME_FAIL, "an error, and zeroed");
    call_list_destroy(list);
}

/* The normal is 2 long, and becomes the raster position's s. */
Test(readings, rescale_normal_may_normalize)
{
    for (int rescales = 0; rescales < 2; rescales++) {
        struct call_list *list = call_list_create("user.test");
        gl_TexGeni(list, GL_S, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
        gl_Enable(list, GL_TEXTURE_GEN_S);
        if (rescales)
            gl_Enable(list, GL_RESCALE_NORMAL);
        gl_Normal3f(list, 2, 0, 0);
        gl_RasterPos2f(list, 0, 0);
        gl_GetFloatv(list, GL_CURRENT_RASTER_TEXTURE_COORDS);
        cr_expect_eq(outcome_of_bytes(list, &(GLfloat){2}, 4), OUTCOME_PASS);
        cr_expect_eq(outcome_of_bytes(list, &(GLfloat){1}, 4),
                     rescales ? OUTCOME_PASS : OUTCOME_FAIL);
        call_list_destroy(list);
    }
}

static struct call_list *sprite_of(GLfloat size)
{
    struct call_list *list = call_list_create("user.test");
    list->width = list->height = 16;
    gl_Enable(list, GL_POINT_SPRITE);
    gl_PointSize(list, size);
    gl_Begin(list, GL_POINTS);
    gl_Vertex2f(list, 0, 0);
    gl_End(list);
    gl_CheckImage(list);
    return list;
}

/* The driver's smooth points are from 4 to 8 wide, and its plain ones from 1 to 255. */
Test(readings, a_sprite_may_have_a_size_that_smooth_points_lack)
{
    static const struct {
        GLfloat wanted, drawn;
        enum outcome outcome;
    } rows[] = {
        {14, 14, OUTCOME_PASS}, {14, 8, OUTCOME_PASS}, {14, 6, OUTCOME_FAIL}, {2, 2, OUTCOME_PASS},
        {2, 4, OUTCOME_PASS},   {2, 6, OUTCOME_FAIL},  {6, 6, OUTCOME_PASS},  {6, 8, OUTCOME_FAIL},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct call_list *wanted = sprite_of(rows[i].wanted);
        struct call_list *drawn = sprite_of(rows[i].drawn);
        struct ref_config config = ref_default_config(1, 1);
        struct recording recording = {0};
        run_exact(&config, drawn, &recording);
        config.limits.min_sprite_size = 4;
        config.limits.max_sprite_size = 8;
        struct verdict verdict;
        judge_with_warning(&config, wanted, &recording, JUDGE_QUICKLY, &verdict);
        cr_expect_eq(verdict.outcome, rows[i].outcome, "row %zu", i);
        verdict_clear(&verdict);
        recording_clear(&recording);
        call_list_destroy(wanted);
        call_list_destroy(drawn);
    }
}
