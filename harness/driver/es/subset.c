#include "harness/driver/es/subset.h"

#include <string.h>

#include "harness/driver/arguments.h"
#include "harness/driver/es/functions.h"
#include "reference/es_names.h"
#include "reference/expansion.h"
#include "reference/inspect.h"

enum { LEVEL_COUNT = 16 }; /* of a texture of 32768 texels a side */

struct scan {
    const struct ref_limits *limits;
    struct error *reason;
    struct ref_context *model;
    bool in_primitive;
    bool two_sided, front_material;
    bool can_take_parts; /* of the call that is being expanded */
};

static bool is_desktop_enum(GLenum value)
{
    const struct ref_enum_info *info = ref_enum_info(REF_GROUP_GENERAL, value);
    return info && info->not_in_es;
}

bool es_call_is_moot(const struct ref_call *call)
{
    if (call->op == REF_OP_PolygonMode)
        return call->args[0].u == GL_FRONT_AND_BACK && call->args[1].u == GL_FILL;
    if (call->op == REF_OP_ColorMaterial)
        return call->args[0].u == GL_FRONT_AND_BACK && call->args[1].u == GL_AMBIENT_AND_DIFFUSE;
    return call->op == REF_OP_PixelStorei && call->args[1].i == 0 &&
           is_desktop_enum(call->args[0].u) &&
           strstr(ref_enum_name(call->args[0].u), "PACK_") != NULL;
}

static bool check_function(struct scan *scan, const struct ref_call *call)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    const bool attribute = es_attribute_of(call->op) != ES_NO_ATTRIBUTE;
    if (scan->in_primitive ? attribute || call->op == REF_OP_End
                           : attribute || call->op == REF_OP_Begin)
        return true;
    if (scan->in_primitive || call->op == REF_OP_End)
        return fail(scan->reason, "OpenGL ES has no Begin and End to test gl%s against",
                    info->name);
    if (is_texgen_call(call->op) && call->args[0].u != GL_TEXTURE_GEN_STR_OES)
        return fail(scan->reason, "OpenGL ES has gl%s only for s, t and r together", info->name);
    return !ref_is_gl_call(call->op) || es_has_function(es_float_spelling(call->op)) ||
           fail(scan->reason, "OpenGL ES has no gl%s", info->name);
}

/* EXT_unpack_subimage. */
static bool is_subimage_mode(GLenum name)
{
    return name == GL_UNPACK_ROW_LENGTH || name == GL_UNPACK_SKIP_ROWS ||
           name == GL_UNPACK_SKIP_PIXELS;
}

bool es_sets_subimage_mode(const struct ref_call *call)
{
    return call->op == REF_OP_PixelStorei && is_subimage_mode(call->args[0].u);
}

static bool check_desktop_enum(struct scan *scan, GLenum name)
{
    if (is_subimage_mode(name))
        return ref_has_feature(scan->limits->offers, REF_FEATURE_UNPACK_SUBIMAGE) ||
               fail(scan->reason, "OpenGL ES has no GL_%s without GL_EXT_unpack_subimage",
                    ref_enum_name(name));
    return fail(scan->reason, "OpenGL ES has no GL_%s", ref_enum_name(name));
}

static bool check_enums(struct scan *scan, const struct ref_call *call)
{
    if (call->op == REF_OP_RenderbufferStorage) /* see framebuffers_can_serve() */
        return true;
    GLenum enums[REF_MAX_ARGS];
    const int count = call_enums(call, enums);
    /* The translator replaces an internal format by its base, if check_image() admits it. */
    const GLenum translated = call_plain_internal_format(call);
    for (int i = 0; i < count; i++)
        if (is_desktop_enum(enums[i]) && enums[i] != translated &&
            !call_is_refused_without(call, enums[i]) && !check_desktop_enum(scan, enums[i]))
            return false;
    /* As state to query, ALPHA_SCALE belongs to pixel transfer. */
    const bool plain_query = ref_arg_of_kind(call->op, REF_ARG_PNAME) == 0;
    return !plain_query || call->args[0].u != GL_ALPHA_SCALE ||
           fail(scan->reason, "OpenGL ES has no pixel transfer state");
}

GLenum es_format_of(const struct ref_internal_format *internal)
{
    return internal->name == GL_BGRA || internal->encoding == REF_ETC1 ? internal->name
                                                                       : internal->base;
}

/* Table 3.4, and EXT_texture_format_BGRA8888. */
static bool is_pixel_layout(GLenum format, GLenum type)
{
    if (type == GL_UNSIGNED_BYTE)
        return (format >= GL_ALPHA && format <= GL_LUMINANCE_ALPHA) || format == GL_BGRA;
    if (type == GL_UNSIGNED_SHORT_5_6_5)
        return format == GL_RGB;
    return format == GL_RGBA &&
           (type == GL_UNSIGNED_SHORT_4_4_4_4 || type == GL_UNSIGNED_SHORT_5_5_5_1);
}

/* ES takes the precision from the data, so a size means the same only if the data has it. */
static bool keeps_meaning(const struct ref_internal_format *internal, GLenum type_name)
{
    const struct ref_pixel_type *type = ref_pixel_type(type_name);
    if (internal->name == internal->base || internal->name <= 4)
        return true;
    for (int i = 0; i < 4; i++)
        if (internal->bits[i] &&
            internal->bits[i] != (type && type->field_count ? type->field_bits[i] : 8))
            return false;
    return true;
}

static struct ref_image bound_image(const struct scan *scan, GLenum face, int level)
{
    return ref_bound_image(scan->model, ref_status(scan->model).active_unit, face, level);
}

/* Two formats that ES cannot tell apart would make an incomplete texture complete. */
static bool check_other_images(const struct scan *scan, struct image_address address,
                               const struct ref_internal_format *format)
{
    const struct ref_target *target = ref_target_of(address.face);
    for (int i = 0; target && i < target->face_count * LEVEL_COUNT; i++) {
        const GLenum face = target->first_face + (GLenum)(i / LEVEL_COUNT);
        const int level = i % LEVEL_COUNT;
        const struct ref_image image = bound_image(scan, face, level);
        const struct ref_internal_format *other = ref_internal_format(image.internal_format);
        if (!other || image.generated || (face == address.face && level == address.level))
            continue;
        if (other != format && es_format_of(other) == es_format_of(format) &&
            other->encoding == REF_PLAIN && format->encoding == REF_PLAIN)
            return fail(scan->reason, "OpenGL ES has one internal format for each base format");
    }
    return true;
}

/* The format of the image that a sub-image goes into, or NULL. */
static const struct ref_internal_format *destination(const struct scan *scan,
                                                     const struct ref_call *call)
{
    return ref_internal_format(bound_image(scan, call->args[0].u, call->args[1].i).internal_format);
}

/* Of the window, or of the bound object. An object that is incomplete or has no colour image counts
 * as having it, as a copy from there is an error everywhere. */
static bool framebuffer_has_alpha(const struct scan *scan)
{
    if (ref_is_initial(scan->model, ref_state_named(GL_FRAMEBUFFER_BINDING, 0), 0, 0))
        return scan->limits->color_bits[REF_ALPHA] > 0;
    if (ref_glCheckFramebufferStatus(scan->model, GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
        return true;
    GLint bits = 1;
    ref_glGetFramebufferAttachmentParameteriv(scan->model, GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                                              GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE, &bits);
    return bits > 0;
}

/* 3.7.1 and 3.7.2. `internal` is NULL where the call is an error for want of a known one. */
static bool check_source(struct scan *scan, const struct ref_call *call,
                         const struct ref_internal_format *internal)
{
    if (internal && internal->encoding == REF_ETC1) /* an error everywhere */
        return true;
    if (internal && internal->encoding != REF_PLAIN)
        return fail(scan->reason, "OpenGL ES does not compress images");
    if (internal && internal->base == GL_INTENSITY)
        return fail(scan->reason, "OpenGL ES has no GL_INTENSITY");
    if (internal && internal->name == GL_BGRA && call_copies_framebuffer(call->op))
        return fail(scan->reason, "OpenGL ES does not say whether it copies into GL_BGRA");
    if (call->op == REF_OP_CopyTexImage2D || call->op == REF_OP_CopyTexSubImage2D)
        return !internal || !internal->bits[REF_ALPHA] || framebuffer_has_alpha(scan) ||
               fail(scan->reason, "OpenGL ES copies no alpha from a framebuffer without it");
    const GLenum format = (GLenum)call_integer(call, "format", 0);
    const GLenum type = (GLenum)call_integer(call, "type", 0);
    if (ref_format_type_error(format, type) != GL_NO_ERROR)
        return !internal || !ref_pixel_format(format) || format == es_format_of(internal) ||
               fail(scan->reason, "OpenGL ES has two errors to choose from here");
    if (!is_pixel_layout(format, type))
        return fail(scan->reason, "OpenGL ES has no GL_%s pixels of type GL_%s",
                    ref_enum_name(format), ref_enum_name(type));
    return !internal || format == es_format_of(internal) ||
           fail(scan->reason, "OpenGL ES does not convert GL_%s to GL_%s", ref_enum_name(format),
                ref_enum_name(es_format_of(internal)));
}

/* ANGLE_texture_compression_dxt takes no other sizes. */
static bool check_s3tc_size(struct scan *scan, const struct ref_call *call)
{
    for (int axis = 0; axis < 2; axis++) {
        const GLint size = call_integer(call, SIZE_ARGUMENTS[axis], 0);
        if (size > 2 && size % 4 != 0)
            return fail(scan->reason, "OpenGL ES has S3TC only in sizes of 1, 2 or whole blocks");
    }
    return true;
}

static bool check_image(struct scan *scan, const struct ref_call *call,
                        struct image_address address)
{
    const struct ref_internal_format *internal = ref_internal_format(call->args[2].u);
    if (call_integer(call, "border", 0) == 1)
        return fail(scan->reason, "OpenGL ES has no texture borders");
    if (internal && internal->encoding == REF_S3TC && !check_s3tc_size(scan, call))
        return false;
    if (call->op != REF_OP_CompressedTexImage2D) {
        if (!check_source(scan, call, internal))
            return false;
        if (internal && internal->encoding == REF_PLAIN &&
            !keeps_meaning(internal, (GLenum)call_integer(call, "type", 0)))
            return fail(scan->reason, "OpenGL ES has no GL_%s", ref_enum_name(internal->name));
        if (internal && internal->name <= 4 && call->op == REF_OP_CopyTexImage2D)
            return fail(scan->reason, "OpenGL ES has no numbered internal formats");
    }
    return !internal || check_other_images(scan, address, internal);
}

/* 4.3.1. The one other pair that it reads is the driver's own choice. */
static bool check_read(struct scan *scan, const struct ref_call *call)
{
    return (call_integer(call, "format", 0) == GL_RGBA &&
            call_integer(call, "type", 0) == GL_UNSIGNED_BYTE) ||
           fail(scan->reason, "OpenGL ES reads pixels only as GL_RGBA of type GL_UNSIGNED_BYTE");
}

/* Table 2.4. */
static bool check_array(struct scan *scan, const struct ref_call *call)
{
    const GLenum type = (GLenum)call_integer(call, "type", 0);
    const GLint size = call_integer(call, "size", 3);
    const bool any = type == GL_FLOAT || type == GL_FIXED;
    const bool known = call->op == REF_OP_ColorPointer
                           ? size == 4 && (any || type == GL_UNSIGNED_BYTE)
                           : size >= 2 && size <= 4 && (any || type == GL_SHORT);
    return (known && call_integer(call, "stride", 0) >= 0) ||
           fail(scan->reason, "OpenGL ES has no gl%s with %d of GL_%s",
                ref_call_info(call->op)->name, size, ref_enum_name(type));
}

/* ES has one material for both faces. */
static bool check_lighting(struct scan *scan, const struct ref_call *call)
{
    const bool material = ref_call_family(call->op) == REF_FAMILY_material;
    scan->front_material |= material && call->args[0].u == GL_FRONT;
    scan->two_sided |= !material && call->args[0].u == GL_LIGHT_MODEL_TWO_SIDE;
    return !((material && call->args[0].u == GL_BACK) ||
             (scan->front_material && scan->two_sided)) ||
           fail(scan->reason, "OpenGL ES has no separate back material");
}

static bool check_arguments(struct scan *scan, const struct ref_call *call)
{
    struct image_address address;
    if (call_defines_image(call, &address))
        return check_image(scan, call, address);
    switch (ref_call_family(call->op)) {
    case REF_FAMILY_tex_sub_image:
        return check_source(scan, call, destination(scan, call));
    case REF_FAMILY_read_pixels:
        return check_read(scan, call);
    case REF_FAMILY_vertex_pointer:
    case REF_FAMILY_normal_pointer:
    case REF_FAMILY_color_pointer:
    case REF_FAMILY_tex_coord_pointer:
        return check_array(scan, call);
    case REF_FAMILY_draw_arrays:
    case REF_FAMILY_draw_elements:
    case REF_FAMILY_multi_draw_arrays:
        return call->args[0].u < GL_QUADS || call->args[0].u > GL_POLYGON ||
               fail(scan->reason, "OpenGL ES draws no quads or polygons from arrays");
    case REF_FAMILY_begin:
        return call->args[0].u <= GL_POLYGON || fail(scan->reason, "OpenGL ES has no glBegin");
    case REF_FAMILY_material:
    case REF_FAMILY_light_model:
        return check_lighting(scan, call);
    default:
        return true;
    }
}

static void check_part(void *user, const struct ref_call *call)
{
    struct scan *scan = user;
    if (scan->can_take_parts && call->op != REF_OP_DisableClientState)
        scan->can_take_parts = check_enums(scan, call) && check_arguments(scan, call);
}

static bool check_call(struct scan *scan, const struct ref_call *call)
{
    scan->can_take_parts = true;
    if (!scan->in_primitive && es_call_is_moot(call))
        return true;
    if (!scan->in_primitive && es_takes_in_parts(call->op) && ref_expand(call, check_part, scan))
        return scan->can_take_parts;
    return check_function(scan, call) && check_enums(scan, call) && check_arguments(scan, call);
}

bool es_can_express(const struct ref_limits *limits, const struct call_list *list,
                    struct error *reason)
{
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct scan scan = {limits, reason, ref_create_state_only(&config)};
    bool can = true;
    for (size_t i = 0; i < list->count && can; i++) {
        const struct ref_call *call = &list->calls[i];
        can = check_call(&scan, call);
        ref_execute(scan.model, call);
        scan.in_primitive = ref_status(scan.model).inside_begin;
    }
    can = can && (!scan.in_primitive || fail(reason, "OpenGL ES has no glBegin"));
    ref_destroy(scan.model);
    return can;
}
