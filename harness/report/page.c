/* Writes index.html: the files of page/, which the build has joined, around the report's data. */
#include "harness/report/page_data.h"
#include "harness/results/output.h"

#include <stdlib.h>
#include <string.h>

static const unsigned char page[] = {
#include "report_page.inc"
    0};

static const char data_marker[] = "@DATA@";

static void write_page(FILE *stream, const void *data)
{
    const char *start = (const char *)page;
    const char *marker = strstr(start, data_marker);
    fwrite(start, 1, (size_t)(marker - start), stream);
    /* In JSON a '<' can only stand inside a string. Escaped, it cannot end the script element. */
    const char *json = data;
    for (const char *bracket; (bracket = strchr(json, '<')); json = bracket + 1)
        fprintf(stream, "%.*s\\u003c", (int)(bracket - json), json);
    fputs(json, stream);
    fputs(marker + strlen(data_marker), stream);
}

bool report_write_page(const struct report *report, const char *folder, struct error *error)
{
    json_t *data = page_data(report);
    char *json = json_dumps(data, JSON_COMPACT | JSON_REAL_PRECISION(6));
    json_decref(data);
    if (!json)
        return fail(error, "cannot put the report on %s together", folder);
    bool written = file_replace(folder, "index.html", write_page, json, error);
    free(json);
    return written;
}
