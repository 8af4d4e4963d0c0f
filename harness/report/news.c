#include "harness/report/news.h"

#include "harness/results/offer.h"
#include "harness/results/renderer.h"

#include <math.h>
#include <stdlib.h>

#define NO_NEWS TOPIC_COUNT

static const struct {
    const char *one, *many; /* without `many`, it is not counted */
    enum tone tone;
    enum subject subject;
} topics[TOPIC_COUNT] = {
    [TOPIC_DRIVER] = {"The driver changed", NULL, TONE_WARN, SUBJECT_NONE},
    [TOPIC_ALARM] = {"alarm", "alarms", TONE_BAD, SUBJECT_NONE},
    [TOPIC_BROKE] = {"case broke", "cases broke", TONE_BAD},
    [TOPIC_FAILS] = {"case fails", "cases fail", TONE_BAD},
    [TOPIC_SKIPPED] = {"case is now skipped", "cases are now skipped", TONE_BAD},
    [TOPIC_WARNS] = {"case now warns", "cases now warn", TONE_BAD},
    [TOPIC_WORKLOAD_FAILS] = {"workload fails", "workloads fail", TONE_BAD, SUBJECT_WORKLOAD},
    [TOPIC_SLOWER] = {"workload is slower", "workloads are slower", TONE_BAD, SUBJECT_WORKLOAD},
    [TOPIC_FIXED] = {"case is fixed", "cases are fixed", TONE_GOOD},
    [TOPIC_IMPROVED] = {"case beats the baseline", "cases beat the baseline", TONE_WARN},
    [TOPIC_WORKLOAD_FIXED] = {"workload is fixed", "workloads are fixed", TONE_GOOD,
                              SUBJECT_WORKLOAD},
    [TOPIC_FASTER] = {"workload is faster", "workloads are faster", TONE_GOOD, SUBJECT_WORKLOAD},
    [TOPIC_FLAKY] = {"case is flaky", "cases are flaky", TONE_WARN},
    [TOPIC_LEFT_OUT] = {"case is now left out", "cases are now left out", TONE_WARN},
    [TOPIC_GONE] = {"case is no longer run", "cases are no longer run", TONE_WARN,
                    SUBJECT_ABSENT_CASE},
};

/* Adds "1,234 cases" or "1 case" to `*text`, as append_format() does. */
static void append_count(char **text, const char *separator, size_t count, const char *one,
                         const char *many)
{
    size_t unit = 1;
    while (count / unit >= 1000)
        unit *= 1000;
    append_format(text, separator, "%zu", count / unit);
    while ((unit /= 1000))
        append_format(text, ",", "%03zu", count / unit % 1000);
    append_format(text, " ", "%s", count == 1 ? one : many);
}

/* Takes over the note. */
static void add_item(struct story *story, const char *name, char *note)
{
    story->items = make_room(story->items, story->count, &story->capacity, sizeof *story->items);
    struct news_item *item = &story->items[story->count++];
    item->name = name;
    item->note = note;
}

static bool passes(enum status status)
{
    return status == STATUS_PASS || status == STATUS_WARN || status == STATUS_IMPROVED_PASS ||
           status == STATUS_IMPROVED_WARN;
}

static bool fails(enum status status)
{
    return status_is_fault(status) || status == STATUS_EXPECTED_FAIL ||
           status == STATUS_IMPROVED_FAIL;
}

static bool is_skipped(enum status status)
{
    return status == STATUS_SKIP || status == STATUS_IMPROVED_SKIP;
}

static enum topic topic_against_baseline(enum status status)
{
    if (status_is_fault(status))
        return TOPIC_FAILS;
    if (status_is_improvement(status))
        return TOPIC_IMPROVED;
    return status == STATUS_FLAKE ? TOPIC_FLAKY : NO_NEWS;
}

/* This is about the driver, so a change that only the baseline made is no news. */
static enum topic topic_since(enum status before, const struct result *result)
{
    enum status now = result->status;
    if (now == before || now == STATUS_KNOWN_FLAKE)
        return NO_NEWS;
    if (now == STATUS_FLAKE)
        return TOPIC_FLAKY;
    if (is_skipped(now) && is_skipped(before))
        return NO_NEWS;
    if (is_skipped(now))
        return result_was_left_out(result) ? TOPIC_LEFT_OUT : TOPIC_SKIPPED;
    if (!status_is_fault(result->observed)) {
        if (fails(before))
            return TOPIC_FIXED;
        bool was_clean = before == STATUS_PASS || before == STATUS_IMPROVED_PASS;
        return was_clean && result->observed == STATUS_WARN ? TOPIC_WARNS : NO_NEWS;
    }
    if (fails(before))
        return now == STATUS_CRASH || now == STATUS_TIMEOUT ? TOPIC_BROKE : NO_NEWS;
    return passes(before) || status_is_fault(now) ? TOPIC_BROKE : NO_NEWS;
}

static char *case_note(const struct result *result, const struct result *before)
{
    char *note =
        format_string("%s", result->summary ? result->summary : status_name(result->status));
    if (before && before->status != STATUS_PASS)
        append_format(&note, ", ", "was %s", status_name(before->status));
    return note;
}

/* Gives the number of unexpected failures that are no news. */
static size_t gather_cases(struct news *news, const struct report *report)
{
    size_t still_failing = 0;
    for (size_t i = 0; i < report->run->result_count; i++) {
        const struct result *result = &report->run->results[i];
        const struct result *before =
            report->previous ? run_find(report->previous, result->name) : NULL;
        enum topic topic =
            before ? topic_since(before->status, result) : topic_against_baseline(result->status);
        if (topic != NO_NEWS)
            add_item(&news->stories[topic], result->name, case_note(result, before));
        else
            still_failing += status_is_fault(result->status);
    }
    return still_failing;
}

static void gather_driver(struct news *news, const struct run *run, const struct run *previous)
{
    char *change = describe_driver_change(&previous->driver, &run->driver);
    if (change)
        add_item(&news->stories[TOPIC_DRIVER], NULL, change);
    char *losses = offer_losses(previous->driver.offered, &run->driver);
    if (losses)
        add_item(&news->stories[TOPIC_ALARM], NULL,
                 format_string("since the earlier run, the driver has lost %s", losses));
    free(losses);
}

static void gather_gone_cases(struct news *news, const struct run *run, const struct run *previous)
{
    if (run->stopped || run->shard_count > 1)
        return;
    for (size_t i = 0; i < previous->result_count; i++) {
        const struct result *before = &previous->results[i];
        if (!run_find(run, before->name))
            add_item(&news->stories[TOPIC_GONE], before->name,
                     format_string("was %s", status_name(before->status)));
    }
}

static char *workload_note(const struct report_workload *workload)
{
    if (workload->core_count == 0)
        return format_string("%s", workload->message ? workload->message : workload->status);
    char *note = NULL;
    struct figure change = workload->change;
    if (workload->has_change)
        note = format_string("%+.0f%% time", 100 * change.value);
    if (workload->has_change && isfinite(change.low) && isfinite(change.high))
        append_format(&note, " ", "(%+.0f%% to %+.0f%%)", 100 * change.low, 100 * change.high);
    double rate = workload->cores[0].rate.value;
    append_format(&note, ", ", "now %.*f %s", rate < 100 ? 1 : 0, rate, workload->unit);
    return note;
}

static enum topic workload_topic(const struct report_workload *workload)
{
    switch (workload->trend) {
    case TREND_SLOWER:
        return TOPIC_SLOWER;
    case TREND_FASTER:
        return TOPIC_FASTER;
    case TREND_FIXED:
        return TOPIC_WORKLOAD_FIXED;
    case TREND_STILL_FAILS:
        return NO_NEWS;
    default:
        return workload->failed ? TOPIC_WORKLOAD_FAILS : NO_NEWS;
    }
}

static void gather_workloads(struct news *news, const struct report_speed *speed)
{
    for (size_t i = 0; i < speed->workload_count; i++) {
        const struct report_workload *workload = &speed->workloads[i];
        enum topic topic = workload_topic(workload);
        if (topic != NO_NEWS)
            add_item(&news->stories[topic], workload->name, workload_note(workload));
    }
}

static size_t count_trend(const struct report_speed *speed, enum trend trend)
{
    size_t count = 0;
    for (size_t i = 0; speed && i < speed->workload_count; i++)
        count += speed->workloads[i].trend == trend;
    return count;
}

static size_t count_timed(const struct report_speed *speed)
{
    size_t count = 0;
    for (size_t i = 0; speed && i < speed->workload_count; i++)
        count += speed->workloads[i].core_count > 0;
    return count;
}

static void announce(struct news *news, enum tone tone, const char *separator, const char *phrase)
{
    append_format(&news->headline, separator, "%s", phrase);
    if (tone > news->tone)
        news->tone = tone;
}

/* Whatever keeps the results from meaning anything comes before all else. */
static void announce_mishaps(struct news *news, const struct report *report)
{
    if (report->run) {
        struct tally tally = run_tally(report->run);
        size_t skipped = tally.of[STATUS_SKIP] + tally.of[STATUS_IMPROVED_SKIP];
        if (report->run->stopped)
            announce(news, TONE_BAD, "", "The run is unfinished");
        else if (skipped == report->run->result_count)
            announce(news, TONE_BAD, "", "No case could run");
    } else if (count_timed(report->speed) == 0) {
        announce(news, TONE_BAD, "", "No workload was timed");
    }
}

static void announce_stories(struct news *news)
{
    for (enum topic topic = 0; topic < TOPIC_COUNT; topic++) {
        struct story *story = &news->stories[topic];
        if (story->count == 0)
            continue;
        if (topics[topic].many)
            append_count(&story->title, "", story->count, topics[topic].one, topics[topic].many);
        else
            story->title = format_string("%s", topics[topic].one);
        story->tone = topics[topic].tone;
        story->subject = topics[topic].subject;
        announce(news, story->tone, ", ", story->title);
    }
}

static const char *quiet_headline(const struct report *report)
{
    if (report->previous || (!report->run && report->speed && report->speed->since))
        return count_trend(report->speed, TREND_INCONCLUSIVE) ? "No clear change" : "No change";
    return report->run ? "All as expected" : "Timed, with nothing to compare with";
}

static void write_headline(struct news *news, const struct report *report, size_t still_failing)
{
    announce_mishaps(news, report);
    announce_stories(news);
    if (!news->headline)
        news->headline = format_string("%s", quiet_headline(report));
    const size_t workloads = count_trend(report->speed, TREND_STILL_FAILS);
    if (still_failing)
        append_count(&news->headline, "; ", still_failing, "case still fails", "cases still fail");
    if (workloads)
        append_count(&news->headline, "; ", workloads, "workload still fails",
                     "workloads still fail");
    if (still_failing || workloads)
        news->tone = TONE_BAD;
    /* An outdated baseline fails the run, however welcome the reason. */
    if (report->run && run_tally(report->run).unexpected && news->tone == TONE_GOOD)
        announce(news, TONE_WARN, "; ", "the baseline is out of date");
}

static char *run_totals(const struct report *report)
{
    const struct run *run = report->run;
    struct tally tally = run_tally(run);
    char *text = NULL;
    append_count(&text, "", run->result_count, "case", "cases");
    const char *separator = ": ";
    for (enum status status = 0; status < STATUS_COUNT; status++) {
        if (tally.of[status] == 0)
            continue;
        append_count(&text, separator, tally.of[status], status_name(status), status_name(status));
        separator = ", ";
    }
    if (run->cause_count)
        append_count(&text, "; ", run->cause_count, "cause", "causes");
    if (run->stopped)
        append_format(&text, ". ", "%zu were planned: %s", run->planned, run->stopped);
    if (report->previous)
        append_format(&text, ". ", "Compared with %s", report->since);
    return text;
}

static void append_speed_totals(char **text, const struct report_speed *speed)
{
    append_count(text, ". ", count_timed(speed), "workload timed", "workloads timed");
    size_t unclear = count_trend(speed, TREND_INCONCLUSIVE);
    if (speed->since)
        append_format(text, " ", "and compared with %s", speed->since);
    if (unclear)
        append_count(text, "; ", unclear, "is inconclusive", "are inconclusive");
}

struct news news_gather(const struct report *report)
{
    struct news news = {0};
    size_t still_failing = 0;
    if (report->run) {
        for (size_t i = 0; i < report->run->alarm_count; i++)
            add_item(&news.stories[TOPIC_ALARM], NULL, format_string("%s", report->run->alarms[i]));
        still_failing = gather_cases(&news, report);
        if (report->previous) {
            gather_driver(&news, report->run, report->previous);
            gather_gone_cases(&news, report->run, report->previous);
        }
        news.totals = run_totals(report);
    }
    if (report->speed) {
        gather_workloads(&news, report->speed);
        append_speed_totals(&news.totals, report->speed);
    }
    append_format(&news.totals, "", ".");
    write_headline(&news, report, still_failing);
    return news;
}

void news_clear(struct news *news)
{
    for (enum topic topic = 0; topic < TOPIC_COUNT; topic++) {
        struct story *story = &news->stories[topic];
        for (size_t i = 0; i < story->count; i++)
            free(story->items[i].note);
        free(story->items);
        free(story->title);
    }
    free(news->headline);
    free(news->totals);
    *news = (struct news){0};
}
