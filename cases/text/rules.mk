# The folder with Khronos's gl.xml, glx.xml and wgl.xml, from Debian's khronos-api.
KHRONOS_API ?= /usr/share/khronos-api

GENERATED += $(BUILD)/generated/registry.inc
$(BUILD)/generated/registry.inc: cases/text/registry.awk $(wildcard $(KHRONOS_API)/*.xml)
	@test -f $(KHRONOS_API)/gl.xml || { echo "$(KHRONOS_API) has no gl.xml: run scripts/setup," \
		"or set KHRONOS_API to the xml folder of Khronos's OpenGL-Registry" >&2; exit 1; }
	@mkdir -p $(@D)
	@LC_ALL=C awk -f $< $(wildcard $(addprefix $(KHRONOS_API)/,gl.xml glx.xml wgl.xml)) >$@.unsorted
	@LC_ALL=C sort -f -o $@ $@.unsorted
