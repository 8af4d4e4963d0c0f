/* The porting kit, used as its manual says: examples/console_port.c on OSMesa. */
#include "harness/results/run_folder.h"
#include "harness/tests/installed_drivers.h"
#include "harness/tests/workspace.h"

#define RUN "\"$TEXPROOF\" run --driver exec:./console --jobs 1 --output out "
#define DRAW                                                                                       \
    "glEnable(GL_TEXTURE_2D); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, "              \
    "GL_NEAREST);\n"                                                                               \
    "glBegin(GL_TRIANGLES); glVertex2f(-1, -1); glVertex2f(3, -1); glVertex2f(-1, 3); glEnd();\n"  \
    "CheckImage();\n"
#define UPLOAD(size)                                                                               \
    "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, " size ", " size                                       \
    ", 0, GL_RGB, GL_UNSIGNED_BYTE, pattern(noise));\n"

/* The port has no glReadPixels. */
static void build_port(void)
{
    workspace_enter();
    prefer_softpipe();
    need_adapter("osmesa,format=rgb565");
    ASSERT_EXITS(0, "MAKEFLAGS= make -s -C \"$CHECKOUT\" BUILD=\"$TEXPROOF_BUILD\" "
                    "-o installed-files install PREFIX=\"$PWD\" && cd share/texproof/player && "
                    "./list-functions \"$(${CC:-cc} -print-file-name=libOSMesa.so.8)\" | "
                    "grep -v 'glReadPixels' >functions.c && ${CC:-cc} -Wall -Wextra "
                    "-Werror *.c -l:libOSMesa.so.8 -o \"$OLDPWD/console\"");
}

TestSuite(porting_kit, .init = build_port, .fini = workspace_leave);

Test(porting_kit, what_the_port_cannot_do_is_skipped_with_the_reason_and_the_rest_is_judged)
{
    static const struct {
        const char *text;
        enum status status;
        const char *reason;
    } rows[] = {
        {UPLOAD("4") DRAW, STATUS_PASS},
        {DRAW, STATUS_PASS}, /* untextured, so the default texture must be empty again */
        {"glBindTexture(GL_TEXTURE_2D, 1);\n" UPLOAD("1024") DRAW, STATUS_SKIP, "KB in the player"},
        {"width = 400;\n" DRAW, STATUS_SKIP, "limit is 320x240"},
        {"glPushAttrib(GL_ALL_ATTRIB_BITS);\n" DRAW, STATUS_SKIP, "would spoil the context"},
        {"glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH);\n", STATUS_SKIP,
         "needs an unused context"},
        {"glBindTexture(GL_TEXTURE_2D, 1);\n" UPLOAD("256") DRAW, STATUS_PASS},
        {UPLOAD("4") DRAW "CheckDraw(7);\n", STATUS_PASS, "no draw of 1 is wrong"},
        {"width = 320; height = 240;\n" UPLOAD("400") DRAW "CheckDraw(7);\n", STATUS_SKIP,
         "KB in the player"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        workspace_write((char[]){(char)('a' + i), '.', 'c', 'a', 's', 'e', '\0'}, rows[i].text);
    ASSERT_EXITS(0, RUN "*.case");
    EXPECT_IN_FILE("output", "RGBA 5 6 5 0");
    struct error error;
    struct run *run = run_folder_read("out", &error);
    cr_assert(run && run->result_count == COUNT_OF(rows));
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const struct result *result = &run->results[i];
        cr_expect_eq(result->status, rows[i].status, "%s: %s", result->name, result->summary);
        cr_expect(!rows[i].reason || strstr(result->summary, rows[i].reason), "%s",
                  result->summary);
    }
    run_destroy(run);

    /* Alone, it is the first case of a player's life. */
    ASSERT_EXITS(0, RUN "f.case");
    EXPECT_IN_FILE("output", "1 Pass");

    ASSERT_EXITS(2, "\"$TEXPROOF\" bench --driver exec:./console --output timed");
    EXPECT_IN_FILE("output", "has no clock");
}

Test(porting_kit, a_bug_shows_through_the_ports_own_reader)
{
    need_bug("osmesa", "border_stripped");
    ASSERT_EXITS(1, RUN "\"$CHECKOUT/results/reduced/llvmpipe/border_stripped.case\"");
    EXPECT_IN_FILE("output", "1 Fail");
}
