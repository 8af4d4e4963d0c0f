#include "cases/support/png.h"
#include "harness/cli/case_operand.h"
#include "harness/cli/command.h"
#include "harness/cli/lone_driver.h"
#include "harness/verdict/exact.h"

static const struct option_spec option_png = {
    .name = "output",
    .kind = OPTION_FILE,
    .value_name = "FILE.png",
    .help = "the image to write",
    .required = true,
};

static const struct option_spec option_renderer = {
    .name = "driver",
    .kind = OPTION_TEXT,
    .value_name = "SPEC",
    .help = "draw with this driver instead of the reference",
};

static const struct option_spec option_image = {
    .name = "image",
    .kind = OPTION_INTEGER,
    .value_name = "N",
    .help = "which of the case's checked images, from 1; the last if not given",
    .minimum = 1,
    .maximum = INT32_MAX,
};

/* Among the observations, the place of the `number`th image; 0 means the last. */
static bool find_image(const struct call_list *list, long long number, size_t *place,
                       struct error *error)
{
    long long images = 0;
    size_t observed = 0;
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        if (ref_call_info(call->op)->call_class == REF_CLASS_CHECK &&
            (!number || images < number)) {
            images++;
            *place = observed;
        }
        observed += call_is_observed(call);
    }
    if (!images)
        return fail(error, "%s checks no image", list->name);
    return images >= number ||
           fail(error, "%s checks only %lld image%s", list->name, images, images == 1 ? "" : "s");
}

static bool record(const struct arguments *arguments, const struct call_list *list,
                   struct recording *recording, struct error *error)
{
    if (!option_given(arguments, &option_renderer)) {
        const struct ref_config config = ref_default_config(list->width, list->height);
        run_exact(&config, list, recording);
        return true;
    }
    struct lone_driver driver;
    if (!lone_driver_open(&driver, arguments, error))
        return false;
    const bool replayed = lone_driver_replay(&driver, list, recording, error) == MISHAP_NONE;
    return lone_driver_close(&driver, replayed, error);
}

static enum exit_status render(const struct arguments *arguments, struct error *error)
{
    struct call_list *list = load_case_to_run(arguments, error);
    if (!list)
        return EXIT_NOT_DONE;
    print_case_notes(arguments);
    struct recording recording = {0};
    size_t place = 0;
    const bool done = find_image(list, option_integer(arguments, &option_image), &place, error) &&
                      record(arguments, list, &recording, error) &&
                      png_save(option_text(arguments, &option_png), list->width, list->height,
                               recording.observations[place].bytes, error);
    recording_clear(&recording);
    call_list_destroy(list);
    return done ? EXIT_AS_EXPECTED : EXIT_NOT_DONE;
}

static const struct option_spec *const options[] = {
    &option_png, &option_renderer, &option_image, &option_timeout, &option_memory_limit, NULL};

const struct command command_render = {
    .name = "render",
    .operands = "CASE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "write a case's exact image, or a driver's, as a PNG",
    .description = "CASE is a case's name or a .case file. The PNG keeps the alpha channel.",
    .options = options,
    .run = render,
};
