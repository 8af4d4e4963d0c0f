TEST_PROGRAMS += $(BUILD)/harness/report/tests/nights/driver.so
