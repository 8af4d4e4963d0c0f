/* Whatever has an up and a down, drawn into a texture. Many drivers keep a window upside down and a
 * texture upright, and must turn each of these over for one of the two. */
#include "cases/groups/rendertargets/parts.h"
#include "cases/kit/fog.h"

static void cull(struct call_list *list)
{
    gl_Enable(list, GL_CULL_FACE);
    draw_mapped(list, (struct rect){2, 3, 16, 8}, 0, map_rect(0, 0, 1, 1));
    draw_mapped(list, (struct rect){28, 16, -16, 8}, 0, map_rect(0, 0, 1, 1));
    gl_Disable(list, GL_CULL_FACE);
}

static void viewport(struct call_list *list)
{
    gl_Viewport(list, 3, 5, 16, 8);
    draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
}

static void scissor(struct call_list *list)
{
    gl_Enable(list, GL_SCISSOR_TEST);
    gl_Scissor(list, 3, 5, 20, 9);
    draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
    gl_Scissor(list, 17, 12, 6, 14);
    gl_ClearColor(list, 0.3f, 0.6f, 0.1f, 0.8f);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_Disable(list, GL_SCISSOR_TEST);
}

static void sprite(struct call_list *list)
{
    gl_Enable(list, GL_POINT_SPRITE);
    gl_TexEnvi(list, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    gl_PointSize(list, 16);
    gl_Begin(list, GL_POINTS);
    gl_Vertex2f(list, 13, 10);
    gl_End(list);
    gl_Disable(list, GL_POINT_SPRITE);
    gl_TexEnvi(list, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_FALSE);
}

static void sprite_from_lower_left(struct call_list *list)
{
    gl_PointParameterf(list, GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT);
    sprite(list);
}

static void pixels(struct call_list *list)
{
    gl_Disable(list, GL_TEXTURE_2D);
    gl_RasterPos2f(list, 3, 5);
    gl_DrawPixels(list, 12, 7, GL_RGBA, GL_UNSIGNED_BYTE,
                  random_image(list, 2, (const int[]){12, 7, 1}, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
}

static void bitmap(struct call_list *list)
{
    enum { ROWS = 9 };
    const struct ref_data bits = call_list_data(list, 4 * ROWS);
    for (size_t i = 0; i < bits.size; i++)
        ((uint8_t *)bits.bytes)[i] = (uint8_t)random_below(&list->random, 256);
    gl_Disable(list, GL_TEXTURE_2D);
    gl_Color4f(list, 0.9f, 0.3f, 0.6f, 0.7f);
    gl_RasterPos2f(list, 3.25f, 5.25f);
    gl_Bitmap(list, 16, ROWS, 0, 0, 0, 0, bits);
}

static void mask(struct call_list *list)
{
    gl_ColorMask(list, GL_TRUE, GL_FALSE, GL_FALSE, GL_TRUE);
    draw_mapped(list, most_of_image(list), 0, map_rect(0, 0, 1.5f, 1.5f));
    gl_ColorMask(list, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

/* Without alpha in the texture, its destination alpha is 1. Each check starts the next layer anew.
 */
static void blend(struct call_list *list)
{
    gl_Enable(list, GL_BLEND);
    gl_BlendFunc(list, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
    gl_CheckImage(list);
    gl_BlendFunc(list, GL_ONE_MINUS_DST_COLOR, GL_DST_ALPHA);
    draw_mapped(list, most_of_image(list), 0, map_rect(0, 0, 1.5f, 1.5f));
    gl_CheckImage(list);
    gl_Disable(list, GL_BLEND);
}

/* It tests the fragment's alpha, also where the texture has none. */
static void alpha_test(struct call_list *list)
{
    gl_Enable(list, GL_ALPHA_TEST);
    gl_AlphaFunc(list, GL_GREATER, 0.45f);
    draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
    gl_Disable(list, GL_ALPHA_TEST);
}

static void fog(struct call_list *list)
{
    gl_MatrixMode(list, GL_PROJECTION);
    gl_LoadIdentity(list);
    use_fog_view(list, 1);
    use_fog(list, GL_LINEAR, GL_FRAGMENT_DEPTH);
    gl_Translatef(list, 0, 0, fog_z(1.5f));
    draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
    gl_LoadIdentity(list);
    use_pixel_coordinates(list);
    gl_Disable(list, GL_FOG);
}

struct drawn {
    const struct scenario *scenario;
    GLenum format;
};

/* The same goes to the window first, so that state which is not worked out again shows. */
static void build(struct call_list *list, const void *parameters)
{
    const struct drawn *drawn = parameters;
    use_pixel_coordinates(list);
    const struct texture texture =
        define_texture(list, &(struct texture){.internal_format = drawn->format,
                                               .size = {list->width, list->height}});
    make_texture(list, &(struct texture){0});
    drawn->scenario->play(list);
    gl_CheckImage(list);
    render_to(list, &texture, (struct spot){0});
    gl_Enable(list, GL_TEXTURE_2D);
    drawn->scenario->play(list);
    end_rendering(list);
    check_all_texels(list, &texture);
}

void add_rendered_primitives(struct suite *suite)
{
    static const struct scenario scenarios[] = {{"cull", cull},
                                                {"viewport", viewport},
                                                {"scissor", scissor},
                                                {"sprite", sprite},
                                                {"sprite_lower_left", sprite_from_lower_left},
                                                {"pixels", pixels},
                                                {"bitmap", bitmap},
                                                {"mask", mask},
                                                {"blend", blend},
                                                {"alpha_test", alpha_test},
                                                {"fog", fog}};
    FOR_EACH (scenario, scenarios) {
        const bool minds_alpha =
            scenario->play == mask || scenario->play == blend || scenario->play == alpha_test;
        for (int opaque = 0; opaque <= minds_alpha; opaque++) {
            const struct drawn drawn = {scenario, opaque ? GL_RGB : GL_RGBA};
            ADD_CASE(suite, build, drawn, "rendertargets.drawn.%s.%s", scenario->label,
                     ref_enum_name(drawn.format));
        }
    }
}
