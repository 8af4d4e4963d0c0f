#include "harness/causes/causes.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "harness/causes/presupposed.h"
#include "harness/causes/title.h"
#include "harness/causes/variants.h"

/* For failures of one kind. A driver with more bugs than this has them found in the next run. */
enum { MAX_SEARCHES = 40 };
/* Of variants on the driver, in all; and the searches that one cause gets after a refuted one. */
enum { MAX_TRIALS = 64, MAX_RETRIES = 3 };

struct failure {
    size_t complexity;
    bool assigned;
};

struct investigation {
    struct case_study *study;
    const struct case_outcome *outcomes;
    struct fact_table failing;
    struct failure *failures; /* as failing.cases */
    struct selection passes;
    struct causes causes;
    size_t cause_capacity;
    variant_test *try_variant; /* may be NULL */
    size_t trial_count;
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

/* One thread's share of the cases. */
struct reader {
    struct case_study *study;
    const struct case_outcome *outcomes;
    size_t first, step;
    struct fact_table table;
    pthread_t thread;
    bool has_thread;
};

static void *read_share(void *user)
{
    struct reader *reader = user;
    struct case_study *study = reader->study;
    for (size_t i = reader->first; i < study->count; i += reader->step) {
        const bool is_wanted = study->is_reused || reader->outcomes[i].standing == CASE_PASSED;
        struct call_list *list = is_wanted ? study->make(study->user, i) : NULL;
        if (list)
            fact_table_add(&reader->table, &study->index, study->is_reused, i, list, SIZE_MAX);
        call_list_destroy(list);
    }
    return NULL;
}

/* Unless the study is reused, only the cases that pass, and only the facts that some failure has.
 */
static void read_whole_cases(struct case_study *study, const struct case_outcome *outcomes)
{
    const size_t count = study->is_reused ? 1 : 1 + (size_t)study->helpers;
    struct reader *readers = allocate(count, sizeof *readers);
    for (size_t i = 0; i < count; i++) {
        readers[i] = (struct reader){study, outcomes, .first = i, .step = count};
        readers[i].has_thread =
            i > 0 && pthread_create(&readers[i].thread, NULL, read_share, &readers[i]) == 0;
    }
    for (struct reader *reader = readers; reader < readers + count; reader++) {
        if (reader->has_thread)
            pthread_join(reader->thread, NULL);
        else
            read_share(reader);
        fact_table_take(&study->whole_cases, &reader->table);
    }
    free(readers);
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

static bool is_same_text(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

/* Whether two failures may share a cause. Errors from two calls are two bugs. */
static bool is_same_kind(const struct case_outcome *a, const struct case_outcome *b)
{
    return a->standing == b->standing && a->symptom == b->symptom && a->quirks == b->quirks &&
           (a->symptom != SYMPTOM_UNDUE_ERROR || is_same_text(a->diagnosis, b->diagnosis));
}

static const struct case_outcome *outcome_at(const struct investigation *investigation,
                                             size_t place)
{
    return &investigation->outcomes[investigation->failing.cases[place].case_index];
}

/* The failures that have no cause yet, and are of the same kind as `model`. */
static struct selection select_open(const struct investigation *investigation,
                                    const struct case_outcome *model)
{
    const struct fact_table *table = &investigation->failing;
    struct selection open = select_none(table);
    for (size_t i = 0; i < table->case_count; i++)
        if (!investigation->failures[i].assigned &&
            is_same_kind(outcome_at(investigation, i), model))
            selection_add(&open, &table->cases[i]);
    return open;
}

/* The open failures that have a hypothesis's facts, by their places among all failures. */
struct members {
    size_t *places; /* owned */
    size_t count;
    const char *diagnosis; /* that most of them have, or NULL */
    size_t example;        /* a case's index */
};

/* Boyer and Moore's vote finds the majority, if there is one. */
static const char *usual_diagnosis(const struct investigation *investigation,
                                   const struct members *members)
{
    const char *leader = NULL;
    size_t lead = 0;
    for (size_t i = 0; i < members->count; i++) {
        const char *diagnosis = outcome_at(investigation, members->places[i])->diagnosis;
        leader = lead ? leader : diagnosis;
        lead = is_same_text(leader, diagnosis) ? lead + 1 : lead - 1;
    }
    size_t votes = 0;
    for (size_t i = 0; i < members->count; i++)
        votes += is_same_text(leader, outcome_at(investigation, members->places[i])->diagnosis);
    return 2 * votes > members->count ? leader : NULL;
}

static struct members find_members(const struct investigation *investigation,
                                   const struct selection *open,
                                   const struct hypothesis *hypothesis)
{
    const struct fact_table *table = &investigation->failing;
    struct selection matching = select_with(table, open, hypothesis->facts, hypothesis->fact_count);
    struct members members = {allocate(count_cases(table, &matching), sizeof *members.places)};
    size_t at = 0;
    for (size_t i = 0; i < table->case_count; i++) {
        const struct case_place *place = &table->cases[i];
        while (at < matching.count && matching.words[at].word < place->word)
            at++;
        if (at < matching.count && matching.words[at].word == place->word &&
            matching.words[at].bits & place->bits)
            members.places[members.count++] = i;
    }
    selection_clear(&matching);

    members.diagnosis = usual_diagnosis(investigation, &members);
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < members.count; i++) {
        const size_t place = members.places[i];
        if (investigation->failures[place].complexity < least &&
            (!members.diagnosis ||
             is_same_text(members.diagnosis, outcome_at(investigation, place)->diagnosis))) {
            least = investigation->failures[place].complexity;
            members.example = table->cases[place].case_index;
        }
    }
    return members;
}

static void list_facts(const struct investigation *investigation,
                       const struct hypothesis *hypothesis, fact facts[MAX_CAUSE_FACTS])
{
    for (size_t i = 0; i < hypothesis->fact_count; i++)
        facts[i] = investigation->study->index.facts.items[hypothesis->facts[i]];
}

/* The place of a fact without which the example fails all the same, or SIZE_MAX. */
static size_t find_idle_fact(struct investigation *investigation, const struct selection *open,
                             const struct hypothesis *hypothesis)
{
    if (!hypothesis->fact_count || investigation->trial_count >= MAX_TRIALS)
        return SIZE_MAX;
    const struct case_study *study = investigation->study;
    const struct members members = find_members(investigation, open, hypothesis);
    free(members.places);
    struct call_list *example = study->make(study->user, members.example);
    fact facts[MAX_CAUSE_FACTS];
    list_facts(investigation, hypothesis, facts);
    size_t idle = SIZE_MAX;
    for (size_t i = 0; i < hypothesis->fact_count && idle == SIZE_MAX; i++) {
        struct call_list *variants[MAX_VARIANTS];
        const size_t count = fact_names_symptom(facts[i])
                                 ? 0
                                 : vary_fact(example, facts, hypothesis->fact_count, i, variants);
        enum variant_result result = VARIANT_UNTRIED;
        for (size_t v = 0; v < count; v++) {
            if (result != VARIANT_DIFFERS) {
                const enum variant_result next =
                    investigation->try_variant(study->user, members.example, variants[v]);
                result = next == VARIANT_UNTRIED ? result : next;
                investigation->trial_count++;
            }
            call_list_destroy(variants[v]);
        }
        idle = result == VARIANT_FAILS_ALIKE ? i : idle;
    }
    call_list_destroy(example);
    return idle;
}

/* Searches again without each fact that the driver refutes; in the end it just drops them. */
static struct hypothesis search_checked(struct investigation *investigation,
                                        struct cause_search search)
{
    struct fact_list refuted = {0};
    search.refuted = &refuted;
    struct hypothesis best = search_cause(&search);
    for (size_t idle; (idle = find_idle_fact(investigation, search.failures, &best)) != SIZE_MAX;) {
        fact_list_add(&refuted, investigation->study->index.facts.items[best.facts[idle]]);
        best.facts[idle] = best.facts[--best.fact_count];
        best.pass_count = count_passes_with(&search, &best);
        if (refuted.count <= MAX_RETRIES)
            best = search_cause(&search);
    }
    fact_list_clear(&refuted);
    return best;
}

static void add_cause(struct investigation *investigation, const struct case_outcome *model,
                      const struct selection *open, const struct hypothesis *hypothesis)
{
    const struct members members = find_members(investigation, open, hypothesis);
    struct cause cause = {
        .fact_count = hypothesis->fact_count,
        .symptom = model->symptom,
        .quirks = model->quirks,
        .members = members.places,
        .member_count = members.count,
        .passing_count = hypothesis->fact_count ? hypothesis->pass_count : 0,
        .simplest = members.example,
    };
    for (size_t i = 0; i < members.count; i++) {
        investigation->failures[members.places[i]].assigned = true;
        cause.members[i] = investigation->failing.cases[members.places[i]].case_index;
    }
    list_facts(investigation, hypothesis, cause.facts);
    cause.fact_count = drop_presupposed_facts(cause.facts, cause.fact_count);
    cause.state = cause_title(&cause, members.diagnosis);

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

/* Failures of one kind, and how many causes they have been given. */
struct kind {
    const struct case_outcome *model;
    size_t open_count;
    int searches;
};

/* Wrong images are held against draws alone: a case that sets some state only to ask for it again
 * has not shown that drawing with it works. */
static struct selection comparable_passes(const struct investigation *investigation,
                                          const struct selection *open)
{
    const struct fact_list *facts = &investigation->study->index.facts;
    size_t image = 0;
    while (image < facts->count && facts->items[image] != make_fact(FACT_TRAIT, TRAIT_IMAGE, 0, 0))
        image++;
    struct selection draws = select_with(&investigation->failing, open, &image, 1);
    const bool all_draw = draws.count == open->count &&
                          memcmp(draws.words, open->words, open->count * sizeof *open->words) == 0;
    selection_clear(&draws);
    return select_with(&investigation->study->whole_cases, &investigation->passes, &image,
                       all_draw);
}

static void explain_some(struct investigation *investigation, struct kind *kind)
{
    struct selection open = select_open(investigation, kind->model);
    struct selection passes = comparable_passes(investigation, &open);
    const struct cause_search search = {.index = &investigation->study->index,
                                        .failing = &investigation->failing,
                                        .passing = &investigation->study->whole_cases,
                                        .failures = &open,
                                        .passes = &passes,
                                        .refuted = &(struct fact_list){0},
                                        .one_cause = kind->model->quirks != 0};
    /* Each trial of a hang would take a whole timeout. */
    const bool checks = investigation->try_variant && kind->model->symptom != SYMPTOM_HANG;
    struct hypothesis hypothesis = {0};
    if (kind->searches++ < MAX_SEARCHES)
        hypothesis = checks ? search_checked(investigation, search) : search_cause(&search);
    /* Beside a quirk's own words, facts that mostly pass would only mislead. */
    if (kind->model->quirks && hypothesis.pass_count > hypothesis.failure_count)
        hypothesis = (struct hypothesis){0};
    add_cause(investigation, kind->model, &open, &hypothesis);
    kind->open_count -= investigation->causes.items[investigation->causes.count - 1].member_count;
    selection_clear(&passes);
    selection_clear(&open);
}

/* Always the kind with the most left, so that the trials go to the largest causes. */
static void explain_all(struct investigation *investigation)
{
    struct kind *kinds = allocate(investigation->failing.case_count + 1, sizeof *kinds);
    for (size_t i = 0; i < investigation->failing.case_count; i++) {
        struct kind *kind = kinds;
        while (kind->model && !is_same_kind(kind->model, outcome_at(investigation, i)))
            kind++;
        kind->model = outcome_at(investigation, i);
        kind->open_count++;
    }
    for (;;) {
        struct kind *largest = kinds;
        for (struct kind *kind = kinds; kind->model; kind++)
            largest = kind->open_count > largest->open_count ? kind : largest;
        if (!largest->model || !largest->open_count)
            break;
        explain_some(investigation, largest);
    }
    free(kinds);
}

static int compare_causes(const void *a, const void *b)
{
    const struct cause *first = a;
    const struct cause *second = b;
    if (first->member_count != second->member_count)
        return first->member_count > second->member_count ? -1 : 1;
    return (first->simplest > second->simplest) - (first->simplest < second->simplest);
}

static void put_first(struct causes *causes, enum symptom symptom)
{
    size_t at = 0;
    while (at < causes->count && causes->items[at].symptom != symptom)
        at++;
    if (at == causes->count)
        return;
    const struct cause cause = causes->items[at];
    memmove(causes->items + 1, causes->items, at * sizeof cause);
    causes->items[0] = cause;
}

struct causes causes_find(struct case_study *study, const struct case_outcome *outcomes,
                          variant_test *try_variant)
{
    struct investigation investigation = {study, outcomes, .try_variant = try_variant};
    read_failures(&investigation);
    if (investigation.failures && !study->whole_cases.case_count)
        read_whole_cases(study, outcomes);
    investigation.passes = select_passes(&investigation);
    if (investigation.failures)
        explain_all(&investigation);
    if (investigation.causes.items) {
        qsort(investigation.causes.items, investigation.causes.count, sizeof(struct cause),
              compare_causes);
        put_first(&investigation.causes, SYMPTOM_HANG);
        put_first(&investigation.causes, SYMPTOM_CRASH);
    }
    selection_clear(&investigation.passes);
    free(investigation.failures);
    fact_table_clear(&investigation.failing);
    return investigation.causes;
}

void case_study_clear(struct case_study *study)
{
    fact_table_clear(&study->whole_cases);
    fact_index_clear(&study->index);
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
