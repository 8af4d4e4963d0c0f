/* Turns a case into a script: a context that suits it, the state that cases start in, its calls,
 * and the calls that put the state back. None of it waits for an answer. */
#ifndef HARNESS_REPLAY_LOWERING_H
#define HARNESS_REPLAY_LOWERING_H

#include "harness/driver/driver.h"
#include "harness/replay/usage.h"

/* It borrows the driver, the list and the recording, none of which may move. */
struct lowering {
    struct driver *driver;
    const struct call_list *list;
    struct recording *recording;
    struct usage usage;
    size_t observed; /* calls so far */
};

/* Begins the driver's script. The empty recording gets room for all the answers. False, with the
 * reason, if the case needs a new context before or after it, and the player can make none. */
bool lowering_begin(struct lowering *lowering, struct driver *driver, const struct call_list *list,
                    struct recording *recording, struct error *reason);
/* Calls that are not observed may be lowered more than once. */
void lowering_add(struct lowering *lowering, size_t first, size_t end);
void lowering_end(struct lowering *lowering);

/* Fills in the recording's storage from `known`, and begins a script that asks for the rest. False
 * if there is no need for one. */
bool lower_storage_trials(struct driver *driver, const struct storage_table *known,
                          struct recording *recording);

#endif
