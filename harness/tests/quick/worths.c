#include "harness/tests/quick/worths.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* These numbers were tuned on mutants that do not score the tier: see docs/quick.md. */
static const double kind_worths[AIM_KIND_COUNT] = {
    [AIM_TOPIC] = 0.3,    [AIM_WORD] = 0.6,   [AIM_KNOWN_BUG] = 0.3,  [AIM_FACT_PAIR] = 8,
    [AIM_CALL] = 0.1,     [AIM_REFUSAL] = 1,  [AIM_TELLING_CALL] = 6, [AIM_NUMBER] = 2,
    [AIM_WAY] = 2,        [AIM_EXCHANGE] = 1, [AIM_SETTING_PAIR] = 3, [AIM_VALUE_PAIR] = 3,
    [AIM_VALUE_FACT] = 3, [AIM_UPLOAD] = 1,
};
/* A case weighs its topic's size to this power, since a large topic repeats itself. */
static const double TOPIC_POWER = -0.55;
/* Of a case that checks no image, or that provokes an error: these show only one fault each. */
static const double NARROW_WEIGHT = 0.15;
/* An aim is worth the weight that it gets from its cases to this power. */
static const double WORTH_POWER = 0.55;
/* The parts of the whole worth that aims have by their rarity, that they have by their likeness to
 * mutants, and that the mutants have themselves. */
static const double RARITY_SHARE = 0.23, LIKENESS_SHARE = 0.34, MUTANT_SHARE = 0.43;
/* Less is chance. Likeness is the share of the cases with the aim or the catch that have both. */
static const double LEAST_LIKENESS = 0.1;
/* To reach an aim is not yet to catch its bug, so each time this share of its worth is left. */
static const float WORTH_LEFT = 0.2F;
/* An aim that more cases have is reached without trying. */
enum { MOST_CASES_OF_AN_AIM = 500 };

struct case_aims {
    uint32_t *numbers; /* its topic first */
    size_t count;
    bool is_narrow;
};

struct worths {
    struct case_aims *cases;
    size_t case_count;
    uint32_t *reach; /* how many cases have each aim */
    float *of_aim;   /* while no chosen case has it */
    uint16_t *uses;  /* how many chosen cases have it */
};

struct worths *worths_create(size_t case_count)
{
    struct worths *worths = allocate(1, sizeof *worths);
    *worths = (struct worths){allocate(case_count, sizeof *worths->cases), case_count,
                              allocate(AIM_COUNT, sizeof *worths->reach),
                              allocate(AIM_COUNT, sizeof *worths->of_aim),
                              allocate(AIM_COUNT, sizeof *worths->uses)};
    return worths;
}

void worths_destroy(struct worths *worths)
{
    for (size_t i = 0; i < worths->case_count; i++)
        free(worths->cases[i].numbers);
    free(worths->cases);
    free(worths->reach);
    free(worths->of_aim);
    free(worths->uses);
    free(worths);
}

void worths_add_case(struct worths *worths, size_t index, const struct aims *aims, bool has_image)
{
    struct case_aims *own = &worths->cases[index];
    *own = (struct case_aims){allocate(aims->count, sizeof *own->numbers), aims->count, !has_image};
    memcpy(own->numbers, aims->numbers, aims->count * sizeof *own->numbers);
    for (size_t i = 0; i < aims->count; i++) {
        worths->reach[aims->numbers[i]]++;
        own->is_narrow |= aim_kind_of(aims->numbers[i]) == AIM_REFUSAL;
    }
}

static void drop_common_aims(const struct worths *worths, struct case_aims *own)
{
    size_t kept = 1;
    for (size_t i = 1; i < own->count; i++)
        if (worths->reach[own->numbers[i]] <= MOST_CASES_OF_AN_AIM)
            own->numbers[kept++] = own->numbers[i];
    own->count = kept;
}

/* A case is there for what sets it apart. So for each kind, it shares its weight out among its
 * aims, the more to one the fewer cases have it. */
static void share_out(struct worths *worths, const struct case_aims *own)
{
    const uint32_t *aims = own->numbers;
    const double weight =
        pow(worths->reach[aims[0]], TOPIC_POWER) * (own->is_narrow ? NARROW_WEIGHT : 1);
    double shares[AIM_KIND_COUNT] = {0};
    for (size_t i = 0; i < own->count; i++)
        shares[aim_kind_of(aims[i])] += 1.0 / worths->reach[aims[i]];
    for (size_t i = 0; i < own->count; i++)
        worths->of_aim[aims[i]] +=
            (float)(weight / worths->reach[aims[i]] / shares[aim_kind_of(aims[i])]);
}

static void weigh_by_rarity(struct worths *worths)
{
    float *of_aim = worths->of_aim;
    for (size_t i = 0; i < worths->case_count; i++) {
        drop_common_aims(worths, &worths->cases[i]);
        share_out(worths, &worths->cases[i]);
    }
    double sums[AIM_KIND_COUNT] = {0}, whole = 0;
    for (enum aim_kind kind = 0; kind < AIM_KIND_COUNT; kind++)
        whole += kind_worths[kind];
    for (uint32_t aim = 0; aim < AIM_COUNT; aim++)
        if (of_aim[aim] > 0) {
            of_aim[aim] = (float)pow(of_aim[aim], WORTH_POWER);
            sums[aim_kind_of(aim)] += of_aim[aim];
        }
    for (uint32_t aim = 0; aim < AIM_COUNT; aim++)
        if (of_aim[aim] > 0)
            of_aim[aim] *= (float)(RARITY_SHARE * kind_worths[aim_kind_of(aim)] / whole /
                                   sums[aim_kind_of(aim)]);
}

/* An aim of a mutant's catchers, and how strong its claim is to be what the mutant is about. */
struct claim {
    uint32_t aim;
    double strength;
};

/* An aim is like a mutant if the cases that have it are those that catch it, and then the next
 * fault may well lie there too. `in_common` is scratch, by aim, and is all 0 before and after. */
static void credit_like_aims(const struct worths *worths, const struct catchers *catchers,
                             double credit, uint8_t *in_common, float *credits)
{
    struct claim *claims = NULL;
    size_t count = 0, capacity = 0;
    for (size_t i = 0; i < catchers->count; i++) {
        const struct case_aims *own = &worths->cases[catchers->cases[i]];
        for (const uint32_t *aim = own->numbers; aim < own->numbers + own->count; aim++)
            if (in_common[*aim]++ == 0) {
                claims = make_room(claims, count, &capacity, sizeof *claims);
                claims[count++].aim = *aim;
            }
    }
    double sum = 0;
    for (struct claim *claim = claims; claim < claims + count; claim++) {
        const double both = in_common[claim->aim];
        const double likeness = both / (worths->reach[claim->aim] + (double)catchers->count - both);
        claim->strength = likeness > LEAST_LIKENESS ? worths->of_aim[claim->aim] * likeness : 0;
        sum += claim->strength;
        in_common[claim->aim] = 0;
    }
    for (size_t i = 0; sum > 0 && i < count; i++)
        credits[claims[i].aim] += (float)(credit * claims[i].strength / sum);
    free(claims);
}

static void weigh_by_likeness(struct worths *worths, const struct catcher_table *mutants,
                              double whole_weight)
{
    uint8_t *in_common = allocate(AIM_COUNT, sizeof *in_common);
    float *credits = allocate(AIM_COUNT, sizeof *credits);
    for (const struct catchers *row = mutants->items; row < mutants->items + mutants->count; row++)
        if (row->count < MOST_CATCHERS)
            credit_like_aims(worths, row, LIKENESS_SHARE * row->weight / whole_weight, in_common,
                             credits);
    for (uint32_t aim = 0; aim < AIM_COUNT; aim++)
        if (credits[aim] > 0)
            worths->of_aim[aim] += credits[aim];
    free(credits);
    free(in_common);
}

static void add_mutant_aim(struct worths *worths, uint32_t aim, const struct catchers *catchers,
                           double worth)
{
    worths->of_aim[aim] = (float)worth;
    for (size_t i = 0; i < catchers->count; i++) {
        struct case_aims *own = &worths->cases[catchers->cases[i]];
        own->numbers = reallocate(own->numbers, own->count + 1, sizeof *own->numbers);
        own->numbers[own->count++] = aim;
    }
}

void worths_settle(struct worths *worths, const struct catcher_table *mutants)
{
    double whole_weight = 0;
    for (size_t i = 0; i < mutants->count; i++)
        whole_weight += mutants->items[i].weight;
    weigh_by_rarity(worths);
    weigh_by_likeness(worths, mutants, whole_weight);
    for (uint32_t i = 0; i < mutants->count; i++)
        add_mutant_aim(worths, AIM_MUTANT * AIMS_PER_KIND + i, &mutants->items[i],
                       MUTANT_SHARE * mutants->items[i].weight / whole_weight);
}

double worths_of_case(const struct worths *worths, size_t index)
{
    const struct case_aims *own = &worths->cases[index];
    double sum = 0;
    for (const uint32_t *aim = own->numbers; aim < own->numbers + own->count; aim++) {
        const float left = aim_kind_of(*aim) == AIM_MUTANT ? 0 : WORTH_LEFT;
        sum += worths->of_aim[*aim] * powf(left, worths->uses[*aim]);
    }
    return sum;
}

void worths_count_case(struct worths *worths, size_t index, int change)
{
    const struct case_aims *own = &worths->cases[index];
    for (size_t i = 0; i < own->count; i++)
        worths->uses[own->numbers[i]] = (uint16_t)(worths->uses[own->numbers[i]] + change);
}
