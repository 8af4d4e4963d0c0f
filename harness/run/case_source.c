#include "harness/run/case_source.h"

#include "cases/text/case_writer.h"
#include "harness/fuzz/fuzz.h"
#include "harness/input/case_file.h"
#include "harness/run/name_list.h"
#include "harness/run/quick_tier.h"
#include "harness/trace/import.h"
#include "harness/verdict/exact.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

struct entry {
    const char *name;
    size_t suite_index;
    /* Of a case that is not in the suite: */
    struct call_list *list;
    char *operand;
    const char *undefined;
};

struct case_source {
    struct suite *suite; /* NULL until a generated case is wanted */
    struct entry *entries;
    size_t count, capacity;
    const struct entry **by_name; /* a hash table */
    size_t slot_count;
    bool quick;
};

/* How a case of the suite was asked for. */
enum mark { MATCHED = 1, LISTED = 2, QUICK = 4 };

static void add_entry(struct case_source *source, struct entry entry)
{
    source->entries =
        make_room(source->entries, source->count, &source->capacity, sizeof *source->entries);
    source->entries[source->count++] = entry;
}

static void add_generated(struct case_source *source, size_t index)
{
    add_entry(source, (struct entry){suite_name(source->suite, index), index});
}

static struct call_list *load_outside_suite(const char *operand, struct allowance allowance,
                                            struct error *error)
{
    if (names_trace(operand))
        return trace_import(operand, allowance, NULL, error);
    if (names_case_file(operand))
        return case_file_load(operand, allowance, error);
    struct call_list *list = fuzz_build_named(operand);
    if (!list)
        error_format(
            error,
            "no case is named '%s'; the fuzzer's are fuzz.SEED.INDEX and fuzz.SEED.INDEX.wide",
            operand);
    return list;
}

static bool add_loaded(struct case_source *source, const char *operand, struct allowance allowance,
                       struct error *error)
{
    struct call_list *list = load_outside_suite(operand, allowance, error);
    if (!list)
        return false;
    struct entry entry = {
        .name = list->name, .list = list, .operand = format_string("%s", operand)};
    bool ok = true;
    if (names_case_file(operand)) {
        ok = rehearse(list, operand, allowance, &entry.undefined, error);
    } else {
        /* The fuzzer's cases are small, and there may be many. */
        const struct ref_config config = ref_default_config(list->width, list->height);
        entry.undefined = run_exact(&config, list, NULL).undefined;
    }
    add_entry(source, entry);
    return ok;
}

static bool has_wildcard(const char *pattern)
{
    return strpbrk(pattern, "*?[\\") != NULL;
}

/* The fuzzer's cases are built from their names. */
static bool names_fuzz_case(const char *operand)
{
    return strncmp(operand, "fuzz.", 5) == 0 && !has_wildcard(operand) && !names_case_file(operand);
}

static bool is_outside_suite(const char *operand)
{
    return names_case_file(operand) || names_fuzz_case(operand);
}

static bool refuse_pattern(const struct suite *suite, const char *pattern, struct error *error)
{
    const size_t length = strlen(pattern);
    struct suggestion suggestion = {.word = span_of(pattern)};
    for (size_t i = 0; !has_wildcard(pattern) && i < suite_count(suite); i++) {
        if (length && strncmp(suite_name(suite, i), pattern, length) == 0)
            return fail(error, "no case is named '%s'; did you mean '%s*'?", pattern, pattern);
        suggestion_consider(&suggestion, suite_name(suite, i));
    }
    if (suggestion.nearest && suggestion.distance <= length / 3)
        return fail(error, "no case is named '%s'; did you mean %s?", pattern, suggestion.nearest);
    return fail(error, "no case matches '%s'; `texproof list` prints the names", pattern);
}

static bool mark_pattern(const struct case_source *source, const char *pattern, uint8_t *marks,
                         struct error *error)
{
    struct suite *suite = source->suite;
    size_t index = 0;
    if (suite_find(suite, pattern, &index)) {
        marks[index] |= MATCHED;
        return true;
    }
    bool found = false;
    for (size_t i = 0; i < suite_count(suite); i++) {
        if (fnmatch(pattern, suite_name(suite, i), 0) == 0) {
            marks[i] |= MATCHED;
            found = true;
        }
    }
    for (size_t i = 0; !found && i < source->count; i++)
        found = fnmatch(pattern, source->entries[i].name, 0) == 0;
    return found || refuse_pattern(suite, pattern, error);
}

static bool refuse_name(const struct suite *suite, const struct text_file *file,
                        const struct listed_name *listed, struct error *error)
{
    struct suggestion suggestion = {.word = span_of(listed->name)};
    for (size_t i = 0; i < suite_count(suite); i++)
        suggestion_consider(&suggestion, suite_name(suite, i));
    return fail_at(file, listed->position, error, "no case is named '%.150s'; did you mean %s?",
                   listed->name, suggestion.nearest ? suggestion.nearest : "another");
}

/* As for a generated case, patterns narrow a list, and a name may come twice. */
static bool add_listed_fuzz_case(struct case_source *source, const struct case_selection *selection,
                                 const char *name, struct error *error)
{
    bool narrowed = false;
    bool matched = false;
    for (size_t i = 0; i < selection->operand_count; i++) {
        const char *operand = selection->operands[i];
        if (strcmp(operand, name) == 0)
            return true; /* it is added as an operand */
        narrowed = narrowed || !is_outside_suite(operand);
        matched = matched || fnmatch(operand, name, 0) == 0;
    }
    for (size_t i = 0; i < source->count; i++)
        if (strcmp(source->entries[i].name, name) == 0)
            return true;
    return (narrowed && !matched) || add_loaded(source, name, selection->allowance, error);
}

static bool mark_caselist(struct case_source *source, const struct case_selection *selection,
                          const char *path, uint8_t *marks, struct error *error)
{
    struct suite *suite = source->suite;
    struct text_file file;
    struct name_list list = {0};
    bool ok = text_file_read(&file, path, error) && name_list_parse(&file, &list, error);
    for (size_t i = 0, index = 0; ok && i < list.count; i++) {
        if (suite_find(suite, list.names[i].name, &index))
            marks[index] |= LISTED;
        else if (names_fuzz_case(list.names[i].name))
            ok = add_listed_fuzz_case(source, selection, list.names[i].name, error);
        else
            ok = refuse_name(suite, &file, &list.names[i], error);
    }
    name_list_clear(&list);
    text_file_clear(&file);
    return ok;
}

static void mark_quick_tier(struct suite *suite, uint8_t *marks)
{
    bool *is_quick = quick_tier_members(suite);
    for (size_t i = 0; i < suite_count(suite); i++)
        if (is_quick[i])
            marks[i] |= QUICK;
    free(is_quick);
}

static bool select_generated(struct case_source *source, const struct case_selection *selection,
                             struct error *error)
{
    unsigned wanted = (selection->caselist_count ? LISTED : 0) | (selection->quick ? QUICK : 0);
    for (size_t i = 0; i < selection->operand_count; i++)
        if (!is_outside_suite(selection->operands[i]))
            wanted |= MATCHED;
    if (!wanted && selection->operand_count)
        return true;

    source->suite = suite_generate();
    uint8_t *marks = allocate(suite_count(source->suite), 1);
    if (selection->quick)
        mark_quick_tier(source->suite, marks);
    bool ok = true;
    for (size_t i = 0; ok && i < selection->caselist_count; i++)
        ok = mark_caselist(source, selection, selection->caselists[i], marks, error);
    for (size_t i = 0; ok && i < selection->operand_count; i++)
        ok = is_outside_suite(selection->operands[i]) ||
             mark_pattern(source, selection->operands[i], marks, error);
    for (size_t i = 0; ok && i < suite_count(source->suite); i++)
        if (marks[i] == wanted)
            add_generated(source, i);
    free(marks);
    if (!ok || source->count || wanted == LISTED)
        return ok;
    if (selection->quick)
        return fail(error, "none of the selected cases is in the quick tier; leave out --quick");
    return fail(error, "no case is both in the list and matched by a pattern");
}

/* The slot of the first entry with this name, or else an empty one. */
static const struct entry **slot_of(const struct case_source *source, const char *name)
{
    size_t slot = XXH3_64bits(name, strlen(name)) % source->slot_count;
    while (source->by_name[slot] && strcmp(source->by_name[slot]->name, name) != 0)
        slot = (slot + 1) % source->slot_count;
    return &source->by_name[slot];
}

static void index_names(struct case_source *source)
{
    source->slot_count = 4 * source->count + 1;
    source->by_name = allocate(source->slot_count, sizeof(void *));
    for (size_t i = source->count; i-- > 0;)
        *slot_of(source, source->entries[i].name) = &source->entries[i];
}

static const char *operand_of(const struct entry *entry)
{
    return entry->operand ? entry->operand : entry->name;
}

static bool check_names_differ(const struct case_source *source, struct error *error)
{
    for (size_t i = 0; i < source->count; i++) {
        const struct entry *entry = &source->entries[i];
        const struct entry *first = *slot_of(source, entry->name);
        if (first != entry)
            return fail(error, "%s and %s are both named %s", operand_of(first), operand_of(entry),
                        entry->name);
    }
    return true;
}

struct case_source *case_source_select(const struct case_selection *selection, struct error *error)
{
    struct case_source *source = allocate(1, sizeof *source);
    source->quick = selection->quick;
    bool ok = select_generated(source, selection, error);
    for (size_t i = 0; ok && i < selection->operand_count; i++)
        if (is_outside_suite(selection->operands[i]))
            ok = add_loaded(source, selection->operands[i], selection->allowance, error);
    index_names(source);
    if (ok && check_names_differ(source, error))
        return source;
    case_source_destroy(source);
    return NULL;
}

struct case_source *case_source_adopt(struct suite *suite)
{
    struct case_source *source = allocate(1, sizeof *source);
    source->suite = suite;
    for (size_t i = 0; i < suite_count(suite); i++)
        add_generated(source, i);
    index_names(source);
    return source;
}

void case_source_destroy(struct case_source *source)
{
    if (!source)
        return;
    for (size_t i = 0; i < source->count; i++) {
        call_list_destroy(source->entries[i].list);
        free(source->entries[i].operand);
    }
    free(source->entries);
    free(source->by_name);
    suite_destroy(source->suite);
    free(source);
}

bool case_source_is_quick(const struct case_source *source)
{
    return source->quick;
}

size_t case_source_count(const struct case_source *source)
{
    return source->count;
}

const char *case_source_name(const struct case_source *source, size_t index)
{
    return source->entries[index].name;
}

bool case_source_find(const struct case_source *source, const char *name, size_t *index)
{
    const struct entry *found = *slot_of(source, name);
    if (found)
        *index = (size_t)(found - source->entries);
    return found != NULL;
}

struct call_list *case_source_build(const struct case_source *source, size_t index)
{
    const struct entry *entry = &source->entries[index];
    return entry->list ? call_list_copy(entry->list)
                       : suite_build(source->suite, entry->suite_index);
}

const char *case_source_operand(const struct case_source *source, size_t index)
{
    return operand_of(&source->entries[index]);
}

const char *case_source_undefined(const struct case_source *source, size_t index)
{
    return source->entries[index].undefined;
}

uint64_t digest_calls(const struct call_list *list, uint64_t seed)
{
    char *text = NULL;
    FILE *stream = open_text_stream(&text);
    case_write(stream, list);
    fclose(stream);
    const uint64_t digest = XXH3_64bits_withSeed(text, strlen(text), seed);
    free(text);
    return digest;
}

uint64_t case_source_digest(const struct case_source *source)
{
    uint64_t digest = 0;
    for (size_t i = 0; i < source->count; i++) {
        const struct entry *entry = &source->entries[i];
        digest = XXH3_64bits_withSeed(entry->name, strlen(entry->name), digest);
        if (entry->list)
            digest = digest_calls(entry->list, digest);
    }
    return digest;
}

struct call_list *case_load(const char *operand, struct allowance allowance, struct error *error)
{
    if (is_outside_suite(operand))
        return load_outside_suite(operand, allowance, error);
    struct case_source *source = case_source_select(&(struct case_selection){&operand, 1}, error);
    struct call_list *list = source && source->count == 1 ? case_source_build(source, 0) : NULL;
    if (source && !list)
        error_format(error, "'%s' matches %zu cases; name one, such as %s", operand, source->count,
                     case_source_name(source, 0));
    case_source_destroy(source);
    return list;
}
