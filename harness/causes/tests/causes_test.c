#include "harness/causes/causes.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "harness/causes/presupposed.h"
#include "harness/causes/situations.h"
#include "harness/tests/samples.h"

static const GLenum wraps[] = {GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
static const GLenum filters[] = {GL_NEAREST, GL_LINEAR};
static const GLenum formats[] = {GL_RGBA8, GL_RGB5, GL_ALPHA8, GL_LUMINANCE8, GL_RGB8, GL_RGBA4};
enum { CASE_COUNT = 4 * 4 * 2 * 2 * 6 };

static struct texture texture_of(size_t index)
{
    return (struct texture){.wrap = {wraps[index % 4], wraps[index / 4 % 4]},
                            .min_filter = filters[index / 16 % 2],
                            .mag_filter = filters[index / 32 % 2],
                            .internal_format = formats[index / 64]};
}

static struct call_list *make_case(void *user, size_t index)
{
    ++*(size_t *)user;
    const struct texture texture = texture_of(index);
    return sample_case(&texture);
}

typedef struct case_outcome driver_model(struct texture texture);

static struct causes find_once(const struct case_outcome *outcomes, size_t count, case_maker *make,
                               variant_test *try_variant, void *user)
{
    struct case_study study = {count, make, user};
    const struct causes causes = causes_find(&study, outcomes, try_variant);
    case_study_clear(&study);
    return causes;
}

static struct causes causes_of(driver_model *driver, size_t *build_count)
{
    struct case_outcome outcomes[CASE_COUNT];
    for (size_t i = 0; i < CASE_COUNT; i++) {
        outcomes[i] = driver(texture_of(i));
        outcomes[i].call_index = SIZE_MAX;
    }
    return find_once(outcomes, CASE_COUNT, make_case, NULL, build_count);
}

static struct case_outcome fails_if(bool condition)
{
    return (struct case_outcome){condition ? CASE_FAILED : CASE_PASSED};
}

static bool has_mixed_clamp(struct texture texture)
{
    return texture.wrap[0] == GL_CLAMP && texture.min_filter == GL_LINEAR &&
           texture.mag_filter == GL_NEAREST;
}

static struct case_outcome three_bugs(struct texture texture)
{
    if (texture.wrap[1] == GL_MIRRORED_REPEAT && texture.internal_format == GL_RGBA4 &&
        !has_mixed_clamp(texture))
        return (struct case_outcome){CASE_CRASHED};
    return fails_if(texture.internal_format == GL_RGB5 || has_mixed_clamp(texture));
}

Test(causes, name_each_bug_by_the_least_state)
{
    struct causes causes = causes_of(three_bugs, &(size_t){0});
    cr_assert_eq(causes.count, 3);
    cr_expect_str_eq(causes.items[0].line, "internal format RGB5: 64 of 64 fail");
    cr_expect_str_eq(causes.items[1].line,
                     "WRAP_S = CLAMP with min LINEAR and mag NEAREST: 20 of 20 fail");
    cr_expect_str_eq(causes.items[2].line,
                     "WRAP_T = MIRRORED_REPEAT with internal format RGBA4: 15 of 15 crash or hang");
    for (size_t i = 0; i < causes.items[1].member_count; i++)
        cr_expect(has_mixed_clamp(texture_of(causes.items[1].members[i])));
    const struct texture simplest = texture_of(causes.items[0].simplest);
    cr_expect(simplest.wrap[0] == GL_REPEAT && simplest.wrap[1] == GL_REPEAT);
    causes_clear(&causes);
}

static struct case_outcome two_faces_of_a_quirk(struct texture texture)
{
    const bool fails = texture.wrap[0] == GL_CLAMP || texture.wrap[1] == GL_MIRRORED_REPEAT;
    return (struct case_outcome){fails ? CASE_FAILED : CASE_PASSED, .quirks = fails};
}

Test(causes, keep_what_a_quirk_explains_together)
{
    struct causes causes = causes_of(two_faces_of_a_quirk, &(size_t){0});
    cr_assert_eq(causes.count, 1);
    cr_expect_str_eq(causes.items[0].state, quirk_description(0));
    causes_clear(&causes);
}

static struct case_outcome correct(struct texture texture)
{
    (void)texture;
    return fails_if(false);
}

static struct case_outcome hopeless(struct texture texture)
{
    (void)texture;
    return fails_if(true);
}

Test(causes, cope_with_no_failure_and_with_no_pass)
{
    size_t build_count = 0;
    cr_expect_eq(causes_of(correct, &build_count).count, 0);
    cr_expect_eq(build_count, 0);
    struct causes causes = causes_of(hopeless, &build_count);
    cr_assert_eq(causes.count, 1);
    cr_expect_eq(causes.items[0].member_count, CASE_COUNT);
    cr_expect_eq(build_count, CASE_COUNT);
    causes_clear(&causes);
}

Test(causes, give_every_failure_exactly_one_cause_whatever_fails)
{
    struct random random = {1};
    for (int round = 1; round <= 6; round++) {
        struct case_outcome outcomes[CASE_COUNT] = {0};
        int memberships[CASE_COUNT] = {0};
        for (size_t i = 0; i < CASE_COUNT; i++) {
            outcomes[i].standing = random_below(&random, round)
                                       ? CASE_PASSED
                                       : (enum case_standing)random_below(&random, 4);
            outcomes[i].call_index = (size_t)random_below(&random, 40);
            outcomes[i].quirks = (quirk_set)random_below(&random, 2);
            outcomes[i].symptom = outcomes[i].standing == CASE_CRASHED ? SYMPTOM_CRASH
                                  : random_below(&random, 3)           ? SYMPTOM_WRONG_PIXELS
                                                                       : SYMPTOM_WRONG_ANSWER;
        }
        struct causes causes = find_once(outcomes, CASE_COUNT, make_case, NULL, &(size_t){0});
        for (const struct cause *cause = causes.items; cause < causes.items + causes.count;
             cause++) {
            for (size_t i = 0; i < cause->member_count; i++) {
                memberships[cause->members[i]]++;
                cr_assert_eq(outcomes[cause->members[i]].quirks, cause->quirks);
                cr_assert_eq(outcomes[cause->members[i]].symptom, cause->symptom);
            }
            for (const struct cause *other = causes.items; other < cause; other++)
                cr_assert_str_neq(other->state, cause->state);
        }
        for (size_t i = 0; i < CASE_COUNT; i++)
            cr_assert_eq(memberships[i], outcomes[i].standing >= CASE_FAILED);
        causes_clear(&causes);
    }
}

Test(causes, are_the_same_from_a_study)
{
    struct random random = {2};
    struct case_study study = {CASE_COUNT, make_case, &(size_t){0}, .is_reused = true};
    for (int round = 0; round < 4; round++) {
        struct case_outcome outcomes[CASE_COUNT];
        for (size_t i = 0; i < CASE_COUNT; i++) {
            outcomes[i] = three_bugs(texture_of(i));
            outcomes[i].call_index = SIZE_MAX;
            if (random_below(&random, 12) < round)
                outcomes[i].standing = (enum case_standing)random_below(&random, 3);
        }
        struct causes direct = find_once(outcomes, CASE_COUNT, make_case, NULL, &(size_t){0});
        struct causes studied = causes_find(&study, outcomes, NULL);
        cr_assert_eq(studied.count, direct.count);
        cr_assert_gt(direct.count, 0);
        for (size_t i = 0; i < direct.count; i++)
            cr_expect_str_eq(studied.items[i].line, direct.items[i].line);
        causes_clear(&direct);
        causes_clear(&studied);
    }
    case_study_clear(&study);
}

/* Every case asks the same question, or makes the same mistake, last of all. */
static struct call_list *make_ending(void *user, size_t index)
{
    const struct texture texture = texture_of(index);
    struct call_list *list = call_list_create("ending");
    make_texture(list, &texture);
    if (*(const bool *)user) {
        gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, -1);
        gl_GetError(list);
    } else {
        gl_GetTexParameteriv(list, GL_TEXTURE_2D, GL_TEXTURE_WRAP_T);
    }
    return list;
}

static void expect_ending(bool is_mistake, const char *line)
{
    struct case_outcome outcomes[CASE_COUNT];
    for (size_t i = 0; i < CASE_COUNT; i++) {
        struct call_list *list = make_ending(&is_mistake, i);
        outcomes[i] = fails_if(texture_of(i).internal_format == GL_RGB5);
        outcomes[i].call_index = list->count - 1;
        call_list_destroy(list);
    }
    struct causes causes = find_once(outcomes, CASE_COUNT, make_ending, NULL, &is_mistake);
    cr_assert_eq(causes.count, 1);
    cr_expect_str_eq(causes.items[0].line, line);
    causes_clear(&causes);
}

Test(causes, name_the_wrong_answer_though_passing_cases_ask_too)
{
    expect_ending(false, "the answer of GetTexParameteriv(TEXTURE_WRAP_T) with internal format "
                         "RGB5: 64 of 64 fail");
    expect_ending(true, "GetError after TexParameteri(TEXTURE_BASE_LEVEL) with internal format "
                        "RGB5: 64 of 64 fail");
}

/* Between two draws, odd cases set WRAP_S again and even ones WRAP_T. */
static struct call_list *make_sequence(void *user, size_t index)
{
    (void)user;
    struct texture texture = texture_of(index / 2);
    struct call_list *list = sample_case(&texture);
    gl_TexParameteri(list, GL_TEXTURE_2D, index % 2 ? GL_TEXTURE_WRAP_S : GL_TEXTURE_WRAP_T,
                     (GLint)texture.wrap[index % 2 == 0]);
    draw_past_edges(list);
    gl_CheckImage(list);
    return list;
}

Test(causes, name_a_call_between_draws)
{
    struct case_outcome outcomes[64];
    for (size_t i = 0; i < COUNT_OF(outcomes); i++) {
        struct call_list *list = make_sequence(NULL, i);
        outcomes[i] = (struct case_outcome){i % 2 ? CASE_FAILED : CASE_PASSED, list->count - 1};
        call_list_destroy(list);
    }
    struct causes causes = find_once(outcomes, COUNT_OF(outcomes), make_sequence, NULL, NULL);
    cr_assert_eq(causes.count, 1);
    cr_expect_str_eq(causes.items[0].line,
                     "TexParameteri(TEXTURE_WRAP_S) between draws: 32 of 32 fail");
    causes_clear(&causes);
}

/* Two textures, of which bits of the index choose the filters. The second takes the first one's
 * place for another draw, or if `user` says so joins it on unit 1. */
static struct call_list *make_pair(void *user, size_t index)
{
    struct call_list *list = call_list_create("pair");
    for (size_t i = 0; i < 2; i++) {
        if (*(const bool *)user)
            gl_ActiveTexture(list, GL_TEXTURE0 + (GLenum)i);
        make_texture(list, &(struct texture){.mag_filter = filters[index >> i & 1],
                                             .wrap = {wraps[index / 4 % 4], wraps[index / 16]}});
        if (i == 1 || !*(const bool *)user)
            draw_past_edges(list);
    }
    gl_CheckImage(list);
    return list;
}

static void expect_of_unlike_filters(bool on_two_units, const char *line)
{
    struct case_outcome outcomes[64];
    for (size_t i = 0; i < COUNT_OF(outcomes); i++) {
        outcomes[i] = fails_if(i % 2 != i / 2 % 2);
        outcomes[i].call_index = SIZE_MAX;
    }
    struct causes causes = find_once(outcomes, COUNT_OF(outcomes), make_pair, NULL, &on_two_units);
    cr_assert_eq(causes.count, 1);
    cr_expect_str_eq(causes.items[0].line, line);
    causes_clear(&causes);
}

Test(causes, name_a_setting_that_differs_from_the_draw_before_or_between_units)
{
    expect_of_unlike_filters(false, "MAG_FILTER changed between draws: 32 of 32 fail");
    expect_of_unlike_filters(true, "MAG_FILTER unlike the first unit's: 32 of 32 fail");
}

Test(causes, leave_out_what_a_setting_presupposes)
{
    const fact depth = make_fact(FACT_ARGUMENT, ARGUMENT_BASE_FORMAT, 0, GL_DEPTH_COMPONENT);
    const fact mode = make_fact(FACT_SETTING, GL_DEPTH_TEXTURE_MODE, SCOPE_PLAIN, GL_ALPHA);
    const fact clamp = make_fact(FACT_SETTING, GL_TEXTURE_WRAP_S, SCOPE_PLAIN, GL_CLAMP);
    fact facts[] = {depth, mode};
    cr_expect(drop_presupposed_facts(facts, 2) == 1 && facts[0] == mode);
    cr_expect_eq(drop_presupposed_facts((fact[]){depth, clamp}, 2), 2);
}

static struct call_list *make_case_in_any_thread(void *user, size_t index)
{
    (void)user;
    return make_case(&(size_t){0}, index);
}

Test(causes, are_the_same_with_helpers)
{
    struct case_outcome outcomes[CASE_COUNT];
    for (size_t i = 0; i < CASE_COUNT; i++) {
        outcomes[i] = fails_if(texture_of(i).internal_format == GL_RGB5 && i % 7);
        outcomes[i].call_index = SIZE_MAX;
    }
    struct case_study study = {CASE_COUNT, make_case_in_any_thread, .helpers = 2};
    struct causes causes = causes_find(&study, outcomes, NULL);
    cr_assert_eq(causes.count, 1);
    cr_expect_str_eq(causes.items[0].line, "internal format RGB5: 55 of 64 fail");
    causes_clear(&causes);
    case_study_clear(&study);
}

static struct case_outcome one_state_three_symptoms(struct texture texture)
{
    struct case_outcome outcome = fails_if(texture.wrap[0] == GL_CLAMP);
    outcome.symptom = texture.internal_format == GL_ALPHA8 ? SYMPTOM_WRONG_ALPHA : SYMPTOM_SHIFTED;
    if (outcome.symptom == SYMPTOM_SHIFTED)
        outcome.diagnosis = texture.wrap[1] == GL_REPEAT ? "shifted up" : "shifted left";
    if (texture.wrap[0] == GL_CLAMP_TO_EDGE && texture.internal_format == GL_RGB5)
        return (struct case_outcome){CASE_CRASHED, .symptom = SYMPTOM_CRASH};
    return outcome;
}

Test(causes, have_one_symptom_each_and_a_usual_example_with_crashes_first)
{
    struct causes causes = causes_of(one_state_three_symptoms, &(size_t){0});
    cr_assert_eq(causes.count, 3);
    cr_expect_str_eq(causes.items[0].state,
                     "a crash (WRAP_S = CLAMP_TO_EDGE with internal format RGB5)");
    cr_expect_str_eq(causes.items[1].line, "WRAP_S = CLAMP (shifted left): 80 of 80 fail");
    cr_expect_str_eq(causes.items[2].line, "WRAP_S = CLAMP (wrong only in alpha): 16 of 16 fail");
    cr_expect_neq(texture_of(causes.items[1].simplest).wrap[1], GL_REPEAT);
    causes_clear(&causes);
}

/* The cases with the faulty format all have mirrored wrapping too, and no other has either. */
static struct call_list *make_confounded(void *user, size_t index)
{
    (void)user;
    return sample_case(&(struct texture){.wrap = {index % 2 ? GL_MIRRORED_REPEAT : GL_REPEAT},
                                         .internal_format = index % 2 ? GL_RGB5 : GL_RGBA8});
}

static enum variant_result has_faulty_format(void *trials, size_t index,
                                             const struct call_list *variant)
{
    (void)index;
    ++*(size_t *)trials;
    for (size_t i = 0; i < variant->count; i++)
        if (variant->calls[i].op == REF_OP_TexImage2D && variant->calls[i].args[2].u == GL_RGB5)
            return VARIANT_FAILS_ALIKE;
    return VARIANT_DIFFERS;
}

Test(causes, drop_a_fact_that_the_driver_refutes)
{
    struct case_outcome outcomes[16];
    for (size_t i = 0; i < COUNT_OF(outcomes); i++)
        outcomes[i] = (struct case_outcome){i % 2 ? CASE_FAILED : CASE_PASSED, SIZE_MAX};
    size_t trials = 0;
    struct causes guessed = find_once(outcomes, 16, make_confounded, NULL, NULL);
    struct causes checked = find_once(outcomes, 16, make_confounded, has_faulty_format, &trials);
    cr_expect_str_eq(guessed.items[0].state, "WRAP_S = MIRRORED_REPEAT");
    cr_expect_str_eq(checked.items[0].state, "internal format RGB5");
    cr_expect_eq(trials, 2);
    causes_clear(&guessed);
    causes_clear(&checked);
}

static void gather_facts(void *all, const struct fact_list *situation)
{
    fact_list_add_all(all, situation);
}

static bool has_fact(const struct fact_list *facts, const char *wanted)
{
    bool found = false;
    for (size_t i = 0; i < facts->count && !found; i++) {
        char *text = facts_describe(&facts->items[i], 1);
        found = strcmp(text, wanted) == 0;
        free(text);
    }
    return found;
}

Test(causes, know_attachments_list_names_arrays_and_polygon_modes)
{
    static const char *const wanted[] = {
        "an attached level above 0", "an attached face TEXTURE_CUBE_MAP_NEGATIVE_Y",
        "CallLists of type 2_BYTES", "NORMAL_ARRAY changed between draws",
        "POLYGON_MODE = LINE",       "DEPTH_FUNC = GREATER"};
    struct call_list *list = call_list_create("user.test");
    gl_Rectf(list, 0, 0, 1, 1);
    gl_FramebufferTexture2D(list, GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                            GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 1, 2);
    gl_CallLists(list, 1, GL_2_BYTES, call_list_data(list, 2));
    gl_DisableClientState(list, GL_NORMAL_ARRAY);
    gl_PolygonMode(list, GL_FRONT_AND_BACK, GL_LINE);
    gl_DepthFunc(list, GL_GREATER);
    gl_Rectf(list, 0, 0, 1, 1);
    struct fact_list facts = {0};
    visit_situations(list, SIZE_MAX, gather_facts, &facts);
    for (size_t i = 0; i < COUNT_OF(wanted); i++)
        cr_expect(has_fact(&facts, wanted[i]), "%s", wanted[i]);
    cr_expect_not(has_fact(&facts, "an attached layer above 0"));
    fact_list_clear(&facts);
    call_list_destroy(list);
}
