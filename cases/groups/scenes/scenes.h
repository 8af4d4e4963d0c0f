/* Whole pictures, each built as an application would build it, and what they share. */
#ifndef CASES_GROUPS_SCENES_SCENES_H
#define CASES_GROUPS_SCENES_SCENES_H

#include "cases/kit/mesh.h"
#include "cases/kit/probes.h"

/* A scene starts in a cleared image, with the depth test on and the eye at the origin of a
 * perspective view. */
typedef void scene(struct call_list *list);

/* surfaces.c */
scene checkerboard_quads, replaced_sub_image, receding_plane, contour_stripes, depth_ramp, tunnel,
    projected_spotlight, dot3_bumps, star_field;
/* reflections.c */
scene sphere_mapped_torus, sky_box, tarnished_ball, restored_highlights;
/* layers.c */
scene misty_forest, light_map, camp_fire;
/* mirror.c */
scene polished_floor;

/* A texture with linear filters. */
struct texture smooth_texture(GLenum target, int size, struct pattern pattern);
/* The centre of a texel along one axis, from -1 to 1. */
float centered(const int size[3], const int at[3], int axis);
/* Multiplies the current matrix by the projection that a scene starts with. */
void apply_perspective(struct call_list *list);
/* A white light from the upper left, on a white material. */
void switch_on_light(struct call_list *list);
/* Generates the first `count` coordinates of the active unit. */
void generate(struct call_list *list, GLenum mode, int count);
/* From -1 to 1 in x and y, with coordinates for unit 0. */
void draw_square(struct call_list *list, float repeats);
/* A tilted torus before the eye. `units` is as in struct mesh. */
void draw_torus(struct call_list *list, unsigned units);

#endif
