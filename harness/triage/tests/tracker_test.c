#include <criterion/criterion.h>

#include "harness/fuzz/fuzz.h"
#include "harness/replay/recording.h"
#include "harness/triage/rewrite.h"
#include "harness/triage/tests/samples.h"
#include "harness/verdict/exact.h"

/* The reference, fed with the calls that the tracker says are carried out. */
struct twin {
    struct ref_context *context;
    size_t draw_count;
};

static void expect_same_unit(struct ref_context *gl, const struct gl_state *state, int unit)
{
    static const GLenum parameters[] = {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_WRAP_S,
                                        GL_TEXTURE_MAX_LOD, GL_TEXTURE_BASE_LEVEL};
    static const GLenum environment[] = {GL_TEXTURE_ENV_MODE, GL_COMBINE_ALPHA, GL_OPERAND2_RGB};
    GLfloat value;
    ref_glActiveTexture(gl, GL_TEXTURE0 + (GLenum)unit);
    for (size_t i = 0; i < COUNT_OF(environment); i++) {
        ref_glGetTexEnvfv(gl, GL_TEXTURE_ENV, environment[i], &value);
        cr_assert(value == settings_number(&state->units[unit].settings, environment[i]));
    }
    const struct tracked_texture *texture = state_enabled_texture(state, unit);
    if (!texture)
        return;
    cr_assert(ref_glIsEnabled(gl, texture->target) && texture_is_complete(texture));
    for (size_t i = 0; i < COUNT_OF(parameters); i++) {
        ref_glGetTexParameterfv(gl, texture->target, parameters[i], &value);
        cr_assert(value == settings_number(&texture->parameters, parameters[i]));
    }
    ref_glGetTexLevelParameterfv(gl, target_face(texture->target, 0),
                                 (GLint)settings_enum(&texture->parameters, GL_TEXTURE_BASE_LEVEL),
                                 GL_TEXTURE_WIDTH, &value);
    cr_assert((int)value == texture_base_image(texture)->size[0]);
}

static bool compare_at_draws(void *user, const struct step *step)
{
    struct twin *twin = user;
    const enum ref_op op = step->call->op;
    if (step_draws(step)) {
        GLint active;
        ref_glGetIntegerv(twin->context, GL_ACTIVE_TEXTURE, &active);
        cr_assert(active == GL_TEXTURE0 + state_active_unit(step->state));
        for (int unit = 0; unit < REF_MAX_UNITS; unit++)
            expect_same_unit(twin->context, step->state, unit);
        ref_glActiveTexture(twin->context, (GLenum)active);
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
    const struct ref_config config = ref_default_config(1, 1);
    for (size_t i = 0; i < suite_count(suite); i += 67) {
        struct call_list *list = suite_build(suite, i);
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
    *(GLenum *)user = settings_enum(&state_bound_texture(step->state, 0, GL_TEXTURE_2D)->parameters,
                                    GL_TEXTURE_WRAP_S);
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
    for (int unit = 0; unit < REF_MAX_UNITS && step_draws(step); unit++) {
        const struct tracked_texture *texture = state_enabled_texture(step->state, unit);
        if (texture)
            override_parameter(
                rewrite, step, unit, texture->target, GL_TEXTURE_MAG_FILTER,
                (GLfloat)settings_number(&texture->parameters, GL_TEXTURE_MAG_FILTER));
    }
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
