#include "harness/driver/capacity.h"

/* Most queries below have the specification's minimum beside them, for a driver that does not
 * answer. */

static GLint optional_integer(struct driver *driver, enum ref_feature feature, GLenum pname,
                              GLint minimum)
{
    return has_feature(driver->api.features, feature) ? driver_integer(driver, pname, minimum)
                                                      : minimum;
}

static GLfloat optional_float(struct driver *driver, enum ref_feature feature, GLenum pname,
                              GLfloat otherwise)
{
    return has_feature(driver->api.features, feature) ? driver_float(driver, pname, otherwise)
                                                      : otherwise;
}

static void read_range(struct driver *driver, GLenum pname, float *low, float *high)
{
    GLfloat range[2] = {1, 1};
    driver_GetFloatv(driver, pname, range);
    *low = range[0];
    *high = range[1];
}

static void read_texture_limits(struct driver *driver, struct ref_limits *limits)
{
    limits->max_texture_size = driver_integer(driver, GL_MAX_TEXTURE_SIZE, 0);
    limits->max_3d_texture_size =
        optional_integer(driver, REF_FEATURE_TEXTURE_3D, GL_MAX_3D_TEXTURE_SIZE, 16);
    limits->max_cube_map_size =
        optional_integer(driver, REF_FEATURE_CUBE_MAP, GL_MAX_CUBE_MAP_TEXTURE_SIZE, 16);
    limits->max_units = optional_integer(driver, REF_FEATURE_MULTITEXTURE, GL_MAX_TEXTURE_UNITS, 1);
    limits->max_texture_stack_depth = driver_integer(driver, GL_MAX_TEXTURE_STACK_DEPTH, 2);
    limits->max_lod_bias = optional_float(driver, REF_FEATURE_LOD_BIAS, GL_MAX_TEXTURE_LOD_BIAS, 2);
    limits->max_anisotropy =
        optional_float(driver, REF_FEATURE_ANISOTROPY, GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, 1);
}

/* OpenGL 1.1 has only the ranges that 1.2 renamed SMOOTH. */
static void read_raster_limits(struct driver *driver, struct ref_limits *limits)
{
    const bool aliased = limits->es || limits->version >= 12;
    float min_line_width = 1;
    read_range(driver, aliased ? GL_ALIASED_POINT_SIZE_RANGE : GL_POINT_SIZE_RANGE,
               &limits->min_point_size, &limits->max_point_size);
    read_range(driver, GL_SMOOTH_POINT_SIZE_RANGE, &limits->min_sprite_size,
               &limits->max_sprite_size);
    read_range(driver, aliased ? GL_ALIASED_LINE_WIDTH_RANGE : GL_LINE_WIDTH_RANGE, &min_line_width,
               &limits->max_line_width);
    limits->subpixel_bits = driver_integer(driver, GL_SUBPIXEL_BITS, 4);
    for (GLenum i = 0; i < 4; i++)
        limits->color_bits[i] = driver_integer(driver, GL_RED_BITS + i, 0);
    limits->depth_bits = driver_integer(driver, GL_DEPTH_BITS, 0);
}

static void read_extra_limits(struct driver *driver, struct extra_limits *extra)
{
    extra->viewport_size[0] = extra->viewport_size[1] = REF_MAX_IMAGE_SIZE;
    driver_GetIntegerv(driver, GL_MAX_VIEWPORT_DIMS, extra->viewport_size);
    extra->initial_point_size_max = optional_float(
        driver, REF_FEATURE_POINT_PARAMETERS, GL_POINT_SIZE_MAX, driver->limits.max_point_size);
    extra->convolution_size = 3;
    if (has_feature(driver->api.features, REF_FEATURE_IMAGING)) {
        const PFNGLGETCONVOLUTIONPARAMETERIVEXTPROC get =
            (PFNGLGETCONVOLUTIONPARAMETERIVEXTPROC)driver_lookup(driver,
                                                                 "glGetConvolutionParameteriv");
        if (get)
            get(GL_CONVOLUTION_2D, GL_MAX_CONVOLUTION_WIDTH, &extra->convolution_size);
    }
}

bool read_limits(struct driver *driver, struct error *error)
{
    struct ref_limits *limits = &driver->limits;
    *limits = (struct ref_limits){.version = driver->api.version, .es = driver->api.es};
    read_texture_limits(driver, limits);
    read_raster_limits(driver, limits);
    if (!limits->es) {
        limits->max_attrib_stack_depth = driver_integer(driver, GL_MAX_ATTRIB_STACK_DEPTH, 16);
        limits->max_pixel_map_size = driver_integer(driver, GL_MAX_PIXEL_MAP_TABLE, 32);
    }
    read_extra_limits(driver, &driver->extra_limits);
    if (limits->max_texture_size <= 0)
        return fail(error, "the driver does not say what its GL_MAX_TEXTURE_SIZE is");
    const int *bits = limits->color_bits;
    return (bits[0] > 0 && bits[1] > 0 && bits[2] > 0) ||
           fail(error, "the driver reports a framebuffer with %d red, %d green and %d blue bits",
                bits[0], bits[1], bits[2]);
}
