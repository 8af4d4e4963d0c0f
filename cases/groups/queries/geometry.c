/* The depth range, clip planes and polygon state (6.2): at first, once set, and after
 * a pop. */
#include "cases/groups/queries/parts.h"
#include "cases/kit/parameters.h"
#include "cases/kit/probes.h"

struct setting {
    GLenum pname;
    struct plain_call call;
};

// clang-format off
#define ENABLE(name) {GL_##name, {REF_OP_Enable, {GL_##name}}}
static const struct setting settings[] = {
    {GL_DEPTH_RANGE, {REF_OP_DepthRange, {0.75, -2}}},
    {GL_POLYGON_MODE, {REF_OP_PolygonMode, {GL_BACK, GL_LINE}}},
    {GL_POLYGON_OFFSET_FACTOR, {REF_OP_PolygonOffset, {-1.75, 3}}},
    {GL_POLYGON_OFFSET_UNITS, {REF_OP_PolygonOffset, {2, 5.25}}},
    {GL_EDGE_FLAG, {REF_OP_EdgeFlag, {GL_FALSE}}},
    {GL_EDGE_FLAG_ARRAY, {REF_OP_EnableClientState, {GL_EDGE_FLAG_ARRAY}}},
    ENABLE(POLYGON_OFFSET_POINT), ENABLE(POLYGON_OFFSET_LINE), ENABLE(POLYGON_OFFSET_FILL),
    ENABLE(CLIP_PLANE0), ENABLE(CLIP_PLANE5),
};
// clang-format on

static void build_setting(struct call_list *list, const void *parameters)
{
    const struct setting *setting = parameters;
    list->draws_nothing = true;
    gl_GetFloatv(list, setting->pname);
    append_plain_call(list, &setting->call);
    gl_GetBooleanv(list, setting->pname);
    gl_GetIntegerv(list, setting->pname);
    gl_GetFloatv(list, setting->pname);
}

/* It comes back in eye coordinates, whatever the matrix is by then. */
static void build_plane(struct call_list *list, const void *parameters)
{
    const GLenum plane = *(const GLenum *)parameters;
    list->draws_nothing = true;
    gl_GetClipPlane(list, plane);
    gl_PushAttrib(list, GL_TRANSFORM_BIT);
    gl_Translatef(list, 1, -2, 3);
    gl_Rotatef(list, 30, 0, 0.6f, 0.8f);
    gl_Scalef(list, 2, 0.5f, 1);
    gl_ClipPlane(list, plane, (const double[]){0.5, -1.25, 2, 0.75});
    gl_LoadIdentity(list);
    gl_GetClipPlane(list, plane);
    gl_PopAttrib(list);
    gl_GetClipPlane(list, plane);
}

static void build_limit(struct call_list *list, const void *parameters)
{
    list->draws_nothing = true;
    gl_GetIntegerv(list, *(const GLenum *)parameters);
}

void add_geometry_queries(struct suite *suite)
{
    const GLenum limit = GL_MAX_CLIP_PLANES;
    FOR_EACH (setting, settings)
        ADD_CASE(suite, build_setting, *setting, "queries.geometry.%s",
                 ref_enum_name(setting->pname));
    for (GLenum plane = GL_CLIP_PLANE0; plane <= GL_CLIP_PLANE5; plane++)
        ADD_CASE(suite, build_plane, plane, "queries.geometry.equation.%s", ref_enum_name(plane));
    ADD_CASE(suite, build_limit, limit, "queries.geometry.max_clip_planes");
}
