/* A frame with a wrong draw, from the run to the page and the summary. */
#include <stdlib.h>

#include "cases/support/png.h"
#include "cases/text/text_file.h"
#include "harness/report/report.h"
#include "harness/report/tests/browser.h"
#include "harness/results/run_folder.h"
#include "harness/run/tests/run_fixture.h"

TestSuite(report_frames, .init = fixture_enter, .fini = browser_quit, .timeout = 300);

#define HOSTILE "</script><img src=x onerror=\"document.title='run'\">![a](b)"

/* The second of three draws, which has the pixels from 24 up to 40 each way, is wrong. Its texture
 * is a luminance ramp. The third covers its upper right quarter. */
static void run_frame(void)
{
    workspace_write(
        "a.case",
        "width = 64\nheight = 64\nglOrtho(0, 64, 0, 64, -1, 1)\n"
        "glColor3f(0, 0, 1)\nglRecti(0, 0, 64, 64)\nCheckDraw(10)\nglColor3f(1, 1, 1)\n"
        "glBindTexture(GL_TEXTURE_2D, 7)\n"
        "glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 4, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, "
        "hex{20 60 a0 e0})\n"
        "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)\n"
        "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_MIRRORED_REPEAT)\n"
        "glEnable(GL_TEXTURE_2D)\nglBegin(GL_QUADS)\nglTexCoord1f(0)\nglVertex2i(24, "
        "40)\nglVertex2i(24, 24)\n"
        "glTexCoord1f(2)\nglVertex2i(40, 24)\nglVertex2i(40, 40)\nglEnd()\nCheckDraw(20)\n"
        "glDisable(GL_TEXTURE_2D)\nglColor3f(0, 1, 0)\nglRecti(32, 32, 40, 40)\nCheckDraw(30)\n");
    ASSERT_EXITS(1, "MIRROR_BUG=1 " RUN "a.case --output out");
}

/* As 0xRRGGBBAA. */
static uint32_t color_in(const char *path, int x, int y)
{
    size_t size;
    struct error error;
    struct png_pixels image;
    void *bytes = read_whole_file(path, &size, &error);
    cr_assert(bytes && png_decode(path, bytes, size, &image, &error), "%s", error.message);
    uint32_t color = 0;
    for (int c = 0; c < 4; c++)
        color = color << 8 | image.rgba[4 * (y * image.width + x) + c] >> 8;
    free(image.rgba);
    free(bytes);
    return color;
}

Test(report_frames, the_pictures_have_the_finished_frame_an_outline_and_the_texels)
{
    static const char frame[] = "out/images/user.a.frame.png",
                      textures[] = "out/images/user.a.textures.png";
    run_frame();
    cr_expect_eq(color_in(frame, 36, 36), 0x00FF00FF);
    for (int distance = 1; distance < 8; distance++) {
        const uint32_t due = distance == 3 || distance == 4 ? 0xFF00FFFF
                             : distance == 5                ? 0xFFFFFFFF
                                                            : 0x0000FFFF;
        cr_expect_eq(color_in(frame, 24 - distance, 30), due);
        cr_expect_eq(color_in(frame, 30, 39 + distance), due);
    }
    cr_expect_eq(color_in(textures, 10, 64), 0x202020FF);
    cr_expect_eq(color_in(textures, 120, 64), 0xE0E0E0FF);
    cr_expect_eq(color_in(textures, 64, 10), 0);
    ASSERT_EXITS(0, RUN "a.case --output out");
    cr_expect_eq(color_in(frame, 21, 30), 0x0000FFFF);
}

Test(report_frames, the_page_and_the_summary_show_them_and_keep_text_as_text)
{
    run_frame();
    struct error error;
    struct run *run = run_folder_read("out", &error);
    cr_assert(run, "%s", error.message);
    append_format(&run->results[0].textures, "\n", HOSTILE);
    const struct report report = {run};
    cr_assert(report_write_page(&report, "out", &error) &&
              report_write_summary(&report, "summary.md", &error));
    EXPECT_IN_FILE("summary.md",
                   "Frame `user.a`: call 20 is the only wrong draw of 3; 100.0% of the drawn");
    EXPECT_IN_FILE("summary.md", "outlined](./out/images/user.a.frame.png)");
    EXPECT_IN_FILE("summary.md", "- texture 7 on unit 0: TEXTURE\\_2D, 4x1, LUMINANCE, min "
                                 "NEAREST, mag LINEAR\n- \\</script\\>");
    browser_open("out/index.html", 360);
    EXPECT_TEXT("#frame-list h3", "Call 20 is the only wrong draw among 3");
    EXPECT_TEXT(".frame-shares", "100.0% judged sharply");
    EXPECT_TEXT(".textures figure:nth-child(2)", HOSTILE);
    EXPECT_VALUE("64,128,128",
                 "Promise.all([...document.querySelectorAll('#frames img')].map("
                 "image => image.decode().then(() => image.naturalWidth))).then(String)");
    EXPECT_VALUE("true", "document.documentElement.scrollWidth <= innerWidth");
    browser_click("#frame-list a");
    EXPECT_TEXT("#readout", "illegal");
    run_destroy(run);
}
