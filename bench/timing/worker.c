#include "bench/timing/worker.h"

#include "bench/timing/meter.h"
#include "bench/timing/protocol.h"
#include "bench/workloads/workload.h"
#include "harness/replay/session.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"

#include <assert.h>
#include <errno.h>
#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { STEADY_BATCHES = 2, LONGEST_WARM_UP_NS = 2000000000 };

struct worker {
    struct meter meter;
    struct catalog catalog;
    struct session *session;
    struct ref_precision precision;
    size_t cache_bytes[CACHE_LEVELS];
    struct workload workload;
    struct recording recording;
    int64_t iterations; /* of one sample */
};

static void open_driver(struct worker *worker, const struct request *request, struct reply *reply)
{
    worker->precision = request->open.precision;
    memcpy(worker->cache_bytes, request->open.cache_bytes, sizeof worker->cache_bytes);
    worker->session = session_open(request->open.driver_spec, &reply->reason);
    if (!worker->session) {
        reply->status = WORKLOAD_CRASH;
        return;
    }
    const struct driver_identity *identity = session_identity(worker->session);
    snprintf(reply->opened.adapter, sizeof reply->opened.adapter, "%s", identity->adapter);
    snprintf(reply->opened.vendor, sizeof reply->opened.vendor, "%s", identity->vendor);
    snprintf(reply->opened.renderer, sizeof reply->opened.renderer, "%s", identity->renderer);
    snprintf(reply->opened.version, sizeof reply->opened.version, "%s", identity->version);
}

/* Returns when the driver has finished them. */
static void play_iterations(struct worker *worker, int64_t iterations)
{
    const struct workload *workload = &worker->workload;
    for (int64_t i = 0; i < iterations; i++)
        session_play(worker->session, workload->first, workload->end, NULL);
    session_play(worker->session, workload->end, workload->end + 1, NULL);
}

/* Plays ever larger batches until they have a sample's length and have stopped getting faster,
 * which is when shaders are compiled and caches are filled. Gives the time of one iteration. */
static double warm_up(struct worker *worker)
{
    const int64_t deadline = monotonic_ns() + LONGEST_WARM_UP_NS;
    double fastest = INFINITY;
    worker->iterations = 1;
    for (int steady = 0; steady < STEADY_BATCHES;) {
        const int64_t start = monotonic_ns();
        play_iterations(worker, worker->iterations);
        const int64_t end = monotonic_ns();
        const double each = fmax((double)(end - start), 1) / (double)worker->iterations;
        const bool improved = each < 0.9 * fastest;
        fastest = fmin(fastest, each);
        const double wanted = ceil(SAMPLE_NS / fastest), most = 16 * (double)worker->iterations;
        worker->iterations = (int64_t)fmin(wanted, most);
        steady = improved || wanted > most ? 0 : steady + 1;
        if (end > deadline)
            break;
    }
    return fastest;
}

static void drop_workload(struct worker *worker)
{
    call_list_destroy(worker->workload.list);
    worker->workload.list = NULL;
    recording_clear(&worker->recording);
}

static void prepare(struct worker *worker, const char *name, struct reply *reply)
{
    const struct catalog_entry *entry = worker->catalog.entries;
    while (strcmp(entry->name, name) != 0)
        entry++;
    drop_workload(worker);
    worker->workload = workload_build(entry, worker->cache_bytes);
    const struct workload *workload = &worker->workload;
    reply->prepared.unit = workload->unit;
    reply->prepared.work = workload->work;
    if (!session_supports(worker->session, workload->list, &reply->reason)) {
        reply->status = WORKLOAD_SKIP;
    } else if (!session_begin(worker->session, workload->list, &reply->reason)) {
        reply->status = WORKLOAD_CRASH;
    } else {
        session_play(worker->session, 0, workload->first, &worker->recording);
        const double iteration_ns = warm_up(worker);
        reply->prepared.sample_ns = iteration_ns * (double)worker->iterations;
    }
}

static void take_sample(struct worker *worker, const struct request *request, struct reply *reply)
{
    const int64_t iterations = worker->iterations * request->sample.length;
    const double calibration_ns = time_calibration_loop();
    if (worker->iterations > 1)
        play_iterations(worker, 1); /* others have used the caches since the last sample */
    while (monotonic_ns() < request->sample.start_ns)
        continue;

    const struct meter_totals before = meter_read(&worker->meter);
    reply->sampled.start_ns = monotonic_ns();
    play_iterations(worker, iterations);
    reply->sampled.end_ns = monotonic_ns();
    const struct meter_totals after = meter_read(&worker->meter);

    const double count = (double)iterations;
    reply->sampled.sample = (struct sample){
        .iterations = iterations,
        .real_ns = fmax((double)(reply->sampled.end_ns - reply->sampled.start_ns), 1) / count,
        .cpu_ns = (after.cpu_ns - before.cpu_ns) / count,
        .calibration_ns = fmax(calibration_ns, 1),
        .cycles = (after.cycles - before.cycles) / count,
        .instructions = (after.instructions - before.instructions) / count,
    };
}

static void judge_workload(struct worker *worker, uint64_t passed_digest, struct reply *reply)
{
    const struct call_list *list = worker->workload.list;
    session_play(worker->session, worker->workload.end, list->count, &worker->recording);
    if (!session_end(worker->session, &worker->recording, &reply->reason)) {
        reply->status = WORKLOAD_CRASH;
        return;
    }
    reply->digest = recording_digest(&worker->recording);
    if (reply->digest == passed_digest)
        return;
    struct ref_config config = session_config(worker->session);
    config.precision = worker->precision;
    struct verdict verdict;
    judge_with_warning(&config, list, &worker->recording, JUDGE_FULLY, &verdict);
    if (verdict.outcome == OUTCOME_FAIL) {
        reply->status = WORKLOAD_FAIL;
        error_format(&reply->reason, "%s", verdict.summary);
        snprintf(reply->details, sizeof reply->details, "%s", verdict.details);
    } else if (*verdict.sight.blindness) {
        reply->status = WORKLOAD_SKIP;
        error_format(&reply->reason, "%s", verdict.sight.blindness);
    }
    verdict_clear(&verdict);
}

static void answer(struct worker *worker, const struct request *request, struct reply *reply)
{
    switch (request->kind) {
    case REQUEST_OPEN:
        open_driver(worker, request, reply);
        break;
    case REQUEST_PREPARE:
        prepare(worker, request->workload, reply);
        break;
    case REQUEST_SAMPLE:
        take_sample(worker, request, reply);
        break;
    case REQUEST_JUDGE:
        assert(worker->workload.list);
        judge_workload(worker, request->passed_digest, reply);
        break;
    }
}

bool is_bench_worker(void)
{
    return getenv(WORKER_VARIABLE) != NULL;
}

/* glibc raises these as a process frees large blocks. Until then a driver that allocates as it
 * draws spends most of its time in page faults, so a workload's time would depend on which others
 * came before it. These are the values that they end at. */
static void settle_allocator(void)
{
#ifdef M_MMAP_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

void bench_worker_serve(void)
{
    unsetenv(WORKER_VARIABLE);
    settle_allocator();
    struct worker worker = {.meter = meter_open(), .catalog = catalog_generate()};
    struct request request;
    while (TEMP_FAILURE_RETRY(recv(STDIN_FILENO, &request, sizeof request, 0)) == sizeof request) {
        struct reply reply = {0};
        answer(&worker, &request, &reply);
        if (TEMP_FAILURE_RETRY(send(STDIN_FILENO, &reply, sizeof reply, MSG_NOSIGNAL)) < 0)
            break;
    }
    drop_workload(&worker);
    if (worker.session)
        session_close(worker.session);
    catalog_clear(&worker.catalog);
    meter_close(&worker.meter);
}
