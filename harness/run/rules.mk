TEST_PROGRAMS += $(BUILD)/harness/run/tests/drivers/faulty_driver.so

QUICK_TIER := results/quick.txt
GENERATED += $(BUILD)/generated/quick_tier.inc
$(BUILD)/generated/quick_tier.inc: $(QUICK_TIER)
	@mkdir -p $(@D)
	@sed '/^#/d; s/.*/"&",/' $< >$@
