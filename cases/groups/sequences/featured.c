/* As mixed_draws.c, for fog, the per-fragment operations, render targets, the later extensions and
 * the draws of ordinary programs: each meets every other, and each target, unit and primitive. */
#include "cases/groups/fragments/fragments.h"
#include "cases/groups/objects/storage.h"
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/blocks.h"
#include "cases/kit/combiner.h"
#include "cases/kit/covering.h"
#include "cases/kit/fog.h"
#include "cases/kit/framebuffers.h"
#include "cases/kit/palettes.h"
#include "cases/kit/parameters.h"
#include "cases/kit/pixels.h"
#include "reference/es_names.h"

/* What an option brings to its row. No other option of the row may refuse it. */
enum trait {
    DESKTOP = 1 << 0,
    ES = 1 << 1,
    ON_1D = 1 << 2,
    ON_2D = 1 << 3,
    ON_3D = 1 << 4,
    ON_CUBE = 1 << 5,
    ON_RECTANGLE = 1 << 6,
    BLOCKS = 1 << 7,
    INDICES = 1 << 8,
    SHARED_PALETTE = 1 << 9,
    IMMUTABLE = 1 << 10,
    UNFILTERED = 1 << 11,
    MIRRORED = 1 << 12,
    GENERATED = 1 << 13,
    FOG_COORDINATE = 1 << 14,
    COMBINED = 1 << 15,
    STENCILLED = 1 << 16,
    IN_OBJECT = 1 << 17,
    COMPILED = 1 << 18,
    PUSHED = 1 << 19,
    NO_BLOCKS = ON_1D | ON_3D | ON_RECTANGLE,
};

/* Draws that are no enum form. */
enum { BY_RECT = FORM_COUNT, BY_MULTI_DRAW, BY_RANGE, BY_SIZE_ARRAY, BY_DRAW_TEX };

/* In the calls, TEXTURE_2D stands for the row's target. The swizzle, the colour sum and the fog's
 * source have no `undo`: sequences.change pops them, and Mesa's faults there would hide the row. */
struct option {
    const char *label;
    GLenum value; /* what it means depends on the factor */
    unsigned brings, refuses;
    struct plain_call calls[7];
    struct plain_call undo; /* what a pop must take back */
};

// clang-format off
#define CALL(op, ...) {REF_OP_##op, {__VA_ARGS__}}
#define PARAMETER(name, value) CALL(TexParameteri, GL_TEXTURE_2D, GL_TEXTURE_##name, value)
#define VECTOR(name, ...) CALL(TexParameterfv, GL_TEXTURE_2D, GL_TEXTURE_##name, __VA_ARGS__)
#define ENV(name, value) CALL(TexEnvi, GL_TEXTURE_ENV, GL_##name, GL_##value)
#define SWITCHED(capability, ...) {CALL(Enable, capability), __VA_ARGS__}, CALL(Disable, capability)
#define MIRROR(label, mode, refused) {label, 0, DESKTOP | MIRRORED, ON_CUBE | ON_RECTANGLE | (refused), \
    {PARAMETER(WRAP_S, mode), PARAMETER(WRAP_T, mode)}, PARAMETER(WRAP_S, GL_REPEAT)}

static const struct option formats[] = {
    {"rgba", GL_RGBA},
    {"rg", GL_RG8, DESKTOP},
    {"srgb", GL_SRGB8_ALPHA8, DESKTOP},
    {"depth", GL_DEPTH_COMPONENT16, DESKTOP, ON_3D | ON_CUBE},
    {"rgtc2", GL_COMPRESSED_RG_RGTC2, DESKTOP | BLOCKS, NO_BLOCKS},
    {"latc2", GL_COMPRESSED_LUMINANCE_ALPHA_LATC2_EXT, DESKTOP | BLOCKS, NO_BLOCKS},
    {"srgb_dxt3", GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, DESKTOP | BLOCKS, NO_BLOCKS},
    {"indices", GL_COLOR_INDEX8_EXT, DESKTOP | INDICES, ON_RECTANGLE | IMMUTABLE},
    {"shared_palette", GL_COLOR_INDEX8_EXT, DESKTOP | INDICES | SHARED_PALETTE, ON_RECTANGLE | IMMUTABLE,
     SWITCHED(GL_SHARED_TEXTURE_PALETTE_EXT, {0})},
    {"etc1", GL_ETC1_RGB8_OES, ES | BLOCKS},
    {"bgra", GL_BGRA, ES},
};
static const struct option primitives[] = {
    {"triangles", FORM_TRIANGLES},
    {"points", FORM_POINTS},
    {"lines", FORM_LINES},
    {"sprites", FORM_POINTS, 0, MIRRORED | ON_CUBE,
     SWITCHED(GL_POINT_SPRITE, CALL(TexEnvi, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE))},
    {"corners", FORM_QUADS, DESKTOP, 0, {CALL(PolygonMode, GL_FRONT_AND_BACK, GL_POINT), CALL(PointSize, 4)},
     CALL(PolygonMode, GL_FRONT_AND_BACK, GL_FILL)},
    {"bitmap", FORM_BITMAP, DESKTOP},
    {"pixels", FORM_PIXELS, DESKTOP},
    {"rect", BY_RECT, DESKTOP},
    {"multi_draw", BY_MULTI_DRAW, DESKTOP},
    {"range", BY_RANGE, DESKTOP},
    {"size_array", BY_SIZE_ARRAY, ES},
    {"drawtex", BY_DRAW_TEX, ES, ON_CUBE, {VECTOR(CROP_RECT_OES, 1, 6, 6, -5)}},
};
static const struct option targets[] = {
    {"1d", GL_TEXTURE_1D, DESKTOP | ON_1D},
    {"2d", GL_TEXTURE_2D, ON_2D},
    {"3d", GL_TEXTURE_3D, DESKTOP | ON_3D},
    {"cube", GL_TEXTURE_CUBE_MAP, ON_CUBE},
    {"rectangle", GL_TEXTURE_RECTANGLE, DESKTOP | ON_RECTANGLE},
};
static const struct option units[] = {{"unit0", 0}, {"unit1", 1}, {"unit3", 3}};
static const struct option storages[] = {{""}, {"storage", 0, DESKTOP | IMMUTABLE}};
static const struct option filters[] = {{"nearest", GL_NEAREST, UNFILTERED}, {"linear", GL_LINEAR}};
/* Both pin the level, so that it is the same for every primitive. The value is the number of levels. */
static const struct option levels[] = {
    {"", 1},
    {"base1", 2, DESKTOP, ON_RECTANGLE, {PARAMETER(BASE_LEVEL, 1), PARAMETER(MAX_LEVEL, 1)}},
    {"lod1", 2, DESKTOP, ON_RECTANGLE, {PARAMETER(MIN_LOD, 1), PARAMETER(MAX_LEVEL, 1)}},
};
static const struct option edges[] = {
    {""},
    MIRROR("mirror_clamp", GL_MIRROR_CLAMP_EXT, UNFILTERED),
    MIRROR("mirror_edge", GL_MIRROR_CLAMP_TO_EDGE, 0),
    MIRROR("mirror_border", GL_MIRROR_CLAMP_TO_BORDER_EXT, 0),
    /* No driver has both palettes and seamless cube maps. */
    {"seamless", 0, DESKTOP, NO_BLOCKS | ON_2D | UNFILTERED | INDICES, {CALL(Enable, GL_TEXTURE_CUBE_MAP_SEAMLESS)}},
};
static const struct option swizzles[] = {
    {""},
    {"swizzled", 0, DESKTOP, 0, {PARAMETER(SWIZZLE_R, GL_ONE), PARAMETER(SWIZZLE_G, GL_RED),
                                 PARAMETER(SWIZZLE_B, GL_ALPHA), PARAMETER(SWIZZLE_A, GL_GREEN)}},
    {"swizzled_at_once", 0, DESKTOP, INDICES, {VECTOR(SWIZZLE_RGBA, GL_ALPHA, GL_BLUE, GL_RED, GL_GREEN)}},
};
static const struct option environments[] = {
    {""},
    {"combine", 0, COMBINED, .undo = ENV(TEXTURE_ENV_MODE, REPLACE)},
    {"combine3", 0, DESKTOP | COMBINED, 0,
     {ENV(COMBINE_RGB, MODULATE_SIGNED_ADD_ATI), ENV(COMBINE_ALPHA, MODULATE_SIGNED_ADD_ATI)}, ENV(COMBINE_ALPHA, REPLACE)},
    {"combine4", 0, DESKTOP | COMBINED, 0,
     {ENV(TEXTURE_ENV_MODE, COMBINE4_NV), ENV(COMBINE_RGB, ADD), ENV(COMBINE_ALPHA, ADD),
      ENV(SOURCE3_RGB_NV, TEXTURE), ENV(OPERAND3_RGB_NV, ONE_MINUS_SRC_COLOR),
      ENV(SOURCE3_ALPHA_NV, TEXTURE), ENV(OPERAND3_ALPHA_NV, ONE_MINUS_SRC_ALPHA)}, ENV(SOURCE3_ALPHA_NV, ZERO)},
    {"dot3", 0, DESKTOP | COMBINED, 0, {ENV(COMBINE_RGB, DOT3_RGB_EXT)}, ENV(COMBINE_RGB, REPLACE)},
};
static const struct option coordinates[] = {
    {""},
    {"matrix", 0, 0, 0, {CALL(MatrixMode, GL_TEXTURE), CALL(Translatef, -0.13, -0.11, 0.07),
                         CALL(Scalef, 0.8, 0.9, 1), CALL(MatrixMode, GL_MODELVIEW)}},
    {"texgen", 0, DESKTOP | GENERATED, .undo = CALL(Disable, GL_TEXTURE_GEN_S)},
};
static const struct option colors[] = {
    {""},
    {"lit", 0, 0, 0, SWITCHED(GL_LIGHTING, CALL(Enable, GL_LIGHT0), CALL(Enable, GL_COLOR_MATERIAL))},
    {"sum", 0, DESKTOP, 0, {CALL(Enable, GL_COLOR_SUM), CALL(SecondaryColor3f, 0.05, 0.03, 0.04)}},
};
static const struct option fogs[] = {
    {""},
    {"fog", GL_LINEAR, .undo = CALL(Disable, GL_FOG)},
    {"fog_coord", GL_EXP2, DESKTOP | FOG_COORDINATE, 0, {CALL(FogCoordf, 2.25)}, CALL(Disable, GL_FOG)},
};
static const struct option operations[] = {
    {""},
    {"alpha_test", 0, 0, 0, SWITCHED(GL_ALPHA_TEST, CALL(AlphaFunc, GL_LESS, 0.55))},
    {"blend", 0, 0, 0, SWITCHED(GL_BLEND, CALL(BlendFunc, GL_ONE_MINUS_SRC_ALPHA, GL_SRC_ALPHA))},
    {"scissor", 0, 0, 0, SWITCHED(GL_SCISSOR_TEST, CALL(Scissor, 5, 3, 23, 22))},
    {"stencil", 0, STENCILLED, 0, SWITCHED(GL_STENCIL_TEST, CALL(StencilFunc, GL_LEQUAL, STENCIL_REFERENCE, 0xFF))},
    {"mask", 0, 0, 0, {CALL(ColorMask, GL_TRUE, GL_FALSE, GL_TRUE, GL_FALSE)}, CALL(ColorMask, GL_FALSE, GL_TRUE)},
    {"logic_op", 0, 0, 0, SWITCHED(GL_COLOR_LOGIC_OP, CALL(LogicOp, GL_COPY_INVERTED))},
    /* The plane runs between the points, and between the raster positions. */
    {"clipped", 0, 0, 0, SWITCHED(GL_CLIP_PLANE0, CALL(ClipPlane, GL_CLIP_PLANE0, 1, 0, 0, -10))},
};
static const struct option destinations[] = {{""}, {"to_texture", 0, IN_OBJECT}};
static const struct option histories[] = {{""}, {"in_list", 0, DESKTOP | COMPILED}, {"popped", 0, DESKTOP | PUSHED}};

enum { FORMAT, PRIMITIVE, TARGET, UNIT, FILTER, LEVELS, FOG };
#define FACTOR(options) {options, (int)COUNT_OF(options)}
static const struct factor {
    const struct option *options;
    int count;
} factors[] = {
    [FORMAT] = FACTOR(formats), [PRIMITIVE] = FACTOR(primitives), [TARGET] = FACTOR(targets), [UNIT] = FACTOR(units),
    [FILTER] = FACTOR(filters), [LEVELS] = FACTOR(levels), [FOG] = FACTOR(fogs),
    FACTOR(storages), FACTOR(edges), FACTOR(swizzles), FACTOR(environments), FACTOR(coordinates), FACTOR(colors),
    FACTOR(operations), FACTOR(destinations), FACTOR(histories),
};
// clang-format on

enum { FACTOR_COUNT = COUNT_OF(factors) };

struct row {
    const struct option *options[FACTOR_COUNT];
    unsigned traits;
};

static bool is_possible(const int *values)
{
    unsigned brought = 0;
    unsigned refused = 0;
    for (int i = 0; i < FACTOR_COUNT; i++)
        if (values[i] != COVERING_UNSET) {
            brought |= factors[i].options[values[i]].brings;
            refused |= factors[i].options[values[i]].refuses;
        }
    return !(brought & refused) && !(brought & DESKTOP && brought & ES);
}

static struct texture make_row_texture(struct call_list *list, const struct row *row)
{
    const GLenum format = row->options[FORMAT]->value;
    const GLenum filter = row->options[FILTER]->value;
    const int level_count = (int)row->options[LEVELS]->value;
    struct texture texture = clamped_if_cube((struct texture){
        row->options[TARGET]->value, .internal_format = format, .size = {8, 8, 4},
        .format = format == GL_BGRA ? GL_BGRA : 0, .min_filter = filter, .mag_filter = filter});
    if (level_count > 1)
        texture.min_filter =
            filter == GL_LINEAR ? GL_LINEAR_MIPMAP_NEAREST : GL_NEAREST_MIPMAP_NEAREST;
    if (row->traits & IMMUTABLE && format == GL_RGBA)
        texture.internal_format = GL_RGBA8;
    texture.mipmapped = level_count > 1;
    if (row->traits & IMMUTABLE)
        texture = make_stored_texture(list, &texture, level_count);
    else if (row->traits & BLOCKS)
        texture = make_block_texture(list, &texture, (struct block_style){0});
    else if (row->traits & INDICES)
        texture = make_indexed_texture(list, &texture);
    else
        texture = make_texture(list, &texture);
    if (row->traits & SHARED_PALETTE)
        load_palette(list, GL_SHARED_TEXTURE_PALETTE_EXT, GL_RGBA, 256);
    if (row->traits & MIRRORED)
        set_border_color(list, texture.target);
    return texture;
}

/* An empty place in a table holds the call table's first row, which is a check. */
static void make_call(struct call_list *list, const struct row *row, struct plain_call call)
{
    if (!ref_is_gl_call(call.op))
        return;
    if (ref_call_family(call.op) == REF_FAMILY_tex_parameter)
        call.numbers[0] = row->options[TARGET]->value;
    append_plain_call(list, &call);
}

static void set_state(struct call_list *list, const struct row *row, const struct mapping *mapping)
{
    static const struct combiner_half mix = {GL_INTERPOLATE,
                                             {GL_TEXTURE, GL_PRIMARY_COLOR, GL_CONSTANT}};
    if (row->traits & COMBINED) {
        set_combiner(list, &(struct combiner){{mix, mix}}, "i");
        set_env_color(list, 1);
    }
    if (row->traits & GENERATED)
        generate_like(list, mapping, whole_image(list), false);
    if (row->options[FOG]->value)
        use_fog(list, row->options[FOG]->value, fog_sources[!!(row->traits & FOG_COORDINATE)]);
    for (int i = 0; i < FACTOR_COUNT; i++)
        FOR_EACH (call, row->options[i]->calls)
            make_call(list, row, *call);
}

static void draw_rects(struct call_list *list, const struct quad *quad)
{
    gl_Translatef(list, 0, 0, quad->z);
    for (int cell = 0; cell < 16; cell++) {
        const struct rect rect = grid_cell(list, 4, 4, cell);
        send_quad_attributes(list, quad, (rect.x + 1) / (float)list->width,
                             (rect.y + 1) / (float)list->height);
        gl_Rectf(list, rect.x, rect.y, rect.x + rect.width - 1, rect.y + rect.height - 1);
    }
}

static void draw(struct call_list *list, struct quad quad, GLenum primitive)
{
    static const GLubyte indices[] = {2, 3, 1, 4, 3, 2};
    if (primitive < FORM_COUNT) {
        draw_form(list, &quad, (enum form)primitive);
    } else if (primitive == BY_RECT) {
        draw_rects(list, &quad);
    } else if (primitive == BY_DRAW_TEX) {
        gl_GetFloatv(list, GL_CURRENT_COLOR); /* see drawtex.color */
        gl_DrawTexf(list, 2, 3, 0, 28, 25);
    } else if (primitive == BY_SIZE_ARRAY) {
        quad.rect = (struct rect){6, 6, 18, 18};
        enable_quad_arrays(list, &quad);
        point_array(list, GL_POINT_SIZE_ARRAY_OES, &(struct mapping){{4}, {4}, {2}},
                    (struct array_layout){1, GL_FLOAT});
        gl_EnableClientState(list, GL_POINT_SIZE_ARRAY_OES);
        gl_DrawArrays(list, GL_POINTS, 1, 4);
    } else {
        enable_quad_arrays(list, &quad);
        if (primitive == BY_RANGE)
            gl_DrawRangeElements(list, GL_TRIANGLES, 1, 4, COUNT_OF(indices), GL_UNSIGNED_BYTE,
                                 call_list_copy_data(list, indices, sizeof indices));
        else
            gl_MultiDrawArrays(list, GL_TRIANGLES, (const GLint[]){1, 2}, (const GLint[]){3, 3}, 2);
    }
}

static void paint_destination(struct call_list *list, const struct row *row)
{
    if (row->traits & IN_OBJECT) {
        const struct texture texture =
            define_texture(list, &(struct texture){.size = {list->width, list->height}});
        render_to(list, &texture, (struct spot){0});
        gl_BindTexture(list, GL_TEXTURE_2D, 0);
    }
    if (row->traits & IN_OBJECT && row->traits & STENCILLED) {
        attach_renderbuffer(list, GL_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, list->width,
                            list->height);
        begin_rendering(list, list->width, list->height);
    }
    paint_gradient(list, whole_image(list), 3);
    gl_CheckImage(list);
    if (row->traits & STENCILLED) {
        gl_Clear(list, GL_STENCIL_BUFFER_BIT);
        write_stencil_stripes(list, whole_image(list));
    }
    gl_Color4f(list, 0.9f, 0.6f, 0.75f, 0.5f);
}

static void build(struct call_list *list, const void *parameters)
{
    const struct row *row = parameters;
    const int unit = (int)row->options[UNIT]->value;
    use_fog_view(list, 1);
    paint_destination(list, row);
    select_unit(list, unit);
    const struct texture texture = make_row_texture(list, row);
    /* Mirrored coordinates keep clear of the mirror, which is the topic of wraps.at_mirror. */
    const struct mapping window = row->traits & MIRRORED ? map_rect(-1.43f, -1.51f, -0.19f, -0.23f)
                                                         : map_rect(0.02f, 0.03f, 0.97f, 0.99f);
    const struct mapping mapping = map_image(window, image_of(unit, &texture, 0), (int)list->count);
    const struct mapping decoy = map_overview(texture.target, 1);
    const struct mapping gradient = color_gradient(0);
    struct quad quad = {whole_image(list), .color = &gradient, .z = fog_z(1.25f)};
    quad.coordinates[unit] = row->traits & GENERATED ? &decoy : &mapping;
    if (row->options[PRIMITIVE]->value == FORM_QUADS) /* whose corners become points */
        quad.rect = (struct rect){4, 4, 24, 24};

    if (row->traits & COMPILED)
        gl_NewList(list, 1, GL_COMPILE);
    set_state(list, row, &mapping);
    if (row->traits & PUSHED) {
        gl_PushAttrib(list, GL_ALL_ATTRIB_BITS);
        for (int i = 0; i < FACTOR_COUNT; i++)
            make_call(list, row, row->options[i]->undo);
        gl_PopAttrib(list);
    }
    draw(list, quad, row->options[PRIMITIVE]->value);
    if (row->traits & COMPILED) {
        gl_EndList(list);
        gl_CallList(list, 1);
    }
    gl_CheckImage(list);
}

void add_featured_draws(struct suite *suite)
{
    int sizes[FACTOR_COUNT];
    for (int i = 0; i < FACTOR_COUNT; i++)
        sizes[i] = factors[i].count;
    for (struct covering pairs = COVER_PAIRS(sizes, is_possible); covering_next(&pairs);) {
        struct row row = {0};
        struct phrase name = make_phrase("sequences.featured");
        for (int i = 0; i < FACTOR_COUNT; i++) {
            row.options[i] = &factors[i].options[pairs.row[i]];
            row.traits |= row.options[i]->brings;
            extend_phrase(&name, row.options[i]->label);
        }
        ADD_CASE(suite, build, row, "%s", name.text);
    }
}
