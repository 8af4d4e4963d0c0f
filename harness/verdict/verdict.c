#include "harness/verdict/verdict.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/replay/view.h"
#include "harness/verdict/judging.h"
#include "harness/verdict/profile.h"
#include "harness/verdict/unjudged.h"

static const char DRAW_ONLY_WARNS[] = "this draw is legal under the low profile";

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

/* `loose` is the verdict on the same frame under the low profile. */
static void mark_warning_draws(struct frame_findings *frame, const struct frame_findings *loose)
{
    for (size_t i = 0, next = 0; i < frame->wrong_count; i++) {
        struct wrong_draw *draw = &frame->wrong[i];
        while (next < loose->wrong_count && loose->wrong[next].ordinal < draw->ordinal)
            next++;
        draw->only_warns =
            draw->ordinal < loose->draw_count &&
            (next == loose->wrong_count || loose->wrong[next].ordinal > draw->ordinal);
    }
}

static void add_to_summary(struct verdict *verdict, const char *remark)
{
    const size_t used = strlen(verdict->summary);
    snprintf(verdict->summary + used, sizeof verdict->summary - used, "; %s", remark);
}

static void warn_if_legal_under_low(const struct ref_config *config, const struct request *request,
                                    struct verdict *verdict)
{
    struct ref_config loose;
    if (!loosen_to_low(config, request->list, &loose))
        return;
    const struct request again = second_request(request);
    struct verdict second;
    judge_each_fork(&loose, &again, &second);
    mark_warning_draws(&verdict->frame, &second.frame);
    if (second.outcome != OUTCOME_FAIL && !*second.sight.blindness) {
        verdict->outcome = OUTCOME_WARN;
        verdict->symptom = SYMPTOM_NONE;
        *verdict->diagnosis = '\0';
        add_to_summary(verdict, "legal under the low profile");
    } else if (verdict->frame.wrong_count && verdict->frame.wrong[0].only_warns) {
        add_to_summary(verdict, DRAW_ONLY_WARNS);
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
static void restate_as_alpha(struct verdict *verdict)
{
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

static void restate_as_plain(struct verdict *verdict)
{
    add_to_summary(verdict, "in the plain view");
    char *details = format_string("%s", verdict->details);
    snprintf(verdict->details, sizeof verdict->details,
             "the view has no anisotropy and no generated mipmaps; `texproof show --plain` prints "
             "its calls%s%s",
             *details ? "\n" : "", details);
    free(details);
}

/* Makes the verdict on `calls`, a view, speak of the list's own. */
static void restate_for_list(enum view view, const struct call_list *calls,
                             const struct call_list *list, struct verdict *verdict)
{
    verdict->view = view;
    verdict->call_index = same_observed_call(list, calls, verdict->call_index);
    frame_locate_draws(&verdict->frame, list);
    for (size_t i = 0; i < verdict->frame.wrong_count; i++)
        verdict->frame.wrong[i].view = view;
    if (view == VIEW_ALPHA)
        restate_as_alpha(verdict);
    else
        restate_as_plain(verdict);
}

/* Whether the particulars of `other` are the ones to tell. */
static bool takes_precedence(const struct verdict *other, const struct verdict *verdict)
{
    if (!other->frame.wrong_count || !verdict->frame.wrong_count)
        return other->outcome > verdict->outcome;
    const struct wrong_draw *its = other->frame.wrong, *own = verdict->frame.wrong;
    return its->ordinal != own->ordinal ? its->ordinal < own->ordinal
                                        : own->only_warns && !its->only_warns;
}

/* Of `other`, which is left for the caller to clear. What holds of the whole list stays. */
static void take_particulars(struct verdict *verdict, struct verdict *other)
{
    frame_findings_clear(&other->frame);
    other->frame = verdict->frame;
    verdict->frame = (struct frame_findings){0};
    if (!*verdict->sight.blindness)
        other->sight = verdict->sight;
    replace_verdict(verdict, other);
}

/* `other` is on a view, and is left for the caller to clear. The shares stay the list's own. */
static void add_findings(struct verdict *verdict, struct verdict *other)
{
    const enum outcome worst =
        other->outcome > verdict->outcome ? other->outcome : verdict->outcome;
    const bool is_replaced = takes_precedence(other, verdict);
    frame_merge_wrong_draws(&verdict->frame, &other->frame);
    if (is_replaced)
        take_particulars(verdict, other);
    verdict->outcome = worst;
    if (worst == OUTCOME_FAIL && verdict->symptom == SYMPTOM_NONE)
        verdict->symptom = SYMPTOM_WRONG_PIXELS; /* its first wrong draw only warns */
}

/* Whether it could be judged. */
static bool judge_view(const struct ref_config *config, enum view view,
                       const struct request *request, struct verdict *verdict)
{
    const struct recording *recording = request->recording->views[view];
    struct call_list *calls = recording ? view_of(view, request->list) : NULL;
    if (!calls)
        return false;
    struct verdict second;
    judge_in_sight(config, calls, recording, request->effort, &second);
    const bool is_seen = !*second.sight.blindness;
    if (is_seen && second.outcome != OUTCOME_PASS) {
        restate_for_list(view, calls, request->list, &second);
        add_findings(verdict, &second);
    }
    verdict_clear(&second);
    call_list_destroy(calls);
    return is_seen;
}

void judge_with_warning(const struct ref_config *config, const struct call_list *list,
                        const struct recording *recording, enum judge_effort effort,
                        struct verdict *verdict)
{
    const struct request request = {list, recording, effort};
    judge_in_sight(config, list, recording, effort, verdict);
    if (recording->views[VIEW_ALPHA] && !*verdict->sight.blindness) {
        /* Only if the colours are right does a wrong grey prove a wrong alpha. */
        const bool is_unseen =
            verdict->outcome != OUTCOME_FAIL && !judge_view(config, VIEW_ALPHA, &request, verdict);
        verdict->sight.alpha_unseen = is_unseen;
    }
    if (verdict->frame.draw_count && (verdict->outcome != OUTCOME_FAIL || effort > JUDGE_QUICKLY))
        judge_view(config, VIEW_PLAIN, &request, verdict);
}

/* Adds those suspects that were found in the same way as `like`, and are not cleared by `list`. */
static void judge_like_draws_again(const struct ref_config *config, const struct request *request,
                                   struct wrong_draw like, struct frame_findings *still)
{
    struct frame_findings alike = {0};
    for (size_t i = 0; i < request->suspects->wrong_count; i++) {
        const struct wrong_draw *draw = &request->suspects->wrong[i];
        if (draw->view == like.view && draw->only_warns == like.only_warns)
            frame_add_wrong_draw(&alike, (struct wrong_draw){.ordinal = draw->ordinal});
    }
    if (!alike.wrong_count)
        return;
    struct ref_config judged = *config;
    if (!like.only_warns)
        loosen_to_low(config, request->list, &judged);
    struct call_list *view = view_of(like.view, request->list);
    struct verdict verdict = {0};
    if (view || !like.view)
        judge_once(
            &judged,
            &(struct request){view ? view : request->list,
                              view ? request->recording->views[like.view] : request->recording,
                              JUDGE_QUICKLY, .suspects = &alike},
            &verdict);
    for (size_t i = 0; i < alike.wrong_count; i++)
        if (alike.wrong[i].ordinal >= verdict.frame.draw_count)
            frame_add_wrong_draw(&verdict.frame, alike.wrong[i]);
    frame_merge_wrong_draws(still, &verdict.frame);
    verdict_clear(&verdict);
    frame_findings_clear(&alike);
    call_list_destroy(view);
}

struct frame_findings judge_draws_again(const struct ref_config *config,
                                        const struct call_list *list,
                                        const struct recording *recording,
                                        const struct verdict *failure,
                                        const struct frame_findings *suspects)
{
    struct ref_config judged = *config;
    judged.choices = failure->choices;
    const struct request request = {list, recording, .suspects = suspects};
    struct frame_findings still = {0};
    for (enum view view = VIEW_NONE; view < VIEW_COUNT; view++)
        for (int only_warns = 0; only_warns < 2; only_warns++)
            judge_like_draws_again(&judged, &request,
                                   (struct wrong_draw){.view = view, .only_warns = only_warns},
                                   &still);
    return still;
}

void tell_of_lead_draw(const struct ref_config *config, const struct call_list *list,
                       const struct recording *recording, enum judge_effort effort,
                       struct verdict *verdict)
{
    struct frame_findings up_to_lead = verdict->frame;
    const struct wrong_draw *lead = frame_lead_draw(&up_to_lead);
    if (!lead || lead == up_to_lead.wrong || verdict->call_index != up_to_lead.wrong->call_index)
        return;
    up_to_lead.wrong_count = (size_t)(lead - up_to_lead.wrong) + 1;
    struct ref_config judged = *config;
    judged.choices = verdict->choices;
    struct call_list *view = view_of(lead->view, list);
    const struct request request = {view ? view : list,
                                    view ? recording->views[lead->view] : recording, effort,
                                    .suspects = &up_to_lead};
    struct verdict told;
    judge_once(&judged, &request, &told);
    if (told.outcome == OUTCOME_FAIL) {
        if (lead->only_warns)
            add_to_summary(&told, DRAW_ONLY_WARNS);
        if (view)
            restate_for_list(lead->view, view, list, &told);
        take_particulars(verdict, &told);
    }
    verdict_clear(&told);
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
