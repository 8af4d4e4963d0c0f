/* One setting of each operation, crossed with the rest of texturing, with each other, with clears,
 * and with uploads and copies, which none of them may touch. */
#include "cases/groups/fragments/fragments.h"
#include "cases/kit/blocks.h"
#include "cases/kit/combiner.h"
#include "cases/kit/covering.h"
#include "cases/kit/delivery.h"
#include "cases/kit/parameters.h"
#include "cases/kit/readback.h"

enum operation { ALPHA_TEST, BLENDING, SCISSOR, STENCIL, COLOR_MASK, LOGIC_OP, OPERATION_COUNT };

static const struct {
    const char *label;
    GLenum capability;
    struct plain_call setting;
} operations[OPERATION_COUNT] = {
    [ALPHA_TEST] = {"alpha_test", GL_ALPHA_TEST, {REF_OP_AlphaFunc, {GL_GREATER, 0.37}}},
    [BLENDING] = {"blend", GL_BLEND, {REF_OP_BlendFunc, {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA}}},
    [SCISSOR] = {"scissor", GL_SCISSOR_TEST, {REF_OP_Scissor, {3, 5, 24, 22}}},
    [STENCIL] = {"stencil",
                 GL_STENCIL_TEST,
                 {REF_OP_StencilFunc, {GL_LEQUAL, STENCIL_REFERENCE, 0xFF}}},
    [COLOR_MASK] = {"color_mask", 0, {REF_OP_ColorMask, {GL_FALSE, GL_TRUE, GL_FALSE, GL_TRUE}}},
    [LOGIC_OP] = {"logic_op", GL_COLOR_LOGIC_OP, {REF_OP_LogicOp, {GL_XOR}}},
};

static void turn_on(struct call_list *list, enum operation operation)
{
    append_plain_call(list, &operations[operation].setting);
    if (operations[operation].capability)
        gl_Enable(list, operations[operation].capability);
}

static void turn_off(struct call_list *list, enum operation operation)
{
    if (operations[operation].capability)
        gl_Disable(list, operations[operation].capability);
    else
        gl_ColorMask(list, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

struct crossing {
    enum operation first, second; /* the same, for one alone */
    struct layer layer;
    enum form form;
};

static void paint_for(struct call_list *list, enum operation first, enum operation second)
{
    paint_backdrop(list);
    if (first == STENCIL || second == STENCIL)
        write_stencil_stripes(list, whole_image(list));
}

static void build_crossed(struct call_list *list, const void *parameters)
{
    const struct crossing *p = parameters;
    struct layer layer = p->layer;
    layer.form = &p->form;
    paint_for(list, p->first, p->second);
    set_up_layer(list, &layer);
    turn_on(list, p->first);
    if (p->second != p->first)
        turn_on(list, p->second);
    check_layer(list, &layer);
}

enum { OPERATION, FORMAT, MODE, TARGET, UNIT, FILTER, FORM };

static bool is_defined_row(const int *row)
{
    return row[FORMAT] == COVERING_UNSET || row[MODE] == COVERING_UNSET ||
           is_defined_env(env_modes[row[MODE]], base_formats[row[FORMAT]]);
}

/* But for the logic op, which turns a colour that is one step off into any other. */
static void add_pairs_with_texturing(struct suite *suite)
{
    static const int units[] = {0, 1, 3};
    static const enum form forms[] = {FORM_POINTS,         FORM_LINES, FORM_TRIANGLES,
                                      FORM_TRIANGLE_STRIP, FORM_QUADS, FORM_POLYGON};
    const int sizes[] = {LOGIC_OP,        COUNT_OF(base_formats), COUNT_OF(env_modes), TARGET_COUNT,
                         COUNT_OF(units), COUNT_OF(mag_filters),  COUNT_OF(forms)};
    for (struct covering pairs = COVER_PAIRS(sizes, is_defined_row); covering_next(&pairs);) {
        const int *row = pairs.row;
        const enum operation operation = (enum operation)row[OPERATION];
        const struct target *target = &texture_targets[row[TARGET]];
        const struct texture texture = {.target = target->name,
                                        .internal_format = base_formats[row[FORMAT]],
                                        .min_filter = mag_filters[row[FILTER]],
                                        .mag_filter = mag_filters[row[FILTER]]};
        const struct crossing p = {operation,
                                   operation,
                                   {texture, units[row[UNIT]], env_modes[row[MODE]]},
                                   forms[row[FORM]]};
        ADD_CASE(suite, build_crossed, p, "fragments.crossed.%s.%s.%s.%s.%s.unit%d.%s",
                 operations[operation].label, target->label, ref_enum_name(texture.internal_format),
                 ref_enum_name(p.layer.mode), ref_enum_name(texture.mag_filter), p.layer.unit,
                 form_label(p.form));
    }
}

/* The neighbours of a fragment still give it its level of detail after they are discarded. */
static void build_levels(struct call_list *list, const void *parameters)
{
    const enum operation operation = *(const enum operation *)parameters;
    paint_for(list, operation, operation);
    const struct shown_image image =
        make_on_unit(list, 0, &(struct texture){.size = {16, 16}, .mipmapped = true});
    turn_on(list, operation);
    draw_survey(list, whole_image(list), image);
    gl_CheckImage(list);
}

/* A clear obeys the scissor test and the masks, and nothing else (4.2.3). */
static void build_clear(struct call_list *list, const void *parameters)
{
    const enum operation operation = *(const enum operation *)parameters;
    paint_for(list, operation, operation);
    turn_on(list, operation);
    gl_ClearColor(list, 0.8f, 0.1f, 0.55f, 0.25f);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_CheckImage(list);
}

/* Places other than a plain texel that a fragment's alpha comes from. */

static void make_combined(struct call_list *list)
{
    make_texture(list, &(struct texture){0});
    set_combiner(list, &busy_combiner, "i");
    set_env_color(list, 1);
}

static void make_two_units(struct call_list *list)
{
    set_up_layer(list, &(struct layer){{.pattern = pattern_between(0.4f, 1)}});
    set_up_layer(list, &(struct layer){{.internal_format = GL_ALPHA}, 1, GL_MODULATE});
}

static void make_bordered(struct call_list *list)
{
    make_texture(list, &(struct texture){.wrap = {GL_CLAMP_TO_BORDER, GL_CLAMP_TO_BORDER}});
    gl_TexParameterfv(list, GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR,
                      (const float[]){0.9f, 0.6f, 0.7f, 0.2f});
}

static void make_punched(struct call_list *list)
{
    const GLenum format = GL_COMPRESSED_RGBA_S3TC_DXT1_EXT;
    const struct ref_data blocks =
        random_blocks(list, format, (const int[]){8, 8, 1}, (struct block_style){ENDPOINTS_RISING});
    bind_texture(list, &(struct texture){0});
    gl_CompressedTexImage2D(list, GL_TEXTURE_2D, 0, format, 8, 8, 0, (GLint)blocks.size, blocks);
    gl_Enable(list, GL_TEXTURE_2D);
}

static void make_shadow(struct call_list *list)
{
    make_texture(list, &(struct texture){.internal_format = GL_DEPTH_COMPONENT});
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
}

static void make_srgb(struct call_list *list)
{
    make_texture(list, &(struct texture){.internal_format = GL_SRGB8_ALPHA8});
}

static void make_summed(struct call_list *list)
{
    make_texture(list, &(struct texture){0});
    gl_Enable(list, GL_COLOR_SUM);
    gl_SecondaryColor3f(list, 0.5f, 0.1f, 0.3f);
}

static void make_incomplete(struct call_list *list)
{
    make_texture(list, &(struct texture){.min_filter = GL_NEAREST_MIPMAP_NEAREST});
}

static const struct alpha_source {
    const char *label;
    void (*make)(struct call_list *list);
} alpha_sources[] = {
    {"combiner", make_combined}, {"second_unit", make_two_units},   {"border_color", make_bordered},
    {"dxt1", make_punched},      {"depth_comparison", make_shadow}, {"srgb", make_srgb},
    {"color_sum", make_summed},  {"incomplete", make_incomplete},
};

struct source_case {
    const struct alpha_source *source;
    enum operation operation;
};

static void build_alpha_source(struct call_list *list, const void *parameters)
{
    const struct source_case *p = parameters;
    const struct mapping colors = color_gradient(0);
    const struct mapping around = map_slice(map_rect(-0.25f, -0.25f, 1.25f, 1.25f), 0.47f);
    const struct mapping second = map_overview(GL_TEXTURE_2D, 1);
    paint_backdrop(list);
    p->source->make(list);
    turn_on(list, p->operation);
    draw_quad(list, &(struct quad){whole_image(list),
                                   {&around, p->source->make == make_two_units ? &second : NULL},
                                   &colors});
    gl_CheckImage(list);
}

static void build_sprites(struct call_list *list, const void *parameters)
{
    const struct layer layer = {.form = &(const enum form){FORM_POINTS}};
    paint_backdrop(list);
    set_up_layer(list, &layer);
    gl_Enable(list, GL_POINT_SPRITE);
    gl_TexEnvi(list, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    turn_on(list, *(const enum operation *)parameters);
    check_layer(list, &layer);
}

/* Drivers draw in order to copy, to upload and to generate mipmaps. They must set the operations
 * aside for that, and afterwards put them back. */
struct transfer_case {
    enum operation operation;
    struct delivery delivery;
};

static void build_transfer(struct call_list *list, const void *parameters)
{
    const struct transfer_case *p = parameters;
    prepare_delivery(list, &p->delivery);
    turn_on(list, p->operation);
    deliver(list, &p->delivery);
    turn_off(list, p->operation);
    show_delivery(list, &p->delivery);
}

static void build_draw_after_transfer(struct call_list *list, const void *parameters)
{
    const struct transfer_case *p = parameters;
    const struct layer layer = {0};
    paint_for(list, p->operation, p->operation);
    set_up_layer(list, &layer);
    turn_on(list, p->operation);
    draw_layer(list, &layer, grid_cell(list, 1, 2, 1), 0);
    deliver(list, &p->delivery);
    draw_layer(list, &layer, grid_cell(list, 1, 2, 0), 1);
    gl_CheckImage(list);
}

static void build_generation(struct call_list *list, const void *parameters)
{
    const enum operation operation = *(const enum operation *)parameters;
    const struct texture wanted = {.size = {16, 16}, .mipmapped = true, .pattern = {PATTERN_RAMP}};
    begin_showing(list, 0);
    const struct texture texture = bind_texture(list, &wanted);
    gl_Enable(list, GL_TEXTURE_2D);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    turn_on(list, operation);
    upload_image(list, &texture, 0, 0);
    read_texture(list, &texture);
    turn_off(list, operation);
    check_texture(list, 0, &texture);
}

static void add_transfers(struct suite *suite, enum operation operation)
{
    const char *label = operations[operation].label;
    for (enum route route = 0; route < ROUTE_COUNT; route++) {
        FOR_EACH (site, sites) {
            if (!route_reaches(route, site))
                continue;
            const struct transfer_case p = {operation, delivery_to(site, route)};
            ADD_CASE(suite, build_transfer, p, "fragments.untouched.%s.%s.%s", label,
                     route_labels[route], site->label);
        }
        struct transfer_case p = {operation, delivery_to(&sites[SITE_2D], route)};
        p.delivery.has_region = route == ROUTE_SUB_IMAGE || route == ROUTE_COPY_SUB_IMAGE;
        p.delivery.region = (struct region){{1, 1}, {5, 3, 1}};
        ADD_CASE(suite, build_draw_after_transfer, p, "fragments.kept.%s.%s", label,
                 route_labels[route]);
    }
    ADD_CASE(suite, build_generation, operation, "fragments.untouched.%s.generated_mipmaps", label);
}

void add_operation_crossings(struct suite *suite)
{
    for (enum operation operation = 0; operation < OPERATION_COUNT; operation++) {
        const char *label = operations[operation].label;
        for (enum operation second = operation + 1; second < OPERATION_COUNT; second++) {
            const struct crossing p = {operation, second, .form = FORM_TRIANGLES};
            ADD_CASE(suite, build_crossed, p, "fragments.both.%s.%s", label,
                     operations[second].label);
        }
        for (enum form form = FORM_BITMAP; form <= FORM_PIXELS; form++) {
            /* With one texel, since the raster position's coordinates are another topic. */
            const struct texture texel = {.size = {1, 1}, .pattern = pattern_between(0.7f, 0.95f)};
            const struct crossing p = {operation, operation, {texel, .mode = GL_MODULATE}, form};
            if (operation != LOGIC_OP)
                ADD_CASE(suite, build_crossed, p, "fragments.raster.%s.%s", label,
                         form_label(form));
        }
        ADD_CASE(suite, build_levels, operation, "fragments.levels.%s", label);
        ADD_CASE(suite, build_clear, operation, "fragments.clear.color.%s", label);
        add_transfers(suite, operation);
    }
    for (enum operation operation = ALPHA_TEST; operation <= BLENDING; operation++) {
        const char *label = operations[operation].label;
        FOR_EACH (source, alpha_sources) {
            const struct source_case p = {source, operation};
            ADD_CASE(suite, build_alpha_source, p, "fragments.alpha_source.%s.%s", source->label,
                     label);
        }
        ADD_CASE(suite, build_sprites, operation, "fragments.alpha_source.sprite.%s", label);
    }
    add_pairs_with_texturing(suite);
}
