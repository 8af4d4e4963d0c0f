#include "harness/run/outlook.h"

#include <criterion/criterion.h>

#include "cases/support/support.h"

/* A driver that compiles needs a shader for each case of the dear topics, and next to none for the
 * cheap ones. */
static const char *const dear[] = {"combiners.pairs.x", "combiners.argument.x"};
static const char *const cheap[] = {"formats.convert.x", "subimage.region.x"};

static void plan(struct outlook *outlook, const char *name, int count)
{
    for (int i = 0; i < count; i++)
        outlook_plan(outlook, name);
}

/* Gives the seconds that they took. */
static double play(struct outlook *outlook, const char *name, int count, double seconds)
{
    plan(outlook, name, count);
    for (int i = 0; i < count; i++)
        outlook_finish(outlook, name, seconds);
    return count * seconds;
}

Test(outlook, says_nothing_before_a_case_has_finished)
{
    struct outlook *outlook = outlook_create();
    plan(outlook, dear[0], 10);
    const struct time_left left = outlook_time_left(outlook, 5);
    cr_expect(left.least == 0 && left.most == 0);
    outlook_destroy(outlook);
}

Test(outlook, cases_outside_the_suite_go_on_at_their_pace)
{
    struct outlook *outlook = outlook_create();
    const double elapsed = play(outlook, "user.a", 10, 2);
    plan(outlook, "nameless", 30);
    const struct time_left left = outlook_time_left(outlook, elapsed);
    cr_expect_float_eq(left.least, 60 / 1.2, 1e-9);
    cr_expect_float_eq(left.most, 60 * 1.2, 1e-9);
    outlook_destroy(outlook);
}

Test(outlook, a_dear_start_does_not_make_the_cheap_rest_long)
{
    struct outlook *outlook = outlook_create();
    const double elapsed = play(outlook, dear[0], 500, 0.03) + play(outlook, cheap[0], 3000, 0.002);
    plan(outlook, cheap[0], 35000);
    const struct time_left left = outlook_time_left(outlook, elapsed);
    cr_expect(left.least < 70 && left.most > 70, "%g to %g", left.least, left.most);
    cr_expect_lt(left.most, 10 * elapsed / 2, "by the count alone it is %g", 10 * elapsed);
    outlook_destroy(outlook);
}

Test(outlook, a_driver_whose_cases_all_take_as_long_is_seen_to_be_one)
{
    struct outlook *outlook = outlook_create();
    const double elapsed = play(outlook, dear[0], 500, 0.1) + play(outlook, cheap[0], 500, 0.1);
    plan(outlook, cheap[1], 9000);
    plan(outlook, dear[1], 1000);
    const struct time_left left = outlook_time_left(outlook, elapsed);
    cr_expect(left.least < 1000 && left.most > 1000, "%g to %g", left.least, left.most);
    cr_expect_lt(left.most, 2 * left.least);
    outlook_destroy(outlook);
}

Test(outlook, a_driver_like_no_kind_gets_a_wide_range)
{
    struct outlook *outlook = outlook_create();
    const double elapsed = play(outlook, dear[0], 900, 0.001) + play(outlook, cheap[0], 100, 1);
    plan(outlook, cheap[1], 1000);
    const struct time_left left = outlook_time_left(outlook, elapsed);
    cr_expect_gt(left.most, 5 * left.least);
    outlook_destroy(outlook);
}
