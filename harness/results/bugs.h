/* News by bug: which bugs a run fixed and which it brought. A failure's bug is its heading in the
 * baseline, or else its quirk, or else its cause. Every command tells it in the words given here.
 */
#ifndef HARNESS_RESULTS_BUGS_H
#define HARNESS_RESULTS_BUGS_H

#include "harness/results/baseline.h"
#include "harness/results/case_change.h"

/* In the order in which they are told. */
enum bug_fate {
    BUG_FIXED,        /* all its cases pass, or the rung of the ladder that showed it does */
    BUG_PARTLY_FIXED, /* some pass, or most got further */
    BUG_NEW,          /* none of its cases had failed */
    BUG_SPREAD,       /* it was known, and more cases fail with it */
    BUG_UNCHANGED,
};

struct bug {
    char *name;
    enum bug_fate fate;

    size_t old_count;                    /* of the cases that had it */
    size_t old_cases[CASE_CHANGE_COUNT]; /* what became of those that were run */
    size_t unseen;                       /* those that were skipped or not run */
    size_t new_cases[CASE_CHANGE_COUNT]; /* of the cases that have it now */
    bool rung_passes; /* it was the one to fix first, and is no longer seen there */
    bool is_first;    /* it is the one to fix first now */
    bool expected;    /* the baseline knows it, though the earlier run did not have its cases */

    size_t *changed; /* indices of the later run's results that its fate rests on */
    size_t changed_count, changed_capacity;
};

struct bug_news {
    enum case_change *changes; /* one for each result of the later run */
    bool *told;                /* the same: whether a bug below stands for it */
    struct bug *bugs;          /* by fate, the largest first; none is unchanged */
    size_t count, capacity;
    size_t fates[BUG_UNCHANGED];
};

/* Both runs are sorted. With no `before`, the run is held against its baseline; with neither, no
 * bug is news. The caller clears the result. */
struct bug_news bug_news_find(const struct run *before, const struct run *after);
void bug_news_clear(struct bug_news *news);

/* The bug of a failure; NULL if it has none. `baseline` is the run's. The caller frees it. */
char *bug_name(const struct run *run, const struct baseline *baseline, const struct result *result);

/* The caller frees these texts. */
/* "4 known bugs fixed, 3 partly, 1 new"; NULL if there is no news. */
char *bug_news_headline(const struct bug_news *news);
/* "3 known bugs partly fixed" */
char *bug_fate_title(enum bug_fate fate, size_t count);
/* "340 of 352 cases pass, 12 still fail" */
char *bug_note(const struct bug *bug);

#endif
