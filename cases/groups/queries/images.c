/* GetTexImage with the pack state (6.1.4), and GetTexLevelParameter (6.1.3). */
#include "cases/groups/queries/parts.h"
#include "cases/kit/covering.h"
#include "cases/kit/delivery.h"
#include "cases/kit/pixels.h"
#include "cases/kit/readback.h"
#include "cases/kit/released.h"

struct fetch {
    struct delivery delivery;
    struct client client;
    struct ref_pixel_store store;
    bool into_buffer;
    void (*distract)(struct call_list *list); /* sets state that must be ignored, or is NULL */
};

static struct fetch fetch_of(const struct site *site, GLenum internal_format, struct client client)
{
    struct fetch fetch = {delivery_to(site, ROUTE_IMAGE), client, initial_pixel_store};
    fetch.delivery.internal_format = internal_format;
    return fetch;
}

static struct texture define_at(struct call_list *list, const struct delivery *delivery)
{
    const struct texture texture = delivery_texture(delivery);
    if (delivery->site.unit)
        gl_ActiveTexture(list, GL_TEXTURE0 + (GLenum)delivery->site.unit);
    return define_texture(list, &texture);
}

static void build_fetch(struct call_list *list, const void *parameters)
{
    list->draws_nothing = true;
    enum { OFFSET = 12 };
    const struct fetch *fetch = parameters;
    const struct client client = fetch->client;
    const GLenum face = delivery_face(&fetch->delivery);
    const int level = fetch->delivery.site.level;
    const size_t size = readback_size(face, delivery_region(&fetch->delivery).size, client.format,
                                      client.type, &fetch->store);
    define_at(list, &fetch->delivery);
    change_pack_state(list, NULL, &fetch->store);
    if (fetch->distract)
        fetch->distract(list);
    if (!fetch->into_buffer) {
        gl_GetTexImage(list, face, level, client.format, client.type, OUTPUT_OF(size));
        return;
    }
    const struct ref_data decoys = random_image(list, 1, (const int[]){(int)size + OFFSET, 1, 1},
                                                GL_ALPHA, GL_UNSIGNED_BYTE, NULL);
    gl_BindBuffer(list, GL_PIXEL_PACK_BUFFER, 1);
    gl_BufferData(list, GL_PIXEL_PACK_BUFFER, decoys.size, decoys, GL_STREAM_READ);
    gl_GetTexImage(list, face, level, client.format, client.type, buffer_offset(OFFSET));
    gl_GetBufferSubData(list, GL_PIXEL_PACK_BUFFER, 0, decoys.size, OUTPUT_OF(decoys.size));
}

static void add_conversion(struct suite *suite, const struct site *site, GLenum internal_format,
                           struct client client)
{
    const struct fetch fetch = fetch_of(site, internal_format, client);
    ADD_CASE(suite, build_fetch, fetch, "queries.image.%s.%s.as_%s", site->label,
             internal_format_label(internal_format), client_label(client).text);
}

/* Table 6.1 for each base format, and then each way to pack the result. */
static void add_conversions(struct suite *suite)
{
    struct client clients[COLOR_CLIENT_COUNT];
    GLenum formats[PLAIN_FORMAT_COUNT];
    list_color_clients(clients);
    list_plain_formats(formats);
    for (int stored = 0; stored < PLAIN_FORMAT_COUNT; stored++) {
        const GLenum format = formats[stored];
        const bool base = ref_internal_format(format)->base == format;
        for (int i = 0; i < COLOR_CLIENT_COUNT; i++) {
            const bool bytes = clients[i].type == GL_UNSIGNED_BYTE;
            const bool rgba = clients[i].format == GL_RGBA;
            if (format == GL_RGBA || (base && (bytes || rgba)) ||
                (bytes && (rgba || clients[i].format == GL_LUMINANCE_ALPHA)))
                add_conversion(suite, &sites[SITE_2D], format, clients[i]);
        }
        for (int site = 0; site < SITE_COUNT && base; site++)
            if (site != SITE_2D)
                add_conversion(suite, &sites[site], format, clients[0]);
    }
}

/* Table 6.1 holds for every slice, also where no colour has to be made. */
static void add_slices(struct suite *suite)
{
    static const GLenum formats[] = {GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_ALPHA};
    for (int stored = 1; stored < BASE_FORMAT_COUNT; stored++)
        for (size_t i = 0; i < COUNT_OF(formats); i++)
            add_conversion(suite, &sites[SITE_3D], base_formats[stored],
                           (struct client){formats[i], GL_UNSIGNED_BYTE});
}

static void add_pack_modes(struct suite *suite)
{
    static const struct site odd[] = {{"2d", GL_TEXTURE_2D, {1, 4, 1}},
                                      {"3d", GL_TEXTURE_3D, {2, 2, 4}}};
    for (size_t site = 0; site < COUNT_OF(odd); site++) {
        for (int client = 0; client < GROUP_SIZE_COUNT; client++) {
            for (int i = 0; i < STORE_SETTING_COUNT; i++) {
                const GLenum format = group_sizes[client].format;
                struct fetch fetch =
                    fetch_of(&odd[site], format == GL_BGRA ? GL_RGBA : format, group_sizes[client]);
                fetch.store = store_settings[i].store;
                ADD_CASE(suite, build_fetch, fetch, "queries.pack.%s.%s.%s",
                         store_settings[i].label, odd[site].label, client_label(fetch.client).text);
            }
        }
    }
    const int sizes[] = {SITE_COUNT, GROUP_SIZE_COUNT, STORE_SETTING_COUNT, 2};
    for (struct covering pairs = COVER_PAIRS(sizes, NULL); covering_next(&pairs);) {
        const int *row = pairs.row;
        struct fetch fetch = fetch_of(&sites[row[0]], GL_LUMINANCE_ALPHA, group_sizes[row[1]]);
        fetch.store = store_settings[row[2]].store;
        fetch.into_buffer = row[3];
        ADD_CASE(suite, build_fetch, fetch, "queries.pack.pairs.%s.%s.%s.%s", sites[row[0]].label,
                 store_settings[row[2]].label, client_label(fetch.client).text,
                 row[3] ? "buffer" : "memory");
    }
}

/* A read-back in which every setting meets every other. */
enum { READ_STORED, READ_SITE, READ_SHAPE, READ_STORE, READ_BUFFER, READ_TYPE, READ_FORMAT };

static const GLenum read_formats[] = {GL_RGBA8,
                                      GL_RGB8,
                                      GL_ALPHA8,
                                      GL_LUMINANCE8,
                                      GL_LUMINANCE8_ALPHA8,
                                      GL_INTENSITY8,
                                      GL_RGB5,
                                      GL_RGBA4,
                                      GL_RGB10_A2,
                                      GL_RGBA16,
                                      GL_LUMINANCE16,
                                      GL_SRGB8,
                                      GL_SRGB8_ALPHA8,
                                      GL_SLUMINANCE8_ALPHA8,
                                      GL_DEPTH_COMPONENT16,
                                      GL_DEPTH_COMPONENT24};

static struct client read_client(int format, int type)
{
    return (struct client){released_pixel_formats()[format].name,
                           type == COVERING_UNSET ? GL_FLOAT : released_pixel_types()[type].name};
}

static bool can_read(const int *row, struct client client)
{
    const bool is_depth = client.format == GL_DEPTH_COMPONENT;
    if (client.format == GL_COLOR_INDEX || ref_format_type_error(client.format, client.type) ||
        (client.format == GL_ABGR_EXT && ref_pixel_type(client.type)->field_count))
        return false;
    if (is_depth && row[READ_SITE] != COVERING_UNSET &&
        target_info(sites[row[READ_SITE]].target)->coordinate_count > 2)
        return false;
    return row[READ_STORED] == COVERING_UNSET ||
           is_depth ==
               (ref_internal_format(read_formats[row[READ_STORED]])->base == GL_DEPTH_COMPONENT);
}

/* The format is chosen last, so one must be left. */
static bool is_readable(const int *row)
{
    for (int format = 0; format < CLIENT_FORMAT_COUNT; format++)
        if ((row[READ_FORMAT] == COVERING_UNSET || row[READ_FORMAT] == format) &&
            can_read(row, read_client(format, row[READ_TYPE])))
            return true;
    return false;
}

static void add_read_pairs(struct suite *suite)
{
    enum shape { POT, NPOT, BORDERED };
    static const enum shape shapes[] = {POT, NPOT, POT, NPOT, POT, BORDERED};
    static const char *const shape_labels[] = {"pot", "npot", "border"};
    const struct store_setting *const stores[] = {&store_settings[0], &store_settings[2],
                                                  &store_settings[STORE_ALL]};
    const int sizes[] = {COUNT_OF(read_formats), SITE_COUNT, COUNT_OF(shapes),
                         COUNT_OF(stores),       2,          CLIENT_TYPE_COUNT,
                         CLIENT_FORMAT_COUNT};
    for (struct covering pairs = COVER_PAIRS(sizes, is_readable); covering_next(&pairs);) {
        const int *row = pairs.row;
        const enum shape shape = shapes[row[READ_SHAPE]];
        struct site site = sites[row[READ_SITE]];
        for (int axis = 0; axis < target_info(site.target)->dimensions && shape == NPOT; axis++)
            site.size[axis]--;
        struct fetch fetch = fetch_of(&site, read_formats[row[READ_STORED]],
                                      read_client(row[READ_FORMAT], row[READ_TYPE]));
        const GLenum base = ref_internal_format(fetch.delivery.internal_format)->base;
        if (base == GL_DEPTH_COMPONENT)
            fetch.delivery.format = base;
        fetch.delivery.border = shape == BORDERED;
        fetch.store = stores[row[READ_STORE]]->store;
        fetch.into_buffer = row[READ_BUFFER];
        ADD_CASE(suite, build_fetch, fetch, "queries.image.pairs.%s_%s.%s.as_%s.%s.%s", site.label,
                 shape_labels[shape], ref_enum_name(fetch.delivery.internal_format),
                 client_label(fetch.client).text, stores[row[READ_STORE]]->label,
                 fetch.into_buffer ? "buffer" : "memory");
    }
}

/* Exactly 1 is the largest value of the type, also where table 6.1 fills it in. A conversion by way
 * of floats overflows there in 32 bits. */
static void build_extremes(struct call_list *list, const void *parameters)
{
    const struct fetch *fetch = parameters;
    const struct texture texture = define_texture(
        list, &(struct texture){.internal_format = fetch->delivery.internal_format,
                                .pattern = {.low = {-1, -1, -1, -1}, .high = {2, 2, 2, 2}}});
    list->draws_nothing = true;
    read_image(list, &texture, 0, 0, fetch->client.format, fetch->client.type);
}

static void add_extremes(struct suite *suite)
{
    static const GLenum formats[] = {GL_RGBA, GL_LUMINANCE_ALPHA, GL_DEPTH_COMPONENT};
    for (size_t stored = 0; stored < COUNT_OF(read_formats); stored++) {
        const struct ref_internal_format *info = ref_internal_format(read_formats[stored]);
        for (size_t i = 0; i < COUNT_OF(formats) * PLAIN_TYPE_COUNT; i++) {
            const struct client client = {formats[i / PLAIN_TYPE_COUNT],
                                          plain_types[i % PLAIN_TYPE_COUNT]};
            const bool is_32_bits = client.type == GL_INT || client.type == GL_UNSIGNED_INT;
            const struct fetch fetch = fetch_of(&sites[SITE_2D], info->name, client);
            if ((info->base == GL_DEPTH_COMPONENT) == (client.format == GL_DEPTH_COMPONENT) &&
                (is_32_bits || stored == 0))
                ADD_CASE(suite, build_extremes, fetch, "queries.image.extremes.%s.as_%s",
                         ref_enum_name(info->name), client_label(client).text);
        }
    }
}

static void map_colors_to_zero(struct call_list *list)
{
    gl_PixelTransferi(list, GL_MAP_COLOR, GL_TRUE);
}

static void set_unpack_modes(struct call_list *list)
{
    change_unpack_state(list, NULL, &store_settings[STORE_ALL].store);
}

static void bind_unpack_buffer(struct call_list *list)
{
    through_buffer(list, call_list_data(list, 1024), 0);
}

static void add_distractions(struct suite *suite, const struct site *site)
{
    static const struct {
        const char *label;
        void (*set)(struct call_list *list);
    } distractions[] = {{"scale_and_bias", set_scale_and_bias},
                        {"color_maps", map_colors_to_zero},
                        {"unpack_modes", set_unpack_modes},
                        {"unpack_buffer", bind_unpack_buffer}};
    for (size_t i = 0; i < COUNT_OF(distractions); i++) {
        struct fetch fetch = fetch_of(site, GL_RGBA, (struct client){GL_RGB, GL_FLOAT});
        fetch.distract = distractions[i].set;
        ADD_CASE(suite, build_fetch, fetch, "queries.image_ignores.%s.%s", distractions[i].label,
                 site->label);
    }
}

struct level_query {
    struct delivery delivery;
    GLenum pname;
};

/* Of every image, and of the first level that has none. */
static void build_level_query(struct call_list *list, const void *parameters)
{
    const struct level_query *query = parameters;
    const struct texture texture = define_at(list, &query->delivery);
    const GLenum face = delivery_face(&query->delivery);
    list->draws_nothing = true;
    for (int level = 0; level <= (texture.mipmapped ? texture_level_count(&texture) : 1); level++) {
        gl_GetTexLevelParameteriv(list, face, level, query->pname);
        gl_GetTexLevelParameterfv(list, face, level, query->pname);
    }
}

static void add_level_queries(struct suite *suite, const struct site *site)
{
    static const GLenum queries[][2] = {
        {GL_TEXTURE_WIDTH, GL_RGBA},
        {GL_TEXTURE_HEIGHT, GL_RGBA},
        {GL_TEXTURE_DEPTH, GL_RGBA},
        {GL_TEXTURE_BORDER, GL_RGBA},
        {GL_TEXTURE_INTERNAL_FORMAT, GL_RGB5},
        {GL_TEXTURE_RED_SIZE, GL_R3_G3_B2},
        {GL_TEXTURE_GREEN_SIZE, GL_RGB5},
        {GL_TEXTURE_BLUE_SIZE, GL_R3_G3_B2},
        {GL_TEXTURE_ALPHA_SIZE, GL_RGB5_A1},
        {GL_TEXTURE_LUMINANCE_SIZE, GL_LUMINANCE12_ALPHA4},
        {GL_TEXTURE_INTENSITY_SIZE, GL_INTENSITY4},
        {GL_TEXTURE_DEPTH_SIZE, GL_LUMINANCE},
        {GL_TEXTURE_COMPRESSED, GL_RGB},
    };
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        struct level_query query = {delivery_to(site, ROUTE_IMAGE), queries[i][0]};
        query.delivery.internal_format = queries[i][1];
        ADD_CASE(suite, build_level_query, query, "queries.level.%s.%s", site->label,
                 ref_enum_name(query.pname));
    }
}

/* Each face answers for itself, also while the cube is incomplete. One has no image yet. */
static void build_unlike_faces(struct call_list *list, const void *parameters)
{
    const int missing = *(const int *)parameters;
    struct texture faces[6];
    list->draws_nothing = true;
    gl_BindTexture(list, GL_TEXTURE_CUBE_MAP, 1);
    for (int face = 0; face < 6; face++) {
        faces[face] = (struct texture){.target = GL_TEXTURE_CUBE_MAP,
                                       .internal_format = base_formats[face],
                                       .size = {1 << face % 3, 1 << face % 3}};
        if (face != missing)
            upload_image(list, &faces[face], face, 0);
    }
    for (int face = 0; face < 6; face++) {
        query_image_shape(list, target_face(GL_TEXTURE_CUBE_MAP, face), 0);
        read_image(list, &faces[face], face, 0, GL_RGBA, GL_UNSIGNED_BYTE);
    }
}

void add_image_queries(struct suite *suite)
{
    add_conversions(suite);
    add_pack_modes(suite);
    add_slices(suite);
    add_read_pairs(suite);
    add_extremes(suite);
    for (int site = 0; site < SITE_COUNT; site++) {
        add_level_queries(suite, &sites[site]);
        if (site < SITE_LEVEL1)
            add_distractions(suite, &sites[site]);
    }
    for (int face = 0; face < 6; face++)
        ADD_CASE(suite, build_unlike_faces, face, "queries.level.unlike_faces.without_face%d",
                 face);
}
