# Checks of the reference against itself, across builds. The program needs no library but libc, so
# it cross-compiles with a bare toolchain.
DIGESTS := results/digests.txt
STRIDE ?= 1
DIGEST_SOURCES := harness/verdict/tests/digests/digests.c $(call sources,cases/groups cases/kit harness/verdict) \
	cases/call_list.c cases/suite.c cases/support/support.c \
	$(addprefix cases/text/,names.c registry.c span.c suggestion.c) \
	$(addprefix harness/replay/,view.c alpha_view.c plain_view.c) harness/rewrite/state.c \
	harness/driver/arguments.c harness/player/texproof_player.c \
	$(call sources,harness/recording)

$(BUILD)/digests: $(call objects,$(DIGEST_SOURCES)) $(REFERENCE_LIBRARY)
	@echo "LINK $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lm

DIGEST_BUILDS := gcc-O0 gcc-O3 clang-O0 clang-O3
.PHONY: check-digests update-digests check-digests-everywhere digests-sample coverage sanitize \
	$(addprefix digests-,$(DIGEST_BUILDS) aarch64)

check-digests: $(BUILD)/digests
	$(RUNNER) $< check $(DIGESTS) $(STRIDE)

update-digests: $(BUILD)/digests
	$< write >$(DIGESTS)

check-digests-everywhere: $(addprefix digests-,$(DIGEST_BUILDS) aarch64)

$(addprefix digests-,$(DIGEST_BUILDS)): digests-%:
	$(MAKE) -s check-digests BUILD=$(BUILD)/$* CC=$(firstword $(subst -, ,$*)) CFLAGS=-$(lastword $(subst -, ,$*))

digests-aarch64:
	$(MAKE) -s check-digests BUILD=$(BUILD)/aarch64 CC=aarch64-linux-gnu-gcc CFLAGS=-O2 LDFLAGS=-static \
		OBJCOPY=aarch64-linux-gnu-objcopy AR=aarch64-linux-gnu-ar RUNNER=qemu-aarch64

CI_CHECKS += digests-sample
digests-sample: check-digests
	$(MAKE) -s digests-clang-O0 digests-aarch64 STRIDE=25

# The lines of the reference that the generated cases execute, without the unit tests.
coverage:
	$(MAKE) -s $(BUILD)/coverage/digests BUILD=$(BUILD)/coverage CC=gcc CFLAGS='-O0 --coverage' LDFLAGS=
	find $(BUILD)/coverage -name '*.gcda' -delete
	$(BUILD)/coverage/digests judge
	gcovr --root . --filter reference/ --fail-under-line 95 $(BUILD)/coverage/reference

SANITIZE := BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all'
sanitize:
	$(MAKE) -s $(SANITIZE) all
	rm -rf $(BUILD)/sanitize/run
	$(BUILD)/sanitize/texproof run --driver reference --output $(BUILD)/sanitize/run
	ASAN_OPTIONS=suppressions=$(abspath harness/verdict/tests/digests/asan.suppressions) \
		$(MAKE) -s $(SANITIZE) run-tests
