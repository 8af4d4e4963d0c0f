#include "harness/tests/quick/choice.h"

#include <math.h>
#include <stdlib.h>

/* How steeply a resource gets dearer as it is used up, so that all run out together. */
static const double SCARCITY = 30;

/* So often, this share of the cases taken is thought over. */
enum { REVIEWS = 3 };
static const double WEAK_SHARE = 0.3;

enum { SHADER_SLOTS = 1 << 24 };

struct candidate {
    struct shader *shaders;
    size_t shader_count;
    struct time chores;
    bool taken, is_needed;
    double most_gain; /* as last worked out; it falls as others are taken */
};

struct choice {
    struct candidate *candidates;
    size_t count;
    struct outlay budget, spent;
    struct outlay prices; /* of one case and of one millisecond */
    struct worths *worths;
    uint16_t *users; /* of each shader among the cases taken, by its key */
};

static void set_prices(struct choice *choice)
{
    const struct outlay *budget = &choice->budget, *spent = &choice->spent;
    const double cases = exp(SCARCITY * spent->cases / budget->cases);
    const double cold = exp(SCARCITY * spent->time.cold / budget->time.cold);
    const double warm = exp(SCARCITY * spent->time.warm / budget->time.warm);
    const double sum = cases + cold + warm;
    choice->prices =
        (struct outlay){cases / sum / budget->cases,
                        {cold / sum / budget->time.cold, warm / sum / budget->time.warm}};
}

struct choice *choice_create(struct worths *worths, size_t case_count, struct outlay budget)
{
    struct choice *choice = allocate(1, sizeof *choice);
    *choice =
        (struct choice){allocate(case_count, sizeof *choice->candidates), case_count, budget,
                        .worths = worths, .users = allocate(SHADER_SLOTS, sizeof *choice->users)};
    return choice;
}

void choice_destroy(struct choice *choice)
{
    for (size_t i = 0; i < choice->count; i++)
        free(choice->candidates[i].shaders);
    free(choice->candidates);
    free(choice->users);
    free(choice);
}

void choice_offer(struct choice *choice, size_t index, struct work work)
{
    choice->candidates[index] = (struct candidate){
        .shaders = work.shaders,
        .shader_count = work.shader_count,
        .chores = time_of_chores(&work),
    };
}

static struct outlay outlay_of(const struct choice *choice, size_t index)
{
    const struct candidate *candidate = &choice->candidates[index];
    struct outlay outlay = {1, candidate->chores};
    for (size_t i = 0; i < candidate->shader_count; i++) {
        if (choice->users[candidate->shaders[i].key % SHADER_SLOTS])
            continue;
        const struct time time = time_of_shader(candidate->shaders[i].kind);
        outlay.time.cold += time.cold;
        outlay.time.warm += time.warm;
    }
    return outlay;
}

/* With the case's outlay added once, or with a `change` of -1 taken away. */
static struct outlay spent_with(const struct choice *choice, size_t index, int change)
{
    const struct outlay spent = choice->spent, more = outlay_of(choice, index);
    return (struct outlay){
        spent.cases + change * more.cases,
        {spent.time.cold + change * more.time.cold, spent.time.warm + change * more.time.warm}};
}

static bool fits(const struct choice *choice, size_t index)
{
    const struct outlay spent = spent_with(choice, index, 1), budget = choice->budget;
    return spent.cases <= budget.cases && spent.time.cold <= budget.time.cold &&
           spent.time.warm <= budget.time.warm;
}

static void take(struct choice *choice, size_t index)
{
    struct candidate *candidate = &choice->candidates[index];
    candidate->taken = true;
    choice->spent = spent_with(choice, index, 1);
    for (size_t i = 0; i < candidate->shader_count; i++)
        choice->users[candidate->shaders[i].key % SHADER_SLOTS]++;
    worths_count_case(choice->worths, index, 1);
}

static void give_up(struct choice *choice, size_t index)
{
    struct candidate *candidate = &choice->candidates[index];
    candidate->taken = false;
    for (size_t i = 0; i < candidate->shader_count; i++)
        choice->users[candidate->shaders[i].key % SHADER_SLOTS]--;
    choice->spent = spent_with(choice, index, -1);
    worths_count_case(choice->worths, index, -1);
}

void choice_insist(struct choice *choice, size_t index)
{
    take(choice, index);
    choice->candidates[index].is_needed = true;
}

/* What the case would add, as a share of the budget. Shaders that are there already are free. */
static double price_of(const struct choice *choice, size_t index)
{
    const struct outlay outlay = outlay_of(choice, index), prices = choice->prices;
    return outlay.cases * prices.cases + outlay.time.cold * prices.time.cold +
           outlay.time.warm * prices.time.warm;
}

static bool gains_at_least(struct choice *choice, size_t index, double least)
{
    struct candidate *candidate = &choice->candidates[index];
    if (candidate->most_gain < least)
        return false;
    candidate->most_gain = worths_of_case(choice->worths, index);
    return candidate->most_gain >= least;
}

/* Each pass takes the cases whose gain for their price is above a bar, which then sinks by a tenth.
 * All aims together are worth 1, and the whole budget costs 1. */
static void fill(struct choice *choice)
{
    enum { FIRST_BAR = 30, PASSES = 120 };
    for (size_t i = 0; i < choice->count; i++)
        choice->candidates[i].most_gain = INFINITY;
    set_prices(choice);
    for (int pass = 0; pass < PASSES; pass++) {
        const double bar = FIRST_BAR * pow(0.9, pass);
        for (size_t i = 0; i < choice->count; i++)
            if (!choice_has(choice, i) && fits(choice, i) &&
                gains_at_least(choice, i, bar * price_of(choice, i))) {
                take(choice, i);
                set_prices(choice);
            }
    }
}

/* A case that has been taken, and its gain for its price beside all the others. */
struct standing {
    size_t index;
    double merit;
};

static double merit_of(struct choice *choice, size_t index)
{
    give_up(choice, index);
    const double merit = worths_of_case(choice->worths, index) / price_of(choice, index);
    take(choice, index);
    return merit;
}

static int compare_merits(const void *a, const void *b)
{
    const struct standing *first = a, *second = b;
    if (first->merit != second->merit)
        return first->merit < second->merit ? -1 : 1;
    return (first->index > second->index) - (first->index < second->index);
}

/* Later cases may have made an early one all but needless. Of two that make each other so, one
 * stays, since its merit rises when the other goes. */
static void give_up_weakest(struct choice *choice)
{
    struct standing *standings = allocate(choice->count, sizeof *standings);
    size_t count = 0;
    for (size_t i = 0; i < choice->count; i++)
        if (choice_has(choice, i) && !choice->candidates[i].is_needed)
            standings[count++] = (struct standing){i, merit_of(choice, i)};
    qsort(standings, count, sizeof *standings, compare_merits);
    const size_t weak_count = (size_t)(WEAK_SHARE * (double)count);
    for (size_t i = 0; i < weak_count; i++)
        if (merit_of(choice, standings[i].index) <= standings[weak_count].merit)
            give_up(choice, standings[i].index);
    free(standings);
}

void choice_fill(struct choice *choice)
{
    fill(choice);
    for (int review = 0; review < REVIEWS; review++) {
        give_up_weakest(choice);
        fill(choice);
    }
}

bool choice_has(const struct choice *choice, size_t index)
{
    return choice->candidates[index].taken;
}

struct outlay choice_spent(const struct choice *choice)
{
    return choice->spent;
}
