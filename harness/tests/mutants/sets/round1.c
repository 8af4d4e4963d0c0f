/* A blind round: written and scored without sight of the generators. */
#include "harness/tests/mutants/faults.h"

static enum rewrite_action lose_other_contents(const struct site *site)
{
    const struct ref_call *call = site->step->call;
    const struct tracked_image *image = state_addressed_image(site->step->state, call);
    if (image && image->internal_format)
        gl_CopyTexImage2D(site->rewrite->out, call->args[0].u, call->args[1].i,
                          image->internal_format, 0, 0, image->size[0], image->size[1],
                          image->border);
    return KEEP_CALL;
}

static enum rewrite_action keep_planes_in_object_space(const struct site *site)
{
    struct call_list *after = site->rewrite->after;
    gl_MatrixMode(site->rewrite->out, GL_MODELVIEW);
    gl_PushMatrix(site->rewrite->out);
    gl_LoadIdentity(site->rewrite->out);
    gl_PopMatrix(after);
    gl_MatrixMode(after, settings_enum(&site->step->state->settings, GL_MATRIX_MODE));
    return KEEP_CALL;
}

static enum rewrite_action unbind_active_unit(const struct site *site)
{
    gl_BindTexture(site->rewrite->after, GL_TEXTURE_2D, 0);
    return KEEP_CALL;
}

static enum rewrite_action push_identity(const struct site *site)
{
    gl_LoadIdentity(site->rewrite->after);
    return KEEP_CALL;
}

static enum rewrite_action reset_coordinate(const struct site *site)
{
    gl_TexCoord4f(site->rewrite->after, 0, 0, 0, 1);
    return KEEP_CALL;
}

static void copy_interior_to_corner(int at[3], const int size[3])
{
    if (at[0] == 0 && at[1] == 0 && size[0] > 2 && size[1] > 2)
        at[0] = at[1] = 1;
}

static void swap_middle_colors(uint8_t *block)
{
    for (int i = 12; i < 16; i++)
        block[i] ^= block[i] >> 1 & 0x55;
}

// clang-format off
static const struct mutant mutants[] = {
    {"copy_reallocates_whole_level", "CopyTexSub", lose_other_contents, IN("CopyTexSubImage2D"), ON(CUBE_MAP)},
    {"eye_plane_not_transformed", "EYE_", keep_planes_in_object_space, IN("TexGen?v"), PNAME(EYE_PLANE), UNITS(UNITS_ABOVE_0), IMAGES_ONLY},
    {"delete_unbinds_whatever_is_bound", "DeleteTextures", unbind_active_unit, IN("DeleteTextures")},
    {"push_matrix_does_not_copy", "PushMatrix", push_identity, IN("PushMatrix"), WHILE(CONTEXT(MATRIX_MODE), GL_TEXTURE), IMAGES_ONLY},
    {"end_resets_current_coordinate", "TexCoord|after the first", reset_coordinate, IN("End")},
    {"border_corner_from_interior", "border", MOVES(copy_interior_to_corner), IN("TexImage2D"), ON(CUBE_MAP), ONLY(IF_BORDER), IMAGES_ONLY},
    {"dxt5_middle_colors_swapped_in_sub_image", "DXT5", BLOCKS(swap_middle_colors), IN("CompressedTexSubImage2D"), FORMAT(COMPRESSED_RGBA_S3TC_DXT5_EXT)},
    {"object_on_two_units_sampled_once", "unit", UNTEXTURED, ONLY(IF_SHARED)},
    {"default_3d_texture_missing", "default texture", UNTEXTURED, ON(3D), ONLY(IF_DEFAULT_TEXTURE)},
    {"shadow_ignores_linear", "COMPARE|DEPTH", STATE(OBJECT(TEXTURE_MAG_FILTER)), TO(GL_NEAREST), FORMAT(DEPTH_COMPONENT), WHILE(OBJECT(TEXTURE_COMPARE_MODE), NOT_INITIAL), .equivalent = "section 3.8.14 leaves the filtering of comparisons to the driver"},
    {"shadow_border_is_zero", "BORDER", STATE(OBJECT(TEXTURE_BORDER_COLOR)), IGNORED, WHILE(OBJECT(TEXTURE_COMPARE_MODE), NOT_INITIAL)},
    {"shadow_skips_matrix", "atrix", ignore_matrix, FORMAT(DEPTH_COMPONENT)},
    {"srgb_border_dark", "BORDER", STATE(OBJECT(TEXTURE_BORDER_COLOR)), TIMES(0.5), FORMAT(SRGB8_ALPHA8)},
    {"dxt_border_bgra", "BORDER", STATE(OBJECT(TEXTURE_BORDER_COLOR)), SHUFFLE("2103"), FORMAT(COMPRESSED_RGB_S3TC_DXT1_EXT)},
    {"anisotropy_loses_edge_clamp", "ANISOTROPY", STATE(OBJECT(TEXTURE_WRAP_S)), FROM(GL_CLAMP_TO_EDGE), TO(GL_REPEAT), WHILE(OBJECT(TEXTURE_MAX_ANISOTROPY_EXT), NOT_INITIAL)},
    {"bias_limited_to_2", "LOD_BIAS", STATE(ENV(TEXTURE_LOD_BIAS)), AT_MOST(2)},
    {"min_lod_lost_with_base_level", "MIN_LOD", STATE(OBJECT(TEXTURE_MIN_LOD)), IGNORED, WHILE(OBJECT(TEXTURE_BASE_LEVEL), NOT_INITIAL)},
    {"max_lod_unsigned", "MAX_LOD", STATE(OBJECT(TEXTURE_MAX_LOD)), AT_LEAST(0.5)},
    {"generation_ignores_max_level", "MAX_LEVEL", STATE(OBJECT(TEXTURE_MAX_LEVEL)), IGNORED, IN("TexImage?D"), WHILE(OBJECT(GENERATE_MIPMAP), 1), .equivalent = "section 3.8.8 generates down to one texel, later versions to MAX_LEVEL"},
    {"generation_starts_at_level_0", "BASE_LEVEL", STATE(OBJECT(TEXTURE_BASE_LEVEL)), IGNORED, IN("Tex?(Sub)Image?D"), WHILE(OBJECT(GENERATE_MIPMAP), 1)},
    {"scale_applies_outside_combine", "RGB_SCALE", COMPUTES(GL_COMBINE_RGB, GL_MODULATE, GL_SRC0_RGB, GL_TEXTURE, GL_SRC1_RGB, GL_PREVIOUS), FORMAT(RGBA), WHILE(ENV(TEXTURE_ENV_MODE), GL_MODULATE), IMAGES_ONLY},
    {"sprite_coordinates_need_no_enable", "POINT_SPRITE|COORD_REPLACE", STATE(SWITCH(POINT_SPRITE)), TO(1), WHILE(ENV(COORD_REPLACE), 1)},
    {"sprite_lost_in_elements", "COORD_REPLACE|POINT_SPRITE", STATE(ENV(COORD_REPLACE)), TO(0), IN("DrawElements")},
    {"texgen_beats_coord_replace", "COORD_REPLACE|GEN", STATE(ENV(COORD_REPLACE)), TO(0), WHILE(UNIT(TEXTURE_GEN_S), 1)},
    {"raster_position_skips_matrix", "atrix", ignore_matrix, IN("RasterPos*")},
    {"raster_position_skips_texgen", "GEN|generation", STATE(UNIT(TEXTURE_GEN_S)), TO(0), IN("RasterPos*")},
    {"buffer_upload_ignores_skip_rows", "SKIP_ROWS", STATE(STORE(UNPACK_SKIP_ROWS)), IGNORED, IN("Tex?(Sub)Image2D"), WHILE(CONTEXT(PIXEL_UNPACK_BUFFER_BINDING), NOT_INITIAL)},
    {"buffer_upload_skips_transfer", "_SCALE|scale or bias", STATE(TRANSFER(GREEN_SCALE)), IGNORED, IN("Tex?(Sub)Image?D"), WHILE(CONTEXT(PIXEL_UNPACK_BUFFER_BINDING), NOT_INITIAL)},
    {"list_upload_ignores_row_length", "ROW_LENGTH|list", STATE(STORE(UNPACK_ROW_LENGTH)), IGNORED, IN("Tex?(Sub)Image?D"), ONLY(IF_COMPILING)},
    {"bordered_upload_ignores_alignment", "ALIGNMENT|border", STATE(STORE(UNPACK_ALIGNMENT)), TO(1), IN("TexImage?D"), ONLY(IF_BORDER)},
    {"read_back_uses_unpack_rows", "ROW_LENGTH", STATE(STORE(PACK_ROW_LENGTH)), LIKE(STORE(UNPACK_ROW_LENGTH)), IN("GetTexImage")},
    {"depth_copy_ignores_bias", "DEPTH_BIAS", STATE(TRANSFER(DEPTH_BIAS)), IGNORED, IN("CopyTex*")},
    {"depth_swap_ignored", "SWAP_BYTES", STATE(STORE(UNPACK_SWAP_BYTES)), IGNORED, IN("Tex?(Sub)Image?D"), FORMAT(DEPTH_COMPONENT)},
    {"buffer_update_lost_after_draw", "BufferSubData", drop_call, IN("BufferSubData"), ONLY(IF_AFTER_DRAW)},
    {"array_stays_enabled", "ARRAY|ClientState", drop_call, IN("DisableClientState"), WITH("array", GL_TEXTURE_COORD_ARRAY), IMAGES_ONLY},
    {"list_in_begin_lost", "list|List", drop_call, IN("CallList"), ONLY(IF_INSIDE_BEGIN)},
    {"pop_spares_coord_replace", "Attrib", SPARES(ENV(COORD_REPLACE)), IN("PopAttrib")},
    {"pop_spares_lod_bias", "Attrib", SPARES(ENV(TEXTURE_LOD_BIAS)), IN("PopAttrib"), UNITS(UNITS_ABOVE_0)},
    {"oblong_cube_face_accepted", "CUBE|oblong", SILENT, IN("CopyTexImage2D"), ON(CUBE_MAP), ONLY(IF_OBLONG)},
    {"texgen_inside_begin_accepted", "TexGen", SILENT, IN("TexGen*"), ONLY(IF_INSIDE_BEGIN)},
};
// clang-format on

const struct mutant_set round1_mutants = MUTANT_SET("round1", mutants);
