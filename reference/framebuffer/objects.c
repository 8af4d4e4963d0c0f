/* Names, binding and deletion (4.4.1, 4.4.2.1), and the choice of a colour buffer (4.2.1). */
#include "reference/framebuffer/objects.h"

#include <stdlib.h>

#include "reference/framebuffer/rendering.h"

struct framebuffer_objects *objects_of(struct ref_context *context)
{
    if (!context->objects)
        context->objects = allocate(1, sizeof *context->objects);
    return context->objects;
}

static void free_objects(struct object *object)
{
    for (struct object *next; object; object = next) {
        next = object->next;
        free(object);
    }
}

void free_framebuffer_objects(struct ref_context *context)
{
    struct framebuffer_objects *objects = context->objects;
    if (!objects)
        return;
    discard_open_framebuffer(context);
    for (struct object *object = objects->renderbuffers; object; object = object->next) {
        release_image(context, ((struct renderbuffer *)object)->image);
        release_image(context, ((struct renderbuffer *)object)->stencil);
    }
    free_objects(objects->renderbuffers);
    free_objects(objects->framebuffers);
    free(objects);
}

static void *find_object(struct object *object, GLuint name)
{
    while (object && (object->name != name || object->deleted))
        object = object->next;
    return object;
}

/* The ARB text wants a name that was generated. Whoever plays a case sees to that. */
static void create_if_new(struct object **first, GLuint name, size_t size)
{
    if (name == 0 || find_object(*first, name))
        return;
    struct object *object = allocate(1, size);
    *object = (struct object){.name = name, .next = *first};
    *first = object;
}

struct framebuffer *bound_framebuffer(const struct ref_context *context, enum binding binding)
{
    const GLuint name = context->state.bindings.framebuffers[binding];
    return name ? find_object(context->objects->framebuffers, name) : NULL;
}

struct renderbuffer *find_renderbuffer(const struct ref_context *context, GLuint name)
{
    return context->objects ? find_object(context->objects->renderbuffers, name) : NULL;
}

enum binding binding_of(struct ref_context *context, GLenum target)
{
    if (!require(context,
                 IS_ONE_OF(target, GL_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER, GL_READ_FRAMEBUFFER),
                 GL_INVALID_ENUM))
        return BINDING_COUNT;
    return target == GL_READ_FRAMEBUFFER ? BINDING_READ : BINDING_DRAW;
}

static void bind(struct ref_context *context, enum binding binding, GLuint name)
{
    context->state.bindings.framebuffers[binding] = name;
    const struct framebuffer *framebuffer = bound_framebuffer(context, binding);
    context->state.bindings.colorless[binding] = framebuffer && framebuffer->colorless[binding];
}

void gl_bind_framebuffer(struct ref_context *context, const struct ref_call *call)
{
    const enum binding binding = binding_of(context, call->args[0].u);
    const GLuint name = call->args[1].u;
    if (context->rejected)
        return;
    create_if_new(&objects_of(context)->framebuffers, name, sizeof(struct framebuffer));
    bind(context, binding, name);
    if (call->args[0].u == GL_FRAMEBUFFER)
        bind(context, BINDING_READ, name);
}

void gl_delete_framebuffers(struct ref_context *context, const struct ref_call *call)
{
    require(context, call->args[0].i >= 0, GL_INVALID_VALUE);
    for (int i = 0; i < call->args[0].i; i++) {
        struct object *object =
            find_object(objects_of(context)->framebuffers, (GLuint)ref_arg_number(call, 1, i));
        if (!object)
            continue;
        object->deleted = true;
        for (enum binding binding = 0; binding < BINDING_COUNT; binding++)
            if (context->state.bindings.framebuffers[binding] == object->name)
                bind(context, binding, 0);
    }
}

void gl_is_framebuffer(struct ref_context *context, const struct ref_call *call)
{
    context->result = find_object(objects_of(context)->framebuffers, call->args[0].u) != NULL;
}

void gl_bind_renderbuffer(struct ref_context *context, const struct ref_call *call)
{
    if (!require(context, call->args[0].u == GL_RENDERBUFFER, GL_INVALID_ENUM))
        return;
    create_if_new(&objects_of(context)->renderbuffers, call->args[1].u,
                  sizeof(struct renderbuffer));
    context->state.bindings.renderbuffer = call->args[1].u;
}

void gl_delete_renderbuffers(struct ref_context *context, const struct ref_call *call)
{
    require(context, call->args[0].i >= 0, GL_INVALID_VALUE);
    for (int i = 0; i < call->args[0].i; i++) {
        struct object *object =
            find_object(objects_of(context)->renderbuffers, (GLuint)ref_arg_number(call, 1, i));
        if (!object)
            continue;
        object->deleted = true;
        if (context->state.bindings.renderbuffer == object->name)
            context->state.bindings.renderbuffer = 0;
        struct renderbuffer *renderbuffer = (struct renderbuffer *)object;
        if (detach_deleted(context, renderbuffer))
            continue;
        release_image(context, renderbuffer->image);
        release_image(context, renderbuffer->stencil);
        renderbuffer->image = renderbuffer->stencil = NULL;
    }
}

void gl_is_renderbuffer(struct ref_context *context, const struct ref_call *call)
{
    context->result = find_renderbuffer(context, call->args[0].u) != NULL;
}

static void set_colorless(struct ref_context *context, enum binding binding, bool colorless)
{
    struct framebuffer *framebuffer = bound_framebuffer(context, binding);
    framebuffer->colorless[binding] = context->state.bindings.colorless[binding] = colorless;
}

bool select_object_buffer(struct ref_context *context, const struct ref_call *call)
{
    const enum binding binding = call->op == REF_OP_DrawBuffer ? BINDING_DRAW : BINDING_READ;
    const GLenum buffer = call->args[0].u;
    const bool is_attachment = buffer >= GL_COLOR_ATTACHMENT0 && buffer <= GL_COLOR_ATTACHMENT15;
    if (!bound_framebuffer(context, binding))
        return !require(context, !is_attachment, GL_INVALID_OPERATION);
    if (buffer == GL_NONE || buffer == GL_COLOR_ATTACHMENT0)
        set_colorless(context, binding, buffer == GL_NONE);
    else if (is_attachment)
        mark_overrun(context, "the reference has only one colour attachment");
    else if (buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3)
        require(context, false, GL_INVALID_OPERATION);
    else
        require(context, false, GL_INVALID_ENUM);
    return true;
}

void restore_object_buffers(struct ref_context *context, const struct framebuffer_bindings *saved,
                            GLbitfield groups)
{
    static const GLbitfield group_of[BINDING_COUNT] = {
        [BINDING_DRAW] = GL_COLOR_BUFFER_BIT, [BINDING_READ] = GL_PIXEL_MODE_BIT};
    for (enum binding binding = 0; binding < BINDING_COUNT; binding++) {
        if (!(groups & group_of[binding]))
            continue;
        if (saved->framebuffers[binding] != context->state.bindings.framebuffers[binding])
            mark_undefined(context, "PopAttrib gives a framebuffer the colour buffer of another");
        else if (saved->framebuffers[binding])
            set_colorless(context, binding, saved->colorless[binding]);
    }
}
