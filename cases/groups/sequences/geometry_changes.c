/* Changes of the state that places, clips and outlines polygons (2.8, 2.11.1, 2.12, 3.5.4, 3.5.5).
 */
#include "cases/groups/sequences/sequences.h"

/* Texture coordinates, then a position in the first cell, as T2F_V3F has them. */
static const float corners[4][5] = {{0.1f, 0.2f, 3.5f, 3.5f, 0.5f},
                                    {0.6f, 0.2f, 12.5f, 3.5f, -0.5f},
                                    {0.6f, 0.8f, 12.5f, 12.5f, -0.5f},
                                    {0.1f, 0.8f, 3.5f, 12.5f, 0.5f}};

static void move_to(struct call_list *list, int cell)
{
    const struct rect rect = cell_of(list, cell);
    gl_LoadIdentity(list);
    gl_Translatef(list, rect.x, rect.y, 0);
}

static void draw_slanted(struct call_list *list, const struct subject *subject, int cell)
{
    (void)subject;
    move_to(list, cell);
    gl_Begin(list, GL_QUADS);
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        gl_TexCoord2f(list, corners[i][0], corners[i][1]);
        gl_Vertex3f(list, corners[i][2], corners[i][3], corners[i][4]);
    }
    gl_End(list);
    gl_LoadIdentity(list);
}

/* The slanted quads cut through a backdrop. */
static void set_up_backdrop(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    gl_Enable(list, GL_DEPTH_TEST);
    draw_mapped(list, whole_image(list), 0, map_overview(GL_TEXTURE_2D, 1));
}

static void set_up_offset(struct call_list *list, struct subject *subject)
{
    set_up_backdrop(list, subject);
    gl_PolygonOffset(list, 2, 1);
    gl_Enable(list, GL_POLYGON_OFFSET_FILL);
}

static void set_up_plane(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    gl_ClipPlane(list, GL_CLIP_PLANE0, (const double[]){0, 0, 1, 0.2});
    gl_Enable(list, GL_CLIP_PLANE0);
}

static void set_up_points(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    gl_PointSize(list, 5);
}

static void set_up_outline(struct call_list *list, struct subject *subject)
{
    set_up_points(list, subject);
    gl_PolygonMode(list, GL_FRONT_AND_BACK, GL_POINT);
}

static void point_at_flags(struct call_list *list, const struct subject *subject,
                           const struct change *change, bool after)
{
    (void)subject;
    (void)change;
    const GLubyte flags[] = {1, 0, !after, 1, after, 0, 0, 1};
    gl_EdgeFlagPointer(list, after ? 2 : 0, call_list_copy_data(list, flags, sizeof flags));
}

/* Without coordinates, the current ones count. */
static void interleave(struct call_list *list, const struct subject *subject,
                       const struct change *change, bool after)
{
    (void)subject;
    (void)change;
    const size_t skipped = after ? 2 * sizeof(float) : 0;
    gl_InterleavedArrays(
        list, after ? GL_V3F : GL_T2F_V3F, sizeof corners[0],
        call_list_copy_data(list, (const char *)corners + skipped, sizeof corners - skipped));
}

static void set_up_flag_array(struct call_list *list, struct subject *subject)
{
    set_up_outline(list, subject);
    interleave(list, subject, NULL, false);
    point_at_flags(list, subject, NULL, false);
    gl_EnableClientState(list, GL_EDGE_FLAG_ARRAY);
}

static void draw_from_arrays(struct call_list *list, const struct subject *subject, int cell)
{
    (void)subject;
    move_to(list, cell);
    gl_TexCoord2f(list, 0.3f, 0.6f);
    gl_DrawArrays(list, GL_TRIANGLE_FAN, 0, 4);
}

static void draw_flagged(struct call_list *list, const struct subject *subject, int cell)
{
    (void)subject;
    move_to(list, cell);
    gl_EdgeFlag(list, GL_TRUE);
    gl_DrawArrays(list, GL_QUADS, 0, 4);
}

// clang-format off
static const struct showcase
    backdrop_showcase = {SCOPE_CONTEXT, 0, set_up_backdrop, draw_slanted},
    offset_showcase = {SCOPE_CONTEXT, 0, set_up_offset, draw_slanted},
    plane_showcase = {SCOPE_CONTEXT, 0, set_up_plane, draw_slanted},
    mode_showcase = {SCOPE_CONTEXT, 0, set_up_points, draw_slanted},
    outline_showcase = {SCOPE_CONTEXT, 0, set_up_outline, draw_slanted},
    flag_array_showcase = {SCOPE_CONTEXT, 0, set_up_flag_array, draw_flagged},
    interleaved_showcase = {SCOPE_CONTEXT, 0, make_subject, draw_from_arrays};

static const struct change changes[] = {
    {"depth_range", .showcase = &backdrop_showcase, .group = GL_VIEWPORT_BIT,
     .family = "DepthRange", .before = {0, 1}, .after = {0.875, 0.25}},
    {"clip_plane", .showcase = &plane_showcase, .group = GL_TRANSFORM_BIT,
     .family = "ClipPlane", .leading = {GL_CLIP_PLANE0}, .before = {0, 0, 1, 0.2}, .after = {0, 0, -1, 0.125}},
    {"clip_plane_enabled", .showcase = &plane_showcase, .group = GL_TRANSFORM_BIT,
     .family = "Enable", .leading = {GL_CLIP_PLANE0}},
    {"polygon_offset", .showcase = &offset_showcase, .group = GL_POLYGON_BIT,
     .family = "PolygonOffset", .before = {2, 1}, .after = {-3, 0}},
    {"polygon_offset_fill", .showcase = &offset_showcase, .group = GL_POLYGON_BIT,
     .family = "Enable", .leading = {GL_POLYGON_OFFSET_FILL}},
    {"polygon_mode", .showcase = &mode_showcase, .group = GL_POLYGON_BIT,
     .family = "PolygonMode", .leading = {GL_FRONT}, .before = {GL_FILL}, .after = {GL_POINT}},
    {"edge_flag", .showcase = &outline_showcase, .group = GL_CURRENT_BIT,
     .family = "EdgeFlag", .before = {GL_TRUE}, .after = {GL_FALSE}},
    {"edge_flag_array", .showcase = &flag_array_showcase, .group = GL_CLIENT_VERTEX_ARRAY_BIT,
     .is_client = true, .family = "EnableClientState", .leading = {GL_EDGE_FLAG_ARRAY}},
    {"edge_flag_pointer", .showcase = &flag_array_showcase, .group = GL_CLIENT_VERTEX_ARRAY_BIT,
     .is_client = true, .apply = point_at_flags},
    {"interleaved_arrays", .showcase = &interleaved_showcase, .group = GL_CLIENT_VERTEX_ARRAY_BIT,
     .is_client = true, .apply = interleave},
};
// clang-format on

const struct change *geometry_changes(size_t *count)
{
    *count = COUNT_OF(changes);
    return changes;
}
