#include "harness/reduce/trial.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "harness/adapter/adapter.h"
#include "harness/reduce/expectations.h"
#include "harness/reduce/rounds.h"
#include "harness/replay/session.h"
#include "harness/replay/view.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/verdict.h"

/* A program stops at the first wrong result, so it can afford more rounds than a trial. */
enum { ROUND_MARGIN = 10 };

struct trial_driver {
    struct trial_options options;
    struct supervision supervision;
    struct session *session;
    struct c_program blank_program; /* its platform, form and plugin, which it owns */
    bool is_used;                   /* the first player has had a list */
};

/* It borrows all but `calls` and the recordings. */
struct examination {
    const struct trial_driver *driver;
    struct ref_config config;
    const struct call_list *round;
    int rounds;
    struct call_list *calls; /* of all rounds */
    struct recording exact, observed;
    struct trial *trial;
    bool judges;
};

static bool is_fit(struct examination *exam)
{
    const struct exact_report report =
        run_exact(&exam->config, exam->calls, exam->judges ? &exam->exact : NULL);
    struct error reason;
    exam->trial->stray_error = report.stray_error;
    exam->trial->is_undefined = report.undefined != NULL;
    if (report.overrun)
        error_format(&reason, "it would overrun its data: %s", report.overrun);
    else if (report.undefined && exam->judges)
        error_format(&reason, "its result is undefined: %s", report.undefined);
    else if (exam->judges && !rounds_are_alike(exam->round, exam->rounds, &exam->exact))
        error_format(&reason, "its results change when it is repeated");
    else
        return true;
    snprintf(exam->trial->summary, sizeof exam->trial->summary, "%s", reason.message);
    return false;
}

/* The most by which a byte of `high` exceeds that of `low`. */
static int greatest_excess(const uint8_t *high, const uint8_t *low, size_t size)
{
    int greatest = 0;
    for (size_t i = 0; i < size; i++)
        greatest = high[i] - low[i] > greatest ? high[i] - low[i] : greatest;
    return greatest;
}

static void measure_image(const struct examination *exam, const struct evidence *evidence,
                          size_t index)
{
    struct trial *trial = exam->trial;
    struct expectations witness =
        expect_failure(&exam->config, exam->calls, &exam->observed, index);
    trial->range_count = witness.count ? witness.items->pixel.range_count : 0;
    expectations_clear(&witness);

    const size_t size = 4 * (size_t)evidence->width * (size_t)evidence->height;
    const int surplus = greatest_excess(evidence->observed, evidence->high, size);
    trial->shortfall = greatest_excess(evidence->low, evidence->observed, size);
    trial->distance = surplus > trial->shortfall ? surplus : trial->shortfall;
}

static void find_due_error(const struct examination *exam, size_t index)
{
    struct call_list before = *exam->calls;
    if (index < before.count)
        before.count = index + (before.calls[index].op != REF_OP_GetError);
    const struct exact_report report = run_exact(&exam->config, &before, NULL);
    exam->trial->due_error = report.stray_error;
    if (report.stray_error_index < before.count)
        exam->trial->refused_op = before.calls[report.stray_error_index].op;
}

static void describe_failure(struct examination *exam, const struct verdict *verdict, size_t index)
{
    size_t earlier = 0;
    for (size_t i = 0; i < index; i++)
        earlier += call_is_observed(&exam->calls->calls[i]);
    const struct observation *observed = &exam->observed.observations[earlier];
    struct trial *trial = exam->trial;
    trial->call_index = index_in_round(exam->round, exam->rounds, index);
    trial->result = observed->result;
    if (!verdict->evidence.observed)
        find_due_error(exam, index);
    if (verdict->evidence.observed)
        measure_image(exam, &verdict->evidence, index);
    else if (index < exam->calls->count &&
             ref_arg_of_kind(exam->calls->calls[index].op, REF_ARG_OUT_DATA) >= 0)
        trial->shortfall = greatest_excess(exam->exact.observations[earlier].bytes, observed->bytes,
                                           observed->size);
    if (trial->outcome == TRIAL_FAILED)
        trial->quirks = quirks_explain(exam->driver->options.allowed, &exam->config, exam->calls,
                                       &exam->observed);
    trial->symptom = verdict->symptom;
    memcpy(trial->diagnosis, verdict->diagnosis, sizeof trial->diagnosis);
    snprintf(trial->summary, sizeof trial->summary, "%s", verdict->summary);
}

static struct c_plugin *describe_plugin(const struct driver *driver)
{
    struct c_plugin *plugin = allocate(1, sizeof *plugin);
    if (!realpath(driver->spec.path, plugin->path))
        snprintf(plugin->path, sizeof plugin->path, "%s", driver->spec.path);
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        gl_api_function_name(&driver->api, op, plugin->function_names[op],
                             sizeof plugin->function_names[op]);
    return plugin;
}

/* Of a driver that has a player. */
static struct c_program blank_program_for(const struct driver *driver)
{
    static const char *const window_systems[] = {
        [C_EGL] = "egl",       [C_GLES1] = "gles1", [C_GLX] = "glx",
        [C_OSMESA] = "osmesa", [C_WGL] = "wgl",
    };
    const enum c_platform api = driver->api.es ? C_GLES1 : C_EGL;
    if (driver->spec.adapter == &plugin_adapter)
        return (struct c_program){
            .platform = api, .form = C_FORM_FUNCTION, .plugin = describe_plugin(driver)};
    const bool is_remote = !driver->spec.adapter->open;
    const enum c_form form = is_remote ? C_FORM_FUNCTION_AND_MAIN : C_FORM_PROGRAM;
    for (enum c_platform platform = 0; platform < COUNT_OF(window_systems); platform++)
        if (strcmp(window_systems[platform], driver->supervisor.messages.traits.window_system) == 0)
            return (struct c_program){.platform = platform, .form = form};
    return is_remote ? (struct c_program){.platform = api, .form = C_FORM_FUNCTION}
                     : (struct c_program){.platform = C_EGL, .form = C_FORM_PROGRAM};
}

enum c_platform program_platform(const struct trial_driver *driver)
{
    return driver->blank_program.platform;
}

/* It takes the expectations over. */
static char *print_program(const struct examination *exam, int rounds, const char *comment,
                           struct expectations expectations)
{
    struct c_program program = exam->driver->blank_program;
    program.comment = comment;
    program.expectations = expectations.items;
    program.expectation_count = expectations.count;
    program.rounds = rounds > 1 ? ROUND_MARGIN * rounds : 1;
    char *text;
    FILE *stream = open_text_stream(&text);
    c_print(stream, exam->round, &program);
    fclose(stream);
    expectations_clear(&expectations);
    return text;
}

/* Who fails, and how. The caller frees it. */
static char *failure_comment(const struct examination *exam)
{
    const struct driver *driver = session_driver(exam->driver->session);
    return format_string("On %s, %s:\n%s", driver->strings[DRIVER_RENDERER],
                         driver->strings[DRIVER_VERSION], exam->trial->summary);
}

static char *failure_program(const struct examination *exam, const char *section, size_t index)
{
    struct expectations expectations =
        expect_failure(&exam->config, exam->calls, &exam->observed, index);
    for (size_t i = 0; i < expectations.count; i++)
        expectations.items[i].call_index = exam->trial->call_index;
    char *comment = failure_comment(exam);
    if (section && *section)
        append_format(&comment, " ", "(section %s)", section);
    if (!expectations.count)
        append_format(&comment, "\n", "No single value shows it: run repro.case.");
    char *text = print_program(exam, exam->rounds, comment, expectations);
    free(comment);
    return text;
}

static void judge_recording(struct examination *exam, char **program)
{
    const struct call_list *list = exam->calls;
    struct call_list *rewritten = quirks_apply(exam->driver->options.allowed, &exam->config, list);
    struct verdict verdict;
    judge_with_warning(&exam->config, rewritten ? rewritten : list, &exam->observed,
                       JUDGE_WITH_EVIDENCE, &verdict);
    exam->trial->outcome = verdict.outcome == OUTCOME_PASS   ? TRIAL_PASSED
                           : verdict.outcome == OUTCOME_WARN ? TRIAL_WARNED
                                                             : TRIAL_FAILED;
    if (*verdict.sight.blindness) {
        exam->trial->outcome = TRIAL_UNFIT;
        snprintf(exam->trial->summary, sizeof exam->trial->summary, "%s", verdict.sight.blindness);
    } else if (verdict.view) {
        exam->trial->view = verdict.view;
    } else if (verdict.outcome != OUTCOME_PASS) {
        const size_t index = rewritten ? quirks_original_index(list, rewritten, verdict.call_index)
                                       : verdict.call_index;
        describe_failure(exam, &verdict, index);
        if (program)
            *program = failure_program(exam, verdict.section, index);
    } else if (program) {
        const struct recording *legal = rewritten || exam->rounds > 1 ? NULL : &exam->observed;
        *program = print_program(exam, 1, "It tests a sample of each result.",
                                 expect_samples(&exam->config, exam->round, legal));
    }
    verdict_clear(&verdict);
    call_list_destroy(rewritten);
}

static void describe_mishap(const struct examination *exam, const struct mishap *mishap,
                            char **program)
{
    struct trial *trial = exam->trial;
    const bool hung = mishap->kind == MISHAP_HANG;
    if (hung)
        snprintf(trial->summary, sizeof trial->summary, "the driver hangs");
    else if (mishap->signal)
        snprintf(trial->summary, sizeof trial->summary, "the driver crashes (%s)",
                 strsignal(mishap->signal));
    else
        snprintf(trial->summary, sizeof trial->summary, "%s%s",
                 mishap->call_index == SIZE_MAX ? "" : "the driver ", mishap->reason.message);
    if (!hung && mishap->kind != MISHAP_CRASH)
        return;
    trial->outcome = hung ? TRIAL_HUNG : TRIAL_CRASHED;
    trial->result = (GLuint)mishap->signal;
    trial->view = mishap->view;
    trial->call_index = index_in_round(exam->round, exam->rounds, mishap->call_index);
    if (!program)
        return;
    char *comment = failure_comment(exam);
    *program = print_program(exam, exam->rounds, comment, (struct expectations){0});
    free(comment);
}

struct ref_config trial_config(const struct trial_driver *driver, const struct call_list *list,
                               const struct recording *recording)
{
    struct ref_config config = recording_config(recording, list);
    config.precision = driver->options.precision;
    return config;
}

/* A planted fault must bend the plain view's own uploads, and not the texels that they come from.
 */
static bool replay_tampered_view(struct examination *exam, struct mishap *mishap)
{
    const struct trial_options *options = &exam->driver->options;
    struct recording *played = exam->observed.views[VIEW_PLAIN];
    struct call_list *view = view_of(VIEW_PLAIN, exam->calls);
    if (played)
        recording_clear(played);
    free(played);
    exam->observed.views[VIEW_PLAIN] = view ? allocate(1, sizeof *played) : NULL;
    if (!view)
        return true;
    struct call_list *tampered = options->tamper(options->tamper_user, view);
    const bool replayed = session_replay(exam->driver->session, tampered ? tampered : view,
                                         exam->observed.views[VIEW_PLAIN], mishap);
    if (!replayed)
        mishap->view = VIEW_PLAIN;
    call_list_destroy(tampered);
    call_list_destroy(view);
    return replayed;
}

static void examine(struct examination *exam, char **program)
{
    const struct trial_options *options = &exam->driver->options;
    struct call_list *tampered =
        options->tamper ? options->tamper(options->tamper_user, exam->calls) : NULL;
    struct mishap mishap;
    const bool replayed = session_replay(exam->driver->session, tampered ? tampered : exam->calls,
                                         &exam->observed, &mishap) &&
                          (!options->tamper || replay_tampered_view(exam, &mishap));
    call_list_destroy(tampered);
    if (!replayed) {
        describe_mishap(exam, &mishap, program);
        return;
    }
    exam->trial->outcome = TRIAL_PASSED;
    if (!exam->judges)
        return;
    exam->config = trial_config(exam->driver, exam->calls, &exam->observed);
    /* Only now is it known how the driver stores the images. */
    recording_clear(&exam->exact);
    run_exact(&exam->config, exam->calls, &exam->exact);
    exam->trial->observed_digest = recording_digest(&exam->observed);
    exam->trial->exact_digest = recording_digest(&exam->exact);
    judge_recording(exam, program);
}

/* With a `recording` to hand over, it judges nothing. */
static struct trial try_list(struct trial_driver *driver, const struct call_list *list,
                             struct trial_manner manner, char **program,
                             struct recording *recording)
{
    struct trial trial = {.outcome = TRIAL_UNFIT, .call_index = SIZE_MAX};
    if (program)
        *program = NULL;
    if (manner.isolation == FRESH_PROCESS && driver->is_used)
        session_restart(driver->session);
    driver->is_used = true;
    driver->supervision.timeout = manner.timeout;
    struct examination exam = {
        .driver = driver,
        .config = ref_default_config(list->width, list->height),
        .round = list,
        .rounds = manner.rounds,
        .calls = repeat_calls(list, manner.rounds),
        .trial = &trial,
        .judges = !recording,
    };
    exam.config.limits = session_driver(driver->session)->limits;
    exam.calls->fresh_context |=
        manner.isolation == FRESH_CONTEXT && !session_driver(driver->session)->has_one_context;
    if (is_fit(&exam))
        examine(&exam, program);
    recording_clear(&exam.exact);
    if (recording)
        *recording = exam.observed;
    else
        recording_clear(&exam.observed);
    call_list_destroy(exam.calls);
    return trial;
}

struct trial trial_run(struct trial_driver *driver, const struct call_list *list,
                       struct trial_manner manner, char **program)
{
    return try_list(driver, list, manner, program, NULL);
}

struct trial trial_record(struct trial_driver *driver, const struct call_list *list, double timeout,
                          struct recording *recording)
{
    return try_list(driver, list, (struct trial_manner){SHARED_CONTEXT, 1, timeout}, NULL,
                    recording);
}

/* A wild pointer ends in any of these, as chance has it. */
static bool is_wild_signal(GLuint signal)
{
    return signal == SIGSEGV || signal == SIGBUS || signal == SIGILL;
}

bool have_same_result(const struct trial *a, const struct trial *b)
{
    return a->outcome == b->outcome && a->symptom == b->symptom &&
           strcmp(a->diagnosis, b->diagnosis) == 0 &&
           (a->result == b->result || (a->outcome == TRIAL_CRASHED && is_wild_signal(a->result) &&
                                       is_wild_signal(b->result)));
}

const struct trial_options *trial_driver_options(const struct trial_driver *driver)
{
    return &driver->options;
}

struct trial_driver *trial_driver_start(const struct trial_options *options, struct error *error)
{
    struct trial_driver *driver = allocate(1, sizeof *driver);
    /* Hundreds of trials would bury the terminal in the driver's messages, and the disk in cores.
     */
    *driver = (struct trial_driver){*options,
                                    {options->timeout, options->memory_bytes,
                                     .hear_notice = echo_notice, .no_core_dumps = true}};
    driver->session = session_open(options->driver, &driver->supervision, error);
    if (!driver->session) {
        free(driver);
        return NULL;
    }
    driver->blank_program = blank_program_for(session_driver(driver->session));
    return driver;
}

void trial_driver_stop(struct trial_driver *driver)
{
    if (!driver)
        return;
    session_close(driver->session);
    free((void *)driver->blank_program.plugin);
    free(driver);
}
