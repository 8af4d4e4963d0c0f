#include "harness/triage/state_changes.h"

#include <stdlib.h>

#include "cases/support/support.h"
#include "harness/triage/call_roles.h"

struct saved_attributes {
    struct saved_attributes *below;
    attribute_groups groups;
    struct settings settings;
    struct {
        struct settings settings;
        struct tracked_texture *textures[TARGET_COUNT];
        struct settings parameters[TARGET_COUNT];
    } units[REF_MAX_UNITS];
};

static void put_number(struct settings *settings, GLenum name, attribute_groups groups,
                       double value)
{
    settings_put(settings, &(struct setting){.name = name, .groups = groups, .value = {value}});
}

/* For the calls that end in a parameter name and its values. */
static void put_parameter(struct settings *settings, const struct ref_call *call, GLenum qualifier,
                          attribute_groups groups)
{
    const int name_arg = ref_arg_of_kind(call->op, REF_ARG_PNAME);
    struct setting setting = {call->args[name_arg].u, qualifier, groups};
    const struct ref_kind_info *kind =
        ref_kind_info(ref_call_info(call->op)->args[name_arg + 1].kind);
    const struct ref_enum_info *info = ref_enum_info(REF_GROUP_GENERAL, setting.name);
    const bool scaled =
        kind->element == REF_ARG_FIXED && info &&
        (info->value_type == REF_VALUE_FLOAT || info->value_type == REF_VALUE_COLOR);
    const int count = kind->shape == REF_SHAPE_VECTOR ? ref_vector_length(call) : 1;
    for (int i = 0; i < count && i < 4; i++)
        setting.value[i] = ref_arg_number(call, name_arg + 1, i) / (scaled ? 65536 : 1);
    settings_put(settings, &setting);
}

static struct tracked_unit *active_unit(struct gl_state *state)
{
    return &state->units[state_active_unit(state)];
}

static struct tracked_texture *addressed_texture(struct gl_state *state, GLenum target)
{
    return state_bound_texture(state, state_active_unit(state), target);
}

static bool is_per_unit(GLenum capability)
{
    return target_index(capability) >= 0 ||
           (capability >= GL_TEXTURE_GEN_S && capability <= GL_TEXTURE_GEN_Q);
}

GLbitfield capability_group(GLenum capability)
{
    if (is_per_unit(capability))
        return GL_TEXTURE_BIT;
    switch (capability) {
    case GL_POINT_SPRITE:
        return GL_POINT_BIT;
    case GL_CULL_FACE:
        return GL_POLYGON_BIT;
    case GL_DEPTH_TEST:
        return GL_DEPTH_BUFFER_BIT;
    case GL_DITHER:
        return GL_COLOR_BUFFER_BIT;
    case GL_COLOR_SUM:
        return GL_FOG_BIT;
    case GL_NORMALIZE:
    case GL_RESCALE_NORMAL:
        return GL_TRANSFORM_BIT;
    case GL_LIGHTING:
    case GL_COLOR_MATERIAL:
        return GL_LIGHTING_BIT;
    default:
        return capability >= GL_LIGHT0 && capability <= GL_LIGHT7 ? GL_LIGHTING_BIT
                                                                  : GL_PIXEL_MODE_BIT;
    }
}

static void enable(struct gl_state *state, GLenum capability, bool on)
{
    put_number(is_per_unit(capability) ? &active_unit(state)->settings : &state->settings,
               capability, GL_ENABLE_BIT | capability_group(capability), on);
}

static void enable_array(struct gl_state *state, GLenum array, bool on)
{
    const GLuint unit = settings_enum(&state->settings, GL_CLIENT_ACTIVE_TEXTURE) - GL_TEXTURE0;
    put_number(array == GL_TEXTURE_COORD_ARRAY ? &state->units[unit].settings : &state->settings,
               array, CLIENT_GROUPS(GL_CLIENT_VERTEX_ARRAY_BIT), on);
}

static void select_unit(struct gl_state *state, GLenum selector, attribute_groups groups,
                        GLenum unit)
{
    if (unit - GL_TEXTURE0 < REF_MAX_UNITS)
        put_number(&state->settings, selector, groups, unit);
}

static void create_texture(struct gl_state *state, GLuint name, GLenum target)
{
    struct tracked_texture *texture = allocate(1, sizeof *texture);
    texture->name = name;
    texture->target = target;
    texture->serial = state->texture_count;
    state->textures = make_room(state->textures, state->texture_count, &state->texture_capacity,
                                sizeof(struct tracked_texture *));
    state->textures[state->texture_count++] = texture;
}

static void bind_name(struct gl_state *state, GLenum target, GLuint name)
{
    const int index = target_index(target);
    const struct tracked_texture *texture = name ? state_texture_named(state, name) : NULL;
    if (index < 0 || texture_targets[index].name != target ||
        (texture && texture->target != target))
        return;
    if (name && !texture)
        create_texture(state, name, target);
    put_number(&active_unit(state)->settings, texture_targets[index].binding, GL_TEXTURE_BIT, name);
}

static void delete_texture(struct gl_state *state, GLuint name)
{
    struct tracked_texture *texture = state_texture_named(state, name);
    if (!texture)
        return;
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        if (state_bound_texture(state, unit, texture->target) == texture)
            put_number(&state->units[unit].settings, target_info(texture->target)->binding,
                       GL_TEXTURE_BIT, 0);
    texture->deleted = true;
}

static void generate_levels(struct tracked_texture *texture, int face, GLuint level)
{
    const GLuint max_level = settings_enum(&texture->parameters, GL_TEXTURE_MAX_LEVEL);
    struct tracked_image image = texture->images[face][level];
    image.generated = true;
    while (level < max_level && ++level < TRACKED_LEVELS &&
           image_halve(&image, texture_dimensions(texture)))
        texture->images[face][level] = image;
}

static void change_image(struct gl_state *state, const struct ref_call *call, enum call_role role)
{
    struct tracked_texture *texture = addressed_texture(state, call->args[0].u);
    const int face = face_index(call->args[0].u);
    const GLuint level = (GLuint)call_integer(call, "level", 0);
    struct tracked_image image = {
        .internal_format = (GLenum)call_integer(call, "internal_format", 0),
        .border = call_integer(call, "border", 0),
        .generated = role == ROLE_BUILD_MIPMAPS,
    };
    call_image_size(call, image.size);
    if (!texture || level >= TRACKED_LEVELS || image.border < 0 || image.border > 1 ||
        image.size[0] < 0 || image.size[1] < 0 || image.size[2] < 0)
        return;
    if (role != ROLE_TEX_SUB_IMAGE)
        texture->images[face][level] = image;
    if (role == ROLE_BUILD_MIPMAPS ||
        (settings_number(&texture->parameters, GL_GENERATE_MIPMAP) != 0 &&
         level == settings_enum(&texture->parameters, GL_TEXTURE_BASE_LEVEL)))
        generate_levels(texture, face, level);
}

static void change_matrix(struct gl_state *state, enum ref_op op)
{
    if (settings_enum(&state->settings, GL_MATRIX_MODE) != GL_TEXTURE)
        return;
    uint64_t *changed = &active_unit(state)->changed_matrices;
    if (op == REF_OP_PushMatrix)
        *changed = *changed << 1 | (*changed & 1);
    else if (op == REF_OP_PopMatrix)
        *changed >>= 1;
    else
        *changed = (*changed & ~UINT64_C(1)) | (op != REF_OP_LoadIdentity);
}

static void bind_buffer(struct gl_state *state, GLenum target, GLuint buffer)
{
    if (target == GL_PIXEL_UNPACK_BUFFER || target == GL_PIXEL_PACK_BUFFER)
        put_number(&state->settings,
                   target == GL_PIXEL_PACK_BUFFER ? GL_PIXEL_PACK_BUFFER_BINDING
                                                  : GL_PIXEL_UNPACK_BUFFER_BINDING,
                   CLIENT_GROUPS(GL_CLIENT_PIXEL_STORE_BIT), buffer);
}

static void delete_buffer(struct gl_state *state, GLuint buffer)
{
    if (settings_enum(&state->settings, GL_PIXEL_UNPACK_BUFFER_BINDING) == buffer)
        bind_buffer(state, GL_PIXEL_UNPACK_BUFFER, 0);
    if (settings_enum(&state->settings, GL_PIXEL_PACK_BUFFER_BINDING) == buffer)
        bind_buffer(state, GL_PIXEL_PACK_BUFFER, 0);
}

static void push_attributes(const struct gl_state *state, struct saved_attributes **stack,
                            attribute_groups groups)
{
    struct saved_attributes *saved = allocate(1, sizeof *saved);
    saved->below = *stack;
    saved->groups = groups;
    saved->settings = settings_copy(&state->settings);
    for (int unit = 0; unit < REF_MAX_UNITS; unit++) {
        saved->units[unit].settings = settings_copy(&state->units[unit].settings);
        for (int i = 0; i < TARGET_COUNT; i++) {
            struct tracked_texture *texture =
                state_bound_texture(state, unit, texture_targets[i].name);
            saved->units[unit].textures[i] = texture;
            saved->units[unit].parameters[i] = settings_copy(&texture->parameters);
        }
    }
    *stack = saved;
}

/* False if the stack is empty. */
static bool pop_attributes(struct gl_state *state, struct saved_attributes **stack)
{
    struct saved_attributes *saved = *stack;
    if (!saved)
        return false;
    settings_restore(&state->settings, &saved->settings, saved->groups);
    settings_clear(&saved->settings);
    for (int unit = 0; unit < REF_MAX_UNITS; unit++) {
        settings_restore(&state->units[unit].settings, &saved->units[unit].settings, saved->groups);
        settings_clear(&saved->units[unit].settings);
        for (int i = 0; i < TARGET_COUNT; i++) {
            settings_restore(&saved->units[unit].textures[i]->parameters,
                             &saved->units[unit].parameters[i], saved->groups);
            settings_clear(&saved->units[unit].parameters[i]);
        }
    }
    *stack = saved->below;
    free(saved);
    return true;
}

static void apply_single_spelling(struct state_machine *machine, const struct ref_call *call)
{
    struct gl_state *state = &machine->state;
    const union ref_arg *args = call->args;
    switch (call->op) {
    case REF_OP_Begin:
    case REF_OP_End:
        state->inside_begin = call->op == REF_OP_Begin && args[0].u <= GL_POLYGON;
        break;
    case REF_OP_ActiveTexture:
        select_unit(state, GL_ACTIVE_TEXTURE, GL_TEXTURE_BIT, args[0].u);
        break;
    case REF_OP_ClientActiveTexture:
        select_unit(state, GL_CLIENT_ACTIVE_TEXTURE, CLIENT_GROUPS(GL_CLIENT_VERTEX_ARRAY_BIT),
                    args[0].u);
        break;
    case REF_OP_MatrixMode:
        put_number(&state->settings, GL_MATRIX_MODE, GL_TRANSFORM_BIT, args[0].u);
        break;
    case REF_OP_LoadIdentity:
    case REF_OP_PushMatrix:
    case REF_OP_PopMatrix:
        change_matrix(state, call->op);
        break;
    case REF_OP_PointSize:
        put_number(&state->settings, GL_POINT_SIZE, GL_POINT_BIT, args[0].f);
        break;
    case REF_OP_Hint:
        put_number(&state->settings, args[0].u, GL_HINT_BIT, args[1].u);
        break;
    case REF_OP_BindTexture:
        bind_name(state, args[0].u, args[1].u);
        break;
    case REF_OP_BindBuffer:
        bind_buffer(state, args[0].u, args[1].u);
        break;
    case REF_OP_DeleteTextures:
    case REF_OP_DeleteBuffers:
        for (int i = 0; i < ref_vector_length(call); i++)
            (call->op == REF_OP_DeleteTextures ? delete_texture : delete_buffer)(
                state, (GLuint)ref_arg_number(call, 1, i));
        break;
    case REF_OP_PushAttrib:
        push_attributes(state, &machine->server_stack, args[0].u);
        state->attribute_depth++;
        break;
    case REF_OP_PopAttrib:
        state->attribute_depth -= pop_attributes(state, &machine->server_stack);
        break;
    case REF_OP_PushClientAttrib:
        push_attributes(state, &machine->client_stack, CLIENT_GROUPS(args[0].u));
        break;
    case REF_OP_PopClientAttrib:
        pop_attributes(state, &machine->client_stack);
        break;
    default:
        break;
    }
}

void state_machine_apply(struct state_machine *machine, const struct ref_call *call)
{
    struct gl_state *state = &machine->state;
    const enum call_role role = call_role(call->op);
    const GLenum first = call->args[0].u;
    switch (role) {
    case ROLE_ENABLE:
        enable(state, first, call->op == REF_OP_Enable);
        break;
    case ROLE_CLIENT_ENABLE:
        enable_array(state, first, call->op == REF_OP_EnableClientState);
        break;
    case ROLE_TEX_IMAGE:
    case ROLE_TEX_SUB_IMAGE:
    case ROLE_BUILD_MIPMAPS:
        change_image(state, call, role);
        break;
    case ROLE_TEX_PARAMETER:
        if (target_index(first) >= 0)
            put_parameter(&addressed_texture(state, first)->parameters, call, 0, GL_TEXTURE_BIT);
        break;
    case ROLE_TEX_ENV:
        put_parameter(&active_unit(state)->settings, call, 0,
                      first == GL_POINT_SPRITE ? GL_POINT_BIT : GL_TEXTURE_BIT);
        break;
    case ROLE_TEX_GEN:
        put_parameter(&active_unit(state)->settings, call, first, GL_TEXTURE_BIT);
        break;
    case ROLE_PIXEL_STORE:
        put_parameter(&state->settings, call, 0, CLIENT_GROUPS(GL_CLIENT_PIXEL_STORE_BIT));
        break;
    case ROLE_PIXEL_TRANSFER:
        put_parameter(&state->settings, call, (GLenum)call_integer(call, "target", 0),
                      GL_PIXEL_MODE_BIT);
        break;
    case ROLE_POINT_PARAMETER:
        put_parameter(&state->settings, call, 0, GL_POINT_BIT);
        break;
    case ROLE_LIGHT_MODEL:
        put_parameter(&state->settings, call, 0, GL_LIGHTING_BIT);
        break;
    case ROLE_MATRIX:
        change_matrix(state, call->op);
        break;
    case ROLE_DRAW:
    case ROLE_OTHER:
        apply_single_spelling(machine, call);
        break;
    }
}

void state_machine_start(struct state_machine *machine)
{
    *machine = (struct state_machine){0};
    for (int i = 0; i < TARGET_COUNT; i++)
        create_texture(&machine->state, 0, texture_targets[i].name);
}

void state_machine_clear(struct state_machine *machine)
{
    struct gl_state *state = &machine->state;
    while (machine->server_stack)
        pop_attributes(state, &machine->server_stack);
    while (machine->client_stack)
        pop_attributes(state, &machine->client_stack);
    for (size_t i = 0; i < state->texture_count; i++) {
        settings_clear(&state->textures[i]->parameters);
        free(state->textures[i]);
    }
    free(state->textures);
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        settings_clear(&state->units[unit].settings);
    settings_clear(&state->settings);
}
