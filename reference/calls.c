/* The call table as data. */
#include "reference/calls.h"

#include <string.h>

#include "reference/numbers.h"

const struct ref_feature_info *ref_feature_info(enum ref_feature feature)
{
#define FEATURE_ROW(name, version, extensions) {#name, version, extensions},
    static const struct ref_feature_info features[] = {REF_FEATURES(FEATURE_ROW)};
    return &features[feature];
}

struct ref_feature_set ref_all_features(void)
{
    struct ref_feature_set all;
    for (size_t i = 0; i < COUNT_OF(all.words); i++) {
        const size_t left = REF_FEATURE_COUNT - 64 * i;
        all.words[i] = left < 64 ? (UINT64_C(1) << left) - 1 : UINT64_MAX;
    }
    return all;
}

#define TYPE_AND_SHAPE(type, shape, member) #type, REF_SHAPE_##shape
#define KIND_ROW(kind, element, size) {REF_KIND_##kind(TYPE_AND_SHAPE), REF_ARG_##element, size},
const struct ref_kind_info ref_kind_table[] = {REF_KINDS(KIND_ROW)};

// clang-format off
#define ARG_ROW_NOTHING(type, member, kind, name, n) {REF_ARG_NONE, ""}
#define ARG_ROW_SCALAR(type, member, kind, name, n) {REF_ARG_##kind, #name},
#define ARG_ROW_VECTOR ARG_ROW_SCALAR
#define ARG_ROW_BLOB ARG_ROW_SCALAR
#define ARG_ROW_OUT ARG_ROW_SCALAR
#define ARG_ROW_OUT_BLOB ARG_ROW_SCALAR
#define PLUS_ONE_NOTHING(...)
#define PLUS_ONE_SCALAR(...) + 1
#define PLUS_ONE_VECTOR PLUS_ONE_SCALAR
#define PLUS_ONE_BLOB PLUS_ONE_SCALAR
#define PLUS_ONE_OUT PLUS_ONE_SCALAR
#define PLUS_ONE_OUT_BLOB PLUS_ONE_SCALAR
#define CALL_ROW(name, handler, result, feature, call_class, count, ...) \
    {#name, REF_ARG_##result, REF_FEATURE_##feature, REF_CLASS_##call_class, count, \
     0 REF_EACH(PLUS_ONE, __VA_ARGS__), {REF_EACH(ARG_ROW, __VA_ARGS__)}},
// clang-format on

const struct ref_call_info ref_call_table[] = {REF_CALLS(CALL_ROW)};

#define FAMILY_ROW(name, family, ...) REF_FAMILY_##family,
const enum ref_family ref_family_table[] = {REF_CALLS(FAMILY_ROW)};

#define ROLE_ROW(family, role) [REF_FAMILY_##family] = REF_ROLE_##role,
/* The plain families are left at zero, which is REF_ROLE_STATE. */
const enum ref_role ref_role_table[REF_FAMILY_COUNT] = {REF_HANDLED_FAMILIES(ROLE_ROW)};

/* These are inline, since every walk of a list asks them of every call. The library has them too.
 */
// NOLINTBEGIN(readability-redundant-declaration)
extern const struct ref_kind_info *ref_kind_info(enum ref_arg_kind kind);
extern const struct ref_call_info *ref_call_info(enum ref_op op);
extern enum ref_family ref_call_family(enum ref_op op);
extern enum ref_role ref_call_role(enum ref_op op);
// NOLINTEND(readability-redundant-declaration)

bool ref_is_gl_call(enum ref_op op)
{
    return ref_call_info(op)->call_class != REF_CLASS_CHECK && op != REF_OP_Unplayed &&
           op != REF_OP_WriteMapping && op != REF_OP_ReadMapping;
}

/* The linker makes equal literals one, so names that match are mostly the same pointer. */
static bool is_same_name(const char *a, const char *b)
{
    return a == b || (a[0] == b[0] && strcmp(a, b) == 0);
}

int ref_arg_named(enum ref_op op, const char *name)
{
    const struct ref_call_info *info = ref_call_info(op);
    for (int i = 0; i < info->arg_count; i++)
        if (is_same_name(info->args[i].name, name))
            return i;
    return -1;
}

int ref_arg_of_kind(enum ref_op op, enum ref_arg_kind kind)
{
    const struct ref_call_info *info = ref_call_info(op);
    for (int i = 0; i < info->arg_count; i++)
        if (info->args[i].kind == kind)
            return i;
    return -1;
}

int ref_vector_length(const struct ref_call *call)
{
    const int count = ref_call_info(call->op)->count;
    if (count == REF_BY_COUNT) {
        const int given = call->args[ref_arg_of_kind(call->op, REF_ARG_COUNT)].i;
        return given > 0 ? given : 0;
    }
    if (count == REF_BY_PNAME) {
        const GLenum pname = call->args[ref_arg_of_kind(call->op, REF_ARG_PNAME)].u;
        const struct ref_enum_info *info = ref_enum_info(REF_GROUP_GENERAL, pname);
        return info && info->value_count ? info->value_count : 4;
    }
    return count;
}

double ref_vector_element(const void *vector, enum ref_arg_kind kind, int index)
{
    switch (kind) {
    case REF_ARG_BYTE:
        return ((const GLbyte *)vector)[index];
    case REF_ARG_BOOLEAN:
    case REF_ARG_UBYTE:
        return ((const GLubyte *)vector)[index];
    case REF_ARG_SHORT:
        return ((const GLshort *)vector)[index];
    case REF_ARG_USHORT:
        return ((const GLushort *)vector)[index];
    case REF_ARG_INT:
    case REF_ARG_FIXED:
        return ((const GLint *)vector)[index];
    case REF_ARG_FLOAT:
        return ((const GLfloat *)vector)[index];
    case REF_ARG_DOUBLE:
        return ((const GLdouble *)vector)[index];
    default:
        return ((const GLuint *)vector)[index];
    }
}

double ref_arg_number(const struct ref_call *call, int arg, int element)
{
    const struct ref_kind_info *kind = ref_kind_info(ref_call_info(call->op)->args[arg].kind);
    const union ref_arg *value = &call->args[arg];
    if (kind->shape != REF_SHAPE_SCALAR)
        return ref_vector_element(value->data.bytes, kind->element, element);
    switch (kind->element) {
    case REF_ARG_FLOAT:
        return value->f;
    case REF_ARG_DOUBLE:
        return value->d;
    case REF_ARG_COUNT:
    case REF_ARG_SIZE:
    case REF_ARG_BYTE:
    case REF_ARG_SHORT:
    case REF_ARG_INT:
    case REF_ARG_FIXED:
        return value->i;
    default:
        return value->u;
    }
}

void ref_set_vector_element(void *vector, enum ref_arg_kind kind, size_t index, double value)
{
    const int size = ref_kind_info(kind)->element_size;
    if (kind == REF_ARG_DOUBLE)
        ((GLdouble *)vector)[index] = value;
    else if (kind == REF_ARG_FLOAT)
        ((GLfloat *)vector)[index] = (GLfloat)value;
    else if (size == 1)
        ((GLubyte *)vector)[index] = (GLubyte)(int64_t)value;
    else if (size == 2)
        ((GLushort *)vector)[index] = (GLushort)(int64_t)value;
    else
        ((GLuint *)vector)[index] = (GLuint)(int64_t)value;
}

void ref_set_arg_number(struct ref_call *call, int arg, double value)
{
    const enum ref_arg_kind kind = ref_call_info(call->op)->args[arg].kind;
    if (kind == REF_ARG_FLOAT)
        call->args[arg].f = (GLfloat)value;
    else if (kind == REF_ARG_DOUBLE)
        call->args[arg].d = value;
    else if (kind != REF_ARG_DATA)
        call->args[arg].u = (GLuint)(int64_t)clamp(value, INT32_MIN, UINT32_MAX);
}
