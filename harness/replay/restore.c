#include "harness/replay/restore.h"

#include "harness/driver/arguments.h"
#include "harness/driver/checkup.h"
#include "harness/driver/names.h"

/* In the order in which they run. */
enum restore_step {
    STEP_BUFFERS,  /* first, or pointers would be taken for offsets, and BACK refused */
    STEP_MATRICES, /* lights and eye planes are given under the identity */
    STEP_EACH_UNIT,
    STEP_DEFAULT_TEXTURES, /* which the units now have bound */
    STEP_CONTEXT,
    STEP_RASTER_POSITION, /* which takes its values from all the rest */
    STEP_NEXT_CASE,       /* sets it anyway */
};

static enum restore_step step_of(const struct ref_state *row)
{
    if (row->scope != REF_SCOPE_CONTEXT)
        return row->scope == REF_SCOPE_OBJECT ? STEP_DEFAULT_TEXTURES : STEP_EACH_UNIT;
    if (row->setter == REF_OP_BindBuffer || row->setter == REF_OP_BindFramebuffer)
        return STEP_BUFFERS;
    if (row->setter == REF_OP_LoadMatrixf)
        return STEP_MATRICES;
    if (row->name == GL_CURRENT_RASTER_POSITION)
        return STEP_RASTER_POSITION;
    return row->name == GL_DITHER || row->name == GL_VIEWPORT || row->name == GL_SCISSOR_BOX
               ? STEP_NEXT_CASE
               : STEP_CONTEXT;
}

static void expect_integer(struct driver *driver, GLenum pname, GLuint value)
{
    const union ref_arg other = {.u = ~value};
    expect_word(driver, fetch_state(driver, REF_OP_GetIntegerv, pname, other), value, FOUND_SPOILT);
}

static void restore_matrix(struct driver *driver, const struct usage *usage, GLenum mode, int unit)
{
    driver_MatrixMode(driver, mode);
    for (int i = ref_pushed_matrices(usage->model, mode, unit); i > 0; i--)
        driver_PopMatrix(driver);
    if (usage->calls[REF_OP_PushMatrix])
        expect_integer(driver,
                       mode == GL_COLOR ? GL_COLOR_MATRIX_STACK_DEPTH
                                        : GL_MODELVIEW_STACK_DEPTH + (mode - GL_MODELVIEW),
                       1);
    driver_LoadIdentity(driver);
}

static void restore_row(struct driver *driver, const struct usage *usage,
                        const struct ref_state *row, int unit, GLenum target)
{
    if (row->setter == REF_OP_LoadMatrixf) {
        restore_matrix(driver, usage, row->target, unit);
    } else if (row->name == GL_CURRENT_RASTER_POSITION) {
        driver_Viewport(driver, 0, 0, 2, 2);
        driver_RasterPos3f(driver, -1, -1, -1);
    } else if (row->name == GL_CURRENT_TEXTURE_COORDS && unit == 0) {
        driver_TexCoord4f(driver, 0, 0, 0, 1); /* there may be no other unit */
    } else if (row->name == GL_POINT_SIZE_MAX) {
        driver_PointParameterf(driver, row->name, driver->extra_limits.initial_point_size_max);
    } else {
        struct ref_setting setting;
        const struct ref_call *call = ref_make_setting(usage->model, row, unit, target,
                                                       ref_initial_for(row, target), &setting);
        driver_execute(driver, call);
        if (!call_pname(call)) /* for another row that the same call sets */
            ref_execute(usage->model, call);
    }
}

/* The rows that the case has touched. */
struct touched {
    const struct ref_state *rows[REF_MAX_STATES];
    size_t count;
};

static void find_touched(const struct usage *usage, struct touched *touched)
{
    const size_t count = ref_touched_states(usage->model, touched->rows);
    touched->count = 0;
    for (size_t i = 0; i < count; i++)
        if (touched->rows[i]->feature != REF_FEATURE_TWO_BUFFERS || usage->two_buffers)
            touched->rows[touched->count++] = touched->rows[i];
}

static void take_step(struct driver *driver, const struct usage *usage,
                      const struct touched *touched, enum restore_step step, int unit,
                      GLenum target)
{
    for (size_t i = 0; i < touched->count; i++)
        if (step_of(touched->rows[i]) == step)
            restore_row(driver, usage, touched->rows[i], unit, target);
}

/* From the last unit down, so that unit 0 ends up active. */
static void restore_units(struct driver *driver, const struct usage *usage,
                          const struct touched *touched)
{
    const unsigned units = ref_status(usage->model).named_units | 1;
    for (int unit = REF_MAX_UNITS; unit-- > 0;) {
        if (!(units >> unit & 1))
            continue;
        if (usage->calls[REF_OP_ActiveTexture])
            driver_ActiveTexture(driver, GL_TEXTURE0 + (GLenum)unit);
        if (usage->calls[REF_OP_ClientActiveTexture])
            driver_ClientActiveTexture(driver, GL_TEXTURE0 + (GLenum)unit);
        take_step(driver, usage, touched, STEP_EACH_UNIT, unit, 0);
    }
}

/* Mesa would keep restored materials in the vertices of the next case, over its own. */
static void flush_materials(struct driver *driver, const struct touched *touched)
{
    for (size_t i = 0; i < touched->count; i++) {
        if (touched->rows[i]->setter == REF_OP_Materialfv) {
            driver_Begin(driver, GL_POINTS);
            driver_End(driver);
            return;
        }
    }
}

/* What is no row: pixel maps, and each object that the case may have made. */
static void undo_the_rest(struct driver *driver, const struct call_list *list)
{
    names_delete_all(driver);
    for (GLuint i = 0; i < driver->encoder.name_count; i++)
        driver_DeleteTextures(driver, 1, &(GLuint){GENERATED_NAME + i});
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        if (call->op == REF_OP_BindTexture)
            driver_DeleteTextures(driver, 1, &call->args[1].u);
        else if (call->op == REF_OP_BindBuffer)
            driver_DeleteBuffers(driver, 1, &call->args[1].u);
        else if (call->op == REF_OP_NewList)
            driver_DeleteLists(driver, call->args[0].u, 1);
        else if (ref_call_family(call->op) == REF_FAMILY_pixel_map)
            driver_PixelMapfv(driver, call->args[0].u, 1, &(GLfloat){0});
    }
}

/* No call takes an image out of a default texture again. An empty one in its place differs only in
 * its internal format, and must do where there can be no new context. */
static void empty_images(struct driver *driver, const struct usage *usage,
                         const struct ref_target *target, GLenum face)
{
    const int unit = ref_status(usage->model).active_unit;
    for (GLint level = 0; level < 32; level++) {
        if (!ref_bound_image(usage->model, unit, face, level).internal_format)
            continue;
        if (target->dimensions == 1)
            driver_TexImage1D(driver, face, level, GL_RGB, 0, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
        else if (target->dimensions == 2)
            driver_TexImage2D(driver, face, level, GL_RGB, 0, 0, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
        else
            driver_TexImage3D(driver, face, level, GL_RGB, 0, 0, 0, 0, GL_RGB, GL_UNSIGNED_BYTE,
                              NULL);
    }
}

static void expect_no_images(struct driver *driver, GLenum face, uint32_t levels)
{
    for (GLint level = 0; level < 32 && levels >> level; level++) {
        if (!(levels >> level & 1))
            continue;
        script_add(driver->script, PLAYER_FILL, REGISTER(result), 4, 0);
        driver_call(driver, REF_OP_GetTexLevelParameteriv, NUMBER(face), NUMBER(level),
                    NUMBER(GL_TEXTURE_WIDTH), POINTER_TO(REGISTER(result)));
        expect_word(driver, REGISTER(result), 0, FOUND_SPOILT);
    }
}

static void restore_default_textures(struct driver *driver, const struct usage *usage,
                                     const struct touched *touched)
{
    for (int i = 0; i < REF_TARGET_COUNT; i++) {
        if (usage->defaults[i].parameters)
            take_step(driver, usage, touched, STEP_DEFAULT_TEXTURES, 0, ref_targets[i].name);
        for (int face = 0; face < ref_targets[i].face_count; face++) {
            const GLenum name = ref_targets[i].first_face + (GLenum)face;
            if (usage->defaults[i].levels[face])
                empty_images(driver, usage, &ref_targets[i], name);
            expect_no_images(driver, name, usage->defaults[i].levels[face]);
        }
    }
}

static bool can_restore(const struct driver *driver, const struct usage *usage)
{
    if (driver->has_one_context)
        return !usage->beyond_undoing;
    /* OpenGL ES cannot be asked about images. */
    for (int i = 0; driver->limits.es && i < REF_TARGET_COUNT; i++)
        for (int face = 0; face < MOST_FACES; face++)
            if (usage->defaults[i].levels[face])
                return false;
    return !usage->beyond_undoing && !ref_default_textures_have_images(usage->model);
}

bool restore_state(struct driver *driver, const struct call_list *list, const struct usage *usage)
{
    if (!can_restore(driver, usage))
        return false;
    struct touched touched;
    find_touched(usage, &touched);

    driver->has_left_out = false;
    expect_answers(driver);
    if (usage->calls[REF_OP_PushAttrib])
        expect_integer(driver, GL_ATTRIB_STACK_DEPTH, 0);
    take_step(driver, usage, &touched, STEP_BUFFERS, 0, 0);
    take_step(driver, usage, &touched, STEP_MATRICES, 0, 0);
    restore_units(driver, usage, &touched);
    restore_default_textures(driver, usage, &touched);
    take_step(driver, usage, &touched, STEP_CONTEXT, 0, 0);
    flush_materials(driver, &touched);
    take_step(driver, usage, &touched, STEP_RASTER_POSITION, 0, 0);
    undo_the_rest(driver, list);
    return !driver->has_left_out;
}
