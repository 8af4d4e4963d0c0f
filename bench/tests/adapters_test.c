/* A series that holds timings through several adapters blames no commit for an adapter's time. */
#include "bench/history/adapters.h"

#include "bench/history/change_points.h"
#include "bench/tests/synthetic.h"
#include "harness/tests/workspace.h"

#include <math.h>

TestSuite(history_adapters, .init = workspace_enter, .fini = workspace_leave);

#define SHOW "\"$TEXPROOF\" history --history h.db "
#define TABLE SHOW "--table | tr -s ' '"

/* Leaves the folder, named after the commit and the adapter. */
static void record_timing(int commit, struct scenario scenario)
{
    static struct random random = {1};
    char *folder = format_string("c%d-%s", commit, scenario.adapter);
    write_bench(folder, synthetic_bench(&random, scenario));
    ASSERT_EXITS(0, "\"$TEXPROOF\" record %s --history h.db --series main --commit c%d", folder,
                 commit);
    free(folder);
}

static void record_through(const char *adapter, int first_commit, int last_commit, double slowdown)
{
    for (int commit = first_commit; commit <= last_commit; commit++)
        record_timing(commit, (struct scenario){.adapter = adapter, .slowdown = slowdown});
}

Test(history_adapters, a_step_at_a_change_of_adapter_blames_no_commit_until_one_has_both)
{
    record_through("osmesa", 0, 2, 0);
    record_through("egl", 3, 4, 1);
    ASSERT_EXITS(0, SHOW);
    EXPECT_IN_FILE("output", "  w0: not attributable at c3, after c2: time +100.0%\n"
                             "    The adapter changes there, osmesa to egl. Record one commit");
    ASSERT_EXITS(0, TABLE);
    EXPECT_IN_FILE("output", " 100 100 100 ?50.0 50.0 osmesa to egl: unknown\n");
    ASSERT_EXITS(0, "\"$TEXPROOF\" report c3-egl --history h.db --summary summary.md");
    EXPECT_IN_FILE("summary.md", "1 is inconclusive");
    ASSERT_EXITS(1, "grep slower summary.md");

    record_through("egl", 1, 1, 1);
    ASSERT_EXITS(0, SHOW);
    EXPECT_IN_FILE("output", "Steps: 0 in 1 series.\nThe adapters' part is taken out of 1 series");
    ASSERT_EXITS(0, TABLE);
    EXPECT_IN_FILE("output", " ~50.0 ~50.0 ~50.0 50.0 50.0 osmesa to egl: +100% (+96% to +104%)\n");
    /* Either folder of that commit is found in the history. */
    ASSERT_EXITS(0, "\"$TEXPROOF\" report c1-egl --history h.db --summary summary.md");
    EXPECT_IN_FILE("summary.md", "commit `c1`");
}

Test(history_adapters, a_faster_adapter_hides_no_slowdown)
{
    record_through("osmesa", 0, 2, 0.25);
    record_through("egl", 0, 0, 0);
    record_through("egl", 3, 4, 0.25);
    ASSERT_EXITS(0, SHOW);
    EXPECT_IN_FILE("output",
                   "  w0: slower at c3, after c2: time +25.0%\n"
                   "    The adapter's part is taken out, osmesa to egl: -20% (-22% to -18%).");
    ASSERT_EXITS(0, "\"$TEXPROOF\" report c4-egl --history h.db --summary summary.md");
    EXPECT_IN_FILE("summary.md", "still slower since c3 (+25% time)");
}

Test(history_adapters, parts_add_up_and_a_change_back_cancels)
{
    record_through("osmesa", 0, 1, 0);
    record_through("glx", 1, 2, 1);
    record_through("egl", 2, 3, 3);
    record_through("glx", 4, 4, 1);
    record_through("egl", 5, 5, 3);
    ASSERT_EXITS(0, TABLE);
    EXPECT_IN_FILE("output", " ~25.0 ~25.0 25.0 25.0 ~25.0 25.0 osmesa to glx: +100%");
}

Test(history_adapters, a_part_that_is_known_badly_attributes_no_step)
{
    record_through("osmesa", 0, 2, 0);
    record_timing(0, (struct scenario){.adapter = "egl", .machine_drag = 0.3});
    record_through("egl", 3, 4, 0.25);
    ASSERT_EXITS(0, SHOW);
    EXPECT_IN_FILE("output", "not attributable at c3, after c2: time +25.0%\n"
                             "    The adapter's part is taken out but is too uncertain");
}

Test(history_adapters, nor_does_one_on_which_the_commits_disagree)
{
    record_through("osmesa", 0, 2, 0);
    record_through("egl", 0, 0, 0.25);
    record_through("egl", 1, 1, -0.2);
    record_through("egl", 3, 4, 0.25);
    ASSERT_EXITS(0, SHOW);
    EXPECT_IN_FILE("output", "not attributable at c3, after c2: time +25.0%");
}

enum { COMMITS = 20, CHANGE = 12, TRIALS = 500 };

struct trial {
    double adapter_cost, driver_cost; /* both are added from CHANGE on */
    bool has_shared_commit;
};

static char commit[] = "c", glx[] = "glx", egl[] = "egl";

/* Runs scatter more than the processes of one run do. */
static struct timing noisy_timing(struct random *random, char *adapter, size_t rank, double cost)
{
    const double noise = 0.03, raw = cost + noise * random_normal(random);
    return (struct timing){commit, adapter, rank, .cost = {raw, raw, noise / 3}};
}

/* The first commit that is blamed for a step, or 0. */
static size_t blamed_commit(struct random *random, struct trial trial)
{
    struct timing timings[COMMITS + 1];
    size_t count = 0, blamed = 0;
    if (trial.has_shared_commit)
        timings[count++] = noisy_timing(random, egl, 0, trial.adapter_cost);
    for (size_t rank = 0; rank < COMMITS; rank++)
        timings[count++] =
            rank < CHANGE ? noisy_timing(random, glx, rank, 0)
                          : noisy_timing(random, egl, rank, trial.adapter_cost + trial.driver_cost);
    struct series_list list = {allocate(1, sizeof *list.items), 1};
    struct cost *levels = join_adapters(timings, count, list.items);
    struct commit_figure *points = list.items->points;
    mark_steps(levels, points, COMMITS);
    for (size_t i = COMMITS; i-- > 0;)
        if (points[i].is_step && !points[i].is_unattributable)
            blamed = i;
    free(levels);
    series_list_clear(&list);
    return blamed;
}

Test(history_adapters, in_noise_the_driver_is_blamed_and_the_adapter_is_not)
{
    struct random random = {1};
    int unshared = 0, shared = 0, found = 0;
    for (int i = 0; i < TRIALS; i++) {
        const double adapter_cost = random_between(&random, -0.2f, 0.2f);
        unshared += blamed_commit(&random, (struct trial){adapter_cost}) != 0;
        shared += blamed_commit(&random, (struct trial){adapter_cost, 0, true}) != 0;
        found += blamed_commit(&random, (struct trial){adapter_cost, log(1.3), true}) == CHANGE;
    }
    /* Noise alone makes a step in about one series of 250. */
    cr_expect_leq(unshared, TRIALS / 50);
    cr_expect_leq(shared, TRIALS / 50);
    cr_expect_geq(found, TRIALS * 95 / 100);
}
