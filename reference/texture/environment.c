#include "reference/texture/environment.h"

static struct operand operand_of(const struct environment *environment, int unit, int half, int n)
{
    const GLenum source = as_enum(environment->source[half][n]);
    const GLenum operand = as_enum(environment->operand[half][n]);
    const bool complement = IS_ONE_OF(operand, GL_ONE_MINUS_SRC_COLOR, GL_ONE_MINUS_SRC_ALPHA);
    return (struct operand){
        source == GL_TEXTURE                    ? (enum source)unit
        : source == GL_CONSTANT                 ? SOURCE_CONSTANT
        : source == GL_PRIMARY_COLOR            ? SOURCE_PRIMARY
        : source == GL_PREVIOUS                 ? SOURCE_PREVIOUS
        : source == GL_ZERO || source == GL_ONE ? SOURCE_ZERO
                                                : (enum source)(source - GL_TEXTURE0),
        IS_ONE_OF(operand, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA), complement != (source == GL_ONE)};
}

static bool is_combine3(GLenum function)
{
    return IS_ONE_OF(function, GL_MODULATE_ADD_ATI, GL_MODULATE_SIGNED_ADD_ATI,
                     GL_MODULATE_SUBTRACT_ATI);
}

int ref_combiner_arguments(GLenum mode, GLenum function)
{
    if (mode == GL_COMBINE4_NV)
        return 4;
    return function == GL_REPLACE ? 1 : function == GL_INTERPOLATE || is_combine3(function) ? 3 : 2;
}

static struct combiner general_combiner(const struct environment *environment, int unit, int half)
{
    const GLenum function = as_enum(environment->function[half]);
    struct combiner combiner = {function,
                                ref_combiner_arguments(as_enum(environment->mode), function),
                                .scale = (float)environment->scale[half]};
    struct operand *arguments = combiner.arguments;
    for (int n = 0; n < combiner.argument_count; n++)
        arguments[n] = operand_of(environment, unit, half, n);
    if (environment->mode == GL_COMBINE4_NV) {
        combiner.function = GL_COMBINE4_NV;
        combiner.sign = 1;
        combiner.bias = function == GL_ADD_SIGNED ? -0.5f : 0;
    } else if (is_combine3(function)) { /* Arg0 * Arg2 + Arg1 */
        const struct operand one = {SOURCE_ZERO, .complement = true};
        return (struct combiner){GL_COMBINE4_NV,
                                 4,
                                 {arguments[0], arguments[2], arguments[1], one},
                                 combiner.scale,
                                 .sign = function == GL_MODULATE_SUBTRACT_ATI ? -1 : 1,
                                 .bias = function == GL_MODULATE_SIGNED_ADD_ATI ? -0.5f : 0};
    } else if (function == GL_DOT3_RGB_EXT || function == GL_DOT3_RGBA_EXT) {
        combiner.function = function == GL_DOT3_RGB_EXT ? GL_DOT3_RGB : GL_DOT3_RGBA;
        combiner.scale = 1;
    }
    return combiner;
}

/* COMBINE and COMBINE4_NV. */
static const char *build_general_stage(const struct environment *environment, int unit,
                                       struct env_stage *stage)
{
    const GLenum function = as_enum(environment->function[0]);
    for (int half = 0; half < 2; half++)
        stage->combiners[half] = general_combiner(environment, unit, half);
    if (environment->mode == GL_COMBINE4_NV) {
        stage->absent_units_are_one = true;
        for (int half = 0; half < 2; half++)
            if (!IS_ONE_OF(as_enum(environment->function[half]), GL_ADD, GL_ADD_SIGNED))
                return "COMBINE4_NV with a function that is neither ADD nor ADD_SIGNED";
        return NULL;
    }
    if (stage->combiners[0].function == GL_DOT3_RGBA)
        stage->combiners[1] = stage->combiners[0];
    if (function == GL_DOT3_RGBA)
        stage->combiners[1].scale = (float)environment->scale[1];
    /* EXT_texture_env_dot3 leaves out both scales, but may mean only that of the dot product. */
    const bool unclear = function == GL_DOT3_RGB_EXT && environment->scale[1] != 1;
    return unclear ? "ALPHA_SCALE beside DOT3_RGB_EXT, which has two readings" : NULL;
}

/* The entries of tables 3.21 and 3.22, for colour and alpha alike. */
enum formula {
    UNDEFINED,
    KEEP,    /* Cp */
    TAKE,    /* Cs */
    PRODUCT, /* Cp Cs */
    SUM,     /* Cp + Cs */
    TINT,    /* Cp (1 - Cs) + Cc Cs */
    OVERLAY, /* Cp (1 - As) + Cs As */
};

static const GLenum classic_modes[] = {GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD};

// clang-format off
static const struct {
    GLenum base;
    enum formula formulas[COUNT_OF(classic_modes)][2];
} classic_table[] = {
    /*                     REPLACE       MODULATE            DECAL            BLEND            ADD */
    {GL_ALPHA,           {{KEEP, TAKE}, {KEEP, PRODUCT},    {UNDEFINED},     {KEEP, PRODUCT}, {KEEP, PRODUCT}}},
    {GL_LUMINANCE,       {{TAKE, KEEP}, {PRODUCT, KEEP},    {UNDEFINED},     {TINT, KEEP},    {SUM, KEEP}}},
    {GL_LUMINANCE_ALPHA, {{TAKE, TAKE}, {PRODUCT, PRODUCT}, {UNDEFINED},     {TINT, PRODUCT}, {SUM, PRODUCT}}},
    {GL_INTENSITY,       {{TAKE, TAKE}, {PRODUCT, PRODUCT}, {UNDEFINED},     {TINT, TINT},    {SUM, SUM}}},
    {GL_RGB,             {{TAKE, KEEP}, {PRODUCT, KEEP},    {TAKE, KEEP},    {TINT, KEEP},    {SUM, KEEP}}},
    {GL_RGBA,            {{TAKE, TAKE}, {PRODUCT, PRODUCT}, {OVERLAY, KEEP}, {TINT, PRODUCT}, {SUM, PRODUCT}}},
};
// clang-format on

static struct combiner classic_combiner(enum formula formula, int unit, bool alpha)
{
    const struct operand previous = {SOURCE_PREVIOUS, alpha};
    const struct operand texture = {(enum source)unit, alpha};
    switch (formula) {
    case TAKE:
        return (struct combiner){GL_REPLACE, 1, {texture}, 1};
    case PRODUCT:
        return (struct combiner){GL_MODULATE, 2, {previous, texture}, 1};
    case SUM:
        return (struct combiner){GL_ADD, 2, {previous, texture}, 1};
    case TINT:
        return (struct combiner){
            GL_INTERPOLATE, 3, {{SOURCE_CONSTANT, alpha}, previous, texture}, 1};
    case OVERLAY:
        return (struct combiner){GL_INTERPOLATE, 3, {texture, previous, {texture.source, true}}, 1};
    default:
        return (struct combiner){GL_REPLACE, 1, {previous}, 1};
    }
}

const char *build_stage(const struct environment *environment, int unit, GLenum base,
                        struct env_stage *stage)
{
    for (int c = 0; c < 4; c++)
        stage->constant[c] = saturate(environment->color[c]);
    if (environment->mode == GL_COMBINE || environment->mode == GL_COMBINE4_NV)
        return build_general_stage(environment, unit, stage);
    base = base == GL_RED || base == GL_RG ? GL_RGB : base;
    size_t row = 0;
    size_t column = 0;
    while (row + 1 < COUNT_OF(classic_table) && classic_table[row].base != base)
        row++;
    while (column + 1 < COUNT_OF(classic_modes) && classic_modes[column] != environment->mode)
        column++;
    const enum formula *formulas = classic_table[row].formulas[column];
    for (int half = 0; half < 2; half++)
        stage->combiners[half] = classic_combiner(formulas[half], unit, half);
    return formulas[0] == UNDEFINED ? "DECAL on a texture that is neither RGB nor RGBA" : NULL;
}
