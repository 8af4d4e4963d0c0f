/* scripts/bisect in a real git tree. For workloads it gets seeded timings in place of real ones. */
#include "bench/tests/synthetic.h"
#include "harness/tests/workspace.h"

static const char make_repository[] =
    "set -e\n"
    "git init -q -b trunk tree && cd tree && mkdir sub\n"
    "git config user.name test && git config user.email test@example.invalid\n"
    "for n in 1 2 3 4 5 6 7 8 9; do\n"
    "    echo 'cp \"$TEXPROOF_BUILD/bench/tests/plugins/planted.so\" driver.so' >sub/build\n"
    "    [ $n != 5 ] || echo false >sub/build\n"
    "    if [ $n -ge 3 ]; then echo PLANTED_FAULT=wrap; fi >sub/driver.so.env\n"
    "    if [ $n -ge 8 ]; then echo slow; else echo fast; fi >sub/speed\n"
    "    echo $n >sub/number && git add . && git commit -qm \"Change $n\" && git tag c$n\n"
    "done\n";

/* Its slowdown is in threads, so a pinned driver is always fast. */
static const char timeless_texproof[] =
    "#!/bin/sh\n"
    "[ \"$1\" = bench ] || exec \"$TEXPROOF_BUILD/texproof\" \"$@\"\n"
    "case \"$*\" in *--one-core*) speed=fast ;; *) speed=$(cat speed) ;; esac\n"
    "mkdir -p \"$6\" && cp \"../../$speed/bench.json\" \"$6\"\n";

static void set_up(void)
{
    workspace_enter();
    workspace_write("make-repository", make_repository);
    ASSERT_EXITS(0, "sh make-repository");
}

TestSuite(bisect, .init = set_up, .fini = workspace_leave);

#define BISECT                                                                                     \
    "cd tree/sub && \"$CHECKOUT/scripts/bisect\" --build 'sh build' --driver plugin:./driver.so "
#define CLAMPED_CASE "--case \"$(\"$TEXPROOF\" list 'wraps.*2d*clamp_to_edge*' | sed -n 1p)\" "

static void expect_tree_put_back(void)
{
    ASSERT_EXITS(0, "cd tree && test $(git branch --show-current) = trunk && ! git bisect log");
}

Test(bisect, finds_a_bug_past_a_commit_that_does_not_build)
{
    ASSERT_EXITS(0, BISECT CLAMPED_CASE "--good c1 -- --jobs 1");
    EXPECT_IN_FILE("output", "Change 5");
    ASSERT_EXITS(0, BISECT CLAMPED_CASE "--good=c2 --bad c4 | grep '^First bad.* Change 3$'");
    expect_tree_put_back();
}

Test(bisect, finds_a_slowdown)
{
    struct random random = {1};
    write_bench("fast", synthetic_bench(&random, (struct scenario){.process_noise = 0.01}));
    write_bench("slow", synthetic_bench(&random, (struct scenario){.slowdown = 0.2}));
    workspace_write("timeless", timeless_texproof);
    const char *const prefix = "chmod +x timeless && export TEXPROOF=\"$PWD/timeless\" && ";
    ASSERT_EXITS(0, "%s" BISECT "--workload w0 --good c1 | grep '^First bad.* Change 8$'", prefix);
    ASSERT_EXITS(2, "%s" BISECT "--workload w0 --good c1 --bad c7", prefix);
    EXPECT_IN_FILE("output", "not measurably slower");
    expect_tree_put_back();
}

Test(bisect, refuses_wrong_ends_and_a_tree_with_changes)
{
    ASSERT_EXITS(2, BISECT CLAMPED_CASE "--good c4");
    EXPECT_IN_FILE("output", "the good commit is not good");
    ASSERT_EXITS(2, BISECT "--case no.such.case --good c1");
    EXPECT_IN_FILE("output", "no.such.case");
    expect_tree_put_back();
    ASSERT_EXITS(2, "echo mine >tree/sub/speed && " BISECT CLAMPED_CASE "--good c1");
    EXPECT_IN_FILE("tree/sub/speed", "mine");
}
