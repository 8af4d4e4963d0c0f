#include "reference/texture/environment.h"

static struct combiner general_combiner(const struct environment *environment, int unit, int half)
{
    struct combiner combiner = {as_enum(environment->function[half]),
                                .scale = (float)environment->scale[half]};
    combiner.argument_count = combiner.function == GL_REPLACE       ? 1
                              : combiner.function == GL_INTERPOLATE ? 3
                                                                    : 2;
    for (int i = 0; i < combiner.argument_count; i++) {
        const GLenum source = as_enum(environment->source[half][i]);
        const GLenum operand = as_enum(environment->operand[half][i]);
        combiner.arguments[i] =
            (struct operand){source == GL_TEXTURE         ? (enum source)unit
                             : source == GL_CONSTANT      ? SOURCE_CONSTANT
                             : source == GL_PRIMARY_COLOR ? SOURCE_PRIMARY
                             : source == GL_PREVIOUS      ? SOURCE_PREVIOUS
                                                          : (enum source)(source - GL_TEXTURE0),
                             IS_ONE_OF(operand, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA),
                             IS_ONE_OF(operand, GL_ONE_MINUS_SRC_COLOR, GL_ONE_MINUS_SRC_ALPHA)};
    }
    return combiner;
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

bool build_stage(const struct environment *environment, int unit, GLenum base,
                 struct env_stage *stage)
{
    for (int c = 0; c < 4; c++)
        stage->constant[c] = saturate(environment->color[c]);
    if (environment->mode == GL_COMBINE) {
        stage->combiners[0] = general_combiner(environment, unit, 0);
        stage->combiners[1] = general_combiner(environment, unit, 1);
        if (stage->combiners[0].function == GL_DOT3_RGBA) {
            stage->combiners[1] = stage->combiners[0];
            stage->combiners[1].scale = (float)environment->scale[1];
        }
        return true;
    }
    size_t row = 0;
    size_t column = 0;
    while (row + 1 < COUNT_OF(classic_table) && classic_table[row].base != base)
        row++;
    while (column + 1 < COUNT_OF(classic_modes) && classic_modes[column] != environment->mode)
        column++;
    const enum formula *formulas = classic_table[row].formulas[column];
    for (int half = 0; half < 2; half++)
        stage->combiners[half] = classic_combiner(formulas[half], unit, half);
    return formulas[0] != UNDEFINED;
}
