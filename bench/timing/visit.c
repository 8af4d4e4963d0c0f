#include "bench/timing/visit.h"

#include "bench/workloads/layers.h"
#include "cases/support/clock.h"
#include "harness/results/quoting.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"

#include <math.h>
#include <stdlib.h>

enum {
    FEWEST_SAMPLES = 3,
    MOST_SAMPLES = 16,
    VISIT_NS = 30000000,      /* for the samples of one process */
    BRIEF_VISIT_NS = 8000000, /* likewise */
    SURVEY_NS = 100000000,    /* for those of all other CPUs */
    TOGETHER_LENGTH = 4,      /* longer samples, so that a ragged start and end matter less */
    LINK_RETRIES = 2,
    GPU_CLOCK_ROUNDS = 3,  /* the first so many */
    EVERY_COUNT_UP_TO = 8, /* CPUs together; from there the count doubles */
    MOST_GROWTH = 8,       /* of the layers in one step, so that the last step is well aimed */
    LONGEST_STACK_NS = 20000000,
    /* Submission that has become this many times longer grows with the layers: more do not help. */
    FLUSH_SPREAD = 3,
};

/* The flush's share of a fill in layers. It comes out much the same in every run, so figures agree
 * even though the layers differ. */
static const double AIMED_SHARE = 0.04, ENOUGH_SHARE = 0.05;

static bool is_active(const struct guest *guest)
{
    return guest->prepared && guest->result->status == STATUS_PASS;
}

static void reject(struct guest *guest, enum status status, const char *reason, const char *details)
{
    guest->prepared = false;
    if (guest->result->status != STATUS_PASS)
        return;
    workload_reject(guest->result, status, reason);
    guest->result->details = *details ? clean_text(details) : NULL;
}

static void note_mishap(struct visit *visit, struct guest *guest, const struct mishap *mishap)
{
    if (mishap->link_fault && visit->link_faults++ < LINK_RETRIES) {
        give_notice(guest->supervision, "the link failed at %s (%s); timing it again",
                    guest->result->name, mishap->reason.message);
        guest->prepared = false;
        return;
    }
    if (mishap->kind == MISHAP_NO_DRIVER) {
        visit->broken = true;
        *visit->error = mishap->reason;
    }
    reject(guest,
           mishap->kind == MISHAP_UNSUPPORTED ? STATUS_SKIP
           : mishap->kind == MISHAP_HANG      ? STATUS_TIMEOUT
                                              : STATUS_CRASH,
           mishap->reason.message, "");
}

/* One batch for each of the guests that needs one, all at once. False if none does. */
static bool warm_guests(struct visit *visit, struct guest *first, size_t count)
{
    struct mishap mishap;
    bool any = false;
    for (struct guest *guest = first; guest < first + count; guest++)
        if (guest->prepared && !stopwatch_is_warm(&guest->watch))
            stopwatch_begin_warming(&guest->watch);
    for (struct guest *guest = first; guest < first + count; guest++) {
        if (!guest->prepared || stopwatch_is_warm(&guest->watch))
            continue;
        any = true;
        if (!stopwatch_end_warming(&guest->watch, &mishap))
            note_mishap(visit, guest, &mishap);
    }
    return any;
}

static void prepare_guests(struct visit *visit, const struct workload *workload)
{
    struct guest *const end = visit->guests + visit->guest_count;
    struct mishap mishap;
    for (struct guest *guest = visit->guests; guest < end; guest++) {
        guest->prepared = guest->result->status == STATUS_PASS;
        if (guest->prepared && !stopwatch_hold(&guest->watch, guest->session, workload, &mishap))
            note_mishap(visit, guest, &mishap);
    }
    /* Contenders share their CPUs, and perhaps a GPU, so they warm up one after the other. */
    const size_t at_once = visit->contender_count > 1 ? 1 : visit->guest_count;
    for (struct guest *first = visit->guests; first < end; first += at_once)
        while (warm_guests(visit, first, at_once))
            continue;
}

/* One sample of `count` guests that run at once. */
static void sample_guests(struct visit *visit, struct guest *guests, size_t count)
{
    if (!is_active(guests))
        return;
    const int64_t soon =
        (int64_t)(1e9 * monotonic_seconds()) + 2 * SAMPLE_NS + 20000 * (int64_t)count;
    for (size_t i = 0; i < count; i++)
        stopwatch_begin_sample(&guests[i].watch, count > 1 ? TOGETHER_LENGTH : 1,
                               count > 1 ? soon : 0);
    struct joint_sample joint = {count, {.process = visit->round}, .start_ns = INT64_MAX};
    struct mishap mishap;
    for (size_t i = 0; i < count; i++)
        if (!stopwatch_end_sample(&guests[i].watch, &joint, &mishap))
            note_mishap(visit, &guests[i], &mishap);
    if (!is_active(guests))
        return;
    joint.sample.real_ns =
        fmax((double)(joint.end_ns - joint.start_ns), 1) / (double)joint.sample.iterations;
    joint.sample.calibration_ns *= visit->crowding;
    const struct placement placement = {guests->cpu, count, visit->row->allowed_cpus};
    measurement_add(workload_measurement(guests->result, placement), joint.sample);
}

static int samples_within(double budget_ns, double sample_ns)
{
    return (int)fmax(fmin(budget_ns / sample_ns, MOST_SAMPLES), FEWEST_SAMPLES);
}

/* Two contenders go A B, B A, A B, so that a drift of the machine favours neither. */
static void sample_contenders(struct visit *visit, double sample_ns)
{
    const size_t count = visit->contender_count;
    const int samples = samples_within(visit->is_brief ? BRIEF_VISIT_NS : VISIT_NS, sample_ns);
    for (int i = 0; i < samples; i++)
        for (size_t turn = 0; turn < count; turn++)
            sample_guests(visit, &visit->guests[(turn + (size_t)(i + visit->round)) % count], 1);
}

static size_t next_crowd(size_t count, size_t most)
{
    const size_t next = count < EVERY_COUNT_UP_TO ? count + 1 : 2 * count;
    return count < most && next > most ? most : next;
}

static void survey_cpus(struct visit *visit, double sample_ns)
{
    const size_t cpus = visit->guest_count;
    for (size_t cpu = 1; cpu < cpus; cpu++)
        for (int i = 0; i < samples_within(SURVEY_NS / (double)cpus, 2 * sample_ns); i++)
            sample_guests(visit, &visit->guests[cpu], 1);
    for (size_t count = 2; count <= cpus; count = next_crowd(count, cpus))
        for (int i = 0; i < FEWEST_SAMPLES; i++)
            sample_guests(visit, visit->guests, count);
}

/* A query costs time, so it gets a batch of its own. Of those, too, the fastest counts. */
static void read_gpu_clock(struct visit *visit, struct guest *guest)
{
    struct gpu_time time, *fastest = &guest->result->gpu_time;
    struct mishap mishap;
    if (!stopwatch_time_gpu(&guest->watch, &time, &mishap))
        note_mishap(visit, guest, &mishap);
    else if (time.gpu_ns > 0 && (fastest->gpu_ns == 0 || time.wall_ns < fastest->wall_ns))
        *fastest = time;
}

static void take_samples(struct visit *visit, const struct workload *workload)
{
    double sample_ns = SAMPLE_NS;
    for (struct guest *guest = visit->guests; guest < visit->guests + visit->guest_count; guest++) {
        if (!is_active(guest))
            continue;
        guest->result->unit = workload->unit;
        guest->result->work = workload->work;
        guest->result->layers = workload->layers;
        sample_ns = fmax(sample_ns, guest->watch.fastest_ns * (double)guest->watch.iterations);
    }
    sample_contenders(visit, sample_ns);
    if (visit->guest_count > visit->contender_count)
        survey_cpus(visit, sample_ns);
    for (size_t i = 0; i < visit->contender_count && visit->round < GPU_CLOCK_ROUNDS; i++)
        if (is_active(&visit->guests[i]))
            read_gpu_clock(visit, &visit->guests[i]);
}

/* Every player's image is checked, but only one that has not been seen yet costs a verdict. */
static void judge_recording(const struct visit *visit, struct guest *guest,
                            const struct recording *recording)
{
    const uint64_t digest = recording_digest(recording);
    if (digest == *guest->passed_digest)
        return;
    const struct workload *workload = guest->watch.workload;
    const struct call_list list = workload->layers ? narrowed_list(workload) : *workload->list;
    struct ref_config config = recording_config(recording, &list);
    config.precision = *visit->precision;
    struct verdict verdict;
    judge_with_warning(&config, &list, recording, JUDGE_FULLY, &verdict);
    if (verdict.outcome == OUTCOME_FAIL)
        reject(guest, STATUS_FAIL, verdict.summary, verdict.details);
    else if (*verdict.sight.blindness)
        reject(guest, STATUS_SKIP, verdict.sight.blindness, "");
    else
        *guest->passed_digest = digest;
    verdict_clear(&verdict);
    if (workload->layers)
        free(list.calls);
}

/* An image needs a verdict only if there are samples that rest on it. */
static void release_guests(struct visit *visit, bool were_sampled)
{
    for (struct guest *guest = visit->guests; guest < visit->guests + visit->guest_count; guest++) {
        struct recording recording = {0};
        struct mishap mishap;
        if (guest->prepared && !stopwatch_release(&guest->watch, &recording, &mishap))
            note_mishap(visit, guest, &mishap);
        else if (guest->prepared && were_sampled)
            judge_recording(visit, guest, &recording);
        recording_clear(&recording);
        guest->prepared = false;
    }
}

int layers_wanted(int layers, double iteration_ns, double flush_ns)
{
    if (flush_ns <= ENOUGH_SHARE * iteration_ns || iteration_ns >= LONGEST_STACK_NS)
        return layers;
    const double layer_ns = fmax(iteration_ns - flush_ns, 1) / layers;
    const double aimed_ns = fmin(flush_ns / AIMED_SHARE, LONGEST_STACK_NS);
    return (int)fmax(fmin(ceil((aimed_ns - flush_ns) / layer_ns), MOST_GROWTH * layers), layers);
}

/* Contenders get the same work, so the one that wants most decides. */
static int weigh_layers(struct visit *visit, int layers)
{
    int most = layers;
    for (struct guest *guest = visit->guests; guest < visit->guests + visit->guest_count; guest++) {
        double submission_ns;
        struct mishap mishap;
        if (!is_active(guest))
            continue;
        if (!stopwatch_time_submission(&guest->watch, &submission_ns, &mishap)) {
            note_mishap(visit, guest, &mishap);
            continue;
        }
        guest->result->submission_share = fmin(submission_ns / guest->watch.fastest_ns, 1);
        if (layers == FEWEST_LAYERS)
            guest->first_submission_ns = submission_ns;
        const double flush_ns = fmin(submission_ns, FLUSH_SPREAD * guest->first_submission_ns);
        const int wanted = layers_wanted(layers, guest->watch.fastest_ns, flush_ns);
        most = wanted > most ? wanted : most;
    }
    return most;
}

/* Gives the layers to try in place of these, or these again once it has sampled them. */
static int try_layers(struct visit *visit, int layers, bool may_grow)
{
    struct workload workload = workload_build(visit->row->entry, visit->cache_bytes);
    /* Pinned rows keep their meaning, and a frame may have state that a read depends on. */
    workload.reads_pixel = visit->row->allowed_cpus && workload.unit != UNIT_FRAMES;
    const int most = layers ? most_layers(&workload) : 0;
    if (layers)
        workload_stack(&workload, layers);
    prepare_guests(visit, &workload);
    int wanted = may_grow ? weigh_layers(visit, layers) : layers;
    wanted = wanted < most ? wanted : most;
    if (wanted == layers)
        take_samples(visit, &workload);
    release_guests(visit, wanted == layers);
    call_list_destroy(workload.list);
    return wanted;
}

/* Of the samples so far, or 0. */
static int settled_layers(const struct visit *visit)
{
    for (size_t i = 0; i < visit->contender_count; i++)
        if (visit->guests[i].result->layers)
            return visit->guests[i].result->layers;
    return 0;
}

bool visit_row(struct visit *visit)
{
    const bool is_stacked = visit->row->allowed_cpus && is_fill(visit->row->entry);
    int layers = is_stacked && !settled_layers(visit) ? FEWEST_LAYERS : settled_layers(visit);
    for (bool again = true; again && !visit->broken;) {
        const int known_faults = visit->link_faults, tried = layers;
        layers = try_layers(visit, tried, is_stacked && !settled_layers(visit));
        again = layers != tried || visit->link_faults > known_faults;
    }
    return !visit->broken;
}
