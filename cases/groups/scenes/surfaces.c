/* Scenes of patterned surfaces. */
#include "cases/groups/scenes/scenes.h"
#include "cases/kit/combiner.h"

#include <math.h>

static struct pattern checkers(int period)
{
    return (struct pattern){PATTERN_CHECKERBOARD, .period = period, .low = {0.12f, 0.2f, 0.42f, 1},
                            .high = {0.95f, 0.9f, 0.78f, 1}};
}

/* One faces the eye, and one turns away from it through the first. */
static void draw_two_quads(struct call_list *list)
{
    gl_Translatef(list, -0.75f, 0.3f, -4.1f);
    draw_square(list, 1);
    gl_Translatef(list, 1.45f, -0.6f, 0.25f);
    gl_Rotatef(list, -58, 0.15f, 1, 0);
    draw_square(list, 1);
}

void checkerboard_quads(struct call_list *list)
{
    make_texture(list, &(struct texture){.size = {16, 16, 1}, .pattern = checkers(2)});
    draw_two_quads(list);
}

void replaced_sub_image(struct call_list *list)
{
    static const int size[3] = {7, 5, 1};
    const struct pattern patch = {PATTERN_CHECKERBOARD, .low = {0.3f, 0.02f, 0.05f, 1},
                                  .high = {0.95f, 0.25f, 0.15f, 1}};
    make_texture(list, &(struct texture){.size = {16, 16, 1}, .pattern = checkers(2)});
    tex_sub_image(list, GL_TEXTURE_2D, 0, (const int[]){3, 8, 0}, size, GL_RGBA, GL_UNSIGNED_BYTE,
                  encode_pattern(list, &patch, 2, size, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    draw_two_quads(list);
}

/* Checks that fade from level to level, as a filter would make them, with a tint for each. */
static void paint_levels(const void *data, const int size[3], const int at[3], float rgba[4])
{
    static const float tints[][3] = {
        {0.85f, 0.85f, 0.8f}, {0.88f, 0.82f, 0.7f}, {0.9f, 0.75f, 0.62f}, {0.88f, 0.66f, 0.6f},
        {0.8f, 0.6f, 0.66f},  {0.7f, 0.58f, 0.74f}, {0.6f, 0.58f, 0.82f}};
    (void)data;
    int level = 0;
    while (64 >> level > size[0])
        level++;
    const bool is_dark = (2 * at[0] / size[0] + 2 * at[1] / size[1]) % 2;
    const float shade = size[0] == 1 ? 0.65f : is_dark ? 0.3f : 1;
    for (int i = 0; i < 3; i++)
        rgba[i] = shade * tints[level][i];
    rgba[3] = 1;
}

static void make_tinted_chain(struct call_list *list)
{
    struct texture texture =
        smooth_texture(GL_TEXTURE_2D, 64, (struct pattern){.paint = paint_levels});
    texture.mipmapped = true;
    texture.min_filter = GL_LINEAR_MIPMAP_LINEAR;
    make_texture(list, &texture);
}

/* It runs through the near, the far and both side planes. */
void receding_plane(struct call_list *list)
{
    make_tinted_chain(list);
    gl_Rotatef(list, -72, 1, 0, 0);
    gl_Translatef(list, 0, 20, -1.6f);
    gl_Rotatef(list, 12, 0, 0, 1);
    gl_Scalef(list, 32, 32, 1);
    draw_mesh(list, &(struct mesh){square, 4, 4, 0, 1, {40, 40}});
}

static void darken_with_depth(struct call_list *list, const struct mesh_vertex *vertex)
{
    const float near = 1 - vertex->t;
    gl_Color3f(list, near, 0.75f * near * near, 0.45f * near * near * near);
}

/* The eye is inside it, so the near plane cuts it. */
void tunnel(struct call_list *list)
{
    const struct pattern rock = {PATTERN_TURBULENCE, .period = 16, .low = {0.15f}, .high = {1.4f}};
    struct texture texture = smooth_texture(GL_TEXTURE_2D, 64, rock);
    texture.internal_format = GL_LUMINANCE;
    make_texture(list, &texture);
    gl_Enable(list, GL_CULL_FACE);
    gl_Translatef(list, 0.25f, -0.15f, 0);
    gl_Rotatef(list, 4, 1, 1, 0);
    gl_Scalef(list, 1, 1, 14);
    draw_mesh(list, &(struct mesh){tube, 20, 7, 0, 1, {2, 3}, darken_with_depth});
}

void contour_stripes(struct call_list *list)
{
    const struct pattern stripes = {PATTERN_STRIPES, .period = 4, .low = {0.9f, 0.2f, 0.15f, 1},
                                    .high = {0.98f, 0.95f, 0.85f, 1}};
    const struct texture texture = smooth_texture(GL_TEXTURE_1D, 8, stripes);
    make_texture(list, &texture);
    gl_TexGenfv(list, GL_S, GL_OBJECT_PLANE, (const float[]){1.3f, 0.9f, 2.4f, 0});
    generate(list, GL_OBJECT_LINEAR, 1);
    switch_on_light(list);
    draw_torus(list, 0);
}

static void paint_red_to_blue(const void *data, const int size[3], const int at[3], float rgba[4])
{
    (void)data;
    rgba[2] = (centered(size, at, 0) + 1) / 2;
    rgba[0] = 1 - rgba[2];
    rgba[1] = 0.18f;
    rgba[3] = 1;
}

/* Red is near and blue is far, wherever the object turns. */
void depth_ramp(struct call_list *list)
{
    struct texture texture =
        smooth_texture(GL_TEXTURE_1D, 32, (struct pattern){.paint = paint_red_to_blue});
    texture.wrap[0] = GL_CLAMP_TO_EDGE;
    make_texture(list, &texture);
    gl_TexGenfv(list, GL_S, GL_EYE_PLANE, (const float[]){0, 0, -0.6f, -1.35f});
    generate(list, GL_EYE_LINEAR, 1);
    switch_on_light(list);
    draw_torus(list, 0);
}

/* A disc that fades from `data`'s first colour in the middle to its second at the rim. */
static void paint_glow(const void *data, const int size[3], const int at[3], float rgba[4])
{
    const float *colors = data;
    const float x = centered(size, at, 0);
    const float y = centered(size, at, 1);
    const float glow = fminf(fmaxf(2.2f - 2.4f * sqrtf(x * x + y * y), 0), 1);
    for (int i = 0; i < 3; i++)
        rgba[i] = glow * colors[i] + (1 - glow) * colors[3 + i];
    rgba[3] = 1;
}

/* Unit 1 takes eye coordinates back to the world, and through the lamp's own frustum. */
void projected_spotlight(struct call_list *list)
{
    static const float colors[] = {1, 0.96f, 0.8f, 0.27f, 0.29f, 0.4f};
    const struct texture floor = smooth_texture(GL_TEXTURE_2D, 32, checkers(16));
    struct texture spot =
        smooth_texture(GL_TEXTURE_2D, 32, (struct pattern){.paint = paint_glow, .data = colors});
    spot.wrap[0] = spot.wrap[1] = GL_CLAMP_TO_EDGE;
    gl_Translatef(list, 0, 0.1f, -5);
    gl_Rotatef(list, -55, 1, 0, 0);
    make_on_unit(list, 0, &floor);
    make_on_unit(list, 1, &spot);
    for (GLenum i = 0; i < 4; i++) {
        float plane[4] = {0};
        plane[i] = 1;
        gl_TexGenfv(list, GL_S + i, GL_EYE_PLANE, plane);
    }
    generate(list, GL_EYE_LINEAR, 4);
    gl_MatrixMode(list, GL_TEXTURE);
    gl_Translatef(list, 0.5f, 0.5f, 0);
    gl_Frustum(list, -0.55, 0.55, -0.55, 0.55, 1, 20);
    gl_Translatef(list, 0, 0, -5);
    gl_Rotatef(list, -35, 0.5f, -1, 0);
    gl_MatrixMode(list, GL_MODELVIEW);
    gl_PushMatrix(list);
    gl_Scalef(list, 3, 3, 1);
    draw_square(list, 4);
    gl_PopMatrix(list);
    gl_Translatef(list, 0.75f, 0.55f, 0.6f);
    gl_Scalef(list, 0.6f, 0.6f, 0.6f);
    gl_TexCoord2f(list, 0.75f, 0.25f);
    gl_Color3f(list, 1, 0.45f, 0.3f);
    draw_mesh(list, &(struct mesh){sphere, 16, 10});
}

static void encode_direction(float x, float y, float z, float rgba[4])
{
    const float length = sqrtf(x * x + y * y + z * z);
    rgba[0] = (x / length + 1) / 2;
    rgba[1] = (y / length + 1) / 2;
    rgba[2] = (z / length + 1) / 2;
    rgba[3] = 1;
}

/* The normals of one round stud on a flat plate. */
static void paint_stud(const void *data, const int size[3], const int at[3], float rgba[4])
{
    (void)data;
    const float x = centered(size, at, 0);
    const float y = centered(size, at, 1);
    const float height_squared = 0.7f - x * x - y * y;
    if (height_squared > 0.1f)
        encode_direction(x, y, sqrtf(height_squared), rgba);
    else
        encode_direction(0, 0, 1, rgba);
}

static void point_at_lamp(struct call_list *list, const struct mesh_vertex *vertex)
{
    float color[4];
    encode_direction(-0.45f - vertex->position[0], 0.5f - vertex->position[1], 0.8f, color);
    gl_Color4fv(list, color);
}

void dot3_bumps(struct call_list *list)
{
    const struct pattern copper = {PATTERN_FRACTAL, .period = 8, .low = {0.8f, 0.56f, 0.32f, 1},
                                   .high = {1, 0.6f, 0.36f, 1}};
    const struct texture studs =
        smooth_texture(GL_TEXTURE_2D, 32, (struct pattern){.paint = paint_stud});
    const struct texture metal = smooth_texture(GL_TEXTURE_2D, 32, copper);
    make_on_unit(list, 0, &studs);
    set_combiner(list, &(struct combiner){{{GL_DOT3_RGB, {GL_TEXTURE, GL_PRIMARY_COLOR}}}}, "i");
    make_on_unit(list, 1, &metal);
    gl_Translatef(list, 0, 0.08f, -2.6f);
    gl_Rotatef(list, -28, 1, -0.4f, 0.2f);
    draw_mesh(list, &(struct mesh){square, 6, 6, 0, 3, {4, 4}, point_at_lamp});
}

/* A bright core with four rays, on the colour of the sky. */
static void paint_star(const void *data, const int size[3], const int at[3], float rgba[4])
{
    (void)data;
    const float x = fabsf(centered(size, at, 0));
    const float y = fabsf(centered(size, at, 1));
    const float glow = fminf(fmaxf(2.3f - 2 * (sqrtf(x) + sqrtf(y)), 0), 1);
    rgba[0] = rgba[1] = rgba[2] = glow;
    rgba[3] = 1;
}

/* BLEND fades each star from its constant colour into the primary one, which is the sky's. */
void star_field(struct call_list *list)
{
    enum { CELLS = 7 };
    static const float colors[][4] = {
        {1, 0.95f, 0.8f, 1}, {0.65f, 0.8f, 1, 1}, {1, 0.65f, 0.5f, 1}};
    const struct texture star =
        smooth_texture(GL_TEXTURE_2D, 16, (struct pattern){.paint = paint_star});
    make_texture(list, &star);
    set_env_mode(list, GL_BLEND);
    gl_Color3f(list, 0.04f, 0.05f, 0.09f);
    gl_Enable(list, GL_POINT_SPRITE);
    gl_TexEnvi(list, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);

    for (int i = 0; i < CELLS * CELLS; i++) {
        const int row = i / CELLS;
        const float depth = random_between(&list->random, 3, 12);
        const float play = 0.5f - 1.4f / depth; /* keeps the sprite inside its own cell */
        const float x = (float)(i % CELLS) + 0.5f + random_between(&list->random, -play, play);
        const float y = (float)row + 0.5f + random_between(&list->random, -play, play);
        gl_TexEnvfv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR,
                    colors[random_below(&list->random, COUNT_OF(colors))]);
        gl_PointSize(list, floorf(76 / depth));
        gl_Begin(list, GL_POINTS);
        gl_Vertex3f(list, (x / CELLS - 0.5f) * depth, (y / CELLS - 0.5f) * depth, -depth);
        gl_End(list);
    }
}
