/* 3.8.8: a level of detail that varies along a row. Drivers work on spans, and may take one level
 * for a whole span, or cut it wrongly where minification begins or ends. */
#include "cases/groups/mipmaps/mipmaps.h"

struct row_case {
    struct texture texture;
    int unit;
    bool by_w;      /* the perspective is in the positions, and not in the coordinates */
    bool one_level; /* TEXTURE_MAX_LEVEL is 0 */
    bool near_face; /* a cube's directions end on the +z face of a cube whose side is 1 */
};

enum { WIDTH = 64, ROW_COUNT = 4, ROW_HEIGHT = 4, CUBE_SIZE = 64 };

/* s runs along the row, and t stays. The far end is four times as far, so lambda spans 4. */
static void draw_row(struct call_list *list, const struct row_case *p, int row)
{
    static const float corners[4][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    const GLenum target = p->texture.target;
    const bool is_cube = target == GL_TEXTURE_CUBE_MAP;
    const float t = 0.3f + 0.125f * (float)row;
    const float last_s = is_cube ? 0.9f : row < 2 ? 4.3f : 9.1f;
    const struct mapping flat = map_rect(0.08f, t, last_s, t);
    const struct mapping mapping = p->near_face
                                       ? map_slice(map_rect(-0.42f, t - 0.5f, 0.4f, t - 0.5f), 0.5f)
                                   : is_cube ? map_target(flat, target, row)
                                             : map_slice(flat, target == GL_TEXTURE_3D ? t : 0);
    const struct rect rect = grid_cell(list, 1, ROW_COUNT, row);
    gl_Begin(list, GL_TRIANGLE_STRIP);
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        const float along = row % 2 ? 1 - corners[i][0] : corners[i][0];
        const float distance = 1 + 3 * along;
        const float w = p->by_w ? distance : 1;
        float strq[4];
        mapping_at(&mapping, along, 0, strq);
        for (int c = 0; c < (is_cube ? 3 : 4) && !p->by_w; c++)
            strq[c] /= is_cube ? distance : 2 * distance; /* a q of 1 would change the call */
        send_coordinates(list, p->unit, strq);
        gl_Vertex4f(list, (rect.x + corners[i][0] * rect.width) * w,
                    (rect.y + corners[i][1] * rect.height) * w, 0, w);
    }
    gl_End(list);
}

static void build(struct call_list *list, const void *parameters)
{
    const struct row_case *p = parameters;
    list->width = WIDTH;
    list->height = ROW_COUNT * ROW_HEIGHT;
    use_pixel_coordinates(list);
    make_on_unit(list, p->unit, &p->texture);
    if (p->one_level)
        gl_TexParameteri(list, p->texture.target, GL_TEXTURE_MAX_LEVEL, 0);
    for (int row = 0; row < ROW_COUNT; row++)
        draw_row(list, p, row);
    gl_CheckImage(list);
}

static void add_filters(struct suite *suite, const struct target *target, GLenum min, GLenum mag)
{
    struct row_case p = {mipmap_chain(target, min)};
    p.texture.mag_filter = mag;
    p.texture.mipmapped = is_mipmap_filter(min);
    if (target->name == GL_TEXTURE_CUBE_MAP) { /* a row must stay on its face */
        p.texture.size[0] = p.texture.size[1] = CUBE_SIZE;
    }
    for (int variant = 0; variant < 2; variant++) {
        p.by_w = variant;
        p.unit = variant && mag == GL_LINEAR;
        ADD_CASE(suite, build, p, "mipmaps.along_x.%s.%s.%s.%s.unit%d", target->label,
                 ref_enum_name(min), ref_enum_name(mag), p.by_w ? "by_w" : "by_q", p.unit);
    }
    /* There s and t change as fast as the direction does, so a driver that takes lambda from the
     * direction switches over in the right place, and its two filters can be judged. */
    p.near_face = true;
    if (target->name == GL_TEXTURE_CUBE_MAP && !p.texture.mipmapped)
        ADD_CASE(suite, build, p, "mipmaps.along_x.cube.%s.%s.near_face", ref_enum_name(min),
                 ref_enum_name(mag));
}

/* A row that is part magnified and part minified may go to a loop for one texel layout. */
static void add_formats(struct suite *suite, const struct target *target, GLenum min, GLenum mag)
{
    static const GLenum formats[] = {GL_RGB, GL_LUMINANCE};
    FOR_EACH (format, formats) {
        struct row_case p = {mipmap_chain(target, min)};
        p.texture.internal_format = p.texture.format = *format;
        p.texture.mag_filter = mag;
        p.texture.mipmapped = false;
        ADD_CASE(suite, build, p, "mipmaps.along_x.%s.%s.%s.%s", target->label, ref_enum_name(min),
                 ref_enum_name(mag), ref_enum_name(*format));
    }
}

/* A cube's last level, for a driver whose lambda is too low to get there otherwise. Both filters
 * take the same texels, so where it switches over does not matter. */
static void add_one_level(struct suite *suite, const struct target *target, GLenum min)
{
    struct row_case p = {mipmap_chain(target, min), .one_level = true};
    const bool nearest = min == GL_NEAREST_MIPMAP_NEAREST || min == GL_NEAREST_MIPMAP_LINEAR;
    p.texture.mag_filter = nearest ? GL_NEAREST : GL_LINEAR;
    p.texture.size[0] = p.texture.size[1] = CUBE_SIZE;
    ADD_CASE(suite, build, p, "mipmaps.along_x.%s.%s.one_level", target->label, ref_enum_name(min));
}

void add_levels_along_x(struct suite *suite, const struct target *target)
{
    FOR_EACH (min, min_filters)
        FOR_EACH (mag, mag_filters)
            if (*min != *mag)
                add_filters(suite, target, *min, *mag);
    if (target->name == GL_TEXTURE_CUBE_MAP)
        FOR_EACH (min, mipmap_filters)
            add_one_level(suite, target, *min);
    if (target->name == GL_TEXTURE_2D) {
        add_formats(suite, target, GL_NEAREST, GL_LINEAR);
        add_formats(suite, target, GL_LINEAR, GL_NEAREST);
    }
}
