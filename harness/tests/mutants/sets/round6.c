/* A third blind set on the features of round4.c: see docs/mutants.md. */
#include <string.h>

#include "harness/rewrite/matrices.h"
#include "harness/tests/mutants/faults.h"
#include "harness/tests/mutants/variables.h"
#include "reference/es_names.h"

/* With the depth test off, every fragment passes it and so writes its depth. */
static enum rewrite_action write_untested_depth(const struct site *site)
{
    gl_PushAttrib(site->rewrite->out, GL_DEPTH_BUFFER_BIT);
    gl_Enable(site->rewrite->out, GL_DEPTH_TEST);
    gl_DepthFunc(site->rewrite->out, GL_ALWAYS);
    gl_PopAttrib(site->rewrite->after);
    return KEEP_CALL;
}

static GLenum pipeline_enum(const struct site *site, GLenum name)
{
    return (GLenum)variable_read(site, (struct variable){OWNER_PIPELINE, name}).at[0];
}

/* Once the factors of alpha are separate, BlendFunc sets only those of the colours. */
static enum rewrite_action keep_separate_factors(const struct site *site)
{
    const struct ref_call *call = site->step->call;
    const GLenum source = pipeline_enum(site, GL_BLEND_SRC_ALPHA);
    const GLenum destination = pipeline_enum(site, GL_BLEND_DST_ALPHA);
    if (source == pipeline_enum(site, GL_BLEND_SRC_RGB) &&
        destination == pipeline_enum(site, GL_BLEND_DST_RGB))
        return KEEP_CALL;
    gl_BlendFuncSeparate(site->rewrite->out, call->args[0].u, call->args[1].u, source, destination);
    return DROP_CALL;
}

/* The reference value is cut to 8 bits, where it should be clamped. */
static enum rewrite_action wrap_stencil_reference(const struct site *site)
{
    const int reference = call_integer(site->step->call, "ref", 0);
    if (reference == (uint8_t)reference)
        return KEEP_CALL;
    call_set_integer(call_list_append(site->rewrite->out, site->step->call), "ref",
                     (uint8_t)reference);
    return DROP_CALL;
}

/* The rectangle is drawn as an anticlockwise polygon, with culling left on. */
static enum rewrite_action cull_draw(const struct site *site)
{
    const GLenum facing = pipeline_enum(site, GL_FRONT_FACE) == GL_CCW ? GL_FRONT : GL_BACK;
    const GLenum culled = pipeline_enum(site, GL_CULL_FACE_MODE);
    if (culled != facing && culled != GL_FRONT_AND_BACK)
        return KEEP_CALL;
    /* A rule cannot drop a draw, so an empty box takes its fragments. */
    gl_PushAttrib(site->rewrite->out, GL_SCISSOR_BIT);
    gl_Enable(site->rewrite->out, GL_SCISSOR_TEST);
    gl_Scissor(site->rewrite->out, 0, 0, 0, 0);
    gl_PopAttrib(site->rewrite->after);
    return KEEP_CALL;
}

/* Storage is imitated with ordinary images, and MAX_LEVEL is what ends the chain. */
static enum rewrite_action limit_to_stored_levels(const struct site *site)
{
    if (site->texture.name)
        gl_TexParameteri(site->rewrite->after, site->texture.target, GL_TEXTURE_MAX_LEVEL,
                         call_integer(site->step->call, "levels", 0) - 1);
    return KEEP_CALL;
}

static enum rewrite_action ignore_modelview(const struct site *site)
{
    ignore_matrix_for_call(site->rewrite, site->step, (struct matrix_stack_name){GL_MODELVIEW});
    return KEEP_CALL;
}

/* In differential mode, a blue difference of -4 is taken for a negative zero. */
static void lose_least_etc1_difference(uint8_t *block)
{
    const bool is_differential = block[3] & 2;
    if (is_differential && (block[2] & 7) == 4)
        block[2] -= 4;
}

/* In the mode of six values, codes 6 and 7 stand for the least and the greatest. */
static void swap_extreme_codes(uint8_t *block)
{
    if (block[0] > block[1])
        return;
    uint64_t codes = 0;
    memcpy(&codes, block + 2, 6);
    for (int shift = 0; shift < 48; shift += 3)
        if ((codes >> shift & 7) >= 6)
            codes ^= (uint64_t)1 << shift;
    memcpy(block + 2, &codes, 6);
}

static const struct mutant mutants[] = {
    /* Fog */
    {.name = "fog_displaces_color_sum",
     .bends = "FOG|COLOR_SUM",
     .rule = bend_state,
     .variable = {OWNER_SWITCH, GL_COLOR_SUM},
     .change = {CHANGE_SET, 0},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_FOG}, .value = GL_TRUE}}},
    {.name = "integer_fog_color_halved",
     .bends = "FOG_COLOR|Fogiv",
     .rule = bend_argument,
     .argument = "params",
     .change = {CHANGE_MULTIPLY, 0.5},
     .when = {.calls = "Fogiv", .argument = {.name = "pname", .value = GL_FOG_COLOR}}},
    {.name = "pop_spares_fog_source",
     .bends = "FOG_COORD_SRC|PopAttrib|FOG_BIT",
     .rule = survive_call,
     .variable = {OWNER_PIPELINE, GL_FOG_COORD_SRC},
     .when = {.calls = "PopAttrib"}},
    {.name = "fog_start_unsigned",
     .bends = "FOG_START",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_FOG_START},
     .change = {CHANGE_AT_LEAST, 0}},

    /* Per-fragment operations */
    {.name = "rgb_texture_skips_alpha_test",
     .bends = "ALPHA_TEST",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_ALPHA_TEST},
     .change = {CHANGE_SET, 0},
     .when = {.format = GL_RGB, .units = 1}},
    {.name = "saturate_as_plain_factor",
     .bends = "BLEND_SRC",
     .rule = bend_argument,
     .argument = "source",
     .only_from = {.given = true, .value = GL_SRC_ALPHA_SATURATE},
     .change = {CHANGE_SET, GL_SRC_ALPHA},
     .when = {.calls = "BlendFunc*"},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "alpha_factors_stay_separate",
     .bends = "BLEND_SRC|BLEND_DST|BlendFunc",
     .rule = keep_separate_factors,
     .when = {.calls = "BlendFunc"}},
    {.name = "stencil_reference_wraps",
     .bends = "STENCIL*REF|StencilFunc",
     .rule = wrap_stencil_reference,
     .when = {.calls = "StencilFunc*"},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "logic_op_ignores_color_mask",
     .bends = "COLOR_WRITEMASK|ColorMask|LOGIC_OP",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_COLOR_WRITEMASK},
     .change = {CHANGE_SET, GL_TRUE},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_COLOR_LOGIC_OP}, .value = GL_TRUE}}},
    {.name = "untested_depth_is_written",
     .bends = "DEPTH_TEST",
     .rule = write_untested_depth,
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_DEPTH_TEST}, .value = GL_FALSE}}},

    /* Render targets */
    {.name = "copy_reads_draw_framebuffer",
     .bends = "FRAMEBUFFER|Framebuffer",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_READ_FRAMEBUFFER_BINDING},
     .change = {CHANGE_LIKE, .other = {OWNER_PIPELINE, GL_FRAMEBUFFER_BINDING}},
     .when = {.calls = "CopyTexSubImage?D"}},
    {.name = "depth_attached_at_level_0",
     .bends = "attached level|a level above 0|DEPTH_ATTACHMENT",
     .rule = bend_argument,
     .argument = "level",
     .change = {CHANGE_SET, 0},
     .when = {.calls = "FramebufferTexture2D",
              .argument = {.name = "attachment", .value = GL_DEPTH_ATTACHMENT}},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "packed_attachment_loses_stencil",
     .bends = "STENCIL",
     .rule = bend_argument,
     .argument = "attachment",
     .only_from = {.given = true, .value = GL_DEPTH_STENCIL_ATTACHMENT},
     .change = {CHANGE_SET, GL_DEPTH_ATTACHMENT},
     .when = {.calls = "FramebufferRenderbuffer"}},
    {.name = "no_polygon_offset_in_framebuffer_object",
     .bends = "POLYGON_OFFSET|FRAMEBUFFER|Framebuffer",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_POLYGON_OFFSET_FILL},
     .change = {CHANGE_SET, 0},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_FRAMEBUFFER_BINDING},
                        .value = NOT_INITIAL}}},
    {.name = "cube_mipmaps_generated_from_level_0",
     .bends = "BASE_LEVEL|GenerateMipmap",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_BASE_LEVEL},
     .change = {CHANGE_INITIAL},
     .when = {.calls = "GenerateMipmap", .target = GL_TEXTURE_CUBE_MAP}},

    /* Rectangle textures */
    {.name = "rectangle_clamp_stops_at_edge",
     .bends = "WRAP_T|wrap mode",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_WRAP_T},
     .only_from = {.given = true, .value = GL_CLAMP},
     .change = {CHANGE_SET, GL_CLAMP_TO_EDGE},
     .when = {.target = GL_TEXTURE_RECTANGLE}},
    {.name = "rectangle_ignores_generated_q",
     .bends = "GEN_Q",
     .rule = bend_state,
     .variable = {OWNER_UNIT_SWITCH, GL_TEXTURE_GEN_Q},
     .change = {CHANGE_SET, 0},
     .when = {.target = GL_TEXTURE_RECTANGLE}},

    /* Swizzles */
    {.name = "two_channel_luminance_overrides_swizzle",
     .bends = "SWIZZLE|swizzle",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_SWIZZLE_R},
     .change = {CHANGE_INITIAL},
     .when = {.format = GL_LUMINANCE_ALPHA}},
    {.name = "stale_blue_swizzle",
     .bends = "SWIZZLE|swizzle",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_SWIZZLE_B},
     .change = {CHANGE_STALE}},

    /* DrawTex */
    {.name = "draw_tex_ignores_color",
     .bends = "DrawTex|CURRENT_COLOR",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_CURRENT_COLOR},
     .change = {CHANGE_SET, 1},
     .when = {.calls = "DrawTex*"}},
    {.name = "draw_tex_obeys_culling",
     .bends = "DrawTex|CULL_FACE",
     .rule = cull_draw,
     .when = {.calls = "DrawTex*",
              .state = {.variable = {OWNER_PIPELINE, GL_CULL_FACE}, .value = GL_TRUE}}},

    /* Formats */
    {.name = "r16_stored_as_luminance",
     .bends = "R16|RED",
     .rule = bend_argument,
     .argument = "internal_format",
     .only_from = {.given = true, .value = GL_R16},
     .change = {CHANGE_SET, GL_LUMINANCE16},
     .when = {.calls = "TexImage?D"},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "palette_ignores_skip_pixels",
     .bends = "SKIP_PIXELS",
     .rule = bend_state,
     .variable = {OWNER_STORE, GL_UNPACK_SKIP_PIXELS},
     .change = {CHANGE_SET, 0},
     .when = {.calls = "Color?(Sub)TableEXT"}},
    {.name = "no_mipmaps_for_bgra_texture",
     .bends = "GENERATE_MIPMAP|BGRA",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_GENERATE_MIPMAP},
     .change = {CHANGE_SET, 0},
     .when = {.calls = "Tex?(Sub)Image2D", .format = GL_BGRA}},

    /* Wraps, combiners and compression */
    {.name = "mirror_once_repeats_on_higher_units",
     .bends = "WRAP_S|wrap mode",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_TEXTURE_WRAP_S},
     .only_from = {.given = true, .value = GL_MIRROR_CLAMP_TO_EDGE},
     .change = {CHANGE_SET, GL_MIRRORED_REPEAT},
     .when = {.units = UNITS_ABOVE_0}},
    {.name = "modulate_subtract_unscaled",
     .bends = "RGB_SCALE",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_RGB_SCALE},
     .change = {CHANGE_INITIAL},
     .when = {.state = {.variable = {OWNER_ENVIRONMENT, GL_COMBINE_RGB},
                        .value = GL_MODULATE_SUBTRACT_ATI}}},
    {.name = "fourth_source_primary_as_previous",
     .bends = "SOURCE3_RGB",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_SOURCE3_RGB_NV},
     .only_from = {.given = true, .value = GL_PRIMARY_COLOR},
     .change = {CHANGE_SET, GL_PREVIOUS}},
    {.name = "ext_dot3_ignores_second_operand",
     .bends = "OPERAND1_RGB",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_OPERAND1_RGB},
     .change = {CHANGE_INITIAL},
     .when = {.state = {.variable = {OWNER_ENVIRONMENT, GL_COMBINE_RGB},
                        .value = GL_DOT3_RGB_EXT}}},
    {.name = "etc1_least_difference_is_0",
     .bends = "ETC1",
     .rule = bend_blocks,
     .edit = lose_least_etc1_difference,
     .when = {.calls = "CompressedTexImage2D", .format = GL_ETC1_RGB8_OES}},
    {.name = "rgtc1_extremes_swapped",
     .bends = "RGTC",
     .rule = bend_blocks,
     .edit = swap_extreme_codes,
     .when = {.calls = "CompressedTex?(Sub)Image2D", .format = GL_COMPRESSED_RED_RGTC1},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "srgb_dxt1_is_opaque",
     .bends = "DXT1",
     .rule = bend_argument,
     .argument = "internal_format",
     .only_from = {.given = true, .value = GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT},
     .change = {CHANGE_SET, GL_COMPRESSED_SRGB_S3TC_DXT1_EXT},
     .when = {.calls = "CompressedTexImage2D"},
     .caught_by = CAUGHT_BY_IMAGE},

    /* Cube maps, storage and point sizes */
    {.name = "seams_return_between_levels",
     .bends = "SEAMLESS",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_TEXTURE_CUBE_MAP_SEAMLESS},
     .change = {CHANGE_SET, 0},
     .when = {.target = GL_TEXTURE_CUBE_MAP,
              .state = {.variable = {OWNER_OBJECT, GL_TEXTURE_MIN_FILTER},
                        .value = GL_LINEAR_MIPMAP_LINEAR}}},
    {.name = "es_generation_ignores_normalize",
     .bends = "NORMALIZE|GEN_STR",
     .rule = bend_state,
     .variable = {OWNER_SWITCH, GL_NORMALIZE},
     .change = {CHANGE_SET, 0},
     .when = {.state = {.variable = {OWNER_UNIT_SWITCH, GL_TEXTURE_GEN_STR_OES},
                        .value = GL_TRUE}}},
    {.name = "storage_sets_max_level",
     .bends = "MAX_LEVEL|TexStorage",
     .rule = limit_to_stored_levels,
     .when = {.calls = "TexStorage?D"}},
    {.name = "point_size_array_not_attenuated",
     .bends = "ATTENUATION|POINT_SIZE_ARRAY",
     .rule = bend_state,
     .variable = {OWNER_PIPELINE, GL_POINT_DISTANCE_ATTENUATION},
     .change = {CHANGE_SHUFFLE, .text = "uzz"},
     .when = {.state = {.variable = {OWNER_PIPELINE, GL_POINT_SIZE_ARRAY_OES}, .value = GL_TRUE}}},

    /* The calls of ordinary programs */
    {.name = "double_raster_position_ignores_w",
     .bends = "RasterPos",
     .rule = bend_argument,
     .argument = "w",
     .change = {CHANGE_SET, 1},
     .when = {.calls = "RasterPos4d"}},
    {.name = "last_list_not_deleted",
     .bends = "DeleteLists",
     .rule = bend_argument,
     .argument = "range",
     .change = {CHANGE_ADD, -1},
     .when = {.calls = "DeleteLists", .argument = {.name = "range", .value = NOT_ZERO}}},
    {.name = "interleaved_leaves_colors_enabled",
     .bends = "InterleavedArrays|COLOR_ARRAY",
     .rule = survive_call,
     .variable = {OWNER_PIPELINE, GL_COLOR_ARRAY},
     .when = {.calls = "InterleavedArrays",
              .state = {.variable = {OWNER_PIPELINE, GL_COLOR_ARRAY}, .value = GL_TRUE}}},
    {.name = "clip_plane_not_transformed",
     .bends = "CLIP_PLANE|ClipPlane",
     .rule = ignore_modelview,
     .when = {.calls = "ClipPlane*"}},
    {.name = "back_polygon_mode_sets_both",
     .bends = "POLYGON_MODE|PolygonMode",
     .rule = bend_argument,
     .argument = "face",
     .only_from = {.given = true, .value = GL_BACK},
     .change = {CHANGE_SET, GL_FRONT_AND_BACK},
     .when = {.calls = "PolygonMode"},
     .caught_by = CAUGHT_BY_IMAGE},
};

const struct mutant_set round6_mutants = {"round6", mutants, COUNT_OF(mutants)};
