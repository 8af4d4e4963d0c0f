#include "harness/driver/framebuffer.h"

#include <stdio.h>

#include "harness/driver/driver.h"

enum { BACK_ATTACHMENT = GL_COLOR_ATTACHMENT0, FRONT_ATTACHMENT = GL_COLOR_ATTACHMENT1 };

/* NULL if the driver has no framebuffer objects. */
static const char *find_suffix(const struct gl_api *api)
{
    if (api->es)
        return has_word(api->extensions, "GL_OES_framebuffer_object") ? "OES" : NULL;
    if (api->version >= 30 || has_word(api->extensions, "GL_ARB_framebuffer_object"))
        return "";
    return has_word(api->extensions, "GL_EXT_framebuffer_object") ? "EXT" : NULL;
}

static any_function find(const struct driver *driver, const char *stem, const char *suffix)
{
    char name[64];
    snprintf(name, sizeof name, "%s%s", stem, suffix);
    return driver_lookup(driver, name);
}

static void load(struct driver *driver, const char *suffix)
{
    struct framebuffers *fbo = &driver->framebuffers;
#define LOAD(member, name) (fbo->member = (__typeof__(fbo->member))find(driver, name, suffix))
    if (LOAD(bind_framebuffer, "glBindFramebuffer") &&
        LOAD(gen_renderbuffers, "glGenRenderbuffers") &&
        LOAD(bind_renderbuffer, "glBindRenderbuffer") &&
        LOAD(renderbuffer_storage, "glRenderbufferStorage") &&
        LOAD(framebuffer_renderbuffer, "glFramebufferRenderbuffer") &&
        LOAD(check_status, "glCheckFramebufferStatus"))
        LOAD(gen_framebuffers, "glGenFramebuffers");
    if (!driver->api.es && driver->api.version >= 20)
        fbo->draw_buffers = (PFNGLDRAWBUFFERSPROC)driver_lookup(driver, "glDrawBuffers");
}

static void attach(struct driver *driver, GLenum attachment, GLenum format)
{
    const struct framebuffers *fbo = &driver->framebuffers;
    GLuint buffer = 0;
    fbo->gen_renderbuffers(1, &buffer);
    fbo->bind_renderbuffer(GL_RENDERBUFFER, buffer);
    fbo->renderbuffer_storage(GL_RENDERBUFFER, format, driver->surface.width,
                              driver->surface.height);
    fbo->framebuffer_renderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
}

static GLenum format_with(const int bits[4])
{
    if (bits[0] == 5)
        return bits[3] ? GL_RGB5_A1 : GL_RGB565;
    if (bits[0] == 4)
        return GL_RGBA4;
    return bits[3] ? GL_RGBA8 : GL_RGB8;
}

/* Makes and binds a framebuffer object. Gives 0 unless it works and has exactly these bits. */
static GLuint create(struct driver *driver, const int bits[4], GLenum color_buffers, int depth_bits)
{
    const struct framebuffers *fbo = &driver->framebuffers;
    GLuint name = 0;
    fbo->gen_framebuffers(1, &name);
    fbo->bind_framebuffer(GL_FRAMEBUFFER, name);
    for (GLenum i = 0; i < color_buffers; i++)
        attach(driver, GL_COLOR_ATTACHMENT0 + i, format_with(bits));
    if (depth_bits)
        attach(driver, GL_DEPTH_ATTACHMENT,
               depth_bits > 16 ? GL_DEPTH_COMPONENT24 : GL_DEPTH_COMPONENT16);
    bool works = fbo->check_status(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
    for (GLenum i = 0; i < 4; i++)
        works = works && driver_integer(driver, GL_RED_BITS + i, 0) == bits[i];
    return driver_drain_errors(driver) == GL_NO_ERROR && works ? name : 0;
}

bool framebuffers_start(struct driver *driver, struct error *error)
{
    struct framebuffers *fbo = &driver->framebuffers;
    *fbo = (struct framebuffers){.native_pair = fbo->native_pair};
    const char *suffix = find_suffix(&driver->api);
    if (suffix)
        load(driver, suffix);
    if (!driver->surface.needs_fbo)
        return true;
    if (!fbo->gen_framebuffers)
        return fail(error, "the driver has neither a pbuffer nor framebuffer objects");
    for (size_t i = 0; i < driver->spec.format_count && !fbo->single; i++)
        fbo->single = create(driver, driver->spec.formats[i].bits, 1, driver->api.es ? 16 : 24);
    return fbo->single || fail(error, "the driver cannot make a %dx%d %s framebuffer object",
                               driver->surface.width, driver->surface.height,
                               driver_spec_format_name(&driver->spec));
}

bool framebuffers_can_pair(struct driver *driver)
{
    struct framebuffers *fbo = &driver->framebuffers;
    if (driver->api.es)
        return false;
    fbo->native_pair =
        driver->surface.has_front_buffer && driver_integer(driver, GL_DOUBLEBUFFER, GL_FALSE);
    if (fbo->native_pair)
        return true;
    struct error ignored;
    return fbo->gen_framebuffers && fbo->draw_buffers &&
           driver_integer(driver, GL_MAX_DRAW_BUFFERS, 1) >= 2 &&
           framebuffers_use_pair(driver, true, &ignored) &&
           framebuffers_use_pair(driver, false, &ignored);
}

bool framebuffers_use_pair(struct driver *driver, bool pair, struct error *error)
{
    struct framebuffers *fbo = &driver->framebuffers;
    if (fbo->native_pair || pair == fbo->pair_bound)
        return true;
    if (pair && !fbo->pair)
        fbo->pair = create(driver, driver->limits.color_bits, 2, driver->limits.depth_bits);
    fbo->pair_bound = pair && fbo->pair;
    fbo->bind_framebuffer(GL_FRAMEBUFFER, fbo->pair_bound ? fbo->pair : fbo->single);
    return pair == fbo->pair_bound ||
           fail(error, "the driver cannot make a framebuffer object with two colour buffers");
}

bool framebuffers_select(struct driver *driver, const struct ref_call *call)
{
    static const GLenum both[] = {BACK_ATTACHMENT, FRONT_ATTACHMENT};
    if (call->op != REF_OP_DrawBuffer && call->op != REF_OP_ReadBuffer)
        return false;
    struct ref_call renamed = *call;
    GLenum *buffer = &renamed.args[0].u;
    if (*buffer == GL_FRONT_AND_BACK && call->op == REF_OP_DrawBuffer) {
        driver->framebuffers.draw_buffers(COUNT_OF(both), both);
        return true;
    }
    if (*buffer == GL_FRONT || *buffer == GL_FRONT_AND_BACK)
        *buffer = FRONT_ATTACHMENT;
    else if (*buffer == GL_BACK)
        *buffer = BACK_ATTACHMENT;
    gl_functions_call(&driver->functions, &renamed);
    return true;
}
