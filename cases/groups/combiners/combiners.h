/* What the topics of the combiners group share. */
#ifndef CASES_GROUPS_COMBINERS_COMBINERS_H
#define CASES_GROUPS_COMBINERS_COMBINERS_H

#include "cases/kit/combiner.h"
#include "cases/kit/draw.h"
#include "cases/suite.h"

/* The mode, and four sources and operands for each half. */
enum { MOST_VENDOR_SETTINGS = 17 };

struct combiner_case {
    struct unit {
        GLenum format; /* 0: the unit is off */
        GLenum target;
        struct combiner combiner; /* without a function, the unit modulates */
    } units[DRAW_MAX_UNITS];
    const char *spelling;
    /* What struct combiner cannot hold, for the last unit that combines. It ends at a pname of 0.
     */
    struct combiner_setting vendor_settings[MOST_VENDOR_SETTINGS + 1];
};

/* A case_builder whose parameters are a struct combiner_case. */
void build_combiners(struct call_list *list, const void *parameters);

void add_vendor_combiners(struct suite *suite);

#endif
