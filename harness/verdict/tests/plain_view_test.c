/* Frames with anisotropy or generated mipmaps, on driver/tests/plugins/coarse_driver.c. */
#include <stdlib.h>

#include "harness/replay/plain_view.h"
#include "harness/replay/view.h"
#include "harness/run/tests/run_fixture.h"

#define ON_COARSE(command)                                                                         \
    "\"$TEXPROOF\" " command                                                                       \
    " --driver \"plugin:$TEXPROOF_BUILD/harness/driver/tests/plugins/coarse_driver.so\""
#define COARSE_RUN ON_COARSE("run --jobs 1 --output out a.case")
/* Under anisotropy, a linear filter in place of the nearest is legal. */
#define IGNORING_FILTER "IGNORES=glTexParameteri_TEXTURE_MAG_FILTER "
#define DRAW                                                                                       \
    "glBegin(GL_TRIANGLES) glTexCoord2f(0, 0) glVertex2f(-1, -1) glTexCoord2f(2, 0)\n"             \
    "glVertex2f(3, -1) glTexCoord2f(0, 2) glVertex2f(-1, 3) glEnd()\n"

static const char FRAME[] =
    "glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE)\n"
    "glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 2, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, {0, "
    "200})\n"
    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST)\n"
    "glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 2)\n" DRAW "CheckDraw(6)\n"
    "glEnable(GL_TEXTURE_2D)\n" DRAW "CheckDraw(7)\n"
    "glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 1)\n" DRAW "CheckDraw(8)\n";
enum { SECOND_CHECK = 22 };

TestSuite(plain_view, .init = fixture_enter, .fini = fixture_leave);

Test(plain_view, a_fault_that_anisotropy_hides_is_named_first_and_reduced)
{
    workspace_write("a.case", FRAME);
    ASSERT_EXITS(0, COARSE_RUN);
    ASSERT_EXITS(1, IGNORING_FILTER COARSE_RUN);
    const struct result *result = result_of(read_run("out"), "user.a");
    cr_expect_eq(result->call_index, SECOND_CHECK);
    EXPECT_PART(result->summary, "call 7 is the first of 2 wrong draws");
    EXPECT_PART(result->summary, "in the plain view");
    ASSERT_EXITS(0, IGNORING_FILTER ON_COARSE("reduce a.case --output bug"));
    ASSERT_EXITS(1, IGNORING_FILTER ON_COARSE("run --output again bug/repro.case"));
    ASSERT_EXITS(0, ON_COARSE("run --output right bug/repro.case"));
}

Test(plain_view, a_recording_keeps_the_view)
{
    workspace_write("a.case", FRAME);
    ASSERT_EXITS(0, IGNORING_FILTER ON_COARSE("render a.case --recording a.json"));
    ASSERT_EXITS(1, "\"$TEXPROOF\" judge a.case a.json");
    EXPECT_PART(workspace_read("output"), "in the plain view");
}

Test(plain_view, a_view_has_none_of_its_own)
{
    workspace_write("a.case", FRAME);
    ASSERT_EXITS(0, "\"$TEXPROOF\" show a.case --plain >view.case");
    assert_refused("\"$TEXPROOF\" show view.case --plain", "has no plain view");
}

Test(plain_view, generated_levels_are_uploaded_as_the_frame_unpacks)
{
    struct call_list *list = call_list_create("levels");
    static const GLubyte texels[] = {99, 0, 40, 80, 120};
    gl_PixelStorei(list, GL_UNPACK_SKIP_PIXELS, 1);
    gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_LUMINANCE, 4, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                  call_list_copy_data(list, texels, sizeof texels));
    gl_GenerateMipmap(list, GL_TEXTURE_2D);
    cr_expect_null(plain_view_of(list), "it is no frame");
    gl_CheckDraw(list, 1);

    struct call_list *view = plain_view_of(list);
    cr_assert_eq(view->count, list->count + 2);
    const uint8_t *first = view->calls[3].args[8].data.bytes;
    const uint8_t *second = view->calls[4].args[8].data.bytes;
    cr_expect(first[1] == 20 && first[2] == 100 && second[1] == 60);
    cr_expect_eq(view_origin(VIEW_PLAIN, list, 4), 2);
    cr_expect_eq(view_origin(VIEW_PLAIN, list, 5), 3);
    cr_expect_eq(view_origin(VIEW_PLAIN, list, view->count), list->count);
    call_list_destroy(view);
    call_list_destroy(list);
}
