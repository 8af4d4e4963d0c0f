/* Small cases in their text form, against values worked out from the specification. Most are of
 * faults that drivers have had. */
#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cases/text/tests/text_samples.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"

#define FILTERS(filter)                                                                            \
    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, " filter ")"                            \
    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, " filter ") glEnable(GL_TEXTURE_2D)"
#define IMAGE(format, size, data)                                                                  \
    "glTexImage2D(GL_TEXTURE_2D, 0, " format ", " size ", 0, GL_RGBA, GL_UNSIGNED_BYTE, " data ")"
#define FOUR_TEXELS IMAGE("GL_RGBA", "2, 2", "hex{ff0000ff 00ff00ff 0000ffff ffff00ff}")
#define COLOR "glColor4ub(51, 204, 102, 153)"
#define COVER "glRectf(-1, -1, 1, 1) CheckImage()"

/* Of the case's last check or query, at this byte: that the reference gives these four bytes, that
 * they pass, and that `other` in place of them fails unless it is legal too. */
static void expect_judged(const char *text, size_t at, const uint8_t right[4],
                          const uint8_t other[4], bool other_is_legal)
{
    struct call_list *list = must_parse(text);
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct recording recording = {0};
    const struct exact_report report = run_exact(&config, list, &recording);
    cr_assert(!report.undefined && !report.overrun && !report.stray_error, "%s", text);
    uint8_t *bytes = recording.observations[recording.count - 2].bytes + at;
    cr_expect(memcmp(bytes, right, 4) == 0, "%s gives %d %d %d %d", text, bytes[0], bytes[1],
              bytes[2], bytes[3]);
    for (int is_other = 0; is_other < 2; is_other++) {
        struct verdict verdict;
        memcpy(bytes, is_other ? other : right, 4);
        judge(&config, list, &recording, JUDGE_QUICKLY, &verdict);
        cr_expect_eq(verdict.outcome == OUTCOME_FAIL, is_other && !other_is_legal, "%s", text);
        verdict_clear(&verdict);
    }
    recording_clear(&recording);
    call_list_destroy(list);
}

static void expect_bytes(const char *text, size_t at, const uint8_t right[4],
                         const uint8_t wrong[4])
{
    expect_judged(text, at, right, wrong, false);
}

#define RGBA(...) ((const uint8_t[4]){__VA_ARGS__})
#define PIXEL(x, y) (4 * (32 * (size_t)(y) + (x)))

Test(worked_cases, arrays_serve_a_texture_after_a_draw_without_one)
{
    expect_bytes(
        "glBindTexture(GL_TEXTURE_2D, 1)" FOUR_TEXELS FILTERS(
            "GL_NEAREST") "glEnableClientState(GL_VERTEX_ARRAY) "
                          "glEnableClientState(GL_TEXTURE_COORD_ARRAY)"
                          "glVertexPointer(2, GL_FLOAT, 0, {-1,-1, 1,-1, 1,1, -1,1})"
                          "glTexCoordPointer(2, GL_FLOAT, 0, {0,0, 1,0, 1,1, 0,1})"
                          "glBindTexture(GL_TEXTURE_2D, 0) glDrawArrays(GL_TRIANGLE_FAN, 0, 4)"
                          "glBindTexture(GL_TEXTURE_2D, 1) glDrawArrays(GL_TRIANGLE_FAN, 0, 4) "
                          "CheckImage()",
        PIXEL(8, 24), RGBA(0, 0, 255, 255), RGBA(255, 0, 0, 255));
}

Test(worked_cases, replace_by_rgb_keeps_the_fragments_alpha)
{
    expect_bytes(IMAGE("GL_RGB8", "1, 1", "{10, 20, 30, 40}") FILTERS("GL_LINEAR") COLOR
                 "glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE)" COVER,
                 0, RGBA(10, 20, 30, 153), RGBA(10, 20, 30, 255));
}

/* 0.8 of the fragment and 0.2 of the texel. */
Test(worked_cases, the_fastest_hint_leaves_decal_as_it_is)
{
    expect_bytes(IMAGE("GL_RGBA8", "1, 1", "{255, 0, 102, 51}") FILTERS("GL_LINEAR") COLOR
                 "glHint(GL_PERSPECTIVE_CORRECTION_HINT, GL_FASTEST)"
                 "glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL)" COVER,
                 0, RGBA(92, 163, 102, 153), RGBA(255, 0, 102, 153));
}

Test(worked_cases, an_image_of_no_height_is_incomplete)
{
    expect_bytes(IMAGE("GL_RGBA8", "4, 0", "NULL") FILTERS("GL_LINEAR") COLOR COVER, PIXEL(3, 9),
                 RGBA(51, 204, 102, 153), RGBA(0, 0, 0, 0));
}

Test(worked_cases, always_passes_under_a_linear_filter)
{
    expect_bytes(
        "glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 2, 2, 0, GL_DEPTH_COMPONENT,"
        "GL_FLOAT, {0.4, 0.5, 0.55, 0.6})" FILTERS(
            "GL_LINEAR") "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, "
                         "GL_COMPARE_R_TO_TEXTURE)"
                         "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_ALWAYS)"
                         "glTexCoord3f(0.4, 0.6, 0.125)" COVER,
        0, RGBA(255, 255, 255, 255), RGBA(0, 0, 0, 255));
}

/* Section 3.8.8 gives i1 a weight of 0 here, but 3.8.14 lets it count. The depth is 0.75 in the
 * texels that pass, and 0.25 in those that fail. */
Test(worked_cases, a_filtered_comparison_may_count_a_texel_of_no_weight)
{
    static const struct {
        const char *wrap, *s, *depths;
        bool half_is_legal;
    } rows[] = {
        {"CLAMP_TO_BORDER", "-2", "0.25, 0.75, 0.75, 0.75", true},
        {"CLAMP_TO_BORDER", "-2", "0.75, 0.25, 0.25, 0.25", false},
        {"CLAMP_TO_BORDER", "3", "0.25, 0.25, 0.25, 0.25", false},
        {"CLAMP_TO_EDGE", "-2", "0.75, 0.25, 0.75, 0.75", true},
        {"CLAMP_TO_EDGE", "-2", "0.75, 0.75, 0.25, 0.25", false},
        {"CLAMP_TO_EDGE", "3", "0.25, 0.25, 0.25, 0.75", false},
        {"MIRRORED_REPEAT", "2.05", "0.75, 0.25, 0.75, 0.75", true},
        {"MIRROR_CLAMP_TO_EDGE_EXT", "-0.05", "0.75, 0.25, 0.75, 0.75", true},
        {"MIRROR_CLAMP_EXT", "-0.05", "0.75, 0.25, 0.75, 0.75", true},
        {"REPEAT", "0.05", "0.75, 0.25, 0.25, 0.75", false},
    };
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        char text[1024];
        snprintf(text, sizeof text,
                 "glTexImage1D(GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT, 4, 0, GL_DEPTH_COMPONENT,"
                 "GL_FLOAT, {%s}) glEnable(GL_TEXTURE_1D)"
                 "glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)"
                 "glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_%s)"
                 "glTexParameterfv(GL_TEXTURE_1D, GL_TEXTURE_BORDER_COLOR, {0.75, 0, 0, 0})"
                 "glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE)"
                 "glTexCoord3f(%s, 0, 0.5)" COVER,
                 rows[i].depths, rows[i].wrap, rows[i].s);
        expect_judged(text, 0, RGBA(255, 255, 255, 255), RGBA(128, 128, 128, 255),
                      rows[i].half_is_legal);
    }
}

Test(worked_cases, a_solid_rgb4_image_generates_its_own_colour)
{
    expect_bytes(
        "glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE)" IMAGE(
            "GL_RGB4", "8, 4",
            "pattern(solid, high = {0.8, 0.4, 0.6, 1})") "glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, "
                                                         "GL_UNSIGNED_BYTE, output(32))",
        0, RGBA(204, 102, 153, 255), RGBA(102, 204, 153, 255));
}

/* Row 6 of level 1 is the mean of rows 12 and 13, and not of rows 6 and 7. */
Test(worked_cases, mixed_up_channels_of_a_generated_level_fail_under_every_profile)
{
    struct call_list *list =
        must_parse("glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE)" IMAGE(
            "GL_RGBA4", "2, 1", "hex{cc339966 cc339966}") "glGetTexImage(GL_TEXTURE_2D, 1, "
                                                          "GL_RGBA, GL_UNSIGNED_BYTE, output(4))");
    const struct ref_config config = ref_default_config(list->width, list->height);
    for (int channel = 0; channel < 4; channel++) {
        struct recording recording = {0};
        run_exact(&config, list, &recording);
        uint8_t *texel = recording.observations[0].bytes;
        texel[channel] = texel[(channel + 2) % 4];
        struct verdict verdict;
        judge_with_warning(&config, list, &recording, JUDGE_QUICKLY, &verdict);
        cr_expect_eq(verdict.outcome, OUTCOME_FAIL, "channel %d", channel);
        verdict_clear(&verdict);
        recording_clear(&recording);
    }
    call_list_destroy(list);
}

Test(worked_cases, a_generated_3d_level_takes_its_own_rows)
{
    char *texels = NULL;
    for (int i = 0; i < 2 * 16 * 2; i++)
        append_format(&texels, ",", "%d", 16 * (i / 2 % 16));
    char *text = format_string(
        "glTexParameteri(GL_TEXTURE_3D, GL_GENERATE_MIPMAP, 1) glPixelStorei(GL_UNPACK_ALIGNMENT, "
        "1)"
        "glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 2, 16, 2, 0, GL_RED, GL_UNSIGNED_BYTE, {%s})"
        "glGetTexImage(GL_TEXTURE_3D, 1, GL_RGBA, GL_UNSIGNED_BYTE, output(32))",
        texels);
    expect_bytes(text, 4 * 6, RGBA(200, 0, 0, 255), RGBA(104, 0, 0, 255));
    free(text);
    free(texels);
}

/* With s = x / (1 - 0.8 x), rho is 0.25 / (1 - 0.8 x)^2: 0.26 in the first column, 5.5 in the
 * last. */
Test(worked_cases, the_level_varies_along_a_row)
{
    static const char text[] =
        "glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 8, 0, GL_RED, GL_FLOAT, {1,1,1,1,1,1,1,1})"
        "glTexImage1D(GL_TEXTURE_1D, 1, GL_RGB, 4, 0, GL_GREEN, GL_FLOAT, {1,1,1,1})"
        "glTexImage1D(GL_TEXTURE_1D, 2, GL_RGB, 2, 0, GL_BLUE, GL_FLOAT, {1,1})"
        "glTexImage1D(GL_TEXTURE_1D, 3, GL_RGB, 1, 0, GL_BLUE, GL_FLOAT, {1})"
        "glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST)"
        "glEnable(GL_TEXTURE_1D) glBegin(GL_TRIANGLE_STRIP)"
        "glTexCoord4f(0, 0, 0, 1) glVertex2f(-1, -1) glVertex2f(-1, 1)"
        "glTexCoord4f(1, 0, 0, 0.2) glVertex2f(1, -1) glVertex2f(1, 1) glEnd() CheckImage()";
    expect_bytes(text, PIXEL(0, 9), RGBA(255, 0, 0, 255), RGBA(0, 0, 255, 255));
    expect_bytes(text, PIXEL(31, 9), RGBA(0, 0, 255, 255), RGBA(255, 0, 0, 255));
}

/* Each unit's second texel takes a fifth off one channel. */
Test(worked_cases, coordinates_in_a_primitive_reach_the_higher_units)
{
    char *units = NULL, *coordinates = NULL;
    for (int unit = 0; unit < 4; unit++) {
        append_format(&units, "",
                      "glActiveTexture(GL_TEXTURE%d) glBindTexture(GL_TEXTURE_2D, 1 + %d)" IMAGE(
                          "GL_RGBA", "2, 1", "hex{ffffffff %08x}") FILTERS("GL_NEAREST"),
                      unit, unit, ~(0x33000000U >> 8 * unit));
        append_format(&coordinates, "", "glMultiTexCoord2d(GL_TEXTURE%d, 0.75, 0.5)", unit);
    }
    char *text = format_string("%s glBegin(GL_TRIANGLES) %s glVertex3d(-1, -1, 0)"
                               "glVertex3d(3, -1, 0) glVertex3d(-1, 3, 0) glEnd() CheckImage()",
                               units, coordinates);
    expect_bytes(text, 0, RGBA(204, 204, 204, 204), RGBA(204, 204, 255, 255));
    free(text);
    free(units);
    free(coordinates);
}

Test(worked_cases, read_pixels_sums_a_luminance_after_its_scales)
{
    expect_bytes("glClearColor(0.2, 0.4, 0.8, 0.6) glClear(GL_COLOR_BUFFER_BIT)"
                 "glPixelTransferf(GL_BLUE_SCALE, 0.25)"
                 "glReadPixels(3, 4, 2, 1, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, output(4))",
                 0, RGBA(204, 153, 204, 153), RGBA(51, 153, 51, 153));
}

Test(worked_cases, a_mapping_shows_what_was_written_to_it)
{
    expect_bytes("glBindBuffer(GL_ARRAY_BUFFER, 1)"
                 "glBufferData(GL_ARRAY_BUFFER, 6, hex{010203040506}, GL_STATIC_DRAW)"
                 "glMapBuffer(GL_ARRAY_BUFFER, GL_READ_WRITE) WriteMapping(1, 2, 2, hex{0809})"
                 "ReadMapping(1, 1, 4, output(4))",
                 0, RGBA(2, 8, 9, 5), RGBA(2, 3, 4, 5));
}

Test(worked_cases, a_draw_beside_one_under_a_shader_is_judged)
{
    expect_bytes("glUseProgram(2) glRectf(0, -1, 1, 1) glUseProgram(0)" COLOR
                 "glRectf(-1, -1, 0, 1) CheckImage()",
                 PIXEL(15, 3), RGBA(51, 204, 102, 153), RGBA(51, 204, 110, 153));
}
