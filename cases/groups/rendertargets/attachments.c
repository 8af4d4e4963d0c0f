/* 4.4.2: attached images that are specified again, detached, deleted or shared. A driver that keeps
 * a pointer to their memory goes on drawing into the old one. */
#include "cases/groups/rendertargets/parts.h"

enum { FIRST = 1 }; /* the number of a case's first framebuffer */

static struct texture attach_and_paint(struct call_list *list)
{
    const struct texture texture = define_texture(list, &(struct texture){.size = {8, 8}});
    render_to(list, &texture, (struct spot){0});
    paint_gradient(list, whole_image(list), 0);
    return texture;
}

static void paint_and_check(struct call_list *list, const struct texture *texture)
{
    begin_rendering(list, texture->size[0], texture->size[1]);
    paint_gradient(list, most_of_image(list), 1);
    end_rendering(list);
    check_all_texels(list, texture);
}

struct change {
    const char *label;
    int width, height;
    GLenum format;
    enum { BY_IMAGE, BY_SUB_IMAGE, BY_COPY } route;
    bool while_bound;
};

static void build_change(struct call_list *list, const void *parameters)
{
    const struct change *change = parameters;
    use_pixel_coordinates(list);
    paint_gradient(list, whole_image(list), 3);
    struct texture texture = attach_and_paint(list);
    if (!change->while_bound)
        gl_BindFramebuffer(list, GL_FRAMEBUFFER, 0);
    const int size[3] = {change->width, change->height, 1};
    if (change->route == BY_SUB_IMAGE) {
        tex_sub_image(list, GL_TEXTURE_2D, 0, (const int[3]){0, 3}, size, GL_RGBA, GL_UNSIGNED_BYTE,
                      random_image(list, 2, size, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    } else {
        texture.size[0] = size[0];
        texture.size[1] = size[1];
        texture.internal_format = texture.format = change->format;
        if (change->route == BY_COPY)
            gl_CopyTexImage2D(list, GL_TEXTURE_2D, 0, change->format, 5, 9, size[0], size[1], 0);
        else
            upload_image(list, &texture, 0, 0);
    }
    if (!change->while_bound)
        gl_BindFramebuffer(list, GL_FRAMEBUFFER, FIRST);
    paint_and_check(list, &texture);
}

/* More levels make many drivers move the texture. */
static void gains_levels(struct call_list *list)
{
    struct texture texture = attach_and_paint(list);
    texture.mipmapped = true;
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    for (int level = 1; level < texture_level_count(&texture); level++)
        upload_image(list, &texture, 0, level);
    end_rendering(list);
    check_all_texels(list, &texture);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, FIRST);
    paint_and_check(list, &texture);
}

static void attached_before_its_image(struct call_list *list)
{
    const struct texture texture = bind_texture(list, &(struct texture){.size = {8, 8}});
    new_framebuffer(list);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &texture, (struct spot){0});
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    upload_image(list, &texture, 0, 0);
    paint_and_check(list, &texture);
}

static void replaced_by_another(struct call_list *list)
{
    const struct texture first = attach_and_paint(list);
    const struct texture second = define_texture(list, &(struct texture){.size = {16, 4}});
    attach_texture(list, GL_COLOR_ATTACHMENT0, &second, (struct spot){0});
    paint_and_check(list, &second);
    check_all_texels(list, &first);
}

static void replaced_by_renderbuffer(struct call_list *list)
{
    const struct texture texture = attach_and_paint(list);
    attach_renderbuffer(list, GL_COLOR_ATTACHMENT0, GL_RGBA4, 8, 8);
    paint_and_check(list, &texture);
}

static void keeps_binding(struct call_list *list)
{
    const struct texture texture = define_texture(list, &(struct texture){.size = {16, 8}});
    make_texture(list, &(struct texture){0});
    render_to(list, &texture, (struct spot){0});
    gl_GetIntegerv(list, GL_TEXTURE_BINDING_2D);
    draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
    end_rendering(list);
    check_all_texels(list, &texture);
}

static void renderbuffer_resized(struct call_list *list)
{
    make_texture(list, &(struct texture){.internal_format = GL_RGB});
    new_framebuffer(list);
    attach_renderbuffer(list, GL_COLOR_ATTACHMENT0, GL_RGBA4, 8, 8);
    begin_rendering(list, 8, 8);
    draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
    gl_RenderbufferStorage(list, GL_RENDERBUFFER, GL_RGBA8, list->width, list->height);
    begin_rendering(list, list->width, list->height);
    draw_mapped(list, whole_image(list), 0, map_rect(1, 0, 0, 1));
    gl_CheckImage(list);
}

static void ask_what_is_attached(struct call_list *list, GLenum attachment)
{
    gl_GetFramebufferAttachmentParameteriv(list, GL_FRAMEBUFFER, attachment,
                                           GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE);
}

/* The new texture of the same name is not attached. */
static void texture_deleted_while_bound(struct call_list *list)
{
    struct texture texture = attach_and_paint(list);
    gl_DeleteTextures(list, 1, &texture.name);
    ask_what_is_attached(list, GL_COLOR_ATTACHMENT0);
    texture = define_texture(list, &texture);
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &texture, (struct spot){0});
    paint_and_check(list, &texture);
}

/* The framebuffer keeps the nameless image. */
static void texture_deleted_while_unbound(struct call_list *list)
{
    struct texture texture = attach_and_paint(list);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, 0);
    gl_DeleteTextures(list, 1, &texture.name);
    texture = define_texture(list, &texture);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, FIRST);
    ask_what_is_attached(list, GL_COLOR_ATTACHMENT0);
    begin_rendering(list, 8, 8);
    paint_gradient(list, most_of_image(list), 1);
    gl_CopyTexSubImage2D(list, GL_TEXTURE_2D, 0, 0, 0, 1, 3, 5, 5);
    end_rendering(list);
    check_all_texels(list, &texture);
}

/* Gives the renderbuffer, and leaves the depth test on. */
static GLuint attach_painted_depths(struct call_list *list)
{
    const GLuint depths =
        attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 8, 8);
    begin_rendering(list, 8, 8);
    gl_Clear(list, GL_DEPTH_BUFFER_BIT);
    gl_Enable(list, GL_DEPTH_TEST);
    paint_depths(list);
    return depths;
}

/* With the depth buffer, the last draw is partly hidden. */
static void delete_depth_buffer(struct call_list *list, bool while_bound)
{
    const struct texture texture = attach_and_paint(list);
    const GLuint depths = attach_painted_depths(list);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, while_bound ? FIRST : 0);
    gl_DeleteRenderbuffers(list, 1, &depths);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, FIRST);
    ask_what_is_attached(list, GL_DEPTH_ATTACHMENT);
    paint_and_check(list, &texture);
}

static void renderbuffer_deleted_while_bound(struct call_list *list)
{
    delete_depth_buffer(list, true);
}

static void renderbuffer_deleted_while_unbound(struct call_list *list)
{
    delete_depth_buffer(list, false);
}

static void framebuffer_deleted(struct call_list *list)
{
    const struct texture texture = attach_and_paint(list);
    gl_DeleteFramebuffers(list, 1, &(GLuint){FIRST});
    gl_GetIntegerv(list, GL_FRAMEBUFFER_BINDING);
    gl_Viewport(list, 0, 0, list->width, list->height);
    gl_Color4f(list, 1, 1, 1, 1);
    check_all_texels(list, &texture);
}

static void shared_texture(struct call_list *list)
{
    const struct texture texture = attach_and_paint(list);
    render_to(list, &texture, (struct spot){0});
    paint_gradient(list, grid_cell(list, 2, 2, 2), 2);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, FIRST);
    paint_and_check(list, &texture);
}

static void shared_texture_respecified(struct call_list *list)
{
    struct texture texture = attach_and_paint(list);
    render_to(list, &texture, (struct spot){0});
    texture.size[0] = 16;
    upload_image(list, &texture, 0, 0);
    begin_rendering(list, 16, 8);
    paint_gradient(list, grid_cell(list, 2, 2, 2), 2);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, FIRST);
    paint_and_check(list, &texture);
}

static void shared_depth_buffer(struct call_list *list)
{
    const struct texture first = attach_and_paint(list);
    const GLuint depths = attach_painted_depths(list);
    const struct texture second = define_texture(list, &(struct texture){.size = {8, 8}});
    render_to(list, &second, (struct spot){0});
    gl_FramebufferRenderbuffer(list, GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depths);
    paint_and_check(list, &second);
    gl_Disable(list, GL_DEPTH_TEST);
    check_all_texels(list, &first);
}

/* Only the ARB text allows it, and only the ARB text has a binding for drawing alone. */
static void larger_depth_buffer(struct call_list *list)
{
    const struct texture texture = attach_and_paint(list);
    gl_BindFramebuffer(list, GL_DRAW_FRAMEBUFFER, FIRST);
    attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 20, 12);
    begin_rendering(list, 8, 8);
    gl_Clear(list, GL_DEPTH_BUFFER_BIT);
    gl_Enable(list, GL_DEPTH_TEST);
    paint_depths(list);
    paint_and_check(list, &texture);
}

struct detachment {
    const char *label;
    GLenum attachment, format;
    bool is_texture, by_texture_call;
};

static void detach(struct call_list *list, const struct detachment *p)
{
    if (p->by_texture_call)
        gl_FramebufferTexture2D(list, GL_FRAMEBUFFER, p->attachment, GL_TEXTURE_2D, 0, 0);
    else
        gl_FramebufferRenderbuffer(list, GL_FRAMEBUFFER, p->attachment, GL_RENDERBUFFER, 0);
    ask_what_is_attached(list, p->attachment);
}

/* Either call with the name 0 takes away either kind of image. A test whose buffer has gone always
 * passes, and a framebuffer with no image is incomplete. */
static void build_detachment(struct call_list *list, const void *parameters)
{
    const struct detachment *p = parameters;
    use_pixel_coordinates(list);
    const struct texture texture = attach_and_paint(list);
    if (p->is_texture) {
        const struct texture other =
            define_texture(list, &(struct texture){.internal_format = p->format, .size = {8, 8}});
        attach_texture(list, p->attachment, &other, (struct spot){0});
    } else {
        attach_renderbuffer(list, p->attachment, p->format, 8, 8);
    }
    begin_rendering(list, 8, 8);
    if (p->attachment == GL_COLOR_ATTACHMENT0) {
        detach(list, p);
        gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
        attach_texture(list, p->attachment, &texture, (struct spot){0});
    } else if (p->attachment == GL_DEPTH_ATTACHMENT) {
        gl_Clear(list, GL_DEPTH_BUFFER_BIT);
        gl_Enable(list, GL_DEPTH_TEST);
        paint_depths(list);
        detach(list, p);
    } else {
        gl_Clear(list, GL_STENCIL_BUFFER_BIT);
        gl_Enable(list, GL_STENCIL_TEST);
        gl_StencilFunc(list, GL_NOTEQUAL, 0, 1);
        paint_depths(list);
        detach(list, p);
    }
    begin_rendering(list, 8, 8);
    paint_gradient(list, most_of_image(list), 1);
    gl_Disable(list, GL_DEPTH_TEST);
    gl_Disable(list, GL_STENCIL_TEST);
    end_rendering(list);
    check_all_texels(list, &texture);
}

static void add_detachments(struct suite *suite)
{
    static const struct detachment detachments[] = {
        {"color_texture", GL_COLOR_ATTACHMENT0, GL_RGBA, true},
        {"color_renderbuffer", GL_COLOR_ATTACHMENT0, GL_RGBA4},
        {"depth_texture", GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT, true},
        {"depth_renderbuffer", GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16},
        {"stencil_renderbuffer", GL_STENCIL_ATTACHMENT, GL_STENCIL_INDEX8},
    };
    FOR_EACH (row, detachments)
        for (int by_texture_call = 0; by_texture_call < 2; by_texture_call++) {
            struct detachment p = *row;
            p.by_texture_call = by_texture_call;
            ADD_CASE(suite, build_detachment, p, "rendertargets.detached.%s.by_%s", p.label,
                     by_texture_call ? "texture" : "renderbuffer");
        }
}

enum fate {
    RESPECIFIED,
    RESIZED,
    DETACHED,
    DELETED,
    DELETED_UNBOUND,
    ATTACHED_IN_LIST,
    FATE_COUNT
};

struct fated {
    struct texture texture;
    enum fate fate;
};

/* The same for a higher level, face and slice of each target, while unit 1 is active. */
static void build_fate(struct call_list *list, const void *parameters)
{
    const struct fated *p = parameters;
    const GLenum target = p->texture.target;
    const struct spot spot = {p->texture.mipmapped, target == GL_TEXTURE_CUBE_MAP ? 3 : 0,
                              target == GL_TEXTURE_3D};
    struct texture texture = p->texture;
    int size[3];
    use_pixel_coordinates(list);
    select_unit(list, 1);
    texture = define_texture(list, &texture);
    if (p->fate == ATTACHED_IN_LIST)
        gl_NewList(list, 1, GL_COMPILE);
    render_to(list, &texture, spot);
    if (p->fate == ATTACHED_IN_LIST)
        gl_EndList(list);
    else
        paint_gradient(list, whole_image(list), 0);

    if (p->fate == RESPECIFIED) {
        upload_image(list, &texture, spot.face, spot.level);
    } else if (p->fate == RESIZED) {
        for (int axis = 0; axis < 2; axis++)
            texture.size[axis] = texture.size[axis] > 1 ? texture.size[axis] / 2 : 1;
        texture = define_texture(list, &texture);
    } else if (p->fate == DETACHED) {
        attach_texture(list, GL_COLOR_ATTACHMENT0, &(struct texture){target}, spot);
    } else if (p->fate != ATTACHED_IN_LIST) {
        gl_BindFramebuffer(list, GL_FRAMEBUFFER, p->fate == DELETED ? FIRST : 0);
        gl_DeleteTextures(list, 1, &texture.name);
        texture = define_texture(list, &texture);
        gl_BindFramebuffer(list, GL_FRAMEBUFFER, FIRST);
    }
    ask_what_is_attached(list, GL_COLOR_ATTACHMENT0);
    if (p->fate == DETACHED || p->fate == DELETED) {
        gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    } else {
        texture_level_size(&texture, spot.level, size);
        begin_rendering(list, size[0], size[1]);
        paint_gradient(list, grid_cell(list, 2, 1, 1), 1);
    }
    end_rendering(list);
    select_unit(list, 0);
    check_all_texels(list, &texture);
}

static void add_fates(struct suite *suite, struct texture texture)
{
    static const char *const labels[FATE_COUNT] = {
        "respecified", "resized", "detached", "deleted", "deleted_unbound", "attached_in_list"};
    for (enum fate fate = 0; fate < FATE_COUNT; fate++) {
        const struct fated p = {texture, fate};
        ADD_CASE(suite, build_fate, p, "rendertargets.fate.%s.%s",
                 target_info(texture.target)->label, labels[fate]);
    }
}

void add_attachment_changes(struct suite *suite)
{
    static const struct change changes[] = {
        {"same", 8, 8, GL_RGBA},
        {"larger", 16, 16, GL_RGBA},
        {"smaller", 4, 4, GL_RGBA},
        {"other_format", 8, 8, GL_RGB},
        {"sub_image", 6, 4, GL_RGBA, BY_SUB_IMAGE},
        {"copied", 16, 4, GL_RGB, BY_COPY},
    };
    static const struct scenario scenarios[] = {
        {"respecified.gains_levels", gains_levels},
        {"respecified.first_image", attached_before_its_image},
        {"respecified.renderbuffer", renderbuffer_resized},
        {"attach.keeps_binding", keeps_binding},
        {"attach.another_texture", replaced_by_another},
        {"attach.renderbuffer_for_texture", replaced_by_renderbuffer},
        {"attach.larger_depth_buffer", larger_depth_buffer},
        {"deleted.texture.bound", texture_deleted_while_bound},
        {"deleted.texture.unbound", texture_deleted_while_unbound},
        {"deleted.renderbuffer.bound", renderbuffer_deleted_while_bound},
        {"deleted.renderbuffer.unbound", renderbuffer_deleted_while_unbound},
        {"deleted.framebuffer", framebuffer_deleted},
        {"shared.texture", shared_texture},
        {"shared.texture_respecified", shared_texture_respecified},
        {"shared.depth_buffer", shared_depth_buffer},
    };
    FOR_EACH (row, changes)
        for (int bound = 0; bound < (row->route == BY_COPY ? 1 : 2); bound++) {
            struct change change = *row;
            change.while_bound = bound;
            ADD_CASE(suite, build_change, change, "rendertargets.respecified.%s.%s", row->label,
                     bound ? "bound" : "unbound");
        }
    FOR_EACH (scenario, scenarios)
        ADD_CASE(suite, build_scenario, *scenario, "rendertargets.%s", scenario->label);
    add_detachments(suite);
    FOR_EACH (target, texture_targets)
        add_fates(suite, target_chain(target));
    add_fates(suite, (struct texture){GL_TEXTURE_RECTANGLE, .size = {12, 6}});
}
