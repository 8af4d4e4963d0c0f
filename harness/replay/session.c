#include "harness/replay/session.h"

#include <stdlib.h>
#include <string.h>

#include "harness/driver/driver.h"
#include "harness/replay/needs.h"
#include "harness/replay/readback.h"
#include "harness/replay/restore.h"
#include "harness/replay/storage.h"
#include "harness/results/offer.h"

enum {
    SURFACE_STEP = 64,
    /* Every case pays for clearing the whole surface, so it shrinks after this many small ones. */
    OVERSIZED_CASE_LIMIT = 200,
};

enum context_state {
    CONTEXT_NEW,
    CONTEXT_RESTORED,
    CONTEXT_SPOILT, /* the next case needs a new one */
    CONTEXT_LOST,
};

struct session {
    struct driver_identity identity;
    struct driver *driver;         /* NULL when the reference is the driver */
    struct ref_context *reference; /* then each case gets a context of its own */
    enum context_state state;
    int oversized_cases;
    struct storage_cache storage;
    bool needs_resolving[REF_OP_COUNT];
    volatile size_t *index;
    size_t unwatched_index;

    const struct call_list *list; /* between session_begin() and session_end() */
    struct usage usage;
    struct bindings bindings;
};

static bool op_needs_resolving(enum ref_op op)
{
    return ref_arg_of_kind(op, REF_ARG_TEXTURE) >= 0 ||
           ref_arg_of_kind(op, REF_ARG_TEXTURES) >= 0 || ref_arg_of_kind(op, REF_ARG_DATA) >= 0;
}

static char *describe_offer(const struct driver *driver)
{
    const struct extra_limits *extra = &driver->extra_limits;
    struct offer offer = {
        .limits = driver->limits,
        .viewport_size = {extra->viewport_size[0], extra->viewport_size[1]},
        .convolution_size = extra->convolution_size,
    };
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        offer.has_function[op] = driver->functions.of[op] != NULL;
    return offer_describe(&offer);
}

struct session *session_open(const char *spec_text, struct error *error)
{
    struct driver_spec spec;
    if (!driver_spec_parse(spec_text, &spec, error))
        return NULL;
    struct driver *driver = NULL;
    if (spec.adapter != &reference_adapter) {
        driver = driver_open(&spec, SURFACE_STEP, SURFACE_STEP, error);
        if (!driver)
            return NULL;
    }
    struct session *session = allocate(1, sizeof *session);
    session->driver = driver;
    session->identity = driver
                            ? (struct driver_identity){spec.adapter->name, driver->vendor,
                                                       driver->renderer,   driver->version,
                                                       driver->extensions, describe_offer(driver)}
                            : (struct driver_identity){spec.adapter->name, "texproof", "reference",
                                                       "2.1 texproof " TEXPROOF_VERSION, ""};
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        session->needs_resolving[op] = op_needs_resolving(op);
    session_watch(session, &session->unwatched_index);
    return session;
}

void session_close(struct session *session)
{
    if (!session)
        return;
    if (session->reference)
        ref_destroy(session->reference);
    driver_close(session->driver);
    free(session->identity.offered);
    storage_cache_clear(&session->storage);
    usage_clear(&session->usage);
    bindings_clear(&session->bindings);
    free(session);
}

const struct driver_identity *session_identity(const struct session *session)
{
    return &session->identity;
}

void session_watch(struct session *session, volatile size_t *index)
{
    session->index = index;
    *index = SIZE_MAX;
}

bool session_supports(const struct session *session, const struct call_list *list,
                      struct error *reason)
{
    return !session->driver || driver_supports(session->driver, list, reason);
}

static int surface_extent(int size)
{
    return (size + SURFACE_STEP - 1) / SURFACE_STEP * SURFACE_STEP;
}

static bool renew_context(struct session *session, int width, int height, struct error *error)
{
    const bool renewed =
        driver_renew(session->driver, surface_extent(width), surface_extent(height), error);
    session->state = renewed ? CONTEXT_NEW : CONTEXT_LOST;
    session->oversized_cases = 0;
    return renewed;
}

static void query_storage(void *user, GLenum internal_format, GLenum format, GLenum type,
                          struct ref_storage *storage)
{
    struct session *session = user;
    const struct upload_kind kind = {internal_format, format, type};
    if (storage_cache_find(&session->storage, kind, storage))
        return;
    struct error ignored; /* the next case reports it */
    if (session->state == CONTEXT_SPOILT)
        renew_context(session, SURFACE_STEP, SURFACE_STEP, &ignored);
    if (session->state == CONTEXT_LOST)
        return;
    measure_storage(session->driver, kind, storage);
    storage_cache_add(&session->storage, kind, *storage);
    session->state = CONTEXT_RESTORED;
}

struct ref_config session_config(struct session *session)
{
    struct ref_config config = ref_default_config(DEFAULT_IMAGE_SIZE, DEFAULT_IMAGE_SIZE);
    if (session->driver) {
        config.limits = session->driver->limits;
        config.storage_query = query_storage;
        config.storage_user = session;
    }
    return config;
}

static bool prepare_context(struct session *session, struct error *error)
{
    const struct call_list *list = session->list;
    const struct surface *surface = &session->driver->surface;
    if (session->state == CONTEXT_LOST)
        return fail(error, "the driver lost its context and gives no new one");
    const bool too_small = list->width > surface->width || list->height > surface->height;
    const bool oversized = surface->width * surface->height >
                           4 * surface_extent(list->width) * surface_extent(list->height);
    session->oversized_cases = oversized ? session->oversized_cases + 1 : 0;
    const bool must_be_new = list->fresh_context || session->usage.sees_the_past;
    if (session->state == CONTEXT_SPOILT || (must_be_new && session->state != CONTEXT_NEW) ||
        session->oversized_cases > OVERSIZED_CASE_LIMIT)
        return renew_context(session, list->width, list->height, error);
    /* It grows in both directions at once, so that wide and tall cases can take turns. */
    const int width = list->width > surface->width ? list->width : surface->width;
    const int height = list->height > surface->height ? list->height : surface->height;
    return !too_small || renew_context(session, width, height, error);
}

static bool begin_on_driver(struct session *session, struct error *error)
{
    struct driver *driver = session->driver;
    const struct usage *usage = &session->usage;
    usage_scan(&session->usage, session->list);
    if (!prepare_context(session, error) ||
        !framebuffers_use_pair(driver, usage->two_buffers, error))
        return false;
    driver_Disable(driver, GL_DITHER);
    driver_Viewport(driver, 0, 0, session->list->width, session->list->height);
    if (usage->two_buffers) {
        driver_DrawBuffer(driver, GL_FRONT);
        driver_Clear(driver, GL_COLOR_BUFFER_BIT);
        driver_DrawBuffer(driver, GL_BACK);
    }
    driver_Clear(driver, GL_COLOR_BUFFER_BIT | (usage->depth_buffer ? GL_DEPTH_BUFFER_BIT : 0));
    session->state = CONTEXT_SPOILT; /* until session_end() has put it back */
    if (driver_drain_errors(driver) != GL_CONTEXT_LOST)
        return true;
    session->state = CONTEXT_LOST;
    return fail(error, "the driver lost its context");
}

static bool begin_on_reference(struct session *session, struct error *error)
{
    const struct call_list *list = session->list;
    const struct ref_config config = ref_default_config(list->width, list->height);
    if (session->reference)
        ref_destroy(session->reference);
    session->reference = ref_create(&config);
    if (!session->reference)
        return fail(error, "the reference cannot draw a %dx%d image", list->width, list->height);
    ref_glDisable(session->reference, GL_DITHER);
    return true;
}

bool session_begin(struct session *session, const struct call_list *list, struct error *error)
{
    session->list = list;
    bindings_clear(&session->bindings);
    return session->driver ? begin_on_driver(session, error) : begin_on_reference(session, error);
}

static GLuint execute(struct session *session, const struct ref_call *call)
{
    if (!session->driver)
        return ref_execute(session->reference, call);
    const GLuint result = driver_execute(session->driver, call);
    if (call->op == REF_OP_GetError && result == GL_CONTEXT_LOST)
        session->state = CONTEXT_LOST;
    return result;
}

static void observe(struct session *session, const struct ref_call *call,
                    struct recording *recording)
{
    const struct call_list *list = session->list;
    struct observation *observation = recording_add(recording, observation_size(list, call));
    if (ref_call_info(call->op)->call_class != REF_CLASS_CHECK) {
        const struct ref_call resolved = bindings_resolve(&session->bindings, call, observation);
        observation->result = execute(session, &resolved);
        bindings_learn(&session->bindings, call, observation);
    } else if (session->driver) {
        read_driver_image(session->driver, &session->usage, list->width, list->height,
                          observation->bytes);
    } else {
        memcpy(observation->bytes, ref_pixels(session->reference), observation->size);
    }
}

void session_play(struct session *session, size_t first, size_t end, struct recording *recording)
{
    for (size_t i = first; i < end; i++) {
        const struct ref_call *call = &session->list->calls[i];
        *session->index = i;
        if (recording && call_is_observed(call)) {
            observe(session, call, recording);
        } else if (session->needs_resolving[call->op]) {
            const struct ref_call resolved = bindings_resolve(&session->bindings, call, NULL);
            execute(session, &resolved);
        } else {
            execute(session, call);
        }
    }
}

static bool answers_queries(struct driver *driver)
{
    return driver_integer(driver, GL_MAX_TEXTURE_SIZE, 0) != 0;
}

static enum context_state put_back(struct session *session)
{
    struct driver *driver = session->driver;
    if (session->state == CONTEXT_LOST)
        return CONTEXT_LOST;
    if (session->usage.unbalanced)
        return CONTEXT_SPOILT;
    if (!answers_queries(driver)) {
        driver_End(driver); /* a display list may have left a Begin open */
        return answers_queries(driver) ? CONTEXT_SPOILT : CONTEXT_LOST;
    }
    const bool restored = restore_state(driver, session->list, &session->usage, &session->bindings);
    const GLenum flag = driver_drain_errors(driver);
    if (flag == GL_CONTEXT_LOST)
        return CONTEXT_LOST;
    return restored && flag != GL_OUT_OF_MEMORY ? CONTEXT_RESTORED : CONTEXT_SPOILT;
}

/* After OUT_OF_MEMORY the state of the GL is undefined (2.5). */
static bool ran_out_of_memory(const struct recording *recording)
{
    for (size_t i = 0; recording && i < recording->count; i++)
        if (recording->observations[i].result == GL_OUT_OF_MEMORY)
            return true;
    return false;
}

bool session_end(struct session *session, struct recording *recording, struct error *error)
{
    *session->index = SIZE_MAX;
    if (recording)
        recording_add(recording, 0)->result =
            execute(session, &(struct ref_call){.op = REF_OP_GetError});
    if (session->driver)
        session->state = put_back(session);
    if (session->state == CONTEXT_RESTORED && ran_out_of_memory(recording))
        session->state = CONTEXT_SPOILT;
    session->list = NULL;
    return session->state != CONTEXT_LOST || fail(error, "the driver lost its context");
}

bool session_replay(struct session *session, const struct call_list *list,
                    struct recording *recording, struct error *error)
{
    if (!session_begin(session, list, error))
        return false;
    session_play(session, 0, list->count, recording);
    return session_end(session, recording, error);
}
