/* What a report leads with: the verdict in one line, and what is new. The page and the Markdown
 * summary both say it in these words. News borrows the report's names and owns the rest. */
#ifndef HARNESS_REPORT_NEWS_H
#define HARNESS_REPORT_NEWS_H

#include "harness/report/onsets.h"
#include "harness/results/bugs.h"

enum tone { TONE_GOOD, TONE_WARN, TONE_BAD };

/* The most pressing first. */
enum topic {
    TOPIC_DRIVER,
    TOPIC_ALARM,
    TOPIC_NEW_BUGS,
    TOPIC_SPREAD_BUGS,
    TOPIC_FIXED_BUGS,
    TOPIC_PARTLY_FIXED_BUGS,
    TOPIC_BROKE,
    TOPIC_FAILS, /* against the baseline, when there is no earlier result */
    TOPIC_UNCOVERED,
    TOPIC_NOW_CRASHES,
    TOPIC_SKIPPED,
    TOPIC_WARNS,
    TOPIC_WORKLOAD_FAILS,
    TOPIC_SLOWER,
    TOPIC_FAILS_ANEW,
    TOPIC_FIXED,
    TOPIC_IMPROVED, /* against the baseline, too */
    TOPIC_GOT_FURTHER,
    TOPIC_GAINED,
    TOPIC_WORKLOAD_FIXED,
    TOPIC_FASTER,
    TOPIC_FLAKY,
    TOPIC_LEFT_OUT,
    TOPIC_GONE,
    TOPIC_COUNT,
};

/* What the items of a story name. */
enum subject { SUBJECT_CASE, SUBJECT_WORKLOAD, SUBJECT_BUG, SUBJECT_ABSENT_CASE, SUBJECT_NONE };

struct news_item {
    const char *name; /* NULL under SUBJECT_NONE */
    char *note;
    const struct bug *bug; /* under SUBJECT_BUG */
};

struct story {
    char *title; /* "12 cases broke"; NULL if there are no items */
    enum tone tone;
    enum subject subject;
    struct news_item *items;
    size_t count, capacity;
    size_t told_by_bug; /* how many of its cases the stories of bugs stand for */
};

struct news {
    char *headline; /* holds no text from a driver or a user */
    char *totals;   /* sentences */
    enum tone tone;
    struct story stories[TOPIC_COUNT];
    struct bug_news bugs;
    struct onsets onsets;
    const char *renderer, *version, *commit; /* of the driver; any may be NULL */
};

struct news news_gather(const struct report *report);
void news_clear(struct news *news);

#endif
