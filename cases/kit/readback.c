#include "cases/kit/readback.h"

void query_image_shape(struct call_list *list, GLenum face, int level)
{
    static const GLenum extents[3] = {GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH};
    for (int axis = 0; axis < 3 && axis < target_info(face)->dimensions; axis++)
        gl_GetTexLevelParameteriv(list, face, level, extents[axis]);
    gl_GetTexLevelParameteriv(list, face, level, GL_TEXTURE_BORDER);
    gl_GetTexLevelParameteriv(list, face, level, GL_TEXTURE_INTERNAL_FORMAT);
}

void query_component_sizes(struct call_list *list, GLenum face, int level)
{
    for (GLenum pname = GL_TEXTURE_RED_SIZE; pname <= GL_TEXTURE_INTENSITY_SIZE; pname++)
        gl_GetTexLevelParameteriv(list, face, level, pname);
}

size_t readback_size(GLenum face, const int size[3], GLenum format, GLenum type,
                     const struct ref_pixel_store *store)
{
    enum { GUARD_BYTES = 16 };
    store = store ? store : &initial_pixel_store;
    return ref_layout(store, target_info(face)->dimensions, size, format, type).size + GUARD_BYTES;
}

void read_image(struct call_list *list, const struct texture *texture, int face, int level,
                GLenum format, GLenum type)
{
    const GLenum target = target_face(texture_with_defaults(texture).target, face);
    int size[3];
    texture_level_size(texture, level, size);
    gl_GetTexImage(list, target, level, format, type,
                   OUTPUT_OF(readback_size(target, size, format, type, NULL)));
}

void read_texture(struct call_list *list, const struct texture *texture)
{
    const struct texture full = texture_with_defaults(texture);
    const int level_count = full.mipmapped ? texture_level_count(&full) : 1;
    for (int level = 0; level < level_count; level++)
        for (int face = 0; face < target_info(full.target)->face_count; face++)
            read_image(list, &full, face, level, GL_RGBA, GL_UNSIGNED_BYTE);
}
