#include "cases/groups/sequences/mixture.h"

#include "cases/groups/sequences/sequences.h"
#include "cases/kit/blocks.h"
#include "cases/kit/readback.h"

#include <math.h>

static int base_level_of(const struct mixture *p)
{
    return (int)p->levels.min;
}

/* Anisotropic filtering may read any level from the base to the last, so all those show one gentle
 * slope. Only the levels that it must not read differ. The data is the mixture. */
static void paint_gently(const void *data, const int size[3], const int at[3], float rgba[4])
{
    static const float colors[2][4] = {{0.3f, 0.55f, 0.42f, 0.7f}, {0.8f, 0.1f, 0.75f, 0.25f}};
    const struct mixture *p = data;
    const struct texture *texture = &p->texture;
    const int axis = texture->size[1] > texture->size[0];
    int level = 0;
    while (texture->size[axis] >> level > size[axis] - 2 * texture->border)
        level++;
    const int base = base_level_of(p);
    const bool is_beyond = is_mipmap_filter(texture->min_filter)
                               ? p->levels.max != 0 && level > (int)p->levels.max
                               : level > base;
    const float *color = colors[level < base || is_beyond];
    for (int i = 0; i < 4; i++)
        rgba[i] = color[i] + 0.1f * ((float)at[i % 2] + 0.5f) / (float)size[i % 2];
}

static void set_if_given(struct call_list *list, GLenum target, GLenum pname, float value)
{
    if (value != 0)
        gl_TexParameterf(list, target, pname, value);
}

static void set_parameters(struct call_list *list, const struct mixture *p, GLenum target)
{
    set_border_color(list, target);
    set_if_given(list, target, GL_TEXTURE_BASE_LEVEL, p->levels.min);
    set_if_given(list, target, GL_TEXTURE_MAX_LEVEL, p->levels.max);
    set_if_given(list, target, GL_TEXTURE_MIN_LOD, p->lods.min);
    set_if_given(list, target, GL_TEXTURE_MAX_LOD, p->lods.max);
    set_if_given(list, target, GL_TEXTURE_LOD_BIAS, p->biases.object);
    if (p->biases.unit != 0)
        gl_TexEnvf(list, GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, p->biases.unit);
    set_if_given(list, target, GL_TEXTURE_MAX_ANISOTROPY_EXT, p->feature == ANISOTROPY ? 2 : 0);
    gl_TexParameteri(list, target, GL_DEPTH_TEXTURE_MODE, (GLint)p->depth_mode);
    gl_TexParameteri(list, target, GL_TEXTURE_COMPARE_FUNC, (GLint)p->compare_function);
    if (p->compares)
        gl_TexParameteri(list, target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
}

static struct texture make_generated(struct call_list *list, struct texture texture)
{
    texture = bind_texture(list, &texture);
    gl_TexParameteri(list, texture.target, GL_GENERATE_MIPMAP, GL_TRUE);
    for (int face = 0; face < target_info(texture.target)->face_count; face++)
        upload_image(list, &texture, face, 0);
    gl_Enable(list, texture.target);
    gl_Finish(list);
    read_texture(list, &texture);
    return texture;
}

/* On the unit that is active. */
static struct texture make_mixed_texture(struct call_list *list, const struct mixture *p)
{
    enum { STATE_LIST = 1 };
    const struct environment *environment = p->environment;
    struct texture texture = p->texture;
    if (p->feature == ANISOTROPY)
        texture.pattern = (struct pattern){.paint = paint_gently, .data = p};
    if (p->history == AFTER_DRAW || p->history == RESPECIFIED) {
        const struct texture old = make_texture(list, &(struct texture){.target = texture.target});
        draw_overview(list, whole_image(list), image_of(p->unit, &old, 0));
        gl_Clear(list, GL_COLOR_BUFFER_BIT);
        texture.name = p->history == RESPECIFIED ? old.name : 0;
    }
    if (p->history == LISTED)
        gl_NewList(list, STATE_LIST, GL_COMPILE);
    if (p->history == GENERATED)
        texture = make_generated(list, texture);
    else if (ref_internal_format(texture.internal_format)->encoding == REF_S3TC)
        texture = make_block_texture(list, &texture, (struct block_style){0});
    else
        texture = make_texture(list, &texture);
    set_parameters(list, p, texture.target);
    set_combiner(list, environment->combiner, "i");
    set_env_color(list, 3);
    set_env_mode(list, environment->mode);
    if (p->has_matrix)
        transform_coordinates(list);
    if (p->history == LISTED) {
        gl_EndList(list);
        gl_CallList(list, STATE_LIST);
    } else if (p->history == REBOUND) {
        define_texture(list, &(struct texture){.target = texture.target});
        gl_BindTexture(list, texture.target, texture.name);
    }
    return texture;
}

/* The other unit shows one texel, at its current coordinates, and its own unit stays active. */
static void add_company(struct call_list *list, const struct mixture *p,
                        const struct texture *texture)
{
    const enum company company = p->company;
    const int unit = p->unit;
    const int other = company == BEFORE_OTHER || unit == 0 ? unit + 1 : unit / 2;
    if (company == OVER_LOWER_TARGET)
        make_texture(list, &(struct texture){.target = GL_TEXTURE_1D});
    if (company == ALONE || company == OVER_LOWER_TARGET)
        return;
    select_unit(list, other);
    if (company == AFTER_ITSELF) {
        gl_BindTexture(list, texture->target, texture->name);
        gl_Enable(list, texture->target);
        set_env_mode(list, GL_BLEND);
        set_env_color(list, 4);
    } else {
        make_texture(list, &(struct texture){.target = p->other_target,
                                             .pattern = pattern_between(0.65f, 0.95f)});
    }
    if (company == BESIDE_DISABLED) {
        transform_coordinates(list);
        gl_Disable(list, p->other_target);
    }
    send_coordinates(list, other, (const float[]){0.21f, 0.33f, 0.84f, 1});
    select_unit(list, unit);
}

static void add_feature(struct call_list *list, enum feature feature)
{
    gl_Color4f(list, 0.85f, 0.6f, 0.72f, 0.66f);
    if (feature == COLOR_SUM) {
        gl_Enable(list, GL_COLOR_SUM);
        gl_SecondaryColor3f(list, 0.08f, 0.14f, 0.04f);
    } else if (feature == FLAT) {
        gl_ShadeModel(list, GL_FLAT);
    } else if (feature == DEPTH_TEST) {
        gl_Enable(list, GL_DEPTH_TEST);
        gl_DepthFunc(list, GL_ALWAYS);
    } else if (feature == LIGHTING || feature == SEPARATE_SPECULAR) {
        gl_Enable(list, GL_LIGHTING);
        gl_Enable(list, GL_LIGHT0);
        gl_Materialfv(list, GL_FRONT_AND_BACK, GL_EMISSION, (const float[]){0.6f, 0.4f, 0.5f, 1});
        gl_Materialfv(list, GL_FRONT_AND_BACK, GL_DIFFUSE, (const float[]){0.2f, 0.1f, 0.1f, 0.7f});
        gl_Materialfv(list, GL_FRONT_AND_BACK, GL_SPECULAR, (const float[]){0.05f, 0.1f, 0.15f, 1});
    }
    if (feature == SEPARATE_SPECULAR)
        gl_LightModeli(list, GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
}

/* A few texels of the base level around a point. A depth texture is compared with r. */
static struct mapping map_close_up(const struct shown_image *image, const float center[3],
                                   int variant)
{
    const float s_span = 3.1f / (float)image->width;
    const float t_span = 2.7f / (float)image->height;
    if (image->target == GL_TEXTURE_CUBE_MAP)
        return map_target(map_rotated(0.5f, 0.5f, 0.4f, 0.35f, 0), image->target, variant);
    struct mapping mapping = map_rotated(center[0], center[1], s_span, t_span, 0);
    const bool is_3d = image->target == GL_TEXTURE_3D;
    mapping.across[2] = is_3d ? 1.1f / (float)image->depth : 0.3f;
    mapping.up[2] = is_3d ? -1.3f / (float)image->depth : 0.35f;
    mapping.origin[2] = (is_3d ? center[2] : 0.5f) - (mapping.across[2] + mapping.up[2]) / 2;
    return mapping;
}

/* About 2.7 texels to a pixel of a cell, along s alone. */
static struct mapping map_far_off(const struct shown_image *image)
{
    const float reach = 21.7f / (float)image->width;
    if (image->target == GL_TEXTURE_CUBE_MAP)
        return map_target(map_rect(0.1f, 0.12f, 0.88f, 0.9f), image->target, 4);
    return map_slice(map_rect(0.53f - reach, 0.41f, 0.53f + reach, 0.41f), 0.44f);
}

/* The normals are the mapping, or lean a little if they are to be reflected. */
static void generate_from_normals(struct call_list *list, enum source source)
{
    const GLint mode = source == NORMALS  ? GL_NORMAL_MAP
                       : source == SPHERE ? GL_SPHERE_MAP
                                          : GL_REFLECTION_MAP;
    if (source != NORMALS)
        gl_Enable(list, GL_NORMALIZE);
    for (GLenum c = 0; c < (source == SPHERE ? 2 : 3); c++) {
        gl_TexGeni(list, GL_S + c, GL_TEXTURE_GEN_MODE, mode);
        gl_Enable(list, GL_TEXTURE_GEN_S + c);
    }
}

static void submit(struct call_list *list, const struct quad *quad, enum form form,
                   const struct submitting *way, GLuint name)
{
    if (way->kind == VERTICES_FROM_LIST) {
        gl_NewList(list, name, GL_COMPILE);
        send_form(list, quad, form);
        gl_EndList(list);
        gl_Begin(list, form);
        gl_CallList(list, name);
        gl_End(list);
        return;
    }
    if (way->list_mode)
        gl_NewList(list, name, way->list_mode);
    if (form >= FORM_BITMAP) {
        draw_form(list, quad, form);
    } else if (way->kind == FROM_ARRAYS) {
        draw_form_arrays(list, quad, form, way->submission);
    } else {
        gl_Begin(list, form);
        send_form(list, quad, form);
        gl_End(list);
    }
    if (way->list_mode)
        gl_EndList(list);
    if (way->list_mode == GL_COMPILE)
        gl_CallList(list, name);
}

/* One draw. All of a case take their coordinates and vertices the same way, which spares a driver
 * that compiles shaders. */
struct stroke {
    struct rect rect;
    struct mapping mapping;
    enum form form;
    enum source source;
};

static void draw_stroke(struct call_list *list, const struct mixture *p, struct stroke stroke)
{
    static const struct mapping decoy = {{-0.17f, 0.13f, 0.3f, 1}, {1}, {0, 1.1f, 0.4f}};
    static const struct mapping leaning = {{-0.45f, -0.4f, 1.3f}, {0.8f}, {0, 0.75f, 0.1f}};
    struct quad quad = {stroke.rect, .z = -0.5f};
    if (stroke.source >= PROJECTED && stroke.source <= EYE_PLANES)
        stroke.mapping = map_projected(stroke.mapping, 1.5f, 1.5f);
    if (p->source >= NORMALS)
        quad.normal = stroke.source == NORMALS ? &stroke.mapping : &leaning;
    else if (stroke.source >= OBJECT_PLANES)
        generate_like(list, &stroke.mapping, quad.rect, stroke.source == EYE_PLANES);
    quad.coordinates[p->unit] = stroke.source >= OBJECT_PLANES ? &decoy : &stroke.mapping;
    submit(list, &quad, stroke.form, p->submitting, (GLuint)list->count);
}

static void draw_primitives(struct call_list *list, const struct mixture *p,
                            const struct shown_image *image)
{
    const bool are_sprites = p->primitive >= SPRITES;
    const struct mapping mappings[] = {map_close_up(image, (const float[]){0.97f, 0.04f, 0.95f}, 5),
                                       map_far_off(image)};
    if (are_sprites) {
        gl_Enable(list, GL_POINT_SPRITE);
        gl_TexEnvi(list, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    }
    if (p->primitive == FLIPPED_SPRITES)
        gl_PointParameteri(list, GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT);
    for (int cell = 0; cell < 2; cell++) {
        const struct stroke stroke = {cell_of(list, cell), mappings[cell],
                                      are_sprites ? FORM_POINTS : (enum form)p->primitive,
                                      p->source};
        size_form(list, &(struct quad){stroke.rect}, stroke.form);
        if (are_sprites && cell == 0)
            gl_PointSize(list, 10);
        draw_stroke(list, p, stroke);
    }
    if (are_sprites)
        gl_Disable(list, GL_POINT_SPRITE);
}

/* Lambda is pinned, since only one coordinate varies. On a cube map the strip keeps to one face. */
static struct stroke rung(const struct shown_image *image, struct rect rect, int axis, int step)
{
    static const float scales[2][4] = {{1.25f, 2.5f, 4.75f, 11}, {1.7f, 3.3f, 6.5f, 13}};
    const int size[3] = {image->width, image->height, image->depth};
    float per_pixel = scales[axis > 0][step] / (float)size[axis];
    struct mapping mapping = map_slice(map_rect(0.43f, 0.59f, 0.43f, 0.59f), 0.39f);
    if (image->target == GL_TEXTURE_CUBE_MAP) {
        per_pixel = fminf(per_pixel, 0.8f);
        rect.width = 2;
        mapping.origin[axis] = 0.51f;
    }
    mapping.across[axis] = per_pixel * rect.width;
    mapping.origin[axis] -= mapping.across[axis] / 2;
    if (image->target == GL_TEXTURE_CUBE_MAP)
        mapping = map_target(mapping, image->target, step + 2 * axis);
    return (struct stroke){rect, mapping};
}

/* No normal gives a wanted coordinate in the reflecting modes. */
static enum source probe_source(const struct mixture *p)
{
    return p->source < SPHERE ? p->source : GIVEN;
}

/* Two corners, two places far outside, and rising scales along the first axis and the last. */
static void draw_probes(struct call_list *list, const struct mixture *p,
                        const struct shown_image *image)
{
    static const float centers[4][3] = {
        {0.01f, 0.02f, 0.03f}, {0.99f, 0.98f, 0.97f}, {1.63f, 0.37f, -0.3f}, {0.3f, -0.68f, 0.6f}};
    const int last_axis = target_info(image->target)->dimensions - 1;
    for (int i = 0; i < 12; i++) {
        const int step = i % 4;
        struct stroke stroke =
            i < 4
                ? (struct stroke){grid_cell(list, 4, 4, 8 + i), map_close_up(image, centers[i], i)}
                : rung(image, grid_cell(list, 4, 8, 20 + i), i < 8 ? 0 : last_axis, step);
        stroke.form = FORM_TRIANGLE_STRIP;
        stroke.source = probe_source(p);
        draw_stroke(list, p, stroke);
    }
}

/* Last of all the second level gets a wrong size, which turns the unit off if it reads mipmaps. */
static void draw_incomplete(struct call_list *list, const struct mixture *p,
                            const struct texture *texture, const struct shown_image *image)
{
    struct texture spoilt = *texture;
    spoilt.size[0] = spoilt.size[1] = texture->size[0] > 1 ? 1 : 8;
    if (ref_internal_format(spoilt.internal_format)->encoding == REF_S3TC)
        upload_blocks(list, &spoilt, 0, base_level_of(p) + 1, (struct block_style){0});
    else
        upload_image(list, &spoilt, 0, base_level_of(p) + 1);
    draw_stroke(list, p,
                (struct stroke){{0, 12, 4, 4},
                                map_close_up(image, (const float[]){0.4f, 0.6f, 0.5f}, 0),
                                FORM_TRIANGLE_STRIP,
                                probe_source(p)});
}

void build_mixture(struct call_list *list, const void *parameters)
{
    const struct mixture *p = parameters;
    use_pixel_coordinates(list);
    select_unit(list, p->unit);
    const struct texture texture = make_mixed_texture(list, p);
    add_company(list, p, &texture);
    add_feature(list, p->feature);
    struct texture inside = texture;
    inside.border = 0;
    const struct shown_image image = image_of(p->unit, &inside, base_level_of(p));
    if (p->source >= NORMALS)
        generate_from_normals(list, p->source);
    draw_primitives(list, p, &image);
    for (GLenum c = 0; c < 3 && p->source >= SPHERE; c++)
        gl_Disable(list, GL_TEXTURE_GEN_S + c);
    draw_probes(list, p, &image);
    /* In company this would cost a further shader. */
    if (p->company == ALONE || p->company == BESIDE_DISABLED)
        draw_incomplete(list, p, &texture, &image);
    gl_CheckImage(list);
}
