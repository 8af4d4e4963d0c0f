/* What is set aside is put back from the driver's own answer, not from the model. Otherwise a check
 * would mend the state of a driver that has it wrong. */
#include "harness/replay/readback.h"

#include "harness/driver/checkup.h"

enum { MOST_SUSPENDED = 64 }; /* more than there is state that bears on ReadPixels */

struct suspended {
    const struct ref_state *row;
    union ref_arg initial;
    player_address value;
};

static bool has_row(const struct driver *driver, const struct ref_state *row)
{
    return (row->es || !driver->limits.es) && ref_has_feature(driver->limits.offers, row->feature);
}

/* Gives the row its initial or its earlier value, unless those are the same. */
static void switch_row(struct driver *driver, const struct suspended *suspended, bool to_initial)
{
    const struct ref_state *row = suspended->row;
    const player_address block =
        script_begin_unless(driver->script, suspended->value, suspended->initial.u);
    if (row->setter == REF_OP_Enable)
        driver_call(driver, to_initial ? REF_OP_Disable : REF_OP_Enable, NUMBER(row->name));
    else
        driver_call(driver, row->setter, NUMBER(row->target ? row->target : row->name),
                    to_initial ? NUMBER(suspended->initial.u) : STORED_AT(suspended->value));
    script_end_unless(driver->script, block);
}

static struct suspended suspend(struct driver *driver, const struct ref_state *row)
{
    const bool is_float = row->setter == REF_OP_PixelTransferf;
    struct suspended suspended = {row, is_float ? (union ref_arg){.f = (GLfloat)row->initial[0]}
                                                : (union ref_arg){.i = (GLint)row->initial[0]}};
    suspended.value = fetch_state(driver, is_float ? REF_OP_GetFloatv : REF_OP_GetIntegerv,
                                  row->name, suspended.initial);
    switch_row(driver, &suspended, true);
    return suspended;
}

static player_address fetch_enum(struct driver *driver, GLenum pname, GLenum preset)
{
    return fetch_state(driver, REF_OP_GetIntegerv, pname, (union ref_arg){.u = preset});
}

static void load_color_matrix(struct driver *driver, player_address matrix)
{
    const player_address mode = fetch_enum(driver, GL_MATRIX_MODE, GL_MODELVIEW);
    driver_MatrixMode(driver, GL_COLOR);
    driver_call(driver, REF_OP_LoadMatrixf, POINTER_TO(matrix));
    driver_call(driver, REF_OP_MatrixMode, STORED_AT(mode));
}

/* Gives the address of the one that it had. */
static player_address suspend_color_matrix(struct driver *driver)
{
    static const GLfloat identity[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    const player_address kept = script_copy(driver->script, identity, sizeof identity, 4);
    driver_call(driver, REF_OP_GetFloatv, NUMBER(GL_COLOR_MATRIX), POINTER_TO(kept));
    load_color_matrix(driver, script_copy(driver->script, identity, sizeof identity, 4));
    return kept;
}

/* Gives the address of the read buffer that it had. */
static player_address read_from_draw_buffer(struct driver *driver)
{
    const player_address drawn = fetch_enum(driver, GL_DRAW_BUFFER, GL_BACK);
    const player_address read = fetch_enum(driver, GL_READ_BUFFER, GL_BACK);
    driver_call(driver, REF_OP_ReadBuffer, STORED_AT(drawn));
    return read;
}

void read_driver_image(struct driver *driver, const struct usage *usage,
                       const struct ref_call *check, int width, int height,
                       struct observation *observation)
{
    const bool selects = usage->calls[REF_OP_DrawBuffer] || usage->calls[REF_OP_ReadBuffer];
    const player_address read_buffer = selects ? read_from_draw_buffer(driver) : 0;
    struct suspended suspended[MOST_SUSPENDED];
    const struct ref_state *touched[REF_MAX_STATES];
    const size_t touched_count = ref_touched_states(usage->model, touched);
    size_t count = 0;
    for (size_t i = 0; i < touched_count && count < MOST_SUSPENDED; i++)
        if (ref_state_bears_on_reading(touched[i]) && has_row(driver, touched[i]))
            suspended[count++] = suspend(driver, touched[i]);
    const struct ref_state *matrix = ref_state_named(GL_COLOR_MATRIX, 0);
    const player_address color_matrix =
        ref_is_touched(usage->model, matrix) && has_row(driver, matrix)
            ? suspend_color_matrix(driver)
            : 0;

    driver_observe(driver, check, width, height, observation);

    if (color_matrix)
        load_color_matrix(driver, color_matrix);
    while (count)
        switch_row(driver, &suspended[--count], false);
    if (read_buffer)
        driver_call(driver, REF_OP_ReadBuffer, STORED_AT(read_buffer));
}
