#include "harness/verdict/verdict.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cases/text/names.h"
#include "harness/recording/pass.h"
#include "harness/replay/alpha_view.h"
#include "harness/verdict/explain.h"
#include "harness/verdict/profile.h"
#include "harness/verdict/unjudged.h"
#include "reference/framebuffer/support.h"
#include "reference/outside.h"

struct judging {
    struct ref_context *context;
    const struct call_list *list;
    enum judge_effort effort;
    struct verdict *verdict;
    double last_contrast;
};

typedef uint8_t bytes __attribute__((vector_size(16)));
enum { GROUP = sizeof(bytes) / 4 };

/* Step one, on GROUP pixels at once: whether each is within rounding of the exact image. */
static bool is_group_close(const uint8_t *observed, const uint8_t *exact, const uint8_t *tolerances)
{
    bytes a;
    bytes b;
    bytes allowed;
    uint32_t spread[GROUP];
    for (int i = 0; i < GROUP; i++)
        spread[i] = tolerances[i] * 0x01010101U;
    memcpy(&a, observed, sizeof a);
    memcpy(&b, exact, sizeof b);
    memcpy(&allowed, spread, sizeof allowed);
    const bytes above = (bytes)(a > b);
    const bytes too_far = (bytes)((((a - b) & above) | ((b - a) & ~above)) > allowed);
    uint64_t halves[2];
    memcpy(halves, &too_far, sizeof halves);
    return (halves[0] | halves[1]) == 0;
}

static void judge_image(struct judging *judging, const uint8_t *observed)
{
    const struct ref_context *context = judging->context;
    struct verdict *verdict = judging->verdict;
    const int width = judging->list->width;
    const int count = width * judging->list->height;
    const uint8_t *exact = ref_pixels(context);
    const uint8_t *tolerances = ref_tolerances(context);
    size_t illegal = 0;
    for (int i = 0; i < count && !(illegal && judging->effort < JUDGE_FULLY); i++) {
        if (i % GROUP == 0 && i + GROUP <= count &&
            is_group_close(observed + 4 * i, exact + 4 * i, tolerances + i))
            i += GROUP - 1;
        else
            illegal += !ref_is_legal(context, i % width, i / width, observed + 4 * i);
    }
    if (illegal == 0)
        return;
    verdict->outcome = OUTCOME_FAIL;
    verdict->illegal_pixels = illegal;
    verdict->symptom = SYMPTOM_WRONG_PIXELS;
    verdict->section = "";
    if (judging->effort < JUDGE_FULLY)
        snprintf(verdict->summary, sizeof verdict->summary, "illegal pixels");
    else
        snprintf(verdict->summary, sizeof verdict->summary, "%zu illegal pixel%s", illegal,
                 plural(illegal));
    if (judging->effort == JUDGE_QUICKLY)
        return;
    const struct wrong_image image =
        wrong_image_of(context, width, judging->list->height, observed);
    diagnose_image(&image, verdict);
    if (judging->effort >= JUDGE_FULLY)
        explain_image(&image, verdict);
    if (judging->effort == JUDGE_WITH_EVIDENCE)
        verdict->evidence = gather_evidence(context, width, judging->list->height, observed);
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

static void judge_sharpness(struct judging *judging, size_t index, const uint8_t *observed)
{
    const struct call_list *list = judging->list;
    const bool compares = list->calls[index].op == REF_OP_CheckSharper;
    if (!compares && !is_next_check_sharper(list, index))
        return;
    const double contrast = contrast_of(observed, list->width, list->height);
    struct verdict *verdict = judging->verdict;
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

static void judge_query(struct judging *judging, const struct ref_call *call,
                        const struct observation *observation)
{
    const GLenum due = ref_pending_error(judging->context);
    const struct ref_finding finding = judge_answer(judging->context, call, observation);
    const enum outcome outcome = finding.opinion == REF_ILLEGAL ? OUTCOME_FAIL
                                 : finding.opinion == REF_POOR  ? OUTCOME_WARN
                                                                : OUTCOME_PASS;
    struct verdict *verdict = judging->verdict;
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
static void diagnose_silence(const struct ref_call *call, const struct observation *observation,
                             struct verdict *verdict)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    if (!observation->bytes || !observation->size || info->result != REF_ARG_VOID)
        return;
    for (size_t i = 0; i < observation->size; i++)
        if (observation->bytes[i] != REF_UNWRITTEN)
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

static void judge_overrun(const struct ref_call *call, const struct observation *observation,
                          struct verdict *verdict)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    const bool is_check = info->call_class == REF_CLASS_CHECK;
    verdict->outcome = OUTCOME_FAIL;
    verdict->symptom = SYMPTOM_STRAY_WRITE;
    verdict->section = is_check ? "4.3.2" : "6.1";
    snprintf(verdict->summary, sizeof verdict->summary, "%s%s wrote outside its %zu bytes",
             info->feature == REF_FEATURE_GLU ? "glu" : "gl", is_check ? "ReadPixels" : info->name,
             observation->size);
}

/* After most checks comes the end of the case, and nothing would use the driver's image. */
static bool has_later_work(const struct call_list *list, size_t index)
{
    return index + 1 < list->count;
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
static void excuse_refusal(const struct judging *judging, const struct recording *recording,
                           size_t next)
{
    struct verdict *verdict = judging->verdict;
    const char *sign = ref_unsupported(judging->context);
    if (!sign && verdict->outcome == OUTCOME_FAIL && next > 0 &&
        ref_used_framebuffer_on_trust(judging->context) &&
        next_error_is(judging->list, recording, verdict->call_index, next - 1,
                      GL_INVALID_FRAMEBUFFER_OPERATION))
        sign = "INVALID_FRAMEBUFFER_OPERATION, and the case does not ask for its status";
    if (!sign)
        return;
    verdict_clear(verdict);
    *verdict = (struct verdict){.outcome = OUTCOME_PASS, .section = ""};
    snprintf(verdict->sight.blindness, sizeof verdict->sight.blindness,
             "the driver does not render to this framebuffer: it gives %s", sign);
}

/* Gives the forks that could change the verdict. */
static unsigned judge_once(const struct ref_config *config, const struct call_list *list,
                           const struct recording *recording, enum judge_effort effort,
                           struct verdict *verdict)
{
    struct ref_config judged = *config;
    judged.judging = true;
    *verdict = (struct verdict){.outcome = OUTCOME_PASS, .section = ""};
    struct pass pass = pass_start(&judged, list);
    struct judging judging = {pass.context, list, effort, verdict};
    size_t next = 0;
    for (size_t i = 0;
         i <= list->count && verdict->outcome != OUTCOME_FAIL && !ref_unsupported(pass.context);
         i++) {
        const struct ref_call *call = call_or_last_check(list, i);
        const struct observation *observation = call_is_observed(call) && next < recording->count
                                                    ? &recording->observations[next++]
                                                    : NULL;
        const struct ref_call resolved = pass_follow(&pass, call, observation);
        if (!call_is_observed(call))
            continue;
        const enum outcome before = verdict->outcome;
        const bool is_check = ref_call_info(call->op)->call_class == REF_CLASS_CHECK;
        if (!observation || (is_check && observation->size != observation_size(list, call))) {
            verdict->outcome = OUTCOME_FAIL;
            verdict->symptom = SYMPTOM_NOTHING_WRITTEN;
            snprintf(verdict->summary, sizeof verdict->summary, "the driver gave no result");
        } else if (observation->overrun) {
            judge_overrun(call, observation, verdict);
        } else if (is_check) {
            judge_image(&judging, observation->bytes);
            judge_sharpness(&judging, i, observation->bytes);
            if (verdict->outcome != OUTCOME_FAIL && has_later_work(list, i))
                ref_take_over(pass.context, observation->bytes);
        } else {
            judge_query(&judging, &resolved, observation);
        }
        if (verdict->outcome != before)
            verdict->call_index = i;
        if (verdict->outcome == OUTCOME_FAIL && observation && !observation->overrun)
            diagnose_silence(call, observation, verdict);
    }
    excuse_refusal(&judging, recording, next);
    /* Before the pass goes on, as only the calls up to the failure bear on these. */
    const char *skipped = ref_overrun(judging.context);
    const unsigned forks = ref_forks_met(judging.context);
    verdict->unjudged = ref_unjudged(judging.context);
    if (verdict->symptom > SYMPTOM_UNDUE_ERROR && effort > JUDGE_QUICKLY && next > 0)
        look_for_undue_error(&pass, recording, next, verdict);
    lead_with_diagnosis(verdict);
    if (verdict->outcome == OUTCOME_FAIL && skipped)
        snprintf(verdict->summary, sizeof verdict->summary,
                 "the reference skipped a call, so the fault may not be the driver's: %s", skipped);
    pass_finish(&pass);
    return forks;
}

void judge(const struct ref_config *config, const struct call_list *list,
           const struct recording *recording, enum judge_effort effort, struct verdict *verdict)
{
    unsigned forks = judge_once(config, list, recording, effort, verdict);
    for (unsigned taken = 1; taken <= forks && verdict->outcome == OUTCOME_FAIL; taken++) {
        if (taken & ~forks)
            continue;
        struct ref_config other = *config;
        other.choices.symmetric_signed ^= (taken & REF_FORK_SYMMETRIC_SIGNED) != 0;
        other.choices.rescale_normalizes ^= (taken & REF_FORK_RESCALE_NORMALIZES) != 0;
        other.choices.tiny_sprites ^= (taken & REF_FORK_TINY_SPRITES) != 0;
        other.choices.no_wide_sprites ^= (taken & REF_FORK_NO_WIDE_SPRITES) != 0;
        other.choices.rgba_palettes ^= (taken & REF_FORK_RGBA_PALETTES) != 0;
        struct verdict second;
        /* A pass that gets further may meet a fork that the first did not. */
        forks |= judge_once(&other, list, recording, JUDGE_QUICKLY, &second);
        if (second.outcome != OUTCOME_FAIL) {
            verdict_clear(verdict);
            *verdict = second;
            return;
        }
    }
}

static bool enables(const struct call_list *list, GLenum capability)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->calls[i].op == REF_OP_Enable && list->calls[i].args[0].u == capability)
            return true;
    return false;
}

/* Each figure of the looser of two profiles, and whether `a` is nowhere tighter than `b`.
 * `s3tc_weight_error` stays as `a` has it: a profile that leaves it at 0 is not strict for that.
 * So do the figures of fog and blending, for a case without them. */
static struct ref_precision loosest(struct ref_precision a, const struct ref_precision *b,
                                    const struct call_list *list, bool *a_is_looser)
{
    *a_is_looser = true;
#define LOOSEN(member, tighter)                                                                    \
    if (a.member tighter b->member) {                                                              \
        a.member = b->member;                                                                      \
        *a_is_looser = false;                                                                      \
    }
    LOOSEN(subtexel_bits, >)
    LOOSEN(coordinate_bits, >)
    LOOSEN(lod_error, <)
    LOOSEN(nearest_error, <)
    LOOSEN(linear_error, <)
    LOOSEN(color_error, <)
    LOOSEN(lighting_error, <)
    LOOSEN(decoder_error, <)
    LOOSEN(compressor_error, <)
    if (enables(list, GL_FOG)) {
        LOOSEN(fog_error, <)
    }
    if (enables(list, GL_BLEND)) {
        LOOSEN(blend_error, <)
    }
    return a;
}

static void warn_if_legal_under_low(const struct ref_config *config, const struct call_list *list,
                                    const struct recording *recording, struct verdict *verdict)
{
    const struct ref_precision usual = profile_precision(PROFILE_DEFAULT);
    const struct ref_precision low = profile_precision(PROFILE_LOW);
    bool lenient;
    bool already_low;
    struct ref_config loose = *config;
    loosest(config->precision, &usual, list, &lenient);
    loose.precision = loosest(config->precision, &low, list, &already_low);
    if (!lenient || already_low)
        return;
    struct verdict second;
    judge(&loose, list, recording, JUDGE_QUICKLY, &second);
    if (second.outcome != OUTCOME_FAIL && !*second.sight.blindness) {
        const size_t used = strlen(verdict->summary);
        verdict->outcome = OUTCOME_WARN;
        verdict->symptom = SYMPTOM_NONE;
        *verdict->diagnosis = '\0';
        snprintf(verdict->summary + used, sizeof verdict->summary - used,
                 "; legal under the low profile");
    }
    verdict_clear(&second);
}

static void judge_in_sight(const struct ref_config *config, const struct call_list *list,
                           const struct recording *recording, enum judge_effort effort,
                           struct verdict *verdict)
{
    struct storage_watch watch;
    const struct ref_config watched = watch_storage(config, &watch);
    judge(&watched, list, recording, effort, verdict);
    if (verdict->outcome == OUTCOME_FAIL)
        warn_if_legal_under_low(&watched, list, recording, verdict);
    if (!*verdict->sight.blindness)
        verdict->sight = sight_of(&watch, list, verdict->outcome == OUTCOME_FAIL);
    if (verdict->outcome != OUTCOME_FAIL)
        note_unjudged(config, list, verdict->unjudged, &verdict->sight);
}

/* The case has passed, so an image of its view can be wrong only by its alpha, whatever the greys
 * look like. */
static void restate_for_case(const struct call_list *list, struct verdict *verdict)
{
    verdict->in_alpha_view = true;
    verdict->call_index = alpha_view_origin(list, verdict->call_index);
    const bool is_image = verdict->illegal_pixels > 0;
    char *summary = format_string("%s", verdict->summary);
    char *details = format_string("%s", verdict->details);
    if (is_image && verdict->outcome == OUTCOME_FAIL) {
        verdict->symptom = SYMPTOM_WRONG_ALPHA;
        snprintf(verdict->diagnosis, sizeof verdict->diagnosis, WRONG_ALPHA_DIAGNOSIS);
    }
    const char *count = is_image ? strrchr(summary, ':') : NULL; /* follows the view's diagnosis */
    snprintf(verdict->summary, sizeof verdict->summary, "%s%s in the alpha view",
             is_image ? WRONG_ALPHA_DIAGNOSIS ": " : "", count ? count + 2 : summary);
    snprintf(verdict->details, sizeof verdict->details,
             "the view shows alpha as grey; `texproof show --alpha` prints its calls%s%s",
             *details ? "\n" : "", details);
    free(summary);
    free(details);
}

void judge_with_warning(const struct ref_config *config, const struct call_list *list,
                        const struct recording *recording, enum judge_effort effort,
                        struct verdict *verdict)
{
    judge_in_sight(config, list, recording, effort, verdict);
    struct call_list *view =
        recording->alpha_view && !*verdict->sight.blindness ? alpha_view_of(list) : NULL;
    if (!view)
        return;
    struct verdict second = {.outcome = OUTCOME_PASS};
    if (verdict->outcome != OUTCOME_FAIL)
        judge_in_sight(config, view, recording->alpha_view, effort, &second);
    verdict->sight.alpha_unseen = *second.sight.blindness;
    if (second.outcome > verdict->outcome && !*second.sight.blindness) {
        second.sight = verdict->sight;
        verdict_clear(verdict);
        *verdict = second;
        restate_for_case(list, verdict);
    } else {
        verdict_clear(&second);
    }
    call_list_destroy(view);
}

void verdict_clear(struct verdict *verdict)
{
    struct evidence *evidence = &verdict->evidence;
    free(evidence->observed);
    free(evidence->exact);
    free(evidence->illegal);
    free(evidence->low);
    free(evidence->high);
    *evidence = (struct evidence){0};
    frame_findings_clear(&verdict->frame);
}
