/* Short ways to read the reference's state by name. A name must be a row of the state table. */
#ifndef HARNESS_REWRITE_STATE_H
#define HARNESS_REWRITE_STATE_H

#include "reference/inspect.h"

/* The first row of that name in that scope, or NULL. */
const struct ref_state *state_row(GLenum name, enum ref_scope scope);
/* The first value of the first row of that name, in the initial state. 0 if there is no row. */
double initial_number(GLenum name);

/* These give the first value: of the context, of a unit, and of a bound texture. */
double state_number(const struct ref_context *state, GLenum name);
GLenum state_enum(const struct ref_context *state, GLenum name);
bool state_enabled(const struct ref_context *state, GLenum capability);
double unit_number(const struct ref_context *state, int unit, GLenum name);
GLenum unit_enum(const struct ref_context *state, int unit, GLenum name);
double texture_number(const struct ref_texture *texture, GLenum name);
GLenum texture_enum(const struct ref_texture *texture, GLenum name);

/* Whether ref_array() takes the row. */
bool is_array_pointer(const struct ref_state *row);

/* Whether it is other than the identity. */
bool has_texture_matrix(const struct ref_context *state, int unit);

/* Where there is no such texture or image, these give one that is all zero. */
/* Of the enabled target that takes precedence, complete or not. */
struct ref_texture enabled_texture(const struct ref_context *state, int unit);
/* Of the active unit, by the call's target. A proxy is no texture. */
struct ref_texture addressed_texture(const struct ref_context *state, const struct ref_call *call);
struct ref_image addressed_image(const struct ref_context *state, const struct ref_call *call);
/* Of the first face. */
struct ref_image texture_image(const struct ref_texture *texture, int level);
struct ref_image texture_base_image(const struct ref_texture *texture);

/* Whether it takes one texel from a level, not a weighted mean. */
bool filter_is_nearest(GLenum filter);

#endif
