#include "harness/recording/limit_table.h"

#include <math.h>

// clang-format off
#define INTEGER(name, member) #name, GL_##name, offsetof(struct ref_limits, member)
#define FLOAT(name, member) INTEGER(name, member), .is_float = true
#define RANGE(name, index, member) #name "[" #index "]", GL_##name, offsetof(struct ref_limits, member), \
    .is_float = true, .element = (index), .otherwise = 1

const struct limit limit_table[] = {
    {INTEGER(SUBPIXEL_BITS, subpixel_bits), .otherwise = 4, .minimum = 4},
    {INTEGER(RED_BITS, color_bits[0])},
    {INTEGER(GREEN_BITS, color_bits[1])},
    {INTEGER(BLUE_BITS, color_bits[2])},
    {INTEGER(ALPHA_BITS, color_bits[3])},
    {INTEGER(DEPTH_BITS, depth_bits)},
    {INTEGER(STENCIL_BITS, stencil_bits), .is_optional = true},
    {INTEGER(MAX_TEXTURE_SIZE, max_texture_size), .minimum = 64},
    {INTEGER(MAX_3D_TEXTURE_SIZE, max_3d_texture_size), .feature = REF_FEATURE_TEXTURE_3D, .otherwise = 16, .minimum = 16},
    {INTEGER(MAX_CUBE_MAP_TEXTURE_SIZE, max_cube_map_size), .feature = REF_FEATURE_CUBE_MAP, .otherwise = 16, .minimum = 16},
    {INTEGER(MAX_RECTANGLE_TEXTURE_SIZE, max_rectangle_size), .feature = REF_FEATURE_RECTANGLE, .otherwise = 64, .minimum = 64},
    {INTEGER(MAX_RENDERBUFFER_SIZE, max_renderbuffer_size), .feature = REF_FEATURE_FRAMEBUFFERS},
    {INTEGER(MAX_TEXTURE_UNITS, max_units), .feature = REF_FEATURE_MULTITEXTURE, .otherwise = 1, .minimum = 1},
    {FLOAT(MAX_TEXTURE_LOD_BIAS, max_lod_bias), .feature = REF_FEATURE_LOD_BIAS, .otherwise = 2, .minimum = 2},
    {FLOAT(MAX_TEXTURE_MAX_ANISOTROPY_EXT, max_anisotropy), .feature = REF_FEATURE_ANISOTROPY, .otherwise = 1, .minimum = 2},
    {INTEGER(MAX_TEXTURE_STACK_DEPTH, max_texture_stack_depth), .otherwise = 2, .minimum = 2},
    {INTEGER(MAX_ATTRIB_STACK_DEPTH, max_attrib_stack_depth), .desktop_only = true, .otherwise = 16, .minimum = 16},
    {INTEGER(MAX_PIXEL_MAP_TABLE, max_pixel_map_size), .desktop_only = true, .otherwise = 32, .minimum = 32},
    {RANGE(ALIASED_POINT_SIZE_RANGE, 0, min_point_size), .minimum = -INFINITY},
    {RANGE(ALIASED_POINT_SIZE_RANGE, 1, max_point_size), .minimum = 1},
    {RANGE(SMOOTH_POINT_SIZE_RANGE, 0, min_sprite_size), .minimum = -INFINITY},
    {RANGE(SMOOTH_POINT_SIZE_RANGE, 1, max_sprite_size), .minimum = 1},
    {RANGE(ALIASED_LINE_WIDTH_RANGE, 1, max_line_width), .minimum = 1},
    {INTEGER(MAX_CLIP_PLANES, max_clip_planes), .otherwise = 1, .minimum = 1},
    {NULL},
};
// clang-format on

bool limit_applies(const struct ref_limits *limits, const struct limit *limit)
{
    return ref_has_feature(limits->offers, limit->feature) && !(limit->desktop_only && limits->es);
}

double limit_value(const struct ref_limits *limits, const struct limit *limit)
{
    const void *value = (const char *)limits + limit->offset;
    return limit->is_float ? (double)*(const float *)value : *(const int *)value;
}

void limit_set(struct ref_limits *limits, const struct limit *limit, double value)
{
    void *place = (char *)limits + limit->offset;
    if (limit->is_float)
        *(float *)place = (float)value;
    else
        *(int *)place = (int)fmax(fmin(value, INT32_MAX), INT32_MIN);
}
