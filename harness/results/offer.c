#include "harness/results/offer.h"

#include "cases/support/support.h"

#include <stdio.h>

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
    size_t size = 0;
    FILE *stream = open_memstream(&words, &size);
    if (!stream)
        return NULL;
    write_limits(stream, offer);
    /* GLU is a library of the machine's, and no part of the driver. */
    for (enum ref_feature feature = 0; feature < REF_FEATURE_COUNT; feature++)
        if (offer->limits.features & REF_FEATURE_BIT(feature) && feature != REF_FEATURE_GLU)
            fprintf(stream, " %s", ref_feature_info(feature)->name);
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        if (offer->has_function[op] && ref_call_info(op)->feature != REF_FEATURE_GLU)
            fprintf(stream, " gl%s", ref_call_info(op)->name);
    fclose(stream);
    return words;
}
