/* Writes index.html: the files of page/, which the build has joined, around the report's data. */
#include "harness/report/page_data.h"
#include "harness/results/output.h"

#include <string.h>

static const unsigned char page[] = {
#include "report_page.inc"
    0};

static const char data_marker[] = "@DATA@";

/* In JSON a '<' can only stand inside a string. Escaped, it cannot end the script element. */
static int write_script_safe(const char *json, size_t size, void *stream)
{
    for (const char *bracket; (bracket = memchr(json, '<', size));) {
        size_t before = (size_t)(bracket - json);
        fwrite(json, 1, before, stream);
        fputs("\\u003c", stream);
        json += before + 1;
        size -= before + 1;
    }
    fwrite(json, 1, size, stream);
    return 0;
}

static void write_page(FILE *stream, const void *data)
{
    const char *start = (const char *)page;
    const char *marker = strstr(start, data_marker);
    fwrite(start, 1, (size_t)(marker - start), stream);
    json_dump_callback(data, write_script_safe, stream, JSON_COMPACT | JSON_REAL_PRECISION(6));
    fputs(marker + strlen(data_marker), stream);
}

bool report_write_page(const struct report *report, const char *folder, struct error *error)
{
    json_t *data = page_data(report);
    if (!data)
        return fail(error, "cannot put the report on %s together", folder);
    bool written = file_replace(folder, "index.html", write_page, data, error);
    json_decref(data);
    return written;
}
