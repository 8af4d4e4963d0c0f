/* The imaging subset acts on images on their way into a texture: three colour tables, the
 * convolutions and the colour matrix, in the order of 3.6.5. */
#include "cases/kit/covering.h"
#include "cases/kit/delivery.h"
#include "cases/kit/pixels.h"
#include "cases/kit/readback.h"
#include "cases/suite.h"

enum imaging_stage {
    SCALE_AND_BIAS = 1 << 0,
    COLOR_TABLE = 1 << 1,
    CONVOLUTION = 1 << 2,
    CONVOLUTION_SCALE = 1 << 3,
    CONVOLUTION_TABLE = 1 << 4,
    COLOR_MATRIX = 1 << 5,
    MATRIX_SCALE = 1 << 6,
    MATRIX_TABLE = 1 << 7,
    ALL_STAGES = (1 << 8) - 1,
};

static const char *const stage_labels[] = {"scale",        "table",        "filter",
                                           "filter_scale", "filter_table", "matrix",
                                           "matrix_scale", "matrix_table"};

/* A table or a filter. */
struct lookup {
    GLenum internal_format;
    int size[3];
    struct client client;
    bool scaled;   /* it has a scale and a bias of its own */
    bool unpacked; /* it is loaded under every pixel storage mode */
};

struct pipeline {
    struct delivery delivery;
    unsigned stages;
    struct lookup table, filter;
    GLenum filter_target, border_mode;
    void (*finish)(struct call_list *list); /* last words before the image is sent, or NULL */
};

static struct pipeline pipeline_to(const struct site *site, enum route route, unsigned stages)
{
    const bool line = site->target == GL_TEXTURE_1D;
    return (struct pipeline){
        .delivery = delivery_to(site, route),
        .stages = stages,
        .table = {GL_RGBA, {stages == ALL_STAGES ? 8 : 16, 1, 1}, {GL_RGBA, GL_UNSIGNED_BYTE}},
        .filter = {GL_RGBA, {3, line ? 1 : 2, 1}, {GL_RGBA, GL_FLOAT}},
        .filter_target = line ? GL_CONVOLUTION_1D : GL_CONVOLUTION_2D,
        .border_mode = GL_REPLICATE_BORDER,
    };
}

static struct ref_pixel_store store_of(const struct lookup *lookup)
{
    return lookup->unpacked ? all_store_modes(2) : initial_pixel_store;
}

static void load_table(struct call_list *list, GLenum target, const struct lookup *table)
{
    const struct ref_pixel_store store = store_of(table);
    if (table->scaled) {
        gl_ColorTableParameterfv(list, target, GL_COLOR_TABLE_SCALE,
                                 (const GLfloat[]){0.5f, -0.75f, 1.5f, 0.625f});
        gl_ColorTableParameterfv(list, target, GL_COLOR_TABLE_BIAS,
                                 (const GLfloat[]){0.25f, 0.875f, -0.25f, 0.125f});
    }
    change_unpack_state(list, NULL, &store);
    gl_ColorTable(
        list, target, table->internal_format, table->size[0], table->client.format,
        table->client.type,
        random_image(list, 1, table->size, table->client.format, table->client.type, &store));
    change_unpack_state(list, &store, NULL);
    gl_Enable(list, target);
}

/* Unlike weights, a few of them negative, that add up to about one. */
static struct ref_data random_weights(struct call_list *list, const struct lookup *filter,
                                      int width, int height)
{
    const struct ref_pixel_store store = store_of(filter);
    const float mean = 1 / (float)(width * height);
    const float spread = width * height > 2 ? 1.2f : 0.3f;
    struct pattern pattern = {.seed = random_next(&list->random)};
    for (int channel = 0; channel < 4; channel++) {
        pattern.low[channel] = mean * (0.9f - spread);
        pattern.high[channel] = mean * (0.9f + spread);
    }
    return encode_pattern(list, &pattern, 2, (const int[]){width, height, 1}, filter->client.format,
                          filter->client.type, &store);
}

static void load_filter(struct call_list *list, GLenum target, const struct lookup *filter)
{
    const struct ref_pixel_store store = store_of(filter);
    const struct client client = filter->client;
    const int width = filter->size[0];
    const int height = filter->size[1];
    if (filter->scaled) {
        gl_ConvolutionParameterfv(list, target, GL_CONVOLUTION_FILTER_SCALE,
                                  (const GLfloat[]){0.5f, 1.25f, 0.75f, -0.5f});
        gl_ConvolutionParameterfv(list, target, GL_CONVOLUTION_FILTER_BIAS,
                                  (const GLfloat[]){0.06f, -0.04f, 0.03f, 0.25f});
    }
    change_unpack_state(list, NULL, &store);
    const struct ref_data weights =
        random_weights(list, filter, width, target == GL_CONVOLUTION_2D ? height : 1);
    if (target == GL_CONVOLUTION_1D)
        gl_ConvolutionFilter1D(list, target, filter->internal_format, width, client.format,
                               client.type, weights);
    else if (target == GL_CONVOLUTION_2D)
        gl_ConvolutionFilter2D(list, target, filter->internal_format, width, height, client.format,
                               client.type, weights);
    else
        gl_SeparableFilter2D(list, target, filter->internal_format, width, height, client.format,
                             client.type, weights, random_weights(list, filter, height, 1));
    change_unpack_state(list, &store, NULL);
    gl_Enable(list, target);
}

static void set_convolution(struct call_list *list, const struct pipeline *pipeline)
{
    const GLenum target = pipeline->filter_target;
    load_filter(list, target, &pipeline->filter);
    if (pipeline->border_mode != GL_REDUCE)
        gl_ConvolutionParameteri(list, target, GL_CONVOLUTION_BORDER_MODE,
                                 (GLint)pipeline->border_mode);
    if (pipeline->border_mode == GL_CONSTANT_BORDER)
        gl_ConvolutionParameterfv(list, target, GL_CONVOLUTION_BORDER_COLOR,
                                  (const GLfloat[]){0.9f, 0.1f, 0.7f, 0.3f});
}

/* The four scales and then the four biases follow one another in both sets of names. */
static void set_scales_and_biases(struct call_list *list, GLenum red_scale, const float values[8])
{
    for (GLenum i = 0; i < 8; i++)
        gl_PixelTransferf(list, red_scale + i, values[i]);
}

static void set_color_matrix(struct call_list *list)
{
    static const GLfloat mixing[16] = {0.11f, 0.62f, -0.13f, 0.21f, 0.23f, 0.09f, 0.71f, 0.12f,
                                       0.57f, -0.1f, 0.27f,  0.08f, 0.06f, 0.33f, 0.17f, 0.55f};
    gl_MatrixMode(list, GL_COLOR);
    gl_LoadMatrixf(list, mixing);
    gl_MatrixMode(list, GL_MODELVIEW);
}

static void set_stages(struct call_list *list, const struct pipeline *pipeline)
{
    if (pipeline->stages & SCALE_AND_BIAS)
        set_scale_and_bias(list);
    if (pipeline->stages & COLOR_TABLE)
        load_table(list, GL_COLOR_TABLE, &pipeline->table);
    if (pipeline->stages & CONVOLUTION)
        set_convolution(list, pipeline);
    if (pipeline->stages & CONVOLUTION_SCALE)
        set_scales_and_biases(
            list, GL_POST_CONVOLUTION_RED_SCALE,
            (const float[]){0.8f, -0.7f, 1.1f, 0.6f, 0.13f, 0.87f, -0.06f, 0.29f});
    if (pipeline->stages & CONVOLUTION_TABLE)
        load_table(list, GL_POST_CONVOLUTION_COLOR_TABLE, &pipeline->table);
    if (pipeline->stages & COLOR_MATRIX)
        set_color_matrix(list);
    if (pipeline->stages & MATRIX_SCALE)
        set_scales_and_biases(
            list, GL_POST_COLOR_MATRIX_RED_SCALE,
            (const float[]){-0.9f, 0.7f, 0.6f, 1.2f, 0.93f, 0.21f, 0.07f, -0.11f});
    if (pipeline->stages & MATRIX_TABLE)
        load_table(list, GL_POST_COLOR_MATRIX_COLOR_TABLE, &pipeline->table);
    if (pipeline->finish)
        pipeline->finish(list);
}

static bool is_convolved(const struct pipeline *pipeline)
{
    const GLenum target = pipeline->delivery.site.target;
    return (pipeline->stages & CONVOLUTION) &&
           (target == GL_TEXTURE_1D) == (pipeline->filter_target == GL_CONVOLUTION_1D) &&
           (target != GL_TEXTURE_3D || pipeline->delivery.route == ROUTE_COPY_SUB_IMAGE);
}

static struct delivery run_pipeline(struct call_list *list, const struct pipeline *pipeline)
{
    struct delivery delivery = pipeline->delivery;
    if (is_convolved(pipeline) && pipeline->border_mode == GL_REDUCE)
        for (int axis = 0; axis < 2; axis++)
            delivery.margin[axis] = pipeline->filter.size[axis] - 1;
    if (delivery.format == GL_COLOR_INDEX)
        load_index_maps(list);
    prepare_delivery(list, &delivery);
    set_stages(list, pipeline);
    deliver(list, &delivery);
    return delivery;
}

static void build_pipeline(struct call_list *list, const void *pipeline)
{
    const struct delivery delivery = run_pipeline(list, pipeline);
    show_delivery(list, &delivery);
}

static struct phrase place_label(const struct pipeline *pipeline)
{
    return make_phrase("%s.%s", pipeline->delivery.site.label,
                       route_labels[pipeline->delivery.route]);
}

static struct phrase stages_label(unsigned stages)
{
    struct phrase label = {""};
    for (size_t i = 0; i < COUNT_OF(stage_labels); i++)
        if (stages >> i & 1)
            label = make_phrase("%s%s%s", label.text, *label.text ? "." : "", stage_labels[i]);
    return stages == ALL_STAGES ? make_phrase("all") : label;
}

/* Every two stages, which fixes their order. A filter's scale only acts after a filter. */
static void add_orders(struct suite *suite)
{
    for (unsigned stages = 1; stages < ALL_STAGES; stages++) {
        const unsigned chosen =
            stages & CONVOLUTION_SCALE ? stages & ~(unsigned)CONVOLUTION : stages;
        if (__builtin_popcount(chosen) != 2 ||
            (stages & (CONVOLUTION_SCALE | CONVOLUTION)) == CONVOLUTION_SCALE)
            continue;
        const struct pipeline pipeline = pipeline_to(&sites[SITE_2D], ROUTE_IMAGE, stages);
        ADD_CASE(suite, build_pipeline, pipeline, "imaging.order.%s", stages_label(stages).text);
    }
}

static void add_places(struct suite *suite)
{
    static const unsigned choices[] = {
        COLOR_TABLE,       CONVOLUTION,  CONVOLUTION | CONVOLUTION_SCALE,
        CONVOLUTION_TABLE, COLOR_MATRIX, MATRIX_SCALE,
        MATRIX_TABLE,      ALL_STAGES,
    };
    for (int site = 0; site < SITE_COUNT; site++) {
        for (enum route route = 0; route < ROUTE_COUNT; route++) {
            const size_t first = site < SITE_LEVEL1 ? 0 : COUNT_OF(choices) - 1;
            for (size_t i = first; i < COUNT_OF(choices) && route_reaches(route, &sites[site]);
                 i++) {
                const struct pipeline pipeline = pipeline_to(&sites[site], route, choices[i]);
                ADD_CASE(suite, build_pipeline, pipeline, "imaging.stage.%s.%s",
                         stages_label(choices[i]).text, place_label(&pipeline).text);
            }
        }
    }
}

static void add_tables(struct suite *suite)
{
    static const unsigned tables[] = {COLOR_TABLE, CONVOLUTION_TABLE, MATRIX_TABLE};
    static const int widths[] = {1, 2, 8, 32};
    static const struct client clients[] = {{GL_RGBA, GL_UNSIGNED_BYTE},
                                            {GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4},
                                            {GL_RGB, GL_FLOAT},
                                            {GL_LUMINANCE_ALPHA, GL_UNSIGNED_SHORT}};
    const int sizes[] = {
        COUNT_OF(tables), BASE_FORMAT_COUNT, COUNT_OF(widths), COUNT_OF(clients), 2, 2,
        BASE_FORMAT_COUNT};
    for (struct covering pairs = COVER_PAIRS(sizes, NULL); covering_next(&pairs);) {
        const int *row = pairs.row;
        struct pipeline pipeline = pipeline_to(&sites[SITE_2D], ROUTE_IMAGE, tables[row[0]]);
        pipeline.table = (struct lookup){
            base_formats[row[1]], {widths[row[2]], 1, 1}, clients[row[3]], row[4], row[5]};
        pipeline.delivery.internal_format = base_formats[row[6]];
        ADD_CASE(suite, build_pipeline, pipeline, "imaging.%s.%s.width%d.from_%s%s%s.to_%s",
                 stages_label(pipeline.stages).text, ref_enum_name(base_formats[row[1]]),
                 widths[row[2]], client_label(clients[row[3]]).text, row[4] ? ".scaled" : "",
                 row[5] ? ".unpacked" : "", ref_enum_name(base_formats[row[6]]));
    }
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (int base = 1; base < BASE_FORMAT_COUNT; base++) {
            struct pipeline pipeline = pipeline_to(&sites[SITE_2D], ROUTE_SUB_IMAGE, tables[i]);
            pipeline.table.internal_format = base_formats[base];
            ADD_CASE(suite, build_pipeline, pipeline, "imaging.%s.%s.replaced_components",
                     stages_label(tables[i]).text, ref_enum_name(base_formats[base]));
        }
        struct pipeline pipeline = pipeline_to(&sites[SITE_2D], ROUTE_IMAGE, tables[i]);
        pipeline.table.size[0] = 0;
        ADD_CASE(suite, build_pipeline, pipeline, "imaging.%s.empty", stages_label(tables[i]).text);
    }
}

static void build_reduced_size(struct call_list *list, const void *pipeline)
{
    const struct delivery delivery = run_pipeline(list, pipeline);
    const GLenum face = delivery_face(&delivery);
    const int size[3] = {6, face == GL_TEXTURE_1D ? 1 : 5, 1};
    list->draws_nothing = true;
    query_image_shape(list, face, 0);
    tex_image(list, face, 1, GL_RGBA, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL_DATA);
    query_image_shape(list, face, 1);
}

static void add_filter(struct suite *suite, const struct pipeline *pipeline, const char *detail)
{
    ADD_CASE(suite, build_pipeline, *pipeline, "imaging.%s.%s.%s.%s",
             ref_enum_name(pipeline->filter_target), ref_enum_name(pipeline->border_mode), detail,
             place_label(pipeline).text);
}

/* Filters stay within the 3 x 3 that every implementation allows. */
static void add_filters(struct suite *suite, GLenum target, GLenum border_mode)
{
    const bool line = target == GL_CONVOLUTION_1D;
    struct pipeline plain = pipeline_to(&sites[line ? SITE_1D : SITE_2D], ROUTE_IMAGE, CONVOLUTION);
    plain.filter_target = target;
    plain.border_mode = border_mode;
    for (int i = 0; i < (line ? 3 : 9); i++) {
        struct pipeline pipeline = plain;
        pipeline.filter.internal_format = GL_RGBA16;
        pipeline.filter.size[0] = 1 + i % 3;
        pipeline.filter.size[1] = 1 + i / 3;
        add_filter(suite, &pipeline, make_phrase("size%dx%d", 1 + i % 3, 1 + i / 3).text);
    }
    for (int i = 2; i < 2 * BASE_FORMAT_COUNT; i++) {
        struct pipeline pipeline = plain;
        pipeline.filter.internal_format = base_formats[i / 2];
        pipeline.filter.scaled = i % 2;
        add_filter(
            suite, &pipeline,
            make_phrase("%s%s", ref_enum_name(base_formats[i / 2]), i % 2 ? "_scaled" : "").text);
    }
    /* Also the targets that this filter must leave alone. */
    for (int site = 0; site < SITE_LEVEL1; site++) {
        for (enum route route = 0; route < ROUTE_COUNT; route++) {
            struct pipeline pipeline = plain;
            pipeline.delivery = delivery_to(&sites[site], route);
            pipeline.filter.scaled = true;
            if (route_reaches(route, &sites[site]) &&
                (is_convolved(&pipeline) || border_mode == GL_REDUCE))
                add_filter(suite, &pipeline, is_convolved(&pipeline) ? "rgba_scaled" : "ignored");
        }
    }
    struct pipeline pipeline = plain;
    pipeline.filter.client = (struct client){GL_BGRA, GL_UNSIGNED_SHORT};
    pipeline.filter.unpacked = true;
    add_filter(suite, &pipeline, "filter_unpacked");
    pipeline = plain;
    pipeline.delivery.store = all_store_modes(2);
    add_filter(suite, &pipeline, "image_unpacked");
    if (border_mode == GL_REDUCE)
        ADD_CASE(suite, build_reduced_size, plain, "imaging.%s.reduce.reported_size",
                 ref_enum_name(target));
}

static void add_separable_too(struct call_list *list)
{
    load_filter(list, GL_SEPARABLE_2D, &(struct lookup){GL_RGBA, {2, 3}, {GL_RGBA, GL_FLOAT}});
}

static void disable_stages(struct call_list *list)
{
    gl_Disable(list, GL_COLOR_TABLE);
    gl_Disable(list, GL_CONVOLUTION_2D);
    gl_Disable(list, GL_POST_CONVOLUTION_COLOR_TABLE);
    gl_Disable(list, GL_POST_COLOR_MATRIX_COLOR_TABLE);
}

static void pop_enables(struct call_list *list)
{
    gl_PushAttrib(list, GL_PIXEL_MODE_BIT);
    disable_stages(list);
    gl_PixelTransferf(list, GL_POST_COLOR_MATRIX_RED_SCALE, 0);
    gl_PopAttrib(list);
}

static void multiply_matrix(struct call_list *list)
{
    gl_MatrixMode(list, GL_COLOR);
    gl_Rotatef(list, 20, 1, 1, 1);
    gl_Scalef(list, 0.9f, 0.7f, 0.8f);
    gl_Translatef(list, 0.1f, 0.2f, -0.1f);
    gl_MatrixMode(list, GL_MODELVIEW);
}

static void pop_matrix(struct call_list *list)
{
    gl_MatrixMode(list, GL_COLOR);
    gl_PushMatrix(list);
    gl_LoadIdentity(list);
    gl_PopMatrix(list);
    gl_MatrixMode(list, GL_MODELVIEW);
}

static void add_state_changes(struct suite *suite)
{
    static const struct {
        const char *label;
        unsigned stages;
        void (*finish)(struct call_list *list);
    } changes[] = {
        {"convolution_2d_before_separable", CONVOLUTION, add_separable_too},
        {"disabled", COLOR_TABLE | CONVOLUTION | CONVOLUTION_TABLE | MATRIX_TABLE, disable_stages},
        {"filter_scale_without_filter", CONVOLUTION_SCALE},
        {"popped", ALL_STAGES, pop_enables},
        {"matrix_multiplied", COLOR_MATRIX, multiply_matrix},
        {"matrix_popped", COLOR_MATRIX, pop_matrix},
        {"tables_ignore_transfer", COLOR_TABLE | CONVOLUTION | MATRIX_TABLE, set_scale_and_bias},
    };
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        struct pipeline pipeline = pipeline_to(&sites[SITE_2D], ROUTE_IMAGE, changes[i].stages);
        pipeline.finish = changes[i].finish;
        ADD_CASE(suite, build_pipeline, pipeline, "imaging.state.%s", changes[i].label);
    }
}

/* The stages see four components, whatever the client sent. */
static void add_clients(struct suite *suite)
{
    static const GLenum formats[] = {GL_RGB,  GL_ALPHA, GL_LUMINANCE,  GL_LUMINANCE_ALPHA,
                                     GL_BGRA, GL_GREEN, GL_COLOR_INDEX};
    static const unsigned choices[] = {COLOR_TABLE, CONVOLUTION, COLOR_MATRIX};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        for (size_t choice = 0; choice < COUNT_OF(choices); choice++) {
            struct pipeline pipeline = pipeline_to(&sites[SITE_2D], ROUTE_IMAGE, choices[choice]);
            pipeline.delivery.format = formats[i];
            ADD_CASE(suite, build_pipeline, pipeline, "imaging.client.%s.%s",
                     ref_enum_name(formats[i]), stages_label(choices[choice]).text);
        }
    }
}

/* The loop for each texel layout must go by the size that REDUCE leaves. */
static void add_layouts(struct suite *suite)
{
    GLenum formats[PLAIN_FORMAT_COUNT];
    list_plain_formats(formats);
    for (int i = 0; i < PLAIN_FORMAT_COUNT; i++) {
        if (is_coarse(formats[i]))
            continue;
        struct pipeline pipeline = pipeline_to(&sites[SITE_2D], ROUTE_SUB_IMAGE, CONVOLUTION);
        pipeline.border_mode = GL_REDUCE;
        pipeline.delivery.internal_format = formats[i];
        ADD_CASE(suite, build_pipeline, pipeline, "imaging.layout.%s",
                 internal_format_label(formats[i]));
    }
}

void generate_imaging(struct suite *suite)
{
    static const GLenum targets[] = {GL_CONVOLUTION_1D, GL_CONVOLUTION_2D, GL_SEPARABLE_2D};
    static const GLenum modes[] = {GL_REDUCE, GL_CONSTANT_BORDER, GL_REPLICATE_BORDER};
    add_places(suite);
    add_orders(suite);
    add_tables(suite);
    for (size_t target = 0; target < COUNT_OF(targets); target++)
        for (size_t mode = 0; mode < COUNT_OF(modes); mode++)
            add_filters(suite, targets[target], modes[mode]);
    add_state_changes(suite);
    add_clients(suite);
    add_layouts(suite);
}
