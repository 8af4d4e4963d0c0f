#include "harness/driver/spelling.h"

#include <math.h>

#include "harness/driver/arguments.h"
#include "harness/driver/driver.h"

/* Whether the call's integers stand for fractions (table 2.9). */
static bool takes_fractions(const struct ref_call *call)
{
    const enum ref_family family = ref_call_family(call->op);
    const GLenum pname = call_pname(call);
    const struct ref_enum_info *name = pname ? ref_enum_info(REF_GROUP_GENERAL, pname) : NULL;
    return family == REF_FAMILY_color || family == REF_FAMILY_secondary_color ||
           family == REF_FAMILY_normal ||
           (name && name->value_type == REF_VALUE_COLOR && name->value_count > 1);
}

/* What a float spelling takes for an argument, or for an element of it. */
static double float_argument(const struct ref_call *call, int arg, int element)
{
    const struct ref_kind_info *info = ref_kind_info(ref_call_info(call->op)->args[arg].kind);
    const enum ref_arg_kind kind = info->element;
    const double number = ref_arg_number(call, arg, element);
    if (kind == REF_ARG_FIXED)
        return number / 65536;
    if (kind == REF_ARG_FLOAT || kind == REF_ARG_DOUBLE || !takes_fractions(call))
        return number;
    const bool is_signed = kind == REF_ARG_BYTE || kind == REF_ARG_SHORT || kind == REF_ARG_INT;
    return (is_signed ? 2 * number + 1 : number) / (ldexp(1, 8 * info->element_size) - 1);
}

const struct ref_call *call_spelled(const struct ref_call *call, enum ref_op op,
                                    struct ref_setting *room)
{
    const struct ref_call_info *info = ref_call_info(op);
    *room = (struct ref_setting){*call};
    room->call.op = op;
    for (int i = 0; i < info->arg_count; i++) {
        if (info->args[i].kind == REF_ARG_FLOAT) {
            room->call.args[i].f = (GLfloat)float_argument(call, i, 0);
        } else if (info->args[i].kind == REF_ARG_INT) {
            room->call.args[i].i = (GLint)ref_arg_number(call, i, 0);
        } else if (info->args[i].kind == REF_ARG_FLOATS) {
            for (int element = 0; element < ref_vector_length(&room->call); element++)
                room->vector[element] = (GLfloat)float_argument(call, i, element);
            room->call.args[i].data = (struct ref_data){room->vector, sizeof room->vector};
        }
    }
    return &room->call;
}

int read_components(const struct ref_call *call, int first, GLfloat value[4])
{
    const struct ref_call_info *info = ref_call_info(call->op);
    const int count = info->count ? info->count : info->arg_count - first;
    for (int i = 0; i < 4; i++)
        value[i] = i >= count    ? (GLfloat)(i == 3)
                   : info->count ? (GLfloat)float_argument(call, first, i)
                                 : (GLfloat)float_argument(call, first + i, 0);
    return count;
}

static const struct ref_call *attribute_as(const struct ref_call *call, enum ref_op op,
                                           struct ref_setting *room)
{
    const struct ref_call_info *info = ref_call_info(op);
    const struct ref_kind_info *kind = ref_kind_info(info->args[0].kind);
    if (kind->element != REF_ARG_FLOAT && kind->element != REF_ARG_DOUBLE)
        return NULL;
    GLfloat value[4];
    read_components(call, 0, value);
    *room = (struct ref_setting){{op}};
    const int count = info->count ? info->count : info->arg_count;
    for (int i = 0; i < 4; i++) {
        if (i >= count && value[i] != (GLfloat)(i == 3))
            return NULL;
        if (i < count && info->count)
            ref_set_vector_element(room->vector, kind->element, (size_t)i, value[i]);
        else if (i < count)
            ref_set_arg_number(&room->call, i, value[i]);
    }
    if (info->count)
        room->call.args[0].data = (struct ref_data){room->vector, sizeof room->vector};
    return &room->call;
}

/* Any vector can be given as floats. Beyond that, only one whole number means the same in every
 * type, and not even that as a priority (3.8.4). */
static const struct ref_call *parameter_as(const struct ref_call *call, enum ref_op op,
                                           struct ref_setting *room)
{
    enum { LARGEST_EXACT_FLOAT = 1 << 24 };
    const int last = ref_call_info(op)->arg_count - 1;
    const enum ref_arg_kind from = ref_kind_info(ref_call_info(call->op)->args[last].kind)->element;
    const enum ref_arg_kind to = ref_call_info(op)->args[last].kind;
    const struct ref_enum_info *pname = ref_enum_info(REF_GROUP_GENERAL, call_pname(call));
    if (pname && pname->value_count > 1 &&
        ref_call_info(call->op)->args[last].kind == REF_ARG_INTS && to == REF_ARG_FLOATS)
        return call_spelled(call, op, room);
    if (!pname || pname->value_count != 1 || (from != REF_ARG_INT && from != REF_ARG_FLOAT) ||
        (to != REF_ARG_INT && to != REF_ARG_FLOAT && to != REF_ARG_FLOATS))
        return NULL;
    const double value = ref_arg_number(call, last, 0);
    const bool is_whole = value >= -LARGEST_EXACT_FLOAT && value <= LARGEST_EXACT_FLOAT &&
                          value == (GLint)value && pname->value != GL_TEXTURE_PRIORITY;
    return is_whole || (from == REF_ARG_FLOAT && to != REF_ARG_INT) ? call_spelled(call, op, room)
                                                                    : NULL;
}

static const struct ref_call *as_matrix(const struct ref_call *call, struct ref_setting *room)
{
    const struct ref_config config = ref_default_config(1, 1);
    struct ref_context *context = ref_create_state_only(&config);
    ref_execute(context, call);
    const bool is_refused = ref_status(context).raised_error;
    *room = (struct ref_setting){{REF_OP_MultMatrixf}};
    const struct ref_value matrix =
        ref_state_value(context, ref_state_named(GL_MODELVIEW_MATRIX, 0), 0, 0);
    for (size_t i = 0; i < COUNT_OF(room->vector); i++)
        room->vector[i] = (GLfloat)matrix.at[i];
    ref_destroy(context);
    room->call.args[0].data = (struct ref_data){room->vector, sizeof room->vector};
    return is_refused ? NULL : &room->call;
}

static bool is_one_of(enum ref_family family, const enum ref_family *families, size_t count)
{
    while (count && families[count - 1] != family)
        count--;
    return count > 0;
}

const struct ref_call *respell(const bool present[FUNCTION_COUNT], const struct ref_call *call,
                               struct ref_setting *room)
{
    static const enum ref_family transformations[] = {REF_FAMILY_translate, REF_FAMILY_scale,
                                                      REF_FAMILY_rotate, REF_FAMILY_ortho,
                                                      REF_FAMILY_frustum};
    static const enum ref_family attributes[] = {REF_FAMILY_vertex,     REF_FAMILY_normal,
                                                 REF_FAMILY_color,      REF_FAMILY_tex_coord,
                                                 REF_FAMILY_raster_pos, REF_FAMILY_window_pos};
    const enum ref_family family = ref_call_family(call->op);
    if (is_one_of(family, transformations, COUNT_OF(transformations)))
        return present[REF_OP_MultMatrixf] ? as_matrix(call, room) : NULL;
    const bool is_attribute = is_one_of(family, attributes, COUNT_OF(attributes));
    const bool is_parameter =
        ref_call_role(call->op) == REF_ROLE_STATE && ref_arg_of_kind(call->op, REF_ARG_PNAME) >= 0;
    const struct ref_call *other = NULL;
    for (enum ref_op op = 0; op < REF_OP_COUNT && !other && (is_attribute || is_parameter); op++)
        if (present[op] && ref_call_family(op) == family)
            other = is_attribute ? attribute_as(call, op, room) : parameter_as(call, op, room);
    return other;
}

const struct ref_call *call_for_driver(struct driver *driver, const struct ref_call *call,
                                       struct ref_setting *room)
{
    /* State that the driver does not have needs no value. */
    const struct ref_enum_info *lacking = lacking_in_call(&driver->lacks, call);
    if (lacking) {
        const bool is_switch = ref_call_family(call->op) == REF_FAMILY_enable ||
                               ref_call_family(call->op) == REF_FAMILY_enable_client_state;
        driver->has_left_out |= !is_switch && lacking->value != call_pname(call);
        return NULL;
    }
    if (driver->has_function[call->op] || (driver->api.es && !driver->lacks.functions[call->op]))
        return call;
    const struct ref_call *other = respell(driver->has_function, call, room);
    driver->has_left_out |=
        !other && ref_has_feature(driver->api.features, ref_call_info(call->op)->feature);
    return other;
}
