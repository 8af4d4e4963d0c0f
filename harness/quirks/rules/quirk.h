/* What a quirk is made of. A new quirk is a rule and a row in the file of its subject. */
#ifndef HARNESS_QUIRKS_RULES_QUIRK_H
#define HARNESS_QUIRKS_RULES_QUIRK_H

#include "harness/rewrite/rewrite.h"

struct quirk {
    const char *name;
    const char *description;
    rewrite_rule *rule;   /* keeps every QUERY and CHECK call, and adds none */
    bool sees_into_lists; /* it must meet the calls of a display list where they are run */
    size_t memory_size;   /* the rewrite's `user` points to this many bytes, which start at zero */
    /* In place of these three: it is given each enabled texture of each draw, in lists too. */
    void (*for_each_texture)(struct rewrite *, const struct step *, const struct ref_texture *);
};

/* Each ends with a row that has no name. Where two quirks explain a failure the earlier is named,
 * so the narrower of two comes first. */
extern const struct quirk list_quirks[], attribute_quirks[], upload_quirks[], query_quirks[],
    coordinate_quirks[], raster_quirks[], sampling_quirks[], point_quirks[], array_quirks[];

/* The attribute groups in which the call changes something. */
GLbitfield changed_groups(const struct step *step);

#endif
