/* All that a draw reads, in pairs: the factors, which values may meet, and the names. A setting
 * that a row would leave dormant does not count as met, so the rules keep it out of that row. */
#include "cases/groups/sequences/mixture.h"
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/covering.h"

#include <string.h>

/* A row has an index for each factor, into that factor's table below. The factors that rule out
 * most come first. */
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
    {"shadow16", GL_DEPTH_COMPONENT16, .compares = true},
    {"shadow24", GL_DEPTH_COMPONENT24, .compares = true},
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

/* Two factors pick the primitive, which takes fewer rows than one would. */
enum { MEMBER_COUNT = 2 };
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
    {"thin", {1, 16, 2}},   {"wide", {512, 2, 1}}, {"border", {8, 8, 4}, .border = 1},
};

/* Places in the tables. The rules take the first two while a row has no value yet, as they rule
 * out the least. */
enum { INDEX_OF_2D = 1, INDEX_OF_SQUARE = 2, INDEX_OF_1D = 0 };

static const struct limits lod_limits[] = {
    {""},
    {""},
    {"min_lod", .min = 1.2f},
    {"max_lod", .max = 1.3f},
    {"lods", .min = 0.7f, .max = 1.8f},
};
static const struct biases biases[] = {
    {""},
    {"object_bias", .object = 0.6f},
    {"unit_bias", .unit = -0.7f},
    {"biases", .object = -0.9f, .unit = 1.3f},
};
static const struct limits level_limits[] = {
    {""},
    {"base_level", .min = 1},
    {"max_level", .max = 1},
    {"levels", .min = 1, .max = 2},
};

static const struct combiner doubling = {{
    [HALF_RGB] = {GL_MODULATE, .sources = {GL_TEXTURE, GL_CONSTANT},
                  .operands = {GL_ONE_MINUS_SRC_COLOR}, .scale = 2},
    [HALF_ALPHA] = {GL_MODULATE, .sources = {GL_PREVIOUS, GL_TEXTURE},
                    .operands = {GL_ONE_MINUS_SRC_ALPHA}, .scale = 2},
}};
static const struct combiner interpolating = {{
    [HALF_RGB] = {GL_INTERPOLATE, .sources = {GL_PREVIOUS, GL_CONSTANT, GL_TEXTURE},
                  .operands[2] = GL_SRC_COLOR},
    [HALF_ALPHA] = {GL_INTERPOLATE, .sources = {GL_CONSTANT, GL_TEXTURE, GL_PRIMARY_COLOR}},
}};
static const struct combiner adding_signed = {{
    [HALF_RGB] = {GL_ADD_SIGNED, .sources = {GL_PREVIOUS, GL_TEXTURE}},
    [HALF_ALPHA] = {GL_SUBTRACT, .sources = {GL_TEXTURE, GL_PREVIOUS},
                    .operands[1] = GL_ONE_MINUS_SRC_ALPHA},
}};
static const struct combiner dot3 = {{
    [HALF_RGB] = {GL_DOT3_RGB, .sources = {GL_TEXTURE, GL_PRIMARY_COLOR}, .scale = 2},
    [HALF_ALPHA] = {GL_REPLACE, .sources = {GL_TEXTURE}},
}};

static const struct environment environments[] = {
    {"replace", GL_REPLACE, &doubling},
    {"modulate", GL_MODULATE, &doubling},
    {"decal", GL_DECAL, &doubling},
    {"blend", GL_BLEND, &doubling},
    {"add", GL_ADD, &doubling},
    {"doubled", GL_COMBINE, &doubling},
    {"interpolate", GL_COMBINE, &interpolating},
    {"add_signed", GL_COMBINE, &adding_signed},
    {"dot3", GL_COMBINE, &dot3},
};

static const struct submitting submissions[] = {
    {"immediate"},
    {"arrays", FROM_ARRAYS, SUBMIT_DRAW_ARRAYS},
    {"elements", FROM_ARRAYS, SUBMIT_UBYTE_ELEMENTS},
    {"array_element", FROM_ARRAYS, SUBMIT_ARRAY_ELEMENT},
    {"buffers", FROM_ARRAYS, SUBMIT_ELEMENT_BUFFER},
    {"list", .list_mode = GL_COMPILE},
    {"executing_list", .list_mode = GL_COMPILE_AND_EXECUTE},
    {"listed_arrays", FROM_ARRAYS, SUBMIT_DRAW_ARRAYS, .list_mode = GL_COMPILE},
    {"listed_vertices", VERTICES_FROM_LIST},
};

/* The words in a name, for the enums of mixture.h. */
static const char *const sources[] = {
    [GIVEN] = "",
    [PROJECTED] = "projected",
    [OBJECT_PLANES] = "object_linear",
    [EYE_PLANES] = "eye_linear",
    [NORMALS] = "normal_map",
    [SPHERE] = "sphere",
    [REFLECTION] = "reflection",
};
static const char *const companies[] = {
    [ALONE] = "",
    [AFTER_OTHER] = "after_other",
    [BEFORE_OTHER] = "before_other",
    [AFTER_ITSELF] = "after_itself",
    [BESIDE_DISABLED] = "beside_disabled",
    [OVER_LOWER_TARGET] = "over_1d",
};
static const char *const features[] = {
    [NO_FEATURE] = "",
    [COLOR_SUM] = "color_sum",
    [LIGHTING] = "lighting",
    [SEPARATE_SPECULAR] = "specular",
    [FLAT] = "flat",
    [DEPTH_TEST] = "depth_test",
    [ANISOTROPY] = "anisotropy",
};
static const char *const histories[] = {
    [FIRST] = "",
    [AFTER_DRAW] = "after_draw",
    [RESPECIFIED] = "respecified",
    [LISTED] = "listed",
    [GENERATED] = "generated",
    [REBOUND] = "rebound",
    [DEFAULT_OBJECT] = "default_object",
};

enum { LAST_UNIT = 7 };
static const int units[] = {0, 0, 1, 1, 2, 3, 4, LAST_UNIT};

/* Colour textures get them too, and must ignore them. The factor also picks the company's target,
 * so it has one value for each. */
static const struct {
    GLenum mode, function;
} depth_settings[TARGET_COUNT] = {
    {GL_LUMINANCE, GL_LEQUAL},
    {GL_INTENSITY, GL_GEQUAL},
    {GL_ALPHA, GL_LESS},
    {GL_INTENSITY, GL_GREATER},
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

/* Elsewhere its legal sets would be too wide. */
static bool suits_anisotropy(const int *row, const struct target *target)
{
    const bool is_dot3 =
        is_set(row, ENVIRONMENT) && environments[row[ENVIRONMENT]].combiner == &dot3;
    return target->name == GL_TEXTURE_2D && !is_dot3 && primitive_of(row) < SPRITES &&
           !has_wrap(row, WRAP_S, GL_CLAMP) && !has_wrap(row, WRAP_S, GL_CLAMP_TO_BORDER);
}

static bool target_is_allowed(const int *row, const struct target *target,
                              const struct shape *shape)
{
    if (row[FEATURE] == ANISOTROPY && !suits_anisotropy(row, target))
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
    const struct target *target = &texture_targets[is_set(row, TARGET) ? row[TARGET] : INDEX_OF_2D];
    const struct shape *shape = &shapes[is_set(row, SHAPE) ? row[SHAPE] : INDEX_OF_SQUARE];
    const bool limits_lod = is_set(row, LOD_LIMIT) && *lod_limits[row[LOD_LIMIT]].label;
    const bool limits_levels = is_set(row, LEVELS) && level_limits[row[LEVELS]].max != 0;
    const bool is_biased = is_set(row, BIAS) && *biases[row[BIAS]].label;
    const bool needs_mipmaps =
        limits_lod || limits_levels || is_biased || row[HISTORY] == GENERATED;
    /* Each limit would hide the other; mipmaps.c has them together. */
    if (limits_lod && limits_levels)
        return false;
    if (needs_mipmaps && is_set(row, MIN) && !is_mipmap_filter(min_filters[row[MIN]]))
        return false;
    const int primitive = primitive_of(row);
    if ((primitive == FORM_BITMAP || primitive == FORM_PIXELS) && is_set(row, SUBMISSION) &&
        submissions[row[SUBMISSION]].kind != DIRECTLY)
        return false;
    /* How a polygon is split shows unless its coordinates lie in a plane. */
    if (row[SOURCE] >= SPHERE && primitive >= FORM_QUADS && primitive <= FORM_POLYGON)
        return false;
    if (is_set(row, UNIT) &&
        (units[row[UNIT]] == 0 ? row[COMPANY] == AFTER_OTHER || row[COMPANY] == AFTER_ITSELF
                               : units[row[UNIT]] == LAST_UNIT && row[COMPANY] == BEFORE_OTHER))
        return false;
    return !(shape->border && row[HISTORY] == GENERATED) && target_is_allowed(row, target, shape) &&
           (!is_set(row, FORMAT) || format_is_allowed(row, target->name, shape->border));
}

/* A cube map stays clamped to its edges, which cubemaps.c is about. */
static struct texture texture_of(const int *row)
{
    const struct target *target = &texture_targets[row[TARGET]];
    const struct shape *shape = &shapes[row[SHAPE]];
    struct texture texture = {.target = target->name,
                              .internal_format = formats[row[FORMAT]].name,
                              .default_object = row[HISTORY] == DEFAULT_OBJECT,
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

static struct mixture mixture_of(const int *row)
{
    return (struct mixture){
        .texture = texture_of(row),
        .compares = formats[row[FORMAT]].compares,
        .depth_mode = depth_settings[row[DEPTH_SETTINGS]].mode,
        .compare_function = depth_settings[row[DEPTH_SETTINGS]].function,
        .levels = level_limits[row[LEVELS]],
        .lods = lod_limits[row[LOD_LIMIT]],
        .biases = biases[row[BIAS]],
        .environment = &environments[row[ENVIRONMENT]],
        .unit = units[row[UNIT]],
        .company = (enum company)row[COMPANY],
        .other_target = texture_targets[row[DEPTH_SETTINGS]].name,
        .primitive = primitive_of(row),
        .submitting = &submissions[row[SUBMISSION]],
        .source = (enum source)row[SOURCE],
        .has_matrix = row[MATRIX],
        .feature = (enum feature)row[FEATURE],
        .history = (enum history)row[HISTORY],
    };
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
        const struct mixture mixture = mixture_of(pairs.row);
        ADD_CASE(suite, build_mixture, mixture, "sequences.%s.%s", topic, name_of(pairs.row).text);
    }
}

static bool is_linear(GLenum filter)
{
    return filter == GL_LINEAR || filter == GL_LINEAR_MIPMAP_NEAREST ||
           filter == GL_LINEAR_MIPMAP_LINEAR;
}

/* Both filters are of one kind, and CLAMP, which otherwise is CLAMP_TO_EDGE, gets linear ones. */
static bool is_allowed_alone(const int *row)
{
    const bool clamps = has_wrap(row, WRAP_S, GL_CLAMP) || has_wrap(row, WRAP_T, GL_CLAMP);
    const bool compares = is_set(row, FORMAT) && formats[row[FORMAT]].compares;
    const bool some_linear = (is_set(row, MIN) && is_linear(min_filters[row[MIN]])) ||
                             (is_set(row, MAG) && is_linear(mag_filters[row[MAG]]));
    const bool some_nearest = (is_set(row, MIN) && !is_linear(min_filters[row[MIN]])) ||
                              (is_set(row, MAG) && !is_linear(mag_filters[row[MAG]]));
    if ((clamps && (compares || some_nearest)) || (some_linear && some_nearest))
        return false;
    return row[TARGET] != INDEX_OF_1D && is_allowed(row);
}

/* Every format with each filter and wrap mode of a 2D texture, and nothing else. */
static void add_samplers(struct suite *suite)
{
    int sizes[FACTOR_COUNT];
    for (int i = 0; i < FACTOR_COUNT; i++)
        sizes[i] = 1;
    sizes[FORMAT] = COUNT_OF(formats);
    sizes[TARGET] = INDEX_OF_2D + 1;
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
