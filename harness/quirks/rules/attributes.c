/* Quirks of the attribute stack: what PopAttrib fails to bring back. */
#include "harness/quirks/rules/quirk.h"
#include "harness/rewrite/matrices.h"

/* Pushes beyond this depth and objects beyond this count are left as the specification has them. */
enum { FOLLOWED_DEPTH = 32, FOLLOWED_TEXTURES = 64 };

static bool pushes(const struct step *step)
{
    return step->call->op == REF_OP_PushAttrib && step_takes_effect(step) &&
           step->status.attribute_depth < FOLLOWED_DEPTH;
}

static bool pops(const struct step *step)
{
    const int depth = step->status.attribute_depth;
    return step->call->op == REF_OP_PopAttrib && step_takes_effect(step) && depth > 0 &&
           depth <= FOLLOWED_DEPTH;
}

/* A driver that restores only the groups that it has seen change since the push. */
struct change_record {
    GLbitfield changed;
    GLbitfield unflushed; /* by vertex calls, which count only once a primitive has used them */
    GLbitfield missed;    /* changed for all to see, but not in `changed` */
    struct {
        size_t index; /* of the PushAttrib in the output */
        GLbitfield changed, missed;
    } levels[FOLLOWED_DEPTH];
};

static enum rewrite_action forget_inner_changes(struct rewrite *rewrite, const struct step *step)
{
    struct change_record *record = rewrite->user;
    const int depth = step->status.attribute_depth;
    if (pushes(step)) {
        record->levels[depth].index = rewrite->out->count;
        record->levels[depth].changed = record->changed;
        record->levels[depth].missed = record->missed | record->unflushed;
        record->changed = record->unflushed = record->missed = 0;
        return KEEP_CALL;
    }
    if (!pops(step)) {
        const bool is_vertex_call = ref_call_info(step->call->op)->call_class == REF_CLASS_VERTEX;
        *(is_vertex_call ? &record->unflushed : &record->changed) |= changed_groups(step);
        if (step->call->op == REF_OP_End || step_draws(step))
            record->changed |= record->unflushed;
        return KEEP_CALL;
    }
    GLbitfield *pushed = &rewrite->out->calls[record->levels[depth - 1].index].args[0].u;
    const GLbitfield seen = record->changed | record->unflushed;
    const GLbitfield skipped = *pushed & record->missed & ~seen;
    *pushed &= ~skipped;
    record->missed = record->levels[depth - 1].missed | ((seen | record->missed) & ~*pushed);
    record->changed = record->levels[depth - 1].changed;
    record->unflushed = 0;
    if (!skipped)
        return KEEP_CALL;
    call_list_append(rewrite->out, step->call);
    return DROP_CALL;
}

/* The eight lights, then the colour sum. */
enum { LIGHT_SWITCHES = 0xFF, COLOR_SUM_SWITCH = 0x100, SWITCH_COUNT = 9 };

struct switches {
    unsigned on;
    struct {
        GLbitfield groups;
        unsigned on;
    } levels[FOLLOWED_DEPTH];
};

static GLenum switch_name(unsigned index)
{
    return 1U << index == COLOR_SUM_SWITCH ? GL_COLOR_SUM : GL_LIGHT0 + index;
}

static enum rewrite_action leave_switches(struct rewrite *rewrite, const struct step *step)
{
    struct switches *switches = rewrite->user;
    const struct ref_call *call = step->call;
    const int depth = step->status.attribute_depth;
    for (unsigned i = 0; i < SWITCH_COUNT && ref_call_family(call->op) == REF_FAMILY_enable; i++)
        if (call->args[0].u == switch_name(i) && step_takes_effect(step))
            switches->on = (switches->on & ~(1U << i)) | (unsigned)(call->op == REF_OP_Enable) << i;
    if (pushes(step)) {
        switches->levels[depth].groups = call->args[0].u;
        switches->levels[depth].on = switches->on;
    }
    if (!pops(step))
        return KEEP_CALL;
    const GLbitfield groups = switches->levels[depth - 1].groups;
    const unsigned changed = switches->on ^ switches->levels[depth - 1].on;
    const unsigned restored = groups & GL_LIGHTING_BIT ? LIGHT_SWITCHES : 0;
    const unsigned due = (groups & GL_ENABLE_BIT ? LIGHT_SWITCHES : 0) |
                         (groups & (GL_ENABLE_BIT | GL_FOG_BIT) ? COLOR_SUM_SWITCH : 0);
    switches->on ^= changed & restored;
    for (unsigned i = 0; i < SWITCH_COUNT; i++)
        if ((changed & due & ~restored) >> i & 1)
            (switches->on >> i & 1 ? gl_Enable : gl_Disable)(rewrite->after, switch_name(i));
    return KEEP_CALL;
}

struct matrix_selector {
    bool just_popped, is_stuck;
    int unit; /* that was active before the pop */
};

static bool is_highest_with_a_texture(const struct ref_context *state, int unit)
{
    int highest = 0;
    for (int other = 0; other < REF_MAX_UNITS; other++)
        for (int i = 0; i < REF_TARGET_COUNT; i++)
            if (ref_bound_texture(state, other, ref_targets[i].name).name)
                highest = other;
    return unit == highest;
}

static enum rewrite_action keep_matrix_unit(struct rewrite *rewrite, const struct step *step)
{
    struct matrix_selector *selector = rewrite->user;
    const struct ref_context *state = step->state;
    const enum ref_op op = step->call->op;
    const int active = step->status.active_unit;
    if (selector->just_popped)
        selector->is_stuck = active != selector->unit && is_highest_with_a_texture(state, active) &&
                             state_enum(state, GL_MATRIX_MODE) == GL_TEXTURE;
    selector->just_popped = pops(step);
    if (selector->just_popped && !selector->is_stuck)
        selector->unit = active;
    if (step_takes_effect(step) &&
        (op == REF_OP_MatrixMode || (op == REF_OP_ActiveTexture && changed_groups(step))))
        selector->is_stuck = false;
    if (!selector->is_stuck || !step_takes_effect(step) || ref_call_role(op) != REF_ROLE_MATRIX)
        return KEEP_CALL;
    append_on_unit(rewrite->out, step, selector->unit, step->call);
    return DROP_CALL;
}

/* For each texture, the MAX_LEVEL with which the driver last worked out its levels. */
struct level_limit {
    bool known;
    double value;
};

static struct level_limit *limit_of(struct rewrite *rewrite, struct ref_texture texture)
{
    struct level_limit *by_serial = rewrite->user;
    return texture.target && texture.serial < FOLLOWED_TEXTURES ? &by_serial[texture.serial] : NULL;
}

/* The first draw after a new image or a new value works them out again, but not that after a pop.
 */
static enum rewrite_action keep_max_level(struct rewrite *rewrite, const struct step *step)
{
    const struct ref_call *call = step->call;
    const bool renews =
        ref_call_role(call->op) == REF_ROLE_TEX_IMAGE ||
        (ref_call_family(call->op) == REF_FAMILY_tex_parameter &&
         (call->args[1].u == GL_TEXTURE_MAX_LEVEL || call->args[1].u == GL_TEXTURE_BASE_LEVEL));
    if (renews && changed_groups(step)) {
        struct level_limit *limit = limit_of(rewrite, addressed_texture(step->state, call));
        if (limit)
            limit->known = false;
    }
    for (struct ref_texture texture = {0}; next_drawn_texture(step, &texture);) {
        struct level_limit *limit = limit_of(rewrite, texture);
        if (!limit)
            continue;
        const double value = texture_number(&texture, GL_TEXTURE_MAX_LEVEL);
        if (!limit->known)
            *limit = (struct level_limit){true, value};
        if (limit->value != value)
            override_parameter(rewrite, step, &texture, GL_TEXTURE_MAX_LEVEL, limit->value);
    }
    return KEEP_CALL;
}

const struct quirk attribute_quirks[] = {
    {"nested_pop_skips_group", "PopAttrib skips a group that only changed inside an inner push",
     forget_inner_changes, .sees_into_lists = true, .memory_size = sizeof(struct change_record)},
    {"pop_misses_enables",
     "PopAttrib never restores COLOR_SUM, and ENABLE_BIT does not restore the lights",
     leave_switches, .sees_into_lists = true, .memory_size = sizeof(struct switches)},
    {"pop_keeps_matrix_unit",
     "After PopAttrib returns to the highest unit in use, matrix calls still go to the old one",
     keep_matrix_unit, .sees_into_lists = true, .memory_size = sizeof(struct matrix_selector)},
    {"pop_keeps_max_level", "A MAX_LEVEL that PopAttrib restores does not reach the sampler",
     keep_max_level, .sees_into_lists = true,
     .memory_size = sizeof(struct level_limit[FOLLOWED_TEXTURES])},
    {0},
};
