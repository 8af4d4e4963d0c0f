/* A beam search over conjunctions of facts. A conjunction splits the cases in two, and its worth
 * is how much likelier the outcomes are with one failure rate for each side than with one for all.
 * Each fact has a price, which keeps coincidences out of the line. */
#include "harness/causes/cause_search.h"

#include <stdlib.h>

#include "reference/arithmetic.h"

enum { BEAM_WIDTH = 5 };
/* Among fewer, as in a run of one topic, what is common is no sign of what is ordinary. */
enum { MANY_PASSES = 500 };

/* A fact after the first must add this many bits, and this share of the worth. */
static const double FACT_PRICE_BITS = 3;
static const double FACT_PRICE_SHARE = 0.04;
/* And an incidental one this share more. */
static const double INCIDENTAL_PRICE_SHARE = 0.1;
/* And this share more, one that over a third of the passing cases have too: such state is the
 * ordinary way to draw, and a cause that lists it hides what is special. */
static const double ORDINARY_PRICE_SHARE = 0.3;
/* A line with this many failures for each pass is a good lead already. A further fact that adds
 * less than this share of the worth is then a detail, and is left out. */
static const double OFTEN_FAILS = 0.3;
static const double DETAIL_SHARE = 0.15;
/* Only for breaking ties, in bits for each step of fact_rank(). */
static const double RANK_PRICE_BITS = 0.01;

struct beam {
    struct hypothesis items[BEAM_WIDTH]; /* the best first */
    size_t count;
};

struct searcher {
    const struct cause_search *search;
    size_t failure_count, pass_count;
    size_t *candidates, candidate_count; /* the numbers of the facts that some failure has */
    bool *is_ordinary;                   /* by a fact's number */
};

/* The bits that it takes to say which of these cases fail. */
static double entropy(size_t failure_count, size_t pass_count)
{
    if (!failure_count || !pass_count)
        return 0;
    const double failures = (double)failure_count;
    const double passes = (double)pass_count;
    return failures * ref_log2(1 + passes / failures) + passes * ref_log2(1 + failures / passes);
}

static double score(const struct searcher *searcher, const struct hypothesis *hypothesis)
{
    const size_t failures = hypothesis->failure_count;
    const size_t passes = hypothesis->pass_count;
    if (failures * searcher->pass_count <= passes * searcher->failure_count)
        return 0;
    const double worth = entropy(searcher->failure_count, searcher->pass_count) -
                         entropy(failures, passes) -
                         entropy(searcher->failure_count - failures, searcher->pass_count - passes);
    double price =
        (double)(hypothesis->fact_count - 1) * (FACT_PRICE_BITS + FACT_PRICE_SHARE * worth);
    for (size_t i = 0; i < hypothesis->fact_count; i++) {
        const fact statement = searcher->search->index->facts.items[hypothesis->facts[i]];
        price += RANK_PRICE_BITS * fact_rank(statement) +
                 (fact_is_incidental(statement) ? INCIDENTAL_PRICE_SHARE * worth : 0) +
                 (searcher->is_ordinary[hypothesis->facts[i]] ? ORDINARY_PRICE_SHARE * worth : 0);
    }
    return worth - price;
}

static double score_to_beat(const struct beam *beam)
{
    return beam->count < BEAM_WIDTH ? 0 : beam->items[BEAM_WIDTH - 1].score;
}

/* Hypotheses that match the same numbers of cases are nearly always the same one in other words,
 * so only the best of them takes up a place. */
static void offer(struct beam *beam, const struct hypothesis *hypothesis)
{
    size_t at = 0;
    while (at < beam->count && (beam->items[at].failure_count != hypothesis->failure_count ||
                                beam->items[at].pass_count != hypothesis->pass_count))
        at++;
    if (hypothesis->score <= (at < beam->count ? beam->items[at].score : score_to_beat(beam)))
        return;
    if (at == BEAM_WIDTH)
        at--;
    else if (at == beam->count)
        beam->count++;
    for (; at > 0 && beam->items[at - 1].score < hypothesis->score; at--)
        beam->items[at] = beam->items[at - 1];
    beam->items[at] = *hypothesis;
}

static bool clashes(const struct cause_search *search, const struct hypothesis *hypothesis,
                    size_t number)
{
    const fact *facts = search->index->facts.items;
    for (size_t i = 0; i < hypothesis->fact_count; i++)
        if (facts_clash(facts[hypothesis->facts[i]], facts[number]))
            return true;
    return false;
}

static void offer_extensions(const struct searcher *searcher, const struct hypothesis *parent,
                             struct beam *beam)
{
    const struct cause_search *search = searcher->search;
    struct selection failures =
        select_with(search->failing, search->failures, parent->facts, parent->fact_count);
    struct selection passes =
        select_with(search->passing, search->passes, parent->facts, parent->fact_count);
    for (size_t i = 0; i < searcher->candidate_count; i++) {
        const size_t number = searcher->candidates[i];
        struct hypothesis child = *parent;
        child.facts[child.fact_count++] = number;
        child.failure_count = count_cases_with(search->failing, &failures, number);
        /* Counting the passes is the costly part: skip it if even none would not be enough. */
        child.pass_count = 0;
        if (child.failure_count < (search->one_cause ? searcher->failure_count : 1) ||
            score(searcher, &child) <= score_to_beat(beam) || clashes(search, parent, number))
            continue;
        child.pass_count = count_cases_with(search->passing, &passes, number);
        child.score = score(searcher, &child);
        if (child.pass_count < parent->pass_count)
            offer(beam, &child);
    }
    selection_clear(&failures);
    selection_clear(&passes);
}

static size_t count_matching(const struct fact_table *table, const struct selection *from,
                             const struct hypothesis *hypothesis)
{
    struct selection matching = select_with(table, from, hypothesis->facts, hypothesis->fact_count);
    const size_t count = count_cases(table, &matching);
    selection_clear(&matching);
    return count;
}

size_t count_passes_with(const struct cause_search *search, const struct hypothesis *hypothesis)
{
    return count_matching(search->passing, search->passes, hypothesis);
}

/* A fact that was a good start may have been made needless by later ones, or be a detail. */
static struct hypothesis without_needless_facts(const struct searcher *searcher,
                                                struct hypothesis best)
{
    const struct cause_search *search = searcher->search;
    for (size_t i = best.fact_count; i-- > 0 && best.fact_count > 1;) {
        struct hypothesis shorter = best;
        shorter.facts[i] = shorter.facts[--shorter.fact_count];
        shorter.failure_count = count_matching(search->failing, search->failures, &shorter);
        shorter.pass_count = count_matching(search->passing, search->passes, &shorter);
        shorter.score = score(searcher, &shorter);
        const bool often_fails =
            (double)shorter.failure_count >= OFTEN_FAILS * (double)shorter.pass_count;
        if (shorter.score >= best.score * (often_fails ? 1 - DETAIL_SHARE : 1))
            best = shorter;
    }
    return best;
}

/* If one query is wrong in all the failures, the line says so even where that spares no pass. */
static struct hypothesis with_symptom(const struct searcher *searcher, struct hypothesis best)
{
    const struct cause_search *search = searcher->search;
    const fact *facts = search->index->facts.items;
    for (size_t i = 0; i < best.fact_count; i++)
        if (fact_names_symptom(facts[best.facts[i]]))
            return best;
    if (best.fact_count == MAX_CAUSE_FACTS)
        return best;
    struct selection failures =
        select_with(search->failing, search->failures, best.facts, best.fact_count);
    struct hypothesis named = best;
    int exactness = 0;
    for (size_t i = 0; i < searcher->candidate_count; i++) {
        const size_t number = searcher->candidates[i];
        if (fact_names_symptom(facts[number]) > exactness &&
            count_cases_with(search->failing, &failures, number) == best.failure_count) {
            exactness = fact_names_symptom(facts[number]);
            named.facts[best.fact_count] = number;
            named.fact_count = best.fact_count + 1;
        }
    }
    selection_clear(&failures);
    named.pass_count = count_matching(search->passing, search->passes, &named);
    return named;
}

static int compare_facts(const void *a, const void *b, void *facts)
{
    const fact first = ((const fact *)facts)[*(const size_t *)a];
    const fact second = ((const fact *)facts)[*(const size_t *)b];
    return (first > second) - (first < second);
}

/* In the facts' own order, so that how they were numbered breaks no tie. */
static void list_candidates(struct searcher *searcher)
{
    const struct cause_search *search = searcher->search;
    const struct fact_list *facts = &search->index->facts;
    searcher->candidates = allocate(facts->count, sizeof *searcher->candidates);
    for (size_t number = 0; number < facts->count; number++)
        if (count_cases_with(search->failing, search->failures, number) &&
            !fact_list_has(search->refuted, facts->items[number]))
            searcher->candidates[searcher->candidate_count++] = number;
    searcher->is_ordinary = allocate(facts->count, sizeof *searcher->is_ordinary);
    for (size_t i = 0; i < searcher->candidate_count; i++) {
        const size_t number = searcher->candidates[i];
        searcher->is_ordinary[number] =
            searcher->pass_count >= MANY_PASSES &&
            3 * count_cases_with(search->passing, search->passes, number) > searcher->pass_count;
    }
    qsort_r(searcher->candidates, searcher->candidate_count, sizeof *searcher->candidates,
            compare_facts, facts->items);
}

struct hypothesis search_cause(const struct cause_search *search)
{
    struct searcher searcher = {search, count_cases(search->failing, search->failures),
                                count_cases(search->passing, search->passes)};
    list_candidates(&searcher);
    struct hypothesis best = {.failure_count = searcher.failure_count,
                              .pass_count = searcher.pass_count};
    struct beam beam = {{best}, 1};
    for (int depth = 0; depth < MAX_CAUSE_FACTS && beam.count; depth++) {
        struct beam next = {0};
        for (size_t i = 0; i < beam.count; i++)
            if (beam.items[i].pass_count)
                offer_extensions(&searcher, &beam.items[i], &next);
        if (next.count && next.items[0].score > best.score)
            best = next.items[0];
        beam = next;
    }
    best = with_symptom(&searcher, without_needless_facts(&searcher, best));
    free(searcher.candidates);
    free(searcher.is_ordinary);
    return best;
}
