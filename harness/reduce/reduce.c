#include "harness/reduce/reduce.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "cases/text/case_writer.h"
#include "harness/driver/arguments.h"
#include "harness/driver/es/translator.h"
#include "harness/reduce/data_file.h"
#include "harness/reduce/narrow.h"
#include "harness/reduce/rounds.h"
#include "harness/reduce/shrink.h"
#include "harness/reduce/triggers.h"
#include "harness/replay/view.h"
#include "harness/results/output.h"

enum {
    TIME_LIMIT_SECONDS = 120,
    /* Each step that keeps a hang costs a whole timeout. */
    HANG_SECONDS = 1,
    /* A pixel this far from legal is plainly wrong. */
    PLAIN_DISTANCE = 24,
    /* One of so many steps that are taken in a shared context is checked in a fresh one. */
    SPOT_CHECK_STEPS = 8,
    /* A failure that comes so many times more is no race. */
    STEADY_TRIALS = 4,
    /* A race gets so many rounds, within these bounds. */
    RACE_ROUNDS = 100,
    RACE_CALLS = 20000,
    RACE_SECONDS = 5,
};

struct reducer {
    struct trial_driver *driver;
    struct call_list *original; /* the reducer's own copy */
    struct trial failure;       /* of the original */
    char *program;              /* of the original; the reducer's own */
    struct trial_manner manner; /* in which a candidate must fail */
    struct triggers triggers;   /* of the list that is being shrunk */
    /* Of a frame: the settings without which only the reference's picture changes. A driver that
     * fails without one of them shows another bug. */
    struct triggers ignored;
    struct reduction *reduction;
    time_t deadline;
    bool may_be_incomplete; /* the original draws with an incomplete texture */
    size_t step_count;
    bool is_misled; /* by what earlier trials have left behind in the driver */
};

static bool is_still_plain(int distance, int first_distance)
{
    return distance >= PLAIN_DISTANCE || 2 * distance >= first_distance;
}

/* Dropping calls can uncover another bug, or leave an error so slight that it proves little. */
static bool is_same_failure(const struct reducer *reducer, const struct call_list *list,
                            const struct trial *trial)
{
    const struct trial *first = &reducer->failure;
    if (trial->view || !have_same_result(trial, first) ||
        (trial->stray_error && trial->stray_error != first->stray_error &&
         call_or_last_check(reducer->original, first->call_index)->op != REF_OP_GetError))
        return false;
    /* A driver that queues its work dies in whichever call comes to flush it. */
    if (first->outcome == TRIAL_CRASHED || first->outcome == TRIAL_HUNG)
        return true;
    const struct ref_call *before = call_or_last_check(reducer->original, first->call_index);
    const struct ref_call *now = call_or_last_check(list, trial->call_index);
    const bool quirks_agree =
        first->quirks ? trial->quirks && !(trial->quirks & ~first->quirks) : !trial->quirks;
    return now->op == before->op && call_pname(now) == call_pname(before) && quirks_agree &&
           trial->due_error == first->due_error && trial->refused_op == first->refused_op &&
           trial->range_count <= first->range_count &&
           is_still_plain(trial->distance, first->distance) &&
           is_still_plain(trial->shortfall, first->shortfall);
}

static bool may_be_tried(const struct reducer *reducer, const struct call_list *candidate)
{
    return !reducer->reduction->out_of_time &&
           (reducer->may_be_incomplete || !draws_incomplete_texture(candidate));
}

static struct trial try_in(struct reducer *reducer, const struct call_list *candidate,
                           enum trial_isolation isolation)
{
    struct trial_manner manner = reducer->manner;
    manner.isolation = isolation;
    if (reducer->failure.outcome == TRIAL_HUNG && manner.timeout > HANG_SECONDS)
        manner.timeout = HANG_SECONDS;
    reducer->reduction->trial_count++;
    reducer->reduction->out_of_time |= time(NULL) > reducer->deadline;
    return trial_run(reducer->driver, candidate, manner, NULL);
}

static bool fails_in(struct reducer *reducer, const struct call_list *candidate,
                     enum trial_isolation isolation)
{
    const struct trial trial = try_in(reducer, candidate, isolation);
    return is_same_failure(reducer, candidate, &trial);
}

/* However slight it has become, a failure with the same diagnosis is still there. */
static enum presence look_for_failure(void *user, const struct call_list *list)
{
    struct reducer *reducer = user;
    if (!may_be_tried(reducer, list))
        return FAILURE_UNKNOWN;
    const struct trial trial = try_in(reducer, list, reducer->manner.isolation);
    return trial.outcome == TRIAL_UNFIT                  ? FAILURE_UNKNOWN
           : have_same_result(&trial, &reducer->failure) ? FAILURE_PRESENT
                                                         : FAILURE_GONE;
}

/* For triggers_find(), on the original without one setting. */
static enum presence look_for_ignored_setting(void *user, const struct call_list *list)
{
    struct reducer *reducer = user;
    const struct trial trial = try_in(reducer, list, reducer->manner.isolation);
    const bool is_ignored = trial.observed_digest == reducer->failure.observed_digest &&
                            trial.exact_digest != reducer->failure.exact_digest;
    return is_ignored ? FAILURE_GONE : FAILURE_UNKNOWN;
}

/* Most candidates pass, and the cheapest trial weeds those out. */
static bool still_fails(void *user, const struct call_list *candidate)
{
    struct reducer *reducer = user;
    const enum trial_isolation isolation = reducer->manner.isolation;
    if (reducer->is_misled || !triggers_are_set(&reducer->triggers, candidate) ||
        !triggers_are_set(&reducer->ignored, candidate) || !may_be_tried(reducer, candidate) ||
        !fails_in(reducer, candidate, SHARED_CONTEXT) ||
        !triggers_are_needed(&reducer->triggers, candidate, look_for_failure, reducer))
        return false;
    if (isolation != SHARED_CONTEXT)
        return fails_in(reducer, candidate, isolation);
    reducer->is_misled = ++reducer->step_count % SPOT_CHECK_STEPS == 0 &&
                         reducer->failure.outcome != TRIAL_CRASHED && reducer->manner.rounds == 1 &&
                         !fails_in(reducer, candidate, FRESH_CONTEXT);
    return !reducer->is_misled;
}

/* Takes the list over, and makes it the result if it fails in a fresh process too. */
static bool confirm(struct reducer *reducer, struct call_list *list)
{
    char *program;
    struct trial_manner manner = reducer->manner;
    manner.isolation = FRESH_PROCESS;
    const struct trial trial = trial_run(reducer->driver, list, manner, &program);
    if (!program || !is_same_failure(reducer, list, &trial)) {
        call_list_destroy(list);
        free(program);
        return false;
    }
    reducer->reduction->list = list;
    reducer->reduction->program = program;
    reducer->reduction->failure = trial;
    reducer->reduction->rounds = manner.rounds;
    return true;
}

/* Takes the list over, and gives the calls that a program must make to be alone with the driver. */
static struct call_list *without_adapter(const struct trial_driver *driver, struct call_list *list)
{
    if (program_platform(driver) != C_GLES1)
        return list;
    struct call_list *translated = es_calls_of(list);
    call_list_destroy(list);
    return translated;
}

/* Takes the list over. */
static struct call_list *shrink_further(struct reducer *reducer, struct call_list *list)
{
    /* A hang takes too long to look for, and a race may stay away by chance. */
    if (reducer->failure.outcome != TRIAL_HUNG && reducer->manner.rounds == 1)
        reducer->triggers = triggers_find(list, look_for_failure, reducer);
    struct call_list *smallest = shrink_list(list, still_fails, reducer);
    triggers_clear(&reducer->triggers);
    call_list_destroy(list);
    return smallest;
}

static struct call_list *shrink(struct reducer *reducer)
{
    const struct call_list *list = reducer->original;
    const size_t index = reducer->failure.call_index;
    struct call_list *start = call_list_copy(list);
    start->count = index < list->count ? index + 1 : list->count;
    if (!still_fails(reducer, start))
        start->count = list->count; /* the calls after the failure are needed after all */
    struct call_list *smallest = shrink_further(reducer, start);
    /* Vertices are dropped more easily before they become arrays. */
    return program_platform(reducer->driver) == C_GLES1
               ? shrink_further(reducer, without_adapter(reducer->driver, smallest))
               : smallest;
}

static bool is_steady(const struct reducer *reducer)
{
    if (reducer->failure.outcome != TRIAL_FAILED)
        return reducer->failure.outcome != TRIAL_PASSED;
    for (int i = 0; i < STEADY_TRIALS; i++)
        if (trial_run(reducer->driver, reducer->original, reducer->manner, NULL).outcome ==
            TRIAL_PASSED)
            return false;
    return true;
}

/* Takes the list over, and makes it the original if it fails in so many rounds. */
static bool adopt_if_failing(struct reducer *reducer, struct call_list *list, int rounds)
{
    char *program = NULL;
    const struct trial_manner manner = {.rounds = rounds, .timeout = RACE_SECONDS};
    const struct trial trial = trial_run(reducer->driver, list, manner, &program);
    const bool fails =
        (trial.outcome == TRIAL_FAILED || trial.outcome == TRIAL_CRASHED) && !trial.view;
    call_list_destroy(fails ? reducer->original : list);
    free(fails ? reducer->program : program);
    if (fails) {
        reducer->original = list;
        reducer->program = program;
        reducer->failure = trial;
        reducer->manner.rounds = rounds;
    }
    return fails;
}

/* A list that passes, or not every time, may need an earlier draw like its own, or be a race. */
static void look_for_hidden_failure(struct reducer *reducer)
{
    const size_t affordable = RACE_CALLS / (reducer->original->count + 1);
    const int rounds = affordable < RACE_ROUNDS ? (int)affordable : RACE_ROUNDS;
    if (rounds < 2 || is_steady(reducer))
        return;
    struct call_list *once = call_list_copy(reducer->original);
    if (!(adopt_if_failing(reducer, repeat_calls(once, 2), 1) && is_steady(reducer)) &&
        !adopt_if_failing(reducer, call_list_copy(once), rounds))
        adopt_if_failing(reducer, make_repeatable(once), rounds);
    call_list_destroy(once);
}

/* The caller stops the reducer either way. */
static bool reducer_start(struct reducer *reducer, const struct trial_options *options,
                          struct error *error)
{
    *reducer = (struct reducer){.driver = trial_driver_start(options, error),
                                .manner = {.rounds = 1, .timeout = options->timeout},
                                .deadline = time(NULL) + TIME_LIMIT_SECONDS};
    return reducer->driver != NULL;
}

/* Takes the list over, and finds out how it fails. If only a view of it does, that takes its
 * place. */
static bool try_original(struct reducer *reducer, struct call_list *list, struct error *error)
{
    reducer->original = list;
    reducer->failure = trial_run(reducer->driver, list, reducer->manner, &reducer->program);
    if (reducer->failure.view) {
        struct call_list *view = view_of(reducer->failure.view, list);
        call_list_destroy(list);
        free(reducer->program);
        return try_original(reducer, view, error);
    }
    if (reducer->failure.outcome == TRIAL_UNFIT)
        return fail(error, "%s cannot run: %s", list->name, reducer->failure.summary);
    look_for_hidden_failure(reducer);
    return true;
}

static void reducer_stop(struct reducer *reducer)
{
    trial_driver_stop(reducer->driver);
    call_list_destroy(reducer->original);
    free(reducer->program);
    triggers_clear(&reducer->ignored);
}

static bool reduce_failure(struct reducer *reducer, struct error *error)
{
    const struct call_list *list = reducer->original;
    if (reducer->failure.outcome == TRIAL_PASSED)
        return fail(error, "%s passes on this driver, so there is nothing to reduce", list->name);
    reducer->may_be_incomplete = draws_incomplete_texture(list);
    for (; reducer->manner.isolation <= FRESH_PROCESS; reducer->manner.isolation++) {
        reducer->is_misled = false;
        struct call_list *smallest = shrink(reducer);
        if (reducer->is_misled)
            call_list_destroy(smallest);
        else if (confirm(reducer, smallest))
            return true;
    }
    return confirm(reducer, without_adapter(reducer->driver, call_list_copy(list))) ||
           fail(error, "%s does not fail in the same way each time", list->name);
}

/* The list that the usual trials start from, for the caller to destroy. NULL on error. */
static struct call_list *part_of_frame(struct reducer *reducer, const struct call_list *frame,
                                       const uint32_t *number, struct error *error)
{
    struct witness witness;
    if (!witness_find(reducer->driver, frame, number, &witness, error))
        return NULL;
    if (witness.draws)
        number = &witness.number;
    if (!reducer->reduction->draws) /* the frame names those of all its views */
        reducer->reduction->draws = witness.draws;
    else
        free(witness.draws);
    if (witness.view) {
        struct call_list *view = view_of(witness.view, frame);
        struct call_list *part = part_of_frame(reducer, view, number, error);
        call_list_destroy(view);
        return part;
    }
    struct call_list *part = witness.kind == WITNESS_NONE
                                 ? NULL
                                 : narrow_frame(reducer->driver, frame, &witness, reducer->deadline,
                                                &reducer->reduction->trial_count);
    reducer->deadline = time(NULL) + TIME_LIMIT_SECONDS;
    if (!part)
        part = frame_up_to(frame, witness.call_index);
    witness_keep_seams(&witness, part);
    return part;
}

bool reduce_draw(const struct trial_options *options, const struct call_list *list,
                 const uint32_t *number, struct reduction *reduction, struct error *error)
{
    *reduction = (struct reduction){0};
    const bool is_frame = list_is_frame(list);
    if (number && !is_frame)
        return fail(error, "%s is no frame of a trace, so it has no draws to choose from",
                    list->name);
    struct reducer reducer;
    struct call_list *start = NULL;
    if (reducer_start(&reducer, options, error)) {
        reducer.reduction = reduction;
        start = is_frame ? part_of_frame(&reducer, list, number, error) : call_list_copy(list);
    }
    const bool runs = start && try_original(&reducer, start, error);
    if (runs && is_frame && reducer.failure.outcome == TRIAL_FAILED && reducer.manner.rounds == 1)
        reducer.ignored = triggers_find(reducer.original, look_for_ignored_setting, &reducer);
    const bool reduced = runs && reduce_failure(&reducer, error);
    reducer_stop(&reducer);
    if (reduced && is_frame)
        reduction->data = split_off_data(&reduction->program);
    return reduced;
}

bool reduce(const struct trial_options *options, const struct call_list *list,
            struct reduction *reduction, struct error *error)
{
    return reduce_draw(options, list, NULL, reduction, error);
}

/* A frame keeps only the checks that a program needs: that of a wrong draw, or its last. */
static struct call_list *list_to_print(struct trial_driver *driver, const struct call_list *list,
                                       const uint32_t *number)
{
    if (!list_is_frame(list))
        return call_list_copy(list);
    struct witness witness;
    struct error ignored; /* if it cannot run, the next trial says so too */
    const bool found = witness_find(driver, list, number, &witness, &ignored);
    const bool has_wrong_draw = found && witness.draws;
    free(witness.draws);
    if (found && witness.view) {
        struct call_list *view = view_of(witness.view, list);
        struct call_list *printed =
            list_to_print(driver, view, has_wrong_draw ? &witness.number : NULL);
        call_list_destroy(view);
        return printed;
    }
    struct call_list *printed = frame_up_to(
        list, has_wrong_draw ? witness.call_index : draw_check_before(list, list->count));
    witness_keep_seams(&witness, printed);
    return printed;
}

char *reproduce(const struct trial_options *options, const struct call_list *list,
                struct error *error)
{
    struct reducer reducer;
    const bool started =
        reducer_start(&reducer, options, error) &&
        try_original(&reducer,
                     without_adapter(reducer.driver, list_to_print(reducer.driver, list, NULL)),
                     error);
    char *program = started ? format_string("%s", reducer.program) : NULL;
    reducer_stop(&reducer);
    return program;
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
           (!reduction->data ||
            file_replace(folder, DATA_FILE, write_text, reduction->data, error)) &&
           file_replace(folder, "repro.c", write_text, reduction->program, error);
}

void reduction_clear(struct reduction *reduction)
{
    call_list_destroy(reduction->list);
    free(reduction->program);
    free(reduction->data);
    free(reduction->draws);
    *reduction = (struct reduction){0};
}
