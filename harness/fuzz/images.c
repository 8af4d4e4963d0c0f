/* Every way in which texels get into a texture, and back out. */
#include "cases/kit/blocks.h"
#include "cases/kit/delivery.h"
#include "cases/kit/probes.h"
#include "harness/fuzz/author.h"

enum { BLOCK_SIZE = 4, MAX_IMAGES = 6 * 7 };

struct image {
    GLenum face;
    int level;
    int size[3]; /* with the border */
};

static bool is_depth(const struct fuzz_texture *texture)
{
    return texture->stage->format->base == GL_DEPTH_COMPONENT;
}

static bool is_compressed(const struct fuzz_texture *texture)
{
    const enum ref_encoding encoding = texture->stage->format->encoding;
    return encoding != REF_PLAIN && encoding != REF_INDEXED;
}

static bool is_indexed(const struct fuzz_texture *texture)
{
    return texture->stage->format->encoding == REF_INDEXED;
}

/* Indices come as bytes, and OpenGL ES takes pixels only in the texture's own format. */
static void choose_source_format(struct author *author, const struct fuzz_texture *texture,
                                 GLenum *format, GLenum *type)
{
    const struct ref_internal_format *internal = texture->stage->format;
    *type = GL_UNSIGNED_BYTE;
    if (is_indexed(texture)) {
        *format = GL_COLOR_INDEX;
    } else if (author->pipeline->portable) {
        *format = internal->name;
        if (*format == GL_RGB && one_in(author->random, 3))
            *type = GL_UNSIGNED_SHORT_5_6_5;
        if (*format == GL_RGBA && one_in(author->random, 4))
            *type =
                one_in(author->random, 2) ? GL_UNSIGNED_SHORT_4_4_4_4 : GL_UNSIGNED_SHORT_5_5_5_1;
    } else {
        choose_client_format(author, is_depth(texture), format, type);
    }
}

static void choose_size(struct random *random, const struct planned_stage *stage, int size[3])
{
    static const int powers[] = {2, 4, 1, 8, 16, 32};
    static const int others[] = {3, 5, 6, 7, 12, 19};
    const int dimensions = stage->target->dimensions;
    const int choices = dimensions == 3 || stage->target->face_count > 1 ? 4 : 7 - dimensions;
    for (int axis = 0; axis < 3; axis++)
        size[axis] = axis < dimensions
                         ? (stage->any_size ? others : powers)[random_below(random, choices)]
                         : 1;
    /* A texture with a single level is another shader to some drivers. */
    if (size[0] * size[1] * size[2] == 1 || (stage->target->face_count > 1 && size[0] == 1))
        size[0] = 4;
    if (stage->target->face_count > 1)
        size[1] = size[0];
}

void plan_texture(struct author *author, struct fuzz_texture *texture)
{
    const struct planned_stage *stage = texture->stage;
    struct texture *shape = &texture->shape;
    shape->target = stage->target->name;
    shape->internal_format = stage->format->name;
    shape->border = stage->border;
    choose_size(author->random, stage, shape->size);
    choose_source_format(author, texture, &shape->format, &shape->type);

    const int full_count = texture_level_count(shape);
    const bool has_levels =
        is_mipmap_filter(stage->min_filter) || stage->lod_control == LOD_LEVEL_RANGE;
    texture->level_count = has_levels ? full_count : 1;
    texture->base_level = 0;
    if (stage->lod_control == LOD_LEVEL_RANGE) {
        texture->base_level = random_below(author->random, full_count - 1);
        texture->level_count = random_from(author->random, texture->base_level + 2, full_count);
    }
    const bool only_blocks = author->pipeline->portable || stage->format->is_signed;
    texture->from_blocks = stage->format->block_size && (only_blocks || !one_in(author->random, 4));
    const bool can_generate =
        has_levels && !is_depth(texture) && stage->format->encoding == REF_PLAIN;
    texture->calls_generate_mipmap =
        can_generate && has(author, TOPIC_GENERATE_MIPMAP) && !stage->border;
    texture->generates_mipmaps = can_generate && !texture->calls_generate_mipmap &&
                                 author->pipeline->generates_mipmaps && one_in(author->random, 2);
}

static struct image level_image(const struct fuzz_texture *texture, int face, int level)
{
    struct image image = {target_face(texture->shape.target, face), level};
    texture_level_size(&texture->shape, level, image.size);
    return image;
}

static struct image choose_image(struct author *author, const struct fuzz_texture *texture)
{
    const int face = random_below(author->random, texture->stage->target->face_count);
    return level_image(texture, face,
                       random_from(author->random, texture->base_level, texture->level_count - 1));
}

static void read_image(struct author *author, const struct image *image, int dimensions,
                       GLenum format, GLenum type, const struct ref_pixel_store *store)
{
    const struct ref_layout layout = ref_layout(store, dimensions, image->size, format, type);
    change_pack_state(author->list, NULL, store);
    gl_GetTexImage(author->list, image->face, image->level, format, type, OUTPUT_OF(layout.size));
    change_pack_state(author->list, store, NULL);
}

/* Generated and compressed texels are the driver's to choose, so sampling is judged by what is
 * read back. */
static void read_back_chosen_texels(struct author *author, const struct fuzz_texture *texture,
                                    const struct image *changed)
{
    const struct target *target = texture->stage->target;
    if (is_compressed(texture) && !texture->from_blocks)
        read_image(author, changed, target->dimensions, GL_RGBA, GL_FLOAT, &initial_pixel_store);
    if (!texture->generates_mipmaps || changed->level != texture->base_level)
        return;
    for (int level = changed->level + 1; level < texture->level_count; level++) {
        struct image image = level_image(texture, 0, level);
        image.face = changed->face;
        read_image(author, &image, target->dimensions, GL_RGBA, GL_FLOAT, &initial_pixel_store);
    }
}

void generate_levels(struct author *author, const struct fuzz_texture *texture)
{
    const struct target *target = texture->stage->target;
    if (!texture->calls_generate_mipmap)
        return;
    use_unit(author, texture->stage->unit);
    gl_GenerateMipmap(author->list, target->name);
    if (author->pipeline->portable) /* ES cannot read them back, so they keep their ranges */
        return;
    for (int level = texture->base_level + 1; level < texture->level_count; level++)
        for (int face = 0; face < target->face_count; face++) {
            const struct image image = level_image(texture, face, level);
            read_image(author, &image, target->dimensions, GL_RGBA, GL_FLOAT, &initial_pixel_store);
        }
}

static struct ref_data make_blocks(struct author *author, const struct fuzz_texture *texture,
                                   const int size[3])
{
    /* Any bytes are S3TC, but the other formats have blocks without a defined meaning. */
    if (texture->stage->format->encoding != REF_S3TC)
        return random_blocks(author->list, texture->shape.internal_format, size,
                             (struct block_style){0});
    const struct ref_data data = call_list_data(
        author->list, ref_compressed_size(texture->shape.internal_format, size[0], size[1], 1));
    for (size_t i = 0; i < data.size; i++)
        ((uint8_t *)data.bytes)[i] = (uint8_t)random_next(author->random);
    return data;
}

static void upload_region(struct author *author, const struct fuzz_texture *texture,
                          const struct unpacking *source, const struct image *image,
                          const struct region *region)
{
    const int *offset = region->offset, *size = region->size;
    if (texture->from_blocks) {
        const struct ref_data blocks = make_blocks(author, texture, size);
        gl_CompressedTexSubImage2D(author->list, image->face, image->level, offset[0], offset[1],
                                   size[0], size[1], texture->shape.internal_format,
                                   (GLint)blocks.size, source_bytes(author, source, blocks));
        return;
    }
    GLenum format = texture->shape.format, type = texture->shape.type;
    if (!author->pipeline->portable)
        choose_source_format(author, texture, &format, &type);
    tex_sub_image(
        author->list, image->face, image->level, offset, size, format, type,
        source_pixels(author, source, texture->stage->target->dimensions, size, format, type));
}

static void upload(struct author *author, const struct fuzz_texture *texture,
                   const struct unpacking *source, const struct image *image)
{
    const struct texture *shape = &texture->shape;
    const int dimensions = texture->stage->target->dimensions;
    if (texture->stage->immutable) {
        const int *size = image->size;
        upload_region(author, texture, source, image,
                      &(struct region){.size = {size[0], size[1], size[2]}});
        return;
    }
    if (texture->from_blocks) {
        const struct ref_data blocks = make_blocks(author, texture, image->size);
        gl_CompressedTexImage2D(author->list, image->face, image->level, shape->internal_format,
                                image->size[0], image->size[1], 0, (GLint)blocks.size,
                                source_bytes(author, source, blocks));
        return;
    }
    const bool in_two_steps = !source->from_buffer && !is_compressed(texture) &&
                              !texture->generates_mipmaps && !shape->border &&
                              one_in(author->random, 10);
    const struct ref_data pixels =
        source_pixels(author, source, dimensions, image->size, shape->format, shape->type);
    tex_image(author->list, image->face, image->level, shape->internal_format, image->size,
              shape->border, shape->format, shape->type, in_two_steps ? NULL_DATA : pixels);
    if (in_two_steps)
        tex_sub_image(author->list, image->face, image->level, (int[3]){0}, image->size,
                      shape->format, shape->type, pixels);
}

static void upload_images(struct author *author, const struct fuzz_texture *texture,
                          const struct image *images, int count)
{
    int order[MAX_IMAGES];
    random_order(author->random, order, count);
    const bool in_order = one_in(author->random, 2);
    use_unit(author, texture->stage->unit);
    const struct unpacking source = begin_unpacking(author, images[0].size);
    for (int i = 0; i < count; i++)
        upload(author, texture, &source, &images[in_order ? i : order[i]]);
    end_unpacking(author, &source);
    for (int i = 0; i < count; i++)
        read_back_chosen_texels(author, texture, &images[i]);
}

static void allocate_storage(struct call_list *list, const struct fuzz_texture *texture)
{
    const struct texture *shape = &texture->shape;
    const int *size = shape->size;
    const int levels = texture->level_count;
    if (shape->target == GL_TEXTURE_1D)
        gl_TexStorage1D(list, shape->target, levels, shape->internal_format, size[0]);
    else if (shape->target == GL_TEXTURE_3D)
        gl_TexStorage3D(list, shape->target, levels, shape->internal_format, size[0], size[1],
                        size[2]);
    else
        gl_TexStorage2D(list, shape->target, levels, shape->internal_format, size[0], size[1]);
}

void upload_all_images(struct author *author, struct fuzz_texture *texture)
{
    const struct target *target = texture->stage->target;
    const bool base_only = texture->generates_mipmaps || texture->calls_generate_mipmap;
    const int first = one_in(author->random, 2) && !base_only ? 0 : texture->base_level;
    const int end = base_only ? first + 1 : texture->level_count;
    struct image images[MAX_IMAGES] = {0};
    int count = 0;
    for (int level = first; level < end; level++)
        for (int face = 0; face < target->face_count; face++)
            images[count++] = level_image(texture, face, level);

    use_unit(author, texture->stage->unit);
    if (texture->stage->immutable)
        allocate_storage(author->list, texture);
    if (texture->stage->lod_control == LOD_LEVEL_RANGE) {
        gl_TexParameteri(author->list, target->name, GL_TEXTURE_BASE_LEVEL, texture->base_level);
        gl_TexParameteri(author->list, target->name, GL_TEXTURE_MAX_LEVEL,
                         texture->level_count - 1);
    }
    if (texture->generates_mipmaps)
        gl_TexParameteri(author->list, target->name, GL_GENERATE_MIPMAP, GL_TRUE);
    upload_images(author, texture, images, count);
    generate_levels(author, texture);
    if (is_indexed(texture))
        upload_palette(author, texture);
}

void replace_one_image(struct author *author, const struct fuzz_texture *texture)
{
    const struct image image = choose_image(author, texture);
    upload_images(author, texture, &image, 1);
}

/* In whole steps, but for the last one of the image. */
static void choose_region(struct random *random, const struct fuzz_texture *texture,
                          const struct image *image, int step, int offset[3], int size[3])
{
    for (int axis = 0; axis < 3; axis++) {
        const int steps = (image->size[axis] + step - 1) / step;
        const int first = step * random_below(random, steps);
        const int end = step * random_from(random, first / step + 1, steps);
        size[axis] = (end < image->size[axis] ? end : image->size[axis]) - first;
        offset[axis] =
            first - (axis < texture->stage->target->dimensions ? texture->shape.border : 0);
    }
}

void replace_region(struct author *author, const struct fuzz_texture *texture)
{
    if (is_indexed(texture) && one_in(author->random, 2)) {
        replace_palette_part(author, texture);
        return;
    }
    if ((is_compressed(texture) && !texture->from_blocks) ||
        texture->stage->format->encoding == REF_ETC1) {
        replace_one_image(author, texture);
        return;
    }
    const struct image image = choose_image(author, texture);
    struct region region;
    choose_region(author->random, texture, &image, texture->from_blocks ? BLOCK_SIZE : 1,
                  region.offset, region.size);
    use_unit(author, texture->stage->unit);
    const struct unpacking source = begin_unpacking(author, region.size);
    upload_region(author, texture, &source, &image, &region);
    end_unpacking(author, &source);
    read_back_chosen_texels(author, texture, &image);
    if (image.level == texture->base_level)
        generate_levels(author, texture);
}

/* Whole steps of 255, which every driver stores exactly. */
void clear_to_random_color(struct author *author)
{
    float color[4];
    for (int c = 0; c < 4; c++)
        color[c] = (float)random_below(author->random, 256) / 255;
    gl_ClearColor(author->list, color[0], color[1], color[2], color[3]);
    gl_Clear(author->list, GL_COLOR_BUFFER_BIT);
}

void copy_region(struct author *author, const struct fuzz_texture *texture)
{
    struct call_list *list = author->list;
    if (texture->stage->format->encoding != REF_PLAIN || is_depth(texture) ||
        texture->shape.internal_format == GL_BGRA)
        return;
    const struct image image = choose_image(author, texture);
    struct region region;
    int *size = region.size;
    choose_region(author->random, texture, &image, 1, region.offset, size);
    size[0] = size[0] < list->width ? size[0] : list->width;
    size[1] = size[1] < list->height ? size[1] : list->height;
    const int x = random_from(author->random, 0, list->width - size[0]);
    const int y = random_from(author->random, 0, list->height - size[1]);
    if (one_in(author->random, 2))
        clear_to_random_color(author);
    use_unit(author, texture->stage->unit);
    copy_tex_sub_image(list, image.face, image.level, &region, (int[]){x, y});
    read_back_chosen_texels(author, texture, &image);
}

void read_one_image(struct author *author, const struct fuzz_texture *texture)
{
    if (is_indexed(texture)) {
        read_palette(author, texture);
        return;
    }
    const struct image image = choose_image(author, texture);
    const struct ref_pixel_store store = random_pixel_store(author, image.size);
    GLenum format, type;
    choose_client_format(author, is_depth(texture), &format, &type);
    use_unit(author, texture->stage->unit);
    read_image(author, &image, texture->stage->target->dimensions, format, type, &store);
}
