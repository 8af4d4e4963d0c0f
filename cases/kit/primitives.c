#include "cases/kit/primitives.h"

#include "cases/kit/upload.h"
#include "reference/es_names.h"

#include <math.h>

enum { MOST_VERTICES = 12, FIRST_VERTEX_BUFFER_NAME = 80, ELEMENT_BUFFER_NAME = 99 };

const char *form_label(enum form form)
{
    static const char *const raster_labels[] = {"bitmap", "pixels", "zoomed_pixels"};
    if (form >= FORM_BITMAP)
        return raster_labels[form - FORM_BITMAP];
    return ref_enum_info(REF_GROUP_PRIMITIVE, form)->name;
}

/* Each form's vertices, in eighths of the rectangle. Polygons are anticlockwise. */
static const struct outline {
    int count;
    uint8_t eighths[MOST_VERTICES][2];
} outlines[] = {
    [FORM_POINTS] = {9, {{1, 1}, {4, 1}, {7, 1}, {1, 4}, {4, 4}, {7, 4}, {1, 7}, {4, 7}, {7, 7}}},
    [FORM_LINES] = {4, {{1, 2}, {7, 2}, {7, 6}, {1, 6}}},
    [FORM_LINE_LOOP] = {4, {{1, 1}, {7, 1}, {7, 7}, {1, 7}}},
    [FORM_LINE_STRIP] = {3, {{1, 1}, {7, 2}, {6, 7}}},
    [FORM_TRIANGLES] = {6, {{0, 0}, {8, 1}, {7, 7}, {0, 1}, {7, 8}, {1, 7}}},
    [FORM_TRIANGLE_STRIP] = {5, {{0, 8}, {0, 0}, {3, 8}, {6, 0}, {8, 7}}},
    [FORM_TRIANGLE_FAN] = {5, {{2, 0}, {8, 0}, {8, 8}, {2, 8}, {0, 4}}},
    [FORM_QUADS] = {8, {{0, 0}, {8, 0}, {8, 3}, {0, 3}, {0, 4}, {8, 4}, {8, 8}, {0, 8}}},
    [FORM_QUAD_STRIP] = {6, {{0, 8}, {0, 0}, {3, 8}, {3, 0}, {8, 8}, {8, 0}}},
    [FORM_POLYGON] = {5, {{2, 0}, {8, 0}, {8, 6}, {2, 8}, {0, 4}}},
};

/* Of a whole quad, as a strip. */
static const struct outline corners = {4, {{0, 8}, {0, 0}, {8, 8}, {8, 0}}};

/* All fragments of a bitmap or a pixel rectangle share the raster position's data, so draw four. */
static void draw_raster_form(struct call_list *list, const struct quad *quad, enum form form)
{
    const int width = (int)quad->rect.width / 4;
    const int height = (int)quad->rect.height / 4;
    if (form == FORM_ZOOMED_PIXELS)
        gl_PixelZoom(list, 2, -1);
    for (int i = 0; i < 4; i++) {
        const float across = i % 2 ? 0.5625f : 0.0625f;
        const float up = i / 2 ? 0.6875f : 0.25f;
        send_quad_attributes(list, quad, across, up);
        gl_RasterPos3f(list, quad->rect.x + across * quad->rect.width + 0.125f,
                       quad->rect.y + up * quad->rect.height + 0.25f, quad->z);
        const int size[3] = {width, height, 1};
        if (form == FORM_BITMAP)
            gl_Bitmap(list, width, height, 1, 0, 0, 0,
                      random_image(list, 2, size, GL_COLOR_INDEX, GL_BITMAP, NULL));
        else
            gl_DrawPixels(list, width, height, GL_RGBA, GL_UNSIGNED_BYTE,
                          random_image(list, 2, size, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    }
}

void size_form(struct call_list *list, const struct quad *quad, enum form form)
{
    if (form == FORM_POINTS)
        gl_PointSize(list, 4);
    else if (form < FORM_TRIANGLES)
        gl_LineWidth(list, quad->rect.height / 4);
}

void send_form(struct call_list *list, const struct quad *quad, enum form form)
{
    const struct outline *outline = &outlines[form];
    for (int i = 0; i < outline->count; i++)
        send_quad_vertex(list, quad, (float)outline->eighths[i][0] / 8,
                         (float)outline->eighths[i][1] / 8);
}

void draw_form(struct call_list *list, const struct quad *quad, enum form form)
{
    if (form >= FORM_BITMAP) {
        draw_raster_form(list, quad, form);
        return;
    }
    size_form(list, quad, form);
    gl_Begin(list, form);
    send_form(list, quad, form);
    gl_End(list);
}

const char *submission_label(enum submission submission)
{
    static const char *const labels[SUBMISSION_COUNT] = {
        "draw_arrays",   "ubyte_elements", "ushort_elements",
        "uint_elements", "array_element",  "element_buffer",
    };
    return labels[submission];
}

static size_t type_size(GLenum type)
{
    return (size_t)ref_kind_info(ref_kind_of_type(type))->element_size;
}

static void store_value(void *array, int index, GLenum type, double value, bool normalized)
{
    if (type != GL_DOUBLE && type != GL_FLOAT) {
        double scale = type == GL_FIXED ? 65536 : 1;
        if (normalized && type != GL_FIXED)
            scale = ref_element_maximum(ref_pixel_type(type), 0);
        value = floor(value * scale + 0.5);
    }
    ref_set_vector_element(array, ref_kind_of_type(type), (size_t)index, value);
}

/* An array starts with a vertex that no draw uses, so that `first` and the indices matter. */
static struct ref_data outline_data(struct call_list *list, const struct outline *outline,
                                    const struct mapping *mapping, struct array_layout layout)
{
    static const uint8_t unused[2] = {4, 2};
    const int step = layout.size + layout.padding;
    const struct ref_data data =
        call_list_data(list, (size_t)((outline->count + 1) * step) * type_size(layout.type));
    for (int vertex = 0; vertex <= outline->count; vertex++) {
        const uint8_t *eighths = vertex ? outline->eighths[vertex - 1] : unused;
        float value[4];
        mapping_at(mapping, (float)eighths[0] / 8, (float)eighths[1] / 8, value);
        for (int i = 0; i < step; i++)
            store_value(data.bytes, vertex * step + i, layout.type,
                        i < layout.size ? value[i] : 0.75, layout.normalized);
    }
    return data;
}

struct ref_data corner_data(struct call_list *list, const struct mapping *mapping,
                            struct array_layout layout)
{
    return outline_data(list, &corners, mapping, layout);
}

static void point_at_data(struct call_list *list, GLenum array, struct ref_data data,
                          struct array_layout layout)
{
    enum { OFFSET = 16 };
    const int stride =
        layout.padding ? (layout.size + layout.padding) * (int)type_size(layout.type) : 0;
    if (layout.buffer) {
        gl_BindBuffer(list, GL_ARRAY_BUFFER, layout.buffer);
        gl_BufferData(list, GL_ARRAY_BUFFER, OFFSET + data.size,
                      call_list_data(list, OFFSET + data.size), GL_DYNAMIC_DRAW);
        gl_BufferSubData(list, GL_ARRAY_BUFFER, OFFSET, data.size, data);
        data = buffer_offset(OFFSET);
    }
    if (array == GL_VERTEX_ARRAY)
        gl_VertexPointer(list, layout.size, layout.type, stride, data);
    else if (array == GL_NORMAL_ARRAY)
        gl_NormalPointer(list, layout.type, stride, data);
    else if (array == GL_COLOR_ARRAY)
        gl_ColorPointer(list, layout.size, layout.type, stride, data);
    else if (array == GL_SECONDARY_COLOR_ARRAY)
        gl_SecondaryColorPointer(list, layout.size, layout.type, stride, data);
    else if (array == GL_FOG_COORD_ARRAY)
        gl_FogCoordPointer(list, layout.type, stride, data);
    else if (array == GL_POINT_SIZE_ARRAY_OES)
        gl_PointSizePointer(list, layout.type, stride, data);
    else
        gl_TexCoordPointer(list, layout.size, layout.type, stride, data);
    if (layout.buffer)
        gl_BindBuffer(list, GL_ARRAY_BUFFER, 0);
}

void point_array(struct call_list *list, GLenum array, const struct mapping *mapping,
                 struct array_layout layout)
{
    point_at_data(list, array, corner_data(list, mapping, layout), layout);
}

struct mapping map_positions(const struct quad *quad)
{
    return (struct mapping){
        {quad->rect.x, quad->rect.y, quad->z, 1}, {quad->rect.width}, {0, quad->rect.height}};
}

struct array_source {
    const struct outline *outline;
    GLuint next_buffer; /* 0 for client memory */
};

static void enable_floats(struct call_list *list, struct array_source *source, GLenum array,
                          const struct mapping *mapping, int size)
{
    if (!mapping)
        return;
    const struct array_layout layout = {size, GL_FLOAT, .buffer = source->next_buffer};
    source->next_buffer += source->next_buffer != 0;
    point_at_data(list, array, outline_data(list, source->outline, mapping, layout), layout);
    gl_EnableClientState(list, array);
}

static void enable_arrays(struct call_list *list, const struct quad *quad,
                          struct array_source source)
{
    const struct mapping positions = map_positions(quad);
    enable_floats(list, &source, GL_VERTEX_ARRAY, &positions, 3);
    enable_floats(list, &source, GL_NORMAL_ARRAY, quad->normal, 3);
    enable_floats(list, &source, GL_COLOR_ARRAY, quad->color, 4);
    enable_floats(list, &source, GL_SECONDARY_COLOR_ARRAY, quad->secondary_color, 3);
    enable_floats(list, &source, GL_TEXTURE_COORD_ARRAY, quad->coordinates[0], 4);
    for (int unit = 1; unit < DRAW_MAX_UNITS; unit++) {
        if (!quad->coordinates[unit])
            continue;
        gl_ClientActiveTexture(list, GL_TEXTURE0 + (GLenum)unit);
        enable_floats(list, &source, GL_TEXTURE_COORD_ARRAY, quad->coordinates[unit], 4);
        gl_ClientActiveTexture(list, GL_TEXTURE0);
    }
}

void enable_quad_arrays(struct call_list *list, const struct quad *quad)
{
    enable_arrays(list, quad, (struct array_source){&corners});
}

static void submit_indices(struct call_list *list, GLenum mode, const GLubyte *order, int count,
                           enum submission submission)
{
    static const GLenum index_types[SUBMISSION_COUNT] = {
        [SUBMIT_UBYTE_ELEMENTS] = GL_UNSIGNED_BYTE,
        [SUBMIT_USHORT_ELEMENTS] = GL_UNSIGNED_SHORT,
        [SUBMIT_UINT_ELEMENTS] = GL_UNSIGNED_INT,
        [SUBMIT_ELEMENT_BUFFER] = GL_UNSIGNED_SHORT,
    };
    if (submission == SUBMIT_ARRAY_ELEMENT) {
        gl_Begin(list, mode);
        for (int i = 0; i < count; i++)
            gl_ArrayElement(list, order[i]);
        gl_End(list);
        return;
    }
    const GLenum type = index_types[submission];
    const struct ref_data indices = call_list_data(list, (size_t)count * type_size(type));
    for (int i = 0; i < count; i++)
        store_value(indices.bytes, i, type, order[i], false);
    if (submission != SUBMIT_ELEMENT_BUFFER) {
        gl_DrawElements(list, mode, count, type, indices);
        return;
    }
    gl_BindBuffer(list, GL_ELEMENT_ARRAY_BUFFER, ELEMENT_BUFFER_NAME);
    gl_BufferData(list, GL_ELEMENT_ARRAY_BUFFER, indices.size, indices, GL_STATIC_DRAW);
    gl_DrawElements(list, mode, count, type, buffer_offset(0));
    gl_BindBuffer(list, GL_ELEMENT_ARRAY_BUFFER, 0);
}

void submit_arrays(struct call_list *list, enum submission submission)
{
    static const GLubyte order[] = {2, 3, 1, 4, 3, 2};
    if (submission == SUBMIT_DRAW_ARRAYS)
        gl_DrawArrays(list, GL_TRIANGLE_STRIP, 1, corners.count);
    else
        submit_indices(list, GL_TRIANGLES, order, COUNT_OF(order), submission);
}

void draw_form_arrays(struct call_list *list, const struct quad *quad, enum form form,
                      enum submission submission)
{
    static const GLubyte order[MOST_VERTICES] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    const struct outline *outline = &outlines[form];
    const GLuint buffer = submission == SUBMIT_ELEMENT_BUFFER ? FIRST_VERTEX_BUFFER_NAME : 0;
    enable_arrays(list, quad, (struct array_source){outline, buffer});
    if (submission == SUBMIT_DRAW_ARRAYS)
        gl_DrawArrays(list, form, 1, outline->count);
    else
        submit_indices(list, form, order, outline->count, submission);
}
