/* 3.8.10: every way for a chain to be incomplete and to become complete, and any order of upload.
 * An incomplete texture turns its unit off, which lets the vertex colour through. */
#include "cases/groups/mipmaps/mipmaps.h"

enum { LAST_LEVEL = 4 };

enum defect {
    DEFECT_WIDTH,
    DEFECT_HEIGHT,
    DEFECT_DEPTH,
    DEFECT_MISSING,
    DEFECT_EMPTY,
    DEFECT_BASE_FORMAT,
    DEFECT_SIZED_FORMAT,
    DEFECT_COUNT,
};

enum remedy { REMEDY_UPLOAD, REMEDY_FILTER, REMEDY_BASE_LEVEL, REMEDY_MAX_LEVEL, REMEDY_COUNT };

enum order {
    ORDER_SMALLEST_FIRST,
    ORDER_BASE_LAST,
    ORDER_EVEN_FIRST,
    ORDER_MIDDLE_OUT,
    ORDER_COUNT,
};

/* What the object holds before the chain arrives. */
enum history { HISTORY_NONE, HISTORY_LARGER, HISTORY_SMALLER, HISTORY_OTHER_FORMAT, HISTORY_COUNT };

struct chain_case {
    const struct target *target;
    int level, max_level, unit;
    GLenum filter;
    enum defect defect;
    enum remedy remedy;
    enum order order;
    enum history history;
    bool draws_between;
};

static void upload_level(struct call_list *list, const struct texture *texture, int level)
{
    for (int face = 0; face < target_info(texture->target)->face_count; face++)
        upload_image(list, texture, face, level);
}

static void upload_defective(struct call_list *list, const struct texture *texture,
                             const struct chain_case *p)
{
    int size[3];
    texture_level_size(texture, p->level, size);
    GLenum format = texture->internal_format;
    if (p->defect == DEFECT_MISSING)
        return;
    if (p->defect == DEFECT_BASE_FORMAT)
        format = GL_RGB;
    else if (p->defect == DEFECT_SIZED_FORMAT)
        format = GL_RGBA4;
    else if (p->defect == DEFECT_EMPTY)
        size[0] = 0;
    else
        size[p->defect] *= 2;
    if (p->target->face_count > 1)
        size[1] = size[0];
    const GLenum client_format = format == GL_RGB ? GL_RGB : GL_RGBA;
    for (int face = 0; face < p->target->face_count; face++)
        tex_image(list, target_face(texture->target, face), p->level, format, size, 0,
                  client_format, GL_UNSIGNED_BYTE,
                  size[0] ? random_image(list, p->target->dimensions, size, client_format,
                                         GL_UNSIGNED_BYTE, NULL)
                          : NULL_DATA);
}

static struct texture begin_chain(struct call_list *list, const struct chain_case *p)
{
    const struct texture chain = mipmap_chain(p->target, p->filter);
    use_pixel_coordinates(list);
    select_unit(list, p->unit);
    gl_Color4f(list, 0.9f, 0.7f, 0.8f, 0.6f);
    gl_Enable(list, chain.target);
    return bind_texture(list, &chain);
}

static void build_incomplete(struct call_list *list, const void *parameters)
{
    const struct chain_case *p = parameters;
    const struct texture texture = begin_chain(list, p);
    for (int level = 0; level <= LAST_LEVEL; level++) {
        if (level == p->level)
            upload_defective(list, &texture, p);
        else
            upload_level(list, &texture, level);
    }
    draw_overview(list, grid_cell(list, 1, 2, 0), image_of(p->unit, &texture, 0));
    const int base_level = p->remedy == REMEDY_BASE_LEVEL ? p->level + 1 : 0;
    if (p->remedy == REMEDY_UPLOAD)
        upload_level(list, &texture, p->level);
    else if (p->remedy == REMEDY_FILTER)
        gl_TexParameteri(list, texture.target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    else if (p->remedy == REMEDY_BASE_LEVEL)
        gl_TexParameteri(list, texture.target, GL_TEXTURE_BASE_LEVEL, base_level);
    else
        gl_TexParameteri(list, texture.target, GL_TEXTURE_MAX_LEVEL, p->level - 1);
    draw_all_levels(list, grid_cell(list, 1, 2, 1), image_of(p->unit, &texture, base_level));
    gl_CheckImage(list);
}

/* A sound chain, with a range of levels that has no place in it. */
static void build_bad_range(struct call_list *list, const void *parameters)
{
    const struct chain_case *p = parameters;
    const struct texture texture = begin_chain(list, p);
    const struct shown_image image = image_of(p->unit, &texture, 0);
    for (int level = 0; level <= LAST_LEVEL; level++)
        upload_level(list, &texture, level);
    draw_all_levels(list, grid_cell(list, 1, 2, 0), image);
    gl_TexParameteri(list, texture.target, GL_TEXTURE_BASE_LEVEL, p->level);
    gl_TexParameteri(list, texture.target, GL_TEXTURE_MAX_LEVEL, p->max_level);
    draw_overview(list, grid_cell(list, 1, 2, 1), image);
    gl_CheckImage(list);
}

static void upload_history(struct call_list *list, struct texture old, const struct chain_case *p)
{
    if (p->history == HISTORY_NONE)
        return;
    if (p->history == HISTORY_OTHER_FORMAT)
        old.internal_format = old.format = GL_LUMINANCE_ALPHA;
    for (int i = 0; i < (p->target->face_count > 1 ? 2 : 1); i++) {
        if (p->history == HISTORY_LARGER)
            old.size[i] *= 2;
        else if (p->history == HISTORY_SMALLER)
            old.size[i] /= 2;
    }
    for (int level = 0; level < texture_level_count(&old); level++)
        upload_level(list, &old, level);
    draw_overview(list, grid_cell(list, 2, 2, 0), (struct shown_image){.target = old.target});
}

static void build_order(struct call_list *list, const void *parameters)
{
    static const int orders[ORDER_COUNT][LAST_LEVEL + 1] = {
        {4, 3, 2, 1, 0}, {1, 2, 3, 4, 0}, {0, 2, 4, 1, 3}, {2, 1, 3, 0, 4}};
    const struct chain_case *p = parameters;
    const struct texture texture = begin_chain(list, p);
    const struct shown_image image = image_of(0, &texture, 0);
    upload_history(list, texture, p);
    for (int i = 0; i <= LAST_LEVEL; i++) {
        upload_level(list, &texture, orders[p->order][i]);
        if (p->draws_between && i < LAST_LEVEL)
            draw_slope(list, grid_cell(list, 8, 2, 4 + i), image,
                       (struct slope){.per_x = {2.1f}, .center = {0.4f, 0.3f, 0.6f}}, i);
    }
    draw_all_levels(list, grid_cell(list, 1, 2, 1), image);
    gl_CheckImage(list);
}

static void add_defect(struct suite *suite, struct chain_case p)
{
    static const char *const defects[DEFECT_COUNT] = {
        "wrong_width", "wrong_height", "wrong_depth", "missing", "empty", "rgb", "rgba4"};
    static const char *const remedies[REMEDY_COUNT] = {"upload", "filter", "base_level",
                                                       "max_level"};
    for (p.remedy = 0; p.remedy < REMEDY_COUNT; p.remedy++) {
        if ((p.remedy == REMEDY_MAX_LEVEL && p.level == 0) ||
            (p.remedy == REMEDY_BASE_LEVEL && p.level == LAST_LEVEL))
            continue;
        ADD_CASE(suite, build_incomplete, p, "mipmaps.incomplete.%s.unit%d.level%d_%s.then_%s",
                 p.target->label, p.unit, p.level, defects[p.defect], remedies[p.remedy]);
    }
}

static void add_orders(struct suite *suite, struct chain_case p)
{
    static const char *const orders[ORDER_COUNT] = {"smallest_first", "base_last", "even_first",
                                                    "middle_out"};
    static const char *const histories[HISTORY_COUNT] = {"new", "over_larger", "over_smaller",
                                                         "over_other_format"};
    for (p.history = 0; p.history < HISTORY_COUNT; p.history++) {
        for (p.order = 0; p.order < ORDER_COUNT; p.order++) {
            for (int draws = 0; draws < 2; draws++) {
                p.draws_between = draws;
                ADD_CASE(suite, build_order, p, "mipmaps.order.%s.%s.%s%s", p.target->label,
                         orders[p.order], histories[p.history], draws ? ".drawn_between" : "");
            }
        }
    }
}

void add_completeness(struct suite *suite, const struct target *target)
{
    static const int places[][2] = {{0, 0}, {0, 1}, {0, LAST_LEVEL}, {1, 2}}; /* unit and level */
    static const int bad_ranges[][2] = {{2, 1}, {1, 0}, {LAST_LEVEL + 1, 1000}, {100, 1000}};
    struct chain_case p = {.target = target, .filter = GL_NEAREST_MIPMAP_NEAREST};
    add_orders(suite, p);
    const int free_sides = target->face_count > 1 ? 1 : target->dimensions;
    FOR_EACH (place, places) {
        p.unit = (*place)[0];
        p.level = (*place)[1];
        for (p.defect = 0; p.defect < DEFECT_COUNT; p.defect++)
            if (p.defect > DEFECT_DEPTH || (int)p.defect < free_sides)
                add_defect(suite, p);
    }
    p.unit = 0;
    FOR_EACH (filter, mipmap_filters) {
        FOR_EACH (range, bad_ranges) {
            p.filter = *filter;
            p.level = (*range)[0];
            p.max_level = (*range)[1];
            ADD_CASE(suite, build_bad_range, p, "mipmaps.incomplete.%s.%s.base%d.max%d",
                     target->label, ref_enum_name(*filter), p.level, p.max_level);
        }
    }
}
