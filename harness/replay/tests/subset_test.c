/* Drivers with a declared version and declared lacks, as their authors run them. */
#include "harness/tests/installed_drivers.h"
#include "harness/tests/workspace.h"

#include "harness/driver/lacks.h"
#include "harness/driver/spelling.h"
#include "harness/recording/limit_table.h"

#define LACKS                                                                                      \
    "version=1.1,lacks=glOrtho+glVertex2f+glTexParameteri+glDeleteTextures+GL_RGBA+GL_CLAMP"       \
    ",lacks=GL_DITHER+GL_SUBPIXEL_BITS+GL_TEXTURE_RED_SIZE+GL_QUADS"
#define PLUGIN ":$TEXPROOF_BUILD/harness/driver/tests/plugins/young_driver.so"
#define RUN "\"$TEXPROOF\" run --jobs 1 --output out "
#define YOUNG RUN "--driver \"plugin," LACKS PLUGIN "\" "

TestSuite(subset, .init = workspace_enter, .fini = workspace_leave);

static void expect_at_least(int count, const char *status)
{
    ASSERT_EXITS(0, "test $(grep -c ,%s, out/results.csv) -ge %d", status, count);
}

Test(subset, a_young_driver_is_sent_nothing_that_it_lacks)
{
    ASSERT_EXITS(0, YOUNG "--shard 1/24");
    expect_at_least(100, "Pass");
    EXPECT_IN_FILE("out/run.json", "the driver has no GL_CLAMP");
    ASSERT_EXITS(2, RUN "--driver \"plugin" PLUGIN "\"");
    EXPECT_IN_FILE("output", "version=1.1");
    ASSERT_EXITS(2, RUN "--driver \"plugin,version=1.1" PLUGIN "\"");
    EXPECT_IN_FILE("output", "SIGABRT");
}

Test(subset, replaced_calls_still_show_a_bug)
{
    ASSERT_EXITS(0, YOUNG "'wraps.modes.2d.*.s_repeat.t_repeat.*'");
    ASSERT_EXITS(1, "YOUNG_DRIVER_SWAPS=1 " YOUNG "'wraps.modes.2d.*.s_repeat.t_repeat.*'");
    ASSERT_EXITS(1, "grep ,Pass, out/results.csv");
}

Test(subset, a_case_about_the_call_is_skipped)
{
    ASSERT_EXITS(2, RUN "--driver reference,lacks=glOrtho+glTexParameteri+glTexEnvf "
                        "'errors.ortho.*' 'matrix.call.*ortho*' 'wraps.spelling.2d.*' "
                        "'queries.texparameteri.*' 'queries.texenvf.*'");
    ASSERT_EXITS(1, "grep -v ,Skip, out/results.csv");
    ASSERT_EXITS(2, YOUNG "'texenv.function.2d.replace.rgba.*'");
    EXPECT_IN_FILE("output", "the driver has no GL_RGBA");
    /* This framebuffer would show that the alpha is gone. */
    ASSERT_EXITS(2, RUN "--driver reference,lacks=GL_RGBA 'wraps.modes.2d.*'");
}

Test(subset, options_reach_through_exec)
{
    ASSERT_EXITS(0, RUN "--driver \"exec," LACKS ":$TEXPROOF player plugin" PLUGIN "\" "
                        "'wraps.modes.2d.nearest.*'");
    expect_at_least(1, "Pass");
}

Test(subset, an_extension_takes_its_feature_from_any_version)
{
    ASSERT_EXITS(2, RUN "--driver \"plugin,lacks=GL_ARB_texture_cube_map:"
                        "$TEXPROOF_BUILD/examples/reference_plugin.so\" 'cubemaps.face.*'");
    EXPECT_IN_FILE("output", "needs OpenGL 1.3 or GL_ARB_texture_cube_map");
}

Test(subset, es_is_held_to_its_translated_calls)
{
    prefer_softpipe();
    need_adapter("gles1");
    ASSERT_EXITS(2, RUN "--driver gles1,lacks=glDrawArrays 'wraps.modes.2d.nearest.s_repeat.*'");
    EXPECT_IN_FILE("output", "the driver has no function glDrawArrays");
}

Test(subset, mistakes_are_named)
{
    static const char *const mistakes[][2] = {
        {"lacks=glOrto", "did you mean glOrtho?"},
        {"lacks=glOrtho+GL_CLAMP_TO_EGDE", "did you mean GL_CLAMP_TO_EDGE?"},
        {"lacks=GL_ARB_imageing", "did you mean GL_ARB_imaging?"},
        {"lacks=glOrtho+", "one is empty"},
        {"lacks", "lacks= takes names"},
        {"lacks=glClear", "no function glClear, which every case needs"},
        {"version=1", "unknown version '1'"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        ASSERT_EXITS(2, "\"$TEXPROOF\" probe --driver reference,%s", mistakes[i][0]);
        EXPECT_IN_FILE("output", mistakes[i][1]);
    }
}

Test(subset, every_limit_can_be_declared)
{
    for (const struct limit *limit = limit_table; limit->name; limit++) {
        struct lacks lacks = {0};
        struct error error;
        char *name = format_string("GL_%.*s", (int)strcspn(limit->name, "["), limit->name);
        cr_expect(lacks_parse(name, &lacks, &error), "%s", error.message);
        cr_expect(lacking_enum(&lacks, limit->pname), "%s", name);
        free(name);
    }
}

Test(subset, a_spelling_that_would_change_the_meaning_is_not_taken)
{
    static const bool present[FUNCTION_COUNT] = {
        [REF_OP_TexParameteri] = true, [REF_OP_TexCoord2f] = true};
    const struct {
        struct ref_call call;
        bool is_possible;
    } calls[] = {
        {{REF_OP_TexParameterf, {{GL_TEXTURE_2D}, {GL_TEXTURE_MIN_LOD}, {.f = 2}}}, true},
        {{REF_OP_TexParameterf, {{GL_TEXTURE_2D}, {GL_TEXTURE_MIN_LOD}, {.f = 2.5f}}}, false},
        {{REF_OP_TexParameterf, {{GL_TEXTURE_2D}, {GL_TEXTURE_PRIORITY}, {.f = 1}}}, false},
        {{REF_OP_TexCoord4f, {{.f = 3}, {.f = 4}, {.f = 0}, {.f = 1}}}, true},
        {{REF_OP_TexCoord3f, {{.f = 3}, {.f = 4}, {.f = 5}}}, false},
    };
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        struct ref_setting room;
        cr_expect_eq(respell(present, &calls[i].call, &room) != NULL, calls[i].is_possible, "%zu",
                     i);
    }
}
