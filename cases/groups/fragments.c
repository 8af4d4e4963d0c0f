/* Chapter 4: what becomes of a textured fragment on its way into the framebuffer. The topics are in
 * fragments/. */
#include "cases/groups/fragments/fragments.h"

void generate_fragments(struct suite *suite)
{
    add_alpha_tests(suite);
    add_blending(suite);
    add_stencil_tests(suite);
    add_pixel_writes(suite);
    add_operation_crossings(suite);
}
