#include "reference/texture/objects.h"

#include <stdlib.h>

#include "reference/framebuffer/objects.h"
#include "reference/query/answer.h"
#include "reference/texture/image.h"
#include "reference/texture/rectangle.h"
#include "reference/variables.h"

enum target target_of(GLenum name)
{
    const struct ref_target *row = ref_target_of(name);
    return row && name == row->name ? (enum target)(row - ref_targets) : TARGET_COUNT;
}

struct image_target image_target_of(GLenum name)
{
    const struct ref_target *row = ref_target_of(name);
    if (!row || (name == row->name && name != row->first_face))
        return (struct image_target){TARGET_COUNT};
    const bool proxy = name == row->proxy;
    return (struct image_target){(enum target)(row - ref_targets),
                                 proxy ? 0 : (int)(name - row->first_face), row->dimensions, proxy};
}

int max_size(const struct ref_context *context, enum target target)
{
    const size_t offset = ref_targets[target == TARGET_COUNT ? TARGET_2D : target].size_limit;
    const void *limit = (const char *)&context->config.limits + offset;
    return min_int(*(const int *)limit, 1 << (MAX_LEVELS - 1));
}

int last_level(const struct ref_context *context, enum target target)
{
    return target == TARGET_RECTANGLE ? 0 : floor_log2(max_size(context, target));
}

struct level_range level_range(const struct texture *texture)
{
    struct level_range range = {floor_int(texture->parameters.base_level),
                                floor_int(texture->parameters.max_level)};
    if (texture->immutable_levels) {
        range.base = min_int(range.base, texture->immutable_levels - 1);
        range.max = clamp_int(range.max, range.base, texture->immutable_levels - 1);
    }
    return range;
}

const struct texture *enabled_texture(const struct unit *unit)
{
    for (int target = TARGET_COUNT; target-- > 0;)
        if (unit->enabled[target])
            return unit->bound[target];
    return NULL;
}

struct image **image_slot(struct ref_context *context, const struct ref_call *call, int dimensions,
                          bool allow_proxy)
{
    const struct image_target named = image_target_of(call->args[0].u);
    const int level = call->args[1].i;
    const bool suits = named.target != TARGET_COUNT && (allow_proxy || !named.proxy) &&
                       (dimensions == 0 || dimensions == named.dimensions);
    const bool rectangular = suits && ref_targets[named.target].rectangular;
    const bool in_range = level >= 0 && level <= last_level(context, named.target);
    if (rectangular)
        require_rectangle_image(context, call);
    require(context, suits, GL_INVALID_ENUM);
    require(context, in_range, GL_INVALID_VALUE);
    if (!suits || !in_range)
        return NULL;
    if (named.proxy)
        return &context->proxies[named.target][level];
    return &active_unit(context)->bound[named.target]->images[named.face][level];
}

static struct texture *add_texture(struct ref_context *context, GLuint name, enum target target)
{
    struct texture *texture = allocate(1, sizeof *texture);
    texture->name = name;
    texture->target = target;
    texture->serial = context->textures ? context->textures->serial + 1 : 0;
    init_parameters(texture);
    texture->next = context->textures;
    return context->textures = texture;
}

void init_textures(struct ref_context *context)
{
    for (enum target target = 0; target < TARGET_COUNT; target++) {
        context->default_textures[target] = add_texture(context, 0, target);
        for (int unit = 0; unit < REF_MAX_UNITS; unit++)
            context->state.units[unit].bound[target] = context->default_textures[target];
    }
}

static void release_levels(struct ref_context *context, struct image *(*chains)[MAX_LEVELS],
                           int chain_count)
{
    for (int chain = 0; chain < chain_count; chain++)
        for (int level = 0; level < MAX_LEVELS; level++)
            if (chains[chain][level]) {
                release_image(context, chains[chain][level]);
                chains[chain][level] = NULL;
            }
}

void free_texture(struct ref_context *context, struct texture *texture)
{
    release_levels(context, texture->images, texture->target == TARGET_CUBE ? FACE_COUNT : 1);
    free(texture);
}

void free_textures(struct ref_context *context)
{
    release_levels(context, context->proxies, TARGET_COUNT);
    for (struct texture *texture; (texture = context->textures); free_texture(context, texture))
        context->textures = texture->next;
}

/* The texture, or the reservation, of a name other than 0. */
static struct texture *find_name(const struct ref_context *context, GLuint name)
{
    struct texture *texture = name ? context->textures : NULL;
    while (texture && (texture->name != name || texture->deleted))
        texture = texture->next;
    return texture;
}

bool ref_has_texture(const struct ref_context *context, GLuint name)
{
    return find_name(context, name) != NULL;
}

struct texture *find_texture(const struct ref_context *context, GLuint name)
{
    struct texture *texture = find_name(context, name);
    return texture && texture->target != TARGET_COUNT ? texture : NULL;
}

void gl_bind_texture(struct ref_context *context, const struct ref_call *call)
{
    const enum target target = target_of(call->args[0].u);
    const GLuint name = call->args[1].u;
    if (target == TARGET_COUNT) {
        require(context, false, GL_INVALID_ENUM);
        return;
    }
    struct texture *texture = name ? find_name(context, name) : context->default_textures[target];
    if (!texture)
        texture = add_texture(context, name, target);
    if (texture->target == TARGET_COUNT) {
        texture->target = target;
        init_parameters(texture);
    }
    if (require(context, texture->target == target, GL_INVALID_OPERATION))
        active_unit(context)->bound[target] = texture;
}

void gl_gen_textures(struct ref_context *context, const struct ref_call *call)
{
    if (!require(context, call->args[0].i >= 0, GL_INVALID_VALUE))
        return;
    const size_t count = call->args[0].u;
    GLuint *names = output_memory(context, call->args[1].data, count * sizeof *names);
    GLuint next = 1;
    for (size_t i = 0; i < count && names; i++) {
        if (!context->answer) {
            while (find_name(context, next))
                next++;
            names[i] = next;
        }
        if (names[i] == 0 || find_name(context, names[i]))
            object_to(context, REF_ILLEGAL, "3.8.12", "it gave the name %u, which is in use",
                      names[i]);
        else
            add_texture(context, names[i], TARGET_COUNT);
    }
}

static GLuint name_argument(const struct ref_call *call, int index)
{
    return (GLuint)ref_arg_number(call, 1, index);
}

void gl_delete_textures(struct ref_context *context, const struct ref_call *call)
{
    require(context, call->args[0].i >= 0, GL_INVALID_VALUE);
    for (int i = 0; i < call->args[0].i; i++) {
        struct texture *texture = find_name(context, name_argument(call, i));
        if (!texture)
            continue;
        /* The record stays until the context goes: the attribute stack may point to it. */
        texture->deleted = true;
        if (!detach_deleted(context, texture))
            release_levels(context, texture->images, FACE_COUNT);
        for (int unit = 0; unit < REF_MAX_UNITS && texture->target != TARGET_COUNT; unit++)
            if (context->state.units[unit].bound[texture->target] == texture)
                context->state.units[unit].bound[texture->target] =
                    context->default_textures[texture->target];
    }
}

void gl_is_texture(struct ref_context *context, const struct ref_call *call)
{
    context->result = find_texture(context, call->args[0].u) != NULL;
}

/* Whether the call has a name that was generated but never bound: the text counts such a name as
 * used only "for the purposes of GenTextures", and drivers go both ways. */
static bool names_a_reservation(const struct ref_context *context, const struct ref_call *call)
{
    for (int i = 0; i < call->args[0].i; i++)
        if (find_name(context, name_argument(call, i)) !=
            find_texture(context, name_argument(call, i)))
            return true;
    return false;
}

void gl_are_textures_resident(struct ref_context *context, const struct ref_call *call)
{
    const int count = call->args[0].i;
    if (names_a_reservation(context, call))
        mark_undefined(context, "the residence of a name that has never been bound");
    bool known = count >= 0;
    for (int i = 0; i < count; i++)
        known &= find_texture(context, name_argument(call, i)) != NULL;
    context->result = require(context, known, GL_INVALID_VALUE);
    if (count <= 0 || !output_memory(context, call->args[2].data, (size_t)count) ||
        !context->answer)
        return;
    /* Residence is the driver's choice, but TRUE must leave the array alone. */
    context->result_judged = known;
    if (known && context->answer->result)
        context->answered_bytes = 0;
}

void gl_prioritize_textures(struct ref_context *context, const struct ref_call *call)
{
    require(context, call->args[0].i >= 0, GL_INVALID_VALUE);
    if (names_a_reservation(context, call))
        mark_undefined(context, "the priority of a name that has never been bound");
    for (int i = 0; i < call->args[0].i; i++) {
        struct texture *texture = find_texture(context, name_argument(call, i));
        if (texture)
            texture->parameters.priority =
                saturate(given_number(context, ref_arg_number(call, 2, i)));
    }
}
