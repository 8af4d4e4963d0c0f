#include "harness/triage/state_facts.h"

#include <math.h>

#include "harness/triage/call_roles.h"

enum { LARGE_SIZE = 64, LARGEST_NAMED_NUMBER = 16 };

void add_trait(struct fact_list *facts, enum trait trait, bool holds)
{
    if (holds)
        fact_list_add(facts, make_fact(FACT_TRAIT, trait, 0, 0));
}

void add_argument(struct fact_list *facts, enum argument argument, GLuint value)
{
    fact_list_add(facts, make_fact(FACT_ARGUMENT, argument, 0, value));
}

static bool is_binding(GLenum name)
{
    return name == GL_PIXEL_UNPACK_BUFFER_BINDING || name == GL_PIXEL_PACK_BUFFER_BINDING;
}

/* A value is named if it is an enum or a small whole number. Others only count as set. */
static void add_setting(struct fact_list *facts, const struct setting *setting,
                        enum setting_scope scope)
{
    const struct ref_enum_info *info = ref_enum_info(REF_GROUP_GENERAL, setting->name);
    if (!info || setting_is_initial(setting))
        return;
    const double value = info->value_type == REF_VALUE_BOOLEAN ? 1 : setting->value[0];
    const double limit = info->value_type == REF_VALUE_ENUM ? UINT16_MAX : LARGEST_NAMED_NUMBER;
    if (info->value_count == 1 && value == floor(value) && fabs(value) <= limit &&
        !is_binding(setting->name))
        fact_list_add(facts, make_fact(FACT_SETTING, setting->name, scope, (GLuint)(GLint)value));
    if (info->value_type != REF_VALUE_BOOLEAN)
        fact_list_add(facts, make_fact(FACT_SETTING_MOVED, setting->name, scope, 0));
}

/* For the enum settings whose initial value is a choice like any other. */
static void add_if_initial(struct fact_list *facts, const struct settings *settings, GLenum name)
{
    const struct setting *setting = settings_find(settings, name, 0);
    if (!setting || setting_is_initial(setting))
        fact_list_add(facts, make_fact(FACT_SETTING, name, 0, (GLuint)setting_initial(name)));
    if (!setting)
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
    add_trait(facts, TRAIT_GENERIC_COMPRESSED, format->encoding == REF_GENERIC_COMPRESSED);
    add_trait(facts, TRAIT_PALETTED, format->encoding == REF_PALETTED);
}

static void add_image_facts(struct fact_list *facts, const struct tracked_image *image,
                            int dimensions)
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

static void add_sampling_facts(struct fact_list *facts, const struct tracked_texture *texture)
{
    static const GLenum wraps[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};
    const struct settings *parameters = &texture->parameters;
    for (int axis = 0; axis < texture_dimensions(texture); axis++) {
        const GLenum wrap = settings_enum(parameters, wraps[axis]);
        add_if_initial(facts, parameters, wraps[axis]);
        add_trait(facts, TRAIT_UNLIKE_WRAPS, wrap != settings_enum(parameters, wraps[0]));
        add_trait(facts, TRAIT_WRAP_REPEAT, wrap == GL_REPEAT);
        add_trait(facts, TRAIT_WRAP_CLAMP, wrap == GL_CLAMP);
        add_trait(facts, TRAIT_WRAP_EDGE, wrap == GL_CLAMP_TO_EDGE);
        add_trait(facts, TRAIT_WRAP_BORDER, wrap == GL_CLAMP_TO_BORDER);
        add_trait(facts, TRAIT_WRAP_MIRRORED, wrap == GL_MIRRORED_REPEAT);
    }
    const GLenum min = settings_enum(parameters, GL_TEXTURE_MIN_FILTER);
    const GLenum mag = settings_enum(parameters, GL_TEXTURE_MAG_FILTER);
    const bool two_levels = min == GL_NEAREST_MIPMAP_LINEAR || min == GL_LINEAR_MIPMAP_LINEAR;
    add_if_initial(facts, parameters, GL_TEXTURE_MIN_FILTER);
    add_if_initial(facts, parameters, GL_TEXTURE_MAG_FILTER);
    add_trait(facts, TRAIT_MIN_MIPMAPS, filter_uses_mipmaps(min));
    add_trait(facts, two_levels ? TRAIT_MIN_TWO_LEVELS : TRAIT_MIN_ONE_LEVEL,
              filter_uses_mipmaps(min));
    add_trait(facts, filter_is_nearest(min) ? TRAIT_MIN_NEAREST : TRAIT_MIN_LINEAR, true);
    add_trait(facts, TRAIT_ANY_LINEAR, !filter_is_nearest(min) || !filter_is_nearest(mag));
    add_trait(facts, TRAIT_MIXED_FILTERS, filter_is_nearest(min) != filter_is_nearest(mag));
}

void add_texture_facts(struct fact_list *facts, const struct tracked_texture *texture)
{
    const struct settings *parameters = &texture->parameters;
    const struct tracked_image *base = texture_base_image(texture);
    const struct ref_internal_format *format = ref_internal_format(base->internal_format);
    add_argument(facts, ARGUMENT_TARGET, texture->target);
    add_trait(facts, TRAIT_DEFAULT_TEXTURE, texture->name == 0);
    add_trait(facts, TRAIT_INCOMPLETE, !texture_is_complete(texture));
    add_image_facts(facts, base, texture_dimensions(texture));
    add_sampling_facts(facts, texture);
    for (size_t i = 0; i < parameters->count; i++)
        add_setting(facts, &parameters->items[i], SCOPE_PLAIN);
    if (format && format->base == GL_DEPTH_COMPONENT) {
        add_if_initial(facts, parameters, GL_DEPTH_TEXTURE_MODE);
        add_if_initial(facts, parameters, GL_TEXTURE_COMPARE_FUNC);
    }
}

static bool is_combiner_setting(GLenum name)
{
    return (name >= GL_COMBINE_RGB && name <= GL_OPERAND2_ALPHA) || name == GL_ALPHA_SCALE;
}

static void add_enum_setting(struct fact_list *facts, const struct settings *settings, GLenum name)
{
    const struct setting *setting = settings_find(settings, name, 0);
    if (setting)
        add_setting(facts, setting, SCOPE_PLAIN);
    add_if_initial(facts, settings, name);
}

/* Only the sources and operands that the function reads. */
static void add_combiner_facts(struct fact_list *facts, const struct settings *settings, bool alpha)
{
    const GLenum function_name = alpha ? GL_COMBINE_ALPHA : GL_COMBINE_RGB;
    const GLenum function = settings_enum(settings, function_name);
    const GLenum argument_count = function == GL_REPLACE ? 1 : function == GL_INTERPOLATE ? 3 : 2;
    const struct setting *scale = settings_find(settings, alpha ? GL_ALPHA_SCALE : GL_RGB_SCALE, 0);
    add_enum_setting(facts, settings, function_name);
    if (scale)
        add_setting(facts, scale, SCOPE_PLAIN);
    for (GLenum i = 0; i < argument_count; i++) {
        add_enum_setting(facts, settings, (alpha ? GL_SRC0_ALPHA : GL_SRC0_RGB) + i);
        add_enum_setting(facts, settings, (alpha ? GL_OPERAND0_ALPHA : GL_OPERAND0_RGB) + i);
    }
}

static void add_generation_facts(struct fact_list *facts, const struct settings *settings)
{
    for (GLenum i = 0; i < 4; i++) {
        if (settings_number(settings, GL_TEXTURE_GEN_S + i) == 0)
            continue;
        const struct setting *set = settings_find(settings, GL_TEXTURE_GEN_MODE, GL_S + i);
        const GLenum mode =
            set && fabs(set->value[0]) <= UINT16_MAX ? (GLenum)fabs(set->value[0]) : GL_EYE_LINEAR;
        add_trait(facts, TRAIT_TEXGEN, true);
        fact_list_add(facts, make_fact(FACT_SETTING, GL_TEXTURE_GEN_MODE, SCOPE_PLAIN, mode));
        fact_list_add(facts, make_fact(FACT_SETTING, GL_TEXTURE_GEN_MODE, SCOPE_S + i, mode));
    }
}

static bool is_target_state(GLenum name)
{
    for (int i = 0; i < TARGET_COUNT; i++)
        if (name == texture_targets[i].name || name == texture_targets[i].binding)
            return true;
    return false;
}

void add_unit_facts(struct fact_list *facts, const struct gl_state *state, int unit)
{
    const struct settings *settings = &state->units[unit].settings;
    add_argument(facts, ARGUMENT_UNIT, (GLuint)unit);
    add_trait(facts, TRAIT_HIGHER_UNIT, unit > 0);
    add_trait(facts, TRAIT_UNIT_GAP, unit > 0 && !state_enabled_texture(state, unit - 1));
    add_trait(facts, TRAIT_TEXTURE_MATRIX, state->units[unit].changed_matrices & 1);
    int target_count = 0;
    for (int i = 0; i < TARGET_COUNT; i++)
        target_count += settings_number(settings, texture_targets[i].name) != 0;
    add_trait(facts, TRAIT_SEVERAL_TARGETS, target_count > 1);

    for (size_t i = 0; i < settings->count; i++) {
        const struct setting *setting = &settings->items[i];
        if (!setting->qualifier && !is_combiner_setting(setting->name) &&
            !is_target_state(setting->name))
            add_setting(facts, setting,
                        setting->name == GL_TEXTURE_LOD_BIAS ? SCOPE_UNIT : SCOPE_PLAIN);
    }
    add_if_initial(facts, settings, GL_TEXTURE_ENV_MODE);
    if (settings_enum(settings, GL_TEXTURE_ENV_MODE) == GL_COMBINE) {
        add_combiner_facts(facts, settings, false);
        add_combiner_facts(facts, settings, true);
        add_trait(facts, TRAIT_UNLIKE_SCALES,
                  settings_number(settings, GL_RGB_SCALE) !=
                      settings_number(settings, GL_ALPHA_SCALE));
    }
    add_generation_facts(facts, settings);
}

static bool is_pixel_state(const struct setting *setting)
{
    return setting->groups & (GL_PIXEL_MODE_BIT | CLIENT_GROUPS(GL_CLIENT_PIXEL_STORE_BIT));
}

static bool is_packing_state(GLenum name)
{
    return (name >= GL_PACK_SWAP_BYTES && name <= GL_PACK_ALIGNMENT) ||
           name == GL_PACK_SKIP_IMAGES || name == GL_PACK_IMAGE_HEIGHT ||
           name == GL_PIXEL_PACK_BUFFER_BINDING;
}

static void add_pixel_state(struct fact_list *facts, const struct gl_state *state, bool packing)
{
    for (size_t i = 0; i < state->settings.count; i++) {
        const struct setting *setting = &state->settings.items[i];
        const bool is_transfer = setting->groups & GL_PIXEL_MODE_BIT;
        if (!is_pixel_state(setting) ||
            (!is_transfer && is_packing_state(setting->name) != packing))
            continue;
        add_setting(facts, setting, SCOPE_PLAIN);
        add_trait(facts, TRAIT_SCALE_OR_BIAS,
                  setting->name >= GL_RED_SCALE && setting->name <= GL_DEPTH_BIAS &&
                      !setting_is_initial(setting));
    }
}

static bool is_point_size(GLenum name)
{
    return name == GL_POINT_SIZE ||
           (name >= GL_POINT_SIZE_MIN && name <= GL_POINT_DISTANCE_ATTENUATION);
}

void add_draw_facts(struct fact_list *facts, const struct step *draw)
{
    const struct settings *settings = &draw->state->settings;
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
    for (size_t i = 0; i < settings->count; i++)
        if (!is_pixel_state(&settings->items[i]) &&
            (!is_point_size(settings->items[i].name) || (has_primitive && mode == GL_POINTS)))
            add_setting(facts, &settings->items[i], SCOPE_PLAIN);

    GLuint unit_count = 0;
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        unit_count += state_enabled_texture(draw->state, unit) != NULL;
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
    add_trait(facts, TRAIT_PACKED_TYPE, type && type->field_count);
    add_trait(facts, TRAIT_SIGNED_TYPE, type && type->is_signed && name != GL_FLOAT);
    add_trait(facts, TRAIT_WIDE_TYPE, type && type->size > 1);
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

void add_upload_facts(struct fact_list *facts, const struct step *upload)
{
    const struct ref_call *call = upload->call;
    const struct tracked_image *old = state_addressed_image(upload->state, call);
    const bool is_copy = call_copies_framebuffer(call->op);
    if (call_role(call->op) == ROLE_TEX_SUB_IMAGE) {
        add_trait(facts, is_copy ? TRAIT_COPY_SUB_IMAGE : TRAIT_SUB_IMAGE, true);
        add_trait(facts, TRAIT_ANY_SUB_IMAGE, true);
        if (face_index(call->args[0].u))
            add_argument(facts, ARGUMENT_UPLOAD_TARGET, call->args[0].u);
    } else {
        const int data = ref_arg_of_kind(call->op, REF_ARG_DATA);
        add_trait(facts, is_copy ? TRAIT_COPY : TRAIT_UPLOAD, true);
        add_trait(facts, TRAIT_RESPECIFIED, old && old->internal_format);
        add_trait(facts, TRAIT_NULL_IMAGE,
                  !is_copy && call->args[data].data.source == REF_SOURCE_MEMORY &&
                      !call->args[data].data.bytes);
        add_format_facts(facts, (GLenum)call_integer(call, "internal_format", 0));
        if (call_integer(call, "border", 0))
            add_argument(facts, ARGUMENT_BORDER, (GLuint)call_integer(call, "border", 0));
    }
    if (!old)
        add_argument(facts, ARGUMENT_UPLOAD_TARGET, call->args[0].u);
    add_trait(facts, TRAIT_PROXY, target_index(call->args[0].u) < 0);
    add_trait(facts, TRAIT_ANY_COPY, is_copy);
    add_trait(facts, TRAIT_UPLOAD_ON_HIGHER_UNIT, state_active_unit(upload->state) > 0);
    add_trait(facts, TRAIT_HIGHER_LEVEL, call_integer(call, "level", 0) > 0);
    add_region_facts(facts, call);
    add_client_image_facts(facts, call, false);
    add_pixel_state(facts, upload->state, false);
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
    add_trait(facts, TRAIT_PROXY, target_info(target) && target_index(target) < 0);
    if (level)
        add_argument(facts, ARGUMENT_LEVEL, (GLuint)level);
    add_trait(facts, TRAIT_HIGHER_UNIT, state_active_unit(query->state) > 0);
    if (ref_arg_of_kind(call->op, REF_ARG_OUT_DATA) >= 0) {
        add_client_image_facts(facts, call, true);
        add_pixel_state(facts, query->state, true);
    }
}
