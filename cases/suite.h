/* The generated cases. A generator only names them; a case's calls are built when it is wanted.
 * The suite owns its names. Cases that share pipeline state stand next to each other. */
#ifndef CASES_SUITE_H
#define CASES_SUITE_H

#include "cases/call_list.h"

struct suite;

typedef void case_builder(struct call_list *list, const void *parameters);

/* Every group: each cases/groups/NAME.c defines generate_NAME(). */
struct suite *suite_generate(void);
/* No cases, for a caller that adds its own. */
struct suite *suite_create(void);
void suite_destroy(struct suite *suite);

/* Copies `size` bytes of parameters. The formatted name is turned to lower case, so enum names can
 * go in as they are. */
void suite_add(struct suite *suite, case_builder *build, const void *parameters, size_t size,
               const char *name_format, ...) PRINTF_LIKE(5);
#define ADD_CASE(suite, build, parameters, ...)                                                    \
    suite_add(suite, build, &(parameters), sizeof(parameters), __VA_ARGS__)

size_t suite_count(const struct suite *suite);
const char *suite_name(const struct suite *suite, size_t index);
bool suite_find(struct suite *suite, const char *name, size_t *index);
/* The caller destroys the list. */
struct call_list *suite_build(const struct suite *suite, size_t index);

#define GROUP(name) void generate_##name(struct suite *suite);
#include "groups.inc"
#undef GROUP

#endif
