#include "harness/input/case_advice.h"

#include <stdlib.h>

#include "cases/text/case_reader.h"
#include "harness/recording/pass.h"
#include "harness/verdict/frame.h"

#define NO_CALL SIZE_MAX

/* What a run on the reference showed, and at which calls. */
struct signs {
    const char *undefined;
    GLenum error; /* the first since the case's last GetError */
    bool textured;
    size_t undefined_at, error_at, last_image_at;
};

static bool shows_a_texture(const struct ref_context *context, const struct call_list *list)
{
    for (int y = 0; y < list->height; y++) {
        for (int x = 0; x < list->width; x++) {
            struct ref_pixel_trace trace;
            ref_trace_pixel(context, x, y, &trace);
            if (trace.sample_count)
                return true;
        }
    }
    return false;
}

static struct signs look_for_signs(const struct call_list *list)
{
    struct ref_config config = ref_default_config(list->width, list->height);
    config.judging = true;
    struct pass pass = pass_start(&config, list);
    const struct ref_context *context = pass.context;
    struct signs signs = {.last_image_at = NO_CALL};
    bool in_primitive = false; /* an error there is reported at its End */
    for (size_t i = 0; i < list->count && !signs.undefined; i++) {
        const struct ref_call *call = &list->calls[i];
        pass_run(&pass, call, NULL);
        signs.undefined = ref_undefined(context);
        signs.undefined_at = i;
        in_primitive = call->op == REF_OP_Begin || (in_primitive && call->op != REF_OP_End);
        if (signs.error == GL_NO_ERROR)
            signs.error_at = i;
        if (!in_primitive)
            signs.error = ref_pending_error(context);
        if (ref_call_info(call->op)->call_class == REF_CLASS_CHECK) {
            signs.textured = signs.textured || shows_a_texture(context, list);
            signs.last_image_at = i;
        }
    }
    pass_finish(&pass);
    return signs;
}

bool case_advise(const struct text_file *file, struct error *advice)
{
    const char **positions;
    struct call_list *list = case_parse(file, &positions, advice);
    if (!list)
        return false;
    /* A frame's verdict says what it could not see. */
    const struct signs signs =
        list_is_frame(list) ? (struct signs){.last_image_at = NO_CALL} : look_for_signs(list);
    *advice = (struct error){0};
    if (signs.undefined)
        text_error(file, positions[signs.undefined_at], advice,
                   "from here on the result is undefined: %s", signs.undefined);
    else if (signs.error != GL_NO_ERROR)
        text_error(file, positions[signs.error_at], advice,
                   "this raises GL_%s; if it is meant to, follow it with glGetError()",
                   ref_enum_name(signs.error));
    else if (signs.last_image_at != NO_CALL && !signs.textured)
        text_error(file, positions[signs.last_image_at], advice,
                   "no texture shows in any image; is its target enabled, and has it the mipmaps "
                   "that GL_TEXTURE_MIN_FILTER needs at first?");
    free(positions);
    call_list_destroy(list);
    return advice->message[0] != '\0';
}
