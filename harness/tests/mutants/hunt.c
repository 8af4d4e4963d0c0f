#include "harness/tests/mutants/hunt.h"

#include <fnmatch.h>
#include <stdlib.h>

#include "harness/tests/mutants/faults.h"

static void enlist(struct hunt *hunt, const struct mutant_set *set, const char *pattern)
{
    for (size_t i = 0; i < set->count; i++) {
        char *name = format_string("%s.%s", set->name, set->mutants[i].name);
        if (fnmatch(pattern, name, FNM_EXTMATCH) != 0) {
            free(name);
            continue;
        }
        hunt->entries[hunt->count] = (struct entry){name};
        hunt->armed[hunt->count++] = mutant_arm(&set->mutants[i]);
    }
}

struct hunt hunt_start(const struct mutant_set *const *sets, size_t set_count, const char *pattern)
{
    size_t most = 0;
    for (size_t i = 0; i < set_count; i++)
        most += sets[i]->count;
    struct hunt hunt = {
        .suite = suite_generate(),
        .entries = allocate(most, sizeof *hunt.entries),
        .armed = allocate(most, sizeof *hunt.armed),
        .wanted = allocate(most, sizeof *hunt.wanted),
        .outcomes = allocate(most, sizeof *hunt.outcomes),
    };
    for (size_t i = 0; i < set_count; i++)
        enlist(&hunt, sets[i], pattern);
    return hunt;
}

void hunt_try_case(struct hunt *hunt, size_t index)
{
    struct call_list *list = suite_build(hunt->suite, index);
    try_mutants(hunt->armed, hunt->wanted, hunt->count, list, hunt->outcomes);
    for (size_t i = 0; i < hunt->count; i++)
        if (hunt->outcomes[i].standing == CASE_FAILED && !hunt->entries[i].caught_by &&
            (!hunt->host || host_driver_catches(hunt->host, &hunt->armed[i], list)))
            hunt->entries[i].caught_by = suite_name(hunt->suite, index);
    call_list_destroy(list);
}

void hunt_clear(struct hunt *hunt)
{
    for (size_t i = 0; i < hunt->count; i++)
        free(hunt->entries[i].name);
    free(hunt->entries);
    free(hunt->armed);
    free(hunt->wanted);
    free(hunt->outcomes);
    free(hunt->sample.indices);
    suite_destroy(hunt->suite);
}

struct hunt hunt_start_in_all_sets(const char *pattern)
{
    static const struct mutant_set *const sets[] = {
        &field_mutants,  &state_mutants,  &call_mutants,   &round1_mutants,
        &round2_mutants, &round3_mutants, &round4_mutants, &round5_mutants,
        &round6_mutants, &round7_mutants, &round8_mutants};
    return hunt_start(sets, COUNT_OF(sets), pattern);
}
