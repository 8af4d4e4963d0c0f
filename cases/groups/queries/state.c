/* Get and IsEnabled on the state that texturing reads: its initial values, its values after a
 * change, and the least limits of the state tables (6.2). */
#include "cases/groups/queries/parts.h"
#include "cases/kit/parameters.h"
#include "cases/kit/readback.h"

static const GLenum limits[] = {
    GL_MAX_TEXTURE_SIZE,        GL_MAX_3D_TEXTURE_SIZE,    GL_MAX_CUBE_MAP_TEXTURE_SIZE,
    GL_MAX_TEXTURE_UNITS,       GL_MAX_TEXTURE_LOD_BIAS,   GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT,
    GL_MAX_TEXTURE_STACK_DEPTH, GL_MAX_ATTRIB_STACK_DEPTH, GL_MAX_PIXEL_MAP_TABLE,
};

/* A call and the value that it changes. */
struct change {
    GLenum pname;
    struct plain_call call;
    bool per_unit;
};

// clang-format off
#define ENABLE(name)         {GL_##name, {REF_OP_Enable, {GL_##name}}}
#define UNIT_ENABLE(name)    {GL_##name, {REF_OP_Enable, {GL_##name}}, true}
#define ARRAY(name)          {GL_##name, {REF_OP_EnableClientState, {GL_##name}}}
#define SET(op, name, ...)   {GL_##name, {REF_OP_##op, {GL_##name, __VA_ARGS__}}}
#define STORE(name, value)   SET(PixelStorei, UNPACK_##name, value), SET(PixelStoref, PACK_##name, value)
#define CHANNELS(stage, kind) \
    SET(PixelTransferf, stage##RED_##kind, 1.75), SET(PixelTransferf, stage##GREEN_##kind, -0.25), \
    SET(PixelTransferi, stage##BLUE_##kind, 3), SET(PixelTransferf, stage##ALPHA_##kind, 0.75)
#define BINDING(target, name) {GL_TEXTURE_BINDING_##target, {REF_OP_BindTexture, {GL_TEXTURE_##target, name}}, true}

static const struct change changes[] = {
    UNIT_ENABLE(TEXTURE_1D), UNIT_ENABLE(TEXTURE_2D), UNIT_ENABLE(TEXTURE_3D),
    UNIT_ENABLE(TEXTURE_CUBE_MAP), UNIT_ENABLE(TEXTURE_GEN_S), UNIT_ENABLE(TEXTURE_GEN_T),
    UNIT_ENABLE(TEXTURE_GEN_R), UNIT_ENABLE(TEXTURE_GEN_Q),
    BINDING(1D, 7), BINDING(2D, 8), BINDING(3D, 9), BINDING(CUBE_MAP, 10),
    {GL_CURRENT_TEXTURE_COORDS, {REF_OP_TexCoord4f, {0.25, -1.75, 3, 2}}},
    {GL_CURRENT_COLOR, {REF_OP_Color4f, {0.25, 0, 0.75, 0.5}}},
    {GL_CURRENT_SECONDARY_COLOR, {REF_OP_SecondaryColor3f, {0.5, 0.125, 1}}},
    {GL_ACTIVE_TEXTURE, {REF_OP_ActiveTexture, {GL_TEXTURE1}}},
    {GL_CLIENT_ACTIVE_TEXTURE, {REF_OP_ClientActiveTexture, {GL_TEXTURE1}}},
    {GL_MATRIX_MODE, {REF_OP_MatrixMode, {GL_TEXTURE}}},
    {GL_ATTRIB_STACK_DEPTH, {REF_OP_PushAttrib, {GL_TEXTURE_BIT}}},
    {GL_POINT_SIZE, {REF_OP_PointSize, {2.75}}},
    {GL_PIXEL_PACK_BUFFER_BINDING, {REF_OP_BindBuffer, {GL_PIXEL_PACK_BUFFER, 3}}},
    {GL_PIXEL_UNPACK_BUFFER_BINDING, {REF_OP_BindBuffer, {GL_PIXEL_UNPACK_BUFFER, 2}}},
    ENABLE(CULL_FACE), ENABLE(LIGHTING), ENABLE(COLOR_MATERIAL), ENABLE(DEPTH_TEST),
    ENABLE(NORMALIZE), ENABLE(RESCALE_NORMAL), ENABLE(COLOR_SUM), ENABLE(POINT_SPRITE),
    ENABLE(LIGHT0), ENABLE(LIGHT1), ENABLE(LIGHT2), ENABLE(LIGHT3),
    ENABLE(LIGHT4), ENABLE(LIGHT5), ENABLE(LIGHT6), ENABLE(LIGHT7),
    ENABLE(COLOR_TABLE), ENABLE(POST_CONVOLUTION_COLOR_TABLE), ENABLE(POST_COLOR_MATRIX_COLOR_TABLE),
    ENABLE(CONVOLUTION_1D), ENABLE(CONVOLUTION_2D), ENABLE(SEPARABLE_2D),
    ARRAY(VERTEX_ARRAY), ARRAY(NORMAL_ARRAY), ARRAY(COLOR_ARRAY), ARRAY(TEXTURE_COORD_ARRAY),
    ARRAY(SECONDARY_COLOR_ARRAY),
    STORE(SWAP_BYTES, 1), STORE(LSB_FIRST, 1), STORE(ROW_LENGTH, 19), STORE(SKIP_ROWS, 3),
    STORE(SKIP_PIXELS, 5), STORE(ALIGNMENT, 8), STORE(IMAGE_HEIGHT, 11), STORE(SKIP_IMAGES, 2),
    SET(PixelTransferi, MAP_COLOR, 1), SET(PixelTransferi, INDEX_SHIFT, -2),
    SET(PixelTransferf, INDEX_OFFSET, 9), SET(PixelTransferf, DEPTH_SCALE, 2.25),
    SET(PixelTransferf, DEPTH_BIAS, -0.75),
    CHANNELS(, SCALE), CHANNELS(, BIAS), CHANNELS(POST_CONVOLUTION_, SCALE),
    CHANNELS(POST_CONVOLUTION_, BIAS), CHANNELS(POST_COLOR_MATRIX_, SCALE),
    CHANNELS(POST_COLOR_MATRIX_, BIAS),
    SET(Hint, PERSPECTIVE_CORRECTION_HINT, GL_NICEST), SET(Hint, GENERATE_MIPMAP_HINT, GL_FASTEST),
    SET(Hint, TEXTURE_COMPRESSION_HINT, GL_NICEST),
    SET(LightModeli, LIGHT_MODEL_LOCAL_VIEWER, 1), SET(LightModeli, LIGHT_MODEL_TWO_SIDE, 1),
    SET(LightModeli, LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR),
    SET(LightModelfv, LIGHT_MODEL_AMBIENT, 0.5, 0.25, 0, 0.75),
    SET(PointParameterf, POINT_SIZE_MIN, 0.75), SET(PointParameterf, POINT_FADE_THRESHOLD_SIZE, 3.25),
    SET(PointParameterfv, POINT_DISTANCE_ATTENUATION, 0.25, 2, 0.75),
    SET(PointParameteri, POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT),
};
// clang-format on

static void get_in_each_type(struct call_list *list, GLenum pname)
{
    gl_GetBooleanv(list, pname);
    gl_GetIntegerv(list, pname);
    gl_GetFloatv(list, pname);
}

static void get_changed(struct call_list *list, const struct change *change)
{
    get_in_each_type(list, change->pname);
    if (change->call.op == REF_OP_Enable || change->call.op == REF_OP_EnableClientState)
        gl_IsEnabled(list, change->pname);
}

static void build_change(struct call_list *list, const void *parameters)
{
    const struct change *change = parameters;
    list->draws_nothing = true;
    append_plain_call(list, &change->call);
    get_changed(list, change);
}

static void build_unit_change(struct call_list *list, const void *change)
{
    list->draws_nothing = true;
    gl_ActiveTexture(list, GL_TEXTURE1);
    build_change(list, change);
    gl_ActiveTexture(list, GL_TEXTURE0);
    get_changed(list, change);
}

/* The spellings that only one of OpenGL and OpenGL ES has. */
static void build_as_doubles(struct call_list *list, const void *unused)
{
    (void)unused;
    list->draws_nothing = true;
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        if (ref_enum_info(REF_GROUP_GENERAL, changes[i].pname)->feature != REF_FEATURE_CORE)
            continue;
        append_plain_call(list, &changes[i].call);
        gl_GetDoublev(list, changes[i].pname);
    }
}

static void build_as_fixed(struct call_list *list, const void *parameters)
{
    const struct change *change = parameters;
    list->draws_nothing = true;
    append_plain_call(list, &change->call);
    gl_GetFixedv(list, change->pname);
}

/* One fresh context serves all the state of one feature. */
static void build_initial(struct call_list *list, const void *parameters)
{
    const enum ref_feature feature = *(const enum ref_feature *)parameters;
    list->draws_nothing = true;
    list->fresh_context = true;
    for (size_t i = 0; i < COUNT_OF(changes); i++)
        if (ref_enum_info(REF_GROUP_GENERAL, changes[i].pname)->feature == feature)
            get_changed(list, &changes[i]);
}

static void add_initial_values(struct suite *suite)
{
    uint64_t seen = 0;
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        const enum ref_feature feature =
            ref_enum_info(REF_GROUP_GENERAL, changes[i].pname)->feature;
        if (!(seen & REF_FEATURE_BIT(feature)))
            ADD_CASE(suite, build_initial, feature, "queries.initial.%s",
                     ref_feature_info(feature)->name);
        seen |= REF_FEATURE_BIT(feature);
    }
}

static void build_initial_texture(struct call_list *list, const void *parameters)
{
    const GLenum target = *(const GLenum *)parameters;
    list->draws_nothing = true;
    list->fresh_context = true;
    for (int i = 0; i < TEXTURE_PARAMETER_COUNT; i++) {
        const GLenum pname = texture_parameters[i].pname;
        if (ref_enum_info(REF_GROUP_GENERAL, pname)->feature != REF_FEATURE_ANISOTROPY)
            gl_GetTexParameterfv(list, target, pname);
    }
    query_image_shape(list, target_face(target, 0), 0);
    query_component_sizes(list, target_face(target, 0), 0);
}

static void build_initial_unit(struct call_list *list, const void *unit)
{
    list->draws_nothing = true;
    list->fresh_context = true;
    gl_ActiveTexture(list, GL_TEXTURE0 + *(const GLenum *)unit);
    gl_GetTexEnviv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE);
    gl_GetTexEnvfv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR);
    for (GLenum n = 0; n < 3; n++) {
        static const GLenum firsts[] = {GL_SRC0_RGB, GL_SRC0_ALPHA, GL_OPERAND0_RGB,
                                        GL_OPERAND0_ALPHA, GL_COMBINE_RGB};
        for (size_t i = 0; i < COUNT_OF(firsts); i++)
            gl_GetTexEnviv(list, GL_TEXTURE_ENV, firsts[i] + n);
    }
    gl_GetTexEnvfv(list, GL_TEXTURE_ENV, GL_ALPHA_SCALE);
    for (GLenum coordinate = GL_S; coordinate <= GL_Q; coordinate++)
        for (GLenum pname = GL_TEXTURE_GEN_MODE; pname <= GL_EYE_PLANE; pname++)
            gl_GetTexGenfv(list, coordinate, pname);
    gl_GetFloatv(list, GL_TEXTURE_MATRIX);
    gl_GetIntegerv(list, GL_TEXTURE_STACK_DEPTH);
    gl_GetFloatv(list, GL_CURRENT_TEXTURE_COORDS);
    gl_GetFloatv(list, GL_CURRENT_RASTER_TEXTURE_COORDS);
}

struct unit_query {
    GLenum pname, unit;
};

/* The texture matrix, its stack, and the coordinates that pass through it into the raster position.
 */
static void build_matrix_query(struct call_list *list, const void *parameters)
{
    const struct unit_query *query = parameters;
    list->draws_nothing = true;
    if (query->unit) {
        gl_ActiveTexture(list, GL_TEXTURE0 + query->unit);
        gl_MultiTexCoord4f(list, GL_TEXTURE0 + query->unit, 1, 0.25f, -2, 2);
    } else {
        gl_TexCoord4f(list, 1, 0.25f, -2, 2);
    }
    gl_MatrixMode(list, GL_TEXTURE);
    gl_PushMatrix(list);
    gl_Translatef(list, 0.75f, -2, 3);
    gl_Scalef(list, 2, 4, -1);
    if (query->pname == GL_CURRENT_RASTER_TEXTURE_COORDS)
        gl_RasterPos2i(list, 0, 0);
    get_in_each_type(list, query->pname);
    if (query->unit)
        gl_ActiveTexture(list, GL_TEXTURE0);
    else
        gl_PopMatrix(list);
    get_in_each_type(list, query->pname);
}

static void build_limit(struct call_list *list, const void *pname)
{
    list->draws_nothing = true;
    get_in_each_type(list, *(const GLenum *)pname);
}

static void build_point_size_max(struct call_list *list, const void *unused)
{
    (void)unused;
    list->draws_nothing = true;
    gl_PointParameterf(list, GL_POINT_SIZE_MAX, 5.25f);
    get_in_each_type(list, GL_POINT_SIZE_MAX);
}

static void build_dither(struct call_list *list, const void *unused)
{
    (void)unused;
    list->draws_nothing = true;
    gl_Enable(list, GL_DITHER);
    gl_IsEnabled(list, GL_DITHER);
    gl_Disable(list, GL_DITHER);
    get_in_each_type(list, GL_DITHER);
}

void add_state_queries(struct suite *suite)
{
    static const GLenum matrix_state[] = {GL_TEXTURE_MATRIX, GL_TRANSPOSE_TEXTURE_MATRIX,
                                          GL_TEXTURE_STACK_DEPTH, GL_CURRENT_TEXTURE_COORDS,
                                          GL_CURRENT_RASTER_TEXTURE_COORDS};
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        const GLenum pname = changes[i].pname;
        ADD_CASE(suite, build_change, changes[i], "queries.get.%s", ref_enum_name(pname));
        if (changes[i].per_unit)
            ADD_CASE(suite, build_unit_change, changes[i], "queries.get.%s.unit1",
                     ref_enum_name(pname));
        if (pname == GL_CURRENT_COLOR || pname == GL_POINT_SIZE || pname == GL_UNPACK_ALIGNMENT)
            ADD_CASE(suite, build_as_fixed, changes[i], "queries.get.%s.as_fixed",
                     ref_enum_name(pname));
    }
    suite_add(suite, build_as_doubles, NULL, 0, "queries.get.as_doubles");
    suite_add(suite, build_point_size_max, NULL, 0, "queries.get.point_size_max");
    suite_add(suite, build_dither, NULL, 0, "queries.get.dither");
    for (size_t i = 0; i < 2 * COUNT_OF(matrix_state); i++) {
        const struct unit_query query = {matrix_state[i / 2], i % 2};
        ADD_CASE(suite, build_matrix_query, query, "queries.transformed.%s.unit%u",
                 ref_enum_name(query.pname), query.unit);
    }
    for (size_t i = 0; i < COUNT_OF(limits); i++)
        ADD_CASE(suite, build_limit, limits[i], "queries.limit.%s", ref_enum_name(limits[i]));
    add_initial_values(suite);
    for (int i = 0; i < TARGET_COUNT; i++)
        ADD_CASE(suite, build_initial_texture, texture_targets[i].name,
                 "queries.initial.default_texture.%s", texture_targets[i].label);
    for (GLenum unit = 0; unit <= 1; unit++)
        ADD_CASE(suite, build_initial_unit, unit, "queries.initial.unit%u", unit);
}
