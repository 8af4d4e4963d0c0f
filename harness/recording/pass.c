#include "harness/recording/pass.h"

#include <stdlib.h>
#include <string.h>

struct pass pass_start(const struct ref_config *config, const struct call_list *list)
{
    struct ref_config sized = *config;
    sized.width = list->width;
    sized.height = list->height;
    const struct pass pass = {.list = list, .context = ref_create(&sized)};
    ref_glDisable(pass.context, GL_DITHER);
    return pass;
}

void pass_finish(struct pass *pass)
{
    ref_destroy(pass->context);
    free(pass->names);
    free(pass->scratch);
    free(pass->picture.rgba);
    recording_clear(&pass->passing);
}

static GLuint resolve_name(const struct pass *pass, GLuint name)
{
    const GLuint index = name - GENERATED_NAME;
    return index < pass->name_count ? pass->names[index] : name;
}

static void resolve_names(struct pass *pass, struct ref_data *data)
{
    const GLuint *names = data->bytes;
    const size_t count = data->size / sizeof *names;
    pass->scratch = reallocate(pass->scratch, count, sizeof *names);
    for (size_t i = 0; i < count; i++)
        pass->scratch[i] = resolve_name(pass, names[i]);
    data->bytes = pass->scratch;
}

/* Good until the next one. The output argument points into `observation`, if there is one. */
static struct ref_call resolve(struct pass *pass, const struct ref_call *call,
                               const struct observation *observation)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    struct ref_call resolved = *call;
    for (int i = 0; i < info->arg_count; i++) {
        const enum ref_arg_kind kind = info->args[i].kind;
        union ref_arg *arg = &resolved.args[i];
        if (kind == REF_ARG_TEXTURE)
            arg->u = resolve_name(pass, arg->u);
        else if (kind == REF_ARG_TEXTURES)
            resolve_names(pass, &arg->data);
        else if (kind == REF_ARG_DATA && arg->data.source == REF_SOURCE_LAST_RESULT)
            arg->data = pass->last_result;
        else if (observation && is_output_argument(kind) && arg->data.source == REF_SOURCE_MEMORY)
            arg->data.bytes = observation->bytes;
    }
    return resolved;
}

static void learn(struct pass *pass, const struct ref_call *call,
                  const struct observation *observation)
{
    if (call->op == REF_OP_GenTextures) {
        const GLuint *names = (const void *)observation->bytes;
        const size_t count = (size_t)ref_vector_length(call);
        for (size_t i = 0; i < count && i < observation->size / sizeof *names; i++) {
            pass->names =
                make_room(pass->names, pass->name_count, &pass->name_capacity, sizeof *names);
            pass->names[pass->name_count++] = names[i];
        }
    } else if (observation->bytes && ref_arg_of_kind(call->op, REF_ARG_OUT_DATA) >= 0) {
        pass->last_result =
            (struct ref_data){.bytes = observation->bytes, .size = (uint32_t)observation->size};
    }
}

/* Drops all earlier ones but the LAST_RESULT, so that a long list takes no more memory. */
static struct observation *add_passing_observation(struct pass *pass, size_t size)
{
    struct recording *passing = &pass->passing;
    size_t kept = 0;
    for (size_t i = 0; i < passing->count; i++) {
        const struct observation earlier = passing->observations[i];
        if (earlier.bytes && earlier.bytes == pass->last_result.bytes)
            passing->observations[kept++] = earlier;
        else
            free(earlier.bytes);
    }
    passing->count = kept;
    return recording_add(passing, size);
}

static bool needs_resolving(const struct ref_call *call)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    for (int i = 0; i < info->arg_count; i++) {
        const enum ref_arg_kind kind = info->args[i].kind;
        if (kind == REF_ARG_TEXTURE || kind == REF_ARG_TEXTURES ||
            (kind == REF_ARG_DATA && call->args[i].data.source == REF_SOURCE_LAST_RESULT))
            return true;
    }
    return false;
}

void pass_execute(struct pass *pass, const struct ref_call *call)
{
    if (!needs_resolving(call)) {
        ref_execute(pass->context, call);
        return;
    }
    const struct ref_call resolved = resolve(pass, call, NULL);
    ref_execute(pass->context, &resolved);
}

struct observation *pass_run(struct pass *pass, const struct ref_call *call,
                             struct recording *recording)
{
    if (!call_is_observed(call)) {
        pass_execute(pass, call);
        return NULL;
    }
    const bool is_check = ref_call_info(call->op)->call_class == REF_CLASS_CHECK;
    const size_t size = observation_size(pass->list, call);
    struct observation *observation = recording
                                          ? recording_add(recording, size)
                                          : add_passing_observation(pass, is_check ? 0 : size);
    const struct ref_call resolved = resolve(pass, call, observation);
    observation->result = ref_execute(pass->context, &resolved);
    learn(pass, call, observation);
    if (call->op == REF_OP_CheckDraw && recording)
        record_changes(&pass->picture, pass->list, ref_pixels(pass->context), observation);
    else if (is_check && recording)
        memcpy(observation->bytes, ref_pixels(pass->context), size);
    return observation;
}

struct ref_call pass_follow(struct pass *pass, const struct ref_call *call,
                            const struct observation *answer)
{
    if (!call_is_observed(call)) {
        pass_execute(pass, call);
        return *call;
    }
    const struct ref_call resolved = resolve(pass, call, NULL);
    if (answer)
        learn(pass, call, answer);
    return resolved;
}

const uint8_t *pass_image(struct pass *pass, const struct ref_call *check,
                          const struct observation *answer)
{
    if (check->op == REF_OP_CheckDraw)
        return follow_changes(&pass->picture, pass->list, answer);
    return answer->size == image_size(pass->list) ? answer->bytes : NULL;
}
