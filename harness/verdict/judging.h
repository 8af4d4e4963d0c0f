/* One pass of the reference over a recording, under one profile and one choice at each fork. */
#ifndef HARNESS_VERDICT_JUDGING_H
#define HARNESS_VERDICT_JUDGING_H

#include "harness/verdict/verdict.h"

/* It borrows all that it points to. */
struct request {
    const struct call_list *list;
    const struct recording *recording;
    enum judge_effort effort;
    bool grades_every_pixel;
    /* Unless NULL, no other draw is judged, and the particulars are those of the last. */
    const struct frame_findings *suspects;
};

/* Gives the forks that could change the verdict. The caller clears that. */
unsigned judge_once(const struct ref_config *config, const struct request *request,
                    struct verdict *verdict);

#endif
