/* Workers, each a thread that judges and a player that stays alive from case to case. Every task
 * that is submitted comes back as exactly one result: a player that dies, hangs or grows too large
 * costs the case that it was on, and a new one carries on with the rest of the job. */
#ifndef HARNESS_RUN_POOL_H
#define HARNESS_RUN_POOL_H

#include "harness/run/attempt.h"

enum { MAX_JOB_TASKS = 8192 };
#define NO_CASE UINT32_MAX

struct pool;

/* The caller clears the result, and the failure if the task keeps one. */
struct finished_task {
    struct task task;
    uint32_t previous; /* the case that the same process ran before it, or NO_CASE */
    struct result result;
    struct recording failure;
    bool postponed; /* then it has not run; only a task that may wait */
};

enum pool_event {
    POOL_RESULT,
    POOL_WAITING, /* nothing came for a moment, or a signal did */
    POOL_IDLE,    /* every task has come back */
    POOL_BROKEN,  /* the run cannot go on; the error says why */
};

/* Starts one player and waits for its driver, which it describes in an empty `driver` that the
 * caller clears. NULL if that cannot start. The rules must outlive the pool, and may change only
 * while no task is out. Any thread may call `hear_output`; an interrupt breaks the pool. */
struct pool *pool_open(const struct attempt_rules *rules, int jobs, struct supervision supervision,
                       struct run_driver *driver, struct error *error);
/* False if a driver crashed, hung or failed as it was closed. `error` may be NULL. */
bool pool_close(struct pool *pool, struct error *error);

/* It is fewer than `jobs` where the target cannot run so many players. */
int pool_worker_count(const struct pool *pool);
bool pool_is_remote(const struct pool *pool);

bool pool_has_room(struct pool *pool);
/* Needs room. The number, from 0, of the worker that the next tasks will go to. */
size_t pool_next_worker(struct pool *pool);
/* Needs room. One worker runs the tasks in order; with `fresh`, on a new player. */
void pool_submit(struct pool *pool, const struct task *tasks, size_t count, bool fresh);
enum pool_event pool_next(struct pool *pool, struct finished_task *finished, struct error *error);
/* Drops the tasks that have not come back. */
void pool_cancel(struct pool *pool);

#endif
