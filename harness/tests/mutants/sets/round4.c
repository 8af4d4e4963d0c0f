/* Faults of fog, per-fragment operations, render targets, the later extensions and the calls of
 * ordinary programs, written for a blind score: see docs/mutants.md. */
#include <math.h>
#include <string.h>

#include "harness/tests/mutants/faults.h"
#include "harness/tests/mutants/variables.h"
#include "reference/es_names.h"

/* Depth is written before the alpha test. */
static enum rewrite_action write_depth_early(const struct site *site)
{
    const struct ref_context *state = site->step->state;
    struct call_list *after = site->rewrite->after;
    if (!state_enabled(state, GL_DEPTH_TEST))
        return KEEP_CALL;
    gl_PushAttrib(after, GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    gl_Disable(after, GL_ALPHA_TEST);
    gl_ColorMask(after, GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    gl_StencilMask(after, 0);
    append_draw(after, site->step->call);
    gl_PopAttrib(after);
    return KEEP_CALL;
}

/* The copy is a draw into the texture, with the scissor test left on. */
static enum rewrite_action scissor_copy(const struct site *site)
{
    static const char *const sources[] = {"x", "y"};
    const struct values box =
        variable_read(site, (struct variable){OWNER_PIPELINE, GL_SCISSOR_BOX});
    struct ref_call *copy = call_list_append(site->rewrite->out, site->step->call);
    for (int axis = 0; axis < 2; axis++) {
        const int offset = call_integer(copy, OFFSET_ARGUMENTS[axis], 0);
        const double end = (double)offset + call_integer(copy, SIZE_ARGUMENTS[axis], 0);
        const int first = (int)fmin(fmax(offset, box.at[axis]), end);
        const int last = (int)fmax(fmin(end, box.at[axis] + box.at[axis + 2]), first);
        call_set_integer(copy, sources[axis],
                         call_integer(copy, sources[axis], 0) + first - offset);
        call_set_integer(copy, OFFSET_ARGUMENTS[axis], first);
        call_set_integer(copy, SIZE_ARGUMENTS[axis], last - first);
    }
    return DROP_CALL;
}

static void ignore_etc1_flip(uint8_t *block)
{
    block[3] &= 0xFE;
}

/* Where the ends differ in sign, the other mode is chosen. Swapping the ends does that, and the
 * codes are renumbered to count from the other end. */
static void compare_ends_unsigned(uint8_t *block)
{
    const uint8_t first = block[0];
    if (!((first ^ block[1]) & 0x80))
        return;
    static const uint8_t six_values[] = {1, 0, 5, 4, 3, 2, 6, 7};
    static const uint8_t eight_values[] = {1, 0, 7, 6, 5, 4, 3, 2};
    const uint8_t *renumbered = first > block[1] ? eight_values : six_values;
    uint64_t codes = 0;
    uint64_t bent = 0;
    memcpy(&codes, block + 2, 6);
    for (int shift = 0; shift < 48; shift += 3)
        bent |= (uint64_t)renumbered[codes >> shift & 7] << shift;
    memcpy(block + 2, &bent, 6);
    block[0] = block[1];
    block[1] = first;
}

static const struct mutant mutants[] = {
    /* Fog */
    {.name = "sprites_unfogged",
     .bends = "FOG",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_FOG},
     .change = {CHANGE_SET, 0},
     .when = {.state = {.variable = {OWNER_SWITCH, GL_POINT_SPRITE}, .value = GL_TRUE},
              .argument = {.name = "mode", .value = GL_POINTS}}},
    {.name = "fog_coordinate_ignores_start",
     .bends = "FOG_START|FOG_COORD",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_FOG_START},
     .change = {CHANGE_SET, 0},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_FOG_COORD_SRC}, .value = GL_FOG_COORD}}},
    {.name = "fog_density_at_most_1",
     .bends = "FOG_DENSITY",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_FOG_DENSITY},
     .change = {CHANGE_AT_MOST, 1}},
    {.name = "fog_color_in_5_bits",
     .bends = "FOG",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_FOG_COLOR},
     .change = {CHANGE_TRUNCATE, 1.0 / 31}},

    /* Per-fragment operations */
    {.name = "alpha_test_gequal_as_greater",
     .bends = "ALPHA_TEST",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_ALPHA_TEST_FUNC},
     .only_from = {.given = true, .value = GL_GEQUAL},
     .change = {CHANGE_SET, GL_GREATER}},
    {.name = "discarded_fragments_write_depth",
     .bends = "ALPHA_TEST|DEPTH_TEST",
     .rule = write_depth_early,
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_ALPHA_TEST}, .value = GL_TRUE}}},
    {.name = "stale_blend_color",
     .bends = "BLEND_COLOR|BlendColor",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_BLEND_COLOR},
     .change = {CHANGE_STALE}},
    {.name = "alpha_equation_not_reversed",
     .bends = "BLEND_EQUATION",
     .rule = bend_argument,
     .argument = "mode_alpha",
     .only_from = {.given = true, .value = GL_FUNC_REVERSE_SUBTRACT},
     .change = {CHANGE_SET, GL_FUNC_SUBTRACT},
     .when = {.calls = "BlendEquationSeparate"},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "stencil_decrement_wraps_on_depth_fail",
     .bends = "STENCIL",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_STENCIL_PASS_DEPTH_FAIL},
     .only_from = {.given = true, .value = GL_DECR},
     .change = {CHANGE_SET, GL_DECR_WRAP}},
    {.name = "scissor_cuts_copy",
     .bends = "SCISSOR",
     .rule = scissor_copy,
     .when = {.calls = "CopyTexSubImage2D",
              .state = {.variable = {OWNER_PIPELINE, GL_SCISSOR_TEST}, .value = GL_TRUE}}},

    /* Render targets */
    {.name = "sprites_upside_down_in_framebuffer_object",
     .bends = "FRAMEBUFFER|Framebuffer|COORD_ORIGIN",
     .rule = bend_state,
     .variable = {OWNER_CONTEXT, GL_POINT_SPRITE_COORD_ORIGIN},
     .only_from = {.given = true, .value = GL_UPPER_LEFT},
     .change = {CHANGE_SET, GL_LOWER_LEFT},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_FRAMEBUFFER_BINDING},
                        .value = NOT_INITIAL}}},
    {.name = "layer_of_higher_level_is_0",
     .bends = "attached layer",
     .rule = bend_argument,
     .argument = "layer",
     .change = {CHANGE_SET, 0},
     .when = {.calls = "FramebufferTexture@(3D|Layer)", .circumstances = IF_HIGHER_LEVEL},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "generate_mipmap_passes_max_level",
     .bends = "MAX_LEVEL|GenerateMipmap",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_MAX_LEVEL},
     .change = {CHANGE_INITIAL},
     .when = {.calls = "GenerateMipmap"}},
    {.name = "read_binding_also_draws",
     .bends = "FRAMEBUFFER|Framebuffer",
     .rule = bend_argument,
     .argument = "target",
     .only_from = {.given = true, .value = GL_READ_FRAMEBUFFER},
     .change = {CHANGE_SET, GL_FRAMEBUFFER},
     .when = {.calls = "BindFramebuffer"},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "renderbuffer_stays_attached",
     .bends = "FRAMEBUFFER|Framebuffer",
     .rule = drop_call,
     .when = {.calls = "FramebufferRenderbuffer", .argument = {.name = "renderbuffer"}}},

    /* Rectangle textures */
    {.name = "rectangle_beats_3d",
     .bends = "RECTANGLE|several targets",
     .rule = bend_state,
     .variable = {OWNER_UNIT_SWITCH, SAMPLED_TARGET},
     .change = {CHANGE_SET, 0},
     .when = {.target = GL_TEXTURE_3D,
              .state = {.variable = {OWNER_UNIT_SWITCH, GL_TEXTURE_RECTANGLE}, .value = GL_TRUE}}},
    {.name = "depth_rectangle_skips_matrix",
     .bends = "texture matrix",
     .rule = ignore_matrix,
     .when = {.target = GL_TEXTURE_RECTANGLE, .format = GL_DEPTH_COMPONENT}},

    /* Swizzles */
    {.name = "shadow_ignores_green_swizzle",
     .bends = "SWIZZLE|swizzle",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_SWIZZLE_G},
     .change = {CHANGE_INITIAL},
     .when = {.format = GL_DEPTH_COMPONENT,
              .state = {.variable = {OWNER_OBJECT, GL_TEXTURE_COMPARE_MODE},
                        .value = GL_COMPARE_R_TO_TEXTURE}}},
    {.name = "upload_resets_alpha_swizzle",
     .bends = "SWIZZLE|swizzle",
     .rule = clobber_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_SWIZZLE_A},
     .change = {CHANGE_INITIAL},
     .when = {.calls = "TexImage2D", .circumstances = IF_NEW_FORMAT}},

    /* DrawTex */
    {.name = "units_share_crop",
     .bends = "CROP",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_CROP_RECT_OES},
     .change = {CHANGE_LIKE_UNIT_0},
     .when = {.calls = "DrawTex*"}},
    {.name = "draw_tex_position_whole",
     .bends = "DrawTex",
     .rule = bend_argument,
     .argument = "x",
     .change = {CHANGE_TRUNCATE, 1},
     .when = {.calls = "DrawTexf"}},

    /* Formats */
    {.name = "copy_to_rg_keeps_blue",
     .bends = "RG",
     .rule = bend_argument,
     .argument = "internal_format",
     .change = {CHANGE_SET, GL_RGB8},
     .when = {.calls = "CopyTexImage2D", .format = GL_RG},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "shared_sub_palette_starts_at_0",
     .bends = "ColorSubTable|PALETTE",
     .rule = bend_argument,
     .argument = "start",
     .change = {CHANGE_SET, 0},
     .when = {.calls = "ColorSubTableEXT",
              .argument = {.name = "target", .value = GL_SHARED_TEXTURE_PALETTE_EXT}}},
    {.name = "bgra_texture_updated_as_rgba",
     .bends = "BGRA",
     .rule = bend_texels,
     .change = {CHANGE_SHUFFLE, .text = "2103"},
     .when = {.calls = "TexSubImage2D", .format = GL_BGRA}},

    /* Wraps, combiners and compression */
    {.name = "mirror_clamp_r_stops_at_edge",
     .bends = "WRAP_R|wrap mode",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_WRAP_R},
     .only_from = {.given = true, .value = GL_MIRROR_CLAMP_EXT},
     .change = {CHANGE_SET, GL_MIRROR_CLAMP_TO_EDGE},
     .when = {.target = GL_TEXTURE_3D}},
    {.name = "modulate_signed_add_alpha_unsigned",
     .bends = "COMBINE_ALPHA",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_COMBINE_ALPHA},
     .only_from = {.given = true, .value = GL_MODULATE_SIGNED_ADD_ATI},
     .change = {CHANGE_SET, GL_MODULATE_ADD_ATI}},
    {.name = "units_share_fourth_operand",
     .bends = "OPERAND3_RGB",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_OPERAND3_RGB_NV},
     .change = {CHANGE_LIKE_UNIT_0}},
    {.name = "ext_dot3_is_scaled",
     .bends = "DOT3_RGB_EXT|RGB_SCALE",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_COMBINE_RGB},
     .only_from = {.given = true, .value = GL_DOT3_RGB_EXT},
     .change = {CHANGE_SET, GL_DOT3_RGB}},
    {.name = "etc1_flip_ignored_in_levels",
     .bends = "ETC1",
     .rule = bend_blocks,
     .edit = ignore_etc1_flip,
     .when = {.calls = "CompressedTexImage2D",
              .format = GL_ETC1_RGB8_OES,
              .circumstances = IF_HIGHER_LEVEL}},
    {.name = "signed_latc_ends_compared_unsigned",
     .bends = "LATC|signed",
     .rule = bend_blocks,
     .edit = compare_ends_unsigned,
     .when = {.calls = "CompressedTexImage2D", .format = GL_COMPRESSED_SIGNED_LUMINANCE_LATC1_EXT},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "srgb_dxt3_is_linear",
     .bends = "SRGB|sRGB",
     .rule = bend_argument,
     .argument = "internal_format",
     .only_from = {.given = true, .value = GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT},
     .change = {CHANGE_SET, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT},
     .when = {.calls = "CompressedTexImage2D"},
     .caught_by = CAUGHT_BY_IMAGE},

    /* Cube maps, storage and point sizes */
    {.name = "seamless_only_on_unit_0",
     .bends = "SEAMLESS",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_TEXTURE_CUBE_MAP_SEAMLESS},
     .change = {CHANGE_SET, 0},
     .when = {.target = GL_TEXTURE_CUBE_MAP, .units = UNITS_ABOVE_0}},
    {.name = "es_generation_skips_matrix",
     .bends = "texture matrix|GEN_STR",
     .rule = ignore_matrix,
     .when = {.state = {.variable = {OWNER_UNIT_SWITCH, GL_TEXTURE_GEN_STR_OES},
                        .value = GL_TRUE}}},
    {.name = "storage_goes_to_unit_0",
     .bends = "TexStorage|unit",
     .rule = go_to_unit_0,
     .when = {.calls = "TexStorage2D"}},
    {.name = "point_size_stride_ignored",
     .bends = "PointSizePointer|POINT_SIZE_ARRAY",
     .rule = bend_argument,
     .argument = "stride",
     .change = {CHANGE_SET, 0},
     .when = {.calls = "PointSizePointer"}},

    /* The calls of ordinary programs */
    {.name = "pop_spares_list_base",
     .bends = "LIST_BASE|ListBase|PopAttrib|LIST_BIT",
     .rule = survive_call,
     .variable = {OWNER_PIPELINE, GL_LIST_BASE},
     .when = {.calls = "PopAttrib"}},
    {.name = "mapped_write_lost_after_draw",
     .bends = "Map",
     .rule = drop_call,
     .when = {.calls = "WriteMapping", .circumstances = IF_AFTER_DRAW}},
    {.name = "interleaved_stride_ignored",
     .bends = "InterleavedArrays",
     .rule = bend_argument,
     .argument = "stride",
     .change = {CHANGE_SET, 0},
     .when = {.calls = "InterleavedArrays"}},
    {.name = "line_offset_follows_fill",
     .bends = "POLYGON_OFFSET",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_POLYGON_OFFSET_LINE},
     .change = {CHANGE_LIKE, .other = {OWNER_PIPELINE, GL_POLYGON_OFFSET_FILL}}},
    {.name = "read_pixels_ignores_skip_pixels",
     .bends = "SKIP_PIXELS",
     .rule = bend_state,
     .variable = {OWNER_STORE, GL_PACK_SKIP_PIXELS},
     .change = {CHANGE_SET, 0},
     .when = {.calls = "ReadPixels"}},
};

const struct mutant_set round4_mutants = {"round4", mutants, COUNT_OF(mutants)};
