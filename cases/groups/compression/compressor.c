/* The driver compresses (3.8.1). What it makes of the texels is its own choice, so each case reads
 * them back: they must resemble what went in, and be what is then sampled. */
#include "cases/groups/compression/parts.h"
#include "cases/kit/blocks.h"
#include "cases/kit/covering.h"
#include "cases/kit/delivery.h"
#include "cases/kit/pixels.h"
#include "cases/kit/readback.h"
#include "cases/kit/released.h"

struct compressor_case {
    struct delivery delivery;
    GLenum hint; /* or 0 */
    bool scaled, listed;
};

static struct compressor_case compressor_case_of(const struct site *site, enum route route,
                                                 GLenum format)
{
    struct compressor_case test = {delivery_to(site, route)};
    test.delivery.internal_format = format;
    test.delivery.pattern.kind = PATTERN_NOISE;
    test.delivery.pattern.period = 8;
    return test;
}

static void compress(struct call_list *list, const struct compressor_case *test)
{
    if (test->hint)
        gl_Hint(list, GL_TEXTURE_COMPRESSION_HINT, test->hint);
    prepare_delivery(list, &test->delivery);
    if (test->delivery.route == ROUTE_SUB_IMAGE || test->delivery.route == ROUTE_COPY_SUB_IMAGE) {
        const struct texture before = delivery_texture(&test->delivery);
        read_texture(list, &before);
    }
    if (test->scaled)
        set_scale_and_bias(list);
    if (test->listed)
        gl_NewList(list, 1, GL_COMPILE);
    deliver(list, &test->delivery);
    if (test->listed) {
        gl_EndList(list);
        gl_CallList(list, 1);
    }
}

static void build_compressed(struct call_list *list, const void *parameters)
{
    const struct compressor_case *test = parameters;
    const struct texture texture = delivery_texture(&test->delivery);
    compress(list, test);
    read_texture(list, &texture);
    show_delivery(list, &test->delivery);
}

static void build_queried(struct call_list *list, const void *parameters)
{
    const struct compressor_case *test = parameters;
    const GLenum face = delivery_face(&test->delivery);
    list->draws_nothing = true;
    compress(list, test);
    query_image_shape(list, face, 0);
    query_component_sizes(list, face, 0);
    gl_GetTexLevelParameteriv(list, face, 0, GL_TEXTURE_COMPRESSED);
}

/* What GetCompressedTexImage gave goes into a second texture (3.8.3). */
static void build_reloaded(struct call_list *list, const void *parameters)
{
    const struct compressor_case *test = parameters;
    const struct texture texture = delivery_texture(&test->delivery);
    const GLenum format = texture.internal_format;
    const size_t bytes = ref_compressed_size(format, texture.size[0], texture.size[1], 1);
    compress(list, test);
    gl_GetTexLevelParameteriv(list, GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE);
    gl_GetCompressedTexImage(list, GL_TEXTURE_2D, 0, OUTPUT_OF(bytes));
    bind_texture(list, &texture);
    gl_CompressedTexImage2D(list, GL_TEXTURE_2D, 0, format, texture.size[0], texture.size[1], 0,
                            (GLint)bytes, LAST_RESULT);
    show_delivery(list, &test->delivery);
}

static void add_routes(struct suite *suite, GLenum format, bool generic)
{
    static const struct site large = {"2d", GL_TEXTURE_2D, {16, 8, 1}};
    const char *label = compressed_format_label(format);
    for (int site = 0; site < SITE_COUNT; site++) {
        const bool flat = target_info(sites[site].target)->dimensions == 2;
        if ((!generic && !flat) || (site > SITE_CUBE && sites[site].target != GL_TEXTURE_2D))
            continue;
        const struct compressor_case test = compressor_case_of(&sites[site], ROUTE_IMAGE, format);
        ADD_CASE(suite, build_compressed, test, "compression.upload.%s.%s", label,
                 sites[site].label);
        if (site < SITE_LEVEL1)
            ADD_CASE(suite, build_queried, test, "compression.upload_queries.%s.%s", label,
                     sites[site].label);
    }
    /* S3TC allows whole blocks to be replaced; other formats only the whole image. */
    for (enum route route = ROUTE_SUB_IMAGE; route < ROUTE_COUNT; route++) {
        struct compressor_case test = compressor_case_of(&large, route, format);
        test.delivery.has_region = true;
        test.delivery.region = generic || route == ROUTE_COPY_IMAGE
                                   ? (struct region){{0}, {16, 8, 1}}
                                   : (struct region){{4, 4}, {8, 4, 1}};
        ADD_CASE(suite, build_compressed, test, "compression.%s.%s.from_pixels",
                 route_labels[route], label);
    }
}

static void add_sources(struct suite *suite, GLenum format)
{
    static const GLenum hints[] = {GL_FASTEST, GL_NICEST, GL_DONT_CARE};
    static const struct client clients[] = {{GL_RGB, GL_UNSIGNED_BYTE},
                                            {GL_BGRA, GL_UNSIGNED_BYTE},
                                            {GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE},
                                            {GL_RGBA, GL_FLOAT}};
    const char *label = compressed_format_label(format);
    const struct compressor_case plain = compressor_case_of(&sites[SITE_2D], ROUTE_IMAGE, format);
    for (size_t i = 0; i < COUNT_OF(hints); i++) {
        struct compressor_case test = plain;
        test.hint = hints[i];
        ADD_CASE(suite, build_compressed, test, "compression.hint.%s.%s", label,
                 ref_enum_name(hints[i]));
    }
    for (size_t i = 0; i < COUNT_OF(clients); i++) {
        struct compressor_case test = plain;
        test.delivery.format = clients[i].format;
        test.delivery.type = clients[i].type;
        ADD_CASE(suite, build_compressed, test, "compression.upload.%s.from_%s", label,
                 client_label(clients[i]).text);
    }
    for (enum pattern_kind kind = PATTERN_CHECKERBOARD; kind <= PATTERN_RAMP; kind++) {
        struct compressor_case test = plain;
        /* Of modest contrast, as a texel may end up anywhere in its block's range. */
        test.delivery.pattern =
            (struct pattern){kind, .period = kind == PATTERN_STRIPES ? 4 : 1,
                             .low = {0.2f, 0.7f, 0.35f, 0.9f}, .high = {0.5f, 0.45f, 0.6f, 0.6f}};
        ADD_CASE(suite, build_compressed, test, "compression.upload.%s.%s", label,
                 pattern_name(kind));
    }
    struct compressor_case test = plain;
    test.delivery.store = all_store_modes(2);
    ADD_CASE(suite, build_compressed, test, "compression.upload.%s.unpacked", label);
    test = plain;
    test.scaled = true;
    ADD_CASE(suite, build_compressed, test, "compression.upload.%s.scaled", label);
}

/* Every route into each place, under the state that an upload reads. */
static void add_pairs(struct suite *suite)
{
    static const GLenum formats[] = {
        GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
        GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_COMPRESSED_RGB, GL_COMPRESSED_RGBA};
    static const struct site places[] = {
        {"2d", GL_TEXTURE_2D, {16, 8, 1}},
        {"2d_level1", GL_TEXTURE_2D, {16, 16, 1}, .level = 1},
        {"2d_unit1", GL_TEXTURE_2D, {8, 16, 1}, .unit = 1},
        {"cube", GL_TEXTURE_CUBE_MAP, {8, 8, 1}, .face = 2},
    };
    static const char *const states[] = {"plain", "unpacked", "scaled", "buffer", "listed"};
    const int sizes[] = {COUNT_OF(formats), ROUTE_COUNT * COUNT_OF(states), COUNT_OF(places)};
    for (struct covering pairs = COVER_PAIRS(sizes, NULL); covering_next(&pairs);) {
        const GLenum format = formats[pairs.row[0]];
        const enum route route = (enum route)(pairs.row[1] % ROUTE_COUNT);
        const int state = pairs.row[1] / ROUTE_COUNT;
        struct compressor_case test = compressor_case_of(&places[pairs.row[2]], route, format);
        struct delivery *delivery = &test.delivery;
        /* A copy reads neither the unpack modes nor a buffer. */
        if (route >= ROUTE_COPY_IMAGE && state % 2)
            continue;
        const struct texture texture = delivery_texture(delivery);
        texture_level_size(&texture, delivery->site.level, delivery->region.size);
        delivery->has_region = true;
        if (route % 2 && ref_internal_format(format)->encoding == REF_S3TC)
            delivery->region = (struct region){{4, 4}, {4, 4, 1}};
        if (state == 1)
            delivery->store = all_store_modes(2);
        test.scaled = state == 2;
        delivery->source = state == 3 ? FROM_BUFFER_OFFSET : FROM_MEMORY;
        test.listed = state == 4;
        ADD_CASE(suite, build_compressed, test, "compression.pairs.%s.%s.%s.%s",
                 route_labels[route], compressed_format_label(format), delivery->site.label,
                 states[state]);
    }
}

static void add_reloads(struct suite *suite, GLenum format)
{
    static const int sizes[][3] = {{16, 8, 1}, {4, 4, 1}, {2, 1, 1}, {7, 10, 1}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const struct site site = {"2d", GL_TEXTURE_2D, {sizes[i][0], sizes[i][1], 1}};
        const struct compressor_case test = compressor_case_of(&site, ROUTE_IMAGE, format);
        ADD_CASE(suite, build_reloaded, test, "compression.reload.%s.%s",
                 compressed_format_label(format), size_label(sizes[i], 2).text);
    }
}

/* Black is not transparent, though DXT1 has one code for transparent black. */
static void add_opaque_black(struct suite *suite, GLenum format)
{
    struct compressor_case test = compressor_case_of(&sites[SITE_2D], ROUTE_IMAGE, format);
    test.delivery.pattern =
        (struct pattern){PATTERN_CHECKERBOARD, .low = {0, 0, 0, 1}, .high = {0.9f, 0.5f, 0.2f, 1}};
    ADD_CASE(suite, build_compressed, test, "compression.upload.%s.opaque_black",
             compressed_format_label(format));
}

static void build_format_list(struct call_list *list, const void *unused)
{
    (void)unused;
    list->draws_nothing = true;
    gl_GetIntegerv(list, GL_NUM_COMPRESSED_TEXTURE_FORMATS);
    gl_GetIntegerv(list, GL_COMPRESSED_TEXTURE_FORMATS);
}

/* Floats and scaled pixels may be negative, which versions put into a signed format differently. */
static void add_later_formats(struct suite *suite)
{
    size_t count;
    const struct ref_internal_format *formats = ref_internal_formats(&count);
    for (size_t i = INTERNAL_FORMAT_COUNT; i < count; i++) {
        const bool generic = formats[i].encoding == REF_GENERIC_COMPRESSED;
        if (!generic && formats[i].encoding != REF_S3TC && formats[i].encoding != REF_RGTC)
            continue;
        add_routes(suite, formats[i].name, generic);
        if (!formats[i].srgb && !formats[i].is_signed)
            add_sources(suite, formats[i].name);
        if (!generic)
            add_reloads(suite, formats[i].name);
    }
}

void add_compressor_cases(struct suite *suite)
{
    const struct ref_internal_format *formats = released_internal_formats();
    for (size_t i = 0; i < INTERNAL_FORMAT_COUNT; i++) {
        const bool generic = formats[i].encoding == REF_GENERIC_COMPRESSED;
        if (!generic && formats[i].encoding != REF_S3TC)
            continue;
        add_routes(suite, formats[i].name, generic);
        if (!formats[i].srgb)
            add_sources(suite, formats[i].name);
        if (formats[i].base == GL_RGBA)
            add_opaque_black(suite, formats[i].name);
        if (!generic)
            add_reloads(suite, formats[i].name);
    }
    add_pairs(suite);
    add_later_formats(suite);
    suite_add(suite, build_format_list, NULL, 0, "compression.format_list");
}
