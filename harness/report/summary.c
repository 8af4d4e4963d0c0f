/* The report in Markdown, short enough for a mail or a CI job's page. */
#include "cases/text/span.h"
#include "harness/report/news.h"
#include "harness/results/output.h"
#include "harness/results/quoting.h"

#include <ctype.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LISTED = 5, MAX_LISTED_BUGS = 20 };

struct summary_file {
    const struct report *report;
    char *folder; /* the real path of the one that it is written into, or NULL */
};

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

/* As an image where the summary lies beside it or above it, and otherwise by its path. */
static void write_image(FILE *stream, const struct summary_file *file, const char *name,
                        const char *title)
{
    if (!name)
        return;
    char *given = format_string("%s/%s", file->report->run->folder, name);
    char *path = realpath(given, NULL);
    const size_t length = strlen(or_empty(file->folder));
    if (path && length && strncmp(path, file->folder, length) == 0 && path[length] == '/') {
        fprintf(stream, "\n![%s](.", title);
        for (const char *c = path + length; *c; c++)
            fprintf(stream, isalnum((unsigned char)*c) || strchr("/._-", *c) ? "%c" : "%%%02X",
                    (unsigned char)*c);
        fputs(")\n", stream);
    } else if (path) {
        fprintf(stream, "\n%s: ", title);
        write_code(stream, "", given, "\n");
    }
    free(path);
    free(given);
}

static void write_frame(FILE *stream, const struct summary_file *file, const struct result *result)
{
    char *draws = describe_lead_draw(&result->frame);
    char *shares = describe_shares(&result->frame);
    write_code(stream, "\nFrame ", result->name, ": ");
    fprintf(stream, "%s; %s.\n", draws, shares);
    free(draws);
    free(shares);
    if (!result->frame.wrong_count)
        return;
    write_image(stream, file, result->images[IMAGE_FRAME], "The frame, with that draw outlined");
    write_image(stream, file, result->images[IMAGE_TEXTURES], "Its textures");
    fputs(result->textures ? "\n" : "", stream);
    const char *rest = or_empty(result->textures);
    for (struct text_span line; result->textures && text_next_line(&rest, &line);) {
        char *caption = format_string("%.*s", (int)line.length, line.start);
        write_item(stream, NULL, caption);
        free(caption);
    }
}

/* Those with a wrong draw come first. */
static void write_frames(FILE *stream, const struct summary_file *file)
{
    const struct run *run = file->report->run;
    size_t count = 0;
    for (int passes = 0; passes < 2; passes++)
        for (const struct result *result = run->results; result < run->results + run->result_count;
             result++)
            if (result->frame.draw_count && (result->frame.wrong_count == 0) == passes &&
                count++ < MAX_LISTED)
                write_frame(stream, file, result);
    if (count > MAX_LISTED)
        fprintf(stream, "\nThe page has %zu more frame%s.\n", count - MAX_LISTED,
                plural(count - MAX_LISTED));
}

static void write_summary(FILE *stream, const void *content)
{
    const struct summary_file *file = content;
    const struct report *report = file->report;
    struct news news = news_gather(report);
    fprintf(stream, "**%s**\n\n", news.headline);
    write_code(stream, "", news.renderer, ", ");
    write_code(stream, "", news.version, ", ");
    write_code(stream, "commit ", news.commit, ", ");
    write_prose(stream, news.totals);
    fputc('\n', stream);
    if (report->run && report->run->cause_count && report->run->causes[0].fix_first)
        write_first_fix(stream, report->run);
    if (report->run)
        write_frames(stream, file);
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
    char *copy = format_string("%s", path);
    struct summary_file file = {report, realpath(dirname(copy), NULL)};
    const bool written = file_write_as_named(path, write_summary, &file, error);
    free(file.folder);
    free(copy);
    return written;
}
