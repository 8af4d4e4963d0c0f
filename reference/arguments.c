/* Reading a call's arguments, whichever way it is spelled. */
#include "reference/context.h"

bool is_listed(GLenum value, const GLenum *list)
{
    for (; *list; list++)
        if (*list == value)
            return true;
    return false;
}

int int_argument(const struct ref_call *call, const char *name, int fallback)
{
    const int index = ref_arg_named(call->op, name);
    return index < 0 ? fallback : call->args[index].i;
}

GLenum enum_argument(const struct ref_call *call, const char *name)
{
    return (GLenum)int_argument(call, name, 0);
}

int unit_index(struct ref_context *context, GLenum unit)
{
    const GLenum index = unit - GL_TEXTURE0;
    if (index < (GLenum)min_int(context->config.limits.max_units, REF_MAX_UNITS))
        return (int)index;
    /* The limit here is the number of shader units, which may be far above the fixed ones. */
    if (index < 256)
        mark_undefined(context, "a texture unit beyond the fixed-function ones");
    require(context, false, GL_INVALID_ENUM);
    return -1;
}

double signed_to_float(const struct ref_context *context, double value, double maximum)
{
    if (context->config.choices.symmetric_signed)
        return larger(value / maximum, -1);
    return (2 * value + 1) / (2 * maximum + 1);
}

double signed_state_to_float(struct ref_context *context, double value, double maximum)
{
    if (ref_allows_symmetric_signed(&context->config.limits))
        context->forks_met |= REF_FORK_SYMMETRIC_SIGNED;
    return signed_to_float(context, value, maximum);
}

static double convert(struct ref_context *context, double number, enum ref_arg_kind kind,
                      enum ref_value_type type)
{
    if (kind == REF_ARG_FIXED)
        return type == REF_VALUE_FLOAT || type == REF_VALUE_COLOR ? number / 65536 : number;
    if (type != REF_VALUE_COLOR || kind == REF_ARG_FLOAT || kind == REF_ARG_DOUBLE)
        return number;
    const double range = ldexp(1, 8 * ref_kind_info(kind)->element_size);
    if (kind == REF_ARG_BYTE || kind == REF_ARG_SHORT || kind == REF_ARG_INT)
        return signed_state_to_float(context, number, range / 2 - 1);
    return number / (range - 1);
}

static const char not_finite[] = "GL is given a NaN or an infinity";

double given_number(struct ref_context *context, double number)
{
    if (!isfinite(number))
        mark_undefined(context, not_finite);
    return number;
}

/* Then a number that is not finite is met again at each vertex that it spoils. */
static bool only_feeds_vertices(enum ref_op op)
{
    const enum ref_family family = ref_call_family(op);
    return ref_call_role(op) == REF_ROLE_MATRIX || family == REF_FAMILY_vertex ||
           family == REF_FAMILY_normal || family == REF_FAMILY_color ||
           family == REF_FAMILY_tex_coord || family == REF_FAMILY_multi_tex_coord;
}

double call_number(struct ref_context *context, const struct ref_call *call, int arg, int element,
                   enum ref_value_type type)
{
    const double number = ref_arg_number(call, arg, element);
    if (!isfinite(number))
        (only_feeds_vertices(call->op) ? note_undefined : mark_undefined)(context, not_finite);
    return convert(context, number, ref_kind_info(ref_call_info(call->op)->args[arg].kind)->element,
                   type);
}

int call_numbers(struct ref_context *context, const struct ref_call *call, int first,
                 enum ref_value_type type, double numbers[16])
{
    const struct ref_call_info *info = ref_call_info(call->op);
    const bool vector = ref_kind_info(info->args[first].kind)->shape == REF_SHAPE_VECTOR;
    const int count = vector ? ref_vector_length(call) : info->arg_count - first;
    for (int i = 0; i < count; i++) {
        const int arg = vector ? first : first + i;
        /* Most numbers are finite floats, which stand as they are. */
        const bool is_plain = info->args[arg].kind == REF_ARG_FLOAT && isfinite(call->args[arg].f);
        numbers[i] =
            is_plain ? call->args[arg].f : call_number(context, call, arg, vector ? i : 0, type);
    }
    return count;
}
