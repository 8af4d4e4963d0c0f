#include "harness/run/pool.h"

#include <fcntl.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cases/support/clock.h"
#include "harness/results/offer.h"
#include "harness/results/quoting.h"
#include "harness/verdict/minimums.h"
#include "harness/verdict/sight.h"

enum { MAX_LOG_BYTES = 1 << 20 };
static const double TICK_SECONDS = 0.05;

/* A thread that judges, and its session. */
struct worker {
    struct pool *pool;
    pthread_t thread;
    struct session *session;
    /* Under the pool's lock. */
    struct task *tasks;
    size_t count, handed_back;
    bool fresh, working;
    /* The thread's own. */
    size_t player; /* that the next three are about */
    uint32_t previous;
    bool has_failed;
    uint32_t last_pass;
    bool ended_well;
    struct mishap bad_end; /* unless it has */
};

struct pool {
    const struct attempt_rules *rules;
    struct supervision given;       /* by the caller */
    struct supervision supervision; /* the same, but it also logs and can be cancelled */
    atomic_bool cancelled;
    atomic_size_t log_size;
    struct worker *workers;
    int worker_count;

    pthread_mutex_t lock; /* over the rest */
    pthread_cond_t has_work, has_news;
    struct news {
        struct worker *worker;
        struct finished_task finished;
    } * news;
    size_t news_taken, news_count, news_capacity;
    bool closing, broken;
    struct error breakage;
};

/* The output of all players goes to one file, up to a limit. That is made when there is some. */
static void log_bytes(struct pool *pool, const char *bytes, size_t size)
{
    static const char notice[] = "\n[texproof: the rest is left out]\n";
    const size_t before = pool->rules->folder ? atomic_fetch_add(&pool->log_size, size) : SIZE_MAX;
    if (before >= MAX_LOG_BYTES)
        return;
    char *path = format_string("%s/driver.log", pool->rules->folder);
    const int file = open(path, O_WRONLY | O_CLOEXEC | O_CREAT | O_APPEND, 0666);
    free(path);
    /* Nothing depends on these writes. */
    (void)!write(file, bytes, size);
    if (before + size >= MAX_LOG_BYTES)
        (void)!write(file, notice, sizeof notice - 1);
    close(file);
}

static void log_output(void *user, const char *bytes, size_t size)
{
    struct pool *pool = user;
    if (pool->given.hear_output)
        pool->given.hear_output(pool->given.user, bytes, size);
    log_bytes(pool, bytes, size);
}

static void log_notice(void *user, const char *line)
{
    struct pool *pool = user;
    char *text = format_string("[texproof: %s]\n", line);
    log_bytes(pool, text, strlen(text));
    free(text);
    give_notice(&pool->given, "%s", line);
}

/* Notes what the player that had the case had done before it. */
static void follow_player(struct worker *worker, struct finished_task *finished)
{
    const size_t player = session_last_player(worker->session);
    if (player != worker->player) {
        worker->player = player;
        worker->previous = NO_CASE;
        worker->has_failed = false;
    }
    finished->previous = worker->previous;
    worker->previous = finished->task.index;
    worker->has_failed |= status_is_fault(finished->result.observed);
    if (finished->result.observed == STATUS_PASS && !finished->task.variant)
        worker->last_pass = finished->task.index;
}

static void post(struct worker *worker, const struct finished_task *finished,
                 const struct error *breakage)
{
    struct pool *pool = worker->pool;
    pthread_mutex_lock(&pool->lock);
    if (breakage && !pool->broken)
        pool->breakage = *breakage;
    pool->broken |= breakage != NULL;
    if (!breakage) {
        pool->news =
            make_room(pool->news, pool->news_count, &pool->news_capacity, sizeof *pool->news);
        pool->news[pool->news_count++] = (struct news){worker, *finished};
    }
    /* The others are seen at the next tick. To be woken for each would cost more than the case. */
    if (breakage || status_is_fault(finished->result.observed))
        pthread_cond_signal(&pool->has_news);
    pthread_mutex_unlock(&pool->lock);
}

/* While one case is judged, the player is already at the next ones. */
static void work(struct worker *worker, const struct task *tasks, size_t count)
{
    const struct pool *pool = worker->pool;
    struct attempt attempts[SESSION_MOST_CASES];
    size_t begun = 0, done = 0;
    bool going = true;
    for (double start = monotonic_seconds();
         going && done < count && !is_called_off(&pool->supervision); done++) {
        const bool refills = session_runs_low(worker->session);
        for (; begun < count && begun - done < SESSION_MOST_CASES &&
               (begun == done || (refills && session_has_room(worker->session)));
             begun++)
            attempts[begun % SESSION_MOST_CASES] =
                attempt_begin(pool->rules, worker->session, tasks[begun]);
        struct attempt *attempt = &attempts[done % SESSION_MOST_CASES];
        struct finished_task finished = {attempt->task, .result = result_empty()};
        struct error error;
        going = attempt_finish(pool->rules, worker->session, attempt, &finished.result, &error);
        call_list_destroy(attempt->built);
        finished.result.seconds = monotonic_seconds() - start;
        start += finished.result.seconds;
        finished.failure = attempt->failure;
        finished.postponed = attempt->postponed;
        if (!finished.postponed)
            follow_player(worker, &finished);
        if (!going)
            result_clear(&finished.result);
        if (!going && !is_called_off(&pool->supervision))
            worker->last_pass = NO_CASE; /* to wait for the driver once is enough */
        post(worker, &finished, going ? NULL : &error);
    }
    if (done < begun || !going)
        session_restart(worker->session);
    for (; done < begun; done++)
        call_list_destroy(attempts[done % SESSION_MOST_CASES].built);
}

/* A failure may have done harm that shows only now, and it has been reported. So a player that has
 * had one does not count, nor can one that it killed; another is tried, with a case that passes.
 * Nor does the good end of a forked one count, since it never unloads its driver. */
static bool retire(struct worker *worker, struct mishap *mishap)
{
    const struct supervisor *supervisor = &session_driver(worker->session)->supervisor;
    const bool alive = supervisor_has_player(supervisor), is_forked = supervisor->process.forker;
    const bool ended_well = session_retire(worker->session, mishap);
    if (!ended_well && !worker->has_failed)
        return false;
    const bool counts = ended_well && !is_forked && (alive || !worker->has_failed);
    if (counts || worker->last_pass == NO_CASE)
        return true;
    struct call_list *list = case_source_build(worker->pool->rules->source, worker->last_pass);
    struct recording recording = {0};
    session_replay(worker->session, list, &recording, mishap);
    recording_clear(&recording);
    call_list_destroy(list);
    return session_retire(worker->session, mishap);
}

static void *serve(void *user)
{
    struct worker *worker = user;
    struct pool *pool = worker->pool;
    pthread_mutex_lock(&pool->lock);
    while (!pool->closing) {
        if (!worker->working) {
            pthread_cond_wait(&pool->has_work, &pool->lock);
            continue;
        }
        pthread_mutex_unlock(&pool->lock);
        if (worker->fresh)
            session_restart(worker->session);
        work(worker, worker->tasks, worker->count);
        pthread_mutex_lock(&pool->lock);
        worker->working = false;
        pthread_cond_signal(&pool->has_news);
    }
    pthread_mutex_unlock(&pool->lock);
    worker->ended_well = retire(worker, &worker->bad_end);
    return NULL;
}

static struct run_driver describe_driver(const struct driver *driver)
{
    const struct extra_limits *extra = &driver->extra_limits;
    struct offer offer = {
        .limits = driver->limits,
        .viewport_size = {extra->viewport_size[0], extra->viewport_size[1]},
        .convolution_size = extra->convolution_size,
    };
    memcpy(offer.has_function, driver->has_function, sizeof offer.has_function);
    return (struct run_driver){
        .adapter = clean_line(driver->spec.adapter->name),
        .vendor = clean_line(driver->strings[DRIVER_VENDOR]),
        .renderer = clean_line(driver->strings[DRIVER_RENDERER]),
        .version = clean_line(driver->strings[DRIVER_VERSION]),
        .extensions = clean_line(driver->strings[DRIVER_EXTENSIONS]),
        .offered = driver->spec.adapter == &reference_adapter ? NULL : offer_describe(&offer),
        .precision = describe_reported_bits(&driver->limits),
        .shortfalls = describe_shortfalls(&driver->limits),
    };
}

static bool start_workers(struct pool *pool, int jobs, struct session *first, struct error *error)
{
    const size_t most = supervisor_most_players(&session_driver(first)->supervisor);
    for (; pool->worker_count < jobs && (size_t)pool->worker_count < most; pool->worker_count++) {
        struct worker *worker = &pool->workers[pool->worker_count];
        *worker = (struct worker){
            .pool = pool,
            .session = pool->worker_count ? session_copy(first, &pool->supervision) : first,
            .previous = NO_CASE,
            .last_pass = NO_CASE,
        };
        const int problem = pthread_create(&worker->thread, NULL, serve, worker);
        if (problem) {
            session_close(worker->session);
            return fail(error, "cannot start a worker: %s", strerror(problem));
        }
    }
    return true;
}

struct pool *pool_open(const struct attempt_rules *rules, int jobs, struct supervision supervision,
                       struct run_driver *driver, struct error *error)
{
    struct pool *pool = allocate(1, sizeof *pool);
    *pool = (struct pool){
        .rules = rules,
        .given = supervision,
        .supervision = supervision,
        .workers = allocate((size_t)jobs, sizeof *pool->workers),
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .has_work = PTHREAD_COND_INITIALIZER,
        .has_news = PTHREAD_COND_INITIALIZER,
    };
    pool->supervision.cancelled = &pool->cancelled;
    pool->supervision.hear_output = log_output;
    pool->supervision.hear_notice = log_notice;
    pool->supervision.user = pool;
    pool->supervision.may_fork = true;
    struct session *first = session_open(rules->driver, &pool->supervision, error);
    if (first)
        *driver = describe_driver(session_driver(first));
    if (first && start_workers(pool, jobs, first, error))
        return pool;
    pool_close(pool, NULL);
    return NULL;
}

int pool_worker_count(const struct pool *pool)
{
    return pool->worker_count;
}

bool pool_is_remote(const struct pool *pool)
{
    return driver_spec_is_remote(&session_driver(pool->workers->session)->spec);
}

static bool is_busy(const struct worker *worker)
{
    return worker->working || worker->handed_back < worker->count;
}

/* The first worker that is busy, or that is not. The pool must be locked. */
static struct worker *find_worker(const struct pool *pool, bool busy)
{
    for (int i = 0; i < pool->worker_count; i++)
        if (is_busy(&pool->workers[i]) == busy)
            return &pool->workers[i];
    return NULL;
}

static enum pool_event take_news(struct pool *pool, struct finished_task *finished,
                                 struct error *error)
{
    if (pool->news_taken < pool->news_count) {
        const struct news *news = &pool->news[pool->news_taken++];
        *finished = news->finished;
        /* With its last result a worker is free, so that the caller has room at once. */
        if (++news->worker->handed_back == news->worker->count)
            for (const struct worker *worker = news->worker; worker->working;)
                pthread_cond_wait(&pool->has_news, &pool->lock);
        return POOL_RESULT;
    }
    pool->news_taken = pool->news_count = 0;
    if (!pool->broken)
        return find_worker(pool, true) ? POOL_WAITING : POOL_IDLE;
    *error = pool->breakage;
    return POOL_BROKEN;
}

enum pool_event pool_next(struct pool *pool, struct finished_task *finished, struct error *error)
{
    finished->result = result_empty();
    pthread_mutex_lock(&pool->lock);
    enum pool_event event = take_news(pool, finished, error);
    if (event == POOL_WAITING) {
        const double until = monotonic_seconds() + TICK_SECONDS;
        const struct timespec tick = {(time_t)until, (long)(fmod(until, 1) * 1e9)};
        pthread_cond_clockwait(&pool->has_news, &pool->lock, CLOCK_MONOTONIC, &tick);
        event = take_news(pool, finished, error);
    }
    pthread_mutex_unlock(&pool->lock);
    if (!is_called_off(&pool->supervision))
        return event;
    /* What is finished already is still handed back. */
    error_format(error, "interrupted");
    return event == POOL_RESULT ? event : POOL_BROKEN;
}

void pool_cancel(struct pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    pool->cancelled = true;
    for (int i = 0; i < pool->worker_count; i++) {
        while (pool->workers[i].working)
            pthread_cond_wait(&pool->has_news, &pool->lock);
        pool->workers[i].handed_back = pool->workers[i].count = 0;
    }
    for (; pool->news_taken < pool->news_count; pool->news_taken++) {
        result_clear(&pool->news[pool->news_taken].finished.result);
        recording_clear(&pool->news[pool->news_taken].finished.failure);
    }
    pool->cancelled = pool->broken = false;
    pthread_mutex_unlock(&pool->lock);
}

bool pool_close(struct pool *pool, struct error *error)
{
    if (!pool)
        return true;
    pool_cancel(pool);
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->has_work);
    pthread_mutex_unlock(&pool->lock);
    bool ended_well = true;
    for (struct worker *worker = pool->workers; worker < pool->workers + pool->worker_count;
         worker++) {
        pthread_join(worker->thread, NULL);
        ended_well &= worker->ended_well;
        if (!worker->ended_well && error)
            error_format(error, "the driver failed as it was closed: %s",
                         worker->bad_end.reason.message);
        session_close(worker->session);
        free(worker->tasks);
    }
    free(pool->workers);
    free(pool->news);
    free(pool);
    return ended_well;
}

bool pool_has_room(struct pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    const bool has_room = find_worker(pool, false) != NULL;
    pthread_mutex_unlock(&pool->lock);
    return has_room;
}

size_t pool_next_worker(struct pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    const size_t number = (size_t)(find_worker(pool, false) - pool->workers);
    pthread_mutex_unlock(&pool->lock);
    return number;
}

void pool_submit(struct pool *pool, const struct task *tasks, size_t count, bool fresh)
{
    pthread_mutex_lock(&pool->lock);
    struct worker *worker = find_worker(pool, false);
    worker->tasks = reallocate(worker->tasks, count, sizeof *tasks);
    memcpy(worker->tasks, tasks, count * sizeof *tasks);
    worker->handed_back = 0;
    worker->count = count;
    worker->fresh = fresh;
    worker->working = true;
    pthread_cond_broadcast(&pool->has_work);
    pthread_mutex_unlock(&pool->lock);
}
