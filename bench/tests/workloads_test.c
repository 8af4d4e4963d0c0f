#include "bench/workloads/workload.h"

#include "bench/workloads/layers.h"
#include "harness/tests/exact_digest.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

static const size_t small_caches[CACHE_LEVELS] = {16 << 10, 64 << 10, 512 << 10};

/* The list with its stretch played `times` times. */
static uint64_t digest_after(const struct workload *workload, int times)
{
    const struct call_list *list = workload->list;
    struct call_list *copy = call_list_create_like(list);
    for (size_t i = 0; i < workload->first; i++)
        call_list_append(copy, &list->calls[i]);
    while (times--)
        for (size_t i = workload->first; i < workload->end; i++)
            call_list_append(copy, &list->calls[i]);
    for (size_t i = workload->end; i < list->count; i++)
        call_list_append(copy, &list->calls[i]);

    const uint64_t digest = exact_digest(copy);
    call_list_destroy(copy);
    return digest;
}

static void check_workload(const struct workload *workload)
{
    const struct call_list *list = workload->list;
    cr_expect(workload->first < workload->end && workload->work > 0, "%s", list->name);
    cr_expect_eq(list->calls[workload->end].op, REF_OP_Finish, "%s", list->name);
    for (size_t i = workload->first; i < workload->end; i++)
        cr_assert_not(call_is_observed(&list->calls[i]), "%s", list->name);

    const struct ref_config config = ref_default_config(list->width, list->height);
    const struct exact_report report = run_exact(&config, list, NULL);
    cr_expect_null(report.undefined, "%s: %s", list->name, report.undefined);
    cr_expect_null(report.overrun, "%s: %s", list->name, report.overrun);
    cr_expect_eq(report.stray_error, GL_NO_ERROR, "%s", list->name);

    const uint64_t once = digest_after(workload, 1);
    cr_expect_eq(digest_after(workload, 2), once, "%s changes when it is repeated", list->name);
    cr_expect_neq(digest_after(workload, 0), once, "%s hides its stretch", list->name);
}

Test(workloads, each_is_legal_repeatable_and_shows_its_work)
{
    struct catalog catalog = catalog_generate();
    for (size_t i = 0; i < catalog.count; i++) {
        const char *name = catalog.entries[i].name;
        cr_expect_eq(strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_."), strlen(name), "%s",
                     name);
        for (size_t other = 0; other < i; other++)
            cr_assert_str_neq(catalog.entries[other].name, name);
        const struct workload workload = workload_build(&catalog.entries[i], small_caches);
        check_workload(&workload);
        call_list_destroy(workload.list);
    }
    catalog_clear(&catalog);
}

/* A clear in the stretch would pass for its work in the test above. */
Test(workloads, a_fill_after_texturing_covers_the_image_with_pixels_that_can_fail)
{
    static const char *const patterns[] = {"fill.blend.*", "fill.fog.*", "fill.mixed.*",
                                           "render_to_texture.color*"};
    struct ref_config config = ref_default_config(1, 1);
    config.judging = true;
    struct catalog catalog = catalog_generate();
    struct error error;
    cr_assert(catalog_select(&catalog, patterns, COUNT_OF(patterns), &error));
    for (size_t i = 0; i < catalog.count; i++) {
        struct call_list *list = workload_build(&catalog.entries[i], small_caches).list;
        struct recording recording = {0};
        cr_expect_gt(run_exact(&config, list, &recording).sharp_share, 0.8, "%s", list->name);
        const uint8_t *pixels = recording.observations[recording.count - 2].bytes;
        int repeats = 0;
        for (int at = 4; at < 4 * list->width * list->height; at += 4)
            repeats += memcmp(pixels + at, pixels + at - 4, 4) == 0;
        cr_expect_lt(repeats, list->width * list->height / 10, "%s", list->name);
        recording_clear(&recording);
        call_list_destroy(list);
    }
    catalog_clear(&catalog);
}

static size_t texture_bytes(const struct call_list *list)
{
    const int pixels = ref_arg_named(REF_OP_TexImage2D, "pixels");
    size_t bytes = 0;
    for (size_t i = 0; i < list->count; i++)
        if (list->calls[i].op == REF_OP_TexImage2D)
            bytes += list->calls[i].args[pixels].data.size;
    return bytes;
}

static void expect_texture_bytes(const char *pattern, const size_t *expected, size_t count)
{
    static const size_t caches[CACHE_LEVELS] = {48 << 10, 1 << 20, 32 << 20};
    struct catalog catalog = catalog_generate();
    struct error error;
    cr_assert(catalog_select(&catalog, &pattern, 1, &error));
    cr_assert_eq(catalog.count, count);
    for (size_t i = 0; i < catalog.count; i++) {
        struct call_list *list = workload_build(&catalog.entries[i], caches).list;
        cr_expect_eq(texture_bytes(list), expected[i], "%s", list->name);
        call_list_destroy(list);
    }
    catalog_clear(&catalog);
}

Test(workloads, textures_follow_the_cache_sizes)
{
    static const size_t expected[] = {16 << 10, 512 << 10, 8 << 20, 64 << 20};
    expect_texture_bytes("fill.cache.*", expected, COUNT_OF(expected));
}

Test(workloads, the_sweep_has_the_sizes_in_its_names)
{
    static const size_t expected[] = {16 << 10, 64 << 10, 256 << 10, 1 << 20,
                                      4 << 20,  16 << 20, 64 << 20};
    expect_texture_bytes("fill.working_set.*", expected, COUNT_OF(expected));
}

static struct recording exact_recording(const struct call_list *list)
{
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct recording recording = {0};
    const struct exact_report report = run_exact(&config, list, &recording);
    cr_expect(!report.undefined && !report.overrun && !report.stray_error, "%s", list->name);
    return recording;
}

/* Whether two images agree in so many rows from this one. */
static bool rows_agree(const struct recording *one, const struct recording *other, size_t first,
                       size_t count)
{
    enum { ROW_BYTES = 4 * WORKLOAD_SIZE };
    cr_assert(one->observations && other->observations);
    return memcmp(one->observations->bytes + first * ROW_BYTES,
                  other->observations->bytes + first * ROW_BYTES, count * ROW_BYTES) == 0;
}

static void check_stack(const struct catalog_entry *entry)
{
    enum { TOP = WINDOW_START + WINDOW_SIZE + WINDOW_MARGIN };
    struct workload fill = workload_build(entry, small_caches);
    struct workload fewer = workload_build(entry, small_caches);
    const double pixels = fill.work;
    cr_expect_gt(most_layers(&fill), 3, "%s", entry->name);
    struct recording plain = exact_recording(fill.list);
    workload_stack(&fill, 3);
    workload_stack(&fewer, 2);
    cr_expect_eq(fill.work, 3 * pixels, "%s", entry->name);

    const struct call_list narrowed = narrowed_list(&fill);
    cr_expect_eq(exact_digest(&narrowed), digest_after(&fill, 2), "%s", entry->name);
    struct recording three = exact_recording(&narrowed), two = exact_recording(fewer.list);
    cr_expect(rows_agree(&plain, &three, 0, WINDOW_START - WINDOW_MARGIN) &&
                  rows_agree(&plain, &three, TOP, WORKLOAD_SIZE - TOP),
              "%s has another picture in layers", entry->name);
    cr_expect_not(rows_agree(&two, &three, WINDOW_START, WINDOW_SIZE), "%s hides a layer",
                  entry->name);

    recording_clear(&plain);
    recording_clear(&two);
    recording_clear(&three);
    free(narrowed.calls);
    call_list_destroy(fewer.list);
    call_list_destroy(fill.list);
}

Test(workloads, a_fill_in_layers_keeps_its_picture_and_shows_its_layers)
{
    struct catalog catalog = catalog_generate();
    for (const struct catalog_entry *entry = catalog.entries;
         entry < catalog.entries + catalog.count; entry++)
        if (is_fill(entry) && strcmp(entry->name, "fill.working_set.64m") != 0)
            check_stack(entry);
    catalog_clear(&catalog);
}
