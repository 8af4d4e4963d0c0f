/* Chooses the quick tier, and prints it: see docs/quick.md. */
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "cases/suite.h"
#include "harness/results/baseline.h"
#include "harness/tests/quick/choice.h"
#include "harness/tests/quick/practice.h"

enum { CASES_PER_QUICK_CASE = 10 };
/* In the units of cost.h. docs/performance.md has the times that it leads to. */
static const struct time TIME_BUDGET = {.cold = 34000, .warm = 7200};
/* Of a mutant from the vetted sets, where one for practice has 1. */
static const double VETTED_WEIGHT = 3;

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

static void offer_cases(struct choice *choice, struct worths *worths, const struct suite *suite,
                        const struct baselines *baselines)
{
    struct aims aims = {0};
    for (size_t i = 0; i < suite_count(suite); i++) {
        struct call_list *list = suite_build(suite, i);
        aims_find(&aims, list);
        add_known_bugs(&aims, baselines, list->name);
        struct work work = work_of(list);
        work.chores[CHORE_CRASH] = baseline_expects(baselines->items, list->name) == STATUS_CRASH;
        worths_add_case(worths, i, &aims, work.chores[CHORE_PIXEL] > 0);
        choice_offer(choice, i, work);
        call_list_destroy(list);
    }
    aims_clear(&aims);
}

/* The pattern is for the vetted sets. The caller frees the table's array. */
static struct catcher_table find_catchers(const char *mutant_pattern)
{
    struct catcher_table table = {0};
    struct hunt vetted = hunt_start_in_all_sets(mutant_pattern);
    catchers_find(&table, &vetted, VETTED_WEIGHT);
    hunt_clear(&vetted);
    const struct mutant_set *const practice_set = &practice_mutants;
    struct hunt practice = hunt_start(&practice_set, 1, "*");
    catchers_find(&table, &practice, 1);
    hunt_clear(&practice);
    return table;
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
    struct suite *suite = suite_generate();
    const size_t count = suite_count(suite), most = count / CASES_PER_QUICK_CASE;
    struct worths *worths = worths_create(count);
    struct choice *choice =
        choice_create(worths, count, (struct outlay){(double)most, TIME_BUDGET});
    offer_cases(choice, worths, suite, baselines);
    const struct catcher_table mutants = find_catchers(mutant_pattern);
    worths_settle(worths, &mutants);
    free(mutants.items);

    for (size_t i = 0; i < count; i++)
        if (fnmatch("basics.*", suite_name(suite, i), 0) == 0)
            choice_insist(choice, i);
    choice_fill(choice);
    print_choice(choice, suite);
    choice_destroy(choice);
    worths_destroy(worths);
    suite_destroy(suite);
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
