#include "harness/replay/plain_view.h"

#include "harness/driver/arguments.h"
#include "harness/recording/pass.h"
#include "harness/rewrite/state.h"
#include "reference/names.h"

/* Of the uploads that a view adds. Later levels stay as the driver generates them. */
enum { MOST_LEVEL_BYTES = 64 << 20, LARGEST_SIZE = 8192 };

static bool sets_parameter_above(const struct ref_call *call, GLenum pname, double value)
{
    return ref_call_family(call->op) == REF_FAMILY_tex_parameter && call_pname(call) == pname &&
           ref_arg_number(call, 2, 0) > value;
}

static bool asks_for_anisotropy(const struct ref_call *call)
{
    return sets_parameter_above(call, GL_TEXTURE_MAX_ANISOTROPY_EXT, 1);
}

static bool asks_for_mipmaps(const struct ref_call *call)
{
    return call->op == REF_OP_GenerateMipmap || sets_parameter_above(call, GL_GENERATE_MIPMAP, 0);
}

static bool has_call(const struct call_list *list, bool (*matches)(const struct ref_call *call))
{
    for (size_t i = 0; i < list->count; i++)
        if (matches(&list->calls[i]))
            return true;
    return false;
}

/* Whether the call, which has just been run, gave a 2D texture levels that uploads can replace. */
static bool has_generated(const struct ref_context *state, const struct ref_call *call)
{
    if ((call->op != REF_OP_TexImage2D && call->op != REF_OP_GenerateMipmap) ||
        call->args[0].u != GL_TEXTURE_2D)
        return false;
    const struct ref_status status = ref_status(state);
    if (status.raised_error || status.list_mode || ref_bound_buffer(state, GL_PIXEL_UNPACK_BUFFER))
        return false;
    const struct ref_texture texture = addressed_texture(state, call);
    const struct ref_image base = texture_base_image(&texture);
    const struct ref_internal_format *format = ref_internal_format(base.internal_format);
    if (!format || format->encoding != REF_PLAIN || format->base == GL_DEPTH_COMPONENT ||
        base.border)
        return false;
    return call->op == REF_OP_GenerateMipmap ||
           (texture_number(&texture, GL_GENERATE_MIPMAP) != 0 &&
            call->args[1].i == (int)texture_number(&texture, GL_TEXTURE_BASE_LEVEL));
}

/* So that what is read back can be uploaded under the frame's own state. */
static void pack_as_unpacked(struct ref_context *state)
{
    const struct ref_pixel_store unpack = ref_status(state).unpack;
    ref_glBindBuffer(state, GL_PIXEL_PACK_BUFFER, 0);
    ref_glPixelStorei(state, GL_PACK_SWAP_BYTES, unpack.swap_bytes);
    ref_glPixelStorei(state, GL_PACK_ROW_LENGTH, unpack.row_length);
    ref_glPixelStorei(state, GL_PACK_SKIP_ROWS, unpack.skip_rows);
    ref_glPixelStorei(state, GL_PACK_SKIP_PIXELS, unpack.skip_pixels);
    ref_glPixelStorei(state, GL_PACK_ALIGNMENT, unpack.alignment);
}

/* Keeps to the call's own format and type, as OpenGL ES needs. Takes its bytes out of `room`. */
static void upload_levels(struct call_list *view, struct pass *pass, const struct ref_call *call,
                          size_t *room)
{
    const struct ref_texture texture = addressed_texture(pass->context, call);
    const GLenum base = ref_internal_format(texture_base_image(&texture).internal_format)->base;
    const GLenum format =
        (GLenum)call_integer(call, "format", base == GL_INTENSITY ? GL_LUMINANCE : (GLint)base);
    const GLenum type = (GLenum)call_integer(call, "type", GL_UNSIGNED_BYTE);
    const struct ref_pixel_store unpack = ref_status(pass->context).unpack;
    pack_as_unpacked(pass->context);
    for (int level = (int)texture_number(&texture, GL_TEXTURE_BASE_LEVEL) + 1;
         level <= (int)texture_number(&texture, GL_TEXTURE_MAX_LEVEL); level++) {
        const struct ref_image image = texture_image(&texture, level);
        const size_t size = ref_layout(&unpack, 2, image.size, format, type).size;
        if (!image.generated || size > *room)
            return;
        const struct ref_data texels = call_list_data(view, size);
        ref_glGetTexImage(pass->context, GL_TEXTURE_2D, level, format, type, texels.bytes);
        if (ref_status(pass->context).raised_error)
            return;
        gl_TexSubImage2D(view, GL_TEXTURE_2D, level, 0, 0, image.size[0], image.size[1], format,
                         type, texels);
        *room -= size;
    }
}

/* As in a view, which so has none of its own. */
static bool level_upload_follows(const struct call_list *list, size_t index)
{
    const struct ref_call *next = call_or_last_check(list, index + 1);
    return next->op == REF_OP_TexSubImage2D && next->args[1].i > 0;
}

size_t fill_plain_view(struct call_list *view, const struct call_list *list, size_t most)
{
    const bool follows_textures = has_call(list, asks_for_mipmaps);
    struct ref_config config = ref_default_config(1, 1);
    config.limits.max_texture_size = LARGEST_SIZE;
    struct call_list one_pixel = *list;
    one_pixel.width = one_pixel.height = 1;
    struct pass pass = pass_start(&config, &one_pixel);
    size_t room = MOST_LEVEL_BYTES;
    size_t i = 0;
    for (; i < list->count; i++) {
        const struct ref_call *call = &list->calls[i];
        if (asks_for_anisotropy(call))
            gl_TexParameterf(view, call->args[0].u, GL_TEXTURE_MAX_ANISOTROPY_EXT, 1);
        else
            call_list_append(view, call);
        if (follows_textures) {
            pass_run(&pass, call, NULL);
            if (has_generated(pass.context, call) && !level_upload_follows(list, i))
                upload_levels(view, &pass, call, &room);
        }
        if (view->count > most)
            break;
    }
    pass_finish(&pass);
    return i;
}

struct call_list *plain_view_of(const struct call_list *list)
{
    if (!list_is_frame(list))
        return NULL;
    const bool is_anisotropic = has_call(list, asks_for_anisotropy);
    if (!is_anisotropic && !has_call(list, asks_for_mipmaps))
        return NULL;
    struct call_list *view = call_list_create_like(list);
    fill_plain_view(view, list, SIZE_MAX);
    if (is_anisotropic || view->count > list->count)
        return view;
    call_list_destroy(view);
    return NULL;
}
