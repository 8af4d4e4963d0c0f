/* A case as situations: the facts that hold together for one unit in one draw, or for one query.
 * A case that draws with CLAMP and later with LINEAR has then not tested CLAMP with LINEAR. */
#ifndef HARNESS_CAUSES_SITUATIONS_H
#define HARNESS_CAUSES_SITUATIONS_H

#include "cases/call_list.h"
#include "harness/causes/facts.h"

/* A fact may stand twice in the list, which is good for the length of the visit. */
typedef void situation_visitor(void *user, const struct fact_list *facts);

/* With SIZE_MAX, visits every situation. Otherwise only those that can have made the call with
 * that index fail or crash: for an image, the draws since the check before it. At least one. */
void visit_situations(const struct call_list *list, size_t failing_index, situation_visitor *visit,
                      void *user);

/* What a call is about: the parameter that it sets, the capability, array or map. Else 0. */
GLenum call_subject(const struct ref_call *call);

#endif
