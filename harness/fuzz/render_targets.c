/* Draws into framebuffer objects, with all of the list's pipeline, and ReadPixels. */
#include "cases/kit/framebuffers.h"
#include "harness/fuzz/author.h"

void read_pixels(struct author *author, int width, int height)
{
    int corner[2], size[3] = {width, height, 1};
    for (int axis = 0; axis < 2; axis++) {
        corner[axis] = random_below(author->random, (size[axis] + 1) / 2);
        size[axis] = random_from(author->random, 1, size[axis] - corner[axis]);
    }
    struct ref_pixel_store store = initial_pixel_store;
    GLenum format = GL_RGBA, type = GL_UNSIGNED_BYTE;
    if (!author->pipeline->portable) {
        store = random_pixel_store(author, size);
        choose_client_format(author, false, &format, &type);
    }
    change_pack_state(author->list, NULL, &store);
    gl_ReadPixels(author->list, corner[0], corner[1], size[0], size[1], format, type,
                  OUTPUT_OF(ref_layout(&store, 2, size, format, type).size));
    change_pack_state(author->list, &store, NULL);
}

/* Gen gives the lowest number that is free, and only the newest framebuffer is ever deleted. */
static void open_framebuffer(struct author *author)
{
    gl_GenFramebuffers(author->list, 1);
    gl_BindFramebuffer(author->list, GL_FRAMEBUFFER, ++author->framebuffer_count);
}

/* One that is kept holds on to a texture that may later be changed or deleted. */
static void close_framebuffer(struct author *author)
{
    const GLuint number = author->framebuffer_count;
    const bool deletes = one_in(author->random, 2);
    if (!deletes || one_in(author->random, 2))
        gl_BindFramebuffer(author->list, GL_FRAMEBUFFER, 0);
    if (deletes) {
        gl_DeleteFramebuffers(author->list, 1, &number);
        author->framebuffer_count--;
    }
}

/* False if the pipeline tests neither depth nor stencil. */
static bool attach_test_buffers(struct author *author, int width, int height)
{
    struct call_list *list = author->list;
    const struct fragment_plan *plan = &author->pipeline->fragments;
    if (plan->stencil[0].func) {
        const GLuint number =
            attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, GL_DEPTH24_STENCIL8, width, height);
        gl_FramebufferRenderbuffer(list, GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER,
                                   number);
    } else if (plan->depth_func) {
        attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, width, height);
    }
    return plan->stencil[0].func || plan->depth_func;
}

/* Textures are small, so the viewport may move the draw further over the lower left corner. */
static void draw_over_corner(struct author *author)
{
    struct call_list *list = author->list;
    const bool moves = author->pipeline->shape != SHAPE_DRAW_TEX && one_in(author->random, 2);
    if (moves)
        gl_Viewport(list, -2, -1, list->width, list->height);
    draw_something(author, grid_cell(list, 2, 2, 0));
    if (moves)
        gl_Viewport(list, 0, 0, list->width, list->height);
}

static void render_depths(struct author *author, const struct fuzz_texture *texture,
                          struct spot spot)
{
    struct call_list *list = author->list;
    const bool is_tested = author->pipeline->fragments.depth_func;
    attach_texture(list, GL_DEPTH_ATTACHMENT, &texture->shape, spot);
    gl_DrawBuffer(list, GL_NONE);
    gl_ReadBuffer(list, GL_NONE);
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    if (!is_tested)
        gl_Enable(list, GL_DEPTH_TEST);
    draw_over_corner(author);
    if (!is_tested)
        gl_Disable(list, GL_DEPTH_TEST);
}

static void render_colors(struct author *author, const struct fuzz_texture *texture,
                          struct spot spot, const int size[3])
{
    attach_texture(author->list, GL_COLOR_ATTACHMENT0, &texture->shape, spot);
    const bool needs_clear = attach_test_buffers(author, size[0], size[1]);
    gl_CheckFramebufferStatus(author->list, GL_FRAMEBUFFER);
    if (needs_clear || one_in(author->random, 4))
        clear_at_random(author);
    draw_over_corner(author);
    if (one_in(author->random, 3))
        read_pixels(author, size[0], size[1]);
}

/* Another texture stands in for it meanwhile, since sampling what is drawn into is undefined. */
static void render_into_texture(struct author *author, struct fuzz_texture *texture)
{
    const struct fuzz_texture canvas = *texture;
    struct spot spot = {random_from(author->random, canvas.base_level, canvas.level_count - 1)};
    int size[3];
    texture_level_size(&canvas.shape, spot.level, size);
    spot.face = random_below(author->random, canvas.stage->target->face_count);
    spot.layer = random_below(author->random, size[2]);
    substitute_texture(author, texture);
    open_framebuffer(author);
    if (canvas.stage->format->base == GL_DEPTH_COMPONENT)
        render_depths(author, &canvas, spot);
    else
        render_colors(author, &canvas, spot, size);
    close_framebuffer(author);
    *texture = canvas;
    bind_on_stage(author, texture, canvas.shape.name);
    if (one_in(author->random, 2))
        generate_levels(author, texture);
}

static void copy_from_renderbuffer(struct author *author, const struct fuzz_texture *texture)
{
    struct call_list *list = author->list;
    open_framebuffer(author);
    attach_renderbuffer(list, GL_COLOR_ATTACHMENT0, GL_RGBA8, list->width, list->height);
    attach_test_buffers(author, list->width, list->height);
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    clear_at_random(author);
    draw_something(author, grid_cell(list, 2, 2, random_below(author->random, 4)));
    gl_CheckImage(list);
    copy_region(author, texture);
    close_framebuffer(author);
}

void render_off_screen(struct author *author, struct fuzz_texture *texture)
{
    /* The default texture cannot be attached. */
    if (stage_is_renderable(texture->stage) && texture->shape.name && !one_in(author->random, 5))
        render_into_texture(author, texture);
    else
        copy_from_renderbuffer(author, texture);
}
