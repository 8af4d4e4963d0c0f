#include "harness/tests/workspace.h"

#define CHECK "\"$CHECKOUT/harness/quirks/tests/check-bug-list\""

static void copy_checkout(void)
{
    workspace_enter();
    ASSERT_EXITS(0, "mkdir docs results && cp \"$CHECKOUT\"/docs/*.md docs && "
                    "cp -r \"$CHECKOUT/results/baselines\" \"$CHECKOUT/results/reduced\" results");
}

TestSuite(bug_list, .init = copy_checkout, .fini = workspace_leave);

Test(bug_list, the_page_the_baselines_and_the_reduced_cases_agree)
{
    ASSERT_EXITS(0, CHECK);
}

Test(bug_list, a_cause_that_the_page_lacks_is_found)
{
    ASSERT_EXITS(
        1,
        "printf '\\n# novel: section 2.5\\nwraps.x,Fail\\n' >>results/baselines/zink.csv; " CHECK);
    EXPECT_IN_FILE("output", "< zink novel: section 2.5: 1");
}

Test(bug_list, a_case_more_under_a_known_cause_is_found)
{
    ASSERT_EXITS(1,
                 "sed -i '0,/,Fail$/s//&\\nwraps.x,Fail/' results/baselines/softpipe.csv; " CHECK);
    EXPECT_IN_FILE("output", "> softpipe ");
}

Test(bug_list, a_cause_that_was_not_seen_in_the_baselines_release_is_found)
{
    ASSERT_EXITS(
        1, "cp results/baselines/llvmpipe-26.2.csv results/baselines/llvmpipe-22.3.csv; " CHECK);
    EXPECT_IN_FILE("output", "client_pop_keeps_arrays: section 6.1.15\n");
    ASSERT_EXITS(
        1, "mv results/baselines/llvmpipe-22.3.csv results/baselines/llvmpipe-27.0.csv; " CHECK);
    EXPECT_IN_FILE("output", "has not seen in 27.0");
}

Test(bug_list, a_missing_and_a_stray_reduced_case_are_found)
{
    ASSERT_EXITS(1, "(cd results/reduced/llvmpipe && mv border_stripped.case stray.case); " CHECK);
    EXPECT_IN_FILE("output", "border_stripped has no reduced case");
    EXPECT_IN_FILE("output", "names results/reduced/llvmpipe/stray.case");
}
