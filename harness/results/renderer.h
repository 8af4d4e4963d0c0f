/* What stays of GL_RENDERER when the system around a driver is upgraded. */
#ifndef HARNESS_RESULTS_RENDERER_H
#define HARNESS_RESULTS_RENDERER_H

#include "harness/results/run.h"

/* The string without its volatile parts: the shader compiler, and the versions of the kernel, DRM,
 * Vulkan and the driver beneath. "llvmpipe (LLVM 15.0.6, 256 bits)" gives "llvmpipe (256 bits)".
 * The device stays, with its own numbers. NULL gives "". The caller frees the result. */
char *renderer_stable_name(const char *renderer);

/* Whether the two have one stable name. */
bool renderers_are_alike(const char *a, const char *b);

/* "it was A, and is B" if the two differ in their stable names or their releases, and else NULL. A
 * new build of one release is the same driver. The caller frees it. */
char *describe_driver_change(const struct run_driver *before, const struct run_driver *after);

/* False unless the regular expression matches somewhere in the renderer. */
bool renderer_check(const char *renderer, const char *expression, struct error *error);

#endif
