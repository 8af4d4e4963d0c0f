#include "harness/input/case_advice.h"

#include <stdlib.h>

#include "cases/text/tests/text_samples.h"
#include "harness/tests/workspace.h"

#define IMAGE "glTexImage2D(TEXTURE_2D, 0, RGB, 2, 2, 0, RGB, UNSIGNED_BYTE, pattern(random))\n"
#define FILTER "glTexParameteri(TEXTURE_2D, TEXTURE_MIN_FILTER, NEAREST)\n"
#define ENABLE "glEnable(TEXTURE_2D)\n"
#define DRAW "glBegin(POINTS) glVertex2f(0.1, 0.1) glEnd() CheckImage()\n"
#define BAD_CALL "glTexParameteri(TEXTURE_2D, TEXTURE_WRAP_S, LINEAR)\n"

Test(case_advice, a_case_that_tests_nothing_is_told_where)
{
    static const char *const cases[][2] = {
        {IMAGE FILTER ENABLE DRAW, NULL},
        {IMAGE ENABLE DRAW, "t:3:46: no texture shows"},
        {IMAGE FILTER DRAW, "t:3:46: no texture shows"},
        {IMAGE ENABLE DRAW FILTER DRAW, NULL},
        {"glIsEnabled(TEXTURE_2D)", NULL},
        {IMAGE BAD_CALL FILTER BAD_CALL ENABLE DRAW, "t:2:1: this raises GL_INVALID_ENUM"},
        {IMAGE BAD_CALL FILTER "glGetError()" ENABLE DRAW, NULL},
        {IMAGE "glVertex2f(0, 0)" DRAW, "t:2:1: from here on the result is undefined: a vertex"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct text_file file = sample_file(cases[i][0]);
        struct error advice;
        const bool given = case_advise(&file, &advice);
        cr_expect(cases[i][1] ? given && strstr(advice.message, cases[i][1]) : !advice.message[0],
                  "%s gives '%s'", cases[i][0], advice.message);
    }
}

Test(case_advice, run_and_render_print_it_and_go_on, .init = workspace_enter,
     .fini = workspace_leave)
{
    workspace_write("a.case", IMAGE ENABLE DRAW);
    ASSERT_EXITS(0, "\"$TEXPROOF\" render a.case --output a.png");
    EXPECT_IN_FILE("output", "texproof: note: a.case:3:46: no texture shows");
    ASSERT_EXITS(0, "\"$TEXPROOF\" run a.case --driver reference --output run");
    EXPECT_IN_FILE("output", "texproof: note: a.case:3:46: no texture shows");
}
