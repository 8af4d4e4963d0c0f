#include "harness/rewrite/rewrite.h"
#include "reference/expansion.h"

#include <stdlib.h>

struct rewriting {
    struct rewrite rewrite;
    rewrite_rule *rule;
    size_t call_count;
    bool changed;
};

static void move_calls(struct call_list *to, struct call_list *from)
{
    for (size_t i = 0; i < from->count; i++)
        call_list_append(to, &from->calls[i]);
    from->count = 0;
}

static bool apply_rule(void *user, const struct step *step)
{
    struct rewriting *rewriting = user;
    struct rewrite *rewrite = &rewriting->rewrite;
    if (step->from_list)
        return true;
    if (!step->status.inside_begin)
        move_calls(rewrite->out, rewrite->after);
    if (step->index == rewriting->call_count)
        return false;

    const size_t count = rewrite->out->count + rewrite->after->count;
    const enum rewrite_action action = rewriting->rule(rewrite, step);
    if (action == DROP_CALL || rewrite->out->count + rewrite->after->count != count)
        rewriting->changed = true;
    if (action == KEEP_CALL)
        call_list_append(rewrite->out, step->call);
    return true;
}

static struct call_list *if_changed(struct call_list *list, bool changed)
{
    if (changed)
        return list;
    call_list_destroy(list);
    return NULL;
}

static struct rewriting start_rewriting(const struct call_list *list, rewrite_rule *rule,
                                        void *user)
{
    return (struct rewriting){
        .rewrite = {call_list_create_like(list), call_list_create_like(list), user},
        .rule = rule,
        .call_count = list->count,
    };
}

struct call_list *rewrite_list(const struct call_list *list, const struct ref_config *config,
                               rewrite_rule *rule, void *user)
{
    struct rewriting rewriting = start_rewriting(list, rule, user);
    track_list(list, config, apply_rule, &rewriting);
    call_list_destroy(rewriting.rewrite.after);
    return if_changed(rewriting.rewrite.out, rewriting.changed);
}

/* `user` is an array that ends in a rewriting with no rule. */
static bool apply_rules(void *user, const struct step *step)
{
    for (struct rewriting *rewriting = user; rewriting->rule; rewriting++)
        if (!rewriting->changed)
            apply_rule(rewriting, step);
    return true;
}

void try_rules(const struct call_list *list, struct rule_trial *trials, size_t count)
{
    struct rewriting *rewritings = allocate(count + 1, sizeof *rewritings);
    for (size_t i = 0; i < count; i++)
        rewritings[i] = start_rewriting(list, trials[i].rule, trials[i].user);
    track_list(list, NULL, apply_rules, rewritings);
    for (size_t i = 0; i < count; i++) {
        trials[i].changes = rewritings[i].changed;
        call_list_destroy(rewritings[i].rewrite.out);
        call_list_destroy(rewritings[i].rewrite.after);
    }
    free(rewritings);
}

struct inlining {
    struct call_list *out;
    size_t call_count;
    const struct ref_call *call_list;     /* the CallList that is being replaced, or NULL */
    size_t start;                         /* where its calls begin in `out` */
    const struct ref_call *client_change; /* the last call that may change what client data means */
    bool changed;
};

static bool changes_client_state(enum ref_op op)
{
    return ref_call_info(op)->call_class == REF_CLASS_CLIENT ||
           ref_call_info(op)->feature == REF_FEATURE_BUFFERS ||
           ref_call_family(op) == REF_FAMILY_pixel_store || op == REF_OP_GetTexImage ||
           op == REF_OP_GetCompressedTexImage;
}

/* Whether a call that a list runs would now read other data than it did when it was compiled. */
static bool has_stale_data(const struct inlining *inlining, const struct ref_call *call)
{
    const bool reads_data = call->op == REF_OP_ArrayElement || ref_draws_arrays(call->op) ||
                            ref_arg_of_kind(call->op, REF_ARG_DATA) >= 0;
    return reads_data && inlining->client_change && inlining->client_change > call;
}

static bool inline_step(void *user, const struct step *step)
{
    struct inlining *inlining = user;
    if (!step->from_list) {
        inlining->changed |= inlining->call_list != NULL;
        if (changes_client_state(step->call->op))
            inlining->client_change = step->call;
        const bool replace = step->call->op == REF_OP_CallList && !step->status.list_mode;
        inlining->call_list = replace ? step->call : NULL;
        inlining->start = inlining->out->count;
        if (!replace && step->index < inlining->call_count)
            call_list_append(inlining->out, step->call);
    } else if (inlining->call_list && has_stale_data(inlining, step->call)) {
        inlining->out->count = inlining->start;
        call_list_append(inlining->out, inlining->call_list);
        inlining->call_list = NULL;
    } else if (inlining->call_list && step->call->op != REF_OP_CallList) {
        call_list_append(inlining->out, step->call);
    }
    return true;
}

struct call_list *inline_display_lists(const struct call_list *list)
{
    struct inlining inlining = {.out = call_list_create_like(list), .call_count = list->count};
    track_list(list, NULL, inline_step, &inlining);
    return if_changed(inlining.out, inlining.changed);
}

bool step_takes_effect(const struct step *step)
{
    return step->executed && !step->rejected;
}

bool step_draws(const struct step *step)
{
    return step_takes_effect(step) && ref_call_role(step->call->op) == REF_ROLE_DRAW;
}

bool next_drawn_texture(const struct step *step, struct ref_texture *texture)
{
    int unit = texture->target ? texture->unit + 1 : 0;
    for (; unit < REF_MAX_UNITS && step_draws(step); unit++) {
        *texture = enabled_texture(step->state, unit);
        if (texture->target)
            return true;
    }
    return false;
}

struct ref_call *append_on_unit(struct call_list *list, const struct step *step, int unit,
                                const struct ref_call *call)
{
    const int active = step->status.active_unit;
    if (unit != active)
        gl_ActiveTexture(list, GL_TEXTURE0 + (GLenum)unit);
    const size_t index = list->count;
    call_list_append(list, call);
    if (unit != active)
        gl_ActiveTexture(list, GL_TEXTURE0 + (GLenum)active);
    return &list->calls[index];
}

static void override_row(struct rewrite *rewrite, const struct step *step,
                         const struct ref_state *row, int unit, GLenum target, double value)
{
    const struct ref_value old = ref_state_value(step->state, row, unit, target);
    struct ref_setting setting;
    append_on_unit(rewrite->out, step, unit,
                   ref_make_setting(step->state, row, unit, target, &value, &setting));
    append_on_unit(rewrite->after, step, unit,
                   ref_make_setting(step->state, row, unit, target, old.at, &setting));
}

void override_state(struct rewrite *rewrite, const struct step *step, GLenum name, double value)
{
    override_row(rewrite, step, state_row(name, REF_SCOPE_CONTEXT), step->status.active_unit, 0,
                 value);
}

void override_on_unit(struct rewrite *rewrite, const struct step *step, int unit, GLenum name,
                      double value)
{
    override_row(rewrite, step, state_row(name, REF_SCOPE_UNIT), unit, 0, value);
}

void override_parameter(struct rewrite *rewrite, const struct step *step,
                        const struct ref_texture *texture, GLenum name, double value)
{
    override_row(rewrite, step, state_row(name, REF_SCOPE_OBJECT), texture->unit, texture->target,
                 value);
}

struct ref_data *client_data(struct ref_call *call)
{
    const int arg = ref_arg_of_kind(call->op, REF_ARG_DATA);
    struct ref_data *data = arg < 0 ? NULL : &call->args[arg].data;
    return data && data->source == REF_SOURCE_MEMORY && data->bytes ? data : NULL;
}

bool client_layout(const struct step *step, const struct ref_call *call, struct ref_layout *layout)
{
    const GLenum format = (GLenum)call_integer(call, "format", 0);
    const GLenum type = (GLenum)call_integer(call, "type", 0);
    int size[3];
    const int dimensions = call_image_size(call, size);
    if (ref_format_type_error(format, type) || size[0] < 0 || size[1] < 0 || size[2] < 0)
        return false;
    *layout = ref_layout(&step->status.unpack, dimensions, size, format, type);
    return true;
}
