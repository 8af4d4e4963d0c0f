#include "harness/input/scope.h"

#include <string.h>

#include "cases/text/case_reader.h"
#include "cases/text/spelling.h"
#include "reference/formats.h"

/* Khronos assigns enums from the first range. A few old vendor extensions use the second. */
enum {
    FIRST_ASSIGNED = 0x0100,
    LAST_ASSIGNED = 0x9FFF,
    FIRST_VENDOR_ASSIGNED = 100000,
    LAST_VENDOR_ASSIGNED = 107999,
};

/* Small numbers, and enums that the reference knows in another role. */
static const struct foreign_use {
    const char *argument; /* its name in the call table */
    GLenum first, last;
    const char *feature;
} foreign_uses[] = {
    {"internal_format", GL_STENCIL_INDEX, GL_STENCIL_INDEX, "stencil textures (OpenGL 4.4)"},
    {"size", GL_BGRA, GL_BGRA, "BGRA vertex arrays (OpenGL 3.2)"},
};

static bool names_argument(const struct ref_call *call, int arg, const char *name)
{
    return strcmp(ref_call_info(call->op)->args[arg].name, name) == 0;
}

static bool is_use(const struct foreign_use *use, const struct ref_call *call, int arg,
                   GLenum value)
{
    return value >= use->first && value <= use->last && names_argument(call, arg, use->argument);
}

/* From colour pixels it is an error in every version. */
static bool is_depth_cube_map(const struct ref_call *call, GLenum internal_format)
{
    const GLenum target = call->args[0].u;
    const struct ref_internal_format *stored = ref_internal_format(internal_format);
    const int format = ref_arg_named(call->op, "format");
    return stored && stored->base == GL_DEPTH_COMPONENT &&
           (format < 0 || call->args[format].u == GL_DEPTH_COMPONENT) &&
           target >= GL_TEXTURE_CUBE_MAP_POSITIVE_X && target <= GL_PROXY_TEXTURE_CUBE_MAP;
}

/* NULL if this value of this argument asks for nothing that the reference lacks. */
static const char *foreign_feature(const struct ref_call *call, int arg, GLenum value)
{
    /* Unlike a texture, a renderbuffer may hold stencil. */
    if (call->op == REF_OP_RenderbufferStorage)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(foreign_uses); i++)
        if (is_use(&foreign_uses[i], call, arg, value))
            return foreign_uses[i].feature;
    if (ref_call_info(call->op)->args[arg].kind == REF_ARG_PRIMITIVE &&
        value >= GL_LINES_ADJACENCY && value <= GL_PATCHES)
        return "the primitives of OpenGL 3.2 and 4.0";
    if (value == GL_UNSIGNED_INT_2_10_10_10_REV && names_argument(call, arg, "type") &&
        ref_arg_named(call->op, "stride") >= 0)
        return "packed vertex arrays (OpenGL 3.3)";
    if (names_argument(call, arg, "internal_format") && is_depth_cube_map(call, value))
        return "depth cube maps (OpenGL 3.0)";
    return NULL;
}

/* No version takes anything but TEXTUREi for a unit, so the reference can judge any number there.
 */
static bool may_be_a_foreign_enum(const struct ref_call *call, int arg, GLenum value)
{
    const enum ref_arg_kind kind = ref_call_info(call->op)->args[arg].kind;
    const bool takes_enum = kind == REF_ARG_ENUM || kind == REF_ARG_PNAME ||
                            parameter_type(call, arg) == REF_VALUE_ENUM;
    const bool assigned = (value >= FIRST_ASSIGNED && value <= LAST_ASSIGNED) ||
                          (value >= FIRST_VENDOR_ASSIGNED && value <= LAST_VENDOR_ASSIGNED);
    return takes_enum && assigned && !ref_enum_info(REF_GROUP_GENERAL, value) &&
           !names_argument(call, arg, "unit");
}

static bool check_argument(const struct ref_call *call, int arg, struct error *error)
{
    const enum ref_shape shape = ref_kind_info(ref_call_info(call->op)->args[arg].kind)->shape;
    const bool enum_in_vector =
        shape == REF_SHAPE_VECTOR && parameter_type(call, arg) == REF_VALUE_ENUM;
    if (shape != REF_SHAPE_SCALAR && !enum_in_vector)
        return true;
    const double number = ref_arg_number(call, arg, 0);
    if (!(number >= 0 && number <= LAST_VENDOR_ASSIGNED))
        return true;
    const GLenum value = (GLenum)number;
    const char *feature = foreign_feature(call, arg, value);
    if (feature)
        return fail(error, "a case cannot use %s; " OUTSIDE_THE_PATH, feature);
    if (may_be_a_foreign_enum(call, arg, value))
        return fail(error,
                    "a driver may know the enum 0x%04X, but " OUTSIDE_THE_PATH
                    "; for an enum that is invalid everywhere, write 0xFFFF",
                    value);
    return true;
}

bool check_scope(const struct ref_call *call, struct error *error)
{
    for (int arg = 0; arg < ref_call_info(call->op)->arg_count; arg++)
        if (!check_argument(call, arg, error))
            return false;
    return true;
}
