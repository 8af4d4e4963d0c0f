#include "reference/inspect.h"

#include "reference/attributes.h"
#include "reference/lists.h"
#include "reference/texture/objects.h"
#include "reference/texture/pipeline.h"
#include "reference/variables.h"
#include "reference/vertex/matrix.h"

struct ref_status ref_status(const struct ref_context *context)
{
    return (struct ref_status){
        .inside_begin = context->assembly.open,
        .list_mode = context->lists.open ? context->lists.mode : 0,
        .attribute_depth = stack_depth(context->server_stack),
        .client_attribute_depth = stack_depth(context->client_stack),
        .active_unit = context->state.active_unit,
        .client_active_unit = context->client.vertex.active_unit,
        .named_units = context->touches.units,
        .raised_error = context->raised_error,
        .pack = context->client.pack.modes,
        .unpack = context->client.unpack.modes,
    };
}

int ref_pushed_matrices(const struct ref_context *context, GLenum mode, int unit)
{
    return context->stacks[stack_index(mode, unit)].depth;
}

bool ref_is_initial(const struct ref_context *context, const struct ref_state *state, int unit,
                    GLenum target)
{
    const struct ref_value value = ref_state_value(context, state, unit, target);
    struct ref_value initial = ref_initial_value(context, state);
    if (state->scope == REF_SCOPE_OBJECT)
        initial.at[0] = ref_initial_for(state, target)[0];
    for (int i = 0; i < state->count; i++)
        if ((float)value.at[i] != (float)initial.at[i])
            return false;
    return true;
}

/* For a setter that takes no name and no vector. */
static void fill_arguments(const struct ref_context *context, const struct ref_state *state,
                           int unit, const double *values, struct ref_call *call)
{
    const int arg_count = ref_call_info(call->op)->arg_count;
    int arg = 0;
    if (state->target || call->op == REF_OP_MultiTexCoord4f)
        call->args[arg++].u = state->target ? state->target : GL_TEXTURE0 + (GLenum)unit;
    for (const struct ref_state *row = NULL; (row = ref_state_set_by(call, row));) {
        const struct ref_value kept = ref_state_value(context, row, unit, 0);
        for (int i = 0; arg < arg_count && (i < row->count || row->type == REF_VALUE_NONE); i++)
            ref_set_arg_number(call, arg++, row == state ? values[i] : kept.at[i]);
    }
}

/* A driver is least likely to get an enum wrong if it comes as an integer. */
static enum ref_op plainest_setter(const struct ref_state *state)
{
    if (state->type == REF_VALUE_FLOAT || state->count > 1 || state->type == REF_VALUE_COLOR)
        return state->setter;
    return state->setter == REF_OP_TexParameterfv ? REF_OP_TexParameteri
           : state->setter == REF_OP_TexEnvfv     ? REF_OP_TexEnvi
           : state->setter == REF_OP_TexGenfv     ? REF_OP_TexGeni
                                                  : state->setter;
}

const struct ref_call *ref_make_setting(const struct ref_context *context,
                                        const struct ref_state *state, int unit, GLenum target,
                                        const double *values, struct ref_setting *setting)
{
    struct ref_call *call = &setting->call;
    *call = (struct ref_call){plainest_setter(state)};
    const struct ref_call_info *info = ref_call_info(call->op);
    const int pname = ref_arg_of_kind(call->op, REF_ARG_PNAME);
    if (is_switch(call->op)) {
        if (values[0] == 0)
            call->op = call->op == REF_OP_Enable ? REF_OP_Disable : REF_OP_DisableClientState;
        call->args[0].u = state->name;
        return call;
    }
    if (call->op == REF_OP_ClipPlane) {
        for (int i = 0; i < state->count; i++)
            setting->plane[i] = values[i];
        call->args[0].u = state->target;
        call->args[1].data = (struct ref_data){setting->plane, sizeof setting->plane};
        return call;
    }
    if (pname >= 0) {
        call->args[0].u =
            state->scope == REF_SCOPE_OBJECT ? ref_target_of(target)->name : state->qualifier;
        if (call->op == REF_OP_Materialfv && context->config.limits.es)
            call->args[0].u = GL_FRONT_AND_BACK; /* the only face that ES takes */
        call->args[pname].u = state->name;
    }
    if (info->args[pname + 1].kind == REF_ARG_FLOATS) {
        for (int i = 0; i < state->count; i++)
            setting->vector[i] = (GLfloat)values[i];
        call->args[pname + 1].data =
            (struct ref_data){setting->vector, (uint32_t)((size_t)state->count * sizeof(GLfloat))};
    } else if (pname >= 0) {
        ref_set_arg_number(call, pname + 1, values[0]);
    } else {
        fill_arguments(context, state, unit, values, call);
    }
    return call;
}

struct ref_array ref_array(const struct ref_context *context, const struct ref_state *state,
                           int unit)
{
    const void *place = (const char *)context + state->offset + (size_t)unit * state->stride;
    const struct vertex_array *kept = place;
    const bool has_buffer = kept->buffer && !kept->buffer->deleted; /* 2.9 */
    struct ref_array array = {{state->setter}, has_buffer ? kept->buffer->name : 0};
    union ref_arg *arg = array.pointer.args;
    if (state->setter == REF_OP_EdgeFlagPointer) {
        arg[0].i = kept->stride;
        arg[1].data = kept->pointer;
        return array;
    }
    if (ref_arg_named(state->setter, "size") == 0)
        arg++->i = kept->size ? kept->size : (int)state->initial[0];
    arg[0].u = kept->size ? kept->type : GL_FLOAT;
    arg[1].i = kept->stride;
    arg[2].data = kept->pointer;
    return array;
}

bool ref_default_textures_have_images(const struct ref_context *context)
{
    for (int target = 0; target < TARGET_COUNT; target++)
        for (int face = 0; face < ref_targets[target].face_count; face++)
            for (int level = 0; level < MAX_LEVELS; level++)
                if (context->default_textures[target]->images[face][level])
                    return true;
    return false;
}

GLenum ref_enabled_target(const struct ref_context *context, int unit)
{
    const struct texture *texture = enabled_texture(&context->state.units[unit]);
    return texture ? ref_targets[texture->target].name : 0;
}

struct ref_texture ref_bound_texture(const struct ref_context *context, int unit, GLenum target)
{
    const struct ref_target *row = ref_target_of(target);
    if (!row || target == row->proxy)
        return (struct ref_texture){0};
    const struct texture *texture = context->state.units[unit].bound[row - ref_targets];
    return (struct ref_texture){
        context, unit, texture->name, row->name, texture->serial, is_complete(texture)};
}

struct ref_image ref_bound_image(const struct ref_context *context, int unit, GLenum face,
                                 int level)
{
    const struct ref_target *row = ref_target_of(face);
    if (!row || level < 0 || level >= MAX_LEVELS)
        return (struct ref_image){0};
    const struct texture *texture = context->state.units[unit].bound[row - ref_targets];
    const struct image *image = face == row->proxy
                                    ? context->proxies[row - ref_targets][level]
                                    : texture->images[image_target_of(face).face][level];
    if (!image)
        return (struct ref_image){0};
    return (struct ref_image){image->internal_format,
                              {image->size[0], image->size[1], image->size[2]},
                              image->border[0],
                              image->generated};
}
