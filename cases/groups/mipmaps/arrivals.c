/* Images that arrive while the chain is not whole. A driver guesses its storage from the first
 * image that it sees, and must move or keep aside whatever does not fit the guess. */
#include "cases/groups/mipmaps/mipmaps.h"
#include "cases/kit/readback.h"

enum { MOST_ARRIVALS = 6, END = -1 };

static const struct order {
    const char *label;
    int levels[MOST_ARRIVALS + 1];
    int base_level; /* of the levels that are drawn */
} orders[] = {
    {"level1_alone", {1, END}, 1},
    {"last_alone", {3, END}, 3},
    {"level0_last", {1, 2, 3, 0, END}},
    {"falling", {3, 2, 1, 0, END}},
    {"scattered", {2, 0, 3, 1, END}},
    {"no_level0", {3, 1, 2, END}, 1},
    {"beyond_first", {5, 0, 1, 2, 3, END}},
    {"beyond_last", {0, 1, 2, 3, 4, 6, END}},
    {"beyond_between", {0, 4, 2, 1, 3, END}},
};

/* Each has four levels. */
static const struct shape {
    const char *label;
    int size[3];
} shapes[] = {{"pot", {8, 4, 2}}, {"tall", {2, 8, 4}}, {"npot", {11, 7, 5}}};

struct arrival_case {
    struct texture texture;
    const struct order *order;
    bool filter_first; /* the driver knows from the start that mipmaps will follow */
    int base_level;
    bool reads_each_face, last_face_first;
};

static void read_faces(struct call_list *list, const struct texture *texture, int faces, int level)
{
    for (int face = 0; face < faces; face++) {
        query_image_shape(list, target_face(texture->target, face), level);
        read_image(list, texture, face, level, GL_RGBA, GL_UNSIGNED_BYTE);
    }
}

static void draw_from(struct call_list *list, const struct texture *texture, int base_level)
{
    gl_Enable(list, texture->target);
    draw_all_levels(list, whole_image(list), image_of(0, texture, base_level));
    gl_CheckImage(list);
}

/* A draw may make the driver gather the images, so they are read back both before and after. */
static void build_order(struct call_list *list, const void *parameters)
{
    const struct arrival_case *p = parameters;
    const struct order *order = p->order;
    const int faces = target_info(p->texture.target)->face_count;
    struct texture texture = p->texture;
    texture.min_filter = p->filter_first ? texture.min_filter : GL_NEAREST;
    use_pixel_coordinates(list);
    bind_texture(list, &texture);
    for (const int *level = order->levels; *level != END; level++)
        for (int face = 0; face < faces; face++)
            upload_image(list, &texture, face, *level);
    for (const int *level = order->levels; *level != END; level++)
        read_faces(list, &texture, 1, *level);
    if (order->base_level)
        gl_TexParameteri(list, texture.target, GL_TEXTURE_BASE_LEVEL, order->base_level);
    if (order->levels[1] == END)
        gl_TexParameteri(list, texture.target, GL_TEXTURE_MAX_LEVEL, order->base_level);
    gl_TexParameteri(list, texture.target, GL_TEXTURE_MIN_FILTER, (GLint)p->texture.min_filter);
    draw_from(list, &texture, order->base_level);
    for (const int *level = order->levels; *level != END; level++)
        read_faces(list, &texture, faces, *level);
}

/* Nothing lies below the base level, and a cube map is incomplete until its last face. Each face
 * has a colour of its own, which its levels must keep. */
static void build_generated(struct call_list *list, const void *parameters)
{
    const struct arrival_case *p = parameters;
    const int faces = target_info(p->texture.target)->face_count;
    struct texture texture = p->texture;
    texture.pattern.kind = PATTERN_SOLID;
    use_pixel_coordinates(list);
    bind_texture(list, &texture);
    if (p->base_level)
        gl_TexParameteri(list, texture.target, GL_TEXTURE_BASE_LEVEL, p->base_level);
    gl_TexParameteri(list, texture.target, GL_GENERATE_MIPMAP, GL_TRUE);
    for (int turn = 0; turn < faces; turn++) {
        const int face = p->last_face_first ? faces - 1 - turn : turn;
        upload_image(list, &texture, face, p->base_level);
        if (p->reads_each_face)
            read_image(list, &texture, face, p->base_level + 1, GL_RGBA, GL_UNSIGNED_BYTE);
    }
    gl_Finish(list);
    for (int level = 0; level < texture_level_count(&texture); level++) {
        if (level < p->base_level)
            query_image_shape(list, target_face(texture.target, 0), level);
        else
            read_faces(list, &texture, faces, level);
    }
    draw_from(list, &texture, p->base_level);
}

/* Level 0 shrinks, is drawn, and grows back: levels of the first chain must not come back with it.
 */
static void build_regrown(struct call_list *list, const void *parameters)
{
    struct texture texture = *(const struct texture *)parameters;
    const int faces = target_info(texture.target)->face_count;
    texture.pattern.kind = PATTERN_SOLID;
    struct texture smaller = texture;
    texture_level_size(&texture, 1, smaller.size);
    use_pixel_coordinates(list);
    bind_texture(list, &texture);
    gl_TexParameteri(list, texture.target, GL_GENERATE_MIPMAP, GL_TRUE);
    for (int turn = 0; turn < 3; turn++) {
        for (int face = 0; face < faces; face++)
            upload_image(list, turn == 1 ? &smaller : &texture, face, 0);
        if (turn == 1)
            draw_from(list, &smaller, 0);
    }
    gl_Finish(list);
    read_texture(list, &texture);
    draw_from(list, &texture, 0);
}

/* The internal format alone decides whether levels match (3.8.10), however each was sent. */
static void build_unlike_types(struct call_list *list, const void *parameters)
{
    static const GLenum types[] = {GL_UNSIGNED_BYTE, GL_FLOAT, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT};
    struct texture texture = *(const struct texture *)parameters;
    use_pixel_coordinates(list);
    bind_texture(list, &texture);
    for (int level = 0; level < texture_level_count(&texture); level++) {
        for (int face = 0; face < target_info(texture.target)->face_count; face++) {
            texture.type = types[(size_t)(level + face) % COUNT_OF(types)];
            if (level == 1 && texture.format == GL_RGB)
                texture.type = GL_UNSIGNED_SHORT_5_6_5;
            upload_image(list, &texture, face, level);
        }
    }
    draw_from(list, &texture, 0);
}

static void add_unlike_types(struct suite *suite, const struct target *target)
{
    static const GLenum formats[] = {GL_RGBA, GL_RGB, GL_LUMINANCE, GL_DEPTH_COMPONENT};
    struct texture texture = mipmap_chain(target, GL_NEAREST_MIPMAP_NEAREST);
    FOR_EACH (format, formats) {
        texture.internal_format = texture.format = *format;
        if (*format != GL_DEPTH_COMPONENT || target->coordinate_count < 3)
            ADD_CASE(suite, build_unlike_types, texture, "mipmaps.unlike_types.%s.%s",
                     target->label, ref_enum_name(*format));
    }
}

static void add_generated(struct suite *suite, struct arrival_case p, const char *stem)
{
    const bool is_cube = p.texture.target == GL_TEXTURE_CUBE_MAP;
    for (p.base_level = 2; p.base_level >= !is_cube; p.base_level--) {
        const int ways = !is_cube ? 1 : p.base_level ? 2 : 3;
        for (int way = 0; way < ways; way++) {
            p.reads_each_face = way == 1;
            p.last_face_first = way == 2;
            ADD_CASE(suite, build_generated, p, "mipmaps.generate_alone.%s.base%d%s%s", stem,
                     p.base_level, p.last_face_first ? ".last_face_first" : "",
                     p.reads_each_face ? ".read_face_by_face" : "");
        }
    }
}

void add_arrivals(struct suite *suite, const struct target *target)
{
    add_unlike_types(suite, target);
    FOR_EACH (shape, shapes) {
        const bool is_tall = shape->size[0] < shape->size[1];
        if (is_tall && (target->dimensions == 1 || target->face_count > 1))
            continue;
        const struct phrase stem = make_phrase("%s.%s", target->label, shape->label);
        struct arrival_case p = {mipmap_chain(target, GL_NEAREST_MIPMAP_NEAREST)};
        for (int axis = 0; axis < target->dimensions; axis++)
            p.texture.size[axis] = shape->size[target->face_count > 1 ? 0 : axis];
        ADD_CASE(suite, build_regrown, p.texture, "mipmaps.generate_regrown.%s", stem.text);
        add_generated(suite, p, stem.text);
        FOR_EACH (order, orders) {
            p.order = order;
            for (int i = 0; i < 2; i++) {
                p.filter_first = i;
                ADD_CASE(suite, build_order, p, "mipmaps.arrival.%s.%s.filter_%s", stem.text,
                         order->label, p.filter_first ? "first" : "last");
            }
        }
    }
}
