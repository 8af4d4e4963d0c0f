/* The report in Markdown, short enough for a mail or a CI job's page. */
#include "harness/report/news.h"
#include "harness/results/output.h"
#include "harness/results/quoting.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_LISTED = 5, MAX_LISTED_BUGS = 20 };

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

/* The text in backticks, between two pieces of Markdown. Nothing at all if it is NULL. */
static void write_code(FILE *stream, const char *before, const char *text, const char *after)
{
    if (!text)
        return;
    char *clean = clean_text(text);
    for (char *c = clean; (c = strpbrk(c, "`\n"));)
        *c = *c == '`' ? '\'' : ' ';
    fprintf(stream, "%s`%s`%s", before, *clean ? clean : " ", after);
    free(clean);
}

static void write_rest(FILE *stream, size_t count, size_t limit)
{
    if (count > limit)
        fprintf(stream, "- and %zu more\n", count - limit);
}

static void write_item(FILE *stream, const char *name, const char *note)
{
    fputs("- ", stream);
    write_code(stream, "", name, ": ");
    write_prose(stream, note);
    fputc('\n', stream);
}

static void write_story(FILE *stream, const struct story *story)
{
    /* Of good news, the bugs say enough. */
    if (story->told_by_bug == story->count && story->tone != TONE_BAD)
        return;
    const size_t limit = story->subject == SUBJECT_BUG ? MAX_LISTED_BUGS : MAX_LISTED;
    fprintf(stream, "\n%s:\n\n", story->title);
    for (size_t i = 0; i < story->count && i < limit; i++)
        write_item(stream, story->items[i].name, story->items[i].note);
    write_rest(stream, story->count, limit);
}

static void write_onsets(FILE *stream, const struct onsets *onsets)
{
    if (onsets->count)
        fputs("\nFrom the history:\n\n", stream);
    for (size_t i = 0; i < onsets->count && i < MAX_LISTED; i++)
        write_item(stream, onsets->items[i].label, onsets->items[i].text);
    write_rest(stream, onsets->count, MAX_LISTED);
}

static void write_first_fix(FILE *stream, const struct run *run)
{
    const struct run_cause *cause = &run->causes[0];
    const struct tally tally = run_tally(run);
    fputs("\n**Fix this first:** ", stream);
    write_prose(stream, cause->description);
    fputs(". ", stream);
    if (cause->failing > 1)
        fprintf(stream, "It probably explains %zu of the %zu failures. ", cause->failing,
                tally.of[STATUS_FAIL] + tally.of[STATUS_CRASH] + tally.of[STATUS_TIMEOUT]);
    write_prose(stream, or_empty(cause->advice));
    write_code(stream, " See ", or_empty(cause->simplest_case), ".\n");
}

static void write_causes(FILE *stream, const struct run *run)
{
    const size_t first = run->causes[0].fix_first ? 1 : 0, count = run->cause_count - first;
    if (count)
        fputs("\nCauses:\n\n", stream);
    for (size_t i = 0; i < count && i < MAX_LISTED; i++) {
        const struct run_cause *cause = &run->causes[first + i];
        write_code(stream, "- ", cause->description, ": ");
        fprintf(stream, "%zu of %zu fail, ", cause->failing, cause->total);
        write_code(stream, "such as ", or_empty(cause->simplest_case), "\n");
    }
    write_rest(stream, count, MAX_LISTED);
}

static void write_summary(FILE *stream, const void *content)
{
    const struct report *report = content;
    struct news news = news_gather(report);
    fprintf(stream, "**%s**\n\n", news.headline);
    write_code(stream, "", news.renderer, ", ");
    write_code(stream, "", news.version, ", ");
    write_code(stream, "commit ", news.commit, ", ");
    write_prose(stream, news.totals);
    fputc('\n', stream);
    if (report->run && report->run->cause_count && report->run->causes[0].fix_first)
        write_first_fix(stream, report->run);
    write_onsets(stream, &news.onsets);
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
