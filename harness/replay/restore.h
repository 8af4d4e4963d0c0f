/* Puts a driver back into the state that cases start in, by undoing what one case did. That costs
 * microseconds where a new context costs up to 160 ms, and unlike PushAttrib it does not lean on a
 * part of the driver that is itself under test. */
#ifndef HARNESS_REPLAY_RESTORE_H
#define HARNESS_REPLAY_RESTORE_H

#include "harness/driver/driver.h"
#include "harness/replay/recording.h"
#include "harness/replay/usage.h"

/* False if only a new context will do. It may leave GL errors behind. */
bool restore_state(struct driver *driver, const struct call_list *list, const struct usage *usage,
                   const struct bindings *bindings);

/* Whether there is a rule for undoing this call. */
bool restore_can_undo(enum ref_op op);

#endif
