/* Calls that are carried out wrongly: arguments, texels, side effects, answers and errors. */
#include "harness/tests/mutants/faults.h"

static void flip_rows(int at[3], const int size[3])
{
    at[1] = size[1] - 1 - at[1];
}

static void lose_last_column(int at[3], const int size[3])
{
    at[0] -= at[0] > 0 && at[0] == size[0] - 1;
}

static void repeat_first_slice(int at[3], const int size[3])
{
    (void)size;
    at[2] = 0;
}

static void swap_alpha_nibbles(uint8_t *block)
{
    for (int i = 0; i < 8; i++)
        block[i] = (uint8_t)(block[i] << 4 | block[i] >> 4);
}

static void force_eight_alphas(uint8_t *block)
{
    const uint8_t first = block[0];
    if (first < block[1]) {
        block[0] = block[1];
        block[1] = first;
    }
}

// clang-format off
#define STORED_AS(from, to) \
    {#from "_stored_as_" #to, #from, ARGUMENT("internal_format"), FROM(GL_##from), TO(GL_##to), IN("*TexImage?D"), IMAGES_ONLY}
#define READ_AS(argument, from, to) \
    {#from "_read_as_" #to, #from, ARGUMENT(#argument), FROM(GL_##from), TO(GL_##to), IN("Tex?(Sub)Image?D")}
#define ANSWERS(calls, from, to, word) \
    {#from "_answers_" #to, word, ARGUMENT("pname"), FROM(GL_##from), TO(GL_##to), IN(calls)}
#define NOT_COMPILED(name, calls) {"list_loses_" name, "list|List", drop_call, IN(calls), ONLY(IF_COMPILING)}

static const struct mutant mutants[] = {
    STORED_AS(INTENSITY8, LUMINANCE8), STORED_AS(LUMINANCE12_ALPHA4, LUMINANCE12), STORED_AS(RGB10, RGB10_A2),
    STORED_AS(RGB5, RGB5_A1), STORED_AS(RGBA8, RGBA4), STORED_AS(ALPHA16, INTENSITY16),
    STORED_AS(SRGB8, RGB8), STORED_AS(SLUMINANCE8_ALPHA8, LUMINANCE8_ALPHA8), STORED_AS(RGB16, RGB5),
    STORED_AS(COMPRESSED_INTENSITY, COMPRESSED_LUMINANCE),
    STORED_AS(COMPRESSED_RGB_S3TC_DXT1_EXT, COMPRESSED_RGBA_S3TC_DXT1_EXT),
    READ_AS(format, BGR, RGB), READ_AS(format, BGRA, RGBA), READ_AS(format, GREEN, RED),
    READ_AS(format, LUMINANCE, RED), READ_AS(format, ABGR_EXT, BGRA), READ_AS(type, BYTE, UNSIGNED_BYTE),
    READ_AS(type, UNSIGNED_INT, INT), READ_AS(type, UNSIGNED_BYTE_2_3_3_REV, UNSIGNED_BYTE_3_3_2),
    READ_AS(type, UNSIGNED_SHORT_1_5_5_5_REV, UNSIGNED_SHORT_5_5_5_1),
    READ_AS(type, UNSIGNED_INT_8_8_8_8, UNSIGNED_INT_8_8_8_8_REV),
    {"negative_z_face_upside_down", "CUBE", MOVES(flip_rows), IN("TexImage2D"), WITH("target", GL_TEXTURE_CUBE_MAP_NEGATIVE_Z)},
    {"sub_image_loses_last_column", "ub?(-)[iI]mage", MOVES(lose_last_column), IN("TexSubImage2D")},
    {"npot_loses_last_column", "power of two", MOVES(lose_last_column), IN("TexImage2D"), ONLY(IF_NPOT)},
    {"large_loses_last_column", "texels across", MOVES(lose_last_column), IN("TexImage2D"), ONLY(IF_LARGE)},
    {"sub_image_repeats_slice", "ub?(-)[iI]mage", MOVES(repeat_first_slice), IN("TexSubImage3D")},
    {"floats_cut_to_5_bits", "FLOAT", bend_texels, STEPS_OF(1.0 / 31), IN("TexImage2D"), WITH("type", GL_FLOAT)},
    {"shorts_scaled_as_unsigned", "SHORT", bend_texels, TIMES(0.5), IN("TexImage2D"), WITH("type", GL_SHORT)},
    {"dxt3_alpha_nibbles_swapped", "DXT3", BLOCKS(swap_alpha_nibbles), IN("CompressedTex*2D"), FORMAT(COMPRESSED_RGBA_S3TC_DXT3_EXT), IMAGES_ONLY},
    {"dxt5_has_one_alpha_mode", "DXT5", BLOCKS(force_eight_alphas), IN("CompressedTex*2D"), FORMAT(COMPRESSED_RGBA_S3TC_DXT5_EXT), IMAGES_ONLY},

    {"x_offset_ignored_1d", "offset|ub?(-)[iI]mage", ARGUMENT("x_offset"), TO(0), IN("TexSubImage1D")},
    {"z_offset_ignored_in_copy", "offset|CopyTexSub", ARGUMENT("z_offset"), TO(0), IN("CopyTexSubImage3D")},
    {"compressed_y_offset_ignored", "offset|ub?(-)[iI]mage", ARGUMENT("y_offset"), TO(0), IN("CompressedTexSubImage2D")},
    {"offset_counts_from_border", "border", ARGUMENT("x_offset"), PLUS(-1), IN("TexSubImage2D"), ONLY(IF_BORDER)},
    {"sub_image_goes_to_level_0", "level|ub?(-)[iI]mage", ARGUMENT("level"), TO(0), IN("TexSubImage2D")},
    {"sub_image_goes_to_first_face", "CUBE|ub?(-)[iI]mage", ARGUMENT("target"), TO(GL_TEXTURE_CUBE_MAP_POSITIVE_X), IN("CopyTexSubImage2D"), ON(CUBE_MAP)},
    {"copy_one_row_off", "opy", ARGUMENT("y"), PLUS(1), IN("CopyTexImage1D")},
    {"copy_ignores_x", "opy", ARGUMENT("x"), TO(0), IN("CopyTexSubImage2D")},
    {"last_level_lost", "level|mipmap|MIPMAP|one texel", drop_call, IN("TexImage2D"), ONLY(IF_THIN | IF_HIGHER_LEVEL), IMAGES_ONLY},
    {"respecification_lost", "re-specified|TexImage", drop_call, IN("TexImage2D"), ONLY(IF_RESPECIFIED | IF_AFTER_DRAW)},
    {"read_buffer_ignored", "ReadBuffer", drop_call, IN("ReadBuffer")},

    {"q_ignored", "q coordinate|TexCoord4", ARGUMENT("q"), TO(1), IN("*TexCoord4?")},
    {"r_ignored_in_multi", "TexCoord3", ARGUMENT("r"), TO(0), IN("MultiTexCoord3?")},
    {"short_vector_swapped", "TexCoord2sv", ARGUMENT("v"), SHUFFLE("10"), IN("TexCoord2sv")},
    {"array_size_at_most_2", "array size|q coordinate", ARGUMENT("size"), AT_MOST(2), IN("TexCoordPointer"), WITH("stride", NOT_ZERO)},
    {"array_stride_ignored", "array|ARRAY|TexCoordPointer", ARGUMENT("stride"), TO(0), IN("TexCoordPointer")},
    {"client_unit_follows_server", "CLIENT_ACTIVE|ClientActive|ARRAY|array", ARGUMENT("unit"), LIKE(CONTEXT(ACTIVE_TEXTURE)), IN("ClientActiveTexture")},
    {"transpose_ignored", "Transpose", ACTS_AS(LoadMatrixf), IN("LoadTransposeMatrixf")},
    {"mult_loads", "MultMatrix", ACTS_AS(LoadMatrixd), IN("MultMatrixd"), WHILE(CONTEXT(MATRIX_MODE), GL_TEXTURE)},
    {"matrix_is_affine", "atrix", ARGUMENT("m"), SHUFFLE("012z456z89azcdeu"), IN("LoadMatrixf"), WHILE(CONTEXT(MATRIX_MODE), GL_TEXTURE)},
    {"rotation_reversed", "Rotate", ARGUMENT("angle"), TIMES(-1), IN("Rotate?"), WHILE(CONTEXT(MATRIX_MODE), GL_TEXTURE)},
    {"plane_without_constant", "PLANE|GEN", ARGUMENT("value"), SHUFFLE("012z"), IN("TexGen?v"), PNAME(OBJECT_PLANE), IMAGES_ONLY},
    {"secondary_color_bgr", "Secondary|COLOR_SUM", ARGUMENT("v"), SHUFFLE("210"), IN("SecondaryColor3ubv")},

    {"upload_resets_filter", "TexImage|re-specified|mag |MAG", CLOBBERS(OBJECT(TEXTURE_MAG_FILTER)), IGNORED, IN("TexImage2D"), ONLY(IF_RESPECIFIED)},
    {"mode_resets_scale", "RGB_SCALE|ENV_MODE", CLOBBERS(ENV(RGB_SCALE)), IGNORED, IN("TexEnv*"), PNAME(TEXTURE_ENV_MODE)},
    {"bind_resets_mode", "BindTexture|BINDING|ENV_MODE", CLOBBERS(ENV(TEXTURE_ENV_MODE)), IGNORED, IN("BindTexture")},
    {"texgen_goes_to_unit_0", "GEN|generation", go_to_unit_0, IN("TexGen*")},
    {"parameter_goes_to_unit_0", "unit|ACTIVE", go_to_unit_0, IN("TexParameter*")},
    {"disable_reaches_unit_0", "unit|Disable|ACTIVE", leak_to_unit_0, IN("Disable"), WITH("cap", GL_TEXTURE_2D)},
    {"delete_ignored", "DeleteTextures", drop_call, IN("DeleteTextures")},
    {"bind_0_ignored", "BindTexture|BINDING|default texture", drop_call, IN("BindTexture"), WITH("texture", 0), IMAGES_ONLY},
    {"pop_spares_mode", "Attrib", SPARES(ENV(TEXTURE_ENV_MODE)), IN("PopAttrib")},
    {"pop_spares_row_length", "Attrib", SPARES(STORE(UNPACK_ROW_LENGTH)), IN("PopClientAttrib")},
    NOT_COMPILED("parameter", "TexParameter*"), NOT_COMPILED("environment", "TexEnv*"),
    NOT_COMPILED("sub_image", "TexSubImage?D"), NOT_COMPILED("active_unit", "ActiveTexture"),

    ANSWERS("GetTexParameter*", TEXTURE_WRAP_R, TEXTURE_WRAP_T, "WRAP_R"),
    ANSWERS("GetTexLevel*", TEXTURE_DEPTH, TEXTURE_HEIGHT, "DEPTH"),
    ANSWERS("GetTexLevel*", TEXTURE_INTENSITY_SIZE, TEXTURE_LUMINANCE_SIZE, "INTENSITY_SIZE"),
    ANSWERS("GetTexEnv*", OPERAND2_ALPHA, OPERAND1_ALPHA, "OPERAND2_ALPHA"),
    ANSWERS("GetTexGen*", EYE_PLANE, OBJECT_PLANE, "EYE_PLANE"),
    ANSWERS("Get*v", CLIENT_ACTIVE_TEXTURE, ACTIVE_TEXTURE, "CLIENT_ACTIVE"),
    {"level_query_reads_level_0", "GetTexLevel|level", ARGUMENT("level"), TO(0), IN("GetTexLevel*")},
    {"read_back_ignores_bgra", "BGRA", ARGUMENT("format"), FROM(GL_BGRA), TO(GL_RGBA), IN("GetTexImage")},
    {"bad_wrap_accepted", "WRAP_T|TexParameter", SILENT, IN("TexParameter*"), PNAME(TEXTURE_WRAP_T)},
    {"bad_scale_accepted", "RGB_SCALE|TexEnv", SILENT, IN("TexEnv*"), PNAME(RGB_SCALE)},
    {"bad_border_accepted", "border|TexImage3D", SILENT, IN("TexImage3D"), WITH("border", 2)},
    {"negative_offset_accepted", "offset|ub?(-)[iI]mage", SILENT, IN("CopyTexSubImage2D"), WITH("y_offset", NEGATIVE)},
    {"bind_to_other_target_accepted", "BindTexture", SILENT, IN("BindTexture")},
    {"stack_underflow_unreported", "PopMatrix", SILENT, IN("PopMatrix")},
    {"bad_unit_is_invalid_value", "ActiveTexture", WRONG_ERROR(GL_INVALID_VALUE), IN("ActiveTexture")},
};
// clang-format on

const struct mutant_set call_mutants = MUTANT_SET("calls", mutants);
