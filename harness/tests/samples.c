#include "harness/tests/samples.h"

#include "cases/kit/draw.h"

void draw_past_edges(struct call_list *list)
{
    draw_mapped(list, whole_image(list), 0, map_rect(-0.6f, -0.7f, 1.7f, 1.9f));
}

struct call_list *sample_case(const struct texture *texture)
{
    struct call_list *list = call_list_create("user.sample");
    use_pixel_coordinates(list);
    make_texture(list, texture);
    draw_past_edges(list);
    gl_CheckImage(list);
    return list;
}

size_t count_calls(const struct call_list *list, enum ref_op op)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        count += list->calls[i].op == op;
    return count;
}
