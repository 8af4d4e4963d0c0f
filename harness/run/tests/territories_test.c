#include "harness/run/territories.h"

#include <criterion/criterion.h>
#include <stdlib.h>

#include "cases/support/random.h"
#include "cases/support/support.h"

enum { LONGEST = 128, MOST_CASES = 20000 };

static struct territories divide(size_t count, int workers)
{
    static uint32_t cases[MOST_CASES];
    for (uint32_t i = 0; i < count; i++)
        cases[i] = i;
    return territories_create(cases, count, (size_t)workers);
}

Test(territories, each_case_runs_once_whoever_asks_or_postpones_when)
{
    struct random random = {19};
    for (int trial = 0; trial < 60; trial++) {
        const size_t count = (size_t)(trial < 20 ? trial : random_below(&random, MOST_CASES));
        const int workers = random_from(&random, 1, 70);
        struct territories territories = divide(count, workers);
        int *runs = allocate(count, sizeof *runs);
        while (territories.left) {
            const struct stretch stretch =
                territories_take(&territories, (size_t)random_below(&random, workers), LONGEST);
            if (stretch.first >= stretch.end || stretch.end - stretch.first > LONGEST)
                cr_assert_fail("a stretch from %zu to %zu", stretch.first, stretch.end);
            for (size_t i = stretch.first; i < stretch.end; i++) {
                if (territories_were_postponed(&territories, stretch) || random_below(&random, 4))
                    runs[territories.cases[i]]++;
                else
                    territories_postpone(&territories, territories.cases[i]);
            }
        }
        size_t once = 0;
        for (size_t i = 0; i < count; i++)
            once += runs[i] == 1;
        cr_expect_eq(once, count);
        const struct stretch last = territories_take(&territories, 0, LONGEST);
        cr_expect_eq(last.first, last.end);
        free(runs);
        territories_clear(&territories);
    }
}

Test(territories, one_worker_keeps_the_order)
{
    struct territories territories = divide(MOST_CASES, 1);
    for (size_t next = 0; territories.left;) {
        const struct stretch stretch = territories_take(&territories, 0, LONGEST);
        cr_assert_eq(stretch.first, next);
        next = stretch.end;
    }
    territories_clear(&territories);
}

Test(territories, a_worker_takes_its_own_cases_then_postponed_ones_then_those_of_another)
{
    struct territories territories = divide(1000, 2);
    territories_postpone(&territories, 7777);
    for (uint32_t i = 500; i < 1000; i++)
        cr_assert_eq(territories.cases[territories_take(&territories, 1, 1).first], i);
    cr_expect_eq(territories.cases[territories_take(&territories, 1, 1).first], 7777);
    cr_expect_eq(territories.cases[territories_take(&territories, 1, 1).first], 250);
    cr_expect_eq(territories.cases[territories_take(&territories, 0, 1).first], 0);
    territories_clear(&territories);
}
