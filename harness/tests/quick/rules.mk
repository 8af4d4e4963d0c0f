# Chooses the cases of --quick, and scores the choice: see docs/quick.md.
# These mutants have no part in the choice, nor in the tuning of its method. Nor have those of exam.c.
HELD_OUT := round3.*|round7.*
TIMED_BASELINE := results/baselines/llvmpipe.csv

$(BUILD)/choose-quick: $(call objects,$(wildcard harness/tests/quick/*.c) $(filter-out %/main.c \
	%/legal_variants.c,$(wildcard harness/tests/mutants/*.c harness/tests/mutants/sets/*.c))) \
	$(PROGRAM_LIBRARY) $(REFERENCE_LIBRARY)
	@echo "LINK $@"
	@$(LINK)

.PHONY: update-quick quick-score
update-quick: $(BUILD)/choose-quick
	$< '!($(HELD_OUT))' $(TIMED_BASELINE) \
		$(filter-out $(TIMED_BASELINE),$(sort $(wildcard results/baselines/*.csv))) >$(BUILD)/quick.txt
	cp $(BUILD)/quick.txt $(QUICK_TIER)

quick-score: $(BUILD)/mutants
	$< quick 1 '@($(HELD_OUT))' '*' >/dev/null
	$< exam 1 '*' '*' >/dev/null

# CI only builds it, as choosing takes minutes.
CI_CHECKS += $(BUILD)/choose-quick
