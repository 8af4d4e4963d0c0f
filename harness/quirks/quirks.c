#include "harness/quirks/quirks.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cases/text/text_file.h"
#include "harness/quirks/rules/quirk.h"

/* How many quirks that touch one list are tried in every combination. Of more, only pairs are. */
enum { MAX_COMBINED_QUIRKS = 5 };
/* Each costs a pass of the reference over the frame. */
enum { MAX_PAIRS_FOR_FRAME = 10 };

/* Quirks are applied in this order, each to the result of the last: first those that change what
 * the state is, then those that change what it does. */
static const struct quirk *const groups[] = {list_quirks,     attribute_quirks,  upload_quirks,
                                             query_quirks,    coordinate_quirks, raster_quirks,
                                             sampling_quirks, point_quirks,      array_quirks};

static quirk_set only(size_t index)
{
    return (quirk_set)1 << index;
}

static const struct quirk *quirk_at(size_t index)
{
    const struct quirk *const *group = groups;
    const struct quirk *quirk = *group;
    for (size_t i = 0; i < index; i++)
        quirk = quirk[1].name ? quirk + 1 : *++group;
    return quirk;
}

size_t quirk_count(void)
{
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        for (const struct quirk *quirk = groups[i]; quirk->name; quirk++)
            count++;
    return count;
}

const char *quirk_name(size_t index)
{
    return quirk_at(index)->name;
}

const char *quirk_description(size_t index)
{
    return quirk_at(index)->description;
}

static bool refuse_name(struct text_span name, struct error *error)
{
    struct suggestion suggestion = {.word = name};
    for (size_t i = 0; i < quirk_count(); i++)
        suggestion_consider(&suggestion, quirk_name(i));
    return fail(error,
                "unknown quirk '%.*s'; did you mean %s? `texproof list --quirks` has them all",
                SPAN_ARGS(name), suggestion.nearest);
}

bool quirks_parse(const char *names, quirk_set *set, struct error *error)
{
    for (const char *name = names;; name++) {
        const size_t length = strcspn(name, ",");
        size_t index = 0;
        while (index < quirk_count() && (strlen(quirk_name(index)) != length ||
                                         strncmp(quirk_name(index), name, length) != 0))
            index++;
        if (index == quirk_count())
            return refuse_name((struct text_span){name, length}, error);
        *set |= only(index);
        name += length;
        if (!*name)
            return true;
    }
}

char *quirks_format(quirk_set set)
{
    char *names = NULL;
    for (size_t i = 0, count = quirk_count(); i < count; i++)
        if (set & only(i))
            append_format(&names, ",", "%s", quirk_name(i));
    return names;
}

static enum rewrite_action rewrite_drawn_textures(struct rewrite *rewrite, const struct step *step)
{
    const struct quirk *quirk = rewrite->user;
    for (struct ref_texture texture = {0}; next_drawn_texture(step, &texture);)
        quirk->for_each_texture(rewrite, step, &texture);
    return KEEP_CALL;
}

/* Ends with end_trial(). */
static struct rule_trial start_trial(const struct quirk *quirk)
{
    if (quirk->for_each_texture)
        return (struct rule_trial){rewrite_drawn_textures, (void *)quirk};
    return (struct rule_trial){quirk->rule,
                               quirk->memory_size ? allocate(1, quirk->memory_size) : NULL};
}

static void end_trial(const struct rule_trial *trial)
{
    if (trial->rule != rewrite_drawn_textures)
        free(trial->user);
}

static struct call_list *run_rule(const struct quirk *quirk, const struct ref_config *config,
                                  const struct call_list *list)
{
    const struct rule_trial trial = start_trial(quirk);
    struct call_list *rewritten = rewrite_list(list, config, trial.rule, trial.user);
    end_trial(&trial);
    return rewritten;
}

static bool wants_lists_inlined(const struct quirk *quirk)
{
    return quirk->sees_into_lists || quirk->for_each_texture;
}

static struct call_list *apply_quirk(const struct quirk *quirk, const struct ref_config *config,
                                     const struct call_list *list)
{
    struct call_list *inlined = wants_lists_inlined(quirk) ? inline_display_lists(list) : NULL;
    const struct call_list *source = inlined ? inlined : list;
    /* Most lists are not touched, and the pass without the reference finds that out cheaply. */
    struct call_list *rewritten = run_rule(quirk, NULL, source);
    if (rewritten && config) {
        call_list_destroy(rewritten);
        rewritten = run_rule(quirk, config, source);
    }
    call_list_destroy(inlined);
    return rewritten;
}

struct call_list *quirks_apply(quirk_set set, const struct ref_config *config,
                               const struct call_list *list)
{
    struct call_list *result = NULL;
    for (size_t i = 0, count = quirk_count(); i < count; i++) {
        struct call_list *next =
            set & only(i) ? apply_quirk(quirk_at(i), config, result ? result : list) : NULL;
        if (next) {
            call_list_destroy(result);
            result = next;
        }
    }
    return result;
}

size_t quirks_original_index(const struct call_list *list, const struct call_list *rewritten,
                             size_t index)
{
    return same_observed_call(list, rewritten, index);
}

/* Of those that want display lists inlined, or of the others. */
static quirk_set quirks_that_change(const struct call_list *list, bool inlined)
{
    struct rule_trial trials[8 * sizeof(quirk_set)];
    size_t indices[COUNT_OF(trials)];
    size_t count = 0;
    for (size_t i = 0, end = quirk_count(); i < end; i++)
        if (wants_lists_inlined(quirk_at(i)) == inlined) {
            indices[count] = i;
            trials[count++] = start_trial(quirk_at(i));
        }
    try_rules(list, trials, count);
    quirk_set changing = 0;
    for (size_t i = 0; i < count; i++) {
        changing |= trials[i].changes ? only(indices[i]) : 0;
        end_trial(&trials[i]);
    }
    return changing;
}

static quirk_set touching_quirks(quirk_set excluded, const struct call_list *list)
{
    struct call_list *inlined = inline_display_lists(list);
    const quirk_set touching =
        quirks_that_change(list, false) | quirks_that_change(inlined ? inlined : list, true);
    call_list_destroy(inlined);
    return touching & ~excluded;
}

static bool passes_with(quirk_set set, const struct ref_config *config,
                        const struct call_list *list, const struct recording *recording)
{
    struct call_list *rewritten = quirks_apply(set, config, list);
    if (!rewritten)
        return false;
    struct verdict verdict;
    judge_with_warning(config, rewritten, recording, JUDGE_QUICKLY, &verdict);
    const bool passes = verdict.outcome != OUTCOME_FAIL;
    verdict_clear(&verdict);
    call_list_destroy(rewritten);
    return passes;
}

quirk_set quirks_explain(quirk_set allowed, const struct ref_config *config,
                         const struct call_list *list, const struct recording *recording)
{
    const quirk_set touching = touching_quirks(allowed, list);
    const int count = __builtin_popcountll(touching);
    for (int size = 1; size <= (count > MAX_COMBINED_QUIRKS ? 2 : count); size++) {
        /* Subtracting the mask steps through its subsets in rising order. */
        for (quirk_set set = -touching & touching; set; set = (set - touching) & touching)
            if (__builtin_popcountll(set) == size &&
                passes_with(allowed | set, config, list, recording))
                return set;
    }
    return 0;
}

struct draw_search {
    quirk_set allowed;
    const struct ref_config *config;
    const struct call_list *list;
    const struct recording *recording;
    struct verdict *verdict;
    size_t count; /* of its wrong draws, those that are looked at */
    struct frame_findings unexplained;
    quirk_set found;
};

static void try_on_draws(struct draw_search *search, quirk_set set)
{
    struct call_list *rewritten =
        search->unexplained.wrong_count
            ? quirks_apply(search->allowed | set, search->config, search->list)
            : NULL;
    if (!rewritten)
        return;
    struct frame_findings still = judge_draws_again(search->config, rewritten, search->recording,
                                                    search->verdict, &search->unexplained);
    call_list_destroy(rewritten);
    const struct frame_findings *frame = &search->verdict->frame;
    search->unexplained.wrong_count = 0;
    for (size_t i = 0, next = 0; i < search->count; i++) {
        struct wrong_draw *draw = &frame->wrong[i];
        if (draw->quirk)
            continue;
        const bool is_wrong =
            next < still.wrong_count && still.wrong[next].ordinal == draw->ordinal;
        next += is_wrong;
        if (is_wrong) {
            frame_add_wrong_draw(&search->unexplained, *draw);
        } else {
            draw->quirk = quirks_format(set);
            search->found |= set;
        }
    }
    frame_findings_clear(&still);
}

/* For those of the first `count` wrong draws that have no quirk yet. Gives whether all now have. */
static bool search_draws(struct draw_search *search, size_t count)
{
    search->count = count;
    for (size_t i = 0; i < count; i++)
        if (!search->verdict->frame.wrong[i].quirk)
            frame_add_wrong_draw(&search->unexplained, search->verdict->frame.wrong[i]);
    const quirk_set touching = touching_quirks(search->allowed, search->list);
    /* `rest & -rest` is the lowest quirk of a set, and `rest & (rest - 1)` the others. */
    for (quirk_set rest = touching; rest; rest &= rest - 1)
        try_on_draws(search, rest & -rest);
    int pairs = 0;
    for (quirk_set rest = touching; rest; rest &= rest - 1)
        for (quirk_set later = rest & (rest - 1); later && pairs++ < MAX_PAIRS_FOR_FRAME;
             later &= later - 1)
            try_on_draws(search, (rest & -rest) | (later & -later));
    const bool explains_all = search->unexplained.wrong_count == 0;
    frame_findings_clear(&search->unexplained);
    return explains_all;
}

quirk_set quirks_explain_draws(quirk_set allowed, const struct ref_config *config,
                               const struct call_list *list, const struct recording *recording,
                               struct verdict *verdict)
{
    struct draw_search search = {allowed, config, list, recording, verdict};
    return search_draws(&search, verdict->frame.wrong_count) &&
                   passes_with(allowed | search.found, config, list, recording)
               ? search.found
               : 0;
}

void quirks_find_lead_draw(quirk_set allowed, const struct ref_config *config,
                           const struct call_list *list, const struct recording *recording,
                           struct verdict *verdict)
{
    struct draw_search search = {allowed, config, list, recording, verdict};
    const size_t count = verdict->frame.wrong_count;
    if (verdict->outcome == OUTCOME_FAIL && count > 1 && search_draws(&search, 1))
        search_draws(&search, count);
}
