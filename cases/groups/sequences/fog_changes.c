/* Changes of fog (3.10), and of the state of OpenGL ES's extensions for drawing. */
#include "cases/groups/sequences/sequences.h"

#include "cases/kit/fog.h"
#include "cases/kit/primitives.h"
#include "reference/es_names.h"

/* Eye space shrinks in x and y, so that depth is distance, and z is 4 times as large. */
static void set_up_fog(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    gl_MatrixMode(list, GL_PROJECTION);
    gl_Scalef(list, 4096, 4096, 0.25f);
    gl_MatrixMode(list, GL_MODELVIEW);
    gl_Scalef(list, 1.0f / 4096, 1.0f / 4096, 4);
    use_fog(list, GL_LINEAR, GL_FRAGMENT_DEPTH);
}

static void set_up_density(struct call_list *list, struct subject *subject)
{
    set_up_fog(list, subject);
    gl_Fogf(list, GL_FOG_MODE, GL_EXP);
}

static void set_up_coordinate(struct call_list *list, struct subject *subject)
{
    set_up_fog(list, subject);
    gl_Fogi(list, GL_FOG_COORD_SRC, GL_FOG_COORD);
    gl_FogCoordf(list, 3);
}

static void draw_fogged(struct call_list *list, const struct subject *subject, int cell)
{
    static const struct mapping normals = {{-0.4f, -0.3f, 0.8f}, {0.7f, 0.1f}, {0.1f, 0.6f}};
    const struct mapping coordinates = map_overview(GL_TEXTURE_2D, 0);
    struct quad quad = {cell_of(list, cell), .normal = &normals, .z = -0.375f};
    quad.coordinates[subject->unit] = &coordinates;
    draw_quad(list, &quad);
}

/* Points the array of fog coordinates or of point sizes at one of two sets of values. */
static void change_pointer(struct call_list *list, const struct subject *subject,
                           const struct change *change, bool after)
{
    static const struct mapping values[2][2] = {{{{0.25f}, {1.5f}, {0.5f}}, {{3.5f}, {-1}, {-2}}},
                                                {{{2}, {2}, {2}}, {{8}, {-2}, {-4}}}};
    const bool is_size = change->leading[0] == GL_POINT_SIZE_ARRAY_OES;
    const GLenum other_type = is_size ? GL_FIXED : GL_DOUBLE;
    (void)subject;
    point_array(list, change->leading[0], &values[is_size][after],
                (struct array_layout){1, after ? other_type : GL_FLOAT, after});
}

static void add_array(struct call_list *list, const struct subject *subject, GLenum array)
{
    const struct mapping coordinates = map_overview(GL_TEXTURE_2D, 0);
    enable_quad_arrays(list, &(struct quad){{4, 4, 8, 8}, {&coordinates}});
    change_pointer(list, subject, &(struct change){.leading = {array}}, false);
    gl_EnableClientState(list, array);
}

static void set_up_coordinate_array(struct call_list *list, struct subject *subject)
{
    set_up_coordinate(list, subject);
    add_array(list, subject, GL_FOG_COORD_ARRAY);
}

static void set_up_size_array(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    add_array(list, subject, GL_POINT_SIZE_ARRAY_OES);
}

static void draw_arrays_in(struct call_list *list, int cell, GLenum mode)
{
    gl_PushMatrix(list);
    gl_Translatef(list, cell_of(list, cell).x, cell_of(list, cell).y, 0);
    gl_DrawArrays(list, mode, 1, 4);
    gl_PopMatrix(list);
}

/* The last draw may have left the current value undefined. */
static void draw_coordinate_array(struct call_list *list, const struct subject *subject, int cell)
{
    (void)subject;
    gl_FogCoordf(list, 3);
    draw_arrays_in(list, cell, GL_TRIANGLE_STRIP);
}

static void draw_size_array(struct call_list *list, const struct subject *subject, int cell)
{
    (void)subject;
    gl_PointSize(list, 6);
    draw_arrays_in(list, cell, GL_POINTS);
}

static void set_up_generation(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    gl_Enable(list, GL_TEXTURE_GEN_STR_OES);
}

/* The query makes a driver take up a colour that it has put off: see drawtex.color. */
static void set_up_crop(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    gl_GetFloatv(list, GL_CURRENT_COLOR);
}

static void draw_cropped(struct call_list *list, const struct subject *subject, int cell)
{
    const struct rect rect = cell_of(list, cell);
    (void)subject;
    gl_DrawTexf(list, rect.x, rect.y, 0, rect.width, rect.height);
}

static void change_crop(struct call_list *list, const struct subject *subject,
                        const struct change *change, bool after)
{
    static const GLint crops[2][4] = {{0, 0, 8, 4}, {7, 1, -5, 3}};
    (void)change;
    gl_TexParameteriv(list, subject->texture.target, GL_TEXTURE_CROP_RECT_OES, crops[after]);
}

static const struct showcase fog = {SCOPE_CONTEXT, 0, set_up_fog, draw_fogged};
static const struct showcase density = {SCOPE_CONTEXT, 0, set_up_density, draw_fogged};
static const struct showcase coordinate = {SCOPE_CONTEXT, 0, set_up_coordinate, draw_fogged};
static const struct showcase coordinate_array = {SCOPE_CONTEXT, 0, set_up_coordinate_array,
                                                 draw_coordinate_array};
static const struct showcase size_array = {SCOPE_CONTEXT, 0, set_up_size_array, draw_size_array};
static const struct showcase generation = {SCOPE_CONTEXT, 0, set_up_generation, draw_fogged};
static const struct showcase crop = {SCOPE_CONTEXT, 0, set_up_crop, draw_cropped};

// clang-format off
static const struct change changes[] = {
    {"fog", .showcase = &fog, .group = GL_FOG_BIT, .family = "Enable", .leading = {GL_FOG}},
    {"fog_mode", .showcase = &fog, .group = GL_FOG_BIT,
     .family = "Fog", .leading = {GL_FOG_MODE}, .before = {GL_LINEAR}, .after = {GL_EXP}},
    {"fog_start", .showcase = &fog, .group = GL_FOG_BIT,
     .family = "Fog", .leading = {GL_FOG_START}, .before = {1}, .after = {-2}},
    {"fog_end", .showcase = &fog, .group = GL_FOG_BIT,
     .family = "Fog", .leading = {GL_FOG_END}, .before = {2}, .after = {5}},
    {"fog_color", .showcase = &fog, .group = GL_FOG_BIT,
     .family = "Fog", .leading = {GL_FOG_COLOR}, .before = {0.2, 0.3, 0.1, 0.9},
     .after = {0.7, 0.15, 0.5, 0.4}},
    {"fog_density", .showcase = &density, .group = GL_FOG_BIT,
     .family = "Fog", .leading = {GL_FOG_DENSITY}, .before = {0}, .after = {1}},
    {"fog_coord_src", .showcase = &coordinate, .group = GL_FOG_BIT,
     .family = "Fog", .leading = {GL_FOG_COORD_SRC}, .before = {GL_FRAGMENT_DEPTH},
     .after = {GL_FOG_COORD}, .is_desktop_only = true},
    {"current_fog_coord", .showcase = &coordinate, .group = GL_CURRENT_BIT,
     .family = "FogCoord", .before = {0.5}, .after = {2.75}},
    {"fog_coord_array", .showcase = &coordinate_array, .group = GL_CLIENT_VERTEX_ARRAY_BIT,
     .is_client = true, .family = "EnableClientState", .leading = {GL_FOG_COORD_ARRAY}},
    {"fog_coord_pointer", .showcase = &coordinate_array, .group = GL_CLIENT_VERTEX_ARRAY_BIT,
     .is_client = true, .apply = change_pointer, .leading = {GL_FOG_COORD_ARRAY}},
    {"point_size_array", .showcase = &size_array, .is_es_only = true,
     .family = "EnableClientState", .leading = {GL_POINT_SIZE_ARRAY_OES}},
    {"point_size_pointer", .showcase = &size_array, .is_es_only = true,
     .apply = change_pointer, .leading = {GL_POINT_SIZE_ARRAY_OES}},
    {"texture_gen_str", .showcase = &generation, .is_es_only = true,
     .family = "Enable", .leading = {GL_TEXTURE_GEN_STR_OES}},
    {"str_texture_gen_mode", .showcase = &generation, .is_es_only = true,
     .family = "TexGen", .leading = {GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE},
     .before = {GL_NORMAL_MAP}, .after = {GL_REFLECTION_MAP}},
    {"texture_crop_rect", .showcase = &crop, .is_es_only = true, .apply = change_crop},
};
// clang-format on

const struct change *fog_changes(size_t *count)
{
    *count = COUNT_OF(changes);
    return changes;
}
