#include "harness/report/page_data.h"

#include "bench/cost.h"
#include "bench/summary.h"
#include "bench/timing/rows.h"
#include "harness/replay/reasons.h"
#include "harness/report/news.h"
#include "harness/results/quoting.h"
#include "harness/results/run_json.h"
#include "harness/results/skips.h"
#include "harness/results/unseen.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Images are most of a page's size, and so of the time that it takes to open. */
enum { IMAGE_BUDGET = 12 << 20 };

static const char *const tone_names[] = {
    [TONE_GOOD] = "good", [TONE_WARN] = "warn", [TONE_BAD] = "bad"};

static json_t *taken_text(char *string)
{
    json_t *json = text_to_json(string);
    free(string);
    return json;
}

static json_t *number(double value)
{
    return isfinite(value) ? json_real(value) : NULL;
}

static json_t *figure_data(struct estimate figure)
{
    return json_pack("{so* so* so*}", "value", number(figure.value), "low", number(figure.low),
                     "high", number(figure.high));
}

static json_t *item_data(const struct news_item *item, const struct run *run)
{
    json_t *data = json_pack("[o?o]", text_to_json(item->name), text_to_json(item->note));
    if (!item->bug || !run)
        return data;
    json_t *cases = json_array();
    for (size_t i = 0; i < item->bug->changed_count; i++)
        json_array_append_new(cases, text_to_json(run->results[item->bug->changed[i]].name));
    json_array_append_new(data, cases);
    return data;
}

static json_t *stories_data(const struct news *news, const struct run *run)
{
    static const char *const linked_subjects[SUBJECT_NONE + 1] = {
        [SUBJECT_CASE] = "case", [SUBJECT_WORKLOAD] = "workload"};
    json_t *stories = json_array();
    for (enum topic topic = 0; topic < TOPIC_COUNT; topic++) {
        const struct story *story = &news->stories[topic];
        if (story->count == 0)
            continue;
        json_t *items = json_array();
        for (size_t i = 0; i < story->count; i++)
            json_array_append_new(items, item_data(&story->items[i], run));
        json_array_append_new(stories, json_pack("{ss ss ss* so sb sb}", "title", story->title,
                                                 "tone", tone_names[story->tone], "subject",
                                                 linked_subjects[story->subject], "items", items,
                                                 "bugs", story->subject == SUBJECT_BUG, "toldByBug",
                                                 story->told_by_bug == story->count));
    }
    return stories;
}

static json_t *onsets_data(const struct onsets *onsets)
{
    json_t *data = json_array();
    for (size_t i = 0; i < onsets->count; i++) {
        const struct onset *onset = &onsets->items[i];
        json_array_append_new(
            data, json_pack("{ss so so so}", "subject", onset->is_workload ? "workload" : "case",
                            "name", text_to_json(onset->name), "label", text_to_json(onset->label),
                            "text", text_to_json(onset->text)));
    }
    return data;
}

static const char *status_tone(enum status status)
{
    if (status_is_fault(status))
        return "bad";
    if (status == STATUS_PASS)
        return "good";
    if (status == STATUS_EXPECTED_FAIL || status == STATUS_KNOWN_FLAKE)
        return "known";
    return status == STATUS_SKIP ? "plain" : "warn";
}

/* Each status, and then each again as what a known flake did. */
static json_t *statuses_data(void)
{
    json_t *statuses = json_array();
    for (int i = 0; i < 2 * STATUS_COUNT; i++) {
        const enum status status = (enum status)(i % STATUS_COUNT);
        json_t *name = i < STATUS_COUNT ? json_string(status_name(status))
                                        : json_sprintf("KnownFlake(%s)", status_name(status));
        json_array_append_new(statuses,
                              json_pack("{so ss}", "name", name, "tone", status_tone(status)));
    }
    return statuses;
}

/* A known flake has that status even when it passed, which must not look like a failure. */
static int status_index(const struct result *result)
{
    if (result->status == STATUS_KNOWN_FLAKE && !status_is_fault(result->observed))
        return STATUS_COUNT + (int)result->observed;
    return (int)result->status;
}

static json_t *onset_data(const struct failure_list *failures, const char *name)
{
    const struct failure_span *span = open_span_of(failures, name);
    if (!span)
        return NULL;
    return json_pack("{so so*}", "firstBad", text_to_json(span->first_bad), "lastGood",
                     text_to_json(span->last_good));
}

static json_t *shares_data(const struct frame_findings *frame)
{
    json_t *shares = json_array();
    for (enum ref_sharpness sharpness = 0; sharpness < REF_SHARPNESS_COUNT; sharpness++)
        if (sharpness == REF_SHARP || frame->pixels[sharpness])
            json_array_append_new(shares, json_pack("[fs]", frame_share(frame, sharpness),
                                                    sharpness_description(sharpness)));
    return shares;
}

/* The result as run.json has it, less what cases_data() gives more briefly. */
static json_t *notes_data(const struct report *report, const struct result *result)
{
    json_t *notes = result_notes_to_json(result);
    if (status_is_fault(result->observed))
        json_object_set_new(notes, "onset", onset_data(&report->failures, result->name));
    if (result->frame.draw_count)
        json_object_set_new(notes, "shares", shares_data(&result->frame));
    return notes;
}

static json_t *cases_data(const struct report *report)
{
    json_t *cases = json_array();
    for (size_t i = 0; i < report->run->result_count; i++) {
        const struct result *result = &report->run->results[i];
        json_array_append_new(cases,
                              json_pack("[oifo]", text_to_json(result->name), status_index(result),
                                        result->seconds, notes_data(report, result)));
    }
    return cases;
}

static json_t *deviations_data(const struct run *run)
{
    json_t *deviations = json_array();
    for (size_t i = 0; i < run->deviation_count; i++) {
        const char *comment = run->deviations[i].comment;
        json_array_append_new(deviations,
                              text_to_json(comment ? comment : "Listed without a comment"));
    }
    return deviations;
}

/* The indices of the cases that have this reason. */
static json_t *skipped_cases_data(const struct run *run, struct text_span reason)
{
    json_t *cases = json_array();
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        for (const char *rest = result->observed == STATUS_SKIP ? result->summary : NULL; rest;) {
            if (reasons_match(next_need(&rest), reason))
                json_array_append_new(cases, json_integer((json_int_t)i));
        }
    }
    return cases;
}

static json_t *skips_data(const struct run *run)
{
    json_t *skips = json_array();
    const struct skip_groups groups = group_skips(run);
    for (size_t i = 0; i < groups.count; i++) {
        const struct text_span reason = groups.items[i].reason;
        json_array_append_new(
            skips, json_pack("{so sI so}", "reason",
                             taken_text(format_string("%.*s", (int)reason.length, reason.start)),
                             "unlocks", (json_int_t)groups.items[i].unlocks, "cases",
                             skipped_cases_data(run, reason)));
    }
    free(groups.items);
    return skips;
}

/* For the cases that kept no command of their own. The page adds the name. The program is the one
 * that writes the page, as it was called: a checkout's is not on the PATH. */
static json_t *replay_data(const struct run *run)
{
    char *command = NULL;
    if (run->driver.environment && *run->driver.environment)
        command = format_string("%s", run->driver.environment);
    append_argument(&command, NULL, program_invocation_name);
    append_argument(&command, NULL, "run");
    append_argument(&command, "--driver", run->driver.spec);
    append_argument(&command, "--profile", run->profile);
    append_argument(&command, "--allow", run->allowed);
    return taken_text(command);
}

static json_t *run_data(const struct report *report)
{
    const struct run *run = report->run;
    json_t *header = run_header_to_json(run);
    json_t *data = json_pack("{so so sO so so so* so}", "statuses", statuses_data(), "cases",
                             cases_data(report), "causes", json_object_get(header, "causes"),
                             "deviations", deviations_data(run), "skips", skips_data(run), "replay",
                             replay_data(run), "images", page_images(run, IMAGE_BUDGET));
    json_decref(header);
    return data;
}

/* The speed over that on one CPU, or NULL if that is what it is. */
static json_t *scaling_data(const struct bench_folder *folder, const struct workload_result *row,
                            const struct measurement *measurement)
{
    const struct workload_result *alone =
        measurement->placement.cpu_count > 1 ? row : row_on_one_cpu(folder, row);
    return alone ? number(exp(cost_interval(alone, alone->measurements).value -
                              cost_interval(row, measurement).value))
                 : NULL;
}

static json_t *cores_data(const struct bench_folder *folder, const struct workload_result *row)
{
    json_t *cores = json_array();
    for (size_t i = 0; i < row->measurement_count; i++) {
        const struct measurement *measurement = &row->measurements[i];
        json_array_append_new(
            cores,
            json_pack("{so so so*}", "label",
                      taken_text(placement_describe(&folder->machine, measurement->placement)),
                      "rate", figure_data(summarize(row, measurement).rate), "scaling",
                      scaling_data(folder, row, measurement)));
    }
    const double gpu = gpu_cost(row);
    if (row->measurement_count && isfinite(gpu))
        json_array_append_new(
            cores,
            json_pack("{ss so}", "label", "by the GPU's own clock", "rate",
                      figure_data(rate_of_cost(row->unit, (struct estimate){gpu, gpu, gpu}))));
    return cores;
}

static json_t *point_data(const struct commit_figure *point)
{
    json_t *step = point->is_step
                       ? json_pack("{sf sb sb sb}", "change", point->change, "confirmed",
                                   point->is_confirmed, "attributable", !point->is_unattributable,
                                   "sparesPinned", point->spares_pinned)
                       : NULL;
    return json_pack(
        "{so so* so so* so* so* so*}", "commit", text_to_json(point->commit), "own",
        point->is_own ? json_true() : NULL, "rate", figure_data(point->rate), "step", step,
        "gpuRate", point->gpu_rate > 0 ? number(point->gpu_rate) : NULL, "converted",
        point->is_converted ? json_true() : NULL, "adapterChange",
        point->adapter_change ? taken_text(adapter_part_describe(point->adapter_change)) : NULL);
}

static json_t *history_data(const struct report_workload *workload)
{
    json_t *points = json_array();
    for (size_t i = 0; i < workload->history_count; i++)
        json_array_append_new(points, point_data(&workload->history[i]));
    return points;
}

static json_t *workloads_data(const struct report_speed *speed)
{
    static const char *const trend_names[TREND_STILL_FAILS + 1] = {
        [TREND_SAME] = "no change", [TREND_INCONCLUSIVE] = "inconclusive",
        [TREND_SLOWER] = "slower",  [TREND_FASTER] = "faster",
        [TREND_FIXED] = "fixed",
    };
    json_t *workloads = json_array();
    for (size_t i = 0; i < speed->folder.workload_count; i++) {
        const struct report_workload *workload = &speed->workloads[i];
        const struct workload_result *result = workload->result;
        json_t *data = json_pack(
            "{so ss ss so* sb sb ss* so* so so}", "name", text_to_json(result->name), "unit",
            rate_unit_name(result->unit), "status", status_name(result->status), "message",
            text_to_json(result->message), "failed", status_is_fault(result->status),
            "lowerIsBetter", result->unit == UNIT_NS_PER_CALL, "trend",
            trend_names[workload->trend], "change",
            workload->has_change ? figure_data(workload->change) : NULL, "cores",
            cores_data(&speed->folder, result), "history", history_data(workload));
        json_array_append_new(workloads, data);
    }
    return workloads;
}

/* Takes over the value, and leaves an empty one out. */
static void add_fact(json_t *facts, const char *label, json_t *value)
{
    if (json_string_length(value))
        json_array_append_new(facts, json_pack("[sO]", label, value));
    json_decref(value);
}

static void add_run_facts(json_t *facts, const struct run *run)
{
    add_fact(facts, "Renderer", text_to_json(run->driver.renderer));
    add_fact(facts, "Vendor", text_to_json(run->driver.vendor));
    add_fact(facts, "Version", text_to_json(run->driver.version));
    add_fact(facts, "Reported bits", text_to_json(run->driver.precision));
    add_fact(facts, "Not seen", taken_text(describe_unseen_alpha(run)));
    add_fact(facts, "Not seen", taken_text(describe_coarse_storage(run)));
    add_fact(facts, "Driver", text_to_json(run->driver.spec));
    add_fact(facts, "Environment", text_to_json(run->driver.environment));
    add_fact(facts, "Profile", text_to_json(run->profile));
    add_fact(facts, "Allowed quirks", text_to_json(run->allowed));
    add_fact(facts, run->baseline_borrowed ? "Baseline, of other releases" : "Baseline",
             text_to_json(run->baseline_path));
    if (run->shard_count > 1)
        add_fact(facts, "Shard", json_sprintf("%d of %d", run->shard, run->shard_count));
    add_fact(facts, "Started", text_to_json(run->started));
    add_fact(facts, "Took", json_sprintf("%.1f s with --jobs %d", run->seconds, run->jobs));
    add_fact(facts, "Host", text_to_json(run->machine.host));
    add_fact(facts, "System", text_to_json(run->machine.system));
    add_fact(facts, "Processor", text_to_json(run->machine.cpu));
    add_fact(facts, "texproof", text_to_json(run->program_version));
}

static json_t *facts_data(const struct report *report)
{
    json_t *facts = json_array();
    add_fact(facts, "Commit", text_to_json(report->commit));
    if (report->run) {
        add_run_facts(facts, report->run);
    } else {
        add_fact(facts, "Renderer", text_to_json(report->speed->folder.renderer));
        add_fact(facts, "Version", text_to_json(report->speed->folder.version));
    }
    if (report->speed) {
        add_fact(facts, "Timed at", text_to_json(report->speed->folder.date));
        add_fact(facts, "Timed on", taken_text(topology_describe(&report->speed->folder.machine)));
    }
    return facts;
}

json_t *page_data(const struct report *report)
{
    struct news news = news_gather(report);
    json_t *data =
        json_pack("{so ss ss so so so so* so*}", "renderer", text_to_json(or_empty(news.renderer)),
                  "headline", news.headline, "tone", tone_names[news.tone], "totals",
                  text_to_json(news.totals), "stories", stories_data(&news, report->run), "facts",
                  facts_data(report), "run", report->run ? run_data(report) : NULL, "workloads",
                  report->speed ? workloads_data(report->speed) : NULL);
    json_object_set_new(data, "commit", text_to_json(news.commit));
    json_object_set_new(data, "version", text_to_json(news.version));
    json_object_set_new(data, "onsets", onsets_data(&news.onsets));
    news_clear(&news);
    return data;
}
