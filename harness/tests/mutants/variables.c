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

static const struct settings *table_of(const struct site *site, enum owner owner)
{
    switch (owner) {
    case OWNER_OBJECT:
        return site->texture ? &site->texture->parameters : NULL;
    case OWNER_ENVIRONMENT:
    case OWNER_GENERATOR:
    case OWNER_UNIT_SWITCH:
        return &site->step->state->units[site->unit].settings;
    default:
        return &site->step->state->settings;
    }
}

static GLenum name_of(const struct site *site, struct variable variable)
{
    if (variable.owner == OWNER_GENERATOR)
        return GL_TEXTURE_GEN_MODE;
    return variable.name || !site->texture ? variable.name : site->texture->target;
}

struct values variable_read(const struct site *site, struct variable variable)
{
    const struct settings *table = table_of(site, variable.owner);
    const GLenum name = name_of(site, variable);
    if (!table || !name)
        return (struct values){0};
    const bool is_color = name == GL_TEXTURE_BORDER_COLOR || name == GL_TEXTURE_ENV_COLOR;
    const struct setting *setting =
        settings_find(table, name, variable.owner == OWNER_GENERATOR ? variable.name : 0);
    struct values values = {{setting_initial(name)}, is_color ? 4 : 1, setting != NULL};
    for (int i = 0; setting && i < values.count; i++) {
        /* The tracker keeps a colour as it was given, perhaps as integers. */
        const bool is_integer = is_color && fabs(setting->value[i]) > UINT16_MAX;
        values.at[i] = setting->value[i] / (is_integer ? INT32_MAX : 1);
    }
    return values;
}

static void write_context(struct call_list *list, GLenum name, GLenum value)
{
    if (name == GL_ACTIVE_TEXTURE)
        gl_ActiveTexture(list, value);
    else if (name == GL_CLIENT_ACTIVE_TEXTURE)
        gl_ClientActiveTexture(list, value);
    else if (name == GL_MATRIX_MODE)
        gl_MatrixMode(list, value);
    else if (name == GL_POINT_SPRITE_COORD_ORIGIN)
        gl_PointParameteri(list, name, (GLint)value);
    else
        gl_LightModeli(list, name, (GLint)value);
}

void variable_write(struct call_list *list, const struct site *site, struct variable variable,
                    const struct values *values)
{
    const GLenum name = name_of(site, variable);
    const GLfloat floats[4] = {(GLfloat)values->at[0], (GLfloat)values->at[1],
                               (GLfloat)values->at[2], (GLfloat)values->at[3]};
    switch (variable.owner) {
    case OWNER_OBJECT:
        gl_TexParameterfv(list, site->texture->target, name, floats);
        break;
    case OWNER_ENVIRONMENT:
        gl_TexEnvfv(list,
                    name == GL_TEXTURE_LOD_BIAS ? GL_TEXTURE_FILTER_CONTROL
                    : name == GL_COORD_REPLACE  ? GL_POINT_SPRITE
                                                : GL_TEXTURE_ENV,
                    name, floats);
        break;
    case OWNER_GENERATOR:
        gl_TexGenf(list, variable.name, name, floats[0]);
        break;
    case OWNER_UNIT_SWITCH:
    case OWNER_SWITCH:
        (floats[0] != 0 ? gl_Enable : gl_Disable)(list, name);
        break;
    case OWNER_STORE:
        gl_PixelStorei(list, name, (GLint)values->at[0]);
        break;
    case OWNER_TRANSFER:
        gl_PixelTransferf(list, name, floats[0]);
        break;
    default:
        write_context(list, name, (GLenum)values->at[0]);
        break;
    }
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
