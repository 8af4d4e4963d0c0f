/* Puts a driver back into the state that cases start in, by giving each row of the state table that
 * a case has touched its initial value. That costs microseconds where a new context costs up to
 * 160 ms, and unlike PushAttrib it does not lean on a part of the driver that is itself under test.
 */
#ifndef HARNESS_REPLAY_RESTORE_H
#define HARNESS_REPLAY_RESTORE_H

#include "harness/driver/driver.h"
#include "harness/replay/usage.h"

/* False, with nothing written, if only a new context will do. If it is the driver that is not as
 * the model says, the next check-up finds the context spoilt. It may leave GL errors behind. */
bool restore_state(struct driver *driver, const struct call_list *list, const struct usage *usage);

#endif
