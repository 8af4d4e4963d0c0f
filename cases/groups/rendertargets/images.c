/* 4.4.2.3 and 4.4.6: rendering reaches the level, face and slice that is attached, and no other.
 * Nothing is flushed before the texture is used. */
#include <stdio.h>

#include "cases/groups/rendertargets/parts.h"
#include "cases/kit/covering.h"

struct one_image {
    struct texture texture;
    struct spot spot;
    bool by_layer, reads_back;
};

/* What is left of a large enough image must keep its texels. */
static void paint_spot(struct call_list *list, const struct texture *texture, struct spot spot,
                       int variant)
{
    int size[3];
    texture_level_size(texture, spot.level, size);
    struct rect rect = whole_image(list);
    if (size[0] >= 4 && size[1] >= 4)
        rect = most_of_image(list);
    else if (size[0] >= 4)
        rect.width *= 0.75f;
    paint_gradient(list, rect, variant);
}

static void build_one_image(struct call_list *list, const void *parameters)
{
    const struct one_image *one = parameters;
    use_pixel_coordinates(list);
    const struct texture texture = define_texture(list, &one->texture);
    render_to(list, &texture, one->by_layer ? (struct spot){one->spot.level} : one->spot);
    if (one->by_layer) {
        gl_FramebufferTextureLayer(list, GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture.name,
                                   one->spot.level, one->spot.layer);
        gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    }
    paint_spot(list, &texture, one->spot, one->spot.level + one->spot.face);
    list->draws_nothing = one->reads_back;
    if (one->reads_back) { /* while it is still attached to the bound framebuffer */
        read_texture(list, &texture);
        return;
    }
    end_rendering(list);
    check_all_texels(list, &texture);
}

/* Steps through every flat image of a chain. False after the last. */
static bool next_spot(const struct texture *texture, struct spot *spot)
{
    int size[3];
    texture_level_size(texture, spot->level, size);
    if (++spot->layer < size[2])
        return true;
    spot->layer = 0;
    if (++spot->face < target_info(texture->target)->face_count)
        return true;
    spot->face = 0;
    return ++spot->level < texture_level_count(texture);
}

static void add_one_image(struct suite *suite, const struct target *target, struct one_image one)
{
    char part[32] = "";
    if (target->face_count > 1)
        snprintf(part, sizeof part, ".%s", face_labels[one.spot.face]);
    else if (target->dimensions == 3)
        snprintf(part, sizeof part, ".%s%d", one.by_layer ? "layer" : "slice", one.spot.layer);
    ADD_CASE(suite, build_one_image, one, "rendertargets.image.%s.level%d%s.%s", target->label,
             one.spot.level, part, one.reads_back ? "read" : "sampled");
}

struct every_image {
    struct texture texture;
    bool one_framebuffer;
};

/* The texture never gets a texel from the client. */
static void build_every_image(struct call_list *list, const void *parameters)
{
    const struct every_image *every = parameters;
    struct texture texture = every->texture;
    enlarge_if_cube(list, &texture);
    use_pixel_coordinates(list);
    texture = bind_texture(list, &texture);
    int size[3];
    struct spot spot = {0};
    do {
        texture_level_size(&texture, spot.level, size);
        if (spot.layer == 0)
            tex_image(list, target_face(texture.target, spot.face), spot.level, GL_RGBA, size, 0,
                      GL_RGBA, GL_UNSIGNED_BYTE, NULL_DATA);
    } while (next_spot(&texture, &spot));
    spot = (struct spot){0};
    int count = 0;
    do {
        if (count == 0 || !every->one_framebuffer)
            new_framebuffer(list);
        attach_texture(list, GL_COLOR_ATTACHMENT0, &texture, spot);
        texture_level_size(&texture, spot.level, size);
        begin_rendering(list, size[0], size[1]);
        /* There are five gradients, and six faces. */
        struct mapping color = color_gradient(count);
        color.origin[0] -= 0.02f * (float)(count++ % 7);
        draw_quad(list, &(struct quad){whole_image(list), .color = &color});
    } while (next_spot(&texture, &spot));
    end_rendering(list);
    check_all_texels(list, &texture);
}

struct sampled {
    struct texture texture;
    int unit;
    GLenum mode;
    bool used_before;
};

static void build_sampled(struct call_list *list, const void *parameters)
{
    const struct sampled *sampled = parameters;
    use_pixel_coordinates(list);
    select_unit(list, sampled->unit);
    const struct texture texture = make_texture(list, &sampled->texture);
    const struct shown_image image = image_of(sampled->unit, &texture, 0);
    set_env_mode(list, sampled->mode);
    set_env_color(list, 1);
    if (sampled->used_before)
        draw_survey(list, whole_image(list), image);
    gl_Disable(list, texture.target);
    struct spot spot = {0};
    do {
        render_to(list, &texture, spot);
        paint_spot(list, &texture, spot, spot.level + spot.face + spot.layer);
    } while (next_spot(&texture, &spot) && spot.level < 2);
    end_rendering(list);
    gl_Enable(list, texture.target);
    gl_Color4f(list, 0.7f, 0.45f, 0.9f, 0.8f);
    draw_survey(list, whole_image(list), image);
    gl_CheckImage(list);
}

/* What a cube map does at its edges is another group's topic. */
static bool suits_target(const int *row)
{
    return row[0] == COVERING_UNSET || row[2] == COVERING_UNSET ||
           texture_targets[row[0]].face_count == 1 || wrap_modes[row[2]] == GL_CLAMP_TO_EDGE;
}

static void add_sampled(struct suite *suite)
{
    static const GLenum formats[] = {GL_RGBA, GL_RGB};
    const int sizes[] = {TARGET_COUNT,
                         COUNT_OF(min_filters),
                         COUNT_OF(wrap_modes),
                         COUNT_OF(env_modes),
                         COUNT_OF(formats),
                         2,
                         2};
    for (struct covering pairs = COVER_PAIRS(sizes, suits_target); covering_next(&pairs);) {
        const int *row = pairs.row;
        struct sampled sampled = {target_chain(&texture_targets[row[0]]), row[5], env_modes[row[3]],
                                  row[6]};
        sampled.texture.min_filter = min_filters[row[1]];
        sampled.texture.mag_filter = mag_filters[row[1] % 2];
        sampled.texture.internal_format = sampled.texture.format = formats[row[4]];
        for (int axis = 0; axis < texture_targets[row[0]].dimensions; axis++)
            sampled.texture.wrap[axis] = wrap_modes[row[2]];
        ADD_CASE(suite, build_sampled, sampled, "rendertargets.sampled.%s.%s.%s.%s.%s.unit%d.%s",
                 texture_targets[row[0]].label, ref_enum_name(formats[row[4]]),
                 ref_enum_name(min_filters[row[1]]), ref_enum_name(wrap_modes[row[2]]),
                 ref_enum_name(sampled.mode), sampled.unit, row[6] ? "used" : "unused");
    }
}

/* Drivers pad the rows of what they render to, and tile large images. */
static void build_size(struct call_list *list, const void *parameters)
{
    const struct texture *wanted = parameters;
    list->width = wanted->size[0] > list->width ? wanted->size[0] : list->width;
    list->height = wanted->size[1] > list->height ? wanted->size[1] : list->height;
    use_pixel_coordinates(list);
    const struct texture texture = define_texture(list, wanted);
    const struct texture brush =
        make_texture(list, &(struct texture){.size = {texture.size[0], texture.size[1]}});
    render_to(list, &texture, (struct spot){0});
    draw_mapped(list, whole_image(list), 0, map_rect(1, 0, 0, 1));
    gl_Disable(list, brush.target);
    end_rendering(list);
    check_all_texels(list, &texture);
}

void add_rendered_images(struct suite *suite)
{
    FOR_EACH (target, texture_targets) {
        struct one_image one = {target_chain(target)};
        do {
            for (int way = 0; way < (target->dimensions == 3 ? 3 : 2); way++) {
                one.reads_back = way == 1;
                one.by_layer = way == 2;
                add_one_image(suite, target, one);
            }
        } while (next_spot(&one.texture, &one.spot));
        for (int shared = 0; shared < 2; shared++) {
            const struct every_image every = {one.texture, shared};
            ADD_CASE(suite, build_every_image, every, "rendertargets.every_image.%s.%s",
                     target->label, shared ? "one_framebuffer" : "a_framebuffer_each");
        }
    }
    static const int sizes[][2] = {{1, 1},   {1, 16},   {32, 2},  {5, 3},
                                   {17, 31}, {128, 64}, {67, 130}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const struct texture texture = {.size = {sizes[i][0], sizes[i][1]}};
        ADD_CASE(suite, build_size, texture, "rendertargets.size.%dx%d", sizes[i][0], sizes[i][1]);
    }
    for (int reads_back = 0; reads_back < 2; reads_back++)
        add_one_image(
            suite, &rectangle_target,
            (struct one_image){{GL_TEXTURE_RECTANGLE, .size = {12, 4}}, .reads_back = reads_back});
    add_sampled(suite);
}
