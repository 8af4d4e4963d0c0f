#include "reference/query/answer.h"

#include <stdarg.h>
#include <stdio.h> /* vsnprintf */
#include <string.h>

#include "reference/versions.h"

void object_to(struct ref_context *context, enum ref_opinion opinion, const char *section,
               const char *format, ...)
{
    struct ref_finding *finding = &context->finding;
    if (finding->opinion >= opinion)
        return;
    finding->opinion = opinion;
    finding->section = section;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding->message, sizeof finding->message, format, arguments);
    va_end(arguments);
}

void *output_memory(struct ref_context *context, struct ref_data data, size_t size)
{
    const size_t room = context->answer                       ? context->answer->size
                        : data.source == REF_SOURCE_UNCHECKED ? SIZE_MAX
                                                              : data.size;
    void *bytes = context->answer ? (void *)context->answer->bytes : data.bytes;
    if (size > 0 && (size > room || !bytes || data.source == REF_SOURCE_OFFSET)) {
        mark_overrun(context, "its output is smaller than the call would write");
        return NULL;
    }
    context->answered_bytes = size;
    return bytes;
}

/* The index of the first byte from `start` on that has been written, or `end`. */
static size_t first_written(const uint8_t *bytes, size_t start, size_t end)
{
    /* Mostly none has, and bytes are all alike if each equals the next. */
    if (start >= end || (bytes[start] == REF_UNWRITTEN &&
                         memcmp(bytes + start, bytes + start + 1, end - start - 1) == 0))
        return end;
    while (bytes[start] == REF_UNWRITTEN)
        start++;
    return start;
}

struct ref_finding ref_judge_query(struct ref_context *context, const struct ref_call *call,
                                   const struct ref_answer *answer)
{
    context->answer = answer;
    context->answered_bytes = 0;
    context->result_judged = false;
    context->finding.opinion = REF_LEGAL;
    const GLuint result = ref_execute(context, call);
    if (ref_call_info(call->op)->result != REF_ARG_VOID && !context->result_judged &&
        answer->result != result)
        object_to(context, REF_ILLEGAL, "6.1", "expected %u, observed %u", result, answer->result);
    /* 2.5: a call that raises an error leaves its output as it was. */
    const size_t stray = first_written(answer->bytes, context->answered_bytes, answer->size);
    if (stray < answer->size)
        object_to(context, REF_ILLEGAL, context->rejected ? "2.5" : "6.1",
                  "it wrote byte %zu of its output, but should write %zu bytes", stray,
                  context->answered_bytes);
    context->answer = NULL;
    return context->finding;
}

/* A query in progress. */
struct query {
    const struct ref_enum_info *name;
    enum ref_arg_kind kind; /* of one element of the output */
    int output;
    struct ref_call call; /* with the output pointing at the memory in use */
};

static const struct ref_enum_info *asked_name(const struct ref_call *call)
{
    return ref_enum_info(REF_GROUP_GENERAL, call->args[ref_call_info(call->op)->arg_count - 2].u);
}

static bool open_query(struct ref_context *context, const struct ref_call *call,
                       const struct ref_enum_info *name, struct query *query)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    query->output = info->arg_count - 1;
    const struct ref_kind_info *kind = ref_kind_info(info->args[query->output].kind);
    query->name = name;
    query->kind = kind->element;
    query->call = *call;
    struct ref_data *data = &query->call.args[query->output].data;
    data->bytes = output_memory(context, *data,
                                (size_t)query->name->value_count * (size_t)kind->element_size);
    return data->bytes != NULL;
}

/* 6.1.2, before rounding. */
static double converted(const struct query *query, double value)
{
    const enum ref_value_type type = query->name->value_type;
    if (query->kind == REF_ARG_BOOLEAN)
        return value != 0;
    if (query->kind == REF_ARG_FIXED)
        return type == REF_VALUE_ENUM || query->name->value == GL_GENERATE_MIPMAP ||
                       query->name->value == GL_COORD_REPLACE
                   ? value
                   : value * 65536;
    if (query->kind == REF_ARG_INT && type == REF_VALUE_COLOR)
        return clamp((4294967295.0 * value - 1) / 2, INT32_MIN, INT32_MAX); /* table 4.7 */
    return query->kind == REF_ARG_INT ? clamp(value, INT32_MIN, INT32_MAX) : value;
}

static void write_element(const struct query *query, int index, double value)
{
    void *memory = query->call.args[query->output].data.bytes;
    value = converted(query, value);
    const bool is_real = query->kind == REF_ARG_FLOAT || query->kind == REF_ARG_DOUBLE;
    ref_set_vector_element(memory, query->kind, (size_t)index, is_real ? value : round_int(value));
}

static bool is_within(const struct ref_context *context, const struct query *query, int index,
                      double low, double high)
{
    const double observed = ref_arg_number(&query->call, query->output, index);
    const enum ref_value_type type = query->name->value_type;
    const bool whole = query->kind == REF_ARG_INT || query->kind == REF_ARG_FIXED;
    /* The text does not say whether a priority comes back as a colour does. */
    if (query->name->value == GL_TEXTURE_PRIORITY && query->kind == REF_ARG_INT &&
        fabs(observed - low) <= 0.5)
        return true;
    double error = type == REF_VALUE_COLOR   ? context->config.precision.color_error * STEP
                   : type == REF_VALUE_FLOAT ? 1e-5 * (1 + fabs(low)) /* 2.1.1 */
                                             : 0;
    if (query->kind == REF_ARG_BOOLEAN)
        return observed == (low != 0) || observed == (high != 0);
    if (query->kind == REF_ARG_FLOAT && type == REF_VALUE_INTEGER)
        error = 0x1p-23 * fabs(low);
    return observed >= converted(query, low - error) - (whole ? 0.5 : 0) &&
           observed <= converted(query, high + error) + (whole ? 0.5 : 0);
}

static void object_to_element(struct ref_context *context, const struct query *query, int index,
                              const char *relation, double first, double second)
{
    const double observed = ref_arg_number(&query->call, query->output, index);
    char expected[96];
    if (query->name->value_type == REF_VALUE_ENUM && first > 4)
        snprintf(expected, sizeof expected, "%s (%.0f)", ref_enum_name(as_enum(first)), first);
    else if (first == second)
        snprintf(expected, sizeof expected, "%.9g", converted(query, first));
    else
        snprintf(expected, sizeof expected, "%.9g %s %.9g", converted(query, first), relation,
                 converted(query, second));
    char element[16] = "";
    if (query->name->value_count > 1)
        snprintf(element, sizeof element, "[%d]", index);
    object_to(context, REF_ILLEGAL, query->output == 1 ? "6.1.1" : "6.1.3",
              "%s%s: expected %s, observed %.9g", query->name->name, element, expected, observed);
}

/* Each element is `values`, or for a judge either that or `others`. */
static void answer_choice(struct ref_context *context, const struct ref_call *call,
                          const struct ref_enum_info *name, const double *values,
                          const double *others)
{
    struct query query;
    if (!open_query(context, call, name, &query))
        return;
    for (int i = 0; i < query.name->value_count; i++) {
        if (!context->answer)
            write_element(&query, i, values[i]);
        else if (!is_within(context, &query, i, values[i], values[i]) &&
                 !is_within(context, &query, i, others[i], others[i]))
            object_to_element(context, &query, i, "or", values[i], others[i]);
    }
}

void answer_numbers(struct ref_context *context, const struct ref_call *call, const double *values)
{
    answer_choice(context, call, asked_name(call), values, values);
}

void answer_row(struct ref_context *context, const struct ref_call *call,
                const struct ref_state *row, const double *values)
{
    const struct ref_enum_info name = {row->word, row->name, .value_type = row->type,
                                       .value_count = row->count};
    answer_choice(context, call, &name, values, values);
}

void answer_number(struct ref_context *context, const struct ref_call *call, double value)
{
    answer_either(context, call, value, value);
}

void answer_either(struct ref_context *context, const struct ref_call *call, double value,
                   double other)
{
    answer_choice(context, call, asked_name(call), (const double[16]){value},
                  (const double[16]){other});
}

void answer_clamped(struct ref_context *context, const struct ref_call *call, const double *values)
{
    const struct ref_enum_info *name = asked_name(call);
    double clamped[16] = {0};
    for (int i = 0; i < name->value_count; i++)
        clamped[i] = name->value_type == REF_VALUE_COLOR ? clamp(values[i], 0, 1) : values[i];
    const bool either = name->value_count == 4 && version_allows(context, RULE_UNCLAMPED_COLORS);
    answer_choice(context, call, name, clamped, either ? values : clamped);
}

void answer_range(struct ref_context *context, const struct ref_call *call, double value,
                  double low, double high)
{
    struct query query;
    if (!open_query(context, call, asked_name(call), &query))
        return;
    if (!context->answer)
        write_element(&query, 0, value);
    else if (!is_within(context, &query, 0, low, high))
        object_to_element(context, &query, 0, "to", low, high);
}
