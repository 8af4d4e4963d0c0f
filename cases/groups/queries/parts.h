/* The parts of the queries group. */
#ifndef CASES_GROUPS_QUERIES_PARTS_H
#define CASES_GROUPS_QUERIES_PARTS_H

#include "cases/kit/parameters.h"
#include "cases/suite.h"

void add_image_queries(struct suite *suite);
void add_sampler_queries(struct suite *suite);
void add_format_queries(struct suite *suite);
void add_fragment_queries(struct suite *suite);
void add_pixel_readings(struct suite *suite);
void add_parameter_queries(struct suite *suite);
void add_framebuffer_queries(struct suite *suite);
void add_state_queries(struct suite *suite);
void add_geometry_queries(struct suite *suite);

/* Each spelling of `family`, such as "TexEnv", read by each getter. The first on unit 1 too. */
void add_round_trips(struct suite *suite, const char *family, GLenum target,
                     const struct parameter *parameter);
void add_fog_queries(struct suite *suite);

#endif
