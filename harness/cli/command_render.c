#include <stdlib.h>

#include "cases/support/png.h"
#include "harness/cli/case_operand.h"
#include "harness/cli/command.h"
#include "harness/cli/lone_driver.h"
#include "harness/recording/changes.h"
#include "harness/results/output.h"
#include "harness/run/recording_file.h"
#include "harness/verdict/exact.h"

static const struct option_spec option_png = {
    .name = "output",
    .kind = OPTION_FILE,
    .value_name = "FILE.png",
    .help = "the image to write",
};

static const struct option_spec option_recording = {
    .name = "recording",
    .kind = OPTION_FILE,
    .value_name = "FILE",
    .help = "with --driver: write all that it did and said, for `texproof judge`",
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

/* The index of the call that checks the `number`th image; 0 means the last. */
static bool find_image(const struct call_list *list, long long number, size_t *place,
                       struct error *error)
{
    long long images = 0;
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        if (ref_call_info(call->op)->call_class == REF_CLASS_CHECK &&
            (!number || images < number)) {
            images++;
            *place = (size_t)(call - list->calls);
        }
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
    const char *path = option_text(arguments, &option_recording);
    const bool done =
        lone_driver_replay(&driver, list, recording, error) == MISHAP_NONE &&
        (!path || recording_write(path, list, session_driver(driver.session), recording, error));
    return lone_driver_close(&driver, done, error);
}

struct picture {
    const struct call_list *list;
    const uint8_t *rgba;
};

static void write_picture(FILE *stream, const void *content)
{
    const struct picture *picture = content;
    png_print(stream, picture->list->width, picture->list->height, picture->rgba);
}

static bool save_image(const char *path, const struct call_list *list,
                       const struct recording *recording, size_t place, struct error *error)
{
    uint8_t *rgba = recording_image(recording, list, place);
    const bool saved =
        rgba ? file_write_as_named(path, write_picture, &(struct picture){list, rgba}, error)
             : fail(error, "the draws up to that image change more than %d MB of pixels",
                    MOST_CHANGE_BYTES >> 20);
    free(rgba);
    return saved;
}

static bool check_outputs(const struct arguments *arguments, struct error *error)
{
    if (option_given(arguments, &option_recording))
        return option_given(arguments, &option_renderer) ||
               fail(error, "--recording needs --driver");
    return option_given(arguments, &option_png) ||
           fail(error, "render needs --output FILE.png or --recording FILE");
}

static enum exit_status render(const struct arguments *arguments, struct error *error)
{
    struct call_list *list =
        check_outputs(arguments, error) ? load_case_to_run(arguments, NULL, error) : NULL;
    list = view_if_asked(arguments, list, error);
    if (!list)
        return EXIT_NOT_DONE;
    print_case_notes(arguments);
    struct recording recording = {0};
    size_t place = 0;
    const char *png = option_text(arguments, &option_png);
    const bool done =
        (!png || find_image(list, option_integer(arguments, &option_image), &place, error)) &&
        record(arguments, list, &recording, error) &&
        (!png || save_image(png, list, &recording, place, error));
    recording_clear(&recording);
    call_list_destroy(list);
    return done ? EXIT_AS_EXPECTED : EXIT_NOT_DONE;
}

static const struct option_spec *const options[] = {
    &option_png,   &option_recording, &option_renderer, &option_image,        &option_alpha,
    &option_plain, &option_frame,     &option_timeout,  &option_memory_limit, NULL};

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
