#include "cases/text/tests/text_samples.h"

#include <criterion/criterion.h>
#include <float.h>
#include <math.h>
#include <string.h>

#include "cases/text/case_reader.h"
#include "cases/text/case_writer.h"
#include "cases/text/registry.h"

struct text_file sample_file(const char *text)
{
    return (struct text_file){(char *)"t", (char *)text};
}

struct call_list *must_parse(const char *text)
{
    const struct text_file file = sample_file(text);
    struct error error;
    struct call_list *list = case_parse(&file, NULL, &error);
    cr_assert_not_null(list, "%s in:\n%.300s", error.message, text);
    return list;
}

char *case_text(const struct call_list *list)
{
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    case_write(stream, list);
    fclose(stream);
    return text;
}

static bool same_argument(const struct ref_kind_info *kind, const union ref_arg *a,
                          const union ref_arg *b)
{
    if (kind->shape == REF_SHAPE_SCALAR)
        return memcmp((const char *)a, (const char *)b, kind->element_size == 8 ? 8 : 4) == 0;
    if (a->data.source != b->data.source || a->data.size != b->data.size)
        return false;
    if (a->data.source != REF_SOURCE_MEMORY || !a->data.bytes || !b->data.bytes)
        return a->data.bytes == b->data.bytes;
    return memcmp(a->data.bytes, b->data.bytes, a->data.size) == 0;
}

static bool same_call(const struct ref_call *a, const struct ref_call *b)
{
    const struct ref_call_info *info = ref_call_info(a->op);
    bool same = a->op == b->op;
    for (int i = 0; same && i < info->arg_count; i++)
        same = same_argument(ref_kind_info(info->args[i].kind), &a->args[i], &b->args[i]);
    return same;
}

void assert_same_case(const struct call_list *a, const struct call_list *b)
{
    if (strcmp(a->name, b->name) != 0 || a->width != b->width || a->height != b->height ||
        a->fresh_context != b->fresh_context || a->count != b->count)
        cr_assert_fail("%s and %s differ in their settings or length", a->name, b->name);
    for (size_t i = 0; i < a->count; i++)
        if (!same_call(&a->calls[i], &b->calls[i]))
            cr_assert_fail("%s: %s became %s", a->name, call_to_line(&a->calls[i]),
                           call_to_line(&b->calls[i]));
}

static GLuint random_word(struct random *random)
{
    size_t count;
    const struct ref_enum_info *enums = ref_enums(&count);
    const GLuint name = enums[random_below(random, (int)count)].value;
    const GLuint bits = (GLuint)random_next(random);
    const GLuint words[] = {name,     name,     bits,      bits % 3, GENERATED_NAME + bits % 3,
                            GL_FLOAT, GL_SHORT, 0x80000000};
    return words[random_below(random, COUNT_OF(words))];
}

static double random_real(struct random *random)
{
    const double fraction = (double)random_next(random) * 0x1p-64;
    const int exponent = random_below(random, 270) - 150;
    const double reals[] = {
        fraction, ldexp(-fraction, exponent), -0.0, -INFINITY, NAN, FLT_MAX, GL_LINEAR, 123456789,
        0.1};
    return reals[random_below(random, COUNT_OF(reals))];
}

static union ref_arg random_scalar(struct random *random, enum ref_arg_kind kind)
{
    const GLuint word = random_word(random);
    switch (kind) {
    case REF_ARG_FLOAT:
        return (union ref_arg){.f = (float)random_real(random)};
    case REF_ARG_DOUBLE:
        return (union ref_arg){.d = random_real(random)};
    case REF_ARG_ENUM:
    case REF_ARG_PNAME: /* one of GL's that is outside texproof would make the call unplayed */
        return (union ref_arg){
            .u = registry_core_enum(word) && !ref_enum_info(REF_GROUP_GENERAL, word) ? 0xFFFF
                                                                                     : word};
    case REF_ARG_COUNT:
        return (union ref_arg){.i = (int)(word % 7) - 1};
    case REF_ARG_BYTE:
        return (union ref_arg){.i = (int)(word % 256) - 128};
    case REF_ARG_SHORT:
        return (union ref_arg){.i = (GLshort)word};
    case REF_ARG_BOOLEAN:
    case REF_ARG_UBYTE:
        return (union ref_arg){.u = (GLubyte)word};
    case REF_ARG_USHORT:
        return (union ref_arg){.u = (GLushort)word};
    default:
        return (union ref_arg){.u = word};
    }
}

static struct ref_data random_elements(struct call_list *list, enum ref_arg_kind kind, int count)
{
    const size_t size = (size_t)ref_kind_info(kind)->element_size;
    const struct ref_data data = call_list_data(list, (size_t)count * size);
    for (size_t i = 0; i < (size_t)count; i++) {
        const union ref_arg element = random_scalar(&list->random, kind);
        memcpy((char *)data.bytes + i * size, &element, size);
    }
    return data;
}

static struct ref_data random_blob(struct call_list *list)
{
    const int size = random_below(&list->random, 70);
    const struct ref_data blobs[] = {
        NULL_DATA,
        LAST_RESULT,
        buffer_offset((size_t)size),
        call_list_data(list, (size_t)size),
        random_elements(list, REF_ARG_UBYTE, size),
        random_elements(list, REF_ARG_FLOAT, size / 8),
    };
    return blobs[random_below(&list->random, COUNT_OF(blobs))];
}

struct call_list *every_call(uint64_t seed)
{
    struct call_list *list = call_list_create("text.every_call");
    list->random.state = seed;
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
        struct ref_call call = {.op = op};
        /* MultiDrawArrays has its count after the vectors that it measures. */
        const int late_count =
            op == REF_OP_MultiDrawArrays ? ref_arg_of_kind(op, REF_ARG_COUNT) : -1;
        if (late_count >= 0)
            call.args[late_count] = random_scalar(&list->random, REF_ARG_COUNT);
        for (int i = 0; i < ref_call_info(op)->arg_count && i != late_count; i++) {
            const struct ref_kind_info *kind = ref_kind_info(ref_call_info(op)->args[i].kind);
            if (kind->shape == REF_SHAPE_SCALAR)
                call.args[i] = random_scalar(&list->random, kind->element);
            else if (kind->shape == REF_SHAPE_VECTOR)
                call.args[i].data = random_elements(list, kind->element, ref_vector_length(&call));
            else if (kind->shape == REF_SHAPE_BLOB)
                call.args[i].data = random_blob(list);
            else
                call.args[i].data = OUTPUT_OF(kind->shape == REF_SHAPE_OUT ? QUERY_BYTES : 12);
        }
        call_list_append(list, &call);
    }
    return list;
}
