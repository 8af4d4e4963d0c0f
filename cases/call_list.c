#include "cases/call_list.h"

#include <stdlib.h>
#include <string.h>
#define XXH_INLINE_ALL
#include <xxhash.h>

enum { FIRST_CAPACITY = 128 }; /* calls, which most cases stay below */

struct data_block {
    struct data_block *next;
    max_align_t bytes[];
};

struct call_list *call_list_create(const char *name)
{
    struct call_list *list = allocate(1, sizeof *list);
    const size_t length = strlen(name);
    list->name = memcpy(reallocate(NULL, length + 1, 1), name, length + 1);
    list->width = list->height = DEFAULT_IMAGE_SIZE;
    list->capacity = FIRST_CAPACITY;
    list->calls = reallocate(NULL, list->capacity, sizeof *list->calls);
    list->random.state = XXH64(name, length, 0);
    return list;
}

struct call_list *call_list_create_like(const struct call_list *model)
{
    struct call_list *list = call_list_create(model->name);
    list->width = model->width;
    list->height = model->height;
    list->fresh_context = model->fresh_context;
    list->draws_nothing = model->draws_nothing;
    return list;
}

struct call_list *call_list_copy(const struct call_list *list)
{
    struct call_list *copy = call_list_create_like(list);
    for (size_t i = 0; i < list->count; i++)
        call_list_append(copy, &list->calls[i]);
    return copy;
}

void call_list_destroy(struct call_list *list)
{
    if (!list)
        return;
    while (list->blocks) {
        struct data_block *block = list->blocks;
        list->blocks = block->next;
        free(block);
    }
    free(list->calls);
    free(list->name);
    free(list);
}

struct ref_data call_list_data(struct call_list *list, size_t size)
{
    struct data_block *block = allocate(1, sizeof *block + size);
    block->next = list->blocks;
    list->blocks = block;
    return (struct ref_data){.bytes = block->bytes, .size = (uint32_t)size};
}

struct ref_data call_list_copy_data(struct call_list *list, const void *bytes, size_t size)
{
    const struct ref_data data = call_list_data(list, size);
    if (size)
        memcpy(data.bytes, bytes, size);
    return data;
}

struct ref_data buffer_offset(size_t offset)
{
    return (struct ref_data){.bytes = (void *)offset, .source = REF_SOURCE_OFFSET};
}

static struct ref_call *push_call(struct call_list *list, enum ref_op op)
{
    list->calls = make_room(list->calls, list->count, &list->capacity, sizeof *list->calls);
    struct ref_call *call = &list->calls[list->count++];
    memset(call, 0, sizeof *call);
    call->op = op;
    return call;
}

struct ref_call *call_list_append(struct call_list *list, const struct ref_call *call)
{
    const struct ref_call original = *call; /* `call` may lie in the array that is about to move */
    const struct ref_call_info *info = ref_call_info(original.op);
    struct ref_call *copy = push_call(list, original.op);
    *copy = original;
    for (int i = 0; i < info->arg_count; i++) {
        const enum ref_shape shape = ref_kind_info(info->args[i].kind)->shape;
        struct ref_data *data = &copy->args[i].data;
        if ((shape == REF_SHAPE_VECTOR || shape == REF_SHAPE_BLOB) &&
            data->source == REF_SOURCE_MEMORY && data->bytes)
            *data = call_list_copy_data(list, data->bytes, data->size);
    }
    return copy;
}

static struct ref_data copy_vector(struct call_list *list, const struct ref_call *call,
                                   const void *vector, size_t element_size)
{
    return call_list_copy_data(list, vector, (size_t)ref_vector_length(call) * element_size);
}

// clang-format off
#define RECORD_NOTHING(type, member, kind, name, n) (void)call;
#define RECORD_SCALAR(type, member, kind, name, n) \
    call->args[n].member = (__typeof__(call->args[n].member))name;
#define RECORD_VECTOR RECORD_NOTHING
#define RECORD_BLOB(type, member, kind, name, n) call->args[n].data = name;
#define RECORD_OUT(type, member, kind, name, n) call->args[n].data = OUTPUT_OF(QUERY_BYTES);
#define RECORD_OUT_BLOB RECORD_BLOB
/* Vectors come second, as any scalar may give their length. */
#define COPY_VECTOR(type, member, kind, name, n) \
    call->args[n].data = copy_vector(list, call, name, sizeof *name);
#define COPY_NOTHING(...)
#define COPY_SCALAR COPY_NOTHING
#define COPY_BLOB COPY_NOTHING
#define COPY_OUT COPY_NOTHING
#define COPY_OUT_BLOB COPY_NOTHING
#define BUILDER_DEFINE(name, handler, result, feature, call_class, count, ...) \
    void gl_##name(struct call_list *list REF_EACH(BUILDER_PARAMETER, __VA_ARGS__)) \
    { \
        struct ref_call *call = push_call(list, REF_OP_##name); \
        REF_EACH(RECORD, __VA_ARGS__) \
        REF_EACH(COPY, __VA_ARGS__) \
    }
// clang-format on
REF_CALLS(BUILDER_DEFINE) // NOLINT(bugprone-signed-char-misuse): a GLbyte is a number
