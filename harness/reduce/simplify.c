#include "harness/reduce/simplify.h"

#include <string.h>

#include "cases/kit/probes.h"
#include "cases/kit/upload.h"
#include "cases/text/spelling.h"
#include "harness/reduce/fewer_texels.h"
#include "harness/reduce/fewer_vertices.h"
#include "harness/rewrite/rewrite.h"

enum {
    SMALLEST_IMAGE = 4,
    /* Data up to this size fits on a line or two, and says more than zeros do. */
    READABLE_BYTES = 32,
};

/* A filter that needs one level lets the others go. */
static struct call_list *drop_mipmap_filter(const struct call_list *list, size_t place)
{
    const struct ref_call *call = &list->calls[place];
    if (ref_call_family(call->op) != REF_FAMILY_tex_parameter ||
        call_pname(call) != GL_TEXTURE_MIN_FILTER || !is_mipmap_filter(call_parameter_enum(call)))
        return NULL;
    const GLenum filter = filter_is_nearest(call_parameter_enum(call)) ? GL_NEAREST : GL_LINEAR;
    struct call_list *copy = call_list_copy(list);
    copy->calls[place].op = REF_OP_TexParameteri;
    copy->calls[place].args[2] = (union ref_arg){.u = filter};
    return copy;
}

static enum rewrite_action upload_plainly(struct rewrite *rewrite, const struct step *step)
{
    struct ref_call plain = *step->call;
    struct ref_layout layout;
    if (!is_upload(plain.op) || target_info(plain.args[0].u) != rewrite->user ||
        !client_layout(step, &plain, &layout))
        return KEEP_CALL;
    struct ref_data *data = &plain.args[ref_arg_of_kind(plain.op, REF_ARG_DATA)].data;
    const bool in_memory = data->source == REF_SOURCE_MEMORY;
    const bool is_null = in_memory && !data->bytes;
    const bool is_plain = layout.format->name == GL_RGBA && layout.type->name == GL_UNSIGNED_BYTE;
    if (is_null
            ? is_plain
            : in_memory && (layout.size > data->size || (is_plain && layout.size == data->size)))
        return KEEP_CALL;

    int size[3];
    const int dimensions = call_image_size(&plain, size);
    const struct ref_pixel_store store = step->status.unpack;
    if (!is_null)
        *data = random_image(rewrite->out, dimensions, size, GL_RGBA, GL_UNSIGNED_BYTE, &store);
    call_set_integer(&plain, "format", GL_RGBA);
    call_set_integer(&plain, "type", GL_UNSIGNED_BYTE);
    if (state_enum(step->state, GL_PIXEL_UNPACK_BUFFER_BINDING))
        gl_BindBuffer(rewrite->out, GL_PIXEL_UNPACK_BUFFER, 0);
    call_list_append(rewrite->out, &plain);
    return DROP_CALL;
}

/* Other texels, as RGBA bytes in client memory. */
static struct call_list *use_plain_uploads(const struct call_list *list, size_t place)
{
    return rewrite_list(list, NULL, upload_plainly, (void *)&texture_targets[place]);
}

static struct call_list *use_plain_storage(const struct call_list *list, size_t place)
{
    struct call_list *copy = call_list_copy(list);
    bool changed = false;
    for (struct ref_call *call = copy->calls; call < copy->calls + copy->count; call++) {
        if (ref_call_role(call->op) != REF_ROLE_TEX_IMAGE ||
            ref_arg_named(call->op, "image_size") >= 0 ||
            target_info(call->args[0].u) != &texture_targets[place])
            continue;
        changed |= call_integer(call, "internal_format", 0) != GL_RGBA;
        call_set_integer(call, "internal_format", GL_RGBA);
    }
    if (changed)
        return copy;
    call_list_destroy(copy);
    return NULL;
}

static struct call_list *read_plainly(const struct call_list *list, size_t place)
{
    const struct ref_call *call = &list->calls[place];
    if (call->op != REF_OP_GetTexImage || call_integer(call, "type", 0) == GL_UNSIGNED_BYTE)
        return NULL;
    struct call_list *copy = call_list_copy(list);
    call_set_integer(&copy->calls[place], "type", GL_UNSIGNED_BYTE);
    return copy;
}

/* Zeros take one line, however many they are. */
static struct call_list *clear_data(const struct call_list *list, size_t place)
{
    struct ref_call call = list->calls[place];
    const struct ref_data *data = client_data(&call);
    if (!data || data->size <= READABLE_BYTES || data_is_zero(*data))
        return NULL;
    struct call_list *copy = call_list_copy(list);
    memset(client_data(&copy->calls[place])->bytes, 0, data->size);
    return copy;
}

/* The window's corner moves to `corner`. */
static void move_window(struct call_list *list, const int corner[2])
{
    for (struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        if (call->op != REF_OP_Viewport && call->op != REF_OP_Scissor &&
            call->op != REF_OP_WindowPos2i && !call_copies_framebuffer(call->op))
            continue;
        call_set_integer(call, "x",
                         (GLint)((GLuint)call_integer(call, "x", 0) - (GLuint)corner[0]));
        call_set_integer(call, "y",
                         (GLint)((GLuint)call_integer(call, "y", 0) - (GLuint)corner[1]));
    }
}

struct call_list *crop_image(const struct call_list *list, const int corner[2], const int size[2])
{
    struct call_list *smaller = call_list_create_like(list);
    smaller->width = size[0];
    smaller->height = size[1];
    bool draws = false;
    for (size_t i = 0; i < list->count; i++)
        draws |= ref_call_role(list->calls[i].op) == REF_ROLE_DRAW;
    if (draws && list->calls[0].op != REF_OP_Viewport)
        gl_Viewport(smaller, 0, 0, list->width, list->height);
    for (size_t i = 0; i < list->count; i++)
        call_list_append(smaller, &list->calls[i]);
    move_window(smaller, corner);
    return smaller;
}

enum image_cut { SCALE_BOTH, KEEP_LEFT, KEEP_RIGHT, KEEP_BOTTOM, KEEP_TOP, CUT_COUNT };

static struct call_list *halve_image(const struct call_list *list, size_t place)
{
    const enum image_cut cut = (enum image_cut)place;
    const int size[2] = {list->width / (cut == KEEP_BOTTOM || cut == KEEP_TOP ? 1 : 2),
                         list->height / (cut == KEEP_LEFT || cut == KEEP_RIGHT ? 1 : 2)};
    const int corner[2] = {cut == KEEP_RIGHT ? size[0] : 0, cut == KEEP_TOP ? size[1] : 0};
    if (size[0] < SMALLEST_IMAGE || size[1] < SMALLEST_IMAGE)
        return NULL;
    if (cut != SCALE_BOTH)
        return crop_image(list, corner, size);
    struct call_list *scaled = call_list_copy(list);
    scaled->width = size[0];
    scaled->height = size[1];
    return scaled;
}

const struct simplification simplifications[] = {
    {fill_blank_image, FOR_BULK, .places_per_call = 1},
    {halve_array_draw, FOR_BULK, .places_per_call = DRAW_HALF_COUNT},
    {compact_arrays, FOR_BULK, .places_per_call = 1},
    {crop_texture, FOR_BULK, .places_per_call = CROP_COUNT},
    {drop_mipmap_filter, BEFORE_DROPPING, .places_per_call = 1},
    {halve_textures, AFTER_DROPPING, HALVING_COUNT, (size_t)TARGET_COUNT *HALVING_COUNT},
    {use_plain_uploads, AFTER_DROPPING, .other_places = TARGET_COUNT},
    {use_plain_storage, AFTER_DROPPING, .other_places = TARGET_COUNT},
    {read_plainly, AFTER_DROPPING, .places_per_call = 1},
    {clear_data, AT_LAST, .places_per_call = 1},
    {keep_half_of_texels, AT_LAST, .places_per_call = HALF_COUNT},
    {halve_image, AT_LAST, .other_places = CUT_COUNT},
    {0},
};
