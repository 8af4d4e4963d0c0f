/* `texproof report`: gathers what a report is made from. */
#include "harness/cli/command.h"
#include "harness/cli/result_folder.h"
#include "harness/report/report.h"
#include "harness/results/run_folder.h"

static const struct option_spec option_since = {
    .name = "since",
    .kind = OPTION_FOLDER,
    .value_name = "DIR",
    .help = "lead with what changed since this run or bench folder; may be given for each",
    .repeatable = true,
};

static const struct option_spec option_summary = {
    .name = "summary",
    .kind = OPTION_FILE,
    .value_name = "FILE",
    .help = "also write a short summary in Markdown",
};

static const struct option_spec option_report_history = {
    .name = "history",
    .kind = OPTION_FILE,
    .value_name = "FILE",
    .help = "plot this history, and lead with what changed since the commit before",
};

struct folders {
    const char *run, *bench; /* either may be NULL */
};

/* Owns all that `report` borrows. */
struct sources {
    struct history *history;
    struct run *run, *previous;
    struct past_run past;
    struct report_speed speed;
    struct report report;
};

static bool sort_folder(struct folders *folders, const char *path, struct error *error)
{
    if (!check_result_folder(path, error))
        return false;
    const bool is_run = run_folder_exists(path);
    const char **slot = is_run ? &folders->run : &folders->bench;
    if (*slot)
        return fail(error, "%s and %s are both %s folders; a report takes one of each kind", *slot,
                    path, is_run ? "run" : "bench");
    *slot = path;
    return true;
}

static bool sort_folders(const struct arguments *arguments, struct folders *now,
                         struct folders *earlier, struct error *error)
{
    for (size_t i = 0; i < arguments->operand_count; i++) {
        if (!sort_folder(now, arguments->operands[i], error))
            return false;
    }
    const char *path;
    for (size_t i = 0; (path = option_nth(arguments, &option_since, i)); i++) {
        if (!sort_folder(earlier, path, error))
            return false;
        if ((earlier->run && !now->run) || (earlier->bench && !now->bench))
            return fail(error, "--since %s: the report has no folder of that kind", path);
    }
    return true;
}

static bool read_run(struct sources *sources, const char *path, const char *earlier_path,
                     struct error *error)
{
    struct report *report = &sources->report;
    report->run = sources->run = run_folder_read(path, error);
    if (!sources->run)
        return false;
    if (sources->history &&
        !history_previous_run(sources->history, sources->run, &sources->past, error))
        return false;
    if (sources->past.series &&
        !history_failures(sources->history, sources->past.series, sources->past.own_commit,
                          &report->failures, error))
        return false;
    report->commit = sources->past.own_commit;
    if (earlier_path) {
        report->previous = sources->previous = run_folder_read(earlier_path, error);
        if (!sources->previous)
            return false;
        report->since = sources->previous->started;
    } else {
        report->previous = sources->past.run;
        report->since = sources->past.commit;
    }
    return true;
}

static bool read_sources(struct sources *sources, const struct arguments *arguments,
                         struct error *error)
{
    struct folders now = {0}, earlier = {0};
    if (!sort_folders(arguments, &now, &earlier, error))
        return false;
    const char *history_path = option_text(arguments, &option_report_history);
    if (history_path) {
        sources->history = history_open(history_path, HISTORY_READ, error);
        if (!sources->history)
            return false;
    }
    if (now.run && !read_run(sources, now.run, earlier.run, error))
        return false;
    if (!now.bench)
        return true;
    sources->report.speed = &sources->speed;
    return report_speed_read(&sources->speed, now.bench, earlier.bench, sources->history, error);
}

static void sources_clear(struct sources *sources)
{
    report_speed_clear(&sources->speed);
    failure_list_clear(&sources->report.failures);
    past_run_clear(&sources->past);
    run_destroy(sources->previous);
    run_destroy(sources->run);
    history_close(sources->history);
}

static enum exit_status report(const struct arguments *arguments, struct error *error)
{
    const char *folder = arguments->operands[0];
    const char *summary = option_text(arguments, &option_summary);
    struct sources sources = {0};
    bool written = read_sources(&sources, arguments, error) &&
                   report_write_page(&sources.report, folder, error) &&
                   (!summary || report_write_summary(&sources.report, summary, error));
    sources_clear(&sources);
    if (!written)
        return EXIT_NOT_DONE;
    printf("Wrote %s/index.html\n", folder);
    return EXIT_AS_EXPECTED;
}

static const struct option_spec *const options[] = {&option_report_history, &option_since,
                                                    &option_summary, NULL};

const struct command command_report = {
    .name = "report",
    .operands = "DIR [DIR]",
    .min_operands = 1,
    .max_operands = 2,
    .summary = "write a folder's index.html again, with what is new",
    .description = "Writes the report on a run folder or a bench folder. Given one of each, it "
                   "writes one page on both, into the first. The exit status is 0 whatever the "
                   "results are.",
    .options = options,
    .run = report,
};
