/* The per-fragment operations, on rows that end in a part of a vector. */
#include "cases/support/random.h"
#include "reference/reference.h"

#include <criterion/criterion.h>

enum { WIDTH = 70, HEIGHT = 6, PIXELS = WIDTH * HEIGHT };

/* How a fragment at z = 0 compares with what is stored. */
enum relation { LESS, EQUAL, GREATER, RELATION_COUNT };

static const struct {
    GLenum name;
    bool passes[RELATION_COUNT];
} functions[] = {
    {GL_NEVER, {0}},
    {GL_LESS, {[LESS] = true}},
    {GL_EQUAL, {[EQUAL] = true}},
    {GL_LEQUAL, {[LESS] = true, [EQUAL] = true}},
    {GL_GREATER, {[GREATER] = true}},
    {GL_NOTEQUAL, {[LESS] = true, [GREATER] = true}},
    {GL_GEQUAL, {[EQUAL] = true, [GREATER] = true}},
    {GL_ALWAYS, {true, true, true}},
};

/* In stretches, so that whole vectors fail as well as single lanes. */
static void store_depths(struct ref_context *gl, struct random *random,
                         enum relation relations[PIXELS])
{
    static const float stored[] = {[LESS] = 0.5f, [EQUAL] = 0, [GREATER] = -0.5f};
    enum relation relation = LESS;
    ref_glBegin(gl, GL_POINTS);
    for (int i = 0; i < PIXELS; i++) {
        const int row = i / WIDTH;
        if (random_below(random, 1 + 3 * row) == 0)
            relation = (enum relation)random_below(random, RELATION_COUNT);
        relations[i] = relation;
        ref_glVertex3f(gl, (float)(2 * (i % WIDTH) + 1) / WIDTH - 1,
                       (float)(2 * row + 1) / HEIGHT - 1, stored[relation]);
    }
    ref_glEnd(gl);
}

static void expect_drawn(struct ref_context *gl, GLenum function, const bool drawn[PIXELS])
{
    ref_glClear(gl, GL_COLOR_BUFFER_BIT);
    ref_glDepthFunc(gl, function);
    ref_draw_textured_rect(gl, -1, -1, 1, 1);
    for (int i = 0; i < PIXELS; i++)
        if (ref_pixels(gl)[4 * i] != (drawn[i] ? 255 : 0) ||
            (ref_tolerances(gl)[i] != 0) != drawn[i])
            cr_assert_fail("pixel %d under %s", i, ref_enum_name(function));
}

Test(operations, only_a_fragment_that_passes_writes_colour_and_depth)
{
    struct random random = {1};
    struct ref_config config = ref_default_config(WIDTH, HEIGHT);
    config.judging = true;
    for (config.vectors = REF_VECTORS_BASELINE; config.vectors <= REF_VECTORS_AVX512;
         config.vectors++) {
        if (!ref_vectors_available(config.vectors))
            continue;
        for (size_t f = 0; f < sizeof functions / sizeof *functions; f++) {
            struct ref_context *gl = ref_create(&config);
            enum relation relations[PIXELS];
            bool drawn[PIXELS];
            ref_glEnable(gl, GL_DEPTH_TEST);
            store_depths(gl, &random, relations);
            for (int i = 0; i < PIXELS; i++)
                drawn[i] = functions[f].passes[relations[i]];
            expect_drawn(gl, functions[f].name, drawn);
            for (int i = 0; i < PIXELS; i++)
                drawn[i] |= relations[i] == EQUAL;
            expect_drawn(gl, GL_EQUAL, drawn);
            ref_destroy(gl);
        }
    }
}

static struct ref_context *open_with_depth_test(void)
{
    struct ref_config config = ref_default_config(1, 1);
    config.judging = true;
    struct ref_context *gl = ref_create(&config);
    ref_glEnable(gl, GL_DEPTH_TEST);
    return gl;
}

/* Whether a white point at this window depth shows, in the exact image and alone in the legal set.
 */
static bool point_shows(struct ref_context *gl, float depth)
{
    ref_glClear(gl, GL_COLOR_BUFFER_BIT);
    ref_glBegin(gl, GL_POINTS);
    ref_glVertex3f(gl, 0, 0, 2 * depth - 1);
    ref_glEnd(gl);
    const bool shows = ref_pixels(gl)[0] == 255;
    cr_expect_eq(ref_is_legal(gl, 0, 0, (const uint8_t[]){255, 255, 255, 255}), shows);
    cr_expect_eq(ref_is_legal(gl, 0, 0, (const uint8_t[]){0, 0, 0, 0}), !shows);
    return shows;
}

Test(operations, the_depth_mask_stops_the_writes_of_draws_and_clears_but_not_the_test)
{
    struct ref_context *gl = open_with_depth_test();
    cr_expect(point_shows(gl, 0.5f));
    ref_glDepthMask(gl, GL_FALSE);
    cr_expect(point_shows(gl, 0.2f));
    cr_expect(point_shows(gl, 0.4f));
    ref_glClear(gl, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    cr_expect_not(point_shows(gl, 0.6f));
    ref_glDepthMask(gl, GL_TRUE);
    cr_expect(point_shows(gl, 0.2f));
    cr_expect_not(point_shows(gl, 0.4f));
    ref_destroy(gl);
}

Test(operations, a_clear_leaves_its_clamped_depth_to_the_precision_of_the_buffer)
{
    struct ref_context *gl = open_with_depth_test();
    ref_glClearDepth(gl, 0.3);
    ref_glClear(gl, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    ref_glClearDepth(gl, -2);
    cr_expect_not(point_shows(gl, 0.31f));
    cr_expect(point_shows(gl, 0.29f));
    ref_glClear(gl, GL_DEPTH_BUFFER_BIT);
    ref_glDepthFunc(gl, GL_GREATER);
    cr_expect(point_shows(gl, 0.01f));

    ref_glClearDepth(gl, 0.3);
    ref_glClear(gl, GL_DEPTH_BUFFER_BIT);
    ref_glCopyTexImage1D(gl, GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT32, 0, 0, 1, 0);
    const struct ref_call query = {
        REF_OP_GetTexImage,
        {{GL_TEXTURE_1D}, {0}, {GL_DEPTH_COMPONENT}, {GL_FLOAT}, {.data = {.size = 4}}}};
    const float near = 0.3f + 0x1p-24f;
    const float far = 0.31f;
    cr_expect_eq(ref_judge_query(gl, &query, &(struct ref_answer){0, &near, 4}).opinion, REF_LEGAL);
    cr_expect_eq(ref_judge_query(gl, &query, &(struct ref_answer){0, &far, 4}).opinion,
                 REF_ILLEGAL);
    ref_destroy(gl);
}
