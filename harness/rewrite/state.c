#include "harness/rewrite/state.h"

#include "harness/driver/arguments.h"

const struct ref_state *state_row(GLenum name, enum ref_scope scope)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (size_t i = 0; i < count; i++)
        if (rows[i].name == name && rows[i].scope == scope)
            return &rows[i];
    return NULL;
}

double initial_number(GLenum name)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (size_t i = 0; i < count; i++)
        if (rows[i].name == name)
            return rows[i].initial[0];
    return 0;
}

double state_number(const struct ref_context *state, GLenum name)
{
    return ref_state_value(state, state_row(name, REF_SCOPE_CONTEXT), 0, 0).at[0];
}

GLenum state_enum(const struct ref_context *state, GLenum name)
{
    return (GLenum)state_number(state, name);
}

bool state_enabled(const struct ref_context *state, GLenum capability)
{
    return state_number(state, capability) != 0;
}

double unit_number(const struct ref_context *state, int unit, GLenum name)
{
    return ref_state_value(state, state_row(name, REF_SCOPE_UNIT), unit, 0).at[0];
}

GLenum unit_enum(const struct ref_context *state, int unit, GLenum name)
{
    return (GLenum)unit_number(state, unit, name);
}

double texture_number(const struct ref_texture *texture, GLenum name)
{
    const struct ref_state *row = state_row(name, REF_SCOPE_OBJECT);
    return ref_state_value(texture->context, row, texture->unit, texture->target).at[0];
}

GLenum texture_enum(const struct ref_texture *texture, GLenum name)
{
    return (GLenum)texture_number(texture, name);
}

bool has_texture_matrix(const struct ref_context *state, int unit)
{
    return !ref_is_initial(state, state_row(GL_TEXTURE_MATRIX, REF_SCOPE_UNIT), unit, 0);
}

struct ref_texture enabled_texture(const struct ref_context *state, int unit)
{
    return ref_bound_texture(state, unit, ref_enabled_target(state, unit));
}

struct ref_texture addressed_texture(const struct ref_context *state, const struct ref_call *call)
{
    return ref_bound_texture(state, ref_status(state).active_unit,
                             (GLenum)call_integer(call, "target", 0));
}

struct ref_image addressed_image(const struct ref_context *state, const struct ref_call *call)
{
    const struct ref_texture texture = addressed_texture(state, call);
    return ref_bound_image(state, texture.unit, texture.target ? call->args[0].u : 0,
                           call_integer(call, "level", 0));
}

struct ref_image texture_image(const struct ref_texture *texture, int level)
{
    return ref_bound_image(texture->context, texture->unit, texture->target, level);
}

struct ref_image texture_base_image(const struct ref_texture *texture)
{
    return texture_image(texture, (int)texture_number(texture, GL_TEXTURE_BASE_LEVEL));
}

bool filter_is_nearest(GLenum filter)
{
    return filter == GL_NEAREST || filter == GL_NEAREST_MIPMAP_NEAREST ||
           filter == GL_NEAREST_MIPMAP_LINEAR;
}

bool is_array_pointer(const struct ref_state *row)
{
    return row->type == REF_VALUE_NONE && row->client_groups == GL_CLIENT_VERTEX_ARRAY_BIT;
}
