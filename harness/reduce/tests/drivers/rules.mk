TEST_PROGRAMS += $(BUILD)/harness/reduce/tests/drivers/touchy_driver.so

# With this folder in LD_LIBRARY_PATH, a printed program runs on the reference.
REFERENCE_GL := $(BUILD)/reference-gl
$(REFERENCE_GL): $(BUILD)/harness/reduce/tests/drivers/reference_gl.so
	@rm -rf $@ && mkdir $@
	@$(foreach name,EGL.so.1 GL.so.1 GLU.so.1 X11.so.6 OSMesa.so OSMesa.so.7 OSMesa.so.8,\
		ln -s $(abspath $<) $@/lib$(name) &&) true
TEST_PROGRAMS += $(REFERENCE_GL)

# One target a case, so that -j spreads them. The other folders' drivers are not Debian's.
REDUCED_CHECKS := $(addprefix check-,$(wildcard \
	$(patsubst %,results/reduced/%/*.case,llvmpipe softpipe zink llvmpipe-gles1)))
.PHONY: check-reduced $(REDUCED_CHECKS)
check-reduced: $(REDUCED_CHECKS)
$(REDUCED_CHECKS): check-%: $(BUILD)/texproof $(REFERENCE_GL)
	@harness/reduce/tests/check-reduced $(BUILD) $*

# All of them take a minute of processor time. CI has one of each kind that is hard to reproduce.
CI_CHECKS += $(patsubst %,check-results/reduced/%.case,llvmpipe/copy_under_transfer \
	llvmpipe/indices_unpacked_tightly llvmpipe/swap_with_skips llvmpipe/anisotropy_1d_crashes \
	llvmpipe/glu_last_row_lost llvmpipe/list_scalar_border_color llvmpipe/matrix_query_scaled \
	llvmpipe-gles1/switch_over_at_zero softpipe/tile_cache_collision zink/sprite_state_stale)
