/* The texture functions of table 3.23. */
#include "reference/span/stages.h"

/* An argument is `offset + factor * values`: the values, their complement, or a constant. */
struct argument {
    const floats *values;
    float offset, factor;
};

static struct argument find_argument(const struct env_stage *stage, const struct operand *operand,
                                     const struct color_view sources[SOURCE_COUNT], int channel)
{
    channel = operand->alpha ? 3 : channel;
    if (operand->source == SOURCE_CONSTANT || operand->source == SOURCE_ZERO) {
        const float constant = operand->source == SOURCE_ZERO ? 0 : stage->constant[channel];
        return (struct argument){NULL, operand->complement ? 1 - constant : constant, 0};
    }
    return (struct argument){sources[operand->source].channels[channel], operand->complement,
                             operand->complement ? -1 : 1};
}

KERNEL floats read_argument(struct argument argument, int v)
{
    return argument.values ? argument.offset + argument.factor * argument.values[v]
                           : splat(argument.offset);
}

KERNEL floats apply_function(GLenum function, const struct argument arguments[3], int v)
{
    const floats first = read_argument(arguments[0], v);
    const floats second = read_argument(arguments[1], v);
    switch (function) {
    case GL_MODULATE:
        return first * second;
    case GL_ADD:
        return first + second;
    case GL_ADD_SIGNED:
        return first + second - 0.5f;
    case GL_SUBTRACT:
        return first - second;
    case GL_INTERPOLATE: {
        const floats third = read_argument(arguments[2], v);
        return first * third + second * (1 - third);
    }
    default:
        return first;
    }
}

static void dot_product(const struct env_stage *stage, const struct combiner *combiner,
                        const struct color_view sources[SOURCE_COUNT], int count, floats *result)
{
    for (int c = 0; c < 3; c++) {
        const struct argument first = find_argument(stage, &combiner->arguments[0], sources, c);
        const struct argument second = find_argument(stage, &combiner->arguments[1], sources, c);
        for (int v = 0; v < count; v++)
            result[v] = (c ? result[v] : splat(0)) +
                        (read_argument(first, v) - 0.5f) * (read_argument(second, v) - 0.5f);
    }
    for (int v = 0; v < count; v++)
        result[v] = limit(4 * result[v] * combiner->scale, 0, 1);
}

static void sum_products(const struct combiner *combiner, const struct argument arguments[4],
                         int count, floats *result)
{
    for (int v = 0; v < count; v++) {
        const floats first = read_argument(arguments[0], v) * read_argument(arguments[1], v);
        const floats second = read_argument(arguments[2], v) * read_argument(arguments[3], v);
        result[v] =
            limit((first + combiner->sign * second + combiner->bias) * combiner->scale, 0, 1);
    }
}

/* Whether the argument is some values as they are. */
static bool is_direct(struct argument argument)
{
    return argument.factor == 1;
}

/* The commonest function, without the choices that the others make for each vector. */
static void modulate(const floats *first, const floats *second, int count, floats *result)
{
    for (int v = 0; v < count; v++)
        result[v] = limit(first[v] * second[v], 0, 1);
}

struct color_view apply_stage(const struct env_stage *stage,
                              const struct color_view sources[SOURCE_COUNT], int count,
                              struct colors *room)
{
    struct color_view view;
    for (int c = 0; c < 4; c++) {
        const struct combiner *combiner = &stage->combiners[c == 3];
        floats *result = room->channels[c];
        view.channels[c] = result;
        if (is_dot3(combiner->function)) {
            if (c == 1 || c == 2)
                view.channels[c] = view.channels[0];
            else
                dot_product(stage, combiner, sources, count, result);
            continue;
        }
        struct argument arguments[4] = {0};
        for (int i = 0; i < combiner->argument_count; i++)
            arguments[i] = find_argument(stage, &combiner->arguments[i], sources, c);
        const GLenum function = combiner->function;
        const float scale = combiner->scale;
        const bool starts_direct = is_direct(arguments[0]) && scale == 1;
        if (function == GL_REPLACE && starts_direct)
            view.channels[c] = arguments[0].values;
        else if (function == GL_MODULATE && starts_direct && is_direct(arguments[1]))
            modulate(arguments[0].values, arguments[1].values, count, result);
        else if (function == GL_COMBINE4_NV)
            sum_products(combiner, arguments, count, result);
        else
            for (int v = 0; v < count; v++)
                result[v] = limit(apply_function(function, arguments, v) * scale, 0, 1);
    }
    return view;
}
