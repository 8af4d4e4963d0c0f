#include "harness/triage/quirk_rules.h"

#include <math.h>

static void unpack_interior(struct rewrite *rewrite, const struct step *step, int dimensions,
                            const int size[3])
{
    const struct ref_pixel_store store = state_unpacking(step->state);
    override_pixel_store(rewrite, step, GL_UNPACK_SKIP_PIXELS, store.skip_pixels + 1);
    if (!store.row_length)
        override_pixel_store(rewrite, step, GL_UNPACK_ROW_LENGTH, size[0]);
    if (dimensions >= 2)
        override_pixel_store(rewrite, step, GL_UNPACK_SKIP_ROWS, store.skip_rows + 1);
    if (dimensions == 3) {
        override_pixel_store(rewrite, step, GL_UNPACK_SKIP_IMAGES, store.skip_images + 1);
        if (!store.image_height)
            override_pixel_store(rewrite, step, GL_UNPACK_IMAGE_HEIGHT, size[1]);
    }
}

/* Sub-images that reach the border, and the answers to queries, follow from the smaller image. */
static enum rewrite_action strip_border(struct rewrite *rewrite, const struct step *step)
{
    const struct ref_call *call = step->call;
    if (step->rejected || call_role(call->op) != ROLE_TEX_IMAGE ||
        call_integer(call, "border", 0) != 1 || target_index(call->args[0].u) < 0)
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

static bool transfers_colors(const struct gl_state *state)
{
    static const GLenum names[] = {GL_RED_SCALE,   GL_RED_BIAS,   GL_GREEN_SCALE,
                                   GL_GREEN_BIAS,  GL_BLUE_SCALE, GL_BLUE_BIAS,
                                   GL_ALPHA_SCALE, GL_ALPHA_BIAS, GL_MAP_COLOR};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (settings_number(&state->settings, names[i]) != setting_initial(names[i]))
            return true;
    return false;
}

static enum rewrite_action ignore_skips_in_transfer(struct rewrite *rewrite,
                                                    const struct step *step)
{
    static const GLenum skips[] = {GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS,
                                   GL_UNPACK_SKIP_IMAGES};
    if (!is_upload(step->call->op) || !transfers_colors(step->state))
        return KEEP_CALL;
    const struct ref_pixel_format *format =
        ref_pixel_format((GLenum)call_integer(step->call, "format", 0));
    if (!format || format->name == GL_DEPTH_COMPONENT || format->name == GL_COLOR_INDEX)
        return KEEP_CALL;
    for (size_t i = 0; i < COUNT_OF(skips); i++)
        if (settings_enum(&step->state->settings, skips[i]))
            override_pixel_store(rewrite, step, skips[i], 0);
    return KEEP_CALL;
}

static enum rewrite_action pack_indices_tightly(struct rewrite *rewrite, const struct step *step)
{
    static const GLenum names[] = {GL_UNPACK_ROW_LENGTH, GL_UNPACK_IMAGE_HEIGHT,
                                   GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS,
                                   GL_UNPACK_SKIP_IMAGES};
    if (!is_upload(step->call->op) || call_integer(step->call, "format", 0) != GL_COLOR_INDEX)
        return KEEP_CALL;
    override_pixel_store(rewrite, step, GL_UNPACK_ALIGNMENT, 1);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        override_pixel_store(rewrite, step, names[i], 0);
    return KEEP_CALL;
}

/* Uploads the floats that the later rule gives. Only for bytes do the rules differ visibly. */
static enum rewrite_action convert_bytes_symmetrically(struct rewrite *rewrite,
                                                       const struct step *step)
{
    struct ref_call floats = *step->call;
    struct ref_data *data = client_data(&floats);
    struct ref_layout from, to;
    call_set_integer(&floats, "type", GL_FLOAT);
    if (step->rejected || !is_upload(floats.op) || !data ||
        call_integer(step->call, "type", 0) != GL_BYTE || !client_layout(step, step->call, &from) ||
        !client_layout(step, &floats, &to) || from.size > data->size ||
        from.format->name == GL_COLOR_INDEX)
        return KEEP_CALL;

    int size[3];
    call_image_size(&floats, size);
    const struct ref_data converted = call_list_data(rewrite->out, to.size);
    for (int i = 0; i < size[0] * size[1] * size[2]; i++) {
        const int at[3] = {i % size[0], i / size[0] % size[1], i / size[0] / size[1]};
        double elements[4] = {0};
        ref_read_group(&from, data->bytes, at, elements);
        for (int c = 0; c < 4; c++)
            elements[c] = fmax(elements[c] / INT8_MAX, -1);
        ref_write_group(&to, converted.bytes, at, elements);
    }
    *data = converted;
    call_list_append(rewrite->out, &floats);
    return DROP_CALL;
}

static enum rewrite_action skip_incomplete_targets(struct rewrite *rewrite, const struct step *step)
{
    for (int unit = 0; unit < REF_MAX_UNITS && step_draws(step); unit++) {
        const struct settings *settings = &step->state->units[unit].settings;
        bool lower_enabled = false;
        for (int i = 0; i < TARGET_COUNT; i++) {
            const GLenum target = texture_targets[i].name;
            if (settings_number(settings, target) == 0)
                continue;
            if (lower_enabled &&
                !texture_is_complete(state_bound_texture(step->state, unit, target)))
                disable_for_call(rewrite, step, unit, target);
            lower_enabled = true;
        }
    }
    return KEEP_CALL;
}

static void clamp_unit_to_edge(struct rewrite *rewrite, const struct step *step, int unit,
                               const struct tracked_texture *texture)
{
    static const GLenum wraps[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};
    for (size_t axis = 0; axis < COUNT_OF(wraps); axis++)
        if (settings_enum(&texture->parameters, wraps[axis]) == GL_CLAMP)
            override_parameter(rewrite, step, unit, texture->target, wraps[axis], GL_CLAMP_TO_EDGE);
}

static bool has_mixed_filters(const struct tracked_texture *texture)
{
    return filter_is_nearest(settings_enum(&texture->parameters, GL_TEXTURE_MIN_FILTER)) !=
           filter_is_nearest(settings_enum(&texture->parameters, GL_TEXTURE_MAG_FILTER));
}

static enum rewrite_action clamp_mixed_filters_to_edge(struct rewrite *rewrite,
                                                       const struct step *step)
{
    for (int unit = 0; unit < REF_MAX_UNITS && step_draws(step); unit++) {
        const struct tracked_texture *texture = state_enabled_texture(step->state, unit);
        if (texture && has_mixed_filters(texture))
            clamp_unit_to_edge(rewrite, step, unit, texture);
    }
    return KEEP_CALL;
}

static enum rewrite_action clamp_to_edge(struct rewrite *rewrite, const struct step *step)
{
    for (int unit = 0; unit < REF_MAX_UNITS && step_draws(step); unit++) {
        const struct tracked_texture *texture = state_enabled_texture(step->state, unit);
        if (texture)
            clamp_unit_to_edge(rewrite, step, unit, texture);
    }
    return KEEP_CALL;
}

static enum rewrite_action clamp_cubes_to_edge(struct rewrite *rewrite, const struct step *step)
{
    for (int unit = 0; unit < REF_MAX_UNITS && step_draws(step); unit++) {
        const struct tracked_texture *texture = state_enabled_texture(step->state, unit);
        if (!texture || texture->target != GL_TEXTURE_CUBE_MAP)
            continue;
        for (GLenum wrap = GL_TEXTURE_WRAP_S; wrap <= GL_TEXTURE_WRAP_T; wrap++)
            if (settings_enum(&texture->parameters, wrap) != GL_CLAMP_TO_EDGE)
                override_parameter(rewrite, step, unit, texture->target, wrap, GL_CLAMP_TO_EDGE);
    }
    return KEEP_CALL;
}

/* Where two quirks explain a failure the earlier is named, so the narrower of two comes first. */
static const struct quirk quirks[] = {
    {"border_stripped", "An image with border = 1 is stored without its border texels",
     strip_border},
    {"transfer_ignores_skips",
     "An upload with colour scale, bias or maps ignores the pixels, rows and images to skip",
     ignore_skips_in_transfer},
    {"indices_unpacked_tightly",
     "A COLOR_INDEX upload ignores the alignment, row length, image height and skips",
     pack_indices_tightly},
    {"symmetric_signed_bytes", "A signed byte c is uploaded as c / 127, as from OpenGL 4.2",
     convert_bytes_symmetrically},
    {"incomplete_falls_back", "An incomplete texture gives way to the next enabled target",
     skip_incomplete_targets, .acts_on_draws = true},
    {"cube_wraps_as_edge", "A cube map acts as CLAMP_TO_EDGE whatever its wrap modes",
     clamp_cubes_to_edge, .acts_on_draws = true},
    {"mixed_filter_clamp_as_edge",
     "CLAMP acts as CLAMP_TO_EDGE when one filter is nearest and the other linear",
     clamp_mixed_filters_to_edge, .acts_on_draws = true},
    {"clamp_as_edge", "CLAMP always acts as CLAMP_TO_EDGE", clamp_to_edge, .acts_on_draws = true},
};

const struct quirk *quirk_table(size_t *count)
{
    *count = COUNT_OF(quirks);
    return quirks;
}
