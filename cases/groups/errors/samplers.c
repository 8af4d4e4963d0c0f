/* What rectangles refuse, and wrong values for swizzles and the vendors' combiners. */
#include "cases/groups/errors/parts.h"
#include "cases/kit/delivery.h"
#include "cases/kit/probes.h"
#include "cases/kit/readback.h"

// clang-format off
#define RECTANGLE GL_TEXTURE_RECTANGLE
#define RGBA_BYTES GL_RGBA, GL_UNSIGNED_BYTE

static const struct bad_value texture_values[] = {
    {"repeat", RECTANGLE, GL_TEXTURE_WRAP_S, GL_CLAMP, GL_REPEAT},
    {"repeat", RECTANGLE, GL_TEXTURE_WRAP_T, GL_CLAMP, GL_REPEAT},
    {"repeat", RECTANGLE, GL_TEXTURE_WRAP_R, GL_CLAMP, GL_REPEAT},
    {"mirrored_repeat", RECTANGLE, GL_TEXTURE_WRAP_T, GL_CLAMP, GL_MIRRORED_REPEAT},
    {"mirror_clamp", RECTANGLE, GL_TEXTURE_WRAP_S, GL_CLAMP, GL_MIRROR_CLAMP_EXT},
    {"mirror_clamp_to_edge", RECTANGLE, GL_TEXTURE_WRAP_T, GL_CLAMP, GL_MIRROR_CLAMP_TO_EDGE},
    {"mirror_clamp_to_border", RECTANGLE, GL_TEXTURE_WRAP_S, GL_CLAMP, GL_MIRROR_CLAMP_TO_BORDER_EXT},
    {"one_mipmap", RECTANGLE, GL_TEXTURE_MIN_FILTER, GL_NEAREST, GL_LINEAR_MIPMAP_NEAREST},
    {"two_mipmaps", RECTANGLE, GL_TEXTURE_MIN_FILTER, GL_NEAREST, GL_NEAREST_MIPMAP_LINEAR},
    {"one", RECTANGLE, GL_TEXTURE_BASE_LEVEL, 0, 1},
    {"rgb", GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_R, GL_BLUE, GL_RGB},
    {"two", GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_G, GL_ONE, 2},
    {"luminance", GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_B, GL_ALPHA, GL_LUMINANCE},
    {"unknown", GL_TEXTURE_1D, GL_TEXTURE_SWIZZLE_A, GL_GREEN, WRONG_ENUM},
};

static const struct bad_value environment_values[] = {
    {"combine3_function", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL, GL_MODULATE_ADD_ATI},
    {"combine4", GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_ADD, GL_COMBINE4_NV},
    {"dot3_rgb_ext", GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_ADD, GL_DOT3_RGB_EXT},
    {"dot3_rgba_ext", GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_ADD, GL_DOT3_RGBA_EXT},
    {"unknown", GL_TEXTURE_ENV, GL_SOURCE3_RGB_NV, GL_PREVIOUS, WRONG_ENUM},
    {"operand", GL_TEXTURE_ENV, GL_SOURCE3_ALPHA_NV, GL_TEXTURE, GL_SRC_ALPHA},
    {"source", GL_TEXTURE_ENV, GL_OPERAND3_RGB_NV, GL_SRC_COLOR, GL_TEXTURE},
    {"color", GL_TEXTURE_ENV, GL_OPERAND3_ALPHA_NV, GL_SRC_ALPHA, GL_SRC_COLOR},
};

static const struct misuse misuses[] = {
    WRONG("one_swizzle_of_four", TexParameteri, GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, GL_BLUE),
    WRONG("third_swizzle_unknown", TexParameteriv, GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, GL_BLUE, GL_RED, WRONG_ENUM, GL_ALPHA),
    WRONG("2d_object_as_rectangle", BindTexture, RECTANGLE, 1),
};

/* These follow the making of a rectangle of 7 x 5 texels with the name 1. */
static const struct misuse rectangle_misuses[] = {
    WRONG("level1", TexImage2D, RECTANGLE, 1, GL_RGBA, 3, 2, 0, RGBA_BYTES),
    WRONG("border", TexImage2D, RECTANGLE, 0, GL_RGBA, 6, 6, 1, RGBA_BYTES),
    WRONG("negative_height", TexImage2D, RECTANGLE, 0, GL_RGBA, 6, -1, 0, RGBA_BYTES),
    WRONG("too_wide", TexImage2D, RECTANGLE, 0, GL_RGBA, 1 << 20, 0, 0, RGBA_BYTES),
    WRONG("proxy_level1", TexImage2D, GL_PROXY_TEXTURE_RECTANGLE, 1, GL_RGBA, 3, 2, 0, RGBA_BYTES),
    WRONG("target", TexImage1D, RECTANGLE, 0, GL_RGBA, 4, 0, RGBA_BYTES),
    WRONG("target", TexImage3D, RECTANGLE, 0, GL_RGBA, 4, 4, 1, 0, RGBA_BYTES),
    WRONG("level1", TexSubImage2D, RECTANGLE, 1, 0, 0, 1, 1, RGBA_BYTES),
    WRONG("past_right_edge", TexSubImage2D, RECTANGLE, 0, 4, 0, 4, 2, RGBA_BYTES),
    WRONG("past_top_edge", CopyTexSubImage2D, RECTANGLE, 0, 0, 4, 0, 0, 2, 2),
    WRONG("level1", CopyTexSubImage2D, RECTANGLE, 1, 0, 0, 0, 0, 1, 1),
    WRONG("level1", CopyTexImage2D, RECTANGLE, 1, GL_RGB, 0, 0, 3, 2, 0),
    WRONG("border", CopyTexImage2D, RECTANGLE, 0, GL_RGB, 0, 0, 6, 6, 1),
    WRONG("s3tc", CompressedTexImage2D, RECTANGLE, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, 8),
    WRONG("s3tc_proxy", CompressedTexImage2D, GL_PROXY_TEXTURE_RECTANGLE, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, 8),
    WRONG("s3tc", CompressedTexSubImage2D, RECTANGLE, 0, 0, 0, 4, 4, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8),
    WRONG("level1", GetTexImage, RECTANGLE, 1, RGBA_BYTES),
    WRONG("proxy", GetTexImage, GL_PROXY_TEXTURE_RECTANGLE, 0, RGBA_BYTES),
    WRONG("object_as_2d", BindTexture, GL_TEXTURE_2D, 1),
    WRONG("proxy", BindTexture, GL_PROXY_TEXTURE_RECTANGLE, 2),
    WRONG("proxy", Enable, GL_PROXY_TEXTURE_RECTANGLE),
};
// clang-format on

static void build_rectangle_misuse(struct call_list *list, const void *parameters)
{
    const struct misuse *misuse = parameters;
    begin_showing(list, 0);
    const struct texture texture = make_texture(list, &(struct texture){RECTANGLE});
    append_plain_call(list, &misuse->calls[0]);
    gl_GetError(list);
    query_image_shape(list, RECTANGLE, 0);
    check_texture(list, 0, &texture);
}

void add_sampler_errors(struct suite *suite)
{
    add_bad_values(suite, "TexParameter", REF_OP_GetTexParameteriv, texture_values,
                   COUNT_OF(texture_values));
    add_bad_values(suite, "TexEnv", REF_OP_GetTexEnviv, environment_values,
                   COUNT_OF(environment_values));
    add_misuses(suite, misuses, COUNT_OF(misuses));
    FOR_EACH (misuse, rectangle_misuses)
        ADD_CASE(suite, build_rectangle_misuse, *misuse, "errors.%s.rectangle.%s",
                 ref_call_info(misuse->calls[0].op)->name, misuse->label);
}
