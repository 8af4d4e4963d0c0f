/* ARB_seamless_cube_map: a linear filter takes texels from the next face, whatever the wrap modes.
 */
#include "cases/groups/cubemaps/seamless.h"

#include "cases/kit/blocks.h"
#include "cases/kit/probes.h"

struct seamless_case {
    struct texture texture;
    int unit;
    float lambda; /* if above 0, it is held there */
};

static struct seamless_case cube(int size, GLenum filter)
{
    return (struct seamless_case){{GL_TEXTURE_CUBE_MAP, .size = {size, size, 1},
                                   .min_filter = filter, .mag_filter = filter,
                                   .wrap = {GL_CLAMP_TO_EDGE, GL_CLAMP_TO_EDGE}}};
}

/* Each of the twelve edges, from one side to the other and short of its corners. */
static void draw_edges(struct call_list *list, int unit, int size)
{
    const float reach = size > 2 ? 2.6f / (float)size : 0.9f;
    const float length = size > 1 ? 1.9f - 2 / (float)size : 0.1f;
    for (int edge = 0; edge < 12; edge++) {
        const int along = edge % 3;
        struct mapping mapping = {.origin = {0, 0, 0, 1}};
        mapping.origin[along] = -length / 2;
        mapping.up[along] = length;
        for (int i = 0; i < 2; i++) {
            const float sign = edge / 3 >> i & 1 ? -1 : 1;
            const float step = i ? -reach : reach;
            mapping.origin[(along + 1 + i) % 3] = sign * (1 - 0.47f * step);
            mapping.across[(along + 1 + i) % 3] = sign * step;
        }
        draw_mapped(list, grid_cell(list, 4, 3, edge), unit, mapping);
    }
}

static void build_edges(struct call_list *list, const void *parameters)
{
    const struct seamless_case *p = parameters;
    const GLenum format = p->texture.internal_format;
    use_pixel_coordinates(list);
    select_unit(list, p->unit);
    gl_Enable(list, GL_TEXTURE_CUBE_MAP_SEAMLESS);
    if (format && ref_internal_format(format)->encoding == REF_S3TC)
        make_block_texture(list, &p->texture, (struct block_style){0});
    else
        make_texture(list, &p->texture);
    set_border_color(list, GL_TEXTURE_CUBE_MAP);
    if (p->lambda > 0) {
        gl_TexParameterf(list, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_LOD, p->lambda);
        gl_TexParameterf(list, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAX_LOD, p->lambda);
    }
    draw_edges(list, p->unit, p->texture.size[0] >> (int)(p->lambda + 0.7f));
    gl_CheckImage(list);
}

/* The colour of a texel of a 2 x 2 face is that of its corner of the cube. */
static void paint_corners(const void *face, const int size[3], const int at[3], float rgba[4])
{
    (void)size;
    const struct mapping directions = map_face(map_rect(0, 0, 1, 1), *(const GLenum *)face);
    mapping_at(&directions, (float)at[0], (float)at[1], rgba);
    for (int c = 0; c < 3; c++)
        rgba[c] = rgba[c] > 0 ? 0.9f - 0.1f * (float)c : 0.2f;
    rgba[3] = (rgba[0] + rgba[2]) / 2;
}

/* Where three like texels meet, the missing fourth must be like them. */
static void build_corners(struct call_list *list, const void *unused)
{
    (void)unused;
    struct texture texture = cube(2, GL_LINEAR).texture;
    use_pixel_coordinates(list);
    gl_Enable(list, GL_TEXTURE_CUBE_MAP_SEAMLESS);
    bind_texture(list, &texture);
    for (int i = 0; i < 6; i++) {
        const GLenum face = target_face(texture.target, i);
        texture.pattern = (struct pattern){.paint = paint_corners, .data = &face};
        upload_image(list, &texture, i, 0);
    }
    gl_Enable(list, texture.target);
    show_texels(list, whole_image(list), image_of(0, &texture, 0));
    gl_CheckImage(list);
}

/* It is one bit for all units, which no attribute group holds, and other targets keep their wraps.
 */
static void build_scope(struct call_list *list, const void *unused)
{
    (void)unused;
    const struct texture flat = {.min_filter = GL_LINEAR, .mag_filter = GL_LINEAR};
    const struct seamless_case p = cube(4, GL_LINEAR);
    use_pixel_coordinates(list);
    select_unit(list, 1);
    gl_PushAttrib(list, GL_TEXTURE_BIT | GL_ENABLE_BIT);
    gl_Enable(list, GL_TEXTURE_CUBE_MAP_SEAMLESS);
    gl_PopAttrib(list);
    draw_survey(list, whole_image(list), make_on_unit(list, 0, &flat));
    gl_CheckImage(list);
    make_texture(list, &p.texture);
    draw_edges(list, 0, p.texture.size[0]);
    gl_CheckImage(list);
}

static void add_levels(struct suite *suite)
{
    FOR_EACH (filter, mipmap_filters) {
        struct seamless_case p = cube(16, GL_LINEAR);
        p.texture.mipmapped = true;
        p.texture.min_filter = *filter;
        p.lambda = 1.375f;
        ADD_CASE(suite, build_edges, p, "cubemaps.seamless.levels.%s", ref_enum_name(*filter));
    }
}

/* The filter that is in use decides whether the next face is read, and not the other one. */
static void add_unlike_filters(struct suite *suite)
{
    FOR_EACH (filter, min_filters) {
        const bool is_linear = *filter == GL_LINEAR || *filter == GL_LINEAR_MIPMAP_NEAREST ||
                               *filter == GL_LINEAR_MIPMAP_LINEAR;
        struct seamless_case p = cube(8, is_linear ? GL_NEAREST : GL_LINEAR);
        p.texture.mipmapped = true;
        p.texture.min_filter = *filter;
        ADD_CASE(suite, build_edges, p, "cubemaps.seamless_unlike_filters.%s.magnified",
                 ref_enum_name(*filter));
        p.lambda = 1.25f;
        ADD_CASE(suite, build_edges, p, "cubemaps.seamless_unlike_filters.%s.minified",
                 ref_enum_name(*filter));
    }
}

void add_seamless_cubes(struct suite *suite)
{
    static const int sizes[] = {1, 2, 16, 5};
    static const GLenum formats[] = {GL_LUMINANCE_ALPHA, GL_RGB5, GL_RGBA16, GL_SRGB8_ALPHA8,
                                     GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};
    FOR_EACH (filter, mag_filters)
        FOR_EACH (wrap, wrap_modes) {
            struct seamless_case p = cube(4, *filter);
            p.texture.wrap[0] = p.texture.wrap[1] = *wrap;
            ADD_CASE(suite, build_edges, p, "cubemaps.seamless.%s.%s", ref_enum_name(*filter),
                     ref_enum_name(*wrap));
        }
    FOR_EACH (size, sizes) {
        const struct seamless_case p = cube(*size, GL_LINEAR);
        ADD_CASE(suite, build_edges, p, "cubemaps.seamless.size%d", *size);
    }
    FOR_EACH (format, formats) {
        struct seamless_case p = cube(8, GL_LINEAR);
        p.texture.internal_format = *format;
        ADD_CASE(suite, build_edges, p, "cubemaps.seamless.format.%s",
                 compressed_format_label(*format));
    }
    struct seamless_case p = cube(4, GL_LINEAR);
    p.texture.border = 1;
    ADD_CASE(suite, build_edges, p, "cubemaps.seamless.border_texels_ignored");
    p = cube(4, GL_LINEAR);
    p.unit = 1;
    ADD_CASE(suite, build_edges, p, "cubemaps.seamless.unit1");
    add_levels(suite);
    add_unlike_filters(suite);
    suite_add(suite, build_corners, NULL, 0, "cubemaps.seamless.corners");
    suite_add(suite, build_scope, NULL, 0, "cubemaps.seamless.scope");
}
