/* The installed GLU scales images and builds mipmaps (GLU 1.3, chapter 3): a size near the given
 * one, a complete chain, and each level the box-filtered half of the one before. */
#include "cases/kit/delivery.h"
#include "cases/kit/pixels.h"
#include "cases/kit/readback.h"
#include "cases/suite.h"

struct scaling {
    struct client in;
    GLenum type_out;
    int from[3], to[3];
    struct ref_pixel_store unpack, pack;
};

static struct scaling halving(struct client client)
{
    return (struct scaling){client,    client.type,         {6, 4, 1},
                            {3, 2, 1}, initial_pixel_store, initial_pixel_store};
}

/* GLU may touch all of the last row, padding included. */
static struct ref_data padded_image(struct call_list *list, const int size[3], struct client client,
                                    const struct ref_pixel_store *store)
{
    return random_image(list, 2, (const int[]){size[0], size[1] + 1, 1}, client.format, client.type,
                        store);
}

static void build_scaling(struct call_list *list, const void *parameters)
{
    const struct scaling *test = parameters;
    list->draws_nothing = true;
    change_unpack_state(list, NULL, &test->unpack);
    change_pack_state(list, NULL, &test->pack);
    gl_ScaleImage(list, test->in.format, test->from[0], test->from[1], test->in.type,
                  padded_image(list, test->from, test->in, &test->unpack), test->to[0], test->to[1],
                  test->type_out,
                  OUTPUT_OF(readback_size(GL_TEXTURE_2D, test->to, test->in.format, test->type_out,
                                          &test->pack)));
}

static bool is_known_to_glu(struct client client)
{
    return client.format != GL_ABGR_EXT;
}

static void add_scalings(struct suite *suite)
{
    static const int sizes[][2][3] = {
        {{4, 4, 1}, {4, 4, 1}}, {{8, 8, 1}, {4, 4, 1}}, {{8, 4, 1}, {2, 1, 1}},
        {{8, 1, 1}, {4, 1, 1}}, {{1, 8, 1}, {1, 4, 1}}, {{8, 4, 1}, {4, 4, 1}},
        {{4, 8, 1}, {4, 2, 1}}, {{9, 6, 1}, {3, 2, 1}}, {{5, 7, 1}, {1, 1, 1}},
        {{7, 5, 1}, {4, 4, 1}}, {{1, 1, 1}, {3, 2, 1}}, {{4, 2, 1}, {8, 4, 1}},
        {{3, 5, 1}, {8, 4, 1}},
    };
    struct client clients[COLOR_CLIENT_COUNT];
    list_color_clients(clients);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        for (int client = 0; client < 2; client++) {
            struct scaling test = halving(group_sizes[client]);
            for (int axis = 0; axis < 2; axis++) {
                test.from[axis] = sizes[i][0][axis];
                test.to[axis] = sizes[i][1][axis];
            }
            ADD_CASE(suite, build_scaling, test, "glu.scale.%s_to_%s.%s",
                     size_label(test.from, 2).text, size_label(test.to, 2).text,
                     ref_enum_name(test.in.format));
        }
    }
    for (int i = 0; i < COLOR_CLIENT_COUNT; i++) {
        const struct scaling test = halving(clients[i]);
        if (is_known_to_glu(clients[i]) && (test.in.type == GL_UNSIGNED_BYTE ||
                                            test.in.format == GL_RGB || test.in.format == GL_RGBA))
            ADD_CASE(suite, build_scaling, test, "glu.scale.halve.%s",
                     client_label(clients[i]).text);
    }
    for (int i = 0; i < PLAIN_TYPE_COUNT * PLAIN_TYPE_COUNT; i++) {
        struct scaling test =
            halving((struct client){GL_LUMINANCE_ALPHA, plain_types[i / PLAIN_TYPE_COUNT]});
        test.type_out = plain_types[i % PLAIN_TYPE_COUNT];
        if (test.type_out != test.in.type)
            ADD_CASE(suite, build_scaling, test, "glu.scale.convert.%s_to_%s",
                     ref_enum_name(test.in.type), ref_enum_name(test.type_out));
    }
    for (int i = 0; i < 2 * STORE_SETTING_COUNT; i++) {
        struct scaling test = halving((struct client){GL_RGB, GL_UNSIGNED_SHORT});
        *(i % 2 ? &test.pack : &test.unpack) = store_settings[i / 2].store;
        ADD_CASE(suite, build_scaling, test, "glu.scale.%s.%s", i % 2 ? "pack" : "unpack",
                 store_settings[i / 2].label);
    }
}

struct chain {
    struct texture texture; /* with the size that GLU should choose, or none if two are as near */
    int given[3];
    int unit;
    struct ref_pixel_store store;
};

/* 0 if the size lies half-way between two. */
static int nearest_power_of_two(int size)
{
    int power = 1;
    while (2 * power <= size)
        power *= 2;
    return 2 * size < 3 * power ? power : 2 * size > 3 * power ? 2 * power : 0;
}

static struct chain chain_of(GLenum target, int width, int height)
{
    struct chain chain = {{.target = target,
                           .mipmapped = true,
                           .format = GL_RGBA,
                           .type = GL_UNSIGNED_BYTE,
                           .internal_format = GL_RGBA},
                          {width, height, 1},
                          .store = initial_pixel_store};
    for (int axis = 0; axis < 3; axis++)
        chain.texture.size[axis] = nearest_power_of_two(chain.given[axis]);
    return chain;
}

static void build_chain(struct call_list *list, const void *parameters)
{
    const struct chain *chain = parameters;
    const struct texture *texture = &chain->texture;
    const struct client client = {texture->format, texture->type};
    begin_showing(list, chain->unit);
    bind_texture(list, texture);
    change_unpack_state(list, NULL, &chain->store);
    for (int face = 0; face < target_info(texture->target)->face_count; face++) {
        const struct ref_data pixels = padded_image(list, chain->given, client, &chain->store);
        if (texture->target == GL_TEXTURE_1D)
            gl_Build1DMipmaps(list, GL_TEXTURE_1D, texture->internal_format, chain->given[0],
                              client.format, client.type, pixels);
        else
            gl_Build2DMipmaps(list, target_face(texture->target, face), texture->internal_format,
                              chain->given[0], chain->given[1], client.format, client.type, pixels);
    }
    /* GLU changes the unpack state while it works. */
    gl_GetIntegerv(list, GL_UNPACK_ALIGNMENT);
    gl_GetIntegerv(list, GL_UNPACK_ROW_LENGTH);
    for (int level = 0; level <= texture_level_count(texture); level++)
        query_image_shape(list, target_face(texture->target, 0), level);
    read_texture(list, texture);
    /* GLU may round each level to the client's fields, and one of two bits could then be anything.
     */
    const int *fields = ref_pixel_type(texture->type)->field_bits;
    list->draws_nothing = fields[2] == 2 || fields[3] == 1 || fields[3] == 2;
    if (list->draws_nothing)
        return;
    gl_Enable(list, texture->target);
    check_texture(list, chain->unit, texture);
}

static void add_chain(struct suite *suite, const struct chain *chain, const char *detail)
{
    ADD_CASE(suite, build_chain, *chain, "glu.mipmaps.%s.%s",
             target_info(chain->texture.target)->label, detail);
}

static void add_chain_sizes(struct suite *suite)
{
    static const int sides[] = {1, 2, 5, 7, 8, 11, 13, 16};
    for (int width = 1; width <= 32; width++) {
        const struct chain chain = chain_of(GL_TEXTURE_1D, width, 1);
        if (chain.texture.size[0])
            add_chain(suite, &chain, make_phrase("size%d", width).text);
    }
    for (size_t x = 0; x < COUNT_OF(sides); x++) {
        for (size_t y = 0; y < COUNT_OF(sides); y++) {
            const struct chain chain = chain_of(GL_TEXTURE_2D, sides[x], sides[y]);
            add_chain(suite, &chain, make_phrase("size%dx%d", sides[x], sides[y]).text);
        }
    }
    for (int side = 4; side <= 5; side++) {
        const struct chain chain = chain_of(GL_TEXTURE_CUBE_MAP, side, side);
        add_chain(suite, &chain, make_phrase("size%dx%d", side, side).text);
    }
}

static void add_chain_formats(struct suite *suite, GLenum target)
{
    const struct chain plain =
        target == GL_TEXTURE_1D ? chain_of(target, 16, 1) : chain_of(target, 8, 4);
    struct client clients[COLOR_CLIENT_COUNT];
    list_color_clients(clients);
    for (int i = 1; i < COLOR_CLIENT_COUNT; i++) {
        const bool usual =
            clients[i].format == GL_RGBA ||
            (clients[i].format == GL_RGB && ref_pixel_type(clients[i].type)->field_count);
        struct chain chain = plain;
        chain.texture.internal_format = GL_RGBA8;
        chain.texture.format = clients[i].format;
        chain.texture.type = clients[i].type;
        if (is_known_to_glu(clients[i]) && (usual || clients[i].type == GL_UNSIGNED_BYTE))
            add_chain(suite, &chain, make_phrase("from_%s", client_label(clients[i]).text).text);
    }
    for (int i = 1; i < BASE_FORMAT_COUNT + 4; i++) {
        struct chain chain = plain;
        chain.texture.internal_format =
            i < BASE_FORMAT_COUNT ? base_formats[i] : (GLenum)(i - BASE_FORMAT_COUNT + 1);
        add_chain(suite, &chain,
                  make_phrase("to_%s", internal_format_label(chain.texture.internal_format)).text);
    }
    for (int i = 0; i < STORE_SETTING_COUNT; i++) {
        struct chain chain = plain;
        chain.texture.format = GL_RGB;
        chain.texture.type =
            store_settings[i].store.swap_bytes ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE;
        chain.store = store_settings[i].store;
        add_chain(suite, &chain, store_settings[i].label);
    }
    struct chain chain = plain;
    chain.unit = 1;
    add_chain(suite, &chain, "unit1");
}

/* GLU returns its errors, and raises none in GL. */
static void build_errors(struct call_list *list, const void *parameters)
{
    const struct scaling *test = parameters;
    const struct client in = test->in;
    const struct ref_data pixels = call_list_data(list, QUERY_BYTES);
    list->draws_nothing = true;
    gl_BindTexture(list, GL_TEXTURE_2D, 1);
    gl_ScaleImage(list, in.format, test->from[0], 2, in.type, pixels, 2, 2, in.type,
                  OUTPUT_OF(QUERY_BYTES));
    gl_Build1DMipmaps(list, GL_TEXTURE_1D, GL_RGBA, test->from[0], in.format, in.type, pixels);
    gl_Build2DMipmaps(list, GL_TEXTURE_2D, GL_RGBA, test->from[0], 2, in.format, in.type, pixels);
    query_image_shape(list, GL_TEXTURE_2D, 0);
}

static void add_errors(struct suite *suite)
{
    static const struct {
        const char *label;
        struct scaling test;
    } errors[] = {
        {"negative_width", {{GL_RGBA, GL_UNSIGNED_BYTE}, .from = {-2}}},
        {"unknown_format", {{GL_CW, GL_UNSIGNED_BYTE}, .from = {2}}},
        {"unknown_type", {{GL_RGBA, GL_CW}, .from = {2}}},
        {"three_fields_for_rgba", {{GL_RGBA, GL_UNSIGNED_SHORT_5_6_5}, .from = {2}}},
    };
    for (size_t i = 0; i < COUNT_OF(errors); i++)
        ADD_CASE(suite, build_errors, errors[i].test, "glu.error.%s", errors[i].label);
}

void generate_glu(struct suite *suite)
{
    add_scalings(suite);
    add_chain_sizes(suite);
    add_chain_formats(suite, GL_TEXTURE_1D);
    add_chain_formats(suite, GL_TEXTURE_2D);
    add_errors(suite);
}
