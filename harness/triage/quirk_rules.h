/* The table of quirks. A new quirk is a rule and a row in quirk_rules.c. */
#ifndef HARNESS_TRIAGE_QUIRK_RULES_H
#define HARNESS_TRIAGE_QUIRK_RULES_H

#include "harness/triage/rewrite.h"

struct quirk {
    const char *name;
    const char *description;
    rewrite_rule *rule; /* keeps every QUERY and CHECK call, and adds none */
    bool acts_on_draws; /* so it must see the draws inside display lists with their state */
};

/* Static. Quirks are applied in this order. */
const struct quirk *quirk_table(size_t *count);

#endif
