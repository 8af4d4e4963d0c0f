/* The third blind round. */
#include "harness/tests/mutants/faults.h"

static enum rewrite_action use_levels_if_present(const struct site *site)
{
    const GLuint base = settings_enum(&site->texture->parameters, GL_TEXTURE_BASE_LEVEL);
    const bool has_next =
        base < TRACKED_LEVELS - 1 && site->texture->images[0][base + 1].internal_format;
    return has_next ? bend_state(site) : KEEP_CALL;
}

// clang-format off
static const struct mutant mutants[] = {
    {"2d_border_clamp_t_stops_halfway", "WRAP_T|wrap mode", STATE(OBJECT(TEXTURE_WRAP_T)), FROM(GL_CLAMP_TO_BORDER), TO(GL_CLAMP), ON(2D)},
    /* After Mesa 19.3.0: freedreno's choice of filter without mipmapping. */
    {"plain_linear_uses_levels", "min ", use_levels_if_present, .variable = OBJECT(TEXTURE_MIN_FILTER), FROM(GL_LINEAR), TO(GL_LINEAR_MIPMAP_NEAREST)},
    {"max_level_0_means_no_limit", "MAX_LEVEL", STATE(OBJECT(TEXTURE_MAX_LEVEL)), FROM(0), TO(1000)},
    {"less_includes_equal", "COMPARE_FUNC", STATE(OBJECT(TEXTURE_COMPARE_FUNC)), FROM(GL_LESS), TO(GL_LEQUAL)},
    {"never_passes", "COMPARE_FUNC", STATE(OBJECT(TEXTURE_COMPARE_FUNC)), FROM(GL_NEVER), TO(GL_ALWAYS)},
    {"add_multiplies_alpha_of_intensity", "ENV_MODE = ADD|INTENSITY", COMPUTES(GL_COMBINE_RGB, GL_ADD, GL_COMBINE_ALPHA, GL_MODULATE), FORMAT(INTENSITY), WHILE(ENV(TEXTURE_ENV_MODE), GL_ADD)},
    {"src1_texture2_is_texture1", "SRC1_RGB|TEXTURE[0-9]", STATE(ENV(SRC1_RGB)), FROM(GL_TEXTURE2), TO(GL_TEXTURE1)},
    {"operand2_alpha_weight_not_inverted", "OPERAND2_RGB", STATE(ENV(OPERAND2_RGB)), FROM(GL_ONE_MINUS_SRC_ALPHA), TO(GL_SRC_ALPHA)},
    {"rgb12_keeps_alpha", "RGB12", ARGUMENT("internal_format"), FROM(GL_RGB12), TO(GL_RGBA12), IN("*TexImage?D"), IMAGES_ONLY},
    /* After Mesa 7.4.1: texture parameters did not always reach the driver. */
    {"stale_wrap_t", "WRAP_T", STATE(OBJECT(TEXTURE_WRAP_T)), STALE},
    {"stale_object_bias", "LOD_BIAS", STATE(OBJECT(TEXTURE_LOD_BIAS)), STALE},
    {"stale_row_length", "ROW_LENGTH", STATE(STORE(UNPACK_ROW_LENGTH)), STALE, IN("TexSubImage2D")},
    {"pixel_map_change_unnoticed", "PixelMap|MAP_COLOR", drop_call, IN("PixelMap*"), ONLY(IF_AFTER_DRAW)},
    {"units_share_operand0_alpha", "OPERAND0_ALPHA", STATE(ENV(OPERAND0_ALPHA)), LIKE_UNIT_0},
    {"units_share_matrix_stack", "PushMatrix|PopMatrix|STACK", go_to_unit_0, IN("@(Push|Pop)Matrix"), WHILE(CONTEXT(MATRIX_MODE), GL_TEXTURE)},
    /* After gl4es 1.1.2: uploads while several units are in use. */
    {"3d_update_goes_to_unit_0", "unit|ACTIVE", go_to_unit_0, IN("TexSubImage3D")},
    {"gen_r_ignored_in_elements", "GEN|generation", STATE(UNIT(TEXTURE_GEN_R)), TO(0), IN("DrawElements")},
    {"pixel_rectangles_skip_color_sum", "COLOR_SUM", STATE(SWITCH(COLOR_SUM)), TO(0), IN("@(DrawPixels|Bitmap)")},
    {"mult_transpose_not_transposed", "Transpose", ACTS_AS(MultMatrixd), IN("MultTransposeMatrixd")},
    {"eye_plane_loses_z", "PLANE|GEN", ARGUMENT("value"), SHUFFLE("01z3"), IN("TexGendv"), PNAME(EYE_PLANE)},
    /* After Mesa 5.0: the border colour through TexParameteriv. */
    {"integer_border_color_scaled_as_unsigned", "BORDER|TexParameteriv", ARGUMENT("value"), TIMES(0.5), IN("TexParameteriv"), PNAME(TEXTURE_BORDER_COLOR)},
    {"float_vector_truncates_min_lod", "MIN_LOD|TexParameterfv", ARGUMENT("value"), STEPS_OF(1), IN("TexParameterfv"), PNAME(TEXTURE_MIN_LOD)},
    {"3d_binding_answers_2d_binding", "BINDING_3D", ARGUMENT("pname"), FROM(GL_TEXTURE_BINDING_3D), TO(GL_TEXTURE_BINDING_2D), IN("Get@(Boolean|Integer|Float|Double)v")},
    {"transposed_matrix_answered_as_stored", "TRANSPOSE", ARGUMENT("pname"), FROM(GL_TRANSPOSE_TEXTURE_MATRIX), TO(GL_TEXTURE_MATRIX), IN("Get@(Boolean|Integer|Float|Double)v")},
    {"q_generator_answers_for_r", "GetTexGen", ARGUMENT("coord"), FROM(GL_Q), TO(GL_R), IN("GetTexGen*")},
    /* After Mesa 7.0.3: the depth of the 3D proxy. */
    {"proxy_depth_is_height", "proxy|PROXY", ARGUMENT("depth"), LIKE_ARGUMENT("height"), IN("TexImage3D"), WITH("target", GL_PROXY_TEXTURE_3D)},
    /* After Mesa 8.0.5: the border of CopyTexImage went unchecked. */
    {"bad_border_accepted_in_copy", "border|CopyTexImage", SILENT, IN("CopyTexImage?D"), WITH("border", NOT_ZERO)},
    {"nearest_clamp_reaches_border", "WRAP_S|wrap mode", STATE(OBJECT(TEXTURE_WRAP_S)), FROM(GL_CLAMP), TO(GL_CLAMP_TO_BORDER), WHILE(OBJECT(TEXTURE_MAG_FILTER), GL_NEAREST)},
    /* After Mesa 7.10.3: r300g let the r wrap mode act on textures that are not 3D. */
    {"wrap_r_border_reaches_2d", "WRAP_R", STATE(OBJECT(TEXTURE_WRAP_T)), LIKE(OBJECT(TEXTURE_WRAP_R)), ON(2D), WHILE(OBJECT(TEXTURE_WRAP_R), GL_CLAMP_TO_BORDER)},
    {"bordered_texture_has_no_mipmaps", "border|min ", STATE(OBJECT(TEXTURE_MAX_LEVEL)), LIKE(OBJECT(TEXTURE_BASE_LEVEL)), ONLY(IF_BORDER)},
    /* After Mesa 8.0.2: i915 needed a fallback for NPOT cube maps. */
    {"npot_cube_untextured", "power of two|CUBE", UNTEXTURED, ON(CUBE_MAP), ONLY(IF_NPOT)},
    {"base_level_needs_mipmap_filter", "BASE_LEVEL", STATE(OBJECT(TEXTURE_BASE_LEVEL)), IGNORED, WHILE(OBJECT(TEXTURE_MIN_FILTER), GL_LINEAR)},
    {"shadow_ignores_object_bias", "LOD_BIAS|COMPARE", STATE(OBJECT(TEXTURE_LOD_BIAS)), IGNORED, FORMAT(DEPTH_COMPONENT), WHILE(OBJECT(TEXTURE_COMPARE_MODE), NOT_INITIAL)},
    {"srgb_cube_is_linear", "SRGB|sRGB", ARGUMENT("internal_format"), FROM(GL_SRGB8), TO(GL_RGB8), IN("TexImage2D"), ON(CUBE_MAP), IMAGES_ONLY},
    {"no_mipmaps_for_depth", "GENERATE_MIPMAP", STATE(OBJECT(GENERATE_MIPMAP)), TO(0), IN("*Tex?(Sub)Image?D"), FORMAT(DEPTH_COMPONENT)},
    {"no_mipmaps_from_buffer", "GENERATE_MIPMAP", STATE(OBJECT(GENERATE_MIPMAP)), TO(0), IN("Tex?(Sub)Image?D"), WHILE(CONTEXT(PIXEL_UNPACK_BUFFER_BINDING), NOT_INITIAL)},
    /* After Mesa 7.11.1: pixel buffers while a list is compiled. */
    {"list_loses_buffer_upload", "list|List", drop_call, IN("Tex?(Sub)Image?D"), ONLY(IF_COMPILING), WHILE(CONTEXT(PIXEL_UNPACK_BUFFER_BINDING), NOT_INITIAL)},
    {"3d_read_back_ignores_skip_rows", "SKIP_ROWS", STATE(STORE(PACK_SKIP_ROWS)), IGNORED, IN("GetTexImage"), ON(3D)},
    {"dot3_ignores_inverted_operand", "OPERAND0_RGB|DOT3", STATE(ENV(OPERAND0_RGB)), FROM(GL_ONE_MINUS_SRC_COLOR), TO(GL_SRC_COLOR), WHILE(ENV(COMBINE_RGB), GL_DOT3_RGBA)},
    /* After Mesa 21.1.0: etnaviv's replacement of r and q on sprites. */
    {"3d_sprite_keeps_vertex_coordinates", "COORD_REPLACE|POINT_SPRITE", STATE(ENV(COORD_REPLACE)), TO(0), ON(3D)},
};
// clang-format on

const struct mutant_set round3_mutants = MUTANT_SET("round3", mutants);
