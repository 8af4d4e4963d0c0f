TEST_PROGRAMS += $(BUILD)/harness/run/tests/drivers/faulty_driver.so
