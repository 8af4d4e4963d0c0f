/* The state of rectangles, swizzles, mirror clamps, seamless cube maps and the vendors' combiners.
 */
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/combiner.h"

static void draw_beyond(struct call_list *list, const struct subject *subject, int cell)
{
    const struct shown_image image = image_of(subject->unit, &subject->texture, 0);
    draw_mapped(list, cell_of(list, cell), image.unit,
                map_image(map_rect(-0.83f, -0.41f, 1.37f, 1.21f), image, 0));
}

/* A second rectangle, of another size, waits under SPARE_TEXTURE. */
static void set_up_rectangle(struct call_list *list, struct subject *subject)
{
    select_unit(list, subject->unit);
    define_texture(list, &(struct texture){GL_TEXTURE_RECTANGLE, SPARE_TEXTURE, .size = {3, 9, 1}});
    subject->texture.name = 1;
    make_subject(list, subject);
    set_border_color(list, GL_TEXTURE_RECTANGLE);
}

static void set_up_cube(struct call_list *list, struct subject *subject)
{
    subject->texture.min_filter = subject->texture.mag_filter = GL_LINEAR;
    make_subject(list, subject);
}

static void set_up_three(struct call_list *list, struct subject *subject)
{
    make_subject(list, subject);
    set_combiner(list, &busy_combiner, "i");
    set_env_color(list, 1);
    gl_Color4f(list, 0.3f, 0.15f, 0.45f, 0.7f);
}

static void set_up_four(struct call_list *list, struct subject *subject)
{
    static const struct combiner_setting settings[] = {{GL_TEXTURE_ENV_MODE, GL_COMBINE4_NV},
                                                       {GL_COMBINE_RGB, GL_ADD},
                                                       {GL_COMBINE_ALPHA, GL_ADD},
                                                       {GL_SOURCE3_RGB_NV, GL_TEXTURE},
                                                       {GL_OPERAND3_RGB_NV, GL_SRC_COLOR},
                                                       {GL_SOURCE3_ALPHA_NV, GL_TEXTURE},
                                                       {GL_OPERAND3_ALPHA_NV, GL_SRC_ALPHA}};
    set_up_three(list, subject);
    FOR_EACH (setting, settings)
        gl_TexEnvi(list, GL_TEXTURE_ENV, setting->pname, (GLint)setting->value);
}

static const struct showcase flat = {SCOPE_UNIT, GL_TEXTURE_2D, make_subject, draw_beyond};
static const struct showcase any_target = {SCOPE_TARGET, 0, make_subject, draw_subject};
static const struct showcase rectangle = {SCOPE_UNIT, GL_TEXTURE_RECTANGLE, set_up_rectangle,
                                          draw_beyond};
static const struct showcase cube = {SCOPE_CONTEXT, GL_TEXTURE_CUBE_MAP, set_up_cube, draw_subject};
static const struct showcase three = {SCOPE_UNIT, GL_TEXTURE_2D, set_up_three, draw_subject};
static const struct showcase four = {SCOPE_UNIT, GL_TEXTURE_2D, set_up_four, draw_subject};

// clang-format off
#define PARAMETER(name) .group = GL_TEXTURE_BIT, .family = "TexParameter", .leading = {GL_TEXTURE_2D, name}, \
    .is_desktop_only = true
#define ENVIRONMENT(name) .group = GL_TEXTURE_BIT, .family = "TexEnv", .leading = {GL_TEXTURE_ENV, name}, \
    .is_desktop_only = true
static const struct change changes[] = {
    {"rectangle_enabled", &rectangle, .group = GL_TEXTURE_BIT, .family = "Enable", .leading = {GL_TEXTURE_RECTANGLE}},
    {"rectangle_binding", &rectangle, .group = GL_TEXTURE_BIT, .family = "BindTexture", .leading = {GL_TEXTURE_RECTANGLE},
     .before = {1}, .after = {SPARE_TEXTURE}},
    {"rectangle_wrap_t", &rectangle, PARAMETER(GL_TEXTURE_WRAP_T), .before = {GL_CLAMP_TO_EDGE}, .after = {GL_CLAMP_TO_BORDER}},
    {"rectangle_mag_filter", &rectangle, PARAMETER(GL_TEXTURE_MAG_FILTER), .before = {GL_NEAREST}, .after = {GL_LINEAR}},
    {"rectangle_wrap_s", &rectangle, PARAMETER(GL_TEXTURE_WRAP_S), .before = {GL_CLAMP_TO_EDGE}, .after = {GL_CLAMP_TO_BORDER}},
    {"rectangle_swizzle", &rectangle, PARAMETER(GL_TEXTURE_SWIZZLE_RGBA),
     .before = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA}, .after = {GL_ALPHA, GL_RED, GL_GREEN, GL_BLUE}},
    {"swizzle_r", &flat, PARAMETER(GL_TEXTURE_SWIZZLE_R), .before = {GL_RED}, .after = {GL_BLUE}},
    {"swizzle_b", &flat, PARAMETER(GL_TEXTURE_SWIZZLE_B), .before = {GL_BLUE}, .after = {GL_ONE}},
    {"swizzle_a", &any_target, PARAMETER(GL_TEXTURE_SWIZZLE_A), .before = {GL_ALPHA}, .after = {GL_RED}},
    {"swizzle_g", &flat, PARAMETER(GL_TEXTURE_SWIZZLE_G), .before = {GL_GREEN}, .after = {GL_ZERO}},
    {"swizzle_rgba", &flat, PARAMETER(GL_TEXTURE_SWIZZLE_RGBA), .before = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA},
     .after = {GL_ALPHA, GL_RED, GL_GREEN, GL_BLUE}},
    {"mirror_clamp", &flat, PARAMETER(GL_TEXTURE_WRAP_S), .before = {GL_REPEAT}, .after = {GL_MIRROR_CLAMP_TO_EDGE}},
    {"mirror_clamp_t", &flat, PARAMETER(GL_TEXTURE_WRAP_T), .before = {GL_MIRROR_CLAMP_EXT}, .after = {GL_MIRROR_CLAMP_TO_BORDER_EXT}},
    {"seamless", &cube, .family = "Enable", .leading = {GL_TEXTURE_CUBE_MAP_SEAMLESS}},
    {"combine3", &three, ENVIRONMENT(GL_COMBINE_RGB), .before = {GL_INTERPOLATE}, .after = {GL_MODULATE_SIGNED_ADD_ATI}},
    {"combine3_alpha", &three, ENVIRONMENT(GL_COMBINE_ALPHA), .before = {GL_INTERPOLATE}, .after = {GL_MODULATE_ADD_ATI}},
    {"dot3_ext", &three, ENVIRONMENT(GL_COMBINE_RGB), .before = {GL_INTERPOLATE}, .after = {GL_DOT3_RGBA_EXT}},
    {"source3_alpha", &four, ENVIRONMENT(GL_SOURCE3_ALPHA_NV), .before = {GL_TEXTURE}, .after = {GL_ZERO}},
    {"operand3_rgb", &four, ENVIRONMENT(GL_OPERAND3_RGB_NV), .before = {GL_SRC_COLOR}, .after = {GL_ONE_MINUS_SRC_COLOR}},
    {"combine4", &four, ENVIRONMENT(GL_TEXTURE_ENV_MODE), .before = {GL_MODULATE}, .after = {GL_COMBINE4_NV}},
    {"source3_rgb", &four, ENVIRONMENT(GL_SOURCE3_RGB_NV), .before = {GL_TEXTURE}, .after = {GL_ZERO}},
    {"operand3_alpha", &four, ENVIRONMENT(GL_OPERAND3_ALPHA_NV), .before = {GL_SRC_ALPHA}, .after = {GL_ONE_MINUS_SRC_ALPHA}},
};
// clang-format on

const struct change *sampler_changes(size_t *count)
{
    *count = COUNT_OF(changes);
    return changes;
}
