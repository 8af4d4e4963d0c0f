/* 2.8: the calls that stand for several others, from client memory, from a buffer and in a list. */
#include "cases/groups/matrix/matrix.h"
#include "cases/kit/primitives.h"

#include <string.h>

enum route { FROM_MEMORY, FROM_BUFFER, IN_LIST, ROUTE_KINDS };
static const char *const route_names[ROUTE_KINDS] = {"memory", "buffer", "in_list"};

/* Three quads in strips of four vertices, after two that nothing draws. */
enum { DECOYS = 2, QUAD_COUNT = 3, VERTEX_COUNT = DECOYS + 4 * QUAD_COUNT, BUFFER_START = 12 };

struct array_case {
    GLenum format;
    enum route route;
    int padding; /* bytes; 0 leaves the stride to GL */
    int unit;
    GLenum index_type;
};

/* One attribute of the format, such as "C4UB", at `bytes`. Gives its size. */
static size_t put_attribute(uint8_t *bytes, const char *word, int vertex)
{
    static const struct mapping normals = {
        {0.1f, -0.3f, 0.9f}, {0.5f, 0.1f, -0.2f}, {-0.2f, 0.7f, -0.3f}};
    const int quad = (vertex + 4 - DECOYS) / 4;
    const int corner = (vertex + 4 - DECOYS) % 4;
    const struct mapping places = {
        {1.0f + 16 * (float)(quad % 2), quad < 2 ? 1 : 17, 0.25f, 1}, {14, 1}, {-0.5f, 13}};
    const struct mapping colors = color_gradient(quad);
    const struct mapping *mapping = word[0] == 'T'   ? &four_coordinates
                                    : word[0] == 'C' ? &colors
                                    : word[0] == 'N' ? &normals
                                                     : &places;
    const size_t count = (size_t)(word[1] - '0');
    float value[4];
    mapping_at(mapping, (float)(corner & 1), (float)(corner >> 1), value);
    for (size_t i = 0; i < count; i++) {
        if (word[0] == 'V' && count == 4)
            value[i] *= 2;
        if (word[0] == 'T' && i == 0)
            value[i] += 0.3f * (float)quad;
        if (word[2] == 'U')
            bytes[i] = (uint8_t)(255 * value[i]);
    }
    if (word[2] == 'U')
        return count;
    memcpy(bytes, value, count * sizeof *value);
    return count * sizeof *value;
}

/* The layout is read from the format's name, and so owes nothing to the reference's table. */
static void point_interleaved(struct call_list *list, const struct array_case *p)
{
    enum { LONGEST_VERTEX = 80 };
    uint8_t bytes[BUFFER_START + VERTEX_COUNT * LONGEST_VERTEX] = {0};
    const size_t start = p->route == FROM_BUFFER ? BUFFER_START : 0;
    size_t size = start;
    for (int vertex = 0; vertex < VERTEX_COUNT; vertex++) {
        for (const char *word = ref_enum_name(p->format); *word; word += strspn(word, "_")) {
            size += put_attribute(bytes + size, word, vertex);
            word += strcspn(word, "_");
        }
        size += (size_t)p->padding;
    }
    struct ref_data data = call_list_copy_data(list, bytes, size);
    if (p->route == FROM_BUFFER) {
        gl_BindBuffer(list, GL_ARRAY_BUFFER, 1);
        gl_BufferData(list, GL_ARRAY_BUFFER, (GLsizeiptr)size, data, GL_STATIC_DRAW);
        data = buffer_offset(start);
    }
    gl_InterleavedArrays(list, p->format, p->padding ? (GLint)(size - start) / VERTEX_COUNT : 0,
                         data);
}

/* Arrays that the format lacks are on before, and must be off after. Another unit's stays on. */
static void build_interleaved(struct call_list *list, const void *parameters)
{
    const struct array_case *p = parameters;
    const struct mapping decoy = color_gradient(5);
    begin_geometry_case(list);
    if (p->unit)
        make_on_unit(list, p->unit, &(struct texture){.pattern = pattern_between(0.4f, 1)});
    gl_TexCoord2f(list, 0.3f, 0.6f);
    gl_Color4f(list, 0.9f, 0.6f, 0.75f, 0.8f);
    if (strchr(ref_enum_name(p->format), 'N')) {
        gl_Enable(list, GL_LIGHTING);
        gl_Enable(list, GL_LIGHT0);
        gl_Enable(list, GL_COLOR_MATERIAL);
    }
    enable_quad_arrays(list, &(struct quad){whole_image(list), {&decoy}, .color = &decoy});
    if (p->unit) {
        point_interleaved(list, &(struct array_case){GL_T4F_V4F});
        gl_ClientActiveTexture(list, GL_TEXTURE0 + (GLenum)p->unit);
    }
    point_interleaved(list, p);
    for (int quad = 0; quad < QUAD_COUNT; quad++)
        gl_DrawArrays(list, GL_TRIANGLE_STRIP, DECOYS + 4 * quad, 4);
    gl_CheckImage(list);
}

/* Every array of OpenGL 1.1 is on before, and long enough to be drawn from if it stayed so. */
static void build_interleaved_over_all(struct call_list *list, const void *parameters)
{
    static const GLenum arrays[] = {GL_VERTEX_ARRAY, GL_TEXTURE_COORD_ARRAY, GL_COLOR_ARRAY,
                                    GL_NORMAL_ARRAY, GL_EDGE_FLAG_ARRAY};
    begin_geometry_case(list);
    gl_TexCoord2f(list, 0.3f, 0.6f);
    gl_Color4f(list, 0.9f, 0.6f, 0.75f, 0.8f);
    point_interleaved(list, &(struct array_case){GL_T4F_C4F_N3F_V4F});
    gl_EdgeFlagPointer(list, 0, call_list_data(list, VERTEX_COUNT));
    gl_EnableClientState(list, GL_EDGE_FLAG_ARRAY);
    point_interleaved(list, parameters);
    for (int quad = 0; quad < QUAD_COUNT; quad++)
        gl_DrawArrays(list, GL_TRIANGLE_STRIP, DECOYS + 4 * quad, 4);
    gl_CheckImage(list);
    FOR_EACH (array, arrays)
        gl_IsEnabled(list, *array);
}

/* No format has one of the later arrays, so each turns them off. */
static void build_interleaved_over_later(struct call_list *list, const void *parameters)
{
    const GLenum array = *(const GLenum *)parameters;
    list->draws_nothing = true;
    gl_EnableClientState(list, array);
    point_interleaved(list, &(struct array_case){GL_T2F_V3F});
    gl_IsEnabled(list, array);
}

static void begin_draws(struct call_list *list, const struct array_case *p)
{
    begin_geometry_case(list);
    point_interleaved(list, p);
    if (p->route == IN_LIST)
        gl_NewList(list, 1, GL_COMPILE);
}

/* A list has read the arrays by the time it is called. */
static void end_draws(struct call_list *list, const struct array_case *p)
{
    if (p->route == IN_LIST) {
        gl_EndList(list);
        point_interleaved(list, &(struct array_case){GL_V2F});
        gl_CallList(list, 1);
    }
    gl_CheckImage(list);
}

/* The range is no base: it starts above 0, and the second draw's is wider than its indices. */
static void build_range(struct call_list *list, const void *parameters)
{
    static const int indices[2][6] = {{2, 3, 4, 5, 4, 3}, {13, 12, 11, 10, 11, 12}};
    const struct array_case *p = parameters;
    const enum ref_arg_kind kind = p->index_type == GL_UNSIGNED_BYTE    ? REF_ARG_UBYTE
                                   : p->index_type == GL_UNSIGNED_SHORT ? REF_ARG_USHORT
                                                                        : REF_ARG_UINT;
    const size_t size = 6 * (size_t)ref_kind_info(kind)->element_size;
    begin_draws(list, p);
    for (GLuint draw = 0; draw < 2; draw++) {
        struct ref_data data = call_list_data(list, size);
        for (size_t i = 0; i < 6; i++)
            ref_set_vector_element(data.bytes, kind, i, indices[draw][i]);
        if (p->route == FROM_BUFFER) {
            gl_BindBuffer(list, GL_ELEMENT_ARRAY_BUFFER, 2 + draw);
            gl_BufferData(list, GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)size, data, GL_STATIC_DRAW);
            data = buffer_offset(0);
        }
        gl_DrawRangeElements(list, GL_TRIANGLES, draw ? 7 : 2, draw ? 13 : 5, 6, p->index_type,
                             data);
    }
    end_draws(list, p);
}

/* Out of order, with an empty range and one too short for a triangle. No strip joins the next. */
static void build_multi_draw(struct call_list *list, const void *parameters)
{
    begin_draws(list, parameters);
    gl_MultiDrawArrays(list, GL_TRIANGLE_STRIP, (const GLint[]){10, 0, 2, 0, 6},
                       (const GLint[]){4, 0, 4, 2, 3}, 5);
    end_draws(list, parameters);
}

void add_array_calls(struct suite *suite)
{
    static const GLenum index_types[] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT};
    static const GLenum later_arrays[] = {GL_SECONDARY_COLOR_ARRAY, GL_FOG_COORD_ARRAY};
    FOR_EACH (array, later_arrays)
        ADD_CASE(suite, build_interleaved_over_later, *array, "matrix.interleaved_over_later.%s",
                 ref_enum_name(*array));
    for (GLenum format = GL_V2F; format <= GL_T4F_C4F_N3F_V4F; format++) {
        const char *name = ref_enum_name(format);
        const struct array_case tests[] = {{format}, {format, .padding = 8}, {format, FROM_BUFFER}};
        ADD_CASE(suite, build_interleaved, tests[0], "matrix.interleaved.%s.packed", name);
        ADD_CASE(suite, build_interleaved, tests[1], "matrix.interleaved.%s.stride", name);
        ADD_CASE(suite, build_interleaved, tests[2], "matrix.interleaved.%s.buffer", name);
        ADD_CASE(suite, build_interleaved_over_all, tests[0], "matrix.interleaved_over_all.%s",
                 name);
        const struct array_case on_unit = {format, .unit = 1};
        if (format == GL_V3F || format == GL_T2F_V3F)
            ADD_CASE(suite, build_interleaved, on_unit, "matrix.interleaved.%s.unit1", name);
    }
    for (struct array_case p = {GL_T2F_C4UB_V3F}; p.route < ROUTE_KINDS; p.route++) {
        ADD_CASE(suite, build_multi_draw, p, "matrix.multi_draw.%s", route_names[p.route]);
        FOR_EACH (type, index_types) {
            p.index_type = *type;
            ADD_CASE(suite, build_range, p, "matrix.draw_range.%s.%s", ref_enum_name(*type),
                     route_names[p.route]);
        }
    }
}
