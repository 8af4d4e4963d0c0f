/* The part of putting state back that concerns objects: textures, buffers and lists. */
#ifndef HARNESS_REPLAY_OBJECTS_H
#define HARNESS_REPLAY_OBJECTS_H

#include "harness/driver/driver.h"
#include "harness/replay/recording.h"

/* Deletes every object that the case may have made. */
void delete_objects(struct driver *driver, const struct call_list *list,
                    const struct bindings *bindings);

/* Whether the case left an image in a default texture, which no call can take out again. The
 * default textures must be bound. */
bool default_textures_changed(struct driver *driver, const struct call_list *list);

#endif
