/* Quads and polygons whose data or corners lie in no plane. 3.5.1 lets a driver split them anyhow.
 */
#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>

#include "cases/kit/probes.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"

enum { MOST_CORNERS = 6, AS_POLYGON = -1, SEEDS = 120 };

struct corner {
    float place[3], color[3], coordinates[2];
};

/* Around a circle, each number off by up to its `twist`. */
static void make_corners(struct random *random, int count, float twist, struct corner *corners)
{
    const float tilt = random_between(random, -1.5f, 1.5f);
    for (int i = 0; i < count; i++) {
        const float angle = 6.283f * ((float)i + random_between(random, 0, 0.4f)) / (float)count;
        const float x = cosf(angle), y = sinf(angle);
        float noise[6];
        random_values(random, -twist, twist, noise, 6);
        corners[i] = (struct corner){{x, y, -2.2f + tilt * x + (count == 4 ? noise[0] : 0)},
                                     {0.5f + 0.2f * x + noise[1] / 4, 0.5f + noise[2] / 4, 0.9f},
                                     {x / 4 + noise[3] / 4, y / 4 + noise[4] / 4}};
    }
}

static void send_corner(struct call_list *list, const struct corner *corner, float green)
{
    gl_Color3f(list, corner->color[0], corner->color[1] + green, corner->color[2]);
    gl_TexCoord2fv(list, corner->coordinates);
    gl_Vertex3fv(list, corner->place);
}

/* One polygon, or a fan around the corner `hub`. A flat wall passes through it. */
static struct call_list *polygon_case(int seed, float twist, int hub, float green)
{
    char name[32];
    snprintf(name, sizeof name, "polygon%d", seed);
    struct call_list *list = call_list_create(name);
    const int count = seed % 4 ? 4 : 5 + seed / 4 % 2;
    struct corner corners[MOST_CORNERS];
    make_corners(&list->random, count, twist, corners);
    gl_MatrixMode(list, GL_PROJECTION);
    gl_Frustum(list, -0.5, 0.5, -0.5, 0.5, 1, 10);
    gl_Translatef(list, 0, 0, -2.3f);
    gl_Enable(list, GL_DEPTH_TEST);
    gl_Rectf(list, -2, -2, 2, 0);
    gl_Translatef(list, 0, 0, 2.3f);
    if (seed % 3)
        make_texture(list, &(struct texture){.size = {64, 64, 1},
                                             .mipmapped = true,
                                             .min_filter = GL_LINEAR_MIPMAP_NEAREST,
                                             .mag_filter = GL_LINEAR});
    gl_Begin(list, hub == AS_POLYGON ? GL_POLYGON : GL_TRIANGLE_FAN);
    for (int i = 0; i < count; i++)
        send_corner(list, &corners[(i + (hub == AS_POLYGON ? 0 : hub)) % count], green);
    gl_End(list);
    gl_CheckImage(list);
    return list;
}

/* Destroys both lists. */
static bool passes_as(struct call_list *list, struct call_list *played)
{
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct recording recording = {0};
    run_exact(&config, played, &recording);
    cr_expect_null(run_exact(&config, list, NULL).undefined);
    struct verdict verdict;
    judge(&config, list, &recording, JUDGE_QUICKLY, &verdict);
    const bool passed = verdict.outcome == OUTCOME_PASS;
    verdict_clear(&verdict);
    recording_clear(&recording);
    call_list_destroy(list);
    call_list_destroy(played);
    return passed;
}

static bool passes(int seed, float twist, int hub, float green)
{
    return passes_as(polygon_case(seed, twist, AS_POLYGON, 0),
                     polygon_case(seed, twist, hub, green));
}

Test(polygons, any_split_is_legal)
{
    static const float twists[] = {0.02f, 0.15f, 1};
    for (int seed = 0; seed < SEEDS; seed++)
        for (size_t i = 0; i < COUNT_OF(twists); i++)
            cr_expect(passes(seed, twists[i], 1 + 2 * (seed % 2), 0), "seed %d, twist %g", seed,
                      (double)twists[i]);
}

Test(polygons, a_slight_twist_hides_no_wrong_colour)
{
    for (int seed = 0; seed < SEEDS; seed += 3)
        cr_expect_not(passes(seed, 0.02f, 1, 0.08f), "seed %d", seed);
}

/* Its last corner lies at (x, 0.5). */
static struct call_list *outlined_quad(float x, GLenum culled)
{
    struct call_list *list = call_list_create("outline");
    gl_PolygonMode(list, GL_FRONT_AND_BACK, GL_LINE);
    gl_LineWidth(list, 6);
    gl_CullFace(list, culled);
    gl_Enable(list, GL_CULL_FACE);
    gl_Begin(list, GL_QUADS);
    gl_Vertex2f(list, -0.8f, -0.5f);
    gl_Vertex2f(list, 0.8f, -0.5f);
    gl_Vertex2f(list, 0, 0.5f);
    gl_Vertex2f(list, x, 0.5f);
    gl_End(list);
    gl_CheckImage(list);
    return list;
}

Test(polygons, only_a_quad_that_crosses_itself_may_show_either_face)
{
    cr_expect(passes_as(outlined_quad(0.4f, GL_BACK), outlined_quad(0.4f, GL_FRONT)));
    cr_expect_not(passes_as(outlined_quad(-0.4f, GL_BACK), outlined_quad(-0.4f, GL_FRONT)));
}
