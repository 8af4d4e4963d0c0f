/* Showcases for texels, and for the state that an upload reads. Their draws upload first. */
#include "cases/groups/sequences/sequences.h"

enum { ROOMY_BYTES = 2048 }; /* enough for a subject's image under any of the unpack changes */

/* The object after the subject's is a spare, to bind in its place. */
static void set_up_texels(struct call_list *list, struct subject *subject)
{
    draw_copy_source(list);
    select_unit(list, subject->unit);
    struct texture spare = subject->texture;
    spare.name = SPARE_TEXTURE;
    define_texture(list, &spare);
    make_subject(list, subject);
}

static void set_up_compressed(struct call_list *list, struct subject *subject)
{
    subject->texture.size[0] = subject->texture.size[1] = 8;
    make_subject(list, subject);
    const struct ref_data blocks = dxt1_blocks(list, 8, false);
    gl_CompressedTexImage2D(list, GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, 8, 8, 0,
                            (GLint)blocks.size, blocks);
}

static struct ref_data random_bytes(struct call_list *list)
{
    const struct ref_data data = call_list_data(list, ROOMY_BYTES);
    for (size_t i = 0; i < data.size; i++)
        ((uint8_t *)data.bytes)[i] = (uint8_t)random_below(&list->random, 256);
    return data;
}

static void upload_and_draw(struct call_list *list, const struct subject *subject, int cell,
                            GLenum format, GLenum type)
{
    const struct texture *texture = &subject->texture;
    if (subject->upload == UPLOAD_IMAGE) {
        tex_image(list, texture->target, 0, texture->internal_format, texture->size, 0, format,
                  type, random_bytes(list));
    } else if (subject->upload == UPLOAD_SUB_IMAGE) {
        tex_sub_image(list, texture->target, 0, (const int[]){0, 0, 0}, texture->size, format, type,
                      random_bytes(list));
    } else {
        upload_again(list, texture, subject->upload, 0);
    }
    draw_subject(list, subject, cell);
}

/* Rows of 12 bytes, so that an alignment of 8 pads them. */
static void set_up_narrow(struct call_list *list, struct subject *subject)
{
    subject->texture.size[0] = 2;
    subject->texture.size[1] = 4;
    subject->texture.size[2] = subject->texture.target == GL_TEXTURE_3D ? 2 : 1;
    make_subject(list, subject);
}

static void draw_shorts(struct call_list *list, const struct subject *subject, int cell)
{
    upload_and_draw(list, subject, cell, GL_RGB, GL_UNSIGNED_SHORT);
}

static void draw_bytes(struct call_list *list, const struct subject *subject, int cell)
{
    upload_and_draw(list, subject, cell, GL_RGBA, GL_UNSIGNED_BYTE);
}

static void set_maps(struct call_list *list, GLenum first)
{
    for (int i = 0; i < 4; i++) {
        const struct mapping values = color_gradient(i);
        gl_PixelMapfv(list, first + (GLenum)i, 4, values.origin);
    }
}

static void set_up_color_maps(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    set_maps(list, GL_PIXEL_MAP_R_TO_R);
    gl_PixelTransferi(list, GL_MAP_COLOR, GL_TRUE);
}

static void set_up_index_maps(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    set_maps(list, GL_PIXEL_MAP_I_TO_R);
}

static void draw_indices(struct call_list *list, const struct subject *subject, int cell)
{
    upload_and_draw(list, subject, cell, GL_COLOR_INDEX, GL_UNSIGNED_BYTE);
}

static void draw_bits(struct call_list *list, const struct subject *subject, int cell)
{
    upload_and_draw(list, subject, cell, GL_COLOR_INDEX, GL_BITMAP);
}

static void set_up_depth_upload(struct call_list *list, struct subject *subject)
{
    subject->texture.internal_format = GL_DEPTH_COMPONENT;
    make_subject(list, subject);
}

static void draw_depths(struct call_list *list, const struct subject *subject, int cell)
{
    upload_and_draw(list, subject, cell, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT);
}

static void draw_and_read(struct call_list *list, const struct subject *subject, int cell)
{
    draw_subject(list, subject, cell);
    gl_GetTexImage(list, subject->texture.target, 0, GL_RGB, GL_UNSIGNED_SHORT_5_6_5,
                   OUTPUT_OF(ROOMY_BYTES));
}

void set_color_table(struct call_list *list, GLenum table)
{
    gl_ColorTable(list, table, GL_RGBA, 4, GL_RGBA, GL_UNSIGNED_BYTE,
                  random_image(list, 1, (const int[]){4, 1, 1}, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
}

void set_filter(struct call_list *list, GLenum filter)
{
    struct pattern weights = pattern_between(0.05f, filter == GL_CONVOLUTION_2D ? 0.16f : 0.45f);
    weights.seed = random_next(&list->random);
    const int size[3] = {3, filter == GL_CONVOLUTION_2D ? 3 : 1, 1};
    const struct ref_data data = encode_pattern(list, &weights, 2, size, GL_RGBA, GL_FLOAT, NULL);
    if (filter == GL_CONVOLUTION_1D)
        gl_ConvolutionFilter1D(list, filter, GL_RGBA, 3, GL_RGBA, GL_FLOAT, data);
    else if (filter == GL_CONVOLUTION_2D)
        gl_ConvolutionFilter2D(list, filter, GL_RGBA, 3, 3, GL_RGBA, GL_FLOAT, data);
    else
        gl_SeparableFilter2D(list, filter, GL_RGBA, 3, 3, GL_RGBA, GL_FLOAT, data, data);
}

static void set_up_tables(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    set_color_table(list, GL_POST_CONVOLUTION_COLOR_TABLE);
    set_color_table(list, GL_POST_COLOR_MATRIX_COLOR_TABLE);
    set_color_table(list, GL_COLOR_TABLE);
    gl_Enable(list, GL_COLOR_TABLE);
}

/* The scale and bias of a table apply when it is given. */
static void draw_after_table(struct call_list *list, const struct subject *subject, int cell)
{
    set_color_table(list, GL_COLOR_TABLE);
    draw_bytes(list, subject, cell);
}

static void set_up_filter(struct call_list *list, struct subject *subject, GLenum filter)
{
    make_subject(list, subject);
    set_filter(list, filter);
    gl_ConvolutionParameteri(list, filter, GL_CONVOLUTION_BORDER_MODE, GL_CONSTANT_BORDER);
    gl_Enable(list, filter);
}

static void set_up_convolution(struct call_list *list, struct subject *subject)
{
    const bool is_1d = subject->texture.target == GL_TEXTURE_1D;
    set_up_filter(list, subject, is_1d ? GL_CONVOLUTION_1D : GL_CONVOLUTION_2D);
}

static void set_up_separable(struct call_list *list, struct subject *subject)
{
    set_up_filter(list, subject, GL_SEPARABLE_2D);
}

static void draw_after_filter(struct call_list *list, const struct subject *subject, int cell)
{
    set_filter(list, GL_CONVOLUTION_2D);
    draw_bytes(list, subject, cell);
}

/* A clear would wipe the earlier cells, so each draw keeps one texel of it and shows them all. */
static void draw_cleared(struct call_list *list, const struct subject *subject, int cell)
{
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_CopyTexSubImage2D(list, GL_TEXTURE_2D, 0, cell, 1, 0, 0, 1, 1);
    draw_subject(list, subject, cell);
}

static void set_up_two_buffers(struct call_list *list, struct subject *subject)
{
    gl_DrawBuffer(list, GL_FRONT);
    gl_ClearColor(list, 0.8f, 0.3f, 0.55f, 0.7f);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_DrawBuffer(list, GL_BACK);
    make_subject(list, subject);
}

static void draw_copied(struct call_list *list, const struct subject *subject, int cell)
{
    gl_CopyTexSubImage2D(list, GL_TEXTURE_2D, 0, 2 * cell, 1, 0, 0, 2, 2);
    draw_subject(list, subject, cell);
}

static void set_up_generation(struct call_list *list, struct subject *subject)
{
    subject->texture.mipmapped = true;
    make_subject(list, subject);
}

/* Every filter makes the same levels from an image of one colour. */
static void draw_generated(struct call_list *list, const struct subject *subject, int cell)
{
    struct texture solid = subject->texture;
    solid.pattern.kind = PATTERN_SOLID;
    upload_again(list, &solid, UPLOAD_IMAGE, 0);
    show_levels(list, cell_of(list, cell), image_of(subject->unit, &solid, 0), 0, 1);
}

enum { SUB_IMAGES = 1 << UPLOAD_SUB_IMAGE, SUB_COPIES = 1 << UPLOAD_SUB_COPY };

const struct showcase texels_showcase = {SCOPE_TARGET, 0, set_up_texels, draw_subject};
const struct showcase compressed_showcase = {SCOPE_UNIT, 0, set_up_compressed, draw_subject};
const struct showcase generation_showcase = {SCOPE_TARGET, 0, set_up_generation, draw_generated};
const struct showcase unpack_showcase = {SCOPE_CONTEXT, 0, set_up_narrow, draw_shorts, SUB_IMAGES};
const struct showcase unpack_3d_showcase = {SCOPE_CONTEXT, GL_TEXTURE_3D, set_up_narrow,
                                            draw_shorts, SUB_IMAGES};
const struct showcase pack_showcase = {SCOPE_CONTEXT, GL_TEXTURE_3D, set_up_narrow, draw_and_read};
const struct showcase transfer_showcase = {SCOPE_CONTEXT, 0, make_subject, draw_bytes,
                                           SUB_IMAGES | SUB_COPIES};
const struct showcase color_map_showcase = {SCOPE_CONTEXT, 0, set_up_color_maps, draw_bytes,
                                            SUB_IMAGES | SUB_COPIES};
const struct showcase index_showcase = {SCOPE_CONTEXT, 0, set_up_index_maps, draw_indices,
                                        SUB_IMAGES};
const struct showcase bit_showcase = {SCOPE_CONTEXT, 0, set_up_index_maps, draw_bits, SUB_IMAGES};
const struct showcase depth_upload_showcase = {SCOPE_CONTEXT, 0, set_up_depth_upload, draw_depths,
                                               SUB_IMAGES};
const struct showcase table_showcase = {SCOPE_CONTEXT, 0, set_up_tables, draw_bytes, SUB_IMAGES};
const struct showcase new_table_showcase = {SCOPE_CONTEXT, 0, set_up_tables, draw_after_table};
const struct showcase filter_1d_showcase = {SCOPE_CONTEXT, GL_TEXTURE_1D, set_up_convolution,
                                            draw_bytes};
const struct showcase filter_showcase = {SCOPE_CONTEXT, 0, set_up_convolution, draw_bytes,
                                         SUB_IMAGES};
const struct showcase new_filter_showcase = {SCOPE_CONTEXT, 0, set_up_convolution,
                                             draw_after_filter};
const struct showcase separable_showcase = {SCOPE_CONTEXT, 0, set_up_separable, draw_bytes};
const struct showcase clear_showcase = {SCOPE_CONTEXT, 0, make_subject, draw_cleared};
const struct showcase two_buffer_showcase = {SCOPE_CONTEXT, 0, set_up_two_buffers, draw_copied};
