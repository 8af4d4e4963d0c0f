/* Showcases for the state that a draw reads. */
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/combiner.h"
#include "cases/kit/primitives.h"

static const struct mapping normals = {{-0.4f, -0.3f, 1.1f}, {0.7f, 0.1f, -0.1f}, {0.1f, 0.6f}};
static const struct mapping secondary_colors = {{0.05f, 0.3f, 0.2f}, {0.2f, -0.1f}, {0, 0, -0.15f}};

void make_subject(struct call_list *list, struct subject *subject)
{
    select_unit(list, subject->unit);
    const struct texture wanted = clamped_if_cube(subject->texture);
    subject->texture = make_texture(list, &wanted);
}

void draw_subject(struct call_list *list, const struct subject *subject, int cell)
{
    show_texels(list, cell_of(list, cell), image_of(subject->unit, &subject->texture, 0));
}

static void set_up_linear(struct call_list *list, struct subject *subject)
{
    subject->texture.min_filter = subject->texture.mag_filter = GL_LINEAR;
    make_subject(list, subject);
}

/* A quad with every attribute, a little inside its cell. `mappings` holds its data. */
static struct quad full_quad(const struct call_list *list, const struct subject *subject, int cell,
                             struct mapping mappings[2])
{
    const struct rect rect = cell_of(list, cell);
    mappings[0] = color_gradient(0);
    mappings[1] = map_overview(subject->texture.target, 0);
    struct quad quad = {{rect.x + 1, rect.y + 2, rect.width - 3, rect.height - 4},
                        .color = &mappings[0],
                        .z = -0.5f};
    quad.coordinates[subject->unit] = &mappings[1];
    return quad;
}

static void draw_colored(struct call_list *list, const struct subject *subject, int cell)
{
    struct mapping mappings[2];
    const struct quad quad = full_quad(list, subject, cell, mappings);
    draw_quad(list, &quad);
}

static void draw_with_normals(struct call_list *list, const struct subject *subject, int cell)
{
    struct mapping mappings[2];
    struct quad quad = full_quad(list, subject, cell, mappings);
    quad.normal = &normals;
    draw_quad(list, &quad);
}

static void set_up_sampler(struct call_list *list, struct subject *subject)
{
    subject->texture.mipmapped = true;
    subject->texture.min_filter = GL_LINEAR_MIPMAP_NEAREST;
    subject->texture.mag_filter = GL_LINEAR;
    if (subject->texture.target == GL_TEXTURE_CUBE_MAP)
        subject->texture.size[0] = subject->texture.size[1] = 8;
    make_subject(list, subject);
}

static void draw_sampler(struct call_list *list, const struct subject *subject, int cell)
{
    draw_survey(list, cell_of(list, cell), image_of(subject->unit, &subject->texture, 0));
}

static void set_up_border(struct call_list *list, struct subject *subject)
{
    subject->texture.wrap[0] = subject->texture.wrap[1] = GL_CLAMP;
    set_up_sampler(list, subject);
}

static void set_up_depth(struct call_list *list, struct subject *subject)
{
    subject->texture.internal_format = GL_DEPTH_COMPONENT;
    make_subject(list, subject);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
}

static void draw_depth(struct call_list *list, const struct subject *subject, int cell)
{
    draw_mapped(list, cell_of(list, cell), subject->unit, map_slice(map_rect(0, 0, 1, 1), 0.47f));
}

static void set_up_env(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    set_env_mode(list, GL_BLEND);
    set_env_color(list, 0);
}

static void set_up_combiner(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    set_combiner(list, &busy_combiner, "i");
    set_env_color(list, 1);
}

/* s and q are linear in object space, t and r in eye space. The planes hold whole numbers. */
static void set_up_texgen(struct call_list *list, struct subject *subject)
{
    static const float planes[4][4] = {{2, 1, 0, 5}, {-1, 2, 0, 39}, {1, -1, 0, 44}, {1, 0, 0, 60}};
    set_up_linear(list, subject);
    for (GLenum i = 0; i < 4; i++) {
        gl_TexGeni(list, GL_S + i, GL_TEXTURE_GEN_MODE, i % 3 ? GL_EYE_LINEAR : GL_OBJECT_LINEAR);
        gl_TexGenfv(list, GL_S + i, i % 3 ? GL_EYE_PLANE : GL_OBJECT_PLANE, planes[i]);
        gl_Enable(list, GL_TEXTURE_GEN_S + i);
    }
    gl_TexGenfv(list, GL_Q, GL_EYE_PLANE, (const float[]){0, 1, 0, 45});
}

/* The modelview matrix shortens normals, and the projection takes its scale back. */
static void set_up_normal_map(struct call_list *list, struct subject *subject)
{
    set_up_linear(list, subject);
    for (GLenum i = 0; i < 2; i++) {
        gl_TexGeni(list, GL_S + i, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
        gl_Enable(list, GL_TEXTURE_GEN_S + i);
    }
    gl_MatrixMode(list, GL_PROJECTION);
    gl_Scalef(list, 0.5f, 0.5f, 0.5f);
    gl_MatrixMode(list, GL_MODELVIEW);
    gl_Scalef(list, 2, 2, 2);
}

static void draw_bare(struct call_list *list, const struct subject *subject, int cell)
{
    (void)subject;
    draw_quad(list, &(struct quad){.rect = cell_of(list, cell)});
}

/* The texture matrix brings whole coordinates into the image. */
static void set_up_current(struct call_list *list, struct subject *subject)
{
    set_up_linear(list, subject);
    gl_MatrixMode(list, GL_TEXTURE);
    gl_Scalef(list, 0.11f, 0.13f, 0.07f);
}

static void set_up_sum(struct call_list *list, struct subject *subject)
{
    subject->texture.pattern = pattern_between(0.05f, 0.5f);
    make_subject(list, subject);
    gl_Enable(list, GL_COLOR_SUM);
    gl_SecondaryColor3f(list, 0.3f, 0.1f, 0.2f);
}

static void set_up_matrix(struct call_list *list, struct subject *subject)
{
    set_up_linear(list, subject);
    gl_MatrixMode(list, GL_TEXTURE);
    gl_Translatef(list, 0.125f, 0.25f, -2); /* in front of a frustum, whose q is -r */
    gl_PushMatrix(list);
}

static void set_up_selectors(struct call_list *list, struct subject *subject)
{
    make_on_unit(list, 1, &(struct texture){.pattern = pattern_between(0.4f, 1)});
    set_up_linear(list, subject);
    gl_MatrixMode(list, GL_TEXTURE);
}

/* Moves whichever matrix the selectors point at. */
static void draw_after_translation(struct call_list *list, const struct subject *subject, int cell)
{
    struct mapping mappings[2];
    struct quad quad = full_quad(list, subject, cell, mappings);
    quad.coordinates[1] = &mappings[1];
    gl_Translatef(list, 0.3125f, 0.1875f, 0);
    draw_quad(list, &quad);
}

static void set_up_geometry(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    gl_Enable(list, GL_CULL_FACE);
    gl_Enable(list, GL_DEPTH_TEST);
}

/* A front face, a front face behind it, and a back face before both. */
static void draw_geometry(struct call_list *list, const struct subject *subject, int cell)
{
    struct mapping mappings[2];
    struct quad quad = full_quad(list, subject, cell, mappings);
    draw_quad(list, &quad);
    mappings[0] = color_gradient(1);
    quad.z = -0.75f;
    quad.rect.height = 5;
    draw_quad(list, &quad);
    quad.z = 0.25f;
    quad.rect = (struct rect){quad.rect.x, quad.rect.y + 13, 9, -6};
    draw_quad(list, &quad);
}

static void set_up_lighting(struct call_list *list, struct subject *subject)
{
    const GLenum face = subject->on_es ? GL_FRONT_AND_BACK : GL_FRONT;
    make_subject(list, subject);
    gl_Enable(list, GL_LIGHTING);
    gl_Enable(list, GL_LIGHT0);
    if (subject->on_es) { /* dim, since the specular colour is then added before the clamp */
        gl_Materialfv(list, face, GL_DIFFUSE, (const float[]){0.15f, 0.4f, 0.2f, 1});
        gl_Enable(list, GL_NORMALIZE);
    } else {
        gl_LightModeli(list, GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    }
    gl_Lightfv(list, GL_LIGHT0, GL_POSITION, (const float[]){12, 18, 40, 1});
    gl_Lightf(list, GL_LIGHT0, GL_SPOT_CUTOFF, 80);
    gl_Lightf(list, GL_LIGHT0, GL_SPOT_EXPONENT, 2);
    gl_Materialfv(list, face, GL_SPECULAR,
                  (const float[]){subject->on_es ? 0.1f : 0.35f, 0.15f, 0.25f, 1});
    gl_Materialf(list, face, GL_SHININESS, 2);
}

static void set_up_tracking(struct call_list *list, struct subject *subject)
{
    set_up_lighting(list, subject);
    gl_ColorMaterial(list, GL_FRONT, GL_DIFFUSE);
    gl_Enable(list, GL_COLOR_MATERIAL);
}

/* The upper part is a back face. */
static void draw_lit(struct call_list *list, const struct subject *subject, int cell)
{
    struct mapping mappings[2];
    struct quad quad = full_quad(list, subject, cell, mappings);
    quad.normal = &normals;
    quad.rect.height = 8;
    draw_quad(list, &quad);
    quad.rect.y += 13;
    quad.rect.height = -4;
    draw_quad(list, &quad);
}

/* Lit by the current normal. */
static void set_up_normal(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    gl_Enable(list, GL_LIGHTING);
    gl_Enable(list, GL_LIGHT0);
}

static void set_up_sprite(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    gl_Enable(list, GL_POINT_SPRITE);
    gl_TexEnvi(list, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    gl_PointSize(list, 10);
}

static void draw_point(struct call_list *list, const struct subject *subject, int cell)
{
    const struct rect rect = cell_of(list, cell);
    send_coordinates(list, subject->unit, (const float[]){0.3f, 0.6f, 0, 1});
    gl_Begin(list, GL_POINTS);
    gl_Vertex2f(list, rect.x + 8, rect.y + 8);
    gl_End(list);
}

static void draw_line(struct call_list *list, const struct subject *subject, int cell)
{
    struct mapping mappings[2];
    const struct quad quad = full_quad(list, subject, cell, mappings);
    gl_Begin(list, GL_LINES);
    send_quad_vertex(list, &quad, 0, 0.5f);
    send_quad_vertex(list, &quad, 1, 0.5f);
    gl_End(list);
}

/* The bitmap's origin reaches the cell, so the raster position stays as it is. */
static void draw_bitmap(struct call_list *list, const struct subject *subject, int cell)
{
    (void)subject;
    const struct rect rect = cell_of(list, cell);
    gl_Bitmap(list, 8, 8, -rect.x, -rect.y, 0, 0,
              random_image(list, 2, (const int[]){8, 8, 1}, GL_COLOR_INDEX, GL_BITMAP, NULL));
}

static void draw_pixels(struct call_list *list, const struct subject *subject, int cell)
{
    (void)subject;
    const struct rect rect = cell_of(list, cell);
    gl_RasterPos2f(list, rect.x + 1.25f, rect.y + 1.25f);
    gl_DrawPixels(list, 5, 4, GL_RGBA, GL_UNSIGNED_BYTE,
                  random_image(list, 2, (const int[]){5, 4, 1}, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
}

static void set_up_raster(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    gl_TexCoord2f(list, 0.3f, 0.6f);
}

/* The arrays hold the first cell, and the modelview matrix moves it. */
static void set_up_arrays(struct call_list *list, struct subject *subject)
{
    struct mapping mappings[2];
    make_subject(list, subject);
    const struct quad quad = full_quad(list, subject, 0, mappings);
    enable_quad_arrays(list, &quad);
}

static void set_up_normal_arrays(struct call_list *list, struct subject *subject)
{
    set_up_arrays(list, subject);
    gl_TexGeni(list, GL_T, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    gl_Enable(list, GL_TEXTURE_GEN_T);
    gl_Enable(list, GL_COLOR_SUM);
    enable_quad_arrays(list, &(struct quad){cell_of(list, 0), .normal = &normals,
                                            .secondary_color = &secondary_colors});
}

/* An array draw leaves the current values undefined, so each draw gives them again. */
static void move_to_cell(struct call_list *list, int cell)
{
    const struct rect rect = cell_of(list, cell);
    gl_LoadIdentity(list);
    gl_Translatef(list, rect.x, rect.y, 0);
    gl_Color4f(list, 0.9f, 0.6f, 0.75f, 0.8f);
    gl_TexCoord2f(list, 0.3f, 0.6f);
}

static void draw_arrays(struct call_list *list, const struct subject *subject, int cell)
{
    (void)subject;
    move_to_cell(list, cell);
    submit_arrays(list, SUBMIT_DRAW_ARRAYS);
}

static void draw_normal_arrays(struct call_list *list, const struct subject *subject, int cell)
{
    gl_Normal3f(list, 0.2f, 0.4f, 0.9f);
    gl_SecondaryColor3f(list, 0.1f, 0.05f, 0.3f);
    draw_arrays(list, subject, cell);
}

static void set_up_client_selector(struct call_list *list, struct subject *subject)
{
    const struct mapping coordinates = map_overview(GL_TEXTURE_2D, 0);
    set_up_selectors(list, subject);
    gl_MatrixMode(list, GL_MODELVIEW);
    enable_quad_arrays(list, &(struct quad){cell_of(list, 0), {&coordinates, &coordinates}});
}

static void draw_after_pointer(struct call_list *list, const struct subject *subject, int cell)
{
    const struct mapping coordinates = map_overview(GL_TEXTURE_2D, cell + 1);
    point_array(list, GL_TEXTURE_COORD_ARRAY, &coordinates, (struct array_layout){2, GL_FLOAT});
    draw_arrays(list, subject, cell);
}

static void set_up_buffers(struct call_list *list, struct subject *subject)
{
    static const GLubyte triangles[2][3] = {{1, 2, 3}, {2, 4, 3}};
    const struct mapping coordinates = map_overview(GL_TEXTURE_2D, 0);
    const struct ref_data data =
        corner_data(list, &coordinates, (struct array_layout){2, GL_FLOAT});
    set_up_arrays(list, subject);
    gl_BindBuffer(list, GL_ARRAY_BUFFER, COORDINATE_BUFFER);
    gl_BufferData(list, GL_ARRAY_BUFFER, data.size, data, GL_STREAM_DRAW);
    gl_TexCoordPointer(list, 2, GL_FLOAT, 0, buffer_offset(0));
    for (GLuint i = 0; i < 2; i++) {
        gl_BindBuffer(list, GL_ELEMENT_ARRAY_BUFFER, FIRST_INDEX_BUFFER + i);
        gl_BufferData(list, GL_ELEMENT_ARRAY_BUFFER, 3, call_list_copy_data(list, triangles[i], 3),
                      GL_STATIC_DRAW);
    }
}

static void draw_from_buffers(struct call_list *list, const struct subject *subject, int cell)
{
    (void)subject;
    move_to_cell(list, cell);
    gl_DrawElements(list, GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, buffer_offset(0));
}

/* For state that must change no pixel: it shows in the queries. */
static void draw_and_query(struct call_list *list, const struct subject *subject, int cell)
{
    draw_subject(list, subject, cell);
    gl_GetIntegerv(list, GL_PERSPECTIVE_CORRECTION_HINT);
    gl_GetFloatv(list, GL_POINT_FADE_THRESHOLD_SIZE);
    gl_GetTexParameterfv(list, subject->texture.target, GL_TEXTURE_PRIORITY);
}

const struct showcase sampler_showcase = {SCOPE_TARGET, 0, set_up_sampler, draw_sampler};
const struct showcase border_showcase = {SCOPE_TARGET, 0, set_up_border, draw_sampler};
const struct showcase depth_showcase = {SCOPE_UNIT, 0, set_up_depth, draw_depth};
const struct showcase env_showcase = {SCOPE_UNIT, 0, set_up_env, draw_colored};
const struct showcase combiner_showcase = {SCOPE_UNIT, 0, set_up_combiner, draw_colored};
const struct showcase texgen_showcase = {SCOPE_UNIT, GL_TEXTURE_3D, set_up_texgen,
                                         draw_with_normals};
const struct showcase normal_map_showcase = {SCOPE_CONTEXT, 0, set_up_normal_map,
                                             draw_with_normals};
const struct showcase normal_showcase = {SCOPE_CONTEXT, 0, set_up_normal, draw_colored};
const struct showcase current_showcase = {SCOPE_CONTEXT, 0, set_up_current, draw_bare};
const struct showcase unit_current_showcase = {SCOPE_UNIT, 0, set_up_current, draw_bare};
const struct showcase sum_showcase = {SCOPE_CONTEXT, 0, set_up_sum, draw_colored};
const struct showcase matrix_showcase = {SCOPE_UNIT, 0, set_up_matrix, draw_colored};
const struct showcase selector_showcase = {SCOPE_CONTEXT, 0, set_up_selectors,
                                           draw_after_translation};
const struct showcase geometry_showcase = {SCOPE_CONTEXT, 0, set_up_geometry, draw_geometry};
const struct showcase lighting_showcase = {SCOPE_CONTEXT, 0, set_up_lighting, draw_lit};
const struct showcase tracking_showcase = {SCOPE_CONTEXT, 0, set_up_tracking, draw_lit};
const struct showcase sprite_showcase = {SCOPE_CONTEXT, 0, set_up_sprite, draw_point};
const struct showcase unit_sprite_showcase = {SCOPE_UNIT, 0, set_up_sprite, draw_point};
const struct showcase line_showcase = {SCOPE_CONTEXT, 0, make_subject, draw_line};
const struct showcase raster_showcase = {SCOPE_CONTEXT, 0, set_up_raster, draw_bitmap};
const struct showcase zoom_showcase = {SCOPE_CONTEXT, 0, set_up_raster, draw_pixels};
const struct showcase array_showcase = {SCOPE_CONTEXT, 0, set_up_arrays, draw_arrays};
const struct showcase normal_array_showcase = {SCOPE_CONTEXT, 0, set_up_normal_arrays,
                                               draw_normal_arrays};
const struct showcase client_selector_showcase = {SCOPE_CONTEXT, 0, set_up_client_selector,
                                                  draw_after_pointer};
const struct showcase buffer_showcase = {SCOPE_CONTEXT, 0, set_up_buffers, draw_from_buffers};
const struct showcase hint_showcase = {SCOPE_CONTEXT, 0, make_subject, draw_and_query};
