#include "bench/comparison.h"

#include "bench/summary.h"
#include "bench/tests/synthetic.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

enum { TRIALS = 40, WORKLOADS = 5 };

static const struct scenario quiet = {WORKLOADS, .process_noise = 0.005, .sample_noise = 0.01};
static const struct scenario noisy = {WORKLOADS, .process_noise = 0.03, .sample_noise = 0.05,
                                      .disturbed_share = 0.3};

/* The verdicts on w0, and on all other workloads. */
struct verdicts {
    int first[CHANGE_KIND_COUNT], others[CHANGE_KIND_COUNT];
};

static struct verdicts try_out(struct scenario before, struct scenario after, bool interleaved)
{
    struct random random = {5};
    struct verdicts verdicts = {{0}, {0}};
    for (int trial = 0; trial < TRIALS; trial++) {
        struct bench_folder old_folder = synthetic_bench(&random, before);
        struct bench_folder new_folder = synthetic_bench(&random, after);
        if (interleaved)
            memcpy(new_folder.id, old_folder.id, strlen(old_folder.id));
        struct comparison comparison = compare_benches(&old_folder, &new_folder, -1);
        cr_assert_eq(comparison.interleaved, interleaved);
        for (size_t i = 0; i < comparison.count; i++)
            (i ? verdicts.others : verdicts.first)[comparison.changes[i].kind]++;
        comparison_clear(&comparison);
        bench_folder_clear(&old_folder);
        bench_folder_clear(&new_folder);
    }
    return verdicts;
}

static struct scenario slowed(struct scenario scenario, double slowdown, double machine_drag)
{
    scenario.slowdown = slowdown;
    scenario.machine_drag = machine_drag;
    return scenario;
}

Test(comparison, a_quiet_machine_gives_clear_answers)
{
    cr_expect_eq(try_out(quiet, quiet, false).first[CHANGE_NONE], TRIALS);
    cr_expect_eq(try_out(quiet, slowed(quiet, 0.1, 0), false).first[CHANGE_SLOWER], TRIALS);
    cr_expect_eq(try_out(slowed(quiet, 0.1, 0), quiet, false).first[CHANGE_FASTER], TRIALS);
}

Test(comparison, a_slowdown_is_found_in_noise_on_its_own_workload)
{
    const struct verdicts verdicts = try_out(noisy, slowed(noisy, 0.25, 0), false);
    cr_expect_geq(verdicts.first[CHANGE_SLOWER], TRIALS * 19 / 20);
    cr_expect_eq(verdicts.others[CHANGE_SLOWER], 0);
}

Test(comparison, interleaving_finds_a_smaller_one)
{
    const struct scenario jittery = {WORKLOADS, .process_noise = 0.01, .sample_noise = 0.02,
                                     .disturbed_share = 0.2};
    const struct verdicts verdicts = try_out(jittery, slowed(jittery, 0.1, 0), true);
    cr_expect_geq(verdicts.first[CHANGE_SLOWER], TRIALS * 19 / 20);
    cr_expect_eq(verdicts.others[CHANGE_SLOWER], 0);
}

Test(comparison, threads_that_share_a_cpu_on_one_side_hide_no_change)
{
    struct bench_folder folders[2];
    for (int side = 0; side < 2; side++) {
        folders[side] =
            synthetic_bench(&(struct random){1}, (struct scenario){.slowdown = 0.1 * side});
        struct measurement *times = folders[side].workloads->measurements;
        times->placement.allowed_cpus = 2;
        for (size_t i = 0; i < times->sample_count; i++)
            if (times->samples[i].process % 2 == side && i % 3)
                times->samples[i].real_ns *= 2 + 0.001 * (double)i;
    }
    struct comparison comparison = compare_benches(&folders[0], &folders[1], -1);
    cr_expect_eq(comparison.changes->kind, CHANGE_SLOWER);
    cr_expect_float_eq(comparison.changes->change.value, 0.1, 1e-6);
    comparison_clear(&comparison);
    bench_folder_clear(&folders[0]);
    bench_folder_clear(&folders[1]);
}

/* Taken one by one, these samples would make every pair of runs look different. */
Test(comparison, processes_that_disagree_are_inconclusive)
{
    const struct scenario scattered = {WORKLOADS, .process_noise = 0.3, .sample_noise = 0.001};
    const struct verdicts verdicts = try_out(scattered, scattered, false);
    cr_expect_leq(verdicts.first[CHANGE_SLOWER] + verdicts.others[CHANGE_SLOWER], TRIALS / 20);
    cr_expect_eq(verdicts.first[CHANGE_NONE] + verdicts.others[CHANGE_NONE], 0);
}

Test(comparison, one_process_settles_nothing)
{
    const struct scenario lone = {.process_count = 1};
    cr_expect_eq(try_out(lone, slowed(lone, 1, 0), false).first[CHANGE_INCONCLUSIVE], TRIALS);
}

Test(comparison, a_slower_machine_is_not_a_slower_driver)
{
    const struct verdicts verdicts = try_out(quiet, slowed(quiet, 0.5, 0.15), false);
    cr_expect_eq(verdicts.others[CHANGE_INCONCLUSIVE], TRIALS * (WORKLOADS - 1));
    cr_expect_eq(verdicts.first[CHANGE_SLOWER], TRIALS);
}

/* As beside a busy SMT sibling, where the calibration loop loses 25% and a workload 60%. */
Test(comparison, a_workload_that_feels_the_machine_more_raises_no_alarm)
{
    cr_expect_eq(try_out(quiet, slowed(quiet, 0.28, 0.25), false).first[CHANGE_INCONCLUSIVE],
                 TRIALS);
}

Test(comparison, processes_on_a_disturbed_machine_do_not_hide_a_slowdown)
{
    struct bench_folder folders[2];
    for (int side = 0; side < 2; side++) {
        folders[side] =
            synthetic_bench(&(struct random){(uint64_t)side}, slowed(quiet, 0.1 * side, 0));
        const struct measurement *measurement = folders[side].workloads[0].measurements;
        for (size_t i = 0; i < measurement->sample_count; i++) {
            struct sample *sample = &measurement->samples[i];
            const double drag = sample->process % 2 ? 1.3 : 1;
            sample->calibration_ns *= drag;
            sample->real_ns *= drag * drag;
        }
    }
    struct comparison comparison = compare_benches(&folders[0], &folders[1], -1);
    cr_expect_eq(comparison.changes[0].kind, CHANGE_SLOWER);
    cr_expect_float_eq(comparison.changes[0].change.value, 0.1, 0.02);
    comparison_clear(&comparison);
    bench_folder_clear(&folders[0]);
    bench_folder_clear(&folders[1]);
}

Test(comparison, a_faster_machine_does_not_clear_a_slower_driver)
{
    const struct verdicts verdicts = try_out(slowed(quiet, 0, 0.25), slowed(quiet, 0.25, 0), false);
    cr_expect_eq(verdicts.first[CHANGE_INCONCLUSIVE], TRIALS);
}

static double interval_width(int workload_count)
{
    struct scenario scenario = noisy;
    scenario.workload_count = workload_count;
    struct bench_folder before = synthetic_bench(&(struct random){1}, scenario);
    struct bench_folder after = synthetic_bench(&(struct random){2}, scenario);
    struct comparison comparison = compare_benches(&before, &after, -1);
    const struct estimate change = comparison.changes[0].change;
    comparison_clear(&comparison);
    bench_folder_clear(&before);
    bench_folder_clear(&after);
    return change.high - change.low;
}

Test(comparison, more_workloads_widen_each_interval)
{
    cr_expect_gt(interval_width(100), 1.3 * interval_width(1));
}

Test(comparison, failed_and_missing_workloads_are_not_timed)
{
    struct random random = {3};
    struct bench_folder before = synthetic_bench(&random, (struct scenario){5});
    struct bench_folder after = synthetic_bench(&random, (struct scenario){4});
    workload_reject(&after.workloads[0], STATUS_FAIL, "wrong");
    workload_reject(&before.workloads[1], STATUS_CRASH, "dead");
    workload_reject(&before.workloads[2], STATUS_FAIL, "wrong");
    workload_reject(&after.workloads[2], STATUS_FAIL, "wrong");
    struct comparison comparison = compare_benches(&before, &after, -1);
    const enum change_kind expected[] = {CHANGE_BROKE, CHANGE_FIXED, CHANGE_NOT_COMPARED,
                                         CHANGE_NONE, CHANGE_NOT_COMPARED};
    cr_assert_eq(comparison.count, COUNT_OF(expected));
    for (size_t i = 0; i < comparison.count; i++)
        cr_expect_eq(comparison.changes[i].kind, expected[i], "w%zu", i);
    cr_expect_eq(comparison.timed_count, 1);
    comparison_clear(&comparison);
    bench_folder_clear(&before);
    bench_folder_clear(&after);
}

Test(comparison, summaries_give_rates_scaling_and_counts)
{
    struct bench_folder folder = synthetic_bench(&(struct random){1}, (struct scenario){0});
    struct workload_result *workload = &folder.workloads[0];
    measurement_add(workload_measurement(workload, (struct placement){0, 2}),
                    (struct sample){.real_ns = 6250, .cycles = 30000, .instructions = 90000});
    cr_expect_float_eq(summarize(workload, &workload->measurements[0]).rate.value, 100, 1e-9);
    const struct summary together = summarize(workload, &workload->measurements[1]);
    cr_expect_float_eq(together.rate.value, 160, 1e-9);
    cr_expect_float_eq(together.scaling, 1.6, 1e-9);
    cr_expect(together.cycles == 30 && together.instructions == 90);
    workload->unit = UNIT_NS_PER_CALL;
    cr_expect_float_eq(summarize(workload, &workload->measurements[0]).rate.value, 10, 1e-9);
    bench_folder_clear(&folder);
}
