#include "reference/sweep.h"

#include <stdlib.h>

#include "reference/attributes.h"
#include "reference/framebuffer/objects.h"
#include "reference/texture/image.h"
#include "reference/texture/objects.h"

static bool is_bound(const struct ref_context *context, const void *object)
{
    const struct client_state *client = &context->client;
    bool bound = client->pack.buffer == object || client->unpack.buffer == object ||
                 client->vertex.array_buffer == object || client->vertex.element_buffer == object;
    for (enum array which = 0; which < ARRAY_COUNT; which++)
        bound |= client->vertex.arrays[which].buffer == object;
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        for (enum target target = 0; target < TARGET_COUNT; target++)
            bound |= context->state.units[unit].bound[target] == object;
    return bound;
}

static bool is_attached(const struct framebuffer_objects *objects, const void *object)
{
    bool attached = false;
    for (const struct object *holder = objects->framebuffers; holder; holder = holder->next)
        for (enum point point = 0; point < POINT_COUNT; point++) {
            const struct attachment *attachment =
                &((const struct framebuffer *)holder)->attachments[point];
            attached |= attachment->texture == object || attachment->renderbuffer == object;
        }
    return attached;
}

static bool is_held(const struct ref_context *context, const void *object)
{
    const struct framebuffer_objects *objects = context->objects;
    return is_bound(context, object) || any_saved_state(context, is_bound, object) ||
           (objects && (objects->open.framebuffer == object || is_attached(objects, object)));
}

static void sweep_objects(struct ref_context *context, struct object **link, bool are_renderbuffers)
{
    for (struct object *object; (object = *link);) {
        if (!object->deleted || is_held(context, object)) {
            link = &object->next;
            continue;
        }
        *link = object->next;
        if (are_renderbuffers) {
            release_image(context, ((struct renderbuffer *)object)->image);
            release_image(context, ((struct renderbuffer *)object)->stencil);
        }
        free(object);
    }
}

static void sweep_textures(struct ref_context *context)
{
    for (struct texture **link = &context->textures, *texture; (texture = *link);) {
        if (texture->deleted && !is_held(context, texture)) {
            *link = texture->next;
            free_texture(context, texture);
        } else {
            link = &texture->next;
        }
    }
}

/* Deleting has emptied them. */
static void sweep_buffers(struct ref_context *context)
{
    for (struct buffer **link = &context->buffers, *buffer; (buffer = *link);) {
        if (buffer->deleted && !is_held(context, buffer)) {
            *link = buffer->next;
            free(buffer);
        } else {
            link = &buffer->next;
        }
    }
}

void ref_sweep_deleted(struct ref_context *context)
{
    if (context->objects) {
        sweep_objects(context, &context->objects->framebuffers, false);
        sweep_objects(context, &context->objects->renderbuffers, true);
    }
    sweep_textures(context);
    sweep_buffers(context);
}
