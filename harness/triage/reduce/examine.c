#include "harness/triage/reduce/examine.h"

#include <stdlib.h>

#include "harness/triage/expectations.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"

char *print_program(const struct call_list *list, const struct c_program *program)
{
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    if (stream) {
        c_print(stream, list, program);
        fclose(stream);
    }
    return text;
}

static bool is_fit(struct session *session, const struct ref_config *config,
                   const struct call_list *list, struct trial *trial)
{
    const struct exact_report report = run_exact(config, list, NULL);
    const char *problem = report.overrun ? report.overrun : report.undefined;
    struct error reason;
    trial->stray_error = report.stray_error;
    if (problem)
        error_format(&reason, "%s: %s",
                     report.overrun ? "it would overrun its data" : "its result is undefined",
                     problem);
    else if (session_supports(session, list, &reason))
        return true;
    snprintf(trial->summary, sizeof trial->summary, "%s", reason.message);
    return false;
}

static int worst_distance(const struct evidence *evidence)
{
    int worst = 0;
    for (int i = 0; evidence->observed && i < 4 * evidence->width * evidence->height; i++) {
        const int below = evidence->low[i] - evidence->observed[i];
        const int above = evidence->observed[i] - evidence->high[i];
        worst = below > worst ? below : above > worst ? above : worst;
    }
    return worst;
}

static GLuint result_at(const struct call_list *list, const struct recording *recording,
                        size_t index)
{
    size_t earlier = 0;
    for (size_t i = 0; i < index; i++)
        earlier += call_is_observed(&list->calls[i]);
    return recording->observations[earlier].result;
}

static char *failure_program(struct session *session, const struct ref_config *config,
                             const struct call_list *list, const struct recording *recording,
                             const struct trial *trial, const char *section)
{
    struct expectations expectations = expect_failure(config, list, recording, trial->call_index);
    char *comment =
        format_string("On %s: %s (section %s).%s", session_identity(session)->renderer,
                      trial->summary, section ? section : "unknown",
                      expectations.count ? "" : "\nNo single value shows it: run repro.case.");
    char *text = print_program(list, &(struct c_program){comment, expectations.items,
                                                         expectations.count, config->limits.es});
    free(comment);
    expectations_clear(&expectations);
    return text;
}

static void judge_recording(struct session *session, const struct ref_config *config,
                            quirk_set allowed, const struct call_list *list,
                            const struct recording *recording, struct trial *trial, char **program)
{
    struct call_list *rewritten = quirks_apply(allowed, config, list);
    struct verdict verdict;
    judge_with_warning(config, rewritten ? rewritten : list, recording, JUDGE_WITH_EVIDENCE,
                       &verdict);
    trial->outcome = verdict.outcome == OUTCOME_PASS   ? TRIAL_PASSED
                     : verdict.outcome == OUTCOME_WARN ? TRIAL_WARNED
                                                       : TRIAL_FAILED;
    if (trial->outcome != TRIAL_PASSED) {
        trial->call_index = rewritten ? quirks_original_index(list, rewritten, verdict.call_index)
                                      : verdict.call_index;
        trial->result = result_at(list, recording, trial->call_index);
        trial->distance = worst_distance(&verdict.evidence);
        if (trial->outcome == TRIAL_FAILED)
            trial->quirks = quirks_explain(allowed, config, list, recording);
        snprintf(trial->summary, sizeof trial->summary, "%s", verdict.summary);
        if (program)
            *program = failure_program(session, config, list, recording, trial, verdict.section);
    }
    verdict_clear(&verdict);
    call_list_destroy(rewritten);
}

void examine_list(struct session *session, const struct trial_options *options,
                  const struct call_list *list, struct trial *trial, char **program)
{
    struct ref_config config = session_config(session);
    config.precision = options->precision;
    if (!is_fit(session, &config, list, trial))
        return;

    struct recording recording = {0};
    struct error error;
    if (session_replay(session, list, &recording, &error)) {
        judge_recording(session, &config, options->allowed, list, &recording, trial, program);
    } else {
        trial->outcome = TRIAL_CRASHED;
        snprintf(trial->summary, sizeof trial->summary, "%s", error.message);
    }
    recording_clear(&recording);
}
