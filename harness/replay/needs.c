#include "harness/replay/needs.h"

#include "cases/color_buffers.h"
#include "harness/adapter/library.h"
#include "harness/driver/arguments.h"
#include "harness/driver/es/functions.h"
#include "harness/driver/es/subset.h"
#include "harness/driver/es/translator.h"
#include "harness/replay/reasons.h"
#include "harness/replay/usage.h"
#include "reference/es_names.h"

static bool require(const struct driver *driver, enum ref_feature feature, const char *prefix,
                    const char *what, struct error *reason)
{
    if (ref_has_feature(driver->limits.offers, feature))
        return true;
    char needed[128];
    describe_feature(feature, driver->limits.es, needed, sizeof needed);
    return fail(reason, "%s%s needs %s", prefix, what, needed);
}

static bool has_function(const struct driver *driver, enum ref_op op, struct error *reason)
{
    const struct ref_call_info *info = ref_call_info(op);
    if (driver->has_function[op] || !ref_is_gl_call(op) ||
        (driver->limits.es && es_takes_in_parts(op)))
        return true;
    const char *prefix = info->feature == REF_FEATURE_GLU ? "glu" : "gl";
    if (!require(driver, info->feature, prefix, info->name, reason))
        return false;
    /* es_can_express() decides about the calls that OpenGL ES gets in translation. */
    return driver->limits.es || fail(reason, "the driver has no function %s%s", prefix, info->name);
}

static bool has_unit(const struct driver *driver, GLenum name, struct error *reason)
{
    const GLenum unit = name - GL_TEXTURE0;
    return unit >= REF_MAX_UNITS || (int)unit < driver->limits.max_units ||
           fail(reason, "unit %u needs more texture units than the driver's %d", unit,
                driver->limits.max_units);
}

/* NV_texture_env_combine4 brings ZERO and the other units too. */
static bool has_source(const struct driver *driver, GLenum source, struct error *reason)
{
    if (source != GL_ONE && ref_has_feature(driver->limits.offers, REF_FEATURE_ENV_COMBINE4))
        return true;
    if (source == GL_ZERO || source == GL_ONE)
        return require(driver, REF_FEATURE_ENV_COMBINE3, "", "zero or one as a source", reason);
    return source - GL_TEXTURE0 >= REF_MAX_UNITS ||
           require(driver, REF_FEATURE_ENV_CROSSBAR, "", "another unit as a source", reason);
}

/* Features that bring no enum of their own, only a new place for an old one. */
static bool has_parameter_value(const struct driver *driver, const struct ref_call *call,
                                struct error *reason)
{
    const GLenum pname = call_pname(call);
    const GLenum value = pname ? call_parameter_enum(call) : 0;
    if (pname >= GL_SRC0_RGB && pname <= GL_SOURCE3_ALPHA_NV &&
        ref_call_info(call->op)->call_class != REF_CLASS_QUERY)
        return has_source(driver, value, reason);
    if (pname == GL_TEXTURE_COMPARE_FUNC && value && value != GL_LEQUAL && value != GL_GEQUAL)
        return require(driver, REF_FEATURE_SHADOW_FUNCS, "comparing by GL_", ref_enum_name(value),
                       reason);
    if (pname == GL_DEPTH_TEXTURE_MODE && value == GL_RED)
        return require(driver, REF_FEATURE_TEXTURE_RG, "", "a depth mode of GL_RED", reason);
    if (pname == GL_TEXTURE_LOD_BIAS && is_tex_parameter(call->op))
        return require(driver, REF_FEATURE_OBJECT_LOD_BIAS, "", "a texture's own LOD bias", reason);
    if (pname == GL_ALPHA_SCALE && ref_arg_named(call->op, "target") >= 0)
        return require(driver, REF_FEATURE_ENV_COMBINE, "", "an environment's alpha scale", reason);
    return true;
}

static bool has_clip_plane(const struct driver *driver, GLenum name, struct error *reason)
{
    return name < GL_CLIP_PLANE0 || name > GL_CLIP_PLANE5 ||
           (int)(name - GL_CLIP_PLANE0) < driver->limits.max_clip_planes ||
           fail(reason, "GL_%s needs more clip planes than the driver's %d", ref_enum_name(name),
                driver->limits.max_clip_planes);
}

static bool has_enum(const struct driver *driver, const struct ref_call *call, GLenum name,
                     struct error *reason)
{
    const struct ref_enum_info *info = ref_enum_info(REF_GROUP_GENERAL, name);
    if (!info || call->op == REF_OP_CopyPixels) /* whose COLOR is no matrix */
        return true;
    if (name == GL_TEXTURE_GEN_STR_OES &&
        !require(driver, REF_FEATURE_CUBE_MAP, "GL_", info->name, reason))
        return false;
    /* Before depth textures, only pixel rectangles could hold depth. */
    const bool depth_texture = name == GL_DEPTH_COMPONENT && ref_arg_named(call->op, "target") >= 0;
    enum ref_feature feature = depth_texture ? REF_FEATURE_DEPTH_TEXTURE : info->feature;
    if (call->op == REF_OP_RenderbufferStorage && feature == REF_FEATURE_DEPTH_TEXTURE)
        feature = REF_FEATURE_FRAMEBUFFERS;
    const bool es_bgra = name == GL_BGRA && driver->limits.es;
    return require(driver, es_bgra ? REF_FEATURE_BGRA8888 : feature, "GL_", info->name, reason) &&
           has_unit(driver, name, reason) && has_clip_plane(driver, name, reason) &&
           (!lacking_enum(&driver->lacks, name) ||
            fail(reason, "the driver has no GL_%s", info->name));
}

static void check_enums(const struct driver *driver, const struct ref_call *call,
                        struct error *reasons)
{
    struct error reason;
    GLenum enums[REF_MAX_ARGS];
    const int count = call_enums(call, enums);
    for (int i = 0; i < count; i++)
        if (!has_enum(driver, call, enums[i], &reason) &&
            (lacking_enum(&driver->lacks, enums[i]) || !call_is_refused_without(call, enums[i])))
            add_reason(reasons, &reason);
    if (!has_parameter_value(driver, call, &reason) &&
        call_error_in_isolation(call) != GL_INVALID_ENUM)
        add_reason(reasons, &reason);
}

/* Internal formats that need more than the feature of their name. A case that asks for the error at
 * once may try GL_BGRA, or a part of ETC1, on any driver: the reference refuses what that lacks. */
static bool has_internal_format(const struct driver *driver, const struct ref_call *call,
                                bool asks_error, struct error *reason)
{
    if (ref_call_role(call->op) == REF_ROLE_STATE)
        return true;
    const GLenum name = (GLenum)call_integer(call, "internal_format", 0);
    const struct ref_internal_format *format = name ? ref_internal_format(name) : NULL;
    if (call->op == REF_OP_CompressedTexSubImage2D && !asks_error &&
        call_integer(call, "format", 0) == GL_ETC1_RGB8_OES)
        return require(driver, REF_FEATURE_ETC1_SUB_IMAGE, "", "a sub-image of ETC1", reason);
    if (format && format->encoding == REF_S3TC && call->op == REF_OP_CompressedTexImage3D &&
        has_word(driver->strings[DRIVER_EXTENSIONS], "GL_NV_texture_compression_vtc"))
        return fail(reason, "GL_NV_texture_compression_vtc gives the driver 3D images of S3TC, "
                            "which the reference refuses");
    if (format && format->name == GL_RED)
        return require(driver, REF_FEATURE_TEXTURE_RG, "", "the internal format GL_RED", reason);
    if (format && format->name == GL_BGRA && !asks_error)
        return require(driver, REF_FEATURE_BGRA8888, "", "the internal format GL_BGRA", reason);
    return !format || !format->srgb || format->encoding != REF_S3TC ||
           require(driver, REF_FEATURE_S3TC, "GL_", ref_enum_name(format->name), reason);
}

/* 0 for a proxy, which may be asked for any size. */
static int size_limit(const struct ref_limits *limits, GLenum face)
{
    const struct ref_target *target = ref_target_of(face);
    return target && face != target->proxy
               ? *(const int *)(const void *)((const char *)limits + target->size_limit)
               : 0;
}

static bool has_image_size(const struct driver *driver, const struct ref_call *call,
                           struct error *reason)
{
    struct image_address image;
    if (!call_defines_image(call, &image) || ref_call_info(call->op)->feature == REF_FEATURE_GLU)
        return true;
    const int limit = size_limit(&driver->limits, image.face);
    const int level_limit = image.level < 31 ? limit >> image.level : 0;
    const int border = call_integer(call, "border", 0) == 1;
    const bool any_size = ref_target_of(image.face) && ref_target_of(image.face)->rectangular;
    for (size_t i = 0; i < COUNT_OF(SIZE_ARGUMENTS); i++) {
        const int given = call_integer(call, SIZE_ARGUMENTS[i], 0);
        const int size = given > 2 * border ? given - 2 * border : 0;
        if ((size & (size - 1)) && !any_size &&
            !require(driver, REF_FEATURE_NPOT, "", "a size that is no power of two", reason))
            return false;
        if (limit && size > level_limit)
            return fail(reason,
                        "a %s of %d at level %d needs a larger texture than the driver's %d",
                        SIZE_ARGUMENTS[i], size, image.level, limit);
    }
    return true;
}

/* A request beyond the reference's own limit as well is a test of clamping. */
static bool within(const char *what, double wanted, double limit, double reference_limit,
                   struct error *reason)
{
    return !(wanted > limit && wanted <= reference_limit) ||
           fail(reason, "a %s of %g needs a larger %s than the driver's %g", what, wanted, what,
                limit);
}

static bool has_room(const struct driver *driver, const struct ref_limits *reference,
                     const struct ref_call *call, struct error *reason)
{
    const struct ref_limits *limits = &driver->limits;
    switch (ref_call_family(call->op)) {
    case REF_FAMILY_point_size:
        return within("point size",
                      ref_arg_number(call, 0, 0) / (call->op == REF_OP_PointSizex ? 65536 : 1),
                      limits->max_point_size, reference->max_point_size, reason);
    case REF_FAMILY_line_width:
        return within("line width",
                      ref_arg_number(call, 0, 0) / (call->op == REF_OP_LineWidthx ? 65536 : 1),
                      limits->max_line_width, reference->max_line_width, reason);
    case REF_FAMILY_pixel_map:
        return within("pixel map size", call->args[1].i, limits->max_pixel_map_size,
                      reference->max_pixel_map_size, reason);
    case REF_FAMILY_convolution_filter:
        return within("filter width", call->args[2].i, driver->extra_limits.convolution_size,
                      INT32_MAX, reason);
    default:
        return limits->depth_bits || !call_needs_depth_buffer(call) ||
               fail(reason, "needs a depth buffer");
    }
}

/* The call that sets aside, while an image is read, what this one sets. Else the call itself. */
static enum ref_op suspended_by(const struct ref_call *call)
{
    if (call->op == REF_OP_PixelTransferi)
        return REF_OP_PixelTransferf;
    if (call->op == REF_OP_MatrixMode && call->args[0].u == GL_COLOR)
        return REF_OP_LoadMatrixf;
    const struct ref_state *row =
        call->op == REF_OP_PixelStoref ? ref_state_named(call->args[0].u, 0) : NULL;
    return row && ref_state_is_for_packing(row) ? REF_OP_PixelStorei : call->op;
}

/* Of the calls as they would be sent. */
static void check_lacks(const struct driver *driver, const struct call_list *list,
                        struct error *reasons)
{
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        struct error reason;
        const struct ref_enum_info *lacking = lacking_in_call(&driver->lacks, call);
        if (driver->lacks.functions[call->op])
            error_format(&reason, "the driver has no function gl%s", ref_call_info(call->op)->name);
        else if (lacking)
            error_format(&reason, "the driver has no GL_%s", lacking->name);
        else
            continue;
        add_reason(reasons, &reason);
    }
}

/* Before OpenGL 1.4, no colour is a factor of itself. Sources and destinations take turns. */
static bool squares_a_color(const struct ref_call *call)
{
    if (ref_call_family(call->op) != REF_FAMILY_blend_func)
        return false;
    for (int i = 0; i < ref_call_info(call->op)->arg_count; i++) {
        const GLenum factor = call->args[i].u;
        if (i % 2 ? factor == GL_DST_COLOR || factor == GL_ONE_MINUS_DST_COLOR
                  : factor == GL_SRC_COLOR || factor == GL_ONE_MINUS_SRC_COLOR)
            return call_error_in_isolation(call) == GL_NO_ERROR;
    }
    return false;
}

static bool has_fragment_operation(const struct driver *driver, const struct ref_call *call,
                                   struct error *reason)
{
    if (squares_a_color(call))
        return require(driver, REF_FEATURE_BLEND_SQUARE, "", "blending a colour by itself", reason);
    return !call_needs_stencil_buffer(call) ||
           ref_has_feature(driver->limits.offers, REF_FEATURE_STENCIL_BUFFER) ||
           fail(reason, "needs a stencil buffer");
}

static void check_call(const struct driver *driver, const struct ref_limits *reference,
                       const struct ref_call *call, struct error *reasons)
{
    struct error reason;
    if (!has_function(driver, call->op, &reason) ||
        !has_function(driver, suspended_by(call), &reason))
        add_reason(reasons, &reason);
    check_enums(driver, call, reasons);
    if (!has_fragment_operation(driver, call, &reason))
        add_reason(reasons, &reason);
    if ((!has_image_size(driver, call, &reason) || !has_room(driver, reference, call, &reason)) &&
        call_error_in_isolation(call) == GL_NO_ERROR)
        add_reason(reasons, &reason);
}

/* The calls that set such state aside while an image is read would land in the open list. */
static bool images_can_be_read(const struct call_list *list, struct error *reason)
{
    bool compiling = false;
    bool transfer_state = false;
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        const struct ref_call_info *info = ref_call_info(call->op);
        if (call->op == REF_OP_NewList || call->op == REF_OP_EndList)
            compiling = call->op == REF_OP_NewList && call->args[0].u;
        transfer_state |= call->op == REF_OP_PixelTransferi || call->op == REF_OP_PixelTransferf ||
                          info->feature == REF_FEATURE_IMAGING ||
                          info->feature == REF_FEATURE_TWO_BUFFERS ||
                          (call->op == REF_OP_MatrixMode && call->args[0].u == GL_COLOR);
        if (compiling && transfer_state && info->call_class == REF_CLASS_CHECK)
            return fail(reason, "an image cannot be read inside NewList once pixel transfer state "
                                "or a colour buffer has been chosen");
    }
    return true;
}

static bool has_window_buffers(const struct driver *driver, const struct call_list *list,
                               struct error *reason)
{
    if (ref_has_feature(driver->limits.offers, REF_FEATURE_TWO_BUFFERS))
        return true;
    const struct ref_call *choice = find_window_buffer_choice(list);
    return !choice ||
           require(driver, REF_FEATURE_TWO_BUFFERS, "gl", ref_call_info(choice->op)->name, reason);
}

/* Most calls are vertices and their data, and one of these needs what any other like it does. */
static bool needs_only_its_function(const struct ref_call *call)
{
    GLenum enums[REF_MAX_ARGS];
    return ref_call_info(call->op)->call_class == REF_CLASS_VERTEX && call_enums(call, enums) == 0;
}

bool driver_supports(const struct driver *driver, const struct call_list *list,
                     struct error *reason)
{
    const struct ref_limits reference = ref_default_config(1, 1).limits;
    const int *viewport = driver->extra_limits.viewport_size;
    if (list->width > viewport[0] || list->height > viewport[1])
        return fail(reason, "needs a %dx%d viewport, and the driver's limit is %dx%d", list->width,
                    list->height, viewport[0], viewport[1]);
    struct error reasons = {""};
    bool is_settled[REF_OP_COUNT] = {0};
    for (size_t i = 0; i < list->count; i++) {
        if (is_settled[list->calls[i].op])
            continue;
        is_settled[list->calls[i].op] = needs_only_its_function(&list->calls[i]);
        const bool asks_error = i + 1 < list->count && list->calls[i + 1].op == REF_OP_GetError;
        check_call(driver, &reference, &list->calls[i], &reasons);
        if (!has_internal_format(driver, &list->calls[i], asks_error, reason))
            add_reason(&reasons, reason);
    }
    if (!has_window_buffers(driver, list, reason))
        add_reason(&reasons, reason);
    if (!*reasons.message && !framebuffers_can_serve(driver, list, reason))
        return false;
    if (!*reasons.message && !(driver->limits.es ? es_can_express(&driver->limits, list, reason)
                                                 : images_can_be_read(list, reason)))
        return false;
    if (!*reasons.message && driver->lacks.any) {
        struct call_list *translated = driver->limits.es ? es_calls_of(list) : NULL;
        check_lacks(driver, translated ? translated : list, &reasons);
        call_list_destroy(translated);
    }
    return !*reasons.message || fail(reason, "%s", reasons.message);
}
