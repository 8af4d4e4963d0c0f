/* The adapters that texproof-player knows only by name. */
#include "harness/adapter/adapter.h"

const struct adapter glx_adapter = {.name = "glx"};
const struct adapter reference_adapter = {.name = "reference"};
#ifdef _WIN32
const struct adapter egl_adapter = {.name = "egl"};
const struct adapter gles1_adapter = {.name = "gles1"};
const struct adapter osmesa_adapter = {.name = "osmesa"};
#endif
