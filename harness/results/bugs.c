#include "harness/results/bugs.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static bool expects_failure(enum status expected)
{
    return status_is_fault(expected) || expected == STATUS_EXPECTED_FAIL ||
           expected == STATUS_MISSING;
}

/* The first line of the comment over a case. A heading "NAME: section 3.8" gives its name alone,
 * which is also that of the quirk. */
static char *heading_of(const struct baseline *baseline, const char *case_name)
{
    const struct baseline_entry *entry = baseline_find(baseline, case_name);
    if (!entry || entry->comment == NO_INDEX || !expects_failure(entry->status))
        return NULL;
    const char *comment = baseline->comments[entry->comment];
    comment += strspn(comment, " \n");
    const char *end = strchrnul(comment, '\n'), *section = strstr(comment, ": section ");
    if (section && section < end)
        end = section;
    return end > comment ? format_string("%.*s", (int)(end - comment), comment) : NULL;
}

static const struct run_cause *cause_of(const struct run *run, const struct result *result)
{
    return result->cause == NO_INDEX ? NULL : &run->causes[result->cause];
}

char *bug_name(const struct run *run, const struct baseline *baseline, const struct result *result)
{
    /* A heading does not cover a failure that is worse than it says. */
    char *heading = status_is_fault(result->status) ? NULL : heading_of(baseline, result->name);
    if (heading)
        return heading;
    const struct run_cause *cause = cause_of(run, result);
    /* A case that needs several quirks is no new bug beside them, so it goes to the first. */
    if (result->quirk && !(cause && cause->fix_first))
        return format_string("%.*s", (int)strcspn(result->quirk, ","), result->quirk);
    return cause ? format_string("%s", cause->description) : NULL;
}

struct gathering {
    const struct run *before, *after;
    struct baseline old_baseline, baseline;
    struct bug_news news;
    json_t *indices; /* of the bugs, by name */
};

/* Takes over the name. The result is good until the next call. */
static struct bug *bug_named(struct gathering *gathering, char *name)
{
    struct bug_news *news = &gathering->news;
    const json_t *index = json_object_get(gathering->indices, name);
    if (index) {
        free(name);
        return &news->bugs[json_integer_value(index)];
    }
    json_object_set_new_nocheck(gathering->indices, name, json_integer((json_int_t)news->count));
    news->bugs = make_room(news->bugs, news->count, &news->capacity, sizeof *news->bugs);
    news->bugs[news->count] = (struct bug){.name = name};
    return &news->bugs[news->count++];
}

static void add_changed(struct bug *bug, size_t index)
{
    bug->changed =
        make_room(bug->changed, bug->changed_count, &bug->changed_capacity, sizeof *bug->changed);
    bug->changed[bug->changed_count++] = index;
}

/* Follows a case that had the bug into the later run. Gives whether it passes there. */
static bool add_old_case(struct gathering *gathering, struct bug *bug, const char *case_name)
{
    const struct result *now = run_find(gathering->after, case_name);
    if (now && now->status == STATUS_KNOWN_FLAKE && !status_is_fault(now->observed))
        return false;
    bug->old_count++;
    if (!now || now->observed == STATUS_SKIP) {
        bug->unseen++;
        return false;
    }
    const size_t index = (size_t)(now - gathering->after->results);
    const enum case_change change = gathering->news.changes[index];
    bug->old_cases[change]++;
    if (change == CASE_FIXED || change == CASE_GOT_FURTHER)
        add_changed(bug, index);
    return change == CASE_FIXED;
}

static void gather_from_baseline(struct gathering *gathering)
{
    for (size_t i = 0; i < gathering->baseline.count; i++) {
        const char *case_name = gathering->baseline.entries[i].name;
        char *name = heading_of(&gathering->baseline, case_name);
        if (name)
            add_old_case(gathering, bug_named(gathering, name), case_name);
    }
}

static void gather_from_earlier_run(struct gathering *gathering)
{
    const struct run *before = gathering->before;
    for (size_t i = 0; i < before->result_count; i++) {
        const struct result *result = &before->results[i];
        if (!result_fails(result))
            continue;
        char *name = bug_name(before, &gathering->old_baseline, result);
        if (!name && !(name = heading_of(&gathering->baseline, result->name)))
            continue;
        struct bug *bug = bug_named(gathering, name);
        const struct run_cause *cause = cause_of(before, result);
        if (add_old_case(gathering, bug, result->name) && cause && cause->fix_first &&
            strcmp(or_empty(cause->simplest_case), result->name) == 0)
            bug->rung_passes = true;
    }
}

static bool is_new_failure(enum case_change change)
{
    return change <= CASE_NOW_CRASHES;
}

static void gather_present_failures(struct gathering *gathering)
{
    const struct run *run = gathering->after;
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        char *name = result_fails(result) ? bug_name(run, &gathering->baseline, result) : NULL;
        if (!name)
            continue;
        struct bug *bug = bug_named(gathering, name);
        const enum case_change change = gathering->news.changes[i];
        if (change == CASE_NEW_AND_FAILING && result->status == STATUS_EXPECTED_FAIL) {
            bug->expected = true;
            continue;
        }
        bug->new_cases[change]++;
        bug->is_first |= result->cause != NO_INDEX && run->causes[result->cause].fix_first;
        if (is_new_failure(change))
            add_changed(bug, i);
    }
}

/* A cause may be worded anew from run to run, so a bug is also known by its cases. */
static bool was_known(const struct bug *bug)
{
    bool known = bug->old_count > 0 || bug->expected;
    for (enum case_change change = 0; change < CASE_CHANGE_COUNT; change++)
        known |= !is_new_failure(change) && bug->new_cases[change] > 0;
    return known;
}

static enum bug_fate fate_of(const struct bug *bug)
{
    if (!was_known(bug))
        return BUG_NEW;
    /* It lay behind the last one to fix first, and takes over the failures that nothing explains.
     */
    if (bug->is_first && !bug->old_count)
        return BUG_UNCHANGED;
    /* A case that was skipped may have had the bug all along. */
    if (bug->new_cases[CASE_BROKE] || bug->new_cases[CASE_NEW_AND_FAILING] ||
        bug->new_cases[CASE_NOW_CRASHES])
        return BUG_SPREAD;
    const size_t fixed = bug->old_cases[CASE_FIXED];
    if (bug->rung_passes || (fixed && fixed == bug->old_count && !bug->new_cases[CASE_UNCOVERED]))
        return BUG_FIXED;
    return fixed || 2 * bug->old_cases[CASE_GOT_FURTHER] > bug->old_count ? BUG_PARTLY_FIXED
                                                                          : BUG_UNCHANGED;
}

static int compare_bugs(const void *a, const void *b)
{
    const struct bug *first = a, *second = b;
    if (first->fate != second->fate)
        return first->fate < second->fate ? -1 : 1;
    if (first->changed_count != second->changed_count)
        return first->changed_count > second->changed_count ? -1 : 1;
    return strcmp(first->name, second->name);
}

static void bug_clear(struct bug *bug)
{
    free(bug->name);
    free(bug->changed);
}

static void keep_what_is_news(struct bug_news *news)
{
    size_t kept = 0;
    for (size_t i = 0; i < news->count; i++) {
        struct bug *bug = &news->bugs[i];
        bug->fate = fate_of(bug);
        if (bug->fate == BUG_UNCHANGED) {
            bug_clear(bug);
            continue;
        }
        news->fates[bug->fate]++;
        /* Good news never stands for a failure. */
        for (const size_t *index = bug->changed; index < bug->changed + bug->changed_count; index++)
            news->told[*index] |= bug->fate >= BUG_NEW || !is_new_failure(news->changes[*index]);
        news->bugs[kept++] = *bug;
    }
    news->count = kept;
    if (kept)
        qsort(news->bugs, kept, sizeof *news->bugs, compare_bugs);
}

/* A quick run says nothing of a case outside its tier, so only a baseline can make that news. */
static enum case_change change_since_run(const struct run *before, const struct run *after,
                                         const struct result *result)
{
    const struct result *earlier = run_find(before, result->name);
    if (earlier || !before->quick || after->quick)
        return case_change_since(earlier, result);
    return after->baseline_text && status_is_fault(result->status) ? CASE_NEW_AND_FAILING
                                                                   : CASE_UNCHANGED;
}

struct bug_news bug_news_find(const struct run *before, const struct run *after)
{
    struct gathering gathering = {.before = before, .after = after, .indices = json_object()};
    struct bug_news *news = &gathering.news;
    news->changes = allocate(after->result_count, sizeof *news->changes);
    news->told = allocate(after->result_count, sizeof *news->told);
    /* A run is not started with a baseline that does not parse; a damaged one names no bugs. */
    struct error ignored;
    baseline_of_run(after, &gathering.baseline, &ignored);
    for (size_t i = 0; i < after->result_count; i++) {
        const struct result *result = &after->results[i];
        news->changes[i] =
            before
                ? change_since_run(before, after, result)
                : case_change_against(baseline_expects(&gathering.baseline, result->name), result);
    }
    if (before) {
        baseline_of_run(before, &gathering.old_baseline, &ignored);
        gather_from_earlier_run(&gathering);
    } else {
        gather_from_baseline(&gathering);
    }
    if (before || after->baseline_text)
        gather_present_failures(&gathering);
    keep_what_is_news(news);
    json_decref(gathering.indices);
    baseline_clear(&gathering.old_baseline);
    baseline_clear(&gathering.baseline);
    return *news;
}

void bug_news_clear(struct bug_news *news)
{
    for (size_t i = 0; i < news->count; i++)
        bug_clear(&news->bugs[i]);
    free(news->bugs);
    free(news->changes);
    free(news->told);
    *news = (struct bug_news){0};
}

char *bug_fate_title(enum bug_fate fate, size_t count)
{
    if (fate == BUG_NEW)
        return format_string("%zu new bug%s", count, plural(count));
    const char *spread = count == 1 ? "has spread" : "have spread";
    const char *fixed = fate == BUG_FIXED ? "fixed" : "partly fixed";
    return format_string("%zu known bug%s %s", count, plural(count),
                         fate == BUG_SPREAD ? spread : fixed);
}

char *bug_news_headline(const struct bug_news *news)
{
    static const char *const short_titles[BUG_UNCHANGED] = {
        [BUG_PARTLY_FIXED] = "partly", [BUG_NEW] = "new", [BUG_SPREAD] = "spread"};
    char *headline = NULL;
    for (enum bug_fate fate = 0; fate < BUG_UNCHANGED; fate++) {
        if (news->fates[fate] && headline)
            append_format(&headline, ", ", "%zu %s", news->fates[fate], short_titles[fate]);
        else if (news->fates[fate])
            headline = bug_fate_title(fate, news->fates[fate]);
    }
    return headline;
}

static void append_part(char **note, size_t count, const char *one, const char *many)
{
    if (count)
        append_format(note, ", ", "%zu %s", count, count == 1 ? one : many);
}

char *bug_note(const struct bug *bug)
{
    char *note = NULL;
    const size_t *fresh = bug->new_cases, *old = bug->old_cases;
    append_part(&note, fresh[CASE_BROKE], "case broke", "cases broke");
    if (bug->fate == BUG_NEW)
        append_part(&note, fresh[CASE_NEW_AND_FAILING], "case fails", "cases fail");
    else
        append_part(&note, fresh[CASE_NEW_AND_FAILING], "more case fails", "more cases fail");
    append_part(&note, fresh[CASE_NOW_CRASHES], "case now crashes or hangs",
                "cases now crash or hang");
    append_part(&note, fresh[CASE_UNCOVERED], "case that was skipped fails",
                "cases that were skipped fail");
    if (!old[CASE_FIXED] && !old[CASE_GOT_FURTHER])
        return note;

    if (old[CASE_FIXED] == bug->old_count) {
        append_part(&note, bug->old_count, "case passes", "cases pass");
        return note;
    }
    append_format(&note, "; ", "%zu of its %zu cases %s", old[CASE_FIXED], bug->old_count,
                  old[CASE_FIXED] == 1 ? "passes" : "pass");
    const size_t anew = old[CASE_FAILS_ANEW] + old[CASE_NOW_CRASHES];
    append_part(&note, old[CASE_GOT_FURTHER], "got further", "got further");
    append_part(&note, anew, "fails in a new way", "fail in a new way");
    append_part(&note,
                bug->old_count - old[CASE_FIXED] - old[CASE_GOT_FURTHER] - anew - bug->unseen,
                "still fails", "still fail");
    append_part(&note, bug->unseen, "did not run", "did not run");
    return note;
}
