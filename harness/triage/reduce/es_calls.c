#include "harness/triage/reduce/es_calls.h"

#include <stdlib.h>
#include <string.h>

#include "harness/driver/arguments.h"
#include "harness/driver/es/translator.h"
#include "harness/triage/image_calls.h"

struct transcript {
    struct call_list *calls;
    /* Pointers at the translator's own vertices, whose number only the draw tells. */
    struct open_pointer {
        size_t index;
        const void *vertices;
    } * open;
    size_t open_count, open_capacity;
};

/* Of the floats of `count` interleaved vertices, those that the call points at. */
static void pack_pointer(struct call_list *list, struct ref_call *call, const void *vertices,
                         size_t count)
{
    const size_t size = (size_t)call_integer(call, "size", 3) * sizeof(GLfloat);
    const size_t stride = (size_t)call_integer(call, "stride", 0);
    const struct ref_data packed = call_list_data(list, count * size);
    for (size_t i = 0; i < count; i++)
        memcpy((char *)packed.bytes + i * size, (const char *)vertices + i * stride, size);
    call->args[ref_arg_of_kind(call->op, REF_ARG_DATA)].data = packed;
    call_set_integer(call, "stride", 0);
}

static void take_down(void *user, const struct ref_call *call)
{
    struct transcript *transcript = user;
    struct call_list *list = transcript->calls;
    const int arg = ref_arg_of_kind(call->op, REF_ARG_DATA);
    const struct ref_data data = arg < 0 ? NULL_DATA : call->args[arg].data;
    if (data.source == REF_SOURCE_MEMORY && data.bytes && !data.size &&
        call_integer(call, "stride", 0)) {
        transcript->open = make_room(transcript->open, transcript->open_count,
                                     &transcript->open_capacity, sizeof *transcript->open);
        transcript->open[transcript->open_count++] = (struct open_pointer){list->count, data.bytes};
    }
    while (call->op == REF_OP_DrawArrays && transcript->open_count) {
        const struct open_pointer *pointer = &transcript->open[--transcript->open_count];
        pack_pointer(list, &list->calls[pointer->index], pointer->vertices,
                     (size_t)call->args[1].i + (size_t)call->args[2].i);
    }
    call_list_append(list, call);
}

struct call_list *es_calls_of(const struct call_list *list)
{
    struct transcript transcript = {call_list_create_like(list)};
    const struct gl_functions functions = {.listener = take_down, .listener_user = &transcript};
    struct es_translator *translator = es_translator_create(&functions);
    for (size_t i = 0; i < list->count; i++)
        es_translate(translator, &list->calls[i]);
    es_translator_destroy(translator);
    free(transcript.open);
    return transcript.calls;
}
