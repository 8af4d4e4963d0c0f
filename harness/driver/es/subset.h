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
/* PixelStorei for one of the modes of EXT_unpack_subimage. Once one has been given another value,
 * a 0 is no longer moot. */
bool es_sets_subimage_mode(const struct ref_call *call);

/* What stands for this internal format in ES's TexImage. */
GLenum es_format_of(const struct ref_internal_format *internal);

#endif
