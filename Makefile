# make         builds build/texproof, and installs nothing
# make run     installs missing packages, builds, and judges the system's driver; takes ARGS=
# make test    the same for the tests; takes TESTS='--filter=suite/*'
# Each part's own targets are in its rules.mk; docs/developing.md leads to them all.
VERSION := 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g
OBJCOPY ?= objcopy
PKG_CONFIG ?= pkg-config
MAKEFLAGS += --no-print-directory

PARTS := reference cases harness bench scripts
PACKAGES := libpng hwloc jansson sqlite3 libxxhash libpcre2-8
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wvla -Wundef -Wwrite-strings -Wno-format-truncation \
	-Wno-missing-field-initializers -Wno-unknown-warning-option $(if $(WERROR),-Werror)
# Bit-exact results need every multiplication and addition rounded on its own.
LANGUAGE := -std=c11 -D_GNU_SOURCE -ffp-contract=off -fno-math-errno \
	-DTEXPROOF_VERSION='"$(VERSION)"'
INCLUDES := -I. -I$(BUILD)/generated \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES) 2>/dev/null))
LIBS = $(shell $(PKG_CONFIG) --libs $(PACKAGES)) -ldl -lm -lpthread
# On x86, GCC copies and clears structs with string instructions, which start slower than libc does.
TUNING := $(shell option=-mstringop-strategy=libcall; $(CC) $$option -E - </dev/null >/dev/null 2>&1 && echo $$option)
COMPILE = $(CC) $(LANGUAGE) $(INCLUDES) $(CPPFLAGS) $(WARNINGS) $(TUNING) $(CFLAGS) -MMD -MP

# In a tests/ folder, *_test.c and the files beside them form the test program. Its sub-folders
# hold programs and libraries of their own.
# A standalone/ or windows/ folder is for texproof-player alone.
sources = $(sort $(shell find $(1) -name '*.c' \
	$(foreach folder,tests examples standalone windows,-not -path '*/$(folder)/*') 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
SPAN_SOURCES := $(call sources,reference/span)
REFERENCE_SOURCES := $(filter-out $(SPAN_SOURCES),$(call sources,reference))
MAIN_SOURCE := harness/cli/main.c
PROGRAM_SOURCES := $(filter-out $(MAIN_SOURCE),$(call sources,cases harness bench)) \
	harness/adapter/examples/reference_plugin.c
TEST_SOURCES := $(sort $(shell find $(PARTS) -regex '.*/tests/[^/]*\.c' 2>/dev/null))

# The fragment path is one source, built once for each vector width.
WIDTHS := baseline $(if $(findstring x86_64,$(shell $(CC) -dumpmachine 2>/dev/null)),avx2 avx512)
WIDTH_FLAGS_baseline := -DLANES=4
WIDTH_FLAGS_avx2 := -DLANES=8 -mavx2
WIDTH_FLAGS_avx512 := -DLANES=16 -mavx512f -mavx512bw -mavx512dq -mavx512vl
REFERENCE_OBJECTS := $(call objects,$(REFERENCE_SOURCES)) \
	$(foreach width,$(WIDTHS),$(patsubst %.c,$(BUILD)/%.$(width).o,$(SPAN_SOURCES)))
REFERENCE_LIBRARY := $(BUILD)/libtexproof-reference.a
REFERENCE_HEADER := $(BUILD)/include/texproof_reference.h
PROGRAM_LIBRARY := $(BUILD)/libtexproof-program.a
PROGRAM_OBJECTS := $(call objects,$(PROGRAM_SOURCES))
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(PROGRAM_LIBRARY) $(REFERENCE_LIBRARY) $(LIBS)

.PHONY: all library generated run test test-programs run-tests ci-checks clean FORCE
.DELETE_ON_ERROR:
all: $(BUILD)/texproof
library: $(REFERENCE_LIBRARY) $(REFERENCE_HEADER)

$(BUILD)/texproof: $(call objects,$(MAIN_SOURCE)) $(PROGRAM_LIBRARY) $(REFERENCE_LIBRARY)
	@echo "LINK $@"
	@$(LINK)

$(BUILD)/texproof-tests: $(call objects,$(TEST_SOURCES)) $(PROGRAM_LIBRARY) $(REFERENCE_LIBRARY)
	@echo "LINK $@"
	@$(LINK) $(shell $(PKG_CONFIG) --libs criterion)

$(PROGRAM_LIBRARY): $(PROGRAM_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

# Only the ref_ names stay global, so the library cannot clash with the program that links it.
$(REFERENCE_LIBRARY): $(REFERENCE_OBJECTS)
	@$(CC) -r -nostdlib -o $(BUILD)/reference.o $^
	@$(OBJCOPY) --wildcard --keep-global-symbol='ref_*' $(BUILD)/reference.o
	@rm -f $@
	@$(AR) rcs $@ $(BUILD)/reference.o

$(REFERENCE_HEADER): $(addprefix reference/,call_table.h calls.h formats.h arithmetic.h reference.h)
	@mkdir -p $(@D)
	@sed '/#include "reference\//d' $^ >$@

# A new group or command is a new file: these lists name them. They change only when the set does.
update = mkdir -p $(@D) && printf '%s\n' $(1) | cmp -s - $@ || printf '%s\n' $(1) >$@
GENERATED := $(BUILD)/generated/groups.inc $(BUILD)/generated/commands.inc
# The ladder runs first.
GROUPS := basics $(filter-out basics,$(sort $(basename $(notdir $(wildcard cases/groups/*.c)))))
$(BUILD)/generated/groups.inc: FORCE
	@$(call update,$(patsubst %,'GROUP(%)',$(GROUPS)))
$(BUILD)/generated/commands.inc: FORCE
	@$(call update,$(patsubst harness/cli/command_%.c,'COMMAND(%)',$(sort $(wildcard harness/cli/command_*.c))))

# Parts add generated headers to GENERATED, what their tests run to TEST_PROGRAMS, and further
# targets for CI to CI_CHECKS.
TEST_PROGRAMS := $(BUILD)/texproof $(BUILD)/texproof-tests
include $(sort $(shell find $(PARTS) -name rules.mk 2>/dev/null))

generated: $(GENERATED)
test-programs: $(TEST_PROGRAMS)
ci-checks: $(CI_CHECKS)

$(BUILD)/%.o: %.c | $(GENERATED)
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE) -c -o $@ $<

define width_rule
$(BUILD)/%.$(1).o: %.c
	@mkdir -p $$(@D)
	@echo "CC $$< ($(1))"
	@$$(COMPILE) $$(WIDTH_FLAGS_$(1)) -c -o $$@ $$<
endef
$(foreach width,$(WIDTHS),$(eval $(call width_rule,$(width))))

# These build in a second make, which sees the packages that have just been installed.
ALL_CORES = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))
run:
	@scripts/setup run
	@$(MAKE) $(ALL_CORES) all
	$(BUILD)/texproof run --baseline results/baselines $(ARGS)

test:
	@scripts/setup test
	@$(MAKE) $(ALL_CORES) run-tests

# Tests find the programs under $TEXPROOF_BUILD, and link their own with $TEXPROOF_CFLAGS.
RUN_TESTS = TEXPROOF_BUILD=$(abspath $(BUILD)) TEXPROOF_CFLAGS='$(CFLAGS)' CC='$(CC)' \
	$(BUILD)/texproof-tests
run-tests: test-programs
	@$(RUN_TESTS) $(TESTS)

clean:
	rm -rf $(BUILD)

-include $(shell find $(addprefix $(BUILD)/,$(PARTS)) -name '*.d' 2>/dev/null)
