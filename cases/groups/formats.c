/* Every client format and type converts into every internal format (3.6.4, 3.8.1), at every size,
 * and the texels have the resolution that the driver reports (6.1.3). */
#include "cases/groups/formats/parts.h"
#include "cases/kit/delivery.h"
#include "cases/kit/pixels.h"
#include "cases/kit/readback.h"
#include "cases/suite.h"

#include <string.h>

static bool is_base_format(GLenum internal_format)
{
    return ref_internal_format(internal_format)->base == internal_format;
}

/* The clients for which drivers keep a short cut into some stored format. */
static bool is_common(struct client client)
{
    return ref_pixel_type(client.type)->field_count || client.type == GL_UNSIGNED_BYTE ||
           client.format == GL_RGBA;
}

static void add_conversion(struct suite *suite, const struct site *site, struct client client,
                           GLenum internal_format)
{
    struct delivery delivery = delivery_to(site, ROUTE_IMAGE);
    delivery.internal_format = internal_format;
    delivery.format = client.format;
    delivery.type = client.type;
    ADD_CASE(suite, build_delivery, delivery, "formats.convert.%s.%s.to_%s", site->label,
             client_label(client).text, internal_format_label(internal_format));
}

static void add_conversions(struct suite *suite, GLenum internal_format)
{
    struct client clients[COLOR_CLIENT_COUNT];
    list_color_clients(clients);
    const bool base = is_base_format(internal_format);
    for (int site = 0; site < (base ? SITE_COUNT : SITE_UNIT1); site++) {
        for (int i = 0; i < COLOR_CLIENT_COUNT; i++) {
            const bool bytes = clients[i].type == GL_UNSIGNED_BYTE;
            const bool everywhere =
                bytes && (clients[i].format == GL_RGBA || clients[i].format == internal_format);
            const bool in_2d = site == SITE_2D && (base || is_common(clients[i]));
            const bool in_each_target = site < SITE_LEVEL1 && internal_format == GL_RGBA;
            if (everywhere || in_2d || in_each_target)
                add_conversion(suite, &sites[site], clients[i], internal_format);
        }
    }
}

/* Sixteen bits go in, and as many as the driver claims to keep must come out. */
static void build_resolution(struct call_list *list, const void *parameters)
{
    const struct texture texture = define_texture(list, parameters);
    const GLenum face = target_face(texture.target, 0);
    list->draws_nothing = true;
    query_image_shape(list, face, 0);
    query_component_sizes(list, face, 0);
    read_image(list, &texture, 0, 0, GL_RGBA, GL_FLOAT);
}

static void add_internal_format(struct suite *suite, GLenum internal_format)
{
    const char *label = internal_format_label(internal_format);
    add_conversions(suite, internal_format);

    struct delivery delivery =
        delivery_to(&(struct site){"", GL_TEXTURE_2D, {16, 16}}, ROUTE_IMAGE);
    delivery.internal_format = internal_format;
    delivery.pattern.paint = paint_every_byte;
    ADD_CASE(suite, is_coarse(internal_format) ? build_delivery_read_back : build_delivery,
             delivery, "formats.every_byte.%s", label);

    for (int target = 0; target < TARGET_COUNT; target++) {
        const struct texture texture = {.target = texture_targets[target].name,
                                        .internal_format = internal_format,
                                        .format = GL_RGBA,
                                        .type = GL_UNSIGNED_SHORT};
        ADD_CASE(suite, build_resolution, texture, "formats.resolution.%s.%s",
                 texture_targets[target].label, label);
    }
}

/* Each type's least and greatest values and their neighbours, and floats beyond both ends. */
static void paint_extremes(const void *data, const int size[3], const int at[3], float rgba[4])
{
    static const float values[] = {-1000,  -1,    -0.5f,  -0.008f, 0,     0.004f, 0.008f, 0.498f,
                                   0.502f, 0.99f, 0.996f, 1,       1.01f, 1.5f,   2,      1e9f};
    (void)data;
    const int index = at[1] * size[0] + at[0];
    for (int channel = 0; channel < 4; channel++)
        rgba[channel] = values[(size_t)(index + channel * (5 + index / 16)) % COUNT_OF(values)];
}

static void add_extremes(struct suite *suite)
{
    struct client clients[COLOR_CLIENT_COUNT];
    list_color_clients(clients);
    for (int stored = 0; stored < TEXEL_SIZE_COUNT; stored++) {
        for (int i = 0; i < COLOR_CLIENT_COUNT; i++) {
            if (clients[i].format !=
                (ref_pixel_type(clients[i].type)->field_count == 3 ? GL_RGB : GL_RGBA))
                continue;
            struct delivery delivery = delivery_to(&sites[SITE_2D], ROUTE_IMAGE);
            delivery.internal_format = texel_sizes[stored];
            delivery.format = clients[i].format;
            delivery.type = clients[i].type;
            delivery.pattern.paint = paint_extremes;
            ADD_CASE(suite, build_delivery, delivery, "formats.extremes.%s.to_%s",
                     ref_enum_name(clients[i].type), ref_enum_name(texel_sizes[stored]));
        }
    }
}

static void add_indexed(struct suite *suite, GLenum type)
{
    for (int site = 0; site < SITE_COUNT; site++) {
        for (int base = 0; base < (site == SITE_2D ? BASE_FORMAT_COUNT : 1); base++) {
            struct delivery delivery = delivery_to(&sites[site], ROUTE_IMAGE);
            delivery.internal_format = base_formats[base];
            delivery.format = GL_COLOR_INDEX;
            delivery.store.alignment = 1;
            delivery.type = type;
            ADD_CASE(suite, build_indexed_delivery, delivery, "formats.index.%s.%s.to_%s",
                     sites[site].label, ref_enum_name(type), ref_enum_name(base_formats[base]));
        }
    }
}

/* A NULL image replaces one of another size, and is then filled. */
static void build_null(struct call_list *list, const void *parameters)
{
    struct delivery delivery = *(const struct delivery *)parameters;
    const struct texture texture = delivery_texture(&delivery);
    const GLenum face = delivery_face(&delivery);
    const int level = delivery.site.level;
    delivery.region = delivery_region(&delivery);
    delivery.has_region = true;
    prepare_delivery(list, &delivery);
    tex_image(list, face, level, texture.internal_format, (const int[]){1, 1, 1}, 0, texture.format,
              texture.type,
              random_image(list, 1, (const int[]){1, 1, 1}, GL_RGBA, texture.type, NULL));
    tex_image(list, face, level, texture.internal_format, delivery.region.size, 0, texture.format,
              texture.type, NULL_DATA);
    delivery.route = ROUTE_SUB_IMAGE;
    deliver(list, &delivery);
    show_delivery(list, &delivery);
}

static void add_null_images(struct suite *suite)
{
    for (int site = 0; site < SITE_COUNT; site++) {
        for (int base = 0; base < BASE_FORMAT_COUNT; base++) {
            struct delivery delivery = delivery_to(&sites[site], ROUTE_IMAGE);
            delivery.internal_format = base_formats[base];
            delivery.format = base_formats[base] == GL_INTENSITY ? GL_RED : base_formats[base];
            ADD_CASE(suite, build_null, delivery, "formats.null.%s.%s", sites[site].label,
                     ref_enum_name(base_formats[base]));
        }
    }
}

/* Up to 8 x 8 texels at the start, in the middle or at the end of each axis. */
static struct mapping map_window(const struct texture *texture, int across, int up, int layer)
{
    float low[2];
    float high[2];
    for (int axis = 0; axis < 2; axis++) {
        const int size = texture->size[axis];
        const int span = size >= 8 ? 8 : size >= 4 ? 4 : size >= 2 ? 2 : 1;
        const int first = (size - span) * (axis ? up : across) / 3;
        /* Off the middle of a face, so that no vertex has an r of 0 and another spelling. */
        const float shift = texture->target == GL_TEXTURE_CUBE_MAP ? 0.125f : 0;
        low[axis] = ((float)first + shift) / (float)size;
        high[axis] = ((float)(first + span) + shift) / (float)size;
    }
    const struct mapping mapping = map_rect(low[0], low[1], high[0], high[1]);
    if (texture->target == GL_TEXTURE_CUBE_MAP)
        return map_face(mapping, target_face(texture->target, layer % 6));
    if (texture->target != GL_TEXTURE_3D)
        return mapping;
    const int slice = (texture->size[2] - 1) * layer / 15;
    return map_slice(mapping, ((float)slice + 0.5f) / (float)texture->size[2]);
}

static void build_size(struct call_list *list, const void *parameters)
{
    begin_showing(list, 0);
    const struct texture texture = make_texture(list, parameters);
    const int layers = texture.size[2] * target_info(texture.target)->face_count;
    if (texture.size[0] * (layers > 1 ? 3 : 1) <= list->width && layers <= 9 &&
        texture.size[1] * (layers > 1 ? 3 : 1) <= list->height) {
        show_texture(list, whole_image(list), 0, &texture);
    } else {
        for (int cell = 0; cell < 16; cell++)
            draw_mapped(list, grid_cell(list, 4, 4, cell), 0,
                        map_window(&texture, cell % 4, cell / 4, cell));
    }
    gl_CheckImage(list);
}

static void add_sizes(struct suite *suite)
{
    enum { MOST_SIZES = 32, MANY_TEXELS = 4096 };
    static const int sizes[TARGET_COUNT][MOST_SIZES][3] = {
        {{1}, {2}, {4}, {32}, {64}, {256}, {2048}, {3}, {5}, {7}, {17}, {31}, {255}, {1025}},
        {{1, 1},   {2, 1},   {1, 2},  {2, 2},    {1, 32},   {32, 1},    {2, 16},
         {32, 32}, {64, 64}, {64, 2}, {1024, 2}, {2, 1024}, {256, 128}, {3, 3},
         {3, 4},   {4, 3},   {5, 1},  {1, 7},    {6, 10},   {9, 2},     {15, 17},
         {31, 30}, {33, 5},  {65, 3}, {3, 129},  {100, 75}, {1023, 2}},
        {{1, 1, 1},
         {2, 1, 1},
         {1, 2, 1},
         {1, 1, 2},
         {1, 4, 8},
         {8, 1, 4},
         {4, 8, 1},
         {16, 16, 16},
         {128, 2, 2},
         {2, 128, 2},
         {2, 2, 128},
         {3, 4, 2},
         {4, 3, 2},
         {4, 2, 3},
         {5, 7, 9},
         {17, 3, 33}},
        {{1, 1}, {2, 2}, {8, 8}, {16, 16}, {64, 64}, {3, 3}, {5, 5}, {10, 10}, {33, 33}},
    };
    for (int target = 0; target < TARGET_COUNT; target++) {
        const struct target *info = &texture_targets[target];
        for (int stored = 0; stored < 5; stored++) {
            for (int i = 0; sizes[target][i][0]; i++) {
                struct texture texture = {.target = info->name,
                                          .internal_format = texel_sizes[stored]};
                memcpy(texture.size, sizes[target][i], sizeof texture.size);
                texture = texture_with_defaults(&texture);
                const int *size = texture.size;
                if (stored < 2 || size[0] * size[1] * size[2] * info->face_count < MANY_TEXELS)
                    ADD_CASE(suite, build_size, texture, "formats.size.%s.%s.%s", info->label,
                             size_label(size, info->dimensions).text,
                             ref_enum_name(texel_sizes[stored]));
            }
        }
    }
}

/* Regular content, for a driver that treats flat or repeating texels specially. */
static void add_patterns(struct suite *suite)
{
    for (int site = 0; site < SITE_LEVEL1; site++) {
        for (enum pattern_kind kind = PATTERN_CHECKERBOARD; kind < PATTERN_KIND_COUNT; kind++) {
            struct delivery delivery = delivery_to(&sites[site], ROUTE_IMAGE);
            delivery.pattern.kind = kind;
            ADD_CASE(suite, build_delivery, delivery, "formats.pattern.%s.%s", sites[site].label,
                     pattern_name(kind));
        }
    }
}

static void add_red_green_conversions(struct suite *suite)
{
    static const GLenum formats[] = {GL_RED, GL_R8, GL_R16, GL_RG, GL_RG8, GL_RG16};
    FOR_EACH (format, formats)
        add_internal_format(suite, *format);
    FOR_EACH (type, plain_types) {
        const struct client client = {GL_RG, *type};
        FOR_EACH (format, formats)
            add_conversion(suite, &sites[SITE_2D], client, *format);
        FOR_EACH (base, base_formats)
            add_conversion(suite, &sites[SITE_2D], client, *base);
    }
}

void generate_formats(struct suite *suite)
{
    GLenum formats[PLAIN_FORMAT_COUNT];
    list_plain_formats(formats);
    for (int i = 0; i < PLAIN_FORMAT_COUNT; i++)
        add_internal_format(suite, formats[i]);
    add_extremes(suite);
    for (int i = 0; i < PLAIN_TYPE_COUNT; i++)
        add_indexed(suite, plain_types[i]);
    add_indexed(suite, GL_BITMAP);
    add_null_images(suite);
    add_sizes(suite);
    add_patterns(suite);
    add_red_green_conversions(suite);
    add_red_green_cases(suite);
    add_palette_cases(suite);
    add_bgra_cases(suite);
    add_empty_images(suite);
    add_large_images(suite);
}
