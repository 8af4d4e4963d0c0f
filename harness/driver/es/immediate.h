/* Begin and End for OpenGL ES: it gathers the vertices and draws them as arrays. The case's own
 * array state and the current values come out as they would on desktop GL. */
#ifndef HARNESS_DRIVER_ES_IMMEDIATE_H
#define HARNESS_DRIVER_ES_IMMEDIATE_H

#include "harness/driver/es/translator.h"

struct immediate;

struct immediate *immediate_create(es_sink *sink, void *user);
void immediate_destroy(struct immediate *immediate);

/* Must see every call. True if it has dealt with this one. */
bool immediate_take(struct immediate *immediate, const struct ref_call *call);

#endif
