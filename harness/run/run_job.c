#include "harness/run/run_job.h"

#include "cases/support/clock.h"
#include "harness/profile/profile_file.h"
#include "harness/report/report.h"
#include "harness/results/baseline_borrowed.h"
#include "harness/results/output.h"
#include "harness/results/quoting.h"
#include "harness/results/renderer.h"
#include "harness/results/run_folder.h"
#include "harness/run/runner.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

/* The variables that choose or steer a driver, for the record and for replay commands. */
static char *driver_environment(void)
{
    static const char names[] =
        "@(GALLIUM_*|MESA_!(SHADER_CACHE_*)|LIBGL_*|LP_*|SOFTPIPE_*|ZINK_*|EGL_*|__EGL_*|__GLX_*|"
        "DRI_PRIME|VK_ICD_FILENAMES|VK_DRIVER_FILES|LD_LIBRARY_PATH|LD_PRELOAD)";
    char *words = NULL;
    for (char **variable = environ; *variable; variable++) {
        const size_t length = strcspn(*variable, "=");
        char *name = format_string("%.*s", (int)length, *variable);
        if ((*variable)[length] && fnmatch(names, name, FNM_EXTMATCH) == 0) {
            char *value = shell_word(*variable + length + 1);
            append_format(&words, " ", "%s=%s", name, value);
            free(value);
        }
        free(name);
    }
    return words;
}

static char *hexadecimal(uint64_t digest)
{
    return format_string("%016" PRIx64, digest);
}

static struct run *describe_run(const struct run_settings *settings)
{
    struct run *run = run_create();
    run->jobs = settings->jobs ? settings->jobs : run->machine.cores;
    run->profile = clean_line(settings->profile);
    run->profile_figures = hexadecimal(profile_digest(&settings->rules.precision));
    run->allowed = quirks_format(settings->rules.allowed);
    const uint64_t lists[] = {settings->skips.digest, settings->flakes.digest};
    run->lists = hexadecimal(XXH3_64bits(lists, sizeof lists));
    run->selection = hexadecimal(case_source_digest(settings->rules.source));
    run->quick = case_source_is_quick(settings->rules.source);
    run->shard = settings->shard.number;
    run->shard_count = settings->shard.count;

    const size_t case_count = case_source_count(settings->rules.source);
    for (size_t i = 0; i < case_count; i++)
        run->planned += shard_has(settings->shard, i, case_count);
    run->result_capacity = run->planned;
    run->results = allocate(run->planned, sizeof *run->results);
    return run;
}

static bool start_driver(struct runner *runner, struct error *error)
{
    struct run_driver *driver = &runner->run->driver;
    runner->pool =
        pool_open(&runner->rules, runner->run->jobs, runner->settings->supervision, driver, error);
    if (!runner->pool)
        return false;
    runner->run->jobs = pool_worker_count(runner->pool);
    driver->spec = clean_line(runner->rules.driver);
    driver->environment = driver_environment();
    if (driver->shortfalls)
        run_add_alarm(runner->run, "%s", driver->shortfalls);
    const char *expected = runner->settings->expected_renderer;
    return !expected || renderer_check(driver->renderer, expected, error);
}

/* A folder of baselines may hold NAME.flakes beside NAME.csv. */
static bool load_known_flakes(struct runner *runner, const char *baseline, struct error *error)
{
    char *path = format_string("%.*s.flakes", (int)(strlen(baseline) - strlen(".csv")), baseline);
    const bool loaded =
        access(path, F_OK) != 0 || name_filter_read(path, &runner->known_flakes, error);
    free(path);
    return loaded;
}

static bool read_baseline_file(struct run *run, const char *path, struct error *error)
{
    struct text_file file;
    if (!text_file_read(&file, path, error))
        return false;
    run->baseline_path = format_string("%s", path);
    run->baseline_text = clean_text(file.text);
    text_file_clear(&file);
    return true;
}

static bool read_baseline_folder(struct runner *runner, const char *folder, struct error *error)
{
    struct run *run = runner->run;
    struct baseline_choice choice;
    bool ok = baseline_choose(folder, &run->driver, &choice, error);
    if (ok && choice.borrowed)
        ok = baseline_borrow(&choice, run, error);
    else if (ok && choice.count)
        ok = read_baseline_file(run, choice.paths[0], error);
    for (size_t i = 0; ok && i < choice.count; i++)
        ok = load_known_flakes(runner, choice.paths[i], error);
    baseline_choice_clear(&choice);
    return ok;
}

static bool load_baseline(struct runner *runner, struct error *error)
{
    const char *given = runner->settings->baseline;
    struct stat status;
    bool ok = true;
    if (given && stat(given, &status) == 0 && S_ISDIR(status.st_mode))
        ok = read_baseline_folder(runner, given, error);
    else if (given)
        ok = read_baseline_file(runner->run, given, error);
    return ok && baseline_of_run(runner->run, &runner->baseline, error);
}

static bool take_over(struct runner *runner, struct run *earlier, struct error *error)
{
    struct run *run = runner->run;
    if (!run_is_like(earlier, run, error))
        return fail(error, "cannot resume %s: it was run with %s", run->folder, error->message);
    if (earlier->shard != run->shard || earlier->shard_count != run->shard_count)
        return fail(error, "cannot resume %s: it is shard %d/%d", run->folder, earlier->shard,
                    earlier->shard_count);

    const size_t case_count = case_source_count(runner->rules.source);
    run_clear_causes(earlier);
    run_clear_deviations(earlier);
    for (size_t i = 0; i < earlier->result_count; i++) {
        const uint32_t index = runner_case_of(runner, &earlier->results[i]);
        if (index == NO_CASE || !shard_has(runner->settings->shard, index, case_count))
            return fail(error, "cannot resume %s: %s is no case of this run", run->folder,
                        earlier->results[i].name);
        run->seconds += earlier->results[i].seconds / run->jobs;
        run_take_result(run, &earlier->results[i]);
    }
    if (earlier->seconds > run->seconds)
        run->seconds = earlier->seconds;
    run_copy_alarms(run, earlier);
    runner_link_results(runner);
    runner->progress.resumed = run->result_count;
    runner->progress.unexpected = run_tally(run).unexpected;
    return true;
}

/* Leaves `*earlier` NULL if the folder has no run. */
static bool read_earlier_run(const char *folder, struct run **earlier, struct error *error)
{
    if (!journal_check_unused(folder, error))
        return false;
    if (folder_has(folder, JOURNAL_NAME))
        *earlier = journal_read(folder, error);
    else if (run_folder_exists(folder))
        *earlier = run_folder_read(folder, error);
    else
        return true;
    return *earlier != NULL;
}

static bool open_folder(struct runner *runner, struct error *error)
{
    struct run *run = runner->run;
    const char *given = runner->settings->rules.folder;
    run->folder = given ? format_string("%s", given) : folder_claim_new("run", error);
    if (!run->folder)
        return false;
    struct run *earlier = NULL;
    if (runner->settings->resume && !read_earlier_run(run->folder, &earlier, error))
        return false;
    /* A finished run says nothing of the driver as it is now, which may have been built again. */
    const bool resuming = earlier && (earlier->stopped || folder_has(run->folder, JOURNAL_NAME));
    const bool opened =
        resuming ? take_over(runner, earlier, error) : run_folder_claim(run->folder, error);
    run_destroy(earlier);
    if (!opened)
        return false;
    runner->rules.folder = run->folder;
    runner->journal = journal_create(run->folder, run, error);
    /* The baseline may have been this folder's own, which must not be lost with a killed run. */
    return runner->journal && (resuming || run_folder_write_baseline(run, run->folder, error));
}

static void try_cases(struct runner *runner)
{
    const struct run *run = runner->run;
    /* If what stopped a --fail-fast run turns out to be a flake, it goes on. */
    do {
        runner_sweep(runner);
        runner_name_undue_errors(runner);
        if (!run->stopped)
            runner_replay(runner);
    } while (!run->stopped && run->result_count < run->planned && !runner->progress.unexpected);

    runner_find_culprits(runner);
    if (!run->stopped)
        runner_illustrate(runner);
    if (run->result_count < run->planned)
        runner_stop(runner, STOPPED_BY_FAIL_FAST);
}

static bool carry_out(struct runner *runner, struct error *error)
{
    const struct run_settings *settings = runner->settings;
    struct run *run = runner->run;
    const double start = monotonic_seconds();
    if (!run->planned)
        return fail(error, "shard %d/%d has no cases: only %zu are selected", run->shard,
                    run->shard_count, case_source_count(runner->rules.source));
    if (!start_driver(runner, error) || !load_baseline(runner, error) ||
        !open_folder(runner, error))
        return false;

    settings->show_progress(&runner->progress);
    try_cases(runner);
    struct error bad_end;
    const bool ended_well = pool_close(runner->pool, &bad_end);
    runner->pool = NULL;
    const bool interrupted = is_called_off(&settings->supervision);
    if (!ended_well && !interrupted)
        run_add_alarm(run, "%s", bad_end.message);
    else if (!ended_well)
        runner_stop(runner, "interrupted");
    if (interrupted)
        baseline_count_deviations(&runner->baseline, run);
    else
        runner_find_causes(runner);
    if (!run->stopped)
        runner_raise_alarms(runner);
    run->seconds += monotonic_seconds() - start;
    runner->progress.phase = PHASE_OVER;
    settings->show_progress(&runner->progress);

    if (run_folder_write(run, run->folder, error) &&
        report_write_page(&(struct report){.run = run}, run->folder, error))
        return true;
    return fail(error, "%s; --resume finishes the run",
                run->stopped ? run->stopped : error->message);
}

struct run *run_job(const struct run_settings *settings, struct error *error)
{
    const size_t case_count = case_source_count(settings->rules.source);
    struct runner runner = {
        .settings = settings,
        .rules = settings->rules,
        .run = describe_run(settings),
        .cases = allocate(case_count, sizeof *runner.cases),
    };
    /* Nothing may be written there until it is claimed. */
    runner.rules.folder = NULL;
    runner.progress.run = runner.run;
    for (size_t i = 0; i < case_count; i++)
        runner.cases[i].previous = NO_CASE;

    const bool written = carry_out(&runner, error);
    pool_close(runner.pool, NULL);
    journal_close(runner.journal, written && !runner.run->stopped);
    runner_drop_examples(&runner);
    baseline_clear(&runner.baseline);
    name_filter_clear(&runner.known_flakes);
    free(runner.cases);
    if (written)
        return runner.run;
    run_destroy(runner.run);
    return NULL;
}
