#include "harness/replay/usage.h"

#include "cases/color_buffers.h"
#include "harness/driver/arguments.h"

bool call_needs_depth_buffer(const struct ref_call *call)
{
    switch (call->op) {
    case REF_OP_Enable:
        return call->args[0].u == GL_DEPTH_TEST;
    case REF_OP_DrawPixels:
    case REF_OP_ReadPixels:
        return call_integer(call, "format", 0) == GL_DEPTH_COMPONENT;
    case REF_OP_CopyTexImage1D:
    case REF_OP_CopyTexImage2D: {
        const struct ref_internal_format *format = ref_internal_format(call->args[2].u);
        return format && format->base == GL_DEPTH_COMPONENT;
    }
    default:
        return false;
    }
}

bool call_needs_stencil_buffer(const struct ref_call *call)
{
    return (call->op == REF_OP_Enable && call->args[0].u == GL_STENCIL_TEST) ||
           (call->op == REF_OP_ReadPixels && call_integer(call, "format", 0) == GL_STENCIL_INDEX);
}

static bool is_literal_name(GLuint name)
{
    return name != 0 && name < GENERATED_NAME;
}

/* A generated name may turn out to be one that the case picks later, or one that it has deleted. */
static bool meets_generated_names(const struct usage *usage, const struct ref_call *call)
{
    if (call->op == REF_OP_GenTextures)
        return usage->calls[REF_OP_DeleteTextures];
    if (!usage->calls[REF_OP_GenTextures])
        return false;
    const int one = ref_arg_of_kind(call->op, REF_ARG_TEXTURE);
    const int many = ref_arg_of_kind(call->op, REF_ARG_TEXTURES);
    for (int i = 0; many >= 0 && i < ref_vector_length(call); i++)
        if (is_literal_name((GLuint)ref_arg_number(call, many, i)))
            return true;
    return one >= 0 && is_literal_name(call->args[one].u);
}

static uint32_t level_bit(GLint level)
{
    return level >= 0 && level < 32 ? UINT32_C(1) << level : 0;
}

/* Drivers go wrong about bindings in display lists and pops, and the model cannot tell where a list
 * will be called. */
static bool may_be_default(const struct usage *usage, GLenum target)
{
    const int unit = ref_status(usage->model).active_unit;
    return usage->calls[REF_OP_NewList] || usage->calls[REF_OP_PopAttrib] ||
           ref_bound_texture(usage->model, unit, target).name == 0;
}

static void scan_texture_call(struct usage *usage, const struct ref_call *call)
{
    const enum ref_family family = ref_call_family(call->op);
    struct image_address image = {call->args[0].u, call->args[1].i};
    const bool defines = call_defines_image(call, &image);
    const bool reads = family == REF_FAMILY_get_tex_level_parameter;
    const struct ref_target *target = ref_target_of(image.face);
    if (!target || (!defines && !reads && family != REF_FAMILY_tex_parameter))
        return;
    struct default_texture_usage *fallback = &usage->defaults[target - ref_targets];
    uint32_t *proxy_levels = &usage->proxy_levels[target - ref_targets];
    const GLenum face = image.face - target->first_face;
    if (image.face == target->proxy) {
        *proxy_levels |=
            defines && !ref_status(usage->model).raised_error ? level_bit(image.level) : 0;
        usage->sees_the_past |= reads && (level_bit(image.level) & ~*proxy_levels);
    } else if (!reads && may_be_default(usage, target->name)) {
        fallback->parameters |= !defines;
        if (defines && face < MOST_FACES)
            fallback->levels[face] |= level_bit(image.level);
    }
}

/* A second vertex, or second coordinates, touch nothing that the first have not. */
static bool adds_nothing(const struct usage *usage, enum ref_op op)
{
    const enum ref_family family = ref_call_family(op);
    return usage->calls[op] && (family == REF_FAMILY_vertex || family == REF_FAMILY_tex_coord);
}

static void scan_call(struct usage *usage, const struct ref_call *call)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    ref_execute(usage->model, call);
    if (info->call_class != REF_CLASS_VERTEX) {
        usage->sees_the_past |= meets_generated_names(usage, call);
        usage->changes_pushed_unit |=
            call->op == REF_OP_ActiveTexture && ref_status(usage->model).attribute_depth;
        /* A sub-image copy reads depth if the texture holds that, which the call does not say. */
        usage->depth_buffer |= call_needs_depth_buffer(call) ||
                               call->op == REF_OP_CopyTexSubImage1D ||
                               call->op == REF_OP_CopyTexSubImage2D;
        usage->stencil_buffer |= call_needs_stencil_buffer(call);
        usage->scissor_box |= (call->op == REF_OP_Enable && call->args[0].u == GL_SCISSOR_TEST) ||
                              call_pname(call) == GL_SCISSOR_BOX;
        /* No call empties a colour table or a filter. */
        usage->beyond_undoing |= info->feature == REF_FEATURE_IMAGING;
        /* Nor a palette, but only a query may meet one that the case has not given. */
        usage->sees_the_past |= ref_call_family(call->op) == REF_FAMILY_get_palette_parameter &&
                                !ref_has_palette(usage->model, call->args[0].u);
        scan_texture_call(usage, call);
    }
    usage->calls[call->op] = true;
}

static bool pops_by_the_past(const struct usage *usage)
{
    return (usage->changes_pushed_unit &&
            ref_is_touched(usage->model, ref_matrix_state(GL_TEXTURE))) ||
           (usage->calls[REF_OP_PopClientAttrib] && usage->calls[REF_OP_VertexPointer]);
}

static void note_upload(void *uploads, GLenum internal_format, GLenum format, GLenum type,
                        struct ref_storage *storage)
{
    (void)storage;
    storage_table_add(uploads, (struct upload_kind){internal_format, format, type});
}

struct usage usage_scan(const struct call_list *list, const struct ref_limits *limits,
                        struct storage_table *uploads)
{
    struct ref_config config = ref_default_config(list->width, list->height);
    config.limits = *limits;
    config.storage_query = note_upload;
    config.storage_user = uploads;
    struct usage usage = {ref_create_state_only(&config)};
    for (size_t i = 0; i < list->count; i++)
        if (!adds_nothing(&usage, list->calls[i].op))
            scan_call(&usage, &list->calls[i]);
    usage.two_buffers = (usage.calls[REF_OP_DrawBuffer] || usage.calls[REF_OP_ReadBuffer]) &&
                        find_window_buffer_choice(list);
    usage.is_better_alone = pops_by_the_past(&usage);
    const struct ref_status end = ref_status(usage.model);
    /* A driver with shaders may have units that the model has not. */
    usage.beyond_undoing |= end.inside_begin || end.list_mode || end.attribute_depth ||
                            end.client_attribute_depth || end.named_units >> REF_MAX_UNITS;
    return usage;
}

void usage_clear(struct usage *usage)
{
    ref_destroy(usage->model);
    *usage = (struct usage){0};
}
