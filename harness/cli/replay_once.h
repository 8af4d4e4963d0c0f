/* For the commands that give a single case to a driver, in their own process. */
#ifndef HARNESS_CLI_REPLAY_ONCE_H
#define HARNESS_CLI_REPLAY_ONCE_H

#include "harness/replay/session.h"

/* The caller closes the session, and clears the recording also after a failure. NULL if the driver
 * cannot start, lacks what the case needs, or loses its context. */
struct session *replay_once(const char *driver, const struct call_list *list,
                            struct recording *recording, struct error *error);

#endif
