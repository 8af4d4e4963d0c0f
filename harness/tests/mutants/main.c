/* Runs the mutants against the generated cases: see docs/mutants.md. */
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/tests/mutants/faults.h"
#include "harness/tests/mutants/sample.h"
#include "harness/tests/mutants/trial.h"

static const struct mutant_set *const sets[] = {&field_mutants, &state_mutants, &call_mutants,
                                                &round1_mutants, &round2_mutants};

/* Rewrites that bend nothing. A catch of one would show the machinery itself at fault. */
static const struct mutant controls[] = {
    {"same_wrap", "", STATE(OBJECT(TEXTURE_WRAP_S))},
    {"same_border_color", "", STATE(OBJECT(TEXTURE_BORDER_COLOR))},
    {"same_mode", "", STATE(ENV(TEXTURE_ENV_MODE))},
    {"same_row_length", "", STATE(STORE(UNPACK_ROW_LENGTH)), IN("Tex?(Sub)Image?D")},
    {"same_texels", "", bend_texels, IN("Tex?(Sub)Image?D")},
    {"same_arguments", "", ARGUMENT("value"), IN("@(Tex@(Env|Gen|Parameter)*|*TexCoord[1-4]*)")},
};
static const struct mutant_set control_set = MUTANT_SET("control", controls);

struct entry {
    char *name; /* set.mutant */
    struct armed_mutant armed;
    const char *caught_by;
};

/* It owns all that it points to. */
struct hunt {
    struct suite *suite;
    struct sample sample;
    struct entry *entries;
    size_t count, capacity;
};

static void enlist(struct hunt *hunt, const struct mutant_set *set, const char *pattern)
{
    for (size_t i = 0; i < set->count; i++) {
        char *name = format_string("%s.%s", set->name, set->mutants[i].name);
        if (fnmatch(pattern, name, FNM_EXTMATCH) != 0) {
            free(name);
            continue;
        }
        hunt->entries =
            make_room(hunt->entries, hunt->count, &hunt->capacity, sizeof(struct entry));
        hunt->entries[hunt->count++] = (struct entry){name, mutant_arm(&set->mutants[i])};
    }
}

/* Gives how many of the entries are still alive. */
static size_t try_case(const struct suite *suite, size_t index, struct entry *entries, size_t count)
{
    struct call_list *list = suite_build(suite, index);
    struct subject subject = {list};
    size_t alive = 0;
    for (size_t i = 0; i < count; i++) {
        if (entries[i].caught_by)
            continue;
        if (try_mutant(&entries[i].armed, &subject).standing == CASE_FAILED)
            entries[i].caught_by = suite_name(suite, index);
        else
            alive += !entries[i].armed.mutant->equivalent;
    }
    call_list_destroy(list);
    return alive;
}

/* Earlier output only says which case to try first, so a stale line costs time and nothing else. */
static void try_earlier_catches(struct hunt *hunt, const char *path)
{
    FILE *file = fopen(path, "r");
    if (!file)
        return;
    char mutant[256];
    char name[256];
    while (fscanf(file, "%255s %255s", mutant, name) == 2) {
        size_t index;
        for (size_t i = 0; i < hunt->count; i++)
            if (strcmp(hunt->entries[i].name, mutant) == 0 && suite_find(hunt->suite, name, &index))
                try_case(hunt->suite, index, &hunt->entries[i], 1);
    }
    fclose(file);
}

static void search(struct hunt *hunt)
{
    for (size_t i = 0; i < hunt->sample.count; i++)
        if (try_case(hunt->suite, hunt->sample.indices[i], hunt->entries, hunt->count) == 0)
            break;
}

static bool report_catches(const struct hunt *hunt)
{
    size_t caught = 0;
    size_t survivors = 0;
    bool as_expected = true;
    for (const struct entry *entry = hunt->entries; entry < hunt->entries + hunt->count; entry++) {
        const bool known_gap = entry->armed.mutant->known_gap;
        const char *equivalent = entry->armed.mutant->equivalent;
        if (entry->caught_by)
            printf("%s %s\n", entry->name, entry->caught_by);
        else if (equivalent)
            fprintf(stderr, "equivalent %s: %s\n", entry->name, equivalent);
        else
            fprintf(stderr, "SURVIVED %s%s\n", entry->name, known_gap ? " (a known gap)" : "");
        caught += entry->caught_by != NULL;
        survivors += !entry->caught_by && !equivalent;
        as_expected &= entry->caught_by || equivalent || known_gap;
    }
    fprintf(stderr, "%zu of %zu mutants caught\n", caught, caught + survivors);
    return as_expected;
}

static bool report_controls(const struct hunt *hunt)
{
    bool clean = true;
    for (const struct entry *entry = hunt->entries; entry < hunt->entries + hunt->count; entry++) {
        printf("%s %s\n", entry->name, entry->caught_by ? entry->caught_by : "fails no case");
        clean &= !entry->caught_by;
    }
    return clean;
}

static bool names_any(const char *text, const char *words)
{
    char *pattern = format_string("*@(%s)*", words);
    const bool named = fnmatch(pattern, text, FNM_EXTMATCH) == 0;
    free(pattern);
    return named;
}

static struct call_list *build_sampled(void *user, size_t index)
{
    const struct hunt *hunt = user;
    return suite_build(hunt->suite, hunt->sample.indices[index]);
}

/* A row of outcomes for each mutant. The caller frees them. */
static struct case_outcome *try_everything(struct hunt *hunt)
{
    struct case_outcome *outcomes = allocate(hunt->count * hunt->sample.count, sizeof *outcomes);
    for (size_t c = 0; c < hunt->sample.count; c++) {
        struct call_list *list = build_sampled(hunt, c);
        struct subject subject = {list};
        for (size_t m = 0; m < hunt->count; m++)
            outcomes[m * hunt->sample.count + c] = try_mutant(&hunt->entries[m].armed, &subject);
        call_list_destroy(list);
    }
    return outcomes;
}

static bool report_causes(struct hunt *hunt)
{
    struct case_outcome *outcomes = try_everything(hunt);
    size_t failing = 0;
    size_t named = 0;
    for (size_t m = 0; m < hunt->count; m++) {
        const struct entry *entry = &hunt->entries[m];
        struct causes causes =
            causes_find(outcomes + m * hunt->sample.count, hunt->sample.count, build_sampled, hunt);
        if (causes.count) {
            const bool hit = names_any(causes.items[0].state, entry->armed.mutant->bends);
            printf("%s %s: %s\n", hit ? "named " : "MISSED", entry->name, causes.items[0].line);
            fflush(stdout);
            failing++;
            named += hit;
        }
        causes_clear(&causes);
    }
    free(outcomes);
    printf(
        "The first cause names the bent state for %zu of the %zu mutants that fail in %zu cases\n",
        named, failing, hunt->sample.count);
    return failing > 0;
}

static bool run(struct hunt *hunt, const char *job, const char *earlier_catches)
{
    if (strcmp(job, "causes") == 0)
        return report_causes(hunt);
    if (earlier_catches)
        try_earlier_catches(hunt, earlier_catches);
    search(hunt);
    return strcmp(job, "controls") == 0 ? report_controls(hunt) : report_catches(hunt);
}

int main(int argc, char **argv)
{
    size_t stride;
    if (argc < 5 || argc > 6 || fnmatch("@(catch|causes|controls)", argv[1], FNM_EXTMATCH) != 0 ||
        !parse_stride(argv[2], &stride)) {
        fputs("usage: mutants catch|causes|controls STRIDE MUTANT-PATTERN CASE-PATTERN [CATCHES]\n",
              stderr);
        return 2;
    }
    struct hunt hunt = {suite_generate()};
    hunt.sample = sample_suite(hunt.suite, argv[4], stride);
    if (strcmp(argv[1], "controls") == 0)
        enlist(&hunt, &control_set, argv[3]);
    else
        for (size_t i = 0; i < COUNT_OF(sets); i++)
            enlist(&hunt, sets[i], argv[3]);

    int status = 2;
    if (hunt.count && hunt.sample.count)
        status = !run(&hunt, argv[1], argv[5]);
    else
        fprintf(stderr, "mutants: no %s matches\n", hunt.count ? "case" : "mutant");
    for (size_t i = 0; i < hunt.count; i++)
        free(hunt.entries[i].name);
    free(hunt.entries);
    free(hunt.sample.indices);
    suite_destroy(hunt.suite);
    return status;
}
