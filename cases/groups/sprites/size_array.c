/* OES_point_size_array: a size for each point, which is then attenuated and clamped as any is. */
#include "cases/groups/sprites/size_array.h"

#include "cases/kit/fog.h"
#include "cases/kit/primitives.h"
#include "cases/kit/probes.h"
#include "reference/es_names.h"

enum company {
    ALONE,
    ATTENUATED,
    CLAMPED,
    MIPMAPPED,
    FOGGED,
    DISABLED,
    THEN_CURRENT_SIZE,
    COMPANY_COUNT
};

struct size_case {
    bool is_sprite;
    struct array_layout layout;
    enum submission submission;
    enum company company;
};

static void set_company(struct call_list *list, enum company company)
{
    if (company == ATTENUATED) {
        gl_PointParameterfv(list, GL_POINT_DISTANCE_ATTENUATION, (const float[]){0, 0, 1});
    } else if (company == CLAMPED) {
        gl_PointParameterf(list, GL_POINT_SIZE_MIN, 6);
        gl_PointParameterf(list, GL_POINT_SIZE_MAX, 10);
    } else if (company == FOGGED) {
        use_fog(list, GL_EXP, GL_FRAGMENT_DEPTH);
    }
}

/* The corners of a quad, at a distance of 2. */
static void build(struct call_list *list, const void *parameters)
{
    static const struct mapping sizes = {{4}, {8}, {4}};
    const struct size_case *p = parameters;
    const struct mapping colors = color_gradient(0);
    const struct mapping coordinates = map_overview(GL_TEXTURE_2D, 0);
    use_fog_view(list, 1);
    make_on_unit(list, 0,
                 &(struct texture){.size = {16, 16, 1}, .mipmapped = p->company == MIPMAPPED});
    if (p->is_sprite) {
        gl_Enable(list, GL_POINT_SPRITE);
        gl_TexEnvi(list, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    }
    gl_PointSize(list, 14);
    set_company(list, p->company);
    enable_quad_arrays(list,
                       &(struct quad){{8, 8, 16, 16}, {&coordinates}, &colors, .z = fog_z(2)});
    point_array(list, GL_POINT_SIZE_ARRAY_OES, &sizes, p->layout);
    if (p->company != DISABLED)
        gl_EnableClientState(list, GL_POINT_SIZE_ARRAY_OES);
    if (p->submission == SUBMIT_DRAW_ARRAYS)
        gl_DrawArrays(list, GL_POINTS, 1, 4);
    else
        gl_DrawElements(list, GL_POINTS, 4, GL_UNSIGNED_BYTE,
                        call_list_copy_data(list, (const GLubyte[]){3, 1, 4, 2}, 4));
    if (p->company == THEN_CURRENT_SIZE) {
        gl_DisableClientState(list, GL_POINT_SIZE_ARRAY_OES);
        gl_PointSize(list, 14); /* the old value, which the draw has left undefined */
        gl_DrawArrays(list, GL_POINTS, 2, 1);
    }
    gl_CheckImage(list);
}

static void add_layouts(struct suite *suite, struct size_case p, const char *kind)
{
    static const GLenum types[] = {GL_FLOAT, GL_FIXED};
    static const char *const homes[] = {"tight", "padded", "buffer"};
    FOR_EACH (type, types)
        for (int home = 0; home < (int)COUNT_OF(homes); home++)
            for (p.submission = 0; p.submission <= SUBMIT_UBYTE_ELEMENTS; p.submission++) {
                p.layout = (struct array_layout){1, *type, home, .buffer = home == 2 ? 4 : 0};
                ADD_CASE(suite, build, p, "sprites.size_array.%s.%s.%s.%s", kind,
                         ref_enum_name(*type), homes[home], submission_label(p.submission));
            }
}

void add_size_arrays(struct suite *suite)
{
    static const char *const companies[COMPANY_COUNT] = {
        "alone", "attenuated", "clamped", "mipmapped", "fogged", "disabled", "then_current_size"};
    for (int is_sprite = 0; is_sprite < 2; is_sprite++) {
        const char *kind = is_sprite ? "sprite" : "point";
        struct size_case p = {is_sprite, {1, GL_FLOAT}};
        add_layouts(suite, p, kind);
        for (p.company = ATTENUATED; p.company < COMPANY_COUNT; p.company++)
            ADD_CASE(suite, build, p, "sprites.size_array.%s.%s", kind, companies[p.company]);
    }
}
