/* A frame through the commands, on a driver that misbehaves. */
#include <stdlib.h>

#include "harness/run/tests/run_fixture.h"

TestSuite(frame_run, .init = fixture_enter, .fini = fixture_leave);

#define TEXPROOF "\"$TEXPROOF\" "

/* Draw n has the call number 10 n, the n-th of the wrap modes, and lies in the n-th of four
 * columns. The second sets the fault off. */
static void write_frame(const char *const wraps[4], enum fault fault)
{
    char *text = format_string("glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, "
                               "GL_UNSIGNED_BYTE, pattern(noise));\n"
                               "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);\n"
                               "glEnable(GL_TEXTURE_2D);\n");
    for (int i = 0; i < 4; i++)
        append_format(&text, "",
                      "glViewport(%d, 0, 8, 32);\n"
                      "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_%s);\n"
                      "glColor4ub(%d, 11, 22, 33); glColor3f(1, 1, 1);\n"
                      "glBegin(GL_TRIANGLES);\n"
                      "glTexCoord2f(0, 0); glVertex2f(-1, -1);\n"
                      "glTexCoord2f(4, 0); glVertex2f(3, -1);\n"
                      "glTexCoord2f(0, 2); glVertex2f(-1, 3);\n"
                      "glEnd(); CheckDraw(%d);\n",
                      8 * i, wraps[i], i == 1 ? fault : FAULT_NONE, 10 * (i + 1));
    workspace_write("a.case", text);
    free(text);
}

static const char *const mirrors[4] = {"REPEAT", "MIRRORED_REPEAT", "REPEAT", "MIRRORED_REPEAT"};

static const struct result *frame_result(void)
{
    return result_of(read_run("out"), "user.a");
}

Test(frame_run, a_pass_says_how_much_it_stands_for)
{
    write_frame(mirrors, FAULT_NONE);
    ASSERT_EXITS(0, RUN "a.case --output out");
    EXPECT_IN_FILE("output", "Pass, no draw of 4 is wrong; 100.0% of the drawn pixels judged");
    cr_expect_eq(frame_result()->frame.pixels[REF_SHARP], 32 * 32);
    workspace_write("a.case", "glClear(GL_COLOR_BUFFER_BIT); CheckDraw(1);\n");
    ASSERT_EXITS(2, RUN "a.case --output out");
    cr_expect_eq(frame_result()->status, STATUS_SKIP);
}

Test(frame_run, wrong_draws_reach_the_summary_the_folder_and_a_recording)
{
    static const char first[] = "call 20 is the first of 2 wrong draws among 4: ";
    setenv("MIRROR_BUG", "1", 1);
    write_frame(mirrors, FAULT_NONE);
    ASSERT_EXITS(1, RUN "a.case --output out");
    EXPECT_IN_FILE("output", first);
    EXPECT_IN_FILE("output", "no known quirk: calls 20, 40");
    const struct result *result = frame_result();
    cr_assert_eq(result->frame.wrong_count, 2);
    cr_expect_eq(result->frame.wrong[0].call_index, result->call_index);
    cr_expect_arr_eq(&result->frame.wrong[1].box, (&(struct pixel_box){28, 0, 4, 32}),
                     sizeof(struct pixel_box));
    cr_expect(result->images[IMAGE_ILLEGAL]);

    ASSERT_EXITS(0, RUN "a.case --baseline out/baseline.csv --output known");
    EXPECT_IN_FILE("output", "of the drawn pixels judged sharply");
    ASSERT_EXITS(0, TEXPROOF "render a.case --driver \"$FAULTY\" --recording a.json");
    ASSERT_EXITS(1, TEXPROOF "judge a.case a.json");
    EXPECT_IN_FILE("output", first);
    ASSERT_EXITS(0, "sed -i 's/\"bytes\": \"00/\"bytes\": \"ff/' a.json");
    assert_refused(TEXPROOF "judge a.case a.json", "observation 1 is malformed");
}

Test(frame_run, render_gives_the_picture_after_any_draw)
{
    write_frame(mirrors, FAULT_NONE);
    ASSERT_EXITS(
        0, "sed 's/CheckDraw([0-9]*)/CheckImage()/' a.case >b.case; for case in a b; do " TEXPROOF
           "render $case.case --image 3 --output $case.png || exit; " TEXPROOF
           "render $case.case --output driver-$case.png --driver \"$FAULTY\" "
           "|| exit; done; cmp a.png b.png && cmp driver-a.png driver-b.png && "
           "! cmp a.png driver-a.png");
}

/* Late in a frame, the changes of a draw are far smaller than an image. */
Test(frame_run, its_program_has_the_same_pixels_as_one_of_whole_images)
{
    write_frame(mirrors, FAULT_NONE);
    ASSERT_EXITS(0, "sed 's/CheckDraw([0-9]*)/CheckImage()/' a.case >b.case; " TEXPROOF
                    "show a.case --as c >a.c && " TEXPROOF "show b.case --as c >b.c && "
                    "sed 's|/. after call [0-9]* ./ ||; s/user.a/user.b/' a.c | diff - b.c");
    EXPECT_IN_FILE("a.c", "/* after call 30 */");
}

Test(frame_run, a_write_past_the_image_and_a_crash_keep_their_symptoms)
{
    write_frame(mirrors, FAULT_OVERRUN_IMAGE);
    ASSERT_EXITS(1, RUN "a.case --output out");
    cr_expect_eq(frame_result()->symptom, SYMPTOM_STRAY_WRITE);
    write_frame(mirrors, FAULT_SEGFAULT);
    ASSERT_EXITS(1, RUN "a.case --output out");
    cr_expect_eq(frame_result()->symptom, SYMPTOM_CRASH);
}

Test(frame_run, a_quirk_is_named_for_its_draws_alone)
{
    setenv("CLAMP_BUG", "1", 1);
    setenv("MIRROR_BUG", "1", 1);
    write_frame((const char *const[]){"CLAMP", "MIRRORED_REPEAT", "REPEAT", "CLAMP"}, FAULT_NONE);
    ASSERT_EXITS(1, RUN "a.case --output out");
    EXPECT_IN_FILE("output", "quirk clamp_as_edge: calls 10, 40");
    EXPECT_IN_FILE("output", "no known quirk: call 20");
    cr_expect_null(frame_result()->quirk);
    EXPECT_IN_FILE("output",
                   "call 20 is the first without a known quirk of 3 wrong draws among 4: ");
    EXPECT_PART(frame_result()->details, "CheckDraw(20)\npixel (1");
    cr_expect_eq(frame_result()->frame.wrong[1].call_index, frame_result()->call_index);
    ASSERT_EXITS(0, TEXPROOF "reduce a.case --driver \"$FAULTY\" --output bug");
    EXPECT_IN_FILE("output", "the draw of call 20; --draw takes another: 10, 40");
    ASSERT_EXITS(1, RUN "a.case --output out --allow clamp_as_edge");
    EXPECT_IN_FILE("output", "call 20 is the only wrong draw of 4");
    cr_expect_eq(frame_result()->frame.wrong[0].call_index, frame_result()->call_index);

    unsetenv("MIRROR_BUG");
    ASSERT_EXITS(1, RUN "a.case --output out");
    EXPECT_PART(frame_result()->quirk, "clamp_as_edge");
    EXPECT_IN_FILE("output", "call 10 is the first of 2 wrong draws");
}
