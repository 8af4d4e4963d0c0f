#include "harness/reduce/excerpt.h"

#include <stdlib.h>

#include "harness/recording/recording.h"
#include "harness/trace/catch_up.h"
#include "reference/expansion.h"
#include "reference/names.h"

/* A kind of object that no call names. Each wanted draw leaves one, and so is needed. */
enum { KIND_WANTED_DRAW = GL_DRAW_BUFFER };

struct step_notes {
    bool is_wanted, has_effects, reads_arrays, is_needed;
};

/* The latest call that has pointed one array at client memory. */
struct client_pointer {
    const struct ref_call *call;
    int unit;
    bool is_written;
};

struct excerpting {
    const bool *wanted;
    enum state_manner manner;
    struct step_notes *steps;
    struct liveness *liveness;
    struct needs needs;
    struct draft draft;
    bool keeps_step;
    struct client_pointer *pointers; /* oldest first */
    size_t pointer_count, pointer_capacity;
};

static void note_call(void *user, const struct program_call *shown)
{
    const struct excerpting *excerpting = user;
    struct step_notes *notes = &excerpting->steps[shown->step];
    notes->is_wanted |= !excerpting->wanted || excerpting->wanted[shown->number];
    notes->reads_arrays |=
        ref_draws_arrays(shown->call->op) || shown->call->op == REF_OP_ArrayElement;
}

/* A wanted draw does not ask for those that it is drawn over. */
static void log_step(void *user, const struct program_call *last, size_t call_count,
                     const struct effects *effects)
{
    const struct excerpting *excerpting = user;
    struct step_notes *notes = &excerpting->steps[last->step];
    notes->has_effects = effects->count > 0;
    const struct effect mark = {EFFECT_LASTS, {KIND_WANTED_DRAW, (GLuint)last->step}};
    struct effect *logged = allocate(effects->count + 1, sizeof *logged);
    for (size_t i = 0; i < effects->count; i++) {
        const struct effect effect = effects->items[i];
        const bool draws = effect.object.kind == THE_WINDOW.kind && effect.kind != EFFECT_READS;
        logged[i] = draws && notes->is_wanted ? mark : effect;
    }
    liveness_log(excerpting->liveness, last->step, call_count, logged, effects->count);
    free(logged);
}

static void remember_pointer(struct excerpting *excerpting, struct client_pointer pointer)
{
    size_t kept = 0;
    for (size_t i = 0; i < excerpting->pointer_count; i++) {
        const struct client_pointer earlier = excerpting->pointers[i];
        if (earlier.call->op != pointer.call->op || earlier.unit != pointer.unit)
            excerpting->pointers[kept++] = earlier;
    }
    excerpting->pointers =
        make_room(excerpting->pointers, kept, &excerpting->pointer_capacity, sizeof pointer);
    excerpting->pointers[kept] = pointer;
    excerpting->pointer_count = kept + 1;
}

static void write_pointers(struct excerpting *excerpting)
{
    struct draft *draft = &excerpting->draft;
    for (size_t i = 0; i < excerpting->pointer_count; i++) {
        struct client_pointer *pointer = &excerpting->pointers[i];
        if (pointer->is_written)
            continue;
        if (ref_bound_buffer(draft->state, GL_ARRAY_BUFFER))
            draft_add(draft, &(struct ref_call){REF_OP_BindBuffer, {{GL_ARRAY_BUFFER}}});
        if (ref_status(draft->state).client_active_unit != pointer->unit)
            draft_add(draft, &(struct ref_call){REF_OP_ClientActiveTexture,
                                                {{GL_TEXTURE0 + pointer->unit}}});
        draft_add(draft, pointer->call);
        pointer->is_written = true;
    }
}

/* Of a step that has no effects. */
static bool keeps_setting(enum state_manner manner, const struct program_call *first)
{
    return manner != STATE_BY_VALUE && !first->is_client_pointer &&
           (manner == STATE_AS_CALLED || ref_call_role(first->call->op) != REF_ROLE_MATRIX);
}

static void prepare_call(void *user, struct program *program, const struct program_call *shown)
{
    struct excerpting *excerpting = user;
    const struct step_notes *notes = &excerpting->steps[shown->step];
    const enum ref_op op = shown->call->op;
    if (shown->starts_step)
        excerpting->keeps_step =
            notes->has_effects ? notes->is_needed : keeps_setting(excerpting->manner, shown);
    if (shown->is_client_pointer) {
        const bool has_unit = op == REF_OP_TexCoordPointer || op == REF_OP_InterleavedArrays;
        const int unit = has_unit ? ref_status(program_state(program)).client_active_unit : 0;
        remember_pointer(excerpting,
                         (struct client_pointer){shown->call, unit, excerpting->keeps_step});
    }
    if (!shown->starts_step || !notes->is_needed)
        return;
    if (notes->reads_arrays)
        write_pointers(excerpting);
    const bool meets_unbound_textures = op == REF_OP_CallList || op == REF_OP_CallLists ||
                                        op == REF_OP_NewList ||
                                        ref_call_family(op) == REF_FAMILY_framebuffer_texture;
    catch_up(&excerpting->draft, program, excerpting->needs.objects,
             meets_unbound_textures ? excerpting->needs.object_count : 0);
}

static void write_call(void *user, const struct program_call *shown)
{
    struct excerpting *excerpting = user;
    if (!excerpting->keeps_step || call_is_observed(shown->call))
        return;
    if (shown->call->op == REF_OP_WriteMapping)
        draft_write_without_mapping(&excerpting->draft, shown->call);
    else
        draft_add(&excerpting->draft, shown->call);
}

static bool find_needed_steps(struct excerpting *excerpting, const struct call_list *list)
{
    struct error ignored;
    excerpting->liveness = liveness_create(&ignored);
    if (!excerpting->liveness)
        return false;
    program_follow_list(
        list, &(struct program_hooks){excerpting, .after = note_call, .end_step = log_step});
    const bool solved =
        liveness_solve(excerpting->liveness, SIZE_MAX, true, &excerpting->needs, &ignored);
    liveness_destroy(excerpting->liveness);
    for (size_t i = 0; i < excerpting->needs.step_count; i++)
        excerpting->steps[excerpting->needs.steps[i]].is_needed = true;
    return solved;
}

struct call_list *excerpt(const struct call_list *list, const bool *wanted,
                          enum state_manner manner)
{
    struct excerpting excerpting = {wanted, manner,
                                    allocate(list->count + 1, sizeof(struct step_notes))};
    if (find_needed_steps(&excerpting, list)) {
        excerpting.draft = (struct draft){call_list_create_like(list),
                                          create_case_state(list->width, list->height)};
        program_follow_list(list, &(struct program_hooks){&excerpting, prepare_call, write_call});
        gl_CheckImage(excerpting.draft.list);
        ref_destroy(excerpting.draft.state);
    }
    needs_clear(&excerpting.needs);
    free(excerpting.pointers);
    free(excerpting.steps);
    return excerpting.draft.list;
}
