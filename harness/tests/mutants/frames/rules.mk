# Mutants under the frames of any traces, on softpipe: see docs/traces.md.
FRAME_MUTANT_COUNT ?= 20
FRAME_MUTANT_SEED ?= 1
FRAME_MUTANTS := $(BUILD)/frame-mutants.out

$(BUILD)/frame-mutants: $(call objects,harness/tests/mutants/frames/main.c $(filter-out %/main.c \
	%/legal_variants.c,$(wildcard harness/tests/mutants/*.c harness/tests/mutants/sets/*.c))) \
	$(PROGRAM_LIBRARY) $(REFERENCE_LIBRARY)
	@echo "LINK $@"
	@$(LINK)

.PHONY: frame-mutants frame-mutants-sample
frame-mutants: $(BUILD)/frame-mutants $(BUILD)/texproof
	$(if $(TRACES),,$(error name some traces or imported cases: make frame-mutants TRACES='a.trace b.trace'))
	@mkdir -p $(FRAME_MUTANTS)
	$(ON_SOFTPIPE) $< $(BUILD)/texproof choose $(FRAME_MUTANT_COUNT) $(FRAME_MUTANT_SEED) $(TRACES) \
		</dev/null >$(FRAME_MUTANTS)/choice.txt
	$(ON_SOFTPIPE) $< $(BUILD)/texproof score $(FRAME_MUTANTS) <$(FRAME_MUTANTS)/choice.txt

CI_CHECKS += frame-mutants-sample
frame-mutants-sample: $(BUILD)/harness/trace/tests/programs/traced $(BUILD)/frame-mutants $(BUILD)/texproof
	rm -f $(BUILD)/sample.trace
	$(ON_SOFTPIPE) apitrace trace --api egl -o $(BUILD)/sample.trace $< egl objects 3 >/dev/null
	$(MAKE) frame-mutants TRACES=$(BUILD)/sample.trace FRAME_MUTANT_COUNT=2
