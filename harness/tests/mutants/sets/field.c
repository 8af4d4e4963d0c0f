/* Kinds of bug that public drivers have shipped and fixed. */
#include <string.h>

#include "cases/kit/probes.h"
#include "harness/tests/mutants/faults.h"
#include "harness/tests/mutants/variables.h"

enum { SPARE_NAME = 0x5EED };

static enum rewrite_action use_unit_of_last_draw(const struct site *site)
{
    return redirect_call(site, site->memory->unit_at_draw);
}

static enum rewrite_action use_texture_of_last_draw(const struct site *site)
{
    const struct ref_texture drawn = site->memory->units[site->unit].drawn;
    const bool deleted = drawn.name && !ref_has_texture(site->step->state, drawn.name);
    if (drawn.target == site->texture.target && drawn.name != site->texture.name && !deleted) {
        gl_BindTexture(site->rewrite->out, drawn.target, drawn.name);
        gl_BindTexture(site->rewrite->after, drawn.target, site->texture.name);
    }
    return KEEP_CALL;
}

static enum rewrite_action lag_identity_flag(const struct site *site)
{
    return site->memory->units[site->unit].had_matrix ? KEEP_CALL : ignore_matrix(site);
}

static enum rewrite_action use_unit_of_matrix_mode(const struct site *site)
{
    return redirect_call(site, site->memory->unit_at_matrix_mode);
}

static enum rewrite_action capture_texturing_off(const struct site *site)
{
    if (site->texture.target && site->memory->units[site->unit].compiled_untextured &&
        !site->step->status.inside_begin) {
        gl_Disable(site->rewrite->out, site->texture.target);
        gl_Enable(site->rewrite->after, site->texture.target);
    }
    return KEEP_CALL;
}

static enum rewrite_action overtake_draw(const struct site *site)
{
    const size_t place = site->memory->queued_draw;
    if (!place)
        return KEEP_CALL;
    struct call_list *out = site->rewrite->out;
    const struct ref_call upload = *call_list_append(out, site->step->call);
    memmove(&out->calls[place + 1], &out->calls[place], (out->count - 1 - place) * sizeof upload);
    out->calls[place] = upload;
    return DROP_CALL;
}

static void double_pitch(int at[3], const int size[3])
{
    at[1] = 2 * at[1] % size[1];
}

static bool has_three_colors(const uint8_t *block)
{
    return (block[0] | block[1] << 8) <= (block[2] | block[3] << 8);
}

static void make_black_transparent(uint8_t *block)
{
    if (block[0] || block[1])
        return;
    for (int i = 0; i < 16; i++)
        if ((block[4 + i / 4] >> 2 * (i % 4) & 3) == 0)
            block[4 + i / 4] |= (uint8_t)(3 << 2 * (i % 4));
}

static enum rewrite_action store_opaque_level_as_rgb(const struct site *site)
{
    const struct ref_call *call = site->step->call;
    const struct ref_data *data = &call->args[ref_arg_named(call->op, "data")].data;
    const uint8_t *bytes = data->bytes;
    if (data->source != REF_SOURCE_MEMORY)
        return KEEP_CALL;
    for (size_t at = 0; at + 8 <= data->size; at += 8)
        for (size_t row = 4; row < 8 && has_three_colors(bytes + at); row++)
            if (bytes[at + row] & bytes[at + row] >> 1 & 0x55)
                return KEEP_CALL;
    return bend_argument(site);
}

static enum rewrite_action take_format_of_first_face(const struct site *site)
{
    const GLenum format = texture_image(&site->texture, 0).internal_format;
    if (!format || !is_later_face(site->step->call->args[0].u))
        return KEEP_CALL;
    call_set_integer(call_list_append(site->rewrite->out, site->step->call), "internal_format",
                     (GLint)format);
    return DROP_CALL;
}

static enum rewrite_action sample_1d_as_2d(const struct site *site)
{
    static const struct variable copied[] = {{OWNER_OBJECT, GL_TEXTURE_WRAP_S},
                                             {OWNER_OBJECT, GL_TEXTURE_WRAP_T},
                                             {OWNER_OBJECT, GL_TEXTURE_MIN_FILTER},
                                             {OWNER_OBJECT, GL_TEXTURE_MAG_FILTER},
                                             {OWNER_OBJECT, GL_TEXTURE_BORDER_COLOR}};
    const struct ref_call *image = site->memory->last_1d_image;
    if (!image || call_integer(image, "level", 0) || call_integer(image, "border", 0) ||
        is_mipmap_filter(texture_enum(&site->texture, GL_TEXTURE_MIN_FILTER)))
        return KEEP_CALL;
    struct call_list *out = site->rewrite->out;
    const union ref_arg *args = image->args;
    begin_override(site);
    gl_BindTexture(out, GL_TEXTURE_2D, SPARE_NAME);
    gl_TexImage2D(out, GL_TEXTURE_2D, 0, args[2].u, args[3].i, 1, 0, args[5].u, args[6].u,
                  args[7].data);
    struct site copy = *site;
    copy.texture.target = GL_TEXTURE_2D;
    for (size_t i = 0; i < COUNT_OF(copied); i++) {
        const struct values values = variable_read(site, copied[i]);
        variable_write(out, &copy, copied[i], &values);
    }
    gl_Enable(out, GL_TEXTURE_2D);
    end_override(site);
    return KEEP_CALL;
}

static const struct mutant mutants[] = {
    {.name = "binding_outlives_object",
     .bends = "DeleteTextures",
     .rule = bend_state,
     .variable = {OWNER_UNIT_SWITCH, SAMPLED_TARGET},
     .change = {CHANGE_SET, 0},
     .when = {.circumstances = IF_RECYCLED}},
    {.name = "upload_to_old_unit",
     .bends = "ACTIVE_TEXTURE|ActiveTexture|unit",
     .rule = use_unit_of_last_draw,
     .when = {.calls = "Tex?(Sub)Image?D", .circumstances = IF_AFTER_DRAW}},
    {.name = "copy_to_old_unit",
     .bends = "ACTIVE_TEXTURE|ActiveTexture|unit",
     .rule = use_unit_of_last_draw,
     .when = {.calls = "CopyTex*", .circumstances = IF_AFTER_DRAW}},
    {.name = "upload_to_old_binding",
     .bends = "BINDING|BindTexture",
     .rule = use_texture_of_last_draw,
     .when = {.calls = "Tex?(Sub)Image?D"}},
    {.name = "copy_to_old_binding",
     .bends = "BINDING|BindTexture|opy",
     .rule = use_texture_of_last_draw,
     .when = {.calls = "CopyTex*"}},
    {.name = "compressed_to_old_binding",
     .bends = "BINDING|BindTexture|Compressed|S3TC",
     .rule = use_texture_of_last_draw,
     .when = {.calls = "CompressedTex*"}},
    {.name = "state_sent_only_on_bind",
     .bends = "default texture|BINDING",
     .rule = bend_state,
     .variable = {OWNER_UNIT_SWITCH, SAMPLED_TARGET},
     .change = {CHANGE_SET, 0},
     .when = {.circumstances = IF_NEVER_BOUND}},
    {.name = "identity_flag_stays_on",
     .bends = "atrix",
     .rule = lag_identity_flag,
     .when = {.circumstances = IF_AFTER_DRAW}},
    {.name = "identity_flag_stays_off",
     .bends = "atrix|LoadIdentity",
     .rule = drop_call,
     .when = {.calls = "LoadIdentity",
              .circumstances = IF_AFTER_DRAW | IF_MATRIX,
              .state = {.variable = {OWNER_CONTEXT, GL_MATRIX_MODE}, .value = GL_TEXTURE}},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "matrix_goes_to_old_unit",
     .bends = "atrix|MATRIX",
     .rule = use_unit_of_matrix_mode,
     .when = {.calls = "Translate?",
              .state = {.variable = {OWNER_CONTEXT, GL_MATRIX_MODE}, .value = GL_TEXTURE}}},
    {.name = "combine_alpha_overwrites_rgb",
     .bends = "COMBINE",
     .rule = repeat_call,
     .argument = "pname",
     .only_from = {.given = true, .value = GL_COMBINE_ALPHA},
     .change = {CHANGE_SET, GL_COMBINE_RGB},
     .when = {.calls = "TexEnv*"},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "combine_rgb_overwrites_alpha",
     .bends = "COMBINE",
     .rule = repeat_call,
     .argument = "pname",
     .only_from = {.given = true, .value = GL_COMBINE_RGB},
     .change = {CHANGE_SET, GL_COMBINE_ALPHA},
     .when = {.calls = "TexEnv*"},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "default_combine_rgb",
     .bends = "COMBINE",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_COMBINE_RGB},
     .change = {CHANGE_SET, GL_REPLACE},
     .when = {.circumstances = IF_UNSET}},
    {.name = "default_operand2",
     .bends = "OPERAND2|INTERPOLATE",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_OPERAND2_RGB},
     .change = {CHANGE_SET, GL_SRC_COLOR},
     .when = {.circumstances = IF_UNSET}},
    {.name = "previous_on_first_unit",
     .bends = "PREVIOUS|SRC0",
     .rule = bend_state,
     .variable = {OWNER_ENVIRONMENT, GL_SRC0_RGB},
     .only_from = {.given = true, .value = GL_PREVIOUS},
     .change = {CHANGE_SET, GL_CONSTANT},
     .when = {.units = 1 << 0}},
    {.name = "add_sums_alpha",
     .bends = "ENV_MODE = ADD",
     .rule = program_environment,
     .environment = (const GLenum[]){GL_TEXTURE_ENV_MODE, GL_COMBINE, GL_COMBINE_RGB, GL_ADD,
                                     GL_COMBINE_ALPHA, GL_ADD, 0},
     .when = {.format = GL_RGBA,
              .state = {.variable = {OWNER_ENVIRONMENT, GL_TEXTURE_ENV_MODE}, .value = GL_ADD}}},
    {.name = "list_captures_texturing_off",
     .bends = "list|List",
     .rule = capture_texturing_off,
     .when = {.calls = "CallList"}},
    {.name = "list_loses_bind",
     .bends = "list|List",
     .rule = drop_call,
     .when = {.calls = "BindTexture", .circumstances = IF_COMPILING}},
    {.name = "merged_batch_loses_unit_2",
     .bends = "MultiTexCoord|unit|Secondary|COLOR_SUM",
     .rule = drop_call,
     .when = {.calls = "MultiTexCoord*",
              .argument = {.name = "unit", .value = GL_TEXTURE2},
              .circumstances = IF_MERGED,
              .state = {.variable = {OWNER_SWITCH, GL_COLOR_SUM}, .value = 1}}},
    {.name = "pop_spares_active_unit",
     .bends = "Attrib|ACTIVE_TEXTURE",
     .rule = survive_call,
     .variable = {OWNER_CONTEXT, GL_ACTIVE_TEXTURE},
     .when = {.calls = "PopAttrib"}},
    {.name = "pop_spares_wrap",
     .bends = "Attrib|WRAP_S",
     .rule = survive_call,
     .variable = {OWNER_OBJECT, GL_TEXTURE_WRAP_S},
     .when = {.calls = "PopAttrib"}},
    {.name = "nested_push_saves_texture",
     .bends = "Attrib",
     .rule = bend_argument,
     .argument = "mask",
     .change = {CHANGE_SET, GL_ALL_ATTRIB_BITS},
     .when = {.calls = "PushAttrib"}},
    {.name = "upload_overtakes_draw",
     .bends = "ub?(-)[iI]mage",
     .rule = overtake_draw,
     .when = {.calls = "TexSubImage?D"}},
    {.name = "stride_from_stored_size",
     .bends = "ROW_LENGTH",
     .rule = bend_state,
     .variable = {OWNER_STORE, GL_UNPACK_ROW_LENGTH},
     .change = {CHANGE_MULTIPLY, 0.75},
     .when = {.calls = "Tex?(Sub)Image2D",
              .format = GL_RGB,
              .argument = {.name = "format", .value = GL_RGBA}}},
    {.name = "level_uses_base_pitch",
     .bends = "level|mipmap|MIPMAP",
     .rule = bend_texels,
     .move = double_pitch,
     .when = {.calls = "TexImage2D", .argument = {.name = "level", .value = 1}},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "opaque_dxt1_level_as_rgb",
     .bends = "DXT1",
     .rule = store_opaque_level_as_rgb,
     .argument = "internal_format",
     .only_from = {.given = true, .value = GL_COMPRESSED_RGBA_S3TC_DXT1_EXT},
     .change = {CHANGE_SET, GL_COMPRESSED_RGB_S3TC_DXT1_EXT},
     .when = {.calls = "CompressedTexImage2D", .circumstances = IF_HIGHER_LEVEL},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "dxt1_black_is_transparent",
     .bends = "DXT1",
     .rule = bend_blocks,
     .edit = make_black_transparent,
     .when = {.calls = "CompressedTexImage2D", .format = GL_COMPRESSED_RGBA_S3TC_DXT1_EXT},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "rejected_proxy_keeps_old_size",
     .bends = "proxy|PROXY",
     .rule = drop_call,
     .when = {.calls = "TexImage?D", .circumstances = IF_HUGE}},
    {.name = "levels_keep_old_format",
     .bends = "GENERATE_MIPMAP",
     .rule = bend_state,
     .variable = {OWNER_OBJECT, GL_GENERATE_MIPMAP},
     .change = {CHANGE_SET, 0},
     .when = {.calls = "TexImage?D", .circumstances = IF_NEW_FORMAT}},
    {.name = "face_before_the_first_is_lost",
     .bends = "CUBE",
     .rule = drop_call,
     .when = {.calls = "TexImage2D", .circumstances = IF_EARLY_FACE},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "faces_share_one_format",
     .bends = "CUBE",
     .rule = take_format_of_first_face,
     .when = {.calls = "TexImage2D", .target = GL_TEXTURE_CUBE_MAP},
     .caught_by = CAUGHT_BY_IMAGE},
    {.name = "1d_sampled_as_2d",
     .bends = "1D|WRAP_T",
     .rule = sample_1d_as_2d,
     .when = {.target = GL_TEXTURE_1D,
              .state = {.variable = {OWNER_OBJECT, GL_TEXTURE_WRAP_T},
                        .value = GL_CLAMP_TO_BORDER}}},
    {.name = "unused_levels_must_shrink",
     .bends = "BASE_LEVEL",
     .rule = bend_state,
     .variable = {OWNER_UNIT_SWITCH, SAMPLED_TARGET},
     .change = {CHANGE_SET, 0},
     .when = {.circumstances = IF_GROWING}},
};

const struct mutant_set field_mutants = {"field", mutants, COUNT_OF(mutants)};
