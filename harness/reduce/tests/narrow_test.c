/* Reducing a frame, on the reference with faults planted in the lists that it gets. */
#include <stdlib.h>

#include "cases/text/case_writer.h"
#include "harness/fuzz/fuzz.h"
#include "harness/recording/pass.h"
#include "harness/reduce/data_file.h"
#include "harness/reduce/excerpt.h"
#include "harness/reduce/fewer_texels.h"
#include "harness/reduce/fewer_vertices.h"
#include "harness/reduce/reach.h"
#include "harness/reduce/reduce.h"
#include "harness/rewrite/rewrite.h"
#include "harness/run/tests/run_fixture.h"
#include "harness/stream/process.h"
#include "harness/tests/exact_digest.h"
#include "harness/tests/samples.h"
#include "harness/verdict/profile.h"

TestSuite(narrow, .init = fixture_enter, .fini = fixture_leave);

enum { SIDE = 96, TILE = 16, TILES = SIDE / TILE, CELLS = 4, TEXELS = 64 };
enum { TILE_VERTICES = 4 * CELLS * CELLS, FIRST_NUMBER = 100 };
enum delivery { BY_VERTICES, BY_LIST, BY_BUFFER, DELIVERY_COUNT };
/* These alone mirror their textures. */
enum { LISTED_TILE = 16, BUFFERED_TILE = 20 };

static void add_texture(struct call_list *list, GLuint name)
{
    const struct ref_data data = call_list_data(list, 4 * TEXELS * TEXELS);
    for (size_t i = 0; i < data.size; i++)
        ((uint8_t *)data.bytes)[i] = (uint8_t)random_below(&list->random, 256);
    gl_BindTexture(list, GL_TEXTURE_2D, name);
    gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_RGBA, TEXELS, TEXELS, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                  data);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

/* s, t, x and y of a grid of quads that fills a tile, with one texel to a pixel. */
static void tile_vertex(int index, GLfloat vertex[4])
{
    const int cell = index / 4, corner = index % 4;
    const int column = cell % CELLS + (corner == 1 || corner == 2), row = cell / CELLS + corner / 2;
    vertex[2] = (GLfloat)column * TILE / CELLS;
    vertex[3] = (GLfloat)row * TILE / CELLS;
    vertex[0] = 1.5F + vertex[2] / TEXELS;
    vertex[1] = vertex[3] / TEXELS;
}

static void send_tile(struct call_list *list)
{
    gl_Begin(list, GL_QUADS);
    for (int i = 0; i < TILE_VERTICES; i++) {
        GLfloat vertex[4];
        tile_vertex(i, vertex);
        gl_TexCoord2fv(list, vertex);
        gl_Vertex2fv(list, vertex + 2);
    }
    gl_End(list);
}

static void store_tile(struct call_list *list)
{
    gl_NewList(list, 1, GL_COMPILE);
    send_tile(list);
    gl_EndList(list);
    const struct ref_data vertices = call_list_data(list, TILE_VERTICES * sizeof(GLfloat[4]));
    for (int i = 0; i < TILE_VERTICES; i++)
        tile_vertex(i, (GLfloat *)vertices.bytes + 4 * i);
    gl_BindBuffer(list, GL_ARRAY_BUFFER, 1);
    gl_BufferData(list, GL_ARRAY_BUFFER, vertices.size, vertices, GL_STATIC_DRAW);
    gl_TexCoordPointer(list, 2, GL_FLOAT, sizeof(GLfloat[4]), buffer_offset(0));
    gl_VertexPointer(list, 2, GL_FLOAT, sizeof(GLfloat[4]), buffer_offset(sizeof(GLfloat[2])));
    gl_EnableClientState(list, GL_TEXTURE_COORD_ARRAY);
    gl_EnableClientState(list, GL_VERTEX_ARRAY);
}

static void draw_tile(struct call_list *list, int tile)
{
    const bool mirrors = tile == LISTED_TILE || tile == BUFFERED_TILE;
    const int column = tile % TILES, row = tile / TILES;
    gl_BindTexture(list, GL_TEXTURE_2D, 1 + (GLuint)tile % 4);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_WRAP_S,
                     mirrors ? GL_MIRRORED_REPEAT : GL_REPEAT);
    gl_PushMatrix(list);
    gl_Translatef(list, (GLfloat)(TILE * column), (GLfloat)(TILE * row), 0);
    if (tile % DELIVERY_COUNT == BY_VERTICES)
        send_tile(list);
    else if (tile % DELIVERY_COUNT == BY_LIST)
        gl_CallList(list, 1);
    else
        gl_DrawArrays(list, GL_QUADS, 0, TILE_VERTICES);
    gl_CheckDraw(list, FIRST_NUMBER + (GLuint)tile);
    gl_PopMatrix(list);
}

/* Tile n is the draw of call FIRST_NUMBER + n. */
static struct call_list *tiled_frame(void)
{
    struct call_list *list = call_list_create("user.tiles");
    list->width = list->height = SIDE;
    for (GLuint name = 1; name <= 4; name++)
        add_texture(list, name);
    store_tile(list);
    gl_Enable(list, GL_TEXTURE_2D);
    gl_Ortho(list, 0, SIDE, 0, SIDE, -1, 1);
    for (int tile = 0; tile < TILES * TILES; tile++)
        draw_tile(list, tile);
    return list;
}

static uint32_t exact_pixel(const struct call_list *list, const int pixel[2])
{
    const struct ref_config config = ref_default_config(0, 0);
    struct pass pass = pass_start(&config, list);
    for (size_t i = 0; i < list->count; i++)
        pass_run(&pass, &list->calls[i], NULL);
    uint32_t color;
    memcpy(&color, ref_pixels(pass.context) + 4 * (pixel[1] * list->width + pixel[0]),
           sizeof color);
    cr_expect(!ref_overrun(pass.context) && !ref_pending_error(pass.context));
    pass_finish(&pass);
    return color;
}

Test(narrow, the_reference_keeps_one_draw_one_quad_and_one_texture)
{
    struct call_list *frame = tiled_frame();
    for (int tile = 6; tile < 6 + DELIVERY_COUNT; tile++) {
        const int pixel[2] = {TILE * (tile % TILES) + 6, TILE * (tile / TILES) + 9};
        bool *wanted = find_reaching_draws(frame, pixel);
        struct call_list *part = excerpt(frame, wanted, STATE_BY_VALUE);
        struct call_list *sent = arrays_as_vertices(part);
        struct call_list *least = keep_reaching_primitives(sent ? sent : part, pixel);
        cr_expect_eq(count_calls(least, REF_OP_TexImage2D), 1);
        cr_expect_eq(count_calls(least, REF_OP_Vertex2fv) + count_calls(least, REF_OP_Vertex2f), 4);
        cr_expect_eq(count_calls(least, REF_OP_NewList), tile % DELIVERY_COUNT == BY_LIST);
        cr_expect_eq(exact_pixel(least, pixel), exact_pixel(frame, pixel));
        free(wanted);
        call_list_destroy(part);
        call_list_destroy(sent);
        call_list_destroy(least);
    }
    call_list_destroy(frame);
}

/* With culling and flat shading, a strip or a fan that is cut in the wrong place shows it. */
Test(narrow, a_pixel_stays_as_it_is_without_the_primitives_that_miss_it)
{
    enum { VERTICES = 12 };
    struct random random = {1};
    size_t kept = 0, drawn = 0, rounds = 0;
    for (GLenum mode = GL_POINTS; rounds < 200; mode = (mode + 1) % GL_QUADS, rounds++) {
        struct call_list *list = call_list_create("strip");
        gl_Enable(list, GL_CULL_FACE);
        gl_ShadeModel(list, GL_FLAT);
        gl_PointSize(list, 8);
        gl_LineWidth(list, 4);
        gl_Begin(list, mode);
        for (int i = 0; i < VERTICES; i++) {
            gl_Color3ub(list, (GLubyte)(20 * i), 255, 0);
            const GLfloat x = (GLfloat)random_below(&random, 200) / 100 - 1;
            gl_Vertex2f(list, x, (GLfloat)random_below(&random, 200) / 100 - 1);
        }
        gl_End(list);
        const int pixel[2] = {12, 18};
        struct call_list *least = keep_reaching_primitives(list, pixel);
        cr_expect_eq(exact_pixel(least, pixel), exact_pixel(list, pixel), "mode %u", mode);
        kept += count_calls(least, REF_OP_Vertex2f);
        drawn += exact_pixel(list, pixel) != 0;
        call_list_destroy(least);
        call_list_destroy(list);
    }
    cr_expect_gt(drawn, rounds / 4);
    cr_expect_lt(kept, rounds * VERTICES / 2);
}

Test(narrow, one_of_the_crops_of_a_texture_keeps_any_pixel)
{
    struct call_list *frame = tiled_frame();
    const int pixel[2] = {TILE + 5, 11};
    bool *wanted = find_reaching_draws(frame, pixel);
    struct call_list *list = excerpt(frame, wanted, STATE_BY_VALUE);
    const uint32_t color = exact_pixel(list, pixel);
    for (size_t place = 0; place < CROP_COUNT * list->count; place++) {
        struct call_list *cropped = crop_texture(list, place);
        const bool holds = cropped && exact_pixel(cropped, pixel) == color;
        call_list_destroy(holds ? list : cropped);
        list = holds ? cropped : list;
        place = holds ? 0 : place;
    }
    const struct ref_call *upload = list->calls;
    while (upload->op != REF_OP_TexImage2D)
        upload++;
    cr_expect(call_integer(upload, "width", 0) == 4 && call_integer(upload, "height", 0) == 4);
    free(wanted);
    call_list_destroy(list);
    call_list_destroy(frame);
}

static bool draws_arrays(const struct call_list *list)
{
    return count_calls(list, REF_OP_DrawArrays) + count_calls(list, REF_OP_DrawElements) > 0;
}

Test(narrow, random_lists_draw_the_same_with_their_arrays_as_vertices)
{
    struct suite *suite = fuzz_suite(3, 40 * FUZZ_LISTS_PER_PIPELINE);
    size_t tried = 0;
    for (size_t i = 0; i < suite_count(suite); i += FUZZ_LISTS_PER_PIPELINE / 2) {
        struct call_list *list = suite_build(suite, i);
        struct call_list *sent = draws_arrays(list) ? arrays_as_vertices(list) : NULL;
        tried += sent != NULL;
        cr_expect(!sent || (!draws_arrays(sent) && exact_digest(sent) == exact_digest(list)), "%s",
                  list->name);
        call_list_destroy(sent);
        call_list_destroy(list);
    }
    cr_expect_gt(tried, 5);
    suite_destroy(suite);
}

/* Mirroring is lost in the draws of one kind of call. */
static enum rewrite_action forget_mirroring(struct rewrite *rewrite, const struct step *step)
{
    const enum ref_op op = *(const enum ref_op *)rewrite->user;
    const struct ref_texture texture = enabled_texture(step->state, 0);
    if (step->call->op == op && texture.target)
        override_parameter(rewrite, step, &texture, GL_TEXTURE_WRAP_S, GL_REPEAT);
    return KEEP_CALL;
}

static struct call_list *plant_lost_mirroring(const void *op, const struct call_list *list)
{
    return rewrite_list(list, NULL, forget_mirroring, (void *)op);
}

/* Takes the frame over. What is left must fail with the fault alone. */
static struct reduction
reduce_with(struct call_list *frame,
            struct call_list *(*tamper)(const void *, const struct call_list *), const void *user)
{
    char *program = format_string("%s", getenv("TEXPROOF"));
    player_program = program;
    struct trial_options options = {"reference", profile_precision(PROFILE_DEFAULT), .timeout = 60,
                                    .tamper = tamper, .tamper_user = user};
    struct reduction reduction, none;
    struct error error;
    cr_assert(reduce(&options, frame, &reduction, &error), "%s", error.message);
    cr_expect_eq(reduction.failure.outcome, TRIAL_FAILED);
    cr_expect_null(reduction.data);
    cr_expect_leq(reduction.list->count, 24);
    options.tamper = NULL;
    cr_expect(!reduce(&options, reduction.list, &none, &error) && strstr(error.message, "passes"));
    call_list_destroy(frame);
    free(program);
    return reduction;
}

Test(narrow, a_fault_of_display_lists_keeps_its_list)
{
    struct reduction reduction =
        reduce_with(tiled_frame(), plant_lost_mirroring, &(enum ref_op){REF_OP_CallList});
    cr_expect_str_eq(reduction.draws, "the draw of call 116");
    cr_expect_eq(count_calls(reduction.list, REF_OP_CallList), 1);
    cr_expect_leq(count_calls(reduction.list, REF_OP_Vertex2fv), 4);
    reduction_clear(&reduction);
}

Test(narrow, a_fault_of_arrays_keeps_one_quad_of_them)
{
    struct reduction reduction =
        reduce_with(tiled_frame(), plant_lost_mirroring, &(enum ref_op){REF_OP_DrawArrays});
    cr_expect_str_eq(reduction.draws, "the draw of call 120");
    for (const struct ref_call *call = reduction.list->calls; call->op != REF_OP_CheckImage;
         call++) {
        cr_expect(call->op != REF_OP_DrawArrays || call_integer(call, "count", 0) == 4);
        cr_expect(call->op != REF_OP_BufferData || call_integer(call, "size", 0) <= 64);
    }
    reduction_clear(&reduction);
}

/* A draw meets the wrap mode of the one before it. */
static enum rewrite_action keep_old_wrap(struct rewrite *rewrite, const struct step *step)
{
    double *old = rewrite->user;
    const struct ref_texture texture = enabled_texture(step->state, 0);
    if ((!step_draws(step) && step->call->op != REF_OP_CallList) || !texture.target)
        return KEEP_CALL;
    if (*old != 0)
        override_parameter(rewrite, step, &texture, GL_TEXTURE_WRAP_S, *old);
    *old = texture_number(&texture, GL_TEXTURE_WRAP_S);
    return KEEP_CALL;
}

static struct call_list *plant_stale_wrap(const void *user, const struct call_list *list)
{
    (void)user;
    return rewrite_list(list, NULL, keep_old_wrap, &(double){0});
}

Test(narrow, stale_state_keeps_a_draw_that_misses_the_pixel)
{
    struct reduction reduction = reduce_with(tiled_frame(), plant_stale_wrap, NULL);
    cr_expect_str_eq(reduction.draws, "the draw of call 116; --draw takes another: 117, 120, 121");
    cr_expect_eq(count_calls(reduction.list, REF_OP_Begin), 2);
    reduction_clear(&reduction);
}

static struct call_list *plant_short_translation(const void *user, const struct call_list *list)
{
    (void)user;
    struct call_list *copy = call_list_copy(list);
    for (struct ref_call *call = copy->calls; call < copy->calls + copy->count; call++)
        if (call->op == REF_OP_Translatef && call->args[1].f > 4 * TILE)
            call->args[1].f -= 3;
    return copy;
}

Test(narrow, a_fault_in_how_state_is_set_keeps_that_call)
{
    struct reduction reduction = reduce_with(tiled_frame(), plant_short_translation, NULL);
    cr_expect_eq(count_calls(reduction.list, REF_OP_Translatef), 1);
    reduction_clear(&reduction);
}

/* Two faults: red is lost, and an upload turns texturing on, which the frame does not show. */
static struct call_list *plant_two_faults(const void *user, const struct call_list *list)
{
    (void)user;
    struct call_list *faulty = call_list_create_like(list);
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        const struct ref_call *copy = call_list_append(faulty, call);
        if (call->op != REF_OP_TexImage2D)
            continue;
        for (size_t i = 0; i < copy->args[8].data.size; i += 4)
            ((uint8_t *)copy->args[8].data.bytes)[i] = 0;
        gl_Enable(faulty, GL_TEXTURE_2D);
    }
    return faulty;
}

Test(narrow, a_call_that_the_driver_ignores_stays_if_the_right_colour_needs_it)
{
    struct reduction reduction = reduce_with(tiled_frame(), plant_two_faults, NULL);
    cr_expect_eq(count_calls(reduction.list, REF_OP_Enable), 1);
    reduction_clear(&reduction);
}

/* Vertices that come a second time lie a little higher, by less than a driver may round them. */
static struct call_list *plant_crack(const void *user, const struct call_list *list)
{
    (void)user;
    struct call_list *copy = call_list_copy(list);
    for (size_t i = 0; i < list->count; i++)
        for (size_t earlier = 0; list->calls[i].op == REF_OP_Vertex2f && earlier < i; earlier++)
            if (list->calls[earlier].op == REF_OP_Vertex2f &&
                list->calls[earlier].args[0].f == list->calls[i].args[0].f &&
                list->calls[earlier].args[1].f == list->calls[i].args[1].f) {
                copy->calls[earlier].args[1].f -= 0.003F;
                copy->calls[i].args[1].f += 0.003F;
            }
    return copy;
}

Test(narrow, a_crack_between_two_triangles_stays_a_frame)
{
    static const GLfloat corners[6][2] = {{8, 8}, {88, 8}, {88, 88}, {8, 8}, {88, 88}, {8, 88}};
    struct call_list *frame = call_list_create("user.crack");
    frame->width = frame->height = SIDE;
    gl_Ortho(frame, 0, SIDE, 0, SIDE, -1, 1);
    gl_Begin(frame, GL_TRIANGLES);
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        gl_Vertex2f(frame, corners[i][0], corners[i][1]);
    gl_End(frame);
    gl_CheckDraw(frame, 7);
    struct reduction reduction = reduce_with(frame, plant_crack, NULL);
    cr_expect_eq(count_calls(reduction.list, REF_OP_CheckDraw), 1);
    cr_expect_lt(reduction.list->width, SIDE);
    EXPECT_PART(reduction.program, "    expect_pixel(");
    reduction_clear(&reduction);
}

Test(narrow, an_image_without_data_gets_zeros)
{
    struct call_list *frame = tiled_frame();
    struct call_list *blank = call_list_create_like(frame);
    for (const struct ref_call *call = frame->calls; call < frame->calls + frame->count; call++) {
        if (call->op != REF_OP_TexImage2D) {
            call_list_append(blank, call);
            continue;
        }
        gl_TexImage2D(blank, GL_TEXTURE_2D, 0, GL_RGBA, TEXELS, TEXELS, 0, GL_RGBA,
                      GL_UNSIGNED_BYTE, NULL_DATA);
        gl_TexSubImage2D(
            blank, GL_TEXTURE_2D, 0, 0, 0, TEXELS, TEXELS, GL_RGBA, GL_UNSIGNED_BYTE,
            call_list_copy_data(blank, call->args[8].data.bytes, call->args[8].data.size));
    }
    call_list_destroy(frame);
    struct reduction reduction =
        reduce_with(blank, plant_lost_mirroring, &(enum ref_op){REF_OP_CallList});
    cr_expect_null(strstr(reduction.program, "GL_UNSIGNED_BYTE, NULL"));
    reduction_clear(&reduction);
}

/* Takes the list over. */
static void save(struct call_list *list)
{
    FILE *stream = fopen("tiles.case", "w");
    cr_assert(stream);
    case_write(stream, list);
    fclose(stream);
    call_list_destroy(list);
}

#define REDUCE "\"$TEXPROOF\" reduce tiles.case --driver \"$FAULTY\" --output out "
#define BUILD "$CC $TEXPROOF_CFLAGS -Wall -Werror out/repro.c -ldl -lm"

Test(narrow, the_command_takes_any_wrong_draw_to_a_short_program)
{
    save(tiled_frame());
    assert_refused(REDUCE, "user.tiles passes on this driver");
    setenv("MIRROR_BUG", "1", 1);
    assert_refused(REDUCE "--draw 117",
                   "call 117 is no wrong draw of user.tiles on this driver; these are: 116, 120");
    assert_refused("\"$TEXPROOF\" reduce fuzz.1.1 --draw 1", "no draws to choose from");
    ASSERT_EXITS(0, REDUCE "--draw 120");
    EXPECT_IN_FILE("output", "the draw of call 120; --draw takes another: 116");
    ASSERT_EXITS(0, "test $(grep -c gl out/repro.case) -lt 20 && " BUILD);
    ASSERT_EXITS(1, "./a.out");
    ASSERT_EXITS(0, "env -u MIRROR_BUG ./a.out");
    ASSERT_EXITS(
        0, "\"$TEXPROOF\" show tiles.case --as c --driver \"$FAULTY\" >out/repro.c && " BUILD);
    ASSERT_EXITS(1, "./a.out");
    ASSERT_EXITS(0, "env -u MIRROR_BUG ./a.out");
}

Test(narrow, a_crash_in_a_frame_reduces_too)
{
    struct call_list *frame = tiled_frame();
    gl_Color4ub(frame, FAULT_SEGFAULT, 11, 22, 33);
    draw_tile(frame, 0);
    save(frame);
    ASSERT_EXITS(0, REDUCE);
    EXPECT_IN_FILE("output", "the driver crashes");
    ASSERT_EXITS(0, "test $(grep -c '^gl' out/repro.case) -lt 5");
}

/* The data file of a program with one large image, and so many small ones. The caller frees it. */
static char *data_beside_short_program(int small_count)
{
    struct call_list *list = call_list_create("user.large");
    add_texture(list, 1);
    for (int i = 0; i < small_count; i++)
        gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_RGBA, 3, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                      call_list_copy_data(list, "123456789012", 12));
    gl_CheckImage(list);
    struct reduction reduction = {list};
    FILE *stream = open_text_stream(&reduction.program);
    c_print(stream, list, &(struct c_program){0});
    fclose(stream);
    reduction.data = split_off_data(&reduction.program);
    cr_assert(reduction.data && strstr(reduction.data, "data1[]"));
    cr_expect_null(split_off_data(&reduction.program));
    struct error error;
    cr_assert(reduction_write(&reduction, ".", &error));
    ASSERT_EXITS(0, "test $(wc -l <repro.c) -lt 100 && $CC -Wall -Werror -c repro.c");
    char *data = reduction.data;
    reduction.data = NULL;
    reduction_clear(&reduction);
    return data;
}

Test(narrow, arrays_go_into_a_file_until_the_program_is_short)
{
    char *of_few = data_beside_short_program(1), *of_many = data_beside_short_program(40);
    cr_expect_null(strstr(of_few, "data2"));
    EXPECT_PART(of_many, "data41[]");
    free(of_few);
    free(of_many);
}
