/* Finds the places in a list where a mutant's condition holds. */
#include "harness/tests/mutants/mutant.h"

#include <fnmatch.h>
#include <stdlib.h>

#include "harness/tests/mutants/faults.h"
#include "harness/tests/mutants/variables.h"

enum { LARGE_SIZE = 256, HUGE_SIZE = 16384 };

struct armed_mutant mutant_arm(const struct mutant *mutant)
{
    struct armed_mutant armed = {mutant};
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        armed.strikes[op] = mutant->when.calls ? fnmatch(mutant->when.calls,
                                                         ref_call_info(op)->name, FNM_EXTMATCH) == 0
                                               : ref_call_role(op) == REF_ROLE_DRAW;
    return armed;
}

static unsigned flag_if(bool holds, enum circumstance circumstance)
{
    return holds ? circumstance : 0;
}

static struct ref_image image_at(const struct site *site)
{
    const struct ref_call *call = site->step->call;
    struct ref_image image = {(GLenum)call_integer(call, "internal_format", 0)};
    if (image.internal_format) {
        call_image_size(call, image.size);
        image.border = call_integer(call, "border", 0);
    } else if (site->texture.target) {
        image = ref_arg_named(call->op, "level") >= 0 ? addressed_image(site->step->state, call)
                                                      : texture_base_image(&site->texture);
    }
    return image;
}

static unsigned image_circumstances(const struct ref_image *image)
{
    const int width = image->size[0] - 2 * image->border;
    return flag_if(width > 0 && (width & (width - 1)), IF_NPOT) |
           flag_if(image->size[0] != image->size[1], IF_OBLONG) | flag_if(width == 1, IF_THIN) |
           flag_if(width > LARGE_SIZE, IF_LARGE) | flag_if(width > HUGE_SIZE, IF_HUGE) |
           flag_if(image->border, IF_BORDER);
}

static unsigned target_bit(GLenum target)
{
    return ref_target_of(target) ? 1U << (ref_target_of(target) - ref_targets) : 0;
}

static unsigned texture_circumstances(const struct site *site, const struct ref_image *image)
{
    const struct ref_context *state = site->step->state;
    const struct ref_call *call = site->step->call;
    const struct ref_texture *texture = &site->texture;
    const struct unit_memory *kept = &site->memory->units[site->unit];
    const struct ref_image first = texture_image(texture, 0);
    const GLenum old_format = ref_call_role(call->op) == REF_ROLE_TEX_IMAGE
                                  ? addressed_image(state, call).internal_format
                                  : 0;
    bool shared = false;
    for (int unit = 0; unit < site->unit; unit++)
        shared |= is_same_texture(enabled_texture(state, unit), *texture);
    return flag_if(old_format, IF_RESPECIFIED) |
           flag_if(old_format && old_format != image->internal_format, IF_NEW_FORMAT) |
           flag_if(!first.internal_format && is_later_face(call->args[0].u), IF_EARLY_FACE) |
           flag_if(first.internal_format && first.size[0] < image->size[0], IF_GROWING) |
           flag_if(!texture->complete, IF_INCOMPLETE) |
           flag_if(texture->name == 0, IF_DEFAULT_TEXTURE) |
           flag_if(!(kept->bound_targets & target_bit(texture->target)), IF_NEVER_BOUND) |
           flag_if(texture->name && kept->drawn.name == texture->name &&
                       !is_same_texture(kept->drawn, *texture),
                   IF_RECYCLED) |
           flag_if(shared, IF_SHARED);
}

static unsigned circumstances_at(const struct site *site, const struct ref_image *image)
{
    const struct ref_context *state = site->step->state;
    return image_circumstances(image) |
           (site->texture.target ? texture_circumstances(site, image) : 0) |
           flag_if(call_integer(site->step->call, "level", 0) > 0, IF_HIGHER_LEVEL) |
           flag_if(site->unit > 0 && !ref_enabled_target(state, site->unit - 1), IF_GAP) |
           flag_if(has_texture_matrix(state, site->unit), IF_MATRIX) |
           flag_if(!variable_read(site, site->mutant->variable).was_set, IF_UNSET) |
           flag_if(site->step->status.list_mode, IF_COMPILING) |
           flag_if(site->memory->has_drawn, IF_AFTER_DRAW) |
           flag_if(site->step->status.inside_begin && site->memory->merged, IF_MERGED) |
           flag_if(site->step->status.attribute_depth >= 2, IF_NESTED) |
           flag_if(site->step->status.inside_begin, IF_INSIDE_BEGIN);
}

static bool value_matches(struct values values, GLint wanted, double initial)
{
    if (values.count == 0)
        return false;
    if (wanted == NOT_INITIAL || wanted == NOT_ZERO)
        return values.at[0] != initial;
    return wanted == NEGATIVE ? values.at[0] < 0 : values.at[0] == wanted;
}

static bool condition_holds(const struct site *site)
{
    const struct condition *when = &site->mutant->when;
    const struct variable variable = when->state.variable;
    if ((when->units && !(when->units >> site->unit & 1)) ||
        (when->target && site->texture.target != when->target))
        return false;
    if (variable.owner && !value_matches(variable_read(site, variable), when->state.value,
                                         initial_number(variable.name)))
        return false;
    if (when->argument.name && !value_matches(argument_read(site->step->call, when->argument.name),
                                              when->argument.value, 0))
        return false;
    if (!when->format && !when->circumstances)
        return true;
    const struct ref_image image = image_at(site);
    const struct ref_internal_format *format = ref_internal_format(image.internal_format);
    if (when->format && (!format || (format->name != when->format && format->base != when->format)))
        return false;
    return (circumstances_at(site, &image) & when->circumstances) == when->circumstances;
}

static void remember(struct memory *memory, const struct step *step, size_t place)
{
    const struct ref_context *state = step->state;
    const enum ref_op op = step->call->op;
    const bool draws = step_draws(step);
    const bool validates = op == REF_OP_BindTexture || ref_call_role(op) == REF_ROLE_TEX_IMAGE;
    for (int unit = 0; unit < REF_MAX_UNITS; unit++) {
        struct unit_memory *kept = &memory->units[unit];
        if (draws) {
            kept->drawn = enabled_texture(state, unit);
            kept->had_matrix = has_texture_matrix(state, unit);
        } else if (op == REF_OP_NewList) {
            kept->compiled_untextured = !ref_enabled_target(state, unit);
        } else if (validates) {
            kept->has_stale = false;
        }
    }
    if (draws) {
        memory->has_drawn = true;
        memory->unit_at_draw = step->status.active_unit;
        memory->queued_draw = place;
        memory->merged = memory->previous && memory->previous->op == REF_OP_End;
    } else if (ref_call_info(op)->call_class != REF_CLASS_VERTEX) {
        memory->queued_draw = 0;
    }
    if (op == REF_OP_BindTexture)
        memory->units[step->status.active_unit].bound_targets |= target_bit(step->call->args[0].u);
    if (op == REF_OP_MatrixMode)
        memory->unit_at_matrix_mode = step->status.active_unit;
    if (op == REF_OP_TexImage1D)
        memory->last_1d_image = step->call;
    memory->previous = step->call;
}

static bool is_struck(const struct armed_mutant *armed, const struct step *step)
{
    const struct mutant *mutant = armed->mutant;
    /* While a list is compiled, the state is not the one that its calls will meet. */
    const bool in_time = !step->status.list_mode || (mutant->when.circumstances & IF_COMPILING);
    return armed->strikes[step->call->op] && in_time &&
           step->rejected == (mutant->caught_by == CAUGHT_BY_ERROR);
}

/* Where a step's faults can strike: on the active unit, or at a draw on each unit that is on. */
struct places {
    struct site active, sampling[REF_MAX_UNITS];
    int sampling_count;
};

static struct places places_of(struct rewrite *rewrite, const struct step *step,
                               struct memory *memory)
{
    const struct ref_context *state = step->state;
    const GLenum target = (GLenum)call_integer(step->call, "target", 0);
    const int active = step->status.active_unit;
    struct places places = {{NULL, rewrite, step, memory, active,
                             target && target != GL_TEXTURE_ENV
                                 ? ref_bound_texture(state, active, target)
                                 : enabled_texture(state, active)}};
    for (int unit = 0; unit < REF_MAX_UNITS && ref_call_role(step->call->op) == REF_ROLE_DRAW;
         unit++) {
        const struct site site = {NULL, rewrite, step, memory, unit, enabled_texture(state, unit)};
        if (site.texture.target)
            places.sampling[places.sampling_count++] = site;
    }
    return places;
}

static enum rewrite_action strike(struct places *places, const struct mutant *mutant,
                                  fault_rule *rule)
{
    if (ref_call_role(places->active.step->call->op) != REF_ROLE_DRAW || mutant->argument) {
        places->active.mutant = mutant;
        return condition_holds(&places->active) ? rule(&places->active) : KEEP_CALL;
    }
    for (struct site *site = places->sampling; site < places->sampling + places->sampling_count;
         site++) {
        site->mutant = mutant;
        if (condition_holds(site))
            rule(site);
    }
    return KEEP_CALL;
}

struct application {
    const struct armed_mutant *armed;
    struct memory memory;
};

static enum rewrite_action visit(struct rewrite *rewrite, const struct step *step)
{
    struct application *application = rewrite->user;
    const struct mutant *mutant = application->armed->mutant;
    const size_t place = rewrite->out->count;
    enum rewrite_action action = KEEP_CALL;
    if (is_struck(application->armed, step)) {
        struct places places = places_of(rewrite, step, &application->memory);
        action = strike(&places, mutant, mutant->rule);
    }
    remember(&application->memory, step, place);
    return action;
}

struct screening {
    const struct armed_mutant *armed;
    size_t *open, open_count; /* the mutants that have not acted so far */
    bool strikes[REF_OP_COUNT];
    struct memory memory;
};

static enum rewrite_action note_action(const struct site *site)
{
    *(bool *)site->rewrite->user |= fault_may_act(site);
    return KEEP_CALL;
}

static bool screen_step(void *user, const struct step *step)
{
    struct screening *screening = user;
    if (step->from_list)
        return true;
    if (screening->strikes[step->call->op]) {
        bool acts;
        struct rewrite notes = {.user = &acts};
        struct places places = places_of(&notes, step, &screening->memory);
        for (size_t i = screening->open_count; i-- > 0;) {
            const struct armed_mutant *armed = &screening->armed[screening->open[i]];
            acts = false;
            if (is_struck(armed, step))
                strike(&places, armed->mutant, note_action);
            if (acts)
                screening->open[i] = screening->open[--screening->open_count];
        }
    }
    remember(&screening->memory, step, 0);
    return screening->open_count > 0;
}

void mutants_screen(const struct armed_mutant *armed, bool *wanted, size_t count,
                    const struct call_list *list)
{
    struct screening screening = {armed, allocate(count, sizeof(size_t))};
    for (size_t i = 0; i < count; i++) {
        /* Only the reference can tell which calls are rejected. */
        if (!wanted[i] || armed[i].mutant->caught_by == CAUGHT_BY_ERROR)
            continue;
        screening.open[screening.open_count++] = i;
        for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
            screening.strikes[op] |= armed[i].strikes[op];
    }
    track_list(list, NULL, screen_step, &screening);
    for (size_t i = 0; i < screening.open_count; i++)
        wanted[screening.open[i]] = false;
    free(screening.open);
}

static bool has_striking_call(const struct armed_mutant *armed, const struct call_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (armed->strikes[list->calls[i].op])
            return true;
    return false;
}

struct call_list *mutant_apply(const struct armed_mutant *armed, const struct call_list *list)
{
    if (!has_striking_call(armed, list))
        return NULL;
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct application application = {armed};
    return rewrite_list(list, armed->mutant->caught_by == CAUGHT_BY_ERROR ? &config : NULL, visit,
                        &application);
}
