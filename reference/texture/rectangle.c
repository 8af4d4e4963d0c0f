#include "reference/texture/rectangle.h"

static bool is_index_format(GLenum name)
{
    return name == GL_COLOR_INDEX || (name >= GL_COLOR_INDEX1_EXT && name <= GL_COLOR_INDEX16_EXT);
}

void require_rectangle_image(struct ref_context *context, const struct ref_call *call)
{
    const bool takes_blocks = ref_arg_named(call->op, "image_size") >= 0;
    require(context, !takes_blocks, GL_INVALID_ENUM);
    if (ref_call_role(call->op) != REF_ROLE_TEX_IMAGE || takes_blocks)
        return;
    require(context, int_argument(call, "border", 0) == 0, GL_INVALID_VALUE);

    const GLenum internal_format = enum_argument(call, "internal_format");
    const bool indexed = enum_argument(call, "format") == GL_COLOR_INDEX;
    require(context, !indexed && !is_index_format(internal_format), GL_INVALID_ENUM);
    /* The list of errors has this one for every driver, but 3.8.1 only for one with palettes. */
    if (indexed && !has_feature(context, REF_FEATURE_COLOR_INDEX_TEXTURE))
        mark_undefined(context, "colour indices go into a rectangle on a driver without palettes");
    const struct ref_internal_format *format = ref_internal_format(internal_format);
    if (format && format->encoding != REF_PLAIN && format->encoding != REF_GENERIC_COMPRESSED &&
        !context->rejected)
        mark_undefined(context, "a specific compressed format is asked for a rectangle");
}

void require_rectangle_parameter(struct ref_context *context, GLenum name, double value)
{
    if (IS_ONE_OF(name, GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R))
        require(context, IS_ONE_OF(as_enum(value), GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER),
                GL_INVALID_ENUM);
    if (name == GL_TEXTURE_MIN_FILTER)
        require(context, IS_ONE_OF(as_enum(value), GL_NEAREST, GL_LINEAR), GL_INVALID_ENUM);
    if (name == GL_TEXTURE_BASE_LEVEL && value != 0) {
        /* The extension names the first in 3.8.4 and the second in its list of errors, and OpenGL
         * 4.5 corrects both to the third. */
        require(context, false, GL_INVALID_ENUM);
        require(context, false, GL_INVALID_VALUE);
        require(context, false, GL_INVALID_OPERATION);
    }
}
