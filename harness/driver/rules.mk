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

$(EXAMPLE_PLUGIN): $(BUILD)/harness/adapter/examples/reference_plugin.pic.o $(REFERENCE_LIBRARY)
	@mkdir -p $(@D)
	@$(LINK_PLUGIN)

.PHONY: example-plugin
example-plugin: $(EXAMPLE_PLUGIN)
TEST_PROGRAMS += $(EXAMPLE_PLUGIN)
TEST_PROGRAMS += $(BUILD)/harness/driver/tests/plugins/odd_driver.so
TEST_PROGRAMS += $(BUILD)/harness/driver/tests/plugins/coarse_driver.so
TEST_PROGRAMS += $(BUILD)/harness/driver/tests/plugins/young_driver.so
TEST_PROGRAMS += $(BUILD)/harness/driver/tests/plugins/naming_driver.so

# Stand-ins for the system's libraries. They link them even if they call nothing by name.
STAND_INS := $(patsubst %,$(BUILD)/harness/driver/tests/plugins/%.so,lacking_egl nvidia_egl resetting_gpu)
$(STAND_INS): %.so: %.pic.o
	@$(LINK_PLUGIN) -Wl,--no-as-needed -l:libEGL.so.1 $(STAND_IN_LIBRARIES)
$(filter %/resetting_gpu.so,$(STAND_INS)): STAND_IN_LIBRARIES := -l:libGL.so.1
TEST_PROGRAMS += $(STAND_INS)

.PHONY: check-adapters
check-adapters: $(BUILD)/texproof $(EXAMPLE_PLUGIN) $(STAND_INS)
	harness/driver/tests/sample-adapters $(BUILD)
CI_CHECKS += check-adapters

# A later Mesa than Debian's, from conda-forge. NEW_MESA_FOLDER may name one that is installed.
NEW_MESA := 26.2.3
NEW_MESA_FOLDER ?= $(BUILD)/mesa-$(NEW_MESA)
ON_NEW_MESA = harness/driver/tests/with-mesa $(NEW_MESA) $(NEW_MESA_FOLDER)
.PHONY: check-new-mesa test-new-mesa
check-new-mesa: test-programs
	$(ON_NEW_MESA) harness/driver/tests/sample-new-mesa $(BUILD) $(NEW_MESA)
	@$(MAKE) test-new-mesa TESTS="'--filter=@(egl|session|needs|restore|order|show|mesa_quirks)/*'"

test-new-mesa: test-programs
	@$(ON_NEW_MESA) env -u TEXPROOF_NO_SKIPS $(RUN_TESTS) $(TESTS)

.PHONY: check-shuffled
check-shuffled: $(BUILD)/texproof
	@for seed in 1 2 3; do LIBGL_ALWAYS_SOFTWARE=1 GALLIUM_DRIVER=llvmpipe \
		harness/replay/tests/check-shuffled $< results/baselines/llvmpipe.csv $$seed || exit; done

# Debian's s390x Mesa under qemu. BIG_ENDIAN_FOLDER may name one that is unpacked.
BIG_ENDIAN_FOLDER ?= $(BUILD)/s390x/mesa
.PHONY: check-big-endian
check-big-endian: $(BUILD)/texproof
	@$(MAKE) --no-print-directory player CC=s390x-linux-gnu-gcc BUILD=$(BUILD)/s390x CFLAGS=-O2 LDFLAGS=
	harness/driver/tests/sample-big-endian $(BUILD) $(BUILD)/s390x/texproof-player $(BIG_ENDIAN_FOLDER)
CI_CHECKS += check-big-endian
