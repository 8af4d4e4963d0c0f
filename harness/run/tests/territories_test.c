#include "harness/run/territories.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "cases/support/random.h"

enum { LONGEST = 128 };

static struct case_source *source;
static uint32_t *cases;

static void select_suite(void)
{
    struct error error;
    source = case_source_select(&(struct case_selection){0}, &error);
    cr_assert(source, "%s", error.message);
    cases = allocate(case_source_count(source), sizeof *cases);
    for (uint32_t i = 0; i < case_source_count(source); i++)
        cases[i] = i;
}

static void drop_suite(void)
{
    free(cases);
    case_source_destroy(source);
}

TestSuite(territories, .init = select_suite, .fini = drop_suite);

Test(territories, each_case_is_taken_once_whoever_asks_when)
{
    struct random random = {19};
    for (int trial = 0; trial < 60; trial++) {
        const size_t count = trial < 20
                                 ? (size_t)trial
                                 : (size_t)random_below(&random, (int)case_source_count(source));
        const int workers = random_from(&random, 1, 70);
        struct territories territories = territories_create(source, cases, count, (size_t)workers);
        int *takings = allocate(count, sizeof *takings);
        while (territories.left) {
            const struct stretch stretch =
                territories_take(&territories, (size_t)random_below(&random, workers), LONGEST);
            if (stretch.first >= stretch.end || stretch.end - stretch.first > LONGEST ||
                stretch.end > count)
                cr_assert_fail("a stretch from %zu to %zu", stretch.first, stretch.end);
            for (size_t i = stretch.first; i < stretch.end; i++)
                takings[i]++;
        }
        size_t once = 0;
        for (size_t i = 0; i < count; i++)
            once += takings[i] == 1;
        cr_expect_eq(once, count);
        const struct stretch last = territories_take(&territories, 0, LONGEST);
        cr_expect_eq(last.first, last.end);
        free(takings);
        territories_clear(&territories);
    }
}

Test(territories, one_worker_keeps_the_order)
{
    struct territories territories =
        territories_create(source, cases, case_source_count(source), 1);
    for (size_t next = 0; territories.left;) {
        const struct stretch stretch = territories_take(&territories, 0, LONGEST);
        cr_assert_eq(stretch.first, next);
        next = stretch.end;
    }
    territories_clear(&territories);
}

Test(territories, a_group_stays_with_one_worker_while_others_are_unclaimed)
{
    struct territories territories =
        territories_create(source, cases, case_source_count(source), 2);
    size_t taken[2] = {0};
    for (size_t turn = 0; territories.unclaimed.first < territories.unclaimed.end; turn++) {
        const struct stretch stretch = territories_take(&territories, turn % 2, LONGEST);
        for (size_t i = stretch.first; i < stretch.end; i++)
            taken[turn % 2] += strncmp(case_source_name(source, i), "combiners.", 10) == 0;
    }
    cr_expect_gt(taken[0] + taken[1], 4 * LONGEST);
    cr_expect(taken[0] == 0 || taken[1] == 0, "%zu and %zu", taken[0], taken[1]);
    territories_clear(&territories);
}
