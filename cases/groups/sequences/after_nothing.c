/* A draw whose unit has nothing to sample, and then one that has, from the same arrays. A driver
 * that leaves out an array which a draw does not need must take it in again, though no array call
 * says so. */
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/primitives.h"
#include "cases/kit/probes.h"

enum lack { DEFAULT_OBJECT, NEW_NAME, NO_LEVELS, DISABLED, NO_IMAGE_YET, LACK_COUNT };

struct nothing_case {
    GLenum target;
    int unit;
    enum lack lack;
    enum submission submission;
};

enum { UNUSED_NAME = 9 };

static void set_lack(struct call_list *list, const struct nothing_case *p,
                     const struct texture *texture, bool lacks)
{
    switch (p->lack) {
    case DEFAULT_OBJECT:
        gl_BindTexture(list, p->target, lacks ? 0 : texture->name);
        break;
    case NEW_NAME:
        gl_BindTexture(list, p->target, lacks ? UNUSED_NAME : texture->name);
        break;
    case NO_LEVELS:
        gl_TexParameteri(list, p->target, GL_TEXTURE_MIN_FILTER,
                         lacks ? GL_NEAREST_MIPMAP_NEAREST : GL_NEAREST);
        break;
    case DISABLED:
        (lacks ? gl_Disable : gl_Enable)(list, p->target);
        break;
    case NO_IMAGE_YET:
    case LACK_COUNT:
        for (int face = 0; face < target_info(p->target)->face_count && !lacks; face++)
            upload_image(list, texture, face, 0);
        break;
    }
}

static void build(struct call_list *list, const void *parameters)
{
    const struct nothing_case *p = parameters;
    use_pixel_coordinates(list);
    select_unit(list, p->unit);
    const struct texture wanted = clamped_if_cube((struct texture){.target = p->target});
    const struct texture texture =
        p->lack == NO_IMAGE_YET ? bind_texture(list, &wanted) : define_texture(list, &wanted);
    gl_Enable(list, p->target);
    const struct mapping mapping = map_overview(p->target, p->unit);
    const struct mapping colors = color_gradient(0);
    struct quad quad = {whole_image(list), .color = &colors};
    quad.coordinates[p->unit] = &mapping;
    enable_quad_arrays(list, &quad);
    for (int lacks = 1; lacks >= 0; lacks--) {
        set_lack(list, p, &texture, lacks);
        submit_arrays(list, p->submission);
        gl_CheckImage(list);
    }
}

void add_draws_after_nothing(struct suite *suite)
{
    static const char *const labels[LACK_COUNT] = {"default_object", "new_name", "no_levels",
                                                   "disabled", "no_image_yet"};
    static const enum submission submissions[] = {SUBMIT_DRAW_ARRAYS, SUBMIT_USHORT_ELEMENTS,
                                                  SUBMIT_ELEMENT_BUFFER};
    FOR_EACH (target, texture_targets) {
        struct nothing_case p = {target->name};
        for (p.unit = 0; p.unit < 2; p.unit++) {
            for (p.lack = 0; p.lack < LACK_COUNT; p.lack++) {
                for (size_t i = 0; i < COUNT_OF(submissions); i++) {
                    p.submission = submissions[i];
                    if (p.target == GL_TEXTURE_2D ||
                        i == (p.lack + (size_t)p.unit) % COUNT_OF(submissions))
                        ADD_CASE(suite, build, p, "sequences.after_nothing.%s.unit%d.%s.%s",
                                 target->label, p.unit, labels[p.lack],
                                 submission_label(p.submission));
                }
            }
        }
    }
}
