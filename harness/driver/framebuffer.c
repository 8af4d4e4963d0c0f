#include "harness/driver/framebuffer.h"

#include "cases/color_buffers.h"
#include "harness/driver/arguments.h"
#include "harness/driver/checkup.h"
#include "harness/driver/names.h"
#include "reference/inspect.h"

enum { BACK_ATTACHMENT = GL_COLOR_ATTACHMENT0, FRONT_ATTACHMENT = GL_COLOR_ATTACHMENT1 };

static bool has_objects(const struct driver *driver)
{
    for (unsigned slot = FUNCTION_GEN_FRAMEBUFFERS; slot < FUNCTION_COUNT; slot++)
        if (!driver->has_function[slot])
            return false;
    return true;
}

static void attach_last_renderbuffer(struct driver *driver, GLenum attachment)
{
    driver_call(driver, FUNCTION_FRAMEBUFFER_RENDERBUFFER, NUMBER(GL_FRAMEBUFFER),
                NUMBER(attachment), NUMBER(GL_RENDERBUFFER), STORED_AT(REGISTER(renderbuffer)));
}

static void attach(struct driver *driver, GLenum attachment, GLenum format)
{
    const struct operand target = NUMBER(GL_RENDERBUFFER), name = STORED_AT(REGISTER(renderbuffer));
    driver_call(driver, FUNCTION_GEN_RENDERBUFFERS, NUMBER(1), POINTER_TO(REGISTER(renderbuffer)));
    driver_call(driver, FUNCTION_BIND_RENDERBUFFER, target, name);
    driver_call(driver, FUNCTION_RENDERBUFFER_STORAGE, target, NUMBER(format),
                NUMBER(driver->context.width), NUMBER(driver->context.height));
    attach_last_renderbuffer(driver, attachment);
}

/* Drivers need not take a stencil buffer that is apart from the depth buffer. */
static bool can_attach_stencil(const struct driver *driver)
{
    return ref_has_feature(driver->api.features, REF_FEATURE_PACKED_DEPTH_STENCIL);
}

static bool pair_object_has_stencil(const struct driver *driver)
{
    return can_attach_stencil(driver) && driver->limits.depth_bits == 24 &&
           driver->limits.stencil_bits == 8;
}

bool framebuffers_pair_has_stencil(const struct driver *driver)
{
    return driver->has_native_pair || pair_object_has_stencil(driver);
}

static GLenum format_with(const int bits[4])
{
    if (bits[0] == 5)
        return bits[3] ? GL_RGB5_A1 : GL_RGB565;
    if (bits[0] == 4)
        return GL_RGBA4;
    return bits[3] ? GL_RGBA8 : GL_RGB8;
}

/* Makes and binds a framebuffer object, and expects it to work and to have exactly these bits. */
static void create(struct driver *driver, player_address name, const int bits[4],
                   GLenum color_buffers, int depth_bits, bool stencil)
{
    driver_call(driver, FUNCTION_GEN_FRAMEBUFFERS, NUMBER(1), POINTER_TO(name));
    driver_call(driver, FUNCTION_BIND_FRAMEBUFFER, NUMBER(GL_FRAMEBUFFER), STORED_AT(name));
    for (GLenum i = 0; i < color_buffers; i++)
        attach(driver, GL_COLOR_ATTACHMENT0 + i, format_with(bits));
    if (depth_bits)
        attach(driver, GL_DEPTH_ATTACHMENT,
               stencil           ? GL_DEPTH24_STENCIL8
               : depth_bits > 16 ? GL_DEPTH_COMPONENT24
                                 : GL_DEPTH_COMPONENT16);
    if (stencil)
        attach_last_renderbuffer(driver, GL_STENCIL_ATTACHMENT);
    driver_call(driver, FUNCTION_BIND_RENDERBUFFER, NUMBER(GL_RENDERBUFFER), NUMBER(0));
    driver_call(driver, FUNCTION_CHECK_FRAMEBUFFER_STATUS, NUMBER(GL_FRAMEBUFFER));
    script_add(driver->script, PLAYER_KEEP, REGISTER(result));
    expect_word(driver, REGISTER(result), GL_FRAMEBUFFER_COMPLETE, FOUND_NO_FRAMEBUFFER);
    for (GLenum i = 0; i < 4; i++)
        expect_word(driver,
                    fetch_state(driver, REF_OP_GetIntegerv, GL_RED_BITS + i, (union ref_arg){0}),
                    (uint32_t)bits[i], FOUND_NO_FRAMEBUFFER);
}

void framebuffers_start(struct driver *driver)
{
    const int *bits = driver->single_bits;
    if (bits)
        create(driver, REGISTER(single), bits, 1, driver->api.es ? 16 : 24,
               can_attach_stencil(driver));
}

void framebuffers_use_pair(struct driver *driver, bool pair)
{
    struct context_plan *context = &driver->context;
    if (driver->has_native_pair || pair == context->pair_bound)
        return;
    if (pair && !context->has_pair)
        create(driver, REGISTER(pair), driver->limits.color_bits, 2, driver->limits.depth_bits,
               pair_object_has_stencil(driver));
    context->has_pair |= pair;
    context->pair_bound = pair;
    driver_call(driver, FUNCTION_BIND_FRAMEBUFFER, NUMBER(GL_FRAMEBUFFER),
                STORED_AT(pair ? REGISTER(pair) : REGISTER(single)));
}

/* Whether all since the last time has gone without a finding. */
static bool went_well(struct driver *driver)
{
    driver->findings = 0;
    check_up(driver);
    return driver_sync(driver) && !driver->findings;
}

bool framebuffers_choose(struct driver *driver, struct error *error)
{
    if (!(driver->surface & TEXPROOF_SURFACE_ABSENT))
        return true;
    if (!has_objects(driver))
        return fail(error, "the driver has neither a pbuffer nor framebuffer objects");
    for (size_t i = 0; i < driver->spec.format_count; i++) {
        driver->single_bits = driver->spec.formats[i].bits;
        framebuffers_start(driver);
        if (went_well(driver))
            return true;
    }
    return fail(error, "the driver cannot make a %dx%d %s framebuffer object",
                driver->context.width, driver->context.height,
                driver_spec_format_name(&driver->spec));
}

bool framebuffers_can_pair(struct driver *driver)
{
    /* An object would be left bound for the next host, and a port reads only its screen. */
    if (driver->has_one_context || driver->has_image_reader)
        return false;
    driver->has_native_pair = (driver->surface & TEXPROOF_SURFACE_HAS_FRONT) &&
                              ask_integer(driver, GL_DOUBLEBUFFER, GL_FALSE);
    if (driver->has_native_pair)
        return true;
    if (!has_objects(driver) || !driver->has_function[FUNCTION_DRAW_BUFFERS] ||
        ask_integer(driver, GL_MAX_DRAW_BUFFERS, 1) < 2)
        return false;
    went_well(driver); /* a query of a limit may have left an error */
    framebuffers_use_pair(driver, true);
    framebuffers_use_pair(driver, false);
    return went_well(driver);
}

bool framebuffers_select(struct driver *driver, const struct ref_call *call)
{
    static const GLenum both[] = {BACK_ATTACHMENT, FRONT_ATTACHMENT};
    if (!call_selects_color_buffer(call) ||
        names_bound_framebuffer(driver, call->op == REF_OP_ReadBuffer ? GL_READ_FRAMEBUFFER
                                                                      : GL_DRAW_FRAMEBUFFER))
        return false;
    GLenum buffer = call->args[0].u;
    if (buffer == GL_FRONT_AND_BACK && call->op == REF_OP_DrawBuffer) {
        const player_address buffers = script_copy(driver->script, both, sizeof both, sizeof *both);
        driver_call(driver, FUNCTION_DRAW_BUFFERS, NUMBER(COUNT_OF(both)), POINTER_TO(buffers));
        return true;
    }
    if (buffer == GL_FRONT || buffer == GL_FRONT_AND_BACK)
        buffer = FRONT_ATTACHMENT;
    else if (buffer == GL_BACK)
        buffer = BACK_ATTACHMENT;
    driver_call(driver, call->op, NUMBER(buffer));
    return true;
}

/* Each API's renderbuffer formats, where they are not those that the table of enums implies. */
static bool has_renderbuffer_format(const struct driver *driver, GLenum format,
                                    struct error *reason)
{
    static const struct {
        GLenum format;
        const char *extension; /* "" for OES_framebuffer_object itself */
    } es_formats[] = {
        {GL_RGB565, ""},
        {GL_RGBA4, ""},
        {GL_RGB5_A1, ""},
        {GL_DEPTH_COMPONENT16, ""},
        {GL_RGB8, "GL_OES_rgb8_rgba8"},
        {GL_RGBA8, "GL_OES_rgb8_rgba8"},
        {GL_DEPTH_COMPONENT24, "GL_OES_depth24"},
        {GL_DEPTH_COMPONENT32, "GL_OES_depth32"},
        {GL_STENCIL_INDEX1, "GL_OES_stencil1"},
        {GL_STENCIL_INDEX4, "GL_OES_stencil4"},
        {GL_STENCIL_INDEX8, "GL_OES_stencil8"},
        {GL_DEPTH24_STENCIL8, "GL_OES_packed_depth_stencil"},
    };
    const struct gl_api *api = &driver->api;
    if (!api->es)
        return format != GL_RGB565 || api->version >= 41 ||
               has_word(api->extensions, "GL_ARB_ES2_compatibility") ||
               fail(reason, "GL_RGB565 needs OpenGL 4.1 or GL_ARB_ES2_compatibility");
    for (size_t i = 0; i < COUNT_OF(es_formats); i++)
        if (es_formats[i].format == format)
            return !*es_formats[i].extension ||
                   has_word(api->extensions, es_formats[i].extension) ||
                   fail(reason, "a renderbuffer of GL_%s needs %s", ref_enum_name(format),
                        es_formats[i].extension);
    /* What is no format on the desktop is none here. */
    return (!ref_internal_format(format) && format != GL_STENCIL_INDEX &&
            format != GL_STENCIL_INDEX16 && format != GL_DEPTH_STENCIL) ||
           fail(reason, "OpenGL ES has no renderbuffer of GL_%s", ref_enum_name(format));
}

static bool can_take(const struct driver *driver, const struct ref_call *call, struct error *reason)
{
    if (ref_call_family(call->op) == REF_FAMILY_framebuffer_texture)
        return !driver->api.es || call_integer(call, "level", 0) == 0 ||
               has_word(driver->api.extensions, "GL_OES_fbo_render_mipmap") ||
               fail(reason, "attaching a level other than 0 needs GL_OES_fbo_render_mipmap");
    if (call->op != REF_OP_RenderbufferStorage)
        return true;
    /* A size beyond the reference's own limit is a test of the error. */
    const int size = call->args[2].i > call->args[3].i ? call->args[2].i : call->args[3].i;
    if (size > driver->limits.max_renderbuffer_size && size <= REF_MAX_IMAGE_SIZE)
        return fail(reason, "a renderbuffer of %d needs a larger one than the driver's %d", size,
                    driver->limits.max_renderbuffer_size);
    return driver->spec.adapter == &reference_adapter ||
           has_renderbuffer_format(driver, call->args[1].u, reason);
}

/* Whether the call would treat framebuffer 0 otherwise if it were an object. */
static bool tells_window_from_object(const struct ref_context *model, const struct ref_call *call)
{
    const enum ref_family family = ref_call_family(call->op);
    if (call_selects_color_buffer(call) ? call->args[0].u != GL_COLOR_ATTACHMENT0
                                        : family != REF_FAMILY_framebuffer_texture &&
                                              family != REF_FAMILY_framebuffer_renderbuffer)
        return false;
    const bool reads = call->op == REF_OP_ReadBuffer || call->args[0].u == GL_READ_FRAMEBUFFER;
    return is_window_bound(model, reads);
}

bool framebuffers_can_serve(const struct driver *driver, const struct call_list *list,
                            struct error *reason)
{
    bool has_any = false;
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        const enum ref_feature feature = ref_call_info(call->op)->feature;
        has_any |= feature == REF_FEATURE_FRAMEBUFFERS || feature == REF_FEATURE_ARB_FRAMEBUFFERS;
    }
    if (!has_any)
        return true;
    const bool stands_in =
        driver->single_bits || (!driver->has_native_pair && find_window_buffer_choice(list));
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct ref_context *model = ref_create_state_only(&config);
    bool can = true;
    for (const struct ref_call *call = list->calls; can && call < list->calls + list->count;
         call++) {
        if (stands_in && tells_window_from_object(model, call))
            can = fail(reason, "needs a framebuffer 0 that is no framebuffer object");
        else if (driver->has_image_reader &&
                 ref_call_info(call->op)->call_class == REF_CLASS_CHECK &&
                 !is_window_bound(model, false))
            can = fail(reason, "checks a framebuffer object, and the player reads only its screen");
        else
            can = can_take(driver, call, reason);
        if (stands_in || driver->has_image_reader)
            ref_execute(model, call);
    }
    ref_destroy(model);
    return can;
}
