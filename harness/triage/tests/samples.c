#include "harness/triage/tests/samples.h"

#include "cases/kit/draw.h"
#include "harness/verdict/exact.h"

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

uint64_t exact_digest(const struct call_list *list)
{
    const struct ref_config config = ref_default_config(1, 1);
    struct recording recording = {0};
    run_exact(&config, list, &recording);
    const uint64_t digest = recording_digest(&recording);
    recording_clear(&recording);
    return digest;
}

size_t count_calls(const struct call_list *list, enum ref_op op)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        count += list->calls[i].op == op;
    return count;
}
