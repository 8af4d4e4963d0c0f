/* What the specification allows at a case's checks and queries, in the form that a stand-alone C
 * program tests. The ranges are those of `config`: its precision and its storage sizes. */
#ifndef HARNESS_REDUCE_EXPECTATIONS_H
#define HARNESS_REDUCE_EXPECTATIONS_H

#include "cases/text/c_printer.h"
#include "harness/reduce/answer_range.h"
#include "harness/verdict/frame.h"

/* It owns its items and their ranges. */
struct expectations {
    struct expectation *items;
    size_t count, capacity;
};

/* One expectation that the recording breaks at this call, the plainest that there is. None if the
 * call is legal, or is wrong in a way that no single pixel or value shows. */
struct expectations expect_failure(const struct ref_config *config, const struct call_list *list,
                                   const struct recording *recording, size_t call_index);

/* A few for every check and query. Where the specification leaves a choice, they follow `legal`,
 * the recording of a driver that passes, or the reference if that is NULL. */
struct expectations expect_samples(const struct ref_config *config, const struct call_list *list,
                                   const struct recording *legal);

/* At a check: the illegal pixel of the box that is far from legal and has few legal ranges. A value
 * that is too low counts `shortfall_weight` times. False if there is none. */
bool find_plainest_pixel(const struct replay *replay, struct pixel_box box, double shortfall_weight,
                         int pixel[2]);

void expectations_clear(struct expectations *expectations);

#endif
