/* A case as OpenGL ES gets it from the `gles1` adapter: what a stand-alone ES program must call. */
#ifndef HARNESS_REDUCE_ES_CALLS_H
#define HARNESS_REDUCE_ES_CALLS_H

#include "cases/call_list.h"

/* The list must be one that ES can express. The caller destroys the result. */
struct call_list *es_calls_of(const struct call_list *list);

#endif
