#include "bench/comparison.h"

#include "bench/cost.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double RISK = 0.05;
/* Separate runs also differ by whatever lasts a whole run, which no spread within one can show. */
static const double SEPARATE_THRESHOLD = 0.05, INTERLEAVED_THRESHOLD = 0.02;

const char *change_kind_name(enum change_kind kind)
{
    static const char *const names[CHANGE_KIND_COUNT] = {
        "slower", "broke", "faster", "fixed", "inconclusive", "unchanged", "not compared"};
    return names[kind];
}

bool machines_comparable(const struct bench_folder *before, const struct bench_folder *after,
                         struct error *reason)
{
    char *old_machine = topology_describe(&before->machine);
    char *new_machine = topology_describe(&after->machine);
    const bool alike = strcmp(old_machine, new_machine) == 0 ||
                       fail(reason, "the machines differ: %s against %s", old_machine, new_machine);
    free(old_machine);
    free(new_machine);
    return alike;
}

static enum change_kind classify(struct estimate change, double threshold)
{
    const double speedup_threshold = 1 / (1 + threshold) - 1;
    if (change.low > threshold)
        return CHANGE_SLOWER;
    if (change.high < speedup_threshold)
        return CHANGE_FASTER;
    if (change.low >= speedup_threshold && change.high <= threshold)
        return CHANGE_NONE;
    return CHANGE_INCONCLUSIVE;
}

static void weigh(struct workload_change *entry, const struct comparison *comparison)
{
    const struct cost_change cost =
        workload_cost_change(entry->before, entry->after, comparison->interleaved);
    const size_t looks = comparison->interleaved ? INTERLEAVED_LOOKS : 1;
    const double risk = RISK / (double)(comparison->timed_count * looks); /* Bonferroni */
    const struct estimate interval = location_interval(cost.driver, risk);
    const double doubt = machine_doubt(cost.machine);
    entry->change = (struct estimate){expm1(interval.value), expm1(interval.low - doubt),
                                      expm1(interval.high + doubt)};
    entry->machine_change = expm1(cost.machine);
    entry->kind = classify(entry->change, comparison->threshold);
}

static bool has_passed(const struct workload_result *workload)
{
    return workload && workload->status == STATUS_PASS;
}

static bool has_failed(const struct workload_result *workload)
{
    return workload && status_is_fault(workload->status);
}

static void add_pair(struct comparison *comparison, const struct workload_result *before,
                     const struct workload_result *after)
{
    struct workload_change *entry = &comparison->changes[comparison->count++];
    *entry =
        (struct workload_change){.before = before, .after = after, .kind = CHANGE_NOT_COMPARED};
    if (has_failed(after) && before && !has_failed(before))
        entry->kind = CHANGE_BROKE;
    if (has_failed(before) && has_passed(after))
        entry->kind = CHANGE_FIXED;
    entry->timed = has_passed(before) && has_passed(after) && before->unit == after->unit;
    comparison->timed_count += entry->timed;
}

struct comparison compare_benches(const struct bench_folder *before,
                                  const struct bench_folder *after, double threshold)
{
    struct comparison comparison = {
        .changes =
            allocate(before->workload_count + after->workload_count, sizeof *comparison.changes),
        .interleaved = strcmp(before->id, after->id) == 0,
        .threshold = threshold,
    };
    if (threshold < 0)
        comparison.threshold = comparison.interleaved ? INTERLEAVED_THRESHOLD : SEPARATE_THRESHOLD;
    for (size_t i = 0; i < after->workload_count; i++)
        add_pair(&comparison, bench_folder_find(before, after->workloads[i].name),
                 &after->workloads[i]);
    for (size_t i = 0; i < before->workload_count; i++)
        if (!bench_folder_find(after, before->workloads[i].name))
            add_pair(&comparison, &before->workloads[i], NULL);
    for (size_t i = 0; i < comparison.count; i++) {
        if (comparison.changes[i].timed)
            weigh(&comparison.changes[i], &comparison);
        comparison.kind_counts[comparison.changes[i].kind]++;
    }
    return comparison;
}

void comparison_clear(struct comparison *comparison)
{
    free(comparison->changes);
    *comparison = (struct comparison){0};
}
