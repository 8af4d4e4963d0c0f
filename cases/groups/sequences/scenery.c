#include "cases/groups/sequences/scenery.h"

#include "cases/kit/blocks.h"
#include "cases/kit/readback.h"
#include "cases/kit/released.h"

#include <string.h>

// clang-format off
#define V(...) {__VA_ARGS__}
#define OBJECT(pname, ...)  {REF_OP_TexParameterfv, GL_TEXTURE_2D, GL_##pname, {__VA_ARGS__}}
#define ENV(pname, ...)     {REF_OP_TexEnvfv, GL_TEXTURE_ENV, GL_##pname, {__VA_ARGS__}}
#define ENUMS(pname, busy, other, plain) ENV(pname, V(GL_##busy), V(GL_##other), V(GL_##plain))
#define GEN(coord, pname, ...) {REF_OP_TexGenfv, GL_##coord, GL_##pname, {__VA_ARGS__}}
#define SWITCH(cap, busy, other, plain) {REF_OP_Enable, 0, GL_##cap, {{busy}, {other}, {plain}}}
#define CALL(op, pname, ...) {REF_OP_##op, 0, GL_##pname, {__VA_ARGS__}}
#define STORE(name, busy, other, plain) \
    CALL(PixelStorei, UNPACK_##name, {busy}, {other}, {plain}), \
    CALL(PixelStorei, PACK_##name, {busy}, {other}, {plain})
#define TRANSFER(pname, initial, other, plain) CALL(PixelTransferf, pname, {initial}, {other}, {plain})

static const struct scenery_setting settings[] = {
    OBJECT(TEXTURE_MIN_FILTER, V(GL_LINEAR_MIPMAP_NEAREST), V(GL_NEAREST_MIPMAP_NEAREST), V(GL_NEAREST_MIPMAP_LINEAR)),
    OBJECT(TEXTURE_MAG_FILTER, V(GL_LINEAR), V(GL_NEAREST), V(GL_LINEAR)),
    OBJECT(TEXTURE_WRAP_S, V(GL_MIRRORED_REPEAT), V(GL_CLAMP_TO_EDGE), V(GL_REPEAT)),
    OBJECT(TEXTURE_WRAP_T, V(GL_CLAMP_TO_BORDER), V(GL_MIRRORED_REPEAT), V(GL_REPEAT)),
    OBJECT(TEXTURE_WRAP_R, V(GL_CLAMP_TO_EDGE), V(GL_MIRRORED_REPEAT), V(GL_REPEAT)),
    OBJECT(TEXTURE_BORDER_COLOR, V(0.75, 0.25, 0.5, 0.625), V(0.125, 0.875, 0.375, 0.25), V(0)),
    OBJECT(TEXTURE_PRIORITY, V(0.25), V(0.5), V(1)),
    OBJECT(TEXTURE_MIN_LOD, V(-2.75), V(-1.5), V(-1000)),
    OBJECT(TEXTURE_MAX_LOD, V(5.25), V(1.25), V(1000)),
    OBJECT(TEXTURE_BASE_LEVEL, V(1), V(0), V(0)),
    OBJECT(TEXTURE_MAX_LEVEL, V(7), V(2), V(1000)),
    OBJECT(TEXTURE_LOD_BIAS, V(1), V(-1), V(0)),
    OBJECT(DEPTH_TEXTURE_MODE, V(GL_INTENSITY), V(GL_ALPHA), V(GL_LUMINANCE)),
    OBJECT(TEXTURE_COMPARE_MODE, V(GL_NONE), V(GL_COMPARE_R_TO_TEXTURE), V(GL_NONE)),
    OBJECT(TEXTURE_COMPARE_FUNC, V(GL_GEQUAL), V(GL_LESS), V(GL_LEQUAL)),
    ENUMS(TEXTURE_ENV_MODE, COMBINE, BLEND, MODULATE),
    ENV(TEXTURE_ENV_COLOR, V(0.25, 0.75, 0.5, 0.375), V(0.875, 0.125, 0.625, 0.75), V(0)),
    ENUMS(COMBINE_RGB, INTERPOLATE, SUBTRACT, MODULATE),
    ENUMS(COMBINE_ALPHA, INTERPOLATE, ADD_SIGNED, MODULATE),
    ENUMS(SRC0_RGB, PREVIOUS, CONSTANT, TEXTURE),
    ENUMS(SRC1_RGB, TEXTURE, PRIMARY_COLOR, PREVIOUS),
    ENUMS(SRC2_RGB, PRIMARY_COLOR, TEXTURE, CONSTANT),
    ENUMS(SRC0_ALPHA, CONSTANT, PRIMARY_COLOR, TEXTURE),
    ENUMS(SRC1_ALPHA, TEXTURE, CONSTANT, PREVIOUS),
    ENUMS(SRC2_ALPHA, PREVIOUS, PRIMARY_COLOR, CONSTANT),
    ENUMS(OPERAND0_RGB, ONE_MINUS_SRC_COLOR, SRC_ALPHA, SRC_COLOR),
    ENUMS(OPERAND1_RGB, ONE_MINUS_SRC_COLOR, ONE_MINUS_SRC_ALPHA, SRC_COLOR),
    ENUMS(OPERAND2_RGB, SRC_COLOR, ONE_MINUS_SRC_COLOR, SRC_ALPHA),
    ENUMS(OPERAND0_ALPHA, ONE_MINUS_SRC_ALPHA, SRC_ALPHA, SRC_ALPHA),
    ENUMS(OPERAND1_ALPHA, SRC_ALPHA, ONE_MINUS_SRC_ALPHA, SRC_ALPHA),
    ENUMS(OPERAND2_ALPHA, ONE_MINUS_SRC_ALPHA, SRC_ALPHA, SRC_ALPHA),
    ENV(RGB_SCALE, V(1), V(4), V(1)),
    ENV(ALPHA_SCALE, V(1), V(2), V(1)),
    {REF_OP_TexEnvfv, GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, {{0.5}, {0.75}, {0}}},
    {REF_OP_TexEnvfv, GL_POINT_SPRITE, GL_COORD_REPLACE, {{1}, {0}, {0}}},
    SWITCH(TEXTURE_GEN_S, 1, 0, 0), SWITCH(TEXTURE_GEN_T, 1, 0, 0),
    SWITCH(TEXTURE_GEN_R, 1, 0, 0), SWITCH(TEXTURE_GEN_Q, 1, 0, 0),
    GEN(S, TEXTURE_GEN_MODE, V(GL_OBJECT_LINEAR), V(GL_SPHERE_MAP), V(GL_EYE_LINEAR)),
    GEN(T, TEXTURE_GEN_MODE, V(GL_EYE_LINEAR), V(GL_NORMAL_MAP), V(GL_EYE_LINEAR)),
    GEN(R, TEXTURE_GEN_MODE, V(GL_OBJECT_LINEAR), V(GL_REFLECTION_MAP), V(GL_EYE_LINEAR)),
    GEN(Q, TEXTURE_GEN_MODE, V(GL_OBJECT_LINEAR), V(GL_EYE_LINEAR), V(GL_EYE_LINEAR)),
    GEN(S, OBJECT_PLANE, V(0.046875, 0, 1, -0.625), V(1, 2, 3, 4), V(1)),
    GEN(T, EYE_PLANE, V(0, 0.03125, 2, -0.25), V(4, 3, 2, 1), V(0, 1)),
    GEN(R, OBJECT_PLANE, V(0.00390625, 0, 3, 1.125), V(2, 1, 4, 3), V(0)),
    GEN(Q, OBJECT_PLANE, V(0, 0, 4, 0.75), V(3, 4, 1, 2), V(0)),
    /* From here on, of the context. Pixel transfer is in the plain look, since it would take every
     * upload in the busy one off a driver's fast paths. */
    SWITCH(COLOR_SUM, 1, 0, 0), SWITCH(NORMALIZE, 1, 0, 0), SWITCH(RESCALE_NORMAL, 1, 0, 0),
    SWITCH(LIGHTING, 0, 0, 1), SWITCH(LIGHT0, 1, 0, 1),
    SWITCH(POINT_SPRITE, 0, 0, 1), SWITCH(CULL_FACE, 1, 0, 0),
    CALL(LightModeli, LIGHT_MODEL_COLOR_CONTROL, V(GL_SEPARATE_SPECULAR_COLOR), V(GL_SINGLE_COLOR), V(GL_SINGLE_COLOR)),
    CALL(PointParameteri, POINT_SPRITE_COORD_ORIGIN, V(GL_LOWER_LEFT), V(GL_UPPER_LEFT), V(GL_UPPER_LEFT)),
    CALL(PointParameterfv, POINT_SIZE_MIN, V(0.75), V(0.25), V(0)),
    CALL(PointParameterfv, POINT_FADE_THRESHOLD_SIZE, V(0.625), V(0.375), V(1)),
    CALL(PointSize, POINT_SIZE, V(4), V(2), V(1)),
    CALL(Color4f, CURRENT_COLOR, V(0.375, 0.625, 0.5, 0.75), V(0.5, 0.25, 0.875, 0.5), V(1, 1, 1, 1)),
    CALL(SecondaryColor3f, CURRENT_SECONDARY_COLOR, V(0.125, 0.0625, 0.1875), V(0.25, 0.5, 0), V(0)),
    CALL(MatrixMode, MATRIX_MODE, V(GL_TEXTURE), V(GL_PROJECTION), V(GL_MODELVIEW)),
    CALL(ClientActiveTexture, CLIENT_ACTIVE_TEXTURE, V(GL_TEXTURE1), V(GL_TEXTURE0), V(GL_TEXTURE0)),
    STORE(SWAP_BYTES, 1, 0, 0), STORE(LSB_FIRST, 1, 0, 0), STORE(ROW_LENGTH, 19, 17, 0),
    STORE(SKIP_ROWS, 2, 1, 0), STORE(SKIP_PIXELS, 3, 1, 0), STORE(ALIGNMENT, 2, 1, 4),
    STORE(IMAGE_HEIGHT, 21, 18, 0), STORE(SKIP_IMAGES, 1, 2, 0),
    TRANSFER(RED_SCALE, 1, 2, 0.5), TRANSFER(RED_BIAS, 0, -1, 0.3125),
    TRANSFER(GREEN_SCALE, 1, 3, 0.75), TRANSFER(GREEN_BIAS, 0, -2, 0.1875),
    TRANSFER(BLUE_SCALE, 1, 4, 0.875), TRANSFER(BLUE_BIAS, 0, -3, 0.0625),
    TRANSFER(ALPHA_SCALE, 1, 5, 0.625), TRANSFER(ALPHA_BIAS, 0, -4, 0.25),
    TRANSFER(DEPTH_SCALE, 1, 6, 0.5), TRANSFER(DEPTH_BIAS, 0, -5, 0.125),
    TRANSFER(INDEX_SHIFT, 0, 2, 1), TRANSFER(INDEX_OFFSET, 0, 5, 3), TRANSFER(MAP_COLOR, 0, 1, 0),
};
// clang-format on

const struct scenery_setting *scenery_settings(size_t *count)
{
    *count = COUNT_OF(settings);
    return settings;
}

static bool is_of_unit(const struct scenery_setting *setting)
{
    return setting->target ||
           (setting->pname >= GL_TEXTURE_GEN_S && setting->pname <= GL_TEXTURE_GEN_Q);
}

static GLenum target_of(const struct scenery *scenery, const struct scenery_setting *setting)
{
    return setting->target == GL_TEXTURE_2D ? scenery->texture.target : setting->target;
}

static void list_numbers(const struct scenery *scenery, const struct scenery_setting *setting,
                         enum look look, double numbers[MAX_NUMBERS])
{
    const int pname = ref_arg_of_kind(setting->op, REF_ARG_PNAME);
    numbers[0] = target_of(scenery, setting);
    if (pname >= 0)
        numbers[pname] = setting->pname;
    memcpy(&numbers[pname + 1], setting->values[look], sizeof setting->values[look]);
    /* What happens at the edges of a cube is the matter of cubemaps.c. */
    if (scenery->texture.target == GL_TEXTURE_CUBE_MAP &&
        (setting->pname == GL_TEXTURE_WRAP_S || setting->pname == GL_TEXTURE_WRAP_T))
        numbers[pname + 1] = GL_CLAMP_TO_EDGE;
}

void apply_setting(struct call_list *list, const struct scenery *scenery,
                   const struct scenery_setting *setting, enum look look)
{
    double numbers[MAX_NUMBERS] = {0};
    list_numbers(scenery, setting, look, numbers);
    if (setting->op == REF_OP_Enable)
        (numbers[0] != 0 ? gl_Enable : gl_Disable)(list, setting->pname);
    else
        append_call(list, setting->op, numbers);
}

void apply_spellings(struct call_list *list, const struct scenery *scenery,
                     const struct scenery_setting *setting, enum look look)
{
    static const char *const families[] = {"TexParameter", "TexEnv",        "TexGen",
                                           "PixelStore",   "PixelTransfer", "PointParameter"};
    double numbers[MAX_NUMBERS] = {0};
    list_numbers(scenery, setting, look, numbers);
    FOR_EACH (family, families)
        for (enum ref_op op = 0; op < REF_OP_COUNT && is_spelling_of(setting->op, *family); op++)
            if (op != setting->op && is_released_spelling_of(op, *family) &&
                can_express(op, numbers) && ref_call_info(op)->feature != REF_FEATURE_ES1)
                append_call(list, op, numbers);
    apply_setting(list, scenery, setting, look);
}

void load_look_matrix(struct call_list *list, enum look look)
{
    static const float matrices[LOOK_PLAIN][16] = {
        {1.125f, 0, 0, 0, 0, 0.875f, 0, 0, 0, 0, 1, 0, 0.0625f, -0.125f, 0.03125f, 1},
        {0.875f, 0, 0, 0, 0, 0.9375f, 0, 0, 0, 0, 1.0625f, 0, 0.03125f, 0.0625f, 0, 1}};
    if (look == LOOK_PLAIN)
        gl_LoadIdentity(list);
    else
        gl_LoadMatrixf(list, matrices[look]);
}

static enum look look_beside(enum look look)
{
    return look == LOOK_PLAIN ? LOOK_PLAIN : look == LOOK_BUSY ? LOOK_OTHER : LOOK_BUSY;
}

static void give_unit_look(struct call_list *list, const struct scenery *scenery, int unit,
                           enum look look)
{
    select_unit(list, unit);
    FOR_EACH (setting, settings)
        if (is_of_unit(setting))
            apply_setting(list, scenery, setting, look);
    load_look_matrix(list, look);
}

/* The other look's pixel transfer is only there to be replaced. */
static enum look context_look(const struct scenery *scenery, enum look look)
{
    if (look == scenery->look)
        return look == LOOK_PLAIN ? LOOK_PLAIN : LOOK_BUSY;
    return LOOK_OTHER;
}

void give_look(struct call_list *list, const struct scenery *scenery, enum look look)
{
    gl_MatrixMode(list, GL_TEXTURE);
    give_unit_look(list, scenery, scenery->other_unit, look_beside(look));
    give_unit_look(list, scenery, scenery->unit, look);
    FOR_EACH (setting, settings)
        if (!is_of_unit(setting))
            apply_setting(list, scenery, setting, context_look(scenery, look));
}

void set_up_scenery(struct call_list *list, const struct scenery *scenery)
{
    const int units[] = {scenery->other_unit, scenery->unit};
    use_pixel_coordinates(list);
    FOR_EACH (unit, units) {
        struct texture texture = scenery->texture;
        texture.name = (GLuint)*unit + 1;
        select_unit(list, *unit);
        if (ref_internal_format(texture.internal_format)->encoding == REF_S3TC)
            make_block_texture(list, &texture, (struct block_style){0});
        else
            make_texture(list, &texture);
    }
    give_look(list, scenery, scenery->look);
}

struct ref_pixel_store scenery_store(const struct scenery *scenery)
{
    struct ref_pixel_store store;
    const struct {
        GLenum pname;
        int *field;
    } fields[] = {
        {GL_UNPACK_SWAP_BYTES, &store.swap_bytes},     {GL_UNPACK_LSB_FIRST, &store.lsb_first},
        {GL_UNPACK_ROW_LENGTH, &store.row_length},     {GL_UNPACK_SKIP_ROWS, &store.skip_rows},
        {GL_UNPACK_SKIP_PIXELS, &store.skip_pixels},   {GL_UNPACK_ALIGNMENT, &store.alignment},
        {GL_UNPACK_IMAGE_HEIGHT, &store.image_height}, {GL_UNPACK_SKIP_IMAGES, &store.skip_images}};
    FOR_EACH (field, fields)
        FOR_EACH (setting, settings)
            if (setting->pname == field->pname)
                *field->field = (int)setting->values[context_look(scenery, scenery->look)][0];
    return store;
}

/* Magnified across a corner, and minified along s. */
void draw_scenery(struct call_list *list, const struct scenery *scenery)
{
    const GLenum target = scenery->texture.target;
    const bool is_cube = target == GL_TEXTURE_CUBE_MAP;
    for (int cell = 0; cell < 2; cell++) {
        const struct mapping flat = is_cube ? map_rect(0.15f, 0.2f, 0.85f, 0.8f)
                                    : cell  ? map_rect(-2.9f, 0.41f, 3.1f, 0.41f)
                                            : map_rect(-0.43f, 0.57f, 0.71f, 1.31f);
        const struct mapping mapping =
            is_cube || !cell ? map_target(flat, target, cell) : map_slice(flat, 0.3f);
        struct quad quad = {grid_cell(list, 1, 2, cell)};
        quad.coordinates[scenery->unit] = quad.coordinates[scenery->other_unit] = &mapping;
        draw_quad(list, &quad);
    }
}

static void query_setting(struct call_list *list, const struct scenery *scenery,
                          const struct scenery_setting *setting)
{
    if (setting->op == REF_OP_TexParameterfv)
        gl_GetTexParameterfv(list, scenery->texture.target, setting->pname);
    else if (setting->op == REF_OP_TexEnvfv)
        gl_GetTexEnvfv(list, setting->target, setting->pname);
    else if (setting->op == REF_OP_TexGenfv)
        gl_GetTexGenfv(list, setting->target, setting->pname);
    else if (setting->op == REF_OP_Enable)
        gl_IsEnabled(list, setting->pname);
    else
        gl_GetFloatv(list, setting->pname);
}

static void query_unit(struct call_list *list, const struct scenery *scenery)
{
    FOR_EACH (setting, settings)
        if (is_of_unit(setting))
            query_setting(list, scenery, setting);
    FOR_EACH (target, texture_targets) {
        gl_IsEnabled(list, target->name);
        gl_GetIntegerv(list, target->binding);
    }
    gl_GetTexParameteriv(list, scenery->texture.target, GL_GENERATE_MIPMAP);
    gl_GetFloatv(list, GL_TEXTURE_MATRIX);
    gl_GetIntegerv(list, GL_TEXTURE_STACK_DEPTH);
}

void query_scenery(struct call_list *list, const struct scenery *scenery)
{
    gl_GetIntegerv(list, GL_ACTIVE_TEXTURE);
    FOR_EACH (setting, settings)
        if (!is_of_unit(setting))
            query_setting(list, scenery, setting);
    query_unit(list, scenery);
    select_unit(list, scenery->other_unit);
    query_unit(list, scenery);
    select_unit(list, scenery->unit);
}
