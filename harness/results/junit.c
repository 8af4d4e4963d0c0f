#include "harness/results/junit.h"

#include "harness/results/quoting.h"
#include "harness/results/run.h"

#include <string.h>

/* The text, escaped, between two pieces of XML. Nothing at all if it is NULL. */
static void write_text(FILE *stream, const char *before, const char *text, const char *after)
{
    if (!text)
        return;
    fputs(before, stream);
    write_xml_text(stream, text);
    fputs(after, stream);
}

static void write_property(FILE *stream, const char *name, const char *value)
{
    if (!value)
        return;
    fprintf(stream, "<property name=\"%s\"", name);
    write_text(stream, " value=\"", value, "\"/>\n");
}

/* The element inside <testcase>, or NULL for a success. */
static const char *element_of(enum status status)
{
    if (status == STATUS_SKIP)
        return "skipped";
    if (status == STATUS_CRASH || status == STATUS_TIMEOUT)
        return "error";
    return status_is_success(status) ? NULL : "failure";
}

static void write_case(FILE *stream, const struct result *result)
{
    fprintf(stream, "<testcase classname=\"%.*s\" name=\"",
            (int)strspn(result->name, "abcdefghijklmnopqrstuvwxyz0123456789_"), result->name);
    write_xml_text(stream, result->name);
    fprintf(stream, "\" time=\"%.6f\"", result->seconds);
    const char *element = element_of(result->status);
    if (result->status == STATUS_PASS) {
        write_text(stream, "><system-out>", result->summary, "</system-out></testcase>\n");
        fputs(result->summary ? "" : "/>\n", stream);
        return;
    }
    if (!element) {
        fprintf(stream, "><system-out>%s</system-out></testcase>\n", status_name(result->status));
        return;
    }
    fprintf(stream, "><%s message=\"%s", element, status_name(result->status));
    write_text(stream, ": ", result->summary, "");
    fputs("\">", stream);
    write_text(stream, "", result->details, "\n");
    write_text(stream, "Specification: ", result->section, "\n");
    write_text(stream, "Explained by the quirk: ", result->quirk, "\n");
    write_text(stream, "Driver output:\n", result->output, "\n");
    write_text(stream, "Replay: ", result->replay, "\n");
    fprintf(stream, "</%s></testcase>\n", element);
}

void junit_write(FILE *stream, const void *content)
{
    const struct run *run = content;
    const struct tally tally = run_tally(run);
    const size_t errors = tally.of[STATUS_CRASH] + tally.of[STATUS_TIMEOUT];
    const size_t unfinished = run->stopped ? 1 : 0;
    fprintf(stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
            "<testsuite name=\"texproof\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" "
            "skipped=\"%zu\" time=\"%.3f\">\n<properties>\n",
            run->result_count + run->alarm_count + unfinished,
            tally.unexpected - errors + run->alarm_count, errors + unfinished,
            tally.of[STATUS_SKIP], run->seconds);
    write_property(stream, "driver", run->driver.spec);
    write_property(stream, "vendor", run->driver.vendor);
    write_property(stream, "renderer", run->driver.renderer);
    write_property(stream, "version", run->driver.version);
    write_property(stream, "profile", run->profile);
    fputs("</properties>\n", stream);
    for (size_t i = 0; i < run->result_count; i++)
        write_case(stream, &run->results[i]);
    for (size_t i = 0; i < run->alarm_count; i++) {
        fprintf(stream, "<testcase classname=\"texproof\" name=\"alarm_%zu\">", i + 1);
        write_text(stream, "<failure message=\"", run->alarms[i], "\"/></testcase>\n");
    }
    /* Without this, a CI server would show half a run as green. */
    write_text(stream, "<testcase classname=\"texproof\" name=\"unfinished\"><error message=\"",
               run->stopped, "\"/></testcase>\n");
    fputs("</testsuite>\n</testsuites>\n", stream);
}
