/* Families whose handlers are still to be written. A handler in another file replaces one here. */
#include "reference/context.h"
#include "reference/variables.h"

// clang-format off
#define PLAIN(family) \
    __attribute__((weak)) void gl_##family(struct ref_context *context, const struct ref_call *call) \
    { set_variables(context, call); }
#define MISSING(family) \
    __attribute__((weak)) void gl_##family(struct ref_context *context, const struct ref_call *call) \
    { (void)call; mark_undefined(context, "a call that the reference lacks"); }
PLAIN(fog)
PLAIN(fog_coord)
PLAIN(edge_flag)
PLAIN(fog_coord_pointer)
PLAIN(edge_flag_pointer)
PLAIN(point_size_pointer)
PLAIN(depth_range)
PLAIN(clip_plane)
PLAIN(polygon_mode)
PLAIN(polygon_offset)
PLAIN(scissor)
PLAIN(alpha_func)
PLAIN(stencil_func)
PLAIN(stencil_op)
PLAIN(stencil_mask)
PLAIN(blend_func)
PLAIN(blend_equation)
PLAIN(blend_color)
PLAIN(logic_op)
PLAIN(color_mask)
PLAIN(clear_stencil)
PLAIN(list_base)
PLAIN(bind_framebuffer)
PLAIN(bind_renderbuffer)
MISSING(rect)
MISSING(multi_draw_arrays)
MISSING(draw_tex)
MISSING(interleaved_arrays)
MISSING(gen_buffers)
MISSING(is_buffer)
MISSING(tex_storage)
MISSING(palette)
MISSING(sub_palette)
MISSING(get_palette)
MISSING(get_palette_parameter)
MISSING(generate_mipmap)
MISSING(read_pixels)
MISSING(gen_framebuffers)
MISSING(delete_framebuffers)
MISSING(is_framebuffer)
MISSING(check_framebuffer_status)
MISSING(framebuffer_texture)
MISSING(framebuffer_renderbuffer)
MISSING(get_attachment_parameter)
MISSING(gen_renderbuffers)
MISSING(delete_renderbuffers)
MISSING(is_renderbuffer)
MISSING(renderbuffer_storage)
MISSING(get_renderbuffer_parameter)
MISSING(call_lists)
MISSING(gen_lists)
MISSING(is_list)
MISSING(get_clip_plane)
// clang-format on

__attribute__((weak)) void ref_take_over(struct ref_context *context, const uint8_t *rgba)
{
    (void)context;
    (void)rgba;
}
