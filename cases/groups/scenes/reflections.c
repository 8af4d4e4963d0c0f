/* Scenes of shiny things. The mirrors all show one world: a low sun over a chequered plain. */
#include "cases/groups/scenes/scenes.h"

#include <math.h>

static float mix(float from, float to, float share)
{
    return from + (to - from) * fminf(fmaxf(share, 0), 1);
}

/* From -1 to 1, with a period of 1 and sloping flanks. */
static float square_wave(float x, float sharpness)
{
    return mix(-1, 1, 0.5f + sharpness * (2 * fabsf(x - floorf(x) - 0.5f) - 0.5f));
}

static void look_at_world(const float direction[3], float rgba[4])
{
    static const float zenith[3] = {0.12f, 0.3f, 0.75f};
    static const float haze[3] = {0.98f, 0.78f, 0.58f};
    static const float tiles[2][3] = {{0.16f, 0.25f, 0.14f}, {0.62f, 0.55f, 0.32f}};
    const float length = sqrtf(direction[0] * direction[0] + direction[1] * direction[1] +
                               direction[2] * direction[2]);
    const float x = direction[0] / length;
    const float y = direction[1] / length;
    const float z = direction[2] / length;
    const float sun = (-0.48f * x + 0.6f * y + 0.64f * z - 0.93f) * 20;
    const float drop = fmaxf(-y, 0.01f);
    /* The joints blur with distance, so that the texels of the maps do not show. */
    const float sharpness = 22 * drop * drop;
    const float tile = 0.5f + square_wave(0.6f * x / drop, sharpness) *
                                  square_wave(0.6f * z / drop, sharpness) / 2;
    for (int i = 0; i < 3; i++)
        rgba[i] = y >= 0
                      ? mix(mix(haze[i], zenith[i], 1.2f * sqrtf(y)), 1, sun)
                      : mix(0.85f * haze[i], mix(tiles[0][i], tiles[1][i], tile), -2.6f * y - 0.1f);
    rgba[3] = 1;
}

/* What a mirror ball shows from far away. */
static void paint_sphere_map(const void *data, const int size[3], const int at[3], float rgba[4])
{
    (void)data;
    const float x = centered(size, at, 0);
    const float y = centered(size, at, 1);
    const float z = sqrtf(fmaxf(1 - x * x - y * y, 0));
    look_at_world((const float[]){2 * z * x, 2 * z * y, 2 * z * z - 1}, rgba);
}

static void paint_face(const void *data, const int size[3], const int at[3], float rgba[4])
{
    const struct mapping directions = map_face(map_rect(0, 0, 1, 1), *(const GLenum *)data);
    float direction[4];
    mapping_at(&directions, (centered(size, at, 0) + 1) / 2, (centered(size, at, 1) + 1) / 2,
               direction);
    look_at_world(direction, rgba);
}

void sphere_mapped_torus(struct call_list *list)
{
    const struct texture texture =
        smooth_texture(GL_TEXTURE_2D, 64, (struct pattern){.paint = paint_sphere_map});
    make_texture(list, &texture);
    generate(list, GL_SPHERE_MAP, 2);
    draw_torus(list, 0);
}

static void send_direction(struct call_list *list, const struct mesh_vertex *vertex)
{
    gl_TexCoord3fv(list, vertex->position);
}

static struct mesh_vertex far_wall(float u, float v)
{
    return (struct mesh_vertex){.position = {32 * u - 16, 32 * v - 16, -16}};
}

static struct mesh_vertex side_wall(float u, float v)
{
    return (struct mesh_vertex){.position = {16, 32 * v - 16, 32 * u - 16}};
}

/* Leaves the world's cube map on unit 0, turned so that reflections in eye space fit it. */
static void draw_sky_box(struct call_list *list)
{
    static const float heading = 32;
    GLenum face;
    struct texture world = smooth_texture(GL_TEXTURE_CUBE_MAP, 64,
                                          (struct pattern){.paint = paint_face, .data = &face});
    world.wrap[0] = world.wrap[1] = GL_CLAMP_TO_EDGE;
    world = bind_texture(list, &world);
    for (int i = 0; i < 6; i++) {
        face = target_face(GL_TEXTURE_CUBE_MAP, i);
        upload_image(list, &world, i, 0);
    }
    gl_Enable(list, GL_TEXTURE_CUBE_MAP);
    gl_Enable(list, GL_CULL_FACE);
    gl_Rotatef(list, heading, 0, 1, 0);
    draw_mesh(list, &(struct mesh){far_wall, 1, 1, .decorate = send_direction});
    draw_mesh(list, &(struct mesh){side_wall, 1, 1, .decorate = send_direction});
    gl_LoadIdentity(list);
    gl_MatrixMode(list, GL_TEXTURE);
    gl_Rotatef(list, -heading, 0, 1, 0);
    gl_MatrixMode(list, GL_MODELVIEW);
}

static void draw_mirror_ball(struct call_list *list, unsigned units)
{
    gl_Translatef(list, 0, 0, -3.1f);
    gl_Rotatef(list, 20, 1, 0, 1);
    draw_mesh(list, &(struct mesh){sphere, 32, 18, 1, units, {2, 1}});
}

void sky_box(struct call_list *list)
{
    draw_sky_box(list);
    generate(list, GL_REFLECTION_MAP, 3);
    draw_mirror_ball(list, 0);
}

/* Unit 1 lays rust over the reflection, as thickly as its alpha says. */
void tarnished_ball(struct call_list *list)
{
    const struct pattern rust = {PATTERN_TURBULENCE, .period = 16, .low = {0.25f, 0.13f, 0.04f, 0},
                                 .high = {0.42f, 0.22f, 0.08f, 1}};
    const struct texture tarnish = smooth_texture(GL_TEXTURE_2D, 64, rust);
    draw_sky_box(list);
    generate(list, GL_REFLECTION_MAP, 3);
    make_on_unit(list, 1, &tarnish);
    set_env_mode(list, GL_DECAL);
    draw_mirror_ball(list, 2);
}

/* On the left the dark texture swallows the highlight. On the right it is added afterwards. */
void restored_highlights(struct call_list *list)
{
    const struct pattern bands = {PATTERN_CHECKERBOARD, .period = 8,
                                  .low = {0.45f, 0.06f, 0.08f, 1}, .high = {0.1f, 0.3f, 0.55f, 1}};
    const struct texture texture = smooth_texture(GL_TEXTURE_2D, 16, bands);
    make_texture(list, &texture);
    switch_on_light(list);
    gl_Materialfv(list, GL_FRONT, GL_SPECULAR, (const float[]){0.9f, 0.9f, 0.85f, 1});
    gl_Materialf(list, GL_FRONT, GL_SHININESS, 24);
    gl_Enable(list, GL_CULL_FACE);
    for (int i = 0; i < 2; i++) {
        gl_LightModeli(list, GL_LIGHT_MODEL_COLOR_CONTROL,
                       i ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR);
        gl_LoadIdentity(list);
        gl_Translatef(list, i ? 0.85f : -0.85f, i ? -0.7f : 0.7f, -4.3f);
        gl_Rotatef(list, 30, 1, 0, -0.5f);
        draw_mesh(list, &(struct mesh){sphere, 28, 16, 1, 1, {4, 2}});
    }
}
