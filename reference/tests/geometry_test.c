/* Clip planes, the depth range, polygon modes and offsets, and the calls that stand for others,
 * against values worked out from chapters 2 and 3. */
#include "reference/tests/scene.h"

static const uint8_t BLACK[4] = {0, 0, 0, 0};
static const uint8_t RED[4] = {255, 0, 0, 255};
static const uint8_t GREEN[4] = {0, 255, 0, 255};

static int count_drawn(const struct ref_context *gl)
{
    int count = 0;
    for (int i = 0; i < SIDE * SIDE; i++)
        count += ref_pixels(gl)[4 * i + 3] != 0;
    return count;
}

/* Over the whole image, with these window depths at the left and right edges. */
static void draw_ramp(struct ref_context *gl, const uint8_t color[4], double left, double right)
{
    ref_glColor4ubv(gl, color);
    ref_glBegin(gl, GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++)
        ref_glVertex3d(gl, i & 1 ? SIDE : 0, i & 2 ? SIDE : 0, 1 - 2 * (i & 1 ? right : left));
    ref_glEnd(gl);
}

/* A pixel of the row y = 0, off the diagonal, has this colour and may not have the other. */
static void expect_only(struct ref_context *gl, int x, const uint8_t color[4],
                        const uint8_t other[4])
{
    EXPECT_PIXEL(gl, x, 0, color[0], color[1], color[2], color[3]);
    cr_expect_not(ref_is_legal(gl, x, 0, other), "x = %d", x);
}

Test(geometry, a_clip_plane_keeps_the_matrix_of_its_moment)
{
    struct ref_context *gl = open_scene();
    ref_glTranslatef(gl, 1, 0, 0);
    ref_glScalef(gl, 2, 1, 1);
    ref_glClipPlane(gl, GL_CLIP_PLANE3, (const double[]){1, 0, 0, -1});
    ref_glLoadIdentity(gl);
    double plane[4];
    ref_glGetClipPlane(gl, GL_CLIP_PLANE3, plane);
    cr_expect(plane[0] == 0.5 && plane[1] == 0 && plane[2] == 0 && plane[3] == -1.5);
    ref_glEnable(gl, GL_CLIP_PLANE3);
    draw_ramp(gl, RED, 0.5, 0.5);
    cr_expect_eq(count_drawn(gl), 5 * SIDE);
    expect_only(gl, 2, BLACK, RED);
    expect_only(gl, 3, RED, BLACK);
    close_scene(gl);
}

Test(geometry, a_polygon_in_a_clip_plane_may_or_may_not_be_drawn)
{
    for (int sign = -1; sign <= 1; sign += 2) {
        struct ref_context *gl = open_scene();
        ref_glClipPlane(gl, GL_CLIP_PLANE0, (const double[]){0, 0, 1, -0.5 + sign * 1e-8});
        ref_glEnable(gl, GL_CLIP_PLANE0);
        draw_ramp(gl, RED, 0.25, 0.25);
        cr_expect_eq(count_drawn(gl), sign > 0 ? SIDE * SIDE : 0);
        cr_expect(ref_is_legal(gl, 2, 0, RED) && ref_is_legal(gl, 2, 0, BLACK));
        close_scene(gl);
    }
}

Test(geometry, the_depth_range_maps_polygons_and_window_positions)
{
    struct ref_context *gl = open_scene();
    ref_glEnable(gl, GL_DEPTH_TEST);
    draw_ramp(gl, RED, 0, 1);
    ref_glDepthRange(gl, 2, 0.5);
    draw_ramp(gl, GREEN, 0.75, 0.75); /* 1 - 0.75 / 2 is 5 / 8 */
    expect_only(gl, 4, RED, GREEN);
    expect_only(gl, 5, GREEN, RED);
    ref_glColor4ubv(gl, BLACK);
    ref_glWindowPos3f(gl, 0, 0, 7); /* clamped to 1, and so at 4 / 8 */
    ref_glBitmap(gl, 8, 1, 0, 0, 0, 0, (const GLubyte[]){0xFF});
    expect_only(gl, 3, RED, BLACK);
    expect_only(gl, 4, BLACK, RED);
    close_scene(gl);
}

Test(geometry, the_offset_is_the_slope_times_the_factor)
{
    struct ref_context *gl = open_scene();
    ref_glEnable(gl, GL_DEPTH_TEST);
    draw_ramp(gl, RED, 0.5, 0.5);
    ref_glPolygonOffset(gl, -2, 0);
    ref_glEnable(gl, GL_POLYGON_OFFSET_FILL);
    draw_ramp(gl, GREEN, 0.25, 0.75); /* m is 1 / 16, so the two meet at x = 6 */
    expect_only(gl, 5, GREEN, RED);
    expect_only(gl, 6, RED, GREEN);
    close_scene(gl);
}

Test(geometry, the_size_of_a_unit_is_the_drivers)
{
    struct ref_context *gl = open_scene();
    ref_glEnable(gl, GL_DEPTH_TEST);
    draw_ramp(gl, RED, 0.5, 0.5);
    ref_glPolygonOffset(gl, 0, -1024);
    ref_glEnable(gl, GL_POLYGON_OFFSET_FILL);
    draw_ramp(gl, GREEN, 0.5, 0.5 + 0x1p-4); /* r is at most 2^-17, which reaches x = 1 */
    cr_expect(ref_is_legal(gl, 0, 0, RED) && ref_is_legal(gl, 0, 0, GREEN));
    expect_only(gl, 1, RED, GREEN);
    close_scene(gl);
}

Test(geometry, the_same_vertices_have_the_same_depths)
{
    const struct {
        GLenum function;
        float units;
        bool passes;
    } passes[] = {{GL_EQUAL, 0, true},
                  {GL_LEQUAL, 0, true},
                  {GL_LESS, 0, false},
                  {GL_LESS, -1, true},
                  {GL_LEQUAL, 1, false}};
    for (size_t i = 0; i < sizeof passes / sizeof *passes; i++) {
        struct ref_context *gl = open_scene();
        ref_glEnable(gl, GL_DEPTH_TEST);
        draw_ramp(gl, RED, 0.13, 0.77);
        ref_glDepthFunc(gl, passes[i].function);
        ref_glPolygonOffset(gl, 0, passes[i].units);
        if (passes[i].units != 0)
            ref_glEnable(gl, GL_POLYGON_OFFSET_FILL);
        draw_ramp(gl, GREEN, 0.13, 0.77);
        expect_only(gl, 2, passes[i].passes ? GREEN : RED, passes[i].passes ? RED : GREEN);
        close_scene(gl);
    }
}

Test(geometry, the_same_plane_under_another_matrix_may_have_other_depths)
{
    struct ref_context *gl = open_scene();
    ref_glEnable(gl, GL_DEPTH_TEST);
    draw_ramp(gl, RED, 0.25, 0.25);
    ref_glDepthFunc(gl, GL_EQUAL);
    ref_glTranslatef(gl, 0, 0, 0.5f);
    draw_ramp(gl, GREEN, 0.5, 0.5);
    cr_expect(ref_is_legal(gl, 2, 0, RED) && ref_is_legal(gl, 2, 0, GREEN));
    close_scene(gl);
}

/* Along the centres of the first row. */
static void draw_sliver(struct ref_context *gl)
{
    ref_glColor4ubv(gl, RED);
    ref_glBegin(gl, GL_TRIANGLES);
    ref_glVertex2f(gl, 0, 0.5005f);
    ref_glVertex2f(gl, 4, 0.501f);
    ref_glVertex2f(gl, 8, 0.4995f);
    ref_glEnd(gl);
}

Test(geometry, a_sliver_that_snapping_closes_or_turns_may_have_a_fragment)
{
    for (int culled = 0; culled < 2; culled++) {
        struct ref_context *gl = open_scene();
        if (culled)
            ref_glEnable(gl, GL_CULL_FACE);
        draw_sliver(gl);
        cr_expect_eq(count_drawn(gl), 0);
        cr_expect(ref_is_legal(gl, 3, 0, RED) && !ref_is_legal(gl, 3, 1, RED));
        close_scene(gl);
    }
}

/* As at the silhouette of a shadow volume. */
Test(geometry, a_sliver_may_meet_the_stencil_test_of_either_face)
{
    static const GLenum faces[] = {GL_FRONT, GL_BACK};
    for (int i = 0; i < 2; i++) {
        struct ref_context *gl = open_scene();
        ref_glEnable(gl, GL_STENCIL_TEST);
        ref_glStencilFuncSeparate(gl, faces[i], GL_NEVER, 0, 255);
        draw_sliver(gl);
        cr_expect(ref_is_legal(gl, 3, 0, RED) && ref_is_legal(gl, 3, 0, BLACK), "face %d", i);
        close_scene(gl);
    }
}

Test(geometry, a_stippled_pass_need_not_have_the_fragments_of_the_first)
{
    struct ref_context *gl = open_scene();
    ref_glEnable(gl, GL_DEPTH_TEST);
    ref_glDepthFunc(gl, GL_LEQUAL);
    draw_ramp(gl, RED, 0.25, 0.75);
    ref_glEnable(gl, GL_POLYGON_STIPPLE);
    ref_glEnable(gl, GL_BLEND);
    ref_glBlendFunc(gl, GL_ZERO, GL_ZERO);
    draw_ramp(gl, GREEN, 0.25, 0.75);
    cr_expect(ref_is_legal(gl, 2, 0, RED) && ref_is_legal(gl, 2, 0, BLACK));
    close_scene(gl);
}

Test(geometry, an_outline_has_its_flagged_edges_and_no_diagonal)
{
    struct ref_context *gl = open_scene();
    ref_glPolygonMode(gl, GL_FRONT, GL_LINE);
    ref_glBegin(gl, GL_QUADS);
    ref_glVertex2f(gl, 1.5f, 1.5f);
    ref_glEdgeFlag(gl, GL_FALSE);
    ref_glVertex2f(gl, 6.5f, 1.5f);
    ref_glEdgeFlag(gl, GL_TRUE);
    ref_glVertex2f(gl, 6.5f, 6.5f);
    ref_glVertex2f(gl, 1.5f, 6.5f);
    ref_glEnd(gl);
    cr_expect_eq(count_drawn(gl), 15);
    EXPECT_PIXEL(gl, 1, 4, 255, 255, 255, 255);
    EXPECT_PIXEL(gl, 6, 4, 0, 0, 0, 0);
    close_scene(gl);
}

Test(geometry, clipping_gives_a_rect_two_new_points_and_a_back_face_stays_filled)
{
    struct ref_context *gl = open_scene();
    ref_glPolygonMode(gl, GL_FRONT, GL_POINT);
    ref_glClipPlane(gl, GL_CLIP_PLANE0, (const double[]){0, -1, 0, 4.25});
    ref_glEnable(gl, GL_CLIP_PLANE0);
    ref_glRectf(gl, 1.5f, 1.5f, 6.5f, 6.5f);
    cr_expect_eq(count_drawn(gl), 4);
    EXPECT_PIXEL(gl, 6, 4, 255, 255, 255, 255);
    ref_glRectsv(gl, (const GLshort[]){5, 0}, (const GLshort[]){3, 3});
    cr_expect_eq(count_drawn(gl), 4 + 2 * 3);
    close_scene(gl);
}

Test(geometry, interleaved_arrays_follow_table_2_5)
{
    const struct {
        float coords[2];
        GLubyte color[4];
        float position[3];
    } points[3] = {{{0, 0}, {1, 2, 3, 4}, {0.5f, 0.5f}},
                   {{0, 0}, {5, 6, 7, 8}, {2.5f, 3.5f}},
                   {{0, 0}, {9, 10, 11, 12}, {4.5f, 1.5f}}};
    struct ref_context *gl = open_scene();
    ref_glEnableClientState(gl, GL_NORMAL_ARRAY);
    ref_glInterleavedArrays(gl, GL_T2F_C4UB_V3F, 0, points);
    cr_expect_not(ref_glIsEnabled(gl, GL_NORMAL_ARRAY));
    ref_glMultiDrawArrays(gl, GL_POINTS, (const GLint[]){0, 2}, (const GLint[]){0, 1}, 2);
    ref_glDrawRangeElements(gl, GL_POINTS, 1, 2, 1, GL_UNSIGNED_BYTE, (const GLubyte[]){1});
    cr_expect_eq(count_drawn(gl), 2);
    EXPECT_PIXEL(gl, 2, 3, 5, 6, 7, 8);
    EXPECT_PIXEL(gl, 4, 1, 9, 10, 11, 12);
    cr_expect_null(ref_overrun(gl));
    ref_glDrawRangeElements(gl, GL_POINTS, 1, 2, 1, GL_UNSIGNED_BYTE, (const GLubyte[]){0});
    cr_expect_not_null(ref_overrun(gl));
    close_scene(gl);
}
