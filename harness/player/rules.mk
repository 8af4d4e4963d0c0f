# make player [CC=CROSS_GCC] [BUILD=DIR] needs a C compiler and nothing else.
FOR_WINDOWS := $(findstring mingw,$(shell $(CC) -dumpmachine 2>/dev/null))
PLAYER := $(BUILD)/texproof-player$(if $(FOR_WINDOWS),.exe)
PLAYER_SOURCES := cases/support/support.c $(wildcard harness/player/standalone/*.c) \
	$(addprefix harness/player/,texproof_player.c hosted.c listen.c) \
	$(addprefix harness/adapter/,library.c plugin.c reset_watch.c spec.c)
WINDOWS_FLAGS := -include harness/player/windows/lacking.h
ifdef FOR_WINDOWS
PLAYER_SOURCES += $(wildcard harness/player/windows/*.c harness/adapter/windows/*.c)
PLAYER_LIBS := -static -lgdi32 -luser32 -lws2_32
else
PLAYER_SOURCES += $(addprefix harness/player/,clocks.c system.c watcher.c) \
	$(addprefix harness/adapter/,egl.c loader.c osmesa.c)
PLAYER_LIBS := -ldl
endif

# One command and no objects, so that a folder can serve one compiler after another.
BUILD_PLAYER = $(CC) $(LANGUAGE) -DTEXPROOF_STANDALONE -I. $(if $(FOR_WINDOWS),$(WINDOWS_FLAGS)) \
	$(CPPFLAGS) $(WARNINGS) $(CFLAGS) $(LDFLAGS) -o $(PLAYER) $(PLAYER_SOURCES) $(PLAYER_LIBS)
$(PLAYER).compiler: FORCE
	@$(call update,$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS))
$(PLAYER): $(PLAYER).compiler $(PLAYER_SOURCES) cases/support/support.h \
		$(wildcard harness/adapter/*.h harness/player/*.h harness/player/*/*.h)
	@echo "LINK $@"
	@$(BUILD_PLAYER)

.PHONY: player
player: $(PLAYER)
TEST_PROGRAMS += $(PLAYER)

# The core alone, as a console's compiler sees it: no warning, and under 64 KB.
FREESTANDING_COMPILERS ?= sh4-linux-gnu-gcc \
	$(patsubst %,'clang --target=%',powerpc-unknown-eabi arm-none-eabi i686-w64-windows-gnu)
.PHONY: check-freestanding
check-freestanding:
	@mkdir -p $(BUILD)
	@for compiler in $(FREESTANDING_COMPILERS); do \
		$$compiler -std=c99 -pedantic -ffreestanding -Wall -Wextra -Wconversion -Werror -Os \
			-c harness/player/texproof_player.c -o $(BUILD)/freestanding.o || exit; \
		size=$$(wc -c <$(BUILD)/freestanding.o); \
		echo "$$compiler: an object of $$size bytes"; [ "$$size" -lt 65536 ] || exit; \
	done
CI_CHECKS += check-freestanding

# No argument may pass through the x87, as each float would in a build that is not optimised.
.PHONY: check-no-x87
check-no-x87:
	@mkdir -p $(BUILD)
	clang --target=i686-linux-gnu -ffreestanding -O0 -S harness/player/texproof_player.c \
		-o $(BUILD)/i686.s
	! grep -E '^[[:space:]]+f(ld|st)' $(BUILD)/i686.s
CI_CHECKS += check-no-x87

# Both Windows players build, and the 64-bit one runs.
.PHONY: check-wine
check-wine: $(BUILD)/texproof
	@$(MAKE) player CC=i686-w64-mingw32-gcc BUILD=$(BUILD)/win32
	@$(MAKE) player CC=x86_64-w64-mingw32-gcc BUILD=$(BUILD)/win64
	xvfb-run -a -s '-screen 0 1280x1024x24 -noreset' harness/player/tests/check-wine $(BUILD) \
		$(BUILD)/win64/texproof-player.exe x86_64-w64-mingw32-gcc
CI_CHECKS += check-wine

$(patsubst %.c,$(BUILD)/tidy/%.ok,$(shell find harness -path '*/windows/*.c')): \
	TIDY_FLAGS += --target=x86_64-w64-mingw32 -isystem /usr/x86_64-w64-mingw32/include
