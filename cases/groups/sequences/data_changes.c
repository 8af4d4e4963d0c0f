/* The changes that take data, name an object or need more than one call. */
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/primitives.h"

/* What a row's first number picks: an upload, an array, a table or a filter. */
static GLenum choice(const struct change *change)
{
    return (GLenum)change->numbers[0][0];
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
#define ROW(label, stage, apply, choice) {label, &stage##_stage, 0, false, NULL, {{choice}}, apply}
#define POINTER(array, stage) \
    {#array "_pointer", &stage##_stage, GL_CLIENT_VERTEX_ARRAY_BIT, true, NULL, {{GL_##array}}, \
     change_pointer}

static const struct change changes[] = {
    POINTER(VERTEX_ARRAY, array),
    POINTER(COLOR_ARRAY, array),
    POINTER(TEXTURE_COORD_ARRAY, array),
    POINTER(NORMAL_ARRAY, normal_array),
    POINTER(SECONDARY_COLOR_ARRAY, normal_array),
    ROW("buffer_data", buffer, change_buffer, REF_OP_BufferData),
    ROW("buffer_sub_data", buffer, change_buffer, REF_OP_BufferSubData),
    ROW("buffer_recycled", buffer, change_buffer, REF_OP_DeleteBuffers),
    ROW("load_identity", matrix, change_matrix, REF_OP_LoadIdentity),
    ROW("pop_matrix", matrix, change_matrix, REF_OP_PopMatrix),
    ROW("frustum", matrix, change_frustum, REF_OP_Frustum),
    {"frustumf", &matrix_stage, 0, false, NULL, {{REF_OP_Frustumf}}, change_frustum, NULL, true},
    {"frustumx", &matrix_stage, 0, false, NULL, {{REF_OP_Frustumx}}, change_frustum, NULL, true},
    ROW("color_table_data", table, change_imaging, GL_COLOR_TABLE),
    ROW("convolution_1d_data", filter_1d, change_imaging, GL_CONVOLUTION_1D),
    ROW("convolution_2d_data", filter, change_imaging, GL_CONVOLUTION_2D),
    ROW("separable_2d_data", separable, change_imaging, GL_SEPARABLE_2D),
    ROW("color_matrix", transfer, change_color_matrix, 0),
    ROW("image", texels, change_texels, UPLOAD_IMAGE),
    ROW("image_format", texels, change_format, GL_LUMINANCE_ALPHA),
    ROW("image_size", texels, change_size, 0),
    ROW("sub_image", texels, change_texels, UPLOAD_SUB_IMAGE),
    {"copy_image", &texels_stage, 0, false, NULL, {{UPLOAD_COPY}}, change_texels, can_copy_whole},
    ROW("copy_sub_image", texels, change_texels, UPLOAD_SUB_COPY),
    ROW("compressed_image", compressed, change_blocks, UPLOAD_IMAGE),
    ROW("compressed_sub_image", compressed, change_blocks, UPLOAD_SUB_IMAGE),
    {"binding", &texels_stage, GL_TEXTURE_BIT, .apply = change_binding},
    {"prioritize_textures", &hint_stage, GL_TEXTURE_BIT, .apply = change_priority},
};
// clang-format on

const struct change *data_changes(size_t *count)
{
    *count = COUNT_OF(changes);
    return changes;
}
