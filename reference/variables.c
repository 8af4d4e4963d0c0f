#include "reference/variables.h"

#include <string.h>

#include "reference/texture/objects.h"
#include "reference/texture/rectangle.h"
#include "reference/vertex/lighting.h"
#include "reference/vertex/matrix.h"

enum { MAX_ROWS_A_CALL = REF_MAX_ARGS };

int instance_count(const struct ref_state *row)
{
    return row->scope == REF_SCOPE_OBJECT ? 0 : row->scope == REF_SCOPE_CONTEXT ? 1 : REF_MAX_UNITS;
}

int selected_unit(const struct ref_context *context, const struct ref_state *row)
{
    if (row->scope == REF_SCOPE_CONTEXT)
        return 0;
    return row->scope == REF_SCOPE_CLIENT_UNIT ? context->client.vertex.active_unit
                                               : context->state.active_unit;
}

/* The count of choices if the value is none of them. */
static size_t choice_index(const struct ref_state *row, double value)
{
    size_t index = 0;
    while (index < row->choices.count && row->choices.values[index] != value)
        index++;
    return index;
}

/* `owner` is the context, or for an object's row its parameters. */
static void store(const struct ref_state *row, void *owner, int unit, const double *values)
{
    void *place = (char *)owner + row->offset + (size_t)unit * row->stride;
    for (int i = 0; i < row->count; i++) {
        const double value = row->clamped ? clamp(values[i], 0, 1) : values[i];
        if (row->storage == REF_STORED_DOUBLE)
            ((double *)place)[i] = value;
        else if (row->storage == REF_STORED_FLOAT)
            ((float *)place)[i] = (float)value;
        else if (row->storage == REF_STORED_BOOL)
            ((bool *)place)[i] = value != 0;
        else if (row->storage == REF_STORED_INT)
            ((int *)place)[i] =
                row->stores_index ? (int)choice_index(row, value) : floor_int(value);
    }
}

static double load(const struct ref_state *row, const void *place, int i)
{
    switch (row->storage) {
    case REF_STORED_DOUBLE:
        return ((const double *)place)[i];
    case REF_STORED_FLOAT:
        return ((const float *)place)[i];
    case REF_STORED_BOOL:
        return ((const bool *)place)[i];
    case REF_STORED_INT:
        if (row->stores_index)
            return row->choices.values[*(const int *)place];
        return ((const int *)place)[i];
    case REF_STORED_TEXTURE:
        return (*(struct texture *const *)place)->name;
    case REF_STORED_BUFFER:
        return *(struct buffer *const *)place ? (*(struct buffer *const *)place)->name : 0;
    case REF_STORED_OPAQUE:
        break;
    }
    return NAN;
}

struct ref_value ref_state_value(const struct ref_context *context, const struct ref_state *state,
                                 int unit, GLenum target)
{
    struct ref_value value = {0};
    const char *place;
    if (state->scope == REF_SCOPE_OBJECT) {
        const struct texture_parameters *parameters =
            &context->state.units[unit].bound[ref_target_of(target) - ref_targets]->parameters;
        place = (const char *)parameters + state->offset;
        value.given = parameters->given >> row_index(state) & 1;
    } else {
        unit = state->scope == REF_SCOPE_CONTEXT ? 0 : unit;
        place = (const char *)context + state->offset + (size_t)unit * state->stride;
        value.given = context->given[row_index(state)] >> unit & 1;
    }
    for (int i = 0; i < state->count; i++)
        value.at[i] = load(state, place, i);
    return value;
}

static bool depends_on_context(const struct ref_state *row)
{
    return IS_ONE_OF(row->name, GL_POINT_SIZE_MAX, GL_VIEWPORT, GL_SCISSOR_BOX);
}

struct ref_value ref_initial_value(const struct ref_context *context, const struct ref_state *state)
{
    struct ref_value value = {0};
    memcpy(value.at, state->initial, sizeof state->initial);
    if (state->setter == REF_OP_LoadMatrixf) {
        memcpy(value.at, IDENTITY.m, sizeof IDENTITY.m);
    } else if (state->name == GL_POINT_SIZE_MAX) {
        value.at[0] = context->config.limits.max_point_size;
    } else if (depends_on_context(state)) {
        value.at[2] = context->window_size[0];
        value.at[3] = context->window_size[1];
    }
    return value;
}

static void init_row(struct ref_context *context, const struct ref_state *row)
{
    const struct ref_value initial = ref_initial_value(context, row);
    for (int unit = 0; unit < instance_count(row); unit++)
        store(row, context, unit, initial.at);
}

/* A run makes several contexts for each case, so the table is walked once, when the library is
 * loaded, and they start as copies. */
static struct ref_context first_context;
static struct texture_parameters first_parameters[TARGET_COUNT + 1];
static const struct ref_state *dependent_rows[REF_MAX_STATES + 1]; /* ends with NULL */

/* 101 puts it before a program's own constructors. */
__attribute__((constructor(101))) static void gather_initial_values(void)
{
    size_t count, dependent_count = 0;
    const struct ref_state *rows = ref_states(&count);
    for (const struct ref_state *row = rows; row < rows + count; row++) {
        init_row(&first_context, row);
        if (depends_on_context(row))
            dependent_rows[dependent_count++] = row;
        for (int target = 0; target <= TARGET_COUNT && row->scope == REF_SCOPE_OBJECT; target++)
            store(row, &first_parameters[target], 0,
                  ref_initial_for(row, target < TARGET_COUNT ? ref_targets[target].name : 0));
    }
}

struct ref_context *allocate_context(const struct ref_config *config)
{
    struct ref_context *context = duplicate(&first_context, sizeof first_context);
    context->config = *config;
    context->window_size[0] = config->width;
    context->window_size[1] = config->height;
    for (const struct ref_state *const *row = dependent_rows; *row; row++)
        init_row(context, *row);
    return context;
}

void init_parameters(struct texture *texture)
{
    texture->parameters = first_parameters[texture->target];
}

/* Reads the row's values from the call, moving `next_arg` on if the call takes no name. False if
 * the call's spelling does not suit the row. */
static bool read_values(struct ref_context *context, const struct ref_call *call,
                        const struct ref_state *row, int *next_arg, double *values)
{
    if (is_switch(call->op)) {
        values[0] = call->op == row->setter;
        return true;
    }
    const int pname = ref_arg_of_kind(call->op, REF_ARG_PNAME);
    if (pname >= 0) {
        if (call_numbers(context, call, pname + 1, row->type, values) != row->count)
            return require(context, false, GL_INVALID_ENUM);
        for (int i = 0; i < row->count; i++)
            if (row->type == REF_VALUE_INTEGER || row->type == REF_VALUE_ENUM)
                values[i] = round_int(values[i]);
    }
    if (pname < 0 && ref_call_info(call->op)->count > 0) {
        call_numbers(context, call, *next_arg, row->type, values);
        return true;
    }
    for (int i = 0; i < row->count && pname < 0; i++)
        values[i] = call_number(context, call, (*next_arg)++, 0, row->type);
    return true;
}

static void check_values(struct ref_context *context, const struct ref_state *row, double *values)
{
    const GLenum error = row->type == REF_VALUE_ENUM ? GL_INVALID_ENUM : GL_INVALID_VALUE;
    if (row->prepare)
        row->prepare(context, values);
    if (row->type == REF_VALUE_BOOLEAN)
        values[0] = values[0] != 0;
    if (row->choices.count)
        require(context, choice_index(row, values[0]) < row->choices.count, error);
    if (row->range.applies)
        require(context, values[0] >= row->range.low && values[0] <= row->range.high, error);
}

static void assign(struct ref_context *context, const struct ref_call *call,
                   const struct ref_state *row, const double *values)
{
    if (row->scope == REF_SCOPE_OBJECT) {
        struct texture *texture = active_unit(context)->bound[target_of(call->args[0].u)];
        store(row, &texture->parameters, 0, values);
        texture->parameters.given |= UINT32_C(1) << row_index(row);
    } else {
        const int unit = selected_unit(context, row);
        store(row, context, unit, values);
        context->given[row_index(row)] |= (uint8_t)(1U << unit);
    }
}

/* A call that is rejected for one of its rows changes none. */
void set_variables(struct ref_context *context, const struct ref_call *call)
{
    const struct ref_state *rows[MAX_ROWS_A_CALL];
    double values[MAX_ROWS_A_CALL][REF_MAX_VALUES];
    int count = 0;
    const struct ref_state *row = ref_state_set_by(call, NULL);
    require(context,
            row && (row->scope != REF_SCOPE_OBJECT || target_of(call->args[0].u) != TARGET_COUNT),
            GL_INVALID_ENUM);
    for (int next_arg = row && row->target; row; row = ref_state_set_by(call, row)) {
        if (count > 0 && row->target != rows[count - 1]->target)
            next_arg = 1; /* the other face gets the same arguments */
        memset(values[count], 0, sizeof values[count]);
        if (read_values(context, call, row, &next_arg, values[count]))
            check_values(context, row, values[count]);
        if (row->scope == REF_SCOPE_OBJECT && call->args[0].u == GL_TEXTURE_RECTANGLE)
            require_rectangle_parameter(context, row->name, values[count][0]);
        rows[count++] = row;
    }
    for (int i = 0; i < count && !context->rejected; i++)
        assign(context, call, rows[i], values[i]);
    track_color_material(context);
}

void prepare_unit(struct ref_context *context, double *values)
{
    unit_index(context, (GLenum)values[0]);
}

void prepare_viewport(struct ref_context *context, double *values)
{
    const double limit = 16384; /* keeps the edge functions within 64 bits */
    if (!require(context, values[2] >= 0 && values[3] >= 0, GL_INVALID_VALUE))
        return;
    for (int i = 0; i < 4; i++) {
        if (fabs(values[i]) > limit)
            mark_undefined(context, "a viewport beyond any common limit");
        values[i] = clamp(values[i], -limit, limit);
    }
}

/* 2.11.4: p' = p M^-1, with the model-view matrix of this moment. */
void prepare_eye_plane(struct ref_context *context, double *values)
{
    struct matrix inverse;
    if (!invert(&context->stacks[STACK_MODELVIEW].top, &inverse))
        mark_undefined(context, "an eye plane is given under a singular model-view matrix");
    inverse = transposed(&inverse);
    transform(&inverse, values, values);
}

/* 2.14.2. A direction has w = 0 here, so it sees only the upper left of the matrix. */
void prepare_eye_vector(struct ref_context *context, double *values)
{
    transform(&context->stacks[STACK_MODELVIEW].top, values, values);
}

// NOLINTBEGIN(readability-non-const-parameter): they have the type of ref_state.prepare
void prepare_spot_cutoff(struct ref_context *context, double *values)
{
    require(context, values[0] <= 90 || values[0] == 180, GL_INVALID_VALUE);
}

void prepare_point_size(struct ref_context *context, double *values)
{
    if (values[0] > 0)
        context->state.current.indeterminate &= ~(1U << ARRAY_POINT_SIZE);
}

/* No text names the error, so either is legal. */
void prepare_sprite_origin(struct ref_context *context, double *values)
{
    const bool valid = values[0] == GL_LOWER_LEFT || values[0] == GL_UPPER_LEFT;
    require(context, valid, GL_INVALID_ENUM);
    require(context, valid, GL_INVALID_VALUE);
}

/* The extensions name INVALID_OPERATION, and later versions the INVALID_ENUM of any other name. The
 * values that a row of one channel lacks are 0, which is ZERO. */
void prepare_swizzle(struct ref_context *context, double *values)
{
    const struct ref_state *row = ref_state_named(GL_TEXTURE_SWIZZLE_RGBA, 0);
    for (int i = 0; i < row->count; i++) {
        const bool valid = choice_index(row, values[i]) < row->choices.count;
        require(context, valid, GL_INVALID_OPERATION);
        require(context, valid, GL_INVALID_ENUM);
    }
}

void prepare_coord_replace(struct ref_context *context, double *values)
{
    if (values[0] != GL_TRUE && values[0] != GL_FALSE)
        mark_undefined(context, "COORD_REPLACE is set to neither TRUE nor FALSE");
}
// NOLINTEND(readability-non-const-parameter)
