/* Getting texels into a texture. A rate counts the bytes that the client gave, or four for each
 * pixel that was copied. Afterwards every texel is drawn, one to a pixel. */
#include "bench/workloads/workload.h"

enum { SIZE = WORKLOAD_SIZE, RGBA_BYTES = 4 };
static const int whole_size[3] = {SIZE, SIZE, 1};

static void show_texture(struct call_list *list)
{
    gl_Enable(list, GL_TEXTURE_2D);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
}

/* A texture with other texels than the stretch will put there. */
static void define_old_texture(struct call_list *list)
{
    bind_texture(list, &(struct texture){0});
    tex_image(list, GL_TEXTURE_2D, 0, GL_RGBA, whole_size, 0, GL_RGBA, GL_UNSIGNED_BYTE,
              random_bytes(list, SIZE * SIZE * RGBA_BYTES));
}

static const struct client_image {
    const char *name;
    GLenum internal_format, format, type;
} client_images[] = {
    {"rgba_ubyte", GL_RGBA, GL_RGBA, GL_UNSIGNED_BYTE},
    {"bgra_ubyte", GL_RGBA, GL_BGRA, GL_UNSIGNED_BYTE},
    {"rgb_ubyte", GL_RGB, GL_RGB, GL_UNSIGNED_BYTE},
    {"bgr_ubyte", GL_RGB, GL_BGR, GL_UNSIGNED_BYTE},
    {"luminance_ubyte", GL_LUMINANCE, GL_LUMINANCE, GL_UNSIGNED_BYTE},
    {"luminance_alpha_ubyte", GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE},
    {"rgba_ushort", GL_RGBA8, GL_RGBA, GL_UNSIGNED_SHORT},
    {"rgba_float", GL_RGBA8, GL_RGBA, GL_FLOAT},
    {"rgb_565", GL_RGB, GL_RGB, GL_UNSIGNED_SHORT_5_6_5},
    {"rgba_4444", GL_RGBA, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4},
    {"bgra_1555_rev", GL_RGBA, GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV},
    {"bgra_8888_rev", GL_RGBA, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV},
    {"depth_ushort", GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT},
};

static void build_image(struct workload *workload, const void *row)
{
    const struct client_image *image = row;
    struct call_list *list = workload->list;
    const struct ref_data pixels =
        random_image(list, 2, whole_size, image->format, image->type, NULL);
    bind_texture(list, &(struct texture){0});
    begin_stretch(workload);
    tex_image(list, GL_TEXTURE_2D, 0, image->internal_format, whole_size, 0, image->format,
              image->type, pixels);
    end_stretch(workload, UNIT_MBYTES, pixels.size);
    show_texture(list);
}

static const struct tiling {
    const char *name;
    int width, height;
} tilings[] = {{"whole", SIZE, SIZE}, {"tiles", 16, 16}, {"rows", SIZE, 1}};

static void build_sub_image(struct workload *workload, const void *row)
{
    const struct tiling *tile = row;
    struct call_list *list = workload->list;
    define_old_texture(list);
    begin_stretch(workload);
    for (int y = 0; y < SIZE; y += tile->height)
        for (int x = 0; x < SIZE; x += tile->width)
            gl_TexSubImage2D(list, GL_TEXTURE_2D, 0, x, y, tile->width, tile->height, GL_RGBA,
                             GL_UNSIGNED_BYTE,
                             random_bytes(list, (size_t)(tile->width * tile->height) * RGBA_BYTES));
    end_stretch(workload, UNIT_MBYTES, SIZE * SIZE * RGBA_BYTES);
    show_texture(list);
}

static void build_from_buffer(struct workload *workload, const void *row)
{
    (void)row;
    struct call_list *list = workload->list;
    const struct ref_data pixels = random_bytes(list, SIZE * SIZE * RGBA_BYTES);
    define_old_texture(list);
    gl_BindBuffer(list, GL_PIXEL_UNPACK_BUFFER, 1);
    gl_BufferData(list, GL_PIXEL_UNPACK_BUFFER, pixels.size, pixels, GL_STATIC_DRAW);
    begin_stretch(workload);
    gl_TexSubImage2D(list, GL_TEXTURE_2D, 0, 0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE,
                     buffer_offset(0));
    end_stretch(workload, UNIT_MBYTES, pixels.size);
    show_texture(list);
}

/* A NULL row copies with CopyTexImage2D. */
static void build_copy(struct workload *workload, const void *row)
{
    const struct tiling *tile = row;
    struct call_list *list = workload->list;
    define_old_texture(list);
    show_texture(list);
    define_old_texture(list);
    begin_stretch(workload);
    if (!tile)
        gl_CopyTexImage2D(list, GL_TEXTURE_2D, 0, GL_RGB, 0, 0, SIZE, SIZE, 0);
    for (int y = 0; tile && y < SIZE; y += tile->height)
        for (int x = 0; x < SIZE; x += tile->width)
            gl_CopyTexSubImage2D(list, GL_TEXTURE_2D, 0, x, y, x, y, tile->width, tile->height);
    end_stretch(workload, UNIT_MBYTES, SIZE * SIZE * RGBA_BYTES);
    /* Mirrored, so that the image differs from the one that was copied. */
    draw_mapped(list, whole_image(list), 0, map_rect(1, 0, 0, 1));
}

static void build_mipmaps(struct workload *workload, const void *row)
{
    (void)row;
    struct call_list *list = workload->list;
    const struct pattern pattern = {.kind = PATTERN_NOISE, .period = 32};
    const struct ref_data pixels =
        encode_pattern(list, &pattern, 2, whole_size, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    bind_texture(list, &(struct texture){.mipmapped = true});
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    begin_stretch(workload);
    tex_image(list, GL_TEXTURE_2D, 0, GL_RGBA, whole_size, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    end_stretch(workload, UNIT_MBYTES, pixels.size);
    /* The driver chooses these texels, so they are read back and judged before they are drawn. */
    for (int level = 1, size = SIZE / 2; size > 0; level++, size /= 2)
        gl_GetTexImage(list, GL_TEXTURE_2D, level, GL_RGBA, GL_UNSIGNED_BYTE,
                       OUTPUT_OF(size * size * RGBA_BYTES));
    show_texture(list);
}

static const struct codec {
    const char *name;
    GLenum format;
} codecs[] = {{"dxt1", GL_COMPRESSED_RGB_S3TC_DXT1_EXT},
              {"dxt5", GL_COMPRESSED_RGBA_S3TC_DXT5_EXT}};

static void build_precompressed(struct workload *workload, const void *row)
{
    const struct codec *codec = row;
    struct call_list *list = workload->list;
    const struct ref_data blocks =
        random_bytes(list, ref_compressed_size(codec->format, SIZE, SIZE, 1));
    bind_texture(list, &(struct texture){0});
    begin_stretch(workload);
    gl_CompressedTexImage2D(list, GL_TEXTURE_2D, 0, codec->format, SIZE, SIZE, 0,
                            (GLint)blocks.size, blocks);
    end_stretch(workload, UNIT_MBYTES, blocks.size);
    show_texture(list);
}

static void build_compression(struct workload *workload, const void *row)
{
    const struct codec *codec = row;
    struct call_list *list = workload->list;
    const int size[3] = {SIZE / 2, SIZE / 2, 1};
    const struct pattern pattern = {.kind = PATTERN_NOISE, .period = 32};
    const struct ref_data pixels =
        encode_pattern(list, &pattern, 2, size, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    bind_texture(list, &(struct texture){0});
    begin_stretch(workload);
    tex_image(list, GL_TEXTURE_2D, 0, codec->format, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    end_stretch(workload, UNIT_MBYTES, pixels.size);
    gl_GetCompressedTexImage(list, GL_TEXTURE_2D, 0,
                             OUTPUT_OF(ref_compressed_size(codec->format, size[0], size[1], 1)));
    show_texture(list);
}

void add_upload_workloads(struct catalog *catalog)
{
    for (size_t i = 0; i < COUNT_OF(client_images); i++)
        catalog_add(catalog, build_image, &client_images[i], "upload.image.%s",
                    client_images[i].name);
    for (size_t i = 0; i < COUNT_OF(codecs); i++)
        catalog_add(catalog, build_precompressed, &codecs[i], "upload.image.%s", codecs[i].name);
    for (size_t i = 0; i < COUNT_OF(tilings); i++)
        catalog_add(catalog, build_sub_image, &tilings[i], "upload.sub_image.%s", tilings[i].name);
    catalog_add(catalog, build_from_buffer, NULL, "upload.sub_image.from_buffer");
    catalog_add(catalog, build_copy, NULL, "upload.copy.image");
    for (size_t i = 0; i < COUNT_OF(tilings); i++)
        catalog_add(catalog, build_copy, &tilings[i], "upload.copy.%s", tilings[i].name);
    catalog_add(catalog, build_mipmaps, NULL, "upload.mipmaps.generate");
    for (size_t i = 0; i < COUNT_OF(codecs); i++)
        catalog_add(catalog, build_compression, &codecs[i], "upload.compress.%s", codecs[i].name);
}
