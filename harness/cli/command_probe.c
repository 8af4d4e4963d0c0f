#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "harness/cli/command.h"
#include "harness/cli/lone_driver.h"
#include "harness/probe/probe.h"
#include "harness/recording/limit_table.h"
#include "harness/results/quoting.h"

struct probed_driver {
    struct lone_driver driver;
    struct error *error;
    bool lost;
};

static bool replay(void *user, const struct call_list *list, struct recording *recording)
{
    struct probed_driver *probed = user;
    if (probed->lost)
        return false;
    const enum mishap_kind mishap =
        lone_driver_replay(&probed->driver, list, recording, probed->error);
    probed->lost = mishap != MISHAP_NONE && mishap != MISHAP_UNSUPPORTED;
    return mishap == MISHAP_NONE;
}

PRINTF_LIKE(2) static void print_row(const char *label, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    printf("  %-30s ", label);
    vprintf(format, arguments);
    putchar('\n');
    va_end(arguments);
}

/* False, having said so, if the figure is missing. */
static bool was_measured(const char *label, double figure)
{
    if (isnan(figure))
        print_row(label, "not measured");
    return !isnan(figure);
}

static void print_identity(const struct driver *driver)
{
    static const char *const labels[] = {
        [DRIVER_VENDOR] = "vendor", [DRIVER_RENDERER] = "renderer", [DRIVER_VERSION] = "version"};
    puts("Driver");
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        char *text = clean_line(driver->strings[i]);
        print_row(labels[i], "%s", text);
        free(text);
    }
}

static void print_limits(const struct driver *driver)
{
    const struct ref_limits *limits = &driver->limits;
    puts("\nLimits, as reported");
    for (const struct limit *limit = limit_table; limit->name; limit++) {
        if (driver->extra_limits.unanswered >> (limit - limit_table) & 1)
            print_row(limit->name, "not reported; taken as %g", limit_value(limits, limit));
        else if (limit_applies(limits, limit))
            print_row(limit->name, "%g", limit_value(limits, limit));
    }
    printf("  %-30s", "features that it lacks");
    for (enum ref_feature feature = 0; feature < REF_FEATURE_COUNT; feature++)
        if (!ref_has_feature(limits->offers, feature))
            printf(" %s", ref_feature_info(feature)->name);
    putchar('\n');
}

static void print_figure(const char *label, double figure, const char *suffix)
{
    if (was_measured(label, figure))
        print_row(label, "%g%s", figure, suffix);
}

static void print_lod_error(const char *label, struct lod_error error)
{
    if (was_measured(label, error.lowest))
        print_row(label, "%+.3f to %+.3f levels", error.lowest, error.highest);
}

static void print_rounding(const char *label, double threshold)
{
    const char *name = fabs(threshold - 0.5) < 0.05 ? "to nearest"
                       : threshold > 0.95           ? "down"
                       : threshold < 0.05           ? "up"
                                                    : "biased";
    if (was_measured(label, threshold))
        print_row(label, "%s (up from %.2f of a step)", name, threshold);
}

static void print_precision(const struct probe_report *report)
{
    puts("\nPrecision, as measured");
    print_figure("sub-texel bits", report->subtexel_bits,
                 report->subtexel_bits >= report->most_subtexel_bits ? " or more" : "");
    const char *label = "offset of a nearest filter";
    if (was_measured(label, report->nearest_offset))
        print_row(label, "%+.4f texels", report->nearest_offset);
    print_figure("error of a linear filter", report->linear_error, " of 255");
    print_lod_error("lambda error along an axis", report->lod_along_axis);
    print_lod_error("lambda error at 45 degrees", report->lod_diagonal);
    print_figure("switch-over constant c", report->switch_over, "");
    print_rounding("rounding into texels", report->texel_rounding);
    print_rounding("rounding into the framebuffer", report->framebuffer_rounding);
    print_figure("a signed byte of 0 becomes", report->signed_zero, " of 255");
}

static void print_bits(const uint8_t bits[4], const uint8_t present[4])
{
    for (int c = 0; c < 4; c++)
        if (present[c])
            printf(" %d", bits[c]);
}

static void print_storage(const struct probe_report *report)
{
    printf("\nStorage bits, as measured (up to %d)\n", MAX_MEASURED_BITS);
    if (!report->storage_count)
        puts("  not measured: the driver cannot upload a ramp and read it back");
    for (size_t i = 0; i < report->storage_count; i++) {
        const struct storage_size *size = &report->storage[i];
        printf("  %-30s", ref_enum_name(size->format->name));
        print_bits(size->measured, size->reported);
        if (memcmp(size->measured, size->reported, sizeof size->measured) != 0) {
            printf(", but it reports");
            print_bits(size->reported, size->reported);
        }
        putchar('\n');
    }
}

static void print_profile(const struct probe_report *report)
{
    const enum profile_id tightest = report->tightest_profile;
    if (report->untried && !report->obstacles[PROFILE_COUNT - 1])
        printf("\nTightest profile met: not measured, as the driver cannot run the trial of %s\n",
               report->untried);
    else
        printf("\nTightest profile met: %s\n",
               tightest < PROFILE_COUNT ? profile_name(tightest) : "none");
    for (enum profile_id id = 0; id < tightest; id++)
        if (report->obstacles[id])
            print_row(profile_name(id), "not met by %s", report->obstacles[id]);
}

static enum exit_status probe_driver(const struct arguments *arguments, struct error *error)
{
    struct probed_driver probed = {.error = error};
    if (!lone_driver_open(&probed.driver, arguments, error))
        return EXIT_NOT_DONE;
    const struct driver *driver = session_driver(probed.driver.session);
    print_identity(driver);
    print_limits(driver);
    fflush(stdout); /* before whatever the driver prints */

    const struct probe_report report =
        probe(&(struct probe_driver){driver->limits, replay, &probed});
    if (!probed.lost) {
        print_precision(&report);
        print_storage(&report);
        print_profile(&report);
    }
    return lone_driver_close(&probed.driver, !probed.lost, error) ? EXIT_AS_EXPECTED
                                                                  : EXIT_NOT_DONE;
}

static const struct option_spec *const options[] = {&option_driver, &option_timeout,
                                                    &option_memory_limit, NULL};

const struct command command_probe = {
    .name = "probe",
    .summary = "print a driver's limits and measure its precision",
    .description =
        "Prints what the driver reports about itself, what its filters, level of detail, "
        "rounding and storage measure, and the tightest profile that those measurements "
        "meet.",
    .options = options,
    .run = probe_driver,
};
