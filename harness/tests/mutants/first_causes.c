#include "harness/tests/mutants/first_causes.h"

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>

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

static struct call_list *build_sampled(void *user, size_t place)
{
    const struct hunt *hunt = user;
    return suite_build(hunt->suite, hunt->sample.indices[place]);
}

static struct causes causes_of(struct case_study *study, size_t case_count,
                               const struct record *record)
{
    struct case_outcome *outcomes = allocate(case_count, sizeof *outcomes);
    for (size_t place = 0; place < case_count; place++)
        outcomes[place].standing = place < record->run_count ? CASE_PASSED : CASE_IGNORED;
    for (size_t i = 0; i < record->count; i++)
        outcomes[record->findings[i].place] = record->findings[i].outcome;
    const struct causes causes = causes_find_in_study(study, outcomes);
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

bool report_first_causes(struct hunt *hunt)
{
    struct record *records = run_mutants(hunt);
    struct case_study *study = case_study_create(hunt->sample.count, build_sampled, hunt);
    size_t counted = 0;
    size_t named = 0;
    for (size_t i = 0; i < hunt->count; i++) {
        const struct mutant *mutant = hunt->armed[i].mutant;
        if (mutant->equivalent)
            continue;
        struct causes causes = causes_of(study, hunt->sample.count, &records[i]);
        const bool hit = causes.count && names_any(causes.items[0].state, mutant->bends);
        printf("%s %s: %s\n", hit ? "named " : "MISSED", hunt->entries[i].name,
               causes.count ? causes.items[0].line : "no case fails");
        counted++;
        named += hit;
        causes_clear(&causes);
        free(records[i].findings);
    }
    case_study_destroy(study);
    free(records);
    printf("The first cause names the bent state for %zu of %zu mutants\n", named, counted);
    return 10 * named >= 9 * counted;
}
