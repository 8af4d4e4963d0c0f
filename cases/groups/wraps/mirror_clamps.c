/* EXT_texture_mirror_clamp and its kin: the coordinate is mirrored about 0 once, and then clamped.
 */
#include "cases/groups/wraps/mirror_clamps.h"

#include "cases/kit/probes.h"

static const GLenum modes[] = {GL_MIRROR_CLAMP_TO_EDGE, GL_MIRROR_CLAMP_EXT,
                               GL_MIRROR_CLAMP_TO_BORDER_EXT};

struct mirror_case {
    struct texture texture;
    int unit, level;
    bool at_mirror; /* else each coordinate keeps half a texel from 0, where drivers have more
                       faults */
};

/* In each cell one coordinate goes far beyond the image, while the others stay in it or its mirror
 * image, so that no border hides it. */
static void draw_cells(struct call_list *list, const struct mirror_case *p, int dimensions)
{
    for (int cell = 0; cell < 2 * dimensions; cell++) {
        const int axis = cell / 2;
        const float sign = cell % 2 ? -1 : 1;
        struct mapping mapping = {.origin = {0, 0, 0, 1}};
        for (int i = 0; i < dimensions; i++) {
            const float side = (cell + i) % 3 ? 1 : -1;
            mapping.origin[i] = 0.17f * side;
            mapping.up[i] = i == axis ? 0.09f * sign : 0.66f * side;
        }
        mapping.origin[axis] = sign * (p->at_mirror ? -0.31f : 0.14f);
        mapping.across[axis] = sign * (p->at_mirror ? 0.53f : 2.3f);
        draw_mapped(list, grid_cell(list, 1, 2 * dimensions, cell), p->unit, mapping);
    }
}

static void build(struct call_list *list, const void *parameters)
{
    const struct mirror_case *p = parameters;
    const struct target *target = target_info(p->texture.target);
    use_pixel_coordinates(list);
    const struct shown_image image = make_on_unit(list, p->unit, &p->texture);
    set_border_color(list, target->name);
    if (p->level) { /* the clamps go by the size of the level that is read */
        gl_TexParameteri(list, target->name, GL_TEXTURE_MIN_LOD, p->level);
        gl_TexParameteri(list, target->name, GL_TEXTURE_MAX_LEVEL, p->level);
    }
    if (target->face_count > 1)
        show_texels(list, whole_image(list), image);
    else
        draw_cells(list, p, target->dimensions);
    gl_CheckImage(list);
}

static struct mirror_case mirrored(const struct target *target, GLenum filter, GLenum mode)
{
    struct mirror_case p = {{target->name, .size = {4, target->face_count > 1 ? 4 : 8, 4},
                             .min_filter = filter, .mag_filter = filter}};
    for (int axis = 0; axis < target->dimensions; axis++)
        p.texture.wrap[axis] = mode;
    return p;
}

/* One axis has the mode, and the others an older one that looks different. */
static void add_axes(struct suite *suite, GLenum mode)
{
    for (int i = 0; i < 5; i++) {
        const struct target *target = target_info(i < 2 ? GL_TEXTURE_2D : GL_TEXTURE_3D);
        const int axis = i < 2 ? i : i - 2;
        struct mirror_case p = mirrored(target, mag_filters[(i + (int)mode) % 2], wrap_modes[i]);
        p.texture.wrap[axis] = mode;
        ADD_CASE(suite, build, p, "wraps.mirror_clamp.%s.%s.only_%c.beside_%s", ref_enum_name(mode),
                 target->label, "str"[axis], ref_enum_name(wrap_modes[i]));
    }
}

static void add_images(struct suite *suite, GLenum mode)
{
    const char *name = ref_enum_name(mode);
    const struct mirror_case plain = mirrored(target_info(GL_TEXTURE_2D), GL_LINEAR, mode);
    struct mirror_case p = plain;
    p.unit = 1;
    ADD_CASE(suite, build, p, "wraps.mirror_clamp.%s.unit1", name);
    p = plain;
    p.texture.size[0] = 5;
    p.texture.size[1] = 7;
    ADD_CASE(suite, build, p, "wraps.mirror_clamp.%s.npot", name);
    p = plain;
    p.texture.border = 1;
    ADD_CASE(suite, build, p, "wraps.mirror_clamp.%s.border_texels", name);
    p = plain;
    p.texture.internal_format = GL_LUMINANCE16_ALPHA16;
    ADD_CASE(suite, build, p, "wraps.mirror_clamp.%s.luminance16_alpha16", name);
    p = plain;
    p.texture.size[0] = p.texture.size[1] = 16;
    p.texture.mipmapped = true;
    p.level = 2;
    for (int i = 0; i < 2; i++) {
        p.texture.min_filter = i ? GL_LINEAR_MIPMAP_LINEAR : GL_NEAREST_MIPMAP_NEAREST;
        ADD_CASE(suite, build, p, "wraps.mirror_clamp.%s.level2.%s", name,
                 ref_enum_name(p.texture.min_filter));
    }
}

void add_mirror_clamps(struct suite *suite)
{
    FOR_EACH (mode, modes) {
        FOR_EACH (target, texture_targets)
            FOR_EACH (filter, mag_filters) {
                struct mirror_case p = mirrored(target, *filter, *mode);
                const struct phrase name = make_phrase("%s.%s.%s", ref_enum_name(*mode),
                                                       target->label, ref_enum_name(*filter));
                ADD_CASE(suite, build, p, "wraps.mirror_clamp.%s", name.text);
                p.at_mirror = true;
                if (target->face_count == 1)
                    ADD_CASE(suite, build, p, "wraps.at_mirror.%s", name.text);
            }
        add_axes(suite, *mode);
        add_images(suite, *mode);
    }
}
