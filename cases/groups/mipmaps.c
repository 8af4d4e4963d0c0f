/* 3.8.8 and 3.8.10: mipmaps. The topics are in mipmaps/. */
#include "cases/groups/mipmaps/mipmaps.h"

struct texture mipmap_chain(const struct target *target, GLenum min_filter)
{
    static const int sizes[TARGET_COUNT][3] = {{16, 1, 1}, {16, 8, 1}, {16, 4, 8}, {16, 16, 1}};
    const int *size = sizes[target - texture_targets];
    return clamped_if_cube(texture_with_defaults(&(struct texture){
        .target = target->name,
        .size = {size[0], size[1], size[2]},
        .mipmapped = true,
        .min_filter = min_filter,
        .mag_filter = min_filter == GL_NEAREST_MIPMAP_NEAREST ? GL_NEAREST : GL_LINEAR}));
}

void draw_all_levels(struct call_list *list, struct rect rect, struct shown_image image)
{
    draw_ladder(list, rect, image, (struct ladder){.first = -0.7f, .last = 4.3f});
}

void generate_mipmaps(struct suite *suite)
{
    FOR_EACH (target, texture_targets) {
        add_level_selection(suite, target);
        add_levels_along_x(suite, target);
        add_completeness(suite, target);
        add_generation(suite, target);
        add_arrivals(suite, target);
    }
    add_level_crossings(suite);
    add_generated_formats(suite);
    FOR_EACH (target, texture_targets)
        add_generated_values(suite, target);
}
