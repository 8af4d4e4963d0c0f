#include "cases/kit/palettes.h"

static struct ref_data random_entries(struct call_list *list, int count)
{
    return random_image(list, 1, (const int[]){count, 1, 1}, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

void load_palette(struct call_list *list, GLenum target, GLenum internal_format, int width)
{
    gl_ColorTableEXT(list, target, internal_format, width, GL_RGBA, GL_UNSIGNED_BYTE,
                     random_entries(list, width));
}

void load_palette_part(struct call_list *list, GLenum target, int start, int count)
{
    gl_ColorSubTableEXT(list, target, start, count, GL_RGBA, GL_UNSIGNED_BYTE,
                        random_entries(list, count));
}

struct texture make_indexed_texture(struct call_list *list, const struct texture *texture)
{
    struct texture indexed = *texture;
    if (!indexed.internal_format)
        indexed.internal_format = GL_COLOR_INDEX8_EXT;
    indexed = make_texture(list, &indexed);
    load_palette(list, indexed.target, GL_RGBA, 256);
    return indexed;
}
