#include "harness/run/attempt.h"

#include "cases/support/png.h"
#include "cases/text/case_writer.h"
#include "harness/replay/view.h"
#include "harness/results/output.h"
#include "harness/run/frame_pictures.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_CALLS_SHOWN = 200 };

/* "call 12 of 20: glEnd()". */
static char *describe_call(const struct call_list *list, size_t index)
{
    if (index >= list->count)
        return format_string("the glGetError() after the last call");
    char *line = call_to_line(&list->calls[index]);
    char *text = format_string("call %zu of %zu: %s", index + 1, list->count, line);
    free(line);
    return text;
}

char *describe_mishap(const struct call_list *list, const struct mishap *mishap)
{
    if (mishap->call_index == SIZE_MAX)
        return format_string("%s%s", mishap->reason.message,
                             mishap->between_calls ? " while the context was set up or put back"
                                                   : "");
    char *call = describe_call(list, mishap->call_index);
    char *text = format_string("%s at %s", mishap->reason.message, call);
    if (mishap->view)
        append_format(&text, ", ", "in the %s view", view_name(mishap->view));
    free(call);
    return text;
}

/* The text of a case for people, cut short where it is long. */
static char *describe_calls(const struct call_list *list, size_t failing_index)
{
    /* Of a long case: its start, which sets the state up, and what leads to the failure. */
    const bool is_long = list->count > MAX_CALLS_SHOWN;
    const size_t end = is_long && failing_index < list->count ? failing_index + 1 : list->count;
    char *text = NULL;
    FILE *stream = open_text_stream(&text);
    for (size_t i = 0; i < end; i++) {
        if (i == MAX_CALLS_SHOWN / 2 && end > MAX_CALLS_SHOWN) {
            fprintf(stream, "# %zu calls left out\n", end - MAX_CALLS_SHOWN);
            i += end - MAX_CALLS_SHOWN;
        }
        char *line = call_to_line(&list->calls[i]);
        fprintf(stream, "%s%s\n", line, i == failing_index ? "  # here" : "");
        free(line);
    }
    if (end < list->count)
        fprintf(stream, "# %zu calls left out\n", list->count - end);
    fclose(stream);
    return text;
}

/* Does nothing for NULL pixels. */
static bool save_image(const char *folder, enum image_role role, int width, int height,
                       const uint8_t *pixels, struct result *result, struct error *error)
{
    if (!pixels)
        return true;
    result->images[role] =
        format_string("images/%.220s.%s.png", result->name, image_role_name(role));
    char *images = format_string("%s/images", folder);
    char *path = format_string("%s/%s", folder, result->images[role]);
    const bool ok = folder_create(images, error) && png_save(path, width, height, pixels, error);
    free(images);
    free(path);
    return ok;
}

static bool save_images(const char *folder, const struct evidence *evidence, struct result *result,
                        struct error *error)
{
    const uint8_t *const pixels[IMAGE_ROLE_COUNT] = {
        [IMAGE_OBSERVED] = evidence->observed, [IMAGE_EXACT] = evidence->exact,
        [IMAGE_ILLEGAL] = evidence->illegal,   [IMAGE_LOW] = evidence->low,
        [IMAGE_HIGH] = evidence->high,
    };
    bool ok = true;
    for (enum image_role role = 0; ok && role < IMAGE_ROLE_COUNT; role++)
        ok = save_image(folder, role, evidence->width, evidence->height, pixels[role], result,
                        error);
    return ok;
}

/* The outline is left out where the evidence is of a view, or of no draw. */
static bool save_frame(const char *folder, const struct call_list *list,
                       const struct recording *recording, const struct verdict *verdict,
                       struct result *result, struct error *error)
{
    const size_t index = result->call_index;
    const bool has_draw = verdict->evidence.observed && index < list->count &&
                          list->calls[index].op == REF_OP_CheckDraw;
    uint8_t *frame = picture_of_frame(
        list, recording, has_draw && !verdict->view ? &verdict->evidence : NULL, index);
    const struct texture_sheet sheet =
        has_draw ? textures_of_draw(&recording->limits, list, index) : (struct texture_sheet){0};
    result->textures = sheet.captions;
    const bool ok =
        save_image(folder, IMAGE_FRAME, list->width, list->height, frame, result, error) &&
        save_image(folder, IMAGE_TEXTURES, sheet.count * THUMBNAIL_SIZE, THUMBNAIL_SIZE, sheet.rgba,
                   result, error);
    free(frame);
    free(sheet.rgba);
    return ok;
}

static void add_details(const struct call_list *list, const struct verdict *verdict,
                        struct result *result)
{
    char *call = describe_call(list, result->call_index);
    result->details =
        format_string("at %s%s%s", call, *verdict->details ? "\n" : "", verdict->details);
    free(call);
    char *draws = describe_wrong_draws(&verdict->frame);
    if (draws && (verdict->frame.wrong_count > 1 || verdict->frame.wrong[0].quirk))
        append_format(&result->details, "\n", "%s", draws);
    free(draws);
    if (*verdict->section)
        result->section = format_string("%s", verdict->section);
}

static void summarise_frame(struct result *result)
{
    const struct frame_findings *frame = &result->frame;
    char *draws = describe_lead_draw(frame);
    char *shares = describe_shares(frame);
    char *rest = result->summary;
    if (result->observed == STATUS_PASS)
        result->summary =
            format_string("%s; %s%s%s", draws, shares, rest ? "; " : "", or_empty(rest));
    else if (frame->wrong_count && frame_lead_draw(frame)->call_index == result->call_index)
        result->summary = format_string("%s: %s; %s", draws, rest, shares);
    else
        result->summary = format_string("%s; %s; %s", rest, draws, shares);
    free(rest);
    free(draws);
    free(shares);
}

static enum judge_effort judge_effort_for(enum effort effort)
{
    if (effort == EFFORT_EVIDENCE)
        return JUDGE_WITH_EVIDENCE;
    return effort == EFFORT_DETAILS ? JUDGE_FULLY : JUDGE_WITH_SYMPTOM;
}

bool judge_recording(const struct attempt_rules *rules, const struct call_list *list,
                     const struct recording *recording, enum effort effort, struct result *result,
                     struct error *error)
{
    struct ref_config config = recording_config(recording, list);
    config.precision = rules->precision;
    struct call_list *rewritten =
        rules->allowed ? quirks_apply(rules->allowed, &config, list) : NULL;
    const struct call_list *judged = rewritten ? rewritten : list;
    struct verdict verdict = {0};
    judge_with_warning(&config, judged, recording, judge_effort_for(effort), &verdict);
    bool ok = true;
    const struct sight *sight = &verdict.sight;
    result->alpha_unseen = sight->alpha_unseen;
    if (*sight->coarse_storage)
        result->coarse_storage = format_string("%s", sight->coarse_storage);
    result->refused = sight->refused;
    /* By the driver's own figures. */
    result->blind =
        *sight->blindness && !sight->refused && !*sight->unjudged && !verdict.frame.draw_count;
    if (*sight->blindness) {
        result->observed = STATUS_SKIP;
        result->summary = format_string("%s", sight->blindness);
    } else if (verdict.outcome == OUTCOME_PASS) {
        if (*sight->unjudged)
            result->summary = format_string("%s", sight->unjudged);
    } else {
        if (effort >= EFFORT_QUIRK && verdict.outcome == OUTCOME_FAIL)
            result->quirk = quirks_format(
                verdict.frame.wrong_count
                    ? quirks_explain_draws(rules->allowed, &config, list, recording, &verdict)
                    : quirks_explain(rules->allowed, &config, list, recording));
        tell_of_lead_draw(&config, judged, recording, judge_effort_for(effort), &verdict);
        result->observed = verdict.outcome == OUTCOME_WARN ? STATUS_WARN : STATUS_FAIL;
        result->summary = format_string("%s", verdict.summary);
        result->symptom = verdict.symptom;
        if (*verdict.diagnosis)
            result->diagnosis = format_string("%s", verdict.diagnosis);
        result->call_index = rewritten ? quirks_original_index(list, rewritten, verdict.call_index)
                                       : verdict.call_index;
        if (effort >= EFFORT_DETAILS)
            add_details(list, &verdict, result);
        if (effort >= EFFORT_EVIDENCE)
            result->calls = describe_calls(list, result->call_index);
        if (verdict.evidence.observed)
            ok = save_images(rules->folder, &verdict.evidence, result, error);
    }
    /* A frame that passes is not tried again for its evidence. */
    if (ok && rules->folder && verdict.frame.draw_count &&
        effort >= (result->observed == STATUS_PASS ? EFFORT_DETAILS : EFFORT_EVIDENCE))
        ok = save_frame(rules->folder, list, recording, &verdict, result, error);
    result->frame = verdict.frame;
    verdict.frame = (struct frame_findings){0};
    frame_locate_draws(&result->frame, list);
    if (result->frame.draw_count && result->observed != STATUS_SKIP)
        summarise_frame(result);
    verdict_clear(&verdict);
    call_list_destroy(rewritten);
    return ok;
}

static bool note_mishap(const struct attempt *attempt, const struct mishap *mishap,
                        struct result *result, struct error *error)
{
    if (mishap->kind == MISHAP_NO_DRIVER || mishap->kind == MISHAP_CANCELLED)
        return fail(error, "%s", mishap->reason.message);
    result->observed = mishap->kind == MISHAP_UNSUPPORTED ? STATUS_SKIP
                       : mishap->kind == MISHAP_HANG      ? STATUS_TIMEOUT
                                                          : STATUS_CRASH;
    if (result->observed != STATUS_SKIP)
        result->symptom = mishap->kind == MISHAP_HANG ? SYMPTOM_HANG : SYMPTOM_CRASH;
    result->summary = describe_mishap(attempt->list, mishap);
    result->call_index = mishap->call_index;
    if (attempt->task.effort >= EFFORT_DETAILS && *mishap->output)
        result->output = format_string("%s", mishap->output);
    if (attempt->task.effort >= EFFORT_EVIDENCE && mishap->call_index != SIZE_MAX)
        result->calls = describe_calls(attempt->list, mishap->call_index);
    return true;
}

struct attempt attempt_begin(const struct attempt_rules *rules, struct session *session,
                             struct task task)
{
    struct call_list *built = task.variant ? NULL : case_source_build(rules->source, task.index);
    const struct attempt attempt = {task, built ? built : task.variant, built};
    if (!task.recording && !case_source_undefined(rules->source, task.index))
        session_submit(session, attempt.list, task.effort == EFFORT_EVIDENCE, task.may_wait);
    return attempt;
}

bool attempt_finish(const struct attempt_rules *rules, struct session *session,
                    struct attempt *attempt, struct result *result, struct error *error)
{
    const struct task task = attempt->task;
    result->name = format_string("%s", case_source_name(rules->source, task.index));
    const char *undefined = case_source_undefined(rules->source, task.index);
    struct recording recording = {0};
    struct mishap mishap;
    bool ok = true;
    if (undefined) {
        result->observed = STATUS_SKIP;
        result->summary = format_string("its result is undefined: %s", undefined);
    } else if (task.recording) {
        ok = judge_recording(rules, attempt->list, task.recording, task.effort, result, error);
    } else if (!session_collect(session, &recording, &mishap)) {
        attempt->postponed = mishap.kind == MISHAP_POSTPONED;
        ok = attempt->postponed || note_mishap(attempt, &mishap, result, error);
    } else {
        ok = judge_recording(rules, attempt->list, &recording, task.effort, result, error);
    }
    if (ok && task.keeps_failure && result->observed == STATUS_FAIL)
        attempt->failure = recording;
    else
        recording_clear(&recording);
    result->status = result->observed;
    return ok;
}
