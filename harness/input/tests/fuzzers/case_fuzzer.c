/* The .case reader with its dry run. What it accepts must also print, and read back the same. */
#include <stdlib.h>
#include <string.h>

#include "cases/support/random.h"
#include "cases/text/c_printer.h"
#include "cases/text/case_reader.h"
#include "cases/text/case_writer.h"
#include "cases/text/lexer.h"
#include "cases/text/names.h"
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

/* A word that follows '(' or ',', chosen evenly. Its length is 0 if there is none. */
static struct text_span pick_argument(const char *text, struct random *random)
{
    struct text_span picked = {text, 0};
    int count = 0;
    for (struct token token = token_at(text), next; token.kind != TOKEN_END; token = next) {
        next = token_after(token);
        if ((token_is_mark(token, '(') || token_is_mark(token, ',')) && next.kind == TOKEN_WORD &&
            random_below(random, ++count) == 0)
            picked = next.text;
    }
    return picked;
}

static const char *pick_replacement(struct text_span word, struct random *random)
{
    static const char *const numbers[] = {
        "0",     "1",     "-1",    "2",          "3",           "4",          "5",
        "8",     "15",    "17",    "33",         "255",         "1000",       "4097",
        "32768", "65536", "-1000", "2147483647", "-2147483648", "1073741824", "4294967295",
        "0.5",   "1e-40", "1e30",  "-1e38",      "NAN",         "INFINITY"};
    if (word.start[0] != 'G')
        return numbers[random_below(random, COUNT_OF(numbers))];
    /* Enums of one kind are neighbours in the table. */
    size_t count;
    const struct ref_enum_info *enums = ref_enums(&count);
    size_t index = (size_t)random_below(random, (int)count);
    GLenum value;
    const struct ref_enum_info *old =
        find_enum(word, &value) ? ref_enum_info(REF_GROUP_GENERAL, value) : NULL;
    if (old && random_below(random, 4))
        index = ((size_t)(old - enums) + count - 8 + (size_t)random_below(random, 17)) % count;
    return enums[index].name;
}

/* Changed bytes seldom get past the parser, so every other mutation swaps one whole argument. */
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t capacity, unsigned seed)
{
    struct random random = {seed};
    if (random_below(&random, 2))
        return LLVMFuzzerMutate(bytes, size, capacity);
    char *text = format_string("%.*s", (int)size, (const char *)bytes);
    const struct text_span word = pick_argument(text, &random);
    char *changed = format_string("%.*s%s%s%s", (int)(word.start - text), text,
                                  word.start[0] == 'G' ? "GL_" : "",
                                  pick_replacement(word, &random), word.start + word.length);
    size = strnlen(changed, capacity);
    memcpy(bytes, changed, size);
    free(changed);
    free(text);
    return size;
}
