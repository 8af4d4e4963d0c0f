#include "bench/workloads/workload.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void catalog_add(struct catalog *catalog, workload_builder *build, const void *row,
                 const char *name_format, ...)
{
    struct catalog_entry entry = {.build = build, .row = row};
    va_list arguments;
    va_start(arguments, name_format);
    vsnprintf(entry.name, sizeof entry.name, name_format, arguments);
    va_end(arguments);
    for (char *letter = entry.name; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    catalog->entries =
        make_room(catalog->entries, catalog->count, &catalog->capacity, sizeof *catalog->entries);
    catalog->entries[catalog->count++] = entry;
}

struct catalog catalog_generate(void)
{
    struct catalog catalog = {0};
    add_fill_workloads(&catalog);
    add_cache_workloads(&catalog);
    add_environment_workloads(&catalog);
    add_fragment_workloads(&catalog);
    add_upload_workloads(&catalog);
    add_state_workloads(&catalog);
    return catalog;
}

void catalog_clear(struct catalog *catalog)
{
    for (size_t i = 0; i < catalog->count; i++)
        call_list_destroy(catalog->entries[i].ready.list);
    free(catalog->entries);
    *catalog = (struct catalog){0};
}

bool workload_matches(const char *pattern, const char *name)
{
    char *glob = format_string("%.*s", (int)strcspn(pattern, "@"), pattern);
    const bool matches = fnmatch(glob, name, 0) == 0;
    free(glob);
    return matches;
}

static bool has_match(const struct catalog *catalog, const char *pattern)
{
    for (size_t i = 0; i < catalog->count; i++)
        if (workload_matches(pattern, catalog->entries[i].name))
            return true;
    return false;
}

bool catalog_select(struct catalog *catalog, const char *const *patterns, size_t pattern_count,
                    struct error *error)
{
    for (size_t p = 0; p < pattern_count; p++)
        if (!has_match(catalog, patterns[p]))
            return fail(error, "no workload matches '%s'; `texproof bench --list` names them",
                        patterns[p]);
    size_t kept = 0;
    for (size_t i = 0; i < catalog->count; i++) {
        bool wanted = pattern_count == 0;
        for (size_t p = 0; p < pattern_count; p++)
            wanted = wanted || workload_matches(patterns[p], catalog->entries[i].name);
        if (wanted)
            catalog->entries[kept++] = catalog->entries[i];
    }
    catalog->count = kept;
    return true;
}

struct workload workload_build(const struct catalog_entry *entry,
                               const size_t cache_bytes[CACHE_LEVELS])
{
    struct workload workload = entry->ready;
    workload.list = workload.list ? call_list_copy(workload.list) : call_list_create(entry->name);
    if (entry->ready.list)
        return workload;
    /* A level that is missing or unknown counts as a typical step up from the one before. */
    for (int level = 0; level < CACHE_LEVELS; level++) {
        const size_t typical = level ? 8 * workload.cache_bytes[level - 1] : 32 << 10;
        workload.cache_bytes[level] = cache_bytes[level] ? cache_bytes[level] : typical;
    }
    workload.list->width = workload.list->height = WORKLOAD_SIZE;
    use_pixel_coordinates(workload.list);
    entry->build(&workload, entry->row);
    gl_CheckImage(workload.list);
    return workload;
}

void begin_stretch(struct workload *workload)
{
    workload->first = workload->list->count;
}

void end_stretch(struct workload *workload, enum rate_unit unit, double work)
{
    /* Without it a tiling driver drops the draws that the next iteration covers. */
    gl_Flush(workload->list);
    workload->end = workload->list->count;
    gl_Finish(workload->list);
    workload->unit = unit;
    workload->work = work;
}

void time_fill(struct workload *workload, const struct quad *quad)
{
    begin_stretch(workload);
    draw_quad(workload->list, quad);
    end_stretch(workload, UNIT_MPIXELS, WORKLOAD_SIZE * WORKLOAD_SIZE);
}

struct ref_data random_bytes(struct call_list *list, size_t size)
{
    const struct ref_data data = call_list_data(list, size);
    uint8_t *bytes = data.bytes;
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++) {
        bits = i % 8 ? bits >> 8 : random_next(&list->random);
        bytes[i] = (uint8_t)bits;
    }
    return data;
}
