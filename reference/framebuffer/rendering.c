/* The attached images are loaded into a render target when a call needs that, and get its pixels,
 * each with its legal range, before any call looks at them or changes what is attached. */
#include "reference/framebuffer/rendering.h"

#include <stdlib.h>

#include "reference/expansion.h"
#include "reference/framebuffer/completeness.h"
#include "reference/raster/target.h"
#include "reference/texture/compressed.h"
#include "reference/texture/objects.h"

static const enum aspect aspects[POINT_COUNT] = {
    [POINT_COLOR] = ASPECT_COLOR, [POINT_DEPTH] = ASPECT_DEPTH, [POINT_STENCIL] = ASPECT_STENCIL};

static struct image *image_at(const struct framebuffer *framebuffer, enum point point)
{
    struct image **slot = attached_image(framebuffer, point);
    return slot ? *slot : NULL;
}

/* Of the colour buffer that is drawn to or read from; 0 if there is none. */
static GLenum color_base(const struct framebuffer *framebuffer, enum binding binding)
{
    const struct image *image = image_at(framebuffer, POINT_COLOR);
    return image && !framebuffer->colorless[binding] ? image->format->base : 0;
}

/* The size is what all attachments have in common (4.4.1). */
static struct render_target format_of(const struct framebuffer *framebuffer)
{
    struct render_target format = {.width = INT32_MAX, .height = INT32_MAX};
    for (enum point point = 0; point < POINT_COUNT; point++) {
        const struct image *image = image_at(framebuffer, point);
        if (!image)
            continue;
        format.width = min_int(format.width, image->size[0]);
        format.height = min_int(format.height, image->size[1]);
        for (int c = 0; c < 4 && point == POINT_COLOR; c++)
            format.color_bits[c] = image->storage.bits[c];
        if (point == POINT_DEPTH)
            format.depth_bits = image->storage.bits[0];
        if (point == POINT_STENCIL)
            format.stencil_bits = image->storage.bits[0];
    }
    return format;
}

static size_t index_of(const struct framebuffer *framebuffer, enum point point, int x, int y)
{
    return texel_index(image_at(framebuffer, point),
                       (const int[]){x, y, framebuffer->attachments[point].layer});
}

static void load_point(struct ref_context *context, const struct open_framebuffer *open,
                       enum point point)
{
    const struct image *image = image_at(open->framebuffer, point);
    struct render_target *target = open->target;
    note_image_use(context, image);
    struct pixel *pixels = allocate((size_t)target->width * (size_t)target->height, sizeof *pixels);
    struct pixel *pixel = pixels;
    for (int y = 0; y < target->height; y++)
        for (int x = 0; x < target->width; x++, pixel++) {
            const size_t index = index_of(open->framebuffer, point, x, y);
            texel_value(image, index, pixel->value);
            pixel->legal = texel_bounds(image, index);
        }
    load_target(context, target, aspects[point], pixels);
    free(pixels);
}

/* Whether a check has given the target the driver's colours. */
static bool is_taken_over(const struct ref_context *context, const struct render_target *target)
{
    return context->config.judging && !target->colors[BACK_BUFFER].high;
}

/* A target has bytes, which lie a little beside the steps of a shallow channel that they stand for.
 * Storing rounds a range outwards, so it would gain a step at each visit. */
static void return_to_steps(const struct image *image, float color[4])
{
    for (int c = 0; c < 4; c++) {
        const double steps = channel_steps(image->storage.bits[c]);
        if (steps > 0)
            color[c] = (float)(round_int(color[c] * steps) / steps);
    }
}

/* Rendering leaves the rest of a larger image undefined (4.4.1). */
static void store_point(struct ref_context *context, const struct open_framebuffer *open,
                        enum point point)
{
    struct image **slot = attached_image(open->framebuffer, point);
    if (!make_writable(context, slot))
        return;
    struct image *image = *slot;
    for (int y = 0; y < image->size[1]; y++)
        for (int x = 0; x < image->size[0]; x++) {
            struct pixel pixel = {.legal = ANY_COLOR};
            if (x < open->target->width && y < open->target->height)
                pixel = read_target(context, open->target, aspects[point], x, y);
            else if (!open->drawn)
                continue;
            /* A driver's byte may lie between the steps, as ES does not tell a texture's bits. */
            if (point == POINT_COLOR && !is_taken_over(context, open->target)) {
                return_to_steps(image, pixel.value);
                return_to_steps(image, pixel.legal.low);
                return_to_steps(image, pixel.legal.high);
            }
            store_texel(context, image, index_of(open->framebuffer, point, x, y), &pixel);
        }
    image->rendered = true;
    leave_to_driver(context, image, (const int[3]){0}, image->size);
}

void discard_open_framebuffer(struct ref_context *context)
{
    struct open_framebuffer *open = &context->objects->open;
    if (open->framebuffer)
        free_target(context, open->target);
    *open = (struct open_framebuffer){0};
    context->draw_target = context->read_target = context->window;
}

/* Images that were only looked at stay as they are, with more bits than a target may have. */
static void close_framebuffer(struct ref_context *context)
{
    const struct open_framebuffer *open = &context->objects->open;
    const bool changed = open->framebuffer && !context->state_only &&
                         (open->drawn || (open->has_color && is_taken_over(context, open->target)));
    for (enum point point = 0; point < POINT_COUNT && changed; point++)
        if (image_at(open->framebuffer, point) && (point != POINT_COLOR || open->has_color))
            store_point(context, open, point);
    discard_open_framebuffer(context);
}

/* The framebuffer must be complete. */
static struct render_target *open_framebuffer(struct ref_context *context,
                                              struct framebuffer *framebuffer, enum binding binding)
{
    struct open_framebuffer *open = &context->objects->open;
    const bool has_color = color_base(framebuffer, binding) != 0;
    if (open->framebuffer == framebuffer && open->has_color == has_color)
        return open->target;
    close_framebuffer(context);
    struct render_target format = format_of(framebuffer);
    if (context->state_only)
        format.width = format.height = 0;
    *open = (struct open_framebuffer){framebuffer, create_target(context, &format), has_color};
    for (enum point point = 0; point < POINT_COUNT && !context->state_only; point++)
        if (image_at(framebuffer, point))
            load_point(context, open, point);
    return open->target;
}

static bool is_too_large(const struct framebuffer *framebuffer)
{
    const struct render_target format = format_of(framebuffer);
    return max_int(format.width, format.height) > REF_MAX_IMAGE_SIZE;
}

/* 4.4.4.3. False with the call rejected. */
static bool require_complete(struct ref_context *context, const struct framebuffer *framebuffer)
{
    const struct breaches breaches = find_breaches(context, framebuffer);
    if (!require(context, !breaches.certain, GL_INVALID_FRAMEBUFFER_OPERATION))
        return false;
    if (breaches.disputed)
        mark_undefined(context, "a framebuffer is used that only some versions call complete");
    if (is_too_large(framebuffer))
        mark_overrun(context, "it uses a framebuffer of more than 4096 pixels a side");
    context->objects->used_on_trust |= !framebuffer->vouched_for;
    return !context->rejected;
}

static void prepare_drawing(struct ref_context *context)
{
    struct framebuffer *framebuffer = bound_framebuffer(context, BINDING_DRAW);
    if (!framebuffer) {
        close_framebuffer(context);
    } else if (require_complete(context, framebuffer)) {
        context->draw_target = open_framebuffer(context, framebuffer, BINDING_DRAW);
        context->objects->open.drawn = true;
        if (color_base(framebuffer, BINDING_DRAW) == GL_INTENSITY && is_enabled(context, CAP_BLEND))
            mark_undefined(context, "blending into an intensity texture");
    }
}

static bool reads_color(struct ref_context *context, const struct ref_call *call)
{
    if (call->op == REF_OP_ReadPixels)
        return !IS_ONE_OF(enum_argument(call, "format"), GL_DEPTH_COMPONENT, GL_STENCIL_INDEX);
    GLenum name = enum_argument(call, "internal_format");
    if (ref_call_role(call->op) == REF_ROLE_TEX_SUB_IMAGE)
        name =
            ref_bound_image(context, context->state.active_unit, call->args[0].u, call->args[1].i)
                .internal_format;
    const struct ref_internal_format *format = ref_internal_format(name);
    return !format || format->base != GL_DEPTH_COMPONENT;
}

/* The target is loaded anew, so that it holds just what the images have kept. */
static void prepare_reading(struct ref_context *context, const struct ref_call *call)
{
    struct framebuffer *framebuffer = bound_framebuffer(context, BINDING_READ);
    close_framebuffer(context);
    if (!framebuffer || !require_complete(context, framebuffer))
        return;
    const GLenum base = color_base(framebuffer, BINDING_READ);
    if (reads_color(context, call) && require(context, base, GL_INVALID_OPERATION) &&
        IS_ONE_OF(base, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY))
        mark_undefined(context, "green and blue are read from a buffer of luminance or intensity");
    context->read_target = open_framebuffer(context, framebuffer, BINDING_READ);
}

static bool is_usable(const struct ref_context *context, const struct framebuffer *framebuffer)
{
    const struct breaches breaches = find_breaches(context, framebuffer);
    return !breaches.certain && !breaches.disputed && !is_too_large(framebuffer);
}

static bool has_window_size(const struct ref_context *context, const struct render_target *target)
{
    return target->width == context->window_size[0] && target->height == context->window_size[1];
}

static bool can_be_checked(const struct ref_context *context, const struct framebuffer *framebuffer)
{
    const struct render_target format = format_of(framebuffer);
    return is_usable(context, framebuffer) && has_window_size(context, &format) &&
           IS_ONE_OF(color_base(framebuffer, BINDING_DRAW), GL_RGB, GL_RGBA);
}

static void prepare_check(struct ref_context *context)
{
    const struct framebuffer *framebuffer = bound_framebuffer(context, BINDING_DRAW);
    if (framebuffer != bound_framebuffer(context, BINDING_READ) ||
        (framebuffer && !can_be_checked(context, framebuffer)))
        mark_overrun(context, "a check of a framebuffer object needs it bound for drawing and "
                              "reading, complete, in RGB or RGBA, and of the image's size");
}

static void show_bound_framebuffer(struct ref_context *context)
{
    struct framebuffer *framebuffer = bound_framebuffer(context, BINDING_DRAW);
    context->draw_target = framebuffer && can_be_checked(context, framebuffer)
                               ? open_framebuffer(context, framebuffer, BINDING_DRAW)
                               : context->window;
    context->read_target = context->window;
}

static void forget_statuses(const struct ref_context *context)
{
    for (struct object *object = context->objects->framebuffers; object; object = object->next)
        ((struct framebuffer *)object)->vouched_for = false;
}

static bool reads_framebuffer(enum ref_op op)
{
    const enum ref_role role = ref_call_role(op);
    return op == REF_OP_ReadPixels ||
           ((role == REF_ROLE_TEX_IMAGE || role == REF_ROLE_TEX_SUB_IMAGE) &&
            ref_arg_of_kind(op, REF_ARG_DATA) < 0);
}

/* Whether the call may change which images are attached, or their sizes or formats. */
static bool changes_attachments(enum ref_op op)
{
    const enum ref_family family = ref_call_family(op);
    return ref_call_role(op) == REF_ROLE_TEX_IMAGE || family == REF_FAMILY_build_mipmaps ||
           family == REF_FAMILY_framebuffer_texture ||
           family == REF_FAMILY_framebuffer_renderbuffer || family == REF_FAMILY_tex_storage ||
           family == REF_FAMILY_renderbuffer_storage || family == REF_FAMILY_generate_mipmap ||
           family == REF_FAMILY_delete_textures || family == REF_FAMILY_delete_renderbuffers;
}

static bool touches_images(enum ref_op op)
{
    return changes_attachments(op) || ref_call_role(op) == REF_ROLE_TEX_SUB_IMAGE ||
           op == REF_OP_GetTexImage;
}

/* An array draw that goes into a display list only reads its arrays (5.4). */
static bool draws_now(const struct ref_context *context, enum ref_op op)
{
    if (context->lists.open && context->lists.mode == GL_COMPILE && ref_draws_arrays(op))
        return false;
    return ref_call_role(op) == REF_ROLE_DRAW || ref_call_family(op) == REF_FAMILY_clear;
}

static void prepare(struct ref_context *context, const struct ref_call *call)
{
    const enum ref_family family = ref_call_family(call->op);
    struct framebuffer *drawn = bound_framebuffer(context, BINDING_DRAW);
    if (draws_now(context, call->op))
        prepare_drawing(context);
    else if (reads_framebuffer(call->op))
        prepare_reading(context, call);
    else if (touches_images(call->op))
        close_framebuffer(context);
    else if (ref_call_info(call->op)->call_class == REF_CLASS_CHECK)
        prepare_check(context);
    else if (family == REF_FAMILY_raster_pos && drawn && find_breaches(context, drawn).certain)
        mark_undefined(context, "RasterPos is called while the framebuffer is incomplete");
    else if (family == REF_FAMILY_get && drawn && is_usable(context, drawn)) /* for its bits */
        context->draw_target = open_framebuffer(context, drawn, BINDING_DRAW);
    if (changes_attachments(call->op))
        forget_statuses(context);
}

void handle_with_objects(struct ref_context *context, const struct ref_call *call, handler *handle)
{
    struct framebuffer_objects *objects = context->objects;
    if (!context->assembly.open)
        prepare(context, call);
    else if (call->op == REF_OP_End && objects->open.framebuffer) /* as Begin opened it */
        context->draw_target = objects->open.target;
    objects->nesting++;
    const bool selects = call->op == REF_OP_DrawBuffer || call->op == REF_OP_ReadBuffer;
    if (!context->rejected && !(selects && select_object_buffer(context, call)))
        handle(context, call);
    objects->nesting--;
    /* A copy may have changed an attached image, and nothing has changed the target. */
    if (!context->assembly.open && call->op != REF_OP_ReadPixels && reads_framebuffer(call->op))
        discard_open_framebuffer(context);
    if (!objects->nesting &&
        (!context->assembly.open || !has_window_size(context, context->draw_target)))
        show_bound_framebuffer(context);
}

const char *feedback_loop(const struct ref_context *context, const struct texture *texture,
                          int first_level, int last_level)
{
    const struct framebuffer *framebuffer = bound_framebuffer(context, BINDING_DRAW);
    for (enum point point = 0; framebuffer && point < POINT_COUNT; point++) {
        const struct attachment *attachment = &framebuffer->attachments[point];
        if (attachment->texture == texture && attachment->level >= first_level &&
            attachment->level <= last_level)
            return "a texture is sampled at a level that is attached to the draw framebuffer";
    }
    return NULL;
}
