#include "harness/input/case_file.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "cases/text/case_reader.h"
#include "harness/input/scope.h"
#include "harness/input/work_limits.h"
#include "harness/verdict/exact.h"

_Static_assert((int)MAX_CASE_IMAGE_SIZE <= (int)REF_MAX_IMAGE_SIZE,
               "the reference must be able to draw every case");

/* A call that GL refuses reads nothing, so the dry run takes the largest limits of any driver. No
 * overrun depends on the size of the image, so it draws a single pixel. */
static bool dry_run(const struct call_list *list, size_t *index, struct error *error)
{
    struct ref_config config = ref_default_config(1, 1);
    config.limits.max_texture_size = LARGEST_TEXTURE_SIZE;
    config.limits.max_3d_texture_size = LARGEST_TEXTURE_SIZE;
    config.limits.max_cube_map_size = LARGEST_TEXTURE_SIZE;
    config.limits.max_rectangle_size = LARGEST_TEXTURE_SIZE;
    struct call_list one_pixel = *list;
    one_pixel.width = one_pixel.height = 1;
    const struct exact_report report = run_exact(&config, &one_pixel, NULL);
    *index = report.overrun_index;
    return !report.overrun || fail(error, "no driver is given this call: %s", report.overrun);
}

struct call_list *case_file_parse(const struct text_file *file, struct error *error)
{
    const char **positions;
    struct call_list *list = case_parse(file, &positions, error);
    if (!list)
        return NULL;
    size_t index;
    struct error cause;
    if (!check_scope(list, &index, &cause) || !check_work_limits(list, &index, &cause) ||
        !dry_run(list, &index, &cause)) {
        text_error(file, positions[index], error, "%s", cause.message);
        call_list_destroy(list);
        list = NULL;
    }
    free(positions);
    return list;
}

bool names_case_file(const char *operand)
{
    return strchr(operand, '/') || fnmatch("*.case", operand, FNM_CASEFOLD) == 0;
}

static bool check_file(const void *file, void *output, struct error *error)
{
    (void)output;
    struct call_list *list = case_file_parse(file, error);
    const bool accepted = list != NULL;
    call_list_destroy(list);
    return accepted;
}

struct call_list *case_file_load(const char *path, struct allowance allowance, struct error *error)
{
    struct text_file file;
    if (!text_file_read(&file, path, error))
        return NULL;
    /* The checks run in another process, so the list is then read a second time for this one. */
    const struct bounded_work checks = {.subject = path, .run = check_file, .input = &file};
    struct call_list *list =
        run_within(allowance, &checks, error) ? case_parse(&file, NULL, error) : NULL;
    text_file_clear(&file);
    return list;
}

static size_t recording_bytes(const struct call_list *list)
{
    size_t bytes = 0;
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++)
        bytes += call_is_observed(call) ? observation_size(list, call) : 0;
    return bytes;
}

static bool find_undefined(const void *input, void *output, struct error *error)
{
    (void)error;
    const struct call_list *list = input;
    const struct ref_config config = ref_default_config(list->width, list->height);
    *(const char **)output = run_exact(&config, list, NULL).undefined;
    return true;
}

bool rehearse(const struct call_list *list, const char *subject, struct allowance allowance,
              const char **undefined, struct error *error)
{
    const size_t bytes = recording_bytes(list);
    if (allowance.memory_bytes && bytes > allowance.memory_bytes)
        return fail(
            error, "%s: its images and answers take %zu MB, more than %zu MB (--memory-limit)",
            subject, (bytes >> 20) + (bytes % (1 << 20) != 0), allowance.memory_bytes >> 20);
    const struct bounded_work work = {subject, find_undefined, list, undefined, sizeof *undefined};
    return run_within(allowance, &work, error);
}
