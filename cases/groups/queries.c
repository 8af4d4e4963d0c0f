/* Queries (6.1) return what was set, converted as 6.1.2 says, and write nothing else. */
#include "cases/groups/queries/parts.h"

void generate_queries(struct suite *suite)
{
    add_image_queries(suite);
    add_sampler_queries(suite);
    add_format_queries(suite);
    add_fragment_queries(suite);
    add_pixel_readings(suite);
    add_parameter_queries(suite);
    add_framebuffer_queries(suite);
    add_state_queries(suite);
    add_geometry_queries(suite);
    add_fog_queries(suite);
}
