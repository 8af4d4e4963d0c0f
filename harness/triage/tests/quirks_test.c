#include "harness/triage/quirks.h"

#include <criterion/criterion.h>
#include <string.h>

#include "harness/fuzz/fuzz.h"
#include "harness/report/tests/workspace.h"
#include "harness/triage/tests/samples.h"
#include "harness/verdict/exact.h"

static quirk_set named(const char *names)
{
    quirk_set set = 0;
    struct error error;
    cr_assert(quirks_parse(names, &set, &error), "%s", error.message);
    return set;
}

Test(quirks, names_survive_the_round_trip_and_unknown_ones_are_refused)
{
    char names[QUIRK_NAMES_SIZE];
    const quirk_set all = ((quirk_set)1 << quirk_count()) - 1;
    quirks_format(all, names);
    cr_expect_eq(named(names), all);
    quirk_set set = 0;
    struct error error;
    cr_expect_not(quirks_parse("border_stripped,border", &set, &error));
    cr_expect(strstr(error.message, "unknown quirk 'border'"));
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

Test(quirks, border_stripped_is_what_mesa_does, .init = workspace_enter, .fini = workspace_leave)
{
    const char *run = "GALLIUM_DRIVER=softpipe \"$TEXPROOF\" run 'borders.*' --shard 1/8 --jobs 1";
    ASSERT_EXITS(1, "%s --output plain", run);
    EXPECT_IN_FILE("output", "border_stripped");
    ASSERT_EXITS(0, "%s --output allowed --allow border_stripped", run);
}
