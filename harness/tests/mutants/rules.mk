# Whether the suite catches faulty drivers and spares legal ones: see docs/mutants.md.
MUTANTS_FOLDER := harness/tests/mutants
MUTANT_SOURCES := $(filter-out %/legal_variants.c,$(wildcard $(MUTANTS_FOLDER)/*.c $(MUTANTS_FOLDER)/sets/*.c))
CATCHES := results/mutant-catches.txt
STRIDE ?= 1
MUTANTS ?= *
VARIANTS ?= *
CASES ?= *

$(BUILD)/mutants: $(call objects,$(MUTANT_SOURCES))
$(BUILD)/legal-variants: $(call objects,$(addprefix $(MUTANTS_FOLDER)/,legal_variants.c sample.c))
$(BUILD)/mutants $(BUILD)/legal-variants: $(PROGRAM_LIBRARY) $(REFERENCE_LIBRARY)
	@echo "LINK $@"
	@$(LINK)

.PHONY: mutants update-mutant-catches mutant-causes mutant-reductions legal-variants mutants-sample
mutants: $(BUILD)/mutants
	$< controls 50 '*' '*'
	$< catch $(STRIDE) '$(MUTANTS)' '$(CASES)' $(CATCHES) >$(BUILD)/mutant-catches.txt

update-mutant-catches: $(BUILD)/mutants
	$< catch 1 '*' '*' $(CATCHES) >$(BUILD)/mutant-catches.txt
	cp $(BUILD)/mutant-catches.txt $(CATCHES)

mutant-causes: $(BUILD)/mutants
	$< causes $(STRIDE) '$(MUTANTS)' '$(CASES)'

# Softpipe has bugs of its own to stray to, and compiles no shaders.
mutant-reductions: $(BUILD)/mutants $(BUILD)/texproof
	LIBGL_ALWAYS_SOFTWARE=1 GALLIUM_DRIVER=softpipe \
		$< reduce $(STRIDE) '$(MUTANTS)' '$(CASES)' $(CATCHES) egl $(BUILD)/texproof

legal-variants: $(BUILD)/legal-variants
	$< $(STRIDE) '$(VARIANTS)' '$(CASES)'

CI_CHECKS += mutants-sample
mutants-sample: mutants $(BUILD)/legal-variants
	$(BUILD)/legal-variants 10 '*' '*'
