#include "harness/replay/usage.h"

#include <stdlib.h>

#include "harness/driver/arguments.h"
#include "harness/driver/binding_tracker.h"
#include "reference/formats.h"

static bool same_setting(const struct ref_call *a, const struct ref_call *b)
{
    if (a->op != b->op)
        return false;
    const struct ref_call_info *info = ref_call_info(a->op);
    for (int i = 0; i < info->arg_count; i++) {
        if (info->args[i].kind != REF_ARG_ENUM && info->args[i].kind != REF_ARG_PNAME)
            break;
        if (a->args[i].u != b->args[i].u)
            return false;
    }
    return true;
}

static void add_setting(struct usage *usage, const struct ref_call *call)
{
    for (size_t i = usage->setting_count; i-- > 0;)
        if (same_setting(usage->settings[i], call))
            return;
    usage->settings = make_room(usage->settings, usage->setting_count, &usage->setting_capacity,
                                sizeof(const struct ref_call *));
    usage->settings[usage->setting_count++] = call;
}

bool call_needs_depth_buffer(const struct ref_call *call)
{
    switch (call->op) {
    case REF_OP_Enable:
        return call->args[0].u == GL_DEPTH_TEST;
    case REF_OP_DrawPixels:
        return call->args[2].u == GL_DEPTH_COMPONENT;
    case REF_OP_CopyTexImage1D:
    case REF_OP_CopyTexImage2D: {
        const struct ref_internal_format *format = ref_internal_format(call->args[2].u);
        return format && format->base == GL_DEPTH_COMPONENT;
    }
    default:
        return false;
    }
}

static void note_unit(struct usage *usage, const struct ref_call *call)
{
    const GLenum unit = call->args[0].u - GL_TEXTURE0;
    if (unit < USAGE_MAX_UNITS)
        usage->units |= UINT32_C(1) << unit;
    else if (call->op == REF_OP_ActiveTexture && call->args[0].u > GL_TEXTURE0)
        usage->unbalanced = true; /* a driver with shaders may have that many */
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

/* For each proxy target, a bit for each level that the case has set. */
struct proxy_levels {
    uint32_t of[4];
};

static uint32_t *levels_of(struct proxy_levels *levels, GLenum target)
{
    static const GLenum proxies[] = {GL_PROXY_TEXTURE_1D, GL_PROXY_TEXTURE_2D, GL_PROXY_TEXTURE_3D,
                                     GL_PROXY_TEXTURE_CUBE_MAP};
    for (size_t i = 0; i < COUNT_OF(proxies); i++)
        if (proxies[i] == target)
            return &levels->of[i];
    return NULL;
}

static bool reads_unset_proxy(struct proxy_levels *set, const struct ref_call *call)
{
    struct image_address image;
    const bool reads =
        call->op == REF_OP_GetTexLevelParameteriv || call->op == REF_OP_GetTexLevelParameterfv;
    if (reads)
        image = (struct image_address){call->args[0].u, call->args[1].i};
    else if (!call_defines_image(call, &image))
        return false;
    uint32_t *levels = levels_of(set, image.face);
    if (!levels || image.level < 0 || image.level > 31)
        return false;
    if (*levels >> image.level & 1)
        return false;
    if (!reads && call_error_in_isolation(call) == GL_NO_ERROR)
        *levels |= UINT32_C(1) << image.level;
    return reads;
}

struct nesting {
    bool primitive, list;
    int attribs, client_attribs;
};

/* A push between Begin and End fails, and so does a pop: only the pops are discounted. */
static void nest(struct nesting *open, enum ref_op op)
{
    if (op == REF_OP_Begin || op == REF_OP_End)
        open->primitive = op == REF_OP_Begin;
    else if (op == REF_OP_NewList)
        open->list = true;
    else if (op == REF_OP_PushAttrib)
        open->attribs++;
    else if (op == REF_OP_PushClientAttrib)
        open->client_attribs++;
    else if (open->primitive && !open->list)
        return;
    else if (op == REF_OP_EndList)
        open->list = false;
    else if (op == REF_OP_PopAttrib && open->attribs)
        open->attribs--;
    else if (op == REF_OP_PopClientAttrib && open->client_attribs)
        open->client_attribs--;
}

static void scan_call(struct usage *usage, const struct binding_tracker *bindings,
                      const struct ref_call *call)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    usage->sees_the_past |= meets_generated_names(usage, call);
    usage->calls[call->op] = true;
    if (info->feature == REF_FEATURE_MULTITEXTURE || call->op == REF_OP_MultiTexCoord4x)
        note_unit(usage, call);
    if (info->call_class == REF_CLASS_VERTEX || info->call_class == REF_CLASS_QUERY ||
        info->call_class == REF_CLASS_CHECK)
        return;
    /* A sub-image copy reads depth if the texture holds that, which the call does not say. */
    usage->depth_buffer |= call_needs_depth_buffer(call) || call->op == REF_OP_CopyTexSubImage1D ||
                           call->op == REF_OP_CopyTexSubImage2D;
    usage->two_buffers |= info->feature == REF_FEATURE_TWO_BUFFERS;
    if (!is_tex_parameter(call->op) || binding_tracker_may_be_default(bindings, call->args[0].u))
        add_setting(usage, call);
}

void usage_scan(struct usage *usage, const struct call_list *list)
{
    *usage = (struct usage){
        .settings = usage->settings, .setting_capacity = usage->setting_capacity, .units = 1};
    struct nesting open = {0};
    struct binding_tracker bindings = {0};
    struct proxy_levels proxies = {0};
    for (size_t i = 0; i < list->count; i++) {
        binding_tracker_step(&bindings, &list->calls[i]);
        scan_call(usage, &bindings, &list->calls[i]);
        usage->sees_the_past |= reads_unset_proxy(&proxies, &list->calls[i]);
        usage->sees_the_past |= list->calls[i].op == REF_OP_PopClientAttrib ||
                                list->calls[i].op == REF_OP_Bitmap ||
                                (list->calls[i].op == REF_OP_ActiveTexture && open.attribs);
        nest(&open, list->calls[i].op);
    }
    binding_tracker_clear(&bindings);
    usage->unbalanced |= open.primitive || open.list || open.attribs || open.client_attribs;
}

void usage_clear(struct usage *usage)
{
    free(usage->settings);
    *usage = (struct usage){0};
}

bool usage_has(const struct usage *usage, enum ref_op op, GLenum first)
{
    for (size_t i = 0; usage->calls[op] && i < usage->setting_count; i++)
        if (usage->settings[i]->op == op && usage->settings[i]->args[0].u == first)
            return true;
    return false;
}
