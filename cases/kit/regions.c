#include "cases/kit/regions.h"

const char *const shape_labels[SHAPE_COUNT] = {
    "whole", "first_texel", "last_texel", "row",      "column",       "pillar",
    "slice", "no_width",    "no_height",  "no_depth", "empty_at_end",
};

static int span_count(int size)
{
    return size * (size + 1) / 2;
}

int region_count(const int size[3])
{
    return span_count(size[0]) * span_count(size[1]) * span_count(size[2]);
}

struct region region_at(const int size[3], int index)
{
    struct region region = {0};
    for (int axis = 0; axis < 3; axis++) {
        int span = index % span_count(size[axis]);
        index /= span_count(size[axis]);
        while (span >= size[axis] - region.offset[axis])
            span -= size[axis] - region.offset[axis]++;
        region.size[axis] = span + 1;
    }
    return region;
}

struct phrase region_label(const struct region *region, int dimensions)
{
    return make_phrase("%s_at_%s", size_label(region->size, dimensions).text,
                       size_label(region->offset, dimensions).text);
}

bool give_shape(struct delivery *delivery, enum shape shape)
{
    enum span { ALL, FIRST, MIDDLE, LAST, NOTHING, BEHIND };
    static const struct {
        int least_dimensions;
        enum span spans[3];
    } shapes[SHAPE_COUNT] = {
        [SHAPE_WHOLE] = {1, {ALL, ALL, ALL}},
        [SHAPE_FIRST_TEXEL] = {1, {FIRST, FIRST, FIRST}},
        [SHAPE_LAST_TEXEL] = {1, {LAST, LAST, LAST}},
        [SHAPE_ROW] = {2, {ALL, MIDDLE, MIDDLE}},
        [SHAPE_COLUMN] = {2, {MIDDLE, ALL, MIDDLE}},
        [SHAPE_PILLAR] = {3, {MIDDLE, MIDDLE, ALL}},
        [SHAPE_SLICE] = {3, {ALL, ALL, MIDDLE}},
        [SHAPE_NO_WIDTH] = {1, {NOTHING, ALL, MIDDLE}},
        [SHAPE_NO_HEIGHT] = {2, {ALL, NOTHING, MIDDLE}},
        [SHAPE_NO_DEPTH] = {3, {ALL, ALL, NOTHING}},
        [SHAPE_EMPTY_AT_END] = {1, {BEHIND, BEHIND, LAST}},
    };
    const struct texture texture = delivery_texture(delivery);
    const int dimensions = target_info(texture.target)->dimensions;
    struct region region = {0};
    texture_level_size(&texture, delivery->site.level, region.size);
    for (int axis = 0; axis < dimensions; axis++) {
        const int size = region.size[axis];
        const int offsets[] = {0, 0, size / 2, size - 1, size / 2, size};
        const int sizes[] = {size, 1, 1, 1, 0, 0};
        region.offset[axis] = offsets[shapes[shape].spans[axis]] - delivery->border;
        region.size[axis] = sizes[shapes[shape].spans[axis]];
    }
    delivery->has_region = true;
    delivery->region = region;
    return dimensions >= shapes[shape].least_dimensions &&
           (delivery->route != ROUTE_COPY_SUB_IMAGE || region.size[2] == 1);
}
