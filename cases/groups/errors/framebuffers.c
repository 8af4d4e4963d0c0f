/* The errors of framebuffer objects, GenerateMipmap and TexStorage. */
#include "cases/kit/framebuffers.h"
#include "cases/groups/errors/parts.h"

/* The textures, and the first framebuffer and renderbuffer, that each case starts with. */
enum { COLORS = 1, CUBE, VOLUME, ROW, UNUSED_NAME, OBJECT = 1, SIDE = 8 };

#define ATTACH(label, op, ...) WRONG(label, op, GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, __VA_ARGS__)
#define ASK(label, attachment, name)                                                               \
    WRONG(label, GetFramebufferAttachmentParameteriv, GL_FRAMEBUFFER, attachment, name)
#define NO_FRAMEBUFFER CALL(BindFramebuffer, GL_FRAMEBUFFER, 0)
#define NO_RENDERBUFFER CALL(BindRenderbuffer, GL_RENDERBUFFER, 0)
#define DETACHED                                                                                   \
    CALL(FramebufferTexture2D, GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 0, 0)

// clang-format off
static const struct misuse misuses[] = {
    WRONG("negative", GenFramebuffers, -1),
    WRONG("negative", GenRenderbuffers, -1),
    WRONG("negative", DeleteFramebuffers, -1),
    WRONG("negative", DeleteRenderbuffers, -1),
    WRONG("target", BindFramebuffer, GL_RENDERBUFFER, 0),
    WRONG("target", BindRenderbuffer, GL_FRAMEBUFFER, 0),
    WRONG("target", CheckFramebufferStatus, WRONG_ENUM),
    WRONG("target", RenderbufferStorage, WRONG_ENUM, GL_DEPTH_COMPONENT16, 4, 4),
    WRONG("format", RenderbufferStorage, GL_RENDERBUFFER, WRONG_ENUM, 4, 4),
    WRONG("compressed", RenderbufferStorage, GL_RENDERBUFFER, GL_COMPRESSED_RGBA, 4, 4),
    WRONG("negative_width", RenderbufferStorage, GL_RENDERBUFFER, GL_RGBA4, -1, 4),
    WRONG("huge_height", RenderbufferStorage, GL_RENDERBUFFER, GL_RGBA4, 4, 1 << 24),
    AFTER(NO_RENDERBUFFER, "none_bound", RenderbufferStorage, GL_RENDERBUFFER, GL_RGBA4, 4, 4),
    WRONG("target", GetRenderbufferParameteriv, WRONG_ENUM, GL_RENDERBUFFER_WIDTH),
    WRONG("name", GetRenderbufferParameteriv, GL_RENDERBUFFER, WRONG_ENUM),
    AFTER(NO_RENDERBUFFER, "none_bound", GetRenderbufferParameteriv, GL_RENDERBUFFER, GL_RENDERBUFFER_WIDTH),
    WRONG("target", FramebufferTexture2D, WRONG_ENUM, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 0, 0),
    WRONG("attachment", FramebufferTexture2D, GL_FRAMEBUFFER, WRONG_ENUM, GL_TEXTURE_2D, 0, 0),
    AFTER(NO_FRAMEBUFFER, "none_bound", FramebufferTexture2D, GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, COLORS, 0),
    ATTACH("unused_name", FramebufferTexture2D, GL_TEXTURE_2D, UNUSED_NAME, 0),
    ATTACH("texture_target", FramebufferTexture2D, WRONG_ENUM, COLORS, 0),
    ATTACH("face_of_2d", FramebufferTexture2D, GL_TEXTURE_CUBE_MAP_POSITIVE_X, COLORS, 0),
    ATTACH("whole_cube", FramebufferTexture2D, GL_TEXTURE_CUBE_MAP, CUBE, 0),
    ATTACH("negative_level", FramebufferTexture2D, GL_TEXTURE_2D, COLORS, -1),
    ATTACH("huge_level", FramebufferTexture2D, GL_TEXTURE_2D, COLORS, 31),
    ATTACH("of_3d", FramebufferTexture2D, GL_TEXTURE_3D, VOLUME, 0),
    ATTACH("of_2d", FramebufferTexture1D, GL_TEXTURE_1D, COLORS, 0),
    ATTACH("huge_level", FramebufferTexture1D, GL_TEXTURE_1D, ROW, 31),
    ATTACH("of_2d", FramebufferTexture3D, GL_TEXTURE_3D, COLORS, 0, 0),
    ATTACH("huge_layer", FramebufferTexture3D, GL_TEXTURE_3D, VOLUME, 0, 1 << 24),
    ATTACH("negative_level", FramebufferTexture1D, GL_TEXTURE_1D, ROW, -1),
    ATTACH("unused_name", FramebufferTexture1D, GL_TEXTURE_1D, UNUSED_NAME, 0),
    WRONG("target", FramebufferTexture1D, WRONG_ENUM, GL_COLOR_ATTACHMENT0, GL_TEXTURE_1D, ROW, 0),
    WRONG("attachment", FramebufferTexture1D, GL_FRAMEBUFFER, WRONG_ENUM, GL_TEXTURE_1D, ROW, 0),
    ATTACH("negative_level", FramebufferTexture3D, GL_TEXTURE_3D, VOLUME, -1, 0),
    ATTACH("huge_level", FramebufferTexture3D, GL_TEXTURE_3D, VOLUME, 31, 0),
    ATTACH("unused_name", FramebufferTexture3D, GL_TEXTURE_3D, UNUSED_NAME, 0, 0),
    WRONG("target", FramebufferTexture3D, WRONG_ENUM, GL_COLOR_ATTACHMENT0, GL_TEXTURE_3D, VOLUME, 0, 0),
    WRONG("attachment", FramebufferTexture3D, GL_FRAMEBUFFER, WRONG_ENUM, GL_TEXTURE_3D, VOLUME, 0, 0),
    ATTACH("huge_level", FramebufferTextureLayer, VOLUME, 31, 0),
    ATTACH("huge_layer", FramebufferTextureLayer, VOLUME, 0, 1 << 24),
    ATTACH("unused_name", FramebufferTextureLayer, UNUSED_NAME, 0, 0),
    WRONG("negative_height", RenderbufferStorage, GL_RENDERBUFFER, GL_RGBA4, 4, -1),
    WRONG("huge_width", RenderbufferStorage, GL_RENDERBUFFER, GL_RGBA4, 1 << 24, 4),
    AFTER(DETACHED, "incomplete", Clear, GL_COLOR_BUFFER_BIT),
    AFTER(DETACHED, "incomplete", Bitmap, 2, 2),
    AFTER(DETACHED, "incomplete", ReadPixels, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE),
    AFTER(DETACHED, "incomplete", CopyTexSubImage2D, GL_TEXTURE_2D, 0, 0, 0, 0, 0, 2, 2),
    ATTACH("of_2d", FramebufferTextureLayer, COLORS, 0, 0),
    ATTACH("negative_layer", FramebufferTextureLayer, VOLUME, 0, -1),
    WRONG("target", FramebufferRenderbuffer, WRONG_ENUM, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 0),
    WRONG("attachment", FramebufferRenderbuffer, GL_FRAMEBUFFER, WRONG_ENUM, GL_RENDERBUFFER, OBJECT),
    ATTACH("renderbuffer_target", FramebufferRenderbuffer, WRONG_ENUM, OBJECT),
    ATTACH("unused_name", FramebufferRenderbuffer, GL_RENDERBUFFER, UNUSED_NAME),
    AFTER(NO_FRAMEBUFFER, "none_bound", FramebufferRenderbuffer, GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, OBJECT),
    ASK("attachment", WRONG_ENUM, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE),
    ASK("name", GL_COLOR_ATTACHMENT0, WRONG_ENUM),
    ASK("level_of_renderbuffer", GL_DEPTH_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL),
    ASK("level_of_nothing", GL_STENCIL_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL),
    ASK("unlike_depth_and_stencil", GL_DEPTH_STENCIL_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE),
    WRONG("back_of_object", DrawBuffer, GL_BACK),
    WRONG("back_of_object", ReadBuffer, GL_BACK),
    AFTER(CALL(ReadBuffer, GL_NONE), "no_read_buffer", CopyTexSubImage2D, GL_TEXTURE_2D, 0, 0, 0, 4, 4, 2, 2),
    AFTER(DETACHED, "incomplete", DrawPixels, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE),
    AFTER(DETACHED, "incomplete", CopyTexImage2D, GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 2, 2, 0),
    WRONG("target", GenerateMipmap, WRONG_ENUM),
    WRONG("face", GenerateMipmap, GL_TEXTURE_CUBE_MAP_POSITIVE_X),
    WRONG("proxy", GenerateMipmap, GL_PROXY_TEXTURE_2D),
    WRONG("rectangle", GenerateMipmap, GL_TEXTURE_RECTANGLE),
    AFTER(CALL(BindTexture, GL_TEXTURE_CUBE_MAP, CUBE), "incomplete_cube", GenerateMipmap, GL_TEXTURE_CUBE_MAP),
};

#define STORAGE(kind, label, ...) \
    AFTER(CALL(BindTexture, GL_TEXTURE_##kind, UNUSED_NAME), label, TexStorage##kind, GL_TEXTURE_##kind, __VA_ARGS__)

static const struct misuse storage_misuses[] = {
    WRONG("target", TexStorage1D, GL_TEXTURE_2D, 1, GL_RGBA8, 4),
    WRONG("target", TexStorage3D, GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4, 1),
    WRONG("face", TexStorage2D, GL_TEXTURE_CUBE_MAP_POSITIVE_X, 1, GL_RGBA8, 4, 4),
    WRONG("default_texture", TexStorage1D, GL_TEXTURE_1D, 1, GL_RGBA8, 4),
    WRONG("unsized", TexStorage2D, GL_TEXTURE_2D, 1, GL_RGBA, 4, 4),
    WRONG("generic_compressed", TexStorage2D, GL_TEXTURE_2D, 1, GL_COMPRESSED_RGB, 4, 4),
    WRONG("no_levels", TexStorage2D, GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4),
    WRONG("too_many_levels", TexStorage2D, GL_TEXTURE_2D, 4, GL_RGBA8, 7, 4),
    WRONG("no_height", TexStorage2D, GL_TEXTURE_2D, 1, GL_RGBA8, 4, 0),
    WRONG("huge", TexStorage2D, GL_TEXTURE_2D, 1, GL_RGBA8, 1 << 20, 1),
    AFTER(CALL(BindTexture, GL_TEXTURE_CUBE_MAP, UNUSED_NAME), "oblong_cube", TexStorage2D, GL_TEXTURE_CUBE_MAP, 1, GL_RGBA8, 4, 2),
    AFTER(CALL(BindTexture, GL_TEXTURE_3D, UNUSED_NAME), "depth", TexStorage3D, GL_TEXTURE_3D, 1, GL_DEPTH_COMPONENT16, 4, 4, 4),
    WRONG("no_width", TexStorage2D, GL_TEXTURE_2D, 1, GL_RGBA8, 0, 4),
    STORAGE(1D, "unsized", 1, GL_RGBA, 4),
    STORAGE(1D, "no_levels", 0, GL_RGBA8, 4),
    STORAGE(1D, "too_many_levels", 4, GL_RGBA8, 7),
    STORAGE(1D, "no_width", 1, GL_RGBA8, 0),
    STORAGE(1D, "huge", 1, GL_RGBA8, 1 << 20),
    WRONG("default_texture", TexStorage3D, GL_TEXTURE_3D, 1, GL_RGBA8, 4, 4, 4),
    STORAGE(3D, "unsized", 1, GL_RGBA, 4, 4, 4),
    STORAGE(3D, "no_levels", 0, GL_RGBA8, 4, 4, 4),
    STORAGE(3D, "too_many_levels", 4, GL_RGBA8, 2, 4, 7),
    STORAGE(3D, "no_depth", 1, GL_RGBA8, 4, 4, 0),
    STORAGE(3D, "no_width", 1, GL_RGBA8, 0, 4, 4),
    STORAGE(3D, "no_height", 1, GL_RGBA8, 4, 0, 4),
    AFTER(CALL(BindTexture, GL_TEXTURE_2D, 0), "default_texture", TexStorage2D, GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4),
    AFTER(CALL(BindTexture, GL_TEXTURE_CUBE_MAP, UNUSED_NAME), "cube_levels", TexStorage2D, GL_TEXTURE_CUBE_MAP, 4, GL_RGBA8, 4, 4),
    AFTER(CALL(BindTexture, GL_TEXTURE_RECTANGLE, UNUSED_NAME), "rectangle_levels", TexStorage2D, GL_TEXTURE_RECTANGLE, 2, GL_RGBA8, 4, 4),
    STORAGE(3D, "huge", 1, GL_RGBA8, 1, 1, 1 << 20),
};
// clang-format on

static bool names_texture(const struct misuse *misuse, GLuint texture)
{
    for (int i = 0; i < misuse->count; i++) {
        const struct plain_call *call = &misuse->calls[i];
        const int arg = ref_arg_of_kind(call->op, REF_ARG_TEXTURE);
        if (arg >= 0 && call->numbers[arg] == texture)
            return true;
    }
    return false;
}

/* Afterwards the framebuffer must work as it did, with the depth buffer that it had. */
static void build(struct call_list *list, const void *parameters)
{
    const struct misuse *misuse = parameters;
    use_pixel_coordinates(list);
    /* Only where they are needed, as a driver may lack them. */
    const struct texture others[] = {{GL_TEXTURE_CUBE_MAP, CUBE, .mipmapped = true},
                                     {GL_TEXTURE_3D, VOLUME},
                                     {GL_TEXTURE_1D, ROW}};
    FOR_EACH (other, others)
        if (names_texture(misuse, other->name)) {
            bind_texture(list, other);
            upload_image(list, other, 0, 0);
        }
    const struct texture texture =
        define_texture(list, &(struct texture){.name = COLORS, .size = {SIDE, SIDE}});
    render_to(list, &texture, (struct spot){0});
    attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, SIDE, SIDE);
    begin_rendering(list, SIDE, SIDE);
    gl_Clear(list, GL_DEPTH_BUFFER_BIT);
    const struct plain_call *first = &misuse->calls[0];
    const bool detaches = misuse->count > 1 && first->op == REF_OP_FramebufferTexture2D;
    if (detaches)
        gl_FramebufferRenderbuffer(list, GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 0);
    for (int i = 0; i < misuse->count; i++)
        append_plain_call(list, &misuse->calls[i]);
    gl_GetError(list);
    if (misuse->count > 1)
        gl_BindFramebuffer(list, GL_FRAMEBUFFER, OBJECT);
    if (detaches)
        attach_texture(list, GL_COLOR_ATTACHMENT0, &texture, (struct spot){0});
    begin_rendering(list, SIDE, SIDE);
    gl_Enable(list, GL_DEPTH_TEST);
    paint_depths(list);
    gl_Disable(list, GL_DEPTH_TEST);
    end_rendering(list);
    check_all_texels(list, &texture);
}

void add_framebuffer_errors(struct suite *suite)
{
    FOR_EACH (misuse, misuses)
        ADD_CASE(suite, build, *misuse, "errors.%s.%s",
                 ref_call_info(misuse->calls[misuse->count - 1].op)->name, misuse->label);
    add_misuses(suite, storage_misuses, COUNT_OF(storage_misuses));
}
