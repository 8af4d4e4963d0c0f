#include "reference/attributes.h"

#include <stdlib.h>
#include <string.h>

#include "reference/enables.h"
#include "reference/vertex/lighting.h"

enum { CLIENT_STACK_DEPTH = 16 };

/* Everything is saved; the mask says what a pop restores. */
struct saved_server {
    struct saved_server *below;
    int depth;
    GLbitfield mask;
    struct server_state state;
    struct texture_parameters parameters[REF_MAX_UNITS][TARGET_COUNT];
};

struct saved_client {
    struct saved_client *below;
    int depth;
    GLbitfield mask;
    struct client_state state;
};

int attribute_stack_depth(const struct ref_context *context)
{
    return context->server_stack ? context->server_stack->depth : 0;
}

void gl_push_attrib(struct ref_context *context, const struct ref_call *call)
{
    const int depth = attribute_stack_depth(context);
    if (!require(context, depth < context->config.limits.max_attrib_stack_depth, GL_STACK_OVERFLOW))
        return;
    struct saved_server *saved = reallocate(NULL, 1, sizeof *saved);
    saved->below = context->server_stack;
    saved->depth = depth + 1;
    saved->mask = call->args[0].u;
    saved->state = context->state;
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        for (int target = 0; target < TARGET_COUNT; target++)
            saved->parameters[unit][target] = context->state.units[unit].bound[target]->parameters;
    context->server_stack = saved;
}

static void restore_textures(struct ref_context *context, const struct saved_server *saved)
{
    context->state.active_unit = saved->state.active_unit;
    for (int index = 0; index < REF_MAX_UNITS; index++) {
        struct unit *unit = &context->state.units[index];
        *unit = saved->state.units[index];
        for (int target = 0; target < TARGET_COUNT; target++) {
            if (unit->bound[target]->deleted) {
                mark_undefined(context, "PopAttrib binds a texture that has been deleted");
                unit->bound[target] = context->default_textures[target];
            } else {
                unit->bound[target]->parameters = saved->parameters[index][target];
            }
        }
    }
}

void gl_pop_attrib(struct ref_context *context, const struct ref_call *call)
{
    (void)call;
    struct saved_server *saved = context->server_stack;
    if (!saved) {
        require(context, false, GL_STACK_UNDERFLOW);
        return;
    }
    struct server_state *state = &context->state;
#define RESTORE(group, member)                                                                     \
    if (saved->mask & (group))                                                                     \
    memcpy(&state->member, &saved->state.member, sizeof state->member)
    RESTORE(GL_ENABLE_BIT | GL_TEXTURE_BIT, unit_enables);
    RESTORE(GL_CURRENT_BIT, current);
    RESTORE(GL_CURRENT_BIT, raster);
    RESTORE(GL_VIEWPORT_BIT, viewport);
    RESTORE(GL_TRANSFORM_BIT, matrix_mode);
    RESTORE(GL_LIGHTING_BIT, lighting);
    RESTORE(GL_POINT_BIT, point);
    RESTORE(GL_LINE_BIT, line_width);
    RESTORE(GL_POLYGON_BIT, cull_face);
    RESTORE(GL_POLYGON_BIT, front_face);
    RESTORE(GL_PIXEL_MODE_BIT, pixel);
    RESTORE(GL_DEPTH_BUFFER_BIT, depth_function);
    RESTORE(GL_COLOR_BUFFER_BIT, clear_color);
    RESTORE(GL_COLOR_BUFFER_BIT, draw_buffer);
    RESTORE(GL_HINT_BIT, hints);
    const unsigned restored = capabilities_in(saved->mask);
    state->enables = (state->enables & ~restored) | (saved->state.enables & restored);
    if (saved->mask & GL_TEXTURE_BIT)
        restore_textures(context, saved);
    track_color_material(context);
    context->server_stack = saved->below;
    free(saved);
}

void gl_push_client_attrib(struct ref_context *context, const struct ref_call *call)
{
    const int depth = context->client_stack ? context->client_stack->depth : 0;
    if (depth == CLIENT_STACK_DEPTH) {
        mark_undefined(context, "the client attribute stack is deeper than every driver's must be");
        return;
    }
    const struct saved_client saved = {context->client_stack, depth + 1, call->args[0].u,
                                       context->client};
    context->client_stack = duplicate(&saved, sizeof saved);
}

void gl_pop_client_attrib(struct ref_context *context, const struct ref_call *call)
{
    (void)call;
    struct saved_client *saved = context->client_stack;
    if (!saved) {
        require(context, false, GL_STACK_UNDERFLOW);
        return;
    }
    if (saved->mask & GL_CLIENT_PIXEL_STORE_BIT) {
        context->client.pack = saved->state.pack;
        context->client.unpack = saved->state.unpack;
    }
    if (saved->mask & GL_CLIENT_VERTEX_ARRAY_BIT)
        context->client.vertex = saved->state.vertex;
    context->client_stack = saved->below;
    free(saved);
}

void free_attribute_stacks(struct ref_context *context)
{
    for (struct saved_server *saved; (saved = context->server_stack); free(saved))
        context->server_stack = saved->below;
    for (struct saved_client *saved; (saved = context->client_stack); free(saved))
        context->client_stack = saved->below;
}
