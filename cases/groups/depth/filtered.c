/* 3.8.14 leaves a filtered comparison open, but only within the results of the texels that it
 * takes. Here whole regions of texels give one result, so the pixel must have that. */
#include "cases/groups/depth/filtered.h"

#include "cases/kit/delivery.h"
#include "cases/kit/probes.h"

struct filtered_case {
    struct texture texture;
    GLenum function, mode;
    int unit;
    bool blended; /* so that a result below 0 or above 1 is not clamped out of sight */
};

/* Below all texels, between those of the two halves, and above all. */
static const float references[] = {0.1f, 0.5f, 0.9f, 0.45f};

/* The left half is near and the right half far, and no two neighbours are the same. */
static void paint_halves(const void *data, const int size[3], const int at[3], float rgba[4])
{
    (void)data;
    const float depth =
        (2 * at[0] < size[0] ? 0.2f : 0.65f) + 0.03f * (float)((at[0] + 2 * at[1]) % 5);
    for (int c = 0; c < 4; c++)
        rgba[c] = depth;
}

static void build(struct call_list *list, const void *parameters)
{
    const struct filtered_case *p = parameters;
    begin_showing(list, p->unit);
    const struct shown_image image = make_on_unit(list, p->unit, &p->texture);
    if (p->blended) {
        set_env_mode(list, GL_BLEND);
        set_env_color(list, 0);
    }
    gl_TexParameteri(list, image.target, GL_DEPTH_TEXTURE_MODE, (GLint)p->mode);
    gl_TexParameteri(list, image.target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    gl_TexParameteri(list, image.target, GL_TEXTURE_COMPARE_FUNC, (GLint)p->function);
    gl_TexParameterfv(list, image.target, GL_TEXTURE_BORDER_COLOR,
                      (const GLfloat[]){0.7f, 0.05f, 0.05f, 0.95f});
    for (int row = 0; row < (int)COUNT_OF(references); row++) {
        /* The last row is minified. */
        const float reach = row + 1 < (int)COUNT_OF(references) ? 0.15f : 0.9f;
        const struct mapping window = map_rect(-reach, 0.1f, 1 + reach, 0.4f);
        draw_mapped(list, grid_cell(list, 1, COUNT_OF(references), row), p->unit,
                    map_slice(map_image(window, image, 0), references[row]));
    }
    gl_CheckImage(list);
}

static void add_blended(struct suite *suite, struct filtered_case p)
{
    p.blended = true;
    FOR_EACH (filter, mag_filters) {
        p.texture.min_filter = p.texture.mag_filter = *filter;
        ADD_CASE(suite, build, p, "depth.filtered.blended.%s.%s", ref_enum_name(*filter),
                 ref_enum_name(p.function));
    }
}

static void add_functions(struct suite *suite, const struct target *target, GLenum min_filter,
                          GLenum wrap)
{
    static const GLenum modes[] = {GL_LUMINANCE, GL_INTENSITY, GL_ALPHA};
    struct filtered_case p = {{.target = target->name,
                               .internal_format = GL_DEPTH_COMPONENT24,
                               .size = {16, target->dimensions > 1 ? 8 : 1, 1},
                               .mipmapped = is_mipmap_filter(min_filter),
                               .min_filter = min_filter,
                               .mag_filter = GL_LINEAR,
                               .wrap = {wrap, GL_CLAMP_TO_EDGE},
                               .pattern.paint = paint_halves}};
    for (p.function = GL_NEVER; p.function <= GL_ALWAYS; p.function++) {
        p.mode = modes[(p.function + min_filter + wrap) % COUNT_OF(modes)];
        p.unit = (int)((p.function + wrap) % 2);
        ADD_CASE(suite, build, p, "depth.filtered.%s.%s.%s.%s.%s.unit%d", target->label,
                 ref_enum_name(min_filter), ref_enum_name(wrap), ref_enum_name(p.function),
                 ref_enum_name(p.mode), p.unit);
        if (target->name == GL_TEXTURE_2D && wrap == GL_REPEAT)
            add_blended(suite, p);
    }
}

void add_filtered_comparisons(struct suite *suite)
{
    const struct target *flat = target_info(GL_TEXTURE_2D);
    add_functions(suite, target_info(GL_TEXTURE_1D), GL_LINEAR, GL_REPEAT);
    add_functions(suite, flat, GL_LINEAR, GL_REPEAT);
    add_functions(suite, flat, GL_LINEAR, GL_CLAMP_TO_BORDER);
    add_functions(suite, flat, GL_LINEAR_MIPMAP_LINEAR, GL_CLAMP_TO_EDGE);
    add_functions(suite, &rectangle_target, GL_LINEAR, GL_CLAMP_TO_EDGE);
}

/* Without a comparison. Depths often have a sampler of their own, with its own wraps and border. */
static void build_depths(struct call_list *list, const void *texture)
{
    begin_showing(list, 0);
    const struct shown_image image = make_on_unit(list, 0, texture);
    gl_TexParameterfv(list, image.target, GL_TEXTURE_BORDER_COLOR,
                      (const GLfloat[]){0.7f, 0.05f, 0.05f, 0.95f});
    draw_mapped(list, whole_image(list), 0,
                map_image(map_rotated(0.5f, 0.5f, 1.7f, 1.9f, 7), image, 0));
    gl_CheckImage(list);
}

static void add_wraps(struct suite *suite, const struct target *target, GLenum s, GLenum t)
{
    FOR_EACH (filter, mag_filters) {
        const struct texture texture = {.target = target->name,
                                        .internal_format = GL_DEPTH_COMPONENT24,
                                        .min_filter = *filter,
                                        .mag_filter = *filter,
                                        .wrap = {s, t}};
        ADD_CASE(suite, build_depths, texture, "depth.wrapped.%s.%s.%s.%s", target->label,
                 ref_enum_name(*filter), ref_enum_name(s), ref_enum_name(t));
    }
}

void add_filtered_depths(struct suite *suite)
{
    const struct target *const targets[] = {target_info(GL_TEXTURE_1D), target_info(GL_TEXTURE_2D),
                                            &rectangle_target};
    FOR_EACH (target, targets) {
        const GLenum other = *target == &rectangle_target ? GL_CLAMP_TO_EDGE : GL_REPEAT;
        add_wraps(suite, *target, GL_CLAMP_TO_BORDER, other);
        add_wraps(suite, *target, other, GL_CLAMP_TO_BORDER);
    }
}
