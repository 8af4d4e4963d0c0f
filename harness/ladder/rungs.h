/* What it means when a case of the `basics` group fails, given that those before it pass. */
#ifndef HARNESS_LADDER_RUNGS_H
#define HARNESS_LADDER_RUNGS_H

#include "harness/causes/facts.h"
#include "harness/verdict/symptom.h"

/* The cases that cannot pass while a rung fails. */
enum dependants {
    ANY_CASE,
    DRAWING_CASES,
    TEXTURED_CASES,
    CASES_WRONG_IN_ALPHA,
};

struct rung {
    const char *name;    /* of its case */
    const char *problem; /* whatever the symptom */
    struct reading {
        enum symptom symptom;
        const char *problem; /* what that symptom means on this rung */
    } readings[2];
    const char *advice;

    enum dependants dependants;
    struct { /* and of those only the ones with this fact, if it is given */
        bool given;
        enum fact_kind kind;
        unsigned subject;
        GLuint value;
    } with;
};

/* From the lowest up. */
const struct rung *ladder_rungs(size_t *count);

#endif
