/* What a single upload and draw cannot find: state that a driver caches, defers or merges. The
 * topics are in sequences/. */
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/blocks.h"
#include "cases/kit/delivery.h"

struct rect cell_of(const struct call_list *list, int cell)
{
    return grid_cell(list, 2, 2, cell);
}

void draw_copy_source(struct call_list *list)
{
    const struct mapping colors = color_gradient(2);
    draw_quad(list, &(struct quad){.rect = cell_of(list, 3), .color = &colors});
    gl_Color4f(list, 1, 1, 1, 1);
}

static void copy_again(struct call_list *list, const struct texture *texture, GLenum face,
                       enum upload upload, int y)
{
    const int window[2] = {list->width / 2, y};
    const int *size = texture->size;
    if (upload == UPLOAD_COPY)
        copy_tex_image(list, face, 0, texture->internal_format, window, size, 0);
    else
        copy_tex_sub_image(list, face, 0,
                           &(struct region){{1, 0, size[2] / 2}, {size[0] - 1, size[1], 1}},
                           window);
}

void upload_again(struct call_list *list, const struct texture *texture, enum upload upload,
                  int variant)
{
    const struct target *target = target_info(texture->target);
    const int part[3] = {texture->size[0] - 1, texture->size[1], texture->size[2]};
    for (int index = 0; index < target->face_count; index++) {
        const GLenum face = target_face(target->name, index);
        if (upload == UPLOAD_IMAGE)
            upload_image(list, texture, index, 0);
        else if (upload == UPLOAD_SUB_IMAGE)
            tex_sub_image(
                list, face, 0, (const int[]){1, 0, 0}, part, GL_RGBA, GL_UNSIGNED_BYTE,
                random_image(list, target->dimensions, part, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
        else
            copy_again(list, texture, face, upload, list->height / 2 + 7 * variant + index);
    }
}

struct ref_data dxt1_blocks(struct call_list *list, int size, bool transparent)
{
    const struct block_style style = {transparent ? ENDPOINTS_RISING : ENDPOINTS_FALLING};
    return random_blocks(list, GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, (const int[]){size, size, 1},
                         style);
}

void generate_sequences(struct suite *suite)
{
    add_changes(suite);
    add_object_sequences(suite);
    add_framebuffer_sequences(suite);
    add_order_sequences(suite);
    add_program_calls(suite);
    add_batch_sequences(suite);
    add_crossings(suite);
    add_mixed_draws(suite);
    add_featured_draws(suite);
    add_mixed_uploads(suite);
    add_bystanders(suite);
    add_undisturbed_state(suite);
    add_client_pops(suite);
    add_draws_after_nothing(suite);
    add_odd_blocks(suite);
    add_lit_changes(suite);
}
