#include "harness/reduce/witness.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "harness/reduce/answer_range.h"
#include "harness/reduce/expectations.h"

enum {
    /* A primitive that is moved or cut is rounded anew, so a colour may drift by a quarter of the
       fault, and by at most this. */
    MOST_DRIFT = 6,
    /* Each step that keeps a hang costs a whole timeout. */
    HANG_SECONDS = 3,
    MOST_NAMED_DRAWS = 8,
};

struct call_list *frame_up_to(const struct call_list *frame, size_t last)
{
    const size_t before = draw_check_before(frame, last);
    struct call_list *list = call_list_create_like(frame);
    if (before == SIZE_MAX)
        gl_CheckImage(list);
    for (size_t i = 0; i <= last && i < frame->count; i++) {
        if (i == before || i == last)
            gl_CheckImage(list);
        else if (ref_call_info(frame->calls[i].op)->call_class != REF_CLASS_CHECK)
            call_list_append(list, &frame->calls[i]);
    }
    return list;
}

void witness_keep_seams(const struct witness *witness, struct call_list *list)
{
    if (!witness->is_on_seam)
        return;
    list->count--;
    gl_CheckDraw(list, witness->number);
}

/* The reference at the last check of a list, on top of the driver's earlier images. It borrows the
 * recording, and `*judged` is the list that it runs. The caller finishes the pass and destroys
 * that.
 */
static struct replay replay_to_last_check(const struct trial_driver *driver,
                                          const struct witness *witness,
                                          const struct call_list *list,
                                          const struct recording *recording,
                                          struct call_list **judged)
{
    const struct ref_config config = trial_config(driver, list, recording);
    *judged = quirks_apply(trial_driver_options(driver)->allowed, &config, list);
    struct replay replay = replay_start(&config, *judged ? *judged : list, recording);
    if (witness->is_on_seam)
        ref_start_frame(replay.pass.context, 0);
    size_t last = replay.pass.list->count - 1;
    while (replay.pass.list->calls[last].op != REF_OP_CheckImage)
        last--;
    replay.takes_over = true;
    replay_advance(&replay, last);
    return replay;
}

static const uint8_t *color_at(const uint8_t *image, int width, const int pixel[2])
{
    return image + 4 * ((size_t)pixel[1] * (size_t)width + (size_t)pixel[0]);
}

static const uint8_t *first_image(const struct call_list *list, const struct recording *recording)
{
    const struct observation *observation = recording->observations;
    for (const struct ref_call *call = list->calls; call->op != REF_OP_CheckImage; call++)
        observation += call_is_observed(call);
    return observation->bytes;
}

static bool take_pixel(const struct trial_driver *driver, const struct call_list *list,
                       const struct recording *recording, struct pixel_box box,
                       struct witness *witness)
{
    struct call_list *judged;
    struct replay replay = replay_to_last_check(driver, witness, list, recording, &judged);
    const int *pixel = witness->pixel;
    const bool found = find_plainest_pixel(&replay, box, 1, witness->pixel);
    if (found) {
        witness->kind = WITNESS_PIXEL;
        memcpy(witness->exact, color_at(ref_pixels(replay.pass.context), list->width, pixel), 4);
        memcpy(witness->color, color_at(replay.observation->bytes, list->width, pixel), 4);
        memcpy(witness->backdrop, color_at(first_image(list, recording), list->width, pixel), 4);
    }
    pass_finish(&replay.pass);
    call_list_destroy(judged);
    return found;
}

static void find_pixel(struct trial_driver *driver, const struct call_list *frame,
                       const struct wrong_draw *draw, struct witness *witness)
{
    struct call_list *list = frame_up_to(frame, draw->call_index);
    struct recording recording = {0};
    witness->call_index = draw->call_index;
    if (trial_record(driver, list, trial_driver_options(driver)->timeout, &recording).outcome ==
            TRIAL_PASSED &&
        !take_pixel(driver, list, &recording, draw->box, witness)) {
        witness->is_on_seam = true;
        witness->is_on_seam = take_pixel(driver, list, &recording, draw->box, witness);
    }
    recording_clear(&recording);
    call_list_destroy(list);
}

/* "12, 40, 41 and 3 more", or NULL if there are none but `left_out`. The caller frees it. */
static char *name_draws(const struct frame_findings *frame, const struct wrong_draw *left_out)
{
    char *names = NULL;
    size_t count = 0;
    for (const struct wrong_draw *draw = frame->wrong; draw < frame->wrong + frame->wrong_count;
         draw++)
        if (draw != left_out && count++ < MOST_NAMED_DRAWS)
            append_format(&names, ", ", "%" PRIu32, draw->number);
    if (count > MOST_NAMED_DRAWS)
        append_format(&names, " ", "and %zu more", count - MOST_NAMED_DRAWS);
    return names;
}

/* NULL on error. */
static const struct wrong_draw *choose_draw(const struct call_list *list,
                                            const struct frame_findings *frame,
                                            const uint32_t *number, struct error *error)
{
    if (!number)
        return frame_lead_draw(frame);
    for (size_t i = 0; i < frame->wrong_count; i++)
        if (frame->wrong[i].number == *number)
            return &frame->wrong[i];
    char *names = name_draws(frame, NULL);
    error_format(error, "call %" PRIu32 " is no wrong draw of %s on this driver; %s%s", *number,
                 list->name, names ? "these are: " : "it has none", or_empty(names));
    free(names);
    return NULL;
}

static bool take_draw(struct trial_driver *driver, const struct call_list *list,
                      const struct frame_findings *frame, const uint32_t *number,
                      struct witness *witness, struct error *error)
{
    const struct wrong_draw *draw = choose_draw(list, frame, number, error);
    if (!draw)
        return false;
    witness->view = draw->view;
    witness->number = draw->number;
    char *others = name_draws(frame, draw);
    witness->draws = format_string("the draw of call %" PRIu32 "%s%s", draw->number,
                                   others ? "; --draw takes another: " : "", or_empty(others));
    free(others);
    if (!draw->view)
        find_pixel(driver, list, draw, witness);
    return true;
}

static GLenum last_error(const struct recording *recording)
{
    return recording->observations[recording->count - 1].result;
}

static bool judge_frame(struct trial_driver *driver, const struct call_list *list,
                        const struct recording *recording, const uint32_t *number,
                        struct witness *witness, struct error *error)
{
    const struct ref_config config = trial_config(driver, list, recording);
    const quirk_set allowed = trial_driver_options(driver)->allowed;
    struct call_list *judged = quirks_apply(allowed, &config, list);
    struct verdict verdict;
    judge_with_warning(&config, judged ? judged : list, recording, JUDGE_WITH_SYMPTOM, &verdict);
    if (!number)
        quirks_find_lead_draw(allowed, &config, list, recording, &verdict);
    frame_locate_draws(&verdict.frame, list);
    bool found = true;
    if (*verdict.sight.blindness)
        found = fail(error, "%s cannot run: %s", list->name, verdict.sight.blindness);
    else if (verdict.outcome == OUTCOME_PASS)
        found = fail(error, "%s passes on this driver, so there is nothing to reduce", list->name);
    else if (verdict.view && !verdict.frame.wrong_count)
        witness->view = verdict.view;
    else if (number || verdict.frame.wrong_count)
        found = take_draw(driver, list, &verdict.frame, number, witness, error);
    else if (verdict.symptom == SYMPTOM_UNDUE_ERROR && last_error(recording))
        *witness = (struct witness){WITNESS_ERROR, list->count, {.result = last_error(recording)}};
    verdict_clear(&verdict);
    call_list_destroy(judged);
    return found;
}

bool witness_find(struct trial_driver *driver, const struct call_list *frame,
                  const uint32_t *number, struct witness *witness, struct error *error)
{
    struct recording recording = {0};
    const struct trial trial =
        trial_record(driver, frame, trial_driver_options(driver)->timeout, &recording);
    *witness = (struct witness){.call_index = frame->count, .trial = trial, .view = trial.view};
    bool found = true;
    if (trial.outcome == TRIAL_UNFIT) {
        found = fail(error, "%s cannot run: %s", frame->name, trial.summary);
    } else if (trial.outcome == TRIAL_PASSED) {
        found = judge_frame(driver, frame, &recording, number, witness, error);
    } else if (number) {
        found = fail(error, "%s has no wrong draws to choose from: %s", frame->name, trial.summary);
    } else {
        witness->kind = WITNESS_MISHAP;
        witness->call_index = trial.call_index < frame->count ? trial.call_index : frame->count;
    }
    recording_clear(&recording);
    return found;
}

static int color_distance(const uint8_t a[4], const uint8_t b[4])
{
    int distance = 0;
    for (int c = 0; c < 4; c++)
        distance = abs(a[c] - b[c]) > distance ? abs(a[c] - b[c]) : distance;
    return distance;
}

/* The driver's colour is not enough: a dropped call that the driver ignores anyway changes only the
 * reference's, and that is another bug. */
static bool has_pixel(const struct trial_driver *driver, const struct witness *witness,
                      const struct call_list *list, const struct recording *recording)
{
    const int share = color_distance(witness->color, witness->exact) / 4;
    const int drift = share < 1 ? 1 : share > MOST_DRIFT ? MOST_DRIFT : share;
    const uint8_t *color = color_at(first_image(list, recording), list->width, witness->pixel);
    if (color_distance(color, witness->color) > drift)
        return false;
    struct call_list *judged;
    struct replay replay = replay_to_last_check(driver, witness, list, recording, &judged);
    const struct ref_context *context = replay.pass.context;
    const bool has_it = color_distance(color_at(ref_pixels(context), list->width, witness->pixel),
                                       witness->exact) <= drift &&
                        !ref_is_legal(context, witness->pixel[0], witness->pixel[1], color);
    pass_finish(&replay.pass);
    call_list_destroy(judged);
    return has_it;
}

static bool is_there(const struct trial_driver *driver, const struct witness *witness,
                     const struct call_list *list, const struct trial *trial,
                     const struct recording *recording)
{
    if (witness->kind == WITNESS_MISHAP)
        return have_same_result(trial, &witness->trial);
    if (trial->outcome != TRIAL_PASSED || trial->stray_error)
        return false;
    return witness->kind == WITNESS_ERROR ? last_error(recording) == witness->trial.result
                                          : has_pixel(driver, witness, list, recording);
}

struct trial witness_look_for(struct trial_driver *driver, const struct witness *witness,
                              const struct call_list *list)
{
    double timeout = trial_driver_options(driver)->timeout;
    if (witness->trial.outcome == TRIAL_HUNG && timeout > HANG_SECONDS)
        timeout = HANG_SECONDS;
    if (!list->count || list->calls[list->count - 1].op != REF_OP_CheckImage)
        return (struct trial){TRIAL_UNFIT};
    struct recording recording = {0};
    struct trial trial = trial_record(driver, list, timeout, &recording);
    trial.outcome =
        is_there(driver, witness, list, &trial, &recording) ? TRIAL_FAILED : TRIAL_PASSED;
    recording_clear(&recording);
    return trial;
}
