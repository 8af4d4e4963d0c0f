/* Most cases use some calls only to get at their topic. Where a driver lacks those, they give way
 * to calls that it has and that mean the same. A case about such a call keeps it, and is skipped.
 */
#ifndef HARNESS_REPLAY_SCAFFOLDING_H
#define HARNESS_REPLAY_SCAFFOLDING_H

#include "harness/driver/driver.h"

/* The list with each call in its old place, for the caller to destroy. NULL if none has changed. */
struct call_list *replace_scaffolding(const struct driver *driver, const struct call_list *list);

/* For the recording of such a list: lets what the driver has said about the uploads that it got
 * hold for those that they stand for. */
void credit_replaced_uploads(struct storage_table *storage);

#endif
