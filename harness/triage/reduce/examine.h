/* One trial, in the process that has the driver open. */
#ifndef HARNESS_TRIAGE_REDUCE_EXAMINE_H
#define HARNESS_TRIAGE_REDUCE_EXAMINE_H

#include "harness/replay/session.h"
#include "harness/triage/reduce/trial.h"

/* Fills in `trial` as it goes, so that shared memory holds what is known if the driver crashes.
 * `rounds` and `program` are as for trial_run(). After TRIAL_CRASHED the session is of no more use.
 */
void examine_list(struct session *session, const struct trial_options *options,
                  const struct call_list *list, int rounds, struct trial *trial, char **program);

#endif
