/* Covering arrays: few rows in which every value of each factor meets every value of each other.
 *
 *     const int sizes[] = {COUNT_OF(targets), COUNT_OF(filters), COUNT_OF(wraps)};
 *     for (struct covering pairs = COVER_PAIRS(sizes, NULL); covering_next(&pairs);)
 *         add(targets[pairs.row[0]], filters[pairs.row[1]], wraps[pairs.row[2]]);
 *
 * Case names come from the rows, so the rows for given sizes must never change. */
#ifndef CASES_KIT_COVERING_H
#define CASES_KIT_COVERING_H

#include "cases/support/random.h"
#include "cases/support/support.h"

enum { COVERING_MAX_FACTORS = 32, COVERING_UNSET = -1 };

/* Whether the values may stand together. Factors that have no value yet are COVERING_UNSET. A pair
 * is left out if the row that starts from it cannot be finished. */
typedef bool covering_rule(const int *row);

struct covering {
    int row[COVERING_MAX_FACTORS]; /* behind the factors, the caller may leave notes for its rule */
    /* The rest is private. Values are numbered through all factors, from first[factor]. */
    int factor_count, first[COVERING_MAX_FACTORS + 1];
    covering_rule *allowed;
    bool *covered; /* for each two values */
    int cursor;    /* into `covered`; all pairs before it are done */
    struct random random;
};

/* At least two factors. `allowed` may be NULL. */
struct covering covering_start(const int *sizes, int factor_count, covering_rule *allowed);
#define COVER_PAIRS(sizes, allowed) covering_start(sizes, (int)COUNT_OF(sizes), allowed)

/* Fills in the next row. After the last it frees the covering's memory and is false. */
bool covering_next(struct covering *covering);

#endif
