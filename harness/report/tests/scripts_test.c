/* scripts/nightly, scripts/slurm and `texproof report`, around a driver that changes overnight. */
#include "bench/folder.h"
#include "cases/text/case_writer.h"
#include "harness/report/tests/browser.h"

#include <stdlib.h>

#define NIGHTS "\"$CHECKOUT/harness/report/tests/nights\""
#define NIGHTLY "TEXPROOF=" NIGHTS "/texproof \"$CHECKOUT/scripts/nightly\" --output nights"
#define SLURM "PATH=" NIGHTS ":$PATH \"$CHECKOUT/scripts/slurm\" --shards 2 --output farm"
#define RUN_ARGUMENTS "--driver plugin:./driver.so --jobs 1 repeat.case edge.case"
#define COMMON_KEYS "driver = plugin:./driver.so\njobs = 1\ncases = repeat.case edge.case\n"

static void write_case(const char *stem, GLenum wrap)
{
    static const uint8_t texels[] = {250, 20, 60, 255, 30, 200, 110, 255};
    char *name = format_string("nights.%s", stem), *path = format_string("%s.case", stem);
    struct call_list *list = call_list_create(name);
    gl_TexImage1D(list, GL_TEXTURE_1D, 0, GL_RGBA8, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                  call_list_copy_data(list, texels, sizeof texels));
    gl_TexParameteri(list, GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    gl_TexParameteri(list, GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, (GLint)wrap);
    gl_Enable(list, GL_TEXTURE_1D);
    gl_TexCoord2f(list, 1.25f, 0);
    gl_Begin(list, GL_TRIANGLES);
    gl_Vertex2f(list, -1, -1);
    gl_Vertex2f(list, 3, -1);
    gl_Vertex2f(list, -1, 3);
    gl_End(list);
    gl_CheckImage(list);
    FILE *stream = fopen(path, "w");
    cr_assert(stream);
    case_write(stream, list);
    fclose(stream);
    call_list_destroy(list);
    free(path);
    free(name);
}

static void add_times(struct bench_folder *folder, const char *name, double nanoseconds,
                      struct random *random)
{
    struct workload_result *workload = bench_folder_add(folder, name);
    workload->work = 1000;
    struct measurement *measurement = workload_measurement(workload, (struct placement){0, 1});
    for (int i = 0; i < 30; i++) {
        double time = nanoseconds * random_between(random, 0.99f, 1.01f);
        measurement_add(measurement, (struct sample){i / 3, 100, time, time, 5000});
    }
}

/* Writes the folder "times". */
static void write_times(int night, double upload_nanoseconds)
{
    struct random random = {(uint64_t)night};
    struct bench_folder folder = {.id = format_string("night-%d", night),
                                  .date = format_string("2024-05-%02dT02:00:00Z", night)};
    char **names[] = {&folder.driver_spec, &folder.adapter, &folder.vendor, &folder.renderer,
                      &folder.version};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        *names[i] = format_string("plugin");
    struct error error;
    cr_assert(topology_detect(&folder.machine, &error), "%s", error.message);
    add_times(&folder, "fill.steady", 8000, &random);
    add_times(&folder, "upload.changing", upload_nanoseconds, &random);
    cr_assert(bench_folder_write("times", &folder, &error), "%s", error.message);
    bench_folder_clear(&folder);
}

static void set_up(void)
{
    workspace_enter();
    write_case("repeat", GL_REPEAT);
    write_case("edge", GL_CLAMP_TO_EDGE);
    ASSERT_EXITS(0, "ln -s \"$TEXPROOF_BUILD/harness/report/tests/nights/driver.so\" .");
}

TestSuite(report_scripts, .init = set_up, .fini = browser_quit, .timeout = 300);

static void expect_page(const char *path, const char *headline)
{
    browser_open(path, 1280);
    EXPECT_VALUE(headline, "document.querySelector('h1').textContent");
}

static void expect_fixed_bug_to_be_found(void)
{
    browser_click("#news article button");
    EXPECT_TEXT("#match-count", "1 of 2: 1 known bug fixed: ");
    browser_click("#clear-filters");
    char *bug = format_string("%s", browser_text("#news article .name"));
    browser_click("#search");
    browser_type(bug);
    free(bug);
    EXPECT_VALUE("nights.repeat", "document.querySelector('#case-list a').textContent");
    EXPECT_TEXT("#match-count", "1 of 2");
}

/* Of the commit that the tree is at, and the one before. */
static void expect_top_to_name_the_commits(void)
{
    ASSERT_EXITS(0, "git -C tree log -2 --format=%%H");
    char now[8], before[8];
    cr_assert_eq(sscanf(workspace_read("output"), "%7s%*s %7s", now, before), 2);
    EXPECT_TEXT("#driver", now);
    EXPECT_TEXT("#driver", " · 2.1");
    EXPECT_VALUE("true", "/broke at %s\\w*, last good %s/.test(onsets.innerText)", now, before);
}

/* A later commit is as slow. An earlier night's page still marks its own point. */
static void expect_plots_to_know_their_night(void)
{
    write_times(6, 6000);
    ASSERT_EXITS(0,
                 "\"$TEXPROOF\" record times --history nights/mine/history.sqlite --commit sixth");
    ASSERT_EXITS(0, "\"$TEXPROOF\" report times --history nights/mine/history.sqlite");
    browser_open("times/index.html", 1280);
    EXPECT_TEXT("#driver", "commit sixth");
    EXPECT_TEXT("#onsets", "upload.changing: still slower since ");

    ASSERT_EXITS(0, "cd nights/mine && \"$TEXPROOF\" report last-bench --history history.sqlite");
    browser_open("nights/mine/last-bench/index.html", 1280);
    browser_click("#onsets a");
    EXPECT_TEXT(".workload figcaption", ", this report: ");
    EXPECT_VALUE("4",
                 "[...document.querySelectorAll('.workload .point')].findIndex(point => "
                 "point.getAttribute('cx') == document.querySelector('.own').getAttribute('x1'))");
}

Test(report_scripts, each_of_five_nights_leads_with_its_change)
{
    static const struct {
        const char *environment;
        double upload_nanoseconds;
        int status;
        const char *headline, *first_item;
        void (*expect_more)(void);
    } nights[] = {
        {"", 4000, 0, "All as expected"},
        {"NIGHT_BUG=1", 4000, 1, "1 new bug", "nights.repeat", expect_top_to_name_the_commits},
        {"NIGHT_BUG=1", 4000, 1, "No change; 1 case still fails"},
        {"", 4000, 0, "1 known bug fixed", "nights.repeat", expect_fixed_bug_to_be_found},
        {"", 6000, 1, "1 workload is slower", "upload.changing"},
    };
    workspace_write("config",
                    COMMON_KEYS "[mine]\nenv = NIGHT_TIMES=times\nsource = tree\nbuild = "
                                "git -C tree -c user.name=n -c user.email=n@example.org "
                                "-c commit.gpgsign=false commit --allow-empty -m night\n");
    ASSERT_EXITS(0, "git init tree");
    for (int i = 0; i < (int)COUNT_OF(nights); i++) {
        write_times(i + 1, nights[i].upload_nanoseconds);
        ASSERT_EXITS(nights[i].status, "%s " NIGHTLY " config", nights[i].environment);
        EXPECT_IN_FILE("output", nights[i].headline);
        EXPECT_IN_FILE("nights/summary.md", nights[i].headline);
        expect_page("nights/mine/latest/index.html", nights[i].headline);
        if (nights[i].first_item)
            EXPECT_VALUE(nights[i].first_item, "document.querySelector('#news a').textContent");
        if (nights[i].expect_more)
            nights[i].expect_more();

        /* The history alone tells the same story. */
        ASSERT_EXITS(0, "cd nights/mine && \"$TEXPROOF\" report last-bench last-run "
                        "--history history.sqlite");
        expect_page("nights/mine/last-bench/index.html", nights[i].headline);
    }
    browser_click("#news a");
    EXPECT_TEXT(".workload .steps", "+50% time");
    EXPECT_VALUE("5", "document.querySelectorAll('.workload .point').length");
    ASSERT_EXITS(0, "test $(ls -d nights/mine/2* | wc -l) = 5");
    expect_plots_to_know_their_night();
}

Test(report_scripts, nightly_goes_on_past_broken_drivers)
{
    workspace_write("config", "\xef\xbb\xbf" COMMON_KEYS "workloads = none\r\n"
                              "[unbuilt]\r\nbuild = echo 'no `rule`'; false\n"
                              "[hung]\nbuild = sleep 1000\ntime_limit = 1\n"
                              "[absent]\n\tdriver=plugin:./absent.so \n; a comment\n[sound]");
    ASSERT_EXITS(2, NIGHTLY " config");
    EXPECT_IN_FILE("output", "## unbuilt\n\n- **Could not build the driver:** ` no 'rule' `");
    EXPECT_IN_FILE("output", "## hung\n\n- **Could not build the driver:** ` stopped after 1 `");
    EXPECT_IN_FILE("output", "## absent\n\n- **Could not run the cases:**");
    EXPECT_IN_FILE("output", "absent.so");
    EXPECT_IN_FILE("output", "## sound\n\n**All as expected**");
}

Test(report_scripts, nightly_prunes_only_its_own_nights_and_keeps_the_last_good_one)
{
    workspace_write("config",
                    COMMON_KEYS "workloads = none\n[mine]\nbuild = test -z \"$BROKEN\"\n");
    ASSERT_EXITS(0, "mkdir -p nights/mine/19990101T000000Z && " NIGHTLY " config");
    ASSERT_EXITS(2, "BROKEN=1 " NIGHTLY " --keep 1 config");
    ASSERT_EXITS(0, "test -f nights/mine/last-run/run.json");
    ASSERT_EXITS(0, NIGHTLY " --keep=1 config");
    EXPECT_IN_FILE("output", "**No change**");
    ASSERT_EXITS(0, "test $(ls -d nights/mine/2* | wc -l) = 1 && test -d nights/mine/1999*");
}

Test(report_scripts, nightly_keeps_the_last_whole_run_beside_the_quick_ones)
{
    workspace_write("whole", COMMON_KEYS "cases = swizzle.*\nworkloads = none\n[mine]\n");
    ASSERT_EXITS(0, "{ cat whole; echo quick = yes; } >quick");
    ASSERT_EXITS(0, NIGHTLY " --keep 1 whole && " NIGHTLY " --keep 1 quick");
    EXPECT_IN_FILE("nights/summary.md", "cases of the quick tier: ");
    cr_expect_null(strstr(workspace_read("nights/summary.md"), "no longer run"));
    ASSERT_EXITS(0, "grep -q '\"quick\"' nights/mine/last-quick-run/run.json");
    ASSERT_EXITS(1, "grep -q '\"quick\"' nights/mine/last-run/run.json");
}

Test(report_scripts, nightly_refuses_a_second_copy_and_a_bad_config)
{
    workspace_write("config", "[mine]\nbuild = ! " NIGHTLY " config 2>second && false\n");
    ASSERT_EXITS(2, NIGHTLY " config");
    EXPECT_IN_FILE("second", "another nightly is still at work");

    static const char *const mistakes[][2] = {
        {"[a]\nbasline = x", "config:2: unknown key 'basline'"},
        {"[a]\n[a]", "config:2: [a] is given twice"},
        {"[../a]", "config:1: expected KEY = VALUE"},
        {"[a]\nenv = x", "config:2: env takes NAME=VALUE"},
        {"[a]\n\nenv = A=b #c", "config:3: put a space after '#' for a comment"},
        {"[a]\njobs = 1 2", "config:2: jobs takes a whole number, not '1 2'"},
        {"[a]\ntimeout = 1,5", "config:2: timeout takes seconds"},
        {"[a]\nrenderer = # any", "config:2: renderer has no value"},
        {"[a]\nquick = true", "config:2: quick takes yes or no"},
        {"jobs = 1", "names no driver"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        workspace_write("config", mistakes[i][0]);
        ASSERT_EXITS(2, NIGHTLY " config");
        EXPECT_IN_FILE("output", mistakes[i][1]);
    }
}

#define NO_BREAK_SPACE "\xc2\xa0"

Test(report_scripts, nightly_reads_comments_and_odd_spaces_in_any_encoding)
{
    workspace_write("config", COMMON_KEYS "workloads = none\t# too slow\n"
                                          "[mine] # the new one\n"
                                          "env" NO_BREAK_SPACE "=" NO_BREAK_SPACE
                                          "A=a#b \\#c" NO_BREAK_SPACE "; x\n"
                                          "cases = repeat.case" NO_BREAK_SPACE "edge.case # two\n"
                                          "build = echo \"$A|\" ' # d' >built # for the shell\n");
    static const char *const savers[] = {"cat", "tr '\\n' '\\r'", "iconv -f UTF-8 -t UTF-16"};
    for (size_t i = 0; i < COUNT_OF(savers); i++) {
        ASSERT_EXITS(0, "rm -rf built nights; %s <config >saved && " NIGHTLY " saved", savers[i]);
        cr_expect_str_eq(workspace_read("built"), "a#b #c|  # d\n");
        ASSERT_EXITS(0, "test $(grep -c ,Pass, nights/mine/last-run/results.csv) = 2");
    }
}

/* The daemon lives until the test has opened the pipe. */
Test(report_scripts, nightly_is_not_locked_by_a_daemon_that_the_driver_left)
{
    workspace_write("config", COMMON_KEYS "workloads = none\n[mine]\n");
    ASSERT_EXITS(0, "mkfifo pipe && NIGHT_HELPER='test -e started || "
                    "{ touch started; setsid -f cat pipe >/dev/null 2>&1; }' " NIGHTLY " config");
    cr_expect_eq(workspace_shell(NIGHTLY " config"), 0, "%s", workspace_read("output"));
    ASSERT_EXITS(0, "timeout 60 sh -c ': >pipe'");
}

Test(report_scripts, nightly_neither_runs_nor_times_another_driver)
{
    write_times(1, 4000);
    workspace_write("config", COMMON_KEYS
                    "env = NIGHT_TIMES=times\n"
                    "[meant]\nrenderer = ^example plugin$\n[other]\nrenderer = radeonsi\n");
    ASSERT_EXITS(2, NIGHTLY " config");
    EXPECT_IN_FILE("output", "## meant\n\n**All as expected**");
    EXPECT_IN_FILE("output", "## other\n\n- **Could not run the cases:**");
    EXPECT_IN_FILE("output", "does not match the expected 'radeonsi'");
    ASSERT_EXITS(0, "test -d nights/meant/last-bench && test ! -e nights/other/history.sqlite");
}

Test(report_scripts, slurm_names_a_lost_shard_and_finishes_when_asked_again)
{
    setenv("NIGHT_BUG", "1", 1);
    ASSERT_EXITS(2, "LOST_TASK=2 " SLURM " --wait --sbatch --mem=1G -- " RUN_ARGUMENTS);
    EXPECT_IN_FILE("output", "missing");
    EXPECT_IN_FILE("sbatch-options", "--mem=1G\n");
    EXPECT_IN_FILE("sbatch-options", "--dependency=afterany:77\n");
    ASSERT_EXITS(1, SLURM " --wait -- " RUN_ARGUMENTS);
    cr_expect_str_eq(workspace_read("farm/run/failures.csv"), "nights.repeat,Fail\n");
    EXPECT_IN_FILE("farm/run/results.csv", "nights.edge,Pass");
    EXPECT_IN_FILE("farm/run/index.html", "1 case fails");
    ASSERT_EXITS(2, SLURM " --wait -- " RUN_ARGUMENTS);
    EXPECT_IN_FILE("output", "already holds a merged run");

    /* As a merge leaves its folder when it is killed before its last files. */
    ASSERT_EXITS(0, "cp -r farm/shard-1 before && cd farm/run && "
                    "tr -d '\\n' <run.json >run.journal && rm run.json index.html");
    ASSERT_EXITS(1, SLURM " --wait -- " RUN_ARGUMENTS);
    EXPECT_IN_FILE("farm/run/index.html", "1 case fails");
    ASSERT_EXITS(0, "diff -r before farm/shard-1");
}

Test(report_scripts, report_names_what_is_wrong_with_its_folders)
{
    write_times(1, 4000);
    ASSERT_EXITS(0, "\"$TEXPROOF\" run --output run " RUN_ARGUMENTS);
    static const char *const mistakes[][2] = {
        {".", "neither a run folder nor a bench folder"},
        {"run run", "both run folders"},
        {"run --since times", "no folder of that kind"},
        {"run --history absent.sqlite", "absent.sqlite"},
        {"times --summary absent/summary.md", "absent/summary.md"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        ASSERT_EXITS(2, "\"$TEXPROOF\" report %s", mistakes[i][0]);
        EXPECT_IN_FILE("output", mistakes[i][1]);
    }
}

Test(report_scripts, a_summary_is_written_through_a_link)
{
    write_times(1, 4000);
    ASSERT_EXITS(0, "ln -s summary.md link && \"$TEXPROOF\" report times --summary link");
    ASSERT_EXITS(0, "test -L link");
    EXPECT_IN_FILE("summary.md", "2 workloads timed");
}
