#include "cases/text/case_writer.h"

#include <stdlib.h>

#include "cases/text/case_reader.h"
#include "cases/text/names.h"
#include "cases/text/spelling.h"
#include "cases/text/unplayed.h"

/* In place of an indentation: the call must stay on one line. */
enum { ONE_LINE = -1, LONGEST_VECTOR_ON_ONE_LINE = 16 };

static bool write_as_file(FILE *stream, struct ref_data data, const struct data_store *store)
{
    char *path = store ? store->keep(store->user, data) : NULL;
    const bool is_stored = path != NULL;
    if (is_stored)
        fprintf(stream, "raw(\"%s\")", path);
    free(path);
    return is_stored;
}

static void write_pointer(FILE *stream, const struct ref_call *call, int arg, int indent,
                          const struct data_store *store)
{
    const struct ref_data data = call->args[arg].data;
    if (data.source == REF_SOURCE_OFFSET) {
        fprintf(stream, "offset(%zu)", (size_t)data.bytes);
    } else if (data.source == REF_SOURCE_LAST_RESULT) {
        fputs("last_result", stream);
    } else if (ref_call_info(call->op)->args[arg].kind == REF_ARG_OUT_DATA) {
        fprintf(stream, "output(%u)", data.size);
    } else if (!data.bytes) {
        fputs("NULL", stream);
    } else if (data_is_zero(data)) {
        fprintf(stream, "zeros(%u)", data.size);
    } else if (indent == ONE_LINE) {
        fprintf(stream, "<%u bytes>", data.size);
    } else if (!write_as_file(stream, data, store)) {
        const enum ref_arg_kind kind = data_spelling_kind(call, data);
        fputs(kind == REF_ARG_UBYTE ? "hex" : ref_kind_info(kind)->c_type, stream);
        write_data(stream, call, data, indent, DIALECT_CASE);
    }
}

static void write_argument(FILE *stream, const struct ref_call *call, int arg, int indent,
                           const struct data_store *store)
{
    const enum ref_shape shape = ref_kind_info(ref_call_info(call->op)->args[arg].kind)->shape;
    if (shape == REF_SHAPE_SCALAR) {
        fputs(spell_argument(call, arg, ref_arg_number(call, arg, 0), DIALECT_CASE).text, stream);
    } else if (shape != REF_SHAPE_VECTOR) {
        write_pointer(stream, call, arg, indent, store);
    } else if (indent == ONE_LINE && ref_vector_length(call) > LONGEST_VECTOR_ON_ONE_LINE) {
        fprintf(stream, "<%d values>", ref_vector_length(call));
    } else {
        fputc('{', stream);
        write_vector(stream, call, arg, DIALECT_CASE);
        fputc('}', stream);
    }
}

static void write_call(FILE *stream, const struct ref_call *call, int indent,
                       const struct data_store *store)
{
    if (call->op == REF_OP_Unplayed) {
        write_unplayed(stream, call);
        return;
    }
    fprintf(stream, "%s%s(", call_prefix(call->op), ref_call_info(call->op)->name);
    for (int i = 0; i < written_arg_count(call->op); i++) {
        fputs(i ? ", " : "", stream);
        write_argument(stream, call, i, indent, store);
    }
    fputc(')', stream);
}

void case_write(FILE *stream, const struct call_list *list)
{
    case_write_with_files(stream, list, NULL);
}

void case_write_with_files(FILE *stream, const struct call_list *list,
                           const struct data_store *store)
{
    fprintf(stream, "version = %d\nname = %s\nwidth = %d\nheight = %d\n", CASE_FORMAT_VERSION,
            list->name, list->width, list->height);
    if (list->fresh_context)
        fputs("fresh_context = true\n", stream);
    if (!has_check(list))
        fputs("unchecked = true\n", stream);
    fputc('\n', stream);

    struct call_layout layout = {0};
    for (size_t i = 0; i < list->count; i++) {
        const struct ref_call *call = &list->calls[i];
        const struct ref_call *next = i + 1 < list->count ? call + 1 : NULL;
        write_call(stream, call, layout_before_call(&layout, stream, call), store);
        fputc(';', stream);
        layout_after_call(&layout, stream, call, next);
        if (next && ref_call_info(call->op)->call_class == REF_CLASS_CHECK)
            fputc('\n', stream);
    }
}

char *call_to_line(const struct ref_call *call)
{
    char *line = NULL;
    FILE *stream = open_text_stream(&line);
    write_call(stream, call, ONE_LINE, NULL);
    fclose(stream);
    return line;
}
