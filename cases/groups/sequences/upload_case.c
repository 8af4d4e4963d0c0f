#include "cases/groups/sequences/upload_case.h"

#include "cases/groups/sequences/sequences.h"
#include "cases/kit/blocks.h"
#include "cases/kit/readback.h"

static void set_transfer(struct call_list *list, const struct upload_case *p)
{
    if (p->delivery.format == GL_COLOR_INDEX)
        load_index_maps(list);
    if (p->transfer == MAPPED) {
        load_pixel_maps(list, REF_OP_PixelMapfv, GL_PIXEL_MAP_R_TO_R, (const int[]){8, 4, 16, 6});
        gl_PixelTransferi(list, GL_MAP_COLOR, GL_TRUE);
    } else if (p->transfer == SCALED) {
        set_scale_and_bias(list);
        gl_PixelTransferf(list, GL_DEPTH_SCALE, 0.625f);
        gl_PixelTransferf(list, GL_DEPTH_BIAS, 0.1875f);
        gl_PixelTransferi(list, GL_INDEX_SHIFT, -1);
        gl_PixelTransferi(list, GL_INDEX_OFFSET, -3);
    }
}

/* An image of another size and format stands where the new one goes. */
static void upload_other_image(struct call_list *list, const struct delivery *delivery)
{
    const struct texture other = {delivery->site.target, .internal_format = GL_LUMINANCE_ALPHA,
                                  .size = {16, 16, 4}};
    upload_image(list, &other, delivery->site.face, delivery->site.level);
}

static void upload_own_image(struct call_list *list, const struct upload_case *p)
{
    const struct texture texture = delivery_texture(&p->delivery);
    const struct site *site = &p->delivery.site;
    if (p->kind == KIND_BLOCKS)
        upload_blocks(list, &texture, site->face, site->level, (struct block_style){0});
    else
        upload_image(list, &texture, site->face, site->level);
}

static void prepare(struct call_list *list, const struct upload_case *p)
{
    const struct delivery *delivery = &p->delivery;
    const struct texture texture = delivery_texture(delivery);
    const bool is_whole = delivery->route == ROUTE_IMAGE || delivery->route == ROUTE_COPY_IMAGE;
    if (p->kind == KIND_BLOCKS) {
        begin_showing(list, 0);
        make_block_texture(list, &texture, (struct block_style){0});
    } else {
        prepare_delivery(list, delivery);
    }
    if (p->history == OVER_OTHER_IMAGE)
        upload_other_image(list, delivery);
    if (p->history == (is_whole ? AFTER_DRAW : OVER_OTHER_IMAGE))
        upload_own_image(list, p);
    /* Clear of what a copy reads. */
    if (p->history == AFTER_DRAW)
        draw_mapped(list, (struct rect){28, 28, 2, 2}, 0,
                    map_target(map_rect(0.3f, 0.3f, 0.31f, 0.31f), texture.target, 0));
    if (p->history == GENERATING)
        gl_TexParameteri(list, texture.target, GL_GENERATE_MIPMAP, GL_TRUE);
}

/* Whole blocks away from the origin if the image has them. The unpack modes must be ignored. */
static void deliver_blocks(struct call_list *list, const struct delivery *delivery)
{
    const struct texture texture = delivery_texture(delivery);
    const GLenum face = delivery_face(delivery);
    int size[3];
    int offset[2] = {0};
    texture_level_size(&texture, delivery->site.level, size);
    for (int axis = 0; axis < 2 && delivery->route == ROUTE_SUB_IMAGE; axis++) {
        offset[axis] = size[axis] > 4 && size[axis] % 4 == 0 ? 4 : 0;
        size[axis] -= offset[axis];
    }
    struct ref_data data =
        random_blocks(list, texture.internal_format, size, (struct block_style){0});
    const GLint byte_count = (GLint)data.size;
    if (delivery->source != FROM_MEMORY)
        data = through_buffer(list, data, delivery->source == FROM_BUFFER ? 0 : 24);
    change_unpack_state(list, NULL, &delivery->store);
    if (delivery->route == ROUTE_IMAGE)
        gl_CompressedTexImage2D(list, face, delivery->site.level, texture.internal_format, size[0],
                                size[1], 0, byte_count, data);
    else
        gl_CompressedTexSubImage2D(list, face, delivery->site.level, offset[0], offset[1], size[0],
                                   size[1], texture.internal_format, byte_count, data);
}

static void send(struct call_list *list, const struct upload_case *p)
{
    if (p->list_mode)
        gl_NewList(list, 1, p->list_mode);
    if (p->kind == KIND_BLOCKS) {
        deliver_blocks(list, &p->delivery);
    } else {
        /* A copy must ignore the unpack modes. */
        if (p->kind == KIND_COPY)
            change_unpack_state(list, NULL, &p->delivery.store);
        deliver(list, &p->delivery);
    }
    if (p->list_mode)
        gl_EndList(list);
    if (p->list_mode == GL_COMPILE)
        gl_CallList(list, 1);
}

static void read_back(struct call_list *list, const struct upload_case *p, bool whole_chain)
{
    const struct site *site = &p->delivery.site;
    const struct texture texture = delivery_texture(&p->delivery);
    const bool is_depth = ref_internal_format(texture.internal_format)->base == GL_DEPTH_COMPONENT;
    const int last = whole_chain ? texture_level_count(&texture) - 1 : site->level;
    int size[3];
    texture_level_size(&texture, site->level, size);
    query_image_shape(list, delivery_face(&p->delivery), site->level);
    if (p->kind == KIND_BLOCKS) {
        gl_GetCompressedTexImage(
            list, delivery_face(&p->delivery), site->level,
            OUTPUT_OF(ref_compressed_size(texture.internal_format, size[0], size[1], 1)));
        return;
    }
    for (int level = site->level; level <= last; level++)
        read_image(list, &texture, site->face, level, is_depth ? GL_DEPTH_COMPONENT : GL_RGBA,
                   is_depth ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE);
}

/* It has an image in the same place, so that a call that strays to it raises no error. */
static void make_spare(struct call_list *list, const struct upload_case *p)
{
    gl_BindTexture(list, p->delivery.site.target, SPARE_TEXTURE);
    upload_own_image(list, p);
}

/* The texture moves to the unit for each call, and unit 0 draws it: so a driver needs no shader for
 * each unit. Meanwhile unit 0 has a spare texture. */
static void move_to_unit(struct call_list *list, const struct upload_case *p, bool there)
{
    const GLenum target = p->delivery.site.target;
    const GLuint name = p->kind == KIND_COPY ? 2 : 1;
    if (!p->unit)
        return;
    select_unit(list, 0);
    gl_BindTexture(list, target, there ? SPARE_TEXTURE : name);
    if (there) {
        select_unit(list, p->unit);
        gl_BindTexture(list, target, name);
    }
}

void build_upload_case(struct call_list *list, const void *parameters)
{
    const struct upload_case *p = parameters;
    list->draws_nothing = !p->is_drawn;
    prepare(list, p);
    if (p->unit)
        make_spare(list, p);
    set_transfer(list, p);
    move_to_unit(list, p, true);
    if (p->history == BELOW_BASE_LEVEL)
        gl_TexParameteri(list, p->delivery.site.target, GL_TEXTURE_BASE_LEVEL, 3);
    send(list, p);
    if (p->history == BELOW_BASE_LEVEL)
        gl_TexParameteri(list, p->delivery.site.target, GL_TEXTURE_BASE_LEVEL, 0);
    if (p->is_drawn) {
        move_to_unit(list, p, false);
        show_delivery(list, &p->delivery);
        move_to_unit(list, p, true);
    }
    read_back(list, p, p->history == GENERATING);
    if (p->unit) {
        select_unit(list, 0);
        read_back(list, p, false);
    }
}
