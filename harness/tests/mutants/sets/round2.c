/* The second blind round, written after the first had led to sequences.crossed. */
#include "harness/tests/mutants/faults.h"

static void lose_last_row(int at[3], const int size[3])
{
    at[1] -= at[1] > 0 && at[1] == size[1] - 1;
}

static void reverse_slices(int at[3], const int size[3])
{
    at[2] = size[2] - 1 - at[2];
}

static void mirror_columns(int at[3], const int size[3])
{
    at[0] = size[0] - 1 - at[0];
}

static void reverse_code_rows(uint8_t *block)
{
    const uint8_t first = block[4];
    block[4] = block[7];
    block[7] = first;
}

static enum rewrite_action execute_while_compiling(const struct site *site)
{
    return site->step->call->args[1].u == GL_COMPILE ? bend_argument(site) : KEEP_CALL;
}

static enum rewrite_action reset_texture_matrix(const struct site *site)
{
    gl_MatrixMode(site->rewrite->after, GL_TEXTURE);
    gl_LoadIdentity(site->rewrite->after);
    gl_MatrixMode(site->rewrite->after,
                  settings_enum(&site->step->state->settings, GL_MATRIX_MODE));
    return KEEP_CALL;
}

// clang-format off
static const struct mutant mutants[] = {
    {"compile_also_executes", "list|List", execute_while_compiling, .argument = "mode", TO(GL_COMPILE_AND_EXECUTE), IN("NewList"), IMAGES_ONLY},
    {"copy_clobbers_texture_matrix", "opy|atrix", reset_texture_matrix, IN("CopyTex*"), ONLY(IF_MATRIX)},
    {"copy_clobbers_mode", "opy", CLOBBERS(ENV(TEXTURE_ENV_MODE)), IGNORED, IN("CopyTexSubImage2D")},
    {"clear_clobbers_enable", "Clear", CLOBBERS(UNIT(TEXTURE_2D)), TO(0), IN("Clear")},
    {"generation_clobbers_min_filter", "GENERATE_MIPMAP", CLOBBERS(OBJECT(TEXTURE_MIN_FILTER)), TO(GL_LINEAR_MIPMAP_LINEAR), IN("TexImage2D"), WHILE(OBJECT(GENERATE_MIPMAP), 1)},
    {"glu_clobbers_alignment", "Build|ALIGNMENT", CLOBBERS(STORE(UNPACK_ALIGNMENT)), IGNORED, IN("Build2DMipmaps")},
    {"read_back_clobbers_base_level", "GetTexImage|BASE_LEVEL", CLOBBERS(OBJECT(TEXTURE_BASE_LEVEL)), IGNORED, IN("GetTexImage")},
    {"identity_reaches_unit_0", "LoadIdentity|unit", leak_to_unit_0, IN("LoadIdentity"), WHILE(CONTEXT(MATRIX_MODE), GL_TEXTURE)},
    {"level_query_goes_to_unit_0", "GetTexLevel|unit", go_to_unit_0, IN("GetTexLevel*")},
    {"is_enabled_goes_to_unit_0", "IsEnabled", go_to_unit_0, IN("IsEnabled")},
    {"compressed_sub_image_goes_to_unit_0", "unit|ACTIVE", go_to_unit_0, IN("CompressedTexSubImage2D")},
    {"bgr_loses_last_row", "BGR", MOVES(lose_last_row), IN("TexSubImage2D"), WITH("format", GL_BGR)},
    {"small_3d_levels_reversed", "3D", MOVES(reverse_slices), IN("TexImage3D"), ONLY(IF_HIGHER_LEVEL | IF_NPOT), IMAGES_ONLY},
    {"face_levels_mirrored", "CUBE", MOVES(mirror_columns), IN("TexImage2D"), WITH("target", GL_TEXTURE_CUBE_MAP_NEGATIVE_Y), ONLY(IF_HIGHER_LEVEL), IMAGES_ONLY},
    {"dxt1_cube_rows_flipped", "DXT1|CUBE", BLOCKS(reverse_code_rows), IN("CompressedTexImage2D"), ON(CUBE_MAP), FORMAT(COMPRESSED_RGB_S3TC_DXT1_EXT), IMAGES_ONLY},
    {"depth_cut_to_4_bits", "DEPTH", bend_texels, STEPS_OF(1.0 / 15), IN("TexSubImage2D"), FORMAT(DEPTH_COMPONENT)},
    {"luminance_alpha_swapped_in_3d", "LUMINANCE_ALPHA", bend_texels, SHUFFLE("10"), IN("TexImage3D"), WITH("format", GL_LUMINANCE_ALPHA)},
    {"srgb_lost_in_copy", "SRGB|sRGB", ARGUMENT("internal_format"), FROM(GL_SRGB8_ALPHA8), TO(GL_RGBA8), IN("CopyTexImage2D"), IMAGES_ONLY},
    {"three_components_keep_alpha", "internal format|RGB", ARGUMENT("internal_format"), FROM(3), TO(4), IN("TexImage1D"), IMAGES_ONLY},
    {"srgb_mipmaps_unfiltered", "SRGB|sRGB", STATE(OBJECT(TEXTURE_MIN_FILTER)), FROM(GL_LINEAR_MIPMAP_LINEAR), TO(GL_LINEAR_MIPMAP_NEAREST), FORMAT(SRGB8)},
    {"dxt_ignores_base_level", "BASE_LEVEL", STATE(OBJECT(TEXTURE_BASE_LEVEL)), IGNORED, FORMAT(COMPRESSED_RGBA_S3TC_DXT3_EXT)},
    {"depth_mode_only_on_unit_0", "DEPTH_TEXTURE_MODE", STATE(OBJECT(DEPTH_TEXTURE_MODE)), IGNORED, UNITS(UNITS_ABOVE_0)},
    {"compare_applies_to_color", "COMPARE", UNTEXTURED, FORMAT(RGBA), WHILE(OBJECT(TEXTURE_COMPARE_MODE), NOT_INITIAL)},
    {"thin_texture_unfiltered", "one texel", STATE(OBJECT(TEXTURE_MAG_FILTER)), TO(GL_NEAREST), ON(2D), ONLY(IF_THIN)},
    {"npot_3d_cannot_mirror", "MIRRORED|power of two", STATE(OBJECT(TEXTURE_WRAP_T)), FROM(GL_MIRRORED_REPEAT), TO(GL_REPEAT), ON(3D), ONLY(IF_NPOT)},
    {"sprites_ignore_bias", "LOD_BIAS", STATE(OBJECT(TEXTURE_LOD_BIAS)), IGNORED, WHILE(ENV(COORD_REPLACE), 1)},
    {"sprites_skip_color_sum", "COLOR_SUM", STATE(SWITCH(COLOR_SUM)), TO(0), WHILE(SWITCH(POINT_SPRITE), 1)},
    {"lighting_disables_texgen", "GEN|LIGHTING", STATE(UNIT(TEXTURE_GEN_T)), TO(0), WHILE(SWITCH(LIGHTING), 1)},
    {"lines_skip_matrix", "atrix", ignore_matrix, IN("Begin"), WITH("mode", GL_LINE_STRIP)},
    {"fans_lose_unit_1", "FAN|unit", UNTEXTURED, IN("Begin"), WITH("mode", GL_TRIANGLE_FAN), UNITS(2)},
    {"alpha_scale_lost_in_dot3", "ALPHA_SCALE", STATE(ENV(ALPHA_SCALE)), IGNORED, WHILE(ENV(COMBINE_RGB), GL_DOT3_RGB)},
    {"crossbar_cannot_look_ahead", "SRC2|TEXTURE[0-9]", STATE(ENV(SRC2_RGB)), FROM(GL_TEXTURE1), TO(GL_TEXTURE), UNITS(1)},
    {"index_offset_unsigned", "INDEX_OFFSET", STATE(TRANSFER(INDEX_OFFSET)), AT_LEAST(0), IN("Tex?(Sub)Image?D")},
    {"color_table_skipped_in_sub_image", "COLOR_TABLE", STATE(SWITCH(COLOR_TABLE)), TO(0), IN("TexSubImage?D")},
    {"skip_images_applies_in_2d", "SKIP_IMAGES", STATE(STORE(UNPACK_SKIP_ROWS)), LIKE(STORE(UNPACK_SKIP_IMAGES)), IN("TexImage2D"), WHILE(STORE(UNPACK_SKIP_IMAGES), NOT_INITIAL)},
    {"first_vertex_ignored", "DrawArrays", ARGUMENT("first"), TO(0), IN("DrawArrays")},
    {"priority_not_stored", "PRIORITY|Prioritize", drop_call, IN("PrioritizeTextures")},
    {"pop_spares_gen_mode", "Attrib", SPARES(GEN(R)), IN("PopAttrib")},
    {"misaligned_block_accepted", "CompressedTexSub|offset", SILENT, IN("CompressedTexSubImage2D"), WITH("x_offset", NOT_ZERO)},
    {"negative_level_is_invalid_operation", "level|CopyTexSub", WRONG_ERROR(GL_INVALID_OPERATION), IN("CopyTexSubImage3D"), WITH("level", NEGATIVE)},
};
// clang-format on

const struct mutant_set round2_mutants = MUTANT_SET("round2", mutants);
