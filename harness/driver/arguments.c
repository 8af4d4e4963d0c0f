#include "harness/driver/arguments.h"

#include "reference/inspect.h"

GLenum call_pname(const struct ref_call *call)
{
    const int index = ref_arg_of_kind(call->op, REF_ARG_PNAME);
    return index < 0 ? 0 : call->args[index].u;
}

GLenum call_parameter_enum(const struct ref_call *call)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    const int pname = ref_arg_of_kind(call->op, REF_ARG_PNAME);
    if (pname < 0 || info->call_class == REF_CLASS_QUERY)
        return 0;
    const double value = ref_arg_number(call, pname + 1, 0);
    return value >= 0 && value <= UINT32_MAX ? (GLenum)value : 0;
}

int call_enums(const struct ref_call *call, GLenum enums[REF_MAX_ARGS])
{
    const struct ref_call_info *info = ref_call_info(call->op);
    int count = 0;
    for (int i = 0; i < info->arg_count; i++) {
        const enum ref_arg_kind kind = info->args[i].kind;
        if (kind == REF_ARG_ENUM || kind == REF_ARG_PNAME)
            enums[count++] = call->args[i].u;
        const struct ref_enum_info *pname =
            kind == REF_ARG_PNAME ? ref_enum_info(REF_GROUP_GENERAL, call->args[i].u) : NULL;
        if (pname && pname->value_type == REF_VALUE_ENUM && info->call_class != REF_CLASS_QUERY)
            enums[count++] = call_parameter_enum(call);
    }
    return count;
}

bool is_tex_parameter(enum ref_op op)
{
    return ref_call_family(op) == REF_FAMILY_tex_parameter ||
           ref_call_family(op) == REF_FAMILY_get_tex_parameter;
}

GLint call_integer(const struct ref_call *call, const char *name, GLint otherwise)
{
    const int index = ref_arg_named(call->op, name);
    return index < 0 ? otherwise : call->args[index].i;
}

GLenum call_error_in_isolation(const struct ref_call *call)
{
    const struct ref_config config = ref_default_config(1, 1);
    struct ref_context *context = ref_create_state_only(&config);
    ref_execute(context, call);
    const GLenum error = ref_glGetError(context);
    ref_destroy(context);
    return error;
}

GLenum call_plain_internal_format(const struct ref_call *call)
{
    const bool plain = call->op >= REF_OP_TexImage1D && call->op <= REF_OP_CopyTexImage2D;
    return plain ? (GLenum)call_integer(call, "internal_format", 0) : 0;
}

bool call_is_refused_without(const struct ref_call *call, GLenum name)
{
    /* An unknown internal format may be INVALID_VALUE, any other unknown name is INVALID_ENUM. */
    if (name == call_plain_internal_format(call))
        return !ref_internal_format(name) || name == GL_BGRA; /* see REF_FEATURE_BGRA8888 */
    return call_error_in_isolation(call) == GL_INVALID_ENUM;
}

bool call_defines_image(const struct ref_call *call, struct image_address *image)
{
    const enum ref_role role = ref_call_role(call->op);
    if (role != REF_ROLE_TEX_IMAGE && role != REF_ROLE_BUILD_MIPMAPS)
        return false;
    /* A paletted image with a negative level starts at level 0. */
    const GLint level = call_integer(call, "level", 0);
    *image = (struct image_address){call->args[0].u, level < 0 ? 0 : level};
    return true;
}

const char *const SIZE_ARGUMENTS[3] = {"width", "height", "depth"};
const char *const OFFSET_ARGUMENTS[3] = {"x_offset", "y_offset", "z_offset"};

bool is_upload(enum ref_op op)
{
    return ref_call_role(op) == REF_ROLE_TEX_IMAGE || ref_call_role(op) == REF_ROLE_TEX_SUB_IMAGE;
}

bool call_copies_framebuffer(enum ref_op op)
{
    return is_upload(op) && ref_arg_of_kind(op, REF_ARG_DATA) < 0;
}

bool is_later_face(GLenum target)
{
    return target > GL_TEXTURE_CUBE_MAP_POSITIVE_X && target <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z;
}

void call_set_integer(struct ref_call *call, const char *name, GLint value)
{
    const int arg = ref_arg_named(call->op, name);
    if (arg >= 0)
        call->args[arg].i = value;
}

int call_image_size(const struct ref_call *call, int size[3])
{
    int dimensions = 0;
    for (int axis = 0; axis < 3; axis++) {
        const int arg = ref_arg_named(call->op, SIZE_ARGUMENTS[axis]);
        size[axis] = arg < 0 ? 1 : call->args[arg].i;
        dimensions += arg >= 0;
    }
    return dimensions;
}
