#include "harness/causes/facts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cases/support/support.h"
#include "harness/rewrite/state.h"

struct fact_parts {
    enum fact_kind kind;
    unsigned subject, detail;
    GLuint value;
};

static struct fact_parts split(fact statement)
{
    return (struct fact_parts){(enum fact_kind)((statement >> 56) - 1),
                               (unsigned)(statement >> 40) & 0xFFFF,
                               (unsigned)(statement >> 32) & 0xFF, (GLuint)statement};
}

int fact_rank(fact statement)
{
    const struct fact_parts parts = split(statement);
    if (parts.kind == FACT_SETTING && (GLint)parts.value == initial_number(parts.subject))
        return FACT_CALL_BETWEEN;
    return (int)parts.kind;
}

bool fact_is_incidental(fact statement)
{
    const struct fact_parts parts = split(statement);
    const bool is_setting = parts.kind == FACT_SETTING || parts.kind == FACT_SETTING_MOVED ||
                            parts.kind == FACT_CHANGED || parts.kind == FACT_UNLIKE_UNIT_0;
    return parts.kind >= FACT_CALL || (is_setting && (parts.subject == GL_TEXTURE_PRIORITY ||
                                                      parts.subject == GL_MATRIX_MODE));
}

int fact_names_symptom(fact statement)
{
    const struct fact_parts parts = split(statement);
    if (parts.kind == FACT_CHECKED ||
        (parts.kind == FACT_QUERY && parts.subject != REF_OP_GetError))
        return parts.value ? 2 : 1;
    return 0;
}

static bool is_argument(fact statement, enum argument argument)
{
    return split(statement).kind == FACT_ARGUMENT && split(statement).subject == argument;
}

static bool is_trait_among(fact statement, enum trait first, enum trait last)
{
    const struct fact_parts parts = split(statement);
    return parts.kind == FACT_TRAIT && parts.subject >= first && parts.subject <= last;
}

static bool is_covered_by(fact value, fact other)
{
    if (is_argument(value, ARGUMENT_TYPE))
        return is_argument(other, ARGUMENT_TYPE) ||
               is_trait_among(other, TRAIT_PACKED_TYPE, TRAIT_WIDE_TYPE);
    if (is_argument(value, ARGUMENT_FORMAT))
        return is_argument(other, ARGUMENT_FORMAT);
    return is_argument(value, ARGUMENT_INTERNAL_FORMAT) &&
           (is_argument(other, ARGUMENT_BASE_FORMAT) ||
            is_trait_among(other, TRAIT_SRGB, TRAIT_PALETTED));
}

bool facts_clash(fact first, fact second)
{
    return is_covered_by(first, second) || is_covered_by(second, first);
}

GLenum fact_parameter(fact statement)
{
    const struct fact_parts parts = split(statement);
    if (parts.kind == FACT_SETTING || parts.kind == FACT_SETTING_MOVED ||
        parts.kind == FACT_CHANGED || parts.kind == FACT_UNLIKE_UNIT_0)
        return parts.subject;
    return parts.kind == FACT_QUERY || parts.kind == FACT_CALL ? parts.value : 0;
}

const struct ref_state *fact_setting(fact statement)
{
    const struct fact_parts parts = split(statement);
    if ((parts.kind != FACT_SETTING && parts.kind != FACT_SETTING_MOVED) ||
        parts.detail >= SCOPE_S || parts.subject == GL_TEXTURE_GEN_MODE)
        return NULL;
    const struct ref_state *row =
        parts.detail == SCOPE_UNIT ? NULL : state_row(parts.subject, REF_SCOPE_OBJECT);
    row = row ? row : state_row(parts.subject, REF_SCOPE_UNIT);
    return row ? row : state_row(parts.subject, REF_SCOPE_CONTEXT);
}

static void print_enum(FILE *stream, enum ref_enum_group group, GLenum value)
{
    const struct ref_enum_info *info = ref_enum_info(group, value);
    if (info)
        fputs(info->name, stream);
    else
        fprintf(stream, value < 10 ? "%u" : "0x%04X", value);
}

static void print_name(FILE *stream, const struct fact_parts *parts)
{
    static const char *const scopes[] = {"", "the unit's ", "S ", "T ", "R ", "Q "};
    static const char prefix[] = "TEXTURE_";
    const struct ref_enum_info *info = ref_enum_info(REF_GROUP_GENERAL, parts->subject);
    const bool is_target = parts->subject == GL_TEXTURE_1D || parts->subject == GL_TEXTURE_2D ||
                           parts->subject == GL_TEXTURE_3D;
    fputs(scopes[parts->detail], stream);
    if (info && !is_target && strncmp(info->name, prefix, strlen(prefix)) == 0)
        fputs(info->name + strlen(prefix), stream);
    else
        print_enum(stream, REF_GROUP_GENERAL, parts->subject);
}

static void print_setting(FILE *stream, const struct fact_parts *parts)
{
    const struct ref_enum_info *info = ref_enum_info(REF_GROUP_GENERAL, parts->subject);
    const enum ref_value_type type = info ? info->value_type : REF_VALUE_NONE;
    if (parts->subject == GL_TEXTURE_MIN_FILTER || parts->subject == GL_TEXTURE_MAG_FILTER) {
        fputs(parts->subject == GL_TEXTURE_MIN_FILTER ? "min " : "mag ", stream);
    } else {
        print_name(stream, parts);
        fputs(type == REF_VALUE_BOOLEAN ? " " : " = ", stream);
    }
    if (type == REF_VALUE_BOOLEAN)
        fputs(parts->value ? "on" : "off", stream);
    else if (type == REF_VALUE_ENUM)
        print_enum(stream, REF_GROUP_GENERAL, parts->value);
    else
        fprintf(stream, "%d", (GLint)parts->value);
}

static void print_argument(FILE *stream, const struct fact_parts *parts)
{
#define ARGUMENT_ROW(name, text, is_enum) {text, is_enum},
    static const struct {
        const char *text;
        bool is_enum;
    } arguments[] = {FACT_ARGUMENTS(ARGUMENT_ROW)};
    const enum ref_enum_group group = parts->subject == ARGUMENT_PRIMITIVE ? REF_GROUP_PRIMITIVE
                                      : parts->subject == ARGUMENT_PUSHED  ? REF_GROUP_BITS
                                                                           : REF_GROUP_GENERAL;
    fputs(arguments[parts->subject].text, stream);
    if (arguments[parts->subject].is_enum)
        print_enum(stream, group, parts->value);
    else
        fprintf(stream, "%d", (GLint)parts->value);
}

static void print_call(FILE *stream, const struct fact_parts *parts)
{
    fputs(ref_call_info((enum ref_op)parts->subject)->name, stream);
    if (parts->value) {
        fputc('(', stream);
        print_enum(stream, REF_GROUP_GENERAL, parts->value);
        fputc(')', stream);
    }
}

static void print_trait(FILE *stream, const struct fact_parts *parts)
{
#define TRAIT_TEXT(name, text) text,
    static const char *const traits[] = {FACT_TRAITS(TRAIT_TEXT)};
    fputs(traits[parts->subject], stream);
}

static const struct wording {
    const char *before;
    void (*print)(FILE *stream, const struct fact_parts *parts);
    const char *after;
} wordings[] = {
    [FACT_SETTING] = {"", print_setting, ""},
    [FACT_ARGUMENT] = {"", print_argument, ""},
    [FACT_SETTING_MOVED] = {"", print_name, " set"},
    [FACT_TRAIT] = {"", print_trait, ""},
    [FACT_CHANGED] = {"", print_name, " changed between draws"},
    [FACT_UNLIKE_UNIT_0] = {"", print_name, " unlike the first unit's"},
    [FACT_QUERY] = {"the answer of ", print_call, ""},
    [FACT_CHECKED] = {"GetError after ", print_call, ""},
    [FACT_CALL_BETWEEN] = {"", print_call, " between draws"},
    [FACT_CALL] = {"a call of ", print_call, ""},
    [FACT_SETTING_UNSET] = {"", print_name, " never set"},
    [FACT_LISTED] = {"", print_call, " in a display list"},
};

/* The query first, as the subject of the line, and the filters last, as circumstances. */
static int place_in_line(fact statement)
{
    const struct fact_parts parts = split(statement);
    if (parts.kind == FACT_SETTING && parts.subject == GL_TEXTURE_MIN_FILTER)
        return 2;
    if (parts.kind == FACT_SETTING && parts.subject == GL_TEXTURE_MAG_FILTER)
        return 3;
    return parts.kind != FACT_QUERY && parts.kind != FACT_CHECKED;
}

static int compare_places(const void *a, const void *b)
{
    const fact first = *(const fact *)a;
    const fact second = *(const fact *)b;
    const int order = place_in_line(first) - place_in_line(second);
    return order ? order : (first > second) - (first < second);
}

char *facts_describe(fact *facts, size_t count)
{
    qsort(facts, count, sizeof *facts, compare_places);
    char *text;
    FILE *stream = open_text_stream(&text);
    for (size_t i = 0; i < count; i++) {
        const char *joint = i == 0 ? "" : i == 1 ? " with " : i + 1 < count ? ", " : " and ";
        const struct fact_parts parts = split(facts[i]);
        const struct wording *wording = &wordings[parts.kind];
        fprintf(stream, "%s%s", joint, wording->before);
        wording->print(stream, &parts);
        fputs(wording->after, stream);
    }
    fclose(stream);
    return text;
}

void fact_list_add(struct fact_list *list, fact statement)
{
    if (list->count == list->capacity)
        list->items = make_room(list->items, list->count, &list->capacity, sizeof statement);
    list->items[list->count++] = statement;
}

bool fact_list_has(const struct fact_list *list, fact statement)
{
    for (size_t i = list->count; i-- > 0;)
        if (list->items[i] == statement)
            return true;
    return false;
}

void fact_list_add_new(struct fact_list *list, fact statement)
{
    if (!fact_list_has(list, statement))
        fact_list_add(list, statement);
}

void fact_list_add_all(struct fact_list *list, const struct fact_list *more)
{
    for (size_t i = 0; i < more->count; i++)
        fact_list_add(list, more->items[i]);
}

void fact_list_clear(struct fact_list *list)
{
    free(list->items);
    *list = (struct fact_list){0};
}
