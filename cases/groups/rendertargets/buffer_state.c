/* The state of the depth and stencil tests, on the buffers of a framebuffer object. Drivers work it
 * out anew for each framebuffer, from the attachments that it has. */
#include "cases/groups/fragments/fragments.h"
#include "cases/groups/rendertargets/parts.h"
#include "cases/kit/parameters.h"

static const struct buffer {
    const char *label;
    GLenum attachment, format;
    bool is_texture;
} buffers[] = {
    {"depth16", GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16},
    {"depth_texture", GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, true},
    {"packed_for_depth", GL_DEPTH_ATTACHMENT, GL_DEPTH24_STENCIL8},
    {"stencil8", GL_STENCIL_ATTACHMENT, GL_STENCIL_INDEX8},
    {"packed_for_stencil", GL_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8},
};

static const struct setting {
    const char *label;
    GLenum attachment;
    struct plain_call call;
    GLbitfield cleared; /* under the setting, after the draws; or 0 if the draws are under it */
} settings[] = {
    {"masked_draw", GL_DEPTH_ATTACHMENT, {REF_OP_DepthMask, {GL_FALSE}}},
    {"masked_clear", GL_DEPTH_ATTACHMENT, {REF_OP_DepthMask, {GL_FALSE}}, GL_DEPTH_BUFFER_BIT},
    {"function", GL_DEPTH_ATTACHMENT, {REF_OP_DepthFunc, {GL_GREATER}}},
    {"range", GL_DEPTH_ATTACHMENT, {REF_OP_DepthRange, {1, 0}}},
    {"masked_draw", GL_STENCIL_ATTACHMENT, {REF_OP_StencilMask, {0x5A}}},
    {"masked_clear", GL_STENCIL_ATTACHMENT, {REF_OP_StencilMask, {0x5A}}, GL_STENCIL_BUFFER_BIT},
    {"function", GL_STENCIL_ATTACHMENT, {REF_OP_StencilFunc, {GL_EQUAL, 0x30, 0x0F}}},
    {"operation", GL_STENCIL_ATTACHMENT, {REF_OP_StencilOp, {GL_KEEP, GL_KEEP, GL_INCR}}},
};

struct buffer_case {
    const struct buffer *buffer;
    const struct setting *setting;
};

static void render_with(struct call_list *list, const struct buffer *buffer)
{
    struct texture texture = {.size = {list->width, list->height}};
    const struct texture colors = define_texture(list, &texture);
    new_framebuffer(list);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &colors, (struct spot){0});
    if (buffer->is_texture) {
        texture.internal_format = buffer->format;
        texture = define_texture(list, &texture);
        attach_texture(list, buffer->attachment, &texture, (struct spot){0});
    } else {
        attach_renderbuffer(list, buffer->attachment, buffer->format, list->width, list->height);
    }
    begin_rendering(list, list->width, list->height);
}

static void build(struct call_list *list, const void *parameters)
{
    const struct buffer_case *p = parameters;
    const bool is_depth = p->buffer->attachment == GL_DEPTH_ATTACHMENT;
    use_pixel_coordinates(list);
    render_with(list, p->buffer);
    set_up_layer(list, &(struct layer){{.size = {1, 1}}, .mode = GL_MODULATE});
    if (is_depth) {
        gl_ClearDepth(list, 0.7);
        gl_Clear(list, GL_DEPTH_BUFFER_BIT);
        gl_Enable(list, GL_DEPTH_TEST);
    } else {
        gl_Clear(list, GL_STENCIL_BUFFER_BIT);
        gl_Enable(list, GL_STENCIL_TEST);
        gl_StencilOp(list, GL_KEEP, GL_KEEP, GL_INVERT);
    }
    if (p->setting->cleared)
        paint_depths(list);
    append_plain_call(list, &p->setting->call);
    if (p->setting->cleared)
        gl_Clear(list, p->setting->cleared);
    else
        paint_depths(list);
    if (is_depth)
        check_depth(list, 0);
    else
        check_stencil(list);
}

void add_buffer_state(struct suite *suite)
{
    FOR_EACH (buffer, buffers)
        FOR_EACH (setting, settings) {
            const struct buffer_case p = {buffer, setting};
            if (buffer->attachment == setting->attachment)
                ADD_CASE(suite, build, p, "rendertargets.buffer_state.%s.%s", buffer->label,
                         setting->label);
        }
}
