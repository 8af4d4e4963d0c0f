#include "harness/triage/call_roles.h"

#include <string.h>
#include <threads.h>

#include "cases/support/support.h"

const char *const SIZE_ARGUMENTS[3] = {"width", "height", "depth"};
const char *const OFFSET_ARGUMENTS[3] = {"x_offset", "y_offset", "z_offset"};

#define HANDLER_NAME(name, handler, ...) #handler,
static const char *const handlers[] = {REF_CALLS(HANDLER_NAME)};

static const struct {
    const char *handler;
    enum call_role role;
} handler_roles[] = {
    {"enable", ROLE_ENABLE},
    {"enable_client_state", ROLE_CLIENT_ENABLE},
    {"tex_image", ROLE_TEX_IMAGE},
    {"compressed_tex_image", ROLE_TEX_IMAGE},
    {"tex_sub_image", ROLE_TEX_SUB_IMAGE},
    {"compressed_tex_sub_image", ROLE_TEX_SUB_IMAGE},
    {"build_mipmaps", ROLE_BUILD_MIPMAPS},
    {"tex_parameter", ROLE_TEX_PARAMETER},
    {"tex_env", ROLE_TEX_ENV},
    {"tex_gen", ROLE_TEX_GEN},
    {"pixel_store", ROLE_PIXEL_STORE},
    {"pixel_transfer", ROLE_PIXEL_TRANSFER},
    {"color_table_parameter", ROLE_PIXEL_TRANSFER},
    {"convolution_parameter", ROLE_PIXEL_TRANSFER},
    {"point_parameter", ROLE_POINT_PARAMETER},
    {"light_model", ROLE_LIGHT_MODEL},
    {"load_matrix", ROLE_MATRIX},
    {"mult_matrix", ROLE_MATRIX},
    {"translate", ROLE_MATRIX},
    {"scale", ROLE_MATRIX},
    {"rotate", ROLE_MATRIX},
    {"ortho", ROLE_MATRIX},
    {"frustum", ROLE_MATRIX},
    {"begin", ROLE_DRAW},
    {"draw_arrays", ROLE_DRAW},
    {"draw_elements", ROLE_DRAW},
    {"draw_pixels", ROLE_DRAW},
    {"bitmap", ROLE_DRAW},
};

static enum call_role roles[REF_OP_COUNT];
static size_t first_spellings[REF_OP_COUNT];
static once_flag assigned = ONCE_FLAG_INIT;

static void assign_roles(void)
{
    for (size_t op = 0; op < REF_OP_COUNT; op++) {
        while (strcmp(handlers[first_spellings[op]], handlers[op]) != 0)
            first_spellings[op]++;
        for (size_t i = 0; i < COUNT_OF(handler_roles); i++)
            if (strcmp(handlers[op], handler_roles[i].handler) == 0)
                roles[op] = handler_roles[i].role;
    }
}

enum call_role call_role(enum ref_op op)
{
    call_once(&assigned, assign_roles);
    return roles[op];
}

bool same_handler(enum ref_op a, enum ref_op b)
{
    call_once(&assigned, assign_roles);
    return first_spellings[a] == first_spellings[b];
}

bool call_copies_framebuffer(enum ref_op op)
{
    const enum call_role role = call_role(op);
    return (role == ROLE_TEX_IMAGE || role == ROLE_TEX_SUB_IMAGE) &&
           ref_arg_of_kind(op, REF_ARG_DATA) < 0;
}

bool call_reads_client_data(enum ref_op op)
{
    return op == REF_OP_ArrayElement || op == REF_OP_DrawArrays ||
           ref_arg_of_kind(op, REF_ARG_DATA) >= 0;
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
