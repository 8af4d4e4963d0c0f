/* Finds how a driver stores a kind of upload, by trying a tiny one. */
#ifndef HARNESS_REPLAY_STORAGE_H
#define HARNESS_REPLAY_STORAGE_H

#include "harness/driver/driver.h"

/* Whether the driver's answer could say anything about it. */
bool storage_can_be_asked(const struct driver *driver, struct upload_kind kind);

/* Writes the trial, which expects the initial state and leaves it. The entry must stay in place
 * until the answer has filled it in. */
void ask_storage(struct driver *driver, struct storage_entry *entry);

#endif
