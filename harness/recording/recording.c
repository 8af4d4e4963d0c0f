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

void recording_prepare(struct recording *recording, const struct call_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (call_is_observed(&list->calls[i]))
            recording_add(recording, observation_size(list, &list->calls[i]));
    recording_add(recording, 0);
}

void recording_clear(struct recording *recording)
{
    for (size_t i = 0; i < recording->count; i++)
        free(recording->observations[i].bytes);
    free(recording->observations);
    storage_table_clear(&recording->storage);
    for (enum view view = 0; view < VIEW_COUNT; view++) {
        if (recording->views[view])
            recording_clear(recording->views[view]);
        free(recording->views[view]);
    }
    *recording = (struct recording){0};
}

/* OpenGL ES has no query: a texture is taken to keep the bits that it was given. */
static struct ref_storage assume_storage(const struct ref_limits *limits, struct upload_kind kind)
{
    const struct ref_internal_format *format = ref_internal_format(kind.internal_format);
    const struct ref_pixel_type *type = ref_pixel_type(kind.type);
    struct ref_storage storage = {0};
    if (!format || format->block_size || format->encoding == REF_PALETTED)
        return storage;
    for (int channel = 0; channel < 4; channel++) {
        const int source = channel == REF_ALPHA || format->base == GL_RGB || format->base == GL_RGBA
                               ? channel
                               : REF_RED;
        storage.bits[channel] = (uint8_t)(!type               ? limits->color_bits[source]
                                          : type->field_count ? type->field_bits[channel]
                                                              : 8);
    }
    return storage;
}

/* A quirk may rewrite an upload into one that the driver never had: that is taken to be stored like
 * another of its internal format. */
static struct ref_storage recall(const struct storage_table *table, struct upload_kind kind)
{
    const struct storage_entry *entry = storage_table_find(table, kind);
    for (size_t i = 0; !entry && i < table->count; i++)
        if (table->entries[i].kind.internal_format == kind.internal_format)
            entry = &table->entries[i];
    return entry ? entry->reported : (struct ref_storage){0};
}

static void recall_storage(void *user, GLenum internal_format, GLenum format, GLenum type,
                           struct ref_storage *storage)
{
    const struct recording *recording = user;
    const struct upload_kind kind = {internal_format, format, type};
    const struct ref_storage known = recording->limits.es && format != GL_RENDERBUFFER
                                         ? assume_storage(&recording->limits, kind)
                                         : recall(&recording->storage, kind);
    if (known.internal_format)
        storage->internal_format = known.internal_format;
    for (int channel = 0; channel < 4; channel++)
        if (storage->bits[channel] && known.bits[channel])
            storage->bits[channel] = known.bits[channel];
}

struct ref_config recording_config(const struct recording *recording, const struct call_list *list)
{
    struct ref_config config = ref_default_config(list->width, list->height);
    config.limits = recording->limits;
    config.storage_query = recording->has_storage ? recall_storage : NULL;
    config.storage_user = (void *)recording;
    return config;
}

bool is_output_argument(enum ref_arg_kind kind)
{
    const enum ref_shape shape = ref_kind_info(kind)->shape;
    return shape == REF_SHAPE_OUT || shape == REF_SHAPE_OUT_BLOB;
}

size_t image_size(const struct call_list *list)
{
    return 4 * (size_t)list->width * (size_t)list->height;
}

size_t observation_size(const struct call_list *list, const struct ref_call *call)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    if (info->call_class == REF_CLASS_CHECK)
        return call->op == REF_OP_CheckDraw ? 0 : image_size(list);
    for (int i = 0; i < info->arg_count; i++)
        if (is_output_argument(info->args[i].kind) &&
            call->args[i].data.source == REF_SOURCE_MEMORY)
            return call->args[i].data.size;
    return 0;
}

bool call_is_observed(const struct ref_call *call)
{
    const enum ref_call_class call_class = ref_call_info(call->op)->call_class;
    return call_class == REF_CLASS_QUERY || call_class == REF_CLASS_CHECK;
}

const struct ref_call *call_or_last_check(const struct call_list *list, size_t index)
{
    static const struct ref_call get_error = {REF_OP_GetError};
    return index < list->count ? &list->calls[index] : &get_error;
}

size_t same_observed_call(const struct call_list *list, const struct call_list *other, size_t index)
{
    size_t earlier = 0;
    for (size_t i = 0; i < index && i < other->count; i++)
        earlier += call_is_observed(&other->calls[i]);
    for (size_t i = 0; i < list->count; i++)
        if (call_is_observed(&list->calls[i]) && earlier-- == 0)
            return i;
    return list->count;
}

bool list_is_frame(const struct call_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->calls[i].op == REF_OP_CheckDraw)
            return true;
    return false;
}
