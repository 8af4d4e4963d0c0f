#include "harness/causes/state_facts.h"

#include <math.h>
#include <xxhash.h>

#include "cases/kit/probes.h"
#include "harness/driver/arguments.h"

enum { LARGE_SIZE = 64, LAST_LEVEL = 15, LARGEST_NAMED_NUMBER = 16 };

void add_trait(struct fact_list *facts, enum trait trait, bool holds)
{
    if (holds)
        fact_list_add(facts, make_fact(FACT_TRAIT, trait, 0, 0));
}

static void add_argument(struct fact_list *facts, enum argument argument, GLuint value)
{
    fact_list_add(facts, make_fact(FACT_ARGUMENT, argument, 0, value));
}

/* Where a row is read: the unit counts for a unit's rows, and the target too for a texture's. */
struct place {
    const struct ref_context *state;
    int unit;
    GLenum target;
};

static enum setting_scope scope_of(const struct ref_state *row)
{
    return row->qualifier == GL_TEXTURE_FILTER_CONTROL ? SCOPE_UNIT : SCOPE_PLAIN;
}

/* Nothing, if it has its initial value. A value is named if it is an enum or a small whole number;
 * others only count as set. */
static void add_setting(struct fact_list *facts, struct place place, const struct ref_state *row)
{
    const struct ref_value value = ref_state_value(place.state, row, place.unit, place.target);
    const double first = value.at[0];
    /* In a case, even DITHER starts off. */
    const bool is_switch = row->type == REF_VALUE_BOOLEAN && row->count == 1;
    const bool is_binding =
        row->setter == REF_OP_BindBuffer || row->setter == REF_OP_BindFramebuffer;
    if (!(value.given || is_binding) || !ref_enum_info(REF_GROUP_GENERAL, row->name) ||
        (is_switch ? first == 0 : ref_is_initial(place.state, row, place.unit, place.target)))
        return;
    const enum setting_scope scope = scope_of(row);
    const double limit = row->type == REF_VALUE_ENUM ? UINT16_MAX : LARGEST_NAMED_NUMBER;
    if (row->count == 1 && first == floor(first) && fabs(first) <= limit && !is_binding)
        fact_list_add(facts, make_fact(FACT_SETTING, row->name, scope, (GLuint)(GLint)first));
    if (!is_switch)
        fact_list_add(facts, make_fact(FACT_SETTING_MOVED, row->name, scope, 0));
}

typedef bool row_filter(const struct ref_state *row);

static void add_settings(struct fact_list *facts, struct place place, row_filter *wanted)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (const struct ref_state *row = rows; row < rows + count; row++)
        if (wanted(row) && ref_is_touched(place.state, row))
            add_setting(facts, place, row);
}

/* For the enum settings whose initial value is a choice like any other. */
static void add_if_initial(struct fact_list *facts, struct place place, GLenum name)
{
    const struct ref_state *row = state_row(name, place.target ? REF_SCOPE_OBJECT : REF_SCOPE_UNIT);
    const struct ref_value value = ref_state_value(place.state, row, place.unit, place.target);
    if (value.at[0] == ref_initial_for(row, place.target)[0])
        fact_list_add(facts, make_fact(FACT_SETTING, name, 0, (GLuint)value.at[0]));
    if (!value.given)
        fact_list_add(facts, make_fact(FACT_SETTING_UNSET, name, 0, 0));
}

static void add_format_facts(struct fact_list *facts, GLenum internal_format)
{
    add_argument(facts, ARGUMENT_INTERNAL_FORMAT, internal_format);
    const struct ref_internal_format *format = ref_internal_format(internal_format);
    if (!format)
        return;
    add_argument(facts, ARGUMENT_BASE_FORMAT, format->base);
    add_trait(facts, TRAIT_SRGB, format->srgb);
    add_trait(facts, TRAIT_S3TC, format->encoding == REF_S3TC);
    add_trait(facts, TRAIT_RGTC, format->encoding == REF_RGTC);
    add_trait(facts, TRAIT_SIGNED_FORMAT, format->is_signed);
    add_trait(facts, TRAIT_INDEXED, format->encoding == REF_INDEXED);
    add_trait(facts, TRAIT_GENERIC_COMPRESSED, format->encoding == REF_GENERIC_COMPRESSED);
    add_trait(facts, TRAIT_PALETTED, format->encoding == REF_PALETTED);
}

static void add_image_facts(struct fact_list *facts, const struct ref_image *image, int dimensions)
{
    if (!image->internal_format)
        return;
    add_format_facts(facts, image->internal_format);
    if (image->border)
        add_argument(facts, ARGUMENT_BORDER, (GLuint)image->border);
    for (int axis = 0; axis < dimensions; axis++) {
        const int size = image->size[axis] - 2 * image->border;
        add_trait(facts, TRAIT_NPOT, size & (size - 1));
        add_trait(facts, TRAIT_OBLONG, image->size[axis] != image->size[0]);
        add_trait(facts, TRAIT_THIN, size == 1);
        add_trait(facts, TRAIT_LARGE, size > LARGE_SIZE);
    }
}

static void add_sampling_facts(struct fact_list *facts, const struct ref_texture *texture)
{
    const struct place place = {texture->context, texture->unit, texture->target};
    for (int axis = 0; axis < ref_target_of(texture->target)->dimensions; axis++) {
        const GLenum wrap = texture_enum(texture, wrap_names[axis]);
        add_if_initial(facts, place, wrap_names[axis]);
        add_trait(facts, TRAIT_UNLIKE_WRAPS, wrap != texture_enum(texture, wrap_names[0]));
        add_trait(facts, TRAIT_WRAP_REPEAT, wrap == GL_REPEAT);
        add_trait(facts, TRAIT_WRAP_CLAMP, wrap == GL_CLAMP);
        add_trait(facts, TRAIT_WRAP_EDGE, wrap == GL_CLAMP_TO_EDGE);
        add_trait(facts, TRAIT_WRAP_BORDER, wrap == GL_CLAMP_TO_BORDER);
        add_trait(facts, TRAIT_WRAP_MIRRORED, wrap == GL_MIRRORED_REPEAT);
        add_trait(facts, TRAIT_WRAP_MIRROR_CLAMP,
                  wrap == GL_MIRROR_CLAMP_EXT || wrap == GL_MIRROR_CLAMP_TO_EDGE ||
                      wrap == GL_MIRROR_CLAMP_TO_BORDER_EXT);
    }
    const GLenum min = texture_enum(texture, GL_TEXTURE_MIN_FILTER);
    const GLenum mag = texture_enum(texture, GL_TEXTURE_MAG_FILTER);
    const bool two_levels = min == GL_NEAREST_MIPMAP_LINEAR || min == GL_LINEAR_MIPMAP_LINEAR;
    add_if_initial(facts, place, GL_TEXTURE_MIN_FILTER);
    add_if_initial(facts, place, GL_TEXTURE_MAG_FILTER);
    add_trait(facts, TRAIT_MIN_MIPMAPS, is_mipmap_filter(min));
    add_trait(facts, two_levels ? TRAIT_MIN_TWO_LEVELS : TRAIT_MIN_ONE_LEVEL,
              is_mipmap_filter(min));
    add_trait(facts, filter_is_nearest(min) ? TRAIT_MIN_NEAREST : TRAIT_MIN_LINEAR, true);
    add_trait(facts, TRAIT_ANY_LINEAR, !filter_is_nearest(min) || !filter_is_nearest(mag));
    add_trait(facts, TRAIT_MIXED_FILTERS, filter_is_nearest(min) != filter_is_nearest(mag));
}

static bool is_texture_parameter(const struct ref_state *row)
{
    return row->scope == REF_SCOPE_OBJECT;
}

void add_texture_facts(struct fact_list *facts, const struct ref_texture *texture)
{
    const struct place place = {texture->context, texture->unit, texture->target};
    const struct ref_image base = texture_base_image(texture);
    const struct ref_internal_format *format = ref_internal_format(base.internal_format);
    add_argument(facts, ARGUMENT_TARGET, texture->target);
    add_trait(facts, TRAIT_DEFAULT_TEXTURE, texture->name == 0);
    add_trait(facts, TRAIT_INCOMPLETE, !texture->complete);
    add_image_facts(facts, &base, ref_target_of(texture->target)->dimensions);
    add_sampling_facts(facts, texture);
    add_trait(facts, TRAIT_SWIZZLED,
              !ref_is_initial(place.state, ref_state_named(GL_TEXTURE_SWIZZLE_RGBA, 0), place.unit,
                              place.target));
    add_settings(facts, place, is_texture_parameter);
    if (format && format->base == GL_DEPTH_COMPONENT) {
        add_if_initial(facts, place, GL_DEPTH_TEXTURE_MODE);
        add_if_initial(facts, place, GL_TEXTURE_COMPARE_FUNC);
    }
}

static void add_environment_setting(struct fact_list *facts, struct place place, GLenum name)
{
    const struct ref_state *row = ref_state_named(name, GL_TEXTURE_ENV);
    add_setting(facts, place, row);
    if (row->type == REF_VALUE_ENUM)
        add_if_initial(facts, place, name);
}

/* Only the sources and operands that the function reads. */
static void add_combiner_facts(struct fact_list *facts, struct place place, bool alpha)
{
    const GLenum function_name = alpha ? GL_COMBINE_ALPHA : GL_COMBINE_RGB;
    const GLenum function = unit_enum(place.state, place.unit, function_name);
    const GLenum mode = unit_enum(place.state, place.unit, GL_TEXTURE_ENV_MODE);
    const GLenum argument_count = (GLenum)ref_combiner_arguments(mode, function);
    add_environment_setting(facts, place, function_name);
    add_environment_setting(facts, place, alpha ? GL_ALPHA_SCALE : GL_RGB_SCALE);
    for (GLenum i = 0; i < argument_count; i++) {
        add_environment_setting(facts, place, (alpha ? GL_SRC0_ALPHA : GL_SRC0_RGB) + i);
        add_environment_setting(facts, place, (alpha ? GL_OPERAND0_ALPHA : GL_OPERAND0_RGB) + i);
    }
}

static void add_generation_facts(struct fact_list *facts, const struct ref_context *state, int unit)
{
    for (GLenum i = 0; i < 4; i++) {
        if (!unit_enum(state, unit, GL_TEXTURE_GEN_S + i))
            continue;
        const struct ref_state *row = ref_state_named(GL_TEXTURE_GEN_MODE, GL_S + i);
        const GLenum mode = (GLenum)ref_state_value(state, row, unit, 0).at[0];
        add_trait(facts, TRAIT_TEXGEN, true);
        fact_list_add(facts, make_fact(FACT_SETTING, GL_TEXTURE_GEN_MODE, SCOPE_PLAIN, mode));
        fact_list_add(facts, make_fact(FACT_SETTING, GL_TEXTURE_GEN_MODE, SCOPE_S + i, mode));
    }
}

/* Targets, combiners and generated coordinates have facts of their own. */
static bool is_plain_unit_state(const struct ref_state *row)
{
    return (row->scope == REF_SCOPE_UNIT || row->scope == REF_SCOPE_CLIENT_UNIT) &&
           row->feature != REF_FEATURE_ENV_COMBINE && row->feature != REF_FEATURE_ENV_COMBINE4 &&
           row->setter != REF_OP_TexGenfv && !ref_target_of(row->name);
}

void add_unit_facts(struct fact_list *facts, const struct ref_context *state, int unit)
{
    const struct place place = {state, unit};
    add_argument(facts, ARGUMENT_UNIT, (GLuint)unit);
    add_trait(facts, TRAIT_HIGHER_UNIT, unit > 0);
    add_trait(facts, TRAIT_UNIT_GAP, unit > 0 && !ref_enabled_target(state, unit - 1));
    add_trait(facts, TRAIT_TEXTURE_MATRIX, has_texture_matrix(state, unit));
    GLuint target_count = 0;
    for (int i = 0; i < REF_TARGET_COUNT; i++)
        target_count += unit_enum(state, unit, ref_targets[i].name);
    add_trait(facts, TRAIT_SEVERAL_TARGETS, target_count > 1);

    add_settings(facts, place, is_plain_unit_state);
    add_if_initial(facts, place, GL_TEXTURE_ENV_MODE);
    const GLenum mode = unit_enum(state, unit, GL_TEXTURE_ENV_MODE);
    if (mode == GL_COMBINE || mode == GL_COMBINE4_NV) {
        add_combiner_facts(facts, place, false);
        add_combiner_facts(facts, place, true);
        add_trait(facts, TRAIT_UNLIKE_SCALES,
                  unit_number(state, unit, GL_RGB_SCALE) !=
                      unit_number(state, unit, GL_ALPHA_SCALE));
    }
    add_generation_facts(facts, state, unit);
}

static bool is_sampling_state(const struct ref_state *row)
{
    return (row->scope == REF_SCOPE_UNIT || is_texture_parameter(row)) &&
           row->type != REF_VALUE_NONE && row->groups & (GL_TEXTURE_BIT | GL_POINT_BIT) &&
           row->setter != REF_OP_BindTexture && !ref_target_of(row->name);
}

void take_snapshot(struct unit_snapshot *snapshot, const struct ref_texture *texture)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    const struct ref_context *state = texture->context;
    *snapshot = (struct unit_snapshot){.taken = true};
    for (size_t i = 0; i < count; i++) {
        if (!is_sampling_state(&rows[i]) || !ref_is_touched(state, &rows[i]) ||
            (is_texture_parameter(&rows[i]) && !texture->target) ||
            ref_is_initial(state, &rows[i], texture->unit, texture->target))
            continue;
        const struct ref_value value =
            ref_state_value(state, &rows[i], texture->unit, texture->target);
        snapshot->digests[i] =
            (uint32_t)XXH3_64bits(value.at, (size_t)rows[i].count * sizeof *value.at);
    }
}

void add_differences(struct fact_list *facts, enum fact_kind kind, const struct unit_snapshot *own,
                     const struct unit_snapshot *other)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (size_t i = 0; i < count && other->taken; i++)
        if (own->digests[i] != other->digests[i])
            fact_list_add(facts, make_fact(kind, rows[i].name, scope_of(&rows[i]), 0));
}

static bool is_pixel_state(const struct ref_state *row)
{
    return row->groups & GL_PIXEL_MODE_BIT || row->client_groups & GL_CLIENT_PIXEL_STORE_BIT;
}

static void add_pixel_state(struct fact_list *facts, const struct ref_context *state, bool packing)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (const struct ref_state *row = rows; row < rows + count; row++) {
        if (!is_pixel_state(row) || !ref_is_touched(state, row) ||
            (row->client_groups && ref_state_is_for_packing(row) != packing))
            continue;
        add_setting(facts, (struct place){state}, row);
        add_trait(facts, TRAIT_SCALE_OR_BIAS,
                  row->setter == REF_OP_PixelTransferf && row->type == REF_VALUE_FLOAT &&
                      row->feature == REF_FEATURE_CORE && !ref_is_initial(state, row, 0, 0));
    }
}

static bool is_point_size(const struct ref_state *row)
{
    return row->groups == GL_POINT_BIT && row->type == REF_VALUE_FLOAT;
}

/* The values of lights and materials are too many to tell cases apart. */
static bool bears_on_any_draw(const struct ref_state *row)
{
    const bool is_front_mode = row->name == GL_POLYGON_MODE && row->qualifier == GL_FRONT;
    return row->scope == REF_SCOPE_CONTEXT && (!row->qualifier || is_front_mode) &&
           !is_pixel_state(row) && !is_point_size(row);
}

void add_draw_facts(struct fact_list *facts, const struct step *draw)
{
    const bool has_primitive = ref_arg_of_kind(draw->call->op, REF_ARG_PRIMITIVE) >= 0;
    const GLenum mode = draw->call->args[0].u;
    if (has_primitive) {
        add_argument(facts, ARGUMENT_PRIMITIVE, mode);
        add_trait(facts, mode == GL_POINTS ? TRAIT_POINTS : TRAIT_LINES, mode < GL_TRIANGLES);
    } else {
        add_trait(facts, TRAIT_PIXEL_RECTANGLE, true);
        add_pixel_state(facts, draw->state, false);
    }
    add_trait(facts, TRAIT_POLYGONS, has_primitive && mode >= GL_TRIANGLES);
    add_trait(facts, TRAIT_DRAW_IN_LIST, draw->from_list);
    add_settings(facts, (struct place){draw->state}, bears_on_any_draw);
    if (has_primitive && mode == GL_POINTS)
        add_settings(facts, (struct place){draw->state}, is_point_size);

    GLuint unit_count = 0;
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        unit_count += ref_enabled_target(draw->state, unit) != 0;
    add_trait(facts, TRAIT_NO_TEXTURE, unit_count == 0);
    add_trait(facts, TRAIT_SEVERAL_UNITS, unit_count > 1);
    if (unit_count > 1)
        add_argument(facts, ARGUMENT_UNIT_COUNT, unit_count);
}

static void add_client_image_facts(struct fact_list *facts, const struct ref_call *call, bool read)
{
    const GLenum name = (GLenum)call_integer(call, "type", 0);
    const struct ref_pixel_type *type = ref_pixel_type(name);
    if (!name)
        return;
    add_argument(facts, read ? ARGUMENT_READ_FORMAT : ARGUMENT_FORMAT,
                 (GLuint)call_integer(call, "format", 0));
    add_argument(facts, read ? ARGUMENT_READ_TYPE : ARGUMENT_TYPE, name);
    add_trait(facts, read ? TRAIT_PACKED_READ_TYPE : TRAIT_PACKED_TYPE, type && type->field_count);
    add_trait(facts, read ? TRAIT_SIGNED_READ_TYPE : TRAIT_SIGNED_TYPE,
              type && type->is_signed && name != GL_FLOAT);
    add_trait(facts, read ? TRAIT_WIDE_READ_TYPE : TRAIT_WIDE_TYPE, type && type->size > 1);
}

static void add_region_facts(struct fact_list *facts, const struct ref_call *call)
{
    for (int axis = 0; axis < 3; axis++) {
        const int offset = call_integer(call, OFFSET_ARGUMENTS[axis], 0);
        add_trait(facts, (enum trait)(TRAIT_X_OFFSET + axis), offset > 0);
        add_trait(facts, TRAIT_NEGATIVE_OFFSET, offset < 0);
        add_trait(facts, TRAIT_EMPTY, call_integer(call, SIZE_ARGUMENTS[axis], 1) == 0);
    }
}

/* None of them bears on an upload or a copy, but a driver that draws to make one may let them. */
static bool is_fragment_operation(const struct ref_state *row)
{
    return (row->groups & (GL_COLOR_BUFFER_BIT | GL_SCISSOR_BIT | GL_STENCIL_BUFFER_BIT)) &&
           (row->setter == REF_OP_Enable || row->setter == REF_OP_ColorMask);
}

void add_upload_facts(struct fact_list *facts, const struct step *upload)
{
    const struct ref_call *call = upload->call;
    const bool has_texture = addressed_texture(upload->state, call).target;
    const bool is_copy = call_copies_framebuffer(call->op);
    if (ref_call_role(call->op) == REF_ROLE_TEX_SUB_IMAGE) {
        add_trait(facts, is_copy ? TRAIT_COPY_SUB_IMAGE : TRAIT_SUB_IMAGE, true);
        add_trait(facts, TRAIT_ANY_SUB_IMAGE, true);
        if (is_later_face(call->args[0].u))
            add_argument(facts, ARGUMENT_UPLOAD_TARGET, call->args[0].u);
    } else {
        const int data = ref_arg_of_kind(call->op, REF_ARG_DATA);
        add_trait(facts, is_copy ? TRAIT_COPY : TRAIT_UPLOAD, true);
        add_trait(facts, TRAIT_RESPECIFIED, addressed_image(upload->state, call).internal_format);
        add_trait(facts, TRAIT_NULL_IMAGE,
                  !is_copy && call->args[data].data.source == REF_SOURCE_MEMORY &&
                      !call->args[data].data.bytes);
        add_format_facts(facts, (GLenum)call_integer(call, "internal_format", 0));
        if (call_integer(call, "border", 0))
            add_argument(facts, ARGUMENT_BORDER, (GLuint)call_integer(call, "border", 0));
    }
    const int level = call_integer(call, "level", 0);
    if (!has_texture || level < 0 || level > LAST_LEVEL)
        add_argument(facts, ARGUMENT_UPLOAD_TARGET, call->args[0].u);
    add_trait(facts, TRAIT_PROXY, !has_texture);
    add_trait(facts, TRAIT_ANY_COPY, is_copy);
    add_trait(facts, TRAIT_UPLOAD_ON_HIGHER_UNIT, upload->status.active_unit > 0);
    add_trait(facts, TRAIT_HIGHER_LEVEL, level > 0);
    add_region_facts(facts, call);
    add_client_image_facts(facts, call, false);
    add_pixel_state(facts, upload->state, false);
    add_settings(facts, (struct place){upload->state}, is_fragment_operation);
}

void add_query_facts(struct fact_list *facts, const struct step *query)
{
    const struct ref_call *call = query->call;
    const GLenum name = (GLenum)call_integer(call, "pname", call_integer(call, "cap", 0));
    const GLenum target = (GLenum)call_integer(call, "target", 0);
    const int level = call_integer(call, "level", 0);
    fact_list_add(facts, make_fact(FACT_QUERY, call->op, 0, 0));
    if (name)
        fact_list_add(facts, make_fact(FACT_QUERY, call->op, 0, name));
    if (target)
        add_argument(facts, ARGUMENT_TARGET, target);
    add_trait(facts, TRAIT_PROXY, ref_target_of(target) && ref_target_of(target)->proxy == target);
    if (level)
        add_argument(facts, ARGUMENT_LEVEL, (GLuint)level);
    add_trait(facts, TRAIT_HIGHER_UNIT, query->status.active_unit > 0);
    if (ref_arg_of_kind(call->op, REF_ARG_OUT_DATA) >= 0) {
        add_client_image_facts(facts, call, true);
        add_pixel_state(facts, query->state, true);
    }
}
