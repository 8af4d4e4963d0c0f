/* Small cases for the triage tests. */
#ifndef HARNESS_TESTS_SAMPLES_H
#define HARNESS_TESTS_SAMPLES_H

#include "cases/kit/upload.h"

/* Draws the texture on unit 0, reaching past its edges, and checks. The caller destroys the list.
 */
struct call_list *sample_case(const struct texture *texture);
void draw_past_edges(struct call_list *list);

size_t count_calls(const struct call_list *list, enum ref_op op);

#endif
