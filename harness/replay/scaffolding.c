#include "harness/replay/scaffolding.h"

#include <string.h>

#include "cases/text/span.h"
#include "harness/driver/arguments.h"
#include "harness/driver/spelling.h"

/* The spellings that cases use when they do not care; any other is there for its own sake. So is
 * one of these in a case whose name has one of its topics. */
static const char *const topics_of[REF_OP_COUNT] = {
    [REF_OP_Ortho] = "ortho projection",
    [REF_OP_Frustum] = "frustum projection",
    [REF_OP_Translatef] = "translate modelview",
    [REF_OP_Scalef] = "scale modelview",
    [REF_OP_Rotatef] = "rotate modelview",
    [REF_OP_Vertex2f] = "vertex2f",
    [REF_OP_Vertex3f] = "vertex3f",
    [REF_OP_Color3f] = "color3f current_color",
    [REF_OP_Color4f] = "color4f current_color",
    [REF_OP_Color4fv] = "color4fv current_color",
    [REF_OP_TexCoord2f] = "texcoord2f current_tex_coord matrix.",
    [REF_OP_TexCoord3f] = "texcoord3f current_tex_coord matrix.",
    [REF_OP_TexParameteri] = "texparameteri spelling",
    [REF_OP_TexEnvi] = "texenvi spelling",
    [REF_OP_PixelStorei] = "pixelstorei spelling",
};
static const char RGBA_TOPICS[] = "rgba alpha format errors. unpack.";

/* OpenGL 1.0's name for RGB, which every desktop driver takes. */
enum { THREE_COMPONENTS = 3 };

static bool is_about(const struct call_list *list, const char *topics)
{
    for (struct text_span rest = span_of(topics); rest.length;) {
        const struct text_span topic = span_split(&rest, " ");
        if (memmem(list->name, strlen(list->name), topic.start, topic.length))
            return true;
    }
    return false;
}

static bool is_plain_rgba_upload(const struct ref_call *call)
{
    const int pixels = ref_arg_of_kind(call->op, REF_ARG_DATA);
    if (pixels < 0 || call_integer(call, "format", 0) != GL_RGBA ||
        call_integer(call, "type", 0) != GL_UNSIGNED_BYTE ||
        call_integer(call, "internal_format", GL_RGBA) != GL_RGBA)
        return false;
    int size[3];
    call_image_size(call, size);
    const struct ref_data data = call->args[pixels].data;
    return data.source == REF_SOURCE_MEMORY && size[0] > 0 && size[1] > 0 && size[2] > 0 &&
           4.0 * size[0] * size[1] * size[2] <= data.size;
}

/* Whether the call could tell an RGB texture from an RGBA one, in a framebuffer without alpha. */
static bool could_tell(const struct ref_call *call)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    if (is_upload(call->op))
        return !is_plain_rgba_upload(call);
    if (ref_call_family(call->op) == REF_FAMILY_tex_env)
        return call_parameter_enum(call) == GL_DECAL || call_parameter_enum(call) == GL_COMBINE ||
               call_parameter_enum(call) == GL_COMBINE4_NV;
    if (call->op == REF_OP_Enable &&
        (call->args[0].u == GL_BLEND || call->args[0].u == GL_ALPHA_TEST))
        return true;
    if (info->feature == REF_FEATURE_FRAMEBUFFERS) /* which may have alpha */
        return true;
    if (info->call_class == REF_CLASS_QUERY)
        return call->op != REF_OP_GetError && call->op != REF_OP_GenTextures;
    /* The rest change how pixels are read. */
    return ref_call_family(call->op) == REF_FAMILY_pixel_store || call->op == REF_OP_BindBuffer ||
           info->feature == REF_FEATURE_IMAGING ||
           (call->op == REF_OP_MatrixMode && call->args[0].u == GL_COLOR);
}

static bool must_drop_alpha(const struct driver *driver, const struct call_list *list)
{
    if (!lacking_enum(&driver->lacks, GL_RGBA) || driver->limits.color_bits[REF_ALPHA] ||
        is_about(list, RGBA_TOPICS))
        return false;
    for (size_t i = 0; i < list->count; i++)
        if (could_tell(&list->calls[i]))
            return false;
    return true;
}

static void drop_alpha(struct call_list *list, struct ref_call *call)
{
    int size[3];
    call_image_size(call, size);
    const size_t width = (size_t)size[0], rows = (size_t)size[1] * (size_t)size[2];
    const size_t row_bytes = (3 * width + 3) / 4 * 4; /* at the initial alignment */
    struct ref_data *pixels = &call->args[ref_arg_of_kind(call->op, REF_ARG_DATA)].data;
    const struct ref_data rgb = call_list_data(list, rows * row_bytes);
    for (size_t i = 0; i < rows * width; i++)
        memcpy((uint8_t *)rgb.bytes + i / width * row_bytes + i % width * 3,
               (const uint8_t *)pixels->bytes + 4 * i, 3);
    *pixels = rgb;
    call_set_integer(call, "format", GL_RGB);
    call_set_integer(call, "internal_format", THREE_COMPONENTS);
}

static bool must_respell(const struct driver *driver, const struct call_list *list, enum ref_op op)
{
    return topics_of[op] && !driver->has_function[op] && !is_about(list, topics_of[op]);
}

struct call_list *replace_scaffolding(const struct driver *driver, const struct call_list *list)
{
    if (driver->api.es) /* which has a translator of its own */
        return NULL;
    const bool drops_alpha = must_drop_alpha(driver, list);
    bool changes = drops_alpha;
    for (size_t i = 0; i < list->count && !changes; i++)
        changes = must_respell(driver, list, list->calls[i].op);
    if (!changes)
        return NULL;

    struct call_list *replaced = call_list_create_like(list);
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        struct ref_setting room;
        const struct ref_call *other = must_respell(driver, list, call->op)
                                           ? respell(driver->has_function, call, &room)
                                           : NULL;
        struct ref_call *added = call_list_append(replaced, other ? other : call);
        if (drops_alpha && is_upload(call->op))
            drop_alpha(replaced, added);
    }
    return replaced;
}

void credit_replaced_uploads(struct storage_table *storage)
{
    const struct upload_kind given = {THREE_COMPONENTS, GL_RGB, GL_UNSIGNED_BYTE};
    const struct upload_kind meant = {GL_RGBA, GL_RGBA, GL_UNSIGNED_BYTE};
    const struct storage_entry *entry = storage_table_find(storage, given);
    if (!entry || storage_table_find(storage, meant))
        return;
    struct ref_storage reported = entry->reported;
    reported.internal_format = 0;
    storage_table_add(storage, meant)->reported = reported;
}
