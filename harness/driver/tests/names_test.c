#include "harness/tests/installed_drivers.h"
#include "harness/tests/workspace.h"

#define PLUGIN "\"$TEXPROOF_BUILD/harness/driver/tests/plugins/naming_driver.so\""
#define RUN "\"$TEXPROOF\" run --jobs 1 --output out "

static void enter(void)
{
    workspace_enter();
    prefer_softpipe();
}

TestSuite(names, .init = enter, .fini = workspace_leave);

Test(names, numbers_follow_whatever_names_the_driver_gives)
{
    ASSERT_EXITS(0, RUN "--driver plugin:" PLUGIN
                        " 'sequences.generated_names.*' 'sequences.mapped.*'");
    EXPECT_IN_FILE("output", ": 11 Pass\n");
}

Test(names, a_name_that_is_given_twice_fails)
{
    ASSERT_EXITS(1, "NAMING_DRIVER_REPEATS=1 " RUN "--driver plugin:" PLUGIN
                    " sequences.generated_names.buffers");
    EXPECT_IN_FILE("output", "glGenBuffers: it gave a name that is in use");
}

Test(names, a_list_that_calls_one_generated_later_is_skipped)
{
    workspace_write("t.case", "glGenLists(1) glNewList(1, GL_COMPILE) glCallList(2) glEndList()\n"
                              "glGenLists(1) glCallList(1)");
    ASSERT_EXITS(2, RUN "--driver plugin:" PLUGIN " t.case");
    EXPECT_IN_FILE("output", "whose generated name it could not know");
}

Test(names, the_c_program_keeps_names_and_mappings)
{
    static const char *const cases[] = {"generated_names.font", "generated_names.lists_again",
                                        "generated_names.buffers", "mapped.readback.read_only",
                                        "mapped.upload.write_only.stream_draw"};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        ASSERT_EXITS(0,
                     "\"$TEXPROOF\" show sequences.%s --as c >repro.c && "
                     "cc -Wall -Wextra -Werror repro.c -lEGL -lGL -lm && ./a.out",
                     cases[i]);
    EXPECT_IN_FILE("output", "ok glGenBuffers gives unused names");
    EXPECT_IN_FILE("repro.c", "glBindBuffer(GL_PIXEL_UNPACK_BUFFER, given[1]);");
}
