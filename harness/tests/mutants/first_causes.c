#include "harness/tests/mutants/first_causes.h"

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A mutant runs the cases in the sample's order until it has run and failed this many. So one that
 * seldom shows runs them all, and every mutant has a fair share of passes beside its failures. */
enum { FEWEST_CASES = 2000, ENOUGH_FAILURES = 40 };

/* The outcomes of one mutant, by their places in the sample. It owns them. */
struct record {
    struct finding {
        size_t place;
        struct case_outcome outcome;
    } * findings; /* of the cases that did not pass */
    size_t count, capacity;
    size_t run_count, failure_count;
};

static void note_outcome(struct record *record, struct case_outcome outcome)
{
    const size_t place = record->run_count++;
    if (outcome.standing == CASE_PASSED)
        return;
    record->findings =
        make_room(record->findings, record->count, &record->capacity, sizeof(struct finding));
    record->findings[record->count++] = (struct finding){place, outcome};
    record->failure_count += outcome.standing == CASE_FAILED;
}

static struct record *run_mutants(struct hunt *hunt)
{
    struct record *records = allocate(hunt->count, sizeof *records);
    for (size_t place = 0; place < hunt->sample.count; place++) {
        for (size_t i = 0; i < hunt->count; i++)
            hunt->wanted[i] = !hunt->armed[i].mutant->equivalent &&
                              (place < FEWEST_CASES || records[i].failure_count < ENOUGH_FAILURES);
        hunt_try_case(hunt, hunt->sample.indices[place]);
        for (size_t i = 0; i < hunt->count; i++)
            if (hunt->wanted[i])
                note_outcome(&records[i], hunt->outcomes[i]);
    }
    return records;
}

/* The mutant whose causes are being found. */
struct suspect {
    const struct hunt *hunt;
    const struct armed_mutant *armed;
    const struct case_outcome *outcomes;
};

static struct call_list *build_sampled(void *user, size_t place)
{
    const struct hunt *hunt = ((const struct suspect *)user)->hunt;
    return suite_build(hunt->suite, hunt->sample.indices[place]);
}

static enum variant_result try_variant(void *user, size_t place, const struct call_list *variant)
{
    const struct suspect *suspect = user;
    struct case_outcome outcome;
    try_mutants(suspect->armed, &(bool){true}, 1, variant, &outcome);
    if (outcome.standing == CASE_IGNORED)
        return VARIANT_UNTRIED;
    return outcome.symptom == suspect->outcomes[place].symptom ? VARIANT_FAILS_ALIKE
                                                               : VARIANT_DIFFERS;
}

static struct causes causes_of(struct case_study *study, struct suspect *suspect,
                               const struct record *record)
{
    const size_t case_count = suspect->hunt->sample.count;
    struct case_outcome *outcomes = allocate(case_count, sizeof *outcomes);
    for (size_t place = 0; place < case_count; place++)
        outcomes[place].standing = place < record->run_count ? CASE_PASSED : CASE_IGNORED;
    for (size_t i = 0; i < record->count; i++)
        outcomes[record->findings[i].place] = record->findings[i].outcome;
    suspect->outcomes = outcomes;
    const struct causes causes = causes_find(study, outcomes, try_variant);
    free(outcomes);
    return causes;
}

static bool names_any(const char *text, const char *words)
{
    char *pattern = format_string("*@(%s)*", words);
    const bool named = fnmatch(pattern, text, FNM_EXTMATCH) == 0;
    free(pattern);
    return named;
}

static bool names_enum(const char *text, GLenum value)
{
    const char *name = value ? ref_enum_name(value) : NULL;
    if (name && strncmp(name, "TEXTURE_", 8) == 0 && !ref_target_of(value))
        name += 8; /* as facts shorten it */
    return name && strstr(text, name);
}

/* Whether the calls that a fault strikes all have what a fact says, as TexSubImage3D has a target.
 */
static bool names_calls(const char *text, const struct armed_mutant *armed)
{
    static const struct {
        const char *fact, *calls;
    } implied[] = {{"target TEXTURE_1D", "1D"},
                   {"target TEXTURE_3D", "3D"},
                   {"TexSubImage", "TexSubImage"},
                   {"CopyTexImage", "CopyTexImage"},
                   {"CopyTexSubImage", "CopyTexSubImage"}};
    const char *calls = armed->mutant->when.calls;
    for (size_t i = 0; calls && i < COUNT_OF(implied); i++) {
        bool all = strcmp(text, implied[i].fact) == 0;
        for (enum ref_op op = 0; all && op < REF_OP_COUNT; op++)
            all = !armed->strikes[op] || strstr(ref_call_info(op)->name, implied[i].calls);
        if (all)
            return true;
    }
    return calls && strcmp(calls, "*") != 0 && names_any(text, calls);
}

/* Whether a fact is one of those without which the fault does not strike. */
static bool names_condition(const char *text, const struct condition *when)
{
    static const struct {
        unsigned circumstances;
        const char *words;
    } words[] = {
        {IF_NPOT, "no power of two"},
        {IF_OBLONG, "oblong"},
        {IF_THIN, "one texel across"},
        {IF_LARGE | IF_HUGE, "over 64 texels"},
        {IF_BORDER, "border = 1"},
        {IF_HIGHER_LEVEL, "a level above 0"},
        {IF_RESPECIFIED | IF_NEW_FORMAT, "re-specified"},
        {IF_INCOMPLETE, "incomplete"},
        {IF_DEFAULT_TEXTURE, "default texture"},
        {IF_GAP, "disabled unit below"},
        {IF_MATRIX, "a texture matrix"},
        {IF_COMPILING, "display list"},
        {IF_AFTER_DRAW | IF_MERGED, "a draw after the first"},
    };
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (when->circumstances & words[i].circumstances && strstr(text, words[i].words))
            return true;
    return names_enum(text, when->target) || names_enum(text, when->format) ||
           names_enum(text, when->state.variable.name) || (when->units && strstr(text, "unit "));
}

enum naming { MISSED, NAMED_AMONG_OTHERS, NAMED_ALONE };

/* The query that fails is no state, so it is never another one. */
static enum naming naming_of(const struct cause *cause, const struct armed_mutant *armed)
{
    const struct mutant *mutant = armed->mutant;
    bool named = false;
    bool alone = true;
    for (size_t i = 0; i < cause->fact_count; i++) {
        fact statement = cause->facts[i];
        char *text = facts_describe(&statement, 1);
        const bool is_bent = names_any(text, mutant->bends);
        named |= is_bent;
        alone &= is_bent || fact_names_symptom(statement) || names_condition(text, &mutant->when) ||
                 names_calls(text, armed);
        free(text);
    }
    return !named ? MISSED : alone ? NAMED_ALONE : NAMED_AMONG_OTHERS;
}

bool report_first_causes(struct hunt *hunt)
{
    static const char *const labels[] = {"MISSED", "among ", "alone "};
    struct record *records = run_mutants(hunt);
    struct suspect suspect = {hunt};
    struct case_study study = {hunt->sample.count, build_sampled, &suspect, .is_reused = true};
    size_t counts[COUNT_OF(labels)] = {0};
    for (size_t i = 0; i < hunt->count; i++) {
        suspect.armed = &hunt->armed[i];
        const struct mutant *mutant = suspect.armed->mutant;
        if (mutant->equivalent)
            continue;
        struct causes causes = causes_of(&study, &suspect, &records[i]);
        const enum naming naming =
            causes.count ? naming_of(&causes.items[0], suspect.armed) : MISSED;
        printf("%s %s: %s\n", labels[naming], hunt->entries[i].name,
               causes.count ? causes.items[0].line : "no case fails");
        counts[naming]++;
        causes_clear(&causes);
        free(records[i].findings);
    }
    case_study_clear(&study);
    free(records);
    const size_t named = counts[NAMED_ALONE] + counts[NAMED_AMONG_OTHERS];
    const size_t counted = named + counts[MISSED];
    printf("The first cause names the bent state for %zu of %zu mutants, and no other for %zu\n",
           named, counted, counts[NAMED_ALONE]);
    return 10 * named >= 9 * counted;
}
