/* The ladder: each rung adds one thing to the rungs before it, so the first that fails says what to
 * fix first. harness/ladder/rungs.c has the words for each.
 *
 * They use as few calls as they can, all of OpenGL 1.1 and OpenGL ES 1.1, and none of the kit's
 * scaffolding: coordinates run from -1 to 1 unless the rung is about matrices, and textures are RGB
 * bytes on the default object unless it is about something else. */
#include "cases/kit/draw.h"
#include "cases/kit/upload.h"
#include "cases/suite.h"

enum {
    /* As large as a new framebuffer, so that a viewport on it is right from either end. */
    WINDOW_SIZE = 64,
    TEXTURE_SIZE = 4,
};

static const struct rect everything = {-1, -1, 2, 2};

/* Of a list with the default viewport and no matrices. */
static struct rect window_rect(const struct call_list *list, struct rect pixels)
{
    const float x_scale = 2.0f / (float)list->width, y_scale = 2.0f / (float)list->height;
    return (struct rect){pixels.x * x_scale - 1, pixels.y * y_scale - 1, pixels.width * x_scale,
                         pixels.height * y_scale};
}

static void show(struct call_list *list, struct rect rect)
{
    draw_quad(list, &(struct quad){rect});
    gl_CheckImage(list);
}

/* Before anything is drawn. */

static void limits(struct call_list *list)
{
    gl_GetIntegerv(list, GL_MAX_TEXTURE_SIZE);
    list->draws_nothing = true;
}

static void show_cleared(struct call_list *list, const float color[4])
{
    gl_ClearColor(list, color[0], color[1], color[2], color[3]);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_CheckImage(list);
    list->draws_nothing = true;
}

static void read_back(struct call_list *list)
{
    show_cleared(list, (const float[]){1, 1, 1, 1});
}

static void clear_color(struct call_list *list)
{
    show_cleared(list, (const float[]){0.2f, 0.6f, 1, 0.4f});
}

static void initial_clear_color(struct call_list *list)
{
    list->fresh_context = list->draws_nothing = true;
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_CheckImage(list);
}

/* Where triangles land. */

static void triangles(struct call_list *list)
{
    list->width = list->height = WINDOW_SIZE;
    gl_Color4f(list, 1, 1, 1, 1);
    show(list, everything);
}

static void initial_color(struct call_list *list)
{
    list->width = list->height = WINDOW_SIZE;
    list->fresh_context = true;
    show(list, everything);
}

/* An edge through pixel centres may cover them or not, which forgives half a pixel either way. */
static void y_axis(struct call_list *list)
{
    list->width = list->height = WINDOW_SIZE;
    show(list, window_rect(list, (struct rect){0, 0, WINDOW_SIZE, 16.5f}));
}

static void x_axis(struct call_list *list)
{
    list->width = list->height = WINDOW_SIZE;
    show(list, window_rect(list, (struct rect){0, 0, 16.5f, WINDOW_SIZE}));
}

/* It is centred in x, so only y can look flipped. */
static void viewport(struct call_list *list)
{
    list->width = list->height = WINDOW_SIZE;
    gl_Viewport(list, 8, 4, 48, 16);
    show(list, everything);
}

/* Edges a quarter of a pixel before the centres, and then as far behind them. */
static void pixel_centers(struct call_list *list)
{
    show(list, window_rect(list, (struct rect){4.25f, 6.25f, 12, 8}));
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    show(list, window_rect(list, (struct rect){4.75f, 6.75f, 12, 8}));
}

/* Clockwise, unlike all others. */
static void slanted_edges(struct call_list *list)
{
    gl_Begin(list, GL_TRIANGLES);
    gl_Vertex2f(list, -0.875f, -0.625f);
    gl_Vertex2f(list, -0.25f, 0.875f);
    gl_Vertex2f(list, 0.75f, -0.8125f);
    gl_End(list);
    gl_CheckImage(list);
}

static void set_color(struct call_list *list)
{
    gl_Color4f(list, 1, 0.6f, 0.2f, 1);
}

static void flat_color(struct call_list *list)
{
    set_color(list);
    show(list, everything);
}

static void smooth_color(struct call_list *list)
{
    static const struct mapping gradient = {
        {0.1f, 0.2f, 0.9f, 1}, {0.8f, 0, -0.3f}, {0, 0.7f, -0.5f}};
    draw_quad(list, &(struct quad){everything, .color = &gradient});
    gl_CheckImage(list);
}

static void modelview(struct call_list *list)
{
    gl_Translatef(list, 0.25f, -0.5f, 0);
    gl_Scalef(list, 0.5f, 0.25f, 1);
    show(list, everything);
}

static void projection(struct call_list *list)
{
    use_pixel_coordinates(list);
    show(list, (struct rect){4, 6, 12, 8});
}

/* Textures. */

static void paint_orange(const void *data, const int size[3], const int at[3], float rgba[4])
{
    (void)data, (void)size, (void)at;
    rgba[0] = rgba[3] = 1;
    rgba[1] = 0.4f;
    rgba[2] = 0.2f;
}

/* Blue in the first half of the axis that `data` points to, and orange in the second. */
static void paint_halves(const void *data, const int size[3], const int at[3], float rgba[4])
{
    const int axis = *(const int *)data;
    paint_orange(data, size, at, rgba);
    if (at[axis] < size[axis] / 2) {
        rgba[0] = 0;
        rgba[2] = 0.8f;
    }
}

/* Into whatever is bound. The size is TEXTURE_SIZE and the format RGB, unless they are given. */
static void fill_texture(struct call_list *list, struct texture texture)
{
    texture.default_object = true;
    if (!texture.internal_format)
        texture.internal_format = GL_RGB;
    if (!texture.size[0])
        texture.size[0] = texture.size[1] = TEXTURE_SIZE;
    define_texture(list, &texture);
}

static void use_texture(struct call_list *list, struct texture texture)
{
    fill_texture(list, texture);
    gl_Enable(list, GL_TEXTURE_2D);
}

static void show_mapped(struct call_list *list, struct mapping mapping)
{
    draw_mapped(list, everything, 0, mapping);
    gl_CheckImage(list);
}

static void show_texture(struct call_list *list)
{
    show_mapped(list, map_rect(0, 0, 1, 1));
}

static void one_texture(struct call_list *list)
{
    use_texture(list, (struct texture){.pattern.paint = paint_orange});
    gl_TexCoord2f(list, 0.5f, 0.5f);
    show(list, everything);
}

/* Each half of the image samples the middle of one half of the texture, far from any border. */
static void show_halves(struct call_list *list, int axis)
{
    use_texture(list, (struct texture){.pattern = {.paint = paint_halves, .data = &axis}});
    gl_TexCoord2f(list, 0.25f, 0.25f);
    draw_quad(list, &(struct quad){everything});
    gl_TexCoord2f(list, axis == 0 ? 0.75f : 0.25f, axis == 1 ? 0.75f : 0.25f);
    show(list, axis == 0 ? (struct rect){0, -1, 1, 2} : (struct rect){-1, 0, 2, 1});
}

static void t_axis(struct call_list *list)
{
    show_halves(list, 1);
}

static void s_axis(struct call_list *list)
{
    show_halves(list, 0);
}

static void texel_centers(struct call_list *list)
{
    use_texture(list, (struct texture){0});
    show_texture(list);
}

static void disabling(struct call_list *list)
{
    use_texture(list, (struct texture){0});
    gl_Disable(list, GL_TEXTURE_2D);
    show_texture(list);
}

static void show_first_of_two(struct call_list *list, GLuint first, GLuint second)
{
    gl_BindTexture(list, GL_TEXTURE_2D, first);
    use_texture(list, (struct texture){0});
    gl_BindTexture(list, GL_TEXTURE_2D, second);
    fill_texture(list, (struct texture){0});
    gl_BindTexture(list, GL_TEXTURE_2D, first);
    show_texture(list);
}

static void binding(struct call_list *list)
{
    show_first_of_two(list, 1, 2);
}

static void generated_names(struct call_list *list)
{
    gl_GenTextures(list, 2);
    show_first_of_two(list, GENERATED_NAME, GENERATED_NAME + 1);
}

static void modulate(struct call_list *list)
{
    use_texture(list, (struct texture){0});
    set_color(list);
    show_texture(list);
}

static void replace(struct call_list *list)
{
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    modulate(list);
}

static void second_size(struct call_list *list)
{
    use_texture(list, (struct texture){.size = {8, 2}});
    show_texture(list);
}

/* From the centre of the first texel to that of the last, where no wrap mode matters. */
static void linear(struct call_list *list)
{
    const float margin = 0.5f / TEXTURE_SIZE;
    use_texture(list, (struct texture){.min_filter = GL_LINEAR, .mag_filter = GL_LINEAR});
    show_mapped(list, map_rect(margin, margin, 1 - margin, 1 - margin));
}

static void repeat(struct call_list *list)
{
    use_texture(list, (struct texture){0});
    show_mapped(list, map_rect(-0.5f, -0.5f, 1.5f, 1.5f));
}

static void color_alpha(struct call_list *list)
{
    gl_Color4f(list, 1, 1, 1, 0.4f);
    show(list, everything);
}

static void texture_alpha(struct call_list *list)
{
    use_texture(list, (struct texture){.internal_format = GL_RGBA});
    show_texture(list);
}

static void one_error(struct call_list *list)
{
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_REPEAT);
    gl_GetError(list);
    list->draws_nothing = true;
}

struct rung_calls {
    const char *name;
    void (*append)(struct call_list *list);
};

static void build(struct call_list *list, const void *parameters)
{
    const struct rung_calls *rung = parameters;
    rung->append(list);
}

void generate_basics(struct suite *suite)
{
    static const struct rung_calls ladder[] = {
        {"limits", limits},
        {"read_back", read_back},
        {"clear_color", clear_color},
        {"initial_clear_color", initial_clear_color},
        {"triangles", triangles},
        {"initial_color", initial_color},
        {"y_axis", y_axis},
        {"x_axis", x_axis},
        {"viewport", viewport},
        {"pixel_centers", pixel_centers},
        {"slanted_edges", slanted_edges},
        {"flat_color", flat_color},
        {"smooth_color", smooth_color},
        {"modelview", modelview},
        {"projection", projection},
        {"one_texture", one_texture},
        {"t_axis", t_axis},
        {"s_axis", s_axis},
        {"texel_centers", texel_centers},
        {"disabling", disabling},
        {"binding", binding},
        {"generated_names", generated_names},
        {"modulate", modulate},
        {"replace", replace},
        {"second_size", second_size},
        {"linear", linear},
        {"repeat", repeat},
        {"color_alpha", color_alpha},
        {"texture_alpha", texture_alpha},
        {"one_error", one_error},
    };
    for (size_t i = 0; i < COUNT_OF(ladder); i++)
        ADD_CASE(suite, build, ladder[i], "basics.%s", ladder[i].name);
}
