/* Palettes and textures of indices (EXT_paletted_texture). The data belongs to the list. */
#ifndef CASES_KIT_PALETTES_H
#define CASES_KIT_PALETTES_H

#include "cases/kit/upload.h"

/* Random RGBA bytes for a whole palette, or for a part of it. */
void load_palette(struct call_list *list, GLenum target, GLenum internal_format, int width);
void load_palette_part(struct call_list *list, GLenum target, int start, int count);

/* As make_texture(), with an RGBA palette of 256 entries. The indices have 8 bits by default. */
struct texture make_indexed_texture(struct call_list *list, const struct texture *texture);

#endif
