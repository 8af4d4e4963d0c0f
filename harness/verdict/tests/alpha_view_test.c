/* Runs on a driver with no alpha bits: see driver/tests/plugins/coarse_driver.c. */
#include <stdlib.h>

#include "harness/replay/alpha_view.h"
#include "harness/replay/view.h"
#include "harness/run/tests/run_fixture.h"
#include "harness/verdict/exact.h"

#define DRIVER(options)                                                                            \
    "--driver \"plugin" options ":$TEXPROOF_BUILD/harness/driver/tests/plugins/coarse_driver.so\""
#define ON_COARSE(command) "\"$TEXPROOF\" " command " " DRIVER("")
#define COARSE_RUN(cases) ON_COARSE("run --jobs 1 --output out " cases)

/* Black texels with an alpha of 51, which the combiner turns into 204. */
#define INVERTED_ALPHA                                                                             \
    "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, {0, 0, 0, 51})\n" \
    "glEnable(GL_TEXTURE_2D)\n"                                                                    \
    "glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE)\n"                                 \
    "glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_ALPHA, GL_ONE_MINUS_SRC_ALPHA)\n"
#define DRAW                                                                                       \
    "glBegin(GL_TRIANGLES) glVertex2f(-1, -1) glVertex2f(3, -1) glVertex2f(-1, 3) glEnd()\n"       \
    "CheckImage()\n"
enum { CHECK_INDEX = 9 };

static void enter(void)
{
    fixture_enter();
    setenv("REPORTS", "GL_ALPHA_BITS=0", 1);
    workspace_write("a.case", INVERTED_ALPHA DRAW);
}

TestSuite(alpha_view, .init = enter, .fini = fixture_leave);

static void draw_with_alpha(struct call_list *list, GLubyte alpha)
{
    gl_Color4ub(list, 200, 0, 30, alpha);
    gl_Begin(list, GL_TRIANGLES);
    gl_Vertex2f(list, -1, -1);
    gl_Vertex2f(list, 3, -1);
    gl_Vertex2f(list, -1, 3);
    gl_End(list);
}

Test(alpha_view, each_image_is_the_alpha_drawn_since_the_last)
{
    struct call_list *list = call_list_create("layers");
    gl_ClearColor(list, 0, 0, 1, 0);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_Disable(list, GL_BLEND);
    draw_with_alpha(list, 204);
    gl_CheckImage(list);
    gl_NewList(list, 1, GL_COMPILE);
    draw_with_alpha(list, 85);
    gl_EndList(list);
    gl_CallList(list, 1);
    gl_CheckImage(list);
    draw_with_alpha(list, 153);
    gl_CallList(list, 1);
    gl_CheckImage(list);

    struct call_list *view = alpha_view_of(list);
    const struct ref_config config = ref_default_config(1, 1);
    struct recording recording = {0};
    run_exact(&config, view, &recording);
    static const int greys[] = {204, 85, 153 * 85 / 255};
    for (size_t i = 0; i < COUNT_OF(greys); i++)
        for (int channel = REF_RED; channel <= REF_BLUE; channel++)
            cr_expect_eq(recording.observations[i].bytes[channel], greys[i], "image %zu", i);
    for (size_t i = 0; i < view->count; i++)
        if (call_is_observed(&view->calls[i]))
            cr_expect_eq(list->calls[view_origin(VIEW_ALPHA, list, i)].op, REF_OP_CheckImage);
    cr_expect_eq(view_origin(VIEW_ALPHA, list, view->count), list->count);
    recording_clear(&recording);
    call_list_destroy(view);
    call_list_destroy(list);
}

Test(alpha_view, a_wrong_alpha_fails_at_the_check_of_the_case)
{
    ASSERT_EXITS(0, COARSE_RUN("a.case"));
    cr_expect_null(strstr(workspace_read("output"), "not seen"));

    ASSERT_EXITS(1, "IGNORES=glTexEnvi_OPERAND0_ALPHA " COARSE_RUN("a.case"));
    const struct result *result = result_of(read_run("out"), "user.a");
    cr_expect_eq(result->status, STATUS_FAIL);
    cr_expect_eq(result->symptom, SYMPTOM_WRONG_ALPHA);
    cr_expect_eq(result->call_index, CHECK_INDEX);
    cr_expect_str_eq(result->summary, "only alpha is wrong: 1024 illegal pixels in the alpha view");
    EXPECT_PART(result->details, "204");
    ASSERT_EXITS(0, ON_COARSE("render a.case --alpha --output right.png"));
    ASSERT_EXITS(0, "cmp right.png out/images/user.a.exact.png");
}

Test(alpha_view, a_recording_and_a_reduction_keep_the_fault)
{
    setenv("IGNORES", "glTexEnvi_OPERAND0_ALPHA", 1);
    ASSERT_EXITS(0, ON_COARSE("render a.case --recording a.json"));
    ASSERT_EXITS(1, "\"$TEXPROOF\" judge a.case a.json");
    EXPECT_IN_FILE("output", "only alpha is wrong");

    ASSERT_EXITS(0, ON_COARSE("reduce a.case --output small"));
    EXPECT_IN_FILE("small/repro.case", "GL_OPERAND0_ALPHA");
    EXPECT_IN_FILE("small/repro.c", "glBlendFunc(GL_ZERO, GL_SRC_ALPHA)");
    ASSERT_EXITS(1, COARSE_RUN("small/repro.case"));
    ASSERT_EXITS(0, "IGNORES= " COARSE_RUN("small/repro.case"));

    ASSERT_EXITS(0, "\"$TEXPROOF\" show a.case --alpha >view.case");
    ASSERT_EXITS(1, COARSE_RUN("view.case"));
}

Test(alpha_view, the_summary_counts_the_cases_whose_alpha_stays_unseen)
{
    workspace_write("blends.case", "glEnable(GL_BLEND)" DRAW);
    workspace_write("query.case", "glIsEnabled(GL_TEXTURE_2D)");
    ASSERT_EXITS(0, COARSE_RUN("a.case blends.case query.case"));
    EXPECT_IN_FILE("output", "Alpha was not seen in 1 case:");
    EXPECT_IN_FILE("out/index.html", "Alpha was not seen in 1 case:");
    cr_expect(result_of(read_run("out"), "user.blends")->alpha_unseen);
    assert_refused("\"$TEXPROOF\" show blends.case --alpha", "has no alpha view: it uses blending");
}

Test(alpha_view, only_a_framebuffer_other_than_the_window_rules_it_out)
{
    workspace_write("window.case", "glBindFramebuffer(GL_FRAMEBUFFER, 0)" DRAW);
    ASSERT_EXITS(0, "\"$TEXPROOF\" show window.case --alpha");
    workspace_write(
        "object.case",
        "glBindFramebuffer(GL_FRAMEBUFFER, 1) glBindFramebuffer(GL_FRAMEBUFFER, 0)" DRAW);
    assert_refused("\"$TEXPROOF\" show object.case --alpha", "has no alpha view");
}

Test(alpha_view, a_driver_that_cannot_blend_is_not_accused)
{
    static const char *const commands[] = {
        "\"$TEXPROOF\" run --jobs 1 --output out a.case b.case " DRIVER(",lacks=glBlendFunc"),
        "IGNORES=glBlendFunc " COARSE_RUN("a.case b.case"),
        "DIES_OF_FACTORS=1 " COARSE_RUN("a.case b.case"),
    };
    workspace_write("b.case", DRAW);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        ASSERT_EXITS(0, "%s", commands[i]);
        EXPECT_IN_FILE("output", "Alpha was not seen in 2 cases");
        cr_expect_eq(run_tally(read_run("out")).of[STATUS_PASS], 2);
    }
}

Test(alpha_view, a_crash_in_the_view_is_a_crash_of_its_case_alone)
{
    workspace_write("b.case", DRAW);
    ASSERT_EXITS(1, "DIES_OF_BLENDED_TEXELS=1 " COARSE_RUN("a.case b.case"));
    const struct run *run = read_run("out");
    cr_expect_eq(result_of(run, "user.a")->status, STATUS_CRASH);
    EXPECT_PART(result_of(run, "user.a")->summary, "call 5 of 10: glBegin");
    EXPECT_PART(result_of(run, "user.a")->summary, "in the alpha view");
    cr_expect_eq(result_of(run, "user.b")->status, STATUS_PASS);
}
