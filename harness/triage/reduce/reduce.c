#include "harness/triage/reduce/reduce.h"

#include <stdlib.h>
#include <time.h>

#include "cases/text/case_writer.h"
#include "harness/results/output.h"
#include "harness/triage/call_roles.h"
#include "harness/triage/reduce/shrink.h"

enum {
    TIME_LIMIT_SECONDS = 120,
    /* Each step that keeps a hang costs a whole timeout. */
    HANG_SECONDS = 1,
    /* A pixel this far from legal is plainly wrong. */
    PLAIN_DISTANCE = 24,
};

struct reducer {
    struct trial_driver *driver;
    const struct call_list *original;
    struct trial failure; /* of the original */
    struct reduction *reduction;
    time_t deadline;
    bool fresh_processes; /* for every trial */
};

static const struct ref_call *failing_call(const struct call_list *list, const struct trial *trial)
{
    static const struct ref_call last_call = {.op = REF_OP_GetError};
    return trial->call_index < list->count ? &list->calls[trial->call_index] : &last_call;
}

/* Dropping calls can uncover another bug, or leave an error so slight that it proves little. */
static bool is_same_failure(const struct reducer *reducer, const struct call_list *list,
                            const struct trial *trial)
{
    const struct trial *first = &reducer->failure;
    if (trial->outcome != first->outcome || trial->result != first->result ||
        (trial->stray_error && trial->stray_error != first->stray_error &&
         failing_call(reducer->original, first)->op != REF_OP_GetError))
        return false;
    /* A driver that queues its work dies in whichever call comes to flush it. */
    if (first->outcome == TRIAL_CRASHED || first->outcome == TRIAL_HUNG)
        return true;
    const struct ref_call *before = failing_call(reducer->original, first);
    const struct ref_call *now = failing_call(list, trial);
    const bool quirks_agree =
        first->quirks ? trial->quirks && !(trial->quirks & ~first->quirks) : !trial->quirks;
    return now->op == before->op && call_pname(now) == call_pname(before) && quirks_agree &&
           (trial->distance >= PLAIN_DISTANCE || 2 * trial->distance >= first->distance);
}

static bool still_fails(void *user, const struct call_list *candidate)
{
    struct reducer *reducer = user;
    reducer->reduction->out_of_time |= time(NULL) > reducer->deadline;
    if (reducer->reduction->out_of_time)
        return false;
    if (reducer->fresh_processes)
        trial_driver_restart(reducer->driver);
    reducer->reduction->trial_count++;
    const struct trial trial = trial_run(reducer->driver, candidate, NULL);
    return is_same_failure(reducer, candidate, &trial);
}

/* Takes the list over, and makes it the result if it fails in a fresh process too. */
static bool confirm(struct reducer *reducer, struct call_list *list)
{
    char *program;
    trial_driver_restart(reducer->driver);
    const struct trial trial = trial_run(reducer->driver, list, &program);
    if (!program || !is_same_failure(reducer, list, &trial)) {
        call_list_destroy(list);
        free(program);
        return false;
    }
    reducer->reduction->list = list;
    reducer->reduction->program = program;
    reducer->reduction->failure = trial;
    return true;
}

static struct call_list *shrink(struct reducer *reducer, double timeout)
{
    const struct call_list *list = reducer->original;
    const size_t index = reducer->failure.call_index;
    const bool hangs = reducer->failure.outcome == TRIAL_HUNG;
    trial_driver_set_timeout(reducer->driver,
                             hangs && timeout > HANG_SECONDS ? HANG_SECONDS : timeout);
    struct call_list *head = copy_calls(list, index < list->count ? index + 1 : list->count);
    struct call_list *smallest =
        shrink_list(still_fails(reducer, head) ? head : list, still_fails, reducer);
    call_list_destroy(head);
    trial_driver_set_timeout(reducer->driver, timeout);
    return smallest;
}

static bool reduce_failure(struct reducer *reducer, double timeout, struct error *error)
{
    const struct call_list *list = reducer->original;
    if (reducer->failure.outcome == TRIAL_UNFIT)
        return fail(error, "%s cannot run: %s", list->name, reducer->failure.summary);
    if (reducer->failure.outcome == TRIAL_PASSED)
        return fail(error, "%s passes on this driver, so there is nothing to reduce", list->name);
    if (confirm(reducer, shrink(reducer, timeout)))
        return true;
    /* Earlier trials have left something behind in the driver. */
    reducer->fresh_processes = true;
    return confirm(reducer, shrink(reducer, timeout)) ||
           confirm(reducer, copy_calls(list, list->count)) ||
           fail(error, "%s does not fail in the same way each time", list->name);
}

bool reduce(const struct trial_options *options, const struct call_list *list,
            struct reduction *reduction, struct error *error)
{
    *reduction = (struct reduction){0};
    struct reducer reducer = {trial_driver_start(options, error), list, .reduction = reduction};
    if (!reducer.driver)
        return false;
    reducer.failure = trial_run(reducer.driver, list, NULL);
    reducer.deadline = time(NULL) + TIME_LIMIT_SECONDS;
    const bool reduced = reduce_failure(&reducer, options->timeout, error);
    trial_driver_stop(reducer.driver);
    return reduced;
}

static void write_case(FILE *stream, const void *list)
{
    case_write(stream, list);
}

static void write_text(FILE *stream, const void *text)
{
    fputs(text, stream);
}

bool reduction_write(const struct reduction *reduction, const char *folder, struct error *error)
{
    return file_replace(folder, "repro.case", write_case, reduction->list, error) &&
           file_replace(folder, "repro.c", write_text, reduction->program, error);
}

void reduction_clear(struct reduction *reduction)
{
    call_list_destroy(reduction->list);
    free(reduction->program);
    *reduction = (struct reduction){0};
}
