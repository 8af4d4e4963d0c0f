# make bench-latency [LATENCY=MILLISECONDS] [ARGS='PATTERN...']: what a slow link costs a run.
LINKS := harness/stream/tests/links
LINK_STAND_INS := $(BUILD)/$(LINKS)/relay $(BUILD)/$(LINKS)/one_host
LATENCY ?= 20

$(LINK_STAND_INS): %: %.o $(PROGRAM_LIBRARY) $(REFERENCE_LIBRARY)
	@echo "LINK $@"
	@$(LINK)
TEST_PROGRAMS += $(LINK_STAND_INS)

.PHONY: bench-latency
bench-latency: $(BUILD)/texproof $(LINK_STAND_INS)
	@$(LINKS)/measure-latency $(BUILD) $(LATENCY) $(ARGS)

$(BUILD)/host_fuzzer $(BUILD)/player_fuzzer: $(BUILD)/harness/stream/tests/damage.o
