/* PopClientAttrib is all that stands between two draws, so nothing else can tell the driver that
 * an array has changed (6.1.15). */
#include "cases/groups/sequences/sequences.h"

enum { CORNERS = 4 };

static const struct array {
    const char *label;
    GLenum name;
    int unit;
} arrays[] = {
    {"vertices", GL_VERTEX_ARRAY},
    {"colors", GL_COLOR_ARRAY},
    {"unit0_coordinates", GL_TEXTURE_COORD_ARRAY, 0},
    {"unit1_coordinates", GL_TEXTURE_COORD_ARRAY, 1},
};

/* Variant 0 or 1: other values in the same format. */
static void point_at(struct call_list *list, const struct array *array, int variant)
{
    const struct rect rect = variant ? cell_of(list, 3) : (struct rect){0, 0, 24, 24};
    struct mapping mapping = map_overview(GL_TEXTURE_2D, variant);
    if (array->name == GL_VERTEX_ARRAY)
        mapping = map_rect(rect.x, rect.y, rect.x + rect.width, rect.y + rect.height);
    else if (array->name == GL_COLOR_ARRAY)
        mapping = color_gradient(variant);
    float values[CORNERS][4];
    for (int corner = 0; corner < CORNERS; corner++)
        mapping_at(&mapping, (float)(corner & 1), (float)(corner >> 1), values[corner]);
    const struct ref_data data = call_list_copy_data(list, values, sizeof values);
    if (array->name == GL_VERTEX_ARRAY) {
        gl_VertexPointer(list, 2, GL_FLOAT, sizeof *values, data);
    } else if (array->name == GL_COLOR_ARRAY) {
        gl_ColorPointer(list, 4, GL_FLOAT, sizeof *values, data);
    } else {
        if (array->unit)
            gl_ClientActiveTexture(list, GL_TEXTURE0 + (GLenum)array->unit);
        gl_TexCoordPointer(list, 2, GL_FLOAT, sizeof *values, data);
    }
}

static void build_client_pop(struct call_list *list, const void *parameters)
{
    const struct array *changed = parameters;
    use_pixel_coordinates(list);
    make_on_unit(list, changed->unit, &(struct texture){.pattern = pattern_between(0.3f, 1)});
    FOR_EACH (array, arrays) {
        if (array->name == GL_TEXTURE_COORD_ARRAY && array->unit != changed->unit)
            continue;
        point_at(list, array, 0);
        gl_EnableClientState(list, array->name);
    }
    gl_PushClientAttrib(list, GL_CLIENT_VERTEX_ARRAY_BIT);
    point_at(list, changed, 1);
    gl_DrawArrays(list, GL_TRIANGLE_STRIP, 0, CORNERS);
    gl_PopClientAttrib(list);
    gl_DrawArrays(list, GL_TRIANGLES, 0, 3);
    gl_CheckImage(list);
}

void add_client_pops(struct suite *suite)
{
    FOR_EACH (array, arrays)
        ADD_CASE(suite, build_client_pop, *array, "sequences.client_pop.%s", array->label);
}
