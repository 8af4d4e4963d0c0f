#include "harness/run/recording_file.h"

#include <inttypes.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "harness/recording/changes.h"
#include "harness/recording/limit_table.h"
#include "harness/results/output.h"
#include "harness/results/quoting.h"
#include "harness/run/case_source.h"

enum { FORMAT_VERSION = 1, MOST_STORAGE_BITS = 32 };

static const char *const VIEW_KEYS[VIEW_COUNT] = {
    [VIEW_ALPHA] = "alpha_view", [VIEW_PLAIN] = "plain_view"};

static const char digits[] = "0123456789abcdef";

static json_t *limits_to_json(const struct ref_limits *limits)
{
    json_t *features = json_array();
    for (enum ref_feature feature = 0; feature < REF_FEATURE_COUNT; feature++)
        if (ref_has_feature(limits->offers, feature))
            json_array_append_new(features, json_string(ref_feature_info(feature)->name));
    json_t *json =
        json_pack("{si sb so}", "version", limits->version, "es", limits->es, "features", features);
    for (const struct limit *limit = limit_table; limit->name; limit++)
        json_object_set_new(json, limit->name, json_real(limit_value(limits, limit)));
    return json;
}

static json_t *storage_to_json(const struct storage_table *table)
{
    json_t *json = json_array();
    for (size_t i = 0; i < table->count; i++) {
        const struct upload_kind kind = table->entries[i].kind;
        const struct ref_storage *reported = &table->entries[i].reported;
        const uint8_t *bits = reported->bits;
        json_array_append_new(json, json_pack("[iiii[iiii]]", kind.internal_format, kind.format,
                                              kind.type, reported->internal_format, bits[0],
                                              bits[1], bits[2], bits[3]));
    }
    return json;
}

static json_t *observation_to_json(const struct observation *observation)
{
    char *text = allocate(observation->size + 1, 2);
    for (size_t i = 0; i < observation->size; i++) {
        text[2 * i] = digits[observation->bytes[i] >> 4];
        text[2 * i + 1] = digits[observation->bytes[i] & 15];
    }
    json_t *json = json_pack("{sI ss sb}", "result", (json_int_t)observation->result, "bytes", text,
                             "overrun", observation->overrun);
    free(text);
    return json;
}

static json_t *observations_to_json(const struct recording *recording)
{
    json_t *json = json_array();
    for (size_t i = 0; i < recording->count; i++)
        json_array_append_new(json, observation_to_json(&recording->observations[i]));
    return json;
}

static void write_json(FILE *stream, const void *json)
{
    json_dumpf(json, stream, JSON_INDENT(1));
    fputc('\n', stream);
}

bool recording_write(const char *path, const struct call_list *list, const struct driver *driver,
                     const struct recording *recording, struct error *error)
{
    static const char *const string_names[] = {"vendor", "renderer", "version", "extensions"};
    json_t *strings = json_object();
    for (size_t i = 0; i < COUNT_OF(string_names); i++) {
        char *text = clean_line(driver->strings[i]);
        json_object_set_new(strings, string_names[i], json_string(text));
        free(text);
    }
    json_t *json = json_pack(
        "{si so? so so so so so}", "format_version", FORMAT_VERSION, "case",
        json_string(list->name), "digest", json_sprintf("%016" PRIx64, digest_calls(list, 0)),
        "driver", strings, "limits", limits_to_json(&recording->limits), "storage",
        recording->has_storage ? storage_to_json(&recording->storage) : json_null(), "observations",
        observations_to_json(recording));
    for (enum view view = VIEW_ALPHA; view < VIEW_COUNT; view++)
        if (recording->views[view])
            json_object_set_new(json, VIEW_KEYS[view],
                                observations_to_json(recording->views[view]));
    const bool written = file_write_as_named(path, write_json, json, error);
    json_decref(json);
    return written;
}

static bool read_limits(json_t *json, struct ref_limits *limits, struct error *error)
{
    for (const struct limit *limit = limit_table; limit->name; limit++) {
        const json_t *number = json_object_get(json, limit->name);
        if (!json_is_number(number) && (number || !limit->is_optional))
            return fail(error, "it has no number for the limit %s", limit->name);
        limit_set(limits, limit, json_number_value(number));
    }
    limits->version = (int)json_integer_value(json_object_get(json, "version"));
    limits->es = json_is_true(json_object_get(json, "es"));
    const json_t *features = json_object_get(json, "features");
    for (size_t i = 0; i < json_array_size(features); i++) {
        const char *name = json_string_value(json_array_get(features, i));
        for (enum ref_feature feature = 0; name && feature < REF_FEATURE_COUNT; feature++)
            if (strcmp(name, ref_feature_info(feature)->name) == 0)
                ref_add_feature(&limits->offers, feature);
    }
    const int *bits = limits->color_bits;
    return (features && limits->version > 0 && limits->max_texture_size > 0 && bits[0] > 0 &&
            bits[1] > 0 && bits[2] > 0) ||
           fail(error, "its limits are those of no driver");
}

static bool read_storage(json_t *json, struct storage_table *table, struct error *error)
{
    for (size_t i = 0; i < json_array_size(json); i++) {
        struct upload_kind kind;
        GLenum reported;
        int bits[4];
        if (json_unpack(json_array_get(json, i), "[iiii[iiii]]", &kind.internal_format,
                        &kind.format, &kind.type, &reported, &bits[0], &bits[1], &bits[2],
                        &bits[3]) != 0)
            return fail(error, "row %zu of its storage is malformed", i + 1);
        struct ref_storage *storage = &storage_table_add(table, kind)->reported;
        storage->internal_format = reported;
        for (int channel = 0; channel < 4; channel++) {
            if (bits[channel] < 0 || bits[channel] > MOST_STORAGE_BITS)
                return fail(error, "row %zu of its storage has %d bits", i + 1, bits[channel]);
            storage->bits[channel] = (uint8_t)bits[channel];
        }
    }
    return true;
}

static int digit_value(char digit)
{
    return (int)(strchr(digits, digit) - digits);
}

/* The case, and not the file, says how large an observation is, but for the changes of a draw. */
static bool read_observation(json_t *json, bool is_changes, struct observation *observation)
{
    if (is_changes) {
        observation->size = json_string_length(json_object_get(json, "bytes")) / 2;
        observation->bytes = allocate(observation->size + 1, 1);
    }
    json_int_t result;
    const char *text;
    int overrun;
    if (json_unpack(json, "{sI ss sb}", "result", &result, "bytes", &text, "overrun", &overrun) !=
            0 ||
        result != (GLuint)result || strspn(text, digits) != 2 * observation->size ||
        text[2 * observation->size])
        return false;
    observation->result = (GLuint)result;
    observation->overrun = overrun;
    for (size_t i = 0; i < observation->size; i++)
        observation->bytes[i] =
            (uint8_t)(16 * digit_value(text[2 * i]) + digit_value(text[2 * i + 1]));
    return true;
}

static bool read_observations(json_t *observations, const struct call_list *list,
                              struct recording *recording, struct error *error)
{
    recording_prepare(recording, list);
    if (json_array_size(observations) != recording->count)
        return fail(error, "it does not have %zu observations", recording->count);
    struct draw_picture picture = {0};
    size_t count = 0;
    bool is_whole = true;
    for (size_t i = 0; i <= list->count && is_whole; i++) {
        const struct ref_call *call = call_or_last_check(list, i);
        if (!call_is_observed(call))
            continue;
        const bool is_changes = call->op == REF_OP_CheckDraw;
        struct observation *observation = &recording->observations[count];
        is_whole =
            read_observation(json_array_get(observations, count++), is_changes, observation) &&
            (!is_changes || observation->result == CHANGES_DROPPED ||
             follow_changes(&picture, list, observation));
    }
    free(picture.rgba);
    return is_whole || fail(error, "its observation %zu is malformed", count);
}

static bool read_recording(json_t *json, const struct call_list *list, struct recording *recording,
                           struct error *error)
{
    if (json_integer_value(json_object_get(json, "format_version")) != FORMAT_VERSION)
        return fail(error, "its format_version is not %d", FORMAT_VERSION);
    const char *digest;
    json_t *limits, *storage, *observations;
    json_error_t problem;
    if (json_unpack_ex(json, &problem, 0, "{ss so so so}", "digest", &digest, "limits", &limits,
                       "storage", &storage, "observations", &observations) != 0)
        return fail(error, "%s", problem.text);
    if (strtoull(digest, NULL, 16) != digest_calls(list, 0))
        return fail(error, "it was made of other calls than those of %s", list->name);
    if (!read_observations(observations, list, recording, error))
        return false;
    /* A view observes what its list does. */
    for (enum view view = VIEW_ALPHA; view < VIEW_COUNT; view++) {
        json_t *played = json_object_get(json, VIEW_KEYS[view]);
        recording->views[view] = played ? allocate(1, sizeof *recording) : NULL;
        if (played && !read_observations(played, list, recording->views[view], error))
            return fail(error, "in its %s, %s", VIEW_KEYS[view], error->message);
    }
    recording->has_storage = !json_is_null(storage);
    return read_limits(limits, &recording->limits, error) &&
           read_storage(storage, &recording->storage, error);
}

bool recording_read(const char *path, const struct call_list *list, struct recording *recording,
                    struct error *error)
{
    json_error_t problem;
    json_t *json = json_load_file(path, JSON_REJECT_DUPLICATES, &problem);
    const bool ok =
        json ? read_recording(json, list, recording, error) : fail(error, "%s", problem.text);
    json_decref(json);
    return ok || fail(error, "cannot read the recording %s: %s", path, error->message);
}
