#include "reference/attributes.h"

#include <stdlib.h>
#include <string.h>

#include "reference/framebuffer/objects.h"
#include "reference/variables.h"
#include "reference/vertex/lighting.h"

enum { CLIENT_STACK_DEPTH = 16 };

/* Everything is saved; the mask says what a pop restores. */
struct saved_attributes {
    struct saved_attributes *below;
    int depth;
    GLbitfield groups, client_groups;
    struct ref_context context; /* only what precedes its `config` */
    struct texture_parameters parameters[REF_MAX_UNITS][TARGET_COUNT];
};

int stack_depth(const struct saved_attributes *stack)
{
    return stack ? stack->depth : 0;
}

static void push(struct ref_context *context, struct saved_attributes **stack, GLbitfield groups,
                 GLbitfield client_groups)
{
    struct saved_attributes *saved = reallocate(NULL, 1, sizeof *saved);
    saved->below = *stack;
    saved->depth = stack_depth(*stack) + 1;
    saved->groups = groups;
    saved->client_groups = client_groups;
    memcpy(&saved->context, context, offsetof(struct ref_context, config));
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        for (int target = 0; target < TARGET_COUNT; target++)
            saved->parameters[unit][target] = context->state.units[unit].bound[target]->parameters;
    *stack = saved;
}

/* The parameters go back into the objects that were bound, and are again. */
static void restore_parameters(struct ref_context *context, const struct saved_attributes *saved)
{
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        for (int target = 0; target < TARGET_COUNT; target++) {
            struct texture **bound = &context->state.units[unit].bound[target];
            if ((*bound)->deleted) {
                mark_undefined(context, "PopAttrib binds a texture that has been deleted");
                *bound = context->default_textures[target];
            } else {
                (*bound)->parameters = saved->parameters[unit][target];
            }
        }
}

static void pop(struct ref_context *context, struct saved_attributes **stack)
{
    struct saved_attributes *saved = *stack;
    if (!saved) {
        require(context, false, GL_STACK_UNDERFLOW);
        return;
    }
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (size_t i = 0; i < count; i++) {
        if (!(rows[i].groups & saved->groups) && !(rows[i].client_groups & saved->client_groups))
            continue;
        context->given[i] = saved->context.given[i];
        for (int unit = 0; unit < instance_count(&rows[i]); unit++) {
            const size_t offset = rows[i].offset + (size_t)unit * rows[i].stride;
            memcpy((char *)context + offset, (char *)&saved->context + offset, rows[i].size);
        }
    }
    if (saved->groups & GL_CURRENT_BIT)
        context->state.current.indeterminate = saved->context.state.current.indeterminate;
    restore_object_buffers(context, &saved->context.state.bindings, saved->groups);
    if (saved->groups & GL_TEXTURE_BIT)
        restore_parameters(context, saved);
    track_color_material(context);
    *stack = saved->below;
    free(saved);
}

void gl_push_attrib(struct ref_context *context, const struct ref_call *call)
{
    const int limit = context->config.limits.max_attrib_stack_depth;
    if (require(context, stack_depth(context->server_stack) < limit, GL_STACK_OVERFLOW))
        push(context, &context->server_stack, call->args[0].u, 0);
}

void gl_pop_attrib(struct ref_context *context, const struct ref_call *call)
{
    (void)call;
    pop(context, &context->server_stack);
}

void gl_push_client_attrib(struct ref_context *context, const struct ref_call *call)
{
    if (stack_depth(context->client_stack) == CLIENT_STACK_DEPTH)
        mark_undefined(context, "the client attribute stack is deeper than every driver's must be");
    else
        push(context, &context->client_stack, 0, call->args[0].u);
}

void gl_pop_client_attrib(struct ref_context *context, const struct ref_call *call)
{
    (void)call;
    pop(context, &context->client_stack);
}

bool any_saved_state(const struct ref_context *context,
                     bool (*test)(const struct ref_context *saved, const void *user),
                     const void *user)
{
    bool holds = false;
    for (const struct saved_attributes *saved = context->server_stack; saved; saved = saved->below)
        holds |= test(&saved->context, user);
    for (const struct saved_attributes *saved = context->client_stack; saved; saved = saved->below)
        holds |= test(&saved->context, user);
    return holds;
}

void free_attribute_stacks(struct ref_context *context)
{
    for (struct saved_attributes *saved; (saved = context->server_stack); free(saved))
        context->server_stack = saved->below;
    for (struct saved_attributes *saved; (saved = context->client_stack); free(saved))
        context->client_stack = saved->below;
}
