# The page's style and scripts are joined into its HTML, and that into the program as bytes.
REPORT_PAGE := harness/report/page
REPORT_SCRIPTS := $(addprefix $(REPORT_PAGE)/,data.js dom.js address.js png.js viewer.js \
	case_dialog.js case_list.js overview.js frames.js charts.js workloads.js main.js)

GENERATED += $(BUILD)/generated/report_page.inc
$(BUILD)/generated/report_page.inc: $(REPORT_PAGE)/page.html $(REPORT_PAGE)/page.css $(REPORT_SCRIPTS)
	@mkdir -p $(@D)
	@sed -e '/@STYLE@/r $(REPORT_PAGE)/page.css' $(REPORT_SCRIPTS:%=-e '/@SCRIPT@/r %') \
		-e '/@STYLE@/d' -e '/@SCRIPT@/d' $< | od -An -v -tu1 | sed 's/[0-9][0-9]*/&,/g' >$@
