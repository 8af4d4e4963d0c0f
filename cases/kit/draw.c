#include "cases/kit/draw.h"

#include "reference/arithmetic.h"

#include <assert.h>

void use_pixel_coordinates(struct call_list *list)
{
    gl_MatrixMode(list, GL_PROJECTION);
    gl_LoadIdentity(list);
    gl_Ortho(list, 0, list->width, 0, list->height, -1, 1);
    gl_MatrixMode(list, GL_MODELVIEW);
}

struct rect whole_image(const struct call_list *list)
{
    return (struct rect){0, 0, (float)list->width, (float)list->height};
}

struct rect grid_cell(const struct call_list *list, int columns, int rows, int index)
{
    const int width = list->width / columns;
    const int height = list->height / rows;
    const int row = index / columns;
    return (struct rect){(float)(index % columns * width), (float)(row * height), (float)width,
                         (float)height};
}

struct mapping map_rect(float s0, float t0, float s1, float t1)
{
    return (struct mapping){{s0, t0, 0, 1}, {s1 - s0, 0, 0, 0}, {0, t1 - t0, 0, 0}};
}

struct mapping map_rotated(float s, float t, float s_span, float t_span, float degrees)
{
    const float sine = (float)ref_sin_degrees(degrees);
    const float cosine = (float)ref_cos_degrees(degrees);
    struct mapping mapping = {
        {s, t, 0, 1}, {s_span * cosine, s_span * sine}, {-t_span * sine, t_span * cosine}};
    for (int i = 0; i < 2; i++)
        mapping.origin[i] -= (mapping.across[i] + mapping.up[i]) / 2;
    return mapping;
}

struct mapping map_slice(struct mapping mapping, float r)
{
    mapping.origin[2] = r;
    mapping.across[2] = mapping.up[2] = 0;
    return mapping;
}

struct mapping map_texels(struct mapping mapping, int width, int height)
{
    for (int i = 0; i < 2; i++) {
        const float size = (float)(i ? height : width);
        mapping.origin[i] *= size;
        mapping.across[i] *= size;
        mapping.up[i] *= size;
    }
    return mapping;
}

struct mapping map_face(struct mapping mapping, GLenum face)
{
    static const struct {
        float major[3], s[3], t[3];
    } axes[6] = {
        {{1, 0, 0}, {0, 0, -1}, {0, -1, 0}}, {{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
        {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}},   {{0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
        {{0, 0, 1}, {1, 0, 0}, {0, -1, 0}},  {{0, 0, -1}, {-1, 0, 0}, {0, -1, 0}},
    };
    const GLenum index = face - GL_TEXTURE_CUBE_MAP_POSITIVE_X;
    assert(index < COUNT_OF(axes));
    struct mapping directions = {.origin = {0, 0, 0, 1}};
    for (int i = 0; i < 3; i++) {
        const float s = axes[index].s[i];
        const float t = axes[index].t[i];
        directions.origin[i] = axes[index].major[i] + s * (2 * mapping.origin[0] - 1) +
                               t * (2 * mapping.origin[1] - 1);
        directions.across[i] = 2 * (s * mapping.across[0] + t * mapping.across[1]);
        directions.up[i] = 2 * (s * mapping.up[0] + t * mapping.up[1]);
    }
    return directions;
}

struct mapping map_projected(struct mapping mapping, float left_q, float right_q)
{
    for (int i = 0; i < 4; i++) {
        const float right = (mapping.origin[i] + mapping.across[i]) * right_q;
        mapping.origin[i] *= left_q;
        mapping.across[i] = right - mapping.origin[i];
        mapping.up[i] *= left_q;
    }
    return mapping;
}

struct mapping color_gradient(int variant)
{
    static const float channels[5][3] = {
        {0.90f, -0.45f, -0.20f}, {0.25f, 0.15f, 0.50f},   {0.60f, 0.35f, -0.40f},
        {0.45f, -0.25f, 0.40f},  {0.75f, -0.10f, -0.50f},
    };
    struct mapping mapping;
    for (int i = 0; i < 4; i++) {
        const float *channel = channels[(i + variant) % 5];
        mapping.origin[i] = channel[0];
        mapping.across[i] = channel[1];
        mapping.up[i] = channel[2];
    }
    return mapping;
}

void mapping_at(const struct mapping *mapping, float across, float up, float value[4])
{
    for (int i = 0; i < 4; i++)
        value[i] = mapping->origin[i] + across * mapping->across[i] + up * mapping->up[i];
}

static void send_sized(struct call_list *list, int unit, const float strq[4], int size)
{
    const GLenum name = GL_TEXTURE0 + (GLenum)unit;
    if (size == 4 && unit)
        gl_MultiTexCoord4f(list, name, strq[0], strq[1], strq[2], strq[3]);
    else if (size == 4)
        gl_TexCoord4f(list, strq[0], strq[1], strq[2], strq[3]);
    else if (size == 3 && unit)
        gl_MultiTexCoord3f(list, name, strq[0], strq[1], strq[2]);
    else if (size == 3)
        gl_TexCoord3f(list, strq[0], strq[1], strq[2]);
    else if (unit)
        gl_MultiTexCoord2f(list, name, strq[0], strq[1]);
    else
        gl_TexCoord2f(list, strq[0], strq[1]);
}

static int coordinate_count(const struct mapping *mapping)
{
    if (mapping->origin[3] != 1 || mapping->across[3] != 0 || mapping->up[3] != 0)
        return 4;
    return mapping->origin[2] != 0 || mapping->across[2] != 0 || mapping->up[2] != 0 ? 3 : 2;
}

void send_coordinates(struct call_list *list, int unit, const float strq[4])
{
    const struct mapping constant = {.origin = {strq[0], strq[1], strq[2], strq[3]}};
    send_sized(list, unit, strq, coordinate_count(&constant));
}

static float recession_of(const struct quad *quad)
{
    return quad->recession != 0 ? quad->recession : 1;
}

static float clip_w(const struct quad *quad, float up)
{
    const float far = recession_of(quad);
    return far / (far + up * (1 - far));
}

void send_quad_attributes(struct call_list *list, const struct quad *quad, float across, float up)
{
    const float w = clip_w(quad, up);
    float value[4];
    if (quad->color) {
        mapping_at(quad->color, across, up, value);
        gl_Color4f(list, value[0], value[1], value[2], value[3]);
    }
    if (quad->secondary_color) {
        mapping_at(quad->secondary_color, across, up, value);
        gl_SecondaryColor3f(list, value[0], value[1], value[2]);
    }
    if (quad->normal) {
        mapping_at(quad->normal, across, up, value);
        gl_Normal3f(list, value[0], value[1], value[2]);
    }
    for (int unit = 0; unit < DRAW_MAX_UNITS; unit++) {
        if (!quad->coordinates[unit])
            continue;
        /* Divided by w these are linear on the screen, so both triangles lie in one plane. */
        mapping_at(quad->coordinates[unit], 0.5f + (across - 0.5f) * w, up * w / recession_of(quad),
                   value);
        send_sized(list, unit, value, coordinate_count(quad->coordinates[unit]));
    }
}

void send_quad_vertex(struct call_list *list, const struct quad *quad, float across, float up)
{
    send_quad_attributes(list, quad, across, up);
    const float w = clip_w(quad, up);
    const float x = quad->rect.x + across * quad->rect.width;
    const float y = quad->rect.y + up * quad->rect.height;
    if (w != 1)
        gl_Vertex4f(list, x * w, y * w, quad->z * w, w);
    else if (quad->z != 0)
        gl_Vertex3f(list, x, y, quad->z);
    else
        gl_Vertex2f(list, x, y);
}

void send_quad(struct call_list *list, const struct quad *quad)
{
    static const float corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        send_quad_vertex(list, quad, corners[i][0], corners[i][1]);
}

void draw_quad(struct call_list *list, const struct quad *quad)
{
    gl_Begin(list, GL_TRIANGLES);
    send_quad(list, quad);
    gl_End(list);
}

void draw_mapped(struct call_list *list, struct rect rect, int unit, struct mapping mapping)
{
    struct quad quad = {.rect = rect};
    quad.coordinates[unit] = &mapping;
    draw_quad(list, &quad);
}

static int layer_count(const struct shown_image *image)
{
    if (image->target == GL_TEXTURE_CUBE_MAP)
        return 6;
    return image->target == GL_TEXTURE_3D ? image->depth : 1;
}

/* Sends a rectangle of one slice or face. */
static void send_layer(struct call_list *list, struct rect rect, const struct shown_image *image,
                       int layer, struct mapping mapping)
{
    if (image->target == GL_TEXTURE_3D)
        mapping = map_slice(mapping, ((float)layer + 0.5f) / (float)image->depth);
    else if (image->target == GL_TEXTURE_CUBE_MAP)
        mapping = map_face(mapping, GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)layer);
    else if (image->target == GL_TEXTURE_RECTANGLE)
        mapping = map_texels(mapping, image->width, image->height);
    else if (image->target != GL_TEXTURE_1D && image->target != GL_TEXTURE_2D)
        mapping = map_face(mapping, image->target);
    struct quad quad = {.rect = rect};
    quad.coordinates[image->unit] = &mapping;
    send_quad(list, &quad);
}

static int at_least_one(int value)
{
    return value < 1 ? 1 : value;
}

/* The largest multiple of `texels` that fits, or all the room if none does. */
static int fitted(int texels, int room)
{
    return texels <= room ? room / texels * texels : room;
}

/* The number of columns that shows the layers largest. */
static int best_columns(struct rect rect, const struct shown_image *image, int layers)
{
    int best = 1;
    float best_zoom = 0;
    for (int columns = 1; columns <= layers; columns++) {
        const int rows = (layers + columns - 1) / columns;
        const float x_zoom = rect.width / (float)(columns * image->width);
        const float y_zoom = rect.height / (float)(rows * image->height);
        const float zoom = x_zoom < y_zoom ? x_zoom : y_zoom;
        if (zoom > best_zoom) {
            best = columns;
            best_zoom = zoom;
        }
    }
    return best;
}

void show_texels(struct call_list *list, struct rect rect, struct shown_image image)
{
    image.height = at_least_one(image.height);
    image.depth = at_least_one(image.depth);
    const int layers = layer_count(&image);
    const int columns = best_columns(rect, &image, layers);
    const int rows = (layers + columns - 1) / columns;
    const int width = fitted(image.width, (int)rect.width / columns);
    const int height = fitted(image.height, (int)rect.height / rows);
    gl_Begin(list, GL_TRIANGLES);
    for (int layer = 0; layer < layers; layer++) {
        const int row = layer / columns;
        const struct rect cell = {rect.x + (float)(layer % columns * width),
                                  rect.y + (float)(row * height), (float)width, (float)height};
        send_layer(list, cell, &image, layer, map_rect(0, 0, 1, 1));
    }
    gl_End(list);
}

int show_level(struct call_list *list, struct rect rect, struct shown_image image, int level)
{
    /* A level that has shrunk to one column needs a steeper s than its width alone would give. */
    const float reach = image.width >> level ? 0.5f : (float)(1 << level) / (float)image.width / 2;
    image.width = at_least_one(image.width >> level);
    image.height = at_least_one(image.height >> level);
    image.depth = at_least_one(image.depth >> level);
    const int layers = layer_count(&image);
    const int columns = at_least_one((int)rect.width / image.width);
    gl_Begin(list, GL_TRIANGLES);
    for (int layer = 0; layer < layers; layer++) {
        const int bottom = layer / columns * image.height;
        for (int row = 0; row < image.height; row++) {
            /* Just off centre: on a cube, t = 1/2 would zero r, and mix two- and three-coordinate
             * calls. */
            const float t = ((float)row + 0.5f + 0x1p-10f) / (float)image.height;
            const struct rect strip = {rect.x + (float)(layer % columns * image.width),
                                       rect.y + (float)(bottom + row), (float)image.width, 1};
            send_layer(list, strip, &image, layer, map_rect(0.5f - reach, t, 0.5f + reach, t));
        }
    }
    gl_End(list);
    return (layers + columns - 1) / columns * image.height;
}

void show_levels(struct call_list *list, struct rect rect, struct shown_image image, int first,
                 int last)
{
    for (int level = first; level <= last; level++)
        rect.y += (float)show_level(list, rect, image, level);
}
