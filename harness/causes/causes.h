/* Causes: failures grouped by the smallest set of state that they share and passing cases lack. */
#ifndef HARNESS_CAUSES_CAUSES_H
#define HARNESS_CAUSES_CAUSES_H

#include "cases/call_list.h"
#include "harness/causes/cause_search.h"
#include "harness/quirks/quirks.h"
#include "harness/verdict/symptom.h"

enum case_standing {
    CASE_IGNORED, /* skipped, flaky or not run: it says nothing either way */
    CASE_PASSED,
    CASE_FAILED,
    CASE_CRASHED, /* or hung; never in one cause with a wrong result */
};

struct case_outcome {
    enum case_standing standing;
    /* Of the check that failed or the call that crashed, in the list as it is built. The list's
     * count stands for the last GetError, and SIZE_MAX for not known. */
    size_t call_index;
    quirk_set quirks; /* that explain it; failures with the same ones and symptom are one cause */
    enum symptom symptom;
    const char *diagnosis; /* borrowed; may be NULL */
};

/* Builds the case with this index, for the callee to destroy. NULL leaves the case out. */
typedef struct call_list *case_maker(void *user, size_t index);

enum variant_result {
    VARIANT_UNTRIED,     /* the driver lacks what it needs */
    VARIANT_FAILS_ALIKE, /* with the same symptom */
    VARIANT_DIFFERS,
};

/* Tries a changed copy of the failure with this index on the driver. */
typedef enum variant_result variant_test(void *user, size_t index, const struct call_list *variant);

struct cause {
    char *state; /* its title: "WRAP_S = CLAMP with min LINEAR (only alpha is wrong)" */
    char *line;  /* the state, then ": 96 of 96 fail" */
    fact facts[MAX_CAUSE_FACTS];
    size_t fact_count;
    enum symptom symptom;
    quirk_set quirks;
    size_t *members; /* the failures' indices, rising; each failure is in one cause */
    size_t member_count;
    size_t passing_count; /* cases that have this state and pass */
    size_t simplest; /* the index of the member that shows it with the least else, and as most do */
};

/* In the order in which to fix them: a crash, a hang, then by size. It owns all that it points to.
 */
struct causes {
    struct cause *items;
    size_t count;
};

/* The cases that are looked into. It borrows `user`. */
struct case_study {
    size_t count;
    case_maker *make;
    void *user;
    bool is_reused; /* for many drivers: it reads every case once, and gives the same causes */
    int helpers;    /* further threads that may call `make`, unless it is reused */
    /* The rest starts zeroed, and is the study's own. */
    struct fact_index index;
    struct fact_table whole_cases; /* at least of those that pass */
};

/* Builds no case if none failed. Facts are checked with `try_variant`, a bounded number of times,
 * unless that is NULL. The result depends on nothing but the cases and the arguments. */
struct causes causes_find(struct case_study *study, const struct case_outcome *outcomes,
                          variant_test *try_variant);

void case_study_clear(struct case_study *study);
void causes_clear(struct causes *causes);

#endif
