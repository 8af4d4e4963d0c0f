/* Errors of generated lists, mapped buffers, ReadPixels and CopyPixels. */
#include "cases/groups/errors/parts.h"
#include "cases/kit/draw.h"
#include "cases/kit/upload.h"

// clang-format off
static const struct misuse misuses[] = {
    WRONG("negative_range", GenLists, -1),
    WRONG("unknown_type", CallLists, 1, WRONG_ENUM),
    WRONG("negative_count", GenBuffers, -1),
    WRONG("no_buffer", MapBuffer, GL_ARRAY_BUFFER, GL_WRITE_ONLY),
    AFTER(CALL(BindBuffer, GL_ARRAY_BUFFER, 1), "not_mapped", UnmapBuffer, GL_ARRAY_BUFFER),
    WRONG("unknown_target", MapBuffer, WRONG_ENUM, GL_WRITE_ONLY),
    WRONG("unknown_target", UnmapBuffer, WRONG_ENUM),
    WRONG("wide_cutoff", Lighti, GL_LIGHT0, GL_SPOT_CUTOFF, 91),
    WRONG("negative_exponent", Lightiv, GL_LIGHT0, GL_SPOT_EXPONENT, -1),
    WRONG("wide_cutoff", Lightx, GL_LIGHT0, GL_SPOT_CUTOFF, 91),
    WRONG("unknown_light", Lightxv, WRONG_ENUM, GL_SPOT_EXPONENT, 1),
    WRONG("high_shininess", Materiali, GL_FRONT, GL_SHININESS, 129),
    WRONG("unknown_face", Materialiv, WRONG_ENUM, GL_SHININESS, 1),
    WRONG("high_shininess", Materialx, GL_FRONT_AND_BACK, GL_SHININESS, 129),
    WRONG("unknown_pname", LightModelf, WRONG_ENUM, 1),
    WRONG("unknown_pname", LightModeliv, WRONG_ENUM, 1),
    WRONG("unknown_pname", LightModelx, WRONG_ENUM, 1),
    WRONG("negative_height", ReadPixels, 0, 0, 1, -1, GL_RGBA, GL_UNSIGNED_BYTE),
    WRONG("unknown_format", ReadPixels, 0, 0, 1, 1, WRONG_ENUM, GL_UNSIGNED_BYTE),
    WRONG("unknown_type", ReadPixels, 0, 0, 1, 1, GL_RGBA, WRONG_ENUM),
    WRONG("unlike_type", ReadPixels, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5),
    WRONG("negative_width", ReadPixels, 0, 0, -1, 1, GL_RGBA, GL_UNSIGNED_BYTE),
    WRONG("negative_width", CopyPixels, 0, 0, -1, 1, GL_COLOR),
};
// clang-format on

/* A mapped buffer is no source of texels, and can be neither mapped again nor given data. */
static void build_mapped_source(struct call_list *list, const void *parameters)
{
    enum { BYTES = 4 * 8 * 4 };
    const GLenum target = GL_PIXEL_UNPACK_BUFFER;
    (void)parameters;
    use_pixel_coordinates(list);
    gl_Enable(list, GL_TEXTURE_2D);
    define_texture(list, &(struct texture){0});
    gl_BindBuffer(list, target, 1);
    gl_BufferData(list, target, BYTES, call_list_data(list, BYTES), GL_STREAM_DRAW);
    gl_MapBuffer(list, target, WRONG_ENUM);
    gl_GetError(list);
    gl_MapBuffer(list, target, GL_WRITE_ONLY);
    gl_MapBuffer(list, target, GL_WRITE_ONLY);
    gl_GetError(list);
    gl_BufferSubData(list, target, 0, 4, call_list_data(list, 4));
    gl_GetError(list);
    gl_TexSubImage2D(list, GL_TEXTURE_2D, 0, 0, 0, 8, 4, GL_RGBA, GL_UNSIGNED_BYTE,
                     buffer_offset(0));
    gl_GetError(list);
    gl_UnmapBuffer(list, target);
    draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
    gl_CheckImage(list);
}

void add_program_call_errors(struct suite *suite)
{
    const int none = 0;
    add_misuses(suite, misuses, COUNT_OF(misuses));
    ADD_CASE(suite, build_mapped_source, none, "errors.mapped_buffer.as_source");
}
