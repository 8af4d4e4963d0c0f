#include "harness/tests/mutants/faults.h"

#include <math.h>
#include <string.h>

#include "harness/recording/recording.h"
#include "harness/rewrite/matrices.h"
#include "harness/tests/mutants/variables.h"

static void select_unit(struct call_list *list, int unit)
{
    gl_ActiveTexture(list, GL_TEXTURE0 + (GLenum)unit);
}

void begin_override(const struct site *site)
{
    gl_PushAttrib(site->rewrite->out, GL_TEXTURE_BIT | GL_ENABLE_BIT | GL_POINT_BIT |
                                          GL_LIGHTING_BIT | GL_PIXEL_MODE_BIT);
    gl_PopAttrib(site->rewrite->after);
    select_unit(site->rewrite->out, site->unit);
}

void end_override(const struct site *site)
{
    select_unit(site->rewrite->out, site->step->status.active_unit);
}

void append_draw(struct call_list *list, const struct ref_call *draw)
{
    call_list_append(list, draw);
    for (const struct ref_call *call = draw; draw->op == REF_OP_Begin && call->op != REF_OP_End;)
        call_list_append(list, ++call);
}

static bool may_change(const struct mutant *mutant, const struct values *values)
{
    return values->count && (!mutant->only_from.given || values->at[0] == mutant->only_from.value);
}

static struct values stale_values(const struct site *site, struct values values)
{
    struct unit_memory *kept = &site->memory->units[site->unit];
    if (kept->has_stale &&
        (site->mutant->when.calls || is_same_texture(kept->drawn, site->texture)))
        memcpy(values.at, kept->stale, sizeof kept->stale);
    memcpy(kept->stale, values.at, sizeof kept->stale);
    kept->has_stale = true;
    return values;
}

static struct values bent_values(const struct site *site, struct values values)
{
    const struct mutant *mutant = site->mutant;
    struct site first = *site;
    switch (mutant->change.operation) {
    case CHANGE_INITIAL:
        return (struct values){{initial_number(mutant->variable.name)}, values.count};
    case CHANGE_LIKE:
        return mutant->change.text ? argument_read(site->step->call, mutant->change.text)
                                   : variable_read(site, mutant->change.other);
    case CHANGE_LIKE_UNIT_0:
        first.unit = 0;
        first.texture = enabled_texture(site->step->state, 0);
        return variable_read(&first, mutant->variable);
    case CHANGE_STALE:
        return stale_values(site, values);
    default:
        values_change(&values, &mutant->change, 1);
        return values;
    }
}

/* False if the mutant leaves them as they are. */
static bool bend(const struct site *site, const struct values *values, struct values *bent)
{
    if (!may_change(site->mutant, values))
        return false;
    *bent = bent_values(site, *values);
    return bent->count == values->count &&
           (site->mutant->change.operation == CHANGE_NOTHING || !values_equal(values, bent));
}

bool fault_may_act(const struct site *site)
{
    const struct mutant *mutant = site->mutant;
    struct values values;
    struct values bent;
    if (mutant->change.operation == CHANGE_STALE)
        return site->memory->has_drawn || mutant->when.calls;
    if (mutant->rule == bend_state || mutant->rule == clobber_state)
        values = variable_read(site, mutant->variable);
    else if (mutant->rule == bend_argument || mutant->rule == repeat_call)
        values = argument_read(site->step->call, mutant->argument);
    else if (mutant->rule == ignore_matrix)
        return has_texture_matrix(site->step->state, site->unit);
    else
        return site->unit || (mutant->rule != go_to_unit_0 && mutant->rule != leak_to_unit_0);
    return bend(site, &values, &bent);
}

enum rewrite_action bend_state(const struct site *site)
{
    const struct variable variable = site->mutant->variable;
    const struct values values = variable_read(site, variable);
    struct values bent;
    if (!bend(site, &values, &bent))
        return KEEP_CALL;
    if (variable.owner == OWNER_STORE || variable.owner == OWNER_TRANSFER ||
        variable.owner == OWNER_PIPELINE) {
        variable_write(site->rewrite->out, site, variable, &bent);
        variable_write(site->rewrite->after, site, variable, &values);
        return KEEP_CALL;
    }
    begin_override(site);
    variable_write(site->rewrite->out, site, variable, &bent);
    end_override(site);
    return KEEP_CALL;
}

enum rewrite_action clobber_state(const struct site *site)
{
    const struct values values = variable_read(site, site->mutant->variable);
    struct values bent;
    if (bend(site, &values, &bent))
        variable_write(site->rewrite->after, site, site->mutant->variable, &bent);
    return KEEP_CALL;
}

enum rewrite_action survive_call(const struct site *site)
{
    const struct values values = variable_read(site, site->mutant->variable);
    /* A setter with a handler of its own, such as ListBase, leaves no mark. */
    const bool has_moved =
        values.count && values.at[0] != initial_number(site->mutant->variable.name);
    if (values.was_set || has_moved)
        variable_write(site->rewrite->after, site, site->mutant->variable, &values);
    return KEEP_CALL;
}

enum rewrite_action program_environment(const struct site *site)
{
    begin_override(site);
    for (const GLenum *pair = site->mutant->environment; *pair; pair += 2)
        gl_TexEnvi(site->rewrite->out, GL_TEXTURE_ENV, pair[0], (GLint)pair[1]);
    end_override(site);
    return KEEP_CALL;
}

enum rewrite_action ignore_matrix(const struct site *site)
{
    ignore_matrix_for_call(site->rewrite, site->step,
                           (struct matrix_stack_name){GL_TEXTURE, site->unit});
    return KEEP_CALL;
}

static bool append_bent_call(struct call_list *list, const struct site *site)
{
    const struct values values = argument_read(site->step->call, site->mutant->argument);
    struct values bent;
    if (!bend(site, &values, &bent))
        return false;
    argument_write(call_list_append(list, site->step->call), site->mutant->argument, &bent);
    return true;
}

enum rewrite_action bend_argument(const struct site *site)
{
    return append_bent_call(site->rewrite->out, site) ? DROP_CALL : KEEP_CALL;
}

enum rewrite_action repeat_call(const struct site *site)
{
    append_bent_call(site->rewrite->after, site);
    return KEEP_CALL;
}

enum rewrite_action drop_call(const struct site *site)
{
    return call_is_observed(site->step->call) ? KEEP_CALL : DROP_CALL;
}

enum rewrite_action respell_call(const struct site *site)
{
    call_list_append(site->rewrite->out, site->step->call)->op = site->mutant->op;
    return DROP_CALL;
}

enum rewrite_action redirect_call(const struct site *site, int unit)
{
    if (unit == site->unit)
        return KEEP_CALL;
    select_unit(site->rewrite->out, unit);
    select_unit(site->rewrite->after, site->unit);
    return KEEP_CALL;
}

enum rewrite_action go_to_unit_0(const struct site *site)
{
    return redirect_call(site, 0);
}

enum rewrite_action leak_to_unit_0(const struct site *site)
{
    if (site->unit != 0)
        call_list_append(site->rewrite->out, site->step->call);
    return redirect_call(site, 0);
}

enum rewrite_action raise_other_error(const struct site *site)
{
    if ((GLenum)site->mutant->change.amount == GL_INVALID_ENUM)
        gl_MatrixMode(site->rewrite->out, GL_NONE);
    else if ((GLenum)site->mutant->change.amount == GL_INVALID_VALUE)
        gl_PointSize(site->rewrite->out, -1);
    else
        gl_End(site->rewrite->out);
    return KEEP_CALL;
}

static void bend_texel(const struct site *site, const struct ref_layout *layout, const int size[3],
                       const int at[3], void *to)
{
    const struct ref_call *call = site->step->call;
    int from[3] = {at[0], at[1], at[2]};
    if (site->mutant->move)
        site->mutant->move(from, size);
    struct values texel = {.count = layout->format->element_count};
    ref_read_group(layout, call->args[ref_arg_of_kind(call->op, REF_ARG_DATA)].data.bytes, from,
                   texel.at);
    double bent[4] = {0};
    for (int i = 0; i < texel.count; i++) {
        const double one = ref_element_maximum(layout->type, i);
        struct values changed = texel;
        values_change(&changed, &site->mutant->change, one);
        bent[i] = one > 1 ? trunc(fmin(changed.at[i], one)) : changed.at[i];
    }
    ref_write_group(layout, to, at, bent);
}

enum rewrite_action bend_texels(const struct site *site)
{
    const struct ref_call *call = site->step->call;
    const int arg = ref_arg_of_kind(call->op, REF_ARG_DATA);
    const struct ref_data *data = &call->args[arg].data;
    const struct ref_pixel_store store = site->step->status.unpack;
    const GLenum format = (GLenum)call_integer(call, "format", 0);
    const GLenum type = (GLenum)call_integer(call, "type", 0);
    if (data->source != REF_SOURCE_MEMORY || !data->bytes || ref_format_type_error(format, type))
        return KEEP_CALL;
    int size[3];
    const int dimensions = call_image_size(call, size);
    const struct ref_layout layout = ref_layout(&store, dimensions, size, format, type);
    if (layout.size > data->size)
        return KEEP_CALL;
    void *bytes = call_list_append(site->rewrite->out, call)->args[arg].data.bytes;
    for (int z = 0; z < size[2]; z++)
        for (int y = 0; y < size[1]; y++)
            for (int x = 0; x < size[0]; x++)
                bend_texel(site, &layout, size, (const int[]){x, y, z}, bytes);
    return DROP_CALL;
}

enum rewrite_action bend_blocks(const struct site *site)
{
    const struct ref_call *call = site->step->call;
    const int arg = ref_arg_of_kind(call->op, REF_ARG_DATA);
    if (call->args[arg].data.source != REF_SOURCE_MEMORY)
        return KEEP_CALL;
    const size_t block_size = ref_compressed_size(site->mutant->when.format, 4, 4, 1);
    const struct ref_data data = call_list_append(site->rewrite->out, call)->args[arg].data;
    for (size_t at = 0; at + block_size <= data.size; at += block_size)
        site->mutant->edit((uint8_t *)data.bytes + at);
    return DROP_CALL;
}
