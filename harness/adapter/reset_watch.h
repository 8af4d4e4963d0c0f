/* A context that asked to be told of GPU resets is only told when it asks again, through
 * GetGraphicsResetStatus. Until then its calls may do nothing, which would pass for wrong images.
 * So the player gets a glGetError that asks too, and gives CONTEXT_LOST from a reset on. */
#ifndef HARNESS_ADAPTER_RESET_WATCH_H
#define HARNESS_ADAPTER_RESET_WATCH_H

#include "harness/adapter/library.h"

/* For a new context, once it is current. `lookup` gives the driver's own functions. Nothing is
 * watched unless the context `is_notified` and has an extension for robustness. */
void reset_watch_start(bool is_notified, any_function (*lookup)(void *self, const char *name),
                       void *self);

/* What to hand out for the driver's `function` of this name. */
any_function reset_watch_wrap(const char *name, any_function function);

#endif
