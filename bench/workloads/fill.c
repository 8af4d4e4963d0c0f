/* The fill rate of one unit: two triangles over the whole image, under the default environment.
 * The texture is turned a little, as in a real scene, so that no driver can treat it as a copy. */
#include "bench/workloads/workload.h"

enum { SIZE = WORKLOAD_SIZE, PIXELS = SIZE * SIZE };
static const float TURN_DEGREES = 15;

/* A turned window of this span lies within the texture. Past the seam of a large texture softpipe
 * draws wrongly, and so could not be timed. */
static const float INSIDE = 0.8f;

static struct mapping turned(float span)
{
    return map_rotated(0.503f, 0.498f, span, span, TURN_DEGREES);
}

static void time_mapped(struct workload *workload, struct mapping mapping)
{
    time_fill(workload, &(struct quad){whole_image(workload->list), {&mapping}});
}

static struct texture bilinear_texture(int size)
{
    return (struct texture){.size = {size, size}, .min_filter = GL_LINEAR, .mag_filter = GL_LINEAR};
}

static struct texture trilinear_texture(int size)
{
    struct texture texture = bilinear_texture(size);
    texture.mipmapped = true;
    texture.min_filter = GL_LINEAR_MIPMAP_LINEAR;
    return texture;
}

static const struct filter {
    const char *name;
    GLenum min_filter, mag_filter;
    int size;
} filters[] = {
    {"nearest", GL_NEAREST, GL_NEAREST, SIZE},
    {"bilinear", GL_LINEAR, GL_LINEAR, SIZE},
    {"trilinear", GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR, 2 * SIZE},
    {"nearest_mipmap_nearest", GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST, 2 * SIZE},
    {"linear_mipmap_nearest", GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR, 2 * SIZE},
    {"nearest_mipmap_linear", GL_NEAREST_MIPMAP_LINEAR, GL_NEAREST, 2 * SIZE},
};

static void build_filter(struct workload *workload, const void *row)
{
    const struct filter *filter = row;
    make_texture(workload->list,
                 &(struct texture){.size = {filter->size, filter->size},
                                   .mipmapped = filter->min_filter != filter->mag_filter,
                                   .min_filter = filter->min_filter,
                                   .mag_filter = filter->mag_filter});
    time_mapped(workload, turned(INSIDE));
}

static void build_perspective(struct workload *workload, const void *row)
{
    (void)row;
    const struct texture texture = trilinear_texture(2 * SIZE);
    const struct mapping mapping = turned(INSIDE / 3);
    make_texture(workload->list, &texture);
    time_fill(workload, &(struct quad){whole_image(workload->list), {&mapping}, .recession = 3});
}

static const GLenum wraps[] = {GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                               GL_MIRRORED_REPEAT};

static void build_wrap(struct workload *workload, const void *row)
{
    struct texture texture = bilinear_texture(SIZE / 2);
    texture.wrap[0] = texture.wrap[1] = *(const GLenum *)row;
    make_texture(workload->list, &texture);
    time_mapped(workload, turned(1.5f));
}

static const GLenum plain_formats[] = {GL_RGBA8,
                                       GL_RGB8,
                                       GL_RGB5,
                                       GL_RGBA4,
                                       GL_RGB10_A2,
                                       GL_RGBA16,
                                       GL_LUMINANCE8,
                                       GL_ALPHA8,
                                       GL_SRGB8_ALPHA8,
                                       GL_LUMINANCE8_ALPHA8,
                                       GL_DEPTH_COMPONENT16};

static void build_plain_format(struct workload *workload, const void *row)
{
    struct texture texture = bilinear_texture(SIZE);
    texture.internal_format = *(const GLenum *)row;
    make_texture(workload->list, &texture);
    time_mapped(workload, turned(INSIDE));
}

static const struct compressed_format {
    const char *name;
    GLenum format;
} compressed_formats[] = {
    {"dxt1", GL_COMPRESSED_RGB_S3TC_DXT1_EXT},
    {"dxt3", GL_COMPRESSED_RGBA_S3TC_DXT3_EXT},
    {"dxt5", GL_COMPRESSED_RGBA_S3TC_DXT5_EXT},
};

static void build_compressed_format(struct workload *workload, const void *row)
{
    const struct compressed_format *compressed = row;
    struct call_list *list = workload->list;
    const struct texture texture = bilinear_texture(SIZE);
    const size_t size = ref_compressed_size(compressed->format, SIZE, SIZE, 1);
    bind_texture(list, &texture);
    gl_CompressedTexImage2D(list, GL_TEXTURE_2D, 0, compressed->format, SIZE, SIZE, 0, (GLint)size,
                            random_bytes(list, size));
    gl_Enable(list, GL_TEXTURE_2D);
    time_mapped(workload, turned(INSIDE));
}

static const struct shape {
    const char *name;
    GLenum target;
    int size[3];
} shapes[] = {
    {"1d", GL_TEXTURE_1D, {SIZE}},
    {"2d", GL_TEXTURE_2D, {SIZE, SIZE}},
    {"2d_npot", GL_TEXTURE_2D, {SIZE - 6, SIZE - 19}},
    {"3d", GL_TEXTURE_3D, {64, 64, 16}},
    {"cube", GL_TEXTURE_CUBE_MAP, {SIZE / 2, SIZE / 2}},
};

static void build_target(struct workload *workload, const void *row)
{
    const struct shape *shape = row;
    struct texture texture = bilinear_texture(SIZE);
    struct mapping mapping = turned(INSIDE);
    texture.target = shape->target;
    for (int axis = 0; axis < 3; axis++)
        texture.size[axis] = shape->size[axis];
    if (shape->target == GL_TEXTURE_3D) {
        mapping.across[2] = 0.7f;
        mapping.up[2] = 0.2f;
    } else if (shape->target == GL_TEXTURE_CUBE_MAP) {
        texture.wrap[0] = texture.wrap[1] = GL_CLAMP_TO_EDGE;
        mapping = map_face(turned(1.4f), GL_TEXTURE_CUBE_MAP_POSITIVE_Z);
    }
    make_texture(workload->list, &texture);
    time_mapped(workload, mapping);
}

static const int anisotropies[] = {2, 4, 16};

static void build_anisotropy(struct workload *workload, const void *row)
{
    const float degree = (float)*(const int *)row;
    /* Any footprint is legal here. Only a smooth texture leaves the verdict something to hold. */
    struct texture texture = trilinear_texture(SIZE / 2);
    texture.pattern.kind = PATTERN_RAMP;
    make_texture(workload->list, &texture);
    gl_TexParameterf(workload->list, GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, degree);
    time_mapped(workload, map_rect(0.1f, 0, 2.5f, 2.4f * degree));
}

static const GLenum texgen_modes[] = {GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP,
                                      GL_REFLECTION_MAP, GL_NORMAL_MAP};

static void enable_texgen(struct call_list *list, GLenum mode, int coordinate_count)
{
    static const float planes[2][4] = {{0.0033f, -0.0009f, 0, 0.1f}, {0.0009f, 0.0033f, 0, 0.05f}};
    for (GLenum i = 0; i < (GLenum)coordinate_count; i++) {
        gl_TexGeni(list, GL_S + i, GL_TEXTURE_GEN_MODE, (GLint)mode);
        if (mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR)
            gl_TexGenfv(list, GL_S + i, mode == GL_EYE_LINEAR ? GL_EYE_PLANE : GL_OBJECT_PLANE,
                        planes[i]);
        gl_Enable(list, GL_TEXTURE_GEN_S + i);
    }
}

/* Texgen costs by the vertex, so the triangles are many and small. A call is one vertex. */
static void build_texgen(struct workload *workload, const void *row)
{
    enum { CELLS = 16 };
    const GLenum mode = *(const GLenum *)row;
    struct call_list *list = workload->list;
    const bool cube = mode == GL_REFLECTION_MAP || mode == GL_NORMAL_MAP;
    struct texture texture = bilinear_texture(16);
    texture.target = cube ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D;
    texture.wrap[0] = texture.wrap[1] = GL_CLAMP_TO_EDGE;
    make_texture(list, &texture);
    enable_texgen(list, mode, cube ? 3 : 2);
    const struct mapping normals = {{0.30f, 0.44f, 0.82f}, {0.11f, -0.02f}, {0.03f, 0.09f}};
    begin_stretch(workload);
    gl_Begin(list, GL_TRIANGLES);
    for (int cell = 0; cell < CELLS * CELLS; cell++) {
        struct rect rect = grid_cell(list, CELLS, CELLS, cell);
        rect.width = rect.height = 4;
        send_quad(list, &(struct quad){rect, .normal = &normals, .z = -0.5f});
    }
    gl_End(list);
    end_stretch(workload, UNIT_NS_PER_CALL, 6 * CELLS * CELLS);
}

static const int sprite_sizes[] = {8, 32};

static void build_sprites(struct workload *workload, const void *row)
{
    const int size = *(const int *)row, columns = SIZE / size;
    struct call_list *list = workload->list;
    struct texture texture = bilinear_texture(16);
    make_texture(list, &texture);
    gl_Enable(list, GL_POINT_SPRITE);
    gl_TexEnvi(list, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    gl_PointSize(list, (float)size);
    begin_stretch(workload);
    gl_Begin(list, GL_POINTS);
    for (int i = 0; i < columns * columns; i++)
        gl_Vertex2i(list, i % columns * size + size / 2, i / columns * size + size / 2);
    gl_End(list);
    end_stretch(workload, UNIT_MPIXELS, PIXELS);
}

void add_fill_workloads(struct catalog *catalog)
{
    for (size_t i = 0; i < COUNT_OF(filters); i++)
        catalog_add(catalog, build_filter, &filters[i], "fill.filter.%s", filters[i].name);
    catalog_add(catalog, build_perspective, NULL, "fill.filter.trilinear_perspective");
    for (size_t i = 0; i < COUNT_OF(anisotropies); i++)
        catalog_add(catalog, build_anisotropy, &anisotropies[i], "fill.anisotropy.%d",
                    anisotropies[i]);
    for (size_t i = 0; i < COUNT_OF(wraps); i++)
        catalog_add(catalog, build_wrap, &wraps[i], "fill.wrap.%s", ref_enum_name(wraps[i]));
    for (size_t i = 0; i < COUNT_OF(plain_formats); i++)
        catalog_add(catalog, build_plain_format, &plain_formats[i], "fill.format.%s",
                    ref_enum_name(plain_formats[i]));
    for (size_t i = 0; i < COUNT_OF(compressed_formats); i++)
        catalog_add(catalog, build_compressed_format, &compressed_formats[i], "fill.format.%s",
                    compressed_formats[i].name);
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        catalog_add(catalog, build_target, &shapes[i], "fill.target.%s", shapes[i].name);
    for (size_t i = 0; i < COUNT_OF(sprite_sizes); i++)
        catalog_add(catalog, build_sprites, &sprite_sizes[i], "fill.sprites.%d", sprite_sizes[i]);
    for (size_t i = 0; i < COUNT_OF(texgen_modes); i++)
        catalog_add(catalog, build_texgen, &texgen_modes[i], "texgen.%s",
                    ref_enum_name(texgen_modes[i]));
}
