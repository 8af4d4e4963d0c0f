/* Each symptom, from a recording of the reference that really does the faulty thing. */
#include <criterion/criterion.h>
#include <string.h>

#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"

/* A quad in the middle of a blue image. All zero: 16x16 random texels, magnified linearly. */
struct scene {
    bool no_quad, no_texture, upside_down, mirrored, opaque, flat_checks;
    float shift[2]; /* in pixels */
    float span;     /* of s and t, less 1 */
    float bias;
    GLenum format, min_filter, wrap;
    bool bad_enable, asks;
};

static void upload(struct call_list *list, const struct scene *scene)
{
    for (int level = 0; level < 5; level++) {
        const int size = 16 >> level;
        const struct ref_data data = call_list_data(list, 4 * (size_t)size * (size_t)size);
        for (int i = 0; i < 4 * size * size; i++)
            ((uint8_t *)data.bytes)[i] =
                scene->flat_checks ? (uint8_t)((i / 4 % size / 8 + i / 4 / size / 8) % 2 * 200 + 20)
                                   : (uint8_t)random_below(&list->random, 256);
        gl_TexImage2D(list, GL_TEXTURE_2D, level, scene->opaque ? GL_RGB : GL_RGBA, size, size, 0,
                      scene->format ? scene->format : GL_RGBA, GL_UNSIGNED_BYTE, data);
    }
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                     scene->min_filter ? (GLint)scene->min_filter : GL_LINEAR_MIPMAP_NEAREST);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_WRAP_S,
                     scene->wrap ? (GLint)scene->wrap : GL_REPEAT);
    gl_TexParameterf(list, GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, scene->bias);
}

static struct call_list *build(struct scene scene)
{
    struct call_list *list = call_list_create("symptoms.test");
    gl_ClearColor(list, 0, 0, 1, 1);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    upload(list, &scene);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    if (!scene.no_texture)
        gl_Enable(list, scene.bad_enable ? GL_TEXTURE_WRAP_S : GL_TEXTURE_2D);
    gl_Translatef(list, scene.shift[0] / 16, scene.shift[1] / 16, 0);
    gl_Scalef(list, scene.mirrored ? -0.75F : 0.75F, scene.upside_down ? -0.75F : 0.75F, 1);
    gl_Begin(list, GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4 && !scene.no_quad; i++) {
        gl_Color3f(list, 0.25F * (float)i, 0.5F, 0.25F);
        gl_TexCoord2f(list, i & 1 ? 1 + scene.span : 0, i & 2 ? 1 + scene.span : 0);
        gl_Vertex2i(list, i & 1 ? 1 : -1, i & 2 ? 1 : -1);
    }
    gl_End(list);
    if (scene.asks)
        gl_GetTexParameteriv(list, GL_TEXTURE_2D, GL_TEXTURE_WRAP_S);
    gl_CheckImage(list);
    return list;
}

typedef void recording_bender(struct recording *recording);

static struct verdict verdict_on(struct scene asked, struct scene drawn, recording_bender *bend)
{
    const struct ref_config config = ref_default_config(1, 1);
    struct call_list *list = build(drawn);
    struct recording recording = {0};
    run_exact(&config, list, &recording);
    call_list_destroy(list);
    if (bend)
        bend(&recording);
    list = build(asked);
    struct verdict verdict;
    struct verdict cheaper;
    judge(&config, list, &recording, JUDGE_FULLY, &verdict);
    judge(&config, list, &recording, JUDGE_WITH_SYMPTOM, &cheaper);
    cr_expect_eq(verdict.outcome, OUTCOME_FAIL);
    cr_expect_eq(cheaper.symptom, verdict.symptom);
    cr_expect_str_eq(cheaper.diagnosis, verdict.diagnosis);
    recording_clear(&recording);
    call_list_destroy(list);
    return verdict;
}

static void expect_symptom(struct verdict verdict, const char *name, const char *diagnosis,
                           const char *section)
{
    cr_expect_str_eq(symptom_name(verdict.symptom), name, "%s: %s", name, verdict.summary);
    cr_expect_eq(symptom_named(name), verdict.symptom);
    cr_expect_str_eq(verdict.diagnosis, diagnosis, "%s, not %s", verdict.diagnosis, diagnosis);
    cr_expect_eq(strncmp(verdict.summary, diagnosis, strlen(diagnosis)), 0);
    cr_expect_str_eq(verdict.section, section, "%s cites %s", verdict.summary, verdict.section);
}

static const struct scene plain;

Test(symptoms, of_images)
{
    static const struct {
        struct scene drawn;
        const char *name, *diagnosis;
    } rows[] = {
        {{.no_quad = true}, "nothing-drawn", "nothing was drawn"},
        {{.no_texture = true}, "untextured", "it was drawn untextured"},
        {{.upside_down = true}, "flipped", "the image is upside down"},
        {{.mirrored = true}, "flipped", "the image is mirrored left to right"},
        {{.upside_down = true, .shift = {0.5F, 0.5F}},
         "flipped",
         "the image is upside down, and half a pixel off"},
        {{.shift = {-2, 1}}, "shifted", "the image is shifted 2 pixels left and 1 pixel up"},
        {{.shift = {0.5F, -0.5F}}, "shifted", "the image is shifted half a pixel right and down"},
        {{.opaque = true}, "wrong-alpha", "only alpha is wrong"},
        {{.shift = {0.25F, 0}}, "wrong-pixels", ""},
        {{.span = 0.3F}, "wrong-pixels", ""},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        expect_symptom(verdict_on(plain, rows[i].drawn, NULL), rows[i].name, rows[i].diagnosis, "");
}

Test(symptoms, a_swap_shows_in_the_texels_though_the_background_is_right)
{
    expect_symptom(verdict_on(plain, (struct scene){.format = GL_BGRA}, NULL), "channels-swapped",
                   "red and blue are swapped", "");
    expect_symptom(verdict_on(plain, (struct scene){.format = GL_ABGR_EXT}, NULL),
                   "channels-swapped", "the channels are in the order ABGR", "");
}

Test(symptoms, of_mipmaps)
{
    const struct scene minified = {.span = 4.5F};
    expect_symptom(verdict_on(minified, (struct scene){.span = 4.5F, .bias = 2}, NULL),
                   "wrong-level", "it was drawn from too coarse a mipmap level", "3.8.8");
    expect_symptom(
        verdict_on(minified, (struct scene){.span = 4.5F, .min_filter = GL_LINEAR}, NULL),
        "wrong-level", "it was drawn from the base level, where a mipmap was due", "3.8.8");
}

Test(symptoms, an_image_that_fits_several_theories_gets_none)
{
    expect_symptom(verdict_on((struct scene){.flat_checks = true},
                              (struct scene){.flat_checks = true, .mirrored = true}, NULL),
                   "wrong-pixels", "", "");
}

Test(symptoms, wrapping_is_cited_if_all_is_right_inside_the_texture)
{
    const struct scene asked = {.span = 1, .min_filter = GL_NEAREST};
    const struct scene drawn = {.span = 1, .min_filter = GL_NEAREST, .wrap = GL_MIRRORED_REPEAT};
    expect_symptom(verdict_on(asked, drawn, NULL), "wrong-pixels", "", "3.8.7");
}

static void write_nothing(struct recording *recording)
{
    memset(recording->observations[0].bytes, REF_UNWRITTEN, recording->observations[0].size);
}

static void raise_last(struct recording *recording)
{
    recording->observations[recording->count - 1].result = GL_INVALID_VALUE;
}

static void swallow_error(struct recording *recording)
{
    recording->observations[recording->count - 1].result = GL_NO_ERROR;
}

Test(symptoms, of_answers_and_errors)
{
    const struct scene asks = {.asks = true};
    const struct scene mistake = {.bad_enable = true};
    expect_symptom(verdict_on(plain, plain, write_nothing), "nothing-written",
                   "glReadPixels wrote nothing", "4.3.2");
    expect_symptom(verdict_on(asks, asks, write_nothing), "nothing-written",
                   "glGetTexParameteriv wrote nothing", "6.1");
    expect_symptom(verdict_on(asks, (struct scene){.asks = true, .wrap = GL_CLAMP}, NULL),
                   "wrong-answer", "", "6.1.3");
    expect_symptom(verdict_on(plain, plain, raise_last), "undue-error",
                   "a call raised INVALID_VALUE, which was not due", "2.5");
    expect_symptom(verdict_on(mistake, mistake, swallow_error), "wrong-error", "", "2.5");
}

Test(symptoms, an_error_behind_a_wrong_image_counts_unless_it_was_due)
{
    expect_symptom(verdict_on(plain, (struct scene){.bad_enable = true}, NULL), "undue-error",
                   "a call raised INVALID_ENUM, which was not due", "2.5");
    expect_symptom(verdict_on((struct scene){.bad_enable = true},
                              (struct scene){.bad_enable = true, .no_quad = true}, NULL),
                   "nothing-drawn", "nothing was drawn", "");
}

Test(symptoms, the_pixel_that_is_explained_is_off_the_diagonal)
{
    const struct verdict verdict = verdict_on(plain, (struct scene){.span = 0.3F}, NULL);
    cr_expect(!strstr(verdict.details, "other ranges"), "%s", verdict.details);
    cr_expect(!strstr(verdict.details, "0..0"), "%s", verdict.details);
}

Test(symptoms, no_border_colour_is_listed_under_clamp_to_edge)
{
    struct call_list *list = build((struct scene){.wrap = GL_CLAMP_TO_EDGE, .span = 0.25F});
    struct ref_config config = ref_default_config(list->width, list->height);
    config.judging = true;
    struct ref_context *context = ref_create(&config);
    for (size_t i = 0; i < list->count; i++)
        ref_execute(context, &list->calls[i]);
    struct ref_pixel_trace trace;
    ref_trace_pixel(context, 27, 10, &trace); /* s is 1.22 */
    cr_assert_eq(trace.samples[0].texel_count, 2);
    for (int i = 0; i < 2; i++)
        cr_expect(trace.samples[0].texels[i].at[0] == 15 &&
                  !trace.samples[0].texels[i].border_color);
    ref_destroy(context);
    call_list_destroy(list);
}
