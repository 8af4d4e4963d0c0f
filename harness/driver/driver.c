#include "harness/driver/driver.h"

#include <stdlib.h>

#include "harness/driver/capacity.h"
#include "harness/driver/es/translator.h"
#include "harness/driver/glu.h"

any_function driver_lookup(const struct driver *driver, const char *name)
{
    return driver->spec.adapter->lookup(driver->adapter_state, name);
}

static bool identify(struct driver *driver, struct error *error)
{
    const GLubyte *(*get_string)(GLenum) =
        (const GLubyte *(*)(GLenum))driver_lookup(driver, "glGetString");
    if (!get_string)
        return fail(error, "the driver has no function glGetString");
    if (!get_string(GL_VERSION))
        return fail(error, "the driver's context gives no GL_VERSION");
    char **const strings[] = {&driver->vendor, &driver->renderer, &driver->version,
                              &driver->extensions};
    for (GLenum name = GL_VENDOR; name <= GL_EXTENSIONS; name++) {
        const char *text = (const char *)get_string(name);
        *strings[name - GL_VENDOR] = format_string("%s", text ? text : "");
    }
    return gl_api_parse(driver->version, driver->extensions, &driver->api, error);
}

static void load_functions(struct driver *driver)
{
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
        char name[64];
        if (!gl_api_function_name(&driver->api, op, name, sizeof name))
            driver->functions.of[op] = NULL;
        else if (ref_call_info(op)->feature == REF_FEATURE_GLU)
            driver->functions.of[op] = library_find(driver->glu, name);
        else
            driver->functions.of[op] = driver_lookup(driver, name);
    }
    driver->read_pixels = (__typeof__(driver->read_pixels))driver_lookup(driver, "glReadPixels");
}

static bool check_essentials(const struct driver *driver, struct error *error)
{
    static const enum ref_op essentials[] = {REF_OP_GetError, REF_OP_GetIntegerv, REF_OP_GetFloatv,
                                             REF_OP_Viewport, REF_OP_Clear,       REF_OP_Disable};
    for (size_t i = 0; i < COUNT_OF(essentials); i++)
        if (!driver->functions.of[essentials[i]])
            return fail(error, "the driver has no function gl%s",
                        ref_call_info(essentials[i])->name);
    return driver->read_pixels || fail(error, "the driver has no function glReadPixels");
}

static void drop_context(struct driver *driver)
{
    if (driver->has_context)
        driver->spec.adapter->destroy_context(driver->adapter_state);
    driver->has_context = false;
    es_translator_destroy(driver->es);
    driver->es = NULL;
}

bool driver_renew(struct driver *driver, int width, int height, struct error *error)
{
    drop_context(driver);
    driver->surface = (struct surface){.width = width, .height = height};
    driver->has_context = true;
    if (!driver->spec.adapter->create_context(driver->adapter_state, &driver->surface, error) ||
        (!driver->version && !identify(driver, error)))
        return false;
    load_functions(driver);
    if (driver->api.es)
        driver->es = es_translator_create(&driver->functions);
    return check_essentials(driver, error) && framebuffers_start(driver, error);
}

/* Two features are found by trying them, and bring entry points of their own. */
static void find_harness_features(struct driver *driver)
{
    driver->glu = driver->api.es ? NULL : glu_open(driver);
    if (driver->glu)
        driver->api.features |= REF_FEATURE_BIT(REF_FEATURE_GLU);
    if (framebuffers_can_pair(driver))
        driver->api.features |= REF_FEATURE_BIT(REF_FEATURE_TWO_BUFFERS);
    driver->limits.features = driver->api.features;
    load_functions(driver);
}

struct driver *driver_open(const struct driver_spec *spec, int width, int height,
                           struct error *error)
{
    struct driver *driver = allocate(1, sizeof *driver);
    driver->spec = *spec;
    driver->adapter_state = allocate(1, spec->adapter->size);
    if (!spec->adapter->open(driver->adapter_state, spec, error) ||
        !driver_renew(driver, width, height, error) || !read_limits(driver, error)) {
        driver_close(driver);
        return NULL;
    }
    driver->spec.path = NULL; /* borrowed, and of no more use */
    find_harness_features(driver);
    driver_drain_errors(driver);
    return driver;
}

void driver_close(struct driver *driver)
{
    if (!driver)
        return;
    drop_context(driver);
    if (driver->spec.adapter->close)
        driver->spec.adapter->close(driver->adapter_state);
    free(driver->adapter_state);
    free(driver->vendor);
    free(driver->renderer);
    free(driver->version);
    free(driver->extensions);
    free(driver);
}

GLuint driver_execute(struct driver *driver, const struct ref_call *call)
{
    if (driver->es)
        return es_translate(driver->es, call);
    if (driver->framebuffers.pair_bound && framebuffers_select(driver, call))
        return 0;
    return gl_functions_call(&driver->functions, call);
}

GLenum driver_drain_errors(struct driver *driver)
{
    enum { MORE_THAN_ALL_FLAGS = 64 };
    GLenum gravest = GL_NO_ERROR;
    for (int i = 0; i < MORE_THAN_ALL_FLAGS; i++) {
        const GLenum flag = driver_GetError(driver);
        if (flag == GL_NO_ERROR)
            return gravest;
        if (flag == GL_CONTEXT_LOST)
            break;
        if (gravest != GL_OUT_OF_MEMORY)
            gravest = flag;
    }
    return GL_CONTEXT_LOST;
}

GLint driver_integer(struct driver *driver, GLenum pname, GLint fallback)
{
    GLint values[16] = {fallback};
    driver_GetIntegerv(driver, pname, values);
    return values[0];
}

GLfloat driver_float(struct driver *driver, GLenum pname, GLfloat fallback)
{
    GLfloat values[16] = {fallback};
    driver_GetFloatv(driver, pname, values);
    return values[0];
}

// clang-format off
#define DRIVER_DEFINE(name, handler, result, feature, call_class, count, ...) \
    GLuint driver_##name(struct driver *driver REF_EACH(REF_PARAMETER, __VA_ARGS__)) \
    { \
        struct ref_call call = {.op = REF_OP_##name}; \
        REF_EACH(REF_PACK, __VA_ARGS__) \
        return driver_execute(driver, &call); \
    }
// clang-format on
/* A GLbyte is a number, and the driver writes through the pointers. */
REF_CALLS(DRIVER_DEFINE) // NOLINT(bugprone-signed-char-misuse,readability-non-const-parameter)
