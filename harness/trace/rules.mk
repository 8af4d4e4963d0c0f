# The program that the tests trace.
TRACED_PROGRAM := $(BUILD)/harness/trace/tests/programs/traced
$(TRACED_PROGRAM): $(call objects,$(wildcard harness/trace/tests/programs/*.c))
	@echo "LINK $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lGL -lGLESv1_CM -lEGL -lX11 -lpthread
TEST_PROGRAMS += $(TRACED_PROGRAM)
