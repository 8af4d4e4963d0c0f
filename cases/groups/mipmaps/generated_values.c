/* 3.8.8: the texels that GENERATE_MIPMAP makes. Each may lie anywhere among the source texels
 * around it, which on noise admits nearly anything. So these images are flat, or long ramps, and no
 * two channels are alike: a driver has a loop for each texel layout and each number of dimensions.
 */
#include "cases/groups/mipmaps/mipmaps.h"
#include "cases/kit/delivery.h"
#include "cases/kit/readback.h"

enum { BRIGHT = -2, FLAT = -1, LONG_SIDE = 32 };

struct values_case {
    struct texture texture;
    int short_side;
    bool flat_only; /* no ramps, on which a driver's rounding may earn it a warning */
};

/* `data` points at the axis that it runs along, or at FLAT, or at BRIGHT: flat, with the
 * top bit of every channel set. */
static void paint_slope(const void *data, const int size[3], const int at[3], float rgba[4])
{
    static const float from[4] = {0.1f, 0.95f, 0.55f, 0.45f};
    static const float to[4] = {0.9f, 0.35f, 0.95f, 0.05f};
    static const float flat[4] = {0.8f, 0.2f, 0.6f, 0.4f};
    static const float bright[4] = {0.6f, 0.93f, 0.73f, 1};
    const int axis = *(const int *)data;
    for (int c = 0; c < 4; c++)
        rgba[c] = axis == BRIGHT ? bright[c]
                  : axis == FLAT
                      ? flat[c]
                      : from[c] + (to[c] - from[c]) * (float)at[axis] / (float)size[axis];
}

static void generate_and_read(struct call_list *list, const struct values_case *p, int axis)
{
    const struct target *target = target_info(p->texture.target);
    struct texture texture = p->texture;
    texture.pattern = (struct pattern){.paint = paint_slope, .data = &axis};
    for (int i = 0; i < target->dimensions; i++)
        texture.size[i] = target->face_count > 1 ? LONG_SIDE / 2
                          : i == axis            ? LONG_SIDE
                                                 : p->short_side;
    texture.name = 0;
    texture = bind_texture(list, &texture);
    gl_TexParameteri(list, texture.target, GL_GENERATE_MIPMAP, GL_TRUE);
    for (int face = 0; face < target->face_count; face++)
        upload_image(list, &texture, face, 0);
    gl_Finish(list); /* mipmaps.generate has the race of a read-back with the generation */
    const int face = (axis - BRIGHT) % target->face_count;
    for (int level = 1; level < texture_level_count(&texture); level++)
        read_image(list, &texture, face, level, GL_RGBA, GL_UNSIGNED_BYTE);
}

static void build(struct call_list *list, const void *parameters)
{
    const struct values_case *p = parameters;
    list->draws_nothing = true;
    const int ramps = p->flat_only ? 0 : target_info(p->texture.target)->dimensions;
    for (int axis = BRIGHT; axis < ramps; axis++)
        generate_and_read(list, p, axis);
}

static struct values_case case_of(const struct target *target, GLenum format, int short_side)
{
    return (struct values_case){
        {.target = target->name, .internal_format = format, .format = GL_RGBA, .mipmapped = true},
        short_side};
}

/* A driver that generates by drawing needs other loops for what it cannot draw into, such as a
 * default texture or luminance. */
static void add_undrawable(struct suite *suite, const struct target *target)
{
    static const GLenum packed[] = {GL_R3_G3_B2, GL_RGB4,    GL_RGB5, GL_RGBA2,
                                    GL_RGBA4,    GL_RGB5_A1, GL_RGB8};
    struct values_case p = case_of(target, GL_LUMINANCE8_ALPHA8, 4);
    p.texture.border = 1;
    ADD_CASE(suite, build, p, "mipmaps.generate_values.%s.luminance8_alpha8.border", target->label);
    if (target->name != GL_TEXTURE_2D)
        return;
    FOR_EACH (format, packed) {
        p = case_of(target, *format, 4);
        p.texture.default_object = true;
        ADD_CASE(suite, build, p, "mipmaps.generate_values.%s.%s.default_object", target->label,
                 ref_enum_name(*format));
        p.flat_only = true;
        if (*format == GL_RGBA4)
            ADD_CASE(suite, build, p, "mipmaps.generate_values.2d.rgba4.default_object.flat");
    }
}

/* Packed texels are taken apart by a shift and a mask for each channel of each source texel, and
 * one wrong one is an eighth of the result. It shows only where a channel is far from the others,
 * or from what a slip by one bit makes of it. */
static void build_contrasts(struct call_list *list, const void *parameters)
{
    static const float contrasts[][2] = {{1, 0}, {0, 1}, {0.48f, 1}, {0.52f, 0}};
    const struct values_case *p = parameters;
    list->draws_nothing = true;
    struct texture texture = p->texture;
    for (int i = 0; i < target_info(texture.target)->dimensions; i++)
        texture.size[i] = 2;
    texture.pattern.kind = PATTERN_SOLID;
    texture = bind_texture(list, &texture);
    gl_TexParameteri(list, texture.target, GL_GENERATE_MIPMAP, GL_TRUE);
    FOR_EACH (contrast, contrasts) {
        for (int channel = 0; channel < 4; channel++) {
            for (int c = 0; c < 4; c++)
                texture.pattern.high[c] = (*contrast)[c != channel];
            upload_image(list, &texture, 0, 0);
            gl_Finish(list);
            read_image(list, &texture, 0, 1, GL_RGBA, GL_UNSIGNED_BYTE);
        }
    }
}

static void add_contrasts(struct suite *suite, const struct target *target)
{
    static const GLenum packed[] = {GL_R3_G3_B2, GL_RGB5, GL_RGBA4, GL_RGB5_A1};
    if (target->dimensions == 1 || target->face_count > 1)
        return;
    FOR_EACH (format, packed) {
        struct values_case p = case_of(target, *format, 2);
        p.texture.default_object = target->name == GL_TEXTURE_2D;
        ADD_CASE(suite, build_contrasts, p, "mipmaps.generate_values.%s.%s.contrasts",
                 target->label, ref_enum_name(*format));
    }
}

/* A driver that leaves the generated borders unset still has to get what is within them right. */
static void build_within_border(struct call_list *list, const void *parameters)
{
    static const int axis = FLAT;
    struct texture texture = *(const struct texture *)parameters;
    texture.pattern = (struct pattern){.paint = paint_slope, .data = &axis};
    begin_showing(list, 0);
    texture = bind_texture(list, &texture);
    gl_TexParameteri(list, texture.target, GL_GENERATE_MIPMAP, GL_TRUE);
    upload_image(list, &texture, 0, 0);
    gl_Enable(list, texture.target);
    check_texture(list, 0, &texture);
}

static void add_within_border(struct suite *suite, const struct target *target)
{
    struct texture texture = case_of(target, GL_LUMINANCE8, 0).texture;
    texture.border = 1;
    /* Mesa 7.8.1 has a bug of its own with the nearest texel of a 3D image that has a border. */
    texture.min_filter = GL_LINEAR_MIPMAP_NEAREST;
    texture.mag_filter = GL_LINEAR;
    texture.wrap[0] = texture.wrap[1] = texture.wrap[2] = GL_CLAMP_TO_EDGE;
    if (target->face_count == 1)
        ADD_CASE(suite, build_within_border, texture,
                 "mipmaps.generate_values.%s.luminance8.within_border", target->label);
}

void add_generated_values(struct suite *suite, const struct target *target)
{
    static const GLenum extension_formats[] = {GL_R8, GL_R16, GL_RG8, GL_RG16};
    GLenum formats[PLAIN_FORMAT_COUNT + COUNT_OF(extension_formats)];
    list_plain_formats(formats);
    for (size_t i = 0; i < COUNT_OF(extension_formats); i++)
        formats[PLAIN_FORMAT_COUNT + i] = extension_formats[i];
    FOR_EACH (format, formats) {
        const struct values_case p = case_of(target, *format, 4);
        ADD_CASE(suite, build, p, "mipmaps.generate_values.%s.%s", target->label,
                 internal_format_label(*format));
    }
    FOR_EACH (format, texel_sizes) {
        struct values_case p = case_of(target, *format, 1);
        if (target->dimensions > 1 && target->face_count == 1)
            ADD_CASE(suite, build, p, "mipmaps.generate_values.%s.%s.one_texel_across",
                     target->label, internal_format_label(*format));
    }
    struct values_case p = case_of(target, GL_RGBA8, 4);
    p.texture.default_object = true;
    ADD_CASE(suite, build, p, "mipmaps.generate_values.%s.rgba8.default_object", target->label);
    p = case_of(target, GL_RGBA8, 4);
    p.texture.border = 1;
    ADD_CASE(suite, build, p, "mipmaps.generate_values.%s.rgba8.border", target->label);
    add_undrawable(suite, target);
    add_within_border(suite, target);
    add_contrasts(suite, target);
}
