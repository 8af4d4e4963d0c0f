#include "bench/history/change_points.h"

#include "bench/tests/synthetic.h"

#include <criterion/criterion.h>
#include <math.h>

enum { MOST_POINTS = 3000, TRIALS = 100 };

static struct cost levels[MOST_POINTS];
static struct step {
    size_t index;
    double change;
    bool confirmed;
} found[MOST_POINTS];

static void start_flat(struct random *random, size_t count, double noise)
{
    for (size_t i = 0; i < count; i++) {
        const double raw = 2 + noise * random_normal(random);
        levels[i] = (struct cost){raw, raw - 12, noise / 2};
    }
}

static void slow_down(size_t first, size_t end, double change)
{
    for (size_t i = first; i < end; i++) {
        levels[i].raw += log1p(change);
        levels[i].calibrated += log1p(change);
    }
}

static size_t count_steps(size_t count)
{
    struct commit_figure *points = allocate(count, sizeof *points);
    mark_steps(levels, points, count);
    size_t step_count = 0;
    for (size_t i = 0; i < count; i++)
        if (points[i].is_step)
            found[step_count++] = (struct step){i, points[i].change, points[i].is_confirmed};
    free(points);
    return step_count;
}

Test(change_points, noise_has_no_steps)
{
    struct random random = {1};
    int alarms = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const size_t count = 1 + (size_t)random_below(&random, 200);
        start_flat(&random, count, 0.05);
        alarms += count_steps(count) > 0;
    }
    cr_expect_leq(alarms, 2);
    cr_expect_eq(count_steps(0), 0);
}

Test(change_points, a_step_is_placed_exactly)
{
    struct random random = {2};
    for (int trial = 0; trial < TRIALS; trial++) {
        const size_t index = 1 + (size_t)random_below(&random, 29);
        start_flat(&random, 30, 0.015);
        slow_down(index, 30, 0.25);
        cr_assert_eq(count_steps(30), 1, "trial %d", trial);
        cr_expect_eq(found[0].index, index);
        cr_expect_float_eq(found[0].change, 0.25, 0.06);
        cr_expect_eq(found[0].confirmed, index < 29);
    }
}

/* No threshold against the day before could find this one and stay quiet. */
Test(change_points, a_step_within_the_noise_shows_over_time)
{
    start_flat(&(struct random){3}, 200, 0.05);
    slow_down(120, 200, 0.08);
    cr_assert_eq(count_steps(200), 1);
    cr_expect(found[0].index >= 115 && found[0].index <= 125, "%zu", found[0].index);
}

Test(change_points, last_nights_step_shows_in_a_short_series)
{
    for (size_t count = 2; count < 6; count++) {
        start_flat(&(struct random){count}, count, 0.005);
        slow_down(count - 1, count, 0.25);
        cr_assert_eq(count_steps(count), 1, "of %zu", count);
        cr_expect(found[0].index == count - 1 && !found[0].confirmed);
    }
}

Test(change_points, a_lone_outlier_is_no_step_but_a_reverted_slowdown_is_two)
{
    start_flat(&(struct random){4}, 30, 0.01);
    slow_down(10, 11, 1);
    cr_expect_eq(count_steps(30), 0);
    slow_down(20, 22, 0.25);
    cr_assert_eq(count_steps(30), 2);
    cr_expect(found[0].index == 20 && found[1].index == 22);
    cr_expect_float_eq(found[1].change, -0.2, 0.02);
}

Test(change_points, a_step_of_the_machine_is_left_out)
{
    start_flat(&(struct random){5}, 30, 0.01);
    for (size_t i = 10; i < 30; i++) { /* the workload feels it twice as much as the loop */
        levels[i].raw += 0.4;
        levels[i].calibrated += 0.2;
    }
    slow_down(20, 30, 0.15);
    cr_assert_eq(count_steps(30), 1);
    cr_expect_eq(found[0].index, 20);
}

Test(change_points, busy_runs_beside_a_step_do_not_move_it)
{
    struct random random = {8};
    for (int trial = 0; trial < TRIALS; trial++) {
        start_flat(&random, 30, 0.015);
        slow_down(20, 30, 0.2);
        const double sensitivity = random_between(&random, 0.5f, 2);
        for (size_t i = 0; i < 30; i++) {
            const double drag = i % 5 >= 3 ? random_between(&random, 0.08f, 0.2f) : 0;
            levels[i].raw += sensitivity * drag;
            levels[i].calibrated += (sensitivity - 1) * drag;
        }
        cr_assert_eq(count_steps(30), 1, "trial %d", trial);
        cr_expect_eq(found[0].index, 20, "trial %d: %zu", trial, found[0].index);
    }
}

Test(change_points, an_uncertain_point_is_no_step)
{
    start_flat(&(struct random){6}, 10, 0.01);
    slow_down(9, 10, 0.25);
    levels[9].error = 0.15;
    cr_expect_eq(count_steps(10), 0);
}

Test(change_points, a_long_series_keeps_all_its_steps)
{
    start_flat(&(struct random){7}, MOST_POINTS, 0.01);
    for (size_t first = 500; first < MOST_POINTS; first += 500)
        slow_down(first, MOST_POINTS, first % 1000 ? 0.12 : -0.1);
    cr_assert_eq(count_steps(MOST_POINTS), 5);
    for (size_t i = 0; i < 5; i++)
        cr_expect_eq(found[i].index, 500 * (i + 1));
}
