/* The palette of a texture of indices: its own, or the shared one. */
#include "cases/kit/palettes.h"
#include "harness/fuzz/author.h"

static GLenum select_palette(struct author *author, const struct fuzz_texture *texture)
{
    use_unit(author, texture->stage->unit);
    return author->pipeline->shares_palette ? GL_SHARED_TEXTURE_PALETTE_EXT : texture->shape.target;
}

static int entry_count(const struct fuzz_texture *texture)
{
    return 1 << texture->stage->format->bits[0];
}

void upload_palette(struct author *author, const struct fuzz_texture *texture)
{
    const GLenum target = select_palette(author, texture);
    load_palette(author->list, target, GL_RGBA, entry_count(texture));
    if (author->pipeline->shares_palette)
        gl_Enable(author->list, target);
    if (one_in(author->random, 4))
        read_palette(author, texture);
}

void replace_palette_part(struct author *author, const struct fuzz_texture *texture)
{
    const GLenum target = select_palette(author, texture);
    const int start = random_below(author->random, entry_count(texture) / 2);
    load_palette_part(author->list, target, start,
                      random_from(author->random, 1, entry_count(texture) - start));
}

void read_palette(struct author *author, const struct fuzz_texture *texture)
{
    const GLenum target = select_palette(author, texture);
    gl_GetColorTableParameterivEXT(author->list, target, GL_COLOR_TABLE_WIDTH);
    gl_GetColorTableEXT(author->list, target, GL_RGBA, GL_UNSIGNED_BYTE,
                        OUTPUT_OF(4 * entry_count(texture)));
}
