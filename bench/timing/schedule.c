#include "bench/timing/schedule.h"

#include "bench/comparison.h"
#include "bench/timing/stopwatch.h"
#include "cases/support/clock.h"
#include "harness/results/quoting.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"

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
    LINK_RETRIES = 2,      /* of one visit */
    EVERY_COUNT_UP_TO = 8, /* CPUs together; from there the count doubles */
};

/* Bound by arithmetic, by the shared cache and by copying. */
static const char *const typical_workloads[] = {"fill.filter.bilinear", "fill.cache.l3",
                                                "upload.image.rgba_ubyte"};

/* A place for a player: a contender on a CPU. */
struct seat {
    size_t contender, cpu;
    struct supervision supervision;
    struct session *session;
    struct stopwatch watch;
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
    struct error *error; /* set, with `broken`, once a driver no longer starts */
    bool broken;
    int link_faults; /* in the current visit */
};

static struct workload_result *result_of(const struct schedule *schedule, const struct seat *seat)
{
    return &schedule->folders[seat->contender].workloads[schedule->workload];
}

static bool is_active(const struct schedule *schedule, const struct seat *seat)
{
    return seat->prepared && result_of(schedule, seat)->status == STATUS_PASS;
}

static void reject(const struct schedule *schedule, struct seat *seat, enum status status,
                   const char *reason, const char *details)
{
    struct workload_result *result = result_of(schedule, seat);
    seat->prepared = false;
    if (result->status != STATUS_PASS)
        return;
    workload_reject(result, status, reason);
    result->details = *details ? clean_text(details) : NULL;
}

static void note_mishap(struct schedule *schedule, struct seat *seat, const struct mishap *mishap)
{
    if (mishap->link_fault && schedule->link_faults++ < LINK_RETRIES) {
        give_notice(&seat->supervision, "the link failed at %s (%s); timing it again",
                    result_of(schedule, seat)->name, mishap->reason.message);
        seat->prepared = false;
        return;
    }
    if (mishap->kind == MISHAP_NO_DRIVER) {
        schedule->broken = true;
        *schedule->error = mishap->reason;
    }
    reject(schedule, seat,
           mishap->kind == MISHAP_UNSUPPORTED ? STATUS_SKIP
           : mishap->kind == MISHAP_HANG      ? STATUS_TIMEOUT
                                              : STATUS_CRASH,
           mishap->reason.message, "");
}

/* Each player has an address layout of its own, and the settings reach its dynamic loader. */
static bool open_seat(const struct schedule *schedule, struct seat *seat, struct error *error)
{
    const struct contender *contender = &schedule->plan->contenders[seat->contender];
    struct bench_folder *folder = &schedule->folders[seat->contender];
    seat->supervision = (struct supervision){
        .timeout = schedule->plan->timeout_seconds,
        .hear_output = echo_output,
        .hear_notice = echo_notice,
        .settings = contender->settings,
        .timed = true,
        .cpu = folder->machine.cpus[seat->cpu].number,
    };
    if (seat->cpu > 0) {
        seat->session = session_copy(schedule->seats->session, &seat->supervision);
        return true;
    }
    struct error reason;
    seat->session = session_open(contender->driver_spec, &seat->supervision, &reason);
    if (!seat->session)
        return fail(error, "driver %s did not start: %s", folder->driver_spec, reason.message);
    const struct driver *driver = session_driver(seat->session);
    if (!(driver->supervisor.messages.traits.abilities & PLAYER_HAS_CLOCK))
        return fail(error,
                    "the player behind %s has no clock, so nothing can be timed: give its port a "
                    "read_clock()",
                    folder->driver_spec);
    if (driver->spec.adapter == &tcp_adapter && contender->settings && *contender->settings)
        return fail(error, "%s cannot reach the player behind %s: set it where that is started",
                    *contender->settings, folder->driver_spec);
    folder->adapter = clean_text(driver->spec.adapter->name);
    folder->vendor = clean_text(driver->strings[DRIVER_VENDOR]);
    folder->renderer = clean_text(driver->strings[DRIVER_RENDERER]);
    folder->version = clean_text(driver->strings[DRIVER_VERSION]);
    return true;
}

/* One batch on each of the first `count` seats that needs one, all at once. False if none does. */
static bool warm_seats(struct schedule *schedule, size_t count)
{
    struct seat *const end = schedule->seats + count;
    struct mishap mishap;
    bool any = false;
    for (struct seat *seat = schedule->seats; seat < end; seat++)
        if (seat->prepared && !stopwatch_is_warm(&seat->watch))
            stopwatch_begin_warming(&seat->watch);
    for (struct seat *seat = schedule->seats; seat < end; seat++) {
        if (!seat->prepared || stopwatch_is_warm(&seat->watch))
            continue;
        any = true;
        if (!stopwatch_end_warming(&seat->watch, &mishap))
            note_mishap(schedule, seat, &mishap);
    }
    return any;
}

/* Gives the length of the longest sample. */
static double prepare_seats(struct schedule *schedule, const struct workload *workload,
                            size_t count)
{
    struct seat *const end = schedule->seats + count;
    struct mishap mishap;
    for (struct seat *seat = schedule->seats; seat < end; seat++) {
        seat->prepared = result_of(schedule, seat)->status == STATUS_PASS;
        if (seat->prepared && !stopwatch_hold(&seat->watch, seat->session, workload, &mishap))
            note_mishap(schedule, seat, &mishap);
    }
    while (warm_seats(schedule, count))
        continue;
    double longest = SAMPLE_NS;
    for (struct seat *seat = schedule->seats; seat < end; seat++) {
        if (!is_active(schedule, seat))
            continue;
        result_of(schedule, seat)->unit = workload->unit;
        result_of(schedule, seat)->work = workload->work;
        longest = fmax(longest, seat->watch.fastest_ns * (double)seat->watch.iterations);
    }
    return longest;
}

/* One sample of `count` seats that run at once. */
static void sample_seats(struct schedule *schedule, struct seat *seats, size_t count)
{
    if (!is_active(schedule, seats))
        return;
    const int64_t soon =
        (int64_t)(1e9 * monotonic_seconds()) + 2 * SAMPLE_NS + 20000 * (int64_t)count;
    for (size_t i = 0; i < count; i++)
        stopwatch_begin_sample(&seats[i].watch, count > 1 ? TOGETHER_LENGTH : 1,
                               count > 1 ? soon : 0);
    struct joint_sample joint = {count, {.process = schedule->round}, .start_ns = INT64_MAX};
    struct mishap mishap;
    for (size_t i = 0; i < count; i++)
        if (!stopwatch_end_sample(&seats[i].watch, &joint, &mishap))
            note_mishap(schedule, &seats[i], &mishap);
    if (!is_active(schedule, seats))
        return;
    joint.sample.real_ns =
        fmax((double)(joint.end_ns - joint.start_ns), 1) / (double)joint.sample.iterations;
    const struct placement placement = {seats->cpu, count};
    measurement_add(workload_measurement(result_of(schedule, seats), placement), joint.sample);
}

static int samples_within(double budget_ns, double sample_ns)
{
    return (int)fmax(fmin(budget_ns / sample_ns, MOST_SAMPLES), FEWEST_SAMPLES);
}

/* Two contenders go A B, B A, A B, so that a drift of the machine favours neither. */
static void sample_first_cpu(struct schedule *schedule, double sample_ns)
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

static void survey_cpus(struct schedule *schedule, double sample_ns)
{
    const size_t cpus = schedule->seat_count;
    for (size_t cpu = 1; cpu < cpus; cpu++)
        for (int i = 0; i < samples_within(SURVEY_NS / (double)cpus, 2 * sample_ns); i++)
            sample_seats(schedule, &schedule->seats[cpu], 1);
    for (size_t count = 2; count <= cpus; count = next_crowd(count, cpus))
        for (int i = 0; i < FEWEST_SAMPLES; i++)
            sample_seats(schedule, schedule->seats, count);
}

/* Every player's image is checked, but only one that has not been seen yet costs a verdict. */
static void judge_recording(const struct schedule *schedule, struct seat *seat,
                            const struct recording *recording)
{
    uint64_t *passed =
        &schedule->passed_digests[schedule->workload * MAX_CONTENDERS + seat->contender];
    const uint64_t digest = recording_digest(recording);
    if (digest == *passed)
        return;
    const struct call_list *list = seat->watch.workload->list;
    struct ref_config config = recording_config(recording, list);
    config.precision = schedule->plan->precision;
    struct verdict verdict;
    judge_with_warning(&config, list, recording, JUDGE_FULLY, &verdict);
    if (verdict.outcome == OUTCOME_FAIL)
        reject(schedule, seat, STATUS_FAIL, verdict.summary, verdict.details);
    else if (*verdict.sight.blindness)
        reject(schedule, seat, STATUS_SKIP, verdict.sight.blindness, "");
    else
        *passed = digest;
    verdict_clear(&verdict);
}

static void judge_seats(struct schedule *schedule, size_t count)
{
    for (struct seat *seat = schedule->seats; seat < schedule->seats + count; seat++) {
        struct recording recording = {0};
        struct mishap mishap;
        if (seat->prepared && stopwatch_release(&seat->watch, &recording, &mishap))
            judge_recording(schedule, seat, &recording);
        else if (seat->prepared)
            note_mishap(schedule, seat, &mishap);
        recording_clear(&recording);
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

static void visit_workload(struct schedule *schedule)
{
    const bool surveyed = is_surveyed(schedule);
    const size_t count = surveyed ? schedule->seat_count : schedule->plan->contender_count;
    const struct workload workload =
        workload_build(&schedule->plan->catalog->entries[schedule->workload],
                       schedule->folders->machine.cache_bytes);
    schedule->link_faults = 0;
    for (int known = -1; known < schedule->link_faults && !schedule->broken;) {
        known = schedule->link_faults;
        const double sample_ns = prepare_seats(schedule, &workload, count);
        sample_first_cpu(schedule, sample_ns);
        if (surveyed)
            survey_cpus(schedule, sample_ns);
        judge_seats(schedule, count);
    }
    call_list_destroy(workload.list);
}

static void run_round(struct schedule *schedule)
{
    const struct bench_plan *plan = schedule->plan;
    for (size_t i = 0; i < plan->catalog->count && !schedule->broken; i++) {
        if (schedule->settled[i])
            continue;
        schedule->workload = i;
        visit_workload(schedule);
        if (!schedule->broken && plan->progress)
            plan->progress(++schedule->visits_done, schedule->visit_count);
    }
    struct mishap mishap; /* as it closes, which spoils no sample; `run` reports that */
    for (size_t i = 0; i < schedule->seat_count; i++)
        session_retire(schedule->seats[i].session, &mishap);
}

/* Visits `open_count` workloads in each round, until `end` rounds are done in all. */
static void run_rounds(struct schedule *schedule, int end, size_t open_count)
{
    schedule->visit_count += (size_t)(end - schedule->round) * open_count;
    for (; schedule->round < end && !schedule->broken; schedule->round++)
        run_round(schedule);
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

static bool run_schedule(struct schedule *schedule)
{
    const struct bench_plan *plan = schedule->plan;
    run_rounds(schedule, plan->rounds, plan->catalog->count);
    for (int look = 1; !schedule->broken && plan->contender_count == 2 && look < INTERLEAVED_LOOKS;
         look++)
        run_rounds(schedule, 2 * schedule->round, mark_settled(schedule));
    return !schedule->broken;
}

static bool open_folders(const struct bench_plan *plan, struct bench_folder *folders,
                         struct error *error)
{
    const time_t now = time(NULL);
    struct tm calendar;
    char date[32];
    strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &calendar));
    struct random random = {(uint64_t)now << 32 ^ (uint64_t)(1e9 * monotonic_seconds()) ^
                            (uint64_t)getpid()};
    const uint64_t id = random_next(&random);
    for (size_t c = 0; c < plan->contender_count; c++) {
        struct bench_folder *folder = &folders[c];
        folder->id = format_string("%016" PRIx64, id);
        folder->date = format_string("%s", date);
        folder->driver_spec = clean_text(plan->contenders[c].driver_spec);
        for (size_t i = 0; i < plan->catalog->count; i++)
            bench_folder_add(folder, plan->catalog->entries[i].name);
        struct driver_spec spec;
        struct error ignored; /* until the driver is started */
        if (driver_spec_parse(folder->driver_spec, &spec, &ignored) && driver_spec_is_remote(&spec))
            folder->machine = topology_of_target(folder->driver_spec);
        else if (!topology_detect(&folder->machine, error))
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
        .error = error,
    };
    schedule.seats = allocate(schedule.seat_count, sizeof *schedule.seats);
    bool good = true;
    for (size_t i = 0; good && i < schedule.seat_count; i++) {
        schedule.seats[i] = surveys ? (struct seat){.cpu = i} : (struct seat){.contender = i};
        good = open_seat(&schedule, &schedule.seats[i], error);
    }
    good = good && run_schedule(&schedule);
    for (size_t i = 0; i < schedule.seat_count; i++)
        session_close(schedule.seats[i].session);
    free(schedule.settled);
    free(schedule.seats);
    free(schedule.passed_digests);
    return good;
}
