/* A recording in a file is judged as the live driver is. */
#include <stdlib.h>

#include "harness/run/tests/run_fixture.h"

TestSuite(recording_file, .init = fixture_enter, .fini = fixture_leave);

#define RECORD "\"$TEXPROOF\" render a.case --driver \"$FAULTY\" --recording a.json"
#define JUDGE "\"$TEXPROOF\" judge a.case "

static void expect_verdict_of_run(const char *options, enum status expected)
{
    const int status = workspace_shell(RUN "a.case --jobs 1 --output out %s", options);
    ASSERT_EXITS(0, RECORD);
    ASSERT_EXITS(status, JUDGE "a.json %s", options);
    const struct result *result = result_of(read_run("out"), "user.a");
    cr_expect_str_eq(status_name(result->status), status_name(expected));
    EXPECT_IN_FILE("output", status_name(expected));
    if (result->summary)
        EXPECT_IN_FILE("output", result->summary);
}

Test(recording_file, images_and_overruns_keep_their_verdict)
{
    write_case("a", FAULT_NONE);
    expect_verdict_of_run("", STATUS_PASS);
    write_case("a", FAULT_WRONG_IMAGE);
    expect_verdict_of_run("", STATUS_FAIL);
    write_case("a", FAULT_OVERRUN_IMAGE);
    expect_verdict_of_run("", STATUS_FAIL);
    write_case("a", FAULT_OFF_BY_THREE);
    expect_verdict_of_run("--profile strict", STATUS_FAIL);
    expect_verdict_of_run("--profile low", STATUS_PASS);
}

Test(recording_file, limits_and_storage_travel_with_it)
{
    char *spec = format_string("plugin:%s/harness/driver/tests/plugins/coarse_driver.so",
                               getenv("TEXPROOF_BUILD"));
    setenv("FAULTY", spec, 1);
    free(spec);
    write_case("a", FAULT_NONE);
    setenv("REPORTS", "GL_TEXTURE_RED_SIZE=1", 1);
    expect_verdict_of_run("", STATUS_SKIP);
    setenv("REPORTS", "GL_MAX_TEXTURE_SIZE=32", 1);
    expect_verdict_of_run("", STATUS_PASS);
    EXPECT_IN_FILE("output", "GL_MAX_TEXTURE_SIZE is 32");
}

Test(recording_file, a_damaged_or_foreign_file_is_refused)
{
    static const struct {
        const char *edit, *reason;
    } rows[] = {
        {"$d", "cannot read the recording b.json"},
        {"s/version\": 1,/version\": 2,/", "format_version is not 1"},
        {"s/\"bytes\": \"[0-9a-f]/\"bytes\": \"/", "observation 1 is malformed"},
        {"s/\"bytes\": \"[0-9a-f]/\"bytes\": \"x/", "observation 1 is malformed"},
        {"s/\"observations\": ./&{},/", "does not have 2 observations"},
        {"/MAX_TEXTURE_UNITS/d", "no number for the limit MAX_TEXTURE_UNITS"},
        {"s/MAX_TEXTURE_SIZE\": /&-/", "limits are those of no driver"},
        {"s/\"storage\": ./&[1, 2, 3, 4, [99, 0, 0, 0]],/", "has 99 bits"},
    };
    write_case("a", FAULT_NONE);
    ASSERT_EXITS(0, RECORD);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        ASSERT_EXITS(0, "sed '%s' a.json >b.json", rows[i].edit);
        assert_refused(JUDGE "b.json", rows[i].reason);
    }
    write_case("a", FAULT_ABORT);
    assert_refused(JUDGE "a.json", "other calls than those of user.a");
    assert_refused("\"$TEXPROOF\" render a.case --recording a.json", "needs --driver");
}
