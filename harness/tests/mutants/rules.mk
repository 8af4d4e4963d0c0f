# Whether the suite catches faulty drivers and spares legal ones: see docs/mutants.md.
MUTANTS_FOLDER := harness/tests/mutants
STRIDE ?= 1
MUTANTS ?= *
VARIANTS ?= *
CASES ?= *

$(BUILD)/legal-variants: $(call objects,$(addprefix $(MUTANTS_FOLDER)/,legal_variants.c sample.c)) \
		$(PROGRAM_LIBRARY) $(REFERENCE_LIBRARY)
	@echo "LINK $@"
	@$(LINK)

.PHONY: legal-variants
legal-variants: $(BUILD)/legal-variants
	$< $(STRIDE) '$(VARIANTS)' '$(CASES)'
