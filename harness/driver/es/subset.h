/* The cases that OpenGL ES 1.1 can express without a change of meaning. Section and table numbers
 * in this folder are those of its full specification, version 1.1.12, unless they say GL. */
#ifndef HARNESS_DRIVER_ES_SUBSET_H
#define HARNESS_DRIVER_ES_SUBSET_H

#include "cases/call_list.h"
#include "reference/reference.h"

/* False, with the reason, if it cannot. Optional features and limits are checked elsewhere. */
bool es_can_express(const struct ref_limits *limits, const struct call_list *list,
                    struct error *reason);

/* A call that ES lacks, but that asks for what ES does anyway, or has no effect there. */
bool es_call_is_moot(const struct ref_call *call);

#endif
