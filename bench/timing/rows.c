#include "bench/timing/rows.h"

#include "bench/workloads/layers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Bound by arithmetic, by the shared cache and by copying. */
static const char *const typical_workloads[] = {"fill.filter.bilinear", "fill.cache.l3",
                                                "upload.image.rgba_ubyte"};

struct choice {
    const struct row_request *request;
    size_t cpu_count;
    bool knows_cpus;
    struct rows *rows;
};

struct suffix {
    char text[32];
};

static struct suffix suffix_for(size_t allowed_cpus)
{
    struct suffix suffix;
    snprintf(suffix.text, sizeof suffix.text, "@%zucpu%s", allowed_cpus,
             allowed_cpus == 1 ? "" : "s");
    return suffix;
}

/* Gives 0 if the suffix names no number of CPUs that there is. */
static size_t cpus_named(const struct choice *choice, const char *suffix)
{
    for (size_t count = 1; choice->knows_cpus && count <= choice->cpu_count; count++)
        if (strcmp(suffix, suffix_for(count).text) == 0)
            return count;
    return strcmp(suffix, "@all") == 0 ? choice->cpu_count : 0;
}

static bool check_suffix(const struct choice *choice, const char *pattern, struct error *error)
{
    const char *suffix = strchr(pattern, '@');
    if (!suffix)
        return true;
    if (choice->request->reach == REACH_ONE_CORE)
        return fail(error, "'%s' names no pinned row, so it does not go with --one-core", pattern);
    if (cpus_named(choice, suffix))
        return true;
    if (!choice->knows_cpus)
        return fail(error, "'%s' must end in @all: the CPUs of that player are unknown", pattern);
    return fail(error, "'%s' must end in @all, or in one of @1cpu to %s: this process may use %zu",
                pattern, suffix_for(choice->cpu_count).text, choice->cpu_count);
}

static bool is_surveyed(const struct choice *choice, const struct catalog_entry *entry)
{
    for (size_t i = 0; i < COUNT_OF(typical_workloads); i++)
        if (strcmp(entry->name, typical_workloads[i]) == 0)
            return choice->request->reach >= REACH_SURVEY_TYPICAL;
    return choice->request->reach == REACH_SURVEY_ALL;
}

/* Whether a workload has this row if it is named without a suffix. */
static bool is_usual(const struct choice *choice, const struct catalog_entry *entry, size_t allowed)
{
    if (allowed == 0)
        return true;
    /* Without layers, a row on one CPU would be the pinned one again. */
    if (choice->request->reach == REACH_ONE_CORE || (allowed == 1 && !is_fill(entry)))
        return false;
    const bool is_power_of_two = (allowed & (allowed - 1)) == 0;
    return allowed == choice->cpu_count || (is_power_of_two && is_surveyed(choice, entry));
}

static bool is_wanted(const struct choice *choice, const struct catalog_entry *entry,
                      size_t allowed)
{
    const struct row_request *request = choice->request;
    if (request->pattern_count == 0 || entry->ready.list)
        return is_usual(choice, entry, allowed);
    for (size_t i = 0; i < request->pattern_count; i++) {
        const char *suffix = strchr(request->patterns[i], '@');
        if (workload_matches(request->patterns[i], entry->name) &&
            (suffix ? cpus_named(choice, suffix) == allowed : is_usual(choice, entry, allowed)))
            return true;
    }
    return false;
}

static void add_row(const struct choice *choice, const struct catalog_entry *entry, size_t allowed)
{
    struct rows *rows = choice->rows;
    rows->items = make_room(rows->items, rows->count, &rows->capacity, sizeof *rows->items);
    struct row *row = &rows->items[rows->count++];
    *row = (struct row){entry, .allowed_cpus = allowed,
                        .is_surveyed = !allowed && is_surveyed(choice, entry)};
    const struct suffix suffix = choice->knows_cpus ? suffix_for(allowed) : (struct suffix){"@all"};
    snprintf(row->name, sizeof row->name, "%s%s", entry->name, allowed ? suffix.text : "");
}

bool rows_choose(const struct row_request *request, size_t cpu_count, struct rows *rows,
                 struct error *error)
{
    *rows = (struct rows){0};
    const struct choice choice = {request, cpu_count ? cpu_count : 1, cpu_count != 0, rows};
    for (size_t i = 0; i < request->pattern_count; i++)
        if (!check_suffix(&choice, request->patterns[i], error))
            return false;
    for (size_t i = 0; i < request->catalog->count; i++)
        for (size_t allowed = 0; allowed <= choice.cpu_count; allowed++)
            if (is_wanted(&choice, &request->catalog->entries[i], allowed))
                add_row(&choice, &request->catalog->entries[i], allowed);
    return true;
}

bool row_is_pinned(const struct workload_result *row)
{
    return !strchr(row->name, '@');
}

char *row_workload_name(const char *row_name)
{
    return format_string("%.*s", (int)strcspn(row_name, "@"), row_name);
}

const struct workload_result *row_on_one_cpu(const struct bench_folder *folder,
                                             const struct workload_result *row)
{
    char *workload = row_workload_name(row->name);
    char *name = format_string("%s%s", workload, row->layers ? suffix_for(1).text : "");
    const struct workload_result *found = bench_folder_find(folder, name);
    free(name);
    free(workload);
    return found && found != row && found->status == STATUS_PASS ? found : NULL;
}
