/* ARB_texture_rectangle: one image of any size, whose s and t count texels. */
#include "cases/groups/rectangle/parts.h"

void generate_rectangle(struct suite *suite)
{
    add_rectangle_images(suite);
    add_rectangle_sampling(suite);
    add_rectangle_objects(suite);
}
