#include "harness/ladder/first_fix.h"

#include <string.h>

#include "harness/causes/situations.h"
#include "harness/ladder/rungs.h"

static char *describe_problem(const struct rung *rung, const struct result *result)
{
    for (size_t i = 0; i < COUNT_OF(rung->readings); i++)
        if (rung->readings[i].problem && rung->readings[i].symptom == result->symptom)
            return format_string("%s", rung->readings[i].problem);
    /* These say nothing of what the rung is about. */
    if (result->symptom == SYMPTOM_CRASH || result->symptom == SYMPTOM_HANG)
        return format_string("the driver %s in %s",
                             result->symptom == SYMPTOM_CRASH ? "crashes" : "hangs", rung->name);
    if (result->symptom == SYMPTOM_UNDUE_ERROR && result->diagnosis)
        return format_string("%s, though the call is legal", result->diagnosis);
    return result->diagnosis ? format_string("%s: %s", rung->problem, result->diagnosis)
                             : format_string("%s", rung->problem);
}

static bool is_wrong_image(enum symptom symptom)
{
    return symptom >= SYMPTOM_NOTHING_DRAWN && symptom <= SYMPTOM_WRONG_PIXELS;
}

/* One fault shows in many ways in an image: what is flipped here may be out of sight there. */
static bool fails_alike(const struct result *result, const struct result *rung)
{
    if (result->quirk && strcmp(result->quirk, or_empty(rung->quirk)) != 0)
        return false;
    if (is_wrong_image(rung->symptom))
        return is_wrong_image(result->symptom);
    return result->symptom == rung->symptom &&
           (rung->symptom != SYMPTOM_UNDUE_ERROR ||
            strcmp(or_empty(result->diagnosis), or_empty(rung->diagnosis)) == 0);
}

static bool has_fact(const struct fact_list *facts, enum fact_kind kind, unsigned subject,
                     GLuint value)
{
    for (size_t i = 0; i < facts->count; i++)
        if (facts->items[i] == make_fact(kind, subject, 0, value))
            return true;
    return false;
}

struct dependence {
    const struct rung *rung;
    bool found;
};

static void look_for_dependence(void *user, const struct fact_list *facts)
{
    struct dependence *dependence = user;
    const struct rung *rung = dependence->rung;
    const bool draws = has_fact(facts, FACT_TRAIT, TRAIT_IMAGE, 0);
    const bool textured = draws && !has_fact(facts, FACT_TRAIT, TRAIT_NO_TEXTURE, 0);
    dependence->found |= (rung->dependants != DRAWING_CASES || draws) &&
                         (rung->dependants != TEXTURED_CASES || textured) &&
                         (!rung->with.given ||
                          has_fact(facts, rung->with.kind, rung->with.subject, rung->with.value));
}

/* Takes the list over. It may be NULL. */
static bool depends_on(const struct rung *rung, const struct result *result, struct call_list *list)
{
    struct dependence dependence = {rung};
    if (list &&
        (rung->dependants != CASES_WRONG_IN_ALPHA || result->symptom == SYMPTOM_WRONG_ALPHA))
        visit_situations(list, result->call_index <= list->count ? result->call_index : SIZE_MAX,
                         look_for_dependence, &dependence);
    call_list_destroy(list);
    return dependence.found;
}

/* NULL if none did. */
static const struct rung *lowest_failed_rung(const struct run *run)
{
    size_t count;
    const struct rung *rungs = ladder_rungs(&count);
    for (const struct rung *rung = rungs; rung < rungs + count; rung++) {
        const struct result *result = run_find(run, rung->name);
        if (result && status_is_fault(result->status))
            return rung;
    }
    return NULL;
}

bool find_first_fix(struct run *run, case_maker *make, void *user, struct run_cause *cause)
{
    const struct rung *rung = lowest_failed_rung(run);
    if (!rung)
        return false;
    const struct result *own = run_find(run, rung->name);
    *cause = (struct run_cause){
        .description = describe_problem(rung, own),
        .simplest_case = format_string("%s", rung->name),
        .quirk = own->quirk ? format_string("%s", own->quirk) : NULL,
        .symptom = own->symptom,
        .fix_first = true,
        .advice = format_string("%s", rung->advice),
    };
    for (size_t i = 0; i < run->result_count; i++) {
        struct result *result = &run->results[i];
        if (result == own || (status_is_fault(result->status) && fails_alike(result, own) &&
                              depends_on(rung, result, make(user, i)))) {
            result->cause = 0;
            cause->failing++;
        }
    }
    cause->total = cause->failing;
    return true;
}
