/* Greedy: each row starts from the first pair still missing, and each further factor takes the
 * value that adds the most new pairs. */
#include "cases/kit/covering.h"

#include <assert.h>
#include <stdlib.h>

static int value_count(const struct covering *covering)
{
    return covering->first[covering->factor_count];
}

struct covering covering_start(const int *sizes, int factor_count, covering_rule *allowed)
{
    assert(factor_count >= 2 && factor_count <= COVERING_MAX_FACTORS);
    struct covering covering = {.factor_count = factor_count, .allowed = allowed};
    for (int factor = 0; factor < factor_count; factor++)
        covering.first[factor + 1] = covering.first[factor] + sizes[factor];
    const size_t values = (size_t)value_count(&covering);
    covering.covered = allocate(values * values, sizeof *covering.covered);
    return covering;
}

static int factor_of(const struct covering *covering, int value)
{
    int factor = 0;
    while (covering->first[factor + 1] <= value)
        factor++;
    return factor;
}

static bool *covered_flag(const struct covering *covering, int a, int b)
{
    const int row = covering->first[a] + covering->row[a];
    return &covering->covered[row * value_count(covering) + covering->first[b] + covering->row[b]];
}

static bool is_allowed(const struct covering *covering)
{
    return !covering->allowed || covering->allowed(covering->row);
}

static int new_pairs(const struct covering *covering, int factor)
{
    int count = 0;
    for (int other = 0; other < covering->factor_count; other++)
        if (other != factor && covering->row[other] != COVERING_UNSET)
            count += !*covered_flag(covering, factor, other);
    return count;
}

static bool choose_value(struct covering *covering, int factor)
{
    const int size = covering->first[factor + 1] - covering->first[factor];
    const int start = random_below(&covering->random, size); /* spreads the ties */
    int best = COVERING_UNSET;
    int best_gain = -1;
    for (int i = 0; i < size; i++) {
        covering->row[factor] = (start + i) % size;
        const int gain = new_pairs(covering, factor);
        if (gain > best_gain && is_allowed(covering)) {
            best = covering->row[factor];
            best_gain = gain;
        }
    }
    covering->row[factor] = best;
    return best != COVERING_UNSET;
}

static bool build_row(struct covering *covering, int first_value, int second_value)
{
    const int a = factor_of(covering, first_value);
    const int b = factor_of(covering, second_value);
    if (a >= b)
        return false;
    for (int factor = 0; factor < covering->factor_count; factor++)
        covering->row[factor] = COVERING_UNSET;
    covering->row[a] = first_value - covering->first[a];
    covering->row[b] = second_value - covering->first[b];
    if (!is_allowed(covering))
        return false;
    for (int factor = 0; factor < covering->factor_count; factor++)
        if (covering->row[factor] == COVERING_UNSET && !choose_value(covering, factor))
            return false;
    return true;
}

bool covering_next(struct covering *covering)
{
    const int values = value_count(covering);
    for (; covering->cursor < values * values; covering->cursor++) {
        if (covering->covered[covering->cursor] ||
            !build_row(covering, covering->cursor / values, covering->cursor % values))
            continue;
        for (int a = 0; a < covering->factor_count; a++)
            for (int b = 0; b < covering->factor_count; b++)
                *covered_flag(covering, a, b) = true;
        return true;
    }
    free(covering->covered);
    covering->covered = NULL;
    return false;
}
