#include "cases/groups/fragments/fragments.h"
#include "cases/kit/delivery.h"

enum { STENCIL_BITS = 8 };

void paint_backdrop(struct call_list *list)
{
    paint_framebuffer(list);
    gl_CheckImage(list);
}

void set_up_layer(struct call_list *list, const struct layer *layer)
{
    make_on_unit(list, layer->unit, &layer->texture);
    set_env_mode(list, layer->mode ? layer->mode : GL_REPLACE);
    if (layer->mode == GL_BLEND)
        set_env_color(list, 2);
}

void draw_layer(struct call_list *list, const struct layer *layer, struct rect rect, int variant)
{
    const struct mapping colors = color_gradient(variant);
    const struct mapping coordinates =
        map_overview(texture_with_defaults(&layer->texture).target, variant);
    struct quad quad = {rect, .color = &colors};
    quad.coordinates[layer->unit] = &coordinates;
    if (layer->form)
        draw_form(list, &quad, *layer->form);
    else
        draw_quad(list, &quad);
}

void check_layer(struct call_list *list, const struct layer *layer)
{
    draw_layer(list, layer, whole_image(list), 0);
    gl_CheckImage(list);
}

static void paint_cutout(const void *data, const int size[3], const int at[3], float rgba[4])
{
    (void)data;
    pattern_color(&(struct pattern){0}, size, at, rgba);
    rgba[REF_ALPHA] = rgba[REF_ALPHA] > 0.5f;
}

struct layer cutout_layer(void)
{
    return (struct layer){{.size = {16, 16}, .pattern.paint = paint_cutout}};
}

void write_stencil_stripes(struct call_list *list, struct rect rect)
{
    static const GLint values[] = {STENCIL_REFERENCE - 1, 255, 0, STENCIL_REFERENCE, 1, 0xC6,
                                   STENCIL_REFERENCE + 1, 254};
    gl_Enable(list, GL_STENCIL_TEST);
    gl_StencilOp(list, GL_REPLACE, GL_KEEP, GL_KEEP);
    const size_t count = COUNT_OF(values);
    rect.width /= (float)count;
    FOR_EACH (value, values) {
        gl_StencilFunc(list, GL_NEVER, *value, 0xFF);
        draw_quad(list, &(struct quad){rect});
        rect.x += rect.width;
    }
    gl_StencilOp(list, GL_KEEP, GL_KEEP, GL_KEEP);
}

static void begin_revealing(struct call_list *list)
{
    gl_Disable(list, GL_ALPHA_TEST);
    gl_Disable(list, GL_TEXTURE_2D);
    gl_Color4f(list, 0.95f, 0.05f, 0.6f, 0.3f);
}

void check_stencil(struct call_list *list)
{
    begin_revealing(list);
    gl_Disable(list, GL_DEPTH_TEST);
    gl_Enable(list, GL_STENCIL_TEST);
    gl_StencilOp(list, GL_KEEP, GL_KEEP, GL_KEEP);
    for (int bit = 0; bit < STENCIL_BITS; bit++) {
        gl_StencilFunc(list, GL_NOTEQUAL, 0, 1u << bit);
        draw_quad(list, &(struct quad){grid_cell(list, 1, STENCIL_BITS, bit)});
    }
    gl_CheckImage(list);
}

void check_depth(struct call_list *list, float z)
{
    begin_revealing(list);
    gl_Enable(list, GL_DEPTH_TEST);
    gl_DepthFunc(list, GL_LESS);
    draw_quad(list, &(struct quad){whole_image(list), .z = z});
    gl_CheckImage(list);
}
