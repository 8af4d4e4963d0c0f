/* A frame as a workload. */
#include <math.h>

#include "bench/summary.h"
#include "bench/workloads/workload.h"
#include "harness/input/case_file.h"
#include "harness/tests/samples.h"
#include "harness/tests/workspace.h"

TestSuite(bench_frame, .init = workspace_enter, .fini = workspace_leave);

#define PLANTED " --driver \"plugin:$TEXPROOF_BUILD/bench/tests/plugins/planted.so\" "
#define BENCH "\"$TEXPROOF\" bench --one-core --processes 2 --output out "

#define SET_UP                                                                                     \
    "name = trace.game.frame7\n"                                                                   \
    "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, "                \
    "pattern(noise))\n"                                                                            \
    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)\n"                          \
    "glEnable(GL_TEXTURE_2D)\nglFinish()\n"
#define DRAW                                                                                       \
    "glBegin(GL_TRIANGLES)\nglTexCoord2f(0, 0)\nglVertex2f(-1, -1)\nglTexCoord2f(1, 0)\n"          \
    "glVertex2f(1, -1)\nglTexCoord2f(0, 1)\nglVertex2f(-1, 1)\nglEnd()\nCheckDraw(5)\n"
#define UPLOAD                                                                                     \
    "glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, hex{ff0000ff})\n"

static struct workload workload_of(const char *text)
{
    workspace_write("frame.case", text);
    struct error error;
    struct call_list *frame = case_file_load("frame.case", (struct allowance){0}, &error);
    struct catalog catalog = {0};
    cr_assert(frame && catalog_add_frame(&catalog, frame, &error), "%s", error.message);
    const struct workload workload =
        workload_build(catalog.entries, (const size_t[CACHE_LEVELS]){0});
    catalog_clear(&catalog);
    call_list_destroy(frame);
    return workload;
}

static size_t count_timed(const struct workload *workload, enum ref_op op)
{
    const struct call_list stretch = {.calls = workload->list->calls + workload->first,
                                      .count = workload->end - workload->first};
    return count_calls(&stretch, op);
}

Test(bench_frame, the_stretch_is_the_frame_alone_and_ends_in_the_state_that_it_met)
{
    const struct workload workload =
        workload_of(SET_UP "glTranslatef(0.25, 0, 0)\n" DRAW "glDisable(GL_TEXTURE_2D)\n");
    cr_expect_eq(count_timed(&workload, REF_OP_Begin), 1);
    cr_expect_eq(count_timed(&workload, REF_OP_TexImage2D) +
                     count_timed(&workload, REF_OP_CheckDraw) +
                     count_timed(&workload, REF_OP_Clear),
                 0);
    cr_expect_eq(count_timed(&workload, REF_OP_Enable), 1);
    cr_expect_eq(count_timed(&workload, REF_OP_LoadMatrixf), 1);
    call_list_destroy(workload.list);
}

Test(bench_frame, a_frame_that_builds_on_the_last_one_is_made_repeatable)
{
    struct workload workload =
        workload_of(SET_UP "glEnable(GL_BLEND)\nglBlendFunc(GL_ONE, GL_ONE)\n" DRAW);
    cr_expect_eq(count_timed(&workload, REF_OP_Clear), 1);
    cr_expect_eq(count_calls(workload.list, REF_OP_Begin), 1);
    call_list_destroy(workload.list);
    workload = workload_of(SET_UP DRAW UPLOAD);
    cr_expect_eq(count_calls(workload.list, REF_OP_Begin), 2);
    cr_expect_eq(count_timed(&workload, REF_OP_Begin), 1);
    call_list_destroy(workload.list);
}

Test(bench_frame, it_is_timed_in_frames_a_second_and_enters_the_history)
{
    workspace_write("a.case", SET_UP UPLOAD DRAW);
    ASSERT_EXITS(0, BENCH "a.case state.call.bind --driver \"exec:$TEXPROOF player reference\"");
    struct bench_folder folder;
    struct error error;
    cr_assert(bench_folder_read("out", &folder, &error), "%s", error.message);
    const struct workload_result *result = bench_folder_find(&folder, "trace.game.frame7");
    cr_assert(folder.workload_count == 2 && result && result->status == STATUS_PASS);
    const double each_ns = result->measurements->samples->real_ns;
    cr_expect(result->unit == UNIT_FRAMES && result->work == 1 && each_ns > 0);
    bench_folder_clear(&folder);
    cr_expect_float_eq(
        rate_of_cost(UNIT_FRAMES, (struct estimate){log(2e7), log(1e7), log(4e7)}).value, 50, 1e-9);
    ASSERT_EXITS(0, "\"$TEXPROOF\" record --history h.db out --commit one && "
                    "\"$TEXPROOF\" history --history h.db --table");
    EXPECT_IN_FILE("output", "frame/s");
}

Test(bench_frame, a_wrong_picture_has_no_time)
{
    workspace_write("a.case", SET_UP UPLOAD DRAW);
    ASSERT_EXITS(1, "PLANTED_FAULT=lazy " BENCH "a.case" PLANTED);
    EXPECT_IN_FILE("output", "illegal pixels");
    EXPECT_IN_FILE("output", "0 timed, 1 failed");
}

Test(bench_frame, what_cannot_be_timed_is_refused)
{
    workspace_write("a.case", SET_UP DRAW);
    ASSERT_EXITS(2, BENCH "a.case a.case" PLANTED);
    EXPECT_IN_FILE("output", "two workloads have the name trace.game.frame7");
    workspace_write("a.case", SET_UP "glPushAttrib(GL_ALL_ATTRIB_BITS)\n" DRAW);
    ASSERT_EXITS(2, BENCH "a.case" PLANTED);
    EXPECT_IN_FILE("output", "trace.game.frame7 cannot be timed");
}
