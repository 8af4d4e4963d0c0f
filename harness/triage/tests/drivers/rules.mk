TEST_PROGRAMS += $(BUILD)/harness/triage/tests/drivers/touchy_driver.so
