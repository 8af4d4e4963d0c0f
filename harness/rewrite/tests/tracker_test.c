#include <criterion/criterion.h>

#include "harness/fuzz/fuzz.h"
#include "harness/recording/recording.h"
#include "harness/rewrite/rewrite.h"
#include "harness/tests/exact_digest.h"
#include "harness/tests/samples.h"

/* A whole reference, fed with the calls that the tracker says are carried out. */
struct twin {
    struct ref_context *context;
    size_t draw_count;
};

static void expect_same_rows(const struct ref_context *whole, const struct ref_texture *texture)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (const struct ref_state *row = rows; row < rows + count; row++) {
        /* Only a whole reference reads the arrays that change these. */
        if (row->type == REF_VALUE_NONE || row->groups == GL_CURRENT_BIT ||
            row->setter == REF_OP_Materialfv)
            continue;
        const struct ref_value a = ref_state_value(whole, row, texture->unit, texture->target);
        const struct ref_value b =
            ref_state_value(texture->context, row, texture->unit, texture->target);
        for (int i = 0; i < row->count; i++)
            if (a.at[i] != b.at[i])
                cr_assert_fail("row 0x%X", row->name);
    }
}

static bool compare_at_draws(void *user, const struct step *step)
{
    struct twin *twin = user;
    const enum ref_op op = step->call->op;
    for (struct ref_texture texture = {0}; next_drawn_texture(step, &texture);) {
        const struct ref_texture whole = enabled_texture(twin->context, texture.unit);
        cr_assert(texture.complete && whole.complete && texture.serial == whole.serial);
        cr_assert_eq(texture_base_image(&texture).size[0], texture_base_image(&whole).size[0]);
        expect_same_rows(twin->context, &texture);
        twin->draw_count++;
    }
    if (step->executed && !call_is_observed(step->call) && op != REF_OP_NewList &&
        op != REF_OP_EndList && op != REF_OP_CallList)
        ref_execute(twin->context, step->call);
    return true;
}

Test(tracker, agrees_with_the_reference_at_each_draw_of_random_lists)
{
    struct suite *suite = fuzz_suite(7, 20000);
    for (size_t i = 0; i < suite_count(suite); i += 67) {
        struct call_list *list = suite_build(suite, i);
        const struct ref_config config = ref_default_config(list->width, list->height);
        struct twin twin = {ref_create(&config)};
        track_list(list, NULL, compare_at_draws, &twin);
        cr_assert_gt(twin.draw_count, 0);
        ref_destroy(twin.context);
        call_list_destroy(list);
    }
    suite_destroy(suite);
}

static bool note_wrap(void *user, const struct step *step)
{
    const struct ref_texture texture = ref_bound_texture(step->state, 0, GL_TEXTURE_2D);
    *(GLenum *)user = texture_enum(&texture, GL_TEXTURE_WRAP_S);
    return true;
}

static GLenum last_wrap(struct call_list *list)
{
    const struct ref_config config = ref_default_config(1, 1);
    GLenum wrap = 0;
    track_list(list, &config, note_wrap, &wrap);
    return wrap;
}

Test(tracker, follows_errors_lists_stacks_and_recycled_names)
{
    struct call_list *list = call_list_create("user.test");
    gl_BindTexture(list, GL_TEXTURE_2D, 3);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_LINEAR);
    gl_NewList(list, 1, GL_COMPILE);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl_CallList(list, 1);
    gl_EndList(list);
    cr_expect_eq(last_wrap(list), GL_CLAMP);
    gl_PushAttrib(list, GL_TEXTURE_BIT);
    gl_CallList(list, 1);
    cr_expect_eq(last_wrap(list), GL_CLAMP_TO_EDGE);
    gl_PopAttrib(list);
    cr_expect_eq(last_wrap(list), GL_CLAMP);
    gl_DeleteTextures(list, 1, (GLuint[]){3});
    gl_BindTexture(list, GL_TEXTURE_2D, 3);
    cr_expect_eq(last_wrap(list), GL_REPEAT);
    call_list_destroy(list);
}

static enum rewrite_action override_with_the_same(struct rewrite *rewrite, const struct step *step)
{
    for (struct ref_texture texture = {0}; next_drawn_texture(step, &texture);)
        override_parameter(rewrite, step, &texture, GL_TEXTURE_MAG_FILTER,
                           texture_number(&texture, GL_TEXTURE_MAG_FILTER));
    return KEEP_CALL;
}

Test(rewrite, inlining_and_idle_overrides_change_no_result)
{
    struct suite *suite = fuzz_suite(8, 10000);
    size_t inlined_count = 0;
    for (size_t i = 0; i < suite_count(suite); i += 67) {
        struct call_list *list = suite_build(suite, i);
        struct call_list *inlined = inline_display_lists(list);
        struct call_list *overridden =
            rewrite_list(inlined ? inlined : list, NULL, override_with_the_same, NULL);
        inlined_count += inlined != NULL;
        if (overridden)
            cr_assert_eq(exact_digest(overridden), exact_digest(list), "%s", list->name);
        call_list_destroy(overridden);
        call_list_destroy(inlined);
        call_list_destroy(list);
    }
    cr_expect_gt(inlined_count, 5);
    suite_destroy(suite);
}
