/* Names stand in users' baselines, so a released case keeps its name and its results. Each line of
 * released_cases.txt.gz has a name, and the low 16 bits of the digest that its release gave it. */
#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/run/case_source.h"
#include "harness/tests/exact_digest.h"

enum { FIRST_RELEASE_CASES = 35517, MOST_COMPLAINTS = 10 };

static unsigned long tag_of(const struct case_source *source, size_t index)
{
    struct call_list *list = case_source_build(source, index);
    const unsigned long tag = exact_digest(list) & 0xFFFF;
    call_list_destroy(list);
    return tag;
}

Test(released_cases, each_keeps_its_name_and_its_results)
{
    struct error error;
    struct case_source *source = case_source_select(&(struct case_selection){0}, &error);
    FILE *file = popen("gzip -dc cases/tests/released_cases.txt.gz", "r");
    cr_assert(source && file);
    size_t held = 0, complaints = 0;
    for (char line[300]; complaints < MOST_COMPLAINTS && fgets(line, sizeof line, file); held++) {
        char *tag = line;
        const char *name = strsep(&tag, " ");
        size_t index = 0;
        const bool found = case_source_find(source, name, &index);
        if (found && tag_of(source, index) == strtoul(tag, NULL, 16))
            continue;
        complaints++;
        cr_expect_fail("%s %s", name,
                       found ? "has other results than when it was released" : "is gone");
    }
    pclose(file);
    cr_expect(complaints || held >= FIRST_RELEASE_CASES, "the file has lost cases");
    case_source_destroy(source);
}
