#include "harness/replay/lowering.h"

#include "harness/driver/checkup.h"
#include "harness/replay/readback.h"
#include "harness/replay/restore.h"
#include "harness/replay/storage.h"

enum {
    SURFACE_STEP = 64,
    /* Every case pays for clearing the whole surface, so it shrinks after this many small ones. */
    OVERSIZED_CASE_LIMIT = 200,
};

static int surface_extent(int size)
{
    return (size + SURFACE_STEP - 1) / SURFACE_STEP * SURFACE_STEP;
}

static bool is_reference(const struct driver *driver)
{
    return driver->spec.adapter == &reference_adapter;
}

static void prepare_context(struct driver *driver, const struct call_list *list, bool must_be_new)
{
    struct context_plan *context = &driver->context;
    const int width = surface_extent(list->width), height = surface_extent(list->height);
    const bool oversized = context->width * context->height > 4 * width * height;
    context->oversized_cases = oversized ? context->oversized_cases + 1 : 0;
    if (is_reference(driver))
        driver_renew(driver, list->width, list->height);
    else if (context->state == CONTEXT_SPOILT || (must_be_new && context->state != CONTEXT_NEW) ||
             context->oversized_cases > OVERSIZED_CASE_LIMIT)
        driver_renew(driver, width, height);
    else if (width > context->width || height > context->height)
        /* It grows in both directions at once, so that wide and tall cases can take turns. */
        driver_renew(driver, width > context->width ? width : context->width,
                     height > context->height ? height : context->height);
}

/* For a bitmap, Mesa keeps the attributes that the last primitive had. This one has none, as in a
 * new context, and lies outside the view. */
static void forget_last_primitive(struct driver *driver)
{
    driver_Begin(driver, GL_POINTS);
    driver_Vertex2f(driver, 4, 4);
    driver_End(driver);
}

static bool can_do_with_context(const struct driver *driver, const struct usage *usage,
                                bool must_be_new, struct error *reason)
{
    if (!driver->has_one_context)
        return true;
    if (must_be_new && driver->context.state != CONTEXT_NEW)
        return fail(reason, "needs an unused context, and the player has only one");
    return !usage->beyond_undoing ||
           fail(reason, "would spoil the context, and the player has only one");
}

bool lowering_begin(struct lowering *lowering, struct driver *driver, const struct call_list *list,
                    struct recording *recording, struct error *reason)
{
    recording->limits = driver->limits;
    recording->has_storage = !is_reference(driver);
    recording_prepare(recording, list);
    const struct usage usage = usage_scan(list, &driver->limits, &recording->storage);
    *lowering = (struct lowering){driver, list, recording, usage};
    const bool must_be_new = list->fresh_context || usage.sees_the_past;
    if (!can_do_with_context(driver, &usage, must_be_new, reason))
        return false;
    if (usage.two_buffers && usage.stencil_buffer && !framebuffers_pair_has_stencil(driver))
        return fail(reason, "needs a stencil buffer beside two colour buffers");

    driver_begin_script(driver);
    if (!encoder_begin_case(driver, list, reason))
        return false;
    prepare_context(driver, list, must_be_new || usage.is_better_alone);
    framebuffers_use_pair(driver, usage.two_buffers);
    driver_Disable(driver, GL_DITHER);
    driver_Viewport(driver, 0, 0, list->width, list->height);
    if (usage.scissor_box)
        driver_Scissor(driver, 0, 0, list->width, list->height);
    if (usage.calls[REF_OP_Bitmap] && driver->context.state != CONTEXT_NEW)
        forget_last_primitive(driver);
    if (usage.two_buffers) {
        driver_DrawBuffer(driver, GL_FRONT);
        driver_Clear(driver, GL_COLOR_BUFFER_BIT);
        driver_DrawBuffer(driver, GL_BACK);
    }
    driver_Clear(driver, GL_COLOR_BUFFER_BIT | (usage.depth_buffer ? GL_DEPTH_BUFFER_BIT : 0) |
                             (usage.stencil_buffer ? GL_STENCIL_BUFFER_BIT : 0));
    check_up(driver);
    driver->context.state = CONTEXT_SPOILT; /* until lowering_end() has put it back */
    return true;
}

static void observe(struct lowering *lowering, const struct ref_call *call)
{
    const struct call_list *list = lowering->list;
    struct observation *observation = &lowering->recording->observations[lowering->observed++];
    const bool reads_by_gl = !is_reference(lowering->driver) && !lowering->driver->has_image_reader;
    if (ref_call_info(call->op)->call_class == REF_CLASS_CHECK && reads_by_gl)
        read_driver_image(lowering->driver, &lowering->usage, call, list->width, list->height,
                          observation);
    else
        driver_observe(lowering->driver, call, list->width, list->height, observation);
}

void lowering_add(struct lowering *lowering, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        const struct ref_call *call = &lowering->list->calls[i];
        script_mark(lowering->driver->script, i);
        if (call_is_observed(call))
            observe(lowering, call);
        else
            driver_execute(lowering->driver, call);
    }
    script_mark(lowering->driver->script, SIZE_MAX);
}

void lowering_end(struct lowering *lowering)
{
    struct driver *driver = lowering->driver;
    observe(lowering, &(struct ref_call){REF_OP_GetError});
    if (!is_reference(driver) && restore_state(driver, lowering->list, &lowering->usage)) {
        check_up(driver);
        driver->context.state = CONTEXT_RESTORED;
    }
    usage_clear(&lowering->usage);
}

bool lower_storage_trials(struct driver *driver, const struct storage_table *known,
                          struct recording *recording)
{
    bool needed = false;
    for (size_t i = 0; recording->has_storage && i < recording->storage.count; i++) {
        struct storage_entry *entry = &recording->storage.entries[i];
        const struct storage_entry *earlier = storage_table_find(known, entry->kind);
        if (earlier)
            *entry = *earlier;
        if (earlier || !storage_can_be_asked(driver, entry->kind))
            continue;
        if (!needed)
            driver_begin_script(driver);
        if (driver->context.state == CONTEXT_SPOILT)
            driver_renew(driver, SURFACE_STEP, SURFACE_STEP);
        ask_storage(driver, entry);
        driver->context.state = CONTEXT_RESTORED;
        needed = true;
    }
    return needed;
}
