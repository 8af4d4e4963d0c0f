/* One row a state variable. A field that is left out is zero: no qualifier, the context's scope, an
 * initial value of 0, in OpenGL 1.1, not in ES, and any value accepted. */
#include "reference/state_table.h"

#include <float.h>

#include "reference/raster/fragment_state.h"
#include "reference/variables.h"

// clang-format off
const struct ref_target ref_targets[REF_TARGET_COUNT] = {
    [TARGET_1D] = {.name = GL_TEXTURE_1D, .proxy = GL_PROXY_TEXTURE_1D, .binding = GL_TEXTURE_BINDING_1D,
                   .first_face = GL_TEXTURE_1D, .face_count = 1, .dimensions = 1, .takes_depth = true,
                   .size_limit = offsetof(struct ref_limits, max_texture_size)},
    [TARGET_2D] = {.name = GL_TEXTURE_2D, .proxy = GL_PROXY_TEXTURE_2D, .binding = GL_TEXTURE_BINDING_2D,
                   .first_face = GL_TEXTURE_2D, .face_count = 1, .dimensions = 2, .takes_depth = true,
                   .size_limit = offsetof(struct ref_limits, max_texture_size)},
    [TARGET_RECTANGLE] = {.name = GL_TEXTURE_RECTANGLE, .proxy = GL_PROXY_TEXTURE_RECTANGLE,
                          .binding = GL_TEXTURE_BINDING_RECTANGLE, .first_face = GL_TEXTURE_RECTANGLE, .face_count = 1,
                          .dimensions = 2, .takes_depth = true, .rectangular = true,
                          .size_limit = offsetof(struct ref_limits, max_rectangle_size)},
    [TARGET_3D] = {.name = GL_TEXTURE_3D, .proxy = GL_PROXY_TEXTURE_3D, .binding = GL_TEXTURE_BINDING_3D,
                   .first_face = GL_TEXTURE_3D, .face_count = 1, .dimensions = 3,
                   .size_limit = offsetof(struct ref_limits, max_3d_texture_size)},
    [TARGET_CUBE] = {.name = GL_TEXTURE_CUBE_MAP, .proxy = GL_PROXY_TEXTURE_CUBE_MAP, .binding = GL_TEXTURE_BINDING_CUBE_MAP,
                     .first_face = GL_TEXTURE_CUBE_MAP_POSITIVE_X, .face_count = 6, .dimensions = 2,
                     .size_limit = offsetof(struct ref_limits, max_cube_map_size)},
};

/* Where a variable is kept: the member's C type gives its storage and its count. */
#define STORAGE_OF(member) _Generic((member), bool: REF_STORED_BOOL, int: REF_STORED_INT, int *: REF_STORED_INT, \
    GLenum: REF_STORED_INT, float: REF_STORED_FLOAT, float *: REF_STORED_FLOAT, double: REF_STORED_DOUBLE, \
    double *: REF_STORED_DOUBLE, struct texture *: REF_STORED_TEXTURE, struct buffer *: REF_STORED_BUFFER, \
    default: REF_STORED_OPAQUE)
#define ELEMENT_SIZE_OF(member) _Generic((member), int *: sizeof(int), float *: sizeof(float), \
    double *: sizeof(double), default: sizeof(member))
#define MEMBER(type, member) (((type *)NULL)->member)
#define PLACE(type, member) .offset = offsetof(type, member), .size = sizeof MEMBER(type, member), \
    .storage = STORAGE_OF(MEMBER(type, member)), .count = sizeof MEMBER(type, member) / (ELEMENT_SIZE_OF(MEMBER(type, member)))
#define IN_CONTEXT(member) PLACE(struct ref_context, member)
#define IN_UNIT(member) IN_CONTEXT(state.units[0].member), .scope = REF_SCOPE_UNIT, .stride = sizeof(struct unit)

#define NAMED(word) #word, GL_##word
#define ONE_OF(...) {(const GLenum[]){__VA_ARGS__}, sizeof((GLenum[]){__VA_ARGS__}) / sizeof(GLenum)}
#define BETWEEN(low, high) {true, low, high}
#define AT_LEAST(low) BETWEEN(low, INFINITY)
#define POSITIVE AT_LEAST(DBL_TRUE_MIN)

/* What the rows of one call have in common. */
#define CAPABILITY(group) .type = REF_VALUE_BOOLEAN, .setter = REF_OP_Enable, .groups = GL_ENABLE_BIT | (group)
#define TEX_PARAMETER(member) PLACE(struct texture_parameters, member), .scope = REF_SCOPE_OBJECT, \
    .setter = REF_OP_TexParameterfv, .groups = GL_TEXTURE_BIT
#define TEX_ENV(member) GL_TEXTURE_ENV, IN_UNIT(environment.member), .setter = REF_OP_TexEnvfv, .groups = GL_TEXTURE_BIT, \
    .es = true
#define TEX_GEN(coord, member) GL_##coord, IN_UNIT(texgen[GL_##coord - GL_S].member), .setter = REF_OP_TexGenfv, \
    .groups = GL_TEXTURE_BIT
#define PIXEL_STORE(member) IN_CONTEXT(client.member), .setter = REF_OP_PixelStorei, .client_groups = GL_CLIENT_PIXEL_STORE_BIT
#define PIXEL_MODE(member) IN_CONTEXT(state.pixel.member), .groups = GL_PIXEL_MODE_BIT
#define LIGHTING(member) IN_CONTEXT(state.lighting.member), .groups = GL_LIGHTING_BIT
#define LIGHT(n, member) GL_LIGHT##n, LIGHTING(lights[n].member), .setter = REF_OP_Lightfv, .es = true
#define MATERIAL(face, member) face, LIGHTING(materials[(face) == GL_BACK].member), .setter = REF_OP_Materialfv, .es = true
#define POINT(member) IN_CONTEXT(state.point.member), .groups = GL_POINT_BIT
#define FRAGMENT(member, group) IN_CONTEXT(state.fragment.member), .groups = GL_##group##_BIT
#define FOG(member) IN_CONTEXT(state.fog.member), .setter = REF_OP_Fogfv, .groups = GL_FOG_BIT
#define CURRENT(member) IN_CONTEXT(state.member), .groups = GL_CURRENT_BIT
#define VERTEX_ARRAY(member) IN_CONTEXT(client.vertex.member), .client_groups = GL_CLIENT_VERTEX_ARRAY_BIT
#define EACH_CLIENT_UNIT .scope = REF_SCOPE_CLIENT_UNIT, .stride = sizeof(struct vertex_array)
#define MATRIX(stack, mode) IN_CONTEXT(stacks[stack].top.m), .type = REF_VALUE_FLOAT, .setter = REF_OP_LoadMatrixf, \
    .target = (mode)

#define WRAPS GL_CLAMP, GL_CLAMP_TO_EDGE, GL_REPEAT, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT, GL_MIRROR_CLAMP_EXT, \
    GL_MIRROR_CLAMP_TO_EDGE, GL_MIRROR_CLAMP_TO_BORDER_EXT
#define COMPARISONS GL_NEVER, GL_LESS, GL_EQUAL, GL_LEQUAL, GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS
#define FACES GL_FRONT, GL_BACK, GL_FRONT_AND_BACK
#define UNITS GL_TEXTURE0, GL_TEXTURE1, GL_TEXTURE2, GL_TEXTURE3, GL_TEXTURE4, GL_TEXTURE5, GL_TEXTURE6, GL_TEXTURE7
#define COMBINERS GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT, GL_MODULATE_ADD_ATI, \
    GL_MODULATE_SIGNED_ADD_ATI, GL_MODULATE_SUBTRACT_ATI
#define SOURCES GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS, UNITS, GL_ZERO, GL_ONE
#define ALPHAS GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA
#define STENCIL_OPS GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP
#define FACTORS GL_ZERO, GL_ONE, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_DST_COLOR, GL_ONE_MINUS_DST_COLOR, ALPHAS, \
    GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA, GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_COLOR, GL_CONSTANT_ALPHA, \
    GL_ONE_MINUS_CONSTANT_ALPHA
#define LOGIC_OPS GL_CLEAR, GL_AND, GL_AND_REVERSE, GL_COPY, GL_AND_INVERTED, GL_NOOP, GL_XOR, GL_OR, GL_NOR, GL_EQUIV, \
    GL_INVERT, GL_OR_REVERSE, GL_COPY_INVERTED, GL_OR_INVERTED, GL_NAND, GL_SET
#define LINEAR_MODES GL_OBJECT_LINEAR, GL_EYE_LINEAR

/* Rows that repeat. */
#define COMBINER_ARGUMENT_ROWS(n, first_source, first_operand) \
    {NAMED(SRC##n##_RGB), TEX_ENV(source[0][n]), .type = REF_VALUE_ENUM, .initial = {first_source}, .choices = ONE_OF(SOURCES), \
     .feature = REF_FEATURE_ENV_COMBINE}, \
    {NAMED(SRC##n##_ALPHA), TEX_ENV(source[1][n]), .type = REF_VALUE_ENUM, .initial = {first_source}, \
     .choices = ONE_OF(SOURCES), .feature = REF_FEATURE_ENV_COMBINE}, \
    {NAMED(OPERAND##n##_RGB), TEX_ENV(operand[0][n]), .type = REF_VALUE_ENUM, .initial = {first_operand}, \
     .choices = ONE_OF(GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, ALPHAS), .feature = REF_FEATURE_ENV_COMBINE}, \
    {NAMED(OPERAND##n##_ALPHA), TEX_ENV(operand[1][n]), .type = REF_VALUE_ENUM, .initial = {GL_SRC_ALPHA}, \
     .choices = ONE_OF(ALPHAS), .feature = REF_FEATURE_ENV_COMBINE}
#define FOURTH_ARGUMENT_ROW(name, member, first, ...) \
    {NAMED(name), GL_TEXTURE_ENV, IN_UNIT(environment.member), .setter = REF_OP_TexEnvfv, .groups = GL_TEXTURE_BIT, \
     .type = REF_VALUE_ENUM, .initial = {first}, .choices = ONE_OF(__VA_ARGS__), .feature = REF_FEATURE_ENV_COMBINE4}
#define SWIZZLE_ROW(channels, member, ...) \
    {NAMED(TEXTURE_SWIZZLE_##channels), TEX_PARAMETER(member), .type = REF_VALUE_ENUM, .initial = {__VA_ARGS__}, \
     .choices = ONE_OF(GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_ZERO, GL_ONE), .prepare = prepare_swizzle, \
     .feature = REF_FEATURE_SWIZZLE}
#define TARGET_ROWS(suffix, index, ...) \
    {NAMED(TEXTURE_##suffix), IN_UNIT(enabled[index]), CAPABILITY(GL_TEXTURE_BIT), __VA_ARGS__}, \
    {NAMED(TEXTURE_BINDING_##suffix), IN_UNIT(bound[index]), .type = REF_VALUE_INTEGER, .setter = REF_OP_BindTexture, \
     .target = GL_TEXTURE_##suffix, .groups = GL_TEXTURE_BIT, __VA_ARGS__}
#define TEX_GEN_ROWS(coord, ...) \
    {NAMED(TEXTURE_GEN_##coord), IN_UNIT(texgen[GL_##coord - GL_S].enabled), CAPABILITY(GL_TEXTURE_BIT)}, \
    {NAMED(TEXTURE_GEN_MODE), TEX_GEN(coord, mode), .type = REF_VALUE_ENUM, .initial = {GL_EYE_LINEAR}, __VA_ARGS__}, \
    {NAMED(OBJECT_PLANE), TEX_GEN(coord, object_plane), .type = REF_VALUE_FLOAT, \
     .initial = {GL_##coord == GL_S, GL_##coord == GL_T}}, \
    {NAMED(EYE_PLANE), TEX_GEN(coord, eye_plane), .type = REF_VALUE_FLOAT, .initial = {GL_##coord == GL_S, GL_##coord == GL_T}, \
     .prepare = prepare_eye_plane}
#define PIXEL_STORE_ROWS(PREFIX, store) \
    {NAMED(PREFIX##_ALIGNMENT), PIXEL_STORE(store.modes.alignment), .type = REF_VALUE_INTEGER, .initial = {4}, \
     .choices = ONE_OF(1, 2, 4, 8), .es = true}, \
    {NAMED(PREFIX##_SWAP_BYTES), PIXEL_STORE(store.modes.swap_bytes), .type = REF_VALUE_BOOLEAN}, \
    {NAMED(PREFIX##_LSB_FIRST), PIXEL_STORE(store.modes.lsb_first), .type = REF_VALUE_BOOLEAN}, \
    {NAMED(PREFIX##_ROW_LENGTH), PIXEL_STORE(store.modes.row_length), .type = REF_VALUE_INTEGER, .range = AT_LEAST(0)}, \
    {NAMED(PREFIX##_SKIP_ROWS), PIXEL_STORE(store.modes.skip_rows), .type = REF_VALUE_INTEGER, .range = AT_LEAST(0)}, \
    {NAMED(PREFIX##_SKIP_PIXELS), PIXEL_STORE(store.modes.skip_pixels), .type = REF_VALUE_INTEGER, .range = AT_LEAST(0)}, \
    {NAMED(PREFIX##_IMAGE_HEIGHT), PIXEL_STORE(store.modes.image_height), .type = REF_VALUE_INTEGER, .range = AT_LEAST(0), \
     .feature = REF_FEATURE_TEXTURE_3D}, \
    {NAMED(PREFIX##_SKIP_IMAGES), PIXEL_STORE(store.modes.skip_images), .type = REF_VALUE_INTEGER, .range = AT_LEAST(0), \
     .feature = REF_FEATURE_TEXTURE_3D}, \
    {NAMED(PIXEL_##PREFIX##_BUFFER_BINDING), IN_CONTEXT(client.store.buffer), .type = REF_VALUE_INTEGER, \
     .setter = REF_OP_BindBuffer, .target = GL_PIXEL_##PREFIX##_BUFFER, .client_groups = GL_CLIENT_PIXEL_STORE_BIT, \
     .feature = REF_FEATURE_PIXEL_BUFFERS}
#define SCALE_BIAS_ROWS(NAME, factors, channel, needed) \
    {NAMED(NAME##_SCALE), PIXEL_MODE(factors.scale[channel]), .type = REF_VALUE_FLOAT, .setter = REF_OP_PixelTransferf, \
     .initial = {1}, .feature = REF_FEATURE_##needed}, \
    {NAMED(NAME##_BIAS), PIXEL_MODE(factors.bias[channel]), .type = REF_VALUE_FLOAT, .setter = REF_OP_PixelTransferf, \
     .feature = REF_FEATURE_##needed}
#define CHANNEL_ROWS(CHANNEL, channel) \
    SCALE_BIAS_ROWS(CHANNEL, color, channel, CORE), \
    SCALE_BIAS_ROWS(POST_CONVOLUTION_##CHANNEL, post_convolution, channel, IMAGING), \
    SCALE_BIAS_ROWS(POST_COLOR_MATRIX_##CHANNEL, post_matrix, channel, IMAGING)
#define COLOR_TABLE_ROWS(table, n) \
    {NAMED(table), IN_CONTEXT(state.enables[CAP_TABLE + (n)]), CAPABILITY(GL_PIXEL_MODE_BIT), .feature = REF_FEATURE_IMAGING}, \
    {NAMED(COLOR_TABLE_SCALE), GL_##table, PIXEL_MODE(tables[n].scale), .type = REF_VALUE_FLOAT, \
     .setter = REF_OP_ColorTableParameterfv, .initial = {1, 1, 1, 1}, .feature = REF_FEATURE_IMAGING}, \
    {NAMED(COLOR_TABLE_BIAS), GL_##table, PIXEL_MODE(tables[n].bias), .type = REF_VALUE_FLOAT, \
     .setter = REF_OP_ColorTableParameterfv, .feature = REF_FEATURE_IMAGING}
#define FILTER_ROWS(filter, n) \
    {NAMED(filter), IN_CONTEXT(state.enables[CAP_FILTER + (n)]), CAPABILITY(GL_PIXEL_MODE_BIT), .feature = REF_FEATURE_IMAGING}, \
    {NAMED(CONVOLUTION_FILTER_SCALE), GL_##filter, PIXEL_MODE(filters[n].scale), .type = REF_VALUE_FLOAT, \
     .setter = REF_OP_ConvolutionParameterfv, .initial = {1, 1, 1, 1}, .feature = REF_FEATURE_IMAGING}, \
    {NAMED(CONVOLUTION_FILTER_BIAS), GL_##filter, PIXEL_MODE(filters[n].bias), .type = REF_VALUE_FLOAT, \
     .setter = REF_OP_ConvolutionParameterfv, .feature = REF_FEATURE_IMAGING}, \
    {NAMED(CONVOLUTION_BORDER_COLOR), GL_##filter, PIXEL_MODE(border_colors[n]), .type = REF_VALUE_COLOR, \
     .setter = REF_OP_ConvolutionParameterfv, .feature = REF_FEATURE_IMAGING}, \
    {NAMED(CONVOLUTION_BORDER_MODE), GL_##filter, PIXEL_MODE(border_modes[n]), .type = REF_VALUE_ENUM, \
     .setter = REF_OP_ConvolutionParameterfv, .initial = {GL_REDUCE}, \
     .choices = ONE_OF(GL_REDUCE, GL_CONSTANT_BORDER, GL_REPLICATE_BORDER), .feature = REF_FEATURE_IMAGING}
#define STENCIL_OP_ROW(NAME, face, member, ...) \
    {NAMED(NAME), FRAGMENT(stencil[face].member, STENCIL_BUFFER), .type = REF_VALUE_ENUM, .initial = {GL_KEEP}, \
     .choices = ONE_OF(STENCIL_OPS), __VA_ARGS__}
#define STENCIL_ROWS(PREFIX, face, Suffix, ...) \
    {NAMED(PREFIX##_FUNC), FRAGMENT(stencil[face].function, STENCIL_BUFFER), .type = REF_VALUE_ENUM, \
     .setter = REF_OP_StencilFunc##Suffix, .initial = {GL_ALWAYS}, .choices = ONE_OF(COMPARISONS), __VA_ARGS__}, \
    {NAMED(PREFIX##_REF), FRAGMENT(stencil[face].reference, STENCIL_BUFFER), .type = REF_VALUE_INTEGER, \
     .setter = REF_OP_StencilFunc##Suffix, __VA_ARGS__}, \
    {NAMED(PREFIX##_VALUE_MASK), FRAGMENT(stencil[face].value_mask, STENCIL_BUFFER), .type = REF_VALUE_INTEGER, \
     .setter = REF_OP_StencilFunc##Suffix, .initial = {UINT32_MAX}, __VA_ARGS__}, \
    STENCIL_OP_ROW(PREFIX##_FAIL, face, fail, .setter = REF_OP_StencilOp##Suffix, __VA_ARGS__), \
    STENCIL_OP_ROW(PREFIX##_PASS_DEPTH_FAIL, face, depth_fail, .setter = REF_OP_StencilOp##Suffix, __VA_ARGS__), \
    STENCIL_OP_ROW(PREFIX##_PASS_DEPTH_PASS, face, depth_pass, .setter = REF_OP_StencilOp##Suffix, __VA_ARGS__), \
    {NAMED(PREFIX##_WRITEMASK), FRAGMENT(stencil[face].write_mask, STENCIL_BUFFER), .type = REF_VALUE_INTEGER, \
     .setter = REF_OP_StencilMask##Suffix, .initial = {UINT32_MAX}, __VA_ARGS__}
#define BLEND_FACTOR_ROWS(SUFFIX, index, ...) \
    {NAMED(BLEND_SRC##SUFFIX), FRAGMENT(blend.source[index], COLOR_BUFFER), .type = REF_VALUE_ENUM, .initial = {GL_ONE}, \
     .choices = ONE_OF(FACTORS, GL_SRC_ALPHA_SATURATE), __VA_ARGS__}, \
    {NAMED(BLEND_DST##SUFFIX), FRAGMENT(blend.destination[index], COLOR_BUFFER), .type = REF_VALUE_ENUM, \
     .initial = {GL_ZERO}, .choices = ONE_OF(FACTORS), .prepare = prepare_destination_factor, __VA_ARGS__}
#define BLEND_EQUATION_ROW(NAME, index, call, needed) \
    {NAMED(NAME), FRAGMENT(blend.equation[index], COLOR_BUFFER), .type = REF_VALUE_ENUM, .setter = REF_OP_##call, \
     .initial = {GL_FUNC_ADD}, .choices = ONE_OF(GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX), \
     .feature = REF_FEATURE_##needed}
#define MATERIAL_ROWS(face) \
    {NAMED(AMBIENT), MATERIAL(face, ambient), .type = REF_VALUE_COLOR, .initial = {0.2, 0.2, 0.2, 1}}, \
    {NAMED(DIFFUSE), MATERIAL(face, diffuse), .type = REF_VALUE_COLOR, .initial = {0.8, 0.8, 0.8, 1}}, \
    {NAMED(SPECULAR), MATERIAL(face, specular), .type = REF_VALUE_COLOR, .initial = {0, 0, 0, 1}}, \
    {NAMED(EMISSION), MATERIAL(face, emission), .type = REF_VALUE_COLOR, .initial = {0, 0, 0, 1}}, \
    {NAMED(SHININESS), MATERIAL(face, shininess), .type = REF_VALUE_FLOAT, .range = BETWEEN(0, 128)}
#define LIGHT_ROWS(n) \
    {NAMED(LIGHT##n), IN_CONTEXT(state.enables[CAP_LIGHT + (n)]), CAPABILITY(GL_LIGHTING_BIT), .es = true}, \
    {NAMED(AMBIENT), LIGHT(n, ambient), .type = REF_VALUE_COLOR, .initial = {0, 0, 0, 1}}, \
    {NAMED(DIFFUSE), LIGHT(n, diffuse), .type = REF_VALUE_COLOR, .initial = {(n) == 0, (n) == 0, (n) == 0, 1}}, \
    {NAMED(SPECULAR), LIGHT(n, specular), .type = REF_VALUE_COLOR, .initial = {(n) == 0, (n) == 0, (n) == 0, 1}}, \
    {NAMED(POSITION), LIGHT(n, position), .type = REF_VALUE_FLOAT, .initial = {0, 0, 1, 0}, .prepare = prepare_eye_vector}, \
    {NAMED(SPOT_DIRECTION), LIGHT(n, spot_direction), .type = REF_VALUE_FLOAT, .initial = {0, 0, -1}, \
     .prepare = prepare_eye_vector}, \
    {NAMED(SPOT_EXPONENT), LIGHT(n, spot_exponent), .type = REF_VALUE_FLOAT, .range = BETWEEN(0, 128)}, \
    {NAMED(SPOT_CUTOFF), LIGHT(n, spot_cutoff), .type = REF_VALUE_FLOAT, .initial = {180}, .range = BETWEEN(0, 180), \
     .prepare = prepare_spot_cutoff}, \
    {NAMED(CONSTANT_ATTENUATION), LIGHT(n, attenuation[0]), .type = REF_VALUE_FLOAT, .initial = {1}, .range = AT_LEAST(0)}, \
    {NAMED(LINEAR_ATTENUATION), LIGHT(n, attenuation[1]), .type = REF_VALUE_FLOAT, .range = AT_LEAST(0)}, \
    {NAMED(QUADRATIC_ATTENUATION), LIGHT(n, attenuation[2]), .type = REF_VALUE_FLOAT, .range = AT_LEAST(0)}
#define CLIP_PLANE_ROW(n) \
    {NAMED(CLIP_PLANE##n), GL_CLIP_PLANE##n, IN_CONTEXT(state.clip_planes[n]), .type = REF_VALUE_FLOAT, \
     .setter = REF_OP_ClipPlane, .target = GL_CLIP_PLANE##n, .groups = GL_TRANSFORM_BIT, .prepare = prepare_eye_plane, .es = true}
#define CLIP_SWITCH_ROW(n) {NAMED(CLIP_PLANE##n), IN_CONTEXT(state.clip_plane_enabled[n]), CAPABILITY(GL_TRANSFORM_BIT), .es = true}
#define POLYGON(member) IN_CONTEXT(state.polygon.member), .groups = GL_POLYGON_BIT
#define POLYGON_MODE_ROW(face) \
    {NAMED(POLYGON_MODE), face, POLYGON(modes[(face) == GL_BACK]), .type = REF_VALUE_ENUM, .setter = REF_OP_PolygonMode, \
     .target = (face), .initial = {GL_FILL}, .choices = ONE_OF(GL_POINT, GL_LINE, GL_FILL), .stores_index = true}
#define OFFSET_SWITCH_ROW(MODE, in_es) \
    {NAMED(POLYGON_OFFSET_##MODE), IN_CONTEXT(state.polygon.offset_enabled[POLYGON_##MODE]), CAPABILITY(GL_POLYGON_BIT), \
     .es = (in_es)}
#define HINT_ROW(name, index, ...) \
    {NAMED(name), IN_CONTEXT(state.hints[index]), .type = REF_VALUE_ENUM, .setter = REF_OP_Hint, .target = GL_##name, \
     .groups = GL_HINT_BIT, .initial = {GL_DONT_CARE}, .choices = ONE_OF(GL_DONT_CARE, GL_FASTEST, GL_NICEST), __VA_ARGS__}

/* It is searched from the top, so what is set most often comes first. The rows that one call sets
 * stand together. */
// NOLINTBEGIN(bugprone-sizeof-expression): a binding is a pointer
const struct ref_state state_rows[] = {
    /* Texture objects (table 3.18). These must lead: see texture_parameters.given. */
    {NAMED(TEXTURE_MIN_FILTER), TEX_PARAMETER(min_filter), .type = REF_VALUE_ENUM, .initial = {GL_NEAREST_MIPMAP_LINEAR},
     .es = true, .choices = ONE_OF(GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_LINEAR,
                                   GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR)},
    {NAMED(TEXTURE_MAG_FILTER), TEX_PARAMETER(mag_filter), .type = REF_VALUE_ENUM, .initial = {GL_LINEAR},
     .choices = ONE_OF(GL_NEAREST, GL_LINEAR), .es = true},
    {NAMED(TEXTURE_WRAP_S), TEX_PARAMETER(wrap[0]), .type = REF_VALUE_ENUM, .initial = {GL_REPEAT}, .choices = ONE_OF(WRAPS),
     .es = true},
    {NAMED(TEXTURE_WRAP_T), TEX_PARAMETER(wrap[1]), .type = REF_VALUE_ENUM, .initial = {GL_REPEAT}, .choices = ONE_OF(WRAPS),
     .es = true},
    {NAMED(TEXTURE_WRAP_R), TEX_PARAMETER(wrap[2]), .type = REF_VALUE_ENUM, .initial = {GL_REPEAT}, .choices = ONE_OF(WRAPS),
     .feature = REF_FEATURE_TEXTURE_3D},
    {NAMED(TEXTURE_BORDER_COLOR), TEX_PARAMETER(border_color), .type = REF_VALUE_COLOR},
    {NAMED(TEXTURE_PRIORITY), TEX_PARAMETER(priority), .type = REF_VALUE_COLOR, .initial = {1}},
    {NAMED(TEXTURE_MIN_LOD), TEX_PARAMETER(min_lod), .type = REF_VALUE_FLOAT, .initial = {-1000},
     .feature = REF_FEATURE_TEXTURE_LOD},
    {NAMED(TEXTURE_MAX_LOD), TEX_PARAMETER(max_lod), .type = REF_VALUE_FLOAT, .initial = {1000},
     .feature = REF_FEATURE_TEXTURE_LOD},
    {NAMED(TEXTURE_BASE_LEVEL), TEX_PARAMETER(base_level), .type = REF_VALUE_INTEGER, .range = AT_LEAST(0),
     .feature = REF_FEATURE_TEXTURE_LOD},
    {NAMED(TEXTURE_MAX_LEVEL), TEX_PARAMETER(max_level), .type = REF_VALUE_INTEGER, .initial = {1000}, .range = AT_LEAST(0),
     .feature = REF_FEATURE_TEXTURE_LOD},
    {NAMED(TEXTURE_LOD_BIAS), TEX_PARAMETER(lod_bias), .type = REF_VALUE_FLOAT, .feature = REF_FEATURE_OBJECT_LOD_BIAS},
    {NAMED(TEXTURE_MAX_ANISOTROPY_EXT), TEX_PARAMETER(max_anisotropy), .type = REF_VALUE_FLOAT, .initial = {1},
     .range = AT_LEAST(1), .feature = REF_FEATURE_ANISOTROPY},
    {NAMED(DEPTH_TEXTURE_MODE), TEX_PARAMETER(depth_mode), .type = REF_VALUE_ENUM, .initial = {GL_LUMINANCE},
     .choices = ONE_OF(GL_LUMINANCE, GL_INTENSITY, GL_ALPHA, GL_RED), .feature = REF_FEATURE_DEPTH_TEXTURE},
    {NAMED(TEXTURE_COMPARE_MODE), TEX_PARAMETER(compare_mode), .type = REF_VALUE_ENUM, .initial = {GL_NONE},
     .choices = ONE_OF(GL_NONE, GL_COMPARE_R_TO_TEXTURE), .feature = REF_FEATURE_SHADOW},
    {NAMED(TEXTURE_COMPARE_FUNC), TEX_PARAMETER(compare_function), .type = REF_VALUE_ENUM, .initial = {GL_LEQUAL},
     .choices = ONE_OF(COMPARISONS), .feature = REF_FEATURE_SHADOW},
    SWIZZLE_ROW(R, swizzle[0], GL_RED), SWIZZLE_ROW(G, swizzle[1], GL_GREEN),
    SWIZZLE_ROW(B, swizzle[2], GL_BLUE), SWIZZLE_ROW(A, swizzle[3], GL_ALPHA),
    SWIZZLE_ROW(RGBA, swizzle, GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA), /* the same four at once */
    {NAMED(GENERATE_MIPMAP), TEX_PARAMETER(generate_mipmap), .type = REF_VALUE_BOOLEAN, .feature = REF_FEATURE_GENERATE_MIPMAP,
     .es = true},
    {NAMED(TEXTURE_CROP_RECT_OES), TEX_PARAMETER(crop), .type = REF_VALUE_INTEGER, .feature = REF_FEATURE_DRAW_TEXTURE},

    /* Selectors, texture units and their environments (3.8.13) */
    {NAMED(ACTIVE_TEXTURE), IN_CONTEXT(state.active_unit), .type = REF_VALUE_ENUM, .setter = REF_OP_ActiveTexture,
     .groups = GL_TEXTURE_BIT, .initial = {GL_TEXTURE0}, .choices = ONE_OF(UNITS), .stores_index = true,
     .prepare = prepare_unit, .feature = REF_FEATURE_MULTITEXTURE, .es = true},
    {NAMED(CLIENT_ACTIVE_TEXTURE), VERTEX_ARRAY(active_unit), .type = REF_VALUE_ENUM, .setter = REF_OP_ClientActiveTexture,
     .initial = {GL_TEXTURE0}, .choices = ONE_OF(UNITS), .stores_index = true, .prepare = prepare_unit,
     .feature = REF_FEATURE_MULTITEXTURE, .es = true},
    {NAMED(MATRIX_MODE), IN_CONTEXT(state.matrix_mode), .type = REF_VALUE_ENUM, .setter = REF_OP_MatrixMode,
     .groups = GL_TRANSFORM_BIT, .initial = {GL_MODELVIEW},
     .choices = ONE_OF(GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE, GL_COLOR), .es = true},
    TARGET_ROWS(1D, TARGET_1D, .feature = REF_FEATURE_CORE),
    TARGET_ROWS(2D, TARGET_2D, .es = true),
    TARGET_ROWS(3D, TARGET_3D, .feature = REF_FEATURE_TEXTURE_3D),
    TARGET_ROWS(CUBE_MAP, TARGET_CUBE, .feature = REF_FEATURE_CUBE_MAP),
    TARGET_ROWS(RECTANGLE, TARGET_RECTANGLE, .feature = REF_FEATURE_RECTANGLE),
    {NAMED(TEXTURE_CUBE_MAP_SEAMLESS), IN_CONTEXT(state.enables[CAP_SEAMLESS]), .type = REF_VALUE_BOOLEAN,
     .setter = REF_OP_Enable, .feature = REF_FEATURE_SEAMLESS_CUBE_MAP}, /* in no attribute group */
    {NAMED(TEXTURE_ENV_MODE), TEX_ENV(mode), .type = REF_VALUE_ENUM, .initial = {GL_MODULATE},
     .choices = ONE_OF(GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE, GL_COMBINE4_NV)},
    {NAMED(TEXTURE_ENV_COLOR), TEX_ENV(color), .type = REF_VALUE_COLOR},
    {NAMED(COMBINE_RGB), TEX_ENV(function[0]), .type = REF_VALUE_ENUM, .initial = {GL_MODULATE},
     .choices = ONE_OF(COMBINERS, GL_DOT3_RGB, GL_DOT3_RGBA, GL_DOT3_RGB_EXT, GL_DOT3_RGBA_EXT), .feature = REF_FEATURE_ENV_COMBINE},
    {NAMED(COMBINE_ALPHA), TEX_ENV(function[1]), .type = REF_VALUE_ENUM, .initial = {GL_MODULATE}, .choices = ONE_OF(COMBINERS),
     .feature = REF_FEATURE_ENV_COMBINE},
    {NAMED(RGB_SCALE), TEX_ENV(scale[0]), .type = REF_VALUE_FLOAT, .initial = {1}, .choices = ONE_OF(1, 2, 4),
     .feature = REF_FEATURE_ENV_COMBINE},
    {NAMED(ALPHA_SCALE), TEX_ENV(scale[1]), .type = REF_VALUE_FLOAT, .initial = {1}, .choices = ONE_OF(1, 2, 4),
     .feature = REF_FEATURE_ENV_COMBINE},
    COMBINER_ARGUMENT_ROWS(0, GL_TEXTURE, GL_SRC_COLOR),
    COMBINER_ARGUMENT_ROWS(1, GL_PREVIOUS, GL_SRC_COLOR),
    COMBINER_ARGUMENT_ROWS(2, GL_CONSTANT, GL_SRC_ALPHA),
    FOURTH_ARGUMENT_ROW(SOURCE3_RGB_NV, source[0][3], GL_ZERO, SOURCES),
    FOURTH_ARGUMENT_ROW(SOURCE3_ALPHA_NV, source[1][3], GL_ZERO, SOURCES),
    FOURTH_ARGUMENT_ROW(OPERAND3_RGB_NV, operand[0][3], GL_ONE_MINUS_SRC_COLOR, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, ALPHAS),
    FOURTH_ARGUMENT_ROW(OPERAND3_ALPHA_NV, operand[1][3], GL_ONE_MINUS_SRC_ALPHA, ALPHAS),
    {NAMED(TEXTURE_LOD_BIAS), GL_TEXTURE_FILTER_CONTROL, IN_UNIT(environment.lod_bias), .type = REF_VALUE_FLOAT,
     .setter = REF_OP_TexEnvfv, .groups = GL_TEXTURE_BIT, .feature = REF_FEATURE_LOD_BIAS},
    {NAMED(COORD_REPLACE), GL_POINT_SPRITE, POINT(coord_replace[0]), .scope = REF_SCOPE_UNIT, .stride = sizeof(bool),
     .type = REF_VALUE_BOOLEAN, .setter = REF_OP_TexEnvfv, .prepare = prepare_coord_replace,
     .feature = REF_FEATURE_POINT_SPRITE, .es = true},
    {NAMED(SHARED_TEXTURE_PALETTE_EXT), IN_CONTEXT(state.enables[CAP_SHARED_PALETTE]), CAPABILITY(GL_TEXTURE_BIT),
     .feature = REF_FEATURE_SHARED_PALETTE},
    PIXEL_STORE_ROWS(UNPACK, unpack),
    PIXEL_STORE_ROWS(PACK, pack),

    /* Transformation (2.11) */
    {NAMED(VIEWPORT), IN_CONTEXT(state.viewport), .type = REF_VALUE_INTEGER, .setter = REF_OP_Viewport, .groups = GL_VIEWPORT_BIT,
     .prepare = prepare_viewport, .es = true},
    {NAMED(DEPTH_RANGE), IN_CONTEXT(state.depth_range), .type = REF_VALUE_COLOR, .setter = REF_OP_DepthRange,
     .groups = GL_VIEWPORT_BIT, .initial = {0, 1}, .clamped = true, .es = true},
    {NAMED(MODELVIEW_MATRIX), MATRIX(STACK_MODELVIEW, GL_MODELVIEW), .es = true},
    {NAMED(PROJECTION_MATRIX), MATRIX(STACK_PROJECTION, GL_PROJECTION), .es = true},
    {NAMED(COLOR_MATRIX), MATRIX(STACK_COLOR, GL_COLOR), .feature = REF_FEATURE_IMAGING},
    {NAMED(TEXTURE_MATRIX), MATRIX(STACK_TEXTURE, GL_TEXTURE), .scope = REF_SCOPE_UNIT, .stride = sizeof(struct matrix_stack),
     .es = true},
    {NAMED(NORMALIZE), IN_CONTEXT(state.enables[CAP_NORMALIZE]), CAPABILITY(GL_TRANSFORM_BIT), .es = true},
    {NAMED(RESCALE_NORMAL), IN_CONTEXT(state.enables[CAP_RESCALE_NORMAL]), CAPABILITY(GL_TRANSFORM_BIT),
     .feature = REF_FEATURE_RESCALE_NORMAL, .es = true},
    TEX_GEN_ROWS(S, .choices = ONE_OF(LINEAR_MODES, GL_NORMAL_MAP, GL_REFLECTION_MAP, GL_SPHERE_MAP)),
    TEX_GEN_ROWS(T, .choices = ONE_OF(LINEAR_MODES, GL_NORMAL_MAP, GL_REFLECTION_MAP, GL_SPHERE_MAP)),
    TEX_GEN_ROWS(R, .choices = ONE_OF(LINEAR_MODES, GL_NORMAL_MAP, GL_REFLECTION_MAP)),
    TEX_GEN_ROWS(Q, .choices = ONE_OF(LINEAR_MODES)),
    {NAMED(TEXTURE_GEN_MODE), GL_TEXTURE_GEN_STR_OES, IN_UNIT(texgen_str.mode), .type = REF_VALUE_ENUM, .setter = REF_OP_TexGenfv,
     .groups = GL_TEXTURE_BIT, .initial = {GL_REFLECTION_MAP}, .choices = ONE_OF(GL_NORMAL_MAP, GL_REFLECTION_MAP),
     .feature = REF_FEATURE_ES1, .es = true},
    {NAMED(TEXTURE_GEN_STR_OES), IN_UNIT(texgen_str.enabled), CAPABILITY(GL_TEXTURE_BIT), .feature = REF_FEATURE_ES1, .es = true},

    /* Current values (2.7, 2.13) and arrays (2.8). A pointer's initial value is its setter's arguments. */
    {NAMED(CURRENT_COLOR), CURRENT(current.color), .type = REF_VALUE_COLOR, .setter = REF_OP_Color4f, .initial = {1, 1, 1, 1},
     .es = true},
    {NAMED(CURRENT_SECONDARY_COLOR), CURRENT(current.secondary), .type = REF_VALUE_COLOR, .setter = REF_OP_SecondaryColor3f,
     .initial = {0, 0, 0, 1}, .feature = REF_FEATURE_SECONDARY_COLOR},
    {NAMED(CURRENT_NORMAL), CURRENT(current.normal), .type = REF_VALUE_COLOR, .setter = REF_OP_Normal3f, .initial = {0, 0, 1},
     .es = true},
    {NAMED(CURRENT_TEXTURE_COORDS), CURRENT(current.coords[0]), .scope = REF_SCOPE_UNIT, .stride = sizeof(double[4]),
     .type = REF_VALUE_FLOAT, .setter = REF_OP_MultiTexCoord4f, .initial = {0, 0, 0, 1}, .es = true},
    {NAMED(CURRENT_FOG_COORD), CURRENT(current.fog_coord), .type = REF_VALUE_FLOAT, .setter = REF_OP_FogCoordf,
     .feature = REF_FEATURE_FOG_COORD},
    {NAMED(CURRENT_RASTER_POSITION), CURRENT(raster), .setter = REF_OP_RasterPos3f},
    {NAMED(EDGE_FLAG), CURRENT(current.edge_flag), .type = REF_VALUE_BOOLEAN, .setter = REF_OP_EdgeFlag, .initial = {GL_TRUE}},
    {NAMED(EDGE_FLAG_ARRAY), VERTEX_ARRAY(arrays[ARRAY_EDGE_FLAG].enabled), .type = REF_VALUE_BOOLEAN,
     .setter = REF_OP_EnableClientState},
    {NAMED(EDGE_FLAG_ARRAY_POINTER), VERTEX_ARRAY(arrays[ARRAY_EDGE_FLAG]), .setter = REF_OP_EdgeFlagPointer},
    {NAMED(VERTEX_ARRAY), VERTEX_ARRAY(arrays[ARRAY_VERTEX].enabled), .type = REF_VALUE_BOOLEAN,
     .setter = REF_OP_EnableClientState, .es = true},
    {NAMED(NORMAL_ARRAY), VERTEX_ARRAY(arrays[ARRAY_NORMAL].enabled), .type = REF_VALUE_BOOLEAN,
     .setter = REF_OP_EnableClientState, .es = true},
    {NAMED(COLOR_ARRAY), VERTEX_ARRAY(arrays[ARRAY_COLOR].enabled), .type = REF_VALUE_BOOLEAN,
     .setter = REF_OP_EnableClientState, .es = true},
    {NAMED(SECONDARY_COLOR_ARRAY), VERTEX_ARRAY(arrays[ARRAY_SECONDARY].enabled), .type = REF_VALUE_BOOLEAN,
     .setter = REF_OP_EnableClientState, .feature = REF_FEATURE_SECONDARY_COLOR},
    {NAMED(FOG_COORD_ARRAY), VERTEX_ARRAY(arrays[ARRAY_FOG_COORD].enabled), .type = REF_VALUE_BOOLEAN,
     .setter = REF_OP_EnableClientState, .feature = REF_FEATURE_FOG_COORD},
    {NAMED(POINT_SIZE_ARRAY_OES), VERTEX_ARRAY(arrays[ARRAY_POINT_SIZE].enabled), .type = REF_VALUE_BOOLEAN,
     .setter = REF_OP_EnableClientState, .feature = REF_FEATURE_POINT_SIZE_ARRAY},
    {NAMED(TEXTURE_COORD_ARRAY), VERTEX_ARRAY(arrays[ARRAY_COORD].enabled), EACH_CLIENT_UNIT, .type = REF_VALUE_BOOLEAN,
     .setter = REF_OP_EnableClientState, .es = true},
    {NAMED(VERTEX_ARRAY_POINTER), VERTEX_ARRAY(arrays[ARRAY_VERTEX]), .setter = REF_OP_VertexPointer, .initial = {4, GL_FLOAT},
     .es = true},
    {NAMED(NORMAL_ARRAY_POINTER), VERTEX_ARRAY(arrays[ARRAY_NORMAL]), .setter = REF_OP_NormalPointer, .initial = {GL_FLOAT},
     .es = true},
    {NAMED(COLOR_ARRAY_POINTER), VERTEX_ARRAY(arrays[ARRAY_COLOR]), .setter = REF_OP_ColorPointer, .initial = {4, GL_FLOAT},
     .es = true},
    {NAMED(SECONDARY_COLOR_ARRAY_POINTER), VERTEX_ARRAY(arrays[ARRAY_SECONDARY]), .setter = REF_OP_SecondaryColorPointer,
     .initial = {3, GL_FLOAT}, .feature = REF_FEATURE_SECONDARY_COLOR},
    {NAMED(FOG_COORD_ARRAY_POINTER), VERTEX_ARRAY(arrays[ARRAY_FOG_COORD]), .setter = REF_OP_FogCoordPointer, .initial = {GL_FLOAT},
     .feature = REF_FEATURE_FOG_COORD},
    {NAMED(POINT_SIZE_ARRAY_POINTER_OES), VERTEX_ARRAY(arrays[ARRAY_POINT_SIZE]), .setter = REF_OP_PointSizePointer,
     .initial = {GL_FLOAT}, .feature = REF_FEATURE_POINT_SIZE_ARRAY},
    {NAMED(TEXTURE_COORD_ARRAY_POINTER), VERTEX_ARRAY(arrays[ARRAY_COORD]), EACH_CLIENT_UNIT, .setter = REF_OP_TexCoordPointer,
     .initial = {4, GL_FLOAT}, .es = true},
    {NAMED(ARRAY_BUFFER_BINDING), VERTEX_ARRAY(array_buffer), .type = REF_VALUE_INTEGER, .setter = REF_OP_BindBuffer,
     .target = GL_ARRAY_BUFFER, .feature = REF_FEATURE_BUFFERS, .es = true},
    {NAMED(ELEMENT_ARRAY_BUFFER_BINDING), VERTEX_ARRAY(element_buffer), .type = REF_VALUE_INTEGER, .setter = REF_OP_BindBuffer,
     .target = GL_ELEMENT_ARRAY_BUFFER, .feature = REF_FEATURE_BUFFERS, .es = true},

    /* Rasterisation (3.3 to 3.5) and the colour sum (3.9) */
    {NAMED(POINT_SIZE), POINT(size), .type = REF_VALUE_FLOAT, .setter = REF_OP_PointSize, .initial = {1}, .range = POSITIVE,
     .prepare = prepare_point_size, .es = true},
    {NAMED(POINT_SIZE_MIN), POINT(min_size), .type = REF_VALUE_FLOAT, .setter = REF_OP_PointParameterfv, .range = AT_LEAST(0),
     .feature = REF_FEATURE_POINT_PARAMETERS, .es = true},
    {NAMED(POINT_SIZE_MAX), POINT(max_size), .type = REF_VALUE_FLOAT, .setter = REF_OP_PointParameterfv, .range = AT_LEAST(0),
     .feature = REF_FEATURE_POINT_PARAMETERS, .es = true},
    {NAMED(POINT_FADE_THRESHOLD_SIZE), POINT(fade_threshold), .type = REF_VALUE_FLOAT, .setter = REF_OP_PointParameterfv,
     .initial = {1}, .range = AT_LEAST(0), .feature = REF_FEATURE_POINT_PARAMETERS, .es = true},
    {NAMED(POINT_DISTANCE_ATTENUATION), POINT(attenuation), .type = REF_VALUE_FLOAT, .setter = REF_OP_PointParameterfv,
     .initial = {1, 0, 0}, .feature = REF_FEATURE_POINT_PARAMETERS, .es = true},
    {NAMED(POINT_SPRITE_COORD_ORIGIN), POINT(origin), .type = REF_VALUE_ENUM, .setter = REF_OP_PointParameterfv,
     .initial = {GL_UPPER_LEFT}, .choices = ONE_OF(GL_LOWER_LEFT, GL_UPPER_LEFT), .prepare = prepare_sprite_origin,
     .feature = REF_FEATURE_SPRITE_ORIGIN},
    {NAMED(POINT_SPRITE), IN_CONTEXT(state.enables[CAP_POINT_SPRITE]), CAPABILITY(GL_POINT_BIT),
     .feature = REF_FEATURE_POINT_SPRITE, .es = true},
    {NAMED(POINT_SMOOTH), IN_CONTEXT(state.outside.smooth_points), CAPABILITY(GL_POINT_BIT), .es = true},
    {NAMED(LINE_SMOOTH), IN_CONTEXT(state.outside.smooth_lines), CAPABILITY(GL_LINE_BIT), .es = true},
    {NAMED(LINE_STIPPLE), IN_CONTEXT(state.outside.stippled_lines), CAPABILITY(GL_LINE_BIT)},
    {NAMED(POLYGON_SMOOTH), IN_CONTEXT(state.outside.smooth_polygons), CAPABILITY(GL_POLYGON_BIT)},
    {NAMED(POLYGON_STIPPLE), IN_CONTEXT(state.outside.stippled_polygons), CAPABILITY(GL_POLYGON_BIT)},
    {NAMED(LINE_WIDTH), IN_CONTEXT(state.line_width), .type = REF_VALUE_FLOAT, .setter = REF_OP_LineWidth, .groups = GL_LINE_BIT,
     .initial = {1}, .range = POSITIVE, .es = true},
    {NAMED(CULL_FACE), IN_CONTEXT(state.enables[CAP_CULL_FACE]), CAPABILITY(GL_POLYGON_BIT), .es = true},
    {NAMED(CULL_FACE_MODE), IN_CONTEXT(state.cull_face), .type = REF_VALUE_ENUM, .setter = REF_OP_CullFace,
     .groups = GL_POLYGON_BIT, .initial = {GL_BACK}, .choices = ONE_OF(FACES), .es = true},
    {NAMED(FRONT_FACE), IN_CONTEXT(state.front_face), .type = REF_VALUE_ENUM, .setter = REF_OP_FrontFace,
     .groups = GL_POLYGON_BIT, .initial = {GL_CCW}, .choices = ONE_OF(GL_CW, GL_CCW), .es = true},
    {NAMED(COLOR_SUM), IN_CONTEXT(state.enables[CAP_COLOR_SUM]), CAPABILITY(GL_FOG_BIT), .feature = REF_FEATURE_SECONDARY_COLOR},

    /* Fog (3.10) */
    {NAMED(FOG), IN_CONTEXT(state.enables[CAP_FOG]), CAPABILITY(GL_FOG_BIT), .es = true},
    {NAMED(FOG_MODE), FOG(mode), .type = REF_VALUE_ENUM, .initial = {GL_EXP}, .choices = ONE_OF(GL_LINEAR, GL_EXP, GL_EXP2),
     .es = true},
    {NAMED(FOG_DENSITY), FOG(density), .type = REF_VALUE_FLOAT, .initial = {1}, .range = AT_LEAST(0), .es = true},
    {NAMED(FOG_START), FOG(start), .type = REF_VALUE_FLOAT, .es = true},
    {NAMED(FOG_END), FOG(end), .type = REF_VALUE_FLOAT, .initial = {1}, .es = true},
    {NAMED(FOG_COLOR), FOG(color), .type = REF_VALUE_COLOR, .clamped = true, .es = true},
    {NAMED(FOG_INDEX), FOG(index), .type = REF_VALUE_FLOAT},
    {NAMED(FOG_COORD_SRC), FOG(source), .type = REF_VALUE_ENUM, .initial = {GL_FRAGMENT_DEPTH},
     .choices = ONE_OF(GL_FRAGMENT_DEPTH, GL_FOG_COORD), .feature = REF_FEATURE_FOG_COORD},

    /* The framebuffer (chapter 4) and hints (5.6) */
    {NAMED(SCISSOR_TEST), IN_CONTEXT(state.enables[CAP_SCISSOR_TEST]), CAPABILITY(GL_SCISSOR_BIT), .es = true},
    {NAMED(SCISSOR_BOX), FRAGMENT(scissor, SCISSOR), .type = REF_VALUE_INTEGER, .setter = REF_OP_Scissor,
     .prepare = prepare_scissor, .es = true},
    {NAMED(ALPHA_TEST), IN_CONTEXT(state.enables[CAP_ALPHA_TEST]), CAPABILITY(GL_COLOR_BUFFER_BIT), .es = true},
    {NAMED(ALPHA_TEST_FUNC), FRAGMENT(alpha_function, COLOR_BUFFER), .type = REF_VALUE_ENUM, .setter = REF_OP_AlphaFunc,
     .initial = {GL_ALWAYS}, .choices = ONE_OF(COMPARISONS), .es = true},
    {NAMED(ALPHA_TEST_REF), FRAGMENT(alpha_reference, COLOR_BUFFER), .type = REF_VALUE_COLOR, .setter = REF_OP_AlphaFunc,
     .clamped = true, .es = true},
    {NAMED(STENCIL_TEST), IN_CONTEXT(state.enables[CAP_STENCIL_TEST]), CAPABILITY(GL_STENCIL_BUFFER_BIT), .es = true},
    STENCIL_ROWS(STENCIL, 0, , .es = true),
    STENCIL_ROWS(STENCIL_BACK, 1, Separate, .target = GL_BACK, .feature = REF_FEATURE_SEPARATE_STENCIL),
    {NAMED(STENCIL_CLEAR_VALUE), FRAGMENT(clear_stencil, STENCIL_BUFFER), .type = REF_VALUE_INTEGER,
     .setter = REF_OP_ClearStencil, .es = true},
    /* The rows of a plain spelling share their places with the RGB rows of the separate one. */
    {NAMED(BLEND), IN_CONTEXT(state.enables[CAP_BLEND]), CAPABILITY(GL_COLOR_BUFFER_BIT), .es = true},
    BLEND_FACTOR_ROWS(, 0, .setter = REF_OP_BlendFunc, .es = true),
    BLEND_FACTOR_ROWS(_RGB, 0, .setter = REF_OP_BlendFuncSeparate, .feature = REF_FEATURE_BLEND_FUNC_SEPARATE),
    BLEND_FACTOR_ROWS(_ALPHA, 1, .setter = REF_OP_BlendFuncSeparate, .feature = REF_FEATURE_BLEND_FUNC_SEPARATE),
    BLEND_EQUATION_ROW(BLEND_EQUATION, 0, BlendEquation, BLEND_SUBTRACT),
    BLEND_EQUATION_ROW(BLEND_EQUATION_RGB, 0, BlendEquationSeparate, BLEND_EQUATION_SEPARATE),
    BLEND_EQUATION_ROW(BLEND_EQUATION_ALPHA, 1, BlendEquationSeparate, BLEND_EQUATION_SEPARATE),
    {NAMED(BLEND_COLOR), FRAGMENT(blend.color, COLOR_BUFFER), .type = REF_VALUE_COLOR, .setter = REF_OP_BlendColor,
     .feature = REF_FEATURE_BLEND_COLOR},
    {NAMED(COLOR_LOGIC_OP), IN_CONTEXT(state.enables[CAP_LOGIC_OP]), CAPABILITY(GL_COLOR_BUFFER_BIT), .es = true},
    {NAMED(LOGIC_OP_MODE), FRAGMENT(logic_op, COLOR_BUFFER), .type = REF_VALUE_ENUM, .setter = REF_OP_LogicOp,
     .initial = {GL_COPY}, .choices = ONE_OF(LOGIC_OPS), .es = true},
    {NAMED(COLOR_WRITEMASK), FRAGMENT(color_mask, COLOR_BUFFER), .type = REF_VALUE_BOOLEAN, .setter = REF_OP_ColorMask,
     .initial = {GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE}, .prepare = prepare_color_mask, .es = true},
    {NAMED(DEPTH_TEST), IN_CONTEXT(state.enables[CAP_DEPTH_TEST]), CAPABILITY(GL_DEPTH_BUFFER_BIT), .es = true},
    {NAMED(DEPTH_FUNC), IN_CONTEXT(state.depth_function), .type = REF_VALUE_ENUM, .setter = REF_OP_DepthFunc,
     .groups = GL_DEPTH_BUFFER_BIT, .initial = {GL_LESS}, .choices = ONE_OF(COMPARISONS), .es = true},
    {NAMED(DEPTH_WRITEMASK), IN_CONTEXT(state.depth_mask), .type = REF_VALUE_BOOLEAN, .setter = REF_OP_DepthMask,
     .groups = GL_DEPTH_BUFFER_BIT, .initial = {GL_TRUE}, .es = true},
    {NAMED(DITHER), IN_CONTEXT(state.enables[CAP_DITHER]), CAPABILITY(GL_COLOR_BUFFER_BIT), .initial = {GL_TRUE}, .es = true},
    {NAMED(COLOR_CLEAR_VALUE), IN_CONTEXT(state.clear_color), .type = REF_VALUE_COLOR, .setter = REF_OP_ClearColor,
     .groups = GL_COLOR_BUFFER_BIT, .clamped = true, .es = true},
    {NAMED(DEPTH_CLEAR_VALUE), IN_CONTEXT(state.clear_depth), .type = REF_VALUE_COLOR, .setter = REF_OP_ClearDepth,
     .groups = GL_DEPTH_BUFFER_BIT, .initial = {1}, .clamped = true, .es = true},
    {NAMED(DRAW_BUFFER), IN_CONTEXT(state.draw_buffer), .type = REF_VALUE_ENUM, .setter = REF_OP_DrawBuffer,
     .groups = GL_COLOR_BUFFER_BIT, .initial = {GL_BACK}, .choices = ONE_OF(GL_BACK, GL_FRONT), .stores_index = true,
     .feature = REF_FEATURE_TWO_BUFFERS},
    {NAMED(READ_BUFFER), PIXEL_MODE(read_buffer), .type = REF_VALUE_ENUM, .setter = REF_OP_ReadBuffer, .initial = {GL_BACK},
     .choices = ONE_OF(GL_BACK, GL_FRONT), .stores_index = true, .feature = REF_FEATURE_TWO_BUFFERS},
    {NAMED(LIST_BASE), IN_CONTEXT(state.list_base), .type = REF_VALUE_INTEGER, .setter = REF_OP_ListBase, .groups = GL_LIST_BIT},
    {NAMED(FRAMEBUFFER_BINDING), IN_CONTEXT(state.bindings.framebuffers[BINDING_DRAW]), .type = REF_VALUE_INTEGER,
     .setter = REF_OP_BindFramebuffer, .target = GL_FRAMEBUFFER, .feature = REF_FEATURE_FRAMEBUFFERS},
    {NAMED(READ_FRAMEBUFFER_BINDING), IN_CONTEXT(state.bindings.framebuffers[BINDING_READ]), .type = REF_VALUE_INTEGER,
     .setter = REF_OP_BindFramebuffer, .target = GL_READ_FRAMEBUFFER, .feature = REF_FEATURE_ARB_FRAMEBUFFERS},
    {NAMED(RENDERBUFFER_BINDING), IN_CONTEXT(state.bindings.renderbuffer), .type = REF_VALUE_INTEGER,
     .setter = REF_OP_BindRenderbuffer, .target = GL_RENDERBUFFER, .feature = REF_FEATURE_FRAMEBUFFERS},
    HINT_ROW(PERSPECTIVE_CORRECTION_HINT, HINT_PERSPECTIVE, .es = true),
    HINT_ROW(FOG_HINT, HINT_FOG, .es = true),
    HINT_ROW(TEXTURE_COMPRESSION_HINT, HINT_COMPRESSION, .feature = REF_FEATURE_COMPRESSION),
    HINT_ROW(GENERATE_MIPMAP_HINT, HINT_MIPMAP, .feature = REF_FEATURE_GENERATE_MIPMAP, .es = true),

    /* The client's clip planes (2.12), and how polygons are rasterised (3.5.4, 3.5.5) */
    CLIP_SWITCH_ROW(0), CLIP_SWITCH_ROW(1), CLIP_SWITCH_ROW(2), CLIP_SWITCH_ROW(3), CLIP_SWITCH_ROW(4), CLIP_SWITCH_ROW(5),
    CLIP_PLANE_ROW(0), CLIP_PLANE_ROW(1), CLIP_PLANE_ROW(2), CLIP_PLANE_ROW(3), CLIP_PLANE_ROW(4), CLIP_PLANE_ROW(5),
    POLYGON_MODE_ROW(GL_FRONT), POLYGON_MODE_ROW(GL_BACK),
    OFFSET_SWITCH_ROW(POINT, false), OFFSET_SWITCH_ROW(LINE, false), OFFSET_SWITCH_ROW(FILL, true),
    {NAMED(POLYGON_OFFSET_FACTOR), POLYGON(offset_factor), .type = REF_VALUE_FLOAT, .setter = REF_OP_PolygonOffset, .es = true},
    {NAMED(POLYGON_OFFSET_UNITS), POLYGON(offset_units), .type = REF_VALUE_FLOAT, .setter = REF_OP_PolygonOffset, .es = true},

    /* Pixel transfer (table 3.2) and imaging (3.6.3) */
    {NAMED(MAP_COLOR), PIXEL_MODE(map_color), .type = REF_VALUE_BOOLEAN, .setter = REF_OP_PixelTransferf},
    {NAMED(INDEX_SHIFT), PIXEL_MODE(index_shift), .type = REF_VALUE_INTEGER, .setter = REF_OP_PixelTransferf},
    {NAMED(INDEX_OFFSET), PIXEL_MODE(index_offset), .type = REF_VALUE_INTEGER, .setter = REF_OP_PixelTransferf},
    CHANNEL_ROWS(RED, 0), CHANNEL_ROWS(GREEN, 1), CHANNEL_ROWS(BLUE, 2), CHANNEL_ROWS(ALPHA, 3),
    SCALE_BIAS_ROWS(DEPTH, depth, 0, CORE),
    {NAMED(ZOOM_X), PIXEL_MODE(zoom[0]), .type = REF_VALUE_FLOAT, .setter = REF_OP_PixelZoom, .initial = {1}},
    {NAMED(ZOOM_Y), PIXEL_MODE(zoom[1]), .type = REF_VALUE_FLOAT, .setter = REF_OP_PixelZoom, .initial = {1}},
    COLOR_TABLE_ROWS(COLOR_TABLE, TABLE_FIRST),
    COLOR_TABLE_ROWS(POST_CONVOLUTION_COLOR_TABLE, TABLE_POST_CONVOLUTION),
    COLOR_TABLE_ROWS(POST_COLOR_MATRIX_COLOR_TABLE, TABLE_POST_MATRIX),
    FILTER_ROWS(CONVOLUTION_1D, FILTER_1D),
    FILTER_ROWS(CONVOLUTION_2D, FILTER_2D),
    FILTER_ROWS(SEPARABLE_2D, FILTER_SEPARABLE),

    /* Lighting (table 2.10) */
    {NAMED(LIGHTING), IN_CONTEXT(state.enables[CAP_LIGHTING]), CAPABILITY(GL_LIGHTING_BIT), .es = true},
    {NAMED(SHADE_MODEL), LIGHTING(shade_model), .type = REF_VALUE_ENUM, .setter = REF_OP_ShadeModel, .initial = {GL_SMOOTH},
     .choices = ONE_OF(GL_FLAT, GL_SMOOTH), .es = true},
    {NAMED(COLOR_MATERIAL), IN_CONTEXT(state.enables[CAP_COLOR_MATERIAL]), CAPABILITY(GL_LIGHTING_BIT), .es = true},
    {NAMED(COLOR_MATERIAL_FACE), LIGHTING(color_material_face), .type = REF_VALUE_ENUM, .setter = REF_OP_ColorMaterial,
     .initial = {GL_FRONT_AND_BACK}, .choices = ONE_OF(FACES)},
    {NAMED(COLOR_MATERIAL_PARAMETER), LIGHTING(color_material_mode), .type = REF_VALUE_ENUM, .setter = REF_OP_ColorMaterial,
     .initial = {GL_AMBIENT_AND_DIFFUSE},
     .choices = ONE_OF(GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_AMBIENT_AND_DIFFUSE)},
    {NAMED(LIGHT_MODEL_AMBIENT), LIGHTING(scene_ambient), .type = REF_VALUE_COLOR, .setter = REF_OP_LightModelfv,
     .initial = {0.2, 0.2, 0.2, 1}, .es = true},
    {NAMED(LIGHT_MODEL_LOCAL_VIEWER), LIGHTING(local_viewer), .type = REF_VALUE_BOOLEAN, .setter = REF_OP_LightModelfv},
    {NAMED(LIGHT_MODEL_TWO_SIDE), LIGHTING(two_side), .type = REF_VALUE_BOOLEAN, .setter = REF_OP_LightModelfv, .es = true},
    {NAMED(LIGHT_MODEL_COLOR_CONTROL), LIGHTING(color_control), .type = REF_VALUE_ENUM, .setter = REF_OP_LightModelfv,
     .initial = {GL_SINGLE_COLOR}, .choices = ONE_OF(GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR),
     .feature = REF_FEATURE_SEPARATE_SPECULAR},
    MATERIAL_ROWS(GL_FRONT), MATERIAL_ROWS(GL_BACK),
    LIGHT_ROWS(0), LIGHT_ROWS(1), LIGHT_ROWS(2), LIGHT_ROWS(3), LIGHT_ROWS(4), LIGHT_ROWS(5), LIGHT_ROWS(6), LIGHT_ROWS(7),
};
// NOLINTEND(bugprone-sizeof-expression)
// clang-format on

_Static_assert(COUNT_OF(state_rows) <= REF_MAX_STATES, "each row needs its mark in the context");
_Static_assert((int)TARGET_COUNT == (int)REF_TARGET_COUNT, "each target needs its row");

const struct ref_target *ref_target_of(GLenum name)
{
    for (const struct ref_target *row = ref_targets; row < ref_targets + TARGET_COUNT; row++)
        if (name == row->name || name == row->proxy ||
            name - row->first_face < (GLenum)row->face_count)
            return row;
    return NULL;
}

const struct ref_state *ref_states(size_t *count)
{
    *count = COUNT_OF(state_rows);
    return state_rows;
}

const double *ref_initial_for(const struct ref_state *state, GLenum target)
{
    static const double linear[4] = {GL_LINEAR}, edge[4] = {GL_CLAMP_TO_EDGE};
    if (target != GL_TEXTURE_RECTANGLE)
        return state->initial;
    if (IS_ONE_OF(state->name, GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R))
        return edge;
    return state->name == GL_TEXTURE_MIN_FILTER ? linear : state->initial;
}

bool ref_state_is_for_packing(const struct ref_state *state)
{
    return state->client_groups == GL_CLIENT_PIXEL_STORE_BIT &&
           state->offset - offsetof(struct ref_context, client.pack) < sizeof(struct pixel_store);
}

bool ref_state_bears_on_reading(const struct ref_state *state)
{
    return ref_state_is_for_packing(state) ||
           (state->groups & GL_PIXEL_MODE_BIT &&
            (state->setter == REF_OP_PixelTransferf || state->setter == REF_OP_Enable));
}
