#include <criterion/criterion.h>
#include <string.h>

#include "cases/text/tests/text_samples.h"

#define BYTES(literal) literal, sizeof literal - 1

Test(text_file, every_encoding_gives_the_same_text)
{
    static const struct {
        const char *bytes;
        size_t size;
    } files[] = {
        {BYTES("a \xC3\xA9\nb")},
        {BYTES("\xEF\xBB\xBF"
               "a \xC3\xA9\r\nb")},
        {BYTES("a\xA0\xE9\rb\x1A")},
        {BYTES("\xFF\xFE"
               "a\0 \0\xE9\0\r\0\n\0b\0")},
        {BYTES("\xFE\xFF\0a\0 \0\xE9\0\n\0b")},
        {BYTES("a\0 \0\xE9\0\n\0b\0")},
        {BYTES("\0a\0 \0\xE9\0\n\0b")},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        struct text_file file;
        struct error error;
        cr_assert(text_file_decode(&file, "t", files[i].bytes, files[i].size, &error), "%s",
                  error.message);
        cr_expect_str_eq(file.text, "a \xC3\xA9\nb", "file %zu gives \"%s\"", i, file.text);
        text_file_clear(&file);
    }
}

Test(text_file, surrogates_pair_up_or_are_replaced)
{
    struct text_file file;
    struct error error;
    cr_assert(text_file_decode(&file, "t", BYTES("#\0\x3D\xD8\x00\xDE\x3D\xD8"), &error));
    cr_expect_str_eq(file.text, "#\xF0\x9F\x98\x80\xEF\xBF\xBD");
    text_file_clear(&file);
}

Test(text_file, what_is_no_text_is_refused)
{
    struct text_file file;
    struct error error;
    cr_expect_not(text_file_decode(&file, "t", BYTES("ab\n\xC3\xA9\x01"), &error));
    cr_expect(strstr(error.message, "t:2:2: control character 0x01"), "%s", error.message);
    cr_expect_not(text_file_decode(&file, "t", BYTES("a\0b"), &error));
    cr_expect_not(text_file_read(&file, "/", &error));
    cr_expect_str_eq(error.message, "cannot read /: Is a directory");
    cr_expect_not(text_file_read(&file, "/dev/zero", &error));
    cr_expect_str_eq(error.message, "/dev/zero is larger than the limit of 256 MiB");
}

Test(text_file, lines_come_trimmed)
{
    const char *cursor = " a, b ;; \n\n\t# c";
    struct text_span line;
    cr_assert(text_next_line(&cursor, &line));
    cr_expect(span_is(span_split(&line, ","), "A") && span_is(line, "b"));
    cr_expect(text_next_line(&cursor, &line) && line.length == 0);
    cr_expect(text_next_line(&cursor, &line) && span_is(line, "# c"));
    cr_expect_not(text_next_line(&cursor, &line));
}

Test(text_file, the_nearest_name_is_suggested)
{
    struct suggestion suggestion = {.word = span_of("KITTEN")};
    suggestion_consider(&suggestion, "k");
    suggestion_consider(&suggestion, "sitting");
    suggestion_consider(&suggestion, "kittens_and_more");
    cr_expect_str_eq(suggestion.nearest, "sitting");
    cr_expect_eq(suggestion.distance, 3);
}
