/* A format that an extension brings is sampled and applied as the old ones are. */
#include "cases/groups/formats/parts.h"
#include "cases/kit/covering.h"
#include "cases/kit/palettes.h"

struct sampled_case {
    struct texture texture;
    GLenum env_mode;
    int unit;
    GLenum palette_format; /* for a texture of indices */
};

/* The colour is weighted by the texture's alpha, and the alpha is the texture's. */
static void combine_with_alpha(struct call_list *list)
{
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_INTERPOLATE);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_SRC2_RGB, GL_TEXTURE);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_REPLACE);
}

static void build_sampled(struct call_list *list, const void *parameters)
{
    const struct sampled_case *test = parameters;
    use_pixel_coordinates(list);
    gl_Color4f(list, 0.3f, 0.55f, 0.4f, 0.7f);
    const struct shown_image image = make_on_unit(list, test->unit, &test->texture);
    if (test->palette_format)
        load_palette(list, test->texture.target, test->palette_format, 256);
    if (test->texture.wrap[0] == GL_CLAMP_TO_BORDER)
        set_border_color(list, test->texture.target);
    set_env_mode(list, test->env_mode);
    if (test->env_mode == GL_BLEND)
        set_env_color(list, 0);
    if (test->env_mode == GL_COMBINE)
        combine_with_alpha(list);
    draw_survey(list, whole_image(list), image);
    gl_CheckImage(list);
}

void add_sampled_pairs(struct suite *suite, const char *topic, const GLenum *formats,
                       int format_count, bool indexed)
{
    static const GLenum filters[] = {GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR};
    static const GLenum wraps[] = {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER};
    static const GLenum modes[] = {GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE};
    const int sizes[] = {format_count,      COUNT_OF(modes), TARGET_COUNT,
                         COUNT_OF(filters), COUNT_OF(wraps), 2};
    for (struct covering pairs = COVER_PAIRS(sizes, NULL); covering_next(&pairs);) {
        const GLenum format = formats[pairs.row[0]];
        const struct target *target = &texture_targets[pairs.row[2]];
        const GLenum filter = filters[pairs.row[3]];
        const GLenum wrap = target->face_count > 1 ? GL_CLAMP_TO_EDGE : wraps[pairs.row[4]];
        const struct sampled_case test = {
            {.target = target->name,
             .internal_format = indexed ? GL_COLOR_INDEX8_EXT : format,
             .mipmapped = is_mipmap_filter(filter),
             .min_filter = filter,
             .mag_filter = filter == GL_NEAREST ? GL_NEAREST : GL_LINEAR,
             .wrap = {wrap, wrap, target->dimensions == 3 ? wrap : 0}},
            modes[pairs.row[1]],
            pairs.row[5],
            indexed ? format : 0};
        if (is_defined_env(test.env_mode, format))
            ADD_CASE(suite, build_sampled, test, "formats.%s.%s.%s.%s.%s.%s.unit%d", topic,
                     ref_enum_name(format), ref_enum_name(test.env_mode), target->label,
                     ref_enum_name(filter), ref_enum_name(wrap), test.unit);
    }
}
