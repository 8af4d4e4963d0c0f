#include "harness/verdict/unjudged.h"

#include <stdio.h>
#include <stdlib.h>

#include "harness/recording/pass.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/frame.h"
#include "reference/outside.h"

static bool shows_judged_drawing(const struct ref_context *context, const struct call_list *list)
{
    for (int y = 0; y < list->height; y++) {
        for (int x = 0; x < list->width; x++) {
            struct ref_pixel_trace trace;
            ref_trace_pixel(context, x, y, &trace);
            if (trace.drawn && legal_set_is_narrow(context, x, y))
                return true;
        }
    }
    return false;
}

static bool judges_anything(const struct ref_config *config, const struct call_list *list)
{
    struct ref_config judging = *config;
    judging.judging = true;
    struct pass pass = pass_start(&judging, list);
    bool reads_framebuffer = false, asks = false, sees = false;
    for (size_t i = 0; i < list->count && !sees; i++) {
        const struct ref_call *call = &list->calls[i];
        const enum ref_call_class call_class = ref_call_info(call->op)->call_class;
        pass_run(&pass, call, NULL);
        if (call_class == REF_CLASS_CHECK || call->op == REF_OP_ReadPixels) {
            reads_framebuffer = true;
            sees = (call_class == REF_CLASS_CHECK || call->args[4].u != GL_STENCIL_INDEX) &&
                   shows_judged_drawing(pass.context, list);
        } else if (call_class == REF_CLASS_QUERY) {
            asks |= call->op != REF_OP_GetError;
            sees = call->op == REF_OP_GetTexImage || call->op == REF_OP_GetCompressedTexImage;
        }
    }
    pass_finish(&pass);
    return sees || (asks && !reads_framebuffer);
}

void note_unjudged(const struct ref_config *config, const struct call_list *list,
                   struct verdict *verdict)
{
    struct sight *sight = &verdict->sight;
    char *names = NULL;
    for (enum ref_outside subject = 0; subject < REF_OUTSIDE_COUNT; subject++)
        if (verdict->unjudged >> subject & 1)
            append_format(&names, ", ", "%s", ref_outside_name(subject));
    if (verdict->undefined)
        append_format(&names, ", ", "what is undefined as %s", verdict->undefined);
    if (!names || *sight->blindness) {
        free(names);
        return;
    }
    snprintf(sight->unjudged, sizeof sight->unjudged, "not judged: %s", names);
    if (!list_is_frame(list) && !judges_anything(config, list))
        snprintf(sight->blindness, sizeof sight->blindness,
                 "nothing is left to judge: texproof leaves out %s", names);
    free(names);
}
