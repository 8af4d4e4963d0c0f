#include "harness/profile/profile_file.h"

#include <criterion/criterion.h>
#include <string.h>
#include <xxhash.h>

#include "cases/text/tests/text_samples.h"
#include "harness/verdict/profile.h"

static void expect_precision(const struct ref_precision *seen, const struct ref_precision *expected)
{
    float seen_figures[sizeof *seen / sizeof(float)], expected_figures[COUNT_OF(seen_figures)];
    memcpy(seen_figures, seen, sizeof *seen);
    memcpy(expected_figures, expected, sizeof *expected);
    for (size_t i = 0; i < COUNT_OF(seen_figures); i++)
        cr_expect_eq(seen_figures[i], expected_figures[i], "figure %zu", i);
}

Test(profile_file, names_and_files_load)
{
    struct ref_precision precision;
    struct ref_precision expected = profile_precision(PROFILE_STRICT);
    struct error error;
    cr_assert(profile_load("strict", &precision, &error));
    expect_precision(&precision, &expected);

    cr_assert(profile_load("harness/profile/examples/five_bit_filter.profile", &precision, &error));
    expected = profile_precision(PROFILE_DEFAULT);
    expected.subtexel_bits = 5;
    expected.linear_error = 3;
    expect_precision(&precision, &expected);

    cr_expect_not(profile_load("stricter", &precision, &error));
    cr_expect_str_eq(error.message,
                     "the profile 'stricter' is neither strict, default, low, cts-es2 nor a file");
}

Test(profile_file, the_base_may_come_last)
{
    const struct text_file file = sample_file("\tLOD_ERROR=0.5 ; # wide\n\nbase = Low;");
    struct ref_precision precision;
    struct ref_precision expected = profile_precision(PROFILE_LOW);
    expected.lod_error = 0.5f;
    expected.s3tc_weight_error = 0;
    struct error error;
    cr_assert(profile_parse(&file, &precision, &error), "%s", error.message);
    expect_precision(&precision, &expected);
}

Test(profile_file, a_run_folder_of_the_first_release_has_the_digest_of_its_profile)
{
    const struct ref_precision usual = profile_precision(PROFILE_DEFAULT);
    cr_expect_eq(profile_digest(&usual), 0x91745766FB2CDC95);
    struct ref_precision other = usual;
    other.s3tc_weight_error = 0.1f;
    cr_expect_neq(profile_digest(&other), profile_digest(&usual));
    cr_expect_eq(profile_digest(&other), XXH3_64bits(&other, 10 * sizeof(float)));
    other = usual;
    other.fog_error = profile_precision(PROFILE_LOW).fog_error;
    cr_expect_neq(profile_digest(&other), profile_digest(&usual));
    other.blend_error = profile_precision(PROFILE_LOW).blend_error;
    cr_expect_neq(profile_digest(&other), profile_digest(&usual));
}

Test(profile_file, a_mistake_gets_its_place_and_cause)
{
    static const char *const mistakes[][2] = {
        {"\nsubtexel_bit = 4",
         "t:2:1: unknown setting 'subtexel_bit'; did you mean subtexel_bits?"},
        {"lod_error = 0,5", "t:1:13: lod_error takes a number from 0 to 4 with a decimal point"},
        {"lod_error = nan", "t:1:13: lod_error takes a number from 0 to 4, not 'nan'"},
        {"lod_error = -1", "not '-1'"},
        {"lod_error 1", "t:1:1: expected NAME = VALUE"},
        {"lod_error = 1\nlod_error = 2", "t:2:1: lod_error is set twice"},
        {"version = 3\nnew_figure = 1", "t:1:11: this profile has version 3 and needs a newer"},
        {"version = one", "'one' is no version number"},
        {"base = high", "t:1:8: the base is strict, default, low or cts-es2, not 'high'"},
        {"# nothing\n", "t sets nothing"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        const struct text_file file = sample_file(mistakes[i][0]);
        struct ref_precision precision;
        struct error error;
        cr_assert_not(profile_parse(&file, &precision, &error), "accepted: %s", mistakes[i][0]);
        cr_expect(strstr(error.message, mistakes[i][1]), "%s", error.message);
    }
}
