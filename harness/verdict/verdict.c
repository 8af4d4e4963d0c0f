#include "harness/verdict/verdict.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/replay/alpha_view.h"
#include "harness/verdict/judging.h"
#include "harness/verdict/profile.h"
#include "harness/verdict/unjudged.h"

/* Of two failures of a frame, whether `other` blames the driver for less. */
static bool blames_fewer_draws(const struct verdict *other, const struct verdict *verdict)
{
    return verdict->frame.wrong_count > 0 &&
           (other->call_index != verdict->call_index
                ? other->call_index > verdict->call_index
                : other->frame.wrong_count < verdict->frame.wrong_count);
}

/* A second opinion on a frame may take the first one's place, so it needs the same effort. */
static struct request second_request(const struct request *request)
{
    struct request second = *request;
    if (!list_is_frame(request->list))
        second.effort = JUDGE_QUICKLY;
    return second;
}

/* Takes over what `other` owns. */
static void replace_verdict(struct verdict *verdict, struct verdict *other)
{
    verdict_clear(verdict);
    *verdict = *other;
    *other = (struct verdict){0};
}

static void judge_each_fork(const struct ref_config *config, const struct request *request,
                            struct verdict *verdict)
{
    unsigned forks = judge_once(config, request, verdict);
    for (unsigned taken = 1; taken <= forks && verdict->outcome == OUTCOME_FAIL; taken++) {
        if (taken & ~forks)
            continue;
        struct ref_config other = *config;
        other.choices.symmetric_signed ^= (taken & REF_FORK_SYMMETRIC_SIGNED) != 0;
        other.choices.rescale_normalizes ^= (taken & REF_FORK_RESCALE_NORMALIZES) != 0;
        other.choices.tiny_sprites ^= (taken & REF_FORK_TINY_SPRITES) != 0;
        other.choices.no_wide_sprites ^= (taken & REF_FORK_NO_WIDE_SPRITES) != 0;
        other.choices.rgba_palettes ^= (taken & REF_FORK_RGBA_PALETTES) != 0;
        const struct request again = second_request(request);
        struct verdict second;
        /* A pass that gets further may meet a fork that the first did not. */
        forks |= judge_once(&other, &again, &second);
        if (second.outcome != OUTCOME_FAIL || blames_fewer_draws(&second, verdict))
            replace_verdict(verdict, &second);
        verdict_clear(&second);
    }
}

void judge(const struct ref_config *config, const struct call_list *list,
           const struct recording *recording, enum judge_effort effort, struct verdict *verdict)
{
    judge_each_fork(config, &(struct request){list, recording, effort}, verdict);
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

/* False if that is no looser than `config`, or `config` is stricter than `default`. */
static bool loosen_to_low(const struct ref_config *config, const struct call_list *list,
                          struct ref_config *loose)
{
    const struct ref_precision usual = profile_precision(PROFILE_DEFAULT);
    const struct ref_precision low = profile_precision(PROFILE_LOW);
    bool lenient;
    bool already_low;
    *loose = *config;
    loosest(config->precision, &usual, list, &lenient);
    if (!lenient)
        return false;
    loose->precision = loosest(config->precision, &low, list, &already_low);
    return !already_low;
}

/* In a frame that fails even so, the draws that would only warn are not counted as wrong. */
static void warn_if_legal_under_low(const struct ref_config *config, const struct request *request,
                                    struct verdict *verdict)
{
    struct ref_config loose;
    if (!loosen_to_low(config, request->list, &loose))
        return;
    const struct request again = second_request(request);
    struct verdict second;
    judge_each_fork(&loose, &again, &second);
    if (second.outcome != OUTCOME_FAIL && !*second.sight.blindness) {
        const size_t used = strlen(verdict->summary);
        verdict->outcome = OUTCOME_WARN;
        verdict->symptom = SYMPTOM_NONE;
        *verdict->diagnosis = '\0';
        snprintf(verdict->summary + used, sizeof verdict->summary - used,
                 "; legal under the low profile");
    } else if (second.outcome == OUTCOME_FAIL && blames_fewer_draws(&second, verdict)) {
        replace_verdict(verdict, &second);
    }
    verdict_clear(&second);
}

static bool saw_nothing_sharply(const struct request *request, const struct verdict *verdict)
{
    return request->effort > JUDGE_QUICKLY && verdict->outcome != OUTCOME_FAIL &&
           verdict->frame.draw_count > 0 && verdict->frame.pixels[REF_SHARP] == 0;
}

static void judge_in_sight(const struct ref_config *config, const struct call_list *list,
                           const struct recording *recording, enum judge_effort effort,
                           struct verdict *verdict)
{
    struct storage_watch watch;
    const struct ref_config watched = watch_storage(config, &watch);
    struct request request = {list, recording, effort};
    judge_each_fork(&watched, &request, verdict);
    if (saw_nothing_sharply(&request, verdict)) { /* the sample may have missed a small draw */
        request.grades_every_pixel = true;
        verdict_clear(verdict);
        judge_each_fork(&watched, &request, verdict);
    }
    if (verdict->outcome == OUTCOME_FAIL)
        warn_if_legal_under_low(&watched, &request, verdict);
    if (!*verdict->sight.blindness)
        verdict->sight = sight_of(&watch, list, verdict->outcome == OUTCOME_FAIL);
    if (verdict->outcome != OUTCOME_FAIL)
        note_unjudged(config, list, verdict);
    if (saw_nothing_sharply(&request, verdict) && !*verdict->sight.blindness) {
        char *reason = describe_shares(&verdict->frame);
        if (*verdict->sight.unjudged)
            append_format(&reason, "; ", "%s", verdict->sight.unjudged);
        snprintf(verdict->sight.blindness, sizeof verdict->sight.blindness,
                 "nothing is left to judge: %s", reason);
        free(reason);
    }
}

/* The case has passed, so an image of its view can be wrong only by its alpha, whatever the greys
 * look like. */
static void restate_for_case(const struct call_list *list, struct verdict *verdict)
{
    verdict->in_alpha_view = true;
    verdict->call_index = alpha_view_origin(list, verdict->call_index);
    frame_locate_draws(&verdict->frame, list);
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
        memcpy(second.frame.pixels, verdict->frame.pixels, sizeof second.frame.pixels);
        verdict_clear(verdict);
        *verdict = second;
        restate_for_case(list, verdict);
    } else {
        verdict_clear(&second);
    }
    call_list_destroy(view);
}

struct frame_findings judge_draws_again(const struct ref_config *config,
                                        const struct call_list *list,
                                        const struct recording *recording,
                                        const struct verdict *failure,
                                        const struct frame_findings *suspects)
{
    struct ref_config judged = *config;
    if (failure->outcome == OUTCOME_FAIL)
        loosen_to_low(config, list, &judged);
    judged.choices = failure->choices;
    struct call_list *view = failure->in_alpha_view ? alpha_view_of(list) : NULL;
    const struct request request = {view ? view : list, view ? recording->alpha_view : recording,
                                    JUDGE_QUICKLY, .suspects = suspects};
    struct verdict verdict;
    judge_once(&judged, &request, &verdict);
    call_list_destroy(view);
    return verdict.frame;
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
