/* ARB_texture_storage. */
#include "cases/groups/objects/storage.h"

#include "cases/kit/blocks.h"
#include "cases/kit/framebuffers.h"
#include "cases/kit/parameters.h"
#include "cases/kit/readback.h"

static void tex_storage(struct call_list *list, GLenum target, int levels,
                        const struct texture *texture)
{
    const int *size = texture->size;
    const int dimensions = target_info(target)->dimensions;
    if (dimensions == 1)
        gl_TexStorage1D(list, target, levels, texture->internal_format, size[0]);
    else if (dimensions == 2)
        gl_TexStorage2D(list, target, levels, texture->internal_format, size[0], size[1]);
    else
        gl_TexStorage3D(list, target, levels, texture->internal_format, size[0], size[1], size[2]);
}

static void fill_levels(struct call_list *list, const struct texture *texture, int levels)
{
    const struct target *target = target_info(texture->target);
    for (int level = 0; level < levels; level++)
        for (int face = 0; face < target->face_count; face++) {
            int size[3];
            texture_level_size(texture, level, size);
            if (ref_internal_format(texture->internal_format)->block_size) {
                const struct ref_data blocks =
                    random_blocks(list, texture->internal_format, size, (struct block_style){0});
                gl_CompressedTexSubImage2D(list, target_face(target->name, face), level, 0, 0,
                                           size[0], size[1], texture->internal_format,
                                           (GLsizei)blocks.size, blocks);
                continue;
            }
            struct pattern pattern = texture->pattern;
            pattern.seed = random_next(&list->random);
            tex_sub_image(list, target_face(target->name, face), level, (const int[3]){0}, size,
                          texture->format, texture->type,
                          encode_pattern(list, &pattern, target->dimensions, size, texture->format,
                                         texture->type, NULL));
        }
}

struct texture make_stored_texture(struct call_list *list, const struct texture *texture,
                                   int levels)
{
    const struct texture full = bind_texture(list, texture);
    tex_storage(list, full.target, levels, &full);
    fill_levels(list, &full, levels);
    gl_Enable(list, full.target);
    return full;
}

struct storage {
    struct texture texture;
    int levels;
    int base_level, max_level;
};

static struct texture make_storage(struct call_list *list, const struct storage *storage)
{
    use_pixel_coordinates(list);
    const struct texture texture = bind_texture(list, &storage->texture);
    tex_storage(list, texture.target, storage->levels, &texture);
    fill_levels(list, &texture, storage->levels);
    return texture;
}

/* A chain that is cut short is complete, and the level limits are kept within it. */
static void build_levels(struct call_list *list, const void *parameters)
{
    const struct storage *storage = parameters;
    const struct texture texture = make_storage(list, storage);
    if (storage->base_level || storage->max_level) {
        gl_TexParameteri(list, texture.target, GL_TEXTURE_BASE_LEVEL, storage->base_level);
        gl_TexParameteri(list, texture.target, GL_TEXTURE_MAX_LEVEL, storage->max_level);
    }
    gl_Enable(list, texture.target);
    const int base =
        storage->base_level < storage->levels ? storage->base_level : storage->levels - 1;
    draw_survey(list, whole_image(list), image_of(0, &texture, base));
    gl_CheckImage(list);
}

static void query_levels(struct call_list *list, GLenum face, int count)
{
    for (int level = 0; level < count; level++)
        query_image_shape(list, face, level);
}

/* The levels that it had before, and does not give anew, are gone. */
static void build_over_images(struct call_list *list, const void *parameters)
{
    struct texture texture = *(const struct texture *)parameters;
    use_pixel_coordinates(list);
    texture = define_texture(list, &texture);
    gl_GetTexParameteriv(list, texture.target, GL_TEXTURE_IMMUTABLE_FORMAT);
    const int levels = texture.mipmapped ? texture_level_count(&texture) : 1;
    texture.size[0] /= 2;
    texture.size[1] = texture.size[1] > 1 ? texture.size[1] / 2 : 1;
    tex_storage(list, texture.target, levels > 1 ? 2 : 1, &texture);
    fill_levels(list, &texture, levels > 1 ? 2 : 1);
    gl_GetTexParameteriv(list, texture.target, GL_TEXTURE_IMMUTABLE_FORMAT);
    gl_GetTexParameterfv(list, texture.target, GL_TEXTURE_IMMUTABLE_FORMAT);
    check_all_texels(list, &texture);
    query_levels(list, target_face(texture.target, 5), levels);
}

static void build_refusals(struct call_list *list, const void *parameters)
{
    const struct storage *storage = parameters;
    const struct texture texture = make_storage(list, storage);
    const GLenum face = target_face(texture.target, 2);
    upload_image(list, &texture, 2, 0);
    gl_GetError(list);
    tex_storage(list, texture.target, storage->levels, &texture);
    gl_GetError(list);
    if (target_info(face)->dimensions == 1)
        gl_CopyTexImage1D(list, face, 0, GL_RGBA8, 0, 0, 4, 0);
    else if (target_info(face)->dimensions == 2)
        gl_CopyTexImage2D(list, face, 0, GL_RGBA8, 0, 0, 4, 4, 0);
    gl_GetError(list);
    check_all_texels(list, &texture);
}

static void build_proxy(struct call_list *list, const void *parameters)
{
    struct texture texture = *(const struct texture *)parameters;
    const GLenum proxy = target_info(texture.target)->proxy;
    const int levels = texture.mipmapped ? 2 : 1;
    list->draws_nothing = true;
    for (int round = 0; round < 2; round++) { /* a proxy never becomes immutable */
        tex_storage(list, proxy, levels, &texture);
        query_levels(list, proxy, levels);
        texture.internal_format = GL_RGB8;
    }
    texture.size[0] = 1 << 20;
    texture.size[1] = texture.target == GL_TEXTURE_CUBE_MAP ? texture.size[0] : texture.size[1];
    tex_storage(list, proxy, levels, &texture);
    gl_GetTexLevelParameteriv(list, proxy, 0, GL_TEXTURE_WIDTH);
}

/* Generation ends at the last level that the texture has. */
static void build_generated(struct call_list *list, const void *parameters)
{
    const struct storage *storage = parameters;
    struct texture texture = make_storage(list, storage);
    texture.pattern = (struct pattern){PATTERN_SOLID};
    fill_levels(list, &texture, 1);
    gl_GenerateMipmap(list, texture.target);
    query_levels(list, target_face(texture.target, 1), texture_level_count(&texture));
    check_all_texels(list, &texture);
}

static void build_rendered(struct call_list *list, const void *parameters)
{
    const struct texture texture = make_storage(list, parameters);
    const struct spot spot = {texture.mipmapped, texture.target == GL_TEXTURE_CUBE_MAP,
                              texture.target == GL_TEXTURE_3D};
    render_to(list, &texture, spot);
    paint_gradient(list, whole_image(list), 0);
    end_rendering(list);
    check_all_texels(list, &texture);
}

static void build_format(struct call_list *list, const void *parameters)
{
    const struct texture texture = make_storage(list, parameters);
    list->draws_nothing = true;
    for (int level = 0; level < 2; level++) {
        query_image_shape(list, GL_TEXTURE_2D, level);
        read_image(list, &texture, 0, level,
                   texture.format == GL_DEPTH_COMPONENT ? GL_DEPTH_COMPONENT : GL_RGBA,
                   GL_UNSIGNED_BYTE);
    }
}

static void build_blocks(struct call_list *list, const void *parameters)
{
    const GLenum format = *(const GLenum *)parameters;
    use_pixel_coordinates(list);
    const struct texture texture = bind_texture(
        list, &(struct texture){.internal_format = format, .size = {8, 4}, .mipmapped = true});
    tex_storage(list, GL_TEXTURE_2D, texture_level_count(&texture), &texture);
    struct ref_data blocks = {0};
    for (int level = texture_level_count(&texture); level-- > 0;) {
        int size[3];
        texture_level_size(&texture, level, size);
        blocks = random_blocks(list, format, size, (struct block_style){ENDPOINTS_FALLING});
        gl_CompressedTexSubImage2D(list, GL_TEXTURE_2D, level, 0, 0, size[0], size[1], format,
                                   (GLsizei)blocks.size, blocks);
    }
    gl_CompressedTexImage2D(list, GL_TEXTURE_2D, 0, format, 8, 4, 0, (GLsizei)blocks.size, blocks);
    gl_GetError(list);
    check_all_texels(list, &texture);
}

/* It is carried out at once, and takes nothing from the buffer, which is too small. */
static void build_in_list(struct call_list *list, const void *parameters)
{
    use_pixel_coordinates(list);
    const struct texture texture = bind_texture(list, parameters);
    gl_BindBuffer(list, GL_PIXEL_UNPACK_BUFFER, 1);
    gl_BufferData(list, GL_PIXEL_UNPACK_BUFFER, 4, call_list_data(list, 4), GL_STATIC_DRAW);
    gl_NewList(list, 1, GL_COMPILE);
    tex_storage(list, texture.target, 1, &texture);
    gl_EndList(list);
    gl_BindBuffer(list, GL_PIXEL_UNPACK_BUFFER, 0);
    fill_levels(list, &texture, 1);
    gl_CallList(list, 1);
    check_all_texels(list, &texture);
}

/* The call goes to the active unit's texture. The one on unit 0 stays mutable. */
static void build_on_unit(struct call_list *list, const void *parameters)
{
    const struct storage *storage = parameters;
    use_pixel_coordinates(list);
    define_texture(list, &storage->texture);
    select_unit(list, 1);
    const struct texture texture = make_texture(list, &storage->texture);
    tex_storage(list, texture.target, storage->levels, &texture);
    fill_levels(list, &texture, storage->levels);
    draw_survey(list, whole_image(list), image_of(1, &texture, 0));
    gl_CheckImage(list);
    for (int unit = 0; unit < 2; unit++) {
        select_unit(list, unit);
        gl_GetTexParameteriv(list, texture.target, GL_TEXTURE_IMMUTABLE_FORMAT);
    }
}

/* The call sets no parameter. A limit beyond the last level is clamped only where it is used. */
static void build_kept_parameters(struct call_list *list, const void *parameters)
{
    const struct storage *storage = parameters;
    const struct texture texture = bind_texture(list, &storage->texture);
    list->draws_nothing = true;
    tex_storage(list, texture.target, storage->levels, &texture);
    FOR_EACH (parameter, texture_parameters)
        gl_GetTexParameterfv(list, texture.target, parameter->pname);
}

/* A limit that was set before the call still ends the chain. */
static void build_earlier_limits(struct call_list *list, const void *parameters)
{
    const struct storage *storage = parameters;
    use_pixel_coordinates(list);
    const struct texture texture = bind_texture(list, &storage->texture);
    gl_TexParameteri(list, texture.target, GL_TEXTURE_BASE_LEVEL, storage->base_level);
    gl_TexParameteri(list, texture.target, GL_TEXTURE_MAX_LEVEL, storage->max_level);
    tex_storage(list, texture.target, storage->levels, &texture);
    fill_levels(list, &texture, storage->levels);
    gl_Enable(list, texture.target);
    draw_survey(list, whole_image(list), image_of(0, &texture, storage->base_level));
    gl_CheckImage(list);
}

static void add_target(struct suite *suite, const struct target *target)
{
    static const struct {
        const char *label;
        struct storage storage;
    } rows[] = {{"all_levels", {.levels = 4}},
                {"one_level", {.levels = 1}},
                {"two_levels", {.levels = 2}},
                {"base_beyond", {.levels = 2, .base_level = 3, .max_level = 1000}},
                {"max_below_base", {.levels = 4, .base_level = 2, .max_level = 1}}};
    const bool has_levels = target != &rectangle_target;
    const struct texture texture = clamped_if_cube(texture_with_defaults(
        &(struct texture){target->name, .internal_format = GL_RGBA8, .mipmapped = has_levels,
                          .size = {8, target->face_count > 1 ? 8 : 4, 4}}));
    FOR_EACH (row, rows) {
        struct storage storage = row->storage;
        storage.texture = texture;
        if (has_levels || storage.levels == 1)
            ADD_CASE(suite, build_levels, storage, "objects.storage.%s.%s", target->label,
                     row->label);
    }
    const struct storage storage = {texture, has_levels ? 3 : 1};
    ADD_CASE(suite, build_over_images, texture, "objects.storage.%s.over_images", target->label);
    ADD_CASE(suite, build_refusals, storage, "objects.storage.%s.immutable", target->label);
    ADD_CASE(suite, build_proxy, texture, "objects.storage.%s.proxy", target->label);
    ADD_CASE(suite, build_in_list, texture, "objects.storage.%s.in_list", target->label);
    ADD_CASE(suite, build_rendered, storage, "objects.storage.%s.rendered", target->label);
    ADD_CASE(suite, build_on_unit, storage, "objects.storage_unit.%s", target->label);
    ADD_CASE(suite, build_kept_parameters, storage, "objects.storage_keeps.%s.parameters",
             target->label);
    if (!has_levels)
        return;
    const struct storage limited = {texture, 4, .base_level = 1, .max_level = 2};
    ADD_CASE(suite, build_earlier_limits, limited, "objects.storage_keeps.%s.limits",
             target->label);
    ADD_CASE(suite, build_generated, storage, "objects.storage.%s.generated", target->label);
}

void add_immutable_storage(struct suite *suite)
{
    FOR_EACH (target, texture_targets)
        add_target(suite, target);
    add_target(suite, &rectangle_target);
    size_t count;
    const struct ref_internal_format *formats = ref_internal_formats(&count);
    for (const struct ref_internal_format *format = formats; format < formats + count; format++) {
        const struct storage storage = {{.internal_format = format->name, .size = {6, 3}}, 2};
        const char *label = internal_format_label(format->name);
        if (format->encoding == REF_PLAIN && ref_is_sized_format(format))
            ADD_CASE(suite, build_format, storage, "objects.storage.format.%s", label);
        else if (format->block_size && format->name != GL_ETC1_RGB8_OES)
            ADD_CASE(suite, build_blocks, format->name, "objects.storage.format.%s", label);
    }
}
