#include "harness/results/run_folder.h"

#include "harness/results/baseline.h"
#include "harness/results/baseline_borrowed.h"
#include "harness/results/journal.h"
#include "harness/results/junit.h"
#include "harness/results/output.h"
#include "harness/results/run_json.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

bool run_folder_exists(const char *folder)
{
    return folder_has(folder, "run.json");
}

static struct run *read_run_json(const char *path, struct error *error)
{
    FILE *stream = fopen(path, "re");
    if (!stream) {
        error_format(error, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    json_error_t problem;
    json_t *json = json_loadf(stream, 0, &problem);
    fclose(stream);
    if (!json) {
        error_format(error, "%s:%d: not valid JSON: %s", path, problem.line, problem.text);
        return NULL;
    }
    struct run *run = run_from_json(json, path, error);
    json_decref(json);
    return run;
}

static bool refuse_unfinished(const char *folder, struct error *error)
{
    return fail(error, "the run in %s is unfinished; `texproof run --resume` finishes it", folder);
}

bool run_folder_check_finished(const char *folder, struct error *error)
{
    return run_folder_exists(folder) || !folder_has(folder, JOURNAL_NAME) ||
           refuse_unfinished(folder, error);
}

struct run *run_folder_read(const char *folder, struct error *error)
{
    if (!run_folder_check_finished(folder, error))
        return NULL;
    char *path = format_string("%s/run.json", folder);
    struct run *run = read_run_json(path, error);
    free(path);
    if (run)
        run->folder = format_string("%s", folder);
    return run;
}

struct run *run_folder_read_whole(const char *folder, struct error *error)
{
    struct run *run = run_folder_read(folder, error);
    if (!run || (!run->stopped && run->result_count >= run->planned))
        return run;
    run_destroy(run);
    refuse_unfinished(folder, error);
    return NULL;
}

bool run_folder_claim(const char *folder, struct error *error)
{
    static const char *const own[] = {
        "run.@(json|journal)",
        "@(results|failures|baseline).csv",
        "junit.xml",
        "index.html",
        "summary.md",
        "driver.log",
        "images/*.png",
        "reduced/*/repro.@(case|c)",
        NULL,
    };
    if (!journal_check_unused(folder, error))
        return false;
    /* Other programs write a run.json too. */
    const bool has_journal = folder_has(folder, JOURNAL_NAME);
    if (has_journal || run_folder_exists(folder)) {
        struct run *earlier =
            has_journal ? journal_read(folder, error) : run_folder_read(folder, error);
        if (!earlier)
            return fail(error, "%s holds other data: %s", folder, error->message);
        run_destroy(earlier);
    }
    return folder_claim(folder, own, error);
}

static void write_results(FILE *stream, const void *content)
{
    const struct run *run = content;
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        fprintf(stream, "%s,%s,%.6f\n", result->name, status_name(result->status), result->seconds);
    }
}

static void write_failures(FILE *stream, const void *content)
{
    const struct run *run = content;
    for (size_t i = 0; i < run->result_count; i++)
        if (!status_is_success(run->results[i].status))
            fprintf(stream, "%s,%s\n", run->results[i].name, status_name(run->results[i].status));
}

/* A line for each member and for each result, so that grep and diff work on it. */
static void write_run_json(FILE *stream, const void *content)
{
    const struct run *run = content;
    json_t *header = run_header_to_json(run);
    fputs("{\n", stream);
    for (void *item = json_object_iter(header); item; item = json_object_iter_next(header, item)) {
        fprintf(stream, "\"%s\": ", json_object_iter_key(item));
        json_dumpf(json_object_iter_value(item), stream, JSON_LINE | JSON_ENCODE_ANY);
        fputs(",\n", stream);
    }
    json_decref(header);
    fputs("\"results\": [\n", stream);
    for (size_t i = 0; i < run->result_count; i++) {
        result_write_json(stream, &run->results[i]);
        fputs(i + 1 < run->result_count ? ",\n" : "\n", stream);
    }
    fputs("]}\n", stream);
}

struct baseline_update {
    struct baseline old;
    const struct run *run;
};

static void write_baseline(FILE *stream, const void *content)
{
    const struct baseline_update *update = content;
    baseline_write_updated(stream, &update->old, update->run);
}

bool run_folder_write_baseline(const struct run *run, const char *folder, struct error *error)
{
    struct run own = *run;
    own.baseline_text = baseline_text_for_own_release(run, error);
    struct baseline_update update = {.run = &own};
    const bool ok = own.baseline_text && baseline_of_run(&own, &update.old, error) &&
                    file_replace(folder, "baseline.csv", write_baseline, &update, error);
    baseline_clear(&update.old);
    free(own.baseline_text);
    return ok;
}

bool run_folder_write(struct run *run, const char *folder, struct error *error)
{
    run_sort(run);
    /* run.json comes last: where it is, the rest is too. */
    return file_replace(folder, "results.csv", write_results, run, error) &&
           file_replace(folder, "failures.csv", write_failures, run, error) &&
           run_folder_write_baseline(run, folder, error) &&
           file_replace(folder, "junit.xml", junit_write, run, error) &&
           file_replace(folder, "run.json", write_run_json, run, error);
}
