/* 3.8.8, automatic mipmap generation: which changes rebuild the chain, and which must not. The
 * filter is the driver's choice, so each level is read back before it is drawn. Old texels are dark
 * and new ones bright: no filter can pass a stale level off as a new one. */
#include "cases/groups/mipmaps/mipmaps.h"
#include "cases/kit/delivery.h"
#include "cases/kit/readback.h"

enum change {
    CHANGE_NONE,
    CHANGE_IMAGE,
    CHANGE_SUB_IMAGE,
    CHANGE_COPY_IMAGE,
    CHANGE_COPY_SUB_IMAGE,
    CHANGE_LARGER,
    CHANGE_SMALLER,
    CHANGE_FORMAT,
    CHANGE_OTHER_LEVEL,
    CHANGE_WHILE_OFF,
    CHANGE_TURNED_ON,
    CHANGE_COUNT,
};

static const char *const change_labels[CHANGE_COUNT] = {
    "first_image", "image",        "sub_image",   "copy_image", "copy_sub_image", "larger",
    "smaller",     "other_format", "other_level", "while_off",  "only_turned_on",
};

struct generation_case {
    struct texture texture;
    enum change change;
    int unit, base_level, max_level; /* 0 leaves MAX_LEVEL alone */
    const char *spelling;
    GLenum hint;
    bool unread; /* for OpenGL ES, which cannot read levels back: each image has one colour */
};

static void upload_faces(struct call_list *list, const struct texture *texture, int level)
{
    for (int face = 0; face < target_info(texture->target)->face_count; face++)
        upload_image(list, texture, face, level);
}

static void copy_face(struct call_list *list, const struct texture *texture, GLenum face,
                      const struct generation_case *p)
{
    struct region slice = {0};
    texture_level_size(texture, p->base_level, slice.size);
    if (p->change == CHANGE_COPY_IMAGE) {
        copy_tex_image(list, face, p->base_level, texture->internal_format, (const int[]){1, 2},
                       slice.size, 0);
        return;
    }
    const int depth = slice.size[2];
    slice.size[2] = 1;
    for (; slice.offset[2] < depth; slice.offset[2]++)
        copy_tex_sub_image(list, face, p->base_level, &slice, (const int[]){slice.offset[2], 2});
}

/* All but the first column, unless the image must keep to one colour. */
static void replace_most(struct call_list *list, const struct texture *texture, GLenum face,
                         const struct generation_case *p)
{
    const int offset[3] = {!p->unread, 0, 0};
    struct pattern pattern = texture->pattern;
    pattern.seed = random_next(&list->random);
    int size[3];
    texture_level_size(texture, p->base_level, size);
    size[0] -= offset[0];
    tex_sub_image(list, face, p->base_level, offset, size, texture->format, GL_UNSIGNED_BYTE,
                  encode_pattern(list, &pattern, target_info(face)->dimensions, size,
                                 texture->format, GL_UNSIGNED_BYTE, NULL));
}

static void set_generation(struct call_list *list, const struct generation_case *p, bool on)
{
    append_spelled(list, "TexParameter", p->spelling,
                   NUMBERS(p->texture.target, GL_GENERATE_MIPMAP, on));
}

static void make_change(struct call_list *list, struct texture *texture,
                        const struct generation_case *p)
{
    const struct target *target = target_info(texture->target);
    texture->pattern = p->unread ? p->texture.pattern : pattern_between(0.6f, 0.95f);
    switch (p->change) {
    case CHANGE_NONE:
        return;
    case CHANGE_TURNED_ON:
        set_generation(list, p, true);
        return;
    case CHANGE_SUB_IMAGE:
        for (int face = 0; face < target->face_count; face++)
            replace_most(list, texture, target_face(target->name, face), p);
        return;
    case CHANGE_COPY_IMAGE:
    case CHANGE_COPY_SUB_IMAGE:
        for (int face = 0; face < target->face_count; face++)
            copy_face(list, texture, target_face(target->name, face), p);
        return;
    case CHANGE_LARGER:
    case CHANGE_SMALLER:
        for (int i = 0; i < target->dimensions; i++)
            texture->size[i] = texture->size[i] * (p->change == CHANGE_LARGER ? 4 : 1) / 2;
        break;
    case CHANGE_FORMAT:
        texture->internal_format = texture->format =
            texture->internal_format == GL_RGB ? GL_LUMINANCE_ALPHA : GL_RGB;
        break;
    case CHANGE_WHILE_OFF:
        set_generation(list, p, false);
        break;
    default:
        break;
    }
    upload_faces(list, texture, p->base_level + (p->change == CHANGE_OTHER_LEVEL));
}

/* Versions differ on whether levels above MAX_LEVEL are generated, so those stay unread. */
static void read_levels(struct call_list *list, const struct texture *texture,
                        const struct generation_case *p)
{
    const int last = p->max_level ? p->max_level : texture_level_count(texture) - 1;
    for (int level = 0; level <= last; level++)
        for (int face = 0; face < target_info(texture->target)->face_count; face++)
            read_image(list, texture, face, level, GL_RGBA, GL_UNSIGNED_BYTE);
}

/* What the copies read. One triangle covers it, since a pixel on an edge might stay undrawn. */
static void paint_source(struct call_list *list, bool is_solid)
{
    static const struct mapping bright = {
        {0.62f, 0.95f, 0.7f, 0.85f}, {0.3f, -0.1f, 0.1f, -0.2f}, {0.05f, -0.2f, 0.15f, 0.1f}};
    const struct quad quad = {whole_image(list), .color = is_solid ? NULL : &bright};
    gl_Color4fv(list, bright.origin);
    gl_Begin(list, GL_TRIANGLES);
    send_quad_vertex(list, &quad, 0, 0);
    send_quad_vertex(list, &quad, 1, 0);
    send_quad_vertex(list, &quad, 0, 1);
    gl_End(list);
    gl_Color4f(list, 1, 1, 1, 1);
}

static void build_generation(struct call_list *list, const void *parameters)
{
    const struct generation_case *p = parameters;
    use_pixel_coordinates(list);
    if (p->change == CHANGE_COPY_IMAGE || p->change == CHANGE_COPY_SUB_IMAGE)
        paint_source(list, p->unread);
    if (p->hint)
        gl_Hint(list, GL_GENERATE_MIPMAP_HINT, p->hint);
    select_unit(list, p->unit);
    struct texture texture = bind_texture(list, &p->texture);
    gl_Enable(list, texture.target);
    /* Levels that generation must leave alone get texels that it could not have made. */
    texture.pattern = pattern_between(0.42f, 0.55f);
    if (p->base_level || p->max_level || p->change == CHANGE_TURNED_ON)
        for (int level = 0; level < texture_level_count(&texture); level++)
            upload_faces(list, &texture, level);
    if (p->base_level)
        gl_TexParameteri(list, texture.target, GL_TEXTURE_BASE_LEVEL, p->base_level);
    if (p->max_level)
        gl_TexParameteri(list, texture.target, GL_TEXTURE_MAX_LEVEL, p->max_level);
    if (p->change != CHANGE_TURNED_ON)
        set_generation(list, p, true);
    texture.pattern =
        p->change == CHANGE_NONE || p->unread ? p->texture.pattern : pattern_between(0.05f, 0.35f);
    upload_faces(list, &texture, p->base_level);
    make_change(list, &texture, p);
    if (!p->unread)
        read_levels(list, &texture, p);
    draw_all_levels(list, whole_image(list), image_of(p->unit, &texture, p->base_level));
    gl_CheckImage(list);
}

static struct generation_case plain_case(const struct target *target, GLenum format)
{
    static const int sizes[TARGET_COUNT][3] = {{16, 1, 1}, {16, 4, 1}, {8, 2, 4}, {8, 8, 1}};
    struct generation_case p = {mipmap_chain(target, GL_NEAREST_MIPMAP_NEAREST), .spelling = "i"};
    for (int i = 0; i < 3; i++)
        p.texture.size[i] = sizes[target - texture_targets][i];
    p.texture.internal_format = format;
    p.texture.format = 0;
    p.texture.pattern.kind = PATTERN_RAMP;
    return p;
}

static void add_changes(struct suite *suite, struct generation_case p, const char *variant)
{
    const struct target *target = target_info(p.texture.target);
    for (p.change = 0; p.change < CHANGE_COUNT; p.change++) {
        const bool resizes = p.change >= CHANGE_LARGER && p.change <= CHANGE_FORMAT;
        if ((p.change == CHANGE_COPY_IMAGE && target->dimensions == 3) ||
            (resizes && (p.base_level || p.max_level)))
            continue;
        ADD_CASE(suite, build_generation, p, "mipmaps.generate.%s.%s.%s", target->label, variant,
                 change_labels[p.change]);
    }
}

static void add_unread(struct suite *suite, struct generation_case p)
{
    p.unread = true;
    p.texture.pattern.kind = PATTERN_SOLID;
    add_changes(suite, p, make_phrase("solid_%s", ref_enum_name(p.texture.internal_format)).text);
}

void add_generation(struct suite *suite, const struct target *target)
{
    static const GLenum hints[] = {GL_FASTEST, GL_NICEST, GL_DONT_CARE};
    FOR_EACH (format, base_formats)
        add_changes(suite, plain_case(target, *format), ref_enum_name(*format));
    if (target->name == GL_TEXTURE_2D)
        FOR_EACH (format, base_formats)
            add_unread(suite, plain_case(target, *format));
    const struct generation_case plain = plain_case(target, GL_RGBA);
    struct generation_case p = plain;
    p.unit = 1;
    add_changes(suite, p, "unit1");
    p = plain;
    p.base_level = 1;
    add_changes(suite, p, "base1");
    p = plain;
    p.max_level = 2;
    add_changes(suite, p, "max2");
    p = plain;
    for (int i = 0; i < target->dimensions; i++)
        p.texture.size[i] = p.texture.size[i] * 3 / 4 + 1;
    add_changes(suite, p, "npot");
    p = plain;
    for (int i = 1; i < SPELLING_COUNT; i++) {
        p.spelling = spellings[i];
        ADD_CASE(suite, build_generation, p, "mipmaps.generate.%s.spelling.%s", target->label,
                 p.spelling);
    }
    p = plain;
    FOR_EACH (hint, hints) {
        p.hint = *hint;
        ADD_CASE(suite, build_generation, p, "mipmaps.generate.%s.hint.%s", target->label,
                 ref_enum_name(*hint));
    }
}
