#include "cases/groups/texgen/es.h"

#include "cases/kit/mesh.h"
#include "cases/kit/probes.h"
#include "reference/es_names.h"

static const GLenum modes[] = {GL_REFLECTION_MAP, GL_NORMAL_MAP};

struct es_case {
    GLenum mode; /* 0 leaves the initial one */
    enum ref_op op;
    struct texture texture;
    int unit, pose, face;
    GLenum normals; /* the capability that treats them, or 0 */
    bool has_matrix, has_neighbor, is_disabled;
};

static void generate(struct call_list *list, const struct es_case *p)
{
    make_on_unit(list, p->unit, &p->texture);
    if (p->mode == GL_REFLECTION_MAP) /* or a call that does nothing would pass */
        gl_TexGeni(list, GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    if (p->mode)
        append_call(list, p->op, NUMBERS(GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE, p->mode));
    gl_Enable(list, GL_TEXTURE_GEN_STR_OES);
    if (p->is_disabled)
        gl_Disable(list, GL_TEXTURE_GEN_STR_OES);
    if (p->normals)
        gl_Enable(list, p->normals);
    if (p->has_matrix) {
        gl_MatrixMode(list, GL_TEXTURE);
        gl_Rotatef(list, 50, 0.6f, 0.8f, 0);
        gl_MatrixMode(list, GL_MODELVIEW);
    }
}

/* The mesh gives s and t too, which only a unit without generation takes. */
static void build_dome(struct call_list *list, const void *parameters)
{
    const struct es_case *p = parameters;
    list->fresh_context = !p->mode;
    use_dome_view(list);
    if (p->has_neighbor)
        make_on_unit(list, !p->unit, &(struct texture){.pattern = pattern_between(0.5f, 1)});
    generate(list, p);
    gl_LoadMatrixf(list, dome_poses[p->pose].matrix);
    draw_mesh(list, &(struct mesh){dome, 2, 2, p->normals == GL_NORMALIZE ? 1.5f : 1,
                                   p->has_neighbor ? 3 : 1U << p->unit});
    gl_CheckImage(list);
}

/* A far quad, seen along -z, whose normals sweep the generated vector over most of one face. */
static void build_face(struct call_list *list, const void *parameters)
{
    static const struct mapping halfway[6] = {
        {{0.7f, -0.15f, 0.5f}, {0, 0.3f}, {0, 0, 0.4f}},
        {{-0.7f, -0.15f, 0.5f}, {0, 0.3f}, {0, 0, 0.4f}},
        {{-0.15f, 0.7f, 0.5f}, {0.3f}, {0, 0, 0.4f}},
        {{-0.15f, -0.7f, 0.5f}, {0.3f}, {0, 0, 0.4f}},
        {{-0.2f, -0.2f, 0.95f}, {0.4f}, {0, 0.4f}},
        {{0.9f, -0.3f, -0.2f}, {0, 0.6f}, {0, 0, 0.4f}},
    };
    const struct es_case *p = parameters;
    const struct mapping normals = p->mode == GL_REFLECTION_MAP
                                       ? halfway[p->face]
                                       : map_face(map_rect(0.05f, 0.1f, 0.95f, 0.9f),
                                                  target_face(GL_TEXTURE_CUBE_MAP, p->face));
    gl_MatrixMode(list, GL_PROJECTION);
    gl_Ortho(list, 0, list->width, 0, list->height, 0, 1024);
    gl_MatrixMode(list, GL_MODELVIEW);
    generate(list, p);
    draw_quad(list, &(struct quad){whole_image(list), .normal = &normals, .z = -512});
    gl_CheckImage(list);
}

static struct es_case cube_case(GLenum mode)
{
    return (struct es_case){mode,
                            REF_OP_TexGeni,
                            {.target = GL_TEXTURE_CUBE_MAP, .size = {8, 8, 1}},
                            .pose = POSE_TURNED};
}

static void add_mode(struct suite *suite, GLenum mode)
{
    static const GLenum treatments[] = {GL_NONE, GL_NORMALIZE, GL_RESCALE_NORMAL};
    const char *name = ref_enum_name(mode);
    struct es_case p = cube_case(mode);
    FOR_EACH (normals, treatments) {
        p.normals = *normals;
        for (p.pose = 0; p.pose < POSE_COUNT; p.pose++)
            ADD_CASE(suite, build_dome, p, "texgen.es.%s.%s.%s", name, dome_poses[p.pose].label,
                     *normals ? ref_enum_name(*normals) : "as_given");
    }
    p = cube_case(mode);
    for (p.op = 0; p.op < REF_OP_COUNT; p.op++)
        if (is_spelling_of(p.op, "TexGen") && p.op != REF_OP_TexGeni && p.op != REF_OP_TexGend &&
            p.op != REF_OP_TexGendv)
            ADD_CASE(suite, build_dome, p, "texgen.es.%s.%s", name, ref_call_info(p.op)->name);
    p = cube_case(mode);
    p.has_matrix = true;
    ADD_CASE(suite, build_dome, p, "texgen.es.%s.texture_matrix", name);
    p = cube_case(mode);
    p.has_neighbor = true;
    for (p.unit = 0; p.unit < 2; p.unit++)
        ADD_CASE(suite, build_dome, p, "texgen.es.%s.unit%d_of_two", name, p.unit);
    p = cube_case(mode);
    p.texture = (struct texture){0};
    ADD_CASE(suite, build_dome, p, "texgen.es.%s.2d", name);
    p.is_disabled = true;
    ADD_CASE(suite, build_dome, p, "texgen.es.%s.disabled", name);
}

void add_es_texgen(struct suite *suite)
{
    const struct es_case p = cube_case(0);
    ADD_CASE(suite, build_dome, p, "texgen.es.initial_mode");
    FOR_EACH (mode, modes)
        add_mode(suite, *mode);
}

void add_es_generated_faces(struct suite *suite)
{
    FOR_EACH (mode, modes) {
        struct es_case p = cube_case(*mode);
        p.normals = GL_NORMALIZE;
        for (p.face = 0; p.face < 6; p.face++)
            ADD_CASE(suite, build_face, p, "cubemaps.es_generated.%s.%s", ref_enum_name(*mode),
                     face_labels[p.face]);
    }
}
