/* Chooses the quick tier, and prints it: see docs/quick.md. */
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "harness/results/baseline.h"
#include "harness/tests/mutants/hunt.h"
#include "harness/tests/quick/choice.h"

enum { CASES_PER_QUICK_CASE = 10 };
/* In the units of cost.h. docs/performance.md has the times that it leads to. */
static const struct time TIME_BUDGET = {.cold = 30500, .warm = 6100};
/* The rest of the budget is for the mutants that the aims alone let through. */
static const double SHARE_FOR_AIMS = 0.9;

/* The first is that of the driver whose time counts. It owns its array. */
struct baselines {
    struct baseline *items;
    size_t count;
};

static bool read_baselines(struct baselines *baselines, char *const *paths, size_t count,
                           struct error *error)
{
    *baselines = (struct baselines){allocate(count, sizeof *baselines->items), count};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        struct text_file file;
        ok = text_file_read(&file, paths[i], error) &&
             baseline_parse(&file, &baselines->items[i], error);
        text_file_clear(&file);
    }
    return ok;
}

static void add_known_bugs(struct aims *aims, const struct baselines *baselines, const char *name)
{
    for (size_t i = 0; i < baselines->count; i++) {
        const struct baseline_entry *entry = baseline_find(&baselines->items[i], name);
        if (!entry || entry->comment == NO_INDEX)
            continue;
        const char *heading = baselines->items[i].comments[entry->comment];
        aims_add(aims, AIM_KNOWN_BUG, XXH3_64bits_withSeed(heading, strlen(heading), i));
    }
}

static void offer_cases(struct choice *choice, const struct suite *suite,
                        const struct baselines *baselines)
{
    struct aims aims = {0};
    for (size_t i = 0; i < suite_count(suite); i++) {
        struct call_list *list = suite_build(suite, i);
        aims_find(&aims, list);
        add_known_bugs(&aims, baselines, list->name);
        struct work work = work_of(list);
        work.chores[CHORE_CRASH] = baseline_expects(baselines->items, list->name) == STATUS_CRASH;
        choice_offer(choice, i, &aims, &work);
        free(work.shaders);
        call_list_destroy(list);
    }
    aims_clear(&aims);
}

/* Tries the mutants that are still alive on a case, and gives how many of them it catches. */
static size_t try_survivors(struct hunt *hunt, size_t index)
{
    bool any_alive = false;
    for (size_t i = 0; i < hunt->count; i++) {
        hunt->wanted[i] = !hunt->entries[i].caught_by && !hunt->armed[i].mutant->equivalent;
        any_alive |= hunt->wanted[i];
    }
    if (any_alive)
        hunt_try_case(hunt, index);
    size_t caught = 0;
    for (size_t i = 0; i < hunt->count; i++)
        caught += hunt->wanted[i] && hunt->entries[i].caught_by;
    return caught;
}

static int compare_prices(const void *a, const void *b, void *user)
{
    const double *prices = user;
    const size_t first = *(const size_t *)a, second = *(const size_t *)b;
    if (prices[first] != prices[second])
        return prices[first] < prices[second] ? -1 : 1;
    return (first > second) - (first < second);
}

/* For each mutant that the choice lets through, it takes the cheapest case that catches it. */
static void catch_survivors(struct choice *choice, struct hunt *hunt)
{
    const struct sample *order = &hunt->sample;
    double *prices = allocate(order->count, sizeof *prices);
    for (size_t place = 0; place < order->count; place++) {
        const size_t index = order->indices[place];
        prices[index] = choice_price(choice, index);
        if (choice_has(choice, index))
            try_survivors(hunt, index);
    }
    qsort_r(order->indices, order->count, sizeof *order->indices, compare_prices, prices);
    for (size_t place = 0; place < order->count; place++) {
        const size_t index = order->indices[place];
        if (!choice_has(choice, index) && choice_can_afford(choice, index) &&
            try_survivors(hunt, index))
            choice_take(choice, index);
    }
    free(prices);
}

static void print_choice(const struct choice *choice, const struct suite *suite)
{
    puts("# The cases of --quick, as `make update-quick` chose them: see docs/quick.md.");
    for (size_t i = 0; i < suite_count(suite); i++)
        if (choice_has(choice, i))
            puts(suite_name(suite, i));
    const struct outlay spent = choice_spent(choice);
    fprintf(stderr, "%.0f of %zu cases, for %.0f%% of the cold and %.0f%% of the warm budget\n",
            spent.cases, suite_count(suite), 100 * spent.time.cold / TIME_BUDGET.cold,
            100 * spent.time.warm / TIME_BUDGET.warm);
}

static void choose(const char *mutant_pattern, const struct baselines *baselines)
{
    struct hunt hunt = hunt_start_in_all_sets(mutant_pattern);
    hunt.sample = sample_suite(hunt.suite, "*", 1);
    const size_t count = suite_count(hunt.suite), most = count / CASES_PER_QUICK_CASE;
    struct choice *choice = choice_create(count, (struct outlay){(double)most, TIME_BUDGET});
    offer_cases(choice, hunt.suite, baselines);
    for (size_t i = 0; i < count; i++)
        if (fnmatch("basics.*", suite_name(hunt.suite, i), 0) == 0)
            choice_take(choice, i);
    choice_fill(choice, SHARE_FOR_AIMS);
    catch_survivors(choice, &hunt);
    choice_fill(choice, 1);
    print_choice(choice, hunt.suite);
    choice_destroy(choice);
    hunt_clear(&hunt);
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fputs("usage: choose-quick MUTANT-PATTERN LLVMPIPE-BASELINE [BASELINE...]\n", stderr);
        return 2;
    }
    struct baselines baselines;
    struct error error;
    const bool ok = read_baselines(&baselines, argv + 2, (size_t)argc - 2, &error);
    if (ok)
        choose(argv[1], &baselines);
    else
        fprintf(stderr, "choose-quick: %s\n", error.message);
    for (size_t i = 0; i < baselines.count; i++)
        baseline_clear(&baselines.items[i]);
    free(baselines.items);
    return ok ? 0 : 2;
}
