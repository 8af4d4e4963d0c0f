/* Frames, judged draw by draw. The driver is the reference, which plays a list with faults in it.
 */
#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

#include "harness/recording/changes.h"
#include "harness/replay/alpha_view.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"
#include "reference/outside.h"

enum { SIDE = 32, HALF = SIDE / 2, PIXELS = SIDE * SIDE };

static struct verdict verdict;

static void clear_verdict(void)
{
    verdict_clear(&verdict);
}

TestSuite(draws, .fini = clear_verdict);

/* Coordinates are pixels, and nothing near the image is clipped. */
static void widen_view(struct call_list *list)
{
    gl_Viewport(list, -list->width, -list->height, 4 * list->width, 4 * list->height);
    gl_Ortho(list, -list->width, 3 * list->width, -list->height, 3 * list->height, -1, 1);
}

static struct call_list *start_frame(void)
{
    struct call_list *list = call_list_create("frame");
    widen_view(list);
    gl_ClearColor(list, 0, 0, 1, 1);
    gl_Clear(list, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    gl_CheckDraw(list, 1);
    return list;
}

/* One triangle under a scissor box, so that no edge meets a pixel's centre. */
static void paint(struct call_list *list, struct pixel_box box, float z, GLubyte red)
{
    gl_Enable(list, GL_SCISSOR_TEST);
    gl_Scissor(list, box.x, box.y, box.width, box.height);
    gl_Color4ub(list, red, 200, 0, 128);
    gl_Begin(list, GL_TRIANGLES);
    gl_Vertex3f(list, -1, -1, z);
    gl_Vertex3f(list, 3 * (float)list->width, -1, z);
    gl_Vertex3f(list, -1, 3 * (float)list->height, z);
    gl_End(list);
    gl_Disable(list, GL_SCISSOR_TEST);
}

static void draw(struct call_list *list, GLuint number, struct pixel_box box, GLubyte red)
{
    paint(list, box, 0, red);
    gl_CheckDraw(list, number);
}

static const struct pixel_box whole = {0, 0, SIDE, SIDE}, left = {0, 0, HALF, SIDE};

/* Destroys both lists. `played` may be NULL, for a correct driver. */
static void judge_played(struct call_list *list, struct call_list *played, enum judge_effort effort)
{
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct recording recording = {0};
    run_exact(&config, played ? played : list, &recording);
    verdict_clear(&verdict);
    judge_with_warning(&config, list, &recording, effort, &verdict);
    recording_clear(&recording);
    call_list_destroy(list);
    call_list_destroy(played);
}

static void expect_wrong(size_t place, GLuint number, struct pixel_box box)
{
    cr_assert_gt(verdict.frame.wrong_count, place);
    const struct wrong_draw *wrong = &verdict.frame.wrong[place];
    cr_expect_eq(wrong->number, number);
    cr_expect_arr_eq(&wrong->box, &box, sizeof box);
    cr_expect_eq(wrong->illegal_pixels, (size_t)box.width * (size_t)box.height);
}

/* Each draw is blended over all before it. Those of `wrong` are off by `error`. */
static struct call_list *layered_frame(unsigned wrong, int error)
{
    struct call_list *list = start_frame();
    gl_BlendFunc(list, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl_Enable(list, GL_BLEND);
    for (int i = 0; i < 6; i++)
        draw(list, 100 + (GLuint)i, (struct pixel_box){i, 2 * i, 20, 10},
             (GLubyte)(20 * i + (wrong >> i & 1 ? error : 0)));
    return list;
}

Test(draws, a_correct_frame_passes_with_all_its_pixels_sharp)
{
    judge_played(layered_frame(0, 0), NULL, JUDGE_FULLY);
    cr_expect_eq(verdict.outcome, OUTCOME_PASS, "%s", verdict.summary);
    cr_expect_str_empty(verdict.sight.blindness);
    cr_expect_eq(verdict.frame.draw_count, 7);
    cr_expect_eq(verdict.frame.pixels[REF_SHARP], 20 * 10 + 5 * (20 * 10 - 19 * 8));
    cr_expect_eq(frame_share(&verdict.frame, REF_SHARP), 1);
}

Test(draws, each_wrong_draw_is_named_and_none_that_blends_over_it)
{
    judge_played(layered_frame(0, 0), layered_frame(1 << 1 | 1 << 4, 100), JUDGE_WITH_EVIDENCE);
    cr_expect_eq(verdict.outcome, OUTCOME_FAIL);
    cr_assert_eq(verdict.frame.wrong_count, 2);
    expect_wrong(0, 101, (struct pixel_box){1, 2, 20, 10});
    expect_wrong(1, 104, (struct pixel_box){4, 8, 20, 10});
    cr_expect_eq(verdict.call_index, verdict.frame.wrong[0].call_index);
    cr_expect_eq(verdict.evidence.observed[4 * (17 * SIDE + 23) + 2], 255, "it shows a later draw");

    judge_played(layered_frame(0, 0), layered_frame(1 << 1 | 1 << 4, 100), JUDGE_QUICKLY);
    cr_assert_eq(verdict.frame.wrong_count, 1);
    cr_expect_eq(verdict.frame.wrong[0].number, 101);
}

static struct call_list *two_draws(int first_error, int second_error)
{
    struct call_list *list = start_frame();
    draw(list, 2, left, (GLubyte)(100 + first_error));
    draw(list, 3, whole, (GLubyte)(50 + second_error));
    return list;
}

Test(draws, a_draw_that_only_warns_is_named_in_a_frame_that_fails)
{
    judge_played(two_draws(0, 0), two_draws(2, 0), JUDGE_FULLY);
    cr_expect_eq(verdict.outcome, OUTCOME_WARN, "%s", verdict.summary);
    expect_wrong(0, 2, left);
    judge_played(two_draws(0, 0), two_draws(2, 90), JUDGE_FULLY);
    cr_expect_eq(verdict.outcome, OUTCOME_FAIL);
    expect_wrong(0, 2, left);
    expect_wrong(1, 3, whole);
    cr_expect(verdict.frame.wrong[0].only_warns && !verdict.frame.wrong[1].only_warns);
    cr_expect(strstr(verdict.summary, "this draw is legal under the low profile"));
}

Test(draws, a_wrong_alpha_that_the_framebuffer_hides_is_traced_to_its_draw)
{
    struct call_list *list = two_draws(0, 0);
    struct call_list *played = two_draws(0, 0);
    struct ref_call *last_color = played->calls + played->count;
    while ((--last_color)->op != REF_OP_Color4ub)
        continue;
    last_color->args[3].u = 255;
    struct call_list *view = alpha_view_of(played);
    struct ref_config config = ref_default_config(SIDE, SIDE);
    config.limits.color_bits[3] = 0;
    struct recording recording = {.views[VIEW_ALPHA] = allocate(1, sizeof recording)};
    run_exact(&config, played, &recording);
    run_exact(&config, view, recording.views[VIEW_ALPHA]);
    judge_with_warning(&config, list, &recording, JUDGE_FULLY, &verdict);
    cr_expect_eq(verdict.symptom, SYMPTOM_WRONG_ALPHA);
    expect_wrong(0, 3, whole);
    cr_expect_eq(verdict.frame.wrong[0].call_index, list->count - 1);
    recording_clear(&recording);
    call_list_destroy(view);
    call_list_destroy(played);
    call_list_destroy(list);
}

Test(draws, a_stray_pixel_far_from_the_draw_is_caught_though_it_is_painted_over)
{
    const struct pixel_box stray = {SIDE - 1, SIDE - 1, 1, 1};
    struct call_list *played = start_frame();
    paint(played, stray, 0, 100);
    draw(played, 2, left, 100);
    draw(played, 3, whole, 50);
    judge_played(two_draws(0, 0), played, JUDGE_FULLY);
    cr_expect_eq(verdict.frame.wrong_count, 1);
    expect_wrong(0, 2, stray);
}

/* A near draw, and then one behind it. */
static struct call_list *hidden_frame(bool has_first, GLubyte second_red)
{
    struct call_list *list = start_frame();
    gl_Enable(list, GL_DEPTH_TEST);
    if (has_first)
        paint(list, left, 0.5f, 100);
    gl_CheckDraw(list, 2);
    draw(list, 3, whole, second_red);
    return list;
}

Test(draws, a_missing_draw_is_not_held_against_those_that_it_should_hide)
{
    judge_played(hidden_frame(true, 0), hidden_frame(false, 0), JUDGE_FULLY);
    cr_expect_eq(verdict.symptom, SYMPTOM_NOTHING_DRAWN);
    cr_expect_eq(verdict.frame.wrong_count, 1);
    expect_wrong(0, 2, left);
    judge_played(hidden_frame(true, 0), hidden_frame(false, 200), JUDGE_FULLY);
    expect_wrong(1, 3, whole);
}

static void draw_under_shader(struct call_list *list, struct pixel_box box)
{
    gl_Unplayed(list, 0, REF_OUTSIDE_SHADERS, 1);
    draw(list, 2, box, 0);
    gl_Unplayed(list, 0, REF_OUTSIDE_SHADERS, 0);
}

Test(draws, an_unjudged_pixel_stays_so_until_it_is_hidden)
{
    struct call_list *list = start_frame();
    draw_under_shader(list, whole);
    draw(list, 3, (struct pixel_box){0, 0, SIDE, 8}, 0);
    gl_BlendFunc(list, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl_Enable(list, GL_BLEND);
    draw(list, 4, whole, 0);
    judge_played(list, NULL, JUDGE_FULLY);
    cr_expect_str_empty(verdict.sight.blindness);
    char *shares = describe_shares(&verdict.frame);
    cr_expect_str_eq(shares, "25.0% of the drawn pixels judged sharply (75.0% drawn with GL that "
                             "texproof lacks)");
    free(shares);
}

Test(draws, blending_that_is_opaque_hides_an_unjudged_pixel_too)
{
    struct call_list *list = start_frame();
    draw_under_shader(list, whole);
    gl_BlendFunc(list, GL_ONE_MINUS_CONSTANT_ALPHA, GL_CONSTANT_ALPHA);
    gl_Enable(list, GL_BLEND);
    draw(list, 3, left, 0);
    judge_played(list, NULL, JUDGE_FULLY);
    cr_expect_eq(verdict.frame.pixels[REF_SHARP], PIXELS / 2);
}

enum undefined { NAN_NORMAL, NAN_MATRIX, NAN_LIGHT };

/* The second draw is undefined, in the left half. The driver may paint elsewhere for it. */
static struct call_list *undefined_frame(enum undefined kind, bool strays, GLubyte last_red)
{
    struct call_list *list = start_frame();
    draw(list, 2, whole, 0);
    gl_PushMatrix(list);
    gl_Enable(list, GL_LIGHTING);
    if (kind == NAN_NORMAL)
        gl_Normal3f(list, NAN, 0, 0);
    if (kind == NAN_MATRIX)
        gl_Rotatef(list, 30, 0, 0, 0);
    if (kind == NAN_LIGHT)
        gl_Lightf(list, GL_LIGHT0, GL_LINEAR_ATTENUATION, INFINITY);
    paint(list, left, 0, 0);
    gl_Disable(list, GL_LIGHTING);
    gl_PopMatrix(list);
    if (strays)
        paint(list, (struct pixel_box){HALF, 0, 1, 1}, 0, 255);
    gl_CheckDraw(list, 3);
    draw(list, 4, (struct pixel_box){SIDE - 2, 0, 2, 2}, last_red);
    return list;
}

Test(draws, what_is_undefined_reaches_no_further_than_it_must)
{
    judge_played(undefined_frame(NAN_NORMAL, false, 0), NULL, JUDGE_FULLY);
    cr_expect_eq(verdict.frame.pixels[REF_BLUNT_UNDEFINED], PIXELS / 2);
    cr_expect(strstr(verdict.sight.unjudged, "undefined as GL is given a NaN"));
    static const size_t wrong_draws[] = {[NAN_NORMAL] = 2, [NAN_MATRIX] = 1, [NAN_LIGHT] = 0};
    for (enum undefined kind = 0; kind < COUNT_OF(wrong_draws); kind++) {
        judge_played(undefined_frame(kind, false, 0), undefined_frame(kind, true, 99), JUDGE_FULLY);
        cr_expect_eq(verdict.frame.wrong_count, wrong_draws[kind], "kind %d", kind);
        cr_expect_gt(verdict.frame.pixels[REF_BLUNT_UNDEFINED], 0);
    }
}

/* Two blended triangles, whose common edge runs through pixel centres. The first is moved aside. */
static struct call_list *seam_frame(float shift)
{
    struct call_list *list = start_frame();
    gl_BlendFunc(list, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl_Enable(list, GL_BLEND);
    gl_Color4f(list, 1, 1, 0, 0.5f);
    gl_Begin(list, GL_TRIANGLES);
    const float corners[6][2] = {{shift - 8, -8}, {40, -8}, {shift + 40, 40},
                                 {-8, -8},        {40, 40}, {-8, 40}};
    for (int i = 0; i < 6; i++)
        gl_Vertex2fv(list, corners[i]);
    gl_End(list);
    gl_CheckDraw(list, 2);
    return list;
}

Test(draws, triangles_must_meet_without_a_gap)
{
    judge_played(seam_frame(0), NULL, JUDGE_FULLY);
    cr_expect_eq(verdict.frame.pixels[REF_SHARP], PIXELS);
    judge_played(seam_frame(0), seam_frame(0.1f), JUDGE_FULLY);
    cr_expect_eq(verdict.illegal_pixels, SIDE);
}

Test(draws, close_depths_and_wide_filters_are_not_sharp)
{
    struct call_list *list = start_frame();
    gl_Enable(list, GL_DEPTH_TEST);
    draw(list, 2, whole, 0);
    paint(list, left, 1e-8f, 255);
    gl_CheckDraw(list, 3);
    gl_Disable(list, GL_DEPTH_TEST);
    /* Every fragment samples on the line between a black and a white texel. */
    gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_LUMINANCE8, 2, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                  call_list_copy_data(list, (const GLubyte[]){0, 255}, 2));
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    gl_Enable(list, GL_TEXTURE_2D);
    gl_TexCoord2f(list, 0.5f, 0.5f);
    draw(list, 4, (struct pixel_box){HALF, 0, HALF, HALF}, 0);
    judge_played(list, NULL, JUDGE_FULLY);
    cr_expect_eq(verdict.frame.pixels[REF_BLUNT_GEOMETRY], PIXELS / 2);
    cr_expect_eq(verdict.frame.pixels[REF_BLUNT_COLOR], PIXELS / 4);
    cr_expect_eq(verdict.frame.pixels[REF_SHARP], PIXELS / 4);
}

Test(draws, a_frame_that_shows_nothing_sharply_proves_nothing)
{
    judge_played(start_frame(), NULL, JUDGE_WITH_SYMPTOM);
    cr_expect_str_eq(verdict.sight.blindness, "nothing is left to judge: no pixel was drawn");
    struct call_list *list = two_draws(0, 0);
    draw_under_shader(list, whole);
    judge_played(list, NULL, JUDGE_WITH_SYMPTOM);
    cr_expect(strstr(verdict.sight.blindness, "100.0% drawn with GL that texproof lacks"));
}

Test(draws, one_pixel_is_found_in_a_frame_that_is_graded_by_a_sample)
{
    for (int x = 0; x < 2; x++) {
        struct call_list *list = call_list_create("frame");
        list->width = list->height = 256;
        widen_view(list);
        draw(list, 1, (struct pixel_box){x, 0, 1, 1}, 0);
        judge_played(list, NULL, JUDGE_WITH_SYMPTOM);
        cr_expect_eq(verdict.frame.pixels[REF_SHARP], 1);
    }
}

Test(draws, a_frame_whose_changes_were_dropped_proves_nothing)
{
    struct call_list *list = two_draws(0, 0);
    const struct ref_config config = ref_default_config(SIDE, SIDE);
    struct recording recording = {0};
    run_exact(&config, list, &recording);
    recording.observations[2].result = CHANGES_DROPPED;
    judge_with_warning(&config, list, &recording, JUDGE_FULLY, &verdict);
    cr_expect(strstr(verdict.sight.blindness, "its first 3 draws change more than 512 MB"));
    recording_clear(&recording);
    call_list_destroy(list);
}

/* One draw of more points than a history holds. The first and the last lie apart from the rest. */
static struct call_list *crowded_frame(GLubyte first_red, GLubyte last_red)
{
    enum { POINTS = 140000 };
    struct call_list *list = start_frame();
    const struct ref_data data = call_list_data(list, POINTS * sizeof(float[2]));
    float *places = data.bytes;
    for (int i = 0; i < POINTS; i++)
        places[2 * i] = places[2 * i + 1] = 10.5f + (float)(i % 8);
    paint(list, (struct pixel_box){0, 0, 2, 2}, 0, first_red);
    gl_Color3ub(list, 9, 9, 9);
    gl_VertexPointer(list, 2, GL_FLOAT, 0, data);
    gl_EnableClientState(list, GL_VERTEX_ARRAY);
    gl_DrawArrays(list, GL_POINTS, 0, POINTS);
    draw(list, 2, (struct pixel_box){30, 30, 2, 2}, last_red);
    return list;
}

Test(draws, no_number_of_primitives_is_too_large)
{
    judge_played(crowded_frame(0, 0), crowded_frame(99, 99), JUDGE_WITH_SYMPTOM);
    cr_assert_eq(verdict.frame.wrong_count, 1);
    cr_expect_eq(verdict.frame.wrong[0].illegal_pixels, 8);
    cr_expect_geq(verdict.frame.pixels[REF_SHARP], 8);
}

Test(draws, many_wrong_draws_are_told_in_a_few_lines)
{
    for (GLuint i = 0; i < 30; i++)
        frame_add_wrong_draw(&verdict.frame,
                             (struct wrong_draw){i, .illegal_pixels = 2,
                                                 .quirk = i == 1 ? format_string("odd") : NULL});
    char *text = describe_wrong_draws(&verdict.frame);
    cr_expect_str_eq(text,
                     "29 wrong draws, 58 illegal pixels, no known quirk: calls 0, 2, 3, 4, 5, "
                     "6, 7, 8 and 21 more\n1 wrong draw, 2 illegal pixels, quirk odd: call 1");
    free(text);
}
