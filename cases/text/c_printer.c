/* The case's calls as C statements, each followed by what is expected of it. */
#include "cases/text/c_printer.h"

#include <stdlib.h>

#include "cases/text/c_names.h"
#include "cases/text/c_scaffold.h"
#include "cases/text/names.h"
#include "cases/text/spelling.h"
#include "cases/text/unplayed.h"

enum { BODY_INDENT = 4, UNWRITTEN_BYTE = 0xA5, RANGES_ON_A_LINE = 2, INLINE_BYTES = 4 };

struct printer {
    FILE *stream;
    const struct expectation *expectations; /* those not yet written */
    size_t expectation_count;
    size_t name_count; /* generated so far */
    int variable_count;
    int last_result; /* the number of its variable, or 0 */
    int indent;
    const char *check_statement;
    struct naming *naming; /* NULL if the case needs none */
};

static void new_line(const struct printer *printer)
{
    fprintf(printer->stream, "\n%*s", printer->indent, "");
}

static const struct ref_kind_info *kind_of(const struct ref_call *call, int arg)
{
    return ref_kind_info(ref_call_info(call->op)->args[arg].kind);
}

static bool is_output(const struct ref_call *call, int arg)
{
    const enum ref_shape shape = kind_of(call, arg)->shape;
    return shape == REF_SHAPE_OUT || shape == REF_SHAPE_OUT_BLOB;
}

static void declare_input(const struct printer *printer, const struct ref_call *call,
                          struct ref_data data, int variable)
{
    const enum ref_arg_kind kind = data_spelling_kind(call, data);
    const enum ref_arg_kind read_as = data_element_kind(call);
    const bool realigned = read_as != kind && ref_kind_info(read_as)->element_size > 1;
    fprintf(printer->stream, "static const %s%s data%d", realigned ? "_Alignas(8) " : "",
            ref_kind_info(kind)->c_type, variable);
    if (data_is_zero(data)) {
        const unsigned count = data.size / (unsigned)ref_kind_info(kind)->element_size;
        fprintf(printer->stream, "[%u] = {0}", count ? count : 1);
    } else {
        fputs("[] = ", printer->stream);
        write_data(printer->stream, call, data, printer->indent, DIALECT_C);
    }
    fputc(';', printer->stream);
}

static void declare_output(const struct printer *printer, const struct ref_call *call, int arg,
                           int variable)
{
    const struct ref_kind_info *kind = kind_of(call, arg);
    fprintf(printer->stream, "static %s%s data%d[%u]; memset(data%d, 0x%X, sizeof data%d);",
            kind->shape == REF_SHAPE_OUT_BLOB ? "_Alignas(8) " : "",
            ref_kind_info(kind->element)->c_type, variable,
            call->args[arg].data.size / (unsigned)kind->element_size, variable, UNWRITTEN_BYTE,
            variable);
}

/* A single texel, which is most of a reduced cube map, stands in its call. */
static bool is_inline(const struct ref_call *call, int arg)
{
    const struct ref_data data = call->args[arg].data;
    return kind_of(call, arg)->shape == REF_SHAPE_BLOB && data.source == REF_SOURCE_MEMORY &&
           data.size > 0 && data.size <= INLINE_BYTES &&
           data_spelling_kind(call, data) == data_element_kind(call);
}

/* Gives the number of the argument's variable, or 0 if it needs none. */
static int declare(struct printer *printer, const struct ref_call *call, int arg)
{
    const struct ref_data data = call->args[arg].data;
    const bool output = is_output(call, arg);
    if ((!output && kind_of(call, arg)->shape != REF_SHAPE_BLOB) ||
        call->op == REF_OP_GenTextures || naming_maps_offsets(printer->naming, call))
        return 0;
    if (data.source == REF_SOURCE_LAST_RESULT)
        return printer->last_result;
    if (data.source == REF_SOURCE_OFFSET || (output ? !data.size : !data.bytes) ||
        is_inline(call, arg))
        return 0;
    const int variable = ++printer->variable_count;
    if (output)
        declare_output(printer, call, arg, variable);
    else
        declare_input(printer, call, data, variable);
    new_line(printer);
    return variable;
}

static void write_argument(const struct printer *printer, const struct ref_call *call, int arg,
                           int variable)
{
    FILE *stream = printer->stream;
    const struct ref_kind_info *kind = kind_of(call, arg);
    if (c_write_named_argument(stream, printer->naming, call, arg))
        return;
    if (kind->shape == REF_SHAPE_SCALAR) {
        fputs(spell_argument(call, arg, ref_arg_number(call, arg, 0), DIALECT_C).text, stream);
    } else if (kind->shape == REF_SHAPE_VECTOR) {
        fprintf(stream, "(const %s[]){%s", ref_kind_info(kind->element)->c_type,
                ref_vector_length(call) ? "" : "0");
        write_vector(stream, call, arg, DIALECT_C);
        fputc('}', stream);
    } else if (call->op == REF_OP_GenTextures) {
        fprintf(stream, "&names[%zu]", printer->name_count);
    } else if (is_inline(call, arg)) {
        fprintf(stream, "(const %s[])", ref_kind_info(data_element_kind(call))->c_type);
        write_data(stream, call, call->args[arg].data, printer->indent, DIALECT_C);
    } else if (variable) {
        fprintf(stream, "data%d", variable);
    } else if (call->args[arg].data.source == REF_SOURCE_OFFSET) {
        fprintf(stream, "(void *)%zu", (size_t)call->args[arg].data.bytes);
    } else {
        fputs("NULL", stream);
    }
}

static void write_pixel_expectation(const struct printer *printer,
                                    const struct expectation *expectation)
{
    fprintf(printer->stream, "expect_pixel(%d, %d, %zu, (const int[][4][2]){", expectation->pixel.x,
            expectation->pixel.y, expectation->pixel.range_count);
    for (size_t i = 0; i < expectation->pixel.range_count; i++) {
        const struct color_range *range = &expectation->pixel.ranges[i];
        fputs(i ? ", " : "", printer->stream);
        if (expectation->pixel.range_count > 1 && i % RANGES_ON_A_LINE == 0)
            fprintf(printer->stream, "\n%*s", printer->indent + BODY_INDENT, "");
        for (int c = 0; c < 4; c++)
            fprintf(printer->stream, "%s{%d, %d}", c ? ", " : "{", range->low[c], range->high[c]);
        fputc('}', printer->stream);
    }
    fputs("});", printer->stream);
}

static void write_result_expectation(const struct printer *printer, enum ref_op op, int variable,
                                     GLuint result)
{
    const struct ref_call_info *info = ref_call_info(op);
    const struct spelling value = op == REF_OP_GetError && result == GL_NO_ERROR
                                      ? (struct spelling){"GL_NO_ERROR"}
                                      : spell_value(info->result, result, DIALECT_C);
    fprintf(printer->stream, "expect(\"%s%s\", result%d, %s, %s);", call_prefix(op), info->name,
            variable, value.text, value.text);
}

static struct spelling spell_bound(const struct ref_call *call, int arg, double bound)
{
    const bool whole = bound >= INT32_MIN && bound <= INT32_MAX && bound == (int32_t)bound;
    return whole && call->op != REF_OP_GenTextures ? spell_argument(call, arg, bound, DIALECT_C)
                                                   : spell_value(REF_ARG_DOUBLE, bound, DIALECT_C);
}

static void write_output_expectation(const struct printer *printer, const struct ref_call *call,
                                     int variable, const struct expectation *expectation)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    const int arg = info->arg_count - 1;
    const int pname = ref_arg_of_kind(call->op, REF_ARG_PNAME);
    const size_t element = expectation->output.element;
    fprintf(printer->stream, "expect(\"%s%s %s[%zu]\", ", call_prefix(call->op), info->name,
            pname < 0 ? info->args[arg].name
                      : spell_value(REF_ARG_PNAME, call->args[pname].u, DIALECT_C).text,
            element);
    if (call->op == REF_OP_GenTextures)
        fprintf(printer->stream, "names[%zu]", printer->name_count + element);
    else
        fprintf(printer->stream, "data%d[%zu]", variable, element);
    fprintf(printer->stream, ", %s, %s);", spell_bound(call, arg, expectation->output.low).text,
            spell_bound(call, arg, expectation->output.high).text);
}

static bool expects_result(const struct printer *printer, size_t index)
{
    const struct expectation *next = printer->expectations;
    for (size_t i = 0; i < printer->expectation_count && next[i].call_index == index; i++)
        if (next[i].kind == EXPECT_RESULT)
            return true;
    return false;
}

static void write_expectations(struct printer *printer, const struct ref_call *call, size_t index,
                               int result, int output)
{
    bool is_named = false; /* then one statement stands for all of the call's */
    while (printer->expectation_count && printer->expectations->call_index == index) {
        const struct expectation *next = printer->expectations++;
        printer->expectation_count--;
        if (is_named)
            continue;
        new_line(printer);
        is_named = c_write_named_expectation(printer->stream, printer->naming, call, output);
        if (is_named)
            continue;
        if (next->kind == EXPECT_PIXEL)
            write_pixel_expectation(printer, next);
        else if (next->kind == EXPECT_RESULT)
            write_result_expectation(printer, call->op, result, next->result);
        else
            write_output_expectation(printer, call, output, next);
    }
}

static void write_call(const struct printer *printer, const struct ref_call *call,
                       const int *variables)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    char *data = NULL;
    if (!ref_is_gl_call(call->op)) {
        struct printer to_text = *printer;
        to_text.stream = open_text_stream(&data);
        write_argument(&to_text, call, info->arg_count - 1, variables[info->arg_count - 1]);
        fclose(to_text.stream);
    }
    if (!c_write_named_statement(printer->stream, printer->naming, call, data)) {
        fprintf(printer->stream, "%s%s(", call_prefix(call->op), info->name);
        for (int i = 0; i < info->arg_count; i++) {
            fputs(i ? ", " : "", printer->stream);
            write_argument(printer, call, i, variables[i]);
        }
        fputs(");", printer->stream);
    }
    free(data);
}

static void write_statement(struct printer *printer, const struct ref_call *call, size_t index)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    if (info->call_class == REF_CLASS_CHECK) {
        if (call->op == REF_OP_CheckDraw)
            fprintf(printer->stream, "/* after call %u */ ", call->args[0].u);
        fputs(printer->check_statement, printer->stream);
        write_expectations(printer, call, index, 0, 0);
        return;
    }
    if (call->op == REF_OP_Unplayed) {
        fputs("/* Not played: ", printer->stream);
        write_unplayed(printer->stream, call);
        fputs(" */", printer->stream);
        return;
    }
    c_begin_named_call(printer->stream, printer->naming, call);
    int variables[REF_MAX_ARGS] = {0};
    for (int i = 0; i < info->arg_count && !c_fills_given(printer->naming, call); i++)
        variables[i] = declare(printer, call, i);
    const bool has_result =
        expects_result(printer, index) && !c_keeps_result(printer->naming, call);
    const int result = has_result ? ++printer->variable_count : 0;
    if (result && info->result == REF_ARG_POINTER)
        fprintf(printer->stream, "const int result%d = NULL != ", result);
    else if (result)
        fprintf(printer->stream, "const %s result%d = ", ref_kind_info(info->result)->c_type,
                result);
    write_call(printer, call, variables);

    const int output = info->arg_count ? variables[info->arg_count - 1] : 0;
    write_expectations(printer, call, index, result, output);
    if (output && ref_arg_of_kind(call->op, REF_ARG_OUT_DATA) >= 0)
        printer->last_result = output;
    if (call->op == REF_OP_GenTextures)
        printer->name_count += (size_t)ref_vector_length(call);
}

/* One more than the highest index at which the program touches names[], or 0. */
static size_t names_needed(const struct call_list *list)
{
    size_t generated = 0;
    size_t needed = 0;
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        const int single = ref_arg_of_kind(call->op, REF_ARG_TEXTURE);
        const int arg = single >= 0 ? single : ref_arg_of_kind(call->op, REF_ARG_TEXTURES);
        const int count = single >= 0 ? 1 : ref_vector_length(call);
        if (call->op == REF_OP_GenTextures) {
            generated += (size_t)count;
            needed = generated >= needed ? generated + 1 : needed;
        }
        for (int i = 0; arg >= 0 && i < count; i++) {
            const GLuint index = (GLuint)ref_arg_number(call, arg, i) - GENERATED_NAME;
            if (index <= LAST_SPELLED_NAME && index >= needed)
                needed = index + 1;
        }
    }
    return needed;
}

/* A name that has not been generated when it is used stands for itself. */
static void declare_names(FILE *stream, const struct call_list *list)
{
    const size_t count = names_needed(list);
    if (count)
        fprintf(stream,
                "    static GLuint names[%zu];\n"
                "    for (GLuint i = 0; i < %zu; i++)\n"
                "        names[i] = 0x%X + i;\n",
                count, count, GENERATED_NAME);
}

static void write_code(FILE *stream, const struct call_list *list, const struct c_program *program)
{
    struct printer printer = {stream, program->expectations, program->expectation_count,
                              .check_statement = c_check_statement(list),
                              .naming = naming_create(list, NULL)};
    const bool loops = program->rounds > 1;
    struct call_layout layout = {.indent = loops ? 2 * BODY_INDENT : BODY_INDENT};
    c_write_opening(stream, list, program);
    declare_names(stream, list);
    c_declare_given(stream, list);
    if (loops)
        fprintf(stream, "    for (int i = 0; i < %d && !failed; i++) {\n", program->rounds);

    static const struct ref_call implied_error = {.op = REF_OP_GetError};
    for (size_t i = 0; i < list->count || (i == list->count && printer.expectation_count); i++) {
        const struct ref_call *call = i < list->count ? &list->calls[i] : &implied_error;
        printer.indent = layout_before_call(&layout, stream, call);
        write_statement(&printer, call, i);
        layout_after_call(&layout, stream, call, i + 1 < list->count ? call + 1 : NULL);
    }
    fputs(loops ? "    }\n" : "", stream);
    c_write_closing(stream, list, program);
    naming_destroy(printer.naming);
}

void c_print(FILE *stream, const struct call_list *list, const struct c_program *program)
{
    char *code;
    FILE *code_stream = open_text_stream(&code);
    write_code(code_stream, list, program);
    fclose(code_stream);
    c_write_head(stream, list, program, code);
    fputs(code, stream);
    free(code);
}
