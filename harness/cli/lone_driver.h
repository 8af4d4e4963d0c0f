/* For the commands that give a driver a few lists, one by one, and stop at its first fault. What
 * the driver prints goes to standard error. */
#ifndef HARNESS_CLI_LONE_DRIVER_H
#define HARNESS_CLI_LONE_DRIVER_H

#include "harness/cli/options.h"
#include "harness/replay/session.h"

/* It must not move while it is open. */
struct lone_driver {
    struct supervision supervision;
    struct session *session;
};

/* By --driver, --timeout and --memory-limit. */
bool lone_driver_open(struct lone_driver *driver, const struct arguments *arguments,
                      struct error *error);
/* Fills an empty recording, or else sets the error. */
enum mishap_kind lone_driver_replay(struct lone_driver *driver, const struct call_list *list,
                                    struct recording *recording, struct error *error);
/* Gives whether all has gone well, closing too. An earlier error stays. */
bool lone_driver_close(struct lone_driver *driver, bool went_well, struct error *error);

#endif
