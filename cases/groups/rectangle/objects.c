/* A rectangle among the other targets and units, and the state that its objects start with. */
#include "cases/groups/rectangle/parts.h"

struct precedence {
    int unit;
    const struct target *other;
    bool rectangle_first, rectangle_empty;
};

/* Both are enabled, and then each alone. The coordinates suit either. */
static void build_precedence(struct call_list *list, const void *parameters)
{
    const struct precedence *p = parameters;
    const struct mapping mapping = map_slice(map_rect(0.07f, 0.11f, 2.9f, 1.7f), 0.81f);
    const GLenum targets[2] = {p->other->name, GL_TEXTURE_RECTANGLE};
    begin_showing(list, p->unit);
    for (int i = 0; i < 2; i++) {
        const struct texture texture =
            clamped_if_cube((struct texture){targets[i != p->rectangle_first]});
        if (texture.target == GL_TEXTURE_RECTANGLE && p->rectangle_empty)
            bind_texture(list, &texture);
        else
            define_texture(list, &texture);
        gl_Enable(list, texture.target);
    }
    draw_mapped(list, grid_cell(list, 1, 2, 0), p->unit, mapping);
    for (int i = 0; i < 2; i++) {
        gl_Disable(list, targets[i]);
        draw_mapped(list, grid_cell(list, 2, 2, 2 + i), p->unit, mapping);
        gl_Enable(list, targets[i]);
    }
    gl_CheckImage(list);
}

static void add_precedence(struct suite *suite)
{
    for (int unit = 0; unit < 2; unit++)
        FOR_EACH (other, texture_targets) {
            struct precedence p = {unit, other, .rectangle_first = unit};
            ADD_CASE(suite, build_precedence, p, "rectangle.precedence.%s.unit%d", other->label,
                     unit);
            p.rectangle_empty = true;
            if (unit == 0)
                ADD_CASE(suite, build_precedence, p, "rectangle.precedence.%s.no_image",
                         other->label);
        }
}

/* Each unit's coordinates go by the size of its own texture, or by none. */
static void build_units(struct call_list *list, const void *parameters)
{
    const GLenum *targets = parameters;
    struct mapping mappings[2];
    use_pixel_coordinates(list);
    for (int unit = 0; unit < 2; unit++) {
        struct texture texture = {targets[unit], .pattern = pattern_between(0.4f, 0.95f)};
        if (unit && texture.target == GL_TEXTURE_RECTANGLE)
            texture.size[0] = texture.size[1] = 3;
        mappings[unit] = map_image_overview(make_on_unit(list, unit, &texture));
    }
    draw_quad(list, &(struct quad){whole_image(list), {&mappings[0], &mappings[1]}});
    gl_CheckImage(list);
}

enum birth {
    DEFAULT_OBJECT,
    PICKED_NAME,
    GENERATED_OBJECT,
    RECYCLED_2D_NAME,
    AFTER_DELETION,
    BIRTH_COUNT
};

/* With no parameter set it is complete, LINEAR and CLAMP_TO_EDGE, unlike any other texture. */
static void build_birth(struct call_list *list, const void *parameters)
{
    const enum birth birth = *(const enum birth *)parameters;
    const struct texture texture = texture_with_defaults(&(struct texture){GL_TEXTURE_RECTANGLE});
    const GLuint name = birth == GENERATED_OBJECT ? GENERATED_NAME : 1;
    list->fresh_context = birth == DEFAULT_OBJECT;
    begin_showing(list, 0);
    if (birth == GENERATED_OBJECT)
        gl_GenTextures(list, 1);
    if (birth == RECYCLED_2D_NAME || birth == AFTER_DELETION) {
        define_texture(list, &(struct texture){birth == AFTER_DELETION ? texture.target : 0, name});
        gl_DeleteTextures(list, 1, &name);
        gl_GetIntegerv(list, GL_TEXTURE_BINDING_RECTANGLE);
    }
    if (birth != DEFAULT_OBJECT && birth != AFTER_DELETION)
        gl_BindTexture(list, texture.target, name);
    upload_image(list, &texture, 0, 0);
    gl_Enable(list, texture.target);
    draw_survey(list, whole_image(list), image_of(0, &texture, 0));
    gl_CheckImage(list);
}

/* A driver that keeps a factor for the size must notice each of these. */
static void build_resizing(struct call_list *list, const void *parameters)
{
    const bool rebinds = *(const bool *)parameters;
    begin_showing(list, 0);
    for (int cell = 0; cell < 4; cell++) {
        const struct texture texture = {GL_TEXTURE_RECTANGLE,
                                        .size = {3 + 2 * cell, 12 - 3 * cell, 1}};
        if (rebinds || cell == 0)
            make_texture(list, &texture);
        else
            upload_image(list, &texture, 0, 0);
        show_texture(list, grid_cell(list, 2, 2, cell), 0, &texture);
    }
    gl_CheckImage(list);
}

void add_rectangle_objects(struct suite *suite)
{
    static const char *const birth_labels[BIRTH_COUNT] = {
        "default", "picked_name", "generated_name", "recycled_2d_name", "default_after_deletion"};
    static const GLenum pairs[][2] = {{GL_TEXTURE_RECTANGLE, GL_TEXTURE_RECTANGLE},
                                      {GL_TEXTURE_RECTANGLE, GL_TEXTURE_2D},
                                      {GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE}};
    add_precedence(suite);
    FOR_EACH (pair, pairs)
        ADD_CASE(suite, build_units, *pair, "rectangle.units.%s_%s", target_info((*pair)[0])->label,
                 target_info((*pair)[1])->label);
    for (enum birth birth = 0; birth < BIRTH_COUNT; birth++)
        ADD_CASE(suite, build_birth, birth, "rectangle.initial.%s", birth_labels[birth]);
    for (int i = 0; i < 2; i++) {
        const bool rebinds = i;
        ADD_CASE(suite, build_resizing, rebinds, "rectangle.resized.%s",
                 i ? "rebound" : "respecified");
    }
}
