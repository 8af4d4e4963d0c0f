#include "reference/texture/environment.h"

#include "reference/fields.h"
#include "reference/query/answer.h"

struct environment initial_environment(void)
{
    return (struct environment){
        .mode = GL_MODULATE,
        .function = {GL_MODULATE, GL_MODULATE},
        .scale = {1, 1},
        .source = {{GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT}, {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT}},
        .operand = {{GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA},
                    {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA}}};
}

#define AT(member) offsetof(struct environment, member)
#define FUNCTIONS GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT
#define SOURCES                                                                                    \
    CHOICES(GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS, GL_TEXTURE0, GL_TEXTURE1,      \
            GL_TEXTURE2, GL_TEXTURE3, GL_TEXTURE4, GL_TEXTURE5, GL_TEXTURE6, GL_TEXTURE7)
#define ALPHAS GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA
// clang-format off
#define ARGUMENT(n) \
    {GL_SRC##n##_RGB, AT(source[0][n]), SOURCES}, \
    {GL_SRC##n##_ALPHA, AT(source[1][n]), SOURCES}, \
    {GL_OPERAND##n##_RGB, AT(operand[0][n]), CHOICES(GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, ALPHAS)}, \
    {GL_OPERAND##n##_ALPHA, AT(operand[1][n]), CHOICES(ALPHAS)}
// clang-format on

static const struct field environment_fields[] = {
    {GL_TEXTURE_ENV_MODE, AT(mode),
     CHOICES(GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE)},
    {GL_TEXTURE_ENV_COLOR, AT(color)},
    {GL_COMBINE_RGB, AT(function[0]), CHOICES(FUNCTIONS, GL_DOT3_RGB, GL_DOT3_RGBA)},
    {GL_COMBINE_ALPHA, AT(function[1]), CHOICES(FUNCTIONS)},
    {GL_RGB_SCALE, AT(scale[0])},
    {GL_ALPHA_SCALE, AT(scale[1])},
    ARGUMENT(0),
    ARGUMENT(1),
    ARGUMENT(2),
    {0},
};

static const struct field filter_control_fields[] = {{GL_TEXTURE_LOD_BIAS, AT(lod_bias)}, {0}};

static bool is_coord_replace(const struct ref_call *call)
{
    return call->args[0].u == GL_POINT_SPRITE && call->args[1].u == GL_COORD_REPLACE;
}

static const struct field *find_environment_field(struct ref_context *context,
                                                  const struct ref_call *call)
{
    if (call->args[0].u == GL_TEXTURE_FILTER_CONTROL)
        return find_field(context, call, filter_control_fields);
    if (!require(context, call->args[0].u == GL_TEXTURE_ENV, GL_INVALID_ENUM))
        return NULL;
    return find_field(context, call, environment_fields);
}

void gl_tex_env(struct ref_context *context, const struct ref_call *call)
{
    double values[16];
    if (!call_parameter(context, call, values))
        return;
    if (is_coord_replace(call)) {
        if (ref_arg_number(call, 2, 0) != values[0])
            mark_undefined(context, "COORD_REPLACE is set to neither TRUE nor FALSE");
        context->state.point.coord_replace[context->state.active_unit] = values[0] != 0;
        return;
    }
    const struct field *field = find_environment_field(context, call);
    if (!field)
        return;
    if (field->name == GL_RGB_SCALE || field->name == GL_ALPHA_SCALE)
        require(context, values[0] == 1 || values[0] == 2 || values[0] == 4, GL_INVALID_VALUE);
    set_field(context, field, &active_unit(context)->environment, values);
}

void gl_get_tex_env(struct ref_context *context, const struct ref_call *call)
{
    if (is_coord_replace(call)) {
        answer_number(context, call,
                      context->state.point.coord_replace[context->state.active_unit]);
        return;
    }
    const struct field *field = find_environment_field(context, call);
    if (field)
        answer_clamped(context, call, field_values(field, &active_unit(context)->environment));
}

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
                             IS_ONE_OF(operand, ALPHAS),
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

bool build_stage(const struct environment *environment, int unit, GLenum base, struct stage *stage)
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
