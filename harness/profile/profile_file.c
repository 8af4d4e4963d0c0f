#include "harness/profile/profile_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

#include "harness/verdict/profile.h"

// clang-format off
#define FIGURE(name, low, high) {#name, offsetof(struct ref_precision, name), low, high}
// clang-format on
static const struct figure {
    const char *name;
    size_t offset;
    float low, high;
} figures[] = {
    FIGURE(subtexel_bits, 0, 24),     FIGURE(coordinate_bits, 4, 24),
    FIGURE(lod_error, 0, 4),          FIGURE(nearest_error, 0, 255),
    FIGURE(linear_error, 0, 255),     FIGURE(color_error, 0, 255),
    FIGURE(lighting_error, 0, 255),   FIGURE(decoder_error, 0, 255),
    FIGURE(compressor_error, 0, 255), FIGURE(s3tc_weight_error, 0, 1),
    FIGURE(fog_error, 0, 255),        FIGURE(blend_error, 0, 255),
};
enum { FIGURE_COUNT = COUNT_OF(figures) };
_Static_assert(FIGURE_COUNT * sizeof(float) == sizeof(struct ref_precision),
               "each member of struct ref_precision needs a row");

/* Whether fog_error and blend_error are those of a built-in profile: of the one that the other
 * figures are, if they are one. */
static bool has_built_in_frame_errors(const struct ref_precision *precision)
{
    bool of_any = false;
    for (enum profile_id id = 0; id < PROFILE_COUNT; id++) {
        const struct ref_precision built_in = profile_precision(id);
        const bool same = precision->fog_error == built_in.fog_error &&
                          precision->blend_error == built_in.blend_error;
        if (memcmp(precision, &built_in, offsetof(struct ref_precision, s3tc_weight_error)) == 0)
            return same;
        of_any |= same;
    }
    return of_any;
}

/* Figures that came later count only where a file has changed them, so that run folders from before
 * them can still be resumed and merged. */
uint64_t profile_digest(const struct ref_precision *precision)
{
    const float weight_error = precision->s3tc_weight_error;
    size_t size = sizeof *precision;
    if (has_built_in_frame_errors(precision))
        size = weight_error == 0 ||
                       weight_error == profile_precision(PROFILE_DEFAULT).s3tc_weight_error
                   ? offsetof(struct ref_precision, s3tc_weight_error)
                   : offsetof(struct ref_precision, fog_error);
    return XXH3_64bits(precision, size);
}

static bool find_built_in(struct text_span name, struct ref_precision *precision)
{
    for (enum profile_id id = 0; id < PROFILE_COUNT; id++) {
        if (span_is(name, profile_name(id))) {
            *precision = profile_precision(id);
            return true;
        }
    }
    return false;
}

/* A file's lines, gathered first so that their order does not matter. */
enum { KEY_VERSION = FIGURE_COUNT, KEY_BASE, KEY_COUNT };

static const char *key_name(size_t key)
{
    if (key < FIGURE_COUNT)
        return figures[key].name;
    return key == KEY_VERSION ? "version" : "base";
}

static bool check_version(const struct text_file *file, struct text_span value, struct error *error)
{
    char *end;
    const long version = strtol(value.start, &end, 10);
    if (end != value.start + value.length || version < 1)
        return fail_at(file, value.start, error, "'%.*s' is no version number", SPAN_ARGS(value));
    if (version > PROFILE_FORMAT_VERSION)
        return fail_at(file, value.start, error,
                       "this profile has version %ld and needs a newer texproof: this one reads %d",
                       version, PROFILE_FORMAT_VERSION);
    return true;
}

static bool gather_line(const struct text_file *file, struct text_span line,
                        struct text_span values[KEY_COUNT], struct error *error)
{
    struct text_span value = span_split(&line, "#");
    while (value.length && strchr("; \t", value.start[value.length - 1]))
        value.length--;
    if (!value.length)
        return true;
    const struct text_span name = span_split(&value, "=");
    if (!value.length)
        return fail_at(file, name.start, error, "expected NAME = VALUE, not '%.*s'",
                       SPAN_ARGS(name));
    struct suggestion suggestion = {.word = name};
    for (size_t key = 0; key < KEY_COUNT; key++) {
        suggestion_consider(&suggestion, key_name(key));
        if (!span_is(name, key_name(key)))
            continue;
        if (values[key].start)
            return fail_at(file, name.start, error, "%s is set twice", key_name(key));
        values[key] = value;
        return key != KEY_VERSION || check_version(file, value, error);
    }
    return fail_at(file, name.start, error, "unknown setting '%.*s'; did you mean %s?",
                   SPAN_ARGS(name), suggestion.nearest);
}

static bool set_figure(const struct text_file *file, const struct figure *figure,
                       struct text_span text, struct ref_precision *precision, struct error *error)
{
    char *end;
    const float value = strtof(text.start, &end);
    if (end != text.start + text.length || !(value >= figure->low && value <= figure->high))
        return fail_at(file, text.start, error, "%s takes a number from %g to %g%s, not '%.*s'",
                       figure->name, figure->low, figure->high,
                       *end == ',' ? " with a decimal point" : "", SPAN_ARGS(text));
    memcpy((char *)precision + figure->offset, &value, sizeof value);
    return true;
}

bool profile_parse(const struct text_file *file, struct ref_precision *precision,
                   struct error *error)
{
    struct text_span values[KEY_COUNT] = {0};
    struct text_span line;
    bool empty = true;
    for (const char *cursor = file->text; text_next_line(&cursor, &line);) {
        if (!gather_line(file, line, values, error))
            return false;
        empty = empty && (!line.length || line.start[0] == '#');
    }
    if (empty)
        return fail(error, "%s sets nothing: a profile has lines such as 'subtexel_bits = 5'",
                    file->path);

    *precision = profile_precision(PROFILE_DEFAULT);
    const struct text_span base = values[KEY_BASE];
    if (base.start && !find_built_in(base, precision))
        return fail_at(file, base.start, error,
                       "the base is strict, default, low or cts-es2, not '%.*s'", SPAN_ARGS(base));
    /* In version 1, decoder_error is all that an S3TC texel may stray. */
    if (!values[KEY_VERSION].start || strtol(values[KEY_VERSION].start, NULL, 10) == 1)
        precision->s3tc_weight_error = 0;
    for (size_t i = 0; i < FIGURE_COUNT; i++)
        if (values[i].start && !set_figure(file, &figures[i], values[i], precision, error))
            return false;
    return true;
}

bool profile_load(const char *name_or_path, struct ref_precision *precision, struct error *error)
{
    if (find_built_in(span_of(name_or_path), precision))
        return true;
    if (access(name_or_path, F_OK) != 0 && errno == ENOENT)
        return fail(error, "the profile '%s' is neither strict, default, low, cts-es2 nor a file",
                    name_or_path);
    struct text_file file;
    const bool done =
        text_file_read(&file, name_or_path, error) && profile_parse(&file, precision, error);
    text_file_clear(&file);
    return done;
}
