/* The error of S3TC weights admits NVIDIA's decoder, and nothing that has no weight in it. */
#include <criterion/criterion.h>
#include <string.h>

#include "cases/text/tests/text_samples.h"
#include "harness/profile/profile_file.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/profile.h"
#include "harness/verdict/verdict.h"

enum { FIRST_END = 0x00, ONE_THIRD = 0xAA, AS_DECODED = -1 };

/* Every pixel shows one code of a block that goes from full green to black. */
static struct call_list *green_block(uint8_t codes)
{
    struct call_list *list = call_list_create("s3tc_weights.test");
    const uint8_t block[] = {0xE0, 0x07, 0, 0, codes, codes, codes, codes};
    const struct ref_data data = call_list_data(list, sizeof block);
    memcpy((void *)data.bytes, block, sizeof block);
    gl_CompressedTexImage2D(list, GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0,
                            sizeof block, data);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    gl_Enable(list, GL_TEXTURE_2D);
    gl_Begin(list, GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++)
        gl_Vertex2i(list, i & 1 ? 1 : -1, i & 2 ? 1 : -1);
    gl_End(list);
    gl_CheckImage(list);
    return list;
}

/* On NVIDIA's decoder, with the green of one pixel replaced unless it is AS_DECODED. */
static enum outcome outcome_of(uint8_t codes, int green, struct ref_precision precision)
{
    struct call_list *list = green_block(codes);
    struct ref_config config = ref_default_config(1, 1);
    config.choices.nvidia_s3tc = true;
    struct recording recording = {0};
    run_exact(&config, list, &recording);
    uint8_t *pixel = recording.observations[0].bytes;
    /* 255 less 80/256 of it, where a third would give 170. */
    cr_expect_eq(pixel[1], codes == ONE_THIRD ? 175 : 255);
    if (green != AS_DECODED)
        pixel[1] = (uint8_t)green;

    config = ref_default_config(1, 1);
    config.precision = precision;
    struct verdict verdict;
    judge_with_warning(&config, list, &recording, JUDGE_QUICKLY, &verdict);
    verdict_clear(&verdict);
    recording_clear(&recording);
    call_list_destroy(list);
    return verdict.outcome;
}

static struct ref_precision parsed(const char *text)
{
    const struct text_file file = sample_file(text);
    struct ref_precision precision;
    struct error error;
    cr_assert(profile_parse(&file, &precision, &error), "%s", error.message);
    return precision;
}

Test(s3tc_weights, nvidias_decoder_passes_default_and_fails_strict)
{
    cr_expect_eq(outcome_of(ONE_THIRD, AS_DECODED, profile_precision(PROFILE_DEFAULT)),
                 OUTCOME_PASS);
    cr_expect_eq(outcome_of(ONE_THIRD, AS_DECODED, profile_precision(PROFILE_STRICT)),
                 OUTCOME_FAIL);
}

Test(s3tc_weights, a_quarter_for_a_third_and_a_wrong_end_do_not_pass)
{
    cr_expect_eq(outcome_of(ONE_THIRD, 191, profile_precision(PROFILE_DEFAULT)), OUTCOME_FAIL);
    cr_expect_eq(outcome_of(FIRST_END, 250, profile_precision(PROFILE_DEFAULT)), OUTCOME_WARN);
}

Test(s3tc_weights, a_file_of_version_1_judges_as_it_did)
{
    cr_expect_eq(outcome_of(ONE_THIRD, AS_DECODED, parsed("base = default")), OUTCOME_WARN);
    cr_expect_eq(outcome_of(ONE_THIRD, AS_DECODED, parsed("version = 1\ndecoder_error = 6")),
                 OUTCOME_PASS);
    cr_expect_eq(outcome_of(ONE_THIRD, AS_DECODED, parsed("version = 2\nbase = default")),
                 OUTCOME_PASS);
}
