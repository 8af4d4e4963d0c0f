#include "harness/results/run_json.h"

#include "harness/results/quoting.h"

#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define FORMAT_NAME "texproof-run"

/* A member of a struct, under its own name. One that holds its empty value is left out. */
struct field {
    const char *key;
    enum field_type { TEXT, FLAG, SECONDS, INTEGER, COUNT, INDEX, CALL_INDEX, SYMPTOM } type;
    size_t offset;
};

// clang-format off
#define FIELD(parent, member, type) {#member, type, offsetof(struct parent, member)}
// clang-format on

static const struct field result_fields[] = {
    FIELD(result, seconds, SECONDS),
    FIELD(result, summary, TEXT),
    FIELD(result, symptom, SYMPTOM),
    FIELD(result, diagnosis, TEXT),
    FIELD(result, quirk, TEXT),
    FIELD(result, cause, INDEX),
    FIELD(result, deviation, INDEX),
    FIELD(result, call_index, CALL_INDEX),
    FIELD(result, replayed, FLAG),
    FIELD(result, culprit, TEXT),
    FIELD(result, details, TEXT),
    FIELD(result, section, TEXT),
    FIELD(result, output, TEXT),
    FIELD(result, replay, TEXT),
    FIELD(result, calls, TEXT),
    FIELD(result, textures, TEXT),
    FIELD(result, alpha_unseen, FLAG),
    FIELD(result, blind, FLAG),
    FIELD(result, refused, FLAG),
    FIELD(result, coarse_storage, TEXT),
    {0},
};
static const struct field wrong_draw_fields[] = {
    FIELD(wrong_draw, ordinal, COUNT),
    FIELD(wrong_draw, call_index, COUNT),
    FIELD(wrong_draw, illegal_pixels, COUNT),
    FIELD(wrong_draw, quirk, TEXT),
    {0},
};
static const struct field driver_fields[] = {
    FIELD(run_driver, spec, TEXT),
    FIELD(run_driver, adapter, TEXT),
    FIELD(run_driver, vendor, TEXT),
    FIELD(run_driver, renderer, TEXT),
    FIELD(run_driver, version, TEXT),
    FIELD(run_driver, extensions, TEXT),
    FIELD(run_driver, offered, TEXT),
    FIELD(run_driver, precision, TEXT),
    FIELD(run_driver, shortfalls, TEXT),
    FIELD(run_driver, environment, TEXT),
    {0},
};
static const struct field machine_fields[] = {
    FIELD(run_machine, host, TEXT),
    FIELD(run_machine, system, TEXT),
    FIELD(run_machine, cpu, TEXT),
    FIELD(run_machine, cores, INTEGER),
    {0},
};
static const struct field cause_fields[] = {
    FIELD(run_cause, description, TEXT),
    FIELD(run_cause, simplest_case, TEXT),
    FIELD(run_cause, quirk, TEXT),
    FIELD(run_cause, failing, COUNT),
    FIELD(run_cause, total, COUNT),
    FIELD(run_cause, fix_first, FLAG),
    FIELD(run_cause, advice, TEXT),
    FIELD(run_cause, symptom, SYMPTOM),
    {0},
};
static const struct field deviation_fields[] = {
    FIELD(run_deviation, comment, TEXT),
    FIELD(run_deviation, count, COUNT),
    {0},
};
static const struct field run_fields[] = {
    FIELD(run, program_version, TEXT), FIELD(run, started, TEXT),
    FIELD(run, seconds, SECONDS),      FIELD(run, jobs, INTEGER),
    FIELD(run, profile, TEXT),         FIELD(run, profile_figures, TEXT),
    FIELD(run, allowed, TEXT),         FIELD(run, baseline_path, TEXT),
    FIELD(run, baseline_text, TEXT),   FIELD(run, lists, TEXT),
    FIELD(run, selection, TEXT),       FIELD(run, shard, INTEGER),
    FIELD(run, shard_count, INTEGER),  FIELD(run, planned, COUNT),
    FIELD(run, stopped, TEXT),         FIELD(run, baseline_borrowed, FLAG),
    FIELD(run, quick, FLAG),           {0},
};

json_t *text_to_json(const char *text)
{
    if (!text || is_clean_text(text))
        return json_string_nocheck(text);
    char *clean = clean_text(text);
    json_t *json = json_string_nocheck(clean);
    free(clean);
    return json;
}

static char *text_from_json(const json_t *json)
{
    return clean_text(json_string_value(json));
}

static bool is_empty(enum field_type type, const void *member)
{
    switch (type) {
    case TEXT:
        return !*(char *const *)member;
    case SYMPTOM:
        return !symptom_name(*(const enum symptom *)member);
    case FLAG:
        return !*(const bool *)member;
    case SECONDS:
        return false;
    case INTEGER:
    case INDEX:
        return *(const int *)member == NO_INDEX;
    case COUNT:
    case CALL_INDEX:
        break;
    }
    return *(const size_t *)member == SIZE_MAX;
}

static double in_whole_microseconds(double seconds)
{
    return round(seconds * 1e6) / 1e6;
}

/* NULL if it is empty. */
static json_t *member_to_json(enum field_type type, const void *member)
{
    if (is_empty(type, member))
        return NULL;
    switch (type) {
    case TEXT:
        return text_to_json(*(char *const *)member);
    case SYMPTOM:
        return text_to_json(symptom_name(*(const enum symptom *)member));
    case FLAG:
        return json_true();
    case SECONDS:
        return json_real(in_whole_microseconds(*(const double *)member));
    case INTEGER:
    case INDEX:
        return json_integer(*(const int *)member);
    case COUNT:
    case CALL_INDEX:
        break;
    }
    return json_integer((json_int_t) * (const size_t *)member);
}

static void member_from_json(enum field_type type, const json_t *json, void *member)
{
    const json_int_t number = json_integer_value(json);
    const bool is_count = json_is_integer(json) && number >= 0 && number <= INT_MAX;
    switch (type) {
    case TEXT:
        *(char **)member = text_from_json(json);
        break;
    case SYMPTOM:
        *(enum symptom *)member = symptom_named(json_string_value(json));
        break;
    case FLAG:
        *(bool *)member = json_is_true(json);
        break;
    case SECONDS:
        *(double *)member = json_number_value(json);
        break;
    case INTEGER:
    case INDEX:
        *(int *)member = is_count ? (int)number : type == INDEX ? NO_INDEX : 0;
        break;
    case COUNT:
    case CALL_INDEX:
        *(size_t *)member = is_count ? (size_t)number : type == CALL_INDEX ? SIZE_MAX : 0;
        break;
    }
}

/* Adds the fields to the object, and returns it. */
static json_t *add_fields(json_t *object, const struct field *fields, const void *parent)
{
    for (; fields->key; fields++) {
        json_t *value = member_to_json(fields->type, (const char *)parent + fields->offset);
        if (value)
            json_object_set_new_nocheck(object, fields->key, value);
    }
    return object;
}

static void read_fields(const json_t *object, const struct field *fields, void *parent)
{
    for (; fields->key; fields++)
        member_from_json(fields->type, json_object_get(object, fields->key),
                         (char *)parent + fields->offset);
}

static json_t *array_to_json(const struct field *fields, const void *array, size_t count,
                             size_t size)
{
    json_t *json = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(json,
                              add_fields(json_object(), fields, (const char *)array + i * size));
    return json;
}

static void *array_from_json(const json_t *json, const struct field *fields, size_t *count,
                             size_t size)
{
    *count = json_array_size(json);
    char *array = allocate(*count, size);
    for (size_t i = 0; i < *count; i++)
        read_fields(json_array_get(json, i), fields, array + i * size);
    return array;
}

static json_t *wrong_draw_to_json(const struct wrong_draw *draw)
{
    const struct pixel_box *box = &draw->box;
    json_t *json =
        json_pack("{sI s[iiii] s[ii]}", "number", (json_int_t)draw->number, "box", box->x, box->y,
                  box->width, box->height, "pixel", draw->pixel[0], draw->pixel[1]);
    return add_fields(json, wrong_draw_fields, draw);
}

static struct wrong_draw wrong_draw_from_json(const json_t *json)
{
    struct wrong_draw draw = {.number =
                                  (uint32_t)json_integer_value(json_object_get(json, "number"))};
    read_fields(json, wrong_draw_fields, &draw);
    int *const box[] = {&draw.box.x, &draw.box.y, &draw.box.width, &draw.box.height};
    for (size_t i = 0; i < COUNT_OF(box); i++)
        member_from_json(INTEGER, json_array_get(json_object_get(json, "box"), i), box[i]);
    for (size_t i = 0; i < COUNT_OF(draw.pixel); i++)
        member_from_json(INTEGER, json_array_get(json_object_get(json, "pixel"), i),
                         &draw.pixel[i]);
    return draw;
}

static json_t *frame_to_json(const struct frame_findings *frame)
{
    json_t *pixels = json_object();
    for (enum ref_sharpness sharpness = 0; sharpness < REF_SHARPNESS_COUNT; sharpness++)
        json_object_set_new(pixels, sharpness_name(sharpness),
                            member_to_json(COUNT, &frame->pixels[sharpness]));
    json_t *wrong = json_array();
    for (size_t i = 0; i < frame->wrong_count; i++)
        json_array_append_new(wrong, wrong_draw_to_json(&frame->wrong[i]));
    return json_pack("{sI so so}", "draws", (json_int_t)frame->draw_count, "pixels", pixels,
                     "wrong_draws", wrong);
}

static void frame_from_json(const json_t *json, struct frame_findings *frame)
{
    member_from_json(COUNT, json_object_get(json, "draws"), &frame->draw_count);
    const json_t *pixels = json_object_get(json, "pixels");
    for (enum ref_sharpness sharpness = 0; sharpness < REF_SHARPNESS_COUNT; sharpness++)
        member_from_json(COUNT, json_object_get(pixels, sharpness_name(sharpness)),
                         &frame->pixels[sharpness]);
    const json_t *wrong = json_object_get(json, "wrong_draws");
    for (size_t i = 0; i < json_array_size(wrong); i++)
        frame_add_wrong_draw(frame, wrong_draw_from_json(json_array_get(wrong, i)));
}

/* NULL if it has none. */
static json_t *images_to_json(const struct result *result)
{
    json_t *images = NULL;
    for (enum image_role role = 0; role < IMAGE_ROLE_COUNT; role++) {
        if (!result->images[role])
            continue;
        images = images ? images : json_object();
        json_object_set_new(images, image_role_name(role), text_to_json(result->images[role]));
    }
    return images;
}

json_t *result_to_json(const struct result *result)
{
    json_t *json = json_object();
    json_object_set_new(json, "name", text_to_json(result->name));
    json_object_set_new(json, "status", json_string(status_name(result->status)));
    if (result->observed != result->status)
        json_object_set_new(json, "observed", json_string(status_name(result->observed)));
    add_fields(json, result_fields, result);
    if (result->frame.draw_count)
        json_object_set_new(json, "frame", frame_to_json(&result->frame));
    json_object_set_new(json, "images", images_to_json(result));
    return json;
}

/* Whether it has only a name, a status and a time, as most have. */
static bool is_bare(const struct result *result)
{
    for (const struct field *field = result_fields; field->key; field++)
        if (field->type != SECONDS && !is_empty(field->type, (const char *)result + field->offset))
            return false;
    for (enum image_role role = 0; role < IMAGE_ROLE_COUNT; role++)
        if (result->images[role])
            return false;
    return result->observed == result->status && !result->frame.draw_count;
}

json_t *result_notes_to_json(const struct result *result)
{
    if (is_bare(result))
        return json_object();
    json_t *notes = result_to_json(result);
    json_object_del(notes, "name");
    json_object_del(notes, "status");
    json_object_del(notes, "seconds");
    return notes;
}

void result_write_json(FILE *stream, const struct result *result)
{
    /* To build and dump an object takes several times as long as to print it. Within these limits
     * the name needs no escape, and %g gives the time a point and no exponent. */
    const double seconds = in_whole_microseconds(result->seconds);
    if (is_bare(result) && seconds >= 1e-4 && seconds < 1 && is_clean_text(result->name) &&
        !strpbrk(result->name, "\"\\\t\n")) {
        fprintf(stream, "{\"name\":\"%s\",\"status\":\"%s\",\"seconds\":%g}", result->name,
                status_name(result->status), seconds);
        return;
    }
    json_t *json = result_to_json(result);
    json_dumpf(json, stream, JSON_LINE);
    json_decref(json);
}

static bool status_from_json(const json_t *json, enum status *status)
{
    return json_is_string(json) && status_parse(json_string_value(json), status);
}

static bool stays_inside_folder(const char *path)
{
    return path[0] != '/' && strncmp(path, "../", 3) != 0 && !strstr(path, "/../");
}

/* Names go into CSV files unquoted, and must not pass for a spreadsheet's formula there. */
static bool is_plain_name(const char *name)
{
    return name && *name && !strchr("=+-@#", *name) && !strpbrk(name, ",\" \t\n");
}

/* False, leaving the result empty, if the JSON is no result. */
static bool result_from_json(const json_t *json, struct result *result)
{
    *result = result_empty();
    result->name = text_from_json(json_object_get(json, "name"));
    read_fields(json, result_fields, result);
    frame_from_json(json_object_get(json, "frame"), &result->frame);
    bool ok = is_plain_name(result->name) &&
              status_from_json(json_object_get(json, "status"), &result->status);
    if (!status_from_json(json_object_get(json, "observed"), &result->observed))
        result->observed = result->status;

    const json_t *images = json_object_get(json, "images");
    for (enum image_role role = 0; images && role < IMAGE_ROLE_COUNT; role++) {
        result->images[role] = text_from_json(json_object_get(images, image_role_name(role)));
        ok = ok && (!result->images[role] || stays_inside_folder(result->images[role]));
    }
    if (!ok)
        result_clear(result);
    return ok;
}

static json_t *alarms_to_json(const struct run *run)
{
    json_t *alarms = json_array();
    for (size_t i = 0; i < run->alarm_count; i++)
        json_array_append_new(alarms, text_to_json(run->alarms[i]));
    return alarms;
}

static void alarms_from_json(const json_t *json, struct run *run)
{
    const json_t *alarms = json_object_get(json, "alarms");
    for (size_t i = 0; i < json_array_size(alarms); i++) {
        const char *text = json_string_value(json_array_get(alarms, i));
        run_add_alarm(run, "%s", text ? text : "an alarm that cannot be read");
    }
}

json_t *run_header_to_json(const struct run *run)
{
    json_t *json = json_pack("{ss si}", "format", FORMAT_NAME, "version", RUN_FORMAT_VERSION);
    add_fields(json, run_fields, run);
    json_object_set_new(json, "driver", add_fields(json_object(), driver_fields, &run->driver));
    json_object_set_new(json, "machine", add_fields(json_object(), machine_fields, &run->machine));
    json_object_set_new(
        json, "causes",
        array_to_json(cause_fields, run->causes, run->cause_count, sizeof *run->causes));
    json_object_set_new(json, "deviations",
                        array_to_json(deviation_fields, run->deviations, run->deviation_count,
                                      sizeof *run->deviations));
    json_object_set_new(json, "alarms", alarms_to_json(run));
    return json;
}

static bool check_format(const json_t *json, const char *path, struct error *error)
{
    const char *format = json_string_value(json_object_get(json, "format"));
    const json_int_t version = json_integer_value(json_object_get(json, "version"));
    if (!format || strcmp(format, FORMAT_NAME) != 0 || version < 1)
        return fail(error, "%s was not written by texproof", path);
    if (version > RUN_FORMAT_VERSION)
        return fail(error, "%s has format version %lld, newer than the %d that this texproof reads",
                    path, (long long)version, RUN_FORMAT_VERSION);
    return true;
}

static bool read_results(const json_t *array, struct run *run, const char *path,
                         struct error *error)
{
    for (size_t i = 0; i < json_array_size(array); i++) {
        struct result parsed;
        const bool ok = result_from_json(json_array_get(array, i), &parsed);
        const struct result *result = run_take_result(run, &parsed);
        if (!ok || result->cause >= (int)run->cause_count ||
            result->deviation >= (int)run->deviation_count)
            return fail(error, "%s is damaged: result %zu is not valid", path, i + 1);
    }
    run_sort(run);
    for (size_t i = 1; i < run->result_count; i++)
        if (strcmp(run->results[i - 1].name, run->results[i].name) == 0)
            return fail(error, "%s is damaged: it has %s twice", path, run->results[i].name);
    return true;
}

static bool check_header(const struct run *run, const char *path, struct error *error)
{
    for (size_t i = 0; i < run->cause_count; i++)
        if (!run->causes[i].description)
            return fail(error, "%s is damaged: cause %zu has no description", path, i + 1);
    if (run->shard < 1 || run->shard > run->shard_count || run->shard_count > MAX_SHARDS)
        return fail(error, "%s is damaged: it is shard %d of %d", path, run->shard,
                    run->shard_count);
    return true;
}

struct run *run_from_json(const json_t *json, const char *path, struct error *error)
{
    if (!check_format(json, path, error))
        return NULL;
    struct run *run = allocate(1, sizeof *run);
    read_fields(json, run_fields, run);
    read_fields(json_object_get(json, "driver"), driver_fields, &run->driver);
    read_fields(json_object_get(json, "machine"), machine_fields, &run->machine);
    run->causes = array_from_json(json_object_get(json, "causes"), cause_fields, &run->cause_count,
                                  sizeof *run->causes);
    run->deviations = array_from_json(json_object_get(json, "deviations"), deviation_fields,
                                      &run->deviation_count, sizeof *run->deviations);
    alarms_from_json(json, run);
    if (check_header(run, path, error) &&
        read_results(json_object_get(json, "results"), run, path, error))
        return run;
    run_destroy(run);
    return NULL;
}
