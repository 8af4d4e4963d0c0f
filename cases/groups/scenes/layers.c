/* Scenes in which fragments meet fog, the alpha test and what is already in the framebuffer. */
#include "cases/groups/scenes/scenes.h"

#include <math.h>

static float unit_range(float x)
{
    return fminf(fmaxf(x, 0), 1);
}

/* A rectangle that faces +z, from its lower middle, with the whole texture on it. */
static void draw_billboard(struct call_list *list, const float foot[3], float width, float height)
{
    gl_PushMatrix(list);
    gl_Translatef(list, foot[0], foot[1] + height / 2, foot[2]);
    gl_Scalef(list, width / 2, height / 2, 1);
    draw_square(list, 1);
    gl_PopMatrix(list);
}

static void use_billboard_texture(struct call_list *list, int size, pattern_painter *paint)
{
    struct texture texture = smooth_texture(GL_TEXTURE_2D, size, (struct pattern){.paint = paint});
    texture.wrap[0] = texture.wrap[1] = GL_CLAMP_TO_EDGE;
    make_texture(list, &texture);
}

/* Tiers of drooping, ragged branches on a trunk. Alpha crosses 0.5 at the outline. */
static void paint_fir(const void *data, const int size[3], const int at[3], float rgba[4])
{
    (void)data;
    float rough[4];
    pattern_color(&(struct pattern){PATTERN_NOISE, .period = 4}, size, at, rough);
    const float x = centered(size, at, 0);
    const float y = (centered(size, at, 1) + 1) / 2;
    const float tiers = 6 * (y + 0.09f * fabsf(x));
    const float underside = 1 - (tiers - floorf(tiers));
    const float reach = (1 - y) * (0.55f + 0.45f * underside) + 0.25f * (rough[0] - 0.55f);
    const bool is_trunk = tiers < 1;
    const float light = (0.45f + 0.6f * underside - 0.35f * x) * (0.6f + 0.8f * rough[1]);
    rgba[0] = is_trunk ? 0.26f : 0.12f * light;
    rgba[1] = is_trunk ? 0.16f : 0.36f * light;
    rgba[2] = is_trunk ? 0.09f : 0.13f * light;
    rgba[3] = unit_range(0.5f + 9 * ((is_trunk ? 0.07f : reach) - fabsf(x)));
}

/* The near trees come first, so the far ones show only if a discarded fragment leaves no depth. */
void misty_forest(struct call_list *list)
{
    enum { TREE_COUNT = 22 };
    static const float mist[4] = {0.86f, 0.84f, 0.76f, 1};
    const struct pattern moss = {PATTERN_FRACTAL, .period = 16, .low = {0.2f, 0.24f, 0.06f, 1},
                                 .high = {0.42f, 0.5f, 0.14f, 1}};
    const struct texture ground = smooth_texture(GL_TEXTURE_2D, 64, moss);
    gl_ClearColor(list, mist[0], mist[1], mist[2], mist[3]);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_Fogi(list, GL_FOG_MODE, GL_EXP2);
    gl_Fogf(list, GL_FOG_DENSITY, 0.085f);
    gl_Fogfv(list, GL_FOG_COLOR, mist);
    gl_Enable(list, GL_FOG);
    gl_Translatef(list, 0, -1.3f, 0);

    use_billboard_texture(list, 64, paint_fir);
    gl_AlphaFunc(list, GL_GREATER, 0.5f);
    gl_Enable(list, GL_ALPHA_TEST);
    for (int i = 0; i < TREE_COUNT; i++) {
        const float depth = 4.6f + 0.7f * (float)i;
        /* Steps of the golden ratio spread the trees evenly over the view. */
        const float across = 0.12f + 0.618f * (float)i;
        const float height = random_between(&list->random, 2.9f, 4.2f);
        const float foot[3] = {(across - floorf(across) - 0.5f) * depth, 0, -depth};
        draw_billboard(list, foot, 0.55f * height, height);
    }
    gl_Disable(list, GL_ALPHA_TEST);

    make_texture(list, &ground);
    gl_Translatef(list, 0, 0, -17);
    gl_Rotatef(list, -90, 1, 0, 0);
    gl_Scalef(list, 16, 16, 1);
    draw_mesh(list, &(struct mesh){square, 8, 16, 0, 1, {9, 9}});
}

/* The corner of a room, from -1 to 1 each way. */
static struct mesh_vertex room_floor(float u, float v)
{
    return (struct mesh_vertex){{2 * u - 1, -1, 1 - 2 * v}, {0, 1, 0}, u, v};
}

static struct mesh_vertex left_wall(float u, float v)
{
    return (struct mesh_vertex){{-1, 2 * v - 1, 1 - 2 * u}, {1, 0, 0}, u, v};
}

static struct mesh_vertex back_wall(float u, float v)
{
    return (struct mesh_vertex){{2 * u - 1, 2 * v - 1, -1}, {0, 0, 1}, u, v};
}

static void paint_bricks(const void *data, const int size[3], const int at[3], float rgba[4])
{
    enum { WIDTH = 16, HEIGHT = 8 };
    static const float clay[3] = {0.78f, 0.6f, 0.48f};
    (void)data;
    const int course = at[1] / HEIGHT;
    const int along = (at[0] + course % 2 * WIDTH / 2) % size[0];
    float tone[4];
    pattern_color(&(struct pattern){0}, size, (const int[]){along / WIDTH, course, 0}, tone);
    const bool is_joint = along % WIDTH == 0 || at[1] % HEIGHT == 0;
    for (int i = 0; i < 3; i++)
        rgba[i] = is_joint ? 0.3f : clay[i] * (0.7f + 0.35f * tone[0]);
    rgba[3] = 1;
}

/* Half of the light that two lamps throw on the surface that `data` points to. */
static void paint_light(const void *data, const int size[3], const int at[3], float rgba[4])
{
    static const struct {
        float position[3], color[3];
    } lamps[] = {{{-0.62f, -0.05f, 0.05f}, {0.2f, 0.125f, 0.045f}},
                 {{0.1f, -0.62f, -0.66f}, {0.03f, 0.09f, 0.2f}}};
    surface *const *lit = data;
    const struct mesh_vertex point =
        (*lit)((centered(size, at, 0) + 1) / 2, (centered(size, at, 1) + 1) / 2);
    rgba[0] = rgba[1] = rgba[2] = 0.05f;
    rgba[3] = 1;
    FOR_EACH (lamp, lamps) {
        float squared = 0, facing = 0;
        for (int i = 0; i < 3; i++) {
            const float towards = lamp->position[i] - point.position[i];
            squared += towards * towards;
            facing += towards * point.normal[i];
        }
        for (int i = 0; i < 3; i++)
            rgba[i] += lamp->color[i] * facing / sqrtf(squared) / (squared + 0.06f);
    }
}

/* The second pass meets the first one's depths exactly, and doubles the product of the two. */
void light_map(struct call_list *list)
{
    static surface *const sides[] = {room_floor, left_wall, back_wall};
    const struct texture bricks =
        smooth_texture(GL_TEXTURE_2D, 64, (struct pattern){.paint = paint_bricks});
    gl_Translatef(list, 0, 0.3f, -1.25f);
    gl_Rotatef(list, 14, 1, 0, 0);
    gl_Rotatef(list, -38, 0, 1, 0);
    make_texture(list, &bricks);
    FOR_EACH (side, sides)
        draw_mesh(list, &(struct mesh){*side, 1, 1, 0, 1, {2, 2}});
    gl_CheckImage(list);

    gl_DepthFunc(list, GL_EQUAL);
    gl_DepthMask(list, GL_FALSE);
    gl_BlendFunc(list, GL_DST_COLOR, GL_SRC_COLOR);
    gl_Enable(list, GL_BLEND);
    FOR_EACH (side, sides) {
        struct texture light =
            smooth_texture(GL_TEXTURE_2D, 16, (struct pattern){.paint = paint_light, .data = side});
        light.wrap[0] = light.wrap[1] = GL_CLAMP_TO_EDGE;
        make_texture(list, &light);
        draw_mesh(list, &(struct mesh){*side, 1, 1, 0, 1});
    }
}

/* A white, uneven puff that thins out towards its rim, with its colour multiplied by alpha. */
static void paint_puff(const void *data, const int size[3], const int at[3], float rgba[4])
{
    (void)data;
    float rough[4];
    pattern_color(&(struct pattern){PATTERN_FRACTAL, .period = 8}, size, at, rough);
    const float x = centered(size, at, 0);
    const float y = centered(size, at, 1);
    const float body = unit_range(1 - 1.1f * (x * x + y * y));
    rgba[0] = rgba[1] = rgba[2] = rgba[3] = unit_range(body * body * 1.9f * rough[0]);
}

/* Particles that rise from one spot. Each pair holds the value at birth and at death. */
struct plume {
    GLenum destination_factor;
    int count;
    float height[2], spread[2], size[2], color[2][4];
};

static float at_age(float birth, float death, float age)
{
    return birth + (death - birth) * age;
}

static void draw_plume(struct call_list *list, const struct plume *plume)
{
    gl_BlendFunc(list, GL_ONE, plume->destination_factor);
    for (int i = plume->count; i > 0; i--) {
        const float age = (float)i / (float)plume->count;
        const float spread = at_age(plume->spread[0], plume->spread[1], age);
        const float size = at_age(plume->size[0], plume->size[1], age);
        const float height = at_age(plume->height[0], plume->height[1], age);
        const float drift = 0.07f * (height + 1.5f) * (height + 1.5f) - 0.15f;
        const float x = drift + random_between(&list->random, -spread, spread);
        float color[4];
        for (int c = 0; c < 4; c++)
            color[c] = at_age(plume->color[0][c], plume->color[1][c], age);
        gl_Color4f(list, color[0] * color[3], color[1] * color[3], color[2] * color[3], color[3]);
        draw_billboard(list, (const float[]){x, height - size / 2, -4}, size, size);
    }
}

/* Smoke covers what lies behind it, and flames and sparks add to it. A check after each keeps the
 * errors of their layers from piling up. */
void camp_fire(struct call_list *list)
{
    static const struct plume plumes[] = {
        {GL_ONE_MINUS_SRC_ALPHA, 14, .height = {-0.7f, 1.7f}, .spread = {0.2f, 0.6f},
         .size = {1.1f, 1.7f}, .color = {{0.5f, 0.25f, 0.14f, 0.7f}, {0.3f, 0.32f, 0.4f, 0.4f}}},
        {GL_ONE, 26, .height = {-1.4f, 0.3f}, .spread = {0.5f, 0.1f}, .size = {1.15f, 0.45f},
         .color = {{1, 0.5f, 0.14f, 0.75f}, {0.9f, 0.16f, 0.03f, 0.55f}}},
        {GL_ONE, 44, .height = {-0.9f, 1.8f}, .spread = {0.7f, 1.5f}, .size = {0.14f, 0.07f},
         .color = {{1, 0.9f, 0.5f, 1}, {1, 0.45f, 0.15f, 1}}},
    };
    use_billboard_texture(list, 32, paint_puff);
    gl_DepthMask(list, GL_FALSE);
    gl_Enable(list, GL_BLEND);
    FOR_EACH (plume, plumes) {
        if (plume > plumes)
            gl_CheckImage(list);
        draw_plume(list, plume);
    }
}
