#include "cases/text/text_file.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    NO_BREAK_SPACE = 0xA0,
    REPLACEMENT_CHARACTER = 0xFFFD,
    DOS_END_OF_FILE = 0x1A,
};

static bool refuse_size(const char *path, struct error *error)
{
    return fail(error, "%s is larger than the limit of %d MiB", path, MAX_FILE_BYTES >> 20);
}

static bool read_stream(FILE *stream, const char *path, char **bytes, size_t *size,
                        struct error *error)
{
    struct stat status;
    if (fstat(fileno(stream), &status) == 0 && status.st_size > MAX_FILE_BYTES)
        return refuse_size(path, error);
    for (size_t capacity = 4096;; capacity *= 2) {
        if (capacity > MAX_FILE_BYTES)
            capacity = MAX_FILE_BYTES + 1;
        *bytes = reallocate(*bytes, capacity, 1);
        *size += fread(*bytes + *size, 1, capacity - *size, stream);
        if (ferror(stream))
            return fail(error, "cannot read %s: %s", path, strerror(errno));
        if (*size > MAX_FILE_BYTES)
            return refuse_size(path, error);
        if (*size < capacity)
            return true;
    }
}

void *read_whole_file(const char *path, size_t *size, struct error *error)
{
    FILE *stream = fopen(path, "rbe");
    if (!stream) {
        error_format(error, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    char *bytes = NULL;
    *size = 0;
    const bool done = read_stream(stream, path, &bytes, size, error);
    fclose(stream);
    if (done)
        return bytes;
    free(bytes);
    return NULL;
}

struct decoder {
    const uint8_t *at, *end;
    enum encoding { UTF8, UTF16_LITTLE, UTF16_BIG } encoding;
};

/* Without a mark, UTF-16 shows by the zero half of its first character, which is ASCII in every
 * format read here. */
static enum encoding detect_encoding(const uint8_t *bytes, size_t size)
{
    if (size < 2)
        return UTF8;
    if ((bytes[0] == 0xFF && bytes[1] == 0xFE) || (bytes[0] != 0 && bytes[1] == 0))
        return UTF16_LITTLE;
    if ((bytes[0] == 0xFE && bytes[1] == 0xFF) || (bytes[0] == 0 && bytes[1] != 0))
        return UTF16_BIG;
    return UTF8;
}

size_t decode_utf8(const uint8_t *bytes, size_t size, uint32_t *code)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t lead = bytes[0];
    *code = lead;
    if (lead < 0x80)
        return 1;
    const size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || size < length)
        return 0;
    *code = lead & (0x7Fu >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3Fu);
    }
    const bool is_surrogate = *code >= 0xD800 && *code < 0xE000;
    return *code < smallest[length] || *code > 0x10FFFF || is_surrogate ? 0 : length;
}

static uint32_t next_utf8(struct decoder *decoder)
{
    uint32_t code;
    const size_t length = decode_utf8(decoder->at, (size_t)(decoder->end - decoder->at), &code);
    decoder->at += length;
    return length ? code : *decoder->at++; /* Latin-1 */
}

static uint32_t peek_utf16_unit(const struct decoder *decoder)
{
    const int high = decoder->encoding == UTF16_LITTLE;
    return (uint32_t)decoder->at[high] << 8 | decoder->at[!high];
}

static uint32_t next_utf16(struct decoder *decoder)
{
    const uint32_t first = peek_utf16_unit(decoder);
    decoder->at += 2;
    if (first < 0xD800 || first >= 0xE000)
        return first;
    const uint32_t second = decoder->at < decoder->end ? peek_utf16_unit(decoder) : 0;
    if (first >= 0xDC00 || second < 0xDC00 || second >= 0xE000)
        return REPLACEMENT_CHARACTER;
    decoder->at += 2;
    return 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00);
}

static char *put_utf8(char *out, uint32_t code)
{
    static const uint8_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    const int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(leads[trailing] | code >> 6 * trailing);
    for (int i = trailing - 1; i >= 0; i--)
        *out++ = (char)(0x80 | (code >> 6 * i & 0x3F));
    return out;
}

/* Writes into the zeroed text of the file. */
static bool decode(struct decoder *decoder, const struct text_file *file, struct error *error)
{
    char *out = file->text;
    uint32_t previous = 0;
    while (decoder->at < decoder->end) {
        const uint32_t code = decoder->encoding == UTF8 ? next_utf8(decoder) : next_utf16(decoder);
        const bool ends_crlf = code == '\n' && previous == '\r';
        previous = code;
        if (ends_crlf || code == BYTE_ORDER_MARK ||
            (code == DOS_END_OF_FILE && decoder->at == decoder->end))
            continue;
        if (code == '\r')
            *out++ = '\n';
        else if (code == NO_BREAK_SPACE || code == '\f' || code == '\v')
            *out++ = ' ';
        else if (code >= ' ' || code == '\n' || code == '\t')
            out = put_utf8(out, code);
        else
            return fail_at(file, out, error,
                           "control character 0x%02X: this is not text in UTF-8, UTF-16 or Latin-1",
                           code);
    }
    return true;
}

bool text_file_decode(struct text_file *file, const char *path, const void *bytes, size_t size,
                      struct error *error)
{
    *file = (struct text_file){0};
    struct decoder decoder = {bytes, (const uint8_t *)bytes + size, detect_encoding(bytes, size)};
    if (decoder.encoding != UTF8 && size % 2)
        return fail(error, "%s starts like UTF-16, but has an odd number of bytes", path);
    file->path = format_string("%s", path);
    file->text = allocate(2 * size + 1, 1); /* Latin-1 grows the most: to two bytes for one */
    if (decode(&decoder, file, error))
        return true;
    text_file_clear(file);
    return false;
}

bool text_file_read(struct text_file *file, const char *path, struct error *error)
{
    *file = (struct text_file){0};
    size_t size;
    void *bytes = read_whole_file(path, &size, error);
    const bool done = bytes && text_file_decode(file, path, bytes, size, error);
    free(bytes);
    return done;
}

void text_file_clear(struct text_file *file)
{
    free(file->path);
    free(file->text);
    *file = (struct text_file){0};
}

void text_error(const struct text_file *file, const char *at, struct error *error,
                const char *format, ...)
{
    size_t line = 1;
    size_t column = 1;
    for (const char *before = file->text; before < at; before++) {
        if (*before == '\n') {
            line++;
            column = 1;
        } else if ((*before & 0xC0) != 0x80) {
            column++;
        }
    }
    struct error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    error_format(error, "%s:%zu:%zu: %s", file->path, line, column, cause.message);
}
