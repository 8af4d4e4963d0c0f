/* Wrong values for parameters, which must keep their old ones, and wrong calls of every other kind,
 * after which a texture must draw as before. */
#include "cases/groups/errors/parts.h"
#include "cases/kit/combiner.h"
#include "cases/kit/delivery.h"
#include "cases/kit/parameters.h"
#include "cases/kit/probes.h"

#include <string.h>

struct value_error {
    enum ref_op setter, getter;
    struct bad_value value;
};

static void build_bad_value(struct call_list *list, const void *parameters)
{
    const struct value_error *test = parameters;
    const struct bad_value *value = &test->value;
    list->draws_nothing = true;
    if (target_info(value->target))
        gl_BindTexture(list, value->target, 1);
    set_parameter(list, test->setter, value->target,
                  &(struct parameter){value->pname, {value->good}});
    set_parameter(list, test->setter, value->target,
                  &(struct parameter){value->pname, {value->bad}});
    gl_GetError(list);
    append_plain_call(list, value->target
                                ? &(struct plain_call){test->getter, {value->target, value->pname}}
                                : &(struct plain_call){test->getter, {value->pname}});
}

void add_bad_values(struct suite *suite, const char *family, enum ref_op getter,
                    const struct bad_value *values, size_t count)
{
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
        if (!is_spelling_of(op, family) || ref_call_info(op)->feature == REF_FEATURE_ES1)
            continue;
        for (const struct bad_value *value = values; value < values + count; value++) {
            const struct value_error test = {op, getter, *value};
            if (can_set(op, &(struct parameter){value->pname, {value->bad}}))
                ADD_CASE(suite, build_bad_value, test, "errors.%s.%s%s%s.%s",
                         ref_call_info(op)->name, value->target ? ref_enum_name(value->target) : "",
                         value->target ? "." : "", ref_enum_name(value->pname), value->label);
        }
    }
}

// clang-format off
static const struct bad_value texture_values[] = {
    {"unknown", GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR, WRONG_ENUM},
    {"wrap_mode", GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST, GL_REPEAT},
    {"mipmap_filter", GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST, GL_LINEAR_MIPMAP_LINEAR},
    {"mipmap_filter", GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAG_FILTER, GL_NEAREST, GL_NEAREST_MIPMAP_NEAREST},
    {"unknown", GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE, WRONG_ENUM},
    {"filter", GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP, GL_LINEAR},
    {"zero", GL_TEXTURE_3D, GL_TEXTURE_WRAP_R, GL_CLAMP, 0},
    {"negative", GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 2, -1},
    {"negative", GL_TEXTURE_3D, GL_TEXTURE_MAX_LEVEL, 3, -1},
    {"rgb", GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA, GL_RGB},
    {"unknown", GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE, WRONG_ENUM},
    {"unknown", GL_TEXTURE_1D, GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL, WRONG_ENUM},
    {"zero", GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 2, 0},
};

static const struct bad_value environment_values[] = {
    {"unknown", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL, WRONG_ENUM},
    {"combiner_function", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_BLEND, GL_SUBTRACT},
    {"decal", GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_ADD_SIGNED, GL_DECAL},
    {"dot3_rgb", GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_SUBTRACT, GL_DOT3_RGB},
    {"dot3_rgba", GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_REPLACE, GL_DOT3_RGBA},
    {"unknown", GL_TEXTURE_ENV, GL_SRC0_RGB, GL_CONSTANT, WRONG_ENUM},
    {"operand", GL_TEXTURE_ENV, GL_SRC2_ALPHA, GL_PREVIOUS, GL_SRC_ALPHA},
    {"source", GL_TEXTURE_ENV, GL_OPERAND1_RGB, GL_SRC_ALPHA, GL_TEXTURE},
    {"color", GL_TEXTURE_ENV, GL_OPERAND0_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_SRC_COLOR},
    {"inverse_color", GL_TEXTURE_ENV, GL_OPERAND2_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE_MINUS_SRC_COLOR},
    {"three", GL_TEXTURE_ENV, GL_RGB_SCALE, 2, 3},
    {"fraction", GL_TEXTURE_ENV, GL_RGB_SCALE, 4, 1.5},
    {"zero", GL_TEXTURE_ENV, GL_ALPHA_SCALE, 4, 0},
    {"eight", GL_TEXTURE_ENV, GL_ALPHA_SCALE, 2, 8},
};

static const struct bad_value generation_values[] = {
    {"unknown", GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP, WRONG_ENUM},
    {"sphere_map", GL_R, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR, GL_SPHERE_MAP},
    {"sphere_map", GL_Q, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR, GL_SPHERE_MAP},
    {"normal_map", GL_Q, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR, GL_NORMAL_MAP},
    {"reflection_map", GL_Q, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR, GL_REFLECTION_MAP},
};

#define BOTH_WAYS(label, name, good, bad) \
    {label, 0, GL_UNPACK_##name, good, bad}, {label, 0, GL_PACK_##name, good, bad}
static const struct bad_value store_values[] = {
    BOTH_WAYS("zero", ALIGNMENT, 2, 0), BOTH_WAYS("three", ALIGNMENT, 1, 3),
    BOTH_WAYS("sixteen", ALIGNMENT, 8, 16), BOTH_WAYS("negative", ROW_LENGTH, 5, -1),
    BOTH_WAYS("negative", SKIP_ROWS, 2, -1), BOTH_WAYS("negative", SKIP_PIXELS, 3, -1),
    BOTH_WAYS("negative", IMAGE_HEIGHT, 6, -1), BOTH_WAYS("negative", SKIP_IMAGES, 1, -1),
};

static const struct bad_value point_values[] = {
    {"negative", 0, GL_POINT_SIZE_MIN, 1, -1},
    {"negative", 0, GL_POINT_SIZE_MAX, 4, -1},
    {"negative", 0, GL_POINT_FADE_THRESHOLD_SIZE, 2, -1},
    {"unknown", 0, GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT, WRONG_ENUM},
};

#define BYTES GL_RGBA, GL_UNSIGNED_BYTE
#define DXT1 GL_COMPRESSED_RGB_S3TC_DXT1_EXT
#define PALETTE GL_PALETTE4_RGBA4_OES
#define BUFFER CALL(BindBuffer, GL_ARRAY_BUFFER, 1)

static const struct misuse misuses[] = {
    WRONG("unknown_target", TexParameteri, WRONG_ENUM, GL_TEXTURE_MAG_FILTER, GL_LINEAR),
    WRONG("proxy_target", TexParameterf, GL_PROXY_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR),
    WRONG("face_target", TexParameteriv, GL_TEXTURE_CUBE_MAP_POSITIVE_X, GL_TEXTURE_MAG_FILTER, GL_LINEAR),
    WRONG("unknown_pname", TexParameterfv, GL_TEXTURE_2D, WRONG_ENUM, 1),
    WRONG("pname_of_level", TexParameteri, GL_TEXTURE_2D, GL_TEXTURE_WIDTH, 2),
    WRONG("resident", TexParameteri, GL_TEXTURE_2D, GL_TEXTURE_RESIDENT, 0),
    WRONG("one_border_color_value", TexParameterf, GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, 1),
    WRONG("unknown_filter", TexParameterx, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, WRONG_ENUM),
    WRONG("unknown_target", GetTexParameteriv, WRONG_ENUM, GL_TEXTURE_MAG_FILTER),
    WRONG("proxy_target", GetTexParameterfv, GL_PROXY_TEXTURE_2D, GL_TEXTURE_MAG_FILTER),
    WRONG("face_target", GetTexParameteriv, GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, GL_TEXTURE_WRAP_S),
    WRONG("pname_of_level", GetTexParameterfv, GL_TEXTURE_2D, GL_TEXTURE_WIDTH),
    WRONG("unknown_target", TexEnvi, GL_TEXTURE_2D, GL_TEXTURE_ENV_MODE, GL_MODULATE),
    WRONG("unknown_pname", TexEnvfv, GL_TEXTURE_ENV, WRONG_ENUM, 1),
    WRONG("bias_of_environment", TexEnvf, GL_TEXTURE_ENV, GL_TEXTURE_LOD_BIAS, 1),
    WRONG("mode_of_filter_control", TexEnvi, GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_ENV_MODE, GL_MODULATE),
    WRONG("mode_of_point_sprite", TexEnviv, GL_POINT_SPRITE, GL_TEXTURE_ENV_MODE, GL_MODULATE),
    WRONG("scale_three", TexEnvx, GL_TEXTURE_ENV, GL_RGB_SCALE, 3),
    WRONG("unknown_target", GetTexEnviv, WRONG_ENUM, GL_TEXTURE_ENV_MODE),
    WRONG("unknown_pname", GetTexEnvfv, GL_TEXTURE_ENV, WRONG_ENUM),
    WRONG("mode_of_filter_control", GetTexEnvfv, GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_ENV_MODE),
    WRONG("mode_of_point_sprite", GetTexEnviv, GL_POINT_SPRITE, GL_TEXTURE_ENV_MODE),
    WRONG("unknown_coordinate", TexGeni, WRONG_ENUM, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR),
    WRONG("unknown_coordinate.object_plane", TexGenfv, WRONG_ENUM, GL_OBJECT_PLANE, 1),
    WRONG("unknown_coordinate.eye_plane", TexGenfv, WRONG_ENUM, GL_EYE_PLANE, 1),
    WRONG("unknown_coordinate", GetTexGeniv, WRONG_ENUM, GL_TEXTURE_GEN_MODE),
    WRONG("unknown_pname", TexGenfv, GL_S, WRONG_ENUM, 1),
    WRONG("unknown_coordinate", GetTexGendv, WRONG_ENUM, GL_EYE_PLANE),
    WRONG("unknown_pname", GetTexGeniv, GL_S, WRONG_ENUM),
    WRONG("unknown_target", BindTexture, WRONG_ENUM, 2),
    WRONG("proxy_target", BindTexture, GL_PROXY_TEXTURE_2D, 2),
    WRONG("face_target", BindTexture, GL_TEXTURE_CUBE_MAP_POSITIVE_Y, 2),
    WRONG("negative_count", GenTextures, -1),
    WRONG("negative_count", DeleteTextures, -1),
    WRONG("unknown_unit", ActiveTexture, GL_TEXTURE0 - 1),
    WRONG("unit_too_high", ActiveTexture, GL_TEXTURE0 + 0x4000),
    WRONG("unknown_unit", ClientActiveTexture, GL_TEXTURE0 - 1),
    WRONG("unit_too_high", ClientActiveTexture, GL_TEXTURE0 + 0x4000),
    WRONG("unknown", Enable, WRONG_ENUM),
    WRONG("proxy_target", Enable, GL_PROXY_TEXTURE_2D),
    WRONG("face_target", Disable, GL_TEXTURE_CUBE_MAP_POSITIVE_X),
    WRONG("unknown", IsEnabled, WRONG_ENUM),
    WRONG("texture_target", EnableClientState, GL_TEXTURE_2D),
    WRONG("unknown", DisableClientState, WRONG_ENUM),
    WRONG("unknown", GetBooleanv, WRONG_ENUM),
    WRONG("pname_of_object", GetIntegerv, GL_TEXTURE_MIN_FILTER),
    WRONG("pname_of_level", GetFloatv, GL_TEXTURE_WIDTH),
    WRONG("pname_of_light", GetDoublev, GL_SPOT_CUTOFF),
    WRONG("unknown_target", Hint, WRONG_ENUM, GL_NICEST),
    WRONG("unknown_mode", Hint, GL_PERSPECTIVE_CORRECTION_HINT, WRONG_ENUM),
    WRONG("unknown_pname", PixelStorei, WRONG_ENUM, 1),
    WRONG("unknown_pname", PixelTransferf, WRONG_ENUM, 1),
    WRONG("unknown_map", PixelMapfv, WRONG_ENUM, 1, 0.5),
    WRONG("empty", PixelMapfv, GL_PIXEL_MAP_R_TO_R, 0),
    WRONG("index_map_of_three", PixelMapusv, GL_PIXEL_MAP_I_TO_R, 3, 0.5),
    WRONG("index_map_of_six", PixelMapuiv, GL_PIXEL_MAP_I_TO_A, 6, 0.5),
    WRONG("unknown_target", ColorTable, WRONG_ENUM, GL_RGBA, 4, BYTES),
    WRONG("unknown_internal_format", ColorTable, GL_COLOR_TABLE, WRONG_ENUM, 4, BYTES),
    WRONG("depth_internal_format", ColorTable, GL_COLOR_TABLE, GL_DEPTH_COMPONENT, 4, BYTES),
    WRONG("width_three", ColorTable, GL_COLOR_TABLE, GL_RGBA, 3, BYTES),
    WRONG("negative_width", ColorTable, GL_POST_CONVOLUTION_COLOR_TABLE, GL_RGBA, -4, BYTES),
    WRONG("index_format", ColorTable, GL_COLOR_TABLE, GL_RGBA, 4, GL_COLOR_INDEX, GL_UNSIGNED_BYTE),
    WRONG("three_fields_for_rgba", ColorTable, GL_COLOR_TABLE, GL_RGBA, 4, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5),
    WRONG("unknown_target", ColorTableParameterfv, WRONG_ENUM, GL_COLOR_TABLE_SCALE, 1),
    WRONG("unknown_pname", ColorTableParameterfv, GL_COLOR_TABLE, WRONG_ENUM, 1),
    WRONG("target_2d", ConvolutionFilter1D, GL_CONVOLUTION_2D, GL_RGBA, 3, BYTES),
    WRONG("negative_width", ConvolutionFilter1D, GL_CONVOLUTION_1D, GL_RGBA, -1, BYTES),
    WRONG("unknown_internal_format", ConvolutionFilter2D, GL_CONVOLUTION_2D, WRONG_ENUM, 3, 3, BYTES),
    WRONG("negative_height", ConvolutionFilter2D, GL_CONVOLUTION_2D, GL_RGBA, 3, -1, BYTES),
    WRONG("depth_format", ConvolutionFilter2D, GL_CONVOLUTION_2D, GL_RGBA, 3, 3, GL_DEPTH_COMPONENT, GL_FLOAT),
    WRONG("target_2d", SeparableFilter2D, GL_CONVOLUTION_2D, GL_RGBA, 3, 3, BYTES),
    WRONG("unknown_target", ConvolutionParameteri, WRONG_ENUM, GL_CONVOLUTION_BORDER_MODE, GL_REDUCE),
    WRONG("unknown_mode", ConvolutionParameteri, GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, WRONG_ENUM),
    WRONG("unknown_pname", ConvolutionParameterfv, GL_SEPARABLE_2D, WRONG_ENUM, 1),
    WRONG("s3tc", CompressedTexImage1D, GL_TEXTURE_1D, 0, DXT1, 4, 0, 8),
    WRONG("generic", CompressedTexImage1D, GL_TEXTURE_1D, 0, GL_COMPRESSED_ALPHA, 4, 0, 8),
    WRONG("generic", CompressedTexImage3D, GL_TEXTURE_3D, 0, GL_COMPRESSED_RGB, 4, 4, 1, 0, 8),
    AFTER(CALL(TexImage1D, GL_TEXTURE_1D, 0, GL_RGB, 4, 0, BYTES),
          "s3tc", CompressedTexSubImage1D, GL_TEXTURE_1D, 0, 0, 4, DXT1, 8),
    AFTER(CALL(TexImage3D, GL_TEXTURE_3D, 0, GL_RGB, 4, 4, 1, 0, BYTES),
          "s3tc", CompressedTexSubImage3D, GL_TEXTURE_3D, 0, 0, 0, 0, 4, 4, 1, DXT1, 8),
    WRONG("plain_image", CompressedTexSubImage2D, GL_TEXTURE_2D, 0, 0, 0, 8, 4, DXT1, 16),
    WRONG("paletted_positive_level", CompressedTexImage2D, GL_TEXTURE_2D, 1, PALETTE, 4, 4, 0, 40),
    WRONG("paletted_data_too_short", CompressedTexImage2D, GL_TEXTURE_2D, 0, PALETTE, 4, 4, 0, 39),
    WRONG("paletted_border", CompressedTexImage2D, GL_TEXTURE_2D, 0, PALETTE, 4, 4, 1, 40),
    WRONG("paletted", CompressedTexSubImage2D, GL_TEXTURE_2D, 0, 0, 0, 8, 4, PALETTE, 48),
    AFTER(CALL(TexImage1D, GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT, 4, 0, GL_DEPTH_COMPONENT, GL_FLOAT),
          "color_into_depth", TexSubImage1D, GL_TEXTURE_1D, 0, 0, 4, BYTES),
    AFTER(CALL(TexImage1D, GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT, 4, 0, GL_DEPTH_COMPONENT, GL_FLOAT),
          "color_from_depth", GetTexImage, GL_TEXTURE_1D, 0, BYTES),
    WRONG("unknown_target", BindBuffer, WRONG_ENUM, 1),
    WRONG("nothing_bound", BufferData, GL_ARRAY_BUFFER, 16, GL_STATIC_DRAW),
    WRONG("unknown_target", BufferData, WRONG_ENUM, 16, GL_STATIC_DRAW),
    AFTER(BUFFER, "negative_size", BufferData, GL_ARRAY_BUFFER, -1, GL_STATIC_DRAW),
    AFTER(BUFFER, "unknown_usage", BufferData, GL_ARRAY_BUFFER, 16, WRONG_ENUM),
    WRONG("nothing_bound", BufferSubData, GL_ARRAY_BUFFER, 0, 4),
    AFTER(BUFFER, "past_end", BufferSubData, GL_ARRAY_BUFFER, 0, 4),
    AFTER(BUFFER, "negative_offset", BufferSubData, GL_ARRAY_BUFFER, -1, 0),
    WRONG("nothing_bound", GetBufferSubData, GL_PIXEL_PACK_BUFFER, 0, 4),
    AFTER(BUFFER, "past_end", GetBufferSubData, GL_ARRAY_BUFFER, 0, 4),
    WRONG("negative_count", DeleteBuffers, -1),
    WRONG("size_five", TexCoordPointer, 5, GL_FLOAT, 0),
    WRONG("size_zero", TexCoordPointer, 0, GL_FLOAT, 0),
    WRONG("unsigned_type", TexCoordPointer, 2, GL_UNSIGNED_BYTE, 0),
    WRONG("negative_stride", TexCoordPointer, 2, GL_FLOAT, -4),
    WRONG("size_one", VertexPointer, 1, GL_FLOAT, 0),
    WRONG("unknown_type", NormalPointer, WRONG_ENUM, 0),
    WRONG("size_two", ColorPointer, 2, GL_FLOAT, 0),
    WRONG("size_two", SecondaryColorPointer, 2, GL_FLOAT, 0),
    WRONG("unknown_mode", DrawArrays, WRONG_ENUM, 0, 3),
    WRONG("negative_count", DrawArrays, GL_TRIANGLES, 0, -1),
    WRONG("float_indices", DrawElements, GL_TRIANGLES, 3, GL_FLOAT),
    WRONG("negative_count", DrawElements, GL_TRIANGLES, -1, GL_UNSIGNED_BYTE),
    WRONG("unknown_mode", Begin, WRONG_ENUM),
    WRONG("without_begin", End, 0),
    WRONG("negative_width", DrawPixels, -1, 1, BYTES),
    WRONG("unknown_format", DrawPixels, 1, 1, WRONG_ENUM, GL_UNSIGNED_BYTE),
    WRONG("negative_height", Bitmap, 1, -1),
    WRONG("unknown", MatrixMode, WRONG_ENUM),
    AFTER(CALL(MatrixMode, GL_TEXTURE), "texture_stack_empty", PopMatrix, 0),
    AFTER(CALL(MatrixMode, GL_TEXTURE), "no_width", Ortho, 1, 1, 0, 1, 0, 1),
    AFTER(CALL(MatrixMode, GL_TEXTURE), "near_plane_at_eye", Frustum, 0, 1, 0, 1, 0, 1),
    WRONG("stack_empty", PopAttrib, 0),
    WRONG("stack_empty", PopClientAttrib, 0),
    WRONG("negative_width", Viewport, 0, 0, -1, 4),
    WRONG("zero", PointSize, 0),
    WRONG("zero", LineWidth, 0),
    WRONG("unknown_pname", PointParameterf, WRONG_ENUM, 1),
    WRONG("unknown_light", Lightf, WRONG_ENUM, GL_SPOT_EXPONENT, 1),
    WRONG("unknown_pname", Lightfv, GL_LIGHT0, WRONG_ENUM, 1),
    WRONG("exponent_too_high", Lightf, GL_LIGHT0, GL_SPOT_EXPONENT, 1000),
    WRONG("cutoff_too_wide", Lightf, GL_LIGHT0, GL_SPOT_CUTOFF, 100),
    WRONG("negative_attenuation", Lightf, GL_LIGHT1, GL_LINEAR_ATTENUATION, -1),
    WRONG("unknown_face", Materialf, WRONG_ENUM, GL_SHININESS, 1),
    WRONG("unknown_pname", Materialfv, GL_FRONT_AND_BACK, WRONG_ENUM, 1),
    WRONG("negative_shininess", Materialf, GL_FRONT_AND_BACK, GL_SHININESS, -1),
    WRONG("unknown_pname", LightModeli, WRONG_ENUM, 1),
    WRONG("unknown_color_control", LightModeli, GL_LIGHT_MODEL_COLOR_CONTROL, WRONG_ENUM),
    WRONG("unknown_mode", ColorMaterial, GL_FRONT, WRONG_ENUM),
    WRONG("unknown", ShadeModel, WRONG_ENUM),
    WRONG("unknown", FrontFace, GL_FRONT),
    WRONG("unknown", CullFace, WRONG_ENUM),
    WRONG("unknown", DepthFunc, WRONG_ENUM),
    WRONG("unknown_bit", Clear, GL_CURRENT_BIT),
    WRONG("name_zero", NewList, 0, GL_COMPILE),
    WRONG("unknown_mode", NewList, 1, WRONG_ENUM),
    {"nested", 3, {CALL(NewList, 1, GL_COMPILE), CALL(NewList, 2, GL_COMPILE), CALL(EndList, 0)}},
    WRONG("without_new_list", EndList, 0),
    WRONG("negative_range", DeleteLists, 1, -1),
};
// clang-format on

typedef void mistake(struct call_list *list, const void *parameters);

static void draw_after(struct call_list *list, mistake *make, const void *parameters)
{
    begin_showing(list, 0);
    const struct texture texture = make_texture(list, &(struct texture){0});
    make(list, parameters);
    gl_GetError(list);
    check_texture(list, 0, &texture);
}

static void make_calls(struct call_list *list, const void *parameters)
{
    const struct misuse *misuse = parameters;
    for (int i = 0; i < misuse->count; i++)
        append_plain_call(list, &misuse->calls[i]);
}

static void build_misuse(struct call_list *list, const void *misuse)
{
    draw_after(list, make_calls, misuse);
}

/* The error is raised when the list is called, and not when it is compiled (5.4). */
static void make_listed(struct call_list *list, const void *misuse)
{
    gl_NewList(list, 1, GL_COMPILE);
    make_calls(list, misuse);
    gl_EndList(list);
    gl_GetError(list);
    gl_CallList(list, 1);
}

static void build_listed(struct call_list *list, const void *misuse)
{
    draw_after(list, make_listed, misuse);
}

static void make_rebinding(struct call_list *list, const void *parameters)
{
    const struct target *const *targets = parameters;
    gl_BindTexture(list, targets[0]->name, 2);
    gl_BindTexture(list, targets[0]->name, targets[0]->name == GL_TEXTURE_2D);
    gl_BindTexture(list, targets[1]->name, 2);
    gl_GetIntegerv(list, targets[1]->binding);
}

static void build_rebinding(struct call_list *list, const void *targets)
{
    draw_after(list, make_rebinding, targets);
}

static void build_residency(struct call_list *list, const void *parameters)
{
    const int *count_and_name = parameters;
    list->draws_nothing = true;
    define_texture(list, &(struct texture){0});
    gl_AreTexturesResident(list, count_and_name[0], (const GLuint[]){1, (GLuint)count_and_name[1]});
    gl_GetError(list);
}

static void build_negative_priorities(struct call_list *list, const void *unused)
{
    (void)unused;
    list->draws_nothing = true;
    gl_BindTexture(list, GL_TEXTURE_2D, 1);
    gl_PrioritizeTextures(list, -1, (const GLuint[]){1}, (const GLfloat[]){0.5f});
    gl_GetError(list);
    gl_GetTexParameterfv(list, GL_TEXTURE_2D, GL_TEXTURE_PRIORITY);
}

/* Deeper than any known stack; the reference knows the depth that the driver reports. */
static void build_overflow(struct call_list *list, const void *parameters)
{
    const GLenum depth = *(const GLenum *)parameters;
    list->draws_nothing = true;
    gl_MatrixMode(list, GL_TEXTURE);
    for (int i = 0; i < 130; i++) {
        if (depth == GL_TEXTURE_STACK_DEPTH)
            gl_PushMatrix(list);
        else
            gl_PushAttrib(list, GL_HINT_BIT);
    }
    gl_GetError(list);
    gl_GetIntegerv(list, depth);
}

/* A flag keeps its error through later good calls, and is cleared by being read. */
static void build_sticky(struct call_list *list, const void *unused)
{
    (void)unused;
    list->draws_nothing = true;
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, WRONG_ENUM);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    gl_GetTexParameteriv(list, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER);
    gl_GetError(list);
    gl_GetError(list);
}

void add_misuses(struct suite *suite, const struct misuse *rows, size_t count)
{
    for (const struct misuse *misuse = rows; misuse < rows + count; misuse++) {
        const enum ref_op op = misuse->calls[misuse->count > 1].op;
        const char *name = ref_call_info(op)->name;
        ADD_CASE(suite, build_misuse, *misuse, "errors.%s.%s", name, misuse->label);
        if (ref_call_info(op)->feature != REF_FEATURE_ES1 &&
            (is_spelling_of(op, "TexParameter") || is_spelling_of(op, "TexEnv") ||
             op == REF_OP_BindTexture))
            ADD_CASE(suite, build_listed, *misuse, "errors.%s.%s.in_list", name, misuse->label);
    }
}

static void add_object_errors(struct suite *suite)
{
    static const int zero[] = {2, 0}, unused[] = {2, 77}, negative[] = {-1, 1};
    for (int i = 0; i < TARGET_COUNT * TARGET_COUNT; i++) {
        const struct target *targets[2] = {&texture_targets[i / TARGET_COUNT],
                                           &texture_targets[i % TARGET_COUNT]};
        if (targets[0] != targets[1])
            ADD_CASE(suite, build_rebinding, targets, "errors.bindtexture.%s_object_as_%s",
                     targets[0]->label, targets[1]->label);
    }
    ADD_CASE(suite, build_residency, zero, "errors.aretexturesresident.name_zero");
    ADD_CASE(suite, build_residency, unused, "errors.aretexturesresident.unused_name");
    ADD_CASE(suite, build_residency, negative, "errors.aretexturesresident.negative_count");
    suite_add(suite, build_negative_priorities, NULL, 0,
              "errors.prioritizetextures.negative_count");
}

/* A driver checks each parameter of each target, and each combiner argument, in code of its own. */
static void add_remaining_values(struct suite *suite)
{
    struct value_error test = {REF_OP_TexParameteri, REF_OP_GetTexParameteriv};
    FOR_EACH (value, texture_values) {
        FOR_EACH (target, texture_targets) {
            test.value = *value;
            test.value.target = target->name;
            if (target->name != value->target && strcmp(value->label, "mipmap_filter") != 0)
                ADD_CASE(suite, build_bad_value, test, "errors.texparameteri.%s.%s.%s",
                         ref_enum_name(target->name), ref_enum_name(value->pname), value->label);
        }
    }
    test = (struct value_error){REF_OP_TexEnvi, REF_OP_GetTexEnviv};
    for (int i = 2 * HALF_COUNT; i < COMBINER_SETTING_COUNT; i++) {
        const struct combiner_setting setting = combiner_setting(&busy_combiner, i);
        const bool is_alpha_operand = setting.pname >= GL_OPERAND0_ALPHA;
        test.value = (struct bad_value){"", GL_TEXTURE_ENV, setting.pname, setting.value,
                                        is_alpha_operand ? GL_SRC_COLOR : GL_MODULATE};
        if (setting.pname != GL_OPERAND0_ALPHA)
            ADD_CASE(suite, build_bad_value, test, "errors.texenvi.texture_env.%s.%s",
                     ref_enum_name(setting.pname), is_alpha_operand ? "color" : "function");
    }
    test = (struct value_error){REF_OP_TexGeni, REF_OP_GetTexGeniv};
    for (GLenum coordinate = GL_T; coordinate <= GL_Q; coordinate++) {
        test.value =
            (struct bad_value){"", coordinate, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR, WRONG_ENUM};
        ADD_CASE(suite, build_bad_value, test, "errors.texgeni.%s.texture_gen_mode.unknown",
                 ref_enum_name(coordinate));
    }
}

void add_state_errors(struct suite *suite)
{
    static const GLenum depths[] = {GL_TEXTURE_STACK_DEPTH, GL_ATTRIB_STACK_DEPTH};
    add_bad_values(suite, "TexParameter", REF_OP_GetTexParameterfv, texture_values,
                   COUNT_OF(texture_values));
    add_bad_values(suite, "TexEnv", REF_OP_GetTexEnvfv, environment_values,
                   COUNT_OF(environment_values));
    add_bad_values(suite, "TexGen", REF_OP_GetTexGeniv, generation_values,
                   COUNT_OF(generation_values));
    add_bad_values(suite, "PixelStore", REF_OP_GetIntegerv, store_values, COUNT_OF(store_values));
    add_bad_values(suite, "PointParameter", REF_OP_GetFloatv, point_values, COUNT_OF(point_values));
    add_remaining_values(suite);
    add_misuses(suite, misuses, COUNT_OF(misuses));
    add_object_errors(suite);
    ADD_CASE(suite, build_overflow, depths[0], "errors.pushmatrix.texture_stack_full");
    ADD_CASE(suite, build_overflow, depths[1], "errors.pushattrib.stack_full");
    suite_add(suite, build_sticky, NULL, 0, "errors.geterror.kept_until_read");
}
