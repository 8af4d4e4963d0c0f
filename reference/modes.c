#include "reference/modes.h"

#include "reference/fields.h"

static void set_mode(struct ref_context *context, GLenum *mode, GLenum value, bool valid)
{
    if (require(context, valid, GL_INVALID_ENUM))
        *mode = value;
}

void gl_shade_model(struct ref_context *context, const struct ref_call *call)
{
    const GLenum mode = call->args[0].u;
    set_mode(context, &context->state.lighting.shade_model, mode,
             IS_ONE_OF(mode, GL_FLAT, GL_SMOOTH));
}

void gl_front_face(struct ref_context *context, const struct ref_call *call)
{
    const GLenum mode = call->args[0].u;
    set_mode(context, &context->state.front_face, mode, IS_ONE_OF(mode, GL_CW, GL_CCW));
}

void gl_cull_face(struct ref_context *context, const struct ref_call *call)
{
    const GLenum mode = call->args[0].u;
    set_mode(context, &context->state.cull_face, mode,
             IS_ONE_OF(mode, GL_FRONT, GL_BACK, GL_FRONT_AND_BACK));
}

void gl_depth_func(struct ref_context *context, const struct ref_call *call)
{
    const GLenum function = call->args[0].u;
    set_mode(context, &context->state.depth_function, function,
             function >= GL_NEVER && function <= GL_ALWAYS);
}

enum hint hint_named(GLenum name)
{
    return name == GL_PERSPECTIVE_CORRECTION_HINT ? HINT_PERSPECTIVE
           : name == GL_TEXTURE_COMPRESSION_HINT  ? HINT_COMPRESSION
           : name == GL_GENERATE_MIPMAP_HINT      ? HINT_MIPMAP
                                                  : HINT_COUNT;
}

void gl_hint(struct ref_context *context, const struct ref_call *call)
{
    const enum hint hint = hint_named(call->args[0].u);
    const GLenum mode = call->args[1].u;
    if (require(context, hint != HINT_COUNT, GL_INVALID_ENUM))
        set_mode(context, &context->state.hints[hint], mode,
                 IS_ONE_OF(mode, GL_DONT_CARE, GL_FASTEST, GL_NICEST));
}

static void set_width(struct ref_context *context, const struct ref_call *call, double *width)
{
    double numbers[16];
    call_numbers(context, call, 0, REF_VALUE_FLOAT, numbers);
    if (require(context, numbers[0] > 0, GL_INVALID_VALUE))
        *width = numbers[0];
}

void gl_point_size(struct ref_context *context, const struct ref_call *call)
{
    set_width(context, call, &context->state.point.size);
}

void gl_line_width(struct ref_context *context, const struct ref_call *call)
{
    set_width(context, call, &context->state.line_width);
}

static const struct field point_fields[] = {
    {GL_POINT_SIZE_MIN, offsetof(struct point_state, min_size), AT_LEAST(0)},
    {GL_POINT_SIZE_MAX, offsetof(struct point_state, max_size), AT_LEAST(0)},
    {GL_POINT_FADE_THRESHOLD_SIZE, offsetof(struct point_state, fade_threshold), AT_LEAST(0)},
    {GL_POINT_DISTANCE_ATTENUATION, offsetof(struct point_state, attenuation)},
    {0},
};

const double *point_parameter(const struct point_state *point, GLenum name)
{
    for (const struct field *field = point_fields; field->name; field++)
        if (field->name == name)
            return field_values(field, point);
    return name == GL_POINT_SIZE ? &point->size : NULL;
}

void gl_point_parameter(struct ref_context *context, const struct ref_call *call)
{
    double values[16];
    if (!call_parameter(context, call, values))
        return;
    if (call->args[0].u == GL_POINT_SPRITE_COORD_ORIGIN) {
        const GLenum origin = as_enum(values[0]);
        const bool valid = IS_ONE_OF(origin, GL_LOWER_LEFT, GL_UPPER_LEFT);
        set_mode(context, &context->state.point.origin, origin, valid);
        require(context, valid, GL_INVALID_VALUE); /* no text names the error */
        return;
    }
    const struct field *field = find_field(context, call, point_fields);
    if (field)
        set_field(context, field, &context->state.point, values);
}

void gl_viewport(struct ref_context *context, const struct ref_call *call)
{
    if (!require(context, call->args[2].i >= 0 && call->args[3].i >= 0, GL_INVALID_VALUE))
        return;
    for (int i = 0; i < 4; i++) {
        /* The bound keeps the edge functions within 64 bits. */
        context->state.viewport[i] = clamp_int(call->args[i].i, -16384, 16384);
        if (context->state.viewport[i] != call->args[i].i)
            mark_undefined(context, "a viewport beyond any common limit");
    }
}

void gl_active_texture(struct ref_context *context, const struct ref_call *call)
{
    const int unit = unit_index(context, call->args[0].u);
    if (unit >= 0)
        context->state.active_unit = unit;
}
