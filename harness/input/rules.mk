# Every generated case through the .case form and back; `make test` takes a sample.
.PHONY: check-round-trip
check-round-trip: $(BUILD)/texproof-tests
	@TEXPROOF_EVERY_CASE=1 $(RUN_TESTS) --filter='case_file/generated_*'
CI_CHECKS += check-round-trip
