/* The same call in another spelling, for a driver that does not have the one given. */
#ifndef HARNESS_DRIVER_SPELLING_H
#define HARNESS_DRIVER_SPELLING_H

#include "harness/driver/functions.h"
#include "reference/inspect.h"

/* These make the call in `room`, and give it. */

/* As `op`, whose arguments stand in the same places, and are floats or integers where they differ.
 */
const struct ref_call *call_spelled(const struct ref_call *call, enum ref_op op,
                                    struct ref_setting *room);

/* With the same meaning, as one of the functions that are present: a parameter, a vertex
 * attribute or a raster position in another type or size, a transformation as its matrix. NULL if
 * there is none. */
const struct ref_call *respell(const bool present[FUNCTION_COUNT], const struct ref_call *call,
                               struct ref_setting *room);

/* As the driver takes it, which is mostly as it is. NULL if it must be left out. That is for the
 * harness's own calls: a case that would lose one is skipped. */
const struct ref_call *call_for_driver(struct driver *driver, const struct ref_call *call,
                                       struct ref_setting *room);

/* Of a vertex attribute whose values start at argument `first`: all four components, and how many
 * of them the call has. */
int read_components(const struct ref_call *call, int first, GLfloat value[4]);

#endif
