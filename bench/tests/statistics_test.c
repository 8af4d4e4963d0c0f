#include "bench/statistics.h"

#include "bench/tests/synthetic.h"

#include <criterion/criterion.h>
#include <math.h>

Test(statistics, quantiles_interpolate)
{
    const double values[] = {40, 10, 30, 20};
    cr_expect_eq(median(values, 4), 25);
    cr_expect_eq(median(values, 3), 30);
    cr_expect_eq(quantile(values, 4, 0.25), 17.5);
    cr_expect_eq(quantile(values, 1, 0.25), 40);
}

Test(statistics, critical_values_match_the_tables)
{
    static const struct {
        double risk, freedom, t;
    } rows[] = {{0.05, 1, 12.706},  {0.05, 2, 4.303},   {0.05, 10, 2.228},   {0.01, 5, 4.032},
                {0.001, 3, 12.924}, {0.001, 30, 3.646}, {0.05, 1000, 1.962}, {0.001, 1, 636.619}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        cr_expect_float_eq(student_critical_value(rows[i].risk, rows[i].freedom), rows[i].t, 0.001,
                           "row %zu", i);
}

Test(statistics, median_interval_takes_the_sign_tests_ranks)
{
    static const struct {
        size_t count;
        double low;
    } rows[] = {{1, 1}, {5, 1}, {6, 1}, {8, 1}, {9, 2}, {10, 2}, {20, 6}, {100, 40}};
    double ranks[100];
    for (size_t i = 0; i < COUNT_OF(ranks); i++)
        ranks[i] = (double)i + 1;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const struct estimate estimate = median_interval(ranks, rows[i].count);
        cr_expect_eq(estimate.low, rows[i].low, "of %zu", rows[i].count);
        cr_expect_eq(estimate.high, (double)rows[i].count + 1 - rows[i].low);
    }
}

Test(statistics, trimmed_mean_ignores_outliers)
{
    /* Winsorized, these are 3 3 3 4 5 6 7 8 8 8, whose squared deviations add up to 42.5. */
    const double values[] = {-1000, 2, 3, 4, 5, 6, 7, 8, 9, 1000};
    const struct location mean = trimmed_mean(values, COUNT_OF(values));
    cr_expect_eq(mean.value, 5.5);
    cr_expect_float_eq(mean.error, sqrt(42.5 / 30), 1e-12);
    cr_expect_eq(mean.freedom, 5);
}

Test(statistics, one_value_gives_no_interval)
{
    const double values[] = {3, 3};
    const struct location lone = trimmed_mean(values, 1), exact = trimmed_mean(values, 2);
    cr_expect_eq(location_interval(location_difference(lone, exact), 0.05).high, INFINITY);
    cr_expect_eq(location_interval(location_difference(exact, exact), 0.05).high, 0);
}

Test(statistics, intervals_hold_the_truth_95_times_in_100)
{
    enum { TRIALS = 1000, COUNT = 10 };
    struct random random = {1};
    int median_misses = 0, difference_misses = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        double skewed[COUNT], narrow[COUNT], wide[COUNT];
        for (int i = 0; i < COUNT; i++) {
            skewed[i] = exp(random_normal(&random));
            narrow[i] = random_normal(&random);
            wide[i] = 7 + 3 * random_normal(&random);
        }
        const struct estimate middle = median_interval(skewed, COUNT);
        median_misses += middle.low > 1 || middle.high < 1;
        const struct estimate difference = location_interval(
            location_difference(trimmed_mean(wide, COUNT), trimmed_mean(narrow, COUNT)), 0.05);
        difference_misses += difference.low > 7 || difference.high < 7;
    }
    cr_expect(median_misses >= 10 && median_misses <= 50, "%d", median_misses);
    cr_expect(difference_misses >= 30 && difference_misses <= 75, "%d", difference_misses);
}
