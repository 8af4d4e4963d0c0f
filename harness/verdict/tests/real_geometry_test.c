/* Geometry as games draw it must accuse no correct driver, and must still be judged sharply. */
#include <criterion/criterion.h>
#include <stdio.h>

#include "cases/kit/probes.h"
#include "harness/replay/tests/session_helpers.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"

enum { SIDE = 64, MOST_VERTICES = 192 };

/* Triangles in the world, each vertex as T2F_V3F has it. */
struct soup {
    struct random *random;
    float eye[3];
    float vertices[MOST_VERTICES][5];
    int count;
};

/* `place` is relative to the eye. Coordinates follow from it, as on a level's walls. */
static void add_vertex(struct soup *soup, const float place[3])
{
    float *vertex = soup->vertices[soup->count++];
    vertex[0] = (place[0] + 0.3f * place[1]) / 64;
    vertex[1] = (place[2] - 0.7f * place[1]) / 64;
    for (int axis = 0; axis < 3; axis++)
        vertex[2 + axis] = soup->eye[axis] + place[axis];
}

static void add_triangle(struct soup *soup, const float a[3], const float b[3], const float c[3])
{
    add_vertex(soup, a);
    add_vertex(soup, b);
    add_vertex(soup, c);
}

static void place_ahead(struct soup *soup, float place[3])
{
    random_values(soup->random, -40, 40, place, 2);
    place[2] = random_between(soup->random, -120, -30);
}

static void place_between(struct soup *soup, const float a[3], const float b[3], float scatter,
                          float place[3])
{
    const float share = random_between(soup->random, 0, 1);
    for (int axis = 0; axis < 3; axis++)
        place[axis] =
            a[axis] + share * (b[axis] - a[axis]) + random_between(soup->random, -scatter, scatter);
}

static void add_slivers(struct soup *soup)
{
    while (soup->count < MOST_VERTICES) {
        float a[3], b[3], c[3];
        place_ahead(soup, a);
        place_ahead(soup, b);
        place_between(soup, a, b, 2.0f / (float)(1 << random_below(soup->random, 12)), c);
        add_triangle(soup, a, b, c);
    }
}

/* One triangle meets two along an edge, and a fourth without area fills the crack. */
static void add_junctions(struct soup *soup)
{
    for (int i = 0; i < 8; i++) {
        float a[3], b[3], left[3], right[3], middle[3];
        place_ahead(soup, a);
        place_ahead(soup, b);
        place_ahead(soup, left);
        place_ahead(soup, right);
        place_between(soup, a, b, 0, middle);
        add_triangle(soup, a, b, left);
        add_triangle(soup, middle, a, right);
        add_triangle(soup, b, middle, right);
        add_triangle(soup, a, middle, b);
    }
}

static void add_around_the_eye(struct soup *soup)
{
    for (int i = 0; i < 6; i++) {
        float a[3], b[3], c[3];
        place_ahead(soup, a);
        random_values(soup->random, -30, 30, b, 3);
        random_values(soup->random, -8, 8, c, 3);
        add_triangle(soup, a, b, c);
    }
}

static void add_far_vertices(struct soup *soup)
{
    for (int i = 0; i < 4; i++) {
        const float reach = (float)(128 << random_below(soup->random, 8));
        float a[3], b[3], c[3];
        place_ahead(soup, a);
        random_values(soup->random, -reach, reach, b, 3);
        random_values(soup->random, -reach, reach, c, 3);
        add_triangle(soup, a, b, c);
    }
}

static void set_camera(struct call_list *list, struct soup *soup)
{
    const float distance = one_in(soup->random, 2) ? 4000 : 10; /* from the origin of the world */
    random_values(soup->random, -distance, distance, soup->eye, 3);
    gl_MatrixMode(list, GL_PROJECTION);
    gl_Frustum(list, -3, 3, -3, 3, 4, one_in(soup->random, 4) ? 100 : 4096);
    gl_MatrixMode(list, GL_MODELVIEW);
    gl_Rotatef(list, random_between(soup->random, -25, 25), 0.2f, 0.9f, 0.4f);
    if (one_in(soup->random, 4)) {
        gl_ClipPlane(list, GL_CLIP_PLANE0, (const double[]){0.3, 0.9, 0.1, 14});
        gl_Enable(list, GL_CLIP_PLANE0);
    }
    gl_Translatef(list, -soup->eye[0], -soup->eye[1], -soup->eye[2]);
}

static void draw_pass(struct call_list *list, const struct soup *soup)
{
    make_texture(list, &(struct texture){.size = {16, 16, 1},
                                         .mipmapped = true,
                                         .min_filter = GL_LINEAR_MIPMAP_NEAREST,
                                         .mag_filter = GL_LINEAR});
    gl_DrawArrays(list, GL_TRIANGLES, 0, soup->count);
}

/* A base pass, and mostly a second on the same vertices: a light map, or a decal with an offset. */
static struct call_list *make_frame(int seed, float units)
{
    static void (*const kinds[])(struct soup *) = {add_slivers, add_junctions, add_around_the_eye,
                                                   add_far_vertices};
    char name[32];
    snprintf(name, sizeof name, "frame%d", seed);
    struct call_list *list = call_list_create(name);
    list->width = list->height = SIDE;
    struct soup soup = {&list->random};
    set_camera(list, &soup);
    kinds[(size_t)seed % COUNT_OF(kinds)](&soup);
    gl_InterleavedArrays(list, GL_T2F_V3F, 0,
                         call_list_copy_data(list, soup.vertices, sizeof soup.vertices));
    gl_Enable(list, GL_DEPTH_TEST);
    if (one_in(soup.random, 2))
        gl_Enable(list, GL_CULL_FACE);
    draw_pass(list, &soup);
    const int second = random_below(soup.random, 4);
    if (second == 1 || second == 2) {
        gl_DepthFunc(list, second == 1 ? GL_EQUAL : GL_LEQUAL);
        gl_DepthMask(list, GL_FALSE);
        gl_BlendFunc(list, GL_DST_COLOR, GL_ZERO);
        gl_Enable(list, GL_BLEND);
    } else if (second == 3) {
        gl_PolygonOffset(list, -(float)random_below(soup.random, 2), -units);
        gl_Enable(list, GL_POLYGON_OFFSET_FILL);
    }
    if (second)
        draw_pass(list, &soup);
    gl_CheckImage(list);
    return list;
}

/* GEOMETRY_TEST_FRAMES asks for a larger sample. */
static void check_frames(const char *driver, float units)
{
    const char *asked = getenv("GEOMETRY_TEST_FRAMES");
    const long count = asked ? strtol(asked, NULL, 10) : 100;
    need_gallium_driver(driver);
    struct session *session = must_open("egl");
    for (int seed = 0; seed < count; seed++)
        must_pass(session, make_frame(seed, units));
    session_close(session);
}

Test(real_geometry, llvmpipe_is_not_accused)
{
    check_frames("llvmpipe", 1);
}

/* On steep polygons, its rounding outweighs a few units of offset, which 3.5.5 does not allow. */
Test(real_geometry, softpipe_is_not_accused)
{
    check_frames("softpipe", 64);
}

Test(real_geometry, most_drawn_pixels_are_judged_sharply)
{
    enum { FRAMES = 40 };
    struct ref_config config = ref_default_config(1, 1);
    config.judging = true;
    double sharpness = 0;
    int drawn = 0;
    for (int seed = 0; seed < FRAMES; seed++) {
        struct call_list *list = make_frame(seed, 1);
        const struct exact_report report = run_exact(&config, list, NULL);
        cr_expect_null(report.undefined, "%s: %s", list->name, report.undefined);
        sharpness += report.sharp_share;
        drawn += report.shows_drawing;
        call_list_destroy(list);
    }
    cr_expect_gt(sharpness / drawn, 0.6, "%g", sharpness / drawn);
}
