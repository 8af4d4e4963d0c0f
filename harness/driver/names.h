/* Plays a case's numbers (cases/naming.h) as the names that the driver gave. The names stay in the
 * player's memory, and answers that hold one reach the recording as numbers. Framebuffer 0 stands
 * for the object that the harness draws into, if it has made one. */
#ifndef HARNESS_DRIVER_NAMES_H
#define HARNESS_DRIVER_NAMES_H

#include "harness/recording/recording.h"
#include "harness/stream/script.h"

struct driver;

/* False, with the reason, if the case's numbers cannot be mapped. Where a case has none to map, the
 * functions that follow change nothing. */
bool names_begin_case(struct driver *driver, const struct call_list *list, struct error *reason);

/* Comes before each call, and generates a name if the call takes one into use. True if it has
 * written the call itself too. */
bool names_before_call(struct driver *driver, const struct ref_call *call);
void names_after_call(struct driver *driver, const struct ref_call *call);

/* Replaces the operand that holds a call's numbers. A vector must be the call's own copy. */
void names_map_operands(struct driver *driver, const struct ref_call *call,
                        struct operand *operands);

/* Writes a WriteMapping or a ReadMapping, whose data has this operand. */
void names_use_mapping(struct driver *driver, const struct ref_call *call, struct operand data);

/* After the answer to a query has been asked for, whose output is at this address. True if the
 * output, and what has been reserved since, must stay in place. */
bool names_observe(struct driver *driver, const struct ref_call *call, player_address output,
                   struct observation *observation);

/* The number that the case has bound to a framebuffer target. */
GLuint names_bound_framebuffer(const struct driver *driver, GLenum target);

/* Deletes all that the case has left under generated names. */
void names_delete_all(struct driver *driver);

#endif
