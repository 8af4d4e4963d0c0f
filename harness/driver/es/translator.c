#include "harness/driver/es/translator.h"

#include <stdlib.h>

#include "cases/support/support.h"
#include "harness/driver/es/functions.h"
#include "harness/driver/es/immediate.h"
#include "harness/driver/es/subset.h"
#include "harness/driver/spelling.h"
#include "reference/formats.h"

struct es_translator {
    es_sink *sink;
    void *user;
    struct immediate *immediate;
};

struct es_translator *es_translator_create(es_sink *sink, void *user)
{
    struct es_translator *translator = allocate(1, sizeof *translator);
    *translator = (struct es_translator){sink, user, immediate_create(sink, user)};
    return translator;
}

void es_translator_destroy(struct es_translator *translator)
{
    if (translator)
        immediate_destroy(translator->immediate);
    free(translator);
}

/* ES maps an integer scale to [-1, 1], as it does a colour (3.7.12). */
static enum ref_op spelling_for(const struct ref_call *call)
{
    const bool integer = call->op == REF_OP_TexEnvi || call->op == REF_OP_TexEnviv;
    if (integer && (call->args[1].u == GL_RGB_SCALE || call->args[1].u == GL_ALPHA_SCALE))
        return call->op == REF_OP_TexEnvi ? REF_OP_TexEnvf : REF_OP_TexEnvfv;
    return es_float_spelling(call->op);
}

static void call_with(const struct es_translator *translator, const struct ref_call *call, int arg,
                      GLenum value)
{
    struct ref_call changed = *call;
    changed.args[arg].u = value;
    translator->sink(translator->user, &changed);
}

void es_translate(struct es_translator *translator, const struct ref_call *call)
{
    if (immediate_take(translator->immediate, call) || es_call_is_moot(call))
        return;
    const bool is_material = call->op == REF_OP_Materialf || call->op == REF_OP_Materialfv;
    if (call->op == REF_OP_TexImage2D || call->op == REF_OP_CopyTexImage2D) {
        const struct ref_internal_format *format = ref_internal_format(call->args[2].u);
        call_with(translator, call, 2, format ? format->base : call->args[2].u);
    } else if (is_material && call->args[0].u == GL_FRONT) {
        call_with(translator, call, 0, GL_FRONT_AND_BACK);
    } else if (spelling_for(call) != call->op) {
        struct ref_setting room;
        translator->sink(translator->user, call_spelled(call, spelling_for(call), &room));
    } else {
        translator->sink(translator->user, call);
    }
}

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
