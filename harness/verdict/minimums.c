#include "harness/verdict/minimums.h"

#include <stdlib.h>

#include "cases/support/support.h"

/* The minimums that have risen. The first row that the driver's version reaches holds. */
static const struct rising_minimums {
    int version;
    int units, texture_size, volume_size, cube_size, anisotropy;
} rising[] = {
    {46, .units = 2, .texture_size = 16384, .volume_size = 2048, .cube_size = 16384,
     .anisotropy = 16},
    {41, .units = 2, .texture_size = 16384, .volume_size = 2048, .cube_size = 16384,
     .anisotropy = 2},
    {30, .units = 2, .texture_size = 1024, .volume_size = 256, .cube_size = 1024, .anisotropy = 2},
    {13, .units = 2, .texture_size = 64, .volume_size = 16, .cube_size = 16, .anisotropy = 2},
    {0, .units = 1, .texture_size = 64, .volume_size = 16, .cube_size = 16, .anisotropy = 2},
};

static const struct rising_minimums *minimums_for(const struct ref_limits *limits)
{
    /* OpenGL ES 1.1 has the minimums of OpenGL 1.5, and ES 1.0 needs only one unit. */
    const int version = limits->es && limits->version >= 11 ? 15 : limits->version;
    const struct rising_minimums *row = rising;
    while (row->version > version)
        row++;
    return row;
}

static bool offers(const struct ref_limits *limits, enum ref_feature feature)
{
    return limits->features & REF_FEATURE_BIT(feature);
}

/* The state tables of implementation-dependent values: 6.34 to 6.38 in OpenGL 2.1. */
char *describe_shortfalls(const struct ref_limits *limits)
{
    const struct rising_minimums *least = minimums_for(limits);
    const struct {
        const char *name;
        double value, minimum;
        bool applies;
    } rows[] = {
        {"SUBPIXEL_BITS", limits->subpixel_bits, LEAST_SUBPIXEL_BITS, true},
        {"ALPHA_BITS", limits->color_bits[REF_ALPHA], 0, true},
        {"DEPTH_BITS", limits->depth_bits, 0, true},
        {"MAX_TEXTURE_SIZE", limits->max_texture_size, least->texture_size, true},
        {"MAX_3D_TEXTURE_SIZE", limits->max_3d_texture_size, least->volume_size,
         offers(limits, REF_FEATURE_TEXTURE_3D)},
        {"MAX_CUBE_MAP_TEXTURE_SIZE", limits->max_cube_map_size, least->cube_size,
         offers(limits, REF_FEATURE_CUBE_MAP)},
        {"MAX_TEXTURE_UNITS", limits->max_units, least->units,
         offers(limits, REF_FEATURE_MULTITEXTURE)},
        {"MAX_TEXTURE_LOD_BIAS", limits->max_lod_bias, 2, offers(limits, REF_FEATURE_LOD_BIAS)},
        {"MAX_TEXTURE_MAX_ANISOTROPY_EXT", limits->max_anisotropy, least->anisotropy,
         offers(limits, REF_FEATURE_ANISOTROPY)},
        {"MAX_TEXTURE_STACK_DEPTH", limits->max_texture_stack_depth, 2, true},
        {"MAX_ATTRIB_STACK_DEPTH", limits->max_attrib_stack_depth, 16, !limits->es},
        {"MAX_PIXEL_MAP_TABLE", limits->max_pixel_map_size, 32, !limits->es},
        {"ALIASED_POINT_SIZE_RANGE[1]", limits->max_point_size, 1, true},
        {"SMOOTH_POINT_SIZE_RANGE[1]", limits->max_sprite_size, 1, true},
        {"ALIASED_LINE_WIDTH_RANGE[1]", limits->max_line_width, 1, true},
    };
    char *list = NULL;
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (rows[i].applies && !(rows[i].value >= rows[i].minimum))
            append_format(&list, "; ", "GL_%s is %g, not at least %g", rows[i].name, rows[i].value,
                          rows[i].minimum);
    if (!list)
        return NULL;
    char *line =
        format_string("the driver falls short of OpenGL%s %d.%d: %s", limits->es ? " ES" : "",
                      limits->version / 10, limits->version % 10, list);
    free(list);
    return line;
}
