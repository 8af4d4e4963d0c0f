/* 3.8.1: an image with no texels along one axis is the null texture, whatever its other sizes. The
 * unit then acts as if it were disabled. */
#include "cases/groups/formats/parts.h"
#include "cases/kit/delivery.h"

enum history { NEVER_FILLED, EMPTIED, EMPTIED_BY_COPY, EMPTY_LEVEL, HISTORY_COUNT };

struct empty_case {
    struct texture texture;
    int axis, unit;
    enum history history;
};

static void build(struct call_list *list, const void *parameters)
{
    const struct empty_case *p = parameters;
    const struct target *target = target_info(p->texture.target);
    begin_showing(list, p->unit);
    const struct texture texture = p->history == NEVER_FILLED ? bind_texture(list, &p->texture)
                                                              : define_texture(list, &p->texture);
    const struct shown_image image = image_of(p->unit, &texture, 0);
    gl_Enable(list, texture.target);
    draw_overview(list, grid_cell(list, 2, 1, 0), image);

    const int level = p->history == EMPTY_LEVEL;
    int size[3];
    texture_level_size(&texture, level, size);
    size[p->axis] = 0;
    if (target->face_count > 1) /* a face is square */
        size[1 - p->axis] = 0;
    for (int face = 0; face < target->face_count; face++) {
        const GLenum name = target_face(texture.target, face);
        if (p->history == EMPTIED_BY_COPY)
            copy_tex_image(list, name, level, GL_RGBA, (const int[]){1, 2}, size, 0);
        else
            tex_image(list, name, level, GL_RGBA, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL_DATA);
    }
    draw_overview(list, grid_cell(list, 2, 1, 1), image);
    gl_CheckImage(list);
}

static void add_axis(struct suite *suite, const struct target *target, int axis)
{
    static const char *const labels[HISTORY_COUNT] = {"never_filled", "emptied", "emptied_by_copy",
                                                      "level1"};
    static const char *const axes[] = {"width", "height", "depth"};
    const bool has_levels = target != &rectangle_target;
    for (enum history history = 0; history < HISTORY_COUNT; history++) {
        if ((history == EMPTIED_BY_COPY && target->dimensions == 3) ||
            (history == EMPTY_LEVEL && !has_levels))
            continue;
        FOR_EACH (filter, mag_filters) {
            const struct empty_case p = {
                clamped_if_cube((struct texture){.target = target->name,
                                                 .mipmapped = history == EMPTY_LEVEL,
                                                 .min_filter = history == EMPTY_LEVEL ? 0 : *filter,
                                                 .mag_filter = *filter}),
                axis, .unit = *filter == GL_NEAREST && history == EMPTIED, history};
            ADD_CASE(suite, build, p, "formats.empty.%s.no_%s.%s.%s.unit%d", target->label,
                     axes[axis], labels[history], ref_enum_name(*filter), p.unit);
        }
    }
}

void add_empty_images(struct suite *suite)
{
    FOR_EACH (target, texture_targets)
        for (int axis = 0; axis < (target->face_count > 1 ? 1 : target->dimensions); axis++)
            add_axis(suite, target, axis);
    add_axis(suite, &rectangle_target, 0);
    add_axis(suite, &rectangle_target, 1);
}
