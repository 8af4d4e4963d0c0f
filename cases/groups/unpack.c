/* The pixel storage modes find an image's groups in client memory and in a pixel buffer (3.6.1,
 * 3.6.4, 3.8.1). All that lies between the groups is random, so a wrong step shows. */
#include "cases/kit/covering.h"
#include "cases/kit/delivery.h"
#include "cases/kit/pixels.h"
#include "cases/suite.h"

static const char *const source_labels[] = {"memory", "buffer", "buffer_offset"};

static struct delivery delivery_of(const struct site *site, enum route route, struct client client,
                                   struct ref_pixel_store store)
{
    struct delivery delivery = delivery_to(site, route);
    delivery.format = client.format;
    delivery.type = client.type;
    delivery.store = store;
    /* Stored as it comes, which is where drivers copy whole rows or images. */
    if (client.format != GL_BGRA && client.format != GL_COLOR_INDEX)
        delivery.internal_format = client.format;
    return delivery;
}

static struct phrase store_label(const struct ref_pixel_store *store)
{
    return make_phrase("align%d_length%d_height%d_skip%dx%dx%d%s%s", store->alignment,
                       store->row_length, store->image_height, store->skip_pixels, store->skip_rows,
                       store->skip_images, store->swap_bytes ? "_swap" : "",
                       store->lsb_first ? "_lsb" : "");
}

static void add_single_mode(struct suite *suite, int site, struct client client, int setting)
{
    /* Rows of one texel, the only odd width that is a power of two, make the alignment count. */
    struct site place = sites[site];
    if (store_settings[setting].store.alignment != 4 && setting != STORE_ALL) {
        struct site narrow = place;
        narrow.size[0] = 1;
        place = place.target == GL_TEXTURE_CUBE_MAP ? (struct site){"cube", place.target, {2, 2}}
                                                    : narrow;
    }
    for (enum route route = ROUTE_IMAGE; route <= ROUTE_SUB_IMAGE; route++) {
        const bool both_sources = site == SITE_2D || setting == STORE_ALL;
        for (int buffer = 0; buffer <= both_sources; buffer++) {
            struct delivery delivery = delivery_of(route == ROUTE_IMAGE ? &place : &sites[site],
                                                   route, client, store_settings[setting].store);
            delivery.source = buffer ? FROM_BUFFER_OFFSET : FROM_MEMORY;
            ADD_CASE(suite, build_delivery, delivery, "unpack.%s.%s.%s.%s.%s",
                     store_settings[setting].label, place.label, route_labels[route],
                     client_label(client).text, source_labels[delivery.source]);
        }
    }
}

static void add_single_modes(struct suite *suite)
{
    for (int site = 0; site < SITE_LEVEL1; site++) {
        const int client_count = site == SITE_2D || site == SITE_3D ? GROUP_SIZE_COUNT : 5;
        for (int client = 0; client < client_count; client++)
            for (int setting = 0; setting < STORE_SETTING_COUNT; setting++)
                add_single_mode(suite, site, group_sizes[client], setting);
    }
}

/* Every two of the modes, the place, the route, the client, the stored format and the source. */
static void add_pairs(struct suite *suite)
{
    static const int row_lengths[] = {0, 21, 32};
    const int sizes[] = {SITE_COUNT, 4, GROUP_SIZE_COUNT, 2, 3, 4, 3, 3, 3, 2, 2, 2, 2};
    for (struct covering pairs = COVER_PAIRS(sizes, NULL); covering_next(&pairs);) {
        const int *row = pairs.row;
        const struct ref_pixel_store store = {.alignment = 1 << row[5],
                                              .row_length = row_lengths[row[6]],
                                              .skip_pixels = row[7] * row[7],
                                              .skip_rows = row[8],
                                              .image_height = 7 * row[9],
                                              .skip_images = 2 * row[10],
                                              .swap_bytes = row[11],
                                              .lsb_first = row[12]};
        const struct client client = group_sizes[row[2]];
        struct delivery delivery = delivery_of(&sites[row[0]], (enum route)row[3], client, store);
        delivery.internal_format = texel_sizes[row[1]];
        delivery.source = (enum pixel_source)row[4];
        ADD_CASE(suite, build_delivery, delivery, "unpack.pairs.%s.%s.%s.to_%s.%s.%s",
                 delivery.site.label, route_labels[delivery.route], client_label(client).text,
                 ref_enum_name(delivery.internal_format), source_labels[delivery.source],
                 store_label(&store).text);
    }
}

/* A driver tests some of the modes to choose its short cut: every subset of them tries that test.
 */
static void add_subsets(struct suite *suite)
{
    for (int subset = 0; subset < 1 << 7; subset++) {
        const struct ref_pixel_store store = {.alignment = subset & 1 ? 8 : 1,
                                              .row_length = subset & 2 ? 11 : 0,
                                              .skip_pixels = subset & 4 ? 2 : 0,
                                              .skip_rows = subset & 8 ? 1 : 0,
                                              .swap_bytes = subset & 16 ? 1 : 0,
                                              .image_height = subset & 32 ? 5 : 0,
                                              .skip_images = subset & 64 ? 3 : 0};
        for (int site = subset < 32 ? SITE_2D : SITE_3D; site <= SITE_3D; site++) {
            const struct client client = {GL_LUMINANCE, GL_UNSIGNED_SHORT};
            struct delivery delivery = delivery_of(&sites[site], ROUTE_SUB_IMAGE, client, store);
            delivery.internal_format = GL_LUMINANCE16;
            ADD_CASE(suite, build_delivery, delivery, "unpack.subsets.%s.%s", sites[site].label,
                     store_label(&store).text);
        }
    }
}

/* The step between rows comes from the client's group size, never from the stored texel's. */
static void add_strides(struct suite *suite)
{
    const struct ref_pixel_store store = {.alignment = 1, .row_length = 11};
    for (int stored = 0; stored < TEXEL_SIZE_COUNT; stored++) {
        for (int client = 0; client < GROUP_SIZE_COUNT; client++) {
            for (enum route route = ROUTE_IMAGE; route <= ROUTE_SUB_IMAGE; route++) {
                struct delivery delivery =
                    delivery_of(&sites[SITE_2D], route, group_sizes[client], store);
                delivery.internal_format = texel_sizes[stored];
                ADD_CASE(suite, build_delivery, delivery, "unpack.stride.%s.%s.to_%s",
                         route_labels[route], client_label(group_sizes[client]).text,
                         ref_enum_name(texel_sizes[stored]));
            }
        }
    }
}

static void add_swapped_clients(struct suite *suite)
{
    struct client clients[COLOR_CLIENT_COUNT];
    list_color_clients(clients);
    for (int i = 0; i < COLOR_CLIENT_COUNT; i++) {
        struct delivery delivery =
            delivery_of(&sites[SITE_2D], ROUTE_IMAGE, clients[i],
                        (struct ref_pixel_store){.swap_bytes = 1, .alignment = 1});
        delivery.internal_format = GL_RGBA8;
        ADD_CASE(suite, build_delivery, delivery, "unpack.swapped.%s",
                 client_label(clients[i]).text);
    }
}

/* Rows as long as the image, and shorter ones, which overlap. */
static void add_short_rows(struct suite *suite)
{
    for (int site = SITE_2D; site <= SITE_CUBE; site++) {
        for (int length = 1; length <= sites[site].size[0]; length++) {
            const struct delivery delivery =
                delivery_of(&sites[site], ROUTE_IMAGE, group_sizes[0],
                            (struct ref_pixel_store){.alignment = 4, .row_length = length});
            ADD_CASE(suite, build_delivery, delivery, "unpack.short_rows.%s.length%d",
                     sites[site].label, length);
        }
    }
}

static void build_bitmap(struct call_list *list, const void *delivery)
{
    load_pixel_maps(list, REF_OP_PixelMapfv, GL_PIXEL_MAP_I_TO_R, (const int[]){2, 2, 2, 2});
    build_delivery(list, delivery);
}

static void add_indices(struct suite *suite, const struct site *site)
{
    const struct client client = {GL_COLOR_INDEX, GL_UNSIGNED_SHORT};
    for (int i = 0; i < STORE_SETTING_COUNT; i++) {
        const struct delivery delivery =
            delivery_of(site, ROUTE_SUB_IMAGE, client, store_settings[i].store);
        ADD_CASE(suite, build_indexed_delivery, delivery, "unpack.index.%s.%s", site->label,
                 store_settings[i].label);
    }
}

static void add_bitmaps(struct suite *suite)
{
    static const int row_lengths[] = {0, 29, 70};
    const int sizes[] = {SITE_UNIT1, 2, 2, 4, 3, 10, 2, 2};
    for (struct covering pairs = COVER_PAIRS(sizes, NULL); covering_next(&pairs);) {
        const int *row = pairs.row;
        const struct ref_pixel_store store = {.alignment = 1 << row[3],
                                              .row_length = row_lengths[row[4]],
                                              .skip_pixels = row[5],
                                              .skip_rows = row[6],
                                              .lsb_first = row[7]};
        struct delivery delivery = delivery_of(&sites[row[0]], (enum route)row[1],
                                               (struct client){GL_COLOR_INDEX, GL_BITMAP}, store);
        delivery.source = row[2] ? FROM_BUFFER_OFFSET : FROM_MEMORY;
        ADD_CASE(suite, build_bitmap, delivery, "unpack.bitmap.%s.%s.%s.%s", delivery.site.label,
                 route_labels[delivery.route], source_labels[delivery.source],
                 store_label(&store).text);
    }
}

/* Rows of whole bytes with nothing between them, which steer clear of Mesa's bug with the others.
 */
static void add_tight_bitmaps(struct suite *suite)
{
    for (int site = 0; site < SITE_LEVEL1; site++) {
        for (int lsb_first = 0; lsb_first < 2; lsb_first++) {
            struct delivery delivery =
                delivery_of(&sites[site], ROUTE_IMAGE, (struct client){GL_COLOR_INDEX, GL_BITMAP},
                            (struct ref_pixel_store){.alignment = 1, .lsb_first = lsb_first});
            delivery.site.size[0] = 8;
            if (delivery.site.target == GL_TEXTURE_CUBE_MAP)
                delivery.site.size[1] = 8;
            ADD_CASE(suite, build_bitmap, delivery, "unpack.tight_bitmap.%s.%s",
                     delivery.site.label, lsb_first ? "lsb_first" : "msb_first");
        }
    }
}

/* The scenarios below get an image encoded for the delivery's storage modes, and send it. */
struct scenario {
    const char *label;
    void (*run)(struct call_list *list, const struct delivery *delivery, struct ref_data pixels);
};

static void send_image(struct call_list *list, const struct delivery *delivery,
                       struct ref_data pixels)
{
    const struct region region = delivery_region(delivery);
    if (delivery->route == ROUTE_IMAGE)
        tex_image(list, delivery_face(delivery), delivery->site.level, delivery->internal_format,
                  region.size, 0, delivery->format, delivery->type, pixels);
    else
        tex_sub_image(list, delivery_face(delivery), delivery->site.level, region.offset,
                      region.size, delivery->format, delivery->type, pixels);
}

static void ignore_pack_state(struct call_list *list, const struct delivery *delivery,
                              struct ref_data pixels)
{
    const struct ref_pixel_store pack = {.alignment = 1, .row_length = 9, .skip_pixels = 1};
    change_pack_state(list, NULL, &pack);
    send_image(list, delivery, pixels);
    change_pack_state(list, &pack, NULL);
}

static void round_floats(struct call_list *list, const struct delivery *delivery,
                         struct ref_data pixels)
{
    change_unpack_state(list, &delivery->store, NULL);
    gl_PixelStoref(list, GL_UNPACK_ALIGNMENT, (float)delivery->store.alignment);
    gl_PixelStoref(list, GL_UNPACK_ROW_LENGTH, (float)delivery->store.row_length - 0.3f);
    gl_PixelStoref(list, GL_UNPACK_SKIP_PIXELS, (float)delivery->store.skip_pixels + 0.3f);
    gl_PixelStoref(list, GL_UNPACK_SKIP_ROWS, (float)delivery->store.skip_rows - 0.4f);
    send_image(list, delivery, pixels);
}

static void pop_client_state(struct call_list *list, const struct delivery *delivery,
                             struct ref_data pixels)
{
    gl_PushClientAttrib(list, GL_CLIENT_PIXEL_STORE_BIT);
    change_unpack_state(list, &delivery->store, NULL);
    gl_PopClientAttrib(list);
    send_image(list, delivery, pixels);
}

static void unpack_when_compiled(struct call_list *list, const struct delivery *delivery,
                                 struct ref_data pixels)
{
    gl_NewList(list, 1, GL_COMPILE);
    send_image(list, delivery, pixels);
    gl_EndList(list);
    change_unpack_state(list, &delivery->store, NULL);
    gl_PixelStorei(list, GL_UNPACK_SKIP_PIXELS, 1);
    gl_CallList(list, 1);
}

static void overwrite_buffer(struct call_list *list, struct ref_data pixels)
{
    gl_BufferSubData(list, GL_PIXEL_UNPACK_BUFFER, 0, pixels.size,
                     call_list_data(list, pixels.size));
}

static void read_buffer_when_compiled(struct call_list *list, const struct delivery *delivery,
                                      struct ref_data pixels)
{
    const struct ref_data offset = through_buffer(list, pixels, 0);
    gl_NewList(list, 1, GL_COMPILE);
    send_image(list, delivery, offset);
    gl_EndList(list);
    overwrite_buffer(list, pixels);
    gl_CallList(list, 1);
}

static void fill_buffer_in_parts(struct call_list *list, const struct delivery *delivery,
                                 struct ref_data pixels)
{
    const uint32_t half = pixels.size / 2;
    gl_BindBuffer(list, GL_PIXEL_UNPACK_BUFFER, 1);
    gl_BufferData(list, GL_PIXEL_UNPACK_BUFFER, 8 + pixels.size, NULL_DATA, GL_DYNAMIC_DRAW);
    gl_BufferSubData(list, GL_PIXEL_UNPACK_BUFFER, 8 + half, pixels.size - half,
                     call_list_copy_data(list, (uint8_t *)pixels.bytes + half, pixels.size - half));
    gl_BufferSubData(list, GL_PIXEL_UNPACK_BUFFER, 8, half,
                     call_list_copy_data(list, pixels.bytes, half));
    send_image(list, delivery, buffer_offset(8));
}

static void change_buffer_later(struct call_list *list, const struct delivery *delivery,
                                struct ref_data pixels)
{
    send_image(list, delivery, through_buffer(list, pixels, 0));
    overwrite_buffer(list, pixels);
}

static void delete_buffer_later(struct call_list *list, const struct delivery *delivery,
                                struct ref_data pixels)
{
    send_image(list, delivery, through_buffer(list, pixels, 0));
    gl_DeleteBuffers(list, 1, (const GLuint[]){1});
}

static void delete_buffer_first(struct call_list *list, const struct delivery *delivery,
                                struct ref_data pixels)
{
    through_buffer(list, call_list_data(list, pixels.size), 0);
    gl_DeleteBuffers(list, 1, (const GLuint[]){1});
    gl_GetIntegerv(list, GL_PIXEL_UNPACK_BUFFER_BINDING);
    send_image(list, delivery, pixels);
}

static void fill_as_array_buffer(struct call_list *list, const struct delivery *delivery,
                                 struct ref_data pixels)
{
    gl_BindBuffer(list, GL_ARRAY_BUFFER, 1);
    gl_BufferData(list, GL_ARRAY_BUFFER, pixels.size, pixels, GL_STATIC_DRAW);
    gl_BindBuffer(list, GL_ARRAY_BUFFER, 0);
    gl_BindBuffer(list, GL_PIXEL_UNPACK_BUFFER, 1);
    send_image(list, delivery, buffer_offset(0));
}

static void ignore_pack_buffer(struct call_list *list, const struct delivery *delivery,
                               struct ref_data pixels)
{
    gl_BindBuffer(list, GL_PIXEL_PACK_BUFFER, 1);
    gl_BufferData(list, GL_PIXEL_PACK_BUFFER, pixels.size, call_list_data(list, pixels.size),
                  GL_STREAM_READ);
    send_image(list, delivery, pixels);
    gl_BindBuffer(list, GL_PIXEL_PACK_BUFFER, 0);
}

static void pop_buffer_binding(struct call_list *list, const struct delivery *delivery,
                               struct ref_data pixels)
{
    const struct ref_data offset = through_buffer(list, pixels, 4);
    gl_PushClientAttrib(list, GL_CLIENT_ALL_ATTRIB_BITS);
    gl_BindBuffer(list, GL_PIXEL_UNPACK_BUFFER, 0);
    gl_PopClientAttrib(list);
    send_image(list, delivery, offset);
}

struct scenario_case {
    const struct scenario *scenario;
    struct delivery delivery;
};

static void build_scenario(struct call_list *list, const void *parameters)
{
    const struct scenario_case *test = parameters;
    const struct delivery *delivery = &test->delivery;
    prepare_delivery(list, delivery);
    const struct region region = delivery_region(delivery);
    const struct ref_data pixels =
        random_image(list, target_info(delivery->site.target)->dimensions, region.size,
                     delivery->format, delivery->type, &delivery->store);
    change_unpack_state(list, NULL, &delivery->store);
    test->scenario->run(list, delivery, pixels);
    show_delivery(list, delivery);
}

static void add_scenarios(struct suite *suite)
{
    static const struct scenario scenarios[] = {
        {"state.pack_modes_ignored", ignore_pack_state},
        {"state.floats_rounded", round_floats},
        {"state.popped", pop_client_state},
        {"state.applied_when_compiled", unpack_when_compiled},
        {"buffer.read_when_compiled", read_buffer_when_compiled},
        {"buffer.filled_in_parts", fill_buffer_in_parts},
        {"buffer.changed_after_upload", change_buffer_later},
        {"buffer.deleted_after_upload", delete_buffer_later},
        {"buffer.deleted_before_upload", delete_buffer_first},
        {"buffer.filled_as_array_buffer", fill_as_array_buffer},
        {"buffer.pack_buffer_ignored", ignore_pack_buffer},
        {"buffer.binding_popped", pop_buffer_binding},
    };
    const struct client client = {GL_RGB, GL_UNSIGNED_SHORT};
    const struct ref_pixel_store store = {
        .alignment = 8, .row_length = 23, .skip_pixels = 3, .skip_rows = 2};
    for (int site = 0; site < SITE_LEVEL1; site++) {
        for (size_t i = 0; i < COUNT_OF(scenarios); i++) {
            for (enum route route = ROUTE_IMAGE; route <= ROUTE_SUB_IMAGE; route++) {
                const struct scenario_case test = {&scenarios[i],
                                                   delivery_of(&sites[site], route, client, store)};
                ADD_CASE(suite, build_scenario, test, "unpack.%s.%s.%s", scenarios[i].label,
                         sites[site].label, route_labels[route]);
            }
        }
    }
}

void generate_unpack(struct suite *suite)
{
    add_single_modes(suite);
    add_pairs(suite);
    add_subsets(suite);
    add_strides(suite);
    add_swapped_clients(suite);
    add_short_rows(suite);
    add_indices(suite, &sites[SITE_2D]);
    add_indices(suite, &sites[SITE_3D]);
    add_bitmaps(suite);
    add_tight_bitmaps(suite);
    add_scenarios(suite);
}
