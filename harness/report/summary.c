/* The report in Markdown, short enough for a mail or a CI job's page. */
#include "harness/report/news.h"
#include "harness/results/output.h"
#include "harness/results/quoting.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_LISTED = 5 };

/* On one line, and with nothing left in it that Markdown or HTML would act on. */
static void write_prose(FILE *stream, const char *text)
{
    char *clean = clean_text(text);
    for (const char *c = clean; *c; c++) {
        if (strchr("\\`*_[]<>&|~#@$", *c))
            fputc('\\', stream);
        fputc(*c == '\n' ? ' ' : *c, stream);
    }
    free(clean);
}

static void write_code(FILE *stream, const char *text)
{
    char *clean = clean_text(text);
    for (char *c = clean; (c = strpbrk(c, "`\n"));)
        *c = *c == '`' ? '\'' : ' ';
    fprintf(stream, "`%s`", *clean ? clean : " ");
    free(clean);
}

static void write_rest(FILE *stream, size_t count)
{
    if (count > MAX_LISTED)
        fprintf(stream, "- and %zu more\n", count - MAX_LISTED);
}

static void write_story(FILE *stream, const struct story *story)
{
    fprintf(stream, "\n%s:\n\n", story->title);
    for (size_t i = 0; i < story->count && i < MAX_LISTED; i++) {
        fputs("- ", stream);
        if (story->items[i].name) {
            write_code(stream, story->items[i].name);
            fputs(": ", stream);
        }
        write_prose(stream, story->items[i].note);
        fputc('\n', stream);
    }
    write_rest(stream, story->count);
}

static void write_causes(FILE *stream, const struct run *run)
{
    fputs("\nCauses:\n\n", stream);
    for (size_t i = 0; i < run->cause_count && i < MAX_LISTED; i++) {
        const struct run_cause *cause = &run->causes[i];
        fputs("- ", stream);
        write_code(stream, cause->description);
        fprintf(stream, ": %zu of %zu fail, such as ", cause->failing, cause->total);
        write_code(stream, cause->simplest_case);
        fputc('\n', stream);
    }
    write_rest(stream, run->cause_count);
}

static void write_summary(FILE *stream, const void *content)
{
    const struct report *report = content;
    const char *renderer = report->run ? report->run->driver.renderer : report->speed->renderer;
    struct news news = news_gather(report);
    fprintf(stream, "**%s**\n\n", news.headline);
    if (renderer) {
        write_code(stream, renderer);
        fputs(", ", stream);
    }
    write_prose(stream, news.totals);
    fputc('\n', stream);
    for (enum topic topic = 0; topic < TOPIC_COUNT; topic++) {
        if (news.stories[topic].count)
            write_story(stream, &news.stories[topic]);
    }
    if (report->run && report->run->cause_count)
        write_causes(stream, report->run);
    fputc('\n', stream);
    news_clear(&news);
}

bool report_write_summary(const struct report *report, const char *path, struct error *error)
{
    return file_write_as_named(path, write_summary, report, error);
}
