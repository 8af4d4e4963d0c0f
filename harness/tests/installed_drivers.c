#include "harness/tests/installed_drivers.h"

#include <criterion/criterion.h>
#include <criterion/hooks.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "cases/support/support.h"

/* Of one run of the program. The driver starts in a process of its own, as some crash at that. */
struct trial {
    int status;
    char heading[256]; /* the line that names the driver, or else the error */
};

/* `file` is a word of the shell, in which $work is an empty folder. */
static struct trial try_case(const char *adapter, const char *file)
{
    char *command = format_string(
        "work=$(mktemp -d) && echo 'glGetError()' >\"$work/empty.case\" || exit 2\n"
        "\"$TEXPROOF_BUILD/texproof\" run %s --driver %s --jobs 1 --output \"$work/run\" "
        ">\"$work/log\" 2>&1\n"
        "status=$?; grep -m 1 -e '^Driver:' -e '^texproof' \"$work/log\"; rm -rf \"$work\"\n"
        "exit $status",
        file, adapter);
    FILE *stream = popen(command, "r");
    free(command);
    cr_assert(stream);
    struct trial trial = {0};
    if (fgets(trial.heading, sizeof trial.heading, stream))
        trial.heading[strcspn(trial.heading, "\n")] = '\0';
    const int status = pclose(stream);
    trial.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    return trial;
}

static struct trial try_to_start(const char *adapter)
{
    return try_case(adapter, "\"$work/empty.case\"");
}

static bool choose_gallium_driver(const char *name)
{
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    setenv("GALLIUM_DRIVER", name, 1);
    const struct trial trial = try_to_start("egl");
    return trial.status == 0 && strstr(trial.heading, name);
}

void prefer_softpipe(void)
{
    if (!choose_gallium_driver("softpipe"))
        unsetenv("GALLIUM_DRIVER");
}

void need_gallium_driver(const char *name)
{
    if (!choose_gallium_driver(name))
        cr_skip_test("it needs Mesa's %s, which does not start here", name);
}

void need_adapter(const char *adapter)
{
    const struct trial trial = try_to_start(adapter);
    if (trial.status != 0)
        cr_skip_test("it needs a driver for the %s adapter (%s)", adapter, trial.heading);
}

void need_mesa_release(const char *release)
{
    const struct trial trial = try_to_start("egl");
    char words[32];
    snprintf(words, sizeof words, "Mesa %s.", release);
    if (!strstr(trial.heading, words))
        cr_skip_test("it needs Mesa %s (%s)", release, trial.heading);
}

void need_bug(const char *adapter, const char *bug)
{
    need_adapter(adapter);
    char file[256];
    snprintf(file, sizeof file, "\"$CHECKOUT/results/reduced/llvmpipe/%s.case\"", bug);
    const struct trial trial = try_case(adapter, file);
    if (trial.status == 0)
        cr_skip_test("it needs a driver with the bug %s (%s)", bug, trial.heading);
    cr_assert_eq(trial.status, 1, "%s: %s", bug, trial.heading);
}

/* Criterion counts a test that a filter leaves out as skipped too, and keeps reasons to itself. */
static size_t skipped_count;

ReportHook(POST_TEST)(struct criterion_test_stats *stats)
{
    if (stats->test_status != CR_STATUS_SKIPPED)
        return;
    skipped_count++;
    fprintf(stderr, "[SKIP] %s::%s: %s\n", stats->test->category, stats->test->name,
            stats->message ? stats->message : "no reason given");
}

ReportHook(POST_ALL)(struct criterion_global_stats *stats)
{
    if (!skipped_count || !getenv("TEXPROOF_NO_SKIPS"))
        return;
    fprintf(stderr, "[FAIL] TEXPROOF_NO_SKIPS is set, so skipped tests count as failing\n");
    stats->tests_failed += skipped_count;
}
