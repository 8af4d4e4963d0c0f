#include "harness/probe/probe.h"

#include <math.h>

#include "harness/tests/installed_drivers.h"
#include "harness/tests/workspace.h"
#include "harness/verdict/exact.h"

static bool replay_on_reference(void *config, const struct call_list *list,
                                struct recording *recording)
{
    run_exact(config, list, recording);
    recording->limits = ref_default_config(1, 1).limits;
    return true;
}

/* The probe is not told how the reference was bent. */
static struct probe_report probe_reference(struct ref_choices choices, ref_storage_query *storage)
{
    struct ref_config bent = ref_default_config(1, 1);
    bent.choices = choices;
    bent.storage_query = storage;
    return probe(
        &(struct probe_driver){ref_default_config(1, 1).limits, replay_on_reference, &bent});
}

Test(probe, finds_the_reference_exact)
{
    const struct probe_report report = probe_reference((struct ref_choices){0}, NULL);
    cr_expect_eq(report.subtexel_bits, report.most_subtexel_bits);
    cr_expect_float_eq(report.nearest_offset, 0, 0.0003);
    cr_expect_eq(report.linear_error, 0);
    cr_expect(report.lod_diagonal.lowest > -0.005 && report.lod_diagonal.highest < 0.005);
    cr_expect_eq(report.switch_over, 0.5);
    cr_expect_float_eq(report.texel_rounding, 0.5, 0.01);
    cr_expect_float_eq(report.framebuffer_rounding, 0.5, 0.01);
    cr_expect_eq(report.signed_zero, 1);
    cr_expect_eq(report.tightest_profile, PROFILE_STRICT);
    cr_expect_eq(report.storage_count, 44);
    for (size_t i = 0; i < report.storage_count; i++)
        cr_expect_arr_eq(report.storage[i].measured, report.storage[i].reported, 4, "%s",
                         ref_enum_name(report.storage[i].format->name));
}

Test(probe, counts_the_bits_of_weights)
{
    static const struct {
        int bits;
        enum profile_id profile;
    } drivers[] = {{2, PROFILE_COUNT},
                   {3, PROFILE_CTS_ES2},
                   {4, PROFILE_LOW},
                   {6, PROFILE_DEFAULT},
                   {9, PROFILE_STRICT}};
    for (size_t i = 0; i < COUNT_OF(drivers); i++) {
        const struct probe_report report =
            probe_reference((struct ref_choices){.weight_bits = drivers[i].bits}, NULL);
        cr_expect_eq(report.subtexel_bits, drivers[i].bits);
        cr_expect_eq(report.tightest_profile, drivers[i].profile, "%d bits", drivers[i].bits);
    }
}

Test(probe, measures_each_freedom)
{
    const struct probe_report report =
        probe_reference((struct ref_choices){.rho = REF_RHO_LOWER_BOUND,
                                             .switch_over_at_zero = true,
                                             .symmetric_signed = true,
                                             .truncate = true,
                                             .texel_offset = 1 / 128.0f},
                        NULL);
    cr_expect_float_eq(report.lod_along_axis.lowest, 0, 0.01);
    cr_expect_float_eq(report.lod_diagonal.lowest, -0.5, 0.01);
    cr_expect_eq(report.switch_over, 0);
    cr_expect_eq(report.signed_zero, 0);
    cr_expect_gt(report.texel_rounding, 0.98);
    cr_expect_gt(report.framebuffer_rounding, 0.98);
    cr_expect_float_eq(report.nearest_offset, 1 / 128.0, 0.0003);
    cr_expect_float_eq(probe_reference((struct ref_choices){.rho = REF_RHO_UPPER_BOUND}, NULL)
                           .lod_diagonal.highest,
                       0.5, 0.01);
}

static void store_rgba16_in_11_bits(void *user, GLenum internal_format, GLenum format, GLenum type,
                                    struct ref_storage *storage)
{
    (void)user, (void)format, (void)type;
    if (internal_format == GL_RGBA16)
        memset(storage->bits, 11, sizeof storage->bits);
}

Test(probe, tells_real_storage_from_reported)
{
    const struct probe_report report =
        probe_reference((struct ref_choices){0}, store_rgba16_in_11_bits);
    size_t i = 0;
    while (report.storage[i].format->name != GL_RGBA16)
        i++;
    cr_expect(report.storage[i].measured[1] == 11 && report.storage[i].reported[1] == 16);
}

static bool draw_nothing(void *user, const struct call_list *list, struct recording *recording)
{
    replay_on_reference(user, list, recording);
    memset(recording->observations[0].bytes, 0, recording->observations[0].size);
    return true;
}

Test(probe, has_no_figures_for_a_driver_that_draws_nothing)
{
    struct ref_config config = ref_default_config(1, 1);
    const struct probe_report report =
        probe(&(struct probe_driver){config.limits, draw_nothing, &config});
    cr_expect(isnan(report.subtexel_bits) && isnan(report.nearest_offset) &&
              isnan(report.switch_over) && isnan(report.texel_rounding) &&
              isnan(report.signed_zero));
    cr_expect_eq(report.storage_count, 0);
    cr_expect_eq(report.tightest_profile, PROFILE_COUNT);
}

Test(probe, names_no_profile_without_its_trials, .init = workspace_enter, .fini = workspace_leave)
{
    ASSERT_EXITS(0, "\"$TEXPROOF\" probe --driver reference,lacks=glTexImage2D");
    EXPECT_IN_FILE("output", "met: not measured, as the driver cannot run the trial of a black");
    ASSERT_EXITS(0, "\"$TEXPROOF\" probe --driver reference,lacks=GL_LIGHTING");
    EXPECT_IN_FILE("output", "met: not measured, as the driver cannot run the trial of lighting");
    ASSERT_EXITS(0, "\"$TEXPROOF\" probe --driver reference,version=1.1,lacks=glOrtho");
    EXPECT_IN_FILE("output", "Tightest profile met: strict");
}

Test(probe, runs_on_a_real_driver, .init = workspace_enter, .fini = workspace_leave)
{
    need_gallium_driver("softpipe");
    ASSERT_EXITS(0, "\"$TEXPROOF\" probe");
    EXPECT_IN_FILE("output", "softpipe");
    EXPECT_IN_FILE("output", "Tightest profile met: ");
    ASSERT_EXITS(2, "\"$TEXPROOF\" probe --driver plugin:/absent.so");
}
