/* Every feature together with every other. A driver picks its code path by one of them, a
 * compressed format or an indexed draw, say, and can forget any of the rest on that path. */
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/blocks.h"
#include "cases/kit/combiner.h"
#include "cases/kit/covering.h"
#include "cases/kit/primitives.h"
#include "cases/kit/probes.h"

enum factor {
    FORMAT,
    ROUTE,
    TARGET,
    SHAPE,
    MIN,
    MAG,
    WRAP,
    TWEAK,
    SOURCE,
    MODE,
    COMPANY,
    HISTORY,
    FACTOR_COUNT
};

static const struct format {
    const char *label;
    GLenum name;
    bool compares;
} formats[] = {
    {"rgba", GL_RGBA},
    {"rgb", GL_RGB},
    {"alpha", GL_ALPHA},
    {"luminance", GL_LUMINANCE},
    {"luminance_alpha", GL_LUMINANCE_ALPHA},
    {"intensity", GL_INTENSITY},
    {"rgba16", GL_RGBA16},
    {"srgb8", GL_SRGB8},
    {"srgb8_alpha8", GL_SRGB8_ALPHA8},
    {"dxt1_rgb", GL_COMPRESSED_RGB_S3TC_DXT1_EXT},
    {"dxt1_rgba", GL_COMPRESSED_RGBA_S3TC_DXT1_EXT},
    {"dxt3", GL_COMPRESSED_RGBA_S3TC_DXT3_EXT},
    {"dxt5", GL_COMPRESSED_RGBA_S3TC_DXT5_EXT},
    {"depth", GL_DEPTH_COMPONENT},
    {"shadow", GL_DEPTH_COMPONENT, true},
};

static const struct way {
    const char *label;
    enum { BY_FORM, BY_ARRAYS, BY_LIST, BY_LISTED_VERTICES, BY_SPRITE, BY_SPRITE_ARRAYS } kind;
    int variant; /* an enum form or an enum submission */
} ways[] = {
    {"triangles", BY_FORM, FORM_TRIANGLES},
    {"strip", BY_FORM, FORM_TRIANGLE_STRIP},
    {"quads", BY_FORM, FORM_QUADS},
    {"points", BY_FORM, FORM_POINTS},
    {"bitmap", BY_FORM, FORM_BITMAP},
    {"arrays", BY_ARRAYS, SUBMIT_DRAW_ARRAYS},
    {"elements", BY_ARRAYS, SUBMIT_USHORT_ELEMENTS},
    {"array_element", BY_ARRAYS, SUBMIT_ARRAY_ELEMENT},
    {"list", BY_LIST},
    {"listed_vertices", BY_LISTED_VERTICES},
    {"sprite", BY_SPRITE},
    {"sprite_arrays", BY_SPRITE_ARRAYS, SUBMIT_DRAW_ARRAYS},
    {"sprite_elements", BY_SPRITE_ARRAYS, SUBMIT_USHORT_ELEMENTS},
};

static const struct tweak {
    const char *label;
    GLenum pname;
    float value;
    bool of_unit;
} tweaks[] = {
    {"plain"},
    {"base_level", GL_TEXTURE_BASE_LEVEL, 1},
    {"max_level", GL_TEXTURE_MAX_LEVEL, 1},
    {"min_lod", GL_TEXTURE_MIN_LOD, 1.75f},
    {"max_lod", GL_TEXTURE_MAX_LOD, 0.75f},
    {"object_bias", GL_TEXTURE_LOD_BIAS, 0.9f},
    {"unit_bias", GL_TEXTURE_LOD_BIAS, -0.6f, true},
};

enum source { GIVEN, PROJECTED, TRANSFORMED, OBJECT_PLANES, EYE_PLANES };
enum company { ALONE, ABOVE_GAP, AFTER_OTHER, BEFORE_OTHER, BELOW_DISABLED, WITH_COLOR_SUM };

static const char *const sources[] = {"given", "projected", "matrix", "object_linear",
                                      "eye_linear"};
static const char *const companies[] = {"alone",        "above_gap",      "after_other",
                                        "before_other", "below_disabled", "color_sum"};
static const char *const histories[] = {"first", "after_draw"};
static const char *const shapes[] = {"pot", "npot"};
static const GLenum mags[] = {GL_NEAREST, GL_LINEAR};
static const GLenum wraps[] = {GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER};
static const GLenum modes[] = {GL_REPLACE, GL_MODULATE, GL_BLEND, GL_ADD, GL_COMBINE};

struct crossing {
    int row[FACTOR_COUNT];
};

static bool is_sprite(int way)
{
    return way != COVERING_UNSET && ways[way].kind >= BY_SPRITE;
}

static bool filters_may_be(const int *row, GLenum filter)
{
    return (row[MIN] == COVERING_UNSET || min_filters[row[MIN]] == filter) &&
           (row[MAG] == COVERING_UNSET || mags[row[MAG]] == filter);
}

static bool is_allowed(const int *row)
{
    /* How comparisons are filtered is up to the driver. */
    if (row[FORMAT] != COVERING_UNSET && formats[row[FORMAT]].compares &&
        !filters_may_be(row, GL_NEAREST))
        return false;
    const GLenum target =
        row[TARGET] == COVERING_UNSET ? GL_TEXTURE_2D : texture_targets[row[TARGET]].name;
    const struct ref_internal_format *format =
        ref_internal_format(row[FORMAT] == COVERING_UNSET ? GL_RGBA : formats[row[FORMAT]].name);
    const bool has_r = target == GL_TEXTURE_3D || target == GL_TEXTURE_CUBE_MAP;
    if (format->encoding == REF_S3TC && (target == GL_TEXTURE_1D || target == GL_TEXTURE_3D))
        return false;
    return !has_r || (format->base != GL_DEPTH_COMPONENT && !is_sprite(row[ROUTE]));
}

static int unit_of(const int *row)
{
    return row[COMPANY] == ABOVE_GAP || row[COMPANY] == AFTER_OTHER;
}

static void make_crossed_texture(struct call_list *list, const int *row)
{
    const struct target *target = &texture_targets[row[TARGET]];
    const struct format *format = &formats[row[FORMAT]];
    const GLenum wrap = target->face_count > 1 ? GL_CLAMP_TO_EDGE : wraps[row[WRAP]];
    const int side = row[SHAPE] ? 12 : 8;
    struct texture texture = {
        .target = target->name,
        .internal_format = format->name,
        .size = {side, target->dimensions > 1 ? side : 1, target->dimensions > 2 ? 4 : 1},
        .mipmapped = true,
        .min_filter = min_filters[row[MIN]],
        .mag_filter = mags[row[MAG]],
        .wrap = {wrap, wrap, target->dimensions > 2 ? wrap : 0},
    };
    if (ref_internal_format(format->name)->encoding == REF_S3TC)
        make_block_texture(list, &texture, (struct block_style){0});
    else
        make_texture(list, &texture);
    set_border_color(list, target->name);
    if (format->compares)
        gl_TexParameteri(list, target->name, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);

    const struct tweak *tweak = &tweaks[row[TWEAK]];
    if (tweak->of_unit)
        gl_TexEnvf(list, GL_TEXTURE_FILTER_CONTROL, tweak->pname, tweak->value);
    else if (tweak->pname)
        gl_TexParameterf(list, target->name, tweak->pname, tweak->value);
}

/* The combiner is set whatever the mode: outside COMBINE it must lie dormant. */
static void set_environment(struct call_list *list, GLenum mode)
{
    static const struct combiner doubling = {{
        {GL_MODULATE, {GL_TEXTURE, GL_CONSTANT}, {GL_ONE_MINUS_SRC_COLOR, GL_SRC_COLOR}, 2},
        {GL_INTERPOLATE, {GL_PREVIOUS, GL_CONSTANT, GL_TEXTURE}},
    }};
    set_combiner(list, &doubling, "i");
    set_env_color(list, 3);
    set_env_mode(list, mode);
}

void transform_coordinates(struct call_list *list)
{
    gl_MatrixMode(list, GL_TEXTURE);
    gl_Translatef(list, 0.07f, -0.11f, 0.13f);
    gl_Scalef(list, 0.9f, 1.05f, 0.8f);
    gl_MatrixMode(list, GL_MODELVIEW);
}

static void add_company(struct call_list *list, const int *row)
{
    const int other = !unit_of(row);
    if (row[COMPANY] == AFTER_OTHER || row[COMPANY] == BEFORE_OTHER) {
        make_on_unit(list, other,
                     &(struct texture){.wrap = {GL_CLAMP_TO_BORDER, GL_CLAMP_TO_BORDER},
                                       .pattern = pattern_between(0.6f, 0.95f)});
        gl_TexParameterfv(list, GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR,
                          (const float[]){0.65f, 0.95f, 0.8f, 0.9f});
    } else if (row[COMPANY] == BELOW_DISABLED) {
        const GLenum target = texture_targets[row[TARGET]].name;
        make_on_unit(list, other, &(struct texture){.target = target});
        transform_coordinates(list);
        gl_Disable(list, target);
    } else if (row[COMPANY] == WITH_COLOR_SUM) {
        gl_Enable(list, GL_COLOR_SUM);
        gl_SecondaryColor3f(list, 0.08f, 0.14f, 0.04f);
    }
}

/* Two cells are magnified across opposite corners. In the others only s or only t varies. */
static struct mapping map_cell(GLenum target, int cell)
{
    const struct mapping mappings[] = {
        map_rect(-0.19f, -0.23f, 0.31f, 0.27f), map_rect(0.71f, 0.69f, 1.23f, 1.17f),
        map_rect(-1.83f, 0.41f, 2.91f, 0.41f), map_rect(0.57f, -1.07f, 0.57f, 2.33f)};
    if (target == GL_TEXTURE_CUBE_MAP)
        return map_face(map_rect(0.21f, 0.27f, 0.69f, 0.73f), target_face(target, cell + cell / 2));
    struct mapping mapping = map_slice(mappings[cell], 0.31f + 0.13f * (float)cell);
    if (cell < 2)
        mapping.up[2] = target == GL_TEXTURE_3D ? -0.67f : 0.29f;
    return mapping;
}

void generate_like(struct call_list *list, const struct mapping *mapping, struct rect rect,
                   bool in_eye_space)
{
    for (GLenum c = 0; c < (mapping->origin[3] == 1 ? 3 : 4); c++) {
        const float per_x = mapping->across[c] / rect.width;
        const float per_y = mapping->up[c] / rect.height;
        const float plane[] = {per_x, per_y, 0,
                               mapping->origin[c] - per_x * rect.x - per_y * rect.y};
        gl_TexGeni(list, GL_S + c, GL_TEXTURE_GEN_MODE,
                   in_eye_space ? GL_EYE_LINEAR : GL_OBJECT_LINEAR);
        gl_TexGenfv(list, GL_S + c, in_eye_space ? GL_EYE_PLANE : GL_OBJECT_PLANE, plane);
        gl_Enable(list, GL_TEXTURE_GEN_S + c);
    }
}

static void draw_sprite(struct call_list *list, const struct quad *quad, const struct way *way,
                        float size)
{
    struct quad point = *quad;
    point.rect = (struct rect){quad->rect.x + 8, quad->rect.y + 8};
    gl_PointSize(list, size);
    if (way->kind == BY_SPRITE) {
        gl_Begin(list, GL_POINTS);
        send_quad_vertex(list, &point, 0, 0);
        gl_End(list);
        return;
    }
    enable_quad_arrays(list, &point);
    if (way->variant == SUBMIT_DRAW_ARRAYS)
        gl_DrawArrays(list, GL_POINTS, 1, 1);
    else
        gl_DrawElements(list, GL_POINTS, 1, GL_UNSIGNED_SHORT,
                        call_list_copy_data(list, &(GLushort){2}, sizeof(GLushort)));
}

static void draw_listed(struct call_list *list, const struct quad *quad, GLuint name, bool whole)
{
    gl_NewList(list, name, GL_COMPILE);
    (whole ? draw_quad : send_quad)(list, quad);
    gl_EndList(list);
    if (!whole)
        gl_Begin(list, GL_TRIANGLES);
    gl_CallList(list, name);
    if (!whole)
        gl_End(list);
}

static void draw_cell(struct call_list *list, const int *row, int cell)
{
    static const float sprite_sizes[] = {16, 14, 10, 4};
    const struct way *way = &ways[row[ROUTE]];
    const struct mapping color = color_gradient(cell);
    const struct mapping decoy = map_rect(-0.17f, 0.13f, 0.83f, 1.21f);
    struct mapping mapping = map_cell(texture_targets[row[TARGET]].name, cell);
    struct quad quad = {grid_cell(list, 2, 2, cell), .color = &color};
    if (row[SOURCE] == PROJECTED)
        mapping = map_projected(mapping, 1.5f, 1.5f);
    if (row[SOURCE] >= OBJECT_PLANES)
        generate_like(list, &mapping, quad.rect, row[SOURCE] == EYE_PLANES);
    quad.coordinates[unit_of(row)] = row[SOURCE] >= OBJECT_PLANES ? &decoy : &mapping;
    if (row[COMPANY] == AFTER_OTHER || row[COMPANY] == BEFORE_OTHER)
        quad.coordinates[!unit_of(row)] = &decoy;

    if (is_sprite(row[ROUTE])) {
        draw_sprite(list, &quad, way, sprite_sizes[cell]);
    } else if (way->kind == BY_FORM) {
        draw_form(list, &quad, (enum form)way->variant);
    } else if (way->kind == BY_ARRAYS) {
        enable_quad_arrays(list, &quad);
        submit_arrays(list, (enum submission)way->variant);
    } else {
        draw_listed(list, &quad, (GLuint)cell + 1, way->kind == BY_LIST);
    }
}

static void build_crossing(struct call_list *list, const void *parameters)
{
    const int *row = ((const struct crossing *)parameters)->row;
    const int unit = unit_of(row);
    use_pixel_coordinates(list);
    if (row[HISTORY]) {
        const struct texture earlier = {.target = texture_targets[row[TARGET]].name};
        draw_overview(list, whole_image(list), make_on_unit(list, unit, &earlier));
        gl_Clear(list, GL_COLOR_BUFFER_BIT);
    }
    select_unit(list, unit);
    make_crossed_texture(list, row);
    set_environment(list, modes[row[MODE]]);
    if (row[SOURCE] == TRANSFORMED)
        transform_coordinates(list);
    if (is_sprite(row[ROUTE])) {
        gl_Enable(list, GL_POINT_SPRITE);
        gl_TexEnvi(list, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    }
    add_company(list, row);
    select_unit(list, unit);
    for (int cell = 0; cell < 4; cell++)
        draw_cell(list, row, cell);
    gl_CheckImage(list);
}

static void add_sampling_crossings(struct suite *suite)
{
    const int sizes[FACTOR_COUNT] = {COUNT_OF(formats), COUNT_OF(ways),        TARGET_COUNT,
                                     COUNT_OF(shapes),  COUNT_OF(min_filters), COUNT_OF(mags),
                                     COUNT_OF(wraps),   COUNT_OF(tweaks),      COUNT_OF(sources),
                                     COUNT_OF(modes),   COUNT_OF(companies),   COUNT_OF(histories)};
    for (struct covering pairs = COVER_PAIRS(sizes, is_allowed); covering_next(&pairs);) {
        const int *row = pairs.row;
        struct crossing crossing;
        for (int i = 0; i < FACTOR_COUNT; i++)
            crossing.row[i] = row[i];
        const struct target *target = &texture_targets[row[TARGET]];
        ADD_CASE(suite, build_crossing, crossing,
                 "sequences.crossed.%s.%s.%s_%s.%s.%s.%s.%s.%s.%s.%s.%s",
                 formats[row[FORMAT]].label, ways[row[ROUTE]].label, target->label,
                 shapes[row[SHAPE]], ref_enum_name(min_filters[row[MIN]]),
                 ref_enum_name(mags[row[MAG]]),
                 ref_enum_name(target->face_count > 1 ? GL_CLAMP_TO_EDGE : wraps[row[WRAP]]),
                 tweaks[row[TWEAK]].label, sources[row[SOURCE]], ref_enum_name(modes[row[MODE]]),
                 companies[row[COMPANY]], histories[row[HISTORY]]);
    }
}

/* Nothing but images: every parameter must act as its initial value. */
static void build_initial_parameters(struct call_list *list, const void *parameters)
{
    const struct texture texture = texture_with_defaults(parameters);
    use_pixel_coordinates(list);
    gl_BindTexture(list, texture.target, 1);
    for (int face = 0; face < target_info(texture.target)->face_count; face++)
        for (int level = 0; level < texture_level_count(&texture); level++)
            upload_image(list, &texture, face, level);
    gl_Enable(list, texture.target);
    for (int cell = 0; cell < 4; cell++)
        draw_mapped(list, grid_cell(list, 2, 2, cell), 0, map_cell(texture.target, cell));
    gl_CheckImage(list);
}

/* An anisotropic footprint is loosely defined, so the texture is smooth and the views are small. */
static void build_anisotropic_wrap(struct call_list *list, const void *parameters)
{
    static const float centers[][2] = {{-0.7f, 0.3f}, {1.3f, 0.7f}, {0.7f, -0.3f}, {0.3f, 1.7f}};
    use_pixel_coordinates(list);
    make_texture(list, parameters);
    set_border_color(list, GL_TEXTURE_2D);
    gl_TexParameterf(list, GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 2);
    for (int cell = 0; cell < 4; cell++)
        draw_mapped(list, grid_cell(list, 2, 2, cell), 0,
                    map_rotated(centers[cell][0], centers[cell][1], 0.1f, 0.2f, 0));
    gl_CheckImage(list);
}

void add_crossings(struct suite *suite)
{
    add_sampling_crossings(suite);
    FOR_EACH (target, texture_targets) {
        const struct texture texture = {.target = target->name, .mipmapped = true};
        ADD_CASE(suite, build_initial_parameters, texture, "sequences.initial_parameters.%s",
                 target->label);
    }
    FOR_EACH (wrap, wraps) {
        const struct texture texture = {.size = {64, 64, 1},
                                        .min_filter = GL_LINEAR,
                                        .mag_filter = GL_LINEAR,
                                        .wrap = {*wrap, *wrap},
                                        .pattern = {PATTERN_RAMP}};
        ADD_CASE(suite, build_anisotropic_wrap, texture, "sequences.anisotropic_wrap.%s",
                 ref_enum_name(*wrap));
    }
}
