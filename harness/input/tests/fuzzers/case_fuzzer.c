/* The .case reader with its dry run. What it accepts must also print, and read back the same. */
#include <stdlib.h>
#include <string.h>

#include "cases/text/c_printer.h"
#include "cases/text/case_reader.h"
#include "cases/text/case_writer.h"
#include "harness/input/case_advice.h"
#include "harness/input/case_file.h"
#include "harness/input/tests/fuzzers/fuzzer.h"

enum { SMALL_IMAGE = 16 * 16 };

/* Larger data would only slow the search down. */
static bool is_small(const struct call_list *list)
{
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        const int arg = ref_arg_of_kind(call->op, REF_ARG_DATA);
        if (arg >= 0 && call->args[arg].data.size > UINT16_MAX)
            return false;
    }
    return true;
}

static char *print(const struct call_list *list, bool as_c)
{
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    if (as_c)
        c_print(stream, list, &(struct c_program){0});
    else
        case_write(stream, list);
    fclose(stream);
    return text;
}

static void check_round_trip(const struct call_list *list)
{
    const struct text_file printed = {list->name, print(list, false)};
    struct error error;
    struct call_list *read_back = case_parse(&printed, NULL, &error);
    if (!read_back)
        abort();
    char *again = print(read_back, false);
    if (strcmp(printed.text, again) != 0)
        abort();
    free(again);
    free(printed.text);
    call_list_destroy(read_back);
}

static void read_case(const struct text_file *file)
{
    /* No file is named outside the folder of examples. */
    if (strstr(file->text, "\"/") || strstr(file->text, ".."))
        return;
    struct error error;
    struct call_list *list = case_file_parse(file, &error);
    if (list && is_small(list)) {
        check_round_trip(list);
        free(print(list, true));
        if (list->width * list->height <= SMALL_IMAGE)
            case_advise(file, &error);
    }
    call_list_destroy(list);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    return fuzz_text(bytes, size, read_case);
}
