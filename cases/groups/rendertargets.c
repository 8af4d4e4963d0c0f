/* ARB_, EXT_ and OES_framebuffer_object. The topics are in rendertargets/. */
#include "cases/groups/rendertargets/parts.h"

struct texture target_chain(const struct target *target)
{
    static const int sizes[TARGET_COUNT][3] = {{16, 1, 1}, {16, 8, 1}, {8, 4, 4}, {8, 8, 1}};
    const int *size = sizes[target - texture_targets];
    return clamped_if_cube(texture_with_defaults(&(struct texture){
        .target = target->name, .size = {size[0], size[1], size[2]}, .mipmapped = true}));
}

void generate_rendertargets(struct suite *suite)
{
    add_rendered_images(suite);
    add_rendered_formats(suite);
    add_rendered_primitives(suite);
    add_blended_alpha(suite);
    add_depth_and_stencil(suite);
    add_buffer_state(suite);
    add_reads_from_objects(suite);
    add_attachment_changes(suite);
    add_framebuffer_completeness(suite);
    add_manual_generation(suite);
}
