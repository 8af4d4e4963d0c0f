/* The changes that take data, name an object or need more than one call. */
#include "cases/groups/objects/storage.h"
#include "cases/groups/sequences/palettes.h"
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/blocks.h"
#include "cases/kit/primitives.h"

/* What a row's leading enum picks: an upload, an array, a table or a filter. */
static GLenum choice(const struct change *change)
{
    return change->leading[0];
}

static void change_texels(struct call_list *list, const struct subject *subject,
                          const struct change *change, bool after)
{
    upload_again(list, &subject->texture, (enum upload)choice(change), after);
}

static void change_format(struct call_list *list, const struct subject *subject,
                          const struct change *change, bool after)
{
    struct texture texture = subject->texture;
    texture.internal_format = texture.format = after ? choice(change) : GL_RGBA;
    upload_again(list, &texture, UPLOAD_IMAGE, 0);
}

static void change_size(struct call_list *list, const struct subject *subject,
                        const struct change *change, bool after)
{
    (void)change;
    struct texture texture = subject->texture;
    for (int i = 0; i < target_info(texture.target)->dimensions && after; i++)
        texture.size[i] /= 2;
    upload_again(list, &texture, UPLOAD_IMAGE, 0);
}

static void change_blocks(struct call_list *list, const struct subject *subject,
                          const struct change *change, bool after)
{
    const GLenum format = GL_COMPRESSED_RGBA_S3TC_DXT1_EXT;
    const GLenum target = subject->texture.target;
    const bool is_whole = choice(change) == UPLOAD_IMAGE;
    const struct ref_data blocks = dxt1_blocks(list, is_whole ? 8 : 4, after);
    if (is_whole)
        gl_CompressedTexImage2D(list, target, 0, format, 8, 8, 0, (GLint)blocks.size, blocks);
    else
        gl_CompressedTexSubImage2D(list, target, 0, 4, 0, 4, 4, format, (GLint)blocks.size, blocks);
}

/* New blocks, in the two formats that the row's leading enums name. */
static void change_block_format(struct call_list *list, const struct subject *subject,
                                const struct change *change, bool after)
{
    struct texture texture = subject->texture;
    texture.internal_format = change->leading[after];
    upload_blocks(list, &texture, 0, 0, (struct block_style){0});
}

static void set_up_storage(struct call_list *list, struct subject *subject)
{
    draw_copy_source(list);
    select_unit(list, subject->unit);
    subject->texture = clamped_if_cube(subject->texture);
    subject->texture.internal_format = GL_RGBA8;
    subject->texture = make_stored_texture(list, &subject->texture, 2);
}

static const struct showcase storage_showcase = {SCOPE_TARGET, 0, set_up_storage, draw_subject};

static void change_binding(struct call_list *list, const struct subject *subject,
                           const struct change *change, bool after)
{
    (void)change;
    gl_BindTexture(list, subject->texture.target, after ? SPARE_TEXTURE : subject->texture.name);
}

static void change_priority(struct call_list *list, const struct subject *subject,
                            const struct change *change, bool after)
{
    (void)change;
    gl_PrioritizeTextures(list, 1, &subject->texture.name, (const float[]){after ? 0.25f : 0.75f});
}

static void change_matrix(struct call_list *list, const struct subject *subject,
                          const struct change *change, bool after)
{
    (void)subject;
    if (!after) {
        gl_Translatef(list, 0.3f, 0.2f, 0);
    } else if (choice(change) == REF_OP_LoadIdentity) {
        gl_LoadIdentity(list);
    } else {
        gl_PopMatrix(list);
        gl_PushMatrix(list);
    }
}

/* Two frusta in a row would make q negative, so each starts from the identity. */
static void change_frustum(struct call_list *list, const struct subject *subject,
                           const struct change *change, bool after)
{
    (void)subject;
    gl_LoadIdentity(list);
    append_call(list, (enum ref_op)choice(change), NUMBERS(-0.5, after ? 0.25 : 1, -0.5, 1, 1, 4));
    gl_Translatef(list, 0, 0, -2);
}

static void change_pointer(struct call_list *list, const struct subject *subject,
                           const struct change *change, bool after)
{
    (void)subject;
    const GLenum array = choice(change);
    const struct quad quad = {{after ? 3 : 1, 2, 12, after ? 9 : 12}};
    const struct mapping values =
        array == GL_VERTEX_ARRAY ? map_positions(&quad) : color_gradient(after ? 1 : 3);
    point_array(list, array, &values,
                (struct array_layout){array == GL_COLOR_ARRAY ? 4 : 3, GL_FLOAT, after});
}

static void change_buffer(struct call_list *list, const struct subject *subject,
                          const struct change *change, bool after)
{
    const struct mapping coordinates = map_overview(subject->texture.target, after ? 2 : 1);
    const struct ref_data data =
        corner_data(list, &coordinates, (struct array_layout){2, GL_FLOAT});
    if (choice(change) == REF_OP_BufferSubData) {
        gl_BufferSubData(list, GL_ARRAY_BUFFER, 0, data.size, data);
        return;
    }
    if (choice(change) == REF_OP_DeleteBuffers) {
        gl_DeleteBuffers(list, 1, (const GLuint[]){COORDINATE_BUFFER});
        gl_BindBuffer(list, GL_ARRAY_BUFFER, COORDINATE_BUFFER);
        gl_TexCoordPointer(list, 2, GL_FLOAT, 0, buffer_offset(0));
    }
    gl_BufferData(list, GL_ARRAY_BUFFER, data.size, data, GL_DYNAMIC_DRAW);
}

static void change_imaging(struct call_list *list, const struct subject *subject,
                           const struct change *change, bool after)
{
    (void)subject;
    (void)after; /* the data is new each time */
    if (choice(change) == GL_COLOR_TABLE)
        set_color_table(list, GL_COLOR_TABLE);
    else
        set_filter(list, choice(change));
}

static void change_color_matrix(struct call_list *list, const struct subject *subject,
                                const struct change *change, bool after)
{
    (void)subject;
    (void)change;
    gl_MatrixMode(list, GL_COLOR);
    gl_LoadIdentity(list);
    if (after)
        gl_Scalef(list, 0.5f, 0.75f, 0.25f);
}

static bool can_copy_whole(const struct target *target)
{
    return target->dimensions < 3;
}

// clang-format off
static const struct change changes[] = {
    {"vertex_array_pointer", .showcase = &array_showcase, .group = GL_CLIENT_VERTEX_ARRAY_BIT,
     .is_client = true, .apply = change_pointer, .leading = {GL_VERTEX_ARRAY}},
    {"color_array_pointer", .showcase = &array_showcase, .group = GL_CLIENT_VERTEX_ARRAY_BIT,
     .is_client = true, .apply = change_pointer, .leading = {GL_COLOR_ARRAY}},
    {"texture_coord_array_pointer", .showcase = &array_showcase,
     .group = GL_CLIENT_VERTEX_ARRAY_BIT, .is_client = true, .apply = change_pointer,
     .leading = {GL_TEXTURE_COORD_ARRAY}},
    {"normal_array_pointer", .showcase = &normal_array_showcase,
     .group = GL_CLIENT_VERTEX_ARRAY_BIT, .is_client = true, .apply = change_pointer,
     .leading = {GL_NORMAL_ARRAY}},
    {"secondary_color_array_pointer", .showcase = &normal_array_showcase,
     .group = GL_CLIENT_VERTEX_ARRAY_BIT, .is_client = true, .apply = change_pointer,
     .leading = {GL_SECONDARY_COLOR_ARRAY}},
    {"buffer_data", .showcase = &buffer_showcase, .apply = change_buffer,
     .leading = {REF_OP_BufferData}},
    {"buffer_sub_data", .showcase = &buffer_showcase, .apply = change_buffer,
     .leading = {REF_OP_BufferSubData}},
    {"buffer_recycled", .showcase = &buffer_showcase, .apply = change_buffer,
     .leading = {REF_OP_DeleteBuffers}},
    {"load_identity", .showcase = &matrix_showcase, .apply = change_matrix,
     .leading = {REF_OP_LoadIdentity}},
    {"pop_matrix", .showcase = &matrix_showcase, .apply = change_matrix,
     .leading = {REF_OP_PopMatrix}},
    {"frustum", .showcase = &matrix_showcase, .apply = change_frustum, .leading = {REF_OP_Frustum}},
    {"frustumf", .showcase = &matrix_showcase, .apply = change_frustum,
     .leading = {REF_OP_Frustumf}, .is_es_only = true},
    {"frustumx", .showcase = &matrix_showcase, .apply = change_frustum,
     .leading = {REF_OP_Frustumx}, .is_es_only = true},
    {"color_table_data", .showcase = &table_showcase, .apply = change_imaging,
     .leading = {GL_COLOR_TABLE}},
    {"convolution_1d_data", .showcase = &filter_1d_showcase, .apply = change_imaging,
     .leading = {GL_CONVOLUTION_1D}},
    {"convolution_2d_data", .showcase = &filter_showcase, .apply = change_imaging,
     .leading = {GL_CONVOLUTION_2D}},
    {"separable_2d_data", .showcase = &separable_showcase, .apply = change_imaging,
     .leading = {GL_SEPARABLE_2D}},
    {"color_matrix", .showcase = &transfer_showcase, .apply = change_color_matrix},
    {"image", .showcase = &texels_showcase, .apply = change_texels, .leading = {UPLOAD_IMAGE}},
    {"image_format", .showcase = &texels_showcase, .apply = change_format,
     .leading = {GL_LUMINANCE_ALPHA}},
    {"image_format_rg", .showcase = &texels_showcase, .apply = change_format, .leading = {GL_RG}},
    {"palette", .showcase = &palette_showcase, .apply = change_palette,
     .leading = {UPLOAD_IMAGE, GL_RGBA}},
    {"palette_format", .showcase = &palette_showcase, .apply = change_palette,
     .leading = {UPLOAD_IMAGE, GL_ALPHA}},
    {"sub_palette", .showcase = &palette_showcase, .apply = change_palette,
     .leading = {UPLOAD_SUB_IMAGE}},
    {"indices", .showcase = &palette_showcase, .apply = change_texels, .leading = {UPLOAD_IMAGE}},
    {"shared_palette", .showcase = &shared_switch_showcase, .group = GL_TEXTURE_BIT,
     .family = "Enable", .leading = {GL_SHARED_TEXTURE_PALETTE_EXT}},
    {"shared_palette_data", .showcase = &shared_palette_showcase, .apply = change_palette,
     .leading = {UPLOAD_IMAGE, GL_LUMINANCE_ALPHA}},
    {"image_size", .showcase = &texels_showcase, .apply = change_size},
    {"sub_image", .showcase = &texels_showcase, .apply = change_texels,
     .leading = {UPLOAD_SUB_IMAGE}},
    {"copy_image", .showcase = &texels_showcase, .apply = change_texels, .leading = {UPLOAD_COPY},
     .suits = can_copy_whole},
    {"copy_sub_image", .showcase = &texels_showcase, .apply = change_texels,
     .leading = {UPLOAD_SUB_COPY}},
    {"compressed_image", .showcase = &compressed_showcase, .apply = change_blocks,
     .leading = {UPLOAD_IMAGE}},
    {"compressed_sub_image", .showcase = &compressed_showcase, .apply = change_blocks,
     .leading = {UPLOAD_SUB_IMAGE}},
    {"rgtc_image", .showcase = &compressed_showcase, .apply = change_block_format,
     .leading = {GL_COMPRESSED_RED_RGTC1, GL_COMPRESSED_SIGNED_RED_RGTC1}},
    {"latc_image", .showcase = &compressed_showcase, .apply = change_block_format,
     .leading = {GL_COMPRESSED_RG_RGTC2, GL_COMPRESSED_LUMINANCE_ALPHA_LATC2_EXT}},
    {"srgb_s3tc_image", .showcase = &compressed_showcase, .apply = change_block_format,
     .leading = {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_SRGB_S3TC_DXT1_EXT}},
    {"etc1_image", .showcase = &texels_showcase, .apply = change_block_format,
     .leading = {GL_ETC1_RGB8_OES, GL_ETC1_RGB8_OES}, .is_es_only = true},
    {"stored_sub_image", .showcase = &storage_showcase, .apply = change_texels, .leading = {UPLOAD_SUB_IMAGE}},
    {"stored_copy_sub_image", .showcase = &storage_showcase, .apply = change_texels, .leading = {UPLOAD_SUB_COPY}},
    {"binding", .showcase = &texels_showcase, .group = GL_TEXTURE_BIT, .apply = change_binding},
    {"prioritize_textures", .showcase = &hint_showcase, .group = GL_TEXTURE_BIT,
     .apply = change_priority},
};
// clang-format on

const struct change *data_changes(size_t *count)
{
    *count = COUNT_OF(changes);
    return changes;
}
