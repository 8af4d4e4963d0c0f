#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "cases/text/case_writer.h"
#include "harness/cli/case_operand.h"
#include "harness/cli/command.h"
#include "harness/input/case_file.h"
#include "harness/results/output.h"
#include "harness/results/quoting.h"
#include "harness/trace/import.h"

enum { LARGEST_INLINE_DATA = 1024 };

static const struct option_spec option_case = {
    .name = "output",
    .kind = OPTION_FILE,
    .value_name = "FILE.case",
    .help = "the case to write; large data goes to files beside it",
    .required = true,
};

struct export
{
    const struct call_list *list;
    char *folder;      /* for the data */
    const char *label; /* its last component, as the case names it */
    bool failed;
    struct error *error;
};

static void write_bytes(FILE *stream, const void *content)
{
    const struct ref_data *data = content;
    fwrite(data->bytes, 1, data->size, stream);
}

/* Files are named by what they hold. So equal data shares one, and no other file is overwritten. */
static char *store_data(void *user, struct ref_data data)
{
    struct export *export = user;
    if (data.size <= LARGEST_INLINE_DATA || export->failed)
        return NULL;
    char name[sizeof "0123456789abcdef.bin"];
    snprintf(name, sizeof name, "%016llx.bin",
             (unsigned long long)XXH3_64bits(data.bytes, data.size));
    export->failed = !folder_create(export->folder, export->error) ||
                     !file_replace(export->folder, name, write_bytes, &data, export->error);
    return format_string("%s/%s", export->label, name);
}

static void write_text(FILE *stream, const void *text)
{
    fputs(text, stream);
}

static bool write_case_and_data(const struct call_list *list, const char *path, struct error *error)
{
    const char *file = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const size_t folder_length = (size_t)(file - path);
    struct export export = {
        list, format_string("%.*s%s.data", (int)folder_length, path, list->name), .error = error};
    export.label = export.folder + folder_length;
    char *text = NULL;
    FILE *stream = open_text_stream(&text);
    case_write_with_files(stream, list, &(struct data_store){store_data, &export});
    fclose(stream);
    const bool written = !export.failed && file_write_as_named(path, write_text, text, error);
    free(text);
    free(export.folder);
    return written;
}

static void describe(const struct call_list *list, const struct import_notes *notes)
{
    printf("Frame %ld, calls %u to %u, %dx%d: %zu draw%s", notes->frame.number,
           notes->frame.first_call, notes->frame.last_call, list->width, list->height, notes->draws,
           plural(notes->draws));
    if (notes->earlier_draws)
        printf(", after %s%zu of earlier frames", notes->is_cut_short ? "the last " : "",
               notes->earlier_draws);
    printf("; %zu calls in all\n", list->count);
}

static enum exit_status import(const struct arguments *arguments, struct error *error)
{
    const char *operand = arguments->operands[0];
    if (!names_trace(operand))
        return not_done(error, "%s is no trace: its name must end in .trace", operand);
    const char *output = option_text(arguments, &option_case);
    if (names_trace(output))
        return not_done(error, "--output names a trace; the case needs a file of its own");
    struct import_notes notes;
    struct call_list *list =
        trace_import(operand, allowance_from_options(arguments), &notes, error);
    const bool done = list && write_case_and_data(list, output, error);
    if (done)
        describe(list, &notes);
    call_list_destroy(list);
    return done ? EXIT_AS_EXPECTED : EXIT_NOT_DONE;
}

static const struct option_spec *const options[] = {&option_case, &option_frame, &option_timeout,
                                                    &option_memory_limit, NULL};

const struct command command_import = {
    .name = "import",
    .operands = "FILE.trace",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "turn a frame of an apitrace capture into a .case file",
    .description = "The case has what the frame needs of earlier frames, and a check after each "
                   "draw. Reading the trace takes the program apitrace.",
    .options = options,
    .run = import,
};
