#include "harness/fuzz/fuzz.h"

#include "harness/run/tests/run_fixture.h"
#include "harness/tests/exact_digest.h"
#include "harness/tests/samples.h"

Test(fuzz, lists_are_legal_and_defined)
{
    const struct ref_config config = ref_default_config(1, 1);
    struct suite *suite = fuzz_suite(2, 50000);
    for (size_t i = 0; i < suite_count(suite); i += 41) {
        struct call_list *list = suite_build(suite, i);
        const struct exact_report report = run_exact(&config, list, NULL);
        cr_assert_null(report.undefined, "%s: %s", list->name, report.undefined);
        cr_assert_null(report.overrun, "%s: %s", list->name, report.overrun);
        cr_assert_eq(report.stray_error, GL_NO_ERROR, "%s: %s", list->name,
                     ref_enum_name(report.stray_error));
        call_list_destroy(list);
    }
    suite_destroy(suite);
}

Test(fuzz, most_pixels_can_fail)
{
    struct ref_config config = ref_default_config(1, 1);
    config.judging = true;
    struct suite *suite = fuzz_suite(3, 100 * FUZZ_LISTS_PER_PIPELINE);
    double total = 0;
    for (size_t i = 0; i < suite_count(suite); i += FUZZ_LISTS_PER_PIPELINE) {
        struct call_list *list = suite_build(suite, i);
        total += run_exact(&config, list, NULL).sharp_share;
        call_list_destroy(list);
    }
    cr_expect_gt(total / 100, 0.5, "only %.2f", total / 100);
    suite_destroy(suite);
}

Test(fuzz, a_name_is_enough_to_build_a_list_again)
{
    struct suite *suite = fuzz_suite(UINT32_MAX, 300);
    struct call_list *first = suite_build(suite, 251);
    struct call_list *again = fuzz_build_named("fuzz.4294967295.251");
    struct call_list *next = suite_build(suite, 252);
    cr_assert(again);
    cr_expect_eq(exact_digest(again), exact_digest(first));
    cr_expect_neq(exact_digest(next), exact_digest(first));
    call_list_destroy(first);
    call_list_destroy(again);
    call_list_destroy(next);
    suite_destroy(suite);

    static const char *const others[] = {"fuzz.",     "fuzz.1",           "fuzz.1.",
                                         "fuzz.01.2", "fuzz.-1.2",        "fuzz.1.2x",
                                         "wraps.1.2", "fuzz.4294967296.0"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        cr_expect_null(fuzz_build_named(others[i]), "%s", others[i]);
}

Test(fuzz, finds_groups_and_reduces_a_planted_bug, .init = workspace_enter, .fini = workspace_leave)
{
    const char *fuzz = "\"$TEXPROOF\" fuzz --seed 1 --jobs 1 --reduce 1 --driver "
                       "\"plugin:$TEXPROOF_BUILD/harness/reduce/tests/drivers/touchy_driver.so\"";
    ASSERT_EXITS(0, "%s --count 200 --output correct", fuzz);
    ASSERT_EXITS(1, "TOUCHY=wrong %s --count 1200 --output faulty", fuzz);
    EXPECT_IN_FILE("output", "WRAP_T");
    ASSERT_EXITS(0, "grep GL_MIRRORED_REPEAT faulty/reduced/fuzz.1.*/repro.c");
    ASSERT_EXITS(0, "\"$TEXPROOF\" run fuzz.1.77 --driver reference --output one");
}
