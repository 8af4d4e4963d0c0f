#include "bench/timing/schedule.h"

#include "bench/comparison.h"
#include "bench/timing/meter.h"
#include "bench/timing/process.h"
#include "harness/results/quoting.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    FEWEST_SAMPLES = 3,
    MOST_SAMPLES = 16,
    VISIT_NS = 30000000,   /* for the samples of one process on the first CPU */
    SURVEY_NS = 100000000, /* for those of all other CPUs */
    SURVEY_ROUNDS = 6,     /* the fewest that give a median a 95% interval */
    TOGETHER_LENGTH = 4,   /* longer samples, so that a ragged start and end matter less */
    EVERY_COUNT_UP_TO = 8, /* CPUs together; from there the count doubles */
};

/* Bound by arithmetic, by the shared cache and by copying. */
static const char *const typical_workloads[] = {"fill.filter.bilinear", "fill.cache.l3",
                                                "upload.image.rgba_ubyte"};

/* A place for a worker: a contender on a CPU. */
struct seat {
    struct bench_process process;
    size_t contender, cpu;
    bool prepared; /* it holds the current workload */
};

struct schedule {
    const struct bench_plan *plan;
    struct bench_folder *folders;
    struct seat *seats; /* the contenders on the first CPU, then the first on each other CPU */
    size_t seat_count;
    uint64_t *passed_digests; /* by workload and contender */
    bool *settled;            /* by workload: it needs no more rounds */
    size_t visits_done, visit_count;
    int round;
    size_t workload;
};

static struct workload_result *result_of(const struct schedule *schedule, const struct seat *seat)
{
    return &schedule->folders[seat->contender].workloads[schedule->workload];
}

static bool is_active(const struct schedule *schedule, const struct seat *seat)
{
    return seat->prepared && result_of(schedule, seat)->status == WORKLOAD_PASS;
}

/* False if the workload has not passed, in this reply or in another seat's. */
static bool receive(const struct schedule *schedule, struct seat *seat, struct reply *reply)
{
    struct workload_result *result = result_of(schedule, seat);
    *reply = bench_process_receive(&seat->process, schedule->plan->timeout_seconds);
    if (reply->status != WORKLOAD_PASS) {
        seat->prepared = false;
        if (result->status == WORKLOAD_PASS) {
            workload_reject(result, reply->status, reply->reason.message);
            result->details = reply->details[0] ? clean_text(reply->details) : NULL;
        }
    }
    return result->status == WORKLOAD_PASS;
}

static bool start_worker(const struct schedule *schedule, struct seat *seat, struct error *error)
{
    const struct contender *contender = &schedule->plan->contenders[seat->contender];
    const struct topology *machine = &schedule->folders->machine;
    struct request request = {REQUEST_OPEN, .open.precision = schedule->plan->precision};
    snprintf(request.open.driver_spec, sizeof request.open.driver_spec, "%s",
             contender->driver_spec);
    memcpy(request.open.cache_bytes, machine->cache_bytes, sizeof request.open.cache_bytes);
    if (!bench_process_start(&seat->process, machine->cpus[seat->cpu].number, contender->settings,
                             error))
        return false;
    bench_process_send(&seat->process, &request);
    return true;
}

static bool await_driver(const struct schedule *schedule, struct seat *seat, struct error *error)
{
    struct bench_folder *folder = &schedule->folders[seat->contender];
    const struct reply reply =
        bench_process_receive(&seat->process, schedule->plan->timeout_seconds);
    if (reply.status != WORKLOAD_PASS)
        return fail(error, "driver %s did not start: %s", folder->driver_spec,
                    reply.reason.message);
    if (!folder->adapter) {
        folder->adapter = clean_text(reply.opened.adapter);
        folder->vendor = clean_text(reply.opened.vendor);
        folder->renderer = clean_text(reply.opened.renderer);
        folder->version = clean_text(reply.opened.version);
    }
    return true;
}

/* Fills those of the first `count` seats that are empty, all at once. */
static bool fill_seats(const struct schedule *schedule, size_t count, struct error *error)
{
    bool *is_new = allocate(count, sizeof *is_new), good = true;
    for (size_t i = 0; good && i < count; i++) {
        is_new[i] = !schedule->seats[i].process.pid;
        good = !is_new[i] || start_worker(schedule, &schedule->seats[i], error);
    }
    for (size_t i = 0; good && i < count; i++)
        good = !is_new[i] || await_driver(schedule, &schedule->seats[i], error);
    free(is_new);
    return good;
}

/* Gives the length of the longest sample. */
static double prepare_seats(const struct schedule *schedule, size_t count)
{
    struct request request = {REQUEST_PREPARE};
    snprintf(request.workload, sizeof request.workload, "%s",
             schedule->plan->catalog->entries[schedule->workload].name);
    struct seat *const seats = schedule->seats;
    for (size_t i = 0; i < count; i++) {
        seats[i].prepared = result_of(schedule, &seats[i])->status == WORKLOAD_PASS;
        if (seats[i].prepared)
            bench_process_send(&seats[i].process, &request);
    }
    double longest = SAMPLE_NS;
    for (size_t i = 0; i < count; i++) {
        struct reply reply;
        if (!seats[i].prepared || !receive(schedule, &seats[i], &reply))
            continue;
        result_of(schedule, &seats[i])->unit = reply.prepared.unit;
        result_of(schedule, &seats[i])->work = reply.prepared.work;
        longest = fmax(longest, reply.prepared.sample_ns);
    }
    return longest;
}

/* One sample of `count` seats that run at once: all their iterations in the time from the first
 * start to the last end. */
static void sample_seats(const struct schedule *schedule, struct seat *seats, size_t count)
{
    if (!is_active(schedule, seats))
        return;
    struct request request = {REQUEST_SAMPLE, .sample.length = 1};
    if (count > 1) {
        request.sample.length = TOGETHER_LENGTH;
        request.sample.start_ns = monotonic_ns() + 2 * SAMPLE_NS + 20000 * (int64_t)count;
    }
    for (size_t i = 0; i < count; i++)
        bench_process_send(&seats[i].process, &request);
    struct sample total = {.process = schedule->round};
    int64_t start = INT64_MAX, end = 0;
    for (size_t i = 0; i < count; i++) {
        struct reply reply;
        if (!receive(schedule, &seats[i], &reply))
            continue;
        const struct sample *part = &reply.sampled.sample;
        start = reply.sampled.start_ns < start ? reply.sampled.start_ns : start;
        end = reply.sampled.end_ns > end ? reply.sampled.end_ns : end;
        total.iterations += part->iterations;
        total.cpu_ns += part->cpu_ns / (double)count;
        total.calibration_ns += part->calibration_ns / (double)count;
        total.cycles += part->cycles / (double)count;
        total.instructions += part->instructions / (double)count;
    }
    if (!is_active(schedule, seats))
        return;
    total.real_ns = fmax((double)(end - start), 1) / (double)total.iterations;
    const struct placement placement = {seats->cpu, count};
    measurement_add(workload_measurement(result_of(schedule, seats), placement), total);
}

static int samples_within(double budget_ns, double sample_ns)
{
    return (int)fmax(fmin(budget_ns / sample_ns, MOST_SAMPLES), FEWEST_SAMPLES);
}

/* Two contenders go A B, B A, A B, so that a drift of the machine favours neither. */
static void sample_first_cpu(const struct schedule *schedule, double sample_ns)
{
    const size_t count = schedule->plan->contender_count;
    for (int i = 0; i < samples_within(VISIT_NS, sample_ns); i++)
        for (size_t turn = 0; turn < count; turn++)
            sample_seats(schedule, &schedule->seats[(turn + (size_t)(i + schedule->round)) % count],
                         1);
}

static size_t next_crowd(size_t count, size_t most)
{
    const size_t next = count < EVERY_COUNT_UP_TO ? count + 1 : 2 * count;
    return count < most && next > most ? most : next;
}

static void survey_cpus(const struct schedule *schedule, double sample_ns)
{
    const size_t cpus = schedule->seat_count;
    for (size_t cpu = 1; cpu < cpus; cpu++)
        for (int i = 0; i < samples_within(SURVEY_NS / (double)cpus, 2 * sample_ns); i++)
            sample_seats(schedule, &schedule->seats[cpu], 1);
    for (size_t count = 2; count <= cpus; count = next_crowd(count, cpus))
        for (int i = 0; i < FEWEST_SAMPLES; i++)
            sample_seats(schedule, schedule->seats, count);
}

/* Every process's image is checked, but only one that has not been seen yet costs a verdict. */
static void judge_seats(const struct schedule *schedule, size_t count)
{
    for (struct seat *seat = schedule->seats; seat < schedule->seats + count; seat++) {
        if (!seat->prepared)
            continue;
        uint64_t *passed =
            &schedule->passed_digests[schedule->workload * MAX_CONTENDERS + seat->contender];
        bench_process_send(&seat->process,
                           &(struct request){REQUEST_JUDGE, .passed_digest = *passed});
        struct reply reply;
        if (receive(schedule, seat, &reply))
            *passed = reply.digest;
        seat->prepared = false;
    }
}

static bool is_surveyed(const struct schedule *schedule)
{
    if (schedule->seat_count == schedule->plan->contender_count || schedule->round >= SURVEY_ROUNDS)
        return false;
    const char *name = schedule->plan->catalog->entries[schedule->workload].name;
    for (size_t i = 0; i < COUNT_OF(typical_workloads); i++)
        if (strcmp(name, typical_workloads[i]) == 0)
            return true;
    return schedule->plan->survey == SURVEY_ALL;
}

static bool visit_workload(const struct schedule *schedule, struct error *error)
{
    const bool surveyed = is_surveyed(schedule);
    const size_t count = surveyed ? schedule->seat_count : schedule->plan->contender_count;
    if (!fill_seats(schedule, count, error))
        return false;
    const double sample_ns = prepare_seats(schedule, count);
    sample_first_cpu(schedule, sample_ns);
    if (surveyed)
        survey_cpus(schedule, sample_ns);
    judge_seats(schedule, count);
    return true;
}

static bool run_round(struct schedule *schedule, struct error *error)
{
    const struct bench_plan *plan = schedule->plan;
    const size_t count = plan->catalog->count;
    bool good = true;
    for (schedule->workload = 0; good && schedule->workload < count; schedule->workload++) {
        if (schedule->settled[schedule->workload])
            continue;
        good = visit_workload(schedule, error);
        if (good && plan->progress)
            plan->progress(++schedule->visits_done, schedule->visit_count);
    }
    for (size_t i = 0; i < schedule->seat_count; i++)
        bench_process_stop(&schedule->seats[i].process);
    return good;
}

/* Visits `open_count` workloads in each round, until `end` rounds are done in all. */
static bool run_rounds(struct schedule *schedule, int end, size_t open_count, struct error *error)
{
    schedule->visit_count += (size_t)(end - schedule->round) * open_count;
    for (; schedule->round < end; schedule->round++)
        if (!run_round(schedule, error))
            return false;
    return true;
}

/* Gives how many workloads are still inconclusive. */
static size_t mark_settled(const struct schedule *schedule)
{
    struct comparison comparison =
        compare_benches(&schedule->folders[0], &schedule->folders[1], schedule->plan->threshold);
    for (size_t i = 0; i < schedule->plan->catalog->count; i++)
        schedule->settled[i] = comparison.changes[i].kind != CHANGE_INCONCLUSIVE;
    const size_t open_count = comparison.kind_counts[CHANGE_INCONCLUSIVE];
    comparison_clear(&comparison);
    return open_count;
}

static bool run_schedule(struct schedule *schedule, struct error *error)
{
    const struct bench_plan *plan = schedule->plan;
    bool good = run_rounds(schedule, plan->rounds, plan->catalog->count, error);
    for (int look = 1; good && plan->contender_count == 2 && look < INTERLEAVED_LOOKS; look++)
        good = run_rounds(schedule, 2 * schedule->round, mark_settled(schedule), error);
    return good;
}

static bool open_folders(const struct bench_plan *plan, struct bench_folder *folders,
                         struct error *error)
{
    const time_t now = time(NULL);
    struct tm calendar;
    char date[32];
    strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &calendar));
    struct random random = {(uint64_t)now << 32 ^ (uint64_t)monotonic_ns() ^ (uint64_t)getpid()};
    const uint64_t id = random_next(&random);
    for (size_t c = 0; c < plan->contender_count; c++) {
        struct bench_folder *folder = &folders[c];
        folder->id = format_string("%016" PRIx64, id);
        folder->date = format_string("%s", date);
        folder->driver_spec = clean_text(plan->contenders[c].driver_spec);
        for (size_t i = 0; i < plan->catalog->count; i++)
            bench_folder_add(folder, plan->catalog->entries[i].name);
        if (!topology_detect(&folder->machine, error))
            return false;
    }
    return true;
}

bool bench_run(const struct bench_plan *plan, struct bench_folder *folders, struct error *error)
{
    memset(folders, 0, plan->contender_count * sizeof *folders);
    if (!open_folders(plan, folders, error))
        return false;
    const bool surveys = plan->contender_count == 1 && plan->survey != SURVEY_NONE;
    struct schedule schedule = {
        .plan = plan,
        .folders = folders,
        .seat_count = surveys ? folders->machine.cpu_count : plan->contender_count,
        .passed_digests = allocate(plan->catalog->count * MAX_CONTENDERS, sizeof(uint64_t)),
        .settled = allocate(plan->catalog->count, sizeof(bool)),
    };
    schedule.seats = allocate(schedule.seat_count, sizeof *schedule.seats);
    for (size_t i = 0; i < schedule.seat_count; i++)
        schedule.seats[i] = surveys ? (struct seat){.cpu = i} : (struct seat){.contender = i};
    const bool good = run_schedule(&schedule, error);
    free(schedule.settled);
    free(schedule.seats);
    free(schedule.passed_digests);
    return good;
}
