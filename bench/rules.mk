# The measurements behind docs/performance.md. They want an idle machine.
PLANTED_DRIVER := $(BUILD)/bench/tests/plugins/planted.so
TEST_PROGRAMS += $(PLANTED_DRIVER)

.PHONY: bench bench-piglit bench-trials bench-bisect bench-scaling bench-first-run
bench: $(BUILD)/texproof
	@TEXPROOF=$< bench/measure/fill-rates

bench-piglit: $(BUILD)/texproof
	@TEXPROOF=$< bench/measure/beside-piglit

bench-trials: $(BUILD)/texproof $(PLANTED_DRIVER)
	@TEXPROOF=$< bench/measure/alarm-rates $(PLANTED_DRIVER)

bench-bisect: $(BUILD)/texproof $(PLANTED_DRIVER)
	@TEXPROOF=$< bench/measure/planted-commits $(PLANTED_DRIVER)

bench-scaling: $(BUILD)/texproof $(PLANTED_DRIVER)
	@TEXPROOF=$< bench/measure/scaling $(PLANTED_DRIVER)

bench-first-run: $(BUILD)/texproof
	@TEXPROOF=$< bench/measure/first-run
