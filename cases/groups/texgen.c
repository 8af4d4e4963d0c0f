/* 2.11.4 and 2.11.3: the five ways to generate coordinates, their planes, and the normals that
 * three of them read. */
#include "cases/groups/texgen/es.h"
#include "cases/kit/covering.h"
#include "cases/kit/mesh.h"
#include "cases/kit/primitives.h"
#include "cases/kit/probes.h"
#include "cases/suite.h"

/* s and t take them all, r all but the last, and q the first three. GL_NONE: not generated. */
static const GLenum modes[] = {GL_NONE,       GL_OBJECT_LINEAR,  GL_EYE_LINEAR,
                               GL_NORMAL_MAP, GL_REFLECTION_MAP, GL_SPHERE_MAP};
static const int mode_counts[4] = {6, 6, 5, 3};

/* Whole numbers, so that every spelling can give them. q stays positive. */
static const double planes[2][4][4] = {
    {{5, 1, 2, 4}, {-2, 4, 3, 3}, {3, -2, -4, 5}, {1, -1, 2, 9}},
    {{4, -2, 1, 6}, {1, 5, -1, 2}, {-3, 3, 2, 7}, {-1, 2, -1, 8}},
};

struct texgen_case {
    GLenum target, modes[4];
    int unit;
    const struct pose *pose;
    const struct pose *plane_pose; /* in force when the planes are given; NULL for the identity */
    const char *mode_spelling, *plane_spelling; /* without the latter, the planes stay initial */
    GLenum normal_switches[2];                  /* to enable */
    float normal_length;
    bool texture_matrix, perspective;
    struct array_layout normals; /* with a type, they come from an array */
};

static struct texgen_case plain_case(GLenum target, GLenum mode)
{
    struct texgen_case p = {target,
                            {mode, mode},
                            .pose = &dome_poses[POSE_SCALED],
                            .mode_spelling = "i",
                            .plane_spelling = "fv",
                            .normal_length = 1};
    if (mode != GL_SPHERE_MAP)
        p.modes[2] = mode;
    return p;
}

static void set_plane(struct call_list *list, const struct texgen_case *p, int coordinate, int kind)
{
    const double *plane = planes[kind][coordinate];
    const double unit = p->plane_spelling[0] == 'i' ? 1 : 0.125;
    append_spelled(list, "TexGen", p->plane_spelling,
                   NUMBERS(GL_S + coordinate, kind ? GL_EYE_PLANE : GL_OBJECT_PLANE,
                           plane[0] * unit, plane[1] * unit, plane[2] * unit, plane[3] * unit));
}

/* Both planes are given, whatever the mode, so that reading the wrong one shows. */
static void set_generation(struct call_list *list, const struct texgen_case *p)
{
    if (p->plane_pose)
        gl_LoadMatrixf(list, p->plane_pose->matrix);
    for (int i = 0; i < 4; i++) {
        if (!p->modes[i])
            continue;
        append_spelled(list, "TexGen", p->mode_spelling,
                       NUMBERS(GL_S + i, GL_TEXTURE_GEN_MODE, p->modes[i]));
        for (int kind = 0; kind < 2 && p->plane_spelling; kind++)
            set_plane(list, p, i, kind);
        gl_Enable(list, GL_TEXTURE_GEN_S + (GLenum)i);
    }
}

static void set_up(struct call_list *list, const struct texgen_case *p)
{
    make_on_unit(
        list, p->unit,
        &(struct texture){.target = p->target, .min_filter = GL_LINEAR, .mag_filter = GL_LINEAR});
    set_generation(list, p);
    FOR_EACH (cap, p->normal_switches)
        if (*cap)
            gl_Enable(list, *cap);
    if (p->texture_matrix) {
        gl_MatrixMode(list, GL_TEXTURE);
        gl_Rotatef(list, 35, 0.3f, -0.5f, 0.8f);
        gl_Translatef(list, 0.2f, -0.1f, 0.3f);
        gl_MatrixMode(list, GL_MODELVIEW);
    }
    gl_LoadMatrixf(list, p->pose->matrix);
}

static void build(struct call_list *list, const void *parameters)
{
    const struct texgen_case *p = parameters;
    if (p->perspective) {
        gl_MatrixMode(list, GL_PROJECTION);
        gl_Frustum(list, -0.5, 0.5, -0.5, 0.5, 1, 5);
        gl_MatrixMode(list, GL_MODELVIEW);
    } else {
        use_dome_view(list);
    }
    set_up(list, p);
    draw_mesh(list, &(struct mesh){dome, 2, 2, p->normal_length, 1u << p->unit});
    gl_CheckImage(list);
}

/* No coordinates are sent at all, so those that are not generated come from the current ones. */
static void build_from_arrays(struct call_list *list, const void *parameters)
{
    static const struct mapping normals = {{-0.3f, -0.4f, 0.85f}, {0.7f, 0.1f, -0.1f}, {0, 0.7f}};
    const struct texgen_case *p = parameters;
    use_dome_view(list);
    set_up(list, p);
    send_coordinates(list, p->unit, (const float[]){0.2f, 0.7f, 0.4f, 1.25f});
    const struct mapping positions = {{-1.25f, -1.25f, 0, 2}, {2.5f}, {0, 2.5f, 0.5f}};
    point_array(list, GL_VERTEX_ARRAY, &positions, (struct array_layout){4, GL_FLOAT});
    point_array(list, GL_NORMAL_ARRAY, &normals, p->normals);
    gl_EnableClientState(list, GL_VERTEX_ARRAY);
    gl_EnableClientState(list, GL_NORMAL_ARRAY);
    submit_arrays(list, SUBMIT_DRAW_ARRAYS);
    gl_CheckImage(list);
}

static void add_mixes(struct suite *suite)
{
    for (struct covering pairs = COVER_PAIRS(mode_counts, NULL); covering_next(&pairs);) {
        struct texgen_case p = plain_case(GL_TEXTURE_3D, GL_NONE);
        for (int i = 0; i < 4; i++)
            p.modes[i] = modes[pairs.row[i]];
        FOR_EACH (pose, dome_poses) {
            p.pose = pose;
            ADD_CASE(suite, build, p, "texgen.mixed.s_%s.t_%s.r_%s.q_%s.%s",
                     ref_enum_name(p.modes[0]), ref_enum_name(p.modes[1]),
                     ref_enum_name(p.modes[2]), ref_enum_name(p.modes[3]), pose->label);
        }
    }
}

static void add_targets(struct suite *suite, GLenum mode)
{
    static const int units[] = {0, 2};
    FOR_EACH (target, texture_targets) {
        FOR_EACH (unit, units) {
            struct texgen_case p = plain_case(target->name, mode);
            p.unit = *unit;
            p.normal_length = 0.875f;
            for (int variant = 0; variant < 4; variant++) {
                p.perspective = variant & 1;
                p.texture_matrix = variant & 2;
                ADD_CASE(suite, build, p, "texgen.mode.%s.%s.unit%d.%s%s", ref_enum_name(mode),
                         target->label, p.unit, p.perspective ? "perspective" : "orthographic",
                         p.texture_matrix ? ".texture_matrix" : "");
            }
        }
    }
}

static void add_spellings(struct suite *suite, GLenum mode)
{
    static const char *const suffixes[] = {"f", "d", "iv", "fv", "dv"};
    struct texgen_case p = plain_case(GL_TEXTURE_3D, mode);
    FOR_EACH (suffix, suffixes) {
        p.mode_spelling = *suffix;
        ADD_CASE(suite, build, p, "texgen.spelling.%s.%s", ref_enum_name(mode), *suffix);
    }
}

/* An eye plane takes the inverse of the modelview matrix in force when it is given, and of no later
 * one. An object plane takes none. */
static void add_planes(struct suite *suite, GLenum mode)
{
    static const char *const suffixes[] = {"iv", "fv", "dv"};
    struct texgen_case p = plain_case(GL_TEXTURE_3D, mode);
    p.modes[3] = mode;
    FOR_EACH (plane_pose, dome_poses) {
        FOR_EACH (pose, dome_poses) {
            FOR_EACH (suffix, suffixes) {
                p.plane_pose = plane_pose;
                p.pose = pose;
                p.plane_spelling = *suffix;
                if (mode == GL_EYE_LINEAR || pose == dome_poses)
                    ADD_CASE(suite, build, p, "texgen.plane.%s.given_%s.drawn_%s.%s",
                             ref_enum_name(mode), plane_pose->label, pose->label, *suffix);
            }
        }
    }
    p = plain_case(GL_TEXTURE_3D, mode);
    p.plane_spelling = NULL;
    ADD_CASE(suite, build, p, "texgen.plane.%s.initial", ref_enum_name(mode));
}

static void add_normals(struct suite *suite, GLenum mode)
{
    static const struct {
        const char *label;
        GLenum caps[2];
    } switches[] = {{"as_given"},
                    {"normalize", {GL_NORMALIZE}},
                    {"rescale", {GL_RESCALE_NORMAL}},
                    {"both", {GL_NORMALIZE, GL_RESCALE_NORMAL}}};
    static const float lengths[] = {1, 0.625f};
    struct texgen_case p = plain_case(GL_TEXTURE_3D, mode);
    FOR_EACH (setting, switches) {
        FOR_EACH (pose, dome_poses) {
            FOR_EACH (length, lengths) {
                p.normal_switches[0] = setting->caps[0];
                p.normal_switches[1] = setting->caps[1];
                p.pose = pose;
                p.normal_length = *length;
                ADD_CASE(suite, build, p, "texgen.normals.%s.%s.%s.%s", ref_enum_name(mode),
                         setting->label, pose->label, *length == 1 ? "unit" : "short");
            }
        }
    }
}

/* The positions have a w of 2, which the two linear modes read. */
static void add_arrays(struct suite *suite, GLenum mode)
{
    static const GLenum types[] = {GL_FLOAT, GL_DOUBLE, GL_INT, GL_SHORT, GL_BYTE};
    const bool is_linear = mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR;
    struct texgen_case p = plain_case(GL_TEXTURE_3D, mode);
    for (size_t i = 0; i < (is_linear ? 1 : COUNT_OF(types)); i++) {
        for (int padding = 0; padding < 2; padding++) {
            p.normals = (struct array_layout){3, types[i], padding, .normalized = true};
            ADD_CASE(suite, build_from_arrays, p, "texgen.arrays.%s.%s_normals.%s",
                     ref_enum_name(mode), ref_enum_name(types[i]), padding ? "padded" : "tight");
        }
    }
}

struct raster_case {
    GLenum mode, rescaling; /* NORMALIZE, RESCALE_NORMAL or 0 */
    int unit;
};

/* The raster position takes the vertex's way to its coordinates, in drivers often by other code. */
static void build_raster(struct call_list *list, const void *parameters)
{
    const struct raster_case *p = parameters;
    list->draws_nothing = true;
    select_unit(list, p->unit);
    for (GLenum c = 0; c < (p->mode == GL_SPHERE_MAP ? 2 : 3); c++) {
        gl_TexGeni(list, GL_S + c, GL_TEXTURE_GEN_MODE, (GLint)p->mode);
        gl_Enable(list, GL_TEXTURE_GEN_S + c);
    }
    if (p->rescaling)
        gl_Enable(list, p->rescaling);
    gl_Scalef(list, 0.5f, 0.5f, 0.5f);
    gl_Normal3f(list, 0.25f, -0.375f, 0.5f);
    gl_RasterPos3f(list, 0.5f, -0.75f, -1.25f);
    gl_GetFloatv(list, GL_CURRENT_RASTER_TEXTURE_COORDS);
}

static void add_raster_positions(struct suite *suite, GLenum mode)
{
    static const GLenum rescalings[] = {0, GL_NORMALIZE, GL_RESCALE_NORMAL};
    for (int i = 0; i < (mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR ? 2 : 6); i++) {
        const struct raster_case p = {mode, rescalings[i / 2], i % 2};
        ADD_CASE(suite, build_raster, p, "texgen.raster_position.%s.%s.unit%d", ref_enum_name(mode),
                 p.rescaling ? ref_enum_name(p.rescaling) : "plain", p.unit);
    }
}

void generate_texgen(struct suite *suite)
{
    for (const GLenum *mode = modes + 1; mode < modes + COUNT_OF(modes); mode++) {
        add_targets(suite, *mode);
        add_spellings(suite, *mode);
        add_arrays(suite, *mode);
        add_raster_positions(suite, *mode);
        if (*mode == GL_OBJECT_LINEAR || *mode == GL_EYE_LINEAR)
            add_planes(suite, *mode);
        else
            add_normals(suite, *mode);
    }
    add_mixes(suite);
    add_es_texgen(suite);
}
