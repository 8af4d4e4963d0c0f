/* The parts of the `matrix` group, and what they share. */
#ifndef CASES_GROUPS_MATRIX_MATRIX_H
#define CASES_GROUPS_MATRIX_MATRIX_H

#include "cases/kit/probes.h"
#include "cases/suite.h"

void add_matrix_calls(struct suite *suite);
void add_coordinate_calls(struct suite *suite);
void add_fixed_point_calls(struct suite *suite);
void add_vertex_calls(struct suite *suite);
void add_array_calls(struct suite *suite);
void add_clipping(struct suite *suite);

/* Pixel coordinates and a LINEAR texture on the unit, which is left active with the matrix mode at
 * TEXTURE. */
void begin_matrix_case(struct call_list *list, int unit, GLenum target);
/* The same with a 2D texture on unit 0, and the matrix mode at MODELVIEW. */
void begin_geometry_case(struct call_list *list);

/* All four coordinates vary, and q stays well above zero. */
extern const struct mapping four_coordinates;

#endif
