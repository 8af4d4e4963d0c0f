#include "cases/kit/covering.h"
#include "cases/kit/primitives.h"
#include "cases/kit/probes.h"
#include "harness/tests/exact_digest.h"
#include "reference/reference.h"

#include <criterion/criterion.h>

enum { MOST_VALUES = 6 };

static bool first_two_differ(const int *row)
{
    return row[0] == COVERING_UNSET || row[0] != row[1];
}

static void expect_all_pairs(const int *sizes, int count, covering_rule *rule)
{
    bool met[8][8][MOST_VALUES][MOST_VALUES] = {0};
    for (struct covering pairs = covering_start(sizes, count, rule); covering_next(&pairs);)
        for (int a = 0; a < count; a++)
            for (int b = 0; b < count; b++)
                met[a][b][pairs.row[a]][pairs.row[b]] = true;
    for (int a = 0; a < count; a++)
        for (int b = a + 1; b < count; b++)
            for (int i = 0; i < sizes[a]; i++)
                for (int j = 0; j < sizes[b]; j++)
                    cr_assert_eq(met[a][b][i][j], !(rule && b == 1 && i == j));
}

Test(drawing_kit, a_covering_holds_every_allowed_pair_and_no_other)
{
    struct random random = {1};
    for (int round = 0; round < 40; round++) {
        int sizes[8];
        const int count = 2 + random_below(&random, 7);
        for (int i = 0; i < count; i++)
            sizes[i] = 2 + random_below(&random, MOST_VALUES - 1);
        expect_all_pairs(sizes, count, round % 2 ? first_two_differ : NULL);
    }
}

Test(drawing_kit, a_spelling_scales_colors_and_fixed_point_numbers_but_not_enums)
{
    struct call_list *list = call_list_create("spellings");
    append_spelled(list, "SecondaryColor", "3ubv", NUMBERS(1, 0.5, 0));
    append_spelled(list, "TexEnv", "x", NUMBERS(GL_TEXTURE_ENV, GL_RGB_SCALE, 2));
    append_spelled(list, "TexEnv", "x", NUMBERS(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD));
    append_spelled(list, "TexCoord", "2sv", NUMBERS(-3, 7));
    cr_expect_arr_eq(list->calls[0].args[0].data.bytes, ((GLubyte[]){255, 127, 0}), 3);
    cr_expect_eq(list->calls[1].args[2].i, 2 << 16);
    cr_expect_eq(list->calls[2].args[2].i, GL_ADD);
    cr_expect_arr_eq(list->calls[3].args[0].data.bytes, ((GLshort[]){-3, 7}), 4);
    cr_expect_not(can_express(REF_OP_TexCoord2i, NUMBERS(0.5, 1)));
    cr_expect_not(can_express(REF_OP_TexEnvf, NUMBERS(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, 1)));
    cr_expect_not(is_spelling_of(REF_OP_TexCoordPointer, "TexCoord"));
    call_list_destroy(list);
}

/* The caller destroys the context. The list is destroyed here. */
static struct ref_context *replay(struct call_list *list)
{
    struct ref_config config = ref_default_config(list->width, list->height);
    config.judging = true;
    struct ref_context *context = ref_create(&config);
    for (size_t i = 0; i < list->count; i++)
        ref_execute(context, &list->calls[i]);
    call_list_destroy(list);
    return context;
}

Test(drawing_kit, a_ladder_pins_lambda_on_every_target)
{
    FOR_EACH (target, texture_targets) {
        struct call_list *list = call_list_create("ladder");
        const struct texture texture = {.target = target->name, .mipmapped = true};
        use_pixel_coordinates(list);
        draw_ladder(list, whole_image(list), make_on_unit(list, 0, &texture),
                    (struct ladder){.first = 0, .last = 1.5f, .axis = target->dimensions - 1});
        struct ref_context *context = replay(list);
        for (int rung = 0; rung < 16; rung++) {
            struct ref_pixel_trace trace;
            ref_trace_pixel(context, 1, 2 * rung, &trace);
            cr_assert_eq(trace.sample_count, 1);
            cr_expect_float_eq(trace.samples[0].lambda, 0.1f * (float)rung, 0.01f);
        }
        ref_destroy(context);
    }
}

Test(drawing_kit, show_levels_shows_each_texel_of_a_chain_once)
{
    FOR_EACH (target, texture_targets) {
        struct call_list *list = call_list_create("levels");
        const struct texture texture =
            texture_with_defaults(&(struct texture){.target = target->name, .mipmapped = true});
        const int levels = texture_level_count(&texture);
        use_pixel_coordinates(list);
        show_levels(list, whole_image(list), make_on_unit(list, 0, &texture), 0, levels - 1);
        struct ref_context *context = replay(list);

        int shown[5][6][8][4][16] = {0}; /* by level, face and place */
        int missing = 0;
        for (int level = 0; level < levels; level++) {
            int size[3];
            texture_level_size(&texture, level, size);
            missing += target->face_count * size[0] * size[1] * size[2];
        }
        for (int i = 0; i < DEFAULT_IMAGE_SIZE * DEFAULT_IMAGE_SIZE; i++) {
            struct ref_pixel_trace trace;
            ref_trace_pixel(context, i % DEFAULT_IMAGE_SIZE, i / DEFAULT_IMAGE_SIZE, &trace);
            if (!trace.drawn)
                continue;
            const struct ref_sample_trace *sample = &trace.samples[0];
            const int *at = sample->texels[0].at;
            const GLenum face = sample->target - target_face(target->name, 0);
            cr_assert_eq(shown[sample->level][face][at[2]][at[1]][at[0]]++, 0);
            missing--;
        }
        cr_expect_eq(missing, 0, "%s", target->label);
        ref_destroy(context);
    }
}

/* SUBMISSION_COUNT stands for Begin and End. */
static uint64_t digest_of_form(enum form form, enum submission submission)
{
    struct call_list *list = call_list_create("form");
    const struct mapping coordinates = map_overview(GL_TEXTURE_2D, 0);
    const struct mapping colors = color_gradient(0);
    const struct quad quad = {whole_image(list), {NULL, &coordinates}, &colors};
    use_pixel_coordinates(list);
    make_on_unit(list, 1, &(struct texture){0});
    size_form(list, &quad, form);
    if (submission == SUBMISSION_COUNT)
        draw_form(list, &quad, form);
    else
        draw_form_arrays(list, &quad, form, submission);
    gl_CheckImage(list);

    const uint64_t digest = exact_digest(list);
    call_list_destroy(list);
    return digest;
}

Test(drawing_kit, a_form_looks_the_same_from_arrays)
{
    for (enum form form = FORM_POINTS; form <= FORM_POLYGON; form++) {
        const uint64_t immediate = digest_of_form(form, SUBMISSION_COUNT);
        cr_expect_neq(immediate, digest_of_form(form ? form - 1 : FORM_POLYGON, SUBMISSION_COUNT));
        for (enum submission submission = 0; submission < SUBMISSION_COUNT; submission++)
            cr_expect_eq(digest_of_form(form, submission), immediate, "%s by %s", form_label(form),
                         submission_label(submission));
    }
}
