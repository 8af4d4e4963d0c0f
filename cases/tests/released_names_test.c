/* Names stand in users' baselines, so a released topic keeps every one. */
#include "cases/suite.h"

#include <criterion/criterion.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Patterns for the cases that have joined a released topic since. A new topic needs none. */
static const char *const additions[] = {
    NULL,
};

struct topic {
    char name[100]; /* "group.topic" */
    size_t count;
    uint64_t digest; /* a sum, so that the order of the cases is free */
};

static bool is_addition(const char *name)
{
    for (const char *const *pattern = additions; *pattern; pattern++)
        if (fnmatch(*pattern, name, 0) == 0)
            return true;
    return false;
}

static uint64_t fnv1a(const char *text)
{
    uint64_t hash = 0xCBF29CE484222325;
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * 0x100000001B3;
    return hash;
}

/* Room for as many as there are cases. The caller frees them. */
static struct topic *list_topics(const struct suite *suite, size_t *count)
{
    struct topic *topics = allocate(suite_count(suite), sizeof *topics);
    *count = 0;
    for (size_t i = 0; i < suite_count(suite); i++) {
        const char *name = suite_name(suite, i);
        if (is_addition(name))
            continue;
        const size_t group = strcspn(name, ".") + 1;
        struct topic *unused = &topics[*count];
        snprintf(unused->name, sizeof unused->name, "%.*s",
                 (int)(group + strcspn(name + group, ".")), name);
        struct topic *topic = topics;
        while (strcmp(topic->name, unused->name) != 0)
            topic++;
        *count += topic == unused;
        topic->count++;
        topic->digest += fnv1a(name);
    }
    return topics;
}

Test(released_names, every_topic_keeps_its_names)
{
    struct suite *suite = suite_generate();
    size_t count;
    struct topic *topics = list_topics(suite, &count);
    for (size_t i = 0; i < count; i++) /* with --verbose: the lines for the next release */
        cr_log_info("%s %zu %016" PRIx64, topics[i].name, topics[i].count, topics[i].digest);

    FILE *file = fopen("results/released-names.txt", "r");
    cr_assert_not_null(file);
    char line[200];
    size_t held = 0;
    while (fgets(line, sizeof line, file)) {
        if (line[0] == '#')
            continue;
        char *rest = line + strcspn(line, " ");
        *rest++ = '\0';
        const size_t released_count = strtoul(rest, &rest, 10);
        struct topic now = {0};
        for (size_t i = 0; i < count; i++)
            now = strcmp(topics[i].name, line) == 0 ? topics[i] : now;
        cr_expect(now.count == released_count && now.digest == strtoull(rest, NULL, 16),
                  "the names in %s have changed: it has %zu cases, and was released with %zu. "
                  "If cases were only added, list them in `additions`",
                  line, now.count, released_count);
        held += released_count;
    }
    cr_expect_geq(held, 35517, "the file has lost topics of the first release");
    fclose(file);
    free(topics);
    suite_destroy(suite);
}
