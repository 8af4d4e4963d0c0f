/* The queries of framebuffer objects and renderbuffers. */
#include "cases/kit/framebuffers.h"
#include "cases/groups/queries/parts.h"

static void ask_bindings(struct call_list *list)
{
    gl_GetIntegerv(list, GL_FRAMEBUFFER_BINDING);
    gl_GetIntegerv(list, GL_RENDERBUFFER_BINDING);
    gl_GetBooleanv(list, GL_FRAMEBUFFER_BINDING);
    gl_GetFloatv(list, GL_RENDERBUFFER_BINDING);
    for (GLuint number = 0; number <= 2; number++) {
        gl_IsFramebuffer(list, number);
        gl_IsRenderbuffer(list, number);
    }
}

/* A name becomes an object when it is first bound. */
static void life_of_names(struct call_list *list)
{
    static const GLuint numbers[] = {0, 2, 7};
    list->draws_nothing = true;
    gl_GetIntegerv(list, GL_MAX_RENDERBUFFER_SIZE);
    gl_GenFramebuffers(list, 2);
    gl_GenRenderbuffers(list, 2);
    ask_bindings(list);
    for (GLuint number = 1; number <= 2; number++) {
        gl_BindFramebuffer(list, GL_FRAMEBUFFER, number);
        gl_BindRenderbuffer(list, GL_RENDERBUFFER, 3 - number);
        ask_bindings(list);
    }
    gl_DeleteFramebuffers(list, COUNT_OF(numbers), numbers);
    gl_DeleteRenderbuffers(list, COUNT_OF(numbers), numbers);
    ask_bindings(list);
}

static void two_bindings(struct call_list *list)
{
    static const GLenum targets[] = {GL_FRAMEBUFFER, GL_READ_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER};
    list->draws_nothing = true;
    gl_GenFramebuffers(list, COUNT_OF(targets));
    for (GLuint i = 0; i <= COUNT_OF(targets); i++) {
        if (i < COUNT_OF(targets))
            gl_BindFramebuffer(list, targets[i], i + 1);
        else
            gl_DeleteFramebuffers(list, 1, &(GLuint){2});
        gl_GetIntegerv(list, GL_FRAMEBUFFER_BINDING);
        gl_GetIntegerv(list, GL_READ_FRAMEBUFFER_BINDING);
    }
}

static void ask_renderbuffer(struct call_list *list)
{
    for (GLenum name = GL_RENDERBUFFER_WIDTH; name <= GL_RENDERBUFFER_INTERNAL_FORMAT; name++)
        gl_GetRenderbufferParameteriv(list, GL_RENDERBUFFER, name);
    for (GLenum name = GL_RENDERBUFFER_RED_SIZE; name <= GL_RENDERBUFFER_STENCIL_SIZE; name++)
        gl_GetRenderbufferParameteriv(list, GL_RENDERBUFFER, name);
}

static void new_renderbuffer_state(struct call_list *list)
{
    list->draws_nothing = true;
    gl_GenRenderbuffers(list, 1);
    gl_BindRenderbuffer(list, GL_RENDERBUFFER, 1);
    ask_renderbuffer(list);
}

static void ask_attachment(struct call_list *list, GLenum attachment, GLenum first, GLenum last)
{
    for (GLenum name = first; name <= last; name++)
        gl_GetFramebufferAttachmentParameteriv(list, GL_FRAMEBUFFER, attachment, name);
}

struct buffer {
    GLenum format, attachment;
    bool asks_sizes; /* of the attachment, which only the ARB text has */
};

static void build_renderbuffer(struct call_list *list, const void *parameters)
{
    const struct buffer *buffer = parameters;
    list->draws_nothing = true;
    new_framebuffer(list);
    new_renderbuffer(list, GL_RGBA4, 1, 1);
    attach_renderbuffer(list, buffer->attachment, buffer->format, 12, 5);
    if (buffer->asks_sizes) {
        ask_attachment(list, buffer->attachment, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE,
                       GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE);
        return;
    }
    ask_renderbuffer(list);
    ask_attachment(list, buffer->attachment, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE,
                   GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
}

static void build_texture(struct call_list *list, const void *parameters)
{
    const struct texture texture = define_texture(list, parameters);
    const bool is_3d = texture.target == GL_TEXTURE_3D;
    list->draws_nothing = true;
    new_framebuffer(list);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &texture, (struct spot){texture.mipmapped, 3, 2});
    ask_attachment(list, GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE,
                   is_3d || texture.mipmapped ? GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER
                                              : GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE);
    ask_attachment(list, GL_DEPTH_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE,
                   GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE);
}

void add_framebuffer_queries(struct suite *suite)
{
    static const struct scenario scenarios[] = {{"names", life_of_names},
                                                {"two_bindings", two_bindings},
                                                {"new_renderbuffer", new_renderbuffer_state}};
    static const struct buffer buffers[] = {{GL_RGBA4, GL_COLOR_ATTACHMENT0},
                                            {GL_RGB8, GL_COLOR_ATTACHMENT0},
                                            {GL_RG8, GL_COLOR_ATTACHMENT0},
                                            {GL_DEPTH_COMPONENT16, GL_DEPTH_ATTACHMENT},
                                            {GL_STENCIL_INDEX8, GL_STENCIL_ATTACHMENT},
                                            {GL_DEPTH24_STENCIL8, GL_DEPTH_ATTACHMENT}};
    FOR_EACH (scenario, scenarios)
        ADD_CASE(suite, build_scenario, *scenario, "queries.framebuffer.%s", scenario->label);
    FOR_EACH (row, buffers)
        for (int sizes = 0; sizes < 2; sizes++) {
            const struct buffer buffer = {row->format, row->attachment, sizes};
            ADD_CASE(suite, build_renderbuffer, buffer, "queries.framebuffer.%s.%s",
                     sizes ? "attached_sizes" : "renderbuffer", ref_enum_name(row->format));
        }
    FOR_EACH (target, texture_targets)
        for (int level = 0; level < 2; level++) {
            const struct texture texture = {target->name, .name = 5, .mipmapped = level};
            ADD_CASE(suite, build_texture, texture, "queries.framebuffer.texture.%s.level%d",
                     target->label, level);
        }
}
