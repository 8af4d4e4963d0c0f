#include "harness/reduce/es_calls.h"

#include "harness/driver/es/translator.h"

static void take_down(void *calls, const struct ref_call *call)
{
    call_list_append(calls, call);
}

struct call_list *es_calls_of(const struct call_list *list)
{
    struct call_list *calls = call_list_create_like(list);
    struct es_translator *translator = es_translator_create(take_down, calls);
    for (size_t i = 0; i < list->count; i++)
        es_translate(translator, &list->calls[i]);
    es_translator_destroy(translator);
    return calls;
}
