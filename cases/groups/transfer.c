/* Scale, bias, index arithmetic and the pixel maps (3.6.3, 3.6.5) apply on every route into a
 * texture, each to its own kind of group alone, and the result is clamped (3.8.1). */
#include "cases/kit/covering.h"
#include "cases/kit/delivery.h"
#include "cases/kit/pixels.h"
#include "cases/suite.h"

/* Either one PixelTransferf, or whatever `set` does. */
struct operation {
    const char *label;
    void (*set)(struct call_list *list);
    GLenum pname;
    float value;
};

static void load_color_maps(struct call_list *list, enum ref_op op, const int sizes[4])
{
    load_pixel_maps(list, op, GL_PIXEL_MAP_R_TO_R, sizes);
    gl_PixelTransferi(list, GL_MAP_COLOR, GL_TRUE);
}

static void map_colors(struct call_list *list)
{
    load_color_maps(list, REF_OP_PixelMapfv, (const int[]){32, 16, 8, 4});
}

static void map_with_odd_sizes(struct call_list *list)
{
    load_color_maps(list, REF_OP_PixelMapfv, (const int[]){1, 3, 10, 31});
}

static void map_with_words(struct call_list *list)
{
    load_color_maps(list, REF_OP_PixelMapuiv, (const int[]){4, 32, 16, 8});
}

static void map_with_halves(struct call_list *list)
{
    load_color_maps(list, REF_OP_PixelMapusv, (const int[]){8, 4, 32, 16});
}

static void map_beyond_range(struct call_list *list)
{
    map_colors(list);
    gl_PixelMapfv(list, GL_PIXEL_MAP_R_TO_R, 4, (const GLfloat[]){0.3f, -0.5f, 1.5f, 0.7f});
}

static void map_only_green(struct call_list *list)
{
    gl_PixelMapfv(list, GL_PIXEL_MAP_G_TO_G, 4, (const GLfloat[]){0.8f, 0.2f, 0.6f, 0.4f});
    gl_PixelTransferf(list, GL_MAP_COLOR, 1);
}

static void map_turned_off(struct call_list *list)
{
    map_colors(list);
    gl_PixelTransferf(list, GL_MAP_COLOR, 0);
}

static void scale_then_map(struct call_list *list)
{
    map_colors(list);
    set_scale_and_bias(list);
}

/* About a quarter of the values leave the range at each end. */
static void overshoot(struct call_list *list)
{
    gl_PixelTransferf(list, GL_RED_SCALE, 2);
    gl_PixelTransferf(list, GL_RED_BIAS, -0.4375f);
    gl_PixelTransferf(list, GL_GREEN_SCALE, -1.75f);
    gl_PixelTransferf(list, GL_GREEN_BIAS, 1.4375f);
    gl_PixelTransferf(list, GL_BLUE_SCALE, 1.5f);
    gl_PixelTransferf(list, GL_BLUE_BIAS, -0.3125f);
    gl_PixelTransferf(list, GL_ALPHA_SCALE, 1.875f);
    gl_PixelTransferf(list, GL_ALPHA_BIAS, -0.5625f);
}

static void overshoot_then_map(struct call_list *list)
{
    map_colors(list);
    overshoot(list);
}

static void invert_with_integers(struct call_list *list)
{
    gl_PixelTransferi(list, GL_RED_SCALE, -1);
    gl_PixelTransferi(list, GL_RED_BIAS, 1);
    gl_PixelTransferi(list, GL_ALPHA_SCALE, -1);
    gl_PixelTransferi(list, GL_ALPHA_BIAS, 1);
}

static void set_other_groups_modes(struct call_list *list)
{
    load_index_maps(list);
    gl_PixelTransferi(list, GL_INDEX_SHIFT, 1);
    gl_PixelTransferi(list, GL_INDEX_OFFSET, 5);
    gl_PixelTransferf(list, GL_DEPTH_SCALE, 0.5f);
    gl_PixelTransferf(list, GL_DEPTH_BIAS, 0.25f);
}

static void set_and_pop(struct call_list *list)
{
    gl_PixelTransferf(list, GL_BLUE_SCALE, 0.5f);
    gl_PushAttrib(list, GL_PIXEL_MODE_BIT);
    scale_then_map(list);
    gl_PopAttrib(list);
}

enum { MAIN_OPERATION_COUNT = 4 };
static const struct operation operations[] = {
    {"scale_and_bias", set_scale_and_bias},
    {"clamp", overshoot},
    {"map", map_colors},
    {"scale_then_map", scale_then_map},
    {"clamp_then_map", overshoot_then_map},
    {"red_scale", NULL, GL_RED_SCALE, 0.5f},
    {"green_scale", NULL, GL_GREEN_SCALE, 0.625f},
    {"blue_scale", NULL, GL_BLUE_SCALE, 0.375f},
    {"alpha_scale", NULL, GL_ALPHA_SCALE, 0.75f},
    {"red_bias", NULL, GL_RED_BIAS, 0.125f},
    {"green_bias", NULL, GL_GREEN_BIAS, -0.125f},
    {"blue_bias", NULL, GL_BLUE_BIAS, 0.1875f},
    {"alpha_bias", NULL, GL_ALPHA_BIAS, -0.1875f},
    {"integer_scale_and_bias", invert_with_integers},
    {"map_odd_sizes", map_with_odd_sizes},
    {"map_uiv", map_with_words},
    {"map_usv", map_with_halves},
    {"map_entries_clamped", map_beyond_range},
    {"map_initial_entries", map_only_green},
    {"map_turned_off", map_turned_off},
    {"index_and_depth_modes_ignored", set_other_groups_modes},
    {"popped", set_and_pop},
};

struct color_case {
    const struct operation *operation;
    struct delivery delivery;
};

static void build_color(struct call_list *list, const void *parameters)
{
    const struct color_case *test = parameters;
    prepare_delivery(list, &test->delivery);
    if (test->operation->set)
        test->operation->set(list);
    else
        gl_PixelTransferf(list, test->operation->pname, test->operation->value);
    deliver(list, &test->delivery);
    show_delivery(list, &test->delivery);
}

static void add_routes(struct suite *suite)
{
    for (int site = 0; site < SITE_COUNT; site++) {
        const size_t count = site < SITE_LEVEL1 ? COUNT_OF(operations) : MAIN_OPERATION_COUNT;
        for (enum route route = 0; route < ROUTE_COUNT; route++) {
            for (size_t i = 0; i < count && route_reaches(route, &sites[site]); i++) {
                const struct color_case test = {&operations[i], delivery_to(&sites[site], route)};
                ADD_CASE(suite, build_color, test, "transfer.%s.%s.%s", operations[i].label,
                         sites[site].label, route_labels[route]);
            }
        }
    }
}

/* The operations come after expansion to RGBA and before the stored components are picked. */
static void add_stored_formats(struct suite *suite, const struct operation *operation)
{
    static const GLenum formats[] = {GL_RGB,       GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA,
                                     GL_INTENSITY, GL_RGB5,  GL_RGBA4,     GL_RGBA16};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        for (enum route route = 0; route < ROUTE_COUNT; route++) {
            struct color_case test = {operation, delivery_to(&sites[SITE_2D], route)};
            test.delivery.internal_format = formats[i];
            test.delivery.format =
                texture_with_defaults(&(struct texture){.internal_format = formats[i]}).format;
            ADD_CASE(suite, build_color, test, "transfer.%s.to_%s.%s", operation->label,
                     ref_enum_name(formats[i]), route_labels[route]);
        }
    }
}

static void add_clients(struct suite *suite)
{
    struct client clients[COLOR_CLIENT_COUNT];
    list_color_clients(clients);
    for (int i = 0; i < COLOR_CLIENT_COUNT; i++) {
        /* The two rules for signed integers could choose different entries of a map. */
        const bool mappable = !ref_pixel_type(clients[i].type)->is_signed;
        for (int mapped = 0; mapped <= mappable; mapped++) {
            struct color_case test = {&operations[mapped ? 3 : 0],
                                      delivery_to(&sites[SITE_2D], ROUTE_IMAGE)};
            test.delivery.internal_format = GL_RGBA8;
            test.delivery.format = clients[i].format;
            test.delivery.type = clients[i].type;
            ADD_CASE(suite, build_color, test, "transfer.%s.from_%s", test.operation->label,
                     client_label(clients[i]).text);
        }
    }
}

/* Nothing is clamped before the scale and bias have brought it back into range. */
static void add_unclamped_sources(struct suite *suite)
{
    static const GLenum types[] = {GL_BYTE, GL_SHORT, GL_INT, GL_FLOAT};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        for (int site = 0; site < SITE_LEVEL1; site++) {
            struct color_case test = {&operations[0], delivery_to(&sites[site], ROUTE_IMAGE)};
            test.delivery.type = types[i];
            test.delivery.pattern = (struct pattern){.low = {-0.6f, -0.08f, -0.06f, -0.3f},
                                                     .high = {1.3f, 1.2f, 1.05f, 1.25f}};
            ADD_CASE(suite, build_color, test, "transfer.unclamped_source.%s.%s", sites[site].label,
                     ref_enum_name(types[i]));
        }
    }
}

static void add_unpack_modes(struct suite *suite, const struct operation *operation)
{
    for (int site = SITE_2D; site <= SITE_3D; site++) {
        for (int setting = 0; setting < STORE_SETTING_COUNT; setting++) {
            for (int buffer = 0; buffer <= (setting == STORE_ALL); buffer++) {
                struct color_case test = {operation, delivery_to(&sites[site], ROUTE_SUB_IMAGE)};
                test.delivery.format = GL_RGB;
                test.delivery.type = GL_UNSIGNED_SHORT_5_6_5;
                test.delivery.store = store_settings[setting].store;
                test.delivery.source = buffer ? FROM_BUFFER_OFFSET : FROM_MEMORY;
                ADD_CASE(suite, build_color, test, "transfer.%s.with_%s.%s%s", operation->label,
                         store_settings[setting].label, sites[site].label, buffer ? ".buffer" : "");
            }
        }
    }
}

/* A list holds the unpacked image; the transfer modes are those in force when it is called. */
static void build_listed(struct call_list *list, const void *delivery)
{
    prepare_delivery(list, delivery);
    gl_PixelTransferf(list, GL_RED_SCALE, 0.25f);
    gl_NewList(list, 1, GL_COMPILE);
    deliver(list, delivery);
    gl_EndList(list);
    set_scale_and_bias(list);
    gl_CallList(list, 1);
    show_delivery(list, delivery);
}

static void add_listed(struct suite *suite)
{
    for (int site = 0; site < SITE_LEVEL1; site++) {
        for (enum route route = 0; route < ROUTE_COUNT; route++) {
            const struct delivery delivery = delivery_to(&sites[site], route);
            if (route_reaches(route, &sites[site]))
                ADD_CASE(suite, build_listed, delivery, "transfer.applied_when_called.%s.%s",
                         sites[site].label, route_labels[route]);
        }
    }
}

struct index_case {
    struct delivery delivery;
    int shift, offset;
    enum ref_op map_call;
    const int *map_sizes;
    void (*distract)(struct call_list *list); /* sets modes that indices must ignore, or is NULL */
};

static void build_index(struct call_list *list, const void *parameters)
{
    const struct index_case *test = parameters;
    prepare_delivery(list, &test->delivery);
    load_pixel_maps(list, test->map_call, GL_PIXEL_MAP_I_TO_R, test->map_sizes);
    if (test->map_call == REF_OP_PixelMapfv) {
        gl_PixelTransferf(list, GL_INDEX_SHIFT, (float)test->shift);
        gl_PixelTransferf(list, GL_INDEX_OFFSET, (float)test->offset);
    } else {
        gl_PixelTransferi(list, GL_INDEX_SHIFT, test->shift);
        gl_PixelTransferi(list, GL_INDEX_OFFSET, test->offset);
    }
    if (test->distract)
        test->distract(list);
    deliver(list, &test->delivery);
    show_delivery(list, &test->delivery);
}

/* Multiples of four, which a right shift by two leaves whole: how many fraction bits an index
 * keeps is not specified. */
static void paint_whole_indices(const void *data, const int size[3], const int at[3], float rgba[4])
{
    const int index = at[0] + size[0] * (at[1] + size[1] * at[2]);
    rgba[0] = (float)((index * 11 + index / 32 + 3) % 32 * 4) / *(const float *)data;
    rgba[1] = rgba[2] = rgba[3] = 0;
}

static const GLenum index_types[] = {GL_UNSIGNED_BYTE, GL_BYTE, GL_UNSIGNED_SHORT, GL_SHORT,
                                     GL_UNSIGNED_INT,  GL_INT,  GL_FLOAT,          GL_BITMAP};
static const int index_shifts[] = {0, 1, 3, -1, -2};

static bool keeps_indices_whole(const int *row)
{
    return row[0] == COVERING_UNSET || row[1] == COVERING_UNSET ||
           index_types[row[0]] != GL_BITMAP || index_shifts[row[1]] >= 0;
}

static void add_index_arithmetic(struct suite *suite)
{
    static const int offsets[] = {0, 1, 13, -3, 70};
    static const int map_sizes[][4] = {{32, 32, 32, 32}, {32, 16, 8, 4}, {1, 2, 16, 32}};
    static const enum ref_op calls[] = {REF_OP_PixelMapfv, REF_OP_PixelMapuiv, REF_OP_PixelMapusv};
    static const float greatest_index[] = {255, 127};
    const int sizes[] = {COUNT_OF(index_types),
                         COUNT_OF(index_shifts),
                         COUNT_OF(offsets),
                         COUNT_OF(map_sizes),
                         COUNT_OF(calls),
                         SITE_COUNT,
                         2};
    for (struct covering pairs = COVER_PAIRS(sizes, keeps_indices_whole); covering_next(&pairs);) {
        const int *row = pairs.row;
        struct index_case test = {delivery_to(&sites[row[5]], (enum route)row[6]),
                                  index_shifts[row[1]], offsets[row[2]], calls[row[4]],
                                  map_sizes[row[3]]};
        test.delivery.format = GL_COLOR_INDEX;
        test.delivery.store.alignment = 1;
        test.delivery.type = index_types[row[0]];
        if (test.shift < 0)
            test.delivery.pattern =
                (struct pattern){.paint = paint_whole_indices,
                                 .data = &greatest_index[test.delivery.type == GL_BYTE]};
        ADD_CASE(suite, build_index, test, "transfer.index.%s.%s.%s.shift_%s.offset_%s.%s_%d_%d",
                 test.delivery.site.label, route_labels[test.delivery.route],
                 ref_enum_name(test.delivery.type), number_label(test.shift).text,
                 number_label(test.offset).text, ref_call_info(test.map_call)->name,
                 test.map_sizes[0], test.map_sizes[3]);
    }
}

static void map_indices(struct call_list *list)
{
    gl_PixelMapusv(list, GL_PIXEL_MAP_I_TO_I, 4, (const GLushort[]){9, 2, 30, 17});
    gl_PixelTransferi(list, GL_MAP_COLOR, GL_TRUE);
}

static void add_index_distractions(struct suite *suite)
{
    static const int map_sizes[] = {32, 32, 32, 32};
    static const struct operation ignored[] = {{"scale_and_bias", set_scale_and_bias},
                                               {"color_maps", map_colors},
                                               {"i_to_i", map_indices}};
    for (size_t i = 0; i < COUNT_OF(ignored); i++) {
        for (enum route route = ROUTE_IMAGE; route <= ROUTE_SUB_IMAGE; route++) {
            struct index_case test = {delivery_to(&sites[SITE_2D], route),
                                      .map_call = REF_OP_PixelMapfv, .map_sizes = map_sizes,
                                      .distract = ignored[i].set};
            test.delivery.format = GL_COLOR_INDEX;
            test.delivery.store.alignment = 1;
            ADD_CASE(suite, build_index, test, "transfer.index_ignores.%s.%s", ignored[i].label,
                     route_labels[route]);
        }
    }
}

void generate_transfer(struct suite *suite)
{
    add_routes(suite);
    for (int i = 0; i < MAIN_OPERATION_COUNT; i++) {
        add_stored_formats(suite, &operations[i]);
        add_unpack_modes(suite, &operations[i]);
    }
    add_clients(suite);
    add_unclamped_sources(suite);
    add_listed(suite);
    add_index_arithmetic(suite);
    add_index_distractions(suite);
}
