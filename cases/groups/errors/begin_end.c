/* Between Begin and End only the calls of 2.6.3 are allowed. Each call here is good anywhere else,
 * and most would change the picture. */
#include "cases/groups/errors/parts.h"
#include "cases/kit/delivery.h"
#include "cases/kit/parameters.h"

// clang-format off
#define CALL(op, ...) {REF_OP_##op, {__VA_ARGS__}}
#define BYTES GL_RGBA, GL_UNSIGNED_BYTE
#define SPELLINGS(op, ...) \
    CALL(op##i, __VA_ARGS__), CALL(op##f, __VA_ARGS__), CALL(op##iv, __VA_ARGS__), CALL(op##fv, __VA_ARGS__)
#define GETTERS(op, ...) CALL(op##iv, __VA_ARGS__), CALL(op##fv, __VA_ARGS__)

static const struct plain_call calls[] = {
    CALL(TexImage1D, GL_TEXTURE_1D, 0, GL_RGBA, 4, 0, BYTES),
    CALL(TexImage2D, GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, BYTES),
    CALL(TexImage3D, GL_TEXTURE_3D, 0, GL_RGBA, 2, 2, 2, 0, BYTES),
    CALL(TexSubImage1D, GL_TEXTURE_1D, 0, 1, 2, BYTES),
    CALL(TexSubImage2D, GL_TEXTURE_2D, 0, 1, 1, 2, 2, BYTES),
    CALL(TexSubImage3D, GL_TEXTURE_3D, 0, 1, 0, 1, 2, 2, 2, BYTES),
    CALL(CopyTexImage1D, GL_TEXTURE_1D, 0, GL_RGBA, 0, 0, 4, 0),
    CALL(CopyTexImage2D, GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 4, 4, 0),
    CALL(CopyTexSubImage1D, GL_TEXTURE_1D, 0, 1, 0, 0, 2),
    CALL(CopyTexSubImage2D, GL_TEXTURE_2D, 0, 1, 1, 0, 0, 2, 2),
    CALL(CopyTexSubImage3D, GL_TEXTURE_3D, 0, 1, 0, 1, 0, 0, 2, 2),
    CALL(CompressedTexImage2D, GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, 8),
    SPELLINGS(TexParameter, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR),
    SPELLINGS(TexEnv, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE),
    SPELLINGS(TexGen, GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR),
    CALL(BindTexture, GL_TEXTURE_2D, 2),
    CALL(GenTextures, 1),
    CALL(DeleteTextures, 1, 1),
    CALL(IsTexture, 1),
    CALL(ActiveTexture, GL_TEXTURE1),
    CALL(Enable, GL_TEXTURE_GEN_S),
    CALL(Disable, GL_TEXTURE_2D),
    CALL(IsEnabled, GL_TEXTURE_2D),
    CALL(PixelTransferf, GL_RED_SCALE, 0.5),
    CALL(PixelMapfv, GL_PIXEL_MAP_R_TO_R, 1, 0.5),
    CALL(ColorTable, GL_COLOR_TABLE, GL_RGBA, 4, BYTES),
    CALL(ConvolutionFilter2D, GL_CONVOLUTION_2D, GL_RGBA, 3, 3, BYTES),
    CALL(MatrixMode, GL_TEXTURE),
    CALL(LoadIdentity, 0),
    CALL(Translatef, 4, 0, 0),
    CALL(PushMatrix, 0),
    CALL(PushAttrib, GL_TEXTURE_BIT),
    CALL(PointParameterf, GL_POINT_SIZE_MIN, 2),
    CALL(Hint, GL_PERSPECTIVE_CORRECTION_HINT, GL_NICEST),
    CALL(BindBuffer, GL_PIXEL_UNPACK_BUFFER, 1),
    CALL(RasterPos2i, 1, 1),
    CALL(DrawPixels, 2, 2, BYTES),
    CALL(Bitmap, 2, 2),
    CALL(Clear, GL_COLOR_BUFFER_BIT),
    CALL(Begin, GL_POINTS),
    CALL(NewList, 1, GL_COMPILE),
    CALL(Flush, 0),
    CALL(Finish, 0),
    CALL(GetError, 0),
    CALL(GetBooleanv, GL_TEXTURE_2D),
    CALL(GetIntegerv, GL_TEXTURE_BINDING_2D),
    CALL(GetFloatv, GL_CURRENT_TEXTURE_COORDS),
    CALL(GetDoublev, GL_TEXTURE_MATRIX),
    GETTERS(GetTexParameter, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER),
    GETTERS(GetTexLevelParameter, GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH),
    GETTERS(GetTexEnv, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE),
    GETTERS(GetTexGen, GL_S, GL_OBJECT_PLANE),
    CALL(GetTexImage, GL_TEXTURE_2D, 0, BYTES),
    CALL(TexStorage1D, GL_TEXTURE_1D, 1, GL_RGBA8, 4),
    CALL(TexStorage2D, GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4),
    CALL(TexStorage3D, GL_TEXTURE_3D, 1, GL_RGBA8, 2, 2, 2),
    CALL(GenerateMipmap, GL_TEXTURE_2D),
    CALL(GenFramebuffers, 1),
    CALL(GenRenderbuffers, 1),
    CALL(BindFramebuffer, GL_FRAMEBUFFER, 0),
    CALL(BindRenderbuffer, GL_RENDERBUFFER, 0),
    CALL(DeleteFramebuffers, 1, 0),
    CALL(DeleteRenderbuffers, 1, 0),
    CALL(IsFramebuffer, 0),
    CALL(IsRenderbuffer, 0),
    CALL(CheckFramebufferStatus, GL_FRAMEBUFFER),
    CALL(Fogi, GL_FOG_MODE, GL_LINEAR),
    CALL(Fogfv, GL_FOG_DENSITY, 2),
    CALL(Lighti, GL_LIGHT0, GL_SPOT_EXPONENT, 2),
    CALL(LightModelf, GL_LIGHT_MODEL_TWO_SIDE, 1),
    CALL(ClearDepth, 0.5),
    CALL(DepthMask, GL_FALSE),
    CALL(GetClipPlane, GL_CLIP_PLANE0),
    CALL(WindowPos2i, 1, 1),
    CALL(ReadPixels, 0, 0, 2, 2, BYTES),
    CALL(GenLists, 1),
    CALL(IsList, 1),
    CALL(ListBase, 3),
    CALL(GenBuffers, 1),
    CALL(IsBuffer, 1),
};
// clang-format on

/* The primitive goes on after the call, and the texture is shown again after End. */
static void build_inside(struct call_list *list, const void *parameters)
{
    const struct plain_call *call = parameters;
    const struct target *target = target_info((GLenum)call->numbers[0]);
    const struct mapping mapping = map_slice(map_rect(0, 0, 1, 1), 0.1875f);
    begin_showing(list, 0);
    const struct texture texture =
        make_texture(list, &(struct texture){.target = target ? target->name : 0});
    gl_Begin(list, GL_TRIANGLES);
    send_quad(list, &(struct quad){grid_cell(list, 2, 2, 0), {&mapping}});
    append_plain_call(list, call);
    send_quad(list, &(struct quad){grid_cell(list, 2, 2, 1), {&mapping}});
    gl_End(list);
    gl_GetError(list);
    show_texture(list, grid_cell(list, 1, 2, 1), 0, &texture);
    gl_CheckImage(list);
}

/* These two take more than one vector. */
static void build_priorities_inside(struct call_list *list, const void *parameters)
{
    list->draws_nothing = true;
    gl_BindTexture(list, GL_TEXTURE_2D, 1);
    gl_Begin(list, GL_POINTS);
    if (*(const enum ref_op *)parameters == REF_OP_PrioritizeTextures)
        gl_PrioritizeTextures(list, 1, (const GLuint[]){1}, (const GLfloat[]){0.5f});
    else
        gl_AreTexturesResident(list, 1, (const GLuint[]){1});
    gl_End(list);
    gl_GetError(list);
    gl_GetTexParameterfv(list, GL_TEXTURE_2D, GL_TEXTURE_PRIORITY);
}

void add_begin_end_errors(struct suite *suite)
{
    static const enum ref_op others[] = {REF_OP_PrioritizeTextures, REF_OP_AreTexturesResident};
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        ADD_CASE(suite, build_inside, calls[i], "errors.begin_end.%s",
                 ref_call_info(calls[i].op)->name);
    for (size_t i = 0; i < COUNT_OF(others); i++)
        ADD_CASE(suite, build_priorities_inside, others[i], "errors.begin_end.%s",
                 ref_call_info(others[i])->name);
}
