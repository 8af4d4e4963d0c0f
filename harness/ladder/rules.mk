TEST_PROGRAMS += $(BUILD)/harness/ladder/tests/drivers/young_driver.so
