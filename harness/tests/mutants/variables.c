#include "harness/tests/mutants/variables.h"

#include <math.h>
#include <string.h>

bool values_equal(const struct values *a, const struct values *b)
{
    for (int i = 0; i < a->count; i++)
        if (a->at[i] != b->at[i])
            return false;
    return true;
}

static double shuffled(const struct values *values, const char *order, int index, double one)
{
    static const char digits[] = "0123456789abcdef";
    if ((size_t)index >= strlen(order))
        return values->at[index];
    const char *digit = strchr(digits, order[index]);
    if (!digit)
        return order[index] == 'u' ? one : 0;
    return values->at[digit - digits < values->count ? digit - digits : index];
}

static double changed(const struct values *values, int index, const struct change *change,
                      double one)
{
    const double value = values->at[index];
    const double amount = change->amount * one;
    switch (change->operation) {
    case CHANGE_SET:
        return amount;
    case CHANGE_ADD:
        return value + amount;
    case CHANGE_MULTIPLY:
        return value * change->amount;
    case CHANGE_TRUNCATE:
        return trunc(value / amount) * amount;
    case CHANGE_AT_MOST:
        return fmin(value, amount);
    case CHANGE_AT_LEAST:
        return fmax(value, amount);
    case CHANGE_SHUFFLE:
        return shuffled(values, change->text, index, one);
    default:
        return value;
    }
}

void values_change(struct values *values, const struct change *change, double one)
{
    const struct values before = *values;
    for (int i = 0; i < values->count; i++)
        values->at[i] = changed(&before, i, change, one);
}

/* NULL if there is no such thing here. */
static const struct ref_state *row_of(const struct site *site, struct variable variable)
{
    switch (variable.owner) {
    case OWNER_OBJECT:
        return site->texture.target ? state_row(variable.name, REF_SCOPE_OBJECT) : NULL;
    case OWNER_GENERATOR:
        return ref_state_named(GL_TEXTURE_GEN_MODE, variable.name);
    case OWNER_ENVIRONMENT:
    case OWNER_UNIT_SWITCH:
        return state_row(variable.name ? variable.name : site->texture.target, REF_SCOPE_UNIT);
    default:
        return state_row(variable.name, REF_SCOPE_CONTEXT);
    }
}

struct values variable_read(const struct site *site, struct variable variable)
{
    const struct ref_state *row = row_of(site, variable);
    if (!row)
        return (struct values){0};
    const struct ref_value value =
        ref_state_value(site->step->state, row, site->unit, site->texture.target);
    struct values values = {.count = row->count, .was_set = value.given};
    memcpy(values.at, value.at, sizeof value.at);
    return values;
}

void variable_write(struct call_list *list, const struct site *site, struct variable variable,
                    const struct values *values)
{
    struct ref_setting setting;
    call_list_append(list, ref_make_setting(site->step->state, row_of(site, variable), site->unit,
                                            site->texture.target, values->at, &setting));
}

static int argument_index(enum ref_op op, const char *name)
{
    return strcmp(name, "value") == 0 ? ref_call_info(op)->arg_count - 1 : ref_arg_named(op, name);
}

struct values argument_read(const struct ref_call *call, const char *name)
{
    struct values values = {0};
    const int arg = argument_index(call->op, name);
    if (arg < 0)
        return values;
    const enum ref_shape shape = ref_kind_info(ref_call_info(call->op)->args[arg].kind)->shape;
    const int count =
        shape == REF_SHAPE_VECTOR ? ref_vector_length(call) : shape == REF_SHAPE_SCALAR;
    for (; values.count < count && values.count < MAX_VALUES; values.count++)
        values.at[values.count] = ref_arg_number(call, arg, values.count);
    return values;
}

void argument_write(struct ref_call *call, const char *name, const struct values *values)
{
    const int arg = argument_index(call->op, name);
    const struct ref_kind_info *kind = ref_kind_info(ref_call_info(call->op)->args[arg].kind);
    const bool is_vector = kind->shape == REF_SHAPE_VECTOR;
    void *place = is_vector ? call->args[arg].data.bytes : &call->args[arg];
    for (int i = 0; i < values->count; i++) {
        const int64_t whole = (int64_t)fmax(fmin(values->at[i], UINT32_MAX), INT32_MIN);
        if (kind->element == REF_ARG_FLOAT)
            ((GLfloat *)place)[i] = (GLfloat)values->at[i];
        else if (kind->element == REF_ARG_DOUBLE)
            ((GLdouble *)place)[i] = values->at[i];
        else if (is_vector && kind->element_size == 1)
            ((GLubyte *)place)[i] = (GLubyte)whole;
        else if (is_vector && kind->element_size == 2)
            ((GLushort *)place)[i] = (GLushort)whole;
        else
            ((GLuint *)place)[i] = (GLuint)whole;
    }
}
