#include "harness/run/pool.h"

#include "harness/results/run_json.h"
#include "harness/run/clock.h"
#include "harness/run/process.h"

#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

enum { TICK_MILLISECONDS = 50, MAX_FAILED_STARTS = 3 };
static const double MIN_START_SECONDS = 10, EXIT_SECONDS = 5, LONGEST_TICK_SECONDS = 1;

enum trouble { TROUBLE_NONE, TROUBLE_ENDED, TROUBLE_TIME, TROUBLE_MEMORY, TROUBLE_NONSENSE };

struct slot {
    struct process process;
    bool introduced;
    enum trouble trouble;
    int failed_starts; /* in a row */
    double waited;     /* seconds since its last message */
    uint32_t previous;
    struct task *tasks;
    size_t done, count;
};

struct pool {
    const struct attempt_rules *rules;
    struct pool_limits limits;
    struct run_driver driver; /* empty until the first worker has started */
    struct output_log log;
    struct slot *slots;
    struct pollfd *watched; /* channel and output of each slot */
    double last_wait, last_inspection;
};

static struct slot *slots_end(const struct pool *pool)
{
    return pool->slots + pool->limits.jobs;
}

static bool is_busy(const struct slot *slot)
{
    return slot->done < slot->count || (slot->process.id && !slot->introduced);
}

static bool start_worker(struct pool *pool, struct slot *slot, struct error *error)
{
    if (!process_start(&slot->process, pool->rules, pool->limits.memory_bytes, error))
        return false;
    slot->introduced = false;
    slot->trouble = TROUBLE_NONE;
    slot->waited = 0;
    slot->previous = NO_CASE;
    if (slot->done < slot->count)
        process_send_job(&slot->process, slot->tasks + slot->done, slot->count - slot->done);
    return true;
}

static double time_limit(const struct pool *pool, const struct slot *slot)
{
    return slot->introduced ? pool->limits.timeout : fmax(pool->limits.timeout, MIN_START_SECONDS);
}

static void inspect(struct pool *pool, struct slot *slot)
{
    if (process_await_end(&slot->process, 0, &pool->log))
        slot->trouble = TROUBLE_ENDED;
    else if (is_busy(slot) && slot->waited > time_limit(pool, slot))
        slot->trouble = TROUBLE_TIME;
    else if (process_resident_bytes(&slot->process) > pool->limits.memory_bytes)
        slot->trouble = TROUBLE_MEMORY;
    /* It may have finished more cases since it was last heard. */
    if (slot->trouble) {
        process_kill(&slot->process, &pool->log);
        process_read_channel(&slot->process);
    }
}

static void wait_for_workers(struct pool *pool)
{
    struct pollfd *watched = pool->watched;
    for (struct slot *slot = pool->slots; slot < slots_end(pool); slot++) {
        *watched++ = (struct pollfd){slot->process.id ? slot->process.channel : -1, POLLIN};
        *watched++ = (struct pollfd){slot->process.id ? slot->process.output : -1, POLLIN};
    }
    poll(pool->watched, (nfds_t)(watched - pool->watched), TICK_MILLISECONDS);

    /* Time for which the run was suspended is not held against a case. */
    const double now = monotonic_seconds();
    const double elapsed = fmin(now - pool->last_wait, LONGEST_TICK_SECONDS);
    pool->last_wait = now;
    const bool inspecting = now - pool->last_inspection >= TICK_MILLISECONDS / 1000.0;
    if (inspecting)
        pool->last_inspection = now;

    for (struct slot *slot = pool->slots; slot < slots_end(pool); slot++) {
        watched = &pool->watched[2 * (slot - pool->slots)];
        slot->waited += elapsed;
        if (watched[1].revents)
            process_read_output(&slot->process, &pool->log);
        if (watched[0].revents)
            process_read_channel(&slot->process);
        else if (inspecting && slot->process.id)
            inspect(pool, slot);
    }
}

static char *describe_trouble(struct pool *pool, struct slot *slot)
{
    if (slot->trouble == TROUBLE_TIME)
        return format_string("no answer for %g s", time_limit(pool, slot));
    if (slot->trouble == TROUBLE_MEMORY)
        return format_string("used more than %zu MB of memory", pool->limits.memory_bytes >> 20);
    if (slot->trouble == TROUBLE_NONSENSE)
        return format_string("corrupted the memory of its process");
    if (process_await_end(&slot->process, EXIT_SECONDS, &pool->log))
        return process_describe_end(&slot->process);
    return format_string("broke the connection to texproof");
}

/* A driver that has worked before gets a few more tries: a device may be resetting. */
static enum pool_event note_failed_start(struct pool *pool, struct slot *slot, const char *reason,
                                         struct error *error)
{
    const bool has_worked = pool->driver.adapter != NULL;
    error_format(error, "%s%s", has_worked ? "the driver no longer starts: " : "", reason);
    process_release(&slot->process, &pool->log);
    return has_worked && ++slot->failed_starts < MAX_FAILED_STARTS ? POOL_WAITING : POOL_BROKEN;
}

static enum pool_event note_death_at_start(struct pool *pool, struct slot *slot,
                                           struct error *error)
{
    char *trouble = describe_trouble(pool, slot);
    char *tail = process_output_tail(&slot->process);
    const char *last_line = tail && strrchr(tail, '\n') ? strrchr(tail, '\n') + 1 : tail;
    struct error reason;
    error_format(&reason, "the driver %s failed while it started: %s%s%s", pool->rules->driver,
                 trouble, tail ? "; its last output: " : "", tail ? last_line : "");
    free(trouble);
    free(tail);
    return note_failed_start(pool, slot, reason.message, error);
}

static void hand_back(struct slot *slot, struct finished_task *finished)
{
    finished->task = slot->tasks[slot->done++];
    finished->previous = slot->previous;
    slot->previous = finished->task.index;
}

static void describe_last_call(const struct pool *pool, const struct whereabouts *whereabouts,
                               struct task task, const char *trouble, struct result *result)
{
    if (whereabouts->stage != STAGE_REPLAYING || whereabouts->call_index == SIZE_MAX) {
        result->summary = format_string("%s while %s", trouble,
                                        whereabouts->stage == STAGE_JUDGING
                                            ? "the case was judged"
                                            : "the context was set up or put back");
        return;
    }
    struct call_list *list = case_source_build(pool->rules->source, task.index);
    result->call_index = whereabouts->call_index;
    char *call = describe_call(list, result->call_index);
    result->summary = format_string("%s at %s", trouble, call);
    free(call);
    if (task.effort == EFFORT_EVIDENCE)
        result->calls = describe_calls(list, result->call_index);
    call_list_destroy(list);
}

static enum pool_event note_death(struct pool *pool, struct slot *slot,
                                  struct finished_task *finished, struct error *error)
{
    if (!slot->introduced)
        return note_death_at_start(pool, slot, error);
    if (!is_busy(slot)) {
        process_release(&slot->process, &pool->log);
        return POOL_WAITING;
    }
    char *trouble = describe_trouble(pool, slot);
    process_kill(&slot->process, &pool->log);
    hand_back(slot, finished);
    const char *name = case_source_name(pool->rules->source, finished->task.index);
    struct result *result = &finished->result;
    result->name = format_string("%s", name);
    result->status = result->observed =
        slot->trouble == TROUBLE_TIME ? STATUS_TIMEOUT : STATUS_CRASH;
    result->seconds = slot->waited;
    if (finished->task.effort >= EFFORT_DETAILS)
        result->output = process_output_tail(&slot->process);

    /* On a fresh process no driver can have had a hand in that. */
    const bool own_fault = slot->process.whereabouts->stage == STAGE_BUILDING &&
                           slot->trouble <= TROUBLE_ENDED && finished->previous == NO_CASE;
    if (own_fault) {
        error_format(error, "a bug in texproof: %s while it built %s", trouble, name);
        result_clear(result);
    } else {
        describe_last_call(pool, slot->process.whereabouts, finished->task, trouble, result);
    }
    free(trouble);
    process_release(&slot->process, &pool->log);
    return own_fault ? POOL_BROKEN : POOL_RESULT;
}

static enum pool_event note_introduction(struct pool *pool, struct slot *slot, const json_t *json,
                                         struct error *error)
{
    struct run_driver driver = {0};
    driver_from_json(json, &driver);
    if (!pool->driver.adapter) {
        pool->driver = driver;
    } else {
        /* After a GPU reset, a loader may quietly fall back to software. */
        const bool changed = driver.renderer && pool->driver.renderer &&
                             strcmp(driver.renderer, pool->driver.renderer) != 0;
        if (changed)
            error_format(error, "the renderer changed from '%.200s' to '%.200s'",
                         pool->driver.renderer, driver.renderer);
        run_driver_clear(&driver);
        if (changed)
            return POOL_BROKEN;
    }
    slot->introduced = true;
    slot->failed_starts = 0;
    return POOL_WAITING;
}

/* A driver that writes astray may have garbled it, so it must be about the case that is due. */
static bool read_result(const struct pool *pool, const struct slot *slot, const json_t *message,
                        struct result *result)
{
    if (!is_busy(slot) || !result_from_json(json_object_get(message, "result"), result))
        return false;
    const char *due = case_source_name(pool->rules->source, slot->tasks[slot->done].index);
    if (strcmp(result->name, due) == 0)
        return true;
    result_clear(result);
    return false;
}

static enum pool_event note_message(struct pool *pool, struct slot *slot, const json_t *message,
                                    struct finished_task *finished, struct error *error)
{
    slot->waited = 0;
    const char *problem = json_string_value(json_object_get(message, "error"));
    if (problem && !slot->introduced)
        return note_failed_start(pool, slot, problem, error);
    if (problem) {
        error_format(error, "%s", problem);
        return POOL_BROKEN;
    }
    if (!slot->introduced)
        return note_introduction(pool, slot, json_object_get(message, "driver"), error);
    if (!read_result(pool, slot, message, &finished->result)) {
        slot->trouble = TROUBLE_NONSENSE;
        return note_death(pool, slot, finished, error);
    }
    hand_back(slot, finished);
    if (finished->result.observed == STATUS_CRASH && finished->task.effort >= EFFORT_DETAILS) {
        process_kill(&slot->process, &pool->log);
        finished->result.output = process_output_tail(&slot->process);
    }
    /* If it was killed for the case that it has just finished, the next is not to blame. */
    if (json_is_true(json_object_get(message, "spent")) || slot->trouble > TROUBLE_ENDED)
        process_release(&slot->process, &pool->log);
    return POOL_RESULT;
}

/* Acts on what has been heard from one worker, up to the next result. */
static enum pool_event attend(struct pool *pool, struct slot *slot, struct finished_task *finished,
                              struct error *error)
{
    enum pool_event event = POOL_WAITING;
    for (json_t *message;
         event == POOL_WAITING && (message = process_take_message(&slot->process));) {
        event = note_message(pool, slot, message, finished, error);
        json_decref(message);
    }
    if (event == POOL_WAITING && slot->process.id && (slot->process.hung_up || slot->trouble))
        event = note_death(pool, slot, finished, error);
    if (event == POOL_WAITING && !slot->process.id && is_busy(slot) &&
        !start_worker(pool, slot, error))
        event = POOL_BROKEN;
    return event;
}

static enum pool_event attend_all(struct pool *pool, struct finished_task *finished,
                                  struct error *error)
{
    bool busy = false;
    for (struct slot *slot = pool->slots; slot < slots_end(pool); slot++) {
        const enum pool_event event = attend(pool, slot, finished, error);
        if (event != POOL_WAITING)
            return event;
        busy = busy || is_busy(slot);
    }
    return busy ? POOL_WAITING : POOL_IDLE;
}

enum pool_event pool_next(struct pool *pool, struct finished_task *finished, struct error *error)
{
    finished->result = result_empty();
    if (pool->limits.interrupted && *pool->limits.interrupted) {
        error_format(error, "interrupted");
        return POOL_BROKEN;
    }
    const enum pool_event event = attend_all(pool, finished, error);
    if (event != POOL_WAITING)
        return event;
    wait_for_workers(pool);
    return attend_all(pool, finished, error);
}

struct pool *pool_open(const struct attempt_rules *rules, struct pool_limits limits,
                       struct error *error)
{
    struct pool *pool = allocate(1, sizeof *pool);
    *pool = (struct pool){
        .rules = rules,
        .limits = limits,
        .log = {&rules->folder},
        .slots = allocate((size_t)limits.jobs, sizeof *pool->slots),
        .watched = allocate(2 * (size_t)limits.jobs, sizeof *pool->watched),
        .last_wait = monotonic_seconds(),
    };
    enum pool_event event = start_worker(pool, pool->slots, error) ? POOL_WAITING : POOL_BROKEN;
    for (struct finished_task none; event == POOL_WAITING;)
        event = pool_next(pool, &none, error);
    if (event == POOL_IDLE)
        return pool;
    pool_close(pool);
    return NULL;
}

void pool_cancel(struct pool *pool)
{
    for (struct slot *slot = pool->slots; slot < slots_end(pool); slot++) {
        if (is_busy(slot))
            process_release(&slot->process, &pool->log);
        slot->done = slot->count = 0;
    }
}

void pool_close(struct pool *pool)
{
    if (!pool)
        return;
    pool_cancel(pool);
    for (struct slot *slot = pool->slots; slot < slots_end(pool); slot++)
        if (slot->process.id)
            process_send_job(&slot->process, NULL, 0);
    const double deadline = monotonic_seconds() + EXIT_SECONDS;
    for (struct slot *slot = pool->slots; slot < slots_end(pool); slot++) {
        if (slot->process.id)
            process_await_end(&slot->process, deadline - monotonic_seconds(), &pool->log);
        process_release(&slot->process, &pool->log);
        free(slot->tasks);
    }
    run_driver_clear(&pool->driver);
    free(pool->slots);
    free(pool->watched);
    free(pool);
}

const struct run_driver *pool_driver(const struct pool *pool)
{
    return &pool->driver;
}

static struct slot *find_free_slot(const struct pool *pool)
{
    for (struct slot *slot = pool->slots; slot < slots_end(pool); slot++)
        if (!is_busy(slot))
            return slot;
    return NULL;
}

bool pool_has_room(const struct pool *pool)
{
    return find_free_slot(pool) != NULL;
}

void pool_submit(struct pool *pool, const struct task *tasks, size_t count, bool fresh)
{
    struct slot *slot = find_free_slot(pool);
    slot->tasks = reallocate(slot->tasks, count, sizeof *tasks);
    memcpy(slot->tasks, tasks, count * sizeof *tasks);
    slot->done = 0;
    slot->count = count;
    slot->waited = 0;
    /* What kept this process busy between two waits is not the new job's doing. */
    pool->last_wait = monotonic_seconds();
    if (fresh)
        process_release(&slot->process, &pool->log);
    if (slot->process.id)
        process_send_job(&slot->process, tasks, count);
}
