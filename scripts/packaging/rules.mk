# `make install`, `uninstall`, `dist` and `deb`.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

PACKAGING := scripts/packaging
MANUAL_PAGE := $(BUILD)/texproof.1
COMPLETION := $(BUILD)/texproof.bash
PUBLIC_HEADERS := $(REFERENCE_HEADER) harness/adapter/texproof_plugin.h
INSTALLED_SCRIPTS := $(wildcard $(addprefix scripts/,nightly bisect slurm))
PORTING_KIT := $(addprefix harness/player/,texproof_player.c texproof_player.h examples/console_port.c)
EXAMPLE_SOURCES := $(filter-out harness/player/%, \
	$(wildcard reference/examples/* cases/examples/* harness/*/examples/*))
EXAMPLES := $(addprefix $(BUILD)/installed/,$(EXAMPLE_SOURCES))

# Outside the checkout an example includes the installed headers.
$(EXAMPLES): $(BUILD)/installed/%: %
	@mkdir -p $(@D)
	@sed -e 's|"harness/adapter/texproof_plugin.h"|<texproof_plugin.h>|' \
		-e 's|"reference/reference.h"|<texproof_reference.h>|' $< >$@

# The manual page and the completion take the commands and options from the program's own tables.
DESCRIBE := $(BUILD)/$(PACKAGING)/describe
$(DESCRIBE): $(DESCRIBE).o $(PROGRAM_LIBRARY) $(REFERENCE_LIBRARY)
	@$(LINK)

$(MANUAL_PAGE): $(PACKAGING)/texproof.1.in
$(COMPLETION): $(PACKAGING)/texproof.bash.in
$(MANUAL_PAGE) $(COMPLETION): $(DESCRIBE)
	@$(DESCRIBE) $(if $(filter %.1,$@),manual,completion) >$@.commands
	@sed -e 's/@VERSION@/$(VERSION)/' -e '/@COMMANDS@/r $@.commands' -e '/@COMMANDS@/d' \
		$(filter %.in,$^) >$@

.PHONY: installed-files install uninstall dist deb
installed-files: $(BUILD)/texproof library $(MANUAL_PAGE) $(COMPLETION) $(EXAMPLES)
TEST_PROGRAMS += installed-files

# The manual keeps the layout of the checkout, so that its links hold.
MANUAL_FOLDER = $(DATADIR)/doc/texproof
MANUAL_FILES := README.md LICENSE results/frame-mutants.txt $(shell find $(wildcard docs results/reduced) -type f)
files_directly_in = $(foreach file,$(2),$(if $(filter $(1),$(dir $(file))),$(file)))
define for_manual_folder
$(call $(1),644,$(strip $(call files_directly_in,$(2),$(MANUAL_FILES))),$(MANUAL_FOLDER)/$(2))

endef

# Each row is $(call ACTION,mode,files,folder), so that uninstall removes just what install put.
define for_installed_files
$(call $(1),755,$(BUILD)/texproof,$(BINDIR))
$(call $(1),644,$(REFERENCE_LIBRARY),$(LIBDIR))
$(call $(1),644,$(BUILD)/texproof-reference.pc,$(LIBDIR)/pkgconfig)
$(call $(1),644,$(PUBLIC_HEADERS),$(INCLUDEDIR))
$(call $(1),644,$(MANUAL_PAGE),$(DATADIR)/man/man1)
$(call $(1),644,$(COMPLETION),$(DATADIR)/bash-completion/completions)
$(call $(1),644,$(wildcard results/baselines/*),$(DATADIR)/texproof/baselines)
$(call $(1),755,$(INSTALLED_SCRIPTS),$(DATADIR)/texproof/scripts)
$(call $(1),644,$(wildcard scripts/templates/*),$(DATADIR)/texproof/scripts/templates)
$(call $(1),644,$(PORTING_KIT),$(DATADIR)/texproof/player)
$(call $(1),755,harness/player/examples/list-functions,$(DATADIR)/texproof/player)
$(call $(1),644,$(EXAMPLES),$(DATADIR)/texproof/examples)
$(foreach folder,$(sort $(dir $(MANUAL_FILES))),$(call for_manual_folder,$(1),$(folder)))
endef
put_files = $(if $(2),install -D -m $(1) -t '$(DESTDIR)$(3)' $(2))
remove_files = rm -f $(foreach file,$(notdir $(2)),'$(DESTDIR)$(3)/$(file)')

install: installed-files
	@rm -f $(BUILD)/texproof-reference.pc
	@sed -e 's|@VERSION@|$(VERSION)|' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' \
		$(PACKAGING)/texproof-reference.pc.in >$(BUILD)/texproof-reference.pc
	@$(call for_installed_files,put_files)
	@install -d '$(DESTDIR)$(MANUAL_FOLDER)/results'
	@ln -sfn ../../../texproof/baselines '$(DESTDIR)$(MANUAL_FOLDER)/results/baselines'
	@echo "Installed texproof $(VERSION) under $(DESTDIR)$(PREFIX)"

uninstall:
	@$(call for_installed_files,remove_files)
	@rm -f '$(DESTDIR)$(MANUAL_FOLDER)/results/baselines'
	@for folder in '$(DESTDIR)$(DATADIR)/texproof' '$(DESTDIR)$(MANUAL_FOLDER)'; do \
		[ ! -d "$$folder" ] || find "$$folder" -type d -empty -delete; \
	done
	@echo "Removed texproof from $(DESTDIR)$(PREFIX)"

TARBALL := $(BUILD)/texproof-$(VERSION).tar.gz
dist:
	@mkdir -p $(BUILD)
	@tar --create --gzip --file $(TARBALL) --transform 's|^|texproof-$(VERSION)/|S' --sort=name \
		--owner=0 --group=0 --numeric-owner --exclude=results/runs --exclude-backups \
		Makefile README.md LICENSE .ci .clang-format .clang-tidy .gitignore \
		$(wildcard docs results) $(PARTS)
	@echo "Wrote $(TARBALL)"

DEB_FOLDER := $(abspath $(BUILD))/deb
deb: installed-files
	@rm -rf $(DEB_FOLDER)
	@$(MAKE) install PREFIX=/usr DESTDIR=$(DEB_FOLDER)/root
	@$(PACKAGING)/build-deb $(DEB_FOLDER) $(VERSION) $(BUILD)
