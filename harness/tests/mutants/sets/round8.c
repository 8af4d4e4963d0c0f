/* A fifth blind set on the features of round4.c: see docs/mutants.md. */
#include "harness/tests/mutants/faults.h"
#include "harness/tests/mutants/variables.h"
#include "reference/es_names.h"

/* The lesser of the two distances is taken for the start. */
static enum rewrite_action sort_fog_range(const struct site *site)
{
    const struct variable start = {OWNER_PIPELINE, GL_FOG_START};
    const struct variable end = {OWNER_PIPELINE, GL_FOG_END};
    const struct values from = variable_read(site, start);
    const struct values to = variable_read(site, end);
    if (from.at[0] <= to.at[0])
        return KEEP_CALL;
    variable_write(site->rewrite->out, site, start, &to);
    variable_write(site->rewrite->out, site, end, &from);
    variable_write(site->rewrite->after, site, start, &from);
    variable_write(site->rewrite->after, site, end, &to);
    return KEEP_CALL;
}

/* No more indices are read than the range has vertices. */
static enum rewrite_action limit_count_to_range(const struct site *site)
{
    const struct ref_call *call = site->step->call;
    const int64_t vertices = (int64_t)call->args[2].u - call->args[1].u + 1;
    if (call_integer(call, "count", 0) <= vertices)
        return KEEP_CALL;
    call_set_integer(call_list_append(site->rewrite->out, call), "count", (int)vertices);
    return DROP_CALL;
}

/* In individual mode, each half takes the other's blue. */
static void swap_individual_etc1_blues(uint8_t *block)
{
    const bool is_differential = block[3] & 2;
    if (!is_differential)
        block[2] = (uint8_t)(block[2] << 4 | block[2] >> 4);
}

/* A first end of -128 is taken for a negative zero. */
static void lose_least_signed_end(uint8_t *block)
{
    if (block[0] == 0x80)
        block[0] = 0;
}

static const struct mutant mutants[] = {
    /* Fog */
    {.name = "fog_range_sorted",
     .bends = "FOG_START|FOG_END",
     .rule = sort_fog_range,
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_FOG}, .value = GL_TRUE}}},
    {.name = "fog_array_ignored_in_elements",
     .bends = "FOG_COORD|DrawElements",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_FOG_COORD_ARRAY},
     .change = {CHANGE_SET, 0},
     .when = {.calls = "Draw?(Range)Elements"}},
    {.name = "blend_environment_overwrites_fog_color",
     .bends = "FOG|ENV_COLOR",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_FOG_COLOR},
     .change = {CHANGE_LIKE, .other = {OWNER_ENVIRONMENT, GL_TEXTURE_ENV_COLOR}},
     .when = {.state = {.variable = {OWNER_ENVIRONMENT, GL_TEXTURE_ENV_MODE}, .value = GL_BLEND}}},
    {.name = "compiled_fog_color_keeps_only_red",
     .bends = "FOG_COLOR|Fogfv|list",
     .rule = bend_argument,
     .argument = "params",
     .change = {CHANGE_SHUFFLE, .text = "0zzz"},
     .when = {.calls = "Fogfv",
              .circumstances = IF_COMPILING,
              .argument = {.name = "pname", .value = GL_FOG_COLOR}}},

    /* Per-fragment operations */
    {.name = "fixed_test_reference_whole",
     .bends = "ALPHA_TEST|AlphaFunc",
     .rule = bend_argument,
     .argument = "ref",
     .change = {CHANGE_TRUNCATE, 65536},
     .when = {.calls = "AlphaFuncx"}},
    {.name = "destination_factor_inverts_wrong_color",
     .bends = "BLEND_DST",
     .rule = bend_argument,
     .argument = "destination",
     .only_from = {.given = true, .value = GL_ONE_MINUS_DST_COLOR},
     .change = {CHANGE_SET, GL_ONE_MINUS_SRC_COLOR},
     .when = {.calls = "BlendFunc*"},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "back_stencil_compares_all_bits",
     .bends = "STENCIL*VALUE_MASK|StencilFunc",
     .rule = bend_argument,
     .argument = "mask",
     .change = {CHANGE_SET, 255},
     .when = {.calls = "StencilFuncSeparate", .argument = {.name = "face", .value = GL_BACK}},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "bitmap_ignores_scissor",
     .bends = "SCISSOR|Bitmap",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_SCISSOR_TEST},
     .change = {CHANGE_SET, 0},
     .when = {.calls = "Bitmap"}},
    {.name = "color_mask_blocks_generate_mipmap",
     .bends = "COLOR_WRITEMASK|ColorMask|GenerateMipmap",
     .rule = drop_call,
     .when = {.calls = "GenerateMipmap",
              .state = {.variable = {OWNER_PIPELINE, GL_COLOR_WRITEMASK}, .value = GL_FALSE}}},
    {.name = "clear_clobbers_stencil_reference",
     .bends = "STENCIL*REF|Clear",
     .rule = clobber_state,
     .variable = {OWNER_PIPELINE, GL_STENCIL_REF},
     .change = {CHANGE_LIKE, .other = {OWNER_PIPELINE, GL_STENCIL_CLEAR_VALUE}},
     .when = {.calls = "Clear", .argument = {.name = "mask", .value = GL_STENCIL_BUFFER_BIT}}},

    /* Render targets */
    {.name = "new_layer_unnoticed_after_draw",
     .bends = "FramebufferTexture|layer",
     .rule = drop_call,
     .when = {.calls = "FramebufferTexture@(3D|Layer)", .circumstances = IF_AFTER_DRAW}},
    {.name = "read_pixels_reads_window",
     .bends = "FRAMEBUFFER|Framebuffer|ReadPixels",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_READ_FRAMEBUFFER_BINDING},
     .change = {CHANGE_SET, 0},
     .when = {.calls = "ReadPixels"}},
    {.name = "generate_mipmap_skips_npot",
     .bends = "GenerateMipmap",
     .rule = drop_call,
     .when = {.calls = "GenerateMipmap", .circumstances = IF_NPOT}},
    {.name = "framebuffer_object_ignores_depth_range",
     .bends = "DEPTH_RANGE|DepthRange|FRAMEBUFFER|Framebuffer",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_DEPTH_RANGE},
     .change = {CHANGE_SHUFFLE, .text = "zu"},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_FRAMEBUFFER_BINDING},
                        .value = NOT_INITIAL}}},
    {.name = "mipmaps_of_incomplete_cube_accepted",
     .bends = "GenerateMipmap",
     .rule = drop_call,
     .when = {.calls = "GenerateMipmap", .target = GL_TEXTURE_CUBE_MAP},
     .caught_by = CAUGHT_BY_ERROR},

    /* Rectangle textures */
    {.name = "rectangle_update_ignores_row_length",
     .bends = "ROW_LENGTH",
     .rule = bend_state,
     .variable = {OWNER_STORE, GL_UNPACK_ROW_LENGTH},
     .change = {CHANGE_SET, 0},
     .when = {.calls = "TexSubImage2D", .target = GL_TEXTURE_RECTANGLE}},
    {.name = "rectangle_always_magnified",
     .bends = "MIN_FILTER",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_MIN_FILTER},
     .change = {CHANGE_LIKE, .other = {OWNER_OBJECT, GL_TEXTURE_MAG_FILTER}},
     .when = {.target = GL_TEXTURE_RECTANGLE}},

    /* Swizzles */
    {.name = "units_share_green_swizzle",
     .bends = "SWIZZLE|swizzle",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_SWIZZLE_G},
     .change = {CHANGE_LIKE_UNIT_0},
     .when = {.units = UNITS_ABOVE_0}},
    {.name = "pixel_rectangles_ignore_red_swizzle",
     .bends = "SWIZZLE|swizzle",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_SWIZZLE_R},
     .change = {CHANGE_INITIAL},
     .when = {.calls = "DrawPixels"}},

    /* DrawTex */
    {.name = "draw_tex_stops_at_gap",
     .bends = "DrawTex|unit",
     .rule = bend_state,
     .variable = {OWNER_UNIT_SWITCH, SAMPLED_TARGET},
     .change = {CHANGE_SET, 0},
     .when = {.calls = "DrawTex*", .circumstances = IF_GAP}},
    {.name = "draw_tex_cannot_repeat",
     .bends = "DrawTex|WRAP_T|wrap mode",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_WRAP_T},
     .only_from = {.given = true, .value = GL_REPEAT},
     .change = {CHANGE_SET, GL_CLAMP_TO_EDGE},
     .when = {.calls = "DrawTex*"}},

    /* Formats */
    {.name = "red_update_ignores_alignment",
     .bends = "ALIGNMENT|RED",
     .rule = bend_state,
     .variable = {OWNER_STORE, GL_UNPACK_ALIGNMENT},
     .change = {CHANGE_SET, 1},
     .when = {.calls = "TexSubImage?D", .argument = {.name = "format", .value = GL_RED}}},
    {.name = "new_palette_lost_after_draw",
     .bends = "ColorTable|PALETTE",
     .rule = drop_call,
     .when = {.calls = "ColorTableEXT", .target = GL_TEXTURE_2D, .circumstances = IF_AFTER_DRAW}},
    {.name = "bgra_cube_faces_stored_as_rgba",
     .bends = "BGRA",
     .rule = bend_texels,
     .change = {CHANGE_SHUFFLE, .text = "2103"},
     .when = {.calls = "TexImage2D", .target = GL_TEXTURE_CUBE_MAP, .format = GL_BGRA}},

    /* Wraps, combiners and compression */
    {.name = "mirrored_border_halved_between_levels",
     .bends = "WRAP_T|wrap mode",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_WRAP_T},
     .only_from = {.given = true, .value = GL_MIRROR_CLAMP_TO_BORDER_EXT},
     .change = {CHANGE_SET, GL_MIRROR_CLAMP_EXT},
     .when = {.state = {.variable = {OWNER_OBJECT, GL_TEXTURE_MIN_FILTER},
                        .value = GL_LINEAR_MIPMAP_LINEAR}}},
    {.name = "modulate_add_alpha_takes_third_color_source",
     .bends = "SRC2_ALPHA|SOURCE2_ALPHA",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_SRC2_ALPHA},
     .change = {CHANGE_LIKE, .other = {OWNER_ENVIRONMENT, GL_SRC2_RGB}},
     .when = {.state = {.variable = {OWNER_ENVIRONMENT, GL_COMBINE_ALPHA},
                        .value = GL_MODULATE_ADD_ATI}}},
    {.name = "combine4_alpha_takes_color_scale",
     .bends = "ALPHA_SCALE",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_ALPHA_SCALE},
     .change = {CHANGE_LIKE, .other = {OWNER_ENVIRONMENT, GL_RGB_SCALE}},
     .when = {.state = {.variable = {OWNER_ENVIRONMENT, GL_TEXTURE_ENV_MODE},
                        .value = GL_COMBINE4_NV}}},
    {.name = "ext_dot3_primary_as_previous",
     .bends = "SRC1_RGB|SOURCE1_RGB",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_SRC1_RGB},
     .only_from = {.given = true, .value = GL_PRIMARY_COLOR},
     .change = {CHANGE_SET, GL_PREVIOUS},
     .when = {.state = {.variable = {OWNER_ENVIRONMENT, GL_COMBINE_RGB},
                        .value = GL_DOT3_RGB_EXT}}},
    {.name = "etc1_individual_blues_swapped",
     .bends = "ETC1",
     .rule = bend_blocks,
     .edit = swap_individual_etc1_blues,
     .when = {.calls = "CompressedTexImage2D", .format = GL_ETC1_RGB8_OES}},
    {.name = "signed_rgtc1_least_end_is_0",
     .bends = "RGTC",
     .rule = bend_blocks,
     .edit = lose_least_signed_end,
     .when = {.calls = "CompressedTex?(Sub)Image2D", .format = GL_COMPRESSED_SIGNED_RED_RGTC1}},
    {.name = "srgb_dxt5_update_ignores_y_offset",
     .bends = "DXT5|CompressedTexSubImage",
     .rule = bend_argument,
     .argument = "y_offset",
     .change = {CHANGE_SET, 0},
     .when = {.calls = "CompressedTexSubImage2D",
              .format = GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT}},

    /* Cube maps, storage and point sizes */
    {.name = "stale_seamless_switch",
     .bends = "SEAMLESS",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_TEXTURE_CUBE_MAP_SEAMLESS},
     .change = {CHANGE_STALE},
     .when = {.target = GL_TEXTURE_CUBE_MAP}},
    {.name = "es_generation_switch_reaches_unit_0",
     .bends = "GEN_STR|unit",
     .rule = leak_to_unit_0,
     .when = {.calls = "@(En|Dis)able",
              .argument = {.name = "cap", .value = GL_TEXTURE_GEN_STR_OES}}},
    {.name = "srgb_storage_is_linear",
     .bends = "SRGB|TexStorage",
     .rule = bend_argument,
     .argument = "internal_format",
     .only_from = {.given = true, .value = GL_SRGB8_ALPHA8},
     .change = {CHANGE_SET, GL_RGBA8},
     .when = {.calls = "TexStorage?D"}},
    {.name = "point_size_array_needs_sprites",
     .bends = "POINT_SIZE_ARRAY",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_POINT_SIZE_ARRAY_OES},
     .change = {CHANGE_SET, 0},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_POINT_SPRITE}, .value = GL_FALSE}}},

    /* The calls of ordinary programs */
    {.name = "integer_shininess_ignored",
     .bends = "SHININESS|Materiali",
     .rule = drop_call,
     .when = {.calls = "Materiali"}},
    {.name = "range_limits_index_count",
     .bends = "DrawRangeElements",
     .rule = limit_count_to_range,
     .argument = "count",
     .when = {.calls = "DrawRangeElements"}},
    {.name = "stencil_clear_value_clamped",
     .bends = "STENCIL_CLEAR_VALUE|ClearStencil",
     .rule = bend_argument,
     .argument = "stencil",
     .change = {CHANGE_AT_MOST, 255},
     .when = {.calls = "ClearStencil"},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "read_pixels_ignores_red_scale",
     .bends = "RED_SCALE|ReadPixels",
     .rule = bend_state,
     .variable = {OWNER_TRANSFER, GL_RED_SCALE},
     .change = {CHANGE_INITIAL},
     .when = {.calls = "ReadPixels"}},
    {.name = "outlines_not_culled",
     .bends = "CULL_FACE|POLYGON_MODE|PolygonMode",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_CULL_FACE},
     .change = {CHANGE_SET, 0},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_POLYGON_MODE}, .value = GL_LINE}}},
};

const struct mutant_set round8_mutants = {"round8", mutants, COUNT_OF(mutants)};
