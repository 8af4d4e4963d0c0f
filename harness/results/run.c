#include "harness/results/run.h"

#include "harness/results/quoting.h"
#include "harness/results/renderer.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MAX_ALARM_SIZE = 2048 };

struct result result_empty(void)
{
    return (struct result){.cause = NO_INDEX, .deviation = NO_INDEX, .call_index = SIZE_MAX};
}

bool result_was_left_out(const struct result *result)
{
    return result->observed == STATUS_SKIP && result->summary &&
           strcmp(result->summary, LEFT_OUT_SUMMARY) == 0;
}

bool result_proves_less(enum status observed_before, const struct result *result)
{
    if (result->observed == STATUS_WARN)
        return observed_before == STATUS_PASS;
    return result->observed == STATUS_SKIP && observed_before != STATUS_SKIP &&
           !result_was_left_out(result);
}

void result_clear(struct result *result)
{
    char *const strings[] = {result->name,    result->summary, result->quirk,  result->culprit,
                             result->details, result->section, result->output, result->replay,
                             result->calls,   result->textures};
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        free(strings[i]);
    free(result->coarse_storage);
    free(result->diagnosis);
    frame_findings_clear(&result->frame);
    for (size_t i = 0; i < IMAGE_ROLE_COUNT; i++)
        free(result->images[i]);
    *result = result_empty();
}

const char *image_role_name(enum image_role role)
{
    static const char *const names[IMAGE_ROLE_COUNT] = {"observed", "exact", "illegal", "low",
                                                        "high",     "frame", "textures"};
    return names[role];
}

struct run *run_create(void)
{
    const time_t now = time(NULL);
    struct tm calendar;
    char started[32];
    strftime(started, sizeof started, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &calendar));

    struct run *run = allocate(1, sizeof *run);
    run->program_version = format_string("%s", TEXPROOF_VERSION);
    run->started = format_string("%s", started);
    run->machine = run_machine_describe();
    run->jobs = run->shard = run->shard_count = 1;
    return run;
}

void run_driver_clear(struct run_driver *driver)
{
    char *const strings[] = {driver->spec,      driver->adapter,     driver->vendor,
                             driver->renderer,  driver->version,     driver->extensions,
                             driver->offered,   driver->environment, driver->precision,
                             driver->shortfalls};
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        free(strings[i]);
    *driver = (struct run_driver){0};
}

void run_clear_causes(struct run *run)
{
    for (size_t i = 0; i < run->cause_count; i++) {
        free(run->causes[i].description);
        free(run->causes[i].simplest_case);
        free(run->causes[i].quirk);
        free(run->causes[i].advice);
    }
    free(run->causes);
    run->causes = NULL;
    run->cause_count = 0;
    for (size_t i = 0; i < run->result_count; i++)
        run->results[i].cause = NO_INDEX;
}

void run_clear_deviations(struct run *run)
{
    for (size_t i = 0; i < run->deviation_count; i++)
        free(run->deviations[i].comment);
    free(run->deviations);
    run->deviations = NULL;
    run->deviation_count = 0;
    for (size_t i = 0; i < run->result_count; i++)
        run->results[i].deviation = NO_INDEX;
}

void run_destroy(struct run *run)
{
    if (!run)
        return;
    run_clear_causes(run);
    run_clear_deviations(run);
    for (size_t i = 0; i < run->result_count; i++)
        result_clear(&run->results[i]);
    free(run->results);
    for (size_t i = 0; i < run->alarm_count; i++)
        free(run->alarms[i]);
    free(run->alarms);
    run_driver_clear(&run->driver);
    char *const strings[] = {run->folder,         run->program_version, run->started,
                             run->profile,        run->profile_figures, run->allowed,
                             run->baseline_path,  run->baseline_text,   run->lists,
                             run->selection,      run->stopped,         run->machine.host,
                             run->machine.system, run->machine.cpu};
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        free(strings[i]);
    free(run);
}

struct result *run_take_result(struct run *run, struct result *result)
{
    run->results =
        make_room(run->results, run->result_count, &run->result_capacity, sizeof *run->results);
    run->results[run->result_count] = *result;
    *result = result_empty();
    return &run->results[run->result_count++];
}

int compare_leading_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void run_sort(struct run *run)
{
    if (run->result_count)
        qsort(run->results, run->result_count, sizeof *run->results, compare_leading_names);
}

struct result *run_find(const struct run *run, const char *name)
{
    if (!run->result_count)
        return NULL;
    return bsearch(&name, run->results, run->result_count, sizeof *run->results,
                   compare_leading_names);
}

bool run_has_alarm(const struct run *run, const char *alarm)
{
    for (size_t i = 0; i < run->alarm_count; i++)
        if (strcmp(run->alarms[i], alarm) == 0)
            return true;
    return false;
}

void run_add_alarm(struct run *run, const char *format, ...)
{
    char text[MAX_ALARM_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    char *alarm = clean_line(text);
    if (run_has_alarm(run, alarm)) {
        free(alarm);
        return;
    }
    run->alarms =
        make_room(run->alarms, run->alarm_count, &run->alarm_capacity, sizeof *run->alarms);
    run->alarms[run->alarm_count++] = alarm;
}

void run_copy_alarms(struct run *to, const struct run *from)
{
    for (size_t i = 0; i < from->alarm_count; i++)
        run_add_alarm(to, "%s", from->alarms[i]);
}

struct tally run_tally(const struct run *run)
{
    struct tally tally = {0};
    for (size_t i = 0; i < run->result_count; i++) {
        tally.of[run->results[i].status]++;
        tally.unexpected += !status_is_success(run->results[i].status);
    }
    return tally;
}

/* Twin GPUs differ in this option alone. The caller frees the result. */
static char *spec_without_device(const char *spec)
{
    char *text = format_string("%s", or_empty(spec));
    char *option = strstr(text, ",device=");
    if (option && option < strchrnul(text, ':')) {
        const char *rest = option + 1 + strcspn(option + 1, ",:");
        memmove(option, rest, strlen(rest) + 1);
    }
    return text;
}

static bool specs_are_alike(const char *a, const char *b)
{
    char *first = spec_without_device(a), *second = spec_without_device(b);
    const bool alike = strcmp(first, second) == 0;
    free(first);
    free(second);
    return alike;
}

/* An older run does not say what its driver offered. */
static bool offers_are_alike(const char *a, const char *b)
{
    return !*a || !*b || strcmp(a, b) == 0;
}

bool run_is_like(const struct run *a, const struct run *b, struct error *difference)
{
    const struct {
        const char *what, *a, *b;
        bool readable;
        bool (*are_alike)(const char *a, const char *b); /* NULL if they must be equal */
    } traits[] = {
        {"version of texproof", a->program_version, b->program_version, true},
        {"driver", a->driver.renderer, b->driver.renderer, true, renderers_are_alike},
        {"driver", a->driver.version, b->driver.version, true},
        {"driver", a->driver.vendor, b->driver.vendor, true},
        {"driver", a->driver.spec, b->driver.spec, true, specs_are_alike},
        {"driver, with other extensions", a->driver.extensions, b->driver.extensions, false},
        {"driver, with other functions or limits", a->driver.offered, b->driver.offered, false,
         offers_are_alike},
        {"profile", a->profile_figures, b->profile_figures, false},
        {"set of allowed quirks", a->allowed, b->allowed, true},
        {"baseline", a->baseline_text, b->baseline_text, false},
        {"list of skips or flakes", a->lists, b->lists, false},
        {"tier", a->quick ? "quick" : "whole", b->quick ? "quick" : "whole", true},
        {"selection of cases", a->selection, b->selection, false},
    };
    for (size_t i = 0; i < COUNT_OF(traits); i++) {
        const char *first = or_empty(traits[i].a);
        const char *second = or_empty(traits[i].b);
        if (traits[i].are_alike ? traits[i].are_alike(first, second) : strcmp(first, second) == 0)
            continue;
        if (!traits[i].readable)
            return fail(difference, "another %s", traits[i].what);
        return fail(difference, "another %s ('%.150s', not '%.150s')", traits[i].what, first,
                    second);
    }
    return true;
}
