# Whether the suite catches faulty drivers and spares legal ones: see docs/mutants.md.
MUTANTS_FOLDER := harness/tests/mutants
MUTANT_SOURCES := $(filter-out %/legal_variants.c,$(wildcard $(MUTANTS_FOLDER)/*.c $(MUTANTS_FOLDER)/sets/*.c))
CATCHES := results/mutant-catches.txt
STRIDE ?= 1
MUTANTS ?= *
VARIANTS ?= *
CASES ?= *
ON_SOFTPIPE := LIBGL_ALWAYS_SOFTWARE=1 GALLIUM_DRIVER=softpipe

$(BUILD)/mutants: $(call objects,$(MUTANT_SOURCES))
$(BUILD)/legal-variants: $(call objects,$(addprefix $(MUTANTS_FOLDER)/,legal_variants.c sample.c))
$(BUILD)/mutants $(BUILD)/legal-variants: $(PROGRAM_LIBRARY) $(REFERENCE_LIBRARY)
	@echo "LINK $@"
	@$(LINK)

.PHONY: mutants alpha-mutants update-mutant-catches mutant-causes mutant-reductions legal-variants mutants-sample
mutants: $(BUILD)/mutants
	$< controls 50 '*' '*'
	$< catch $(STRIDE) '$(MUTANTS)' '$(CASES)' $(CATCHES) >$(BUILD)/mutant-catches.txt

update-mutant-catches: $(BUILD)/mutants
	$< catch 1 '*' '*' $(CATCHES) >$(BUILD)/mutant-catches.txt
	cp $(BUILD)/mutant-catches.txt $(CATCHES)

# Those that bend alpha, planted in softpipe on framebuffers that have none.
ALPHA_MUTANTS := @(*alpha*|*ALPHA*|*transparent|*opaque|*DOT3_RGB*_as_*|*INTENSITY*_as_*LUMINANCE*|*ignored_DEPTH_TEXTURE_MODE*|*RGB*_stored_as_*)
alpha-mutants: $(BUILD)/mutants $(BUILD)/texproof
	for format in rgb8 rgb565; do \
		$(ON_SOFTPIPE) $< catch $(STRIDE) '$(ALPHA_MUTANTS)' '$(CASES)' $(CATCHES) \
			egl,format=$$format $(BUILD)/texproof >$(BUILD)/mutant-catches-$$format.txt || exit; \
	done

mutant-causes: $(BUILD)/mutants
	$< causes $(STRIDE) '$(MUTANTS)' '$(CASES)'

# Softpipe has bugs of its own to stray to, and compiles no shaders.
mutant-reductions: $(BUILD)/mutants $(BUILD)/texproof
	$(ON_SOFTPIPE) $< reduce $(STRIDE) '$(MUTANTS)' '$(CASES)' $(CATCHES) egl $(BUILD)/texproof

legal-variants: $(BUILD)/legal-variants
	$< $(STRIDE) '$(VARIANTS)' '$(CASES)'

CI_CHECKS += mutants-sample
mutants-sample: mutants alpha-mutants $(BUILD)/legal-variants
	$(BUILD)/legal-variants 10 '*' '*'
