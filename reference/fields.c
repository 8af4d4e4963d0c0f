#include "reference/fields.h"

#include <string.h>

const struct field *find_field(struct ref_context *context, const struct ref_call *call,
                               const struct field *fields)
{
    const GLenum name = call->args[ref_arg_of_kind(call->op, REF_ARG_PNAME)].u;
    for (const struct field *field = fields; field->name; field++)
        if (field->name == name)
            return field;
    require(context, false, GL_INVALID_ENUM);
    return NULL;
}

void set_field(struct ref_context *context, const struct field *field, void *structure,
               const double *values)
{
    if (field->choices)
        require(context, is_listed(as_enum(values[0]), field->choices), GL_INVALID_ENUM);
    if (field->bounded)
        require(context, values[0] >= field->minimum && values[0] <= field->maximum,
                GL_INVALID_VALUE);
    if (!context->rejected)
        memcpy((char *)structure + field->offset, values,
               (size_t)ref_enum_info(REF_GROUP_GENERAL, field->name)->value_count * sizeof *values);
}
