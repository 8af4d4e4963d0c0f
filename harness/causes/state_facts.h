/* The facts that one piece of state, or one call, gives. Each function adds to `facts`. */
#ifndef HARNESS_CAUSES_STATE_FACTS_H
#define HARNESS_CAUSES_STATE_FACTS_H

#include "harness/causes/facts.h"
#include "harness/rewrite/tracker.h"

void add_trait(struct fact_list *facts, enum trait trait, bool holds);

/* Its target, parameters and base image. */
void add_texture_facts(struct fact_list *facts, const struct ref_texture *texture);
/* Its place among the units, its environment and where its coordinates come from. */
void add_unit_facts(struct fact_list *facts, const struct ref_context *state, int unit);
/* The primitive, and the state that belongs to no unit. */
void add_draw_facts(struct fact_list *facts, const struct step *draw);
/* The arguments of an image call or sub-image call, and the pixel state that it meets. */
void add_upload_facts(struct fact_list *facts, const struct step *upload);
/* The arguments of a query, and the pixel state if it reads an image. */
void add_query_facts(struct fact_list *facts, const struct step *query);

/* The settings of one unit and of its texture, for telling which differ from another's. */
struct unit_snapshot {
    bool taken;
    uint32_t digests[REF_MAX_STATES]; /* by row; 0 for the initial value */
};

void take_snapshot(struct unit_snapshot *snapshot, const struct ref_texture *texture);
/* A fact of this kind for each setting that differs. None if `other` has not been taken. */
void add_differences(struct fact_list *facts, enum fact_kind kind, const struct unit_snapshot *own,
                     const struct unit_snapshot *other);

#endif
