#include "harness/recording/recording.h"

#include <stdlib.h>
#include <string.h>

struct observation *recording_add(struct recording *recording, size_t size)
{
    recording->observations = make_room(recording->observations, recording->count,
                                        &recording->capacity, sizeof *recording->observations);
    struct observation *observation = &recording->observations[recording->count++];
    *observation = (struct observation){.size = size};
    if (size)
        observation->bytes = memset(reallocate(NULL, size, 1), REF_UNWRITTEN, size);
    return observation;
}

void recording_clear(struct recording *recording)
{
    for (size_t i = 0; i < recording->count; i++)
        free(recording->observations[i].bytes);
    free(recording->observations);
    storage_table_clear(&recording->storage);
    *recording = (struct recording){0};
}

static void recall_storage(void *user, GLenum internal_format, GLenum format, GLenum type,
                           struct ref_storage *storage)
{
    const struct recording *recording = user;
    storage_table_apply(&recording->storage, &recording->limits,
                        (struct upload_kind){internal_format, format, type}, storage);
}

struct ref_config recording_config(const struct recording *recording, const struct call_list *list)
{
    struct ref_config config = ref_default_config(list->width, list->height);
    config.limits = recording->limits;
    config.storage_query = recording->has_storage ? recall_storage : NULL;
    config.storage_user = (void *)recording;
    return config;
}

static GLuint resolve_name(const struct bindings *bindings, GLuint name)
{
    const GLuint index = name - GENERATED_NAME;
    return index < bindings->name_count ? bindings->names[index] : name;
}

static void resolve_names(struct bindings *bindings, struct ref_data *data)
{
    const GLuint *names = data->bytes;
    const size_t count = data->size / sizeof *names;
    bindings->scratch = reallocate(bindings->scratch, count, sizeof *names);
    for (size_t i = 0; i < count; i++)
        bindings->scratch[i] = resolve_name(bindings, names[i]);
    data->bytes = bindings->scratch;
}

static bool is_output(enum ref_arg_kind kind)
{
    const enum ref_shape shape = ref_kind_info(kind)->shape;
    return shape == REF_SHAPE_OUT || shape == REF_SHAPE_OUT_BLOB;
}

struct ref_call bindings_resolve(struct bindings *bindings, const struct ref_call *call,
                                 const struct observation *observation)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    struct ref_call resolved = *call;
    for (int i = 0; i < info->arg_count; i++) {
        const enum ref_arg_kind kind = info->args[i].kind;
        union ref_arg *arg = &resolved.args[i];
        if (kind == REF_ARG_TEXTURE)
            arg->u = resolve_name(bindings, arg->u);
        else if (kind == REF_ARG_TEXTURES)
            resolve_names(bindings, &arg->data);
        else if (kind == REF_ARG_DATA && arg->data.source == REF_SOURCE_LAST_RESULT)
            arg->data = bindings->last_result;
        else if (observation && is_output(kind) && arg->data.source == REF_SOURCE_MEMORY)
            arg->data.bytes = observation->bytes;
    }
    return resolved;
}

void bindings_learn(struct bindings *bindings, const struct ref_call *call,
                    const struct observation *observation)
{
    if (call->op == REF_OP_GenTextures) {
        const GLuint *names = (const void *)observation->bytes;
        const size_t count = (size_t)ref_vector_length(call);
        for (size_t i = 0; i < count && i < observation->size / sizeof *names; i++) {
            bindings->names = make_room(bindings->names, bindings->name_count,
                                        &bindings->name_capacity, sizeof *names);
            bindings->names[bindings->name_count++] = names[i];
        }
    } else if (observation->bytes && ref_arg_of_kind(call->op, REF_ARG_OUT_DATA) >= 0) {
        bindings->last_result =
            (struct ref_data){.bytes = observation->bytes, .size = (uint32_t)observation->size};
    }
}

void bindings_clear(struct bindings *bindings)
{
    free(bindings->names);
    free(bindings->scratch);
    *bindings = (struct bindings){0};
}

size_t observation_size(const struct call_list *list, const struct ref_call *call)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    if (info->call_class == REF_CLASS_CHECK)
        return 4 * (size_t)list->width * (size_t)list->height;
    for (int i = 0; i < info->arg_count; i++)
        if (is_output(info->args[i].kind) && call->args[i].data.source == REF_SOURCE_MEMORY)
            return call->args[i].data.size;
    return 0;
}

bool call_is_observed(const struct ref_call *call)
{
    const enum ref_call_class call_class = ref_call_info(call->op)->call_class;
    return call_class == REF_CLASS_QUERY || call_class == REF_CLASS_CHECK;
}
