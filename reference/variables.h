/* State variables in a context, by their rows of the state table. */
#ifndef REFERENCE_VARIABLES_H
#define REFERENCE_VARIABLES_H

#include "reference/context.h"
#include "reference/inspect.h"

/* Enable, EnableClientState and their opposites. */
static inline bool is_switch(enum ref_op op)
{
    const enum ref_family family = ref_call_family(op);
    return family == REF_FAMILY_enable || family == REF_FAMILY_enable_client_state;
}

extern const struct ref_state state_rows[]; /* as ref_states() gives them */

static inline size_t row_index(const struct ref_state *row)
{
    return (size_t)(row - state_rows);
}

/* How many of the row the context holds itself: 1, one a unit, or none. */
int instance_count(const struct ref_state *row);
/* The unit that the row's selector selects now, or 0. */
int selected_unit(const struct ref_context *context, const struct ref_state *row);

/* A context in which the variables have their initial values, but for the bindings of textures, the
 * raster position and the array pointers. All else is zero. */
struct ref_context *allocate_context(const struct ref_config *config);
void init_parameters(struct texture *texture);

/* The handler of every call that needs nothing but its rows. */
void set_variables(struct ref_context *context, const struct ref_call *call);

/* Notes what the call asks for, for ref_is_touched(). */
void note_touches(struct ref_context *context, const struct ref_call *call);

/* For ref_state.prepare. */
void prepare_unit(struct ref_context *context, double *values);
void prepare_viewport(struct ref_context *context, double *values);
void prepare_eye_plane(struct ref_context *context, double *values);
void prepare_eye_vector(struct ref_context *context, double *values);
void prepare_spot_cutoff(struct ref_context *context, double *values);
void prepare_point_size(struct ref_context *context, double *values);
void prepare_sprite_origin(struct ref_context *context, double *values);
void prepare_swizzle(struct ref_context *context, double *values);
void prepare_coord_replace(struct ref_context *context, double *values);

#endif
