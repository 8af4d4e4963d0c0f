# Plugins link the reference into a shared library.
$(REFERENCE_OBJECTS): LANGUAGE += -fPIC -fno-semantic-interposition

# A plugin NAME.c in any folder becomes $(BUILD)/FOLDER/NAME.so. Test drivers get the example
# plugin to build on, as base_plugin().
LINK_PLUGIN = $(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,--exclude-libs,ALL -o $@ $^ -ldl -lm
BASE_PLUGIN := $(BUILD)/harness/driver/tests/plugins/base_plugin.pic.o $(REFERENCE_LIBRARY)
EXAMPLE_PLUGIN := $(BUILD)/examples/reference_plugin.so

.PRECIOUS: $(BUILD)/%.pic.o
$(BUILD)/%.pic.o: %.c
	@mkdir -p $(@D)
	@echo "CC $< (plugin)"
	@$(COMPILE) -fPIC -c -o $@ $<

$(BUILD)/%.so: $(BUILD)/%.pic.o $(BASE_PLUGIN)
	@$(LINK_PLUGIN)

$(EXAMPLE_PLUGIN): $(BUILD)/harness/driver/examples/reference_plugin.pic.o $(REFERENCE_LIBRARY)
	@mkdir -p $(@D)
	@$(LINK_PLUGIN)

.PHONY: example-plugin
example-plugin: $(EXAMPLE_PLUGIN)
TEST_PROGRAMS += $(EXAMPLE_PLUGIN)
TEST_PROGRAMS += $(BUILD)/harness/driver/tests/plugins/odd_driver.so
TEST_PROGRAMS += $(BUILD)/harness/driver/tests/plugins/coarse_driver.so

LACKING_EGL := $(BUILD)/harness/driver/tests/plugins/lacking_egl.so
$(LACKING_EGL): $(LACKING_EGL:.so=.pic.o)
	@$(LINK_PLUGIN) -l:libEGL.so.1
TEST_PROGRAMS += $(LACKING_EGL)

.PHONY: check-adapters
check-adapters: $(BUILD)/texproof $(EXAMPLE_PLUGIN)
	harness/driver/tests/sample-adapters $(BUILD)
CI_CHECKS += check-adapters
