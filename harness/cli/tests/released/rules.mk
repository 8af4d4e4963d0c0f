TEST_PROGRAMS += $(BUILD)/harness/cli/tests/released/driver.so
