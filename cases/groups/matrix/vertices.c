/* 2.7, 2.10 and 2.13: each spelling of a position places the texture where the others do. */
#include "cases/groups/matrix/matrix.h"

#include <string.h>

/* Object coordinates are whole numbers, both signs, beyond a byte, and z shears x and y. */
static void use_sheared_coordinates(struct call_list *list)
{
    static const float shear[16] = {0.0625f, 0,      0,         0, 0,  0.0625f, 0, 0,
                                    0.125f,  -0.25f, 0.015625f, 0, 16, 16,      0, 1};
    gl_LoadMatrixf(list, shear);
}

/* A w of 2 halves the picture, and unlike ones bring perspective. */
static void build_vertex(struct call_list *list, const void *parameters)
{
    static const double corners[4][4] = {
        {-224, -208, 3, 1}, {208, -224, -5, 1}, {-240, 224, 7, 2}, {224, 208, 2, 1}};
    static const int order[] = {0, 1, 2, 2, 1, 3};
    begin_geometry_case(list);
    use_sheared_coordinates(list);
    gl_Begin(list, GL_TRIANGLES);
    FOR_EACH (index, order) {
        const double *v = corners[*index];
        gl_TexCoord2f(list, (float)(*index & 1), (float)(*index >> 1));
        append_call(list, *(const enum ref_op *)parameters, NUMBERS(v[0], v[1], v[2], v[3]));
    }
    gl_End(list);
    gl_CheckImage(list);
}

static void append_rect(struct call_list *list, enum ref_op op, const double corners[4])
{
    const struct ref_kind_info *kind = ref_kind_info(ref_call_info(op)->args[0].kind);
    if (kind->shape == REF_SHAPE_SCALAR) {
        append_call(list, op, NUMBERS(corners[0], corners[1], corners[2], corners[3]));
        return;
    }
    struct ref_call call = {op};
    double vectors[2][2];
    for (size_t i = 0; i < 4; i++) {
        ref_set_vector_element(vectors[i / 2], kind->element, i % 2, corners[i]);
        call.args[i / 2].data = (struct ref_data){vectors[i / 2], 2 * (uint32_t)kind->element_size};
    }
    call_list_append(list, &call);
}

struct rect_case {
    enum ref_op op;
    bool generated, in_list;
};

/* The order of the corners decides the facing: the third rectangle is culled, the fourth not. */
static void build_rect(struct call_list *list, const void *parameters)
{
    static const double rects[][4] = {
        {-240, -224, -16, -32}, {16, -240, 224, -16}, {-16, 16, -224, 240}, {240, 224, 32, 16}};
    const struct rect_case *p = parameters;
    begin_geometry_case(list);
    use_sheared_coordinates(list);
    gl_Enable(list, GL_CULL_FACE);
    for (GLenum i = 0; i < 2 && p->generated; i++) {
        gl_TexGeni(list, GL_S + i, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
        gl_TexGenfv(list, GL_S + i, GL_OBJECT_PLANE,
                    (const float[]){i ? -0.001f : 0.003f, i ? 0.004f : 0.0005f, 0.37f, 0.3f});
        gl_Enable(list, GL_TEXTURE_GEN_S + i);
    }
    if (p->in_list)
        gl_NewList(list, 1, GL_COMPILE);
    for (size_t i = 0; i < COUNT_OF(rects); i++) {
        gl_TexCoord2f(list, 0.15f + 0.22f * (float)i, 0.8f - 0.17f * (float)i);
        append_rect(list, p->op, rects[i]);
    }
    if (p->in_list) {
        gl_EndList(list);
        gl_CallList(list, 1);
    }
    gl_CheckImage(list);
}

static void draw_block(struct call_list *list)
{
    gl_DrawPixels(list, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE,
                  random_image(list, 2, (const int[]){8, 8, 1}, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
}

static void build_raster_pos(struct call_list *list, const void *parameters)
{
    static const double places[][4] = {
        {-224, -160, 8, 1}, {96, -128, -16, 2}, {-160, 112, 16, 1}, {224, 160, 16, 2}};
    begin_geometry_case(list);
    use_sheared_coordinates(list);
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const double *v = places[i];
        gl_TexCoord2f(list, 0.15f + 0.22f * (float)i, 0.8f - 0.17f * (float)i);
        append_call(list, *(const enum ref_op *)parameters, NUMBERS(v[0], v[1], v[2], v[3]));
        draw_block(list);
    }
    gl_CheckImage(list);
}

/* A clip plane passes or drops the position, and the rectangle with it, whole. */
static void build_clipped_raster_pos(struct call_list *list, const void *op)
{
    gl_ClipPlane(list, GL_CLIP_PLANE0, (const double[]){1, 1, 0, -16});
    gl_Enable(list, GL_CLIP_PLANE0);
    build_raster_pos(list, op);
}

/* No matrix applies, and z is clamped and mapped to the depth range, which a slope then tells. */
static void build_window_pos(struct call_list *list, const void *parameters)
{
    static const double places[][3] = {
        {-3, 2, 1}, {13, -2, 0}, {9, 12, 2}, {12, 22, -1}, {22.75, 11.25, 0.625}};
    begin_geometry_case(list);
    gl_Enable(list, GL_DEPTH_TEST);
    gl_Begin(list, GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++)
        gl_Vertex3f(list, i & 1 ? 32.0f : 0, i & 2 ? 32.0f : 0, i & 1 ? -1 : 1);
    gl_End(list);
    use_sheared_coordinates(list);
    gl_DepthRange(list, 0.5, 0.875);
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const double *numbers = NUMBERS(places[i][0], places[i][1], places[i][2]);
        gl_TexCoord2f(list, 0.15f + 0.19f * (float)i, 0.8f - 0.17f * (float)i);
        if (!can_express(*(const enum ref_op *)parameters, numbers))
            continue;
        append_call(list, *(const enum ref_op *)parameters, numbers);
        draw_block(list);
    }
    gl_CheckImage(list);
}

/* Both signs, and not of unit length. */
static void build_normal(struct call_list *list, const void *parameters)
{
    begin_geometry_case(list);
    gl_Enable(list, GL_LIGHTING);
    gl_Enable(list, GL_LIGHT0);
    gl_Lightfv(list, GL_LIGHT0, GL_POSITION, (const float[]){-0.48f, 0.36f, 0.8f, 0});
    const struct mapping mapping = map_overview(GL_TEXTURE_2D, 0);
    const struct quad quad = {whole_image(list), {&mapping}};
    gl_Begin(list, GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        append_call(list, *(const enum ref_op *)parameters,
                    NUMBERS(0.5 - 0.4 * i, i & 1 ? -0.3 : 0.45, 0.9 - 0.1 * i));
        send_quad_vertex(list, &quad, (float)(i & 1), (float)(i >> 1));
    }
    gl_End(list);
    gl_CheckImage(list);
}

/* Between Begin and End, and over the whole range: a colour without alpha gives 1. */
static void build_color(struct call_list *list, const void *parameters)
{
    static const double colors[4][4] = {
        {1, 0.2, 0.55, 0.7}, {0.1, 0.9, 0.3, 1}, {0.6, 0.45, 1, 0.15}, {0.85, 1, 0, 0.4}};
    begin_geometry_case(list);
    gl_Color4f(list, 0.5f, 0.5f, 0.5f, 0.5f);
    const struct mapping mapping = map_overview(GL_TEXTURE_2D, 0);
    const struct quad quad = {whole_image(list), {&mapping}};
    gl_Begin(list, GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        append_call(list, *(const enum ref_op *)parameters,
                    NUMBERS(colors[i][0], colors[i][1], colors[i][2], colors[i][3]));
        send_quad_vertex(list, &quad, (float)(i & 1), (float)(i >> 1));
    }
    gl_End(list);
    gl_CheckImage(list);
}

/* A negative colour is clamped to 0, unless lighting first adds to it. A negative z of a normal
 * turns it from the light. */
static void build_negative(struct call_list *list, const void *parameters)
{
    const enum ref_op op = *(const enum ref_op *)parameters;
    const struct mapping mapping = map_overview(GL_TEXTURE_2D, 0);
    begin_geometry_case(list);
    gl_Lightfv(list, GL_LIGHT0, GL_POSITION,
               (const float[]){0, 0, ref_call_family(op) == REF_FAMILY_normal ? -1 : 1, 0});
    gl_Materialfv(list, GL_FRONT_AND_BACK, GL_EMISSION, (const float[]){0.55f, 0.5f, 0.45f, 1});
    gl_Enable(list, GL_LIGHT0);
    for (int cell = 0; cell < 4; cell++) {
        const double sign = cell % 2 ? 1 : -1;
        if (cell == 2)
            gl_Enable(list, GL_LIGHTING);
        if (cell == 2 && ref_call_family(op) == REF_FAMILY_color)
            gl_Enable(list, GL_COLOR_MATERIAL);
        append_call(list, op, NUMBERS(0.3 * sign, -0.25 * sign, 0.35 * sign, -0.6 * sign));
        draw_mapped(list, grid_cell(list, 2, 2, cell), 0, mapping);
    }
    gl_CheckImage(list);
}

/* The rectangle overhangs the window to the left and below. */
static void build_negative_window_pos(struct call_list *list, const void *op)
{
    begin_geometry_case(list);
    append_call(list, *(const enum ref_op *)op, NUMBERS(-3, -2, 0));
    gl_PixelZoom(list, 3, 3);
    draw_block(list);
    gl_CheckImage(list);
}

/* Each of the three families in one type. Integers stand for fractions only in colours. */
static void build_lighting(struct call_list *list, const void *parameters)
{
    const char *type = *(const char *const *)parameters;
    const char vector[] = {type[0], 'v', '\0'};
    const struct mapping mapping = map_overview(GL_TEXTURE_2D, 0);
    begin_geometry_case(list);
    gl_Enable(list, GL_LIGHTING);
    gl_Enable(list, GL_LIGHT1);
    append_spelled(list, "LightModel", vector, NUMBERS(GL_LIGHT_MODEL_AMBIENT, 0.3, 0.1, 0.45, 1));
    append_spelled(list, "LightModel", type, NUMBERS(GL_LIGHT_MODEL_TWO_SIDE, 1));
    append_spelled(list, "Light", vector, NUMBERS(GL_LIGHT1, GL_DIFFUSE, 0.9, 1, 0.6, 1));
    append_spelled(list, "Light", vector, NUMBERS(GL_LIGHT1, GL_SPECULAR, 0.5, 0.7, 1, 1));
    append_spelled(list, "Light", vector, NUMBERS(GL_LIGHT1, GL_POSITION, 10, 20, 30, 1));
    append_spelled(list, "Light", vector, NUMBERS(GL_LIGHT1, GL_SPOT_DIRECTION, 1, -1, -7));
    append_spelled(list, "Light", type, NUMBERS(GL_LIGHT1, GL_SPOT_CUTOFF, 70));
    append_spelled(list, "Light", type, NUMBERS(GL_LIGHT1, GL_SPOT_EXPONENT, 2));
    append_spelled(list, "Material", vector,
                   NUMBERS(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, 0.7, 0.5, 0.35, 0.8));
    append_spelled(list, "Material", vector,
                   NUMBERS(GL_FRONT_AND_BACK, GL_SPECULAR, 0.2, 0.4, 0.3, 1));
    append_spelled(list, "Material", type, NUMBERS(GL_FRONT_AND_BACK, GL_SHININESS, 6));
    draw_mapped(list, (struct rect){0, 0, 32, 16}, 0, mapping);
    gl_Normal3f(list, 0, 0.6f, -0.8f);
    draw_mapped(list, (struct rect){0, 32, 32, -16}, 0, mapping);
    gl_CheckImage(list);
}

static void add_spellings(struct suite *suite, const char *family, case_builder *build)
{
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        if (is_spelling_of(op, family))
            ADD_CASE(suite, build, op, "matrix.vertex_call.%s", ref_call_info(op)->name);
}

static void add_negatives(struct suite *suite)
{
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
        const char *name = ref_call_info(op)->name;
        if ((is_spelling_of(op, "Color") && !strchr(name, 'u')) || is_spelling_of(op, "Normal"))
            ADD_CASE(suite, build_negative, op, "matrix.negative.%s", name);
        else if (is_spelling_of(op, "WindowPos"))
            ADD_CASE(suite, build_negative_window_pos, op, "matrix.negative.%s", name);
    }
}

void add_vertex_calls(struct suite *suite)
{
    static const char *const types[] = {"i", "f", "x"};
    add_spellings(suite, "Vertex", build_vertex);
    add_spellings(suite, "Color", build_color);
    add_spellings(suite, "Normal", build_normal);
    add_spellings(suite, "RasterPos", build_raster_pos);
    ADD_CASE(suite, build_clipped_raster_pos, (enum ref_op){REF_OP_RasterPos2f},
             "matrix.clip_plane.raster_pos");
    add_spellings(suite, "WindowPos", build_window_pos);
    add_negatives(suite);
    FOR_EACH (type, types)
        ADD_CASE(suite, build_lighting, *type, "matrix.lighting_calls.%s", *type);
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
        if (!is_spelling_of(op, "Rect"))
            continue;
        const char *name = ref_call_info(op)->name;
        const struct rect_case tests[] = {{op}, {op, .generated = true}, {op, .in_list = true}};
        ADD_CASE(suite, build_rect, tests[0], "matrix.rect.%s.current", name);
        ADD_CASE(suite, build_rect, tests[1], "matrix.rect.%s.generated", name);
        ADD_CASE(suite, build_rect, tests[2], "matrix.rect.%s.in_list", name);
    }
}
