/* The verdict rejects bent images and accepts legal ones. */
#include <criterion/criterion.h>
#include <string.h>

#include "harness/verdict/exact.h"
#include "harness/verdict/profile.h"
#include "harness/verdict/verdict.h"

struct picture {
    GLint filter;
    float s_span, t_span; /* over 32 pixels, of a 16x16 texture */
    float shift;          /* in texels */
    float bias;
};

static struct call_list *build(struct picture picture)
{
    struct call_list *list = call_list_create("verdict.test");
    for (int level = 0; level < 5; level++) {
        const int size = 16 >> level;
        const struct ref_data data = call_list_data(list, 4 * (size_t)size * (size_t)size);
        for (size_t i = 0; i < data.size; i++)
            ((uint8_t *)data.bytes)[i] = (uint8_t)random_below(&list->random, 256);
        gl_TexImage2D(list, GL_TEXTURE_2D, level, GL_RGBA, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                      data);
    }
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, picture.filter);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER,
                     picture.filter == GL_NEAREST ? GL_NEAREST : GL_LINEAR);
    gl_TexParameterf(list, GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, picture.bias);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    gl_Enable(list, GL_TEXTURE_2D);
    gl_Begin(list, GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        gl_TexCoord2f(list, picture.shift / 16 + (i & 1 ? picture.s_span : 0),
                      i & 2 ? picture.t_span : 0);
        gl_Vertex2i(list, i & 1 ? 1 : -1, i & 2 ? 1 : -1);
    }
    gl_End(list);
    gl_CheckImage(list);
    return list;
}

typedef void image_bender(uint8_t *pixels);

/* The verdict on `asked` for a driver that draws `drawn` with these choices. */
static struct verdict trial(struct picture asked, struct picture drawn, struct ref_choices choices,
                            image_bender *bend, enum profile_id profile)
{
    struct ref_config config = ref_default_config(1, 1);
    struct call_list *list = build(drawn);
    struct recording recording = {0};
    config.choices = choices;
    run_exact(&config, list, &recording);
    if (bend)
        bend(recording.observations[0].bytes);
    call_list_destroy(list);

    list = build(asked);
    config = ref_default_config(1, 1);
    config.precision = profile_precision(profile);
    struct verdict verdict;
    judge_with_warning(&config, list, &recording, JUDGE_WITH_EVIDENCE, &verdict);
    verdict_clear(&verdict);
    recording_clear(&recording);
    call_list_destroy(list);
    return verdict;
}

static const struct ref_choices exact;
static const struct picture bilinear = {GL_LINEAR, 0.71f, 0.83f};

static enum outcome with_choices(struct picture picture, struct ref_choices choices,
                                 enum profile_id profile)
{
    return trial(picture, picture, choices, NULL, profile).outcome;
}

static void bend_one_pixel(uint8_t *pixels)
{
    pixels[4 * (32 * 7 + 5) + 1] ^= 0x80;
}

static void swap_red_and_blue(uint8_t *pixels)
{
    for (int i = 0; i < 4 * 32 * 32; i += 4) {
        const uint8_t red = pixels[i];
        pixels[i] = pixels[i + 2];
        pixels[i + 2] = red;
    }
}

/* Red from the right-hand neighbour, which shows the other of two legal texels. */
static void mix_two_candidates(uint8_t *pixels)
{
    pixels[4 * (32 * 9)] = pixels[4 * (32 * 9 + 31)];
}

Test(verdict, one_wrong_pixel_is_found_and_explained)
{
    const struct verdict verdict =
        trial(bilinear, bilinear, exact, bend_one_pixel, PROFILE_DEFAULT);
    cr_expect_eq(verdict.outcome, OUTCOME_FAIL);
    cr_expect_eq(verdict.illegal_pixels, 1);
    cr_expect_eq(verdict.symptom, SYMPTOM_WRONG_PIXELS);
    cr_expect_str_empty(verdict.section);
    cr_expect(strstr(verdict.details, "pixel (5, 7): observed") &&
                  strstr(verdict.details, "texel [1, 2]"),
              "%s", verdict.details);
}

Test(verdict, swapped_channels_a_quarter_texel_and_the_wrong_level_fail)
{
    cr_expect_eq(trial(bilinear, bilinear, exact, swap_red_and_blue, PROFILE_DEFAULT).outcome,
                 OUTCOME_FAIL);
    struct picture shifted = bilinear;
    shifted.shift = 0.25f;
    cr_expect_eq(trial(bilinear, shifted, exact, NULL, PROFILE_DEFAULT).outcome, OUTCOME_FAIL);
    for (GLint filter = GL_NEAREST_MIPMAP_NEAREST; filter <= GL_LINEAR_MIPMAP_LINEAR; filter++) {
        const struct picture minified = {filter, 8, 0};
        const struct picture one_level_up = {filter, 8, 0, .bias = 1};
        cr_expect_eq(trial(minified, one_level_up, exact, NULL, PROFILE_DEFAULT).outcome,
                     OUTCOME_FAIL);
    }
}

Test(verdict, either_texel_at_a_boundary_is_legal_but_not_a_mix)
{
    /* Every pixel centre lies on a boundary; pixel 0 is between texels 0 and 1, pixel 31 wraps. */
    const struct picture boundary = {GL_NEAREST, 2, 1, 0.5f};
    cr_expect_eq(
        with_choices(boundary, (struct ref_choices){.texel_offset = -0.001f}, PROFILE_DEFAULT),
        OUTCOME_PASS);
    cr_expect_eq(trial(boundary, boundary, exact, mix_two_candidates, PROFILE_DEFAULT).outcome,
                 OUTCOME_FAIL);
}

Test(verdict, weight_bits_pass_warn_or_fail_by_profile)
{
    const struct ref_choices six = {.weight_bits = 6};
    const struct ref_choices four = {.weight_bits = 4};
    cr_expect_eq(with_choices(bilinear, six, PROFILE_DEFAULT), OUTCOME_PASS);
    cr_expect_eq(with_choices(bilinear, six, PROFILE_STRICT), OUTCOME_FAIL);
    cr_expect_eq(with_choices(bilinear, four, PROFILE_DEFAULT), OUTCOME_WARN);
    cr_expect_eq(with_choices(bilinear, four, PROFILE_LOW), OUTCOME_PASS);
    const struct ref_choices three = {.weight_bits = 3};
    cr_expect_eq(with_choices(bilinear, three, PROFILE_LOW), OUTCOME_FAIL);
    cr_expect_eq(with_choices(bilinear, three, PROFILE_CTS_ES2), OUTCOME_PASS);
    cr_expect_eq(with_choices(bilinear, (struct ref_choices){.weight_bits = 2}, PROFILE_DEFAULT),
                 OUTCOME_FAIL);
}

Test(verdict, both_ends_of_the_rho_range_pass_on_random_mappings)
{
    struct random random = {1};
    for (int i = 0; i < 48; i++) {
        struct picture picture = {GL_NEAREST_MIPMAP_NEAREST + i % 4};
        picture.s_span = random_between(&random, 0.5f, 12);
        picture.t_span = random_between(&random, 0.5f, 12);
        const struct ref_choices choices = {i / 4 % 2 ? REF_RHO_LOWER_BOUND : REF_RHO_UPPER_BOUND,
                                            .truncate = i % 3 == 0, .weight_bits = 6};
        cr_expect_eq(with_choices(picture, choices, PROFILE_DEFAULT), OUTCOME_PASS, "mapping %d",
                     i);
    }
}
