# `make` builds build/texproof and installs nothing. Each part's own targets are in its rules.mk.
VERSION := 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g
OBJCOPY ?= objcopy
PKG_CONFIG ?= pkg-config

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
COMPILE = $(CC) $(LANGUAGE) $(INCLUDES) $(CPPFLAGS) $(WARNINGS) $(CFLAGS) -MMD -MP

# In a tests/ folder, *_test.c and the files beside them form the test program. Its sub-folders
# hold programs and libraries of their own.
sources = $(sort $(shell find $(1) -name '*.c' -not -path '*/tests/*' -not -path '*/examples/*' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
SPAN_SOURCES := $(call sources,reference/span)
REFERENCE_SOURCES := $(filter-out $(SPAN_SOURCES),$(call sources,reference))
MAIN_SOURCE := harness/cli/main.c
PROGRAM_SOURCES := $(filter-out $(MAIN_SOURCE),$(call sources,cases harness bench))
TEST_SOURCES := $(sort $(shell find reference cases harness bench -regex '.*/tests/[^/]*\.c' 2>/dev/null))

# The fragment path is one source, built once for each vector width.
WIDTHS := baseline $(if $(findstring x86_64,$(shell $(CC) -dumpmachine)),avx2 avx512)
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

.PHONY: all library test run-tests clean FORCE
.DELETE_ON_ERROR:
all: $(BUILD)/texproof
library: $(REFERENCE_LIBRARY) $(REFERENCE_HEADER)

$(BUILD)/texproof: $(call objects,$(MAIN_SOURCE)) $(PROGRAM_LIBRARY) $(REFERENCE_LIBRARY)
	$(LINK)

$(BUILD)/texproof-tests: $(call objects,$(TEST_SOURCES)) $(PROGRAM_LIBRARY) $(REFERENCE_LIBRARY)
	$(LINK) $(shell $(PKG_CONFIG) --libs criterion)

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
	sed '/#include "reference\//d' $^ >$@

# A new group or command is a new file: these lists name them. They change only when the set does.
update = mkdir -p $(@D) && printf '%s\n' $(1) | cmp -s - $@ || printf '%s\n' $(1) >$@
GENERATED := $(BUILD)/generated/groups.inc $(BUILD)/generated/commands.inc
$(BUILD)/generated/groups.inc: FORCE
	@$(call update,$(patsubst cases/groups/%.c,'GROUP(%)',$(sort $(wildcard cases/groups/*.c))))
$(BUILD)/generated/commands.inc: FORCE
	@$(call update,$(patsubst harness/cli/command_%.c,'COMMAND(%)',$(sort $(wildcard harness/cli/command_*.c))))

# Parts add generated headers to GENERATED, and what their tests run to TEST_PROGRAMS.
TEST_PROGRAMS := $(BUILD)/texproof $(BUILD)/texproof-tests
include $(sort $(shell find reference cases harness bench scripts -name rules.mk 2>/dev/null))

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

# TESTS='--filter=suite/*' picks tests. They find the programs under $TEXPROOF_BUILD.
run-tests: $(TEST_PROGRAMS)
	TEXPROOF_BUILD=$(abspath $(BUILD)) $(BUILD)/texproof-tests $(TESTS)

clean:
	rm -rf $(BUILD)

-include $(shell find $(addprefix $(BUILD)/,reference cases harness bench) -name '*.d' 2>/dev/null)
