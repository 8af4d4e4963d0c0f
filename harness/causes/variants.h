/* A case with one fact changed, for asking a driver whether that fact matters. */
#ifndef HARNESS_CAUSES_VARIANTS_H
#define HARNESS_CAUSES_VARIANTS_H

#include "cases/call_list.h"
#include "harness/causes/facts.h"

enum { MAX_VARIANTS = 2 };

/* Makes legal lists that have all the facts together but for `facts[changed]`, and gives their
 * number, which may be 0. The caller destroys them. */
size_t vary_fact(const struct call_list *list, const fact *facts, size_t count, size_t changed,
                 struct call_list *variants[MAX_VARIANTS]);

#endif
