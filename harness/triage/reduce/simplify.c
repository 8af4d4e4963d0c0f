#include "harness/triage/reduce/simplify.h"

#include <string.h>

#include "harness/triage/reduce/shrink.h"
#include "harness/triage/rewrite.h"

enum {
    SMALLEST_IMAGE = 4,
    /* Data up to this size fits on a line or two, and says more than zeros do. */
    READABLE_BYTES = 32,
};

static size_t each_call(const struct call_list *list)
{
    return list->count;
}

/* Gives `smaller`, which has the data of the step's call, the corner of it that it still needs. */
static void crop_data(struct call_list *list, const struct step *step, struct ref_call *smaller)
{
    struct ref_data *data = client_data(smaller);
    struct ref_layout from, to;
    int size[3];
    call_image_size(smaller, size);
    if (data && ref_arg_named(smaller->op, "image_size") >= 0) {
        const GLint format =
            call_integer(smaller, "internal_format", call_integer(smaller, "format", 0));
        const size_t needed = ref_compressed_size((GLenum)format, size[0], size[1], 1);
        data->size = needed && needed < data->size ? (uint32_t)needed : data->size;
        call_set_integer(smaller, "image_size", (GLint)data->size);
        return;
    }
    if (!data || !client_layout(step, step->call, &from) || !client_layout(step, smaller, &to) ||
        from.size > data->size)
        return;
    const struct ref_data cropped = call_list_data(list, to.size);
    for (int i = 0; i < size[0] * size[1] * size[2]; i++) {
        const int at[3] = {i % size[0], i / size[0] % size[1], i / size[0] / size[1]};
        double elements[4];
        ref_read_group(&from, data->bytes, at, elements);
        ref_write_group(&to, cropped.bytes, at, elements);
    }
    *data = cropped;
}

struct halving {
    GLenum target; /* all images of textures of this target, so that chains and cubes stay whole */
    size_t index;  /* or, if the target is 0, this call alone */
    unsigned axes; /* bits */
};

static enum rewrite_action halve_upload(struct rewrite *rewrite, const struct step *step)
{
    const struct halving *halving = rewrite->user;
    const struct target *target =
        is_upload(step->call->op) ? target_info(step->call->args[0].u) : NULL;
    if (!target ||
        (halving->target ? target->name != halving->target : step->index != halving->index))
        return KEEP_CALL;
    struct ref_call smaller = *step->call;
    const int border = call_integer(&smaller, "border", 0) == 1;
    bool changed = false;
    for (int axis = 0; axis < 3; axis++) {
        const int size = call_integer(&smaller, SIZE_ARGUMENTS[axis], 0);
        const int offset = call_integer(&smaller, OFFSET_ARGUMENTS[axis], 0);
        if (!(halving->axes >> axis & 1))
            continue;
        if (size > 1 + 2 * border)
            call_set_integer(&smaller, SIZE_ARGUMENTS[axis], (size - 2 * border) / 2 + 2 * border);
        if (offset > 0)
            call_set_integer(&smaller, OFFSET_ARGUMENTS[axis], offset / 2);
        changed |= size > 1 + 2 * border || offset > 0;
    }
    if (!changed)
        return KEEP_CALL;
    crop_data(rewrite->out, step, &smaller);
    call_list_append(rewrite->out, &smaller);
    return DROP_CALL;
}

static const unsigned axis_sets[] = {7, 1, 2, 4};

static size_t each_target_and_axis(const struct call_list *list)
{
    return (TARGET_COUNT + list->count) * COUNT_OF(axis_sets);
}

static struct call_list *halve_textures(const struct call_list *list, size_t place)
{
    const size_t subject = place / COUNT_OF(axis_sets);
    struct halving halving = {.axes = axis_sets[place % COUNT_OF(axis_sets)]};
    if (subject < TARGET_COUNT)
        halving.target = texture_targets[subject].name;
    else if (call_role(list->calls[subject - TARGET_COUNT].op) == ROLE_TEX_SUB_IMAGE)
        halving.index = subject - TARGET_COUNT;
    else
        return NULL;
    return rewrite_list(list, NULL, halve_upload, &halving);
}

/* A filter that needs one level lets the others go. */
static struct call_list *drop_mipmap_filter(const struct call_list *list, size_t place)
{
    const struct ref_call *call = &list->calls[place];
    if (call_role(call->op) != ROLE_TEX_PARAMETER || call_pname(call) != GL_TEXTURE_MIN_FILTER ||
        !filter_uses_mipmaps(call_parameter_enum(call)))
        return NULL;
    const GLenum filter = filter_is_nearest(call_parameter_enum(call)) ? GL_NEAREST : GL_LINEAR;
    struct call_list *copy = copy_calls(list, list->count);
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
    const struct ref_pixel_store store = state_unpacking(step->state);
    if (!is_null)
        *data = random_image(rewrite->out, dimensions, size, GL_RGBA, GL_UNSIGNED_BYTE, &store);
    call_set_integer(&plain, "format", GL_RGBA);
    call_set_integer(&plain, "type", GL_UNSIGNED_BYTE);
    if (settings_enum(&step->state->settings, GL_PIXEL_UNPACK_BUFFER_BINDING))
        gl_BindBuffer(rewrite->out, GL_PIXEL_UNPACK_BUFFER, 0);
    call_list_append(rewrite->out, &plain);
    return DROP_CALL;
}

static size_t each_target(const struct call_list *list)
{
    (void)list;
    return TARGET_COUNT;
}

/* Other texels, as RGBA bytes in client memory. */
static struct call_list *use_plain_uploads(const struct call_list *list, size_t place)
{
    return rewrite_list(list, NULL, upload_plainly, (void *)&texture_targets[place]);
}

static struct call_list *use_plain_storage(const struct call_list *list, size_t place)
{
    struct call_list *copy = copy_calls(list, list->count);
    bool changed = false;
    for (struct ref_call *call = copy->calls; call < copy->calls + copy->count; call++) {
        if (call_role(call->op) != ROLE_TEX_IMAGE ||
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
    struct call_list *copy = copy_calls(list, list->count);
    call_set_integer(&copy->calls[place], "type", GL_UNSIGNED_BYTE);
    return copy;
}

/* Zeros take one line, however many they are. */
static struct call_list *clear_data(const struct call_list *list, size_t place)
{
    struct ref_call call = list->calls[place];
    const struct ref_data *data = client_data(&call);
    const uint8_t *bytes = data ? data->bytes : NULL;
    if (!bytes || data->size <= READABLE_BYTES ||
        (!bytes[0] && memcmp(bytes, bytes + 1, data->size - 1) == 0))
        return NULL;
    struct call_list *copy = copy_calls(list, list->count);
    memset(client_data(&copy->calls[place])->bytes, 0, data->size);
    return copy;
}

enum image_cut { SCALE_BOTH, KEEP_LEFT, KEEP_RIGHT, KEEP_BOTTOM, KEEP_TOP, CUT_COUNT };

static size_t each_cut(const struct call_list *list)
{
    (void)list;
    return 2 * CUT_COUNT;
}

/* Cropping moves the viewport, so that each pixel that is left is drawn as before. */
static struct call_list *halve_image(const struct call_list *list, size_t place)
{
    const enum image_cut cut = (enum image_cut)(place % CUT_COUNT);
    struct call_list *smaller = call_list_create_like(list);
    smaller->width /= cut == KEEP_BOTTOM || cut == KEEP_TOP ? 1 : 2;
    smaller->height /= cut == KEEP_LEFT || cut == KEEP_RIGHT ? 1 : 2;
    if (smaller->width < SMALLEST_IMAGE || smaller->height < SMALLEST_IMAGE) {
        call_list_destroy(smaller);
        return NULL;
    }
    bool draws = false;
    for (size_t i = 0; i < list->count; i++)
        draws |= call_role(list->calls[i].op) == ROLE_DRAW;
    if (cut != SCALE_BOTH && draws && list->calls[0].op != REF_OP_Viewport)
        gl_Viewport(smaller, 0, 0, list->width, list->height);
    for (size_t i = 0; i < list->count; i++)
        call_list_append(smaller, &list->calls[i]);
    for (struct ref_call *call = smaller->calls; call < smaller->calls + smaller->count; call++) {
        if (call->op != REF_OP_Viewport && call->op != REF_OP_WindowPos2i &&
            !call_copies_framebuffer(call->op))
            continue;
        if (cut == KEEP_RIGHT)
            call_set_integer(call, "x", call_integer(call, "x", 0) - smaller->width);
        if (cut == KEEP_TOP)
            call_set_integer(call, "y", call_integer(call, "y", 0) - smaller->height);
    }
    return smaller;
}

const struct simplification *simplification_table(size_t *count)
{
    static const struct simplification table[] = {
        {each_call, drop_mipmap_filter, BEFORE_DROPPING},
        {each_target_and_axis, halve_textures, AFTER_DROPPING},
        {each_target, use_plain_uploads, AFTER_DROPPING},
        {each_target, use_plain_storage, AFTER_DROPPING},
        {each_call, read_plainly, AFTER_DROPPING},
        {each_call, clear_data, AT_LAST},
        {each_cut, halve_image, AT_LAST},
    };
    *count = COUNT_OF(table);
    return table;
}
