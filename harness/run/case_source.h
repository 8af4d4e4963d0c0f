/* The cases that a command works on, in the order in which they are to run: generated ones in the
 * suite's order, then files. A source owns its suite, its names and the lists that it has read. */
#ifndef HARNESS_RUN_CASE_SOURCE_H
#define HARNESS_RUN_CASE_SOURCE_H

#include "cases/suite.h"
#include "harness/input/allowance.h"

struct case_source;

struct case_selection {
    const char *const *operands; /* shell globs, and .case files */
    size_t operand_count;
    const char *const *caselists; /* files of names; patterns then narrow them */
    size_t caselist_count;
    struct allowance allowance; /* for the first pass over each file */
    bool quick;                 /* of the generated cases, only those of the quick tier */
};

/* With neither operands nor a list, every generated case. NULL if a pattern or name matches
 * nothing, or a file cannot be read, would make a driver overrun its data or goes beyond the
 * allowance. */
struct case_source *case_source_select(const struct case_selection *selection, struct error *error);
/* Every case of a suite of the caller's own making, which the source takes over. */
struct case_source *case_source_adopt(struct suite *suite);
void case_source_destroy(struct case_source *source);

bool case_source_is_quick(const struct case_source *source);
size_t case_source_count(const struct case_source *source);
const char *case_source_name(const struct case_source *source, size_t index);
bool case_source_find(const struct case_source *source, const char *name, size_t *index);
/* The caller destroys the list. */
struct call_list *case_source_build(const struct case_source *source, size_t index);
/* What selects the case on a command line: its name or its file. */
const char *case_source_operand(const struct case_source *source, size_t index);
/* Why the result of a case from a file is undefined, or NULL. */
const char *case_source_undefined(const struct case_source *source, size_t index);
uint64_t digest_calls(const struct call_list *list, uint64_t seed);
/* Of the names in their order, and of the calls of files. */
uint64_t case_source_digest(const struct case_source *source);

/* A CASE operand: one name, a pattern with one match, or a file. The caller destroys the list. */
struct call_list *case_load(const char *operand, struct allowance allowance, struct error *error);

#endif
