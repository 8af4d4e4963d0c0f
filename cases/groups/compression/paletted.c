/* OES_compressed_paletted_texture, which OpenGL ES 1.1 requires: a palette, and then the indices of
 * one level or of a whole chain with no padding between rows. */
#include "cases/groups/compression/parts.h"
#include "cases/kit/delivery.h"

struct paletted_case {
    struct texture texture;
    int unit;
    int alignment; /* must be ignored */
};

/* Any bytes are a valid palette and valid indices. */
static void build_paletted(struct call_list *list, const void *parameters)
{
    const struct paletted_case *test = parameters;
    const struct texture *texture = &test->texture;
    const int level_count = texture->mipmapped ? texture_level_count(texture) : 1;
    const struct ref_data data =
        call_list_data(list, ref_compressed_size(texture->internal_format, texture->size[0],
                                                 texture->size[1], level_count));
    for (uint32_t i = 0; i < data.size; i++)
        ((uint8_t *)data.bytes)[i] = (uint8_t)random_below(&list->random, 256);
    begin_showing(list, test->unit);
    bind_texture(list, texture);
    if (test->alignment)
        gl_PixelStorei(list, GL_UNPACK_ALIGNMENT, test->alignment);
    gl_CompressedTexImage2D(list, GL_TEXTURE_2D, 1 - level_count, texture->internal_format,
                            texture->size[0], texture->size[1], 0, (GLint)data.size, data);
    gl_Enable(list, GL_TEXTURE_2D);
    check_texture(list, test->unit, texture);
}

void add_paletted_cases(struct suite *suite)
{
    static const struct {
        const char *label;
        struct paletted_case test;
    } layouts[] = {
        {"32x32", {{.size = {32, 32}}}},
        {"8x2", {{.size = {8, 2}}}},
        {"2x8", {{.size = {2, 8}}}},
        {"1x4", {{.size = {1, 4}}}},
        {"1x1", {{.size = {1, 1}}}},
        {"2x4.alignment8", {{.size = {2, 4}}, .alignment = 8}},
        {"8x4.unit1", {{.size = {8, 4}}, .unit = 1}},
        {"16x16.chain", {{.size = {16, 16}, .mipmapped = true}}},
        {"16x2.chain", {{.size = {16, 2}, .mipmapped = true}}},
        {"2x8.chain", {{.size = {2, 8}, .mipmapped = true}}},
    };
    for (GLenum format = GL_PALETTE4_RGB8_OES; format <= GL_PALETTE8_RGB5_A1_OES; format++) {
        for (size_t i = 0; i < COUNT_OF(layouts); i++) {
            struct paletted_case test = layouts[i].test;
            test.texture.internal_format = format;
            ADD_CASE(suite, build_paletted, test, "compression.paletted.%s.%s",
                     ref_enum_name(format), layouts[i].label);
        }
    }
}
