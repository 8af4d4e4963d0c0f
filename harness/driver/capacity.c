#include "harness/driver/capacity.h"

#include "harness/driver/checkup.h"
#include "harness/recording/limit_table.h"

static void hear_string(const struct question *question, const struct answer *answer)
{
    *(char **)question->user = format_string("%s", (const char *)answer->bytes);
}

static void hear_presence(const struct question *question, const struct answer *answer)
{
    *(bool *)question->user = answer->result != 0;
}

static void ask_for_function(struct driver *driver, unsigned slot)
{
    if (look_up_function(driver, slot))
        script_ask(driver->script, 0,
                   (struct question){hear_presence, &driver->has_function[slot]});
}

/* What the driver's own version would have brought is then lacking. */
static bool believe_version(struct driver *driver, struct error *error)
{
    const char *extensions = driver->strings[DRIVER_EXTENSIONS];
    struct gl_api claimed;
    (void)gl_api_parse(driver->strings[DRIVER_VERSION], extensions, &claimed, error);
    char version[32];
    snprintf(version, sizeof version, "%s%d.%d", claimed.es ? "OpenGL ES-CM " : "",
             driver->spec.version / 10, driver->spec.version % 10);
    if (!gl_api_parse(version, extensions, &driver->api, error))
        return fail(error, "version=: %s", error->message);
    for (enum ref_feature feature = 0; feature < REF_FEATURE_COUNT; feature++)
        if (ref_has_feature(claimed.features, feature) &&
            !ref_has_feature(driver->api.features, feature))
            ref_add_feature(&driver->lacks.features, feature);
    return true;
}

static bool identify(struct driver *driver, struct error *error)
{
    ask_for_function(driver, FUNCTION_GET_STRING);
    for (GLenum i = 0; i < COUNT_OF(driver->strings); i++) {
        driver_call(driver, FUNCTION_GET_STRING, NUMBER(GL_VENDOR + i));
        script_ask(driver->script, 0,
                   (struct question){hear_string, &driver->strings[i], .is_text = true});
    }
    if (!driver_sync(driver))
        return false;
    if (!driver->has_function[FUNCTION_GET_STRING])
        return fail(error, "the driver has no function glGetString");
    if (driver->spec.version)
        return believe_version(driver, error);
    if (!*driver->strings[DRIVER_VERSION])
        return fail(error, "the driver's context gives no GL_VERSION");
    return gl_api_parse(driver->strings[DRIVER_VERSION], driver->strings[DRIVER_EXTENSIONS],
                        &driver->api, error);
}

static void take_out_lacks(struct driver *driver)
{
    struct lacks *lacks = &driver->lacks;
    /* Nobody can tell what GLU will call. */
    bool has_all = !lacks->enum_count;
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        has_all &= !lacks->functions[op] || ref_call_info(op)->feature == REF_FEATURE_GLU;
    if (!has_all)
        ref_add_feature(&lacks->features, REF_FEATURE_GLU);
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        lacks->functions[op] |= ref_has_feature(lacks->features, ref_call_info(op)->feature);
    lacks->any |= driver->spec.version != 0;
    for (enum ref_feature feature = 0; feature < REF_FEATURE_COUNT; feature++)
        if (ref_has_feature(lacks->features, feature))
            ref_remove_feature(&driver->api.features, feature);
}

static bool find_functions(struct driver *driver, struct error *error)
{
    static const enum ref_op essentials[] = {REF_OP_GetError, REF_OP_GetIntegerv, REF_OP_GetFloatv,
                                             REF_OP_Viewport, REF_OP_Clear,       REF_OP_Disable};
    take_out_lacks(driver);
    for (unsigned slot = 0; slot < FUNCTION_COUNT; slot++)
        ask_for_function(driver, slot);
    if (!driver_sync(driver))
        return false;
    for (size_t i = 0; i < COUNT_OF(essentials); i++)
        if (!driver->has_function[essentials[i]])
            return fail(error, "the driver has no function gl%s, which every case needs",
                        ref_call_info(essentials[i])->name);
    return driver->has_function[FUNCTION_READ_PIXELS] || driver->has_image_reader ||
           fail(error, "the driver has no function glReadPixels");
}

union limit_answer {
    GLint integer;
    GLfloat floats[2];
};

static const GLint UNWRITTEN = INT32_MIN;

static void request_limit(struct driver *driver, const struct limit *limit,
                          union limit_answer *answer)
{
    GLenum pname = limit->pname;
    /* OpenGL 1.1 has only the ranges that 1.2 renamed SMOOTH. */
    if (!driver->api.es && driver->api.version < 12)
        pname = pname == GL_ALIASED_POINT_SIZE_RANGE   ? GL_POINT_SIZE_RANGE
                : pname == GL_ALIASED_LINE_WIDTH_RANGE ? GL_LINE_WIDTH_RANGE
                                                       : pname;
    if (limit->is_float) {
        *answer = (union limit_answer){.floats = {(GLfloat)UNWRITTEN, (GLfloat)UNWRITTEN}};
        request_values(driver, REF_OP_GetFloatv, pname, answer->floats, COUNT_OF(answer->floats));
    } else {
        answer->integer = UNWRITTEN;
        request_values(driver, REF_OP_GetIntegerv, pname, &answer->integer, 1);
    }
}

static double answered_limit(struct driver *driver, const struct limit *limit,
                             const union limit_answer *answer)
{
    if (!limit_applies(&driver->limits, limit))
        return limit->desktop_only ? 0 : limit->otherwise;
    const double value = limit->is_float ? (double)answer->floats[limit->element] : answer->integer;
    if (value != UNWRITTEN)
        return value;
    driver->extra_limits.unanswered |= UINT32_C(1) << (limit - limit_table);
    return limit->otherwise;
}

static void read_extra_limits(struct driver *driver, struct extra_limits *extra)
{
    extra->viewport_size[0] = extra->viewport_size[1] = REF_MAX_IMAGE_SIZE;
    ask_values(driver, REF_OP_GetIntegerv, GL_MAX_VIEWPORT_DIMS, extra->viewport_size, 2);
    extra->initial_point_size_max = driver->limits.max_point_size;
    if (ref_has_feature(driver->api.features, REF_FEATURE_POINT_PARAMETERS))
        ask_values(driver, REF_OP_GetFloatv, GL_POINT_SIZE_MAX, &extra->initial_point_size_max, 1);
    extra->convolution_size = 3;
    ask_values(driver, FUNCTION_GET_CONVOLUTION_PARAMETER, GL_MAX_CONVOLUTION_WIDTH,
               &extra->convolution_size, 1);
}

/* A port that has a fixed screen knows it better than its GL does. */
static void fit_to_screen(struct driver *driver, const struct texproof_screen *screen)
{
    int *size = driver->extra_limits.viewport_size;
    if (screen->width && screen->width < size[0])
        size[0] = screen->width;
    if (screen->height && screen->height < size[1])
        size[1] = screen->height;
    for (int channel = 0; channel < 4 && screen->bits[REF_RED]; channel++)
        driver->limits.color_bits[channel] = screen->bits[channel];
}

static bool read_limits(struct driver *driver, struct error *error)
{
    struct ref_limits *limits = &driver->limits;
    *limits =
        (struct ref_limits){driver->api.version, driver->api.es, .offers = driver->api.features};
    /* All in one round trip. There are no more of them than `unanswered` has bits. */
    union limit_answer answers[8 * sizeof driver->extra_limits.unanswered] = {0};
    for (const struct limit *limit = limit_table; limit->name; limit++)
        if (limit_applies(limits, limit))
            request_limit(driver, limit, &answers[limit - limit_table]);
    driver_sync(driver);
    for (const struct limit *limit = limit_table; limit->name; limit++)
        limit_set(limits, limit, answered_limit(driver, limit, &answers[limit - limit_table]));
    read_extra_limits(driver, &driver->extra_limits);
    fit_to_screen(driver, &driver->supervisor.messages.traits.screen);
    if (limits->max_texture_size <= 0)
        return fail(error, "the driver does not say what its GL_MAX_TEXTURE_SIZE is");
    const int *bits = limits->color_bits;
    return (bits[0] > 0 && bits[1] > 0 && bits[2] > 0) ||
           fail(error, "the driver reports a framebuffer with %d red, %d green and %d blue bits",
                bits[0], bits[1], bits[2]);
}

static bool glu_sees_alignment(struct driver *driver, GLint alignment)
{
    GLint seen = 0;
    driver_PixelStorei(driver, GL_PACK_ALIGNMENT, alignment);
    ask_values(driver, FUNCTION_GLU_GET_INTEGER, GL_PACK_ALIGNMENT, &seen, 1);
    return seen == alignment;
}

/* The installed GLU calls whatever GL the dynamic linker gave it. */
static bool glu_reaches(struct driver *driver)
{
    const bool sees_change = glu_sees_alignment(driver, 2);
    return glu_sees_alignment(driver, 4) && sees_change;
}

static void drop_feature(struct driver *driver, enum ref_feature feature)
{
    ref_remove_feature(&driver->api.features, feature);
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        driver->has_function[op] &= ref_call_info(op)->feature != feature;
}

/* No version string can say all that the reference has. */
static void describe_reference(struct driver *driver)
{
    static const char *const strings[] = {"texproof", "reference", "2.1 texproof " TEXPROOF_VERSION,
                                          ""};
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        driver->strings[i] = format_string("%s", strings[i]);
    driver->limits = ref_default_config(1, 1).limits;
    driver->api = (struct gl_api){driver->limits.version, .features = driver->limits.offers};
    driver->has_native_pair = true;
    driver->extra_limits =
        (struct extra_limits){{REF_MAX_IMAGE_SIZE, REF_MAX_IMAGE_SIZE}, INT32_MAX};
    for (enum ref_feature feature = 0; feature < REF_FEATURE_COUNT; feature++)
        if (driver->spec.version && ref_feature_info(feature)->version > driver->spec.version)
            ref_add_feature(&driver->lacks.features, feature);
}

/* What it takes to clear both buffers, and to read the one that is drawn to. */
static bool can_select_buffers(const struct driver *driver)
{
    static const GLenum names[] = {GL_FRONT, GL_BACK, GL_DRAW_BUFFER, GL_READ_BUFFER};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (lacking_enum(&driver->lacks, names[i]))
            return false;
    return driver->has_function[REF_OP_DrawBuffer] && driver->has_function[REF_OP_ReadBuffer];
}

bool read_capacity(struct driver *driver, struct error *error)
{
    if (driver->spec.adapter == &reference_adapter) {
        describe_reference(driver);
        if (!find_functions(driver, error))
            return false;
        if (!can_select_buffers(driver))
            ref_remove_feature(&driver->api.features, REF_FEATURE_TWO_BUFFERS);
        driver->limits.offers = driver->api.features;
        return true;
    }
    if (!identify(driver, error))
        return false;
    /* These two bring entry points, but only a trial shows whether they work. */
    if (!driver->api.es) {
        ref_add_feature(&driver->api.features, REF_FEATURE_GLU);
        ref_add_feature(&driver->api.features, REF_FEATURE_TWO_BUFFERS);
    }
    if (!find_functions(driver, error) || !framebuffers_choose(driver, error) ||
        !read_limits(driver, error))
        return false;
    if (driver->limits.stencil_bits > 0)
        ref_add_feature(&driver->api.features, REF_FEATURE_STENCIL_BUFFER);
    else
        driver->limits.stencil_bits = 0;
    if (!driver->has_function[FUNCTION_GLU_GET_INTEGER] || !glu_reaches(driver))
        drop_feature(driver, REF_FEATURE_GLU);
    /* On the desktop its functions stay, since framebuffer objects have a use for them too. */
    if (driver->api.es)
        drop_feature(driver, REF_FEATURE_TWO_BUFFERS);
    else if (!can_select_buffers(driver) || !framebuffers_can_pair(driver))
        ref_remove_feature(&driver->api.features, REF_FEATURE_TWO_BUFFERS);
    driver->limits.offers = driver->api.features;
    return driver->mishap.kind == MISHAP_NONE;
}
