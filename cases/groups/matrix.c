/* 2.7, 2.8 and 2.11.2: texture coordinates from the vertex to the sampler. The topics are in
 * matrix/. */
#include "cases/groups/matrix/matrix.h"

const struct mapping four_coordinates = {
    {0.1f, 0.2f, 0.7f, 1.25f}, {0.8f, 0.15f, -0.3f, 0.25f}, {-0.1f, 0.7f, 0.2f, -0.25f}};

void begin_matrix_case(struct call_list *list, int unit, GLenum target)
{
    use_pixel_coordinates(list);
    make_on_unit(
        list, unit,
        &(struct texture){.target = target, .min_filter = GL_LINEAR, .mag_filter = GL_LINEAR});
    gl_MatrixMode(list, GL_TEXTURE);
}

void begin_geometry_case(struct call_list *list)
{
    begin_matrix_case(list, 0, GL_TEXTURE_2D);
    gl_MatrixMode(list, GL_MODELVIEW);
}

void generate_matrix(struct suite *suite)
{
    add_matrix_calls(suite);
    add_coordinate_calls(suite);
    add_fixed_point_calls(suite);
    add_vertex_calls(suite);
    add_array_calls(suite);
    add_clipping(suite);
}
