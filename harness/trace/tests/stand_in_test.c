/* Debian has no tracer for Windows. So here a stand-in for apitrace gives the calls, with the names
 * of arguments that apitrace has for WGL. It also gives what no program here would do. */
#include <stdint.h>
#include <stdlib.h>

#include "harness/tests/workspace.h"

#define SHOW "PATH=.:$PATH \"$TEXPROOF\" show t.trace"

enum { FAKE = 1, RENDER = 8, END_FRAME = 32 };

static FILE *trace;
static int32_t call_count;

static void enter(void)
{
    workspace_enter();
    workspace_write("apitrace", "#!/bin/sh\n[ \"$1\" != pickle ] || cat \"$2\"\n");
    ASSERT_EXITS(0, "chmod +x apitrace");
    trace = fopen("t.trace", "w");
    cr_assert(trace && setvbuf(trace, NULL, _IONBF, 0) == 0);
}

static void leave(void)
{
    fclose(trace);
    workspace_leave();
}

TestSuite(stand_in, .init = enter, .fini = leave);

static void put_integer(int32_t value)
{
    fputc('J', trace);
    fwrite(&value, sizeof value, 1, trace);
}

static void put_word(const char *word, size_t length)
{
    fprintf(trace, "U%c%.*s", (int)length, (int)length, word);
}

/* `arguments` is like "x=1 y=2". */
static void put_call(const char *name, const char *arguments, int32_t result, int32_t flags)
{
    fputs("\x80\x03(", trace);
    put_integer(call_count++);
    put_word(name, strlen(name));
    fputs("](", trace);
    while (*arguments) {
        const size_t length = strcspn(arguments, "=");
        char *end;
        put_word(arguments, length);
        put_integer((int32_t)strtol(arguments + length + 1, &end, 0));
        fputc('\x86', trace);
        arguments = end + strspn(end, " ");
    }
    fputc('e', trace);
    put_integer(result);
    put_integer(flags);
    fputs("t.", trace);
}

static void open_window(void)
{
    put_call("wglChoosePixelFormat", "hdc=5 ppfd=0", 1, 0);
    put_call("wglCreateContext", "hdc=5", 0x10000, 0);
    put_call("wglMakeCurrent", "hdc=5 hglrc=0x10000", 1, 0);
    put_call("glViewport", "x=0 y=0 width=40 height=30", 0, FAKE);
}

static void draw_frame(void)
{
    put_call("glRecti", "x1=0 y1=0 x2=1 y2=1", 0, RENDER);
    put_call("wglSwapBuffers", "hdc=5", 1, END_FRAME);
}

Test(stand_in, wgl_is_followed_past_a_trial_context)
{
    open_window();
    put_call("glEnable", "cap=0x0B60", 0, 0);
    put_call("wglCreateContextAttribsARB", "hDC=6 hShareContext=0 attribList=0", 0x10001, 0);
    put_call("wglMakeCurrent", "hdc=0 hglrc=0", 1, 0);
    put_call("wglDeleteContext", "hglrc=0x10000", 1, 0);
    put_call("wglMakeContextCurrentARB", "hDrawDC=6 hReadDC=6 hglrc=0x10001", 1, 0);
    put_call("glViewport", "x=0 y=0 width=50 height=20", 0, FAKE);
    put_call("wglMakeCurrent", "hdc=6 hglrc=0x10000", 0, 0);
    put_call("wglSwapIntervalEXT", "interval=1", 1, 0);
    put_call("glEnable", "cap=0x0B44", 0, 0);
    draw_frame();
    ASSERT_EXITS(0, SHOW);
    EXPECT_IN_FILE("output", "width = 50\nheight = 20\n");
    EXPECT_IN_FILE("output", "glEnable(GL_CULL_FACE);\nglRecti(0, 0, 1, 1);\nCheckDraw(13);\n");
    cr_expect_null(strstr(workspace_read("output"), "GL_FOG"));
}

Test(stand_in, lists_that_wgl_makes_of_a_font_are_owned_up_to)
{
    open_window();
    put_call("wglUseFontBitmapsA", "hdc=5 first=32 count=96 listBase=1", 1, 0);
    draw_frame();
    draw_frame();
    ASSERT_EXITS(0, SHOW);
    EXPECT_IN_FILE("output", "/* wglUseFontBitmapsA */");
}

Test(stand_in, lists_shared_by_wgl_are_refused)
{
    open_window();
    put_call("wglCreateContext", "hdc=5", 0x10001, 0);
    put_call("wglShareLists", "hglrc1=0x10000 hglrc2=0x10001", 1, 0);
    put_call("wglMakeCurrent", "hdc=5 hglrc=0x10001", 1, 0);
    put_call("glNewList", "list=1 mode=0x1300", 0, 0);
    put_call("glEndList", "", 0, 0);
    put_call("wglMakeCurrent", "hdc=5 hglrc=0x10000", 1, 0);
    draw_frame();
    ASSERT_EXITS(2, SHOW);
    EXPECT_IN_FILE("output", "from a second context that shares them");
}

Test(stand_in, the_window_grows_only_once_no_viewport_has_its_old_size)
{
    open_window();
    put_call("glViewport", "x=0 y=0 width=40 height=30", 0, 0);
    put_call("glViewport", "x=0 y=0 width=39 height=39", 0, 0);
    draw_frame();
    put_call("glViewport", "x=0 y=0 width=80 height=60", 0, 0);
    draw_frame();
    put_call("glViewport", "x=0 y=0 width=5000 height=60", 0, 0);
    draw_frame();
    ASSERT_EXITS(0, SHOW ":0");
    EXPECT_IN_FILE("output", "width = 40\nheight = 30\n");
    ASSERT_EXITS(0, SHOW ":1");
    EXPECT_IN_FILE("output", "width = 80\nheight = 60\n");
    ASSERT_EXITS(2, SHOW ":2");
    EXPECT_IN_FILE("output", "a window of 5000 by 60, and the limit is 4096");
}

Test(stand_in, a_draw_without_its_arrays_is_left_out)
{
    open_window();
    put_call("glEnableClientState", "array=0x8074", 0, 0);
    put_call("glBegin", "mode=4", 0, 0);
    put_call("glArrayElement", "i=0", 0, 0);
    put_call("glColor3i", "red=1 green=2 blue=3", 0, 0);
    put_call("glEnd", "", 0, RENDER);
    draw_frame();
    ASSERT_EXITS(
        0, SHOW
        " | grep -v Unplayed | grep -c 'glBegin\\|glArrayElement\\|glEnd' | grep -x 0 && " SHOW);
    EXPECT_IN_FILE("output", "/* glBegin */");
    EXPECT_IN_FILE("output", "glColor3i(1, 2, 3);");
    EXPECT_IN_FILE("output", "glRecti(0, 0, 1, 1);");
}

Test(stand_in, a_frame_without_a_draw_and_unknown_output_are_refused)
{
    open_window();
    put_call("wglSwapBuffers", "hdc=5", 1, END_FRAME);
    ASSERT_EXITS(2, SHOW);
    EXPECT_IN_FILE("output", "frame 0 of t.trace draws nothing into its window");
    fputs("\x80\x03\xFF.", trace);
    ASSERT_EXITS(2, SHOW);
    EXPECT_IN_FILE("output", "cannot read apitrace's output at the pickle opcode 0xFF");
}

/* Either would leave a part to be judged for the whole. */
Test(stand_in, an_apitrace_that_dies_or_stops_early_is_no_end_of_the_trace)
{
    open_window();
    put_call("glRecti", "x1=-1 y1=-1 x2=0 y2=0", 0, RENDER);
    ASSERT_EXITS(0, "cp t.trace part");
    draw_frame();
    workspace_write("apitrace", "#!/bin/sh\ncat \"$2\"; kill -KILL $$\n");
    ASSERT_EXITS(2, SHOW);
    EXPECT_IN_FILE("output", "apitrace died while it read t.trace (Killed)");
    workspace_write("apitrace", "#!/bin/sh\nif mkdir once; then cat \"$2\"; else cat part; fi\n");
    ASSERT_EXITS(2, SHOW);
    EXPECT_IN_FILE("output", "t.trace now ends before frame 0 does");
}

Test(stand_in, endless_work_is_refused)
{
    open_window();
    put_call("glNewList", "list=1 mode=0x1300", 0, 0);
    put_call("glCallList", "list=1", 0, RENDER);
    put_call("glCallList", "list=1", 0, RENDER);
    put_call("glEndList", "", 0, 0);
    put_call("glCallList", "list=1", 0, RENDER);
    draw_frame();
    ASSERT_EXITS(2, SHOW);
    EXPECT_IN_FILE("output", "passes the limit of 8388608 calls and vertices");
}
