/* A scene whose reflection is rendered to a texture. */
#include "cases/groups/scenes/scenes.h"
#include "cases/kit/framebuffers.h"

/* What stands on the floor, where y is 0. It lights the scene anew, so the light is mirrored too.
 */
static void draw_exhibit(struct call_list *list)
{
    gl_PushMatrix(list);
    switch_on_light(list);
    gl_Translatef(list, 0, 1.42f, 0);
    gl_Rotatef(list, 32, 0, 1, 0);
    draw_mesh(list, &(struct mesh){torus, 28, 14, 1, 1, {10, 1}});
    gl_Disable(list, GL_LIGHTING);
    gl_PopMatrix(list);
}

/* Gives the texture that holds the view of the exhibit upside down. */
static struct texture render_reflection(struct call_list *list, GLuint exhibit_texture)
{
    enum { SIZE = 128 };
    struct texture mirror = smooth_texture(GL_TEXTURE_2D, SIZE, (struct pattern){0});
    mirror.wrap[0] = mirror.wrap[1] = GL_CLAMP_TO_EDGE;
    mirror = bind_texture(list, &mirror);
    tex_image(list, GL_TEXTURE_2D, 0, GL_RGBA, mirror.size, 0, GL_RGBA, GL_UNSIGNED_BYTE,
              NULL_DATA);
    gl_BindTexture(list, GL_TEXTURE_2D, exhibit_texture);
    new_framebuffer(list);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &mirror, (struct spot){0});
    attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, SIZE, SIZE);
    begin_rendering(list, SIZE, SIZE);
    gl_Clear(list, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    gl_PushMatrix(list);
    gl_Scalef(list, 1, -1, 1);
    gl_FrontFace(list, GL_CW);
    draw_exhibit(list);
    gl_FrontFace(list, GL_CCW);
    gl_PopMatrix(list);
    end_rendering(list);
    return mirror;
}

static void send_position(struct call_list *list, const struct mesh_vertex *vertex)
{
    gl_MultiTexCoord4f(list, GL_TEXTURE1, vertex->position[0], vertex->position[1], 0, 1);
}

static void look_at_exhibit(struct call_list *list)
{
    gl_Translatef(list, 0, -0.1f, -6.4f);
    gl_Rotatef(list, 20, 1, 0, 0);
}

static void lay_floor(struct call_list *list)
{
    gl_Rotatef(list, -90, 1, 0, 0);
    gl_Rotatef(list, 45, 0, 0, 1);
    gl_Scalef(list, 5, 5, 1);
}

/* Unit 1 lays the reflection over the tiles. Its matrix takes the floor to its place in the image.
 */
void polished_floor(struct call_list *list)
{
    const struct pattern bands = {PATTERN_STRIPES, .period = 8, .low = {0.9f, 0.2f, 0.15f, 1},
                                  .high = {0.98f, 0.92f, 0.8f, 1}};
    const struct pattern slate = {PATTERN_CHECKERBOARD, .period = 16, .low = {0, 0.01f, 0.03f, 1},
                                  .high = {0.1f, 0.15f, 0.22f, 1}};
    const struct texture paint = smooth_texture(GL_TEXTURE_2D, 16, bands);
    const struct texture tiles = smooth_texture(GL_TEXTURE_2D, 32, slate);
    gl_Enable(list, GL_CULL_FACE);
    look_at_exhibit(list);
    const struct texture mirror = render_reflection(list, make_texture(list, &paint).name);
    draw_exhibit(list);

    make_texture(list, &tiles);
    select_unit(list, 1);
    gl_BindTexture(list, GL_TEXTURE_2D, mirror.name);
    gl_Enable(list, GL_TEXTURE_2D);
    gl_TexEnvfv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (const float[]){0.6f, 0.66f, 0.75f, 1});
    set_env_mode(list, GL_BLEND);
    gl_MatrixMode(list, GL_TEXTURE);
    gl_Translatef(list, 0.5f, 0.5f, 0);
    gl_Scalef(list, 0.5f, 0.5f, 1);
    apply_perspective(list);
    look_at_exhibit(list);
    lay_floor(list);
    gl_MatrixMode(list, GL_MODELVIEW);
    lay_floor(list);
    draw_mesh(list, &(struct mesh){square, 2, 2, 0, 1, {4, 4}, send_position});
}
