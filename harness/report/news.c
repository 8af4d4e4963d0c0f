#include "harness/report/news.h"

#include "bench/summary.h"
#include "harness/results/offer.h"
#include "harness/results/renderer.h"

#include <math.h>
#include <stdlib.h>

#define NO_NEWS TOPIC_COUNT

static const struct {
    const char *one, *many; /* without `many`, it is not counted */
    enum tone tone;
    enum subject subject;
    enum bug_fate fate; /* under SUBJECT_BUG, which has its words from that */
} topics[TOPIC_COUNT] = {
    [TOPIC_DRIVER] = {"The driver changed", NULL, TONE_WARN, SUBJECT_NONE},
    [TOPIC_ALARM] = {"alarm", "alarms", TONE_BAD, SUBJECT_NONE},
    [TOPIC_NEW_BUGS] = {.tone = TONE_BAD, .subject = SUBJECT_BUG, .fate = BUG_NEW},
    [TOPIC_SPREAD_BUGS] = {.tone = TONE_BAD, .subject = SUBJECT_BUG, .fate = BUG_SPREAD},
    [TOPIC_FIXED_BUGS] = {.tone = TONE_GOOD, .subject = SUBJECT_BUG, .fate = BUG_FIXED},
    [TOPIC_PARTLY_FIXED_BUGS] = {.tone = TONE_GOOD,
                                 .subject = SUBJECT_BUG,
                                 .fate = BUG_PARTLY_FIXED},
    [TOPIC_BROKE] = {"case broke", "cases broke", TONE_BAD},
    [TOPIC_FAILS] = {"case fails", "cases fail", TONE_BAD},
    [TOPIC_UNCOVERED] = {"case that was skipped fails", "cases that were skipped fail", TONE_BAD},
    [TOPIC_NOW_CRASHES] = {"case now crashes or hangs", "cases now crash or hang", TONE_BAD},
    [TOPIC_SKIPPED] = {"case is now skipped", "cases are now skipped", TONE_BAD},
    [TOPIC_WARNS] = {"case now warns", "cases now warn", TONE_BAD},
    [TOPIC_WORKLOAD_FAILS] = {"workload fails", "workloads fail", TONE_BAD, SUBJECT_WORKLOAD},
    [TOPIC_SLOWER] = {"workload is slower", "workloads are slower", TONE_BAD, SUBJECT_WORKLOAD},
    [TOPIC_FAILS_ANEW] = {"case fails in a new way", "cases fail in a new way", TONE_WARN},
    [TOPIC_FIXED] = {"case is fixed", "cases are fixed", TONE_GOOD},
    [TOPIC_IMPROVED] = {"case beats the baseline", "cases beat the baseline", TONE_WARN},
    [TOPIC_GOT_FURTHER] = {"case got further", "cases got further", TONE_GOOD},
    [TOPIC_GAINED] = {"case that was skipped passes", "cases that were skipped pass", TONE_GOOD},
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
static struct news_item *add_item(struct story *story, const char *name, char *note)
{
    story->items = make_room(story->items, story->count, &story->capacity, sizeof *story->items);
    struct news_item *item = &story->items[story->count++];
    *item = (struct news_item){.name = name};
    item->note = note;
    return item;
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
static enum topic topic_since(enum case_change change, const struct result *result)
{
    static const enum topic plain_topics[CASE_CHANGE_COUNT] = {
        [CASE_BROKE] = TOPIC_BROKE,           [CASE_NEW_AND_FAILING] = TOPIC_FAILS,
        [CASE_UNCOVERED] = TOPIC_UNCOVERED,   [CASE_NOW_CRASHES] = TOPIC_NOW_CRASHES,
        [CASE_FAILS_ANEW] = TOPIC_FAILS_ANEW, [CASE_GOT_FURTHER] = TOPIC_GOT_FURTHER,
        [CASE_FIXED] = TOPIC_FIXED,           [CASE_GAINED] = TOPIC_GAINED,
        [CASE_UNCHANGED] = NO_NEWS,
    };
    if (change == CASE_LOST)
        return result->observed == STATUS_WARN ? TOPIC_WARNS : TOPIC_SKIPPED;
    if (change != CASE_FLAKY && change != CASE_OTHERWISE_CHANGED)
        return plain_topics[change];
    if (result_was_left_out(result))
        return TOPIC_LEFT_OUT;
    return result->status == STATUS_FLAKE ? TOPIC_FLAKY : NO_NEWS;
}

static char *case_note(const struct result *result, const struct result *before)
{
    char *note =
        format_string("%s", result->summary ? result->summary : status_name(result->status));
    if (before && before->summary && result_fails(before) && result_fails(result))
        append_format(&note, "; ", "was %s", before->summary);
    else if (before && before->status != STATUS_PASS)
        append_format(&note, ", ", "was %s", status_name(before->status));
    return note;
}

static void gather_bugs(struct news *news)
{
    for (enum topic topic = 0; topic < TOPIC_COUNT; topic++) {
        for (size_t i = 0; topics[topic].subject == SUBJECT_BUG && i < news->bugs.count; i++) {
            const struct bug *bug = &news->bugs.bugs[i];
            if (bug->fate == topics[topic].fate)
                add_item(&news->stories[topic], bug->name, bug_note(bug))->bug = bug;
        }
    }
}

/* Gives the number of unexpected failures that are no news. */
static size_t gather_cases(struct news *news, const struct report *report)
{
    size_t still_failing = 0;
    for (size_t i = 0; i < report->run->result_count; i++) {
        const struct result *result = &report->run->results[i];
        const struct result *before =
            report->previous ? run_find(report->previous, result->name) : NULL;
        const enum topic topic = before ? topic_since(news->bugs.changes[i], result)
                                        : topic_against_baseline(result->status);
        if (topic != NO_NEWS) {
            add_item(&news->stories[topic], result->name, case_note(result, before));
            news->stories[topic].told_by_bug += news->bugs.told[i];
        }
        if (topic == NO_NEWS || topics[topic].tone != TONE_BAD)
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
    if (run->stopped || run->shard_count > 1 || run->quick)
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
    const struct workload_result *result = workload->result;
    if (result->measurement_count == 0)
        return format_string("%s", result->message ? result->message : status_name(result->status));
    char *note = NULL;
    struct estimate change = workload->change;
    if (workload->has_change)
        note = format_string("%+.0f%% time", 100 * change.value);
    if (workload->has_change && isfinite(change.low) && isfinite(change.high))
        append_format(&note, " ", "(%+.0f%% to %+.0f%%)", 100 * change.low, 100 * change.high);
    double rate = summarize(result, result->measurements).rate.value;
    append_format(&note, ", ", "now %.*f %s", rate < 100 ? 1 : 0, rate,
                  rate_unit_name(result->unit));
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
        return status_is_fault(workload->result->status) ? TOPIC_WORKLOAD_FAILS : NO_NEWS;
    }
}

static void gather_workloads(struct news *news, const struct report_speed *speed)
{
    for (size_t i = 0; i < speed->folder.workload_count; i++) {
        const struct report_workload *workload = &speed->workloads[i];
        enum topic topic = workload_topic(workload);
        if (topic != NO_NEWS)
            add_item(&news->stories[topic], workload->result->name, workload_note(workload));
    }
}

static size_t count_trend(const struct report_speed *speed, enum trend trend)
{
    size_t count = 0;
    for (size_t i = 0; speed && i < speed->folder.workload_count; i++)
        count += speed->workloads[i].trend == trend;
    return count;
}

static size_t count_timed(const struct report_speed *speed)
{
    size_t count = 0;
    for (size_t i = 0; speed && i < speed->folder.workload_count; i++)
        count += speed->folder.workloads[i].measurement_count > 0;
    return count;
}

static void raise_tone(struct news *news, enum tone tone)
{
    if (tone > news->tone)
        news->tone = tone;
}

static void announce(struct news *news, enum tone tone, const char *separator, const char *phrase)
{
    append_format(&news->headline, separator, "%s", phrase);
    raise_tone(news, tone);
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

static char *story_title(enum topic topic, size_t count)
{
    if (topics[topic].subject == SUBJECT_BUG)
        return bug_fate_title(topics[topic].fate, count);
    if (!topics[topic].many)
        return format_string("%s", topics[topic].one);
    char *title = NULL;
    append_count(&title, "", count, topics[topic].one, topics[topic].many);
    return title;
}

/* Bugs are announced in one phrase, which stands in for their cases. */
static void announce_stories(struct news *news)
{
    char *bugs = bug_news_headline(&news->bugs);
    bool bugs_announced = false;
    const char *separator = ", ";
    for (enum topic topic = 0; topic < TOPIC_COUNT; topic++) {
        struct story *story = &news->stories[topic];
        if (story->count == 0)
            continue;
        story->title = story_title(topic, story->count);
        story->tone = topics[topic].tone;
        story->subject = topics[topic].subject;
        if (story->subject == SUBJECT_BUG) {
            if (!bugs_announced)
                append_format(&news->headline, "; ", "%s", bugs);
            bugs_announced = true;
            separator = "; ";
            raise_tone(news, story->tone);
        } else if (story->told_by_bug < story->count) {
            announce(news, story->tone, separator, story->title);
            separator = ", ";
        }
    }
    free(bugs);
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
    if (run->quick)
        append_format(&text, " ", "of the quick tier");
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
    struct news news = {.commit = report->commit};
    news.renderer = report->run ? report->run->driver.renderer : report->speed->folder.renderer;
    size_t still_failing = 0;
    if (report->run) {
        for (size_t i = 0; i < report->run->alarm_count; i++)
            add_item(&news.stories[TOPIC_ALARM], NULL, format_string("%s", report->run->alarms[i]));
        news.bugs = bug_news_find(report->previous, report->run);
        gather_bugs(&news);
        still_failing = gather_cases(&news, report);
        if (report->previous) {
            gather_driver(&news, report->run, report->previous);
            gather_gone_cases(&news, report->run, report->previous);
        }
        news.totals = run_totals(report);
        news.version = report->run->driver.version;
    }
    if (report->speed) {
        gather_workloads(&news, report->speed);
        append_speed_totals(&news.totals, report->speed);
        news.commit = news.commit ? news.commit : report->speed->commit;
        news.version = news.version ? news.version : report->speed->folder.version;
    }
    news.onsets = onsets_gather(report);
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
    bug_news_clear(&news->bugs);
    onsets_clear(&news->onsets);
    free(news->headline);
    free(news->totals);
    *news = (struct news){0};
}
