/* Whole pictures, in which texturing meets clipping, the depth test, culling, lighting, fog and
 * blending. The scenes themselves are in scenes/. */
#include "cases/groups/scenes/scenes.h"
#include "cases/suite.h"

enum { SCENE_SIZE = 192 };

struct texture smooth_texture(GLenum target, int size, struct pattern pattern)
{
    return (struct texture){.target = target,
                            .size = {size, target == GL_TEXTURE_1D ? 1 : size, 1},
                            .min_filter = GL_LINEAR,
                            .mag_filter = GL_LINEAR,
                            .pattern = pattern};
}

float centered(const int size[3], const int at[3], int axis)
{
    return (float)(2 * at[axis] + 1) / (float)size[axis] - 1;
}

void apply_perspective(struct call_list *list)
{
    gl_Frustum(list, -0.5, 0.5, -0.5, 0.5, 1, 40);
}

void switch_on_light(struct call_list *list)
{
    gl_Lightfv(list, GL_LIGHT0, GL_POSITION, (const float[]){-0.45f, 0.6f, 0.66f, 0});
    gl_Materialfv(list, GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE,
                  (const float[]){0.85f, 0.85f, 0.85f, 1});
    gl_Enable(list, GL_LIGHT0);
    gl_Enable(list, GL_LIGHTING);
}

void generate(struct call_list *list, GLenum mode, int count)
{
    for (GLenum i = 0; i < (GLenum)count; i++) {
        gl_TexGeni(list, GL_S + i, GL_TEXTURE_GEN_MODE, (GLint)mode);
        gl_Enable(list, GL_TEXTURE_GEN_S + i);
    }
}

void draw_square(struct call_list *list, float repeats)
{
    draw_mesh(list, &(struct mesh){square, 1, 1, 1, 1, {repeats, repeats}});
}

void draw_torus(struct call_list *list, unsigned units)
{
    gl_Enable(list, GL_CULL_FACE);
    gl_Translatef(list, 0, 0.08f, -3.4f);
    gl_Rotatef(list, -52, 1, 0.35f, 0);
    draw_mesh(list, &(struct mesh){torus, 32, 16, 1, units, {4, 2}});
}

static const struct scene_case {
    const char *label;
    scene *draw;
} scenes[] = {
    {"perspective.checkerboard_quads", checkerboard_quads},
    {"perspective.replaced_sub_image", replaced_sub_image},
    {"perspective.receding_plane", receding_plane},
    {"perspective.tunnel", tunnel},
    {"generated.contour_stripes", contour_stripes},
    {"generated.depth_ramp", depth_ramp},
    {"generated.projected_spotlight", projected_spotlight},
    {"reflection.sphere_mapped_torus", sphere_mapped_torus},
    {"reflection.sky_box", sky_box},
    {"reflection.tarnished_ball", tarnished_ball},
    {"lighting.restored_highlights", restored_highlights},
    {"lighting.dot3_bumps", dot3_bumps},
    {"points.star_field", star_field},
    {"layers.misty_forest", misty_forest},
    {"layers.light_map", light_map},
    {"layers.camp_fire", camp_fire},
    {"rendered.polished_floor", polished_floor},
};

static void build(struct call_list *list, const void *parameters)
{
    const struct scene_case *p = parameters;
    list->width = list->height = SCENE_SIZE;
    gl_ClearColor(list, 0.04f, 0.05f, 0.09f, 1);
    gl_Clear(list, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    gl_Hint(list, GL_PERSPECTIVE_CORRECTION_HINT, GL_NICEST);
    gl_Enable(list, GL_DEPTH_TEST);
    gl_MatrixMode(list, GL_PROJECTION);
    apply_perspective(list);
    gl_MatrixMode(list, GL_MODELVIEW);
    p->draw(list);
    gl_CheckImage(list);
}

void generate_scenes(struct suite *suite)
{
    FOR_EACH (row, scenes)
        ADD_CASE(suite, build, *row, "scenes.%s", row->label);
}
