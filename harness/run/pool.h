/* Workers, each a thread that judges and a player that stays alive from case to case. Every task
 * that is submitted comes back as exactly one result: a player that dies, hangs or grows too large
 * costs the case that it was on, and a new one carries on with the rest of the job. */
#ifndef HARNESS_RUN_POOL_H
#define HARNESS_RUN_POOL_H

#include "harness/run/attempt.h"

enum { MAX_JOB_TASKS = 8192 };
#define NO_CASE UINT32_MAX

struct pool;

struct pool_limits {
    int jobs;
    double timeout;                 /* seconds for one case */
    size_t memory_bytes;            /* resident, for one player */
    const atomic_bool *interrupted; /* once it is set, the pool is broken; may be NULL */
    /* As in struct supervision, from any thread. May be NULL. */
    void (*hear_output)(void *user, const char *bytes, size_t size);
    void *user;
};

/* The caller clears the result. */
struct finished_task {
    struct task task;
    uint32_t previous; /* the case that the same process ran before it, or NO_CASE */
    struct result result;
};

enum pool_event {
    POOL_RESULT,
    POOL_WAITING, /* nothing came for a moment, or a signal did */
    POOL_IDLE,    /* every task has come back */
    POOL_BROKEN,  /* the run cannot go on; the error says why */
};

/* Starts one player and waits for its driver. NULL if that cannot start. The rules must outlive the
 * pool, and may change only while no task is out. */
struct pool *pool_open(const struct attempt_rules *rules, struct pool_limits limits,
                       struct error *error);
/* False if a driver crashed, hung or failed as it was closed. `error` may be NULL. */
bool pool_close(struct pool *pool, struct error *error);

/* The driver's own strings. The pool owns them. */
const struct run_driver *pool_driver(const struct pool *pool);

bool pool_has_room(struct pool *pool);
/* Needs room. One worker runs the tasks in order; with `fresh`, on a new player. */
void pool_submit(struct pool *pool, const struct task *tasks, size_t count, bool fresh);
enum pool_event pool_next(struct pool *pool, struct finished_task *finished, struct error *error);
/* Drops the tasks that have not come back. */
void pool_cancel(struct pool *pool);

#endif
