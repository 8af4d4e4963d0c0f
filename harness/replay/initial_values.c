#include "harness/replay/initial_values.h"

#include "cases/support/support.h"

/* Whatever is not listed starts as zero. */
static const struct {
    GLenum pname;
    GLfloat values[4];
} nonzero[] = {
    {GL_TEXTURE_MIN_FILTER, {GL_NEAREST_MIPMAP_LINEAR}},
    {GL_TEXTURE_MAG_FILTER, {GL_LINEAR}},
    {GL_TEXTURE_WRAP_S, {GL_REPEAT}},
    {GL_TEXTURE_WRAP_T, {GL_REPEAT}},
    {GL_TEXTURE_WRAP_R, {GL_REPEAT}},
    {GL_TEXTURE_PRIORITY, {1}},
    {GL_TEXTURE_MIN_LOD, {-1000}},
    {GL_TEXTURE_MAX_LOD, {1000}},
    {GL_TEXTURE_MAX_LEVEL, {1000}},
    {GL_TEXTURE_MAX_ANISOTROPY_EXT, {1}},
    {GL_DEPTH_TEXTURE_MODE, {GL_LUMINANCE}},
    {GL_TEXTURE_COMPARE_FUNC, {GL_LEQUAL}},

    {GL_TEXTURE_ENV_MODE, {GL_MODULATE}},
    {GL_COMBINE_RGB, {GL_MODULATE}},
    {GL_COMBINE_ALPHA, {GL_MODULATE}},
    {GL_SRC0_RGB, {GL_TEXTURE}},
    {GL_SRC1_RGB, {GL_PREVIOUS}},
    {GL_SRC2_RGB, {GL_CONSTANT}},
    {GL_SRC0_ALPHA, {GL_TEXTURE}},
    {GL_SRC1_ALPHA, {GL_PREVIOUS}},
    {GL_SRC2_ALPHA, {GL_CONSTANT}},
    {GL_OPERAND0_RGB, {GL_SRC_COLOR}},
    {GL_OPERAND1_RGB, {GL_SRC_COLOR}},
    {GL_OPERAND2_RGB, {GL_SRC_ALPHA}},
    {GL_OPERAND0_ALPHA, {GL_SRC_ALPHA}},
    {GL_OPERAND1_ALPHA, {GL_SRC_ALPHA}},
    {GL_OPERAND2_ALPHA, {GL_SRC_ALPHA}},
    {GL_RGB_SCALE, {1}},
    {GL_TEXTURE_GEN_MODE, {GL_EYE_LINEAR}},

    {GL_PACK_ALIGNMENT, {4}},
    {GL_UNPACK_ALIGNMENT, {4}},
    {GL_RED_SCALE, {1}},
    {GL_GREEN_SCALE, {1}},
    {GL_BLUE_SCALE, {1}},
    {GL_ALPHA_SCALE, {1}},
    {GL_DEPTH_SCALE, {1}},
    {GL_POST_CONVOLUTION_RED_SCALE, {1}},
    {GL_POST_CONVOLUTION_GREEN_SCALE, {1}},
    {GL_POST_CONVOLUTION_BLUE_SCALE, {1}},
    {GL_POST_CONVOLUTION_ALPHA_SCALE, {1}},
    {GL_POST_COLOR_MATRIX_RED_SCALE, {1}},
    {GL_POST_COLOR_MATRIX_GREEN_SCALE, {1}},
    {GL_POST_COLOR_MATRIX_BLUE_SCALE, {1}},
    {GL_POST_COLOR_MATRIX_ALPHA_SCALE, {1}},

    {GL_POINT_FADE_THRESHOLD_SIZE, {1}},
    {GL_POINT_DISTANCE_ATTENUATION, {1, 0, 0}},
    {GL_POINT_SPRITE_COORD_ORIGIN, {GL_UPPER_LEFT}},

    {GL_LIGHT_MODEL_AMBIENT, {0.2f, 0.2f, 0.2f, 1}},
    {GL_LIGHT_MODEL_COLOR_CONTROL, {GL_SINGLE_COLOR}},
    {GL_AMBIENT, {0, 0, 0, 1}},
    {GL_DIFFUSE, {0, 0, 0, 1}},
    {GL_SPECULAR, {0, 0, 0, 1}},
    {GL_EMISSION, {0, 0, 0, 1}},
    {GL_POSITION, {0, 0, 1, 0}},
    {GL_SPOT_DIRECTION, {0, 0, -1}},
    {GL_SPOT_CUTOFF, {180}},
    {GL_CONSTANT_ATTENUATION, {1}},
};

const GLfloat *initial_value(GLenum pname)
{
    static const GLfloat zero[4];
    for (size_t i = 0; i < COUNT_OF(nonzero); i++)
        if (nonzero[i].pname == pname)
            return nonzero[i].values;
    return zero;
}
