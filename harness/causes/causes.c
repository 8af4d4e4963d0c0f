#include "harness/causes/causes.h"

#include <stdlib.h>

#include "harness/causes/cause_search.h"

/* For failures of one kind. A driver with more bugs than this has them found in the next run. */
enum { MAX_SEARCHES = 40 };

struct failure {
    size_t complexity;
    bool assigned;
};

struct case_study {
    size_t count;
    case_maker *make;
    void *user;
    struct fact_index index;
    struct fact_table whole_cases; /* at least of those that pass */
    bool has_read_all;             /* if not, it serves one set of outcomes only */
};

struct investigation {
    struct case_study *study;
    const struct case_outcome *outcomes;
    struct fact_table failing;
    struct failure *failures; /* as failing.cases */
    struct selection passes;
    struct causes causes;
    size_t cause_capacity;
};

static bool is_failure(const struct case_outcome *outcome)
{
    return outcome->standing == CASE_FAILED || outcome->standing == CASE_CRASHED;
}

static void read_failures(struct investigation *investigation)
{
    struct case_study *study = investigation->study;
    size_t capacity = 0;
    for (size_t i = 0; i < study->count; i++) {
        const struct case_outcome *outcome = &investigation->outcomes[i];
        struct call_list *list = is_failure(outcome) ? study->make(study->user, i) : NULL;
        if (!list)
            continue;
        const size_t place = investigation->failing.case_count;
        const size_t failing_index =
            outcome->call_index <= list->count ? outcome->call_index : SIZE_MAX;
        const size_t fact_count =
            fact_table_add(&investigation->failing, &study->index, true, i, list, failing_index);
        investigation->failures =
            make_room(investigation->failures, place, &capacity, sizeof(struct failure));
        /* Other state distracts a reader more than further vertices do. */
        investigation->failures[place] = (struct failure){8 * fact_count + list->count};
        call_list_destroy(list);
    }
}

/* With outcomes, only the cases that pass, and only the facts that some failure has. */
static void read_whole_cases(struct case_study *study, const struct case_outcome *outcomes)
{
    for (size_t i = 0; i < study->count; i++) {
        struct call_list *list =
            !outcomes || outcomes[i].standing == CASE_PASSED ? study->make(study->user, i) : NULL;
        if (list)
            fact_table_add(&study->whole_cases, &study->index, !outcomes, i, list, SIZE_MAX);
        call_list_destroy(list);
    }
}

static struct selection select_passes(const struct investigation *investigation)
{
    const struct fact_table *table = &investigation->study->whole_cases;
    struct selection passes = select_none(table);
    for (const struct case_place *place = table->cases; place < table->cases + table->case_count;
         place++)
        if (investigation->outcomes[place->case_index].standing == CASE_PASSED)
            selection_add(&passes, place);
    return passes;
}

/* The failures that have no cause yet, and are of the same kind as `model`. */
static struct selection select_open(const struct investigation *investigation,
                                    const struct case_outcome *model)
{
    const struct fact_table *table = &investigation->failing;
    struct selection open = select_none(table);
    for (size_t i = 0; i < table->case_count; i++) {
        const struct case_outcome *outcome = &investigation->outcomes[table->cases[i].case_index];
        if (!investigation->failures[i].assigned && outcome->standing == model->standing &&
            outcome->quirks == model->quirks)
            selection_add(&open, &table->cases[i]);
    }
    return open;
}

static void take_members(struct investigation *investigation, const struct selection *matching,
                         struct cause *cause)
{
    const struct fact_table *table = &investigation->failing;
    cause->members = allocate(count_cases(table, matching), sizeof *cause->members);
    size_t least = SIZE_MAX;
    size_t at = 0;
    for (size_t i = 0; i < table->case_count; i++) {
        const struct case_place *place = &table->cases[i];
        while (at < matching->count && matching->words[at].word < place->word)
            at++;
        if (at == matching->count || matching->words[at].word != place->word ||
            !(matching->words[at].bits & place->bits))
            continue;
        investigation->failures[i].assigned = true;
        cause->members[cause->member_count++] = place->case_index;
        if (investigation->failures[i].complexity < least) {
            least = investigation->failures[i].complexity;
            cause->simplest = place->case_index;
        }
    }
}

static char *describe_state(const struct investigation *investigation, quirk_set quirks,
                            const struct hypothesis *hypothesis)
{
    if (!quirks && !hypothesis->fact_count)
        return format_string("%s", investigation->passes.count ? "no shared state found"
                                                               : "any state (no case passes)");
    fact statements[MAX_CAUSE_FACTS];
    for (size_t i = 0; i < hypothesis->fact_count; i++)
        statements[i] = investigation->study->index.facts.items[hypothesis->facts[i]];
    char *facts = facts_describe(statements, hypothesis->fact_count);
    if (!quirks)
        return facts;

    /* A quirk says what is wrong even where the passing cases are too few to tell. */
    char names[QUIRK_NAMES_SIZE];
    quirks_format(quirks, names);
    const char *what =
        quirks & (quirks - 1) ? names : quirk_description((size_t)__builtin_ctzll(quirks));
    char *state = *facts ? format_string("%s (%s)", what, facts) : format_string("%s", what);
    free(facts);
    return state;
}

static void add_cause(struct investigation *investigation, const struct case_outcome *model,
                      const struct selection *open, const struct hypothesis *hypothesis)
{
    struct cause cause = {
        .state = describe_state(investigation, model->quirks, hypothesis),
        .quirks = model->quirks,
        .passing_count = hypothesis->fact_count ? hypothesis->pass_count : 0,
    };
    struct selection matching =
        select_with(&investigation->failing, open, hypothesis->facts, hypothesis->fact_count);
    take_members(investigation, &matching, &cause);
    selection_clear(&matching);

    const char *verb = model->standing == CASE_CRASHED ? "crash or hang" : "fail";
    cause.line = hypothesis->fact_count
                     ? format_string("%s: %zu of %zu %s", cause.state, cause.member_count,
                                     cause.member_count + cause.passing_count, verb)
                     : format_string("%s: %zu %s", cause.state, cause.member_count, verb);
    struct causes *causes = &investigation->causes;
    causes->items =
        make_room(causes->items, causes->count, &investigation->cause_capacity, sizeof cause);
    causes->items[causes->count++] = cause;
}

static void explain_kind(struct investigation *investigation, const struct case_outcome *model)
{
    struct selection open = select_open(investigation, model);
    const struct cause_search search = {&investigation->study->index,
                                        &investigation->failing,
                                        &investigation->study->whole_cases,
                                        &open,
                                        &investigation->passes,
                                        .one_cause = model->quirks != 0};
    for (int round = 0; open.count; round++) {
        const struct hypothesis hypothesis =
            round < MAX_SEARCHES ? search_cause(&search) : (struct hypothesis){0};
        add_cause(investigation, model, &open, &hypothesis);
        selection_clear(&open);
        open = select_open(investigation, model);
    }
    selection_clear(&open);
}

static int compare_causes(const void *a, const void *b)
{
    const struct cause *first = a;
    const struct cause *second = b;
    if (first->member_count != second->member_count)
        return first->member_count > second->member_count ? -1 : 1;
    return (first->simplest > second->simplest) - (first->simplest < second->simplest);
}

struct causes causes_find_in_study(struct case_study *study, const struct case_outcome *outcomes)
{
    struct investigation investigation = {study, outcomes};
    read_failures(&investigation);
    if (investigation.failures && !study->has_read_all)
        read_whole_cases(study, outcomes);
    const struct fact_table *failing = &investigation.failing;
    investigation.passes = select_passes(&investigation);
    for (size_t i = 0; i < failing->case_count && investigation.failures; i++)
        if (!investigation.failures[i].assigned)
            explain_kind(&investigation, &investigation.outcomes[failing->cases[i].case_index]);
    if (investigation.causes.items)
        qsort(investigation.causes.items, investigation.causes.count, sizeof(struct cause),
              compare_causes);
    selection_clear(&investigation.passes);
    free(investigation.failures);
    fact_table_clear(&investigation.failing);
    return investigation.causes;
}

static void clear_study(struct case_study *study)
{
    fact_table_clear(&study->whole_cases);
    fact_index_clear(&study->index);
}

struct causes causes_find(const struct case_outcome *outcomes, size_t count, case_maker *make,
                          void *user)
{
    struct case_study study = {count, make, user};
    const struct causes causes = causes_find_in_study(&study, outcomes);
    clear_study(&study);
    return causes;
}

struct case_study *case_study_create(size_t count, case_maker *make, void *user)
{
    struct case_study *study = allocate(1, sizeof *study);
    *study = (struct case_study){count, make, user, .has_read_all = true};
    read_whole_cases(study, NULL);
    return study;
}

void case_study_destroy(struct case_study *study)
{
    clear_study(study);
    free(study);
}

void causes_clear(struct causes *causes)
{
    for (size_t i = 0; i < causes->count; i++) {
        free(causes->items[i].state);
        free(causes->items[i].line);
        free(causes->items[i].members);
    }
    free(causes->items);
    *causes = (struct causes){0};
}
