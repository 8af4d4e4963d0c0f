/* Runs the mutants against the generated cases: see docs/mutants.md. */
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/run/quick_tier.h"
#include "harness/stream/process.h"
#include "harness/tests/mutants/faults.h"
#include "harness/tests/mutants/first_causes.h"
#include "harness/tests/mutants/reductions.h"

/* Rewrites that bend nothing. A catch of one would show the machinery itself at fault. */
static const struct mutant controls[] = {
    {.name = "same_wrap",
     .bends = "",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_WRAP_S}},
    {.name = "same_border_color",
     .bends = "",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_BORDER_COLOR}},
    {.name = "same_mode",
     .bends = "",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_TEXTURE_ENV_MODE}},
    {.name = "same_row_length",
     .bends = "",
     .rule = bend_state,
     .variable = {OWNER_STORE, GL_UNPACK_ROW_LENGTH},
     .when = {.calls = "Tex?(Sub)Image?D"}},
    {.name = "same_texels",
     .bends = "",
     .rule = bend_texels,
     .when = {.calls = "Tex?(Sub)Image?D"}},
    {.name = "same_arguments",
     .bends = "",
     .rule = bend_argument,
     .argument = "value",
     .when = {.calls = "@(Tex@(Env|Gen|Parameter)*|*TexCoord[1-4]*)"}},
};
static const struct mutant_set control_set = {"control", controls, COUNT_OF(controls)};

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
        bool is_hunted = false;
        for (size_t i = 0; i < hunt->count; i++) {
            hunt->wanted[i] = strcmp(hunt->entries[i].name, mutant) == 0;
            is_hunted |= hunt->wanted[i];
        }
        if (is_hunted && suite_find(hunt->suite, name, &index))
            hunt_try_case(hunt, index);
    }
    fclose(file);
}

static void search(struct hunt *hunt)
{
    for (size_t place = 0; place < hunt->sample.count; place++) {
        bool any_alive = false;
        for (size_t i = 0; i < hunt->count; i++) {
            hunt->wanted[i] = !hunt->entries[i].caught_by;
            any_alive |= hunt->wanted[i] && !hunt->armed[i].mutant->equivalent;
        }
        if (!any_alive)
            return;
        hunt_try_case(hunt, hunt->sample.indices[place]);
    }
}

static bool report_catches(const struct hunt *hunt)
{
    size_t caught = 0;
    size_t survivors = 0;
    for (size_t i = 0; i < hunt->count; i++) {
        const struct entry *entry = &hunt->entries[i];
        const char *equivalent = hunt->armed[i].mutant->equivalent;
        if (equivalent)
            fprintf(stderr, "equivalent %s: %s\n", entry->name, equivalent);
        else if (entry->caught_by)
            printf("%s %s\n", entry->name, entry->caught_by);
        else
            fprintf(stderr, "SURVIVED %s\n", entry->name);
        caught += entry->caught_by && !equivalent;
        survivors += !entry->caught_by && !equivalent;
    }
    fprintf(stderr, "%zu of %zu mutants caught\n", caught, caught + survivors);
    return survivors == 0;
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

static void keep_quick_tier(struct hunt *hunt)
{
    bool *is_quick = quick_tier_members(hunt->suite);
    size_t kept = 0;
    for (size_t place = 0; place < hunt->sample.count; place++)
        if (is_quick[hunt->sample.indices[place]])
            hunt->sample.indices[kept++] = hunt->sample.indices[place];
    hunt->sample.count = kept;
    free(is_quick);
}

/* A tenth of the cases is bound to leave survivors, so they are no failure. */
static bool score_quick_tier(struct hunt *hunt)
{
    keep_quick_tier(hunt);
    search(hunt);
    report_catches(hunt);
    return true;
}

static bool run(struct hunt *hunt, const char *job, const char *earlier_catches, const char *driver)
{
    if (strcmp(job, "causes") == 0)
        return report_first_causes(hunt);
    if (strcmp(job, "quick") == 0 || strcmp(job, "exam") == 0)
        return score_quick_tier(hunt);
    if (earlier_catches)
        try_earlier_catches(hunt, earlier_catches);
    search(hunt);
    if (strcmp(job, "reduce") == 0)
        return report_reductions(hunt, driver);
    return strcmp(job, "controls") == 0 ? report_controls(hunt) : report_catches(hunt);
}

int main(int argc, char **argv)
{
    size_t stride;
    const bool has_driver = argc == 8 && fnmatch("@(catch|reduce)", argv[1], FNM_EXTMATCH) == 0;
    if (!(has_driver || ((argc == 5 || argc == 6) && fnmatch("@(catch|causes|controls|quick|exam)",
                                                             argv[1], FNM_EXTMATCH) == 0)) ||
        !parse_stride(argv[2], &stride)) {
        fputs("usage: mutants catch|causes|controls|quick|exam STRIDE MUTANT-PATTERN CASE-PATTERN "
              "[CATCHES]\n"
              "       mutants catch|reduce STRIDE MUTANT-PATTERN CASE-PATTERN CATCHES SPEC "
              "TEXPROOF\n",
              stderr);
        return 2;
    }
    if (has_driver)
        player_program = argv[7];
    const struct mutant_set *own_set = strcmp(argv[1], "controls") == 0 ? &control_set
                                       : strcmp(argv[1], "exam") == 0   ? &exam_mutants
                                                                        : NULL;
    struct hunt hunt = own_set ? hunt_start(&own_set, 1, argv[3]) : hunt_start_in_all_sets(argv[3]);
    hunt.sample = sample_suite(hunt.suite, argv[4], stride);

    int status = 2;
    struct host_driver host = {0};
    hunt.host = has_driver && strcmp(argv[1], "catch") == 0 ? &host : NULL;
    if (!hunt.count || !hunt.sample.count)
        fprintf(stderr, "mutants: no %s matches\n", hunt.count ? "case" : "mutant");
    else if (!hunt.host || host_driver_start(&host, argv[6]))
        status = !run(&hunt, argv[1], argv[5], has_driver ? argv[6] : NULL);
    trial_driver_stop(host.driver);
    hunt_clear(&hunt);
    return status;
}
