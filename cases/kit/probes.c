#include "cases/kit/probes.h"

#include "reference/arithmetic.h"

#include <math.h>

const GLenum mag_filters[2] = {GL_NEAREST, GL_LINEAR};
const GLenum min_filters[6] = {GL_NEAREST,
                               GL_LINEAR,
                               GL_NEAREST_MIPMAP_NEAREST,
                               GL_LINEAR_MIPMAP_NEAREST,
                               GL_NEAREST_MIPMAP_LINEAR,
                               GL_LINEAR_MIPMAP_LINEAR};
const GLenum mipmap_filters[4] = {GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST,
                                  GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR};
const GLenum wrap_modes[5] = {GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                              GL_MIRRORED_REPEAT};
const GLenum wrap_names[3] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};
const GLenum env_modes[5] = {GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD};
const char *const face_labels[6] = {"positive_x", "negative_x", "positive_y",
                                    "negative_y", "positive_z", "negative_z"};

bool is_mipmap_filter(GLenum filter)
{
    return filter != GL_NEAREST && filter != GL_LINEAR;
}

bool is_defined_env(GLenum mode, GLenum internal_format)
{
    const GLenum base = ref_internal_format(internal_format)->base;
    return mode != GL_DECAL || base == GL_RGB || base == GL_RGBA || base == GL_RED || base == GL_RG;
}

void select_unit(struct call_list *list, int unit)
{
    bool needed = unit != 0;
    for (size_t i = 0; i < list->count && !needed; i++)
        needed = list->calls[i].op == REF_OP_ActiveTexture;
    if (needed)
        gl_ActiveTexture(list, GL_TEXTURE0 + (GLenum)unit);
}

void set_env_mode(struct call_list *list, GLenum mode)
{
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)mode);
}

void set_env_color(struct call_list *list, int variant)
{
    const struct mapping colors = color_gradient(variant + 2);
    float color[4];
    mapping_at(&colors, (float)(variant % 3) / 2, (float)(variant % 4) / 16, color);
    gl_TexEnvfv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, color);
}

void set_border_color(struct call_list *list, GLenum target)
{
    gl_TexParameterfv(list, target, GL_TEXTURE_BORDER_COLOR,
                      (const float[]){0.85f, 0.2f, 0.6f, 0.4f});
}

struct pattern pattern_between(float low, float high)
{
    return (struct pattern){.low = {low, low, low, low}, .high = {high, high, high, high}};
}

struct texture clamped_if_cube(struct texture texture)
{
    if (texture.target == GL_TEXTURE_CUBE_MAP && !texture.wrap[0] && !texture.wrap[1])
        texture.wrap[0] = texture.wrap[1] = GL_CLAMP_TO_EDGE;
    return texture;
}

struct shown_image image_of(int unit, const struct texture *texture, int base_level)
{
    int size[3];
    texture_level_size(texture, base_level, size);
    return (struct shown_image){unit, texture->target, size[0], size[1], size[2]};
}

struct shown_image make_on_unit(struct call_list *list, int unit, const struct texture *texture)
{
    select_unit(list, unit);
    const struct texture wanted = clamped_if_cube(*texture);
    const struct texture made = make_texture(list, &wanted);
    return image_of(unit, &made, 0);
}

struct mapping map_target(struct mapping mapping, GLenum target, int variant)
{
    if (target == GL_TEXTURE_CUBE_MAP)
        return map_face(mapping, target_face(target, variant % 6));
    if (target == GL_TEXTURE_3D) {
        mapping.origin[2] = 0.6f * mapping.origin[0] + 0.4f * mapping.origin[1] + 0.03f;
        mapping.across[2] = 0.3f * mapping.across[0] + 0.7f * mapping.across[1];
        mapping.up[2] = 0.3f * mapping.up[0] + 0.7f * mapping.up[1];
    }
    return mapping;
}

static struct mapping in_own_units(struct mapping mapping, const struct shown_image *image)
{
    return image->target == GL_TEXTURE_RECTANGLE ? map_texels(mapping, image->width, image->height)
                                                 : mapping;
}

struct mapping map_image(struct mapping mapping, struct shown_image image, int variant)
{
    return in_own_units(map_target(mapping, image.target, variant), &image);
}

struct mapping map_overview(GLenum target, int variant)
{
    const float degrees = 11 + 47 * (float)variant;
    return map_target(map_rotated(0.51f, 0.48f, 0.83f, 0.77f, degrees), target, variant);
}

struct mapping map_image_overview(struct shown_image image)
{
    return in_own_units(map_overview(image.target, image.unit), &image);
}

void draw_overview(struct call_list *list, struct rect rect, struct shown_image image)
{
    draw_mapped(list, rect, image.unit, map_image_overview(image));
}

static struct mapping map_slope(struct rect rect, const struct shown_image *image,
                                const struct slope *slope)
{
    const int size[3] = {image->width, image->height, image->depth};
    struct mapping mapping = {.origin = {0, 0, 0, 1}};
    for (int i = 0; i < (image->target == GL_TEXTURE_3D ? 3 : 2); i++) {
        mapping.across[i] = slope->per_x[i] * rect.width / (float)size[i];
        mapping.up[i] = slope->per_y[i] * rect.height / (float)size[i];
        mapping.origin[i] = slope->center[i] - (mapping.across[i] + mapping.up[i]) / 2;
    }
    return in_own_units(mapping, image);
}

/* Halves a rectangle, down to 2 x 2, until its pixel centres span less than a face. */
static struct rect fit_on_face(struct rect rect, int face_size, const struct slope *slope)
{
    const float room = 0.85f * (float)face_size / fmaxf(slope->recession, 1);
    for (int i = 0; i < 2; i++) {
        for (;;) {
            const float x_span = fabsf(slope->per_x[i]) * (rect.width - 1);
            const float y_span = fabsf(slope->per_y[i]) * (rect.height - 1);
            float *side = x_span > y_span ? &rect.width : &rect.height;
            if (x_span + y_span <= room || *side <= 2)
                break;
            *side /= 2;
        }
    }
    return rect;
}

static void send_mapped(struct call_list *list, struct rect rect, int unit, struct mapping mapping,
                        float recession)
{
    struct quad quad = {.rect = rect, .recession = recession};
    quad.coordinates[unit] = &mapping;
    send_quad(list, &quad);
}

static void send_slope(struct call_list *list, struct rect rect, const struct shown_image *image,
                       struct slope slope, int variant, int most_patches)
{
    if (image->target != GL_TEXTURE_CUBE_MAP) {
        send_mapped(list, rect, image->unit, map_slope(rect, image, &slope), slope.recession);
        return;
    }
    for (int i = 0; i < 2; i++)
        if (slope.per_x[i] != 0 || slope.per_y[i] != 0)
            slope.center[i] = 0.5f + (slope.center[i] - 0.5f) / 8;
    struct rect patch = fit_on_face(rect, image->width, &slope);
    const struct mapping mapping = map_slope(patch, image, &slope);
    const int columns = (int)(rect.width / patch.width);
    const int room = columns * (int)(rect.height / patch.height);
    for (int i = 0; i < room && i < most_patches; i++) {
        const int row = i / columns;
        patch.x = rect.x + (float)(i % columns) * patch.width;
        patch.y = rect.y + (float)row * patch.height;
        send_mapped(list, patch, image->unit, map_target(mapping, image->target, variant + i),
                    slope.recession);
    }
}

void draw_slope(struct call_list *list, struct rect rect, struct shown_image image,
                struct slope slope, int variant)
{
    gl_Begin(list, GL_TRIANGLES);
    send_slope(list, rect, &image, slope, variant, 6);
    gl_End(list);
}

void draw_ladder(struct call_list *list, struct rect rect, struct shown_image image,
                 struct ladder ladder)
{
    enum { RUNG_PIXELS = 2 };
    const int rungs = (int)(ladder.vertical ? rect.width : rect.height) / RUNG_PIXELS;
    *(ladder.vertical ? &rect.width : &rect.height) = RUNG_PIXELS;
    gl_Begin(list, GL_TRIANGLES);
    for (int rung = 0; rung < rungs; rung++) {
        const float lambda =
            ladder.first + (ladder.last - ladder.first) * (float)rung / (float)(rungs - 1);
        float rho = (float)ref_exp2(lambda);
        if (image.target == GL_TEXTURE_CUBE_MAP) /* neighbouring pixels stay on one face */
            rho = fminf(rho, 0.85f * (float)image.width);
        struct slope slope = {0};
        for (int i = 0; i < 3; i++) /* odd multiples of 1/256 lie on no texel's edge */
            slope.center[i] = (float)((rung * 74 + i * 98 + 45) % 256) / 256;
        if (ladder.vertical)
            slope.per_y[ladder.axis] = -rho;
        else
            slope.per_x[ladder.axis] = rho;
        send_slope(list, rect, &image, slope, rung, 2);
        *(ladder.vertical ? &rect.x : &rect.y) += RUNG_PIXELS;
    }
    gl_End(list);
}

void draw_survey(struct call_list *list, struct rect rect, struct shown_image image)
{
    rect.height /= 2;
    const float margin = image.target == GL_TEXTURE_CUBE_MAP ? 0 : 0.21f;
    const struct mapping beyond = map_rect(-margin, -margin, 1 + margin, 1 + margin);
    draw_mapped(list, rect, image.unit, map_image(beyond, image, 2));
    rect.y += rect.height;
    draw_ladder(list, rect, image,
                (struct ladder){.first = 0.7f, .last = (float)ref_log2(image.width) + 0.8f});
}
