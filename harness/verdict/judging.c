#include "harness/verdict/judging.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cases/text/names.h"
#include "harness/recording/pass.h"
#include "harness/verdict/explain.h"
#include "harness/verdict/image.h"
#include "reference/framebuffer/support.h"
#include "reference/outside.h"

/* About this many pixels of a frame are graded, which gives its shares to within a percent. */
enum { GRADED_PIXELS = 20000 };

struct judging {
    struct pass pass;
    const struct request *request;
    size_t next; /* observation */
    double last_contrast;
    struct frame_findings frame;
    size_t suspects_met;
    bool cut_short; /* the recording does not let it go on */
};

static void describe_illegal_image(const struct judging *judging, const uint8_t *observed,
                                   size_t illegal, struct verdict *verdict)
{
    const struct ref_context *context = judging->pass.context;
    const struct call_list *list = judging->pass.list;
    const enum judge_effort effort = judging->request->effort;
    verdict->outcome = OUTCOME_FAIL;
    verdict->illegal_pixels = illegal;
    verdict->symptom = SYMPTOM_WRONG_PIXELS;
    verdict->section = "";
    if (effort < JUDGE_FULLY && !judging->frame.draw_count)
        snprintf(verdict->summary, sizeof verdict->summary, "illegal pixels");
    else
        snprintf(verdict->summary, sizeof verdict->summary, "%zu illegal pixel%s", illegal,
                 plural(illegal));
    if (effort == JUDGE_QUICKLY)
        return;
    const struct wrong_image image = wrong_image_of(context, list->width, list->height, observed);
    diagnose_image(&image, verdict);
    if (effort >= JUDGE_FULLY)
        explain_image(&image, verdict);
    if (effort == JUDGE_WITH_EVIDENCE)
        verdict->evidence = gather_evidence(context, list->width, list->height, observed);
}

static bool has_suspects_left(const struct judging *judging)
{
    const struct frame_findings *suspects = judging->request->suspects;
    return suspects && judging->suspects_met < suspects->wrong_count;
}

/* Counts the draw, if the check is one's. */
static bool is_to_be_judged(struct judging *judging, const struct ref_call *check)
{
    const size_t ordinal = judging->frame.draw_count;
    const bool is_draw = check->op == REF_OP_CheckDraw;
    judging->frame.draw_count += is_draw;
    if (!judging->request->suspects)
        return true;
    const bool is_suspect =
        is_draw && has_suspects_left(judging) &&
        judging->request->suspects->wrong[judging->suspects_met].ordinal == ordinal;
    judging->suspects_met += is_suspect;
    return is_suspect;
}

static void judge_image(struct judging *judging, size_t index, const uint8_t *observed,
                        struct verdict *verdict)
{
    const struct call_list *list = judging->pass.list;
    const struct ref_call *check = &list->calls[index];
    if (!is_to_be_judged(judging, check) ||
        (judging->frame.draw_count && ref_undefined_draw(judging->pass.context)))
        return;
    const bool is_draw = check->op == REF_OP_CheckDraw;
    const bool first_only = judging->request->effort < (is_draw ? JUDGE_WITH_SYMPTOM : JUDGE_FULLY);
    struct wrong_draw wrong =
        find_illegal_pixels(judging->pass.context, list, observed, first_only);
    if (wrong.illegal_pixels == 0)
        return;
    if (verdict->outcome != OUTCOME_FAIL && !has_suspects_left(judging))
        describe_illegal_image(judging, observed, wrong.illegal_pixels, verdict);
    if (!is_draw)
        return;
    wrong.number = check->args[0].u;
    wrong.ordinal = judging->frame.draw_count - 1;
    wrong.call_index = index;
    frame_add_wrong_draw(&judging->frame, wrong);
}

/* The sum of the differences between neighbouring pixels. */
static double contrast_of(const uint8_t *pixels, int width, int height)
{
    long sum = 0;
    for (int i = 4 * width; i < 4 * width * height; i++)
        sum += abs(pixels[i] - pixels[i - 4 * width]) +
               (i / 4 % width ? abs(pixels[i] - pixels[i - 4]) : 0);
    return (double)sum;
}

static bool is_next_check_sharper(const struct call_list *list, size_t index)
{
    while (++index < list->count)
        if (ref_call_info(list->calls[index].op)->call_class == REF_CLASS_CHECK)
            return list->calls[index].op == REF_OP_CheckSharper;
    return false;
}

static void judge_sharpness(struct judging *judging, size_t index, const uint8_t *observed,
                            struct verdict *verdict)
{
    const struct call_list *list = judging->pass.list;
    const bool compares = list->calls[index].op == REF_OP_CheckSharper;
    if (!compares && !is_next_check_sharper(list, index))
        return;
    const double contrast = contrast_of(observed, list->width, list->height);
    if (compares && contrast <= judging->last_contrast && verdict->outcome == OUTCOME_PASS) {
        verdict->outcome = OUTCOME_WARN;
        verdict->section = "EXT_texture_filter_anisotropic";
        snprintf(verdict->summary, sizeof verdict->summary, "no sharper than the image before");
    }
    judging->last_contrast = contrast;
}

static struct ref_finding judge_answer(struct ref_context *context, const struct ref_call *call,
                                       const struct observation *observation)
{
    const struct ref_answer answer = {observation->result, observation->bytes, observation->size};
    return ref_judge_query(context, call, &answer);
}

static void note_undue_error(struct verdict *verdict, GLenum error)
{
    verdict->symptom = SYMPTOM_UNDUE_ERROR;
    verdict->section = "2.5";
    const struct ref_enum_info *info = ref_enum_info(REF_GROUP_GENERAL, error);
    snprintf(verdict->diagnosis, sizeof verdict->diagnosis,
             UNNAMED_CALL " raised %s, which was not due", info ? info->name : "an unknown error");
}

static void judge_query(struct ref_context *context, const struct ref_call *call,
                        const struct observation *observation, struct verdict *verdict)
{
    const GLenum due = ref_pending_error(context);
    const struct ref_finding finding = judge_answer(context, call, observation);
    const enum outcome outcome = finding.opinion == REF_ILLEGAL ? OUTCOME_FAIL
                                 : finding.opinion == REF_POOR  ? OUTCOME_WARN
                                                                : OUTCOME_PASS;
    if (outcome <= verdict->outcome)
        return;
    verdict->outcome = outcome;
    verdict->section = finding.section;
    snprintf(verdict->summary, sizeof verdict->summary, "%s%s: %s", call_prefix(call->op),
             ref_call_info(call->op)->name, finding.message);
    if (outcome != OUTCOME_FAIL)
        return;
    if (call->op != REF_OP_GetError)
        verdict->symptom = SYMPTOM_WRONG_ANSWER;
    else if (due != GL_NO_ERROR)
        verdict->symptom = SYMPTOM_WRONG_ERROR;
    else
        note_undue_error(verdict, observation->result);
}

/* For a call that failed. A query that gives a result may be wrong in that alone. */
static void diagnose_silence(const struct ref_call *call, const uint8_t *bytes, size_t size,
                             struct verdict *verdict)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    if (!bytes || !size || info->result != REF_ARG_VOID)
        return;
    for (size_t i = 0; i < size; i++)
        if (bytes[i] != REF_UNWRITTEN)
            return;
    const bool is_check = info->call_class == REF_CLASS_CHECK;
    verdict->symptom = SYMPTOM_NOTHING_WRITTEN;
    verdict->section = is_check ? "4.3.2" : "6.1";
    *verdict->summary = *verdict->details = '\0';
    snprintf(verdict->diagnosis, sizeof verdict->diagnosis, "gl%s wrote nothing",
             is_check ? "ReadPixels" : info->name);
    const int name = ref_arg_of_kind(call->op, REF_ARG_PNAME);
    if (name >= 0)
        snprintf(verdict->summary, sizeof verdict->summary, "asked for %s",
                 ref_enum_name(call->args[name].u));
}

/* A call that a driver refuses shows first in an image or an answer, and only then in GetError. So
 * this goes on from the call that failed to the next GetError. `next` is the next observation. */
static void look_for_undue_error(struct pass *pass, const struct recording *recording, size_t next,
                                 struct verdict *verdict)
{
    const struct call_list *list = pass->list;
    size_t last = verdict->call_index;
    size_t answer = next - 1;
    while (call_or_last_check(list, last)->op != REF_OP_GetError)
        answer += call_is_observed(call_or_last_check(list, ++last));
    if (last == verdict->call_index || answer >= recording->count ||
        recording->observations[answer].result == GL_NO_ERROR)
        return;
    for (size_t i = verdict->call_index + 1; i <= last; i++) {
        const struct ref_call *call = call_or_last_check(list, i);
        const struct observation *observation =
            call_is_observed(call) ? &recording->observations[next++] : NULL;
        const struct ref_call resolved = pass_follow(pass, call, observation);
        if (!observation || ref_call_info(call->op)->call_class == REF_CLASS_CHECK)
            continue;
        const GLenum due = ref_pending_error(pass->context);
        if (judge_answer(pass->context, &resolved, observation).opinion == REF_ILLEGAL &&
            i == last && due == GL_NO_ERROR)
            note_undue_error(verdict, observation->result);
    }
}

static void lead_with_diagnosis(struct verdict *verdict)
{
    if (!*verdict->diagnosis)
        return;
    char *rest = format_string("%s", verdict->summary);
    snprintf(verdict->summary, sizeof verdict->summary, "%s%s%s", verdict->diagnosis,
             *rest ? ": " : "", rest);
    free(rest);
}

static void judge_overrun(const struct ref_call *call, size_t size, struct verdict *verdict)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    const bool is_check = info->call_class == REF_CLASS_CHECK;
    verdict->outcome = OUTCOME_FAIL;
    verdict->symptom = SYMPTOM_STRAY_WRITE;
    verdict->section = is_check ? "4.3.2" : "6.1";
    snprintf(verdict->summary, sizeof verdict->summary, "%s%s wrote outside its %zu bytes",
             info->feature == REF_FEATURE_GLU ? "glu" : "gl", is_check ? "ReadPixels" : info->name,
             size);
}

/* Whether the first GetError from a call on gave this. `next` is that call's observation. */
static bool next_error_is(const struct call_list *list, const struct recording *recording,
                          size_t index, size_t next, GLenum error)
{
    for (; call_or_last_check(list, index)->op != REF_OP_GetError; index++)
        next += call_is_observed(&list->calls[index]);
    return next < recording->count && recording->observations[next].result == error;
}

/* A driver may refuse a framebuffer. Then the case has neither failed nor seen anything. */
static void excuse_refusal(const struct judging *judging, struct verdict *verdict)
{
    const struct ref_context *context = judging->pass.context;
    const char *sign = ref_unsupported(context);
    if (!sign && verdict->outcome == OUTCOME_FAIL && judging->next > 0 &&
        ref_used_framebuffer_on_trust(context) &&
        next_error_is(judging->pass.list, judging->request->recording, verdict->call_index,
                      judging->next - 1, GL_INVALID_FRAMEBUFFER_OPERATION))
        sign = "INVALID_FRAMEBUFFER_OPERATION, and the case does not ask for its status";
    if (!sign)
        return;
    verdict_clear(verdict);
    *verdict = (struct verdict){.outcome = OUTCOME_PASS, .section = "", .sight.refused = true};
    snprintf(verdict->sight.blindness, sizeof verdict->sight.blindness,
             "the driver does not render to this framebuffer: it gives %s", sign);
}

static void judge_absence(struct verdict *verdict)
{
    verdict->outcome = OUTCOME_FAIL;
    verdict->symptom = SYMPTOM_NOTHING_WRITTEN;
    snprintf(verdict->summary, sizeof verdict->summary, "the driver gave no result");
}

static void judge_check(struct judging *judging, size_t index, const uint8_t *observed,
                        struct verdict *verdict)
{
    const struct call_list *list = judging->pass.list;
    judge_image(judging, index, observed, verdict);
    judge_sharpness(judging, index, observed, verdict);
    /* After most checks comes the end of the case, and nothing would use the driver's image. */
    if (judging->frame.draw_count || (verdict->outcome != OUTCOME_FAIL && index + 1 < list->count))
        ref_take_over(judging->pass.context, observed);
}

/* Runs or judges one call. Of a verdict that has failed, only the frame's findings change. */
static void judge_call(struct judging *judging, size_t index, struct verdict *verdict)
{
    const struct call_list *list = judging->pass.list;
    const struct recording *recording = judging->request->recording;
    const struct ref_call *call = call_or_last_check(list, index);
    if (!call_is_observed(call)) {
        pass_execute(&judging->pass, call);
        return;
    }
    const struct observation *observation =
        judging->next < recording->count ? &recording->observations[judging->next++] : NULL;
    const struct ref_call resolved = pass_follow(&judging->pass, call, observation);
    const enum outcome before = verdict->outcome;
    const bool is_check = ref_call_info(call->op)->call_class == REF_CLASS_CHECK;
    const uint8_t *bytes = !observation ? NULL
                           : is_check   ? pass_image(&judging->pass, call, observation)
                                        : observation->bytes;
    const size_t size = is_check ? image_size(list) : observation ? observation->size : 0;
    if (observation && call->op == REF_OP_CheckDraw && observation->result == CHANGES_DROPPED) {
        judging->cut_short = true;
    } else if (!observation || (is_check && !bytes)) {
        judging->cut_short = true;
        if (before != OUTCOME_FAIL)
            judge_absence(verdict);
    } else if (observation->overrun && before != OUTCOME_FAIL) {
        judging->cut_short = true;
        judge_overrun(call, size, verdict);
    } else if (is_check) {
        judge_check(judging, index, bytes, verdict);
    } else {
        judge_query(judging->pass.context, &resolved, observation, verdict);
    }
    if (verdict->outcome == before)
        return;
    verdict->call_index = index;
    if (verdict->outcome == OUTCOME_FAIL && observation && !observation->overrun)
        diagnose_silence(call, bytes, size, verdict);
}

static bool can_go_on(const struct judging *judging, size_t index)
{
    return index <= judging->pass.list->count && !judging->cut_short &&
           !ref_unsupported(judging->pass.context) &&
           (!judging->request->suspects || has_suspects_left(judging));
}

static int grading_stride(const struct request *request)
{
    const int stride = request->list->width * request->list->height / GRADED_PIXELS;
    if (request->effort == JUDGE_QUICKLY)
        return 0;
    return request->grades_every_pixel || stride < 1 ? 1 : stride;
}

unsigned judge_once(const struct ref_config *config, const struct request *request,
                    struct verdict *verdict)
{
    struct ref_config judged = *config;
    judged.judging = true;
    *verdict = (struct verdict){.outcome = OUTCOME_PASS, .section = ""};
    struct judging judging = {pass_start(&judged, request->list), request};
    struct ref_context *context = judging.pass.context;
    const bool is_frame = list_is_frame(request->list);
    const bool is_thorough = request->effort > JUDGE_QUICKLY;
    if (is_frame)
        ref_start_frame(context, grading_stride(request));
    size_t index = 0;
    while (verdict->outcome != OUTCOME_FAIL && can_go_on(&judging, index))
        judge_call(&judging, index++, verdict);
    excuse_refusal(&judging, verdict);
    /* Before the pass goes on, as only the calls up to the failure bear on these. */
    const char *skipped = ref_overrun(context);
    unsigned forks = ref_forks_met(context);
    verdict->unjudged = ref_unjudged(context);
    if (is_frame && (is_thorough || request->suspects)) {
        while (verdict->outcome == OUTCOME_FAIL && can_go_on(&judging, index))
            judge_call(&judging, index++, verdict);
        forks = ref_forks_met(context);
        verdict->undefined =
            ref_undefined_draw(context) ? ref_undefined_draw(context) : ref_undefined(context);
        ref_count_grades(context, judging.frame.pixels);
    } else if (verdict->symptom > SYMPTOM_UNDUE_ERROR && is_thorough && judging.next > 0) {
        look_for_undue_error(&judging.pass, request->recording, judging.next, verdict);
    }
    if (judging.cut_short && verdict->outcome != OUTCOME_FAIL)
        snprintf(
            verdict->sight.blindness, sizeof verdict->sight.blindness,
            "the frame is too large to judge: its first %zu draws change more than %d MB of pixels",
            judging.frame.draw_count + 1, MOST_CHANGE_BYTES >> 20);
    if (*verdict->sight.blindness)
        frame_findings_clear(&judging.frame);
    verdict->frame = judging.frame;
    verdict->choices = config->choices;
    lead_with_diagnosis(verdict);
    if (verdict->outcome == OUTCOME_FAIL && skipped)
        snprintf(verdict->summary, sizeof verdict->summary,
                 "the reference skipped a call, so the fault may not be the driver's: %s", skipped);
    pass_finish(&judging.pass);
    return forks;
}
