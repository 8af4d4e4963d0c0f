/* Kinds of bug that public drivers have shipped and fixed. */
#include <string.h>

#include "harness/tests/mutants/faults.h"
#include "harness/tests/mutants/variables.h"

enum { SPARE_NAME = 0x5EED };

static enum rewrite_action use_unit_of_last_draw(const struct site *site)
{
    return redirect_call(site, site->memory->unit_at_draw);
}

static enum rewrite_action use_texture_of_last_draw(const struct site *site)
{
    const struct tracked_texture *drawn = site->memory->units[site->unit].drawn;
    if (drawn && site->texture && drawn != site->texture && !drawn->deleted &&
        drawn->target == site->texture->target) {
        gl_BindTexture(site->rewrite->out, drawn->target, drawn->name);
        gl_BindTexture(site->rewrite->after, drawn->target, site->texture->name);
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
    if (site->texture && site->memory->units[site->unit].compiled_untextured &&
        !site->step->state->inside_begin) {
        gl_Disable(site->rewrite->out, site->texture->target);
        gl_Enable(site->rewrite->after, site->texture->target);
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
    const GLenum format = site->texture->images[0][0].internal_format;
    if (!format || !face_index(site->step->call->args[0].u))
        return KEEP_CALL;
    call_set_integer(call_list_append(site->rewrite->out, site->step->call), "internal_format",
                     (GLint)format);
    return DROP_CALL;
}

static enum rewrite_action sample_1d_as_2d(const struct site *site)
{
    static const struct variable copied[] = {OBJECT(TEXTURE_WRAP_S), OBJECT(TEXTURE_WRAP_T),
                                             OBJECT(TEXTURE_MIN_FILTER), OBJECT(TEXTURE_MAG_FILTER),
                                             OBJECT(TEXTURE_BORDER_COLOR)};
    static const struct tracked_texture flat = {.target = GL_TEXTURE_2D};
    const struct ref_call *image = site->memory->last_1d_image;
    if (!image || call_integer(image, "level", 0) || call_integer(image, "border", 0) ||
        filter_uses_mipmaps(settings_enum(&site->texture->parameters, GL_TEXTURE_MIN_FILTER)))
        return KEEP_CALL;
    struct call_list *out = site->rewrite->out;
    const union ref_arg *args = image->args;
    begin_override(site);
    gl_BindTexture(out, GL_TEXTURE_2D, SPARE_NAME);
    gl_TexImage2D(out, GL_TEXTURE_2D, 0, args[2].u, args[3].i, 1, 0, args[5].u, args[6].u,
                  args[7].data);
    struct site copy = *site;
    copy.texture = &flat;
    for (size_t i = 0; i < COUNT_OF(copied); i++) {
        const struct values values = variable_read(site, copied[i]);
        variable_write(out, &copy, copied[i], &values);
    }
    gl_Enable(out, GL_TEXTURE_2D);
    end_override(site);
    return KEEP_CALL;
}

// clang-format off
static const struct mutant mutants[] = {
    {"binding_outlives_object", "DeleteTextures", UNTEXTURED, ONLY(IF_RECYCLED)},
    {"upload_to_old_unit", "ACTIVE_TEXTURE|ActiveTexture|unit", use_unit_of_last_draw, IN("Tex?(Sub)Image?D"), ONLY(IF_AFTER_DRAW)},
    {"copy_to_old_unit", "ACTIVE_TEXTURE|ActiveTexture|unit", use_unit_of_last_draw, IN("CopyTex*"), ONLY(IF_AFTER_DRAW)},
    {"upload_to_old_binding", "BINDING|BindTexture", use_texture_of_last_draw, IN("Tex?(Sub)Image?D")},
    {"copy_to_old_binding", "BINDING|BindTexture|opy", use_texture_of_last_draw, IN("CopyTex*")},
    {"compressed_to_old_binding", "BINDING|BindTexture|Compressed|S3TC", use_texture_of_last_draw, IN("CompressedTex*")},
    {"state_sent_only_on_bind", "default texture|BINDING", UNTEXTURED, ONLY(IF_NEVER_BOUND)},
    {"identity_flag_stays_on", "atrix", lag_identity_flag, ONLY(IF_AFTER_DRAW)},
    {"identity_flag_stays_off", "atrix|LoadIdentity", drop_call, IN("LoadIdentity"), ONLY(IF_AFTER_DRAW | IF_MATRIX), WHILE(CONTEXT(MATRIX_MODE), GL_TEXTURE), IMAGES_ONLY},
    {"matrix_goes_to_old_unit", "atrix|MATRIX", use_unit_of_matrix_mode, IN("Translate?"), WHILE(CONTEXT(MATRIX_MODE), GL_TEXTURE)},
    {"combine_alpha_overwrites_rgb", "COMBINE", AGAIN("pname"), FROM(GL_COMBINE_ALPHA), TO(GL_COMBINE_RGB), IN("TexEnv*"), IMAGES_ONLY},
    {"combine_rgb_overwrites_alpha", "COMBINE", AGAIN("pname"), FROM(GL_COMBINE_RGB), TO(GL_COMBINE_ALPHA), IN("TexEnv*"), IMAGES_ONLY},
    {"default_combine_rgb", "COMBINE", STATE(ENV(COMBINE_RGB)), TO(GL_REPLACE), ONLY(IF_UNSET)},
    {"default_operand2", "OPERAND2|INTERPOLATE", STATE(ENV(OPERAND2_RGB)), TO(GL_SRC_COLOR), ONLY(IF_UNSET)},
    {"previous_on_first_unit", "PREVIOUS|SRC0", STATE(ENV(SRC0_RGB)), FROM(GL_PREVIOUS), TO(GL_CONSTANT), UNITS(1)},
    {"add_sums_alpha", "ENV_MODE = ADD", COMPUTES(GL_COMBINE_RGB, GL_ADD, GL_COMBINE_ALPHA, GL_ADD), FORMAT(RGBA), WHILE(ENV(TEXTURE_ENV_MODE), GL_ADD)},
    {"list_captures_texturing_off", "list|List", capture_texturing_off, IN("CallList")},
    {"list_loses_bind", "list|List", drop_call, IN("BindTexture"), ONLY(IF_COMPILING)},
    {"merged_batch_loses_unit_2", "MultiTexCoord|unit|Secondary|COLOR_SUM", drop_call, IN("MultiTexCoord*"), WITH("unit", GL_TEXTURE2), ONLY(IF_MERGED), WHILE(SWITCH(COLOR_SUM), 1)},
    {"pop_spares_active_unit", "Attrib|ACTIVE_TEXTURE", SPARES(CONTEXT(ACTIVE_TEXTURE)), IN("PopAttrib")},
    {"pop_spares_wrap", "Attrib|WRAP_S", SPARES(OBJECT(TEXTURE_WRAP_S)), IN("PopAttrib")},
    {"nested_push_saves_texture", "Attrib", ARGUMENT("mask"), TO(GL_ALL_ATTRIB_BITS), IN("PushAttrib")},
    {"upload_overtakes_draw", "ub?(-)[iI]mage", overtake_draw, IN("TexSubImage?D")},
    {"stride_from_stored_size", "ROW_LENGTH", STATE(STORE(UNPACK_ROW_LENGTH)), TIMES(0.75), IN("Tex?(Sub)Image2D"), FORMAT(RGB), WITH("format", GL_RGBA)},
    {"level_uses_base_pitch", "level|mipmap|MIPMAP", MOVES(double_pitch), IN("TexImage2D"), WITH("level", 1), IMAGES_ONLY},
    {"opaque_dxt1_level_as_rgb", "DXT1", store_opaque_level_as_rgb, .argument = "internal_format", FROM(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT), TO(GL_COMPRESSED_RGB_S3TC_DXT1_EXT), IN("CompressedTexImage2D"), ONLY(IF_HIGHER_LEVEL), IMAGES_ONLY},
    {"dxt1_black_is_transparent", "DXT1", BLOCKS(make_black_transparent), IN("CompressedTexImage2D"), FORMAT(COMPRESSED_RGBA_S3TC_DXT1_EXT), IMAGES_ONLY},
    {"rejected_proxy_keeps_old_size", "proxy|PROXY", drop_call, IN("TexImage?D"), ONLY(IF_HUGE)},
    {"levels_keep_old_format", "GENERATE_MIPMAP", STATE(OBJECT(GENERATE_MIPMAP)), TO(0), IN("TexImage?D"), ONLY(IF_NEW_FORMAT)},
    {"face_before_the_first_is_lost", "CUBE", drop_call, IN("TexImage2D"), ONLY(IF_EARLY_FACE), IMAGES_ONLY},
    {"faces_share_one_format", "CUBE", take_format_of_first_face, IN("TexImage2D"), ON(CUBE_MAP), IMAGES_ONLY},
    {"1d_sampled_as_2d", "1D|WRAP_T", sample_1d_as_2d, ON(1D), WHILE(OBJECT(TEXTURE_WRAP_T), GL_CLAMP_TO_BORDER)},
    {"unused_levels_must_shrink", "BASE_LEVEL", UNTEXTURED, ONLY(IF_GROWING)},
};
// clang-format on

const struct mutant_set field_mutants = MUTANT_SET("field", mutants);
