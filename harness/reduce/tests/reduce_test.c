#include <stdlib.h>

#include "cases/text/case_writer.h"
#include "cases/text/spelling.h"
#include "harness/driver/es/functions.h"
#include "harness/driver/es/translator.h"
#include "harness/fuzz/fuzz.h"
#include "harness/input/case_file.h"
#include "harness/reduce/expectations.h"
#include "harness/reduce/rounds.h"
#include "harness/reduce/shrink.h"
#include "harness/rewrite/rewrite.h"
#include "harness/run/tests/run_fixture.h"
#include "harness/tests/exact_digest.h"
#include "harness/tests/installed_drivers.h"
#include "harness/tests/samples.h"

#define TOUCHY "--driver \"plugin:$TEXPROOF_BUILD/harness/reduce/tests/drivers/touchy_driver.so\" "

#define YOUNG "--driver \"plugin:$TEXPROOF_BUILD/harness/ladder/tests/drivers/young_driver.so\" "

/* Without $TOUCHY, the plugin that it loads is correct. */
#define BUILD_AND_RUN "$CC $TEXPROOF_CFLAGS -Wall -Werror out/repro.c -ldl -lm && ./a.out"

TestSuite(reduce, .init = workspace_enter, .fini = workspace_leave);

/* Takes the list over. */
static void save(struct call_list *list)
{
    FILE *stream = fopen("big.case", "w");
    cr_assert(stream);
    case_write(stream, list);
    fclose(stream);
    call_list_destroy(list);
}

static void save_mirrored_case(void)
{
    save(sample_case(&(struct texture){.size = {32, 16},
                                       .mipmapped = true,
                                       .type = GL_FLOAT,
                                       .wrap = {GL_CLAMP, GL_MIRRORED_REPEAT}}));
}

static struct call_list *load_result(void)
{
    struct error error;
    struct call_list *list = case_file_load("out/repro.case", (struct allowance){0}, &error);
    cr_assert(list, "%s", error.message);
    return list;
}

Test(reduce, leaves_one_small_texture_and_one_triangle_that_still_fail)
{
    save_mirrored_case();
    ASSERT_EXITS(0, "TOUCHY=wrong \"$TEXPROOF\" reduce big.case --output out " TOUCHY);
    struct call_list *list = load_result();
    cr_expect_eq(count_calls(list, REF_OP_TexImage2D), 1);
    cr_expect_eq(count_calls(list, REF_OP_Vertex2f), 3);
    cr_expect_leq(list->count, 16);
    cr_expect_lt(list->width * list->height, DEFAULT_IMAGE_SIZE * DEFAULT_IMAGE_SIZE);
    call_list_destroy(list);
    ASSERT_EXITS(1, "TOUCHY=wrong \"$TEXPROOF\" run out/repro.case --output bad " TOUCHY);
    ASSERT_EXITS(0, "\"$TEXPROOF\" run out/repro.case --output good " TOUCHY);
}

Test(reduce, writes_a_program_that_loads_the_plugin_and_names_its_version)
{
    save_mirrored_case();
    ASSERT_EXITS(
        0, "cp \"$TEXPROOF_BUILD/harness/reduce/tests/drivers/touchy_driver.so\" 'a\"?\\é.so' && "
           "TOUCHY=wrong \"$TEXPROOF\" reduce big.case --output out --driver 'plugin:a\"?\\é.so'");
    EXPECT_IN_FILE("out/repro.c", "On example plugin, 2.1:");
    ASSERT_EXITS(0, BUILD_AND_RUN);
    ASSERT_EXITS(1, "cd out && TOUCHY=wrong ../a.out");
    EXPECT_IN_FILE("output", ": WRONG");
    ASSERT_EXITS(0, "TOUCHY=wrong ./a.out \"$TEXPROOF_BUILD/examples/reference_plugin.so\"");
    ASSERT_EXITS(2, "./a.out ./absent.so");
    EXPECT_IN_FILE("output", "absent.so");
}

/* It shows only in a framebuffer that is larger than the image. */
Test(reduce, writes_a_program_that_shows_a_plugins_viewport_bug)
{
    setenv("YOUNG_BUGS", " basics.viewport ", 1);
    ASSERT_EXITS(0, "\"$TEXPROOF\" reduce basics.flat_color --output out " YOUNG);
    ASSERT_EXITS(1, BUILD_AND_RUN);
    ASSERT_EXITS(0, "YOUNG_BUGS= ./a.out");
}

/* Dropping the wrap mode uncovers the second bug, after which the filter could go. */
Test(reduce, does_not_stray_to_a_bug_that_the_case_hides)
{
    workspace_write("big.case",
                    "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, "
                    "pattern(random))\n"
                    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)\n"
                    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR)\n"
                    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT)\n"
                    "glEnable(GL_TEXTURE_2D) glBegin(GL_TRIANGLES)\n"
                    "glTexCoord2f(0, 0) glVertex2f(-1, -1) glTexCoord2f(2, 0) glVertex2f(1, -1)\n"
                    "glTexCoord2f(0, 1) glVertex2f(-1, 1) glEnd() CheckImage()\n");
    setenv("YOUNG_BUGS", " basics.linear basics.repeat ", 1);
    ASSERT_EXITS(0, "\"$TEXPROOF\" reduce big.case --output out " YOUNG);
    setenv("YOUNG_BUGS", " basics.linear ", 1);
    ASSERT_EXITS(1, "\"$TEXPROOF\" run out/repro.case --output own " YOUNG);
    setenv("YOUNG_BUGS", " basics.repeat ", 1);
    ASSERT_EXITS(0, "\"$TEXPROOF\" run out/repro.case --output other " YOUNG);
}

/* The second triangle has wrong edges, which are in sight once the first is dropped. */
Test(reduce, keeps_the_diagnosis)
{
    workspace_write("big.case",
                    "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, "
                    "pattern(random))\n"
                    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)\n"
                    "glEnable(GL_TEXTURE_2D) glBegin(GL_TRIANGLES)\n"
                    "glVertex2f(-1, -1) glVertex2f(3, -1) glVertex2f(-1, 3) glEnd()\n"
                    "glBegin(GL_TRIANGLES)\n"
                    "glVertex2f(-0.9, -0.8) glVertex2f(0.7, -0.6) glVertex2f(0, 0.9) glEnd()\n"
                    "CheckImage()\n");
    setenv("YOUNG_BUGS", " basics.one_texture basics.pixel_centers ", 1);
    ASSERT_EXITS(0, "\"$TEXPROOF\" reduce big.case --output out " YOUNG);
    EXPECT_IN_FILE("output", "textur");
    setenv("YOUNG_BUGS", " basics.one_texture ", 1);
    ASSERT_EXITS(1, "\"$TEXPROOF\" run out/repro.case --output own " YOUNG);
}

static void expect_lone_call(const char *reaction, const char *summary)
{
    save_mirrored_case();
    ASSERT_EXITS(0, "TOUCHY=%s \"$TEXPROOF\" reduce big.case --timeout 0.3 --output out " TOUCHY,
                 reaction);
    EXPECT_IN_FILE("output", summary);
    struct call_list *list = load_result();
    cr_expect_eq(list->count, 1);
    cr_expect_eq(list->calls[0].args[2].u, GL_MIRRORED_REPEAT);
    call_list_destroy(list);
}

Test(reduce, finds_the_call_that_crashes)
{
    expect_lone_call("crash", "the driver crashes");
}

Test(reduce, finds_the_call_that_hangs)
{
    expect_lone_call("hang", "the driver hangs");
}

/* Every pixel has t = 1.25, so the two wraps give different texels. */
static void save_tiny_case(void)
{
    workspace_write("big.case",
                    "width = 4 height = 4 glEnable(GL_TEXTURE_2D) glTexCoord2f(0.5, 1.25)\n"
                    "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, "
                    "hex{20202020 e0e0e0e0})\n"
                    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)\n"
                    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_MIRRORED_REPEAT)\n"
                    "glBegin(GL_TRIANGLES) glVertex2i(-1, -1) glVertex2i(3, -1) glVertex2i(-1, 3)\n"
                    "glEnd() CheckImage()\n");
}

Test(reduce, repeats_the_calls_of_a_fault_that_shows_now_and_then)
{
    save_tiny_case();
    ASSERT_EXITS(0, "TOUCHY=rare \"$TEXPROOF\" reduce big.case --output out " TOUCHY);
    EXPECT_IN_FILE("output", "only now and then");
    EXPECT_IN_FILE("out/repro.c", "&& !failed; i++) {");
    ASSERT_EXITS(0, BUILD_AND_RUN);
    ASSERT_EXITS(0, "TOUCHY=rare \"$TEXPROOF\" show out/repro.case --as c " TOUCHY);
    EXPECT_IN_FILE("output", "&& !failed; i++) {");
}

/* Made again and again with no reset, the Ortho passes any float, and llvmpipe loses the point. */
Test(reduce, does_not_make_a_passing_case_fail_by_repeating_its_matrix)
{
    ASSERT_EXITS(2, "\"$TEXPROOF\" reduce sprites.size.sprite.27 --output out");
    EXPECT_IN_FILE("output", "nothing to reduce");
}

/* Images cannot show the drift: the Translate moves a repeating texture by one period. */
Test(reduce, resets_a_matrix_between_the_rounds_of_a_rare_fault)
{
    struct call_list *list = call_list_create("user.drift");
    gl_MatrixMode(list, GL_TEXTURE);
    gl_Translatef(list, 1, 0, 0);
    struct call_list *round = make_repeatable(list);
    const struct recording none = {0};
    cr_expect(rounds_are_alike(list, 1, &none));
    cr_expect_not(rounds_are_alike(list, 100, &none));
    cr_expect(rounds_are_alike(round, 100, &none));
    call_list_destroy(round);
    call_list_destroy(list);
}

Test(reduce, keeps_the_earlier_call_that_a_fault_needs)
{
    save_tiny_case();
    ASSERT_EXITS(0, "TOUCHY=later \"$TEXPROOF\" reduce big.case --output out " TOUCHY);
    ASSERT_EXITS(0, "test $(grep -c GL_MIRRORED_REPEAT out/repro.case) -eq 2");
    ASSERT_EXITS(1, "TOUCHY=later \"$TEXPROOF\" run out/repro.case --output bad " TOUCHY);
    ASSERT_EXITS(0, BUILD_AND_RUN);
}

Test(reduce, does_not_stray_to_a_fault_with_incomplete_textures)
{
    save_tiny_case();
    ASSERT_EXITS(0, "TOUCHY=careless \"$TEXPROOF\" reduce big.case --output out " TOUCHY);
    EXPECT_IN_FILE("out/repro.case", "GL_TEXTURE_MIN_FILTER");
}

/* Without glBegin, glEnd raises an error too, and so does glPopMatrix without its push. */
Test(reduce, keeps_the_call_whose_error_is_missing)
{
    workspace_write("big.case", "glPushMatrix() glBegin(GL_POINTS) glEnd() glPopMatrix()\n"
                                "glBindTexture(GL_TEXTURE_1D, 1) glBindTexture(GL_TEXTURE_2D, 1)\n"
                                "glGetError()\n");
    ASSERT_EXITS(0, "TOUCHY=mute \"$TEXPROOF\" reduce big.case --output out " TOUCHY);
    struct call_list *list = load_result();
    cr_expect_eq(count_calls(list, REF_OP_BindTexture), 2);
    cr_expect_eq(count_calls(list, REF_OP_End) + count_calls(list, REF_OP_PopMatrix), 0);
    call_list_destroy(list);
}

Test(reduce, a_case_that_crashes_the_driver_still_gives_its_program)
{
    save_tiny_case();
    ASSERT_EXITS(0, "TOUCHY=crash \"$TEXPROOF\" show big.case --as c " TOUCHY);
    EXPECT_IN_FILE("output", "the driver crashes");
}

static void expect_program_to_fail_on_mesa(struct call_list *list, const char *shown)
{
    save(list);
    ASSERT_EXITS(0, "\"$TEXPROOF\" reduce big.case --output out && cc out/repro.c -lEGL -lGL -lm");
    EXPECT_IN_FILE("output", "border_stripped");
    ASSERT_EXITS(1, "./a.out");
    EXPECT_IN_FILE("output", shown);
}

Test(reduce, writes_programs_that_show_mesa_dropping_borders)
{
    prefer_softpipe();
    need_bug("egl", "border_stripped");
    const struct texture bordered = {
        .border = 1, .mag_filter = GL_LINEAR, .wrap = {GL_CLAMP, GL_CLAMP}};
    expect_program_to_fail_on_mesa(sample_case(&bordered), ": WRONG");

    struct call_list *list = call_list_create("user.query");
    define_texture(list, &bordered);
    gl_GetTexLevelParameteriv(list, GL_TEXTURE_2D, 0, GL_TEXTURE_BORDER);
    expect_program_to_fail_on_mesa(list, "observed 0, expected 1");
}

Test(reduce, refuses_what_it_cannot_reduce_and_keeps_other_data)
{
    save_mirrored_case();
    assert_refused("\"$TEXPROOF\" reduce big.case --output out " TOUCHY, "nothing to reduce");
    assert_refused("\"$TEXPROOF\" reduce big.case --driver plugin:/absent.so", "absent.so");
    assert_refused("\"$TEXPROOF\" reduce big.case --allow everything", "unknown quirk");
    assert_refused("mkdir full && cp big.case full && "
                   "TOUCHY=wrong \"$TEXPROOF\" reduce big.case --output full " TOUCHY,
                   "full");
    ASSERT_EXITS(0, "test ! -e out && cmp big.case full/big.case");
}

/* Accepts at random, so that the steps meet lists in every state of decay. */
static bool toss_up(void *user, const struct call_list *candidate)
{
    const struct ref_config config = ref_default_config(1, 1);
    return !run_exact(&config, candidate, NULL).overrun &&
           count_calls(candidate, REF_OP_CheckImage) && random_below(user, 8) == 0;
}

Test(shrink, ends_with_a_list_that_passed_the_test)
{
    struct suite *suite = fuzz_suite(10, 3 * FUZZ_LISTS_PER_PIPELINE);
    struct random random = {1};
    for (size_t i = 0; i < suite_count(suite); i += FUZZ_LISTS_PER_PIPELINE) {
        struct call_list *list = suite_build(suite, i);
        struct call_list *small = shrink_list(list, toss_up, &random);
        cr_expect_lt(small->count, list->count);
        cr_expect_gt(count_calls(small, REF_OP_CheckImage), 0);
        call_list_destroy(small);
        call_list_destroy(list);
    }
    suite_destroy(suite);
}

static bool draws_the_same(void *original, const struct call_list *candidate)
{
    return exact_digest(candidate) == exact_digest(original);
}

Test(shrink, keeps_only_the_texels_of_a_large_image_that_matter)
{
    struct random random = {1};
    for (int i = 0; i < 4; i++) {
        struct call_list *list = call_list_create("user.large");
        list->width = list->height = 4;
        define_texture(list, &(struct texture){.size = {128, 128}});
        gl_Enable(list, GL_TEXTURE_2D);
        gl_TexCoord2f(list, ((float)random_below(&random, 128) + 0.5f) / 128,
                      ((float)random_below(&random, 128) + 0.5f) / 128);
        gl_Begin(list, GL_POINTS);
        gl_Vertex2f(list, 0.25f, 0.25f);
        gl_End(list);
        gl_CheckImage(list);
        struct call_list *small = shrink_list(list, draws_the_same, list);
        size_t printed = 0;
        for (struct ref_call *call = small->calls; call < small->calls + small->count; call++)
            if (client_data(call) && !data_is_zero(*client_data(call)))
                printed += client_data(call)->size;
        cr_expect(printed > 0 && printed < 256, "%zu bytes are left", printed);
        call_list_destroy(small);
        call_list_destroy(list);
    }
}

Test(es_calls, draw_the_same_with_functions_that_es_has)
{
    struct call_list *list = sample_case(&(struct texture){.size = {8, 4}, .mipmapped = true});
    struct call_list *translated = es_calls_of(list);
    cr_expect_gt(count_calls(list, REF_OP_Begin), 0);
    cr_expect(exact_digest(translated) == exact_digest(list));
    for (const struct ref_call *call = translated->calls;
         call < translated->calls + translated->count; call++)
        cr_expect(call->op == REF_OP_CheckImage || es_has_function(call->op), "ES has no gl%s",
                  ref_call_info(call->op)->name);
    call_list_destroy(translated);
    call_list_destroy(list);
}

Test(expectations, give_the_legal_range_of_the_wrong_element)
{
    const struct ref_config config = ref_default_config(1, 1);
    struct call_list *list = call_list_create("user.test");
    gl_TexEnvfv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (GLfloat[]){0.1f, 0.2f, 0.3f, 0.4f});
    gl_GetTexEnvfv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR);
    struct recording recording = {0};
    run_exact(&config, list, &recording);
    cr_expect_eq(expect_failure(&config, list, &recording, 1).count, 0);

    ((GLfloat *)(void *)recording.observations[0].bytes)[2] = 0.9f;
    struct expectations expectations = expect_failure(&config, list, &recording, 1);
    cr_assert_eq(expectations.count, 1);
    const struct expectation *found = expectations.items;
    cr_expect_eq(found->output.element, 2);
    cr_expect(found->output.low > 0.29 && found->output.low <= 0.3f);
    cr_expect(found->output.high < 0.31 && found->output.high >= 0.3f);
    expectations_clear(&expectations);
    recording_clear(&recording);
    call_list_destroy(list);
}
