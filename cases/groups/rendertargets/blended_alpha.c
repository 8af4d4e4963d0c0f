/* The alpha that blending leaves in a texture. Where the window has no alpha, nothing else shows
 * it, so it is drawn as a colour. */
#include "cases/groups/rendertargets/parts.h"

struct alpha_blend {
    GLenum source, destination;
    GLenum equation; /* 0 leaves it alone */
};

static void build(struct call_list *list, const void *parameters)
{
    const struct alpha_blend *p = parameters;
    use_pixel_coordinates(list);
    const struct texture texture = define_texture(list, &(struct texture){.size = {8, 8}});
    render_to(list, &texture, (struct spot){0});
    gl_BlendFuncSeparate(list, GL_ZERO, GL_ONE, p->source, p->destination);
    if (p->equation)
        gl_BlendEquationSeparate(list, GL_FUNC_ADD, p->equation);
    gl_Enable(list, GL_BLEND);
    paint_gradient(list, most_of_image(list), 0);
    gl_Disable(list, GL_BLEND);
    end_rendering(list);
    set_env_mode(list, GL_COMBINE);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_OPERAND0_RGB, GL_SRC_ALPHA);
    check_all_texels(list, &texture);
}

void add_blended_alpha(struct suite *suite)
{
    static const GLenum factors[] = {GL_ZERO, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_DST_ALPHA,
                                     GL_ONE_MINUS_DST_ALPHA};
    static const GLenum equations[] = {GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX};
    static const char *const labels[] = {"zero", "src", "inverse_src", "dst", "inverse_dst"};
    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        const size_t next = (i + 1) % COUNT_OF(factors);
        const struct alpha_blend p = {factors[i], factors[next]};
        ADD_CASE(suite, build, p, "rendertargets.blended_alpha.%s.%s", labels[i], labels[next]);
    }
    FOR_EACH (equation, equations) {
        const struct alpha_blend p = {GL_ONE, GL_ONE, *equation};
        ADD_CASE(suite, build, p, "rendertargets.blended_alpha.%s", ref_enum_name(*equation));
    }
}
