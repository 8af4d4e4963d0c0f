#include "harness/fuzz/fuzz.h"

#include "harness/run/tests/run_fixture.h"
#include "harness/tests/calls_digest.h"
#include "harness/tests/exact_digest.h"
#include "harness/tests/samples.h"

Test(fuzz, lists_are_legal_and_defined)
{
    const struct ref_config config = ref_default_config(1, 1);
    struct suite *suite = fuzz_suite(2, 50000);
    fuzz_add_wide(suite, 2, 50000);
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

/* The digest is the one that the first release gives. */
Test(fuzz, plain_lists_keep_their_released_calls)
{
    struct suite *suite = fuzz_suite(1, 200000);
    uint64_t digest = 0;
    for (size_t i = 0; i < suite_count(suite); i += 101) {
        struct call_list *list = suite_build(suite, i);
        digest = calls_digest(list, digest);
        call_list_destroy(list);
    }
    cr_expect_eq(digest, UINT64_C(0x41851B6B84E7E98D));
    suite_destroy(suite);
}

/* Of a hundred lists, evenly spread. It destroys the suite. */
static double mean_sharp_share(struct suite *suite)
{
    struct ref_config config = ref_default_config(1, 1);
    config.judging = true;
    double total = 0;
    for (size_t i = 0; i < suite_count(suite); i += suite_count(suite) / 100) {
        struct call_list *list = suite_build(suite, i);
        total += run_exact(&config, list, NULL).sharp_share;
        call_list_destroy(list);
    }
    suite_destroy(suite);
    return total / 100;
}

Test(fuzz, most_pixels_can_fail)
{
    struct suite *wide = suite_create();
    fuzz_add_wide(wide, 3, 100 * FUZZ_WIDE_LISTS_PER_PIPELINE);
    const double shares[] = {mean_sharp_share(fuzz_suite(3, 100 * FUZZ_LISTS_PER_PIPELINE)),
                             mean_sharp_share(wide)};
    for (size_t i = 0; i < COUNT_OF(shares); i++)
        cr_expect_gt(shares[i], 0.5, "only %.2f", shares[i]);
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

    fuzz_add_wide(suite, UINT32_MAX, 300);
    struct call_list *wide = suite_build(suite, 300 + 251);
    again = fuzz_build_named("fuzz.4294967295.251.wide");
    cr_assert(again);
    cr_expect_eq(calls_digest(again, 0), calls_digest(wide, 0));
    call_list_destroy(wide);
    call_list_destroy(again);
    suite_destroy(suite);

    static const char *const others[] = {
        "fuzz.",     "fuzz.1",      "fuzz.1.",       "fuzz.01.2",
        "fuzz.-1.2", "fuzz.1.2x",   "wraps.1.2",     "fuzz.4294967296.0",
        "fuzz.1.2.", "fuzz.1.wide", "fuzz.1.2.wider"};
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

Test(fuzz, wide_lists_run_unless_only_a_count_is_given, .init = workspace_enter,
     .fini = workspace_leave)
{
    static const struct {
        const char *options, *counts;
    } runs[] = {
        {"--count 3", "3 0\n"}, {"--count 3 --wide 2", "3 2\n"}, {"--count 0 --wide 2", "0 2\n"}};
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        ASSERT_EXITS(0, "\"$TEXPROOF\" fuzz %s --jobs 1 --driver reference --output run",
                     runs[i].options);
        ASSERT_EXITS(0, "echo $(grep -c '^fuzz.1.[0-9]*,' run/results.csv) "
                        "$(grep -c '^fuzz.1.[0-9]*.wide,' run/results.csv)");
        cr_expect_str_eq(workspace_read("output"), runs[i].counts);
    }
    ASSERT_EXITS(0, "\"$TEXPROOF\" fuzz --shard 1/20 --jobs 1 --driver reference --output run && "
                    "grep '[0-9],Pass' run/results.csv && grep 'wide,Pass' run/results.csv");
    ASSERT_EXITS(2, "\"$TEXPROOF\" fuzz --count 0 --driver reference --output run");
    EXPECT_IN_FILE("output", "--wide");
}
