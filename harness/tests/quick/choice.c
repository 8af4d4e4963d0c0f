#include "harness/tests/quick/choice.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* These numbers were tuned on the mutants that are not held out: see docs/quick.md. */
static const double kind_worths[AIM_KIND_COUNT] = {
    [AIM_TOPIC] = 1,      [AIM_WORD] = 0.6,     [AIM_KNOWN_BUG] = 0.3,  [AIM_FACT_PAIR] = 0.5,
    [AIM_CALL] = 0.1,     [AIM_REFUSAL] = 0.5,  [AIM_TELLING_CALL] = 2, [AIM_NUMBER] = 1,
    [AIM_WAY] = 3,        [AIM_EXCHANGE] = 1.5, [AIM_SETTING_PAIR] = 3, [AIM_VALUE_PAIR] = 6,
    [AIM_VALUE_FACT] = 2, [AIM_UPLOAD] = 1.5,
};
/* A case weighs its topic's size to this power, since a large topic repeats itself. */
static const double TOPIC_POWER = -0.6;
/* Of a case that checks no image, or that provokes an error: these show only one fault each. */
static const double NARROW_WEIGHT = 0.25;
/* An aim is worth the weight that it gets from its cases to this power. */
static const double WORTH_POWER = 0.75;
/* To reach an aim is not yet to catch its bug, so each time this share of its worth is left. */
static const float WORTH_LEFT = 0.2F;
/* How steeply a resource gets dearer as it is used up, so that all run out together. */
static const double SCARCITY = 10;
/* An aim that more cases have is reached without trying. */
enum { MOST_CASES_OF_AN_AIM = 500 };

enum { SHADER_SLOTS = 1 << 24 };

struct candidate {
    uint32_t *aims; /* its topic first */
    size_t aim_count;
    struct shader *shaders;
    size_t shader_count;
    struct time chores;
    bool is_narrow, taken;
    double most_gain; /* as last worked out; it only ever falls */
};

struct choice {
    struct candidate *candidates;
    size_t count;
    struct outlay budget, spent;
    struct outlay prices; /* of one case and of one millisecond */
    uint32_t *reach;      /* how many cases have each aim */
    float *worths;        /* of each aim, now; NULL until the first case is taken */
    bool *compiled;       /* by a shader's key */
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

struct choice *choice_create(size_t case_count, struct outlay budget)
{
    struct choice *choice = allocate(1, sizeof *choice);
    *choice = (struct choice){allocate(case_count, sizeof *choice->candidates), case_count, budget,
                              .reach = allocate(AIM_COUNT, sizeof *choice->reach),
                              .compiled = allocate(SHADER_SLOTS, sizeof *choice->compiled)};
    set_prices(choice);
    return choice;
}

void choice_destroy(struct choice *choice)
{
    for (size_t i = 0; i < choice->count; i++) {
        free(choice->candidates[i].aims);
        free(choice->candidates[i].shaders);
    }
    free(choice->candidates);
    free(choice->reach);
    free(choice->worths);
    free(choice->compiled);
    free(choice);
}

static void *copy_of(const void *array, size_t count, size_t size)
{
    void *copy = allocate(count, size);
    return count ? memcpy(copy, array, count * size) : copy;
}

void choice_offer(struct choice *choice, size_t index, const struct aims *aims,
                  const struct work *work)
{
    struct candidate *candidate = &choice->candidates[index];
    *candidate = (struct candidate){
        .aims = copy_of(aims->numbers, aims->count, sizeof *aims->numbers),
        .aim_count = aims->count,
        .shaders = copy_of(work->shaders, work->shader_count, sizeof *work->shaders),
        .shader_count = work->shader_count,
        .chores = time_of_chores(work),
        .is_narrow = work->chores[CHORE_PIXEL] == 0,
        .most_gain = INFINITY,
    };
    for (size_t i = 0; i < aims->count; i++) {
        choice->reach[aims->numbers[i]]++;
        candidate->is_narrow |= aim_kind_of(aims->numbers[i]) == AIM_REFUSAL;
    }
}

static void drop_common_aims(const struct choice *choice, struct candidate *candidate)
{
    size_t kept = 1;
    for (size_t i = 1; i < candidate->aim_count; i++)
        if (choice->reach[candidate->aims[i]] <= MOST_CASES_OF_AN_AIM)
            candidate->aims[kept++] = candidate->aims[i];
    candidate->aim_count = kept;
}

/* A case is there for what sets it apart. So for each kind, it shares its weight out among its
 * aims, the more to one the fewer cases have it. */
static void share_out(struct choice *choice, const struct candidate *candidate)
{
    const uint32_t *aims = candidate->aims;
    const double weight =
        pow(choice->reach[aims[0]], TOPIC_POWER) * (candidate->is_narrow ? NARROW_WEIGHT : 1);
    double shares[AIM_KIND_COUNT] = {0};
    for (size_t i = 0; i < candidate->aim_count; i++)
        shares[aim_kind_of(aims[i])] += 1.0 / choice->reach[aims[i]];
    for (size_t i = 0; i < candidate->aim_count; i++)
        choice->worths[aims[i]] +=
            (float)(weight / choice->reach[aims[i]] / shares[aim_kind_of(aims[i])]);
}

static void weigh_aims(struct choice *choice)
{
    float *worths = choice->worths = allocate(AIM_COUNT, sizeof *worths);
    for (size_t i = 0; i < choice->count; i++) {
        drop_common_aims(choice, &choice->candidates[i]);
        share_out(choice, &choice->candidates[i]);
    }
    double sums[AIM_KIND_COUNT] = {0}, whole = 0;
    for (enum aim_kind kind = 0; kind < AIM_KIND_COUNT; kind++)
        whole += kind_worths[kind];
    for (uint32_t aim = 0; aim < AIM_COUNT; aim++)
        if (worths[aim] > 0) {
            worths[aim] = (float)pow(worths[aim], WORTH_POWER);
            sums[aim_kind_of(aim)] += worths[aim];
        }
    for (uint32_t aim = 0; aim < AIM_COUNT; aim++)
        if (worths[aim] > 0)
            worths[aim] *= (float)(kind_worths[aim_kind_of(aim)] / whole / sums[aim_kind_of(aim)]);
}

static struct outlay outlay_of(const struct choice *choice, size_t index)
{
    const struct candidate *candidate = &choice->candidates[index];
    struct outlay outlay = {1, candidate->chores};
    for (size_t i = 0; i < candidate->shader_count; i++) {
        if (choice->compiled[candidate->shaders[i].key % SHADER_SLOTS])
            continue;
        const struct time time = time_of_shader(candidate->shaders[i].kind);
        outlay.time.cold += time.cold;
        outlay.time.warm += time.warm;
    }
    return outlay;
}

static struct outlay spent_with(const struct choice *choice, size_t index)
{
    const struct outlay spent = choice->spent, more = outlay_of(choice, index);
    return (struct outlay){spent.cases + more.cases,
                           {spent.time.cold + more.time.cold, spent.time.warm + more.time.warm}};
}

static bool fits(const struct choice *choice, size_t index, double share)
{
    const struct outlay spent = spent_with(choice, index), budget = choice->budget;
    return spent.cases <= share * budget.cases && spent.time.cold <= share * budget.time.cold &&
           spent.time.warm <= share * budget.time.warm;
}

void choice_take(struct choice *choice, size_t index)
{
    struct candidate *candidate = &choice->candidates[index];
    if (!choice->worths)
        weigh_aims(choice);
    if (candidate->taken)
        return;
    candidate->taken = true;
    choice->spent = spent_with(choice, index);
    set_prices(choice);
    for (size_t i = 0; i < candidate->shader_count; i++)
        choice->compiled[candidate->shaders[i].key % SHADER_SLOTS] = true;
    for (size_t i = 0; i < candidate->aim_count; i++)
        choice->worths[candidate->aims[i]] *= WORTH_LEFT;
}

static bool gains_at_least(const struct choice *choice, struct candidate *candidate, double least)
{
    if (candidate->most_gain < least)
        return false;
    candidate->most_gain = 0;
    for (size_t i = 0; i < candidate->aim_count; i++)
        candidate->most_gain += choice->worths[candidate->aims[i]];
    return candidate->most_gain >= least;
}

/* Each pass takes the cases whose gain for their price is above a bar, which then sinks by a tenth.
 * All aims together are worth 1, and the whole budget costs 1. */
void choice_fill(struct choice *choice, double share)
{
    enum { FIRST_BAR = 30, PASSES = 120 };
    if (!choice->worths)
        weigh_aims(choice);
    for (int pass = 0; pass < PASSES; pass++) {
        const double bar = FIRST_BAR * pow(0.9, pass);
        for (size_t i = 0; i < choice->count; i++)
            if (!choice_has(choice, i) && fits(choice, i, share) &&
                gains_at_least(choice, &choice->candidates[i], bar * choice_price(choice, i)))
                choice_take(choice, i);
    }
}

bool choice_has(const struct choice *choice, size_t index)
{
    return choice->candidates[index].taken;
}

bool choice_can_afford(const struct choice *choice, size_t index)
{
    return fits(choice, index, 1);
}

double choice_price(const struct choice *choice, size_t index)
{
    const struct outlay outlay = outlay_of(choice, index), prices = choice->prices;
    return outlay.cases * prices.cases + outlay.time.cold * prices.time.cold +
           outlay.time.warm * prices.time.warm;
}

struct outlay choice_spent(const struct choice *choice)
{
    return choice->spent;
}
