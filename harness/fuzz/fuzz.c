#include "harness/fuzz/fuzz.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/fuzz/author.h"

#define NAME_FORMAT "fuzz.%" PRIu32 ".%" PRIu32 "%s"

struct list_id {
    uint32_t seed, index;
    bool wide;
};

static const char *suffix_of(struct list_id id)
{
    return id.wide ? ".wide" : "";
}

static void build(struct call_list *list, const void *parameters)
{
    const struct list_id *id = parameters;
    const uint32_t run =
        id->index / (id->wide ? FUZZ_WIDE_LISTS_PER_PIPELINE : FUZZ_LISTS_PER_PIPELINE);
    struct random shared = {(uint64_t)id->seed << 32 | (id->wide ? ~run : run)};
    shared.state = random_next(&shared);
    const struct pipeline pipeline =
        id->wide ? choose_wide_pipeline(&shared) : choose_pipeline(&shared);
    write_plot(list, &pipeline);
}

static void add_lists(struct suite *suite, uint32_t seed, uint32_t count, bool wide)
{
    for (struct list_id id = {seed, 0, wide}; id.index < count; id.index++)
        ADD_CASE(suite, build, id, NAME_FORMAT, id.seed, id.index, suffix_of(id));
}

struct suite *fuzz_suite(uint32_t seed, uint32_t count)
{
    struct suite *suite = suite_create();
    add_lists(suite, seed, count, false);
    return suite;
}

void fuzz_add_wide(struct suite *suite, uint32_t seed, uint32_t count)
{
    add_lists(suite, seed, count, true);
}

struct call_list *fuzz_build_named(const char *name)
{
    static const char prefix[] = "fuzz.";
    if (strncmp(name, prefix, strlen(prefix)) != 0)
        return NULL;
    char *end;
    struct list_id id = {(uint32_t)strtoul(name + strlen(prefix), &end, 10)};
    id.index = *end ? (uint32_t)strtoul(end + 1, &end, 10) : 0;
    id.wide = *end != '\0';
    char spelled[40];
    snprintf(spelled, sizeof spelled, NAME_FORMAT, id.seed, id.index, suffix_of(id));
    if (strcmp(spelled, name) != 0)
        return NULL;
    struct call_list *list = call_list_create(name);
    build(list, &id);
    return list;
}
