/* The example plugin under another name, for test drivers that pass most calls on to it. A driver
 * FOLDER/NAME.c is built as $(BUILD)/FOLDER/NAME.so by harness/driver/rules.mk. */
#ifndef HARNESS_DRIVER_TESTS_PLUGINS_BASE_PLUGIN_H
#define HARNESS_DRIVER_TESTS_PLUGINS_BASE_PLUGIN_H

#include "harness/adapter/texproof_plugin.h"

const struct texproof_plugin *base_plugin(void);

#endif
