/* Quirks of the ways in which texels get into a texture. */
#include <math.h>

#include "harness/quirks/rules/quirk.h"

static void unpack_interior(struct rewrite *rewrite, const struct step *step, int dimensions,
                            const int size[3])
{
    const struct ref_pixel_store store = step->status.unpack;
    override_state(rewrite, step, GL_UNPACK_SKIP_PIXELS, store.skip_pixels + 1);
    if (!store.row_length)
        override_state(rewrite, step, GL_UNPACK_ROW_LENGTH, size[0]);
    if (dimensions >= 2)
        override_state(rewrite, step, GL_UNPACK_SKIP_ROWS, store.skip_rows + 1);
    if (dimensions == 3) {
        override_state(rewrite, step, GL_UNPACK_SKIP_IMAGES, store.skip_images + 1);
        if (!store.image_height)
            override_state(rewrite, step, GL_UNPACK_IMAGE_HEIGHT, size[1]);
    }
}

/* Sub-images that reach the border, and the answers to queries, follow from the smaller image. */
static enum rewrite_action strip_border(struct rewrite *rewrite, const struct step *step)
{
    const struct ref_call *call = step->call;
    if (step->rejected || ref_call_role(call->op) != REF_ROLE_TEX_IMAGE ||
        call_integer(call, "border", 0) != 1 || !addressed_texture(step->state, call).target)
        return KEEP_CALL;

    int size[3];
    const int dimensions = call_image_size(call, size);
    if (!call_copies_framebuffer(call->op))
        unpack_interior(rewrite, step, dimensions, size);
    struct ref_call *stripped = call_list_append(rewrite->out, call);
    call_set_integer(stripped, "border", 0);
    for (int axis = 0; axis < dimensions; axis++)
        call_set_integer(stripped, SIZE_ARGUMENTS[axis], size[axis] - 2);
    call_set_integer(stripped, "x", call_integer(call, "x", 0) + 1);
    call_set_integer(stripped, "y", call_integer(call, "y", 0) + (dimensions > 1));
    return DROP_CALL;
}

static const GLenum color_transfer[] = {GL_RED_SCALE,   GL_RED_BIAS,   GL_GREEN_SCALE,
                                        GL_GREEN_BIAS,  GL_BLUE_SCALE, GL_BLUE_BIAS,
                                        GL_ALPHA_SCALE, GL_ALPHA_BIAS, GL_MAP_COLOR};

static bool transfers_colors(const struct ref_context *state)
{
    for (size_t i = 0; i < COUNT_OF(color_transfer); i++)
        if (state_number(state, color_transfer[i]) != initial_number(color_transfer[i]))
            return true;
    return false;
}

/* A display list unpacks an image as it is compiled, and by other code. */
static bool uploads_directly(const struct step *step)
{
    return is_upload(step->call->op) && step->status.list_mode != GL_COMPILE;
}

static enum rewrite_action skip_transfer_from_buffer(struct rewrite *rewrite,
                                                     const struct step *step)
{
    if (!uploads_directly(step) || ref_arg_named(step->call->op, "type") < 0 ||
        !transfers_colors(step->state) || !state_enum(step->state, GL_PIXEL_UNPACK_BUFFER_BINDING))
        return KEEP_CALL;
    for (size_t i = 0; i < COUNT_OF(color_transfer); i++)
        override_state(rewrite, step, color_transfer[i], initial_number(color_transfer[i]));
    return KEEP_CALL;
}

/* From such an image the driver cannot guess level 0's size, so it has no room for the levels. */
static enum rewrite_action skip_generation(struct rewrite *rewrite, const struct step *step)
{
    const struct ref_call *call = step->call;
    if (!is_upload(call->op) || !step_takes_effect(step))
        return KEEP_CALL;
    const struct ref_texture texture = addressed_texture(step->state, call);
    int size[3];
    const int dimensions = call_image_size(call, size);
    const bool is_thin = (texture.target == GL_TEXTURE_2D || texture.target == GL_TEXTURE_3D) &&
                         (size[0] == 1 || size[1] == 1 || (dimensions == 3 && size[2] == 1));
    if (is_thin && ref_call_role(call->op) == REF_ROLE_TEX_IMAGE && call->args[1].i > 0 &&
        !texture_image(&texture, 0).internal_format && texture_enum(&texture, GL_GENERATE_MIPMAP))
        override_parameter(rewrite, step, &texture, GL_GENERATE_MIPMAP, GL_FALSE);
    return KEEP_CALL;
}

static enum rewrite_action ignore_skips_in_transfer(struct rewrite *rewrite,
                                                    const struct step *step)
{
    static const GLenum skips[] = {GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS,
                                   GL_UNPACK_SKIP_IMAGES};
    if (!uploads_directly(step) || !transfers_colors(step->state))
        return KEEP_CALL;
    const struct ref_pixel_format *format =
        ref_pixel_format((GLenum)call_integer(step->call, "format", 0));
    if (!format || format->name == GL_DEPTH_COMPONENT || format->name == GL_COLOR_INDEX)
        return KEEP_CALL;
    for (size_t i = 0; i < COUNT_OF(skips); i++)
        if (state_enum(step->state, skips[i]))
            override_state(rewrite, step, skips[i], 0);
    return KEEP_CALL;
}

/* The bytes that an upload reads: in client memory, or where the last call to touch a buffer's
 * contents filled the whole unpack buffer. NULL if they are not known, or are too few. */
static const uint8_t *source_bytes(const struct rewrite *rewrite, const struct step *step,
                                   size_t size)
{
    const struct ref_data data =
        step->call->args[ref_arg_of_kind(step->call->op, REF_ARG_DATA)].data;
    if (data.source != REF_SOURCE_OFFSET)
        return data.source == REF_SOURCE_MEMORY && size <= data.size ? data.bytes : NULL;
    for (size_t i = rewrite->out->count; i-- > 0;) {
        const struct ref_call *call = &rewrite->out->calls[i];
        if (call->op == REF_OP_BufferData && call->args[0].u == GL_PIXEL_UNPACK_BUFFER) {
            const struct ref_data whole = call->args[2].data;
            const size_t offset = (size_t)data.bytes;
            return whole.bytes && offset + size <= whole.size
                       ? (const uint8_t *)whole.bytes + offset
                       : NULL;
        }
        if (call->op == REF_OP_BufferSubData || call->op == REF_OP_GetTexImage)
            break;
    }
    return NULL;
}

/* Carries the upload out from client memory. */
static enum rewrite_action upload_instead(struct rewrite *rewrite, const struct step *step,
                                          struct ref_call call, struct ref_data data)
{
    const GLuint buffer = state_enum(step->state, GL_PIXEL_UNPACK_BUFFER_BINDING);
    if (buffer) {
        gl_BindBuffer(rewrite->out, GL_PIXEL_UNPACK_BUFFER, 0);
        gl_BindBuffer(rewrite->after, GL_PIXEL_UNPACK_BUFFER, buffer);
    }
    call.args[ref_arg_of_kind(call.op, REF_ARG_DATA)].data = data;
    call_list_append(rewrite->out, &call);
    return DROP_CALL;
}

/* Each slice of a BITMAP image is read as one run of bits, from where its first row begins. */
static enum rewrite_action read_bits_as_one_run(struct rewrite *rewrite, const struct step *step)
{
    struct ref_layout from;
    if (step->rejected || !client_layout(step, step->call, &from))
        return KEEP_CALL;
    const uint8_t *bytes = source_bytes(rewrite, step, from.size);
    if (!bytes)
        return KEEP_CALL;
    int size[3];
    const int dimensions = call_image_size(step->call, size);
    const struct ref_pixel_store tight = {.alignment = 1,
                                          .lsb_first = step->status.unpack.lsb_first};
    const struct ref_layout to = ref_layout(&tight, dimensions, size, GL_COLOR_INDEX, GL_BITMAP);
    const struct ref_data rows = call_list_data(rewrite->out, to.size);
    for (int i = 0; i < size[0] * size[1] * size[2]; i++) {
        const int in_slice = i % (size[0] * size[1]), slice = i / (size[0] * size[1]);
        double bit[4];
        ref_read_group(&from, bytes, (const int[]){in_slice, 0, slice}, bit);
        ref_write_group(&to, rows.bytes,
                        (const int[]){in_slice % size[0], in_slice / size[0], slice}, bit);
    }
    return upload_instead(rewrite, step, *step->call, rows);
}

static enum rewrite_action pack_indices_tightly(struct rewrite *rewrite, const struct step *step)
{
    static const GLenum names[] = {GL_UNPACK_ROW_LENGTH, GL_UNPACK_IMAGE_HEIGHT,
                                   GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS,
                                   GL_UNPACK_SKIP_IMAGES};
    if (!uploads_directly(step) || call_integer(step->call, "format", 0) != GL_COLOR_INDEX)
        return KEEP_CALL;
    override_state(rewrite, step, GL_UNPACK_ALIGNMENT, 1);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        override_state(rewrite, step, names[i], 0);
    return call_integer(step->call, "type", 0) == GL_BITMAP ? read_bits_as_one_run(rewrite, step)
                                                            : KEEP_CALL;
}

/* Uploads the floats that the later rule gives. Only for bytes do the rules differ visibly. */
static enum rewrite_action convert_bytes_symmetrically(struct rewrite *rewrite,
                                                       const struct step *step)
{
    struct ref_call floats = *step->call;

    struct ref_layout from, to;
    call_set_integer(&floats, "type", GL_FLOAT);
    if (step->rejected || !is_upload(floats.op) || call_integer(step->call, "type", 0) != GL_BYTE ||
        !client_layout(step, step->call, &from) || !client_layout(step, &floats, &to) ||
        from.format->name == GL_COLOR_INDEX || from.format->name == GL_DEPTH_COMPONENT)
        return KEEP_CALL;
    const uint8_t *bytes = source_bytes(rewrite, step, from.size);
    if (!bytes)
        return KEEP_CALL;

    int size[3];
    call_image_size(&floats, size);
    const struct ref_data converted = call_list_data(rewrite->out, to.size);
    for (int i = 0; i < size[0] * size[1] * size[2]; i++) {
        const int at[3] = {i % size[0], i / size[0] % size[1], i / size[0] / size[1]};
        double elements[4] = {0};
        ref_read_group(&from, bytes, at, elements);
        for (int c = 0; c < 4; c++)
            elements[c] = fmax(elements[c] / INT8_MAX, -1);
        ref_write_group(&to, converted.bytes, at, elements);
    }
    return upload_instead(rewrite, step, floats, converted);
}

static enum rewrite_action copy_to_first_slice(struct rewrite *rewrite, const struct step *step)
{
    if (step->rejected || step->call->op != REF_OP_CopyTexSubImage3D ||
        call_integer(step->call, "z_offset", 0) <= 0 || transfers_colors(step->state))
        return KEEP_CALL;
    const struct ref_internal_format *format =
        ref_internal_format(addressed_image(step->state, step->call).internal_format);
    if (!format || format->base == GL_ALPHA || format->base == GL_INTENSITY ||
        format->base == GL_LUMINANCE_ALPHA)
        return KEEP_CALL;
    call_set_integer(call_list_append(rewrite->out, step->call), "z_offset", 0);
    return DROP_CALL;
}

const struct quirk upload_quirks[] = {
    {"border_stripped", "An image with border = 1 is stored without its border texels",
     strip_border},
    {"buffer_upload_ignores_transfer",
     "An upload from a pixel buffer ignores colour scale, bias and maps",
     skip_transfer_from_buffer},
    {"transfer_ignores_skips",
     "An upload with colour scale, bias or maps ignores the pixels, rows and images to skip",
     ignore_skips_in_transfer},
    {"indices_unpacked_tightly",
     "A COLOR_INDEX upload ignores the alignment, row length, image height and skips",
     pack_indices_tightly},
    {"symmetric_signed_bytes",
     "A signed byte c of a colour is uploaded as c / 127, as from OpenGL 4.2",
     convert_bytes_symmetrically},
    {"generation_without_level_0",
     "No mipmaps are generated from a base level above 0 with a side of 1, if there is no level 0",
     skip_generation},
    {"copy_to_slice_0",
     "CopyTexSubImage3D into an RGB, RGBA or luminance image ignores its zoffset",
     copy_to_first_slice},
    {0},
};
