/* Whole frames: many draws under the per-fragment operations, judged from check to check. */
#include <criterion/criterion.h>

#include "harness/reduce/expectations.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"

static struct call_list *open_frame(uint64_t seed)
{
    struct call_list *list = call_list_create("verdict.frame");
    list->random.state = seed;
    list->width = 21;
    list->height = 18;
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, seed % 2 ? GL_NEAREST : GL_LINEAR);
    gl_Enable(list, GL_TEXTURE_2D);
    return list;
}

/* A triangle over most of the image, with a texture of its own. */
static void draw_layer(struct call_list *list)
{
    const struct ref_data texels = call_list_data(list, 64);
    for (size_t i = 0; i < texels.size; i++)
        ((uint8_t *)texels.bytes)[i] = (uint8_t)random_below(&list->random, 256);
    gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    gl_Begin(list, GL_TRIANGLES);
    for (int i = 0; i < 3; i++) {
        float r[3];
        random_values(&list->random, -0.9f, 0.9f, r, 3);
        gl_TexCoord2f(list, r[0], r[1]);
        gl_Vertex3f(list, i == 1 ? 1 : -1, i == 2 ? 1 : -1, r[2]);
    }
    gl_End(list);
}

static enum outcome outcome_of(const struct ref_config *config, const struct call_list *list,
                               const struct recording *recording)
{
    struct verdict verdict;
    judge(config, list, recording, JUDGE_QUICKLY, &verdict);
    return verdict.outcome;
}

Test(frames, after_eight_checked_layers_a_fault_of_four_steps_in_the_last_is_caught)
{
    enum { LAYERS = 8 };
    struct call_list *list = open_frame(1);
    gl_Enable(list, GL_BLEND);
    gl_BlendFunc(list, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int i = 0; i < LAYERS; i++) {
        draw_layer(list);
        gl_CheckImage(list);
    }
    const struct ref_config config = ref_default_config(1, 1);
    struct ref_config driver = config;
    driver.choices.byte_blending = true;
    struct recording recording = {0};
    run_exact(&driver, list, &recording);
    cr_expect_eq(outcome_of(&config, list, &recording), OUTCOME_PASS);
    recording_clear(&recording);

    run_exact(&config, list, &recording);
    uint8_t *last = recording.observations[LAYERS - 1].bytes;
    int caught = 0;
    for (int i = 0; i < 32; i++) { /* one channel of one pixel at a time */
        uint8_t *byte = &last[4 * (2 * list->width + 1) + i];
        const uint8_t right = *byte;
        *byte = (uint8_t)(right + (i % 3 ? 4 : -4));
        caught += outcome_of(&config, list, &recording) == OUTCOME_FAIL;
        *byte = right;
    }
    cr_expect_geq(caught, 28, "%d", caught);
    recording_clear(&recording);
    call_list_destroy(list);
}

Test(frames, a_pixel_that_changes_between_checks_fails_and_can_be_shown_to)
{
    struct call_list *list = open_frame(0);
    draw_layer(list);
    gl_CheckImage(list);
    gl_CheckImage(list);
    const struct ref_config config = ref_default_config(1, 1);
    struct recording recording = {0};
    run_exact(&config, list, &recording);
    recording.observations[1].bytes[4 * (list->width + 1)] ^= 1;
    cr_expect_eq(outcome_of(&config, list, &recording), OUTCOME_FAIL);
    struct expectations shown = expect_failure(&config, list, &recording, list->count - 1);
    cr_assert_eq(shown.count, 1);
    cr_expect(shown.items[0].pixel.x == 1 && shown.items[0].pixel.y == 1);
    expectations_clear(&shown);
    recording_clear(&recording);
    call_list_destroy(list);
}

static bool switch_randomly(struct call_list *list, GLenum capability, int one_of)
{
    const bool on = one_in(&list->random, one_of);
    (on ? gl_Enable : gl_Disable)(list, capability);
    return on;
}

static void choose_tests(struct call_list *list)
{
    static const GLenum ops[] = {GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                                 GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    int n[12];
    for (size_t i = 0; i < COUNT_OF(n); i++)
        n[i] = random_below(&list->random, 8);
    switch_randomly(list, GL_SCISSOR_TEST, 4);
    switch_randomly(list, GL_ALPHA_TEST, 3);
    switch_randomly(list, GL_STENCIL_TEST, 2);
    switch_randomly(list, GL_DEPTH_TEST, 2);
    gl_Scissor(list, n[0] - 2, n[1], 9 + n[2], 9);
    gl_AlphaFunc(list, GL_NEVER + (GLenum)n[3], (float)n[4] / 8);
    gl_StencilFunc(list, GL_NEVER + (GLenum)n[5], n[6] / 2, n[7] ? 0xFF : 1);
    gl_StencilOp(list, ops[n[8]], ops[n[9]], ops[n[10]]);
    gl_DepthFunc(list, n[11] % 2 ? GL_LESS : GL_GEQUAL);
}

static void choose_mixing(struct call_list *list)
{
    static const GLenum factors[] = {GL_ZERO,           GL_ONE,
                                     GL_SRC_COLOR,      GL_ONE_MINUS_SRC_COLOR,
                                     GL_DST_COLOR,      GL_ONE_MINUS_DST_COLOR,
                                     GL_SRC_ALPHA,      GL_ONE_MINUS_SRC_ALPHA,
                                     GL_DST_ALPHA,      GL_ONE_MINUS_DST_ALPHA,
                                     GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_ALPHA};
    static const GLenum equations[] = {
        GL_FUNC_ADD, GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX};
    struct random *random = &list->random;
    GLenum chosen[6];
    for (int i = 0; i < 6; i++)
        chosen[i] = i < 4 ? PICK(random, factors) : PICK(random, equations);
    float color[4];
    random_values(random, 0, 1, color, 4);
    if (!switch_randomly(list, GL_COLOR_LOGIC_OP, 6))
        gl_Enable(list, GL_BLEND);
    else
        gl_LogicOp(list, GL_CLEAR + (GLenum)random_below(random, 16));
    if (one_in(random, 5))
        gl_Disable(list, GL_BLEND);
    gl_BlendFuncSeparate(list, one_in(random, 12) ? GL_SRC_ALPHA_SATURATE : chosen[0], chosen[1],
                         chosen[2], chosen[3]);
    gl_BlendEquationSeparate(list, chosen[4], chosen[5]);
    gl_BlendColor(list, color[0], color[1], color[2], color[3]);
    gl_ClearColor(list, color[3], color[2], color[1], color[0]);
    const int mask = one_in(random, 4) ? random_below(random, 16) : 15;
    gl_ColorMask(list, mask & 1, mask >> 1 & 1, mask >> 2 & 1, mask >> 3 & 1);
}

static struct call_list *random_frame(uint64_t seed)
{
    struct call_list *list = open_frame(seed);
    for (int i = 0; i < 8; i++) {
        choose_tests(list);
        choose_mixing(list);
        if (one_in(&list->random, 6))
            gl_Clear(list,
                     i % 2 ? GL_COLOR_BUFFER_BIT : GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        draw_layer(list);
        if (i == 7 || one_in(&list->random, 3))
            gl_CheckImage(list);
    }
    return list;
}

Test(frames, a_driver_that_rounds_otherwise_passes_random_frames)
{
    static const struct ref_choices choices[] = {
        {.byte_blending = true},
        {.truncate = true, .texel_offset = 1.0f / 2048},
        {.byte_blending = true, .truncate = true, .weight_bits = 6}};
    for (uint64_t seed = 0; seed < 60; seed++) {
        struct call_list *list = random_frame(seed);
        struct ref_config config = ref_default_config(1, 1);
        config.limits.color_bits[3] = seed % 5 ? 8 : 0;
        struct ref_config driver = config;
        driver.choices = choices[seed % COUNT_OF(choices)];
        struct recording recording = {0};
        run_exact(&driver, list, &recording);
        cr_expect_eq(outcome_of(&config, list, &recording), OUTCOME_PASS, "seed %d", (int)seed);
        recording_clear(&recording);
        call_list_destroy(list);
    }
}

Test(frames, every_vector_width_draws_the_same_frames)
{
    for (uint64_t seed = 0; seed < 60; seed++) {
        struct call_list *list = random_frame(seed);
        struct ref_config config = ref_default_config(1, 1);
        uint64_t first = 0;
        for (config.vectors = REF_VECTORS_BASELINE; config.vectors <= REF_VECTORS_AVX512;
             config.vectors++) {
            if (!ref_vectors_available(config.vectors))
                continue;
            struct recording recording = {0};
            run_exact(&config, list, &recording);
            first = first ? first : recording_digest(&recording);
            cr_expect_eq(recording_digest(&recording), first, "seed %d", (int)seed);
            recording_clear(&recording);
        }
        call_list_destroy(list);
    }
}
