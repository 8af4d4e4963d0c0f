/* The baseline, skips, flakes and second tries are deqp-runner's business here. The driver is still
 * behind a player, so its crashes and its output never reach deqp-runner. */
#include "harness/cli/deqp.h"

#include "harness/cli/case_operand.h"
#include "harness/cli/run_front.h"
#include "harness/results/quoting.h"
#include "harness/run/name_list.h"

#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#define PREFIX "--deqp-"

static const struct option_spec option_list = {"deqp-caselist-file", OPTION_FILE, "FILE"};
static const struct option_spec option_case = {"deqp-case", OPTION_TEXT, "PATTERN"};
static const struct option_spec option_log = {"deqp-log-filename", OPTION_FILE, "FILE"};
static const struct option_spec *const options[] = {
    &option_list,  &option_case,    &option_log,          &option_driver, &option_profile,
    &option_allow, &option_timeout, &option_memory_limit, NULL,
};

struct batch {
    struct case_source *source;
    struct name_list names; /* in the order that was asked for; empty for all of the source */
    struct pool *pool;
    struct run_driver driver;
    FILE *log;     /* may be NULL */
    bool is_probe; /* the names ask for the driver's strings, and are no cases */
    bool failed;
    size_t leak_bytes; /* that have been passed on */
};

static bool is_deqp_option(const char *word)
{
    return strncmp(word, PREFIX, strlen(PREFIX)) == 0;
}

bool is_deqp_command_line(const char *const *words, size_t word_count)
{
    for (size_t i = 0; i < word_count; i++)
        if (is_deqp_option(words[i]))
            return true;
    return false;
}

/* Surface, visibility and shader cache options mean nothing to texproof. */
static bool is_ignored(const char *word)
{
    const struct text_span name = {word + 2, strcspn(word + 2, "=")};
    for (const struct option_spec *const *spec = options; *spec; spec++)
        if (span_is(name, (*spec)->name))
            return false;
    return true;
}

static bool parse_words(const char *const *words, size_t word_count, struct arguments *arguments,
                        struct error *error)
{
    const char **kept = allocate(word_count, sizeof *kept);
    size_t count = 0;
    for (size_t i = strcmp(words[0], "run") == 0 ? 1 : 0; i < word_count; i++) {
        if (!is_deqp_option(words[i]) || !is_ignored(words[i]))
            kept[count++] = words[i];
        else if (!strchr(words[i], '=') && i + 1 < word_count && words[i + 1][0] != '-')
            i++;
    }
    const bool ok = arguments_parse(arguments, options, kept, count, error);
    free(kept);
    return ok &&
           (!arguments->operand_count ||
            fail(error, "unexpected argument '%s' beside --deqp- options", arguments->operands[0]));
}

/* Before its first batch, deqp-runner asks for the driver's strings as if they were cases, with
 * commas between the names. False, with no names, for any other pattern. */
static bool read_probe(const char *pattern, struct name_list *list)
{
    for (struct text_span rest = span_of(pattern); rest.length;) {
        const struct text_span item = span_split(&rest, ",");
        char *name = format_string("%.*s", (int)item.length, item.start);
        list->names = make_room(list->names, list->count, &list->capacity, sizeof *list->names);
        list->names[list->count++] = (struct listed_name){name, item.start};
        if (fnmatch("*.info.@(renderer|version|extensions)", name, FNM_EXTMATCH) != 0) {
            name_list_clear(list);
            break;
        }
    }
    return list->count > 0;
}

static bool choose_cases(const struct arguments *arguments, struct batch *batch,
                         struct error *error)
{
    const char *pattern = option_text(arguments, &option_case);
    const char *path = option_text(arguments, &option_list);
    if (pattern && path)
        return fail(error, "--%s and --%s exclude each other", option_case.name, option_list.name);
    batch->is_probe = pattern && read_probe(pattern, &batch->names);
    if (batch->is_probe)
        pattern = NULL;
    const struct case_selection selection = {&pattern, pattern ? 1 : 0,
                                             .allowance = allowance_from_options(arguments)};
    batch->source = case_source_select(&selection, error);
    if (!batch->source || !path)
        return batch->source != NULL;
    struct text_file file;
    const bool ok =
        text_file_read(&file, path, error) && name_list_parse(&file, &batch->names, error);
    text_file_clear(&file);
    return ok;
}

static const char *deqp_status(enum status status)
{
    if (status == STATUS_SKIP)
        return "NotSupported";
    return status == STATUS_WARN ? "QualityWarning" : status_name(status);
}

/* An element a line, which is how dEQP lists a driver's extensions. */
static void log_lines(FILE *log, const char *text)
{
    char *copy = clean_text(text);
    for (char *rest = copy; rest && *rest;) {
        fputs("<Text>", log);
        write_xml_text(log, strsep(&rest, "\n"));
        fputs("</Text>\n", log);
    }
    free(copy);
}

static void log_result(FILE *log, const char *name, const struct result *result, const char *reason)
{
    fprintf(log,
            "\n#beginTestCaseResult %s\n<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<TestCaseResult Version=\"0.3.4\" CaseType=\"SelfValidate\" CasePath=\"",
            name);
    write_xml_text(log, name);
    fputs("\">\n", log);
    log_lines(log, result->details);
    log_lines(log, result->section);
    log_lines(log, result->output);
    fprintf(log, "<Result StatusCode=\"%s\">", deqp_status(result->observed));
    write_xml_text(log, reason);
    fputs("</Result>\n</TestCaseResult>\n\n#endTestCaseResult\n", log);
}

static void answer_probe(const struct run_driver *driver, const char *name, struct result *result)
{
    const char *topic = strrchr(name, '.') + 1;
    const bool is_list = strcmp(topic, "extensions") == 0;
    const char *single = strcmp(topic, "renderer") == 0 ? driver->renderer : driver->version;
    result->observed = STATUS_PASS;
    result->details = clean_line(is_list ? driver->extensions : single);
    for (char *space = result->details; is_list && space && (space = strchr(space, ' '));)
        *space = '\n';
}

static bool try_case(struct batch *batch, const char *name, struct result *result,
                     struct error *error)
{
    size_t index = 0;
    if (!case_source_find(batch->source, name, &index)) {
        /* An error would cost the whole batch. */
        result->observed = STATUS_FAIL;
        result->summary = format_string("texproof has no case of this name");
        return true;
    }
    pool_submit(batch->pool, &(struct task){(uint32_t)index, EFFORT_DETAILS}, 1, false);
    struct finished_task finished;
    enum pool_event event = POOL_WAITING;
    while (event == POOL_WAITING)
        event = pool_next(batch->pool, &finished, error);
    *result = finished.result;
    return event == POOL_RESULT;
}

static bool run_case(struct batch *batch, const char *name, struct error *error)
{
    printf("\nTest case '%s'..\n", name);
    fflush(stdout);
    struct result result = result_empty();
    if (batch->is_probe)
        answer_probe(&batch->driver, name, &result);
    else if (!try_case(batch, name, &result, error))
        return false;
    /* deqp-runner knows no alarms, and takes only the cases' word for a failure. */
    const char *shortfalls = batch->driver.shortfalls;
    const bool falls_short = shortfalls && !batch->is_probe && !status_is_fault(result.observed);
    if (falls_short)
        result.observed = STATUS_FAIL;
    char *reason = clean_line(falls_short ? shortfalls : result.summary ? result.summary : "Pass");
    printf("  %s (%s)\n", deqp_status(result.observed), reason);
    if (batch->log)
        log_result(batch->log, name, &result, reason);
    batch->failed = batch->failed || status_is_fault(result.observed);
    free(reason);
    result_clear(&result);
    return true;
}

/* deqp-runner fails a batch for such a report on standard error. It reads that only once the batch
 * has ended, so the report must fit into a pipe. */
static void pass_leaks_on(void *user, const char *bytes, size_t size)
{
    enum { MOST_BYTES = 32 << 10 };
    static const char sign[] = "ERROR: LeakSanitizer";
    struct batch *batch = user;
    const char *start = batch->leak_bytes ? bytes : memmem(bytes, size, sign, strlen(sign));
    if (!start)
        return;
    const size_t length = size - (size_t)(start - bytes), room = MOST_BYTES - batch->leak_bytes;
    batch->leak_bytes += fwrite(start, 1, length < room ? length : room, stderr);
}

static bool run_batch(const struct arguments *arguments, struct batch *batch, struct error *error)
{
    struct attempt_rules rules = {0};
    if (!rules_from_options(arguments, &rules, error) || !choose_cases(arguments, batch, error))
        return false;
    rules.source = batch->source;
    struct supervision supervision = supervision_from_options(arguments);
    supervision.hear_output = pass_leaks_on;
    supervision.user = batch;
    batch->pool = pool_open(&rules, 1, supervision, &batch->driver, error);

    const struct name_list *names = &batch->names;
    const size_t count = names->count ? names->count : case_source_count(batch->source);
    bool ok = batch->pool != NULL;
    for (size_t i = 0; ok && i < count; i++)
        ok = run_case(
            batch, names->count ? names->names[i].name : case_source_name(batch->source, i), error);
    /* deqp-runner passes over status 1; for 2 it makes the last case a Crash. */
    if (!pool_close(batch->pool, ok ? error : NULL) && !batch->leak_bytes)
        ok = false;
    if (ok)
        puts("\nDONE!");
    return ok;
}

static bool run_with_log(const struct arguments *arguments, struct batch *batch,
                         struct error *error)
{
    const char *path = option_text(arguments, &option_log);
    if (!path)
        return run_batch(arguments, batch, error);
    batch->log = fopen(path, "we");
    if (!batch->log)
        return fail(error, "cannot write %s: %s", path, strerror(errno));
    fputs("#sessionInfo releaseName texproof-" TEXPROOF_VERSION "\n#beginSession\n", batch->log);
    const bool ok = run_batch(arguments, batch, error);
    fputs("\n#endSession\n", batch->log);
    if (fclose(batch->log) != 0 && ok)
        return fail(error, "cannot write %s: %s", path, strerror(errno));
    return ok;
}

enum exit_status deqp_run(const char *const *words, size_t word_count, struct error *error)
{
    struct arguments arguments;
    struct batch batch = {0};
    const bool ok = parse_words(words, word_count, &arguments, error) &&
                    run_with_log(&arguments, &batch, error);
    run_driver_clear(&batch.driver);
    name_list_clear(&batch.names);
    case_source_destroy(batch.source);
    arguments_clear(&arguments);
    if (!ok)
        return EXIT_NOT_DONE;
    return batch.failed ? EXIT_UNEXPECTED : EXIT_AS_EXPECTED;
}
