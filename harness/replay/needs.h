/* Whether a driver has what a case needs, decided from the call and enum tables alone. */
#ifndef HARNESS_REPLAY_NEEDS_H
#define HARNESS_REPLAY_NEEDS_H

#include "cases/call_list.h"
#include "harness/driver/driver.h"

/* False, with a line of reasons.h, if the case must be skipped. A call that is there to provoke an
 * error may use a name that the driver lacks, if that lack calls for the same error. */
bool driver_supports(const struct driver *driver, const struct call_list *list,
                     struct error *reason);

#endif
