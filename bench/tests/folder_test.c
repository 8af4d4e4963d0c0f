#include "bench/folder.h"

#include "bench/tests/synthetic.h"
#include "harness/tests/workspace.h"

#include <jansson.h>

TestSuite(bench_folder, .init = workspace_enter, .fini = workspace_leave);

static const char hostile[] = "<script>\"]]>\\=1+1,'x';--";

static void write_example(void)
{
    struct bench_folder folder = synthetic_bench(
        &(struct random){1}, (struct scenario){2, .process_count = 2, .renderer = hostile});
    measurement_add(workload_measurement(&folder.workloads[0], (struct placement){1, 1}),
                    (struct sample){0, 7, 123.5, 120, 900, 456, 789});
    workload_reject(&folder.workloads[1], STATUS_FAIL, "bad \xFF byte");
    write_bench("bench", folder);
}

Test(bench_folder, survives_the_round_trip)
{
    write_example();
    struct bench_folder folder;
    struct error error;
    cr_assert(bench_folder_read("bench", &folder, &error), "%s", error.message);
    cr_expect_str_eq(folder.renderer, hostile);
    cr_expect_eq(folder.machine.cpus[0].sibling, 12);
    cr_expect_eq(folder.machine.cache_bytes[2], 32 << 20);
    cr_expect_eq(folder.workloads[1].status, STATUS_FAIL);
    cr_assert_eq(folder.workloads[0].measurement_count, 2);
    const struct sample *sample = folder.workloads[0].measurements[1].samples;
    cr_expect(sample->iterations == 7 && sample->real_ns == 123.5 && sample->cpu_ns == 120 &&
              sample->calibration_ns == 900 && sample->cycles == 456 &&
              sample->instructions == 789);
    write_bench("again", folder);
    ASSERT_EXITS(0, "cmp bench/bench.json again/bench.json");
}

Test(bench_folder, keeps_what_is_known_of_an_unpinned_row)
{
    struct bench_folder folder = synthetic_bench(&(struct random){1}, (struct scenario){2});
    struct workload_result *row = folder.workloads;
    row->measurements->placement.allowed_cpus = 2;
    row->layers = 700;
    row->submission_share = 0.0625;
    row->gpu_time = (struct gpu_time){480, 500};
    write_bench("bench", folder);
    struct error error;
    cr_assert(bench_folder_read("bench", &folder, &error), "%s", error.message);
    row = folder.workloads;
    cr_expect(row->measurements->placement.allowed_cpus == 2 && row->layers == 700 &&
              row->submission_share == 0.0625 && row->gpu_time.gpu_ns == 480 &&
              row->gpu_time.wall_ns == 500);
    row++;
    cr_expect(!row->measurements->placement.allowed_cpus && !row->layers && !row->gpu_time.gpu_ns);
    bench_folder_clear(&folder);
    ASSERT_EXITS(0, "sed -i 's/\"allowed_cpus\":2/\"allowed_cpus\":3/' bench/bench.json");
    cr_assert_not(bench_folder_read("bench", &folder, &error));
    cr_expect(strstr(error.message, "not listed"), "%s", error.message);
}

Test(bench_folder, has_the_fields_of_google_benchmark)
{
    write_example();
    json_t *root = json_load_file("bench/bench.json", 0, NULL);
    json_t *rows = json_object_get(root, "benchmarks");
    const char *name, *run_name, *run_type, *time_unit;
    double real_time, cpu_time, items;
    int iterations, threads;
    cr_assert_eq(json_unpack(json_array_get(rows, json_array_size(rows) - 1),
                             "{ss ss ss si si sf sf ss sf}", "name", &name, "run_name", &run_name,
                             "run_type", &run_type, "iterations", &iterations, "threads", &threads,
                             "real_time", &real_time, "cpu_time", &cpu_time, "time_unit",
                             &time_unit, "items_per_second", &items),
                 0);
    cr_expect_str_eq(name, "w0/cpu:6");
    cr_expect_str_eq(run_type, "iteration");
    cr_expect_str_eq(time_unit, "ns");
    cr_expect_float_eq(items, 1000 / 123.5e-9, 100);
    json_decref(root);
}

Test(bench_folder, damage_is_refused_with_its_cause)
{
    static const struct {
        const char *edit, *cause;
    } rows[] = {
        {"s/\"format_version\": 1/\"format_version\": 2/", "has format version 2"},
        {"/format_version/d", "not written by texproof"},
        {"$d", "bench.json:"},
        {"s/\"real_time\":123.5/\"real_time\":0/", "out of range"},
        {"s/\"real_time\":123.5/\"real_time\":\"soon\"/", "Expected real or integer"},
        {"s/\"first_cpu\":1,\"process/\"first_cpu\":2,\"process/", "not listed"},
        {"s/\"workload\":\"w0\"/\"workload\":\"w1\"/", "no workload that passed"},
        {"s/\"name\":\"w1\"/\"name\":\"w0\"/", "listed twice"},
        {"s/\"Fail\"/\"Pass\"/", "no samples"},
        {"s/\"Fail\"/\"Fine\"/", "unknown status"},
        {"s/\"process\":1/\"process\":-1/", "out of order"},
        {"s/\"level\": 3/\"level\": 9/", "cache"},
    };
    write_example();
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        ASSERT_EXITS(0, "mkdir -p bad && sed '%s' bench/bench.json >bad/bench.json", rows[i].edit);
        struct bench_folder folder;
        struct error error;
        cr_assert_not(bench_folder_read("bad", &folder, &error), "%s", rows[i].edit);
        cr_expect(strstr(error.message, rows[i].cause), "%s: %s", rows[i].edit, error.message);
    }
}
