# `make lint`: the formatter and the linters. `make format` applies the formatter.
CODE_FOLDERS := $(PARTS) $(wildcard .ci)
C_FILES = $(sort $(shell find $(CODE_FOLDERS) -name '*.[ch]'))
SHELL_FILES = $(sort $(shell grep -rlE '^.!.*\b(ba)?sh\b|^. shellcheck shell=' $(CODE_FOLDERS)))
TIDY_STAMPS = $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(C_FILES)))

.PHONY: lint lint-format lint-shell lint-layers lint-scripts lint-tidy format
lint: lint-format lint-shell lint-layers lint-scripts lint-tidy

lint-format:
	@clang-format --dry-run -Werror $(C_FILES)

format:
	@clang-format -i $(C_FILES)

lint-layers:
	@scripts/check-layers

lint-shell:
	@shellcheck -x $(SHELL_FILES)

lint-scripts:
	@tsc -p harness/report/page/jsconfig.json

lint-tidy: $(TIDY_STAMPS)

# Examples include the public headers by the names that they have once installed.
TIDY_FLAGS = $(LANGUAGE) $(INCLUDES) -isystem $(BUILD)/include -idirafter harness/adapter -idirafter harness/player \
	$(WIDTH_FLAGS_baseline)
$(BUILD)/tidy/%.ok: %.c .clang-tidy $(filter %.h,$(C_FILES)) | generated $(REFERENCE_HEADER)
	@mkdir -p $(@D)
	@echo "TIDY $<"
	@clang-tidy --quiet $< -- $(TIDY_FLAGS) >$@.log 2>&1 || { cat $@.log; false; }
	@touch $@
