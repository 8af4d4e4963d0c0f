/* The rows of a bench. Nothing here depends on how long anything takes. */
#include "bench/timing/rows.h"

#include "bench/tests/synthetic.h"
#include "bench/timing/crowding.h"
#include "bench/timing/visit.h"
#include "bench/workloads/layers.h"
#include "harness/tests/workspace.h"

#include <math.h>

TestSuite(bench_rows, .init = workspace_enter, .fini = workspace_leave);

#define MODELS "plugin:$TEXPROOF_BUILD/bench/tests/plugins/"
#define GPU " \"" MODELS "gpu_model.so\" "
#define THREADS " \"" MODELS "thread_model.so\" "
#define BENCH "\"$TEXPROOF\" bench --output out --processes 1 "

/* What follows the workloads' names in their rows, with `-` for nothing; or else the error. */
static void expect_rows(const char *pattern, enum reach reach, size_t cpus, const char *expected)
{
    struct catalog catalog = catalog_generate();
    struct rows rows;
    struct error error;
    cr_assert(catalog_select(&catalog, &pattern, 1, &error), "%s", error.message);
    if (rows_choose(&(struct row_request){&catalog, &pattern, 1, reach}, cpus, &rows, &error)) {
        char text[256] = "";
        for (const struct row *row = rows.items; row < rows.items + rows.count; row++)
            snprintf(text + strlen(text), sizeof text - strlen(text), "%s%s", *text ? " " : "",
                     row->allowed_cpus ? row->name + strlen(row->entry->name) : "-");
        cr_expect_str_eq(text, expected);
    } else {
        cr_expect(strstr(error.message, expected), "%s", error.message);
    }
    free(rows.items);
    catalog_clear(&catalog);
}

Test(bench_rows, follow_the_command_and_the_cpus)
{
    expect_rows("fill.units.1", REACH_ONE_CORE, 6, "-");
    expect_rows("fill.units.1", REACH_ALL_CPUS, 6, "- @6cpus");
    expect_rows("fill.units.1", REACH_SURVEY_TYPICAL, 6, "- @6cpus");
    expect_rows("fill.filter.bilinear", REACH_SURVEY_TYPICAL, 4, "- @1cpu @2cpus @4cpus");
    expect_rows("fill.units.1", REACH_SURVEY_ALL, 6, "- @1cpu @2cpus @4cpus @6cpus");
    expect_rows("state.call.bind", REACH_SURVEY_ALL, 6, "- @2cpus @4cpus @6cpus");
    expect_rows("state.call.bind", REACH_SURVEY_ALL, 1, "-");
    expect_rows("state.call.bind", REACH_SURVEY_ALL, 0, "-");
    expect_rows("fill.units.1", REACH_SURVEY_ALL, 0, "- @all");
}

Test(bench_rows, can_be_named_one_by_one)
{
    expect_rows("fill.units.[12]@all", REACH_SURVEY_ALL, 6, "@6cpus @6cpus");
    expect_rows("fill.units.1@3cpus", REACH_ALL_CPUS, 6, "@3cpus");
    expect_rows("fill.units.1@all", REACH_ALL_CPUS, 0, "@all");
    expect_rows("fill.units.1@7cpus", REACH_ALL_CPUS, 6, "this process may use 6");
    expect_rows("fill.units.1@", REACH_ALL_CPUS, 6, "must end in @all");
    expect_rows("fill.units.1@1cpu", REACH_ALL_CPUS, 0, "unknown");
    expect_rows("fill.units.1@all", REACH_ONE_CORE, 6, "--one-core");
}

Test(bench_rows, layers_grow_until_the_flush_is_a_twentieth)
{
    struct random random = {1};
    for (int i = 0; i < 1000; i++) {
        const double flush_ns = exp((double)random_between(&random, 7, 13));
        const double layer_ns = exp((double)random_between(&random, 5, 15));
        int layers = 0, steps = 0;
        for (int wanted = FEWEST_LAYERS; wanted != layers; steps++) {
            layers = wanted;
            wanted = layers_wanted(layers, flush_ns + layers * layer_ns, flush_ns);
        }
        cr_assert_leq(flush_ns, 0.05 * (flush_ns + layers * layer_ns));
        cr_assert(layers == FEWEST_LAYERS || (layers - 1) * layer_ns < 24 * flush_ns);
        cr_assert_leq(steps, 8);
    }
    cr_expect_eq(layers_wanted(2, 1e9, 9e8), 2, "a sample must end some time");
    cr_expect_eq(layers_wanted(2, 1000, 1100), 16);
}

Test(bench_rows, a_shared_cpu_crowds_the_rows_that_have_it)
{
    static const double shares[] = {1, 1, 0.5, 0.8};
    cr_expect_eq(crowding_of(shares, 2), 1);
    cr_expect_eq(crowding_of(shares, 4), 2);
}

Test(bench_rows, a_driver_sees_all_cpus_as_it_loads_unless_it_is_pinned)
{
    ASSERT_EXITS(0, "PLANTED_LOG=pinned " BENCH "fill.filter.nearest --one-core --driver" THREADS);
    ASSERT_EXITS(0, "test $(sort -u pinned) = workers=0");
    ASSERT_EXITS(0, "PLANTED_LOG=free " BENCH "fill.filter.nearest@all --driver" THREADS);
    ASSERT_EXITS(0, "test $(nproc) = 1 || grep -x workers=$(nproc) free");
    ASSERT_EXITS(0, "PLANTED_LOG=pair \"$TEXPROOF\" compare --interleave" THREADS THREADS
                    "fill.filter.nearest --processes 1 --threshold 1000");
    ASSERT_EXITS(0, "test $(nproc) = 1 || test $(grep -cx workers=$(nproc) pair) -ge 2");
}

static const struct workload_result *only_row(struct bench_folder *folder)
{
    struct error error;
    cr_assert(bench_folder_read("out", folder, &error), "%s", error.message);
    cr_assert_eq(folder->workload_count, 1);
    return folder->workloads;
}

/* The model's timer gives what it has worked out, and not what has passed. */
static void expect_the_models_counts(const char *driver)
{
    ASSERT_EXITS(0, "PLANTED_LOG=counts " BENCH "fill.filter.nearest@all --driver %s", driver);
    EXPECT_IN_FILE("output", "% submission  GPU ");
    struct bench_folder folder;
    const struct workload_result *row = only_row(&folder);
    cr_expect_geq(row->layers, FEWEST_LAYERS);
    cr_expect_eq(row->work, (double)row->layers * WORKLOAD_SIZE * WORKLOAD_SIZE);
    ASSERT_EXITS(0, "grep -x pixels=%.0f counts && grep '^reads=[1-9]' counts", row->work);
    cr_expect_float_eq(row->gpu_time.gpu_ns, 20000 + row->work / 100, 2);
    bench_folder_clear(&folder);
}

Test(bench_rows, a_gpu_gets_all_layers_in_one_flush_and_gives_its_own_time)
{
    expect_the_models_counts(GPU);
}

Test(bench_rows, a_pinned_row_keeps_one_fill_a_flush_and_reads_nothing)
{
    ASSERT_EXITS(0, "PLANTED_LOG=counts " BENCH "fill.filter.nearest --one-core --driver" GPU);
    ASSERT_EXITS(0, "grep -x pixels=65536 counts && ! grep '^reads=[1-9]' counts");
}

Test(bench_rows, a_player_of_its_own_does_the_same)
{
    expect_the_models_counts("\"exec:exec '$TEXPROOF' player '" MODELS "gpu_model.so'\"");
}

Test(bench_rows, a_driver_that_drops_hidden_layers_fails_in_that_row_alone)
{
    ASSERT_EXITS(1, "PLANTED_FAULT=hidden " BENCH "fill.filter.nearest --driver" GPU ">lines");
    ASSERT_EXITS(0, "grep '^fill.filter.nearest  *[0-9]' lines && "
                    "grep '^fill.filter.nearest@1cpu  *Fail: .*illegal pixels' lines");
}

Test(bench_rows, a_driver_without_timer_queries_has_no_gpu_time)
{
    ASSERT_EXITS(0, BENCH "fill.filter.nearest@1cpu --driver reference");
    struct bench_folder folder;
    cr_expect_eq(only_row(&folder)->gpu_time.gpu_ns, 0);
    bench_folder_clear(&folder);
}

/* Gives a bench of `w0`, and of another row that is this much slower. */
static void write_rows(const char *path, const char *name, double slowdown, double work_factor)
{
    static struct random random = {1};
    struct bench_folder folder = synthetic_bench(&random, (struct scenario){2});
    struct workload_result *row = &folder.workloads[1];
    free(row->name);
    row->name = format_string("%s", name);
    row->work *= work_factor;
    for (size_t i = 0; i < row->measurements->sample_count; i++)
        row->measurements->samples[i].real_ns *= work_factor * (1 + slowdown);
    write_bench(path, folder);
}

Test(bench_rows, are_compared_by_the_pixel_and_only_under_one_name)
{
    write_rows("old", "w0@2cpus", 0, 700);
    write_rows("more-layers", "w0@2cpus", 0, 800);
    write_rows("slower", "w0@2cpus", 0.1, 600);
    write_rows("fewer-cpus", "w0@1cpu", 1, 700);
    ASSERT_EXITS(0, "\"$TEXPROOF\" compare old more-layers");
    EXPECT_IN_FILE("output", "2 workloads, 2 unchanged");
    ASSERT_EXITS(1, "\"$TEXPROOF\" compare old slower");
    EXPECT_IN_FILE("output", "slower        w0@2cpus");
    ASSERT_EXITS(0, "\"$TEXPROOF\" compare old fewer-cpus");
    EXPECT_IN_FILE("output", "1 unchanged, 2 not compared");
}
