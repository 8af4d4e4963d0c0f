#include "harness/run/runner.h"

#include "harness/results/baseline_borrowed.h"
#include "harness/results/quoting.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

uint32_t runner_case_of(const struct runner *runner, const struct result *result)
{
    size_t index = 0;
    return case_source_find(runner->rules.source, result->name, &index) ? (uint32_t)index : NO_CASE;
}

void runner_link_results(struct runner *runner)
{
    for (size_t i = 0; i < runner->run->result_count; i++) {
        struct result *result = &runner->run->results[i];
        runner->cases[runner_case_of(runner, result)].result = result;
    }
}

void runner_stop(struct runner *runner, const char *reason)
{
    if (!runner->run->stopped)
        runner->run->stopped = clean_line(reason);
}

bool runner_next(struct runner *runner, struct finished_task *finished)
{
    struct error error;
    enum pool_event event = POOL_WAITING;
    while (event == POOL_WAITING && !runner->run->stopped) {
        runner->settings->show_progress(&runner->progress);
        event = pool_next(runner->pool, finished, &error);
        if ((event == POOL_WAITING || event == POOL_IDLE) &&
            !journal_flush(runner->journal, &error))
            event = POOL_BROKEN;
    }
    if (event == POOL_BROKEN)
        runner_stop(runner, error.message);
    return event == POOL_RESULT;
}

struct batch runner_share_out(const struct runner *runner, const struct task *tasks, size_t count,
                              size_t least)
{
    enum { SHORT_STRETCH = 4 }; /* keeps the workers level, where a stretch costs no process */
    const struct run_progress *progress = &runner->progress;
    if (!progress->unexpected && !progress->replayed && !pool_is_remote(runner->pool))
        return (struct batch){tasks, count, SHORT_STRETCH, .keeps_players = true};
    return (struct batch){tasks, count, count / (size_t)runner->run->jobs + least};
}

bool runner_next_of(struct runner *runner, struct batch *batch, struct finished_task *finished)
{
    while (batch->count && pool_has_room(runner->pool)) {
        const size_t length = batch->count < batch->stretch ? batch->count : batch->stretch;
        pool_submit(runner->pool, batch->tasks, length, !batch->keeps_players);
        batch->tasks += length;
        batch->count -= length;
    }
    return runner_next(runner, finished);
}

bool runner_is_known_flake(const struct runner *runner, const char *name)
{
    return name_filter_matches(&runner->settings->flakes, name) ||
           name_filter_matches(&runner->known_flakes, name);
}

enum status runner_status(const struct runner *runner, const struct result *result)
{
    const enum status expected = baseline_expects(&runner->baseline, result->name);
    const enum status status = runner->run->baseline_borrowed
                                   ? status_against_borrowed(result->observed, expected)
                                   : status_against_baseline(result->observed, expected);
    if (!status_is_success(status) && runner_is_known_flake(runner, result->name))
        return STATUS_KNOWN_FLAKE;
    return status;
}

static char *replay_command(const struct runner *runner, uint32_t index,
                            const struct result *result)
{
    const struct run *run = runner->run;
    const struct case_source *source = runner->rules.source;
    const char *operand = case_source_operand(source, index);
    size_t culprit = 0;
    const bool has_culprit = result->culprit && case_source_find(source, result->culprit, &culprit);

    /* Generated cases run in the suite's order, and files after them. So a victim that is listed
     * before its culprit goes into a file. */
    char *command = NULL, *file = NULL;
    if (has_culprit && culprit > index && strcmp(operand, result->name) == 0) {
        file = format_string("%s.case", operand);
        append_argument(&command, NULL, program_invocation_name);
        append_argument(&command, "show", operand);
        append_argument(&command, ">", file);
        append_format(&command, " ", "&&");
    }
    if (run->driver.environment)
        append_format(&command, " ", "%s", run->driver.environment);
    append_argument(&command, NULL, program_invocation_name);
    append_argument(&command, NULL, "run");
    if (has_culprit)
        append_argument(&command, "--jobs 1", case_source_operand(source, culprit));
    append_argument(&command, NULL, file ? file : operand);
    free(file);
    if (strcmp(run->driver.spec, "egl") != 0)
        append_argument(&command, "--driver", run->driver.spec);
    if (strcmp(run->profile, "default") != 0)
        append_argument(&command, "--profile", run->profile);
    append_argument(&command, "--allow", run->allowed);
    return command;
}

void runner_record(struct runner *runner, struct result *result)
{
    runner_record_case(runner, runner_case_of(runner, result), result);
}

void runner_record_case(struct runner *runner, uint32_t index, struct result *result)
{
    const bool is_flake = result->status == STATUS_FLAKE || result->status == STATUS_KNOWN_FLAKE;
    /* The report makes up the command for the others, from their names. */
    const bool is_file =
        strcmp(result->name, case_source_operand(runner->rules.source, index)) != 0;
    if (result->details || is_flake || is_file || !status_is_success(result->status)) {
        free(result->replay);
        result->replay = replay_command(runner, index, result);
    }
    struct error error;
    if (!journal_append(runner->journal, result, &error))
        runner_stop(runner, error.message);
}

bool result_needs_replay(const struct result *result)
{
    return !status_is_success(result->status) && !result->replayed;
}

static void move_text(char **to, char **from)
{
    if (!*from)
        return;
    free(*to);
    *to = *from;
    *from = NULL;
}

void result_adopt_findings(struct result *result, struct result *later)
{
    /* The call that raised an error is named after the first try alone. */
    const bool keeps_words =
        result->symptom == SYMPTOM_UNDUE_ERROR && later->symptom == SYMPTOM_UNDUE_ERROR;
    if (!keeps_words)
        move_text(&result->summary, &later->summary);
    if (later->symptom && !keeps_words) {
        result->symptom = later->symptom;
        free(result->diagnosis);
        result->diagnosis = NULL;
        move_text(&result->diagnosis, &later->diagnosis);
    }
    if (later->frame.draw_count) {
        frame_findings_clear(&result->frame);
        result->frame = later->frame;
        later->frame = (struct frame_findings){0};
    }
    move_text(&result->quirk, &later->quirk);
    move_text(&result->details, &later->details);
    move_text(&result->section, &later->section);
    move_text(&result->output, &later->output);
    move_text(&result->calls, &later->calls);
    move_text(&result->textures, &later->textures);
    for (size_t i = 0; i < IMAGE_ROLE_COUNT; i++)
        move_text(&result->images[i], &later->images[i]);
}
