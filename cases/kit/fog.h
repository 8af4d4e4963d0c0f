/* Fog that shows, and a view in which every legal way of working it out gives the same result. */
#ifndef CASES_KIT_FOG_H
#define CASES_KIT_FOG_H

#include "cases/kit/draw.h"

extern const GLenum fog_modes[3], fog_sources[2];

/* Enables fog whose factor falls from about 0.9 to 0.15 as c goes from 0.25 to 3.5, in a colour
 * with four unlike channels. FRAGMENT_DEPTH is left to the initial state, which OpenGL 1.1 has. */
void use_fog(struct call_list *list, GLenum mode, GLenum source);

/* As use_pixel_coordinates(), but x and y are so small in eye space that depth is distance. It
 * reaches 8 times `scale` before the eye and behind it. */
void use_fog_view(struct call_list *list, float scale);
/* The z that lies `depth` times the scale before the eye in that view. */
float fog_z(float depth);

#endif
