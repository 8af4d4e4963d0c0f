/* A fourth blind set on the features of round4.c: see docs/mutants.md. */
#include <string.h>

#include "harness/tests/mutants/faults.h"
#include "harness/tests/mutants/variables.h"
#include "reference/es_names.h"

/* The factors ONE and ZERO are taken to mean no blending, whatever the equation. */
static enum rewrite_action skip_trivial_blend(const struct site *site)
{
    static const GLenum trivial[][2] = {{GL_BLEND_SRC_RGB, GL_ONE},
                                        {GL_BLEND_SRC_ALPHA, GL_ONE},
                                        {GL_BLEND_DST_RGB, GL_ZERO},
                                        {GL_BLEND_DST_ALPHA, GL_ZERO}};
    for (size_t i = 0; i < COUNT_OF(trivial); i++)
        if (variable_read(site, (struct variable){OWNER_PIPELINE, trivial[i][0]}).at[0] !=
            trivial[i][1])
            return KEEP_CALL;
    return bend_state(site);
}

static enum rewrite_action set_front_operations(const struct site *site)
{
    const struct ref_call *call = site->step->call;
    gl_StencilOpSeparate(site->rewrite->out, GL_FRONT, call->args[0].u, call->args[1].u,
                         call->args[2].u);
    return DROP_CALL;
}

static enum rewrite_action sort_depth_range(const struct site *site)
{
    const struct ref_call *call = site->step->call;
    if (call->args[0].d <= call->args[1].d)
        return KEEP_CALL;
    gl_DepthRange(site->rewrite->out, call->args[1].d, call->args[0].d);
    return DROP_CALL;
}

/* In a flipped block, each half takes the other's table of modifiers. */
static void swap_flipped_etc1_tables(uint8_t *block)
{
    const unsigned bits = block[3];
    if (bits & 1)
        block[3] = (uint8_t)((bits & 0x1C) << 3 | (bits & 0xE0) >> 3 | (bits & 3));
}

/* Equal ends of alpha choose the mode of eight values, so every code gives the end. */
static void interpolate_equal_alphas(uint8_t *block)
{
    if (block[8] == block[9])
        memset(block + 10, 0, 6);
}

static const struct mutant mutants[] = {
    /* Fog */
    {.name = "lighting_displaces_fog_coordinate",
     .bends = "FOG_COORD|LIGHTING",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_FOG_COORD_SRC},
     .change = {CHANGE_INITIAL},
     .when = {.state = {.variable = {OWNER_SWITCH, GL_LIGHTING}, .value = GL_TRUE}}},
    {.name = "double_fog_coordinate_whole",
     .bends = "FogCoord|FOG_COORD",
     .rule = bend_argument,
     .argument = "coord",
     .change = {CHANGE_TRUNCATE, 1},
     .when = {.calls = "FogCoordd"}},
    {.name = "fog_color_bgr_in_framebuffer_object",
     .bends = "FOG|FRAMEBUFFER|Framebuffer",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_FOG_COLOR},
     .change = {CHANGE_SHUFFLE, .text = "2103"},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_FRAMEBUFFER_BINDING},
                        .value = NOT_INITIAL}}},
    {.name = "copy_ends_fog",
     .bends = "FOG|CopyTexSubImage",
     .rule = clobber_state,
     .variable = {OWNER_PIPELINE, GL_FOG},
     .change = {CHANGE_SET, 0},
     .when = {.calls = "CopyTexSubImage2D"}},

    /* Per-fragment operations */
    {.name = "masked_draw_skips_alpha_test",
     .bends = "ALPHA_TEST|COLOR_WRITEMASK|ColorMask",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_ALPHA_TEST},
     .change = {CHANGE_SET, 0},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_COLOR_WRITEMASK}, .value = GL_FALSE}}},
    {.name = "one_and_zero_skip_equation",
     .bends = "BLEND",
     .rule = skip_trivial_blend,
     .variable = {OWNER_PIPELINE, GL_BLEND},
     .change = {CHANGE_SET, 0},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_BLEND}, .value = GL_TRUE}}},
    {.name = "stencil_operations_set_front_only",
     .bends = "STENCIL|StencilOp",
     .rule = set_front_operations,
     .when = {.calls = "StencilOp"},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "negative_scissor_moves_box",
     .bends = "SCISSOR|Scissor",
     .rule = bend_argument,
     .argument = "y",
     .change = {CHANGE_AT_LEAST, 0},
     .when = {.calls = "Scissor"},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "color_mask_reaches_upload",
     .bends = "COLOR_WRITEMASK|ColorMask",
     .rule = bend_texels,
     .change = {CHANGE_SHUFFLE, .text = "z"},
     .when = {.calls = "TexImage2D",
              .state = {.variable = {OWNER_PIPELINE, GL_COLOR_WRITEMASK}, .value = GL_FALSE}}},
    {.name = "pop_spares_logic_op",
     .bends = "LOGIC_OP|PopAttrib|COLOR_BUFFER_BIT",
     .rule = survive_call,
     .variable = {OWNER_PIPELINE, GL_LOGIC_OP_MODE},
     .when = {.calls = "PopAttrib"}},

    /* Render targets */
    {.name = "deleted_renderbuffer_lives_on",
     .bends = "DeleteRenderbuffers|Renderbuffer",
     .rule = drop_call,
     .when = {.calls = "DeleteRenderbuffers"}},
    {.name = "framebuffer_object_ignores_viewport_origin",
     .bends = "VIEWPORT|Viewport|FRAMEBUFFER|Framebuffer",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_VIEWPORT},
     .change = {CHANGE_SHUFFLE, .text = "zz"},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_FRAMEBUFFER_BINDING},
                        .value = NOT_INITIAL}}},
    {.name = "generate_mipmap_goes_to_unit_0",
     .bends = "GenerateMipmap|unit",
     .rule = go_to_unit_0,
     .when = {.calls = "GenerateMipmap"}},
    {.name = "generate_mipmap_needs_enabled_target",
     .bends = "GenerateMipmap",
     .rule = drop_call,
     .when = {.calls = "GenerateMipmap",
              .target = GL_TEXTURE_2D,
              .state = {.variable = {OWNER_UNIT_SWITCH, GL_TEXTURE_2D}, .value = GL_FALSE}}},
    {.name = "framebuffer_object_ignores_depth_mask",
     .bends = "DEPTH_WRITEMASK|DepthMask|FRAMEBUFFER|Framebuffer",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_DEPTH_WRITEMASK},
     .change = {CHANGE_SET, GL_TRUE},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_FRAMEBUFFER_BINDING},
                        .value = NOT_INITIAL}}},

    /* Rectangle textures */
    {.name = "rectangle_border_color_bgra",
     .bends = "BORDER_COLOR",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_BORDER_COLOR},
     .change = {CHANGE_SHUFFLE, .text = "2103"},
     .when = {.target = GL_TEXTURE_RECTANGLE}},
    {.name = "pop_spares_rectangle_switch",
     .bends = "RECTANGLE|PopAttrib",
     .rule = survive_call,
     .variable = {OWNER_UNIT_SWITCH, GL_TEXTURE_RECTANGLE},
     .when = {.calls = "PopAttrib"}},

    /* Swizzles */
    {.name = "dxt5_ignores_red_swizzle",
     .bends = "SWIZZLE|swizzle",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_SWIZZLE_R},
     .change = {CHANGE_INITIAL},
     .when = {.format = GL_COMPRESSED_RGBA_S3TC_DXT5_EXT}},
    {.name = "float_swizzle_vector_bgra",
     .bends = "SWIZZLE|swizzle",
     .rule = bend_argument,
     .argument = "params",
     .change = {CHANGE_SHUFFLE, .text = "2103"},
     .when = {.calls = "TexParameterfv",
              .argument = {.name = "pname", .value = GL_TEXTURE_SWIZZLE_RGBA}}},

    /* DrawTex */
    {.name = "draw_tex_skips_stencil_test",
     .bends = "DrawTex|STENCIL",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_STENCIL_TEST},
     .change = {CHANGE_SET, 0},
     .when = {.calls = "DrawTex*"}},
    {.name = "upload_resets_crop",
     .bends = "CROP",
     .rule = clobber_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_CROP_RECT_OES},
     .change = {CHANGE_SET, 0},
     .when = {.calls = "TexImage2D"}},

    /* Formats */
    {.name = "rg_read_back_as_luminance_alpha",
     .bends = "RG|GetTexImage",
     .rule = bend_argument,
     .argument = "format",
     .only_from = {.given = true, .value = GL_RG},
     .change = {CHANGE_SET, GL_LUMINANCE_ALPHA},
     .when = {.calls = "GetTexImage"}},
    {.name = "sub_palette_goes_to_unit_0",
     .bends = "ColorSubTable|PALETTE|unit",
     .rule = go_to_unit_0,
     .when = {.calls = "ColorSubTableEXT"}},
    {.name = "bgra_levels_stored_as_bgrx",
     .bends = "BGRA",
     .rule = bend_texels,
     .change = {CHANGE_SHUFFLE, .text = "012u"},
     .when = {.calls = "TexImage2D", .format = GL_BGRA, .circumstances = IF_HIGHER_LEVEL}},

    /* Wraps, combiners and compression */
    {.name = "1d_mirror_clamp_not_mirrored",
     .bends = "WRAP_S|wrap mode",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_WRAP_S},
     .only_from = {.given = true, .value = GL_MIRROR_CLAMP_EXT},
     .change = {CHANGE_SET, GL_CLAMP},
     .when = {.target = GL_TEXTURE_1D}},
    {.name = "modulate_add_inverse_color_as_weight",
     .bends = "OPERAND2_RGB",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_OPERAND2_RGB},
     .only_from = {.given = true, .value = GL_ONE_MINUS_SRC_COLOR},
     .change = {CHANGE_SET, GL_ONE_MINUS_SRC_ALPHA},
     .when = {.state = {.variable = {OWNER_ENVIRONMENT, GL_COMBINE_RGB},
                        .value = GL_MODULATE_ADD_ATI}}},
    {.name = "fourth_source_cannot_name_unit_0",
     .bends = "SOURCE3_ALPHA",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_SOURCE3_ALPHA_NV},
     .only_from = {.given = true, .value = GL_TEXTURE0},
     .change = {CHANGE_SET, GL_TEXTURE},
     .when = {.units = UNITS_ABOVE_0}},
    {.name = "ext_dot3_keeps_stale_constant",
     .bends = "ENV_COLOR|DOT3_RGB_EXT",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_TEXTURE_ENV_COLOR},
     .change = {CHANGE_STALE},
     .when = {.state = {.variable = {OWNER_ENVIRONMENT, GL_COMBINE_RGB},
                        .value = GL_DOT3_RGB_EXT}}},
    {.name = "etc1_flip_swaps_tables",
     .bends = "ETC1",
     .rule = bend_blocks,
     .edit = swap_flipped_etc1_tables,
     .when = {.calls = "CompressedTexImage2D", .format = GL_ETC1_RGB8_OES}},
    {.name = "latc2_equal_ends_interpolated",
     .bends = "LATC",
     .rule = bend_blocks,
     .edit = interpolate_equal_alphas,
     .when = {.calls = "CompressedTex?(Sub)Image2D",
              .format = GL_COMPRESSED_LUMINANCE_ALPHA_LATC2_EXT},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "rgtc2_compressor_loses_green",
     .bends = "RGTC",
     .rule = bend_texels,
     .change = {CHANGE_SHUFFLE, .text = "0z"},
     .when = {.calls = "TexImage2D", .format = GL_COMPRESSED_RG_RGTC2}},

    /* Cube maps, storage and point sizes */
    {.name = "seams_follow_min_filter",
     .bends = "SEAMLESS",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_TEXTURE_CUBE_MAP_SEAMLESS},
     .change = {CHANGE_SET, 0},
     .when = {.target = GL_TEXTURE_CUBE_MAP,
              .state = {.variable = {OWNER_OBJECT, GL_TEXTURE_MIN_FILTER}, .value = GL_NEAREST}}},
    {.name = "es_normal_map_reflects_on_higher_units",
     .bends = "GEN_MODE|GEN_STR|NORMAL_MAP",
     .rule = bend_state,
     .variable = {OWNER_GENERATOR, GL_TEXTURE_GEN_STR_OES},
     .only_from = {.given = true, .value = GL_NORMAL_MAP},
     .change = {CHANGE_SET, GL_REFLECTION_MAP},
     .when = {.units = UNITS_ABOVE_0}},
    {.name = "oblong_storage_loses_last_level",
     .bends = "TexStorage",
     .rule = bend_argument,
     .argument = "levels",
     .change = {CHANGE_ADD, -1},
     .when = {.calls = "TexStorage2D", .circumstances = IF_OBLONG}},
    {.name = "point_size_array_has_no_minimum",
     .bends = "POINT_SIZE_MIN|POINT_SIZE_ARRAY",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_POINT_SIZE_MIN},
     .change = {CHANGE_SET, 0},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_POINT_SIZE_ARRAY_OES}, .value = GL_TRUE}}},

    /* The calls of ordinary programs */
    {.name = "double_rect_corner_transposed",
     .bends = "Rect",
     .rule = bend_argument,
     .argument = "v2",
     .change = {CHANGE_SHUFFLE, .text = "10"},
     .when = {.calls = "Rectdv"}},
    {.name = "byte_names_unsigned",
     .bends = "CallLists",
     .rule = bend_argument,
     .argument = "type",
     .only_from = {.given = true, .value = GL_BYTE},
     .change = {CHANGE_SET, GL_UNSIGNED_BYTE},
     .when = {.calls = "CallLists"}},
    {.name = "depth_range_sorted",
     .bends = "DEPTH_RANGE|DepthRange",
     .rule = sort_depth_range,
     .when = {.calls = "DepthRange"},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "offset_factor_unsigned",
     .bends = "POLYGON_OFFSET|PolygonOffset",
     .rule = bend_argument,
     .argument = "factor",
     .change = {CHANGE_AT_LEAST, 0},
     .when = {.calls = "PolygonOffset"},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "raster_position_ignores_clip_plane",
     .bends = "CLIP_PLANE|RasterPos",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_CLIP_PLANE0},
     .change = {CHANGE_SET, 0},
     .when = {.calls = "RasterPos*"}},
};

const struct mutant_set round7_mutants = {"round7", mutants, COUNT_OF(mutants)};
