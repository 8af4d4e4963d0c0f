#include "cases/kit/framebuffers.h"

static GLuint count_calls(const struct call_list *list, enum ref_op op)
{
    GLuint count = 0;
    for (size_t i = 0; i < list->count; i++)
        count += list->calls[i].op == op;
    return count;
}

GLuint new_framebuffer(struct call_list *list)
{
    gl_GenFramebuffers(list, 1);
    const GLuint number = count_calls(list, REF_OP_GenFramebuffers);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, number);
    return number;
}

GLuint new_renderbuffer(struct call_list *list, GLenum format, int width, int height)
{
    gl_GenRenderbuffers(list, 1);
    const GLuint number = count_calls(list, REF_OP_GenRenderbuffers);
    gl_BindRenderbuffer(list, GL_RENDERBUFFER, number);
    gl_RenderbufferStorage(list, GL_RENDERBUFFER, format, width, height);
    return number;
}

void attach_texture(struct call_list *list, GLenum attachment, const struct texture *texture,
                    struct spot spot)
{
    const GLenum face = target_face(texture->target, spot.face);
    if (face == GL_TEXTURE_1D)
        gl_FramebufferTexture1D(list, GL_FRAMEBUFFER, attachment, face, texture->name, spot.level);
    else if (face == GL_TEXTURE_3D)
        gl_FramebufferTexture3D(list, GL_FRAMEBUFFER, attachment, face, texture->name, spot.level,
                                spot.layer);
    else
        gl_FramebufferTexture2D(list, GL_FRAMEBUFFER, attachment, face, texture->name, spot.level);
}

GLuint attach_renderbuffer(struct call_list *list, GLenum attachment, GLenum format, int width,
                           int height)
{
    const GLuint number = new_renderbuffer(list, format, width, height);
    gl_FramebufferRenderbuffer(list, GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, number);
    return number;
}

void begin_rendering(struct call_list *list, int width, int height)
{
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    gl_Viewport(list, 0, 0, width, height);
}

GLuint render_to(struct call_list *list, const struct texture *texture, struct spot spot)
{
    const bool is_depth = texture->format == GL_DEPTH_COMPONENT;
    const GLuint number = new_framebuffer(list);
    attach_texture(list, is_depth ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0, texture, spot);
    if (is_depth) {
        gl_DrawBuffer(list, GL_NONE);
        gl_ReadBuffer(list, GL_NONE);
    }
    int size[3];
    texture_level_size(texture, spot.level, size);
    begin_rendering(list, size[0], size[1]);
    return number;
}

void end_rendering(struct call_list *list)
{
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, 0);
    gl_Viewport(list, 0, 0, list->width, list->height);
    gl_Color4f(list, 1, 1, 1, 1);
}

void paint_gradient(struct call_list *list, struct rect rect, int variant)
{
    const struct mapping color = color_gradient(variant);
    draw_quad(list, &(struct quad){rect, .color = &color});
}

static struct rect quarters(const struct call_list *list, struct rect rect)
{
    const float across = (float)list->width / 4, up = (float)list->height / 4;
    return (struct rect){rect.x * across, rect.y * up, rect.width * across, rect.height * up};
}

void paint_depths(struct call_list *list)
{
    static const struct {
        struct rect rect;
        float z;
    } layers[] = {{{0, 1, 2, 3}, 0.6f}, {{0, 0, 4, 3}, -0.7f}, {{1, 0, 2, 4}, 0.1f}};
    for (int i = 0; i < (int)COUNT_OF(layers); i++) {
        const struct mapping color = color_gradient(i);
        draw_quad(list, &(struct quad){quarters(list, layers[i].rect), .color = &color,
                                       .z = layers[i].z});
    }
}

struct rect most_of_image(const struct call_list *list)
{
    return quarters(list, (struct rect){1, 0, 3, 3});
}

void enlarge_if_cube(struct call_list *list, struct texture *texture)
{
    if (texture->target != GL_TEXTURE_CUBE_MAP)
        return;
    texture->size[0] = texture->size[1] = 16;
    list->width = 64;
    list->height = 48;
}

void check_all_texels(struct call_list *list, const struct texture *texture)
{
    gl_BindTexture(list, texture->target, texture->name);
    gl_Enable(list, texture->target);
    const struct shown_image image = image_of(0, texture, 0);
    if (texture->mipmapped)
        show_levels(list, whole_image(list), image, 0, texture_level_count(texture) - 1);
    else
        show_texels(list, whole_image(list), image);
    gl_CheckImage(list);
    gl_Disable(list, texture->target);
}

void build_scenario(struct call_list *list, const void *scenario)
{
    use_pixel_coordinates(list);
    ((const struct scenario *)scenario)->play(list);
}
