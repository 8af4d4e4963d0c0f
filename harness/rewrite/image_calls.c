#include "harness/rewrite/image_calls.h"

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
