#include "harness/results/skips.h"

#include <criterion/criterion.h>

#include "harness/replay/reasons.h"
#include "harness/results/tests/made_up.h"

static void add_skip(struct run *run, const char *first, const char *second)
{
    struct error line = {""}, reason;
    error_format(&reason, "%s", first);
    add_reason(&line, &reason);
    error_format(&reason, "%s", second ? second : first);
    add_reason(&line, &reason);
    run_add_result(run, "a.case", STATUS_SKIP)->summary = format_string("%s", line.message);
}

static void expect_group(const struct skip_group *group, const char *reason, size_t unlocks,
                         size_t cases)
{
    cr_expect(span_is(group->reason, reason), "%.*s", SPAN_ARGS(group->reason));
    cr_expect_eq(group->unlocks, unlocks, "%s", reason);
    cr_expect_eq(group->cases, cases, "%s", reason);
}

Test(skips, are_sorted_by_the_cases_that_need_nothing_else)
{
    struct run *run = run_create();
    add_skip(run, "the driver has no function glBitmap", NULL);
    for (int i = 0; i < 3; i++)
        add_skip(run, "the driver has no function glBitmap", "GL_BGRA needs OpenGL 1.2");
    add_skip(run, "glColorTable needs GL_ARB_imaging", "GL_COLOR_TABLE needs GL_ARB_imaging");
    add_skip(run, "GL_REDUCE needs GL_ARB_imaging", NULL);
    run_add_result(run, "b.case", STATUS_FAIL)->summary = format_string("needs no group");

    const struct skip_groups groups = group_skips(run);
    cr_assert_eq(groups.count, 3);
    expect_group(&groups.items[0], "needs GL_ARB_imaging", 2, 2);
    expect_group(&groups.items[1], "the driver has no function glBitmap", 1, 4);
    expect_group(&groups.items[2], "needs OpenGL 1.2", 0, 3);
    free(groups.items);
    run_destroy(run);
}
