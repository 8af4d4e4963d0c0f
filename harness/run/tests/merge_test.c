/* Shards from a farm, whose nodes are alike but not the same, and whose jobs get killed. */
#include "harness/run/tests/run_fixture.h"

#define MERGE "\"$TEXPROOF\" merge --output out "

static void enter_with_two_cases(void)
{
    fixture_enter();
    write_case("a", FAULT_WRONG_IMAGE);
    write_case("b", FAULT_WRONG_IMAGE);
}

TestSuite(farm, .init = enter_with_two_cases, .fini = fixture_leave);

/* Only EGL has devices, so the spec is put in afterwards. */
static void run_shard(int number, const char *renderer, const char *spec)
{
    ASSERT_EXITS(1, "RENDERER='%s' " RUN "*.case --shard %d/2 --output s%d", renderer, number,
                 number);
    ASSERT_EXITS(0, "sed -i 's|\"spec\": *\"[^\"]*\"|\"spec\": \"%s\"|' s%d/run.json", spec,
                 number);
}

Test(farm, twin_gpus_and_other_kernels_are_one_driver)
{
    run_shard(1, "RX 6800 (radeonsi, navi21, LLVM 17.0.6, DRM 3.57, 6.8.0-31-generic)",
              "egl,device=0,format=rgb565");
    static const char *const twin = "RX 6800 (radeonsi, navi21, LLVM 17.0.6, DRM 3.59, 6.11.2)";
    run_shard(2, twin, "egl,format=rgb565,device=/dev/dri/renderD129");
    ASSERT_EXITS(1, MERGE "s1 s2");
    cr_expect_eq(read_run("out")->result_count, 2);

    run_shard(2, twin, "egl,device=1");
    assert_refused(MERGE "s1 s2", "another driver ('egl,device=1'");
    run_shard(2, "RX 6700 (radeonsi, navi22, LLVM 17.0.6, DRM 3.57, 6.8.0-31-generic)",
              "egl,device=1,format=rgb565");
    assert_refused(MERGE "s1 s2", "another driver ('RX 6700");
}

/* A pipe in the place of a shard's image holds `merge` there until it is killed. The start of the
 * image is then put where it would have been a moment later. */
Test(farm, a_merge_that_was_killed_in_an_image_can_be_repeated)
{
    run_shard(1, "GPU", "egl");
    run_shard(2, "GPU", "egl");
    const char *image = read_run("s2")->results[0].images[IMAGE_OBSERVED];
    ASSERT_EXITS(0,
                 "image=%s; mv s2/$image kept.png; mkfifo s2/$image; " MERGE "s1 s2 & "
                 "exec 3>s2/$image; kill -KILL $!; wait; "
                 "head -c 40 kept.png >out/$image.texproof-partial; mv kept.png s2/$image",
                 image);
    assert_refused("\"$TEXPROOF\" report out", "unfinished");
    ASSERT_EXITS(1, MERGE "s1 s2");
    ASSERT_EXITS(0, "cmp s2/%s out/%s && test -z \"$(find out -name '*-partial')\"", image, image);
}
