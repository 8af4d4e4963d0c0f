#include "harness/reduce/fewer_texels.h"

#include "cases/kit/upload.h"
#include "cases/text/spelling.h"
#include "harness/rewrite/matrices.h"

enum {
    /* Less data than this takes no more lines than another call does. */
    BULKY_BYTES = 256,
    /* A texture of this size is left for the steps that need no matrix. */
    SMALLEST_CROP = 4,
};

/* Gives `smaller`, which has the data of the step's call, the part of it that starts at `corner`.
 */
static void crop_data(struct call_list *list, const struct step *step, const int corner[3],
                      struct ref_call *smaller)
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
        const int source[3] = {corner[0] + at[0], corner[1] + at[1], corner[2] + at[2]};
        double elements[4];
        ref_read_group(&from, data->bytes, source, elements);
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
    crop_data(rewrite->out, step, (const int[3]){0}, &smaller);
    call_list_append(rewrite->out, &smaller);
    return DROP_CALL;
}

struct call_list *halve_textures(const struct call_list *list, size_t place)
{
    static const unsigned axis_sets[HALVING_COUNT] = {7, 1, 2, 4};
    const size_t subject = place / HALVING_COUNT;
    struct halving halving = {.axes = axis_sets[place % HALVING_COUNT]};
    if (subject < TARGET_COUNT)
        halving.target = texture_targets[subject].name;
    else if (ref_call_role(list->calls[subject - TARGET_COUNT].op) == REF_ROLE_TEX_SUB_IMAGE)
        halving.index = subject - TARGET_COUNT;
    else
        return NULL;
    return rewrite_list(list, NULL, halve_upload, &halving);
}

struct texel_half {
    size_t index; /* of the upload */
    int axis;
    bool is_upper;
};

/* The TexSubImage that gives the same texels as an upload. */
static struct ref_call as_sub_image(const struct ref_call *upload)
{
    static const enum ref_op ops[] = {REF_OP_TexSubImage1D, REF_OP_TexSubImage2D,
                                      REF_OP_TexSubImage3D};
    int size[3];
    struct ref_call sub_image = {ops[call_image_size(upload, size) - 1]};
    const struct ref_call_info *info = ref_call_info(sub_image.op);
    for (int i = 0; i < info->arg_count; i++) {
        const int source = ref_arg_named(upload->op, info->args[i].name);
        if (source >= 0)
            sub_image.args[i] = upload->args[source];
    }
    return sub_image;
}

static enum rewrite_action upload_half(struct rewrite *rewrite, const struct step *step)
{
    const struct texel_half *half = rewrite->user;
    struct ref_call whole = *step->call;
    struct ref_layout layout;
    if (step->index != half->index || step->from_list || !client_layout(step, &whole, &layout))
        return KEEP_CALL;
    struct ref_call part = as_sub_image(&whole);
    const int size = call_integer(&part, SIZE_ARGUMENTS[half->axis], 1);
    if (size < 2 || layout.size > client_data(&whole)->size)
        return KEEP_CALL;
    int corner[3] = {0};
    corner[half->axis] = half->is_upper ? size / 2 : 0;
    call_set_integer(&part, SIZE_ARGUMENTS[half->axis],
                     half->is_upper ? size - size / 2 : size / 2);
    call_set_integer(&part, OFFSET_ARGUMENTS[half->axis],
                     call_integer(&part, OFFSET_ARGUMENTS[half->axis], 0) + corner[half->axis]);
    crop_data(rewrite->out, step, corner, &part);
    if (ref_call_role(whole.op) == REF_ROLE_TEX_IMAGE) {
        *client_data(&whole) = call_list_data(rewrite->out, layout.size);
        call_list_append(rewrite->out, &whole);
    }
    call_list_append(rewrite->out, &part);
    return DROP_CALL;
}

struct call_list *keep_half_of_texels(const struct call_list *list, size_t place)
{
    struct texel_half half = {place / HALF_COUNT, (int)(place % HALF_COUNT / 2), place % 2};
    struct ref_call call = list->calls[half.index];
    const struct ref_data *data = is_upload(call.op) ? client_data(&call) : NULL;
    if (!data || data->size < BULKY_BYTES || data_is_zero(*data) ||
        call_integer(&call, "border", 0))
        return NULL;
    return rewrite_list(list, NULL, upload_half, &half);
}

static enum rewrite_action upload_zeros(struct rewrite *rewrite, const struct step *step)
{
    struct ref_call filled = *step->call;
    struct ref_layout layout;
    if (step->index != *(const size_t *)rewrite->user || step->from_list ||
        !client_layout(step, &filled, &layout))
        return KEEP_CALL;
    filled.args[ref_arg_of_kind(filled.op, REF_ARG_DATA)].data =
        call_list_data(rewrite->out, layout.size);
    call_list_append(rewrite->out, &filled);
    return DROP_CALL;
}

struct call_list *fill_blank_image(const struct call_list *list, size_t place)
{
    const struct ref_call *call = &list->calls[place];
    const int data = ref_arg_of_kind(call->op, REF_ARG_DATA);
    if (ref_call_role(call->op) != REF_ROLE_TEX_IMAGE || data < 0 ||
        call->args[data].data.source != REF_SOURCE_MEMORY || call->args[data].data.bytes)
        return NULL;
    return rewrite_list(list, NULL, upload_zeros, &place);
}

struct texture_crop {
    size_t index; /* of the upload that names the texture */
    int axis;
    int quarters;  /* of the image that lie before the half that is kept */
    size_t serial; /* of the texture, once the upload has been met */
    int size;      /* of that upload along the axis; 0 until then */
};

/* Where the half that is kept starts, in an image of this size. */
static int crop_start(const struct texture_crop *crop, int size)
{
    return size < 2 ? 0 : (size - size / 2) * crop->quarters / 2;
}

static enum rewrite_action crop_upload(struct rewrite *rewrite, const struct step *step)
{
    const struct texture_crop *crop = rewrite->user;
    const int axis = crop->axis;
    const int offset = call_integer(step->call, OFFSET_ARGUMENTS[axis], 0);
    const int length = call_integer(step->call, SIZE_ARGUMENTS[axis], 1);
    const int size = ref_call_role(step->call->op) == REF_ROLE_TEX_IMAGE
                         ? length
                         : addressed_image(step->state, step->call).size[axis];
    if (size < 2)
        return KEEP_CALL;
    const int start = crop_start(crop, size);
    const int first = offset > start ? offset : start;
    const int end = offset + length < start + size / 2 ? offset + length : start + size / 2;
    if (first >= end)
        return DROP_CALL;
    struct ref_call part = *step->call;
    int corner[3] = {0};
    corner[axis] = first - offset;
    call_set_integer(&part, SIZE_ARGUMENTS[axis], end - first);
    call_set_integer(&part, OFFSET_ARGUMENTS[axis], first - start);
    if (call_copies_framebuffer(part.op))
        call_set_integer(&part, axis ? "y" : "x",
                         call_integer(&part, axis ? "y" : "x", 0) + corner[axis]);
    crop_data(rewrite->out, step, corner, &part);
    call_list_append(rewrite->out, &part);
    return DROP_CALL;
}

/* A display list may bind the texture itself, and then mostly does so on the first unit. */
static void stretch_coordinates(struct rewrite *rewrite, const struct step *step)
{
    const struct texture_crop *crop = rewrite->user;
    const int kept = crop->size / 2;
    GLdouble matrix[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    matrix[5 * crop->axis] = (double)crop->size / kept;
    matrix[12 + crop->axis] = -(double)crop_start(crop, crop->size) / kept;
    for (int unit = 0; unit < REF_MAX_UNITS; unit++) {
        const struct ref_texture texture = enabled_texture(step->state, unit);
        const bool is_sampled = texture.target == GL_TEXTURE_2D && texture.serial == crop->serial;
        if (is_sampled || (unit == 0 && step->call->op == REF_OP_CallList))
            append_transform(rewrite, step, (struct matrix_stack_name){GL_TEXTURE, unit}, matrix);
    }
}

static enum rewrite_action crop_step(struct rewrite *rewrite, const struct step *step)
{
    struct texture_crop *crop = rewrite->user;
    const bool uploads = is_upload(step->call->op) && step->call->args[0].u == GL_TEXTURE_2D;
    const size_t serial = uploads ? addressed_texture(step->state, step->call).serial : SIZE_MAX;
    if (step->index == crop->index) {
        crop->serial = serial;
        crop->size = call_integer(step->call, SIZE_ARGUMENTS[crop->axis], 1);
    }
    if (crop->size && uploads && serial == crop->serial)
        return crop_upload(rewrite, step);
    if (crop->size && (step_draws(step) || (step->executed && step->call->op == REF_OP_CallList &&
                                            !step->status.inside_begin)))
        stretch_coordinates(rewrite, step);
    return KEEP_CALL;
}

struct call_list *crop_texture(const struct call_list *list, size_t place)
{
    struct texture_crop crop = {place / CROP_COUNT, (int)(place % 2),
                                (int)(place % CROP_COUNT / 2)};
    const struct ref_call *call = &list->calls[crop.index];
    if (ref_call_role(call->op) != REF_ROLE_TEX_IMAGE || call->args[0].u != GL_TEXTURE_2D ||
        call_integer(call, "level", 0) || call_integer(call, "border", 0) ||
        call_integer(call, SIZE_ARGUMENTS[crop.axis], 1) <= SMALLEST_CROP)
        return NULL;
    return rewrite_list(list, NULL, crop_step, &crop);
}
