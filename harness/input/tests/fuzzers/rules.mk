# `make fuzz-readers`, or fuzz-case and so on for one. They build in a folder of their own, where
# the corpus grows from run to run and an input that fails is left as NAME-crash-HASH.
FUZZERS := harness/input/tests/fuzzers
FUZZED_READERS := $(patsubst $(FUZZERS)/%_fuzzer.c,%,$(wildcard $(FUZZERS)/*_fuzzer.c))
FUZZ_BUILD ?= $(BUILD)/libfuzzer
FUZZ_SECONDS ?= 600
FUZZ_CFLAGS := -O1 -g -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all

.PRECIOUS: $(BUILD)/$(FUZZERS)/%.o
$(BUILD)/%_fuzzer: $(BUILD)/$(FUZZERS)/%_fuzzer.o $(PROGRAM_LIBRARY) $(REFERENCE_LIBRARY)
	@echo "LINK $@"
	@$(LINK) -fsanitize=fuzzer -lz

.PHONY: fuzzers fuzz-readers $(FUZZED_READERS:%=fuzz-%)
fuzzers:
	@$(MAKE) BUILD=$(FUZZ_BUILD) CC=clang CFLAGS='$(FUZZ_CFLAGS)' \
		$(FUZZED_READERS:%=$(FUZZ_BUILD)/%_fuzzer)

fuzz-readers: $(FUZZED_READERS:%=fuzz-%)
$(FUZZED_READERS:%=fuzz-%): fuzz-%: fuzzers $(BUILD)/texproof
	@$(FUZZERS)/seed $* $(BUILD)/texproof $(FUZZ_BUILD)/corpus/$*
	$(FUZZ_BUILD)/$*_fuzzer $(FUZZ_BUILD)/corpus/$* -dict=$(FUZZ_BUILD)/corpus/$*.dict \
		-max_total_time=$(FUZZ_SECONDS) -max_len=8192 -timeout=120 -rss_limit_mb=4096 \
		-artifact_prefix=$(FUZZ_BUILD)/$*- -print_final_stats=1

# The targets stay buildable.
TEST_PROGRAMS += $(FUZZED_READERS:%=$(BUILD)/$(FUZZERS)/%_fuzzer.o)

# The dry run draws one pixel, and the vector code takes minutes to compile with every check.
ifneq ($(findstring fuzzer-no-link,$(CFLAGS)),)
$(BUILD)/reference/span/%.o: override CFLAGS := -O0 -g -fsanitize=address
endif
