#include "harness/results/offer.h"

#include "cases/text/span.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LOSSES_NAMED = 16 };

static void write_limits(FILE *stream, const struct offer *offer)
{
    const struct ref_limits *limits = &offer->limits;
    const struct {
        const char *name;
        double value;
    } rows[] = {
        {"max_texture_size", limits->max_texture_size},
        {"max_3d_texture_size", limits->max_3d_texture_size},
        {"max_cube_map_size", limits->max_cube_map_size},
        {"max_units", limits->max_units},
        {"max_pixel_map_size", limits->max_pixel_map_size},
        {"max_point_size", limits->max_point_size},
        {"max_line_width", limits->max_line_width},
        {"max_viewport_width", offer->viewport_size[0]},
        {"max_viewport_height", offer->viewport_size[1]},
        {"max_convolution_size", offer->convolution_size},
        {"red_bits", limits->color_bits[0]},
        {"green_bits", limits->color_bits[1]},
        {"blue_bits", limits->color_bits[2]},
        {"alpha_bits", limits->color_bits[3]},
        {"depth_bits", limits->depth_bits},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        fprintf(stream, "%s%s=%g", i ? " " : "", rows[i].name, rows[i].value);
}

char *offer_describe(const struct offer *offer)
{
    char *words = NULL;
    FILE *stream = open_text_stream(&words);
    write_limits(stream, offer);
    /* GLU is a library of the machine's, and no part of the driver. */
    for (enum ref_feature feature = 0; feature < REF_FEATURE_COUNT; feature++)
        if (ref_has_feature(offer->limits.offers, feature) && feature != REF_FEATURE_GLU)
            fprintf(stream, " %s", ref_feature_info(feature)->name);
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        if (offer->has_function[op] && ref_call_info(op)->feature != REF_FEATURE_GLU)
            fprintf(stream, " gl%s", ref_call_info(op)->name);
    fclose(stream);
    return words;
}

/* `value` is what follows the word's "=", and empty if it has none. */
static bool find_word(const char *words, struct text_span name, struct text_span *value)
{
    for (struct text_span rest = span_of(words); rest.length;) {
        *value = span_split(&rest, " ");
        const struct text_span found = span_split(value, "=");
        if (found.length == name.length && strncmp(found.start, name.start, name.length) == 0)
            return true;
    }
    return false;
}

/* The other words are from another version of texproof, and say nothing of the driver. */
static char *known_words(void)
{
    struct offer everything = {.limits.offers = ref_all_features()};
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        everything.has_function[op] = true;
    return offer_describe(&everything);
}

/* NULL if the driver has as much. The caller frees it. */
static char *describe_loss(struct text_span name, struct text_span value,
                           const struct run_driver *driver)
{
    struct text_span now;
    if (!find_word(driver->offered, name, &now))
        return format_string("%.*s", SPAN_ARGS(name));
    /* Whoever names a format has asked for its bits. */
    const bool chosen = driver->spec && strstr(driver->spec, ",format=") &&
                        memmem(name.start, name.length, "_bits", strlen("_bits"));
    if (!value.length || chosen || strtod(now.start, NULL) >= strtod(value.start, NULL))
        return NULL;
    return format_string("%.*s (%.*s, now %.*s)", SPAN_ARGS(name), SPAN_ARGS(value),
                         SPAN_ARGS(now));
}

char *offer_losses(const char *earlier, const struct run_driver *driver)
{
    if (!earlier || !driver->offered || strcmp(earlier, driver->offered) == 0)
        return NULL;
    char *known = known_words();
    struct error named = {0};
    int count = 0;
    for (struct text_span rest = span_of(earlier); rest.length;) {
        struct text_span value = span_split(&rest, " "), unused;
        const struct text_span name = span_split(&value, "=");
        char *loss = find_word(known, name, &unused) ? describe_loss(name, value, driver) : NULL;
        if (loss && count++ < MAX_LOSSES_NAMED)
            error_format(&named, "%s%s%s", named.message, count > 1 ? ", " : "", loss);
        free(loss);
    }
    free(known);
    if (count > MAX_LOSSES_NAMED)
        return format_string("%s and %d more", named.message, count - MAX_LOSSES_NAMED);
    return count ? format_string("%s", named.message) : NULL;
}
