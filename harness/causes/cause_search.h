/* Finds the few facts that best tell some failures from the cases that pass. */
#ifndef HARNESS_CAUSES_CAUSE_SEARCH_H
#define HARNESS_CAUSES_CAUSE_SEARCH_H

#include "harness/causes/fact_table.h"

enum { MAX_CAUSE_FACTS = 4 };

/* It borrows all of these. Both tables number their facts by `index`. */
struct cause_search {
    const struct fact_index *index;
    const struct fact_table *failing, *passing;
    const struct selection *failures, *passes;
    const struct fact_list *refuted; /* facts that it may not use */
    bool one_cause;                  /* the facts must hold for all the failures */
};

struct hypothesis {
    size_t facts[MAX_CAUSE_FACTS];    /* their numbers */
    size_t fact_count;                /* 0 if nothing tells the failures from the passes */
    size_t failure_count, pass_count; /* of the cases that have all the facts in one situation */
    double score;
};

struct hypothesis search_cause(const struct cause_search *search);

/* Of the passes, how many cases have all its facts in one situation. */
size_t count_passes_with(const struct cause_search *search, const struct hypothesis *hypothesis);

#endif
