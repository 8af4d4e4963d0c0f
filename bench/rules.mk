# The measurements behind docs/performance.md. They want an idle machine.
PLANTED_DRIVER := $(BUILD)/bench/tests/plugins/planted.so
MODELS := $(BUILD)/bench/tests/plugins/gpu_model.so $(BUILD)/bench/tests/plugins/thread_model.so
$(MODELS): $(BUILD)/bench/tests/plugins/fill_model.pic.o
TEST_PROGRAMS += $(PLANTED_DRIVER) $(MODELS)

.PHONY: bench bench-piglit bench-trials bench-bisect bench-scaling bench-first-run \
	bench-own-share update-paces
bench: $(BUILD)/texproof
	@TEXPROOF=$< bench/measure/fill-rates

bench-piglit: $(BUILD)/texproof
	@TEXPROOF=$< bench/measure/beside-piglit

bench-trials: $(BUILD)/texproof $(PLANTED_DRIVER) $(MODELS)
	@TEXPROOF=$< bench/measure/alarm-rates $(dir $(PLANTED_DRIVER)) $(SERIES)

bench-bisect: $(BUILD)/texproof $(PLANTED_DRIVER)
	@TEXPROOF=$< bench/measure/planted-commits $(PLANTED_DRIVER)

bench-scaling: $(BUILD)/texproof $(PLANTED_DRIVER)
	@TEXPROOF=$< bench/measure/scaling $(PLANTED_DRIVER)

bench-first-run: $(BUILD)/texproof
	@TEXPROOF=$< bench/measure/first-run

bench-own-share: $(BUILD)/texproof
	@TEXPROOF=$< bench/measure/own-share

update-paces: $(BUILD)/texproof
	@TEXPROOF=$< bench/measure/paces >$(BUILD)/paces.inc
	@mv $(BUILD)/paces.inc harness/run/paces.inc
