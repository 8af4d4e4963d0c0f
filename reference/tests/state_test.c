/* The state table, and what is read through it. */
#include <criterion/criterion.h>

#include "reference/inspect.h"

enum { UNIT = 3 };

static struct ref_context *open_state_only(void)
{
    const struct ref_config config = ref_default_config(20, 10);
    return ref_create_state_only(&config);
}

static struct ref_value value_of(const struct ref_context *gl, const struct ref_state *row)
{
    return ref_state_value(gl, row, UNIT, GL_TEXTURE_2D);
}

static bool holds(const struct ref_context *gl, const struct ref_state *row, struct ref_value value)
{
    for (int i = 0; i < row->count; i++)
        if (row->type != REF_VALUE_NONE && (float)value_of(gl, row).at[i] != (float)value.at[i])
            return false;
    return true;
}

static struct ref_value another_value(const struct ref_context *gl, const struct ref_state *row)
{
    struct ref_value value = ref_initial_value(gl, row);
    if (row->choices.count)
        value.at[0] = row->choices.values[row->choices.values[0] == value.at[0]];
    else if (row->type == REF_VALUE_BOOLEAN)
        value.at[0] = !value.at[0];
    else
        value.at[0] = row->type == REF_VALUE_COLOR ? 0.25 : 7;
    return value;
}

static struct ref_context *open_for_row(const struct ref_state *row)
{
    struct ref_context *gl = open_state_only();
    if (row->scope != REF_SCOPE_CONTEXT) {
        ref_glActiveTexture(gl, GL_TEXTURE0 + UNIT);
        ref_glClientActiveTexture(gl, GL_TEXTURE0 + UNIT);
    }
    if (row->setter == REF_OP_LoadMatrixf)
        ref_glMatrixMode(gl, row->target);
    return gl;
}

static void set(struct ref_context *gl, const struct ref_state *row, struct ref_value value)
{
    struct ref_setting setting;
    ref_execute(gl, ref_make_setting(gl, row, UNIT, GL_TEXTURE_2D, value.at, &setting));
    cr_expect_eq(ref_glGetError(gl), GL_NO_ERROR, "row 0x%X", row->name);
}

static void set_inside_push(struct ref_context *gl, const struct ref_state *row,
                            struct ref_value value, GLbitfield groups, GLbitfield client_groups)
{
    ref_glPushAttrib(gl, groups);
    ref_glPushClientAttrib(gl, client_groups);
    set(gl, row, value);
    ref_glPopClientAttrib(gl);
    ref_glPopAttrib(gl);
}

Test(state, each_row_starts_initial_takes_its_setting_and_is_popped_by_its_groups)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (const struct ref_state *row = rows; row < rows + count; row++) {
        struct ref_context *gl = open_for_row(row);
        const struct ref_value initial = ref_initial_value(gl, row);
        const struct ref_value other = another_value(gl, row);
        cr_expect(holds(gl, row, initial), "row 0x%X", row->name);
        if (row->type != REF_VALUE_NONE) {
            set_inside_push(gl, row, other, ~row->groups, ~row->client_groups);
            cr_expect(holds(gl, row, other) && !holds(gl, row, initial), "row 0x%X", row->name);
            set_inside_push(gl, row, initial, row->groups, row->client_groups);
            cr_expect(holds(gl, row, row->groups | row->client_groups ? other : initial),
                      "row 0x%X", row->name);
        }
        set(gl, row, initial);
        cr_expect(holds(gl, row, initial) && ref_is_touched(gl, row), "row 0x%X", row->name);
        ref_destroy(gl);
    }
}

static double first_initial(GLenum name, GLenum qualifier)
{
    return ref_state_named(name, qualifier)->initial[0];
}

Test(state, has_the_initial_values_and_groups_of_the_state_tables)
{
    cr_expect_eq(first_initial(GL_LIGHT_MODEL_AMBIENT, 0), 0.2);
    cr_expect_eq(first_initial(GL_DIFFUSE, GL_LIGHT0), 1);
    cr_expect_eq(first_initial(GL_DIFFUSE, GL_LIGHT1), 0);
    cr_expect_eq(first_initial(GL_DIFFUSE, GL_BACK), 0.8);
    cr_expect_eq(first_initial(GL_SRC2_ALPHA, GL_TEXTURE_ENV), GL_CONSTANT);
    cr_expect_eq(ref_state_named(GL_COLOR_SUM, 0)->groups, GL_FOG_BIT | GL_ENABLE_BIT);
    cr_expect_eq(ref_state_named(GL_COORD_REPLACE, GL_POINT_SPRITE)->groups, GL_POINT_BIT);
    cr_expect(ref_state_is_for_packing(ref_state_named(GL_PIXEL_PACK_BUFFER_BINDING, 0)));
    cr_expect_not(ref_state_is_for_packing(ref_state_named(GL_UNPACK_SWAP_BYTES, 0)));
    cr_expect_null(ref_state_named(GL_TEXTURE_2D + 1, 0));
}

static bool is_touched(const struct ref_context *gl, GLenum name, GLenum qualifier)
{
    return ref_is_touched(gl, ref_state_named(name, qualifier));
}

Test(state, a_call_touches_its_row_though_it_fails_or_never_runs)
{
    struct ref_context *gl = open_state_only();
    ref_glDepthFunc(gl, GL_TEXTURE_2D);
    cr_expect(ref_status(gl).raised_error);
    ref_glNewList(gl, 1, GL_COMPILE);
    ref_glActiveTexture(gl, GL_TEXTURE2);
    ref_glEnable(gl, GL_COLOR_MATERIAL);
    ref_glMatrixMode(gl, GL_TEXTURE);
    cr_expect_eq(ref_status(gl).list_mode, GL_COMPILE);
    ref_glEndList(gl);
    ref_glClientActiveTexture(gl, GL_TEXTURE20);
    cr_expect(is_touched(gl, GL_DEPTH_FUNC, 0) && is_touched(gl, GL_TEXTURE_MATRIX, 0));
    cr_expect(is_touched(gl, GL_EMISSION, GL_BACK));
    cr_expect_not(is_touched(gl, GL_PROJECTION_MATRIX, 0) || is_touched(gl, GL_LIGHTING, 0) ||
                  is_touched(gl, GL_CURRENT_NORMAL, 0));
    cr_expect_eq(ref_status(gl).named_units, 1U << 2 | 1U << REF_MAX_UNITS);
    cr_expect_eq(ref_status(gl).active_unit, 0);
    ref_glDrawArrays(gl, GL_POINTS, 0, 1);
    cr_expect(is_touched(gl, GL_CURRENT_NORMAL, 0));

    const struct ref_state *touched[REF_MAX_STATES];
    const size_t touched_count = ref_touched_states(gl, touched);
    size_t count, met = 0;
    const struct ref_state *rows = ref_states(&count);
    for (const struct ref_state *row = rows; row < rows + count; row++)
        if (ref_is_touched(gl, row))
            cr_assert(met < touched_count && touched[met++] == row, "%s", row->word);
    cr_expect_eq(met, touched_count);
    ref_destroy(gl);
}

Test(state, a_state_only_context_knows_objects_arrays_and_images_without_their_data)
{
    struct ref_context *gl = open_state_only();
    ref_glBindTexture(gl, GL_TEXTURE_2D, 1);
    ref_glBindTexture(gl, GL_TEXTURE_3D, 2);
    ref_glDeleteTextures(gl, 1, (const GLuint[]){2});
    ref_glBindBuffer(gl, GL_ARRAY_BUFFER, 4);
    ref_glNormalPointer(gl, GL_SHORT, 12, NULL);
    cr_expect(ref_has_texture(gl, 1) && !ref_has_texture(gl, 2));
    const struct ref_array normals = ref_array(gl, ref_state_named(GL_NORMAL_ARRAY_POINTER, 0), 0);
    cr_expect(normals.buffer == 4 && normals.pointer.args[0].u == GL_SHORT &&
              normals.pointer.args[1].i == 12);
    ref_glDeleteBuffers(gl, 1, (const GLuint[]){4});
    cr_expect_eq(ref_array(gl, ref_state_named(GL_NORMAL_ARRAY_POINTER, 0), 0).buffer, 0);

    ref_glTexParameteri(gl, GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_RGB, 2048, 512, 0, GL_RGB, GL_FLOAT, NULL);
    const struct ref_image level = ref_bound_image(gl, 0, GL_TEXTURE_2D, 10);
    cr_expect(level.generated && level.size[0] == 2 && level.size[1] == 1);
    cr_expect(ref_bound_texture(gl, 0, GL_TEXTURE_2D).complete);
    cr_expect_not(ref_default_textures_have_images(gl));
    ref_glCopyTexImage1D(gl, GL_TEXTURE_1D, 2, GL_RGB, 0, 0, 4, 0);
    cr_expect(ref_default_textures_have_images(gl));
    ref_destroy(gl);
}
