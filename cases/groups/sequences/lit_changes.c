/* 2.13 and 2.14: values that reach lighting or texgen by a side door. A driver keeps materials
 * with the vertex attributes, and takes a raster position through a path of its own. */
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/framebuffers.h"
#include "cases/kit/probes.h"

static const GLfloat pale[4] = {0.9f, 0.7f, 0.8f, 0.75f};

static void draw_cell(struct call_list *list, int cell, const struct mapping *color)
{
    const struct mapping mapping = map_overview(GL_TEXTURE_2D, cell);
    draw_quad(list, &(struct quad){grid_cell(list, 2, 1, cell), {&mapping}, .color = color});
}

static void light_a_texture(struct call_list *list)
{
    make_texture(list, &(struct texture){.pattern = pattern_between(0.5f, 1)});
    gl_LightModelfv(list, GL_LIGHT_MODEL_AMBIENT, (const GLfloat[]){0.9f, 0.8f, 0.7f, 1});
    gl_Enable(list, GL_LIGHTING);
}

/* The ambient material has taken the new colour by the time that it stops tracking. */
static void color_before_color_material(struct call_list *list)
{
    const struct mapping colors = color_gradient(0);
    light_a_texture(list);
    gl_Enable(list, GL_COLOR_MATERIAL);
    draw_cell(list, 0, &colors);
    gl_CheckImage(list);
    gl_Color4fv(list, pale);
    gl_ColorMaterial(list, GL_FRONT, GL_DIFFUSE);
    draw_cell(list, 1, NULL);
    gl_CheckImage(list);
}

static void material_before_tracking(struct call_list *list)
{
    make_texture(list, &(struct texture){.pattern = pattern_between(0.5f, 1)});
    gl_LightModelfv(list, GL_LIGHT_MODEL_AMBIENT, pale);
    gl_Materialfv(list, GL_FRONT_AND_BACK, GL_AMBIENT, (const GLfloat[]){0.2f, 0.3f, 0.1f, 1});
    gl_Enable(list, GL_LIGHTING);
    gl_Enable(list, GL_COLOR_MATERIAL);
    draw_cell(list, 0, NULL);
    gl_CheckImage(list);
}

/* Anything to the power 0 is 1, so the highlight covers all that faces the light. */
static void zero_shininess(struct call_list *list)
{
    make_texture(list, &(struct texture){.pattern = pattern_between(0.5f, 1)});
    gl_Enable(list, GL_LIGHTING);
    gl_Enable(list, GL_LIGHT0);
    gl_Materialfv(list, GL_FRONT, GL_SPECULAR, pale);
    gl_Lightfv(list, GL_LIGHT0, GL_POSITION, (const GLfloat[]){80, 16, 50, 1});
    for (int cell = 0; cell < 2; cell++) {
        gl_Lightf(list, GL_LIGHT0, GL_CONSTANT_ATTENUATION, cell ? 2 : 1);
        draw_cell(list, cell, NULL);
    }
    gl_CheckImage(list);
}

static void normalized_raster_position(struct call_list *list)
{
    list->draws_nothing = true;
    gl_Enable(list, GL_NORMALIZE);
    gl_TexGeni(list, GL_S, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    gl_Enable(list, GL_TEXTURE_GEN_S);
    gl_Normal3f(list, 3, 0, 4);
    gl_RasterPos2f(list, 4, 6);
    gl_GetFloatv(list, GL_CURRENT_RASTER_TEXTURE_COORDS);
}

void add_lit_changes(struct suite *suite)
{
    static const struct scenario scenarios[] = {
        {"color_before_color_material", color_before_color_material},
        {"material_before_tracking", material_before_tracking},
        {"zero_shininess", zero_shininess},
        {"normalized_raster_position", normalized_raster_position},
    };
    FOR_EACH (scenario, scenarios)
        ADD_CASE(suite, build_scenario, *scenario, "sequences.lit.%s", scenario->label);
}
