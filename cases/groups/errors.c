/* A wrong call raises its error and has no other effect (2.5). Each is wrong in OpenGL 2.1 and
 * still wrong in the compatibility profile of 4.6. */
#include "cases/groups/errors/parts.h"

void generate_errors(struct suite *suite)
{
    add_image_errors(suite);
    add_sampler_errors(suite);
    add_format_errors(suite);
    add_state_errors(suite);
    add_framebuffer_errors(suite);
    add_program_call_errors(suite);
    add_begin_end_errors(suite);
    add_geometry_errors(suite);
    add_fragment_errors(suite);
    add_fog_errors(suite);
}
