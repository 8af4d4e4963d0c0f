/* A fresh process for each of thousands of failures would take too long, so they are first tried
 * again together, last to first. A victim then comes before the case that spoilt it. This only
 * finds suspects: the new order can hide a true failure as well. */
#include "harness/run/runner.h"

#include <stdlib.h>

enum {
    STRETCH = 256,   /* which is as far as one case can spoil this pass */
    MAX_CRASHES = 8, /* each costs a process; the sample of each cause tries more */
};

/* A timeout takes too long to try twice, and the first case of a process has been alone. A
 * failure that a quirk explains to the last pixel is a known bug, whatever came before it. */
static bool may_be_a_victim(const struct case_state *state)
{
    const struct result *result = state->result;
    return result && result_needs_replay(result) && state->previous != NO_CASE && !result->quirk &&
           (result->observed == STATUS_FAIL || result->observed == STATUS_CRASH);
}

void runner_find_suspects(struct runner *runner)
{
    struct task *tasks = allocate(runner->run->result_count, sizeof *tasks);
    size_t count = 0;
    size_t crashes = 0;
    for (uint32_t i = (uint32_t)case_source_count(runner->rules.source); i-- > 0;) {
        const struct case_state *state = &runner->cases[i];
        if (may_be_a_victim(state) &&
            (state->result->observed != STATUS_CRASH || crashes++ < MAX_CRASHES))
            tasks[count++] = (struct task){i, EFFORT_STATUS};
    }
    struct batch batch = {tasks, count, STRETCH};
    for (struct finished_task finished; runner_next_of(runner, &batch, &finished);) {
        struct case_state *state = &runner->cases[finished.task.index];
        state->singled_out = finished.result.observed != state->result->observed;
        runner->progress.replayed++;
        result_clear(&finished.result);
    }
    free(tasks);
}
