#include "harness/replay/restore.h"

#include <string.h>

#include "harness/replay/initial_values.h"
#include "harness/replay/objects.h"

/* Each of these undoes one call, whatever value it set. Where the call was an error, so is its
 * undoing. */

static enum ref_value_type value_type(GLenum pname)
{
    const struct ref_enum_info *info = ref_enum_info(REF_GROUP_GENERAL, pname);
    return info ? info->value_type : REF_VALUE_NONE;
}

static bool is_whole(GLenum pname)
{
    return value_type(pname) != REF_VALUE_FLOAT && value_type(pname) != REF_VALUE_COLOR;
}

static GLint initial_integer(GLenum pname)
{
    return (GLint)initial_value(pname)[0];
}

static void undo_enable(struct driver *driver, const union ref_arg *args)
{
    driver_Disable(driver, args[0].u);
}

static void undo_bind_texture(struct driver *driver, const union ref_arg *args)
{
    driver_BindTexture(driver, args[0].u, 0);
}

static void undo_tex_parameter(struct driver *driver, const union ref_arg *args)
{
    if (is_whole(args[1].u))
        driver_TexParameteri(driver, args[0].u, args[1].u, initial_integer(args[1].u));
    else
        driver_TexParameterfv(driver, args[0].u, args[1].u, initial_value(args[1].u));
}

static void undo_tex_env(struct driver *driver, const union ref_arg *args)
{
    if (is_whole(args[1].u))
        driver_TexEnvi(driver, args[0].u, args[1].u, initial_integer(args[1].u));
    else
        driver_TexEnvfv(driver, args[0].u, args[1].u, initial_value(args[1].u));
}

static void undo_tex_gen(struct driver *driver, const union ref_arg *args)
{
    const GLfloat plane[4] = {args[0].u == GL_S, args[0].u == GL_T};
    if (is_whole(args[1].u))
        driver_TexGeni(driver, args[0].u, args[1].u, initial_integer(args[1].u));
    else
        driver_TexGenfv(driver, args[0].u, args[1].u, plane);
}

static void undo_light(struct driver *driver, const union ref_arg *args)
{
    static const GLfloat white[4] = {1, 1, 1, 1};
    const GLenum pname = args[1].u;
    const bool lit = args[0].u == GL_LIGHT0 && (pname == GL_DIFFUSE || pname == GL_SPECULAR);
    driver_Lightfv(driver, args[0].u, pname, lit ? white : initial_value(pname));
}

static void undo_light_model(struct driver *driver, const union ref_arg *args)
{
    driver_LightModelfv(driver, args[0].u, initial_value(args[0].u));
}

static void undo_point_parameter(struct driver *driver, const union ref_arg *args)
{
    if (args[0].u == GL_POINT_SIZE_MAX)
        driver_PointParameterf(driver, args[0].u, driver->extra_limits.initial_point_size_max);
    else
        driver_PointParameterfv(driver, args[0].u, initial_value(args[0].u));
}

static void undo_pixel_store(struct driver *driver, const union ref_arg *args)
{
    driver_PixelStorei(driver, args[0].u, initial_integer(args[0].u));
}

static void undo_pixel_transfer(struct driver *driver, const union ref_arg *args)
{
    driver_PixelTransferf(driver, args[0].u, initial_value(args[0].u)[0]);
}

static void undo_pixel_map(struct driver *driver, const union ref_arg *args)
{
    driver_PixelMapfv(driver, args[0].u, 1, &(GLfloat){0});
}

static void undo_hint(struct driver *driver, const union ref_arg *args)
{
    driver_Hint(driver, args[0].u, GL_DONT_CARE);
}

static void undo_client_state(struct driver *driver, const union ref_arg *args)
{
    driver_DisableClientState(driver, args[0].u);
}

static void undo_bind_buffer(struct driver *driver, const union ref_arg *args)
{
    driver_BindBuffer(driver, args[0].u, 0);
}

/* In the order in which they run. */
enum restore_stage {
    STAGE_ELSEWHERE, /* it changes no state, or state that the functions below put back */
    STAGE_BUFFERS,   /* first, or pointers would be taken for offsets */
    STAGE_EACH_UNIT,
    STAGE_GLOBAL, /* after the units, when the default textures are bound */
};

/* One for each handler in the call table: a function, or else a call with the initial values. A
 * handler without a rule costs a new context, as the tables and filters of ARB_imaging do. */
static const struct rule {
    const char *handler;
    enum restore_stage stage;
    void (*undo)(struct driver *driver, const union ref_arg *args);
    struct ref_call initial;
} rules[] = {
    {"bind_buffer", STAGE_BUFFERS, undo_bind_buffer},
    {"enable", STAGE_EACH_UNIT, undo_enable},
    {"bind_texture", STAGE_EACH_UNIT, undo_bind_texture},
    {"tex_env", STAGE_EACH_UNIT, undo_tex_env},
    {"tex_gen", STAGE_EACH_UNIT, undo_tex_gen},
    {"enable_client_state", STAGE_EACH_UNIT, undo_client_state},
    {"tex_parameter", STAGE_GLOBAL, undo_tex_parameter},
    {"pixel_store", STAGE_GLOBAL, undo_pixel_store},
    {"pixel_transfer", STAGE_GLOBAL, undo_pixel_transfer},
    {"pixel_map", STAGE_GLOBAL, undo_pixel_map},
    {"light", STAGE_GLOBAL, undo_light},
    {"light_model", STAGE_GLOBAL, undo_light_model},
    {"point_parameter", STAGE_GLOBAL, undo_point_parameter},
    {"hint", STAGE_GLOBAL, undo_hint},
#define CALL(name, ...) .initial = {REF_OP_##name, {__VA_ARGS__}}
    {"tex_coord_pointer", STAGE_EACH_UNIT, CALL(TexCoordPointer, {4}, {GL_FLOAT})},
    {"vertex_pointer", STAGE_GLOBAL, CALL(VertexPointer, {4}, {GL_FLOAT})},
    {"normal_pointer", STAGE_GLOBAL, CALL(NormalPointer, {GL_FLOAT})},
    {"color_pointer", STAGE_GLOBAL, CALL(ColorPointer, {4}, {GL_FLOAT})},
    {"secondary_color_pointer", STAGE_GLOBAL, CALL(SecondaryColorPointer, {3}, {GL_FLOAT})},
    {"color_material", STAGE_GLOBAL,
     CALL(ColorMaterial, {GL_FRONT_AND_BACK}, {GL_AMBIENT_AND_DIFFUSE})},
    {"shade_model", STAGE_GLOBAL, CALL(ShadeModel, {GL_SMOOTH})},
    {"front_face", STAGE_GLOBAL, CALL(FrontFace, {GL_CCW})},
    {"cull_face", STAGE_GLOBAL, CALL(CullFace, {GL_BACK})},
    {"point_size", STAGE_GLOBAL, CALL(PointSize, {.f = 1})},
    {"line_width", STAGE_GLOBAL, CALL(LineWidth, {.f = 1})},
    {"pixel_zoom", STAGE_GLOBAL, CALL(PixelZoom, {.f = 1}, {.f = 1})},
    {"depth_func", STAGE_GLOBAL, CALL(DepthFunc, {GL_LESS})},
    {"depth_mask", STAGE_GLOBAL, CALL(DepthMask, {GL_TRUE})},
    {"draw_buffer", STAGE_GLOBAL, CALL(DrawBuffer, {GL_BACK})},
    {"read_buffer", STAGE_GLOBAL, CALL(ReadBuffer, {GL_BACK})},
    {"clear_color", STAGE_GLOBAL, CALL(ClearColor, {.f = 0})},
    {"clear_depth", STAGE_GLOBAL, CALL(ClearDepth, {.d = 1})},
#undef CALL
    // clang-format off
    {"nothing"}, {"begin"}, {"clear"}, {"viewport"}, {"draw_arrays"}, {"draw_elements"},
    {"draw_pixels"}, {"bitmap"}, {"raster_pos"}, {"window_pos"}, {"active_texture"},
    {"client_active_texture"}, {"matrix_mode"}, {"load_identity"}, {"load_matrix"},
    {"mult_matrix"}, {"translate"}, {"scale"}, {"rotate"}, {"ortho"}, {"frustum"}, {"push_matrix"},
    {"pop_matrix"}, {"push_attrib"}, {"pop_attrib"}, {"push_client_attrib"}, {"pop_client_attrib"},
    {"tex_image"}, {"tex_sub_image"}, {"compressed_tex_image"}, {"compressed_tex_sub_image"},
    {"delete_textures"}, {"prioritize_textures"}, {"buffer_data"}, {"buffer_sub_data"},
    {"delete_buffers"}, {"new_list"}, {"end_list"}, {"delete_lists"},
    // clang-format on
};

static const struct rule *rule_of(enum ref_op op)
{
#define HANDLER_NAME(name, handler, ...) #handler,
    static const char *const handlers[] = {REF_CALLS(HANDLER_NAME)};
    static _Thread_local const struct rule *found[REF_OP_COUNT];
    for (size_t i = 0; !found[op] && i < COUNT_OF(rules); i++)
        if (strcmp(rules[i].handler, handlers[op]) == 0)
            found[op] = &rules[i];
    return found[op];
}

bool restore_can_undo(enum ref_op op)
{
    return rule_of(op) != NULL;
}

static void undo_stage(struct driver *driver, const struct usage *usage, enum restore_stage stage)
{
    for (size_t i = 0; i < usage->setting_count; i++) {
        const struct rule *rule = rule_of(usage->settings[i]->op);
        if (rule->stage == stage && rule->undo)
            rule->undo(driver, usage->settings[i]->args);
        else if (rule->stage == stage)
            driver_execute(driver, &rule->initial);
    }
}

/* False if the driver does not say how deep the stack is. */
static bool restore_matrix(struct driver *driver, const struct usage *usage, GLenum mode,
                           GLenum depth_name)
{
    enum { DEEPEST = 4096 };
    if (mode != GL_MODELVIEW && !usage_has(usage, REF_OP_MatrixMode, mode))
        return true;
    driver_MatrixMode(driver, mode);
    const GLint depth = usage->calls[REF_OP_PushMatrix] ? driver_integer(driver, depth_name, 0) : 1;
    if (depth < 1 || depth > DEEPEST)
        return false;
    for (GLint i = 1; i < depth; i++)
        driver_PopMatrix(driver);
    driver_LoadIdentity(driver);
    return true;
}

/* From the last unit down, so that unit 0 ends up active. */
static bool restore_units(struct driver *driver, const struct usage *usage)
{
    bool restored = true;
    for (GLenum unit = USAGE_MAX_UNITS; unit-- > 0;) {
        if (!(usage->units >> unit & 1))
            continue;
        if (usage->calls[REF_OP_ActiveTexture])
            driver_ActiveTexture(driver, GL_TEXTURE0 + unit);
        if (usage->calls[REF_OP_ClientActiveTexture])
            driver_ClientActiveTexture(driver, GL_TEXTURE0 + unit);
        restored = restore_matrix(driver, usage, GL_TEXTURE, GL_TEXTURE_STACK_DEPTH) && restored;
        undo_stage(driver, usage, STAGE_EACH_UNIT);
        if (unit)
            driver_MultiTexCoord4f(driver, GL_TEXTURE0 + unit, 0, 0, 0, 1);
    }
    return restored;
}

static void restore_material(struct driver *driver)
{
    const GLenum face = GL_FRONT_AND_BACK;
    driver_Materialfv(driver, face, GL_AMBIENT, (const GLfloat[]){0.2f, 0.2f, 0.2f, 1});
    driver_Materialfv(driver, face, GL_DIFFUSE, (const GLfloat[]){0.8f, 0.8f, 0.8f, 1});
    driver_Materialfv(driver, face, GL_SPECULAR, initial_value(GL_SPECULAR));
    driver_Materialfv(driver, face, GL_EMISSION, initial_value(GL_EMISSION));
    driver_Materialf(driver, face, GL_SHININESS, 0);
    /* Mesa would keep these in the vertices of the next case, over its own materials. */
    driver_Begin(driver, GL_POINTS);
    driver_End(driver);
}

/* Last, since the raster position takes its values from all the rest. */
static void restore_current_values(struct driver *driver, const struct usage *usage)
{
    const bool *calls = usage->calls;
    driver_Color4f(driver, 1, 1, 1, 1);
    driver_SecondaryColor3f(driver, 0, 0, 0);
    driver_Normal3f(driver, 0, 0, 1);
    driver_TexCoord4f(driver, 0, 0, 0, 1);
    if (calls[REF_OP_Materialf] || calls[REF_OP_Materialfv] ||
        usage_has(usage, REF_OP_Enable, GL_COLOR_MATERIAL))
        restore_material(driver);
    if (calls[REF_OP_RasterPos2i] || calls[REF_OP_RasterPos2f] || calls[REF_OP_RasterPos3f] ||
        calls[REF_OP_WindowPos2i] || calls[REF_OP_Bitmap]) {
        driver_Viewport(driver, 0, 0, 2, 2);
        driver_RasterPos3f(driver, -1, -1, -1);
    }
}

static bool can_restore(struct driver *driver, const struct usage *usage)
{
    for (size_t i = 0; i < usage->setting_count; i++)
        if (!restore_can_undo(usage->settings[i]->op))
            return false;
    /* A display list can push more often than its calls show. */
    return !usage->unbalanced && (!usage->calls[REF_OP_PushAttrib] ||
                                  driver_integer(driver, GL_ATTRIB_STACK_DEPTH, -1) == 0);
}

bool restore_state(struct driver *driver, const struct call_list *list, const struct usage *usage,
                   const struct bindings *bindings)
{
    if (!can_restore(driver, usage))
        return false;
    undo_stage(driver, usage, STAGE_BUFFERS);
    /* Lights and eye planes are given under the identity. */
    if (!restore_matrix(driver, usage, GL_COLOR, GL_COLOR_MATRIX_STACK_DEPTH) ||
        !restore_matrix(driver, usage, GL_PROJECTION, GL_PROJECTION_STACK_DEPTH) ||
        !restore_matrix(driver, usage, GL_MODELVIEW, GL_MODELVIEW_STACK_DEPTH) ||
        !restore_units(driver, usage))
        return false;
    driver_MatrixMode(driver, GL_MODELVIEW);
    undo_stage(driver, usage, STAGE_GLOBAL);
    restore_current_values(driver, usage);
    delete_objects(driver, list, bindings);
    return !default_textures_changed(driver, list);
}
