/* The state of the vertex stage: coordinate generation, texture matrices, lighting and sprites. */
#include "harness/fuzz/author.h"
#include "reference/es_names.h"

static void set_generation(struct author *author, GLenum coordinate, GLenum mode)
{
    struct call_list *list = author->list;
    gl_TexGeni(list, GL_S + coordinate, GL_TEXTURE_GEN_MODE, (GLint)mode);
    gl_Enable(list, GL_TEXTURE_GEN_S + coordinate);
    if (mode != GL_OBJECT_LINEAR && mode != GL_EYE_LINEAR)
        return;
    /* Object coordinates are pixels. Over the image, q stays between 0.3 and 2.7. */
    const bool is_q = GL_S + coordinate == GL_Q;
    const float slope = (is_q ? 0.5f : 4.0f) / (float)list->width;
    float plane[4];
    random_values(author->random, -slope, slope, plane, 3);
    plane[3] = is_q ? 1.5f : random_between(author->random, -1, 1);
    gl_TexGenfv(list, GL_S + coordinate, mode == GL_EYE_LINEAR ? GL_EYE_PLANE : GL_OBJECT_PLANE,
                plane);
}

static void set_texture_matrix(struct author *author)
{
    struct call_list *list = author->list;
    const bool with_detour = one_in(author->random, 4);
    gl_MatrixMode(list, GL_TEXTURE);
    gl_LoadIdentity(list);
    for (int count = random_from(author->random, 1, 2); count > 0; count--) {
        float v[3];
        random_values(author->random, 0.5f, 1.5f, v, 3);
        const int kind = random_below(author->random, 3);
        if (kind == 0)
            gl_Translatef(list, v[0] - 1, v[1] - 1, v[2] - 1);
        else if (kind == 1)
            gl_Scalef(list, v[0], -v[1], v[2]);
        else
            gl_Rotatef(list, random_between(author->random, -180, 180), v[0] - 1, v[1] - 1, v[2]);
    }
    if (with_detour) {
        gl_PushMatrix(list);
        gl_LoadIdentity(list);
        gl_PopMatrix(list);
    }
    gl_MatrixMode(list, GL_MODELVIEW);
}

void set_coordinate_source(struct author *author, const struct planned_stage *stage)
{
    use_unit(author, stage->unit);
    if (author->pipeline->portable && stage->generation[0]) {
        gl_TexGeni(author->list, GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE,
                   (GLint)stage->generation[0]);
        gl_Enable(author->list, GL_TEXTURE_GEN_STR_OES);
    }
    for (GLenum coordinate = 0; coordinate < 4 && !author->pipeline->portable; coordinate++)
        if (stage->generation[coordinate])
            set_generation(author, coordinate, stage->generation[coordinate]);
    if (stage->has_matrix)
        set_texture_matrix(author);
    if (author->pipeline->shape == SHAPE_SPRITES && !stage->generation[0])
        gl_TexEnvi(author->list, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
}

static void set_lighting(struct author *author)
{
    struct call_list *list = author->list;
    float specular[4], direction[2];
    random_values(author->random, 0.1f, 0.5f, specular, 4);
    random_values(author->random, -0.6f, 0.6f, direction, 2);
    const float shininess = random_between(author->random, 1, 8);
    spell(author, REF_OP_Lightfv, NUMBERS(GL_LIGHT0, GL_POSITION, direction[0], direction[1], 1));
    spell(author, REF_OP_Materialfv,
          NUMBERS(GL_FRONT_AND_BACK, GL_SPECULAR, specular[0], specular[1], specular[2],
                  specular[3]));
    spell(author, REF_OP_Materialf, NUMBERS(GL_FRONT_AND_BACK, GL_SHININESS, shininess));
    if (varies_spellings(author)) {
        spell(author, REF_OP_Lightfv, NUMBERS(GL_LIGHT0, GL_DIFFUSE, 0.9, 0.7, 0.8, 1));
        spell(author, REF_OP_LightModelfv, NUMBERS(GL_LIGHT_MODEL_AMBIENT, 0.1, 0.3, 0.2, 1));
    }
    if (author->pipeline->shading == SHADING_SEPARATE_SPECULAR)
        gl_LightModeli(list, GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    gl_Enable(list, GL_COLOR_MATERIAL);
    gl_Enable(list, GL_LIGHT0);
    gl_Enable(list, GL_LIGHTING);
}

void set_vertex_state(struct author *author)
{
    struct call_list *list = author->list;
    const struct pipeline *pipeline = author->pipeline;
    use_pixel_coordinates(list);
    if (pipeline_needs_normals(pipeline))
        gl_Enable(list, GL_NORMALIZE);
    if (pipeline->shading == SHADING_COLOR_SUM)
        gl_Enable(list, GL_COLOR_SUM);
    if (pipeline->shading >= SHADING_LIT)
        set_lighting(author);
    if (pipeline->shape == SHAPE_SPRITES) {
        gl_Enable(list, GL_POINT_SPRITE);
        if (pipeline->sprites_from_below)
            gl_PointParameteri(list, GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT);
    }
}
