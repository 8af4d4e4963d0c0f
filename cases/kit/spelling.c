#include "cases/kit/spelling.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

const char *const spellings[SPELLING_COUNT] = {"i", "f", "iv", "fv"};

bool is_spelling_of(enum ref_op op, const char *family)
{
    const char *name = ref_call_info(op)->name;
    const size_t length = strlen(family);
    return strncmp(name, family, length) == 0 &&
           name[length + strspn(name + length, "1234bdfisuvx")] == '\0';
}

/* The value that stands for 1.0 in a colour, or 0 if the kind is no integer type. */
static double integer_maximum(enum ref_arg_kind kind)
{
    static const double maxima[] = {
        [REF_ARG_BYTE] = INT8_MAX,     [REF_ARG_UBYTE] = UINT8_MAX, [REF_ARG_SHORT] = INT16_MAX,
        [REF_ARG_USHORT] = UINT16_MAX, [REF_ARG_INT] = INT32_MAX,   [REF_ARG_UINT] = UINT32_MAX,
    };
    return kind < COUNT_OF(maxima) ? maxima[kind] : 0;
}

static const struct ref_enum_info *pname_of(enum ref_op op, const double *numbers)
{
    const int index = ref_arg_of_kind(op, REF_ARG_PNAME);
    return index < 0 ? NULL : ref_enum_info(REF_GROUP_GENERAL, (GLenum)numbers[index]);
}

static enum ref_value_type value_type(enum ref_op op, const double *numbers)
{
    const struct ref_enum_info *pname = pname_of(op, numbers);
    if (pname)
        return pname->value_type;
    const bool is_color = is_spelling_of(op, "Color") || is_spelling_of(op, "SecondaryColor") ||
                          is_spelling_of(op, "PixelMap") || is_spelling_of(op, "Normal");
    return is_color ? REF_VALUE_COLOR : REF_VALUE_FLOAT;
}

static double converted(double number, enum ref_arg_kind kind, enum ref_value_type type)
{
    if (kind == REF_ARG_FIXED && type != REF_VALUE_ENUM && type != REF_VALUE_BOOLEAN)
        return floor(number * 65536 + 0.5);
    if (type == REF_VALUE_COLOR && integer_maximum(kind) != 0)
        return floor(number * integer_maximum(kind));
    return number;
}

void append_call(struct call_list *list, enum ref_op op, const double *numbers)
{
    const struct ref_call_info *info = ref_call_info(op);
    const enum ref_value_type type = value_type(op, numbers);
    struct ref_call call = {.op = op};
    double vector[MAX_NUMBERS];
    for (int i = 0; i < info->arg_count; i++) {
        const struct ref_kind_info *kind = ref_kind_info(info->args[i].kind);
        if (kind->shape == REF_SHAPE_SCALAR) {
            ref_set_arg_number(&call, i, converted(numbers[i], kind->element, type));
            continue;
        }
        const int length = ref_vector_length(&call);
        assert(kind->shape == REF_SHAPE_VECTOR && i == info->arg_count - 1);
        assert(i + length <= MAX_NUMBERS);
        for (int n = 0; n < length; n++) {
            const double number = converted(numbers[i + n], kind->element, type);
            ref_set_vector_element(vector, kind->element, (size_t)n, number);
        }
        call.args[i].data =
            (struct ref_data){.bytes = vector, .size = (uint32_t)(length * kind->element_size)};
    }
    call_list_append(list, &call);
}

static bool is_named(enum ref_op op, const char *family, const char *suffix)
{
    const char *name = ref_call_info(op)->name;
    for (; *family; family++, name++)
        if (*name != *family)
            return false;
    return strcmp(name, suffix) == 0;
}

enum ref_op op_spelled(const char *family, const char *suffix)
{
    enum ref_op op = 0;
    while (!is_named(op, family, suffix)) {
        op++;
        assert(op < REF_OP_COUNT);
    }
    return op;
}

void append_spelled(struct call_list *list, const char *family, const char *suffix,
                    const double *numbers)
{
    append_call(list, op_spelled(family, suffix), numbers);
}

bool can_express(enum ref_op op, const double *numbers)
{
    const struct ref_call_info *info = ref_call_info(op);
    if (info->arg_count == 0)
        return true;
    const struct ref_kind_info *last = ref_kind_info(info->args[info->arg_count - 1].kind);
    const struct ref_enum_info *pname = pname_of(op, numbers);
    if (pname && pname->value_count > 1 && last->shape == REF_SHAPE_SCALAR)
        return false;
    if (integer_maximum(last->element) == 0)
        return true;
    if (value_type(op, numbers) == REF_VALUE_COLOR)
        return !pname || pname->value_count > 1;
    for (int i = 0; i < MAX_NUMBERS; i++)
        if (numbers[i] != floor(numbers[i]))
            return false;
    return true;
}

struct label number_label(double number)
{
    struct label label;
    snprintf(label.text, sizeof label.text, number == floor(number) ? "%.0f" : "%g", number);
    for (char *c = label.text; *c; c++) {
        if (*c == '-')
            *c = 'm';
        else if (*c == '.')
            *c = 'p';
    }
    return label;
}
