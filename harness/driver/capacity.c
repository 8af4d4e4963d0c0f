#include "harness/driver/capacity.h"

#include "harness/driver/checkup.h"

static void hear_string(const struct question *question, const struct answer *answer)
{
    *(char **)question->user = format_string("%s", (const char *)answer->bytes);
}

static void hear_presence(const struct question *question, const struct answer *answer)
{
    *(bool *)question->user = answer->result != 0;
}

static void ask_for_function(struct driver *driver, unsigned slot)
{
    if (look_up_function(driver, slot))
        script_ask(driver->script, 0,
                   (struct question){hear_presence, &driver->has_function[slot]});
}

static bool identify(struct driver *driver, struct error *error)
{
    ask_for_function(driver, FUNCTION_GET_STRING);
    for (GLenum i = 0; i < COUNT_OF(driver->strings); i++) {
        driver_call(driver, FUNCTION_GET_STRING, NUMBER(GL_VENDOR + i));
        script_ask(driver->script, 0,
                   (struct question){hear_string, &driver->strings[i], .is_text = true});
    }
    if (!driver_sync(driver))
        return false;
    if (!driver->has_function[FUNCTION_GET_STRING])
        return fail(error, "the driver has no function glGetString");
    if (!*driver->strings[DRIVER_VERSION])
        return fail(error, "the driver's context gives no GL_VERSION");
    return gl_api_parse(driver->strings[DRIVER_VERSION], driver->strings[DRIVER_EXTENSIONS],
                        &driver->api, error);
}

static bool find_functions(struct driver *driver, struct error *error)
{
    static const enum ref_op essentials[] = {REF_OP_GetError, REF_OP_GetIntegerv, REF_OP_GetFloatv,
                                             REF_OP_Viewport, REF_OP_Clear,       REF_OP_Disable};
    for (unsigned slot = 0; slot < FUNCTION_COUNT; slot++)
        ask_for_function(driver, slot);
    if (!driver_sync(driver))
        return false;
    for (size_t i = 0; i < COUNT_OF(essentials); i++)
        if (!driver->has_function[essentials[i]])
            return fail(error, "the driver has no function gl%s",
                        ref_call_info(essentials[i])->name);
    return driver->has_function[FUNCTION_READ_PIXELS] ||
           fail(error, "the driver has no function glReadPixels");
}

/* Most queries below have the specification's minimum beside them, for a driver that does not
 * answer. */

static GLint optional_integer(struct driver *driver, enum ref_feature feature, GLenum pname,
                              GLint minimum)
{
    return has_feature(driver->api.features, feature) ? ask_integer(driver, pname, minimum)
                                                      : minimum;
}

static GLfloat optional_float(struct driver *driver, enum ref_feature feature, GLenum pname,
                              GLfloat otherwise)
{
    if (has_feature(driver->api.features, feature))
        ask_values(driver, REF_OP_GetFloatv, pname, &otherwise, 1);
    return otherwise;
}

static void read_range(struct driver *driver, GLenum pname, float *low, float *high)
{
    GLfloat range[2] = {1, 1};
    ask_values(driver, REF_OP_GetFloatv, pname, range, 2);
    *low = range[0];
    *high = range[1];
}

static void read_texture_limits(struct driver *driver, struct ref_limits *limits)
{
    limits->max_texture_size = ask_integer(driver, GL_MAX_TEXTURE_SIZE, 0);
    limits->max_3d_texture_size =
        optional_integer(driver, REF_FEATURE_TEXTURE_3D, GL_MAX_3D_TEXTURE_SIZE, 16);
    limits->max_cube_map_size =
        optional_integer(driver, REF_FEATURE_CUBE_MAP, GL_MAX_CUBE_MAP_TEXTURE_SIZE, 16);
    limits->max_units = optional_integer(driver, REF_FEATURE_MULTITEXTURE, GL_MAX_TEXTURE_UNITS, 1);
    limits->max_texture_stack_depth = ask_integer(driver, GL_MAX_TEXTURE_STACK_DEPTH, 2);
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
    limits->subpixel_bits = ask_integer(driver, GL_SUBPIXEL_BITS, 4);
    for (GLenum i = 0; i < 4; i++)
        limits->color_bits[i] = ask_integer(driver, GL_RED_BITS + i, 0);
    limits->depth_bits = ask_integer(driver, GL_DEPTH_BITS, 0);
}

static void read_extra_limits(struct driver *driver, struct extra_limits *extra)
{
    extra->viewport_size[0] = extra->viewport_size[1] = REF_MAX_IMAGE_SIZE;
    ask_values(driver, REF_OP_GetIntegerv, GL_MAX_VIEWPORT_DIMS, extra->viewport_size, 2);
    extra->initial_point_size_max = optional_float(
        driver, REF_FEATURE_POINT_PARAMETERS, GL_POINT_SIZE_MAX, driver->limits.max_point_size);
    extra->convolution_size = 3;
    ask_values(driver, FUNCTION_GET_CONVOLUTION_PARAMETER, GL_MAX_CONVOLUTION_WIDTH,
               &extra->convolution_size, 1);
}

static bool read_limits(struct driver *driver, struct error *error)
{
    struct ref_limits *limits = &driver->limits;
    *limits = (struct ref_limits){.version = driver->api.version, .es = driver->api.es};
    read_texture_limits(driver, limits);
    read_raster_limits(driver, limits);
    if (!limits->es) {
        limits->max_attrib_stack_depth = ask_integer(driver, GL_MAX_ATTRIB_STACK_DEPTH, 16);
        limits->max_pixel_map_size = ask_integer(driver, GL_MAX_PIXEL_MAP_TABLE, 32);
    }
    read_extra_limits(driver, &driver->extra_limits);
    if (limits->max_texture_size <= 0)
        return fail(error, "the driver does not say what its GL_MAX_TEXTURE_SIZE is");
    const int *bits = limits->color_bits;
    return (bits[0] > 0 && bits[1] > 0 && bits[2] > 0) ||
           fail(error, "the driver reports a framebuffer with %d red, %d green and %d blue bits",
                bits[0], bits[1], bits[2]);
}

static bool glu_sees_alignment(struct driver *driver, GLint alignment)
{
    GLint seen = 0;
    driver_PixelStorei(driver, GL_PACK_ALIGNMENT, alignment);
    ask_values(driver, FUNCTION_GLU_GET_INTEGER, GL_PACK_ALIGNMENT, &seen, 1);
    return seen == alignment;
}

/* The installed GLU calls whatever GL the dynamic linker gave it. */
static bool glu_reaches(struct driver *driver)
{
    const bool sees_change = glu_sees_alignment(driver, 2);
    return glu_sees_alignment(driver, 4) && sees_change;
}

static void drop_feature(struct driver *driver, enum ref_feature feature)
{
    driver->api.features &= ~REF_FEATURE_BIT(feature);
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        driver->has_function[op] &= ref_call_info(op)->feature != feature;
}

/* No version string can say all that the reference has. */
static void describe_reference(struct driver *driver)
{
    static const char *const strings[] = {"texproof", "reference", "2.1 texproof " TEXPROOF_VERSION,
                                          ""};
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        driver->strings[i] = format_string("%s", strings[i]);
    driver->limits = ref_default_config(1, 1).limits;
    driver->api = (struct gl_api){driver->limits.version, .features = driver->limits.features};
    driver->framebuffers.native_pair = true;
}

bool read_capacity(struct driver *driver, struct error *error)
{
    if (driver->spec.adapter == &reference_adapter) {
        describe_reference(driver);
        return find_functions(driver, error);
    }
    if (!identify(driver, error))
        return false;
    /* These two bring entry points, but only a trial shows whether they work. */
    if (!driver->api.es)
        driver->api.features |=
            REF_FEATURE_BIT(REF_FEATURE_GLU) | REF_FEATURE_BIT(REF_FEATURE_TWO_BUFFERS);
    if (!find_functions(driver, error) || !framebuffers_choose(driver, error) ||
        !read_limits(driver, error))
        return false;
    if (!driver->has_function[FUNCTION_GLU_GET_INTEGER] || !glu_reaches(driver))
        drop_feature(driver, REF_FEATURE_GLU);
    if (driver->api.es || !framebuffers_can_pair(driver))
        drop_feature(driver, REF_FEATURE_TWO_BUFFERS);
    driver->limits.features = driver->api.features;
    return driver->mishap.kind == MISHAP_NONE;
}
