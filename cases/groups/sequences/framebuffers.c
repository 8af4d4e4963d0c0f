/* Framebuffer objects between draws, in display lists and across the attribute stack. */
#include "cases/kit/framebuffers.h"
#include "cases/groups/sequences/sequences.h"

enum { SIDE = 16 };

static struct texture new_target(struct call_list *list)
{
    const struct texture texture = define_texture(list, &(struct texture){.size = {SIDE, SIDE}});
    render_to(list, &texture, (struct spot){0});
    return texture;
}

/* Each of two textures is drawn into the other in turn, flipped, and nothing is flushed. */
static void ping_pong(struct call_list *list)
{
    const struct texture first = new_target(list);
    const GLuint names[2] = {first.name, new_target(list).name};
    gl_Enable(list, GL_TEXTURE_2D);
    for (GLuint round = 0; round < 4; round++) {
        gl_BindFramebuffer(list, GL_FRAMEBUFFER, 2 - round % 2);
        gl_BindTexture(list, GL_TEXTURE_2D, names[round % 2]);
        draw_mapped(list, most_of_image(list), 0,
                    round < 2 ? map_rect(0, 1, 0.75f, 0.25f) : map_rect(1, 0, 0.25f, 0.75f));
    }
    end_rendering(list);
    check_all_texels(list, &first);
}

/* What the window was given must not change with the texture. */
static void sampled_between_renderings(struct call_list *list)
{
    const struct texture texture = new_target(list);
    for (int round = 0; round < 4; round++) {
        gl_BindFramebuffer(list, GL_FRAMEBUFFER, 1);
        gl_Viewport(list, 0, 0, SIDE, SIDE);
        paint_gradient(list, grid_cell(list, 2, 2, round), round);
        end_rendering(list);
        gl_Enable(list, texture.target);
        draw_mapped(list, grid_cell(list, 2, 2, round), 0, map_rect(0, 0, 1, 1));
        gl_Disable(list, texture.target);
    }
    gl_CheckImage(list);
}

/* The level limits keep this from being a feedback loop (4.4.3). */
static void each_level_from_the_last(struct call_list *list)
{
    const struct texture texture =
        make_texture(list, &(struct texture){.size = {SIDE, SIDE}, .mipmapped = true});
    for (int level = 1; level < texture_level_count(&texture); level++) {
        gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, level - 1);
        gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, level - 1);
        render_to(list, &texture, (struct spot){level});
        draw_mapped(list, whole_image(list), 0, map_rect(0.5f, 0, 1, 0.5f));
    }
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 0);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 1000);
    end_rendering(list);
    check_all_texels(list, &texture);
}

/* Only the draw is compiled, and it goes wherever the list is called. */
static void not_compiled(struct call_list *list)
{
    const struct texture texture = define_texture(list, &(struct texture){.size = {SIDE, SIDE}});
    gl_NewList(list, 1, GL_COMPILE);
    new_framebuffer(list);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &texture, (struct spot){0});
    attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, SIDE, SIDE);
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    paint_gradient(list, most_of_image(list), 0);
    gl_EndList(list);
    gl_Viewport(list, 0, 0, SIDE, SIDE);
    gl_CallList(list, 1);
    end_rendering(list);
    gl_CallList(list, 1);
    gl_CheckImage(list);
    end_rendering(list);
    check_all_texels(list, &texture);
}

/* Nor is a deletion, which leaves the window bound. */
static void deletion_not_compiled(struct call_list *list)
{
    const struct texture texture = new_target(list);
    const GLuint depths = new_renderbuffer(list, GL_DEPTH_COMPONENT16, SIDE, SIDE);
    gl_NewList(list, 1, GL_COMPILE);
    gl_DeleteRenderbuffers(list, 1, &depths);
    gl_DeleteFramebuffers(list, 1, &(GLuint){1});
    gl_IsRenderbuffer(list, depths);
    gl_IsFramebuffer(list, 1);
    gl_EndList(list);
    gl_GetIntegerv(list, GL_RENDERBUFFER_BINDING);
    gl_Viewport(list, 0, 0, list->width, list->height);
    check_all_texels(list, &texture);
}

static void generation_not_compiled(struct call_list *list)
{
    struct texture texture =
        define_texture(list, &(struct texture){.mipmapped = true, .pattern = {PATTERN_SOLID}});
    gl_NewList(list, 1, GL_COMPILE);
    gl_GenerateMipmap(list, GL_TEXTURE_2D);
    gl_EndList(list);
    upload_image(list, &texture, 0, 0);
    gl_CallList(list, 1);
    check_all_texels(list, &texture);
}

static void binding_not_pushed(struct call_list *list)
{
    const struct texture texture = define_texture(list, &(struct texture){.size = {SIDE, SIDE}});
    gl_PushAttrib(list, GL_ENABLE_BIT | GL_TEXTURE_BIT | GL_TRANSFORM_BIT);
    render_to(list, &texture, (struct spot){0});
    gl_PopAttrib(list);
    paint_gradient(list, most_of_image(list), 0);
    end_rendering(list);
    check_all_texels(list, &texture);
}

static void draw_buffer_pushed(struct call_list *list)
{
    const struct texture texture = new_target(list);
    gl_PushAttrib(list, GL_COLOR_BUFFER_BIT);
    gl_DrawBuffer(list, GL_NONE);
    paint_gradient(list, whole_image(list), 1);
    gl_PopAttrib(list);
    paint_gradient(list, most_of_image(list), 0);
    end_rendering(list);
    check_all_texels(list, &texture);
}

/* Each framebuffer has its own draw buffer. */
static void draw_buffer_per_object(struct call_list *list)
{
    const struct texture texture = new_target(list);
    gl_DrawBuffer(list, GL_NONE);
    render_to(list, &texture, (struct spot){0});
    paint_gradient(list, most_of_image(list), 0);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, 1);
    paint_gradient(list, whole_image(list), 1);
    gl_DrawBuffer(list, GL_COLOR_ATTACHMENT0);
    paint_gradient(list, grid_cell(list, 2, 2, 2), 2);
    end_rendering(list);
    check_all_texels(list, &texture);
}

void add_framebuffer_sequences(struct suite *suite)
{
    static const struct scenario scenarios[] = {
        {"ping_pong", ping_pong},
        {"sampled_between_renderings", sampled_between_renderings},
        {"each_level_from_the_last", each_level_from_the_last},
        {"not_compiled", not_compiled},
        {"deletion_not_compiled", deletion_not_compiled},
        {"generation_not_compiled", generation_not_compiled},
        {"binding_not_pushed", binding_not_pushed},
        {"draw_buffer_pushed", draw_buffer_pushed},
        {"draw_buffer_per_object", draw_buffer_per_object},
    };
    FOR_EACH (scenario, scenarios)
        ADD_CASE(suite, build_scenario, *scenario, "sequences.framebuffer.%s", scenario->label);
}
