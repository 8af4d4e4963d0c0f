/* 3.8.6 and 3.8.10: which face a direction picks and how it lies, the seams between faces, cube
 * completeness, and faces that change one at a time. */
#include "cases/groups/cubemaps/seamless.h"
#include "cases/groups/texgen/es.h"
#include "cases/kit/probes.h"
#include "cases/suite.h"

#include <stdio.h>

enum defect { DEFECT_MISSING, DEFECT_SIZE, DEFECT_BASE_FORMAT, DEFECT_SIZED_FORMAT, DEFECT_COUNT };
enum update { UPDATE_IMAGE, UPDATE_SUB_IMAGE, UPDATE_COPY, UPDATE_SUB_COPY, UPDATE_COUNT };

struct cube_case {
    struct texture texture;
    int unit, face, level, axis;
    float length;
    int direction[3];
    enum defect defect;
    enum update update;
    int face_step;
    bool faces_outermost;
};

static struct cube_case cube(int size, GLenum filter, GLenum wrap)
{
    const bool is_linear = filter != GL_NEAREST && filter != GL_NEAREST_MIPMAP_NEAREST;
    return (struct cube_case){{.target = GL_TEXTURE_CUBE_MAP,
                               .size = {size, size, 1},
                               .mipmapped = is_mipmap_filter(filter),
                               .min_filter = filter,
                               .mag_filter = is_linear ? GL_LINEAR : GL_NEAREST,
                               .wrap = {wrap, wrap}}};
}

static struct shown_image set_up(struct call_list *list, const struct cube_case *p)
{
    use_pixel_coordinates(list);
    return make_on_unit(list, p->unit, &p->texture);
}

static GLenum face_of(const struct cube_case *p)
{
    return target_face(GL_TEXTURE_CUBE_MAP, p->face);
}

/* The length of a direction does not matter. */
static void build_face(struct call_list *list, const void *parameters)
{
    const struct cube_case *p = parameters;
    struct mapping mapping = map_face(map_rect(0.01f, 0.02f, 0.995f, 0.99f), face_of(p));
    for (int i = 0; i < 3; i++) {
        mapping.origin[i] *= p->length;
        mapping.across[i] *= p->length;
        mapping.up[i] *= p->length;
    }
    set_up(list, p);
    draw_mapped(list, whole_image(list), p->unit, mapping);
    gl_CheckImage(list);
}

/* A window that looks at an edge or a corner. Each face is filtered as a 2D texture of its own. */
static void build_seam(struct call_list *list, const void *parameters)
{
    static const float across[3] = {0.9f, -0.65f, 0.2f};
    static const float up[3] = {-0.25f, 0.35f, -0.95f};
    const struct cube_case *p = parameters;
    struct mapping mapping = {.origin = {0, 0, 0, 1}};
    for (int i = 0; i < 3; i++) {
        const float sign = p->direction[i] < 0 ? -1 : 1;
        mapping.across[i] = sign * across[i];
        mapping.up[i] = sign * up[i];
        mapping.origin[i] = (float)p->direction[i] - (mapping.across[i] + mapping.up[i]) / 2;
    }
    set_up(list, p);
    set_border_color(list, GL_TEXTURE_CUBE_MAP);
    draw_mapped(list, whole_image(list), p->unit, mapping);
    gl_CheckImage(list);
}

/* Lambda comes from the coordinates on the face, after the division by the major axis. */
static void build_levels(struct call_list *list, const void *parameters)
{
    const struct cube_case *p = parameters;
    const struct shown_image image = set_up(list, p);
    gl_MatrixMode(list, GL_TEXTURE);
    gl_Scalef(list, p->length, p->length, p->length);
    for (int i = 0; i < 16; i++) {
        struct slope slope = {.center = {0.37f, 0.61f}};
        slope.per_x[p->axis] = 0.8f + 0.05f * (float)(i * i);
        struct rect patch = grid_cell(list, 4, 4, i);
        patch.width = 2;
        draw_slope(list, patch, image, slope, p->face);
    }
    gl_CheckImage(list);
}

static void show_cube(struct call_list *list, struct rect rect, const struct texture *texture,
                      int unit)
{
    const struct shown_image image = image_of(unit, texture, 0);
    if (texture->mipmapped)
        show_levels(list, rect, image, 0, 1);
    else
        show_texels(list, rect, image);
}

/* One odd image turns the unit off, until it is put right. */
static void build_incomplete(struct call_list *list, const void *parameters)
{
    const struct cube_case *p = parameters;
    use_pixel_coordinates(list);
    gl_Color4f(list, 0.9f, 0.7f, 0.8f, 0.6f);
    const struct texture texture = bind_texture(list, &p->texture);
    struct texture odd = texture;
    if (p->defect == DEFECT_SIZE)
        odd.size[0] = odd.size[1] = 2 * texture.size[0];
    else if (p->defect == DEFECT_BASE_FORMAT)
        odd.internal_format = odd.format = GL_LUMINANCE;
    else
        odd.internal_format = GL_RGBA4;
    for (int level = 0; level < (texture.mipmapped ? texture_level_count(&texture) : 1); level++) {
        for (int face = 0; face < 6; face++) {
            const bool is_odd = face == p->face && level == p->level;
            if (!is_odd || p->defect != DEFECT_MISSING)
                upload_image(list, is_odd ? &odd : &texture, face, level);
        }
    }
    gl_Enable(list, GL_TEXTURE_CUBE_MAP);
    show_cube(list, grid_cell(list, 1, 2, 0), &texture, 0);
    upload_image(list, &texture, p->face, p->level);
    show_cube(list, grid_cell(list, 1, 2, 1), &texture, 0);
    gl_CheckImage(list);
}

static void build_update(struct call_list *list, const void *parameters)
{
    static const int part[3] = {1, 2, 1};
    const struct cube_case *p = parameters;
    const struct texture texture = texture_with_defaults(&p->texture);
    const int size = texture.size[0] >> p->level;
    set_up(list, p);
    show_cube(list, grid_cell(list, 1, 2, 0), &texture, p->unit);
    if (p->update == UPDATE_IMAGE)
        upload_image(list, &texture, p->face, p->level);
    else if (p->update == UPDATE_SUB_IMAGE)
        tex_sub_image(list, face_of(p), p->level, (const int[]){1, 0, 0}, part, GL_RGBA,
                      GL_UNSIGNED_BYTE,
                      random_image(list, 2, part, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    else if (p->update == UPDATE_COPY)
        gl_CopyTexImage2D(list, face_of(p), p->level, GL_RGBA, 6, 0, size, size, 0);
    else
        gl_CopyTexSubImage2D(list, face_of(p), p->level, 1, 0, 6, 1, part[0], part[1]);
    show_cube(list, grid_cell(list, 1, 2, 1), &texture, p->unit);
    gl_CheckImage(list);
}

static void build_order(struct call_list *list, const void *parameters)
{
    const struct cube_case *p = parameters;
    use_pixel_coordinates(list);
    const struct texture texture = bind_texture(list, &p->texture);
    const int levels = texture_level_count(&texture);
    for (int i = 0; i < 6 * levels; i++) {
        const int turn = p->faces_outermost ? i / levels : i % 6;
        upload_image(list, &texture, (p->face + turn * p->face_step) % 6,
                     p->faces_outermost ? i % levels : i / 6);
    }
    gl_Enable(list, GL_TEXTURE_CUBE_MAP);
    show_cube(list, whole_image(list), &texture, 0);
    gl_CheckImage(list);
}

static void add_faces(struct suite *suite, GLenum filter, int size)
{
    static const float lengths[] = {1, 0.001f, 700};
    struct cube_case p = cube(size, filter, GL_CLAMP_TO_EDGE);
    for (p.face = 0; p.face < 6; p.face++) {
        FOR_EACH (length, lengths) {
            p.length = *length;
            if (size == 8 || length == lengths)
                ADD_CASE(suite, build_face, p, "cubemaps.face.%s.size%d.%s.length_%s",
                         ref_enum_name(filter), size, face_labels[p.face],
                         number_label(p.length).text);
        }
    }
}

static void add_seams(struct suite *suite, GLenum filter, GLenum wrap)
{
    struct cube_case p = cube(4, filter, wrap);
    for (int index = 0; index < 27; index++) {
        char label[16];
        int length = 0;
        for (int i = 0, rest = index; i < 3; i++, rest /= 3) {
            p.direction[i] = rest % 3 - 1;
            if (p.direction[i])
                length += snprintf(label + length, sizeof label - (size_t)length, "%c%c",
                                   p.direction[i] < 0 ? 'n' : 'p', "xyz"[i]);
        }
        if (length >= 4)
            ADD_CASE(suite, build_seam, p, "cubemaps.%s.%s.%s.%s", length == 4 ? "edge" : "corner",
                     ref_enum_name(filter), ref_enum_name(wrap), label);
    }
}

static void add_levels(struct suite *suite, GLenum filter)
{
    struct cube_case p = cube(16, filter, GL_CLAMP_TO_EDGE);
    for (p.face = 0; p.face < 6; p.face++) {
        for (p.axis = 0; p.axis < 2; p.axis++) {
            p.length = p.axis == p.face % 2 ? 4 : 0.25f;
            ADD_CASE(suite, build_levels, p, "cubemaps.levels.%s.%s.%c.length_%s",
                     ref_enum_name(filter), face_labels[p.face], "st"[p.axis],
                     number_label(p.length).text);
        }
    }
}

static void add_single_faces(struct suite *suite, struct cube_case p)
{
    static const char *const defects[DEFECT_COUNT] = {"missing", "larger", "luminance", "rgba4"};
    static const char *const updates[UPDATE_COUNT] = {"image", "sub_image", "copy_image",
                                                      "copy_sub_image"};
    const char *chain = p.texture.mipmapped ? "mipmapped" : "single_level";
    for (p.defect = 0; p.defect < DEFECT_COUNT; p.defect++)
        ADD_CASE(suite, build_incomplete, p, "cubemaps.incomplete.%s.%s.level%d.%s", chain,
                 face_labels[p.face], p.level, defects[p.defect]);
    for (p.unit = 0; p.unit < 2; p.unit++)
        for (p.update = 0; p.update < UPDATE_COUNT; p.update++)
            ADD_CASE(suite, build_update, p, "cubemaps.update.%s.unit%d.%s.level%d.%s", chain,
                     p.unit, face_labels[p.face], p.level, updates[p.update]);
}

static void add_orders(struct suite *suite, struct cube_case p)
{
    for (int variant = 0; variant < 4; variant++) {
        p.face_step = variant & 1 ? 5 : 1;
        p.faces_outermost = variant & 2;
        ADD_CASE(suite, build_order, p, "cubemaps.order.from_%s.%s.%s", face_labels[p.face],
                 variant & 1 ? "backwards" : "forwards",
                 p.faces_outermost ? "face_by_face" : "level_by_level");
    }
}

/* One face is given, and another is asked about: for its generated level, or its compressed image.
 */
static void build_absent_face(struct call_list *list, const void *is_generated)
{
    list->draws_nothing = true;
    const struct texture texture =
        bind_texture(list, &(struct texture){.target = GL_TEXTURE_CUBE_MAP});
    if (*(const bool *)is_generated) {
        gl_TexParameteri(list, texture.target, GL_GENERATE_MIPMAP, GL_TRUE);
        upload_image(list, &texture, 0, 0);
        gl_GetTexLevelParameteriv(list, GL_TEXTURE_CUBE_MAP_NEGATIVE_X, 1, GL_TEXTURE_WIDTH);
    } else {
        gl_GetCompressedTexImage(list, GL_TEXTURE_CUBE_MAP_NEGATIVE_X, 0, OUTPUT_OF(8));
        gl_GetError(list);
    }
}

static void add_absent_faces(struct suite *suite)
{
    static const bool generated[] = {true, false};
    FOR_EACH (is_generated, generated)
        ADD_CASE(suite, build_absent_face, *is_generated, "cubemaps.absent_face.%s",
                 *is_generated ? "generated_level" : "compressed_image");
}

void generate_cubemaps(struct suite *suite)
{
    static const int sizes[] = {1, 2, 8, 5};
    FOR_EACH (filter, mag_filters)
        FOR_EACH (size, sizes)
            add_faces(suite, *filter, *size);
    add_seams(suite, GL_NEAREST, GL_CLAMP_TO_EDGE);
    FOR_EACH (wrap, wrap_modes)
        add_seams(suite, GL_LINEAR, *wrap);
    FOR_EACH (filter, mipmap_filters)
        add_levels(suite, *filter);
    struct cube_case single = cube(4, GL_NEAREST, 0);
    struct cube_case chain = cube(4, GL_NEAREST_MIPMAP_NEAREST, 0);
    for (int face = 0; face < 6; face++) {
        single.face = chain.face = face;
        add_single_faces(suite, single);
        for (chain.level = 0; chain.level < 2; chain.level++)
            add_single_faces(suite, chain);
        add_orders(suite, chain);
    }
    add_absent_faces(suite);
    add_seamless_cubes(suite);
    add_es_generated_faces(suite);
}
