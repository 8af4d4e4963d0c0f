/* 2.12, 2.14.8 and 3.5.4: the vertices and edges that clipping and the polygon modes make carry the
 * right texture coordinates. */
#include "cases/groups/matrix/matrix.h"
#include "cases/kit/primitives.h"

enum { PLANE_COUNT = 6 };

/* Together they leave a hexagon of the image. */
static const double planes[PLANE_COUNT][4] = {{1, 0.75, 0, -11.3},  {-1, 0.5, 0, 21.1},
                                              {-0.75, -1, 0, 44.4}, {1, -0.625, 0, 11.2},
                                              {0.125, 1, 0, -5.4},  {-0.125, -1, 0, 30.7}};

static void use_plane(struct call_list *list, enum ref_op op, int index)
{
    const double *plane = planes[index];
    append_call(list, op, NUMBERS(GL_CLIP_PLANE0 + index, plane[0], plane[1], plane[2], plane[3]));
    gl_Enable(list, GL_CLIP_PLANE0 + (GLenum)index);
}

/* Never with colours that vary: a driver may interpolate those without perspective, and they would
 * then depend on how it splits the clipped polygon. */
static void draw_receding(struct call_list *list)
{
    draw_quad(list, &(struct quad){whole_image(list), {&four_coordinates}, .recession = 2});
}

struct plane_case {
    enum ref_op op;
    int first, last;
    enum form form;
};

/* The planes keep the model-view matrix of the moment at which they were given. */
static void build_planes(struct call_list *list, const void *parameters)
{
    const struct plane_case *p = parameters;
    begin_geometry_case(list);
    gl_Translatef(list, 2, -1, 0);
    gl_Scalef(list, 0.875f, 1.125f, 1);
    for (int index = p->first; index <= p->last; index++)
        use_plane(list, p->op, index);
    gl_LoadIdentity(list);
    if (p->form == FORM_TRIANGLES)
        draw_receding(list);
    else
        draw_form(list, &(struct quad){whole_image(list), {&four_coordinates}}, p->form);
    gl_CheckImage(list);
}

/* A plane and its opposite share the polygon between them, each half with its own texture. */
static void build_halves(struct call_list *list, const void *unused)
{
    (void)unused;
    const struct mapping colors = color_gradient(0);
    begin_geometry_case(list);
    gl_Enable(list, GL_CLIP_PLANE0);
    for (int sign = 1; sign >= -1; sign -= 2) {
        gl_ClipPlane(list, GL_CLIP_PLANE0, (const double[]){sign, -0.375 * sign, 0, -9.7 * sign});
        draw_quad(list, &(struct quad){whole_image(list), {&four_coordinates}, .color = &colors});
        make_texture(list, &(struct texture){.min_filter = GL_LINEAR, .mag_filter = GL_LINEAR});
    }
    gl_CheckImage(list);
}

/* A floor that runs from behind the eye, and far out at the sides, to beyond the far plane. */
static void build_floor(struct call_list *list, const void *parameters)
{
    const float reach = *(const float *)parameters;
    begin_geometry_case(list);
    gl_MatrixMode(list, GL_PROJECTION);
    gl_LoadIdentity(list);
    gl_Frustum(list, -0.5, 0.5, -0.875, 0.125, 1, 6);
    gl_Begin(list, GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        const float x = i & 1 ? reach : -reach;
        const float z = i & 2 ? -reach : reach;
        gl_TexCoord2f(list, x / 4, z / 4);
        gl_Vertex3f(list, x, 0.125f * x - 0.71875f, z);
    }
    gl_End(list);
    gl_CheckImage(list);
}

enum flags { NO_FLAGS, IMMEDIATE_FLAGS, VECTOR_FLAGS, ARRAY_FLAGS, FLAG_KINDS };

struct outline_case {
    GLenum front, back, primitive;
    enum flags flags;
    bool clipped;
};

/* Six points around a rectangle in the order of the primitive, or as many as that takes. */
static void draw_figure(struct call_list *list, const struct outline_case *p, bool mirrored)
{
    static const float corners[6][2] = {{-3.5f, -10.5f}, {3.5f, -10.5f}, {3.5f, 0.5f},
                                        {3.5f, 10.5f},   {-3.5f, 10.5f}, {-3.5f, 0.5f}};
    static const GLubyte flags[6] = {1, 0, 1, 1, 0, 1};
    const bool is_strip = p->primitive == GL_TRIANGLE_STRIP || p->primitive == GL_QUAD_STRIP;
    const int *order = is_strip                     ? (const int[]){0, 1, 5, 2, 4, 3}
                       : p->primitive == GL_POLYGON ? (const int[]){0, 1, 2, 3, 4, 5}
                                                    : (const int[]){0, 1, 3, 4};
    const int count = is_strip || p->primitive == GL_POLYGON ? 6
                      : p->primitive == GL_TRIANGLES         ? 3
                                                             : 4;
    float vertices[6][5] = {0};
    for (int i = 0; i < count; i++) {
        const float *corner = corners[order[i]];
        vertices[i][0] = 0.5f + corner[0] / 32 + corner[1] / 64;
        vertices[i][1] = 0.4f + corner[1] / 32;
        vertices[i][2] = mirrored ? 24 - corner[0] : 8 + corner[0];
        vertices[i][3] = 16 + corner[1];
    }
    if (p->flags == ARRAY_FLAGS) {
        gl_InterleavedArrays(list, GL_T2F_V3F, 0,
                             call_list_copy_data(list, vertices, sizeof vertices));
        gl_EdgeFlagPointer(list, 0, call_list_copy_data(list, flags, sizeof flags));
        gl_EnableClientState(list, GL_EDGE_FLAG_ARRAY);
        gl_DrawArrays(list, p->primitive, 0, count);
        return;
    }
    gl_Begin(list, p->primitive);
    for (int i = 0; i < count; i++) {
        if (p->flags == IMMEDIATE_FLAGS)
            gl_EdgeFlag(list, flags[i]);
        if (p->flags == VECTOR_FLAGS)
            gl_EdgeFlagv(list, &flags[i]);
        gl_TexCoord2f(list, vertices[i][0], vertices[i][1]);
        gl_Vertex2f(list, vertices[i][2], vertices[i][3]);
    }
    gl_End(list);
}

/* A front face on the left and a back face on the right. Lines are wide, so that they have a core.
 */
static void build_outline(struct call_list *list, const void *parameters)
{
    const struct outline_case *p = parameters;
    begin_geometry_case(list);
    gl_LineWidth(list, 5);
    gl_PointSize(list, 5);
    gl_PolygonMode(list, GL_FRONT_AND_BACK, p->back);
    if (p->front != p->back)
        gl_PolygonMode(list, GL_FRONT, p->front);
    if (p->clipped) {
        gl_ClipPlane(list, GL_CLIP_PLANE0, (const double[]){0, -1, 0, 21.5});
        gl_Enable(list, GL_CLIP_PLANE0);
    }
    draw_figure(list, p, false);
    draw_figure(list, p, true);
    gl_CheckImage(list);
}

static void add_outlines(struct suite *suite, GLenum mode)
{
    static const char *const flag_names[FLAG_KINDS] = {"no_flags", "edge_flag", "edge_flagv",
                                                       "flag_array"};
    const char *name = ref_enum_name(mode);
    for (GLenum primitive = GL_TRIANGLES; primitive <= GL_POLYGON; primitive++) {
        const bool takes_flags =
            primitive == GL_TRIANGLES || primitive == GL_QUADS || primitive == GL_POLYGON;
        const enum flags last = takes_flags ? ARRAY_FLAGS : IMMEDIATE_FLAGS;
        for (struct outline_case p = {mode, mode, primitive}; p.flags <= last; p.flags++)
            ADD_CASE(suite, build_outline, p, "matrix.polygon_mode.%s.%s.%s", name,
                     form_label((enum form)primitive), flag_names[p.flags]);
    }
    const struct outline_case tests[] = {{mode, GL_FILL, GL_QUADS},
                                         {GL_FILL, mode, GL_QUADS},
                                         {mode, mode, GL_TRIANGLES, .clipped = true}};
    ADD_CASE(suite, build_outline, tests[0], "matrix.polygon_mode.%s.front_only", name);
    ADD_CASE(suite, build_outline, tests[1], "matrix.polygon_mode.%s.back_only", name);
    ADD_CASE(suite, build_outline, tests[2], "matrix.polygon_mode.%s.clipped", name);
}

enum face_use { CULLS_FRONT, CULLS_BACK, CULLS_BOTH, LIGHTS_EACH, STENCILS_EACH, FACE_USES };

struct facing_case {
    struct outline_case outline;
    enum face_use use;
    GLenum front_face;
};

static void use_faces(struct call_list *list, enum face_use use)
{
    if (use == LIGHTS_EACH) {
        gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
        gl_Materialfv(list, GL_FRONT, GL_EMISSION, (const float[]){0.875f, 0.25f, 0.5f, 1});
        gl_Materialfv(list, GL_BACK, GL_EMISSION, (const float[]){0.25f, 0.875f, 0.75f, 1});
        gl_LightModeli(list, GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
        gl_Enable(list, GL_LIGHTING);
    } else if (use == STENCILS_EACH) {
        gl_Clear(list, GL_STENCIL_BUFFER_BIT);
        gl_StencilFuncSeparate(list, GL_BACK, GL_NEVER, 0, 0xFF);
        gl_Enable(list, GL_STENCIL_TEST);
    } else {
        gl_CullFace(list, use == CULLS_FRONT  ? GL_FRONT
                          : use == CULLS_BACK ? GL_BACK
                                              : GL_FRONT_AND_BACK);
        gl_Enable(list, GL_CULL_FACE);
    }
}

/* Drawn as lines or points, a polygon still has a face (3.5.4, 4.1.5). The true point between the
 * two figures is never culled, and counts as a front face. */
static void build_facing(struct call_list *list, const void *parameters)
{
    const struct facing_case *p = parameters;
    begin_geometry_case(list);
    gl_LineWidth(list, 5);
    gl_PointSize(list, 5);
    gl_PolygonMode(list, GL_FRONT, p->outline.front);
    gl_PolygonMode(list, GL_BACK, p->outline.back);
    gl_FrontFace(list, p->front_face);
    use_faces(list, p->use);
    draw_figure(list, &p->outline, false);
    draw_figure(list, &p->outline, true);
    gl_Begin(list, GL_POINTS);
    gl_Vertex2f(list, 16.5f, 16.5f);
    gl_End(list);
    gl_CheckImage(list);
}

static void add_facings(struct suite *suite)
{
    static const char *const use_names[FACE_USES] = {"cull_front", "cull_back", "cull_both",
                                                     "two_sided_lighting", "two_sided_stencil"};
    static const GLenum modes[][2] = {
        {GL_LINE, GL_LINE}, {GL_POINT, GL_POINT}, {GL_LINE, GL_FILL}, {GL_FILL, GL_POINT}};
    static const GLenum windings[] = {GL_CCW, GL_CW};
    for (size_t i = 0; i < COUNT_OF(modes); i++)
        FOR_EACH (winding, windings)
            for (struct facing_case p = {{modes[i][0], modes[i][1], GL_TRIANGLES},
                                         CULLS_FRONT,
                                         *winding};
                 p.use < FACE_USES; p.use++)
                ADD_CASE(suite, build_facing, p, "matrix.outline_facing.%s.%s_%s.%s",
                         use_names[p.use], ref_enum_name(modes[i][0]), ref_enum_name(modes[i][1]),
                         *winding == GL_CW ? "cw" : "ccw");
}

void add_clipping(struct suite *suite)
{
    static const enum form forms[] = {FORM_POINTS, FORM_LINES, FORM_POLYGON};
    static const float reaches[] = {8, 512};
    for (int index = 0; index < PLANE_COUNT; index++) {
        const struct plane_case one = {REF_OP_ClipPlane, index, index, FORM_TRIANGLES};
        ADD_CASE(suite, build_planes, one, "matrix.clip_plane.plane%d", index);
    }
    const struct plane_case all = {REF_OP_ClipPlane, 0, PLANE_COUNT - 1, FORM_TRIANGLES};
    ADD_CASE(suite, build_planes, all, "matrix.clip_plane.all");
    ADD_CASE(suite, build_halves, all, "matrix.clip_plane.halves");
    FOR_EACH (form, forms) {
        const struct plane_case p = {REF_OP_ClipPlane, 0, 0, *form};
        ADD_CASE(suite, build_planes, p, "matrix.clip_plane.%s", form_label(*form));
    }
    for (struct plane_case p = {.form = FORM_TRIANGLES}; p.op < REF_OP_COUNT; p.op++)
        if (p.op != REF_OP_ClipPlane && is_spelling_of(p.op, "ClipPlane"))
            ADD_CASE(suite, build_planes, p, "matrix.clip_plane.%s", ref_call_info(p.op)->name);
    FOR_EACH (reach, reaches)
        ADD_CASE(suite, build_floor, *reach, "matrix.view_volume.floor%.0f", (double)*reach);
    add_outlines(suite, GL_LINE);
    add_outlines(suite, GL_POINT);
    add_facings(suite);
}
