/* Fog (3.10), against values worked out from its equations. */
#include <math.h>
#include <stdlib.h>

#include "reference/tests/scene.h"

/* Eye space is object space, with the eye in the centre of pixel (0, 0). */
static struct ref_context *open_fog(struct ref_choices choices, GLenum mode)
{
    struct ref_config config = ref_default_config(SIDE, SIDE);
    config.judging = true;
    config.choices = choices;
    struct ref_context *gl = ref_create(&config);
    ref_glMatrixMode(gl, GL_PROJECTION);
    ref_glOrtho(gl, -0.5, SIDE - 0.5, -0.5, SIDE - 0.5, -64, 64);
    ref_glMatrixMode(gl, GL_MODELVIEW);
    ref_glColor4f(gl, 1, 0, 0.2f, 0.4f);
    ref_glFogfv(gl, GL_FOG_COLOR, (const float[]){0, 1, 0.6f, 1});
    ref_glFogi(gl, GL_FOG_MODE, (GLint)mode);
    ref_glFogf(gl, GL_FOG_END, 10);
    ref_glFogf(gl, GL_FOG_DENSITY, 0.125f);
    ref_glEnable(gl, GL_FOG);
    return gl;
}

/* Over the image, at these depths and fog coordinates on its left and right edges. */
static void draw_wall(struct ref_context *gl, float left, float right)
{
    ref_glBegin(gl, GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        ref_glFogCoordf(gl, i & 1 ? right : left);
        ref_glVertex3f(gl, i & 1 ? SIDE - 0.5f : -0.5f, i & 2 ? SIDE - 0.5f : -0.5f,
                       i & 1 ? -right : -left);
    }
    ref_glEnd(gl);
}

static bool admits_factor(const struct ref_context *gl, int x, int y, double f)
{
    const uint8_t color[4] = {(uint8_t)lround(255 * f), (uint8_t)lround(255 * (1 - f)),
                              (uint8_t)lround(51 * f + 153 * (1 - f)), 102};
    return ref_is_legal(gl, x, y, color);
}

Test(fog, the_three_equations_blend_colour_and_leave_alpha)
{
    /* At a distance of 4: 0.6, exp(-0.5) = 0.6065 and exp(-0.25) = 0.7788. */
    static const struct {
        GLenum mode;
        uint8_t red, green, blue;
    } rows[] = {{GL_LINEAR, 153, 102, 92}, {GL_EXP, 155, 100, 91}, {GL_EXP2, 199, 56, 74}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        struct ref_context *gl = open_fog((struct ref_choices){0}, rows[i].mode);
        draw_wall(gl, 4, 4);
        EXPECT_PIXEL(gl, 0, 0, rows[i].red, rows[i].green, rows[i].blue, 102);
        close_scene(gl);
    }
}

Test(fog, distance_and_depth_are_legal_and_nothing_between_them)
{
    struct ref_context *gl = open_fog((struct ref_choices){0}, GL_LINEAR);
    draw_wall(gl, 3, 3);
    EXPECT_PIXEL(gl, 4, 0, 128, 128, 102, 102); /* at (4, 0, -3), 5 away */
    cr_expect(admits_factor(gl, 4, 0, 0.7));
    cr_expect_not(admits_factor(gl, 4, 0, 0.6));
    cr_expect_not(admits_factor(gl, 4, 0, 0.73));
    close_scene(gl);
}

Test(fog, the_factor_may_be_interpolated_from_the_vertices)
{
    struct ref_context *gl = open_fog((struct ref_choices){0}, GL_EXP);
    ref_glFogi(gl, GL_FOG_COORD_SRC, GL_FOG_COORD);
    draw_wall(gl, 0, 32);
    const double at_fragment = exp(-0.125 * 14);
    const double from_vertices = 1 + (exp(-4) - 1) * 3.5 / 8;
    EXPECT_PIXEL(gl, 3, 5, 44, 211, 135, 102);
    cr_expect(admits_factor(gl, 3, 5, from_vertices));
    cr_expect_not(admits_factor(gl, 3, 5, (at_fragment + from_vertices) / 2));
    close_scene(gl);
}

/* The corners' factors are 1, 0.2, 1 and 0.2, so the centre has one or the other by the diagonal.
 */
Test(fog, a_quad_may_be_split_along_either_diagonal)
{
    static const float corners[4][3] = {{0, 0, 0}, {6, 0, 8}, {6, 6, 0}, {0, 6, 8}};
    struct ref_context *gl = open_fog((struct ref_choices){0}, GL_LINEAR);
    ref_glFogi(gl, GL_FOG_COORD_SRC, GL_FOG_COORD);
    ref_glBegin(gl, GL_QUADS);
    for (int i = 0; i < 4; i++) {
        ref_glFogCoordf(gl, corners[i][2]);
        ref_glVertex2f(gl, corners[i][0], corners[i][1]);
    }
    ref_glEnd(gl);
    cr_expect(admits_factor(gl, 3, 3, 1) && admits_factor(gl, 3, 3, 0.2));
    cr_expect_not(admits_factor(gl, 3, 3, 0.1));
    close_scene(gl);
}

Test(fog, the_colour_sum_is_clamped_first)
{
    struct ref_context *gl = open_fog((struct ref_choices){0}, GL_LINEAR);
    ref_glEnable(gl, GL_COLOR_SUM);
    ref_glSecondaryColor3f(gl, 0.5f, 0.5f, 0);
    draw_wall(gl, 6, 6);
    EXPECT_PIXEL(gl, 0, 0, 102, 204, 112, 102);
    close_scene(gl);
}

Test(fog, a_bitmap_has_the_raster_distance_under_the_equation_of_its_own_time)
{
    struct ref_context *gl = open_fog((struct ref_choices){0}, GL_EXP);
    ref_glRasterPos3f(gl, 0, 0, -2);
    ref_glTranslatef(gl, 0, 0, -5);
    ref_glFogi(gl, GL_FOG_MODE, GL_LINEAR);
    ref_glBitmap(gl, 1, 1, 0, 0, 0, 0, (const GLubyte[4]){0x80});
    EXPECT_PIXEL(gl, 0, 0, 204, 51, 71, 102);
    cr_expect_not(admits_factor(gl, 0, 0, exp(-0.25) - 0.01));
    close_scene(gl);
}

Test(fog, a_linear_range_of_no_length_is_undefined)
{
    struct ref_context *gl = open_fog((struct ref_choices){0}, GL_LINEAR);
    ref_glFogf(gl, GL_FOG_START, 10);
    draw_wall(gl, 4, 4);
    cr_expect_not_null(ref_undefined(gl));
    ref_destroy(gl);
}

static float uniform(uint32_t *seed, float low, float high)
{
    *seed = *seed * 1664525 + 1013904223;
    return low + (high - low) * (float)(*seed >> 8) / 0x1p24f;
}

Test(fog, the_vector_exponential_rounds_as_the_true_one)
{
    uint32_t seed = 1;
    struct ref_context *gl = open_fog((struct ref_choices){0}, GL_EXP);
    ref_glFogi(gl, GL_FOG_COORD_SRC, GL_FOG_COORD);
    for (int i = 0; i < 500; i++) {
        const float c = uniform(&seed, -4, 60);
        draw_wall(gl, c, c);
        cr_assert_leq(fabs(pixel_at(gl, 2, 2)[0] - 255 * fmin(exp(-0.125 * c), 1)), 0.502, "%g", c);
    }
    close_scene(gl);
}

/* One triangle in perspective, which is often clipped. */
static struct ref_context *random_scene(struct ref_choices choices, uint32_t seed)
{
    static const GLenum modes[] = {GL_LINEAR, GL_EXP, GL_EXP2};
    struct ref_context *gl = open_fog(choices, modes[seed % 3]);
    ref_glFogi(gl, GL_FOG_COORD_SRC, seed % 4 ? GL_FRAGMENT_DEPTH : GL_FOG_COORD);
    ref_glMatrixMode(gl, GL_PROJECTION);
    ref_glLoadIdentity(gl);
    ref_glFrustum(gl, -1, 1, -1, 1, 1, 20);
    ref_glBegin(gl, GL_TRIANGLES);
    for (int i = 0; i < 3; i++) {
        float position[3];
        for (int axis = 0; axis < 3; axis++)
            position[axis] = axis < 2 ? uniform(&seed, -9, 9) : uniform(&seed, -14, 2);
        ref_glFogCoordf(gl, uniform(&seed, -3, 14));
        ref_glVertex3fv(gl, position);
    }
    ref_glEnd(gl);
    return gl;
}

Test(fog, each_choice_is_legal_where_another_is_exact)
{
    int differences = 0;
    for (uint32_t seed = 0; seed < 120; seed++)
        for (int way = 1; way < 4; way++) {
            const struct ref_choices choices = {.fog_by_depth = way & 1, .fog_per_vertex = way & 2};
            struct ref_context *driver = random_scene(choices, seed);
            struct ref_context *judge = random_scene((struct ref_choices){0}, seed);
            for (int i = 0; i < SIDE * SIDE; i++) {
                const int x = i % SIDE;
                const int y = i / SIDE;
                differences += abs(pixel_at(driver, x, y)[0] - pixel_at(judge, x, y)[0]) > 4;
                cr_assert(ref_is_legal(judge, x, y, pixel_at(driver, x, y)) &&
                              ref_is_legal(driver, x, y, pixel_at(judge, x, y)),
                          "seed %u, way %d, (%d, %d)", seed, way, x, y);
            }
            close_scene(driver);
            close_scene(judge);
        }
    cr_expect_gt(differences, 1000);
}
