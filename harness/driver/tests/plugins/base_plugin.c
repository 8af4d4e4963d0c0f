#include "harness/driver/tests/plugins/base_plugin.h"

/* From here on the name means the function: the structure's tag is already declared. */
#define texproof_plugin(parameters) base_plugin(parameters)
#include "harness/adapter/examples/reference_plugin.c" // NOLINT(bugprone-suspicious-include)
