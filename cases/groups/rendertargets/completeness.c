/* 4.4.4: each rule is broken by one change to a complete framebuffer. Drawing and reading must then
 * fail and change nothing, and work again once the attachment is put back. */
#include "cases/groups/rendertargets/parts.h"

enum { SIDE = 8 };

static void attach_new(struct call_list *list, GLenum attachment, struct texture texture,
                       struct spot spot)
{
    texture.size[0] = texture.size[1] = SIDE;
    texture.size[2] = 2;
    texture = define_texture(list, &texture);
    attach_texture(list, attachment, &texture, spot);
}

static void detach_color(struct call_list *list)
{
    gl_FramebufferTexture2D(list, GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 0, 0);
}

static void missing_level(struct call_list *list)
{
    attach_new(list, GL_COLOR_ATTACHMENT0, (struct texture){0}, (struct spot){.level = 1});
}

static void missing_slice(struct call_list *list)
{
    attach_new(list, GL_COLOR_ATTACHMENT0, (struct texture){GL_TEXTURE_3D},
               (struct spot){.layer = 2});
}

static void missing_face(struct call_list *list)
{
    const struct texture cube = bind_texture(list, &(struct texture){GL_TEXTURE_CUBE_MAP});
    upload_image(list, &cube, 0, 0);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &cube, (struct spot){.face = 1});
}

static void emptied_texture(struct call_list *list)
{
    attach_new(list, GL_COLOR_ATTACHMENT0, (struct texture){0}, (struct spot){0});
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_RGBA, SIDE, 0, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                  NULL_DATA);
}

static void empty_renderbuffer(struct call_list *list)
{
    attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 0, 0);
}

static void depth_texture_as_color(struct call_list *list)
{
    attach_new(list, GL_COLOR_ATTACHMENT0, (struct texture){.internal_format = GL_DEPTH_COMPONENT},
               (struct spot){0});
}

static void color_texture_as_depth(struct call_list *list)
{
    attach_new(list, GL_DEPTH_ATTACHMENT, (struct texture){0}, (struct spot){0});
}

static void color_texture_as_stencil(struct call_list *list)
{
    attach_new(list, GL_STENCIL_ATTACHMENT, (struct texture){0}, (struct spot){0});
}

static void compressed_texture(struct call_list *list)
{
    attach_new(list, GL_COLOR_ATTACHMENT0,
               (struct texture){.internal_format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT},
               (struct spot){0});
}

static void depth_buffer_as_color(struct call_list *list)
{
    attach_renderbuffer(list, GL_COLOR_ATTACHMENT0, GL_DEPTH_COMPONENT16, SIDE, SIDE);
}

static void depth_buffer_as_stencil(struct call_list *list)
{
    attach_renderbuffer(list, GL_STENCIL_ATTACHMENT, GL_DEPTH_COMPONENT16, SIDE, SIDE);
}

static void color_buffer_as_depth(struct call_list *list)
{
    attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, GL_RGBA4, SIDE, SIDE);
}

static void stencil_buffer_as_depth(struct call_list *list)
{
    attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, GL_STENCIL_INDEX8, SIDE, SIDE);
}

static void try_to_use(struct call_list *list)
{
    static const GLfloat triangle[] = {0, 0, 32, 0, 0, 32};
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_GetError(list);
    gl_VertexPointer(list, 2, GL_FLOAT, 0, call_list_copy_data(list, triangle, sizeof triangle));
    gl_EnableClientState(list, GL_VERTEX_ARRAY);
    gl_DrawArrays(list, GL_TRIANGLES, 0, 3);
    gl_GetError(list);
    gl_DisableClientState(list, GL_VERTEX_ARRAY);
    gl_CopyTexSubImage2D(list, GL_TEXTURE_2D, 0, 0, 4, 0, 0, 2, 2);
    gl_GetError(list);
    gl_ReadPixels(list, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, OUTPUT_OF(4));
    gl_GetError(list);
}

static void build_incomplete(struct call_list *list, const void *parameters)
{
    use_pixel_coordinates(list);
    const struct texture texture = define_texture(list, &(struct texture){.size = {SIDE, SIDE}});
    render_to(list, &texture, (struct spot){0});
    ((const struct scenario *)parameters)->play(list);
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    gl_BindTexture(list, GL_TEXTURE_2D, texture.name);
    try_to_use(list);

    attach_texture(list, GL_COLOR_ATTACHMENT0, &texture, (struct spot){0});
    gl_FramebufferRenderbuffer(list, GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 0);
    gl_FramebufferRenderbuffer(list, GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER, 0);
    begin_rendering(list, SIDE, SIDE);
    paint_gradient(list, most_of_image(list), 0);
    end_rendering(list);
    check_all_texels(list, &texture);
}

/* The versions differ on these, so only the statuses are judged. */
static void ask_without_color(struct call_list *list)
{
    list->draws_nothing = true;
    new_framebuffer(list);
    attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, SIDE, SIDE);
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    gl_DrawBuffer(list, GL_NONE);
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    gl_ReadBuffer(list, GL_NONE);
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
}

static void ask_with_unlike_sizes(struct call_list *list)
{
    list->draws_nothing = true;
    new_framebuffer(list);
    attach_new(list, GL_COLOR_ATTACHMENT0, (struct texture){0}, (struct spot){0});
    attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, SIDE, 2 * SIDE);
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
}

/* An incomplete framebuffer that is bound for reading does not keep the window from being drawn. */
static void ask_each_binding(struct call_list *list)
{
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    new_framebuffer(list);
    gl_BindFramebuffer(list, GL_DRAW_FRAMEBUFFER, 0);
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    gl_CheckFramebufferStatus(list, GL_DRAW_FRAMEBUFFER);
    gl_CheckFramebufferStatus(list, GL_READ_FRAMEBUFFER);
    paint_gradient(list, most_of_image(list), 0);
    end_rendering(list);
    gl_CheckImage(list);
}

void add_framebuffer_completeness(struct suite *suite)
{
    static const struct scenario breaches[] = {
        {"nothing_attached", detach_color},
        {"missing_level", missing_level},
        {"missing_slice", missing_slice},
        {"missing_face", missing_face},
        {"emptied_texture", emptied_texture},
        {"empty_renderbuffer", empty_renderbuffer},
        {"depth_texture_as_color", depth_texture_as_color},
        {"color_texture_as_depth", color_texture_as_depth},
        {"color_texture_as_stencil", color_texture_as_stencil},
        {"compressed_texture", compressed_texture},
        {"depth_buffer_as_color", depth_buffer_as_color},
        {"depth_buffer_as_stencil", depth_buffer_as_stencil},
        {"color_buffer_as_depth", color_buffer_as_depth},
        {"stencil_buffer_as_depth", stencil_buffer_as_depth},
    };
    static const struct scenario questions[] = {{"without_color", ask_without_color},
                                                {"unlike_sizes", ask_with_unlike_sizes},
                                                {"each_binding", ask_each_binding}};
    FOR_EACH (breach, breaches)
        ADD_CASE(suite, build_incomplete, *breach, "rendertargets.incomplete.%s", breach->label);
    FOR_EACH (question, questions)
        ADD_CASE(suite, build_scenario, *question, "rendertargets.status.%s", question->label);
}
