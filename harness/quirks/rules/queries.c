/* Quirks of answers and error codes. */
#include <math.h>

#include "harness/quirks/rules/quirk.h"
#include "harness/rewrite/matrices.h"

static enum rewrite_action truncate_planes(struct rewrite *rewrite, const struct step *step)
{
    const struct ref_call *call = step->call;
    if (call->op != REF_OP_GetTexGeniv || step->rejected || step->status.list_mode)
        return KEEP_CALL;
    const struct ref_state *row = ref_state_named(call->args[1].u, call->args[0].u);
    if (!row || row->setter != REF_OP_TexGenfv)
        return KEEP_CALL;
    const struct ref_value plane = ref_state_value(step->state, row, step->status.active_unit, 0);
    GLdouble truncated[4];
    bool differs = false;
    for (int i = 0; i < 4; i++) {
        truncated[i] = trunc(plane.at[i]);
        differs |= truncated[i] != round(plane.at[i]);
    }
    if (differs) {
        /* An eye plane is kept as it was transformed, and must not be transformed again. */
        gl_TexGendv(rewrite->after, row->qualifier, row->name, plane.at);
        ignore_matrix_for_call(rewrite, step, (struct matrix_stack_name){GL_MODELVIEW});
        gl_TexGendv(rewrite->out, row->qualifier, row->name, truncated);
    }
    return KEEP_CALL;
}

static enum rewrite_action transpose_unit_0(struct rewrite *rewrite, const struct step *step)
{
    if (ref_call_family(step->call->op) != REF_FAMILY_get || step->rejected ||
        step->status.list_mode || step->call->args[0].u != GL_TRANSPOSE_TEXTURE_MATRIX ||
        step->status.active_unit == 0)
        return KEEP_CALL;
    append_on_unit(rewrite->out, step, 0, step->call);
    return DROP_CALL;
}

static enum rewrite_action raise_invalid_value(struct rewrite *rewrite)
{
    gl_PointSize(rewrite->out, -1);
    return DROP_CALL;
}

static enum rewrite_action refuse_format_as_value(struct rewrite *rewrite, const struct step *step)
{
    const struct ref_call *call = step->call;
    const bool unknown = is_upload(call->op) && ref_arg_named(call->op, "type") >= 0 &&
                         (!ref_pixel_format((GLenum)call_integer(call, "format", 0)) ||
                          !ref_pixel_type((GLenum)call_integer(call, "type", 0)));
    return unknown ? raise_invalid_value(rewrite) : KEEP_CALL;
}

static enum rewrite_action refuse_palette_as_value(struct rewrite *rewrite, const struct step *step)
{
    if (step->call->op != REF_OP_CompressedTexSubImage2D)
        return KEEP_CALL;
    const struct ref_internal_format *format =
        ref_internal_format((GLenum)call_integer(step->call, "format", 0));
    return format && format->encoding == REF_PALETTED ? raise_invalid_value(rewrite) : KEEP_CALL;
}

static enum rewrite_action refuse_environment_as_value(struct rewrite *rewrite,
                                                       const struct step *step)
{
    const struct ref_call *call = step->call;
    if (ref_call_family(call->op) != REF_FAMILY_tex_env || call->args[0].u != GL_TEXTURE_ENV)
        return KEEP_CALL;
    const GLenum name = call_pname(call);
    const bool takes_names = name == GL_TEXTURE_ENV_MODE || name == GL_COMBINE_RGB ||
                             name == GL_COMBINE_ALPHA ||
                             (name >= GL_SRC0_RGB && name <= GL_OPERAND2_ALPHA &&
                              ref_enum_info(REF_GROUP_GENERAL, name));
    const bool bad_value = takes_names && call_error_in_isolation(call) == GL_INVALID_ENUM;
    return bad_value ? raise_invalid_value(rewrite) : KEEP_CALL;
}

static enum rewrite_action refuse_anisotropy(struct rewrite *rewrite, const struct step *step)
{
    const struct ref_call *call = step->call;
    if (!is_tex_parameter(call->op) || call_pname(call) != GL_TEXTURE_MAX_ANISOTROPY_EXT)
        return KEEP_CALL;
    call_list_append(rewrite->out, call)->args[0].u = GL_NONE;
    return DROP_CALL;
}

const struct quirk query_quirks[] = {
    {"texgen_query_truncates", "GetTexGeniv truncates the coefficients of a plane",
     truncate_planes},
    {"transposed_matrix_of_unit_0", "TRANSPOSE_TEXTURE_MATRIX is always that of unit 0",
     transpose_unit_0},
    {"unknown_format_invalid_value", "An unknown format or type in an upload is INVALID_VALUE",
     refuse_format_as_value},
    {"paletted_sub_image_invalid_value", "A paletted sub-image is INVALID_VALUE",
     refuse_palette_as_value},
    {"environment_invalid_value", "A name that a TexEnv parameter does not take is INVALID_VALUE",
     refuse_environment_as_value},
    {"anisotropy_refused", "TEXTURE_MAX_ANISOTROPY_EXT is INVALID_ENUM", refuse_anisotropy},
    {0},
};
