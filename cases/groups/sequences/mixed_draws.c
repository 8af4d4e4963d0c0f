/* All that a draw reads, in pairs. Unlike in crossings.c, no setting can hide another: whatever its
 * primitive, a case also shows triangles magnified, beyond the edges and at every level, and a
 * setting that a row would leave dormant does not count as met. */
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/blocks.h"
#include "cases/kit/combiner.h"
#include "cases/kit/covering.h"
#include "cases/kit/primitives.h"
#include "cases/kit/readback.h"

#include <math.h>
#include <string.h>

/* The factors that rule out most come first. */
enum factor {
    FORMAT,
    FAMILY,
    MEMBER,
    TARGET,
    SHAPE,
    LOD_LIMIT,
    BIAS,
    LEVELS,
    MIN,
    MAG,
    WRAP_S,
    WRAP_T,
    WRAP_R,
    ENVIRONMENT,
    SUBMISSION,
    SOURCE,
    MATRIX,
    COMPANY,
    UNIT,
    FEATURE,
    HISTORY,
    DEPTH_SETTINGS,
    FACTOR_COUNT
};

static const struct format {
    const char *label;
    GLenum name;
    bool compares;
} formats[] = {
    {"rgba8", GL_RGBA8},
    {"rgb8", GL_RGB8},
    {"alpha8", GL_ALPHA8},
    {"luminance8", GL_LUMINANCE8},
    {"luminance8_alpha8", GL_LUMINANCE8_ALPHA8},
    {"intensity8", GL_INTENSITY8},
    {"rgb5", GL_RGB5},
    {"srgb8", GL_SRGB8},
    {"srgb8_alpha8", GL_SRGB8_ALPHA8},
    {"dxt1_rgb", GL_COMPRESSED_RGB_S3TC_DXT1_EXT},
    {"dxt5", GL_COMPRESSED_RGBA_S3TC_DXT5_EXT},
    {"depth24", GL_DEPTH_COMPONENT24},
    {"shadow16", GL_DEPTH_COMPONENT16, true},
    {"shadow24", GL_DEPTH_COMPONENT24, true},
    /* These meet only the sampler's settings. */
    {"rgba16", GL_RGBA16},
    {"dxt1_rgba", GL_COMPRESSED_RGBA_S3TC_DXT1_EXT},
    {"dxt3", GL_COMPRESSED_RGBA_S3TC_DXT3_EXT},
    {"depth16", GL_DEPTH_COMPONENT16},
    {"rgba4", GL_RGBA4},
    {"rgb10_a2", GL_RGB10_A2},
    {"luminance16", GL_LUMINANCE16},
    {"sluminance8", GL_SLUMINANCE8},
    {"sluminance8_alpha8", GL_SLUMINANCE8_ALPHA8},
};
enum { RARE_FORMATS = 9 };

/* A primitive is a form or a kind of sprite. Two factors pick it, which takes fewer rows. */
enum { SPRITES = FORM_COUNT, FLIPPED_SPRITES, MEMBER_COUNT = 2 };
static const int families[][MEMBER_COUNT] = {
    {FORM_TRIANGLES, FORM_TRIANGLE_STRIP},
    {FORM_TRIANGLE_FAN, FORM_QUADS},
    {FORM_QUAD_STRIP, FORM_POLYGON},
    {FORM_POINTS, SPRITES},
    {SPRITES, FLIPPED_SPRITES},
    {FORM_LINES, FORM_LINE_STRIP},
    {FORM_LINE_LOOP, FORM_LINES},
    {FORM_BITMAP, FORM_PIXELS},
};

/* A value that stands twice in a table is the usual one. */
static const struct shape {
    const char *label;
    int size[3], border;
} shapes[] = {
    {"oblong", {16, 8, 4}}, {"tall", {8, 16, 4}},  {"square", {16, 16, 2}},
    {"square", {8, 8, 8}},  {"npot", {14, 10, 6}}, {"npot", {12, 12, 3}},
    {"thin", {1, 16, 2}},   {"wide", {512, 2, 1}}, {"border", {8, 8, 4}, 1},
};

static const struct range {
    const char *label;
    float first, second; /* 0 leaves the setting alone */
} lod_limits[] = {{""}, {""}, {"min_lod", 1.2f}, {"max_lod", 0, 1.3f}, {"lods", 0.7f, 1.8f}},
  biases[] = {{""}, {"object_bias", 0.6f}, {"unit_bias", 0, -0.7f}, {"biases", -0.9f, 1.3f}},
  level_limits[] = {{""}, {"base_level", 1}, {"max_level", 0, 1}, {"levels", 1, 2}};

/* Whatever the mode, all combiner settings are made: outside COMBINE they must lie dormant. */
static const struct environment {
    const char *label;
    GLenum mode;
    struct combiner combiner;
} environments[] = {
#define DOUBLING                                                                                   \
    {                                                                                              \
        {                                                                                          \
            {GL_MODULATE, {GL_TEXTURE, GL_CONSTANT}, {GL_ONE_MINUS_SRC_COLOR}, 2},                 \
                {GL_MODULATE, {GL_PREVIOUS, GL_TEXTURE}, {GL_ONE_MINUS_SRC_ALPHA}, 2},             \
        }                                                                                          \
    }
    {"replace", GL_REPLACE, DOUBLING},
    {"modulate", GL_MODULATE, DOUBLING},
    {"decal", GL_DECAL, DOUBLING},
    {"blend", GL_BLEND, DOUBLING},
    {"add", GL_ADD, DOUBLING},
    {"doubled", GL_COMBINE, DOUBLING},
    {"interpolate",
     GL_COMBINE,
     {{{GL_INTERPOLATE, {GL_PREVIOUS, GL_CONSTANT, GL_TEXTURE}, {0, 0, GL_SRC_COLOR}},
       {GL_INTERPOLATE, {GL_CONSTANT, GL_TEXTURE, GL_PRIMARY_COLOR}}}}},
    {"add_signed",
     GL_COMBINE,
     {{{GL_ADD_SIGNED, {GL_PREVIOUS, GL_TEXTURE}},
       {GL_SUBTRACT, {GL_TEXTURE, GL_PREVIOUS}, {0, GL_ONE_MINUS_SRC_ALPHA}}}}},
    {"dot3",
     GL_COMBINE,
     {{{GL_DOT3_RGB, {GL_TEXTURE, GL_PRIMARY_COLOR}, .scale = 2}, {GL_REPLACE, {GL_TEXTURE}}}}},
};

static const struct submitting {
    const char *label;
    enum { DIRECTLY, FROM_ARRAYS, VERTICES_FROM_LIST } kind;
    enum submission submission;
    GLenum list_mode; /* of a list around the whole draw, or 0 */
} submissions[] = {
    {"immediate"},
    {"arrays", FROM_ARRAYS, SUBMIT_DRAW_ARRAYS},
    {"elements", FROM_ARRAYS, SUBMIT_UBYTE_ELEMENTS},
    {"array_element", FROM_ARRAYS, SUBMIT_ARRAY_ELEMENT},
    {"buffers", FROM_ARRAYS, SUBMIT_ELEMENT_BUFFER},
    {"list", .list_mode = GL_COMPILE},
    {"executing_list", .list_mode = GL_COMPILE_AND_EXECUTE},
    {"listed_arrays", FROM_ARRAYS, SUBMIT_DRAW_ARRAYS, GL_COMPILE},
    {"listed_vertices", VERTICES_FROM_LIST},
};

enum source { GIVEN, PROJECTED, OBJECT_PLANES, EYE_PLANES, NORMALS, SPHERE, REFLECTION };
static const char *const sources[] = {"",           "projected", "object_linear", "eye_linear",
                                      "normal_map", "sphere",    "reflection"};

enum company { ALONE, AFTER_OTHER, BEFORE_OTHER, AFTER_ITSELF, BESIDE_DISABLED, OVER_LOWER_TARGET };
static const char *const companies[] = {
    "", "after_other", "before_other", "after_itself", "beside_disabled", "over_1d"};
static const int units[] = {0, 0, 1, 1, 2, 3, 4, 7};

enum feature { NO_FEATURE, COLOR_SUM, LIGHTING, SEPARATE_SPECULAR, FLAT, DEPTH_TEST, ANISOTROPY };
static const char *const features[] = {"",     "color_sum",  "lighting",  "specular",
                                       "flat", "depth_test", "anisotropy"};

enum history { FIRST, AFTER_DRAW, RESPECIFIED, LISTED, GENERATED, REBOUND, DEFAULT_OBJECT };
static const char *const histories[] = {"",          "after_draw", "respecified",   "listed",
                                        "generated", "rebound",    "default_object"};

/* Colour textures get them too, and must ignore them. */
static const GLenum depth_settings[][2] = {{GL_LUMINANCE, GL_LEQUAL},
                                           {GL_INTENSITY, GL_GEQUAL},
                                           {GL_ALPHA, GL_LESS},
                                           {GL_INTENSITY, GL_GREATER}};

struct mixture {
    int row[FACTOR_COUNT];
};

static bool is_set(const int *row, enum factor factor)
{
    return row[factor] != COVERING_UNSET;
}

/* While the member is unset, the first: the rules allow it wherever they allow the second. */
static int primitive_of(const int *row)
{
    return is_set(row, FAMILY) ? families[row[FAMILY]][row[MEMBER] == 1] : FORM_TRIANGLES;
}

static bool has_wrap(const int *row, enum factor factor, GLenum mode)
{
    return is_set(row, factor) && wrap_modes[row[factor]] == mode;
}

static bool has_label(const int *row, enum factor factor, const struct range *table)
{
    return is_set(row, factor) && *table[row[factor]].label;
}

static bool format_is_allowed(const int *row, GLenum target, int border)
{
    const struct format *format = &formats[row[FORMAT]];
    const struct ref_internal_format *info = ref_internal_format(format->name);
    const bool is_depth = info->base == GL_DEPTH_COMPONENT;
    const bool has_blocks = info->encoding == REF_S3TC;
    /* How comparisons are filtered is up to the driver. */
    if (format->compares && ((is_set(row, MAG) && mag_filters[row[MAG]] != GL_NEAREST) ||
                             (is_set(row, MIN) && min_filters[row[MIN]] != GL_NEAREST &&
                              min_filters[row[MIN]] != GL_NEAREST_MIPMAP_NEAREST)))
        return false;
    if (is_set(row, ENVIRONMENT) &&
        !is_defined_env(environments[row[ENVIRONMENT]].mode, info->name))
        return false;
    /* Each further format would cost a shader; mipmaps.generate_format has them. */
    if (row[HISTORY] == GENERATED && info->name != GL_RGBA8)
        return false;
    if (row[FEATURE] == ANISOTROPY &&
        (has_blocks || info->srgb || (info->base != GL_RGB && info->base != GL_RGBA)))
        return false;
    if (has_blocks)
        return !border && target != GL_TEXTURE_1D && target != GL_TEXTURE_3D;
    return !is_depth || target == GL_TEXTURE_1D || target == GL_TEXTURE_2D;
}

static bool target_is_allowed(const int *row, const struct target *target,
                              const struct shape *shape)
{
    /* On other targets, on sprites, after DOT3 and along the border, its legal sets would be too
     * wide. */
    const bool is_dot3 = row[ENVIRONMENT] == (int)COUNT_OF(environments) - 1;
    if (row[FEATURE] == ANISOTROPY &&
        (target->name != GL_TEXTURE_2D || is_dot3 || primitive_of(row) >= SPRITES))
        return false;
    if (row[FEATURE] == ANISOTROPY &&
        (has_wrap(row, WRAP_S, GL_CLAMP) || has_wrap(row, WRAP_S, GL_CLAMP_TO_BORDER)))
        return false;
    if (target->dimensions == 1)
        return row[COMPANY] != OVER_LOWER_TARGET && shape->size[0] > 1;
    if (target->face_count == 1)
        return true;
    /* Without r, coordinates would lie on the cube's edges. */
    return shape->size[0] == shape->size[1] && primitive_of(row) < SPRITES && row[SOURCE] != SPHERE;
}

static bool is_allowed(const int *row)
{
    const struct target *target = &texture_targets[is_set(row, TARGET) ? row[TARGET] : 1];
    const struct shape *shape = &shapes[is_set(row, SHAPE) ? row[SHAPE] : 2];
    const bool limits_lod = has_label(row, LOD_LIMIT, lod_limits);
    const bool limits_levels = is_set(row, LEVELS) && level_limits[row[LEVELS]].second != 0;
    const bool needs_mipmaps =
        limits_lod || limits_levels || has_label(row, BIAS, biases) || row[HISTORY] == GENERATED;
    /* Each limit would hide the other; mipmaps.c has them together. */
    if (limits_lod && limits_levels)
        return false;
    if (needs_mipmaps && is_set(row, MIN) && !is_mipmap_filter(min_filters[row[MIN]]))
        return false;
    const int primitive = primitive_of(row);
    if (primitive >= FORM_BITMAP && primitive < SPRITES && is_set(row, SUBMISSION) &&
        submissions[row[SUBMISSION]].kind != DIRECTLY)
        return false;
    /* How a polygon is split shows unless its coordinates lie in a plane. */
    if (row[SOURCE] >= SPHERE && primitive >= FORM_QUADS && primitive <= FORM_POLYGON)
        return false;
    if (is_set(row, UNIT) &&
        (units[row[UNIT]] == 0 ? row[COMPANY] == AFTER_OTHER || row[COMPANY] == AFTER_ITSELF
                               : units[row[UNIT]] == 7 && row[COMPANY] == BEFORE_OTHER))
        return false;
    return !(shape->border && row[HISTORY] == GENERATED) && target_is_allowed(row, target, shape) &&
           (!is_set(row, FORMAT) || format_is_allowed(row, target->name, shape->border));
}

/* Anisotropic filtering may read any level from the base to the last, so all those show one gentle
 * slope. Only the levels that it must not read differ. The data is the row. */
static void paint_gently(const void *data, const int size[3], const int at[3], float rgba[4])
{
    static const float colors[2][4] = {{0.3f, 0.55f, 0.42f, 0.7f}, {0.8f, 0.1f, 0.75f, 0.25f}};
    const int *row = data;
    const struct shape *shape = &shapes[row[SHAPE]];
    const struct range *limits = &level_limits[row[LEVELS]];
    const int axis = shape->size[1] > shape->size[0];
    float level = 0;
    for (int side = shape->size[axis]; side > size[axis] - 2 * shape->border; side /= 2)
        level++;
    const float last = !is_mipmap_filter(min_filters[row[MIN]]) ? limits->first : limits->second;
    const bool is_limited = last != 0 || !is_mipmap_filter(min_filters[row[MIN]]);
    const float *color = colors[level < limits->first || (is_limited && level > last)];
    for (int i = 0; i < 4; i++)
        rgba[i] = color[i] + 0.1f * ((float)at[i % 2] + 0.5f) / (float)size[i % 2];
}

/* A cube map stays clamped to its edges, which cubemaps.c is about. */
static struct texture texture_of(const int *row)
{
    const struct target *target = &texture_targets[row[TARGET]];
    const struct shape *shape = &shapes[row[SHAPE]];
    struct texture texture = {.target = target->name,
                              .internal_format = formats[row[FORMAT]].name,
                              .default_object = row[HISTORY] == DEFAULT_OBJECT,
                              .pattern = {.paint = row[FEATURE] == ANISOTROPY ? paint_gently : NULL, .data = row},
                              .border = shape->border,
                              .mipmapped = true,
                              .min_filter = min_filters[row[MIN]],
                              .mag_filter = mag_filters[row[MAG]]};
    memcpy(texture.size, shape->size, sizeof texture.size);
    for (int axis = 0; axis < target->dimensions && target->face_count == 1; axis++)
        texture.wrap[axis] = wrap_modes[row[WRAP_S + axis]];
    texture = clamped_if_cube(texture);
    return texture_with_defaults(&texture);
}

static int base_level_of(const int *row)
{
    return (int)level_limits[row[LEVELS]].first;
}

static void set_if_given(struct call_list *list, GLenum target, GLenum pname, float value)
{
    if (value != 0)
        gl_TexParameterf(list, target, pname, value);
}

static void set_parameters(struct call_list *list, const int *row, GLenum target)
{
    set_border_color(list, target);
    set_if_given(list, target, GL_TEXTURE_BASE_LEVEL, level_limits[row[LEVELS]].first);
    set_if_given(list, target, GL_TEXTURE_MAX_LEVEL, level_limits[row[LEVELS]].second);
    set_if_given(list, target, GL_TEXTURE_MIN_LOD, lod_limits[row[LOD_LIMIT]].first);
    set_if_given(list, target, GL_TEXTURE_MAX_LOD, lod_limits[row[LOD_LIMIT]].second);
    set_if_given(list, target, GL_TEXTURE_LOD_BIAS, biases[row[BIAS]].first);
    if (biases[row[BIAS]].second != 0)
        gl_TexEnvf(list, GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, biases[row[BIAS]].second);
    set_if_given(list, target, GL_TEXTURE_MAX_ANISOTROPY_EXT, row[FEATURE] == ANISOTROPY ? 2 : 0);
    const GLenum *depth = depth_settings[row[DEPTH_SETTINGS]];
    gl_TexParameteri(list, target, GL_DEPTH_TEXTURE_MODE, (GLint)depth[0]);
    gl_TexParameteri(list, target, GL_TEXTURE_COMPARE_FUNC, (GLint)depth[1]);
    if (formats[row[FORMAT]].compares)
        gl_TexParameteri(list, target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
}

static struct texture make_generated(struct call_list *list, struct texture texture)
{
    texture = bind_texture(list, &texture);
    gl_TexParameteri(list, texture.target, GL_GENERATE_MIPMAP, GL_TRUE);
    for (int face = 0; face < target_info(texture.target)->face_count; face++)
        upload_image(list, &texture, face, 0);
    gl_Enable(list, texture.target);
    gl_Finish(list);
    read_texture(list, &texture);
    return texture;
}

/* On the unit that is active. */
static struct texture make_mixed_texture(struct call_list *list, const int *row)
{
    enum { STATE_LIST = 1 };
    const struct environment *environment = &environments[row[ENVIRONMENT]];
    struct texture texture = texture_of(row);
    if (row[HISTORY] == AFTER_DRAW || row[HISTORY] == RESPECIFIED) {
        const struct texture old = make_texture(list, &(struct texture){.target = texture.target});
        draw_overview(list, whole_image(list), image_of(units[row[UNIT]], &old, 0));
        gl_Clear(list, GL_COLOR_BUFFER_BIT);
        texture.name = row[HISTORY] == RESPECIFIED ? old.name : 0;
    }
    if (row[HISTORY] == LISTED)
        gl_NewList(list, STATE_LIST, GL_COMPILE);
    if (row[HISTORY] == GENERATED)
        texture = make_generated(list, texture);
    else if (ref_internal_format(texture.internal_format)->encoding == REF_S3TC)
        texture = make_block_texture(list, &texture, (struct block_style){0});
    else
        texture = make_texture(list, &texture);
    set_parameters(list, row, texture.target);
    set_combiner(list, &environment->combiner, "i");
    set_env_color(list, 3);
    set_env_mode(list, environment->mode);
    if (row[MATRIX])
        transform_coordinates(list);
    if (row[HISTORY] == LISTED) {
        gl_EndList(list);
        gl_CallList(list, STATE_LIST);
    } else if (row[HISTORY] == REBOUND) {
        define_texture(list, &(struct texture){.target = texture.target});
        gl_BindTexture(list, texture.target, texture.name);
    }
    return texture;
}

/* The other unit shows one texel, at its current coordinates, and its own unit stays active. */
static void add_company(struct call_list *list, const int *row, const struct texture *texture)
{
    const enum company company = (enum company)row[COMPANY];
    const int unit = units[row[UNIT]];
    const int other = company == BEFORE_OTHER || unit == 0 ? unit + 1 : unit / 2;
    if (company == OVER_LOWER_TARGET)
        make_texture(list, &(struct texture){.target = GL_TEXTURE_1D});
    if (company == ALONE || company == OVER_LOWER_TARGET)
        return;
    select_unit(list, other);
    if (company == AFTER_ITSELF) {
        gl_BindTexture(list, texture->target, texture->name);
        gl_Enable(list, texture->target);
        set_env_mode(list, GL_BLEND);
        set_env_color(list, 4);
    } else {
        make_texture(list, &(struct texture){.target = texture_targets[row[DEPTH_SETTINGS]].name,
                                             .pattern = pattern_between(0.65f, 0.95f)});
    }
    if (company == BESIDE_DISABLED) {
        transform_coordinates(list);
        gl_Disable(list, texture_targets[row[DEPTH_SETTINGS]].name);
    }
    send_coordinates(list, other, (const float[]){0.21f, 0.33f, 0.84f, 1});
    select_unit(list, unit);
}

static void add_feature(struct call_list *list, enum feature feature)
{
    gl_Color4f(list, 0.85f, 0.6f, 0.72f, 0.66f);
    if (feature == COLOR_SUM) {
        gl_Enable(list, GL_COLOR_SUM);
        gl_SecondaryColor3f(list, 0.08f, 0.14f, 0.04f);
    } else if (feature == FLAT) {
        gl_ShadeModel(list, GL_FLAT);
    } else if (feature == DEPTH_TEST) {
        gl_Enable(list, GL_DEPTH_TEST);
        gl_DepthFunc(list, GL_ALWAYS);
    } else if (feature == LIGHTING || feature == SEPARATE_SPECULAR) {
        gl_Enable(list, GL_LIGHTING);
        gl_Enable(list, GL_LIGHT0);
        gl_Materialfv(list, GL_FRONT_AND_BACK, GL_EMISSION, (const float[]){0.6f, 0.4f, 0.5f, 1});
        gl_Materialfv(list, GL_FRONT_AND_BACK, GL_DIFFUSE, (const float[]){0.2f, 0.1f, 0.1f, 0.7f});
        gl_Materialfv(list, GL_FRONT_AND_BACK, GL_SPECULAR, (const float[]){0.05f, 0.1f, 0.15f, 1});
    }
    if (feature == SEPARATE_SPECULAR)
        gl_LightModeli(list, GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
}

/* A few texels of the base level around a point. A depth texture is compared with r. */
static struct mapping map_close_up(const struct shown_image *image, const float center[3],
                                   int variant)
{
    const float s_span = 3.1f / (float)image->width;
    const float t_span = 2.7f / (float)image->height;
    if (image->target == GL_TEXTURE_CUBE_MAP)
        return map_target(map_rotated(0.5f, 0.5f, 0.4f, 0.35f, 0), image->target, variant);
    struct mapping mapping = map_rotated(center[0], center[1], s_span, t_span, 0);
    const bool is_3d = image->target == GL_TEXTURE_3D;
    mapping.across[2] = is_3d ? 1.1f / (float)image->depth : 0.3f;
    mapping.up[2] = is_3d ? -1.3f / (float)image->depth : 0.35f;
    mapping.origin[2] = (is_3d ? center[2] : 0.5f) - (mapping.across[2] + mapping.up[2]) / 2;
    return mapping;
}

/* About 2.7 texels to a pixel of a cell, along s alone. */
static struct mapping map_far_off(const struct shown_image *image)
{
    const float reach = 21.7f / (float)image->width;
    if (image->target == GL_TEXTURE_CUBE_MAP)
        return map_target(map_rect(0.1f, 0.12f, 0.88f, 0.9f), image->target, 4);
    return map_slice(map_rect(0.53f - reach, 0.41f, 0.53f + reach, 0.41f), 0.44f);
}

/* The normals are the mapping, or lean a little if they are to be reflected. */
static void generate_from_normals(struct call_list *list, enum source source)
{
    const GLint mode = source == NORMALS  ? GL_NORMAL_MAP
                       : source == SPHERE ? GL_SPHERE_MAP
                                          : GL_REFLECTION_MAP;
    if (source != NORMALS)
        gl_Enable(list, GL_NORMALIZE);
    for (GLenum c = 0; c < (source == SPHERE ? 2 : 3); c++) {
        gl_TexGeni(list, GL_S + c, GL_TEXTURE_GEN_MODE, mode);
        gl_Enable(list, GL_TEXTURE_GEN_S + c);
    }
}

static void submit(struct call_list *list, const struct quad *quad, enum form form,
                   const struct submitting *way, GLuint name)
{
    if (way->kind == VERTICES_FROM_LIST) {
        gl_NewList(list, name, GL_COMPILE);
        send_form(list, quad, form);
        gl_EndList(list);
        gl_Begin(list, form);
        gl_CallList(list, name);
        gl_End(list);
        return;
    }
    if (way->list_mode)
        gl_NewList(list, name, way->list_mode);
    if (form >= FORM_BITMAP) {
        draw_form(list, quad, form);
    } else if (way->kind == FROM_ARRAYS) {
        draw_form_arrays(list, quad, form, way->submission);
    } else {
        gl_Begin(list, form);
        send_form(list, quad, form);
        gl_End(list);
    }
    if (way->list_mode)
        gl_EndList(list);
    if (way->list_mode == GL_COMPILE)
        gl_CallList(list, name);
}

/* One draw. All of a case take their coordinates and vertices the same way, which spares a driver
 * that compiles shaders. */
struct stroke {
    struct rect rect;
    struct mapping mapping;
    enum form form;
    enum source source;
};

static void draw_stroke(struct call_list *list, const int *row, struct stroke stroke)
{
    static const struct mapping decoy = {{-0.17f, 0.13f, 0.3f, 1}, {1}, {0, 1.1f, 0.4f}};
    static const struct mapping leaning = {{-0.45f, -0.4f, 1.3f}, {0.8f}, {0, 0.75f, 0.1f}};
    struct quad quad = {stroke.rect, .z = -0.5f};
    if (stroke.source >= PROJECTED && stroke.source <= EYE_PLANES)
        stroke.mapping = map_projected(stroke.mapping, 1.5f, 1.5f);
    if (row[SOURCE] >= NORMALS)
        quad.normal = stroke.source == NORMALS ? &stroke.mapping : &leaning;
    else if (stroke.source >= OBJECT_PLANES)
        generate_like(list, &stroke.mapping, quad.rect, stroke.source == EYE_PLANES);
    quad.coordinates[units[row[UNIT]]] = stroke.source >= OBJECT_PLANES ? &decoy : &stroke.mapping;
    submit(list, &quad, stroke.form, &submissions[row[SUBMISSION]], (GLuint)list->count);
}

static void draw_primitives(struct call_list *list, const int *row, const struct shown_image *image)
{
    const bool are_sprites = primitive_of(row) >= SPRITES;
    const struct mapping mappings[] = {map_close_up(image, (const float[]){0.97f, 0.04f, 0.95f}, 5),
                                       map_far_off(image)};
    if (are_sprites) {
        gl_Enable(list, GL_POINT_SPRITE);
        gl_TexEnvi(list, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    }
    if (primitive_of(row) == FLIPPED_SPRITES)
        gl_PointParameteri(list, GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT);
    for (int cell = 0; cell < 2; cell++) {
        const struct stroke stroke = {cell_of(list, cell), mappings[cell],
                                      are_sprites ? FORM_POINTS : (enum form)primitive_of(row),
                                      (enum source)row[SOURCE]};
        size_form(list, &(struct quad){stroke.rect}, stroke.form);
        if (are_sprites && cell == 0)
            gl_PointSize(list, 10);
        draw_stroke(list, row, stroke);
    }
    if (are_sprites)
        gl_Disable(list, GL_POINT_SPRITE);
}

/* Lambda is pinned, since only one coordinate varies. On a cube map the strip keeps to one face. */
static struct stroke rung(const struct shown_image *image, struct rect rect, int axis, int step)
{
    static const float scales[2][4] = {{1.25f, 2.5f, 4.75f, 11}, {1.7f, 3.3f, 6.5f, 13}};
    const int size[3] = {image->width, image->height, image->depth};
    float per_pixel = scales[axis > 0][step] / (float)size[axis];
    struct mapping mapping = map_slice(map_rect(0.43f, 0.59f, 0.43f, 0.59f), 0.39f);
    if (image->target == GL_TEXTURE_CUBE_MAP) {
        per_pixel = fminf(per_pixel, 0.8f);
        rect.width = 2;
        mapping.origin[axis] = 0.51f;
    }
    mapping.across[axis] = per_pixel * rect.width;
    mapping.origin[axis] -= mapping.across[axis] / 2;
    if (image->target == GL_TEXTURE_CUBE_MAP)
        mapping = map_target(mapping, image->target, step + 2 * axis);
    return (struct stroke){rect, mapping};
}

/* No normal gives a wanted coordinate in the reflecting modes. */
static enum source probe_source(const int *row)
{
    return row[SOURCE] < SPHERE ? (enum source)row[SOURCE] : GIVEN;
}

/* Two corners, two places far outside, and rising scales along the first axis and the last. */
static void draw_probes(struct call_list *list, const int *row, const struct shown_image *image)
{
    static const float centers[4][3] = {
        {0.01f, 0.02f, 0.03f}, {0.99f, 0.98f, 0.97f}, {1.63f, 0.37f, -0.3f}, {0.3f, -0.68f, 0.6f}};
    const int last_axis = target_info(image->target)->dimensions - 1;
    for (int i = 0; i < 12; i++) {
        const int step = i % 4;
        struct stroke stroke =
            i < 4
                ? (struct stroke){grid_cell(list, 4, 4, 8 + i), map_close_up(image, centers[i], i)}
                : rung(image, grid_cell(list, 4, 8, 20 + i), i < 8 ? 0 : last_axis, step);
        stroke.form = FORM_TRIANGLE_STRIP;
        stroke.source = probe_source(row);
        draw_stroke(list, row, stroke);
    }
}

/* Last of all the second level gets a wrong size, which turns the unit off if it reads mipmaps. */
static void draw_incomplete(struct call_list *list, const int *row, const struct texture *texture,
                            const struct shown_image *image)
{
    struct texture spoilt = *texture;
    spoilt.size[0] = spoilt.size[1] = texture->size[0] > 1 ? 1 : 8;
    if (ref_internal_format(spoilt.internal_format)->encoding == REF_S3TC)
        upload_blocks(list, &spoilt, 0, base_level_of(row) + 1, (struct block_style){0});
    else
        upload_image(list, &spoilt, 0, base_level_of(row) + 1);
    draw_stroke(list, row,
                (struct stroke){{0, 12, 4, 4},
                                map_close_up(image, (const float[]){0.4f, 0.6f, 0.5f}, 0),
                                FORM_TRIANGLE_STRIP,
                                probe_source(row)});
}

static void build(struct call_list *list, const void *parameters)
{
    const int *row = ((const struct mixture *)parameters)->row;
    use_pixel_coordinates(list);
    select_unit(list, units[row[UNIT]]);
    const struct texture texture = make_mixed_texture(list, row);
    add_company(list, row, &texture);
    add_feature(list, (enum feature)row[FEATURE]);
    struct texture inside = texture;
    inside.border = 0;
    const struct shown_image image = image_of(units[row[UNIT]], &inside, base_level_of(row));
    if (row[SOURCE] >= NORMALS)
        generate_from_normals(list, (enum source)row[SOURCE]);
    draw_primitives(list, row, &image);
    for (GLenum c = 0; c < 3 && row[SOURCE] >= SPHERE; c++)
        gl_Disable(list, GL_TEXTURE_GEN_S + c);
    draw_probes(list, row, &image);
    /* In company this would cost a further shader, and objects.c and multitexture.c have that. */
    if (row[COMPANY] == ALONE || row[COMPANY] == BESIDE_DISABLED)
        draw_incomplete(list, row, &texture, &image);
    gl_CheckImage(list);
}

static const char *primitive_label(int primitive)
{
    if (primitive < SPRITES)
        return form_label((enum form)primitive);
    return primitive == SPRITES ? "sprites" : "flipped_sprites";
}

static struct phrase name_of(const int *row)
{
    static const char *const wraps[] = {"repeat", "clamp", "edge", "border", "mirror"};
    static const char *const filters[] = {"n", "l", "nmn", "lmn", "nml", "lml"};
    const struct target *target = &texture_targets[row[TARGET]];
    struct phrase name = make_phrase(
        "%s.%s_%s.unit%d.%s_%s.min_%s.mag_%s", formats[row[FORMAT]].label, target->label,
        shapes[row[SHAPE]].label, units[row[UNIT]], primitive_label(primitive_of(row)),
        submissions[row[SUBMISSION]].label, filters[row[MIN]], filters[row[MAG]]);
    for (int axis = 0; axis < target->dimensions && target->face_count == 1; axis++)
        name = make_phrase("%s%c%s", name.text, axis ? '_' : '.', wraps[row[WRAP_S + axis]]);
    const char *const words[] = {level_limits[row[LEVELS]].label,
                                 lod_limits[row[LOD_LIMIT]].label,
                                 biases[row[BIAS]].label,
                                 environments[row[ENVIRONMENT]].label,
                                 sources[row[SOURCE]],
                                 row[MATRIX] ? "matrix" : "",
                                 companies[row[COMPANY]],
                                 features[row[FEATURE]],
                                 histories[row[HISTORY]]};
    FOR_EACH (word, words)
        extend_phrase(&name, *word);
    return name;
}

static void add_rows(struct suite *suite, const char *topic, const int sizes[FACTOR_COUNT],
                     covering_rule *rule)
{
    for (struct covering pairs = covering_start(sizes, FACTOR_COUNT, rule);
         covering_next(&pairs);) {
        struct mixture mixture;
        memcpy(mixture.row, pairs.row, sizeof mixture.row);
        ADD_CASE(suite, build, mixture, "sequences.%s.%s", topic, name_of(mixture.row).text);
    }
}

/* Both filters are of one kind, and CLAMP, which otherwise is CLAMP_TO_EDGE, gets linear ones. */
static bool is_allowed_alone(const int *row)
{
    const bool clamps = has_wrap(row, WRAP_S, GL_CLAMP) || has_wrap(row, WRAP_T, GL_CLAMP);
    const bool compares = is_set(row, FORMAT) && formats[row[FORMAT]].compares;
    if (clamps && (compares || row[MAG] == 0 || (is_set(row, MIN) && row[MIN] % 2 == 0)))
        return false;
    if (is_set(row, MIN) && is_set(row, MAG) && row[MIN] % 2 != row[MAG])
        return false;
    return row[TARGET] != 0 && is_allowed(row);
}

/* Every format with each filter and wrap mode of a 2D texture, and nothing to distract from them.
 */
static void add_samplers(struct suite *suite)
{
    int sizes[FACTOR_COUNT];
    for (int i = 0; i < FACTOR_COUNT; i++)
        sizes[i] = 1;
    sizes[FORMAT] = COUNT_OF(formats);
    sizes[TARGET] = 2;
    sizes[MIN] = COUNT_OF(min_filters);
    sizes[MAG] = COUNT_OF(mag_filters);
    sizes[WRAP_S] = sizes[WRAP_T] = COUNT_OF(wrap_modes);
    sizes[DEPTH_SETTINGS] = COUNT_OF(depth_settings);
    add_rows(suite, "sampled", sizes, is_allowed_alone);
}

void add_mixed_draws(struct suite *suite)
{
    const int sizes[FACTOR_COUNT] = {
        [FORMAT] = COUNT_OF(formats) - RARE_FORMATS,
        [FAMILY] = COUNT_OF(families),
        [MEMBER] = MEMBER_COUNT,
        [TARGET] = TARGET_COUNT,
        [SHAPE] = COUNT_OF(shapes),
        [LOD_LIMIT] = COUNT_OF(lod_limits),
        [BIAS] = COUNT_OF(biases),
        [LEVELS] = COUNT_OF(level_limits),
        [MIN] = COUNT_OF(min_filters),
        [MAG] = COUNT_OF(mag_filters),
        [WRAP_S] = COUNT_OF(wrap_modes),
        [WRAP_T] = COUNT_OF(wrap_modes),
        [WRAP_R] = COUNT_OF(wrap_modes),
        [ENVIRONMENT] = COUNT_OF(environments),
        [SUBMISSION] = COUNT_OF(submissions),
        [SOURCE] = COUNT_OF(sources),
        [MATRIX] = 2,
        [COMPANY] = COUNT_OF(companies),
        [UNIT] = COUNT_OF(units),
        [FEATURE] = COUNT_OF(features),
        [HISTORY] = COUNT_OF(histories),
        [DEPTH_SETTINGS] = COUNT_OF(depth_settings),
    };
    add_rows(suite, "mixed", sizes, is_allowed);
    add_samplers(suite);
}
