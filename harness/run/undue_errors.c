/* A case asks for errors only now and then. To name the call that raised one, it is played again
 * with a GetError after each call. */
#include "harness/run/runner.h"

#include <stdlib.h>
#include <string.h>

#include "cases/text/names.h"
#include "harness/causes/situations.h"
#include "harness/verdict/verdict.h"

enum { BATCH_SIZE = 256, MAX_BATCHES = 24 };

static bool names_no_call(const char *text)
{
    return text && strncmp(text, UNNAMED_CALL, strlen(UNNAMED_CALL)) == 0;
}

/* Its images are left out, as a wrong one would end the verdict early. */
static struct call_list *with_error_checks(const struct call_list *list)
{
    struct call_list *checked = call_list_create_like(list);
    bool inside_begin = false;
    gl_GetError(checked);
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        if (ref_call_info(call->op)->call_class == REF_CLASS_CHECK)
            continue;
        call_list_append(checked, call);
        inside_begin = call->op == REF_OP_Begin || (inside_begin && call->op != REF_OP_End);
        if (!inside_begin)
            gl_GetError(checked);
    }
    return checked;
}

/* `index` is that of the GetError that gave the error, or of a query that raised it. */
static char *describe_culprit(const struct call_list *checked, size_t index)
{
    if (index == 0)
        return format_string("%s", "setting up the context");
    const struct ref_call *call =
        &checked->calls[index - (call_or_last_check(checked, index)->op == REF_OP_GetError)];
    if (call->op == REF_OP_End)
        return format_string("%s", "glBegin, glEnd or a call between");
    const struct ref_enum_info *subject =
        call_subject(call) ? ref_enum_info(REF_GROUP_GENERAL, call_subject(call)) : NULL;
    char *text = format_string("%s%s", call_prefix(call->op), ref_call_info(call->op)->name);
    if (subject)
        append_format(&text, "", "(%s)", subject->name);
    return text;
}

static void name_call(struct result *result, const struct finished_task *finished)
{
    const struct result *checked = &finished->result;
    if (checked->symptom != SYMPTOM_UNDUE_ERROR)
        return;
    char *call = describe_culprit(finished->task.variant, checked->call_index);
    free(result->diagnosis);
    free(result->summary);
    result->diagnosis = format_string("%s%s", call, checked->diagnosis + strlen(UNNAMED_CALL));
    result->summary = format_string("%s", result->diagnosis);
    free(call);
}

/* From case `*next` on. Gives the number of tasks, whose variants are also in `lists`. */
static size_t fill_batch(const struct runner *runner, uint32_t *next, struct task *tasks,
                         struct call_list **lists)
{
    size_t count = 0;
    for (; *next < case_source_count(runner->rules.source) && count < BATCH_SIZE; ++*next) {
        const struct result *result = runner->cases[*next].result;
        if (!result || !names_no_call(result->diagnosis))
            continue;
        struct call_list *list = case_source_build(runner->rules.source, *next);
        lists[count] = with_error_checks(list);
        tasks[count] = (struct task){*next, EFFORT_STATUS, lists[count]};
        count++;
        call_list_destroy(list);
    }
    return count;
}

void runner_name_undue_errors(struct runner *runner)
{
    uint32_t next = 0;
    for (int round = 0; round < MAX_BATCHES && !runner->run->stopped; round++) {
        struct task tasks[BATCH_SIZE];
        struct call_list *lists[BATCH_SIZE];
        const size_t count = fill_batch(runner, &next, tasks, lists);
        if (!count)
            return;
        struct batch batch = runner_share_out(runner, tasks, count, 1);
        for (struct finished_task finished; runner_next_of(runner, &batch, &finished);) {
            struct result *result = runner->cases[finished.task.index].result;
            name_call(result, &finished);
            result_clear(&finished.result);
            runner_record(runner, result);
        }
        pool_cancel(runner->pool); /* if the run has stopped, workers may still hold the lists */
        for (size_t i = 0; i < count; i++)
            call_list_destroy(lists[i]);
    }
}
