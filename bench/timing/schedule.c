#include "bench/timing/schedule.h"

#include "bench/comparison.h"
#include "bench/timing/crowding.h"
#include "bench/timing/visit.h"
#include "cases/support/clock.h"
#include "harness/results/quoting.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    SURVEY_ROUNDS = 6, /* the fewest that give a median a 95% interval */
    /* More rows than this save time on samples, which narrow an interval less than rounds do. */
    MOST_ROWS_AT_LEISURE = 150,
};

/* A place for a player: a contender on some of its machine's CPUs. */
struct seat {
    size_t contender, first_cpu, cpu_count;
    int *cpu_numbers;
    struct supervision supervision;
    struct session *session;
};

struct row_state {
    uint64_t passed_digests[MAX_CONTENDERS];
    bool settled; /* it needs no more rounds */
};

struct schedule {
    const struct bench_plan *plan;
    struct bench_folder *folders;
    struct rows rows;
    struct row_state *states;
    /* The contenders on the first CPU, then others as they are needed. They do not move. */
    struct seat *seats;
    size_t seat_count;
    size_t visits_done, visit_count;
    int round;
    double *cpu_shares;  /* as the round began; NULL unless a row has several CPUs */
    struct error *error; /* set, with `broken`, once a driver no longer starts */
    bool broken;
};

/* Each player has an address layout of its own, and the settings reach its dynamic loader. */
static struct seat *add_seat(struct schedule *schedule, size_t contender, size_t first_cpu,
                             size_t cpu_count)
{
    struct seat *seat = &schedule->seats[schedule->seat_count++];
    *seat = (struct seat){contender, first_cpu, cpu_count, allocate(cpu_count, sizeof(int))};
    for (size_t i = 0; i < cpu_count; i++)
        seat->cpu_numbers[i] = schedule->folders[contender].machine.cpus[first_cpu + i].number;
    seat->supervision = (struct supervision){
        .timeout = schedule->plan->timeout_seconds,
        .hear_output = echo_output,
        .hear_notice = echo_notice,
        .settings = schedule->plan->contenders[contender].settings,
        .timed = true,
        .cpus = seat->cpu_numbers,
        .cpu_count = cpu_count,
    };
    return seat;
}

static bool meet_contender(struct schedule *schedule, size_t index, struct error *error)
{
    const struct contender *contender = &schedule->plan->contenders[index];
    struct bench_folder *folder = &schedule->folders[index];
    struct seat *seat = add_seat(schedule, index, 0, 1);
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

static const struct seat *seat_on(struct schedule *schedule, size_t contender, size_t first_cpu,
                                  size_t cpu_count)
{
    for (size_t i = 0; i < schedule->seat_count; i++) {
        const struct seat *seat = &schedule->seats[i];
        if (seat->contender == contender && seat->first_cpu == first_cpu &&
            seat->cpu_count == cpu_count)
            return seat;
    }
    struct seat *seat = add_seat(schedule, contender, first_cpu, cpu_count);
    seat->session = session_copy(schedule->seats[contender].session, &seat->supervision);
    return seat;
}

static struct guest guest_for(const struct schedule *schedule, const struct seat *seat, size_t row)
{
    return (struct guest){
        .session = seat->session,
        .supervision = &seat->supervision,
        .cpu = seat->first_cpu,
        .result = &schedule->folders[seat->contender].workloads[row],
        .passed_digest = &schedule->states[row].passed_digests[seat->contender],
    };
}

static void hold_visit(struct schedule *schedule, size_t index)
{
    const struct bench_plan *plan = schedule->plan;
    const struct row *row = &schedule->rows.items[index];
    const struct topology *machine = &schedule->folders->machine;
    const bool surveys = row->is_surveyed && schedule->round < SURVEY_ROUNDS;
    struct visit visit = {
        .row = row,
        .round = schedule->round,
        .is_brief = schedule->rows.count > MOST_ROWS_AT_LEISURE,
        .crowding =
            row->allowed_cpus > 1 ? crowding_of(schedule->cpu_shares, row->allowed_cpus) : 1,
        .contender_count = plan->contender_count,
        .guest_count = surveys ? machine->cpu_count : plan->contender_count,
        .cache_bytes = machine->cache_bytes,
        .precision = &plan->precision,
        .error = schedule->error,
    };
    visit.guests = allocate(visit.guest_count, sizeof *visit.guests);
    for (size_t i = 0; i < visit.guest_count; i++) {
        const struct seat *seat =
            surveys ? seat_on(schedule, 0, i, 1)
                    : seat_on(schedule, i, 0, row->allowed_cpus ? row->allowed_cpus : 1);
        visit.guests[i] = guest_for(schedule, seat, index);
    }
    schedule->broken = !visit_row(&visit);
    free(visit.guests);
}

static void run_round(struct schedule *schedule)
{
    const struct bench_plan *plan = schedule->plan;
    if (schedule->cpu_shares)
        measure_cpu_shares(&schedule->folders->machine, schedule->cpu_shares);
    for (size_t i = 0; i < schedule->rows.count && !schedule->broken; i++) {
        if (schedule->states[i].settled)
            continue;
        hold_visit(schedule, i);
        if (!schedule->broken && plan->progress)
            plan->progress(++schedule->visits_done, schedule->visit_count);
    }
    struct mishap mishap; /* as it closes, which spoils no sample; `run` reports that */
    for (size_t i = 0; i < schedule->seat_count; i++)
        session_retire(schedule->seats[i].session, &mishap);
}

/* Visits `open_count` rows in each round, until `end` rounds are done in all. */
static void run_rounds(struct schedule *schedule, int end, size_t open_count)
{
    schedule->visit_count += (size_t)(end - schedule->round) * open_count;
    for (; open_count && schedule->round < end && !schedule->broken; schedule->round++)
        run_round(schedule);
}

/* Gives how many rows are still inconclusive. */
static size_t mark_settled(const struct schedule *schedule)
{
    struct comparison comparison =
        compare_benches(&schedule->folders[0], &schedule->folders[1], schedule->plan->threshold);
    for (size_t i = 0; i < schedule->rows.count; i++)
        schedule->states[i].settled = comparison.changes[i].kind != CHANGE_INCONCLUSIVE;
    const size_t open_count = comparison.kind_counts[CHANGE_INCONCLUSIVE];
    comparison_clear(&comparison);
    return open_count;
}

static bool run_schedule(struct schedule *schedule)
{
    const struct bench_plan *plan = schedule->plan;
    run_rounds(schedule, plan->rounds, schedule->rows.count);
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
        struct driver_spec spec;
        struct error ignored; /* until the driver is started */
        if (driver_spec_parse(folder->driver_spec, &spec, &ignored) && driver_spec_is_remote(&spec))
            folder->machine = topology_of_target(folder->driver_spec);
        else if (!topology_detect(&folder->machine, error))
            return false;
    }
    return true;
}

/* That the contenders have in common, or 0 if those of one are unknown. */
static size_t known_cpus(const struct schedule *schedule)
{
    for (size_t c = 0; c < schedule->plan->contender_count; c++)
        if (schedule->folders[c].machine.cpus->number == NO_CPU)
            return 0;
    return schedule->folders->machine.cpu_count;
}

static bool open_schedule(struct schedule *schedule, struct error *error)
{
    const struct bench_plan *plan = schedule->plan;
    const size_t cpu_count = known_cpus(schedule);
    if (!rows_choose(&plan->request, cpu_count, &schedule->rows, error))
        return false;
    schedule->states = allocate(schedule->rows.count, sizeof *schedule->states);
    if (cpu_count > 1 && plan->request.reach != REACH_ONE_CORE)
        schedule->cpu_shares = allocate(cpu_count, sizeof *schedule->cpu_shares);
    /* For each contender, a seat on each CPU and one on each number of them. */
    schedule->seats = allocate(MAX_CONTENDERS * 2 * (cpu_count + 1), sizeof *schedule->seats);
    for (size_t c = 0; c < plan->contender_count; c++) {
        for (size_t i = 0; i < schedule->rows.count; i++)
            bench_folder_add(&schedule->folders[c], schedule->rows.items[i].name);
        if (!meet_contender(schedule, c, error))
            return false;
    }
    return true;
}

bool bench_run(const struct bench_plan *plan, struct bench_folder *folders, struct error *error)
{
    memset(folders, 0, plan->contender_count * sizeof *folders);
    struct schedule schedule = {.plan = plan, .folders = folders, .error = error};
    const bool good = open_folders(plan, folders, error) && open_schedule(&schedule, error) &&
                      run_schedule(&schedule);
    for (size_t i = 0; i < schedule.seat_count; i++) {
        session_close(schedule.seats[i].session);
        free(schedule.seats[i].cpu_numbers);
    }
    free(schedule.seats);
    free(schedule.states);
    free(schedule.cpu_shares);
    free(schedule.rows.items);
    return good;
}
