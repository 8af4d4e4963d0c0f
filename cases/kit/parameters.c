#include "cases/kit/parameters.h"

#include <string.h>

const struct parameter texture_parameters[TEXTURE_PARAMETER_COUNT] = {
    {GL_TEXTURE_MIN_FILTER, {GL_LINEAR}},
    {GL_TEXTURE_MAG_FILTER, {GL_NEAREST}},
    {GL_TEXTURE_WRAP_S, {GL_CLAMP_TO_EDGE}},
    {GL_TEXTURE_WRAP_T, {GL_CLAMP}},
    {GL_TEXTURE_WRAP_R, {GL_MIRRORED_REPEAT}},
    {GL_TEXTURE_BORDER_COLOR, {0.25, 0.5, 0.75, 0.125}},
    {GL_TEXTURE_PRIORITY, {0.25}},
    {GL_TEXTURE_MIN_LOD, {-3}},
    {GL_TEXTURE_MAX_LOD, {7}},
    {GL_TEXTURE_BASE_LEVEL, {2}},
    {GL_TEXTURE_MAX_LEVEL, {5}},
    {GL_TEXTURE_LOD_BIAS, {-1}},
    {GL_GENERATE_MIPMAP, {GL_TRUE}},
    {GL_DEPTH_TEXTURE_MODE, {GL_ALPHA}},
    {GL_TEXTURE_COMPARE_MODE, {GL_COMPARE_R_TO_TEXTURE}},
    {GL_TEXTURE_COMPARE_FUNC, {GL_GEQUAL}},
    {GL_TEXTURE_MAX_ANISOTROPY_EXT, {2}},
};

static struct plain_call setter(enum ref_op op, GLenum target, const struct parameter *parameter)
{
    struct plain_call call = {op, {target}};
    const int pname = ref_arg_of_kind(op, REF_ARG_PNAME);
    call.numbers[pname] = parameter->pname;
    memcpy(&call.numbers[pname + 1], parameter->values, sizeof parameter->values);
    return call;
}

void set_parameter(struct call_list *list, enum ref_op op, GLenum target,
                   const struct parameter *parameter)
{
    append_call(list, op, setter(op, target, parameter).numbers);
}

bool can_set(enum ref_op op, const struct parameter *parameter)
{
    return can_express(op, setter(op, 0, parameter).numbers);
}

static enum ref_shape shape_of(const struct ref_call_info *info, int index)
{
    return ref_kind_info(info->args[index].kind)->shape;
}

void append_plain_call(struct call_list *list, const struct plain_call *plain)
{
    const struct ref_call_info *info = ref_call_info(plain->op);
    bool spelled = true;
    for (int i = 0; i < info->arg_count; i++)
        spelled = spelled && shape_of(info, i) <= REF_SHAPE_VECTOR;
    if (spelled) {
        append_call(list, plain->op, plain->numbers);
        return;
    }
    uint8_t image[QUERY_BYTES];
    struct ref_call call = {.op = plain->op};
    const double *number = plain->numbers;
    for (int i = 0; i < info->arg_count; i++) {
        if (shape_of(info, i) == REF_SHAPE_BLOB) {
            for (size_t n = 0; n < sizeof image; n++)
                image[n] = (uint8_t)random_below(&list->random, 0x3F);
            call.args[i].data = (struct ref_data){.bytes = image, .size = sizeof image};
        } else if (shape_of(info, i) != REF_SHAPE_SCALAR) {
            call.args[i].data = OUTPUT_OF(QUERY_BYTES);
        } else {
            ref_set_arg_number(&call, i, *number++);
        }
    }
    call_list_append(list, &call);
}
