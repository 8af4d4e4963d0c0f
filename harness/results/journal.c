#include "harness/results/journal.h"

#include "harness/results/output.h"
#include "harness/results/run_json.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct journal {
    char *path;
    FILE *stream;
    const struct run *run;
    size_t alarms_written;
};

static void write_line(FILE *stream, json_t *json)
{
    json_dumpf(json, stream, JSON_LINE | JSON_ENCODE_ANY);
    fputc('\n', stream);
    json_decref(json);
}

/* Causes and deviations are found anew at the end, so indices into them would go stale. */
static void write_result(FILE *stream, const struct result *result)
{
    struct result bare = *result;
    bare.cause = bare.deviation = NO_INDEX;
    result_write_json(stream, &bare);
    fputc('\n', stream);
}

static void write_run(FILE *stream, const void *content)
{
    const struct run *run = content;
    write_line(stream, run_header_to_json(run));
    for (size_t i = 0; i < run->result_count; i++)
        write_result(stream, &run->results[i]);
}

struct journal *journal_create(const char *folder, const struct run *run, struct error *error)
{
    if (!file_replace(folder, JOURNAL_NAME, write_run, run, error))
        return NULL;
    char *path = format_string("%s/" JOURNAL_NAME, folder);
    FILE *stream = fopen(path, "ae");
    if (!stream) {
        error_format(error, "cannot write %s: %s", path, strerror(errno));
        free(path);
        return NULL;
    }
    /* Players do not inherit this kind of lock. A file system without locks does without. */
    fcntl(fileno(stream), F_SETLK, &(struct flock){.l_type = F_WRLCK});
    struct journal *journal = allocate(1, sizeof *journal);
    *journal = (struct journal){path, stream, run, run->alarm_count};
    return journal;
}

bool journal_append(struct journal *journal, const struct result *result, struct error *error)
{
    const struct run *run = journal->run;
    while (journal->alarms_written < run->alarm_count)
        write_line(journal->stream, json_string(run->alarms[journal->alarms_written++]));
    write_result(journal->stream, result);
    /* A write for each of many quick passes would cost more than it could save. */
    const bool can_wait = result->status == STATUS_PASS && !ferror(journal->stream);
    return can_wait || journal_flush(journal, error);
}

bool journal_flush(struct journal *journal, struct error *error)
{
    if (fflush(journal->stream) != 0 || ferror(journal->stream))
        return fail(error, "cannot write %s: %s", journal->path, strerror(errno));
    return true;
}

void journal_close(struct journal *journal, bool finished)
{
    if (!journal)
        return;
    if (finished)
        unlink(journal->path);
    fclose(journal->stream);
    free(journal->path);
    free(journal);
}

bool journal_check_unused(const char *folder, struct error *error)
{
    char *path = format_string("%s/" JOURNAL_NAME, folder);
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    free(path);
    if (file < 0)
        return true;
    struct flock lock = {.l_type = F_WRLCK};
    const bool locked = fcntl(file, F_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
    close(file);
    return !locked || fail(error, "process %d is still writing a run to %s", lock.l_pid, folder);
}

/* Gathers the last line of each name into the "results" of the first line, and the lines that are
 * strings into its "alarms". */
static json_t *read_lines(FILE *stream)
{
    json_t *header = NULL;
    json_t *by_name = json_object();
    char *line = NULL;
    size_t capacity = 0;
    for (bool first = true; getline(&line, &capacity, stream) > 0; first = false) {
        json_t *json = json_loads(line, JSON_DECODE_ANY, NULL);
        if (first)
            header = json;
        else if (json_is_string(json))
            json_array_append_new(json_object_get(header, "alarms"), json);
        else if (json)
            json_object_set_new(by_name, json_string_value(json_object_get(json, "name")), json);
    }
    free(line);

    json_t *results = json_array();
    for (void *item = json_object_iter(by_name); item; item = json_object_iter_next(by_name, item))
        json_array_append(results, json_object_iter_value(item));
    json_decref(by_name);
    json_object_set_new(header, "results", results);
    return header;
}

struct run *journal_read(const char *folder, struct error *error)
{
    char *path = format_string("%s/" JOURNAL_NAME, folder);
    struct run *run = NULL;
    FILE *stream = fopen(path, "re");
    if (stream) {
        json_t *json = read_lines(stream);
        run = run_from_json(json, path, error);
        json_decref(json);
        fclose(stream);
    } else {
        error_format(error, "cannot read %s: %s", path, strerror(errno));
    }
    free(path);
    return run;
}
