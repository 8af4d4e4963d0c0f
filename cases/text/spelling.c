#include "cases/text/spelling.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "reference/formats.h"
#include "reference/outside.h"

enum {
    INDENT_STEP = 4,
    LINE_WIDTH = 100,
    FEW_GROUPS = 4, /* stay on the line of their call */
    HEX_GROUPS_ON_LINE = 8,
    MAX_CALLS_ON_LINE = 3,
};

static void append(struct spelling *spelling, const char *format, ...) PRINTF_LIKE(2);
static void append(struct spelling *spelling, const char *format, ...)
{
    const size_t length = strlen(spelling->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(spelling->text + length, sizeof spelling->text - length, format, arguments);
    va_end(arguments);
}

/* The fewest digits from which a C compiler, and the reader, get the value back. */
static void spell_real(struct spelling *spelling, double value, bool single)
{
    const char *sign = signbit(value) ? "-" : "";
    if (!isfinite(value)) {
        append(spelling, "%s%s", sign, isnan(value) ? "NAN" : "INFINITY");
    } else if (value == 0) {
        append(spelling, "%s", *sign ? "-0.0" : "0");
    } else if (value == floor(value) && fabs(value) <= 0x1p24) {
        append(spelling, "%d", (int)value);
    } else {
        for (int digits = single ? 6 : 15; digits <= 17; digits++) {
            snprintf(spelling->text, sizeof spelling->text, "%.*g", digits, value);
            const double read_back = strtod(spelling->text, NULL);
            if ((single ? (float)read_back : read_back) == value)
                break;
        }
        if (!strpbrk(spelling->text, ".e"))
            append(spelling, ".0");
    }
}

static void spell_enum(struct spelling *spelling, enum ref_enum_group group, GLenum value)
{
    const struct ref_enum_info *info = ref_enum_info(group, value);
    if (info)
        append(spelling, "GL_%s", info->name);
    else
        append(spelling, value < 10 ? "%u" : "0x%04X", value);
}

static void spell_mask(struct spelling *spelling, enum ref_enum_group group, GLbitfield mask)
{
    GLbitfield rest = mask;
    for (GLbitfield bit = 1; bit && !ref_enum_info(group, rest); bit <<= 1) {
        if ((rest & bit) && ref_enum_info(group, bit)) {
            spell_enum(spelling, group, bit);
            append(spelling, " | ");
            rest &= ~bit;
        }
    }
    spell_enum(spelling, group, rest);
}

static void spell_texture(struct spelling *spelling, GLuint name, enum dialect dialect)
{
    const GLuint index = name - GENERATED_NAME;
    if (index > LAST_SPELLED_NAME)
        append(spelling, "%u", name);
    else
        append(spelling, dialect == DIALECT_C ? "names[%u]" : "generated(%u)", index);
}

struct spelling spell_value(enum ref_arg_kind kind, double value, enum dialect dialect)
{
    struct spelling spelling;
    spelling.text[0] = '\0';
    switch (kind) {
    case REF_ARG_FLOAT:
    case REF_ARG_DOUBLE:
        spell_real(&spelling, value, kind == REF_ARG_FLOAT);
        break;
    case REF_ARG_ENUM:
    case REF_ARG_PNAME:
        spell_enum(&spelling, REF_GROUP_GENERAL, (GLenum)value);
        break;
    case REF_ARG_PRIMITIVE:
        spell_enum(&spelling, REF_GROUP_PRIMITIVE, (GLenum)value);
        break;
    case REF_ARG_BOOLEAN:
        spell_enum(&spelling, REF_GROUP_BOOLEAN, (GLenum)value);
        break;
    case REF_ARG_BITS:
        spell_mask(&spelling, REF_GROUP_BITS, (GLbitfield)value);
        break;
    case REF_ARG_CLIENT_BITS:
        spell_mask(&spelling, REF_GROUP_CLIENT_BITS, (GLbitfield)value);
        break;
    case REF_ARG_TEXTURE:
        spell_texture(&spelling, (GLuint)value, dialect);
        break;
    default:
        append(&spelling, "%lld", (long long)value);
    }
    return spelling;
}

enum ref_value_type parameter_type(const struct ref_call *call, int arg)
{
    if (arg == 0 || ref_call_info(call->op)->args[arg - 1].kind != REF_ARG_PNAME)
        return REF_VALUE_NONE;
    const struct ref_enum_info *pname = ref_enum_info(REF_GROUP_GENERAL, call->args[arg - 1].u);
    return pname ? pname->value_type : REF_VALUE_NONE;
}

struct spelling spell_argument(const struct ref_call *call, int arg, double value,
                               enum dialect dialect)
{
    const enum ref_family family = ref_call_family(call->op);
    if ((family == REF_FAMILY_blend_func || family == REF_FAMILY_stencil_op) && value <= GL_ONE)
        return value == GL_ONE ? (struct spelling){"GL_ONE"} : (struct spelling){"GL_ZERO"};
    enum ref_arg_kind kind = ref_kind_info(ref_call_info(call->op)->args[arg].kind)->element;
    if (!signbit(value) && value <= UINT16_MAX && value == floor(value)) {
        const enum ref_value_type type = parameter_type(call, arg);
        if (type == REF_VALUE_ENUM)
            kind = REF_ARG_ENUM;
        else if (type == REF_VALUE_BOOLEAN && value <= 1)
            kind = REF_ARG_BOOLEAN;
    }
    return spell_value(kind, value, dialect);
}

void write_vector(FILE *stream, const struct ref_call *call, int arg, enum dialect dialect)
{
    const int length = ref_vector_length(call);
    for (int i = 0; i < length; i++)
        fprintf(stream, "%s%s", i ? ", " : "",
                spell_argument(call, arg, ref_arg_number(call, arg, i), dialect).text);
}

int written_arg_count(enum ref_op op)
{
    const struct ref_call_info *info = ref_call_info(op);
    const int count = info->arg_count;
    return count - (count && ref_kind_info(info->args[count - 1].kind)->shape == REF_SHAPE_OUT);
}

bool has_check(const struct call_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        const enum ref_call_class call_class = ref_call_info(list->calls[i].op)->call_class;
        if (call_class == REF_CLASS_CHECK || call_class == REF_CLASS_QUERY ||
            (list->calls[i].op == REF_OP_Unplayed &&
             list->calls[i].args[1].u == REF_OUTSIDE_QUERIES))
            return true;
    }
    return false;
}

enum ref_arg_kind data_element_kind(const struct ref_call *call)
{
    const int arg = ref_arg_named(call->op, call->op == REF_OP_ScaleImage ? "type_in" : "type");
    return arg >= 0 ? ref_kind_of_type(call->args[arg].u) : REF_ARG_NONE;
}

static size_t element_count(struct ref_data data, enum ref_arg_kind kind)
{
    return data.size / (size_t)ref_kind_info(kind)->element_size;
}

/* Through a copy, because client data need not be aligned. */
static double data_element(struct ref_data data, enum ref_arg_kind kind, size_t index)
{
    const size_t size = (size_t)ref_kind_info(kind)->element_size;
    _Alignas(GLdouble) char element[sizeof(GLdouble)];
    memcpy(element, (const char *)data.bytes + index * size, size);
    return ref_vector_element(element, kind, 0);
}

enum ref_arg_kind data_spelling_kind(const struct ref_call *call, struct ref_data data)
{
    const enum ref_arg_kind kind = data_element_kind(call);
    if (kind == REF_ARG_NONE || data.size % (size_t)ref_kind_info(kind)->element_size)
        return REF_ARG_UBYTE;
    if (kind == REF_ARG_FLOAT || kind == REF_ARG_DOUBLE)
        for (size_t i = 0; i < element_count(data, kind); i++)
            if (!isfinite(data_element(data, kind, i)))
                return REF_ARG_UBYTE;
    return kind;
}

bool data_is_zero(struct ref_data data)
{
    for (size_t i = 0; i < data.size; i++)
        if (((const uint8_t *)data.bytes)[i])
            return false;
    return true;
}

static size_t bytes_in_group(const struct ref_call *call)
{
    const int arg = ref_arg_named(call->op, "format");
    const struct ref_pixel_format *format = arg >= 0 ? ref_pixel_format(call->args[arg].u) : NULL;
    return format && format->element_count == 3 ? 3 : 4;
}

/* Bytes go a texel at a time; other elements one by one. */
static struct spelling spell_group(struct ref_data data, enum ref_arg_kind kind, size_t first,
                                   size_t end, enum dialect dialect)
{
    if (kind != REF_ARG_UBYTE)
        return spell_value(kind, data_element(data, kind, first), dialect);
    static const char digits[] = "0123456789abcdef";
    struct spelling group;
    char *out = group.text;
    for (size_t i = first; i < end; i++) {
        const uint8_t byte = ((const uint8_t *)data.bytes)[i];
        if (dialect == DIALECT_C) {
            out += sprintf(out, "%s%d", i > first ? "," : "", byte);
        } else {
            *out++ = digits[byte / 16];
            *out++ = digits[byte % 16];
        }
    }
    *out = '\0';
    return group;
}

void write_data(FILE *stream, const struct ref_call *call, struct ref_data data, int indent,
                enum dialect dialect)
{
    const enum ref_arg_kind kind = data_spelling_kind(call, data);
    const size_t count = element_count(data, kind);
    const size_t step = kind == REF_ARG_UBYTE ? bytes_in_group(call) : 1;
    const bool hexadecimal = kind == REF_ARG_UBYTE && dialect == DIALECT_CASE;
    const bool few = count <= FEW_GROUPS * step;
    int column = LINE_WIDTH;
    fputc('{', stream);
    for (size_t i = 0; i < count; i += step) {
        const size_t end = i + step < count ? i + step : count;
        const struct spelling group = spell_group(data, kind, i, end, dialect);
        const bool full = hexadecimal ? i % (HEX_GROUPS_ON_LINE * step) == 0
                                      : column + (int)strlen(group.text) + 2 > LINE_WIDTH;
        if (full && !few)
            column = fprintf(stream, "\n%*s", indent + INDENT_STEP, "") - 1;
        else if (i > 0)
            column += fprintf(stream, " ");
        column += fprintf(stream, "%s%s", group.text, hexadecimal || end == count ? "" : ",");
    }
    fputc('}', stream);
}

int layout_before_call(struct call_layout *layout, FILE *stream, const struct ref_call *call)
{
    layout->in_primitive &= call->op != REF_OP_End;
    layout->in_list &= call->op != REF_OP_EndList;
    const int indent = layout->indent + INDENT_STEP * (layout->in_primitive + layout->in_list);
    fprintf(stream, "%*s", layout->calls_on_line++ ? 1 : indent, "");
    return indent;
}

static bool is_vertex_part(const struct ref_call *call)
{
    return call && ref_call_info(call->op)->call_class == REF_CLASS_VERTEX &&
           call->op != REF_OP_End && call->op != REF_OP_CallList;
}

static bool ends_vertex(const struct ref_call *call)
{
    return call->op == REF_OP_ArrayElement ||
           strncmp(ref_call_info(call->op)->name, "Vertex", strlen("Vertex")) == 0;
}

void layout_after_call(struct call_layout *layout, FILE *stream, const struct ref_call *call,
                       const struct ref_call *next)
{
    if (layout->in_primitive && layout->calls_on_line < MAX_CALLS_ON_LINE && is_vertex_part(call) &&
        !ends_vertex(call) && is_vertex_part(next))
        return;
    fputc('\n', stream);
    layout->calls_on_line = 0;
    layout->in_primitive |= call->op == REF_OP_Begin;
    layout->in_list |= call->op == REF_OP_NewList;
}
