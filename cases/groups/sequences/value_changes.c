/* Every piece of state that one call sets from plain numbers, in the specification's order. */
#include "cases/groups/sequences/sequences.h"

static bool has_t(const struct target *target)
{
    return target->dimensions > 1;
}

static bool has_r(const struct target *target)
{
    return target->dimensions > 2;
}

// clang-format off
/* Several numbers as one argument of the macros below. */
#define V(...) __VA_ARGS__
#define CALL(label, stage, group, family, before, after) \
    {label, &stage##_stage, group, false, family, {{before}, {after}}}
#define SWITCH(cap, stage, group) {#cap, &stage##_stage, group, false, "Enable", {{GL_##cap}}}
#define CLIENT_SWITCH(array, stage) \
    {#array, &stage##_stage, GL_CLIENT_VERTEX_ARRAY_BIT, true, "EnableClientState", {{GL_##array}}}
/* A call with a pname, and one with a target and a pname. */
#define NAMED(pname, stage, group, family, before, after) \
    {#pname, &stage##_stage, group, false, family, {{GL_##pname, before}, {GL_##pname, after}}}
#define AIMED(prefix, target, pname, stage, group, family, before, after) \
    {prefix #pname, &stage##_stage, group, false, family, \
     {{target, GL_##pname, before}, {target, GL_##pname, after}}}
#define PARAMETER(pname, stage, before, after, suits) \
    {#pname, &stage##_stage, GL_TEXTURE_BIT, false, "TexParameter", \
     {{GL_TEXTURE_2D, GL_##pname, before}, {GL_TEXTURE_2D, GL_##pname, after}}, NULL, suits}
#define ENV(pname, stage, before, after) \
    AIMED("", GL_TEXTURE_ENV, pname, stage, GL_TEXTURE_BIT, "TexEnv", V(before), V(after))
#define GEN(coord, pname, before, after) \
    AIMED(#coord "_", GL_##coord, pname, texgen, GL_TEXTURE_BIT, "TexGen", V(before), V(after))
#define LIGHT(pname, before, after) \
    AIMED("light_", GL_LIGHT0, pname, lighting, GL_LIGHTING_BIT, "Light", V(before), V(after))
#define MATERIAL(pname, before, after) \
    AIMED("material_", GL_FRONT, pname, lighting, GL_LIGHTING_BIT, "Material", V(before), V(after))
#define STORE(pname, stage, before, after) \
    {#pname, &stage##_stage, GL_CLIENT_PIXEL_STORE_BIT, true, "PixelStore", \
     {{GL_##pname, before}, {GL_##pname, after}}}
#define TRANSFER(pname, stage, before, after) \
    NAMED(pname, stage, GL_PIXEL_MODE_BIT, "PixelTransfer", before, after)
#define SCALES_AND_BIASES(prefix, stage) \
    TRANSFER(prefix##RED_SCALE, stage, 1, 0.5), TRANSFER(prefix##RED_BIAS, stage, 0, 0.25), \
    TRANSFER(prefix##GREEN_SCALE, stage, 1, 0.75), TRANSFER(prefix##GREEN_BIAS, stage, 0, -0.25), \
    TRANSFER(prefix##BLUE_SCALE, stage, 1, 0.25), TRANSFER(prefix##BLUE_BIAS, stage, 0, 0.125), \
    TRANSFER(prefix##ALPHA_SCALE, stage, 1, 1.5), TRANSFER(prefix##ALPHA_BIAS, stage, 0, -0.125)
#define MAP(map, stage) \
    CALL(#map, stage, 0, "PixelMap", V(GL_##map, 2, 0.2, 0.7), V(GL_##map, 2, 0.9, 0.35))
#define MATRIX(label, family) \
    CALL(label, matrix, 0, family, V(0.9, 0.1, 0, 0, -0.2, 1.1, 0, 0, 0, 0, 1, 0, 0.1, 0, 0, 1), \
         V(0.5, -0.7, 0, 0.1, 0.6, 0.8, 0, 0, 0, 0, 1, 0, 0.2, 0.3, 0, 1))
#define DULL V(0.2, 0.3, 0.1, 0.9)
#define VIVID V(0.7, 0.15, 0.5, 0.4)

static const struct change changes[] = {
    /* 2.7 and 2.8 */
    CALL("current_color", current, GL_CURRENT_BIT, "Color", DULL, VIVID),
    CALL("current_secondary_color", sum, GL_CURRENT_BIT, "SecondaryColor", DULL, VIVID),
    CALL("current_normal", normal, GL_CURRENT_BIT, "Normal", V(0, 0.6, 0.8), V(0.9, 0, 0.4)),
    CALL("current_tex_coord", current, GL_CURRENT_BIT, "TexCoord", V(2, 5, 1, 1), V(7, 3, 4, 2)),
    CALL("current_multi_tex_coord", unit_current, GL_CURRENT_BIT, "MultiTexCoord",
         V(GL_TEXTURE0, 2, 5, 1, 1), V(GL_TEXTURE0, 7, 3, 4, 2)),
    CLIENT_SWITCH(VERTEX_ARRAY, array),
    CLIENT_SWITCH(COLOR_ARRAY, array),
    CLIENT_SWITCH(TEXTURE_COORD_ARRAY, array),
    CLIENT_SWITCH(NORMAL_ARRAY, normal_array),
    CLIENT_SWITCH(SECONDARY_COLOR_ARRAY, normal_array),
    {"client_active_texture", &client_selector_stage, GL_CLIENT_VERTEX_ARRAY_BIT, true,
     "ClientActiveTexture", {{GL_TEXTURE0}, {GL_TEXTURE1}}},
    {"element_array_buffer", &buffer_stage, GL_CLIENT_VERTEX_ARRAY_BIT, true, "BindBuffer",
     {{GL_ELEMENT_ARRAY_BUFFER, FIRST_INDEX_BUFFER}, {GL_ELEMENT_ARRAY_BUFFER, SECOND_INDEX_BUFFER}}},
    /* 2.11 */
    CALL("viewport", geometry, GL_VIEWPORT_BIT, "Viewport", V(0, 0, 32, 32), V(1, -1, 32, 32)),
    CALL("matrix_mode", selector, GL_TRANSFORM_BIT, "MatrixMode", GL_TEXTURE, GL_MODELVIEW),
    CALL("active_texture", selector, GL_TEXTURE_BIT, "ActiveTexture", GL_TEXTURE0, GL_TEXTURE1),
    MATRIX("load_matrix", "LoadMatrix"),
    MATRIX("mult_matrix", "MultMatrix"),
    MATRIX("load_transpose_matrix", "LoadTransposeMatrix"),
    MATRIX("mult_transpose_matrix", "MultTransposeMatrix"),
    CALL("translate", matrix, 0, "Translate", V(0.1, -0.2, 0), V(0.3, 0.15, 0)),
    CALL("scale", matrix, 0, "Scale", V(0.8, 1.2, 1), V(-1.3, 0.6, 1)),
    CALL("rotate", matrix, 0, "Rotate", V(20, 0, 0, 1), V(-65, 0, 0, 1)),
    CALL("ortho", matrix, 0, "Ortho", V(-1, 1.5, -1, 1, -1, 1), V(-0.5, 1, -1.5, 1, -1, 1)),
    SWITCH(NORMALIZE, normal_map, GL_TRANSFORM_BIT),
    SWITCH(RESCALE_NORMAL, normal_map, GL_TRANSFORM_BIT),
    SWITCH(TEXTURE_GEN_S, texgen, GL_TEXTURE_BIT),
    SWITCH(TEXTURE_GEN_T, texgen, GL_TEXTURE_BIT),
    SWITCH(TEXTURE_GEN_R, texgen, GL_TEXTURE_BIT),
    SWITCH(TEXTURE_GEN_Q, texgen, GL_TEXTURE_BIT),
    GEN(S, TEXTURE_GEN_MODE, GL_OBJECT_LINEAR, GL_EYE_LINEAR),
    GEN(T, TEXTURE_GEN_MODE, GL_EYE_LINEAR, GL_SPHERE_MAP),
    GEN(R, TEXTURE_GEN_MODE, GL_EYE_LINEAR, GL_REFLECTION_MAP),
    GEN(Q, TEXTURE_GEN_MODE, GL_OBJECT_LINEAR, GL_EYE_LINEAR),
    GEN(S, OBJECT_PLANE, V(2, 1, 0, 5), V(-1, 3, 2, 17)),
    GEN(T, EYE_PLANE, V(-1, 2, 0, 39), V(3, 1, 4, 8)),
    GEN(R, EYE_PLANE, V(1, -1, 0, 44), V(2, 1, -6, 3)),
    GEN(Q, OBJECT_PLANE, V(1, 0, 0, 60), V(0, 2, 8, 40)),
    /* 2.13 and 2.14 */
    CALL("raster_pos", raster, GL_CURRENT_BIT, "RasterPos", V(1, 2, 0), V(6, 4, 0)),
    CALL("window_pos", raster, GL_CURRENT_BIT, "WindowPos", V(1, 2), V(6, 4)),
    SWITCH(LIGHTING, lighting, GL_LIGHTING_BIT),
    SWITCH(LIGHT0, lighting, GL_LIGHTING_BIT),
    SWITCH(COLOR_MATERIAL, lighting, GL_LIGHTING_BIT),
    CALL("color_material_parameter", tracking, GL_LIGHTING_BIT, "ColorMaterial",
         V(GL_FRONT, GL_DIFFUSE), V(GL_FRONT, GL_SPECULAR)),
    MATERIAL(AMBIENT, DULL, VIVID),
    MATERIAL(DIFFUSE, DULL, VIVID),
    MATERIAL(SPECULAR, DULL, VIVID),
    MATERIAL(EMISSION, DULL, VIVID),
    MATERIAL(SHININESS, 1, 5),
    LIGHT(AMBIENT, DULL, VIVID),
    LIGHT(DIFFUSE, DULL, VIVID),
    LIGHT(SPECULAR, DULL, VIVID),
    LIGHT(POSITION, V(12, 18, 40, 1), V(40, -5, 30, 1)),
    LIGHT(SPOT_DIRECTION, V(0, 0, -1), V(0.6, 0.2, -1)),
    LIGHT(SPOT_EXPONENT, 1, 12),
    LIGHT(SPOT_CUTOFF, 80, 17),
    LIGHT(CONSTANT_ATTENUATION, 1, 2),
    LIGHT(LINEAR_ATTENUATION, 0, 0.02),
    LIGHT(QUADRATIC_ATTENUATION, 0, 0.0005),
    NAMED(LIGHT_MODEL_AMBIENT, lighting, GL_LIGHTING_BIT, "LightModel", DULL, VIVID),
    NAMED(LIGHT_MODEL_LOCAL_VIEWER, lighting, GL_LIGHTING_BIT, "LightModel", GL_FALSE, GL_TRUE),
    NAMED(LIGHT_MODEL_TWO_SIDE, lighting, GL_LIGHTING_BIT, "LightModel", GL_FALSE, GL_TRUE),
    NAMED(LIGHT_MODEL_COLOR_CONTROL, lighting, GL_LIGHTING_BIT, "LightModel", GL_SINGLE_COLOR,
          GL_SEPARATE_SPECULAR_COLOR),
    CALL("shade_model", geometry, GL_LIGHTING_BIT, "ShadeModel", GL_SMOOTH, GL_FLAT),
    CALL("front_face", geometry, GL_POLYGON_BIT, "FrontFace", GL_CCW, GL_CW),
    /* 3.3 to 3.5 */
    CALL("point_size", sprite, GL_POINT_BIT, "PointSize", 6, 12),
    NAMED(POINT_SIZE_MIN, sprite, GL_POINT_BIT, "PointParameter", 1, 14),
    NAMED(POINT_SIZE_MAX, sprite, GL_POINT_BIT, "PointParameter", 20, 6),
    NAMED(POINT_DISTANCE_ATTENUATION, sprite, GL_POINT_BIT, "PointParameter", V(1, 0, 0), V(4, 0, 0)),
    NAMED(POINT_SPRITE_COORD_ORIGIN, sprite, GL_POINT_BIT, "PointParameter", GL_UPPER_LEFT,
          GL_LOWER_LEFT),
    NAMED(POINT_FADE_THRESHOLD_SIZE, hint, GL_POINT_BIT, "PointParameter", 1, 3),
    SWITCH(POINT_SPRITE, sprite, GL_POINT_BIT),
    AIMED("", GL_POINT_SPRITE, COORD_REPLACE, unit_sprite, GL_POINT_BIT, "TexEnv", GL_FALSE, GL_TRUE),
    CALL("line_width", line, GL_LINE_BIT, "LineWidth", 6, 10),
    SWITCH(CULL_FACE, geometry, GL_POLYGON_BIT),
    CALL("cull_face_mode", geometry, GL_POLYGON_BIT, "CullFace", GL_BACK, GL_FRONT),
    /* 3.6 */
    STORE(UNPACK_SWAP_BYTES, unpack, GL_FALSE, GL_TRUE),
    STORE(UNPACK_LSB_FIRST, bit, GL_FALSE, GL_TRUE),
    STORE(UNPACK_ROW_LENGTH, unpack, 0, 5),
    STORE(UNPACK_SKIP_ROWS, unpack, 0, 2),
    STORE(UNPACK_SKIP_PIXELS, unpack, 0, 3),
    STORE(UNPACK_ALIGNMENT, unpack, 4, 8),
    STORE(UNPACK_IMAGE_HEIGHT, unpack_3d, 0, 7),
    STORE(UNPACK_SKIP_IMAGES, unpack_3d, 0, 2),
    STORE(PACK_SWAP_BYTES, pack, GL_FALSE, GL_TRUE),
    STORE(PACK_ROW_LENGTH, pack, 0, 5),
    STORE(PACK_SKIP_ROWS, pack, 0, 2),
    STORE(PACK_SKIP_PIXELS, pack, 0, 3),
    STORE(PACK_ALIGNMENT, pack, 4, 8),
    STORE(PACK_IMAGE_HEIGHT, pack, 0, 7),
    STORE(PACK_SKIP_IMAGES, pack, 0, 2),
    SCALES_AND_BIASES(, transfer),
    TRANSFER(DEPTH_SCALE, depth_upload, 1, 0.5),
    TRANSFER(DEPTH_BIAS, depth_upload, 0, 0.25),
    TRANSFER(MAP_COLOR, color_map, GL_FALSE, GL_TRUE),
    TRANSFER(INDEX_SHIFT, index, 0, 1),
    TRANSFER(INDEX_OFFSET, index, 0, 2),
    MAP(PIXEL_MAP_I_TO_R, index),
    MAP(PIXEL_MAP_I_TO_G, index),
    MAP(PIXEL_MAP_I_TO_B, index),
    MAP(PIXEL_MAP_I_TO_A, index),
    MAP(PIXEL_MAP_R_TO_R, color_map),
    MAP(PIXEL_MAP_G_TO_G, color_map),
    MAP(PIXEL_MAP_B_TO_B, color_map),
    MAP(PIXEL_MAP_A_TO_A, color_map),
    CALL("pixel_zoom", zoom, GL_PIXEL_MODE_BIT, "PixelZoom", V(1, 1), V(2, 3)),
    SWITCH(COLOR_TABLE, table, GL_PIXEL_MODE_BIT),
    SWITCH(POST_CONVOLUTION_COLOR_TABLE, table, GL_PIXEL_MODE_BIT),
    SWITCH(POST_COLOR_MATRIX_COLOR_TABLE, table, GL_PIXEL_MODE_BIT),
    AIMED("", GL_COLOR_TABLE, COLOR_TABLE_SCALE, new_table, GL_PIXEL_MODE_BIT,
          "ColorTableParameter", DULL, VIVID),
    AIMED("", GL_COLOR_TABLE, COLOR_TABLE_BIAS, new_table, GL_PIXEL_MODE_BIT,
          "ColorTableParameter", DULL, VIVID),
    SWITCH(CONVOLUTION_1D, filter_1d, GL_PIXEL_MODE_BIT),
    SWITCH(CONVOLUTION_2D, filter, GL_PIXEL_MODE_BIT),
    SWITCH(SEPARABLE_2D, separable, GL_PIXEL_MODE_BIT),
    AIMED("", GL_CONVOLUTION_2D, CONVOLUTION_BORDER_MODE, filter, GL_PIXEL_MODE_BIT,
          "ConvolutionParameter", GL_CONSTANT_BORDER, GL_REPLICATE_BORDER),
    AIMED("", GL_CONVOLUTION_2D, CONVOLUTION_BORDER_COLOR, filter, GL_PIXEL_MODE_BIT,
          "ConvolutionParameter", DULL, VIVID),
    AIMED("", GL_CONVOLUTION_2D, CONVOLUTION_FILTER_SCALE, new_filter, GL_PIXEL_MODE_BIT,
          "ConvolutionParameter", DULL, VIVID),
    AIMED("", GL_CONVOLUTION_2D, CONVOLUTION_FILTER_BIAS, new_filter, GL_PIXEL_MODE_BIT,
          "ConvolutionParameter", V(0, 0, 0, 0), V(0.02, -0.03, 0.04, -0.05)),
    SCALES_AND_BIASES(POST_CONVOLUTION_, filter),
    SCALES_AND_BIASES(POST_COLOR_MATRIX_, transfer),
    /* 3.8 and 3.9 */
    {"target_enabled", &texels_stage, GL_TEXTURE_BIT, false, "Enable", {{GL_TEXTURE_2D}}},
    PARAMETER(TEXTURE_WRAP_S, sampler, GL_REPEAT, GL_CLAMP_TO_EDGE, NULL),
    PARAMETER(TEXTURE_WRAP_T, sampler, GL_REPEAT, GL_CLAMP_TO_EDGE, has_t),
    PARAMETER(TEXTURE_WRAP_R, sampler, GL_REPEAT, GL_CLAMP_TO_EDGE, has_r),
    PARAMETER(TEXTURE_MIN_FILTER, sampler, GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR, NULL),
    PARAMETER(TEXTURE_MAG_FILTER, sampler, GL_LINEAR, GL_NEAREST, NULL),
    PARAMETER(TEXTURE_BORDER_COLOR, border, DULL, VIVID, NULL),
    PARAMETER(TEXTURE_MIN_LOD, sampler, -1000, 2, NULL),
    PARAMETER(TEXTURE_MAX_LOD, sampler, 1000, 1, NULL),
    PARAMETER(TEXTURE_BASE_LEVEL, sampler, 0, 1, NULL),
    PARAMETER(TEXTURE_MAX_LEVEL, sampler, 1000, 1, NULL),
    PARAMETER(TEXTURE_LOD_BIAS, sampler, 0, -1, NULL),
    PARAMETER(GENERATE_MIPMAP, generation, GL_FALSE, GL_TRUE, NULL),
    PARAMETER(TEXTURE_PRIORITY, hint, 1, 0.25, NULL),
    PARAMETER(DEPTH_TEXTURE_MODE, depth, GL_LUMINANCE, GL_ALPHA, NULL),
    PARAMETER(TEXTURE_COMPARE_MODE, depth, GL_NONE, GL_COMPARE_R_TO_TEXTURE, NULL),
    PARAMETER(TEXTURE_COMPARE_FUNC, depth, GL_LEQUAL, GL_GEQUAL, NULL),
    AIMED("unit_", GL_TEXTURE_FILTER_CONTROL, TEXTURE_LOD_BIAS, sampler, GL_TEXTURE_BIT, "TexEnv", 0, -1),
    ENV(TEXTURE_ENV_MODE, env, GL_MODULATE, GL_BLEND),
    ENV(TEXTURE_ENV_COLOR, env, DULL, VIVID),
    ENV(COMBINE_RGB, combiner, GL_INTERPOLATE, GL_ADD_SIGNED),
    ENV(COMBINE_ALPHA, combiner, GL_INTERPOLATE, GL_MODULATE),
    ENV(SRC0_RGB, combiner, GL_CONSTANT, GL_TEXTURE),
    ENV(SRC1_RGB, combiner, GL_TEXTURE, GL_PREVIOUS),
    ENV(SRC2_RGB, combiner, GL_PRIMARY_COLOR, GL_CONSTANT),
    ENV(SRC0_ALPHA, combiner, GL_PRIMARY_COLOR, GL_TEXTURE),
    ENV(SRC1_ALPHA, combiner, GL_CONSTANT, GL_TEXTURE),
    ENV(SRC2_ALPHA, combiner, GL_TEXTURE, GL_CONSTANT),
    ENV(OPERAND0_RGB, combiner, GL_ONE_MINUS_SRC_COLOR, GL_SRC_COLOR),
    ENV(OPERAND1_RGB, combiner, GL_ONE_MINUS_SRC_ALPHA, GL_ONE_MINUS_SRC_COLOR),
    ENV(OPERAND2_RGB, combiner, GL_SRC_COLOR, GL_SRC_ALPHA),
    ENV(OPERAND0_ALPHA, combiner, GL_ONE_MINUS_SRC_ALPHA, GL_SRC_ALPHA),
    ENV(OPERAND1_ALPHA, combiner, GL_ONE_MINUS_SRC_ALPHA, GL_SRC_ALPHA),
    ENV(OPERAND2_ALPHA, combiner, GL_ONE_MINUS_SRC_ALPHA, GL_SRC_ALPHA),
    ENV(RGB_SCALE, combiner, 1, 2),
    ENV(ALPHA_SCALE, combiner, 1, 2),
    SWITCH(COLOR_SUM, sum, GL_ENABLE_BIT),
    /* 4 and 5 */
    SWITCH(DEPTH_TEST, geometry, GL_DEPTH_BUFFER_BIT),
    CALL("depth_func", geometry, GL_DEPTH_BUFFER_BIT, "DepthFunc", GL_LESS, GL_ALWAYS),
    CALL("draw_buffer", two_buffer, GL_COLOR_BUFFER_BIT, "DrawBuffer", GL_BACK, GL_FRONT),
    CALL("read_buffer", two_buffer, GL_PIXEL_MODE_BIT, "ReadBuffer", GL_BACK, GL_FRONT),
    CALL("clear_color", clear, GL_COLOR_BUFFER_BIT, "ClearColor", DULL, VIVID),
    NAMED(PERSPECTIVE_CORRECTION_HINT, hint, GL_HINT_BIT, "Hint", GL_DONT_CARE, GL_NICEST),
};
// clang-format on

const struct change *value_changes(size_t *count)
{
    *count = COUNT_OF(changes);
    return changes;
}
