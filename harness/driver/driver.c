#include "harness/driver/driver.h"

#include <stdlib.h>
#include <string.h>

#include "cases/support/clock.h"
#include "harness/driver/capacity.h"
#include "harness/driver/checkup.h"

enum { FIRST_SIZE = 64 };
/* A GPU that hung is gone for some seconds while the kernel resets it. */
static const double RESET_SECONDS = 8;
static const double REBOOT_SECONDS = 120;
/* A port may close its socket between two hosts, and a link may fail once. */
static const double FIRST_CONTACT_SECONDS = 2;
static const struct timespec RETRY_PAUSE = {.tv_nsec = 250000000};

void driver_begin_script(struct driver *driver)
{
    const struct player_traits traits = driver->supervisor.messages.traits;
    script_destroy(driver->script);
    driver->script = script_create(traits, driver->script_base);
    /* Room for a driver that writes far past an output to do so without harm. */
    script_reserve(driver->script, traits.memory_size / 64);
    encoder_clear(&driver->encoder);
}

bool driver_sync(struct driver *driver)
{
    if (driver->mishap.kind != MISHAP_NONE)
        return false;
    supervisor_send(&driver->supervisor, driver->script, false);
    return supervisor_await(&driver->supervisor, driver->script, &driver->mishap);
}

static void make_context(struct driver *driver, int width, int height)
{
    driver->context = (struct context_plan){width, height, CONTEXT_NEW};
    const unsigned abilities = driver->supervisor.messages.traits.abilities;
    if (driver->has_one_context) {
        const bool is_new = !driver->supervisor.has_settled && abilities & PLAYER_CONTEXT_IS_UNUSED;
        driver->context = (struct context_plan){REF_MAX_IMAGE_SIZE, REF_MAX_IMAGE_SIZE,
                                                is_new ? CONTEXT_NEW : CONTEXT_RESTORED};
    }
    script_add(driver->script, PLAYER_CONTEXT, (uint32_t)width, (uint32_t)height);
}

void driver_renew(struct driver *driver, int width, int height)
{
    make_context(driver, width, height);
    /* The reference gets a context for each case, and its functions stay where they are. */
    if (driver->spec.adapter != &reference_adapter || !driver->supervisor.has_settled)
        script_add(driver->script, PLAYER_REPEAT, 1, driver->look_up_routine);
    check_strings(driver);
    framebuffers_start(driver);
}

/* What the driver says of itself is asked once, in a context of its own. */
static bool get_to_know(struct driver *driver, struct error *error)
{
    const unsigned abilities = driver->supervisor.messages.traits.abilities;
    driver->has_one_context = !(abilities & PLAYER_MAKES_CONTEXTS);
    driver->has_image_reader = abilities & PLAYER_READS_IMAGES;
    make_context(driver, FIRST_SIZE, FIRST_SIZE);
    script_ask(driver->script, 0, (struct question){store_result, &driver->surface});
    if (!read_capacity(driver, error))
        return false;
    check_up(driver); /* a context that stays must not keep the errors of those questions */
    return driver_sync(driver);
}

static bool start_player(struct driver *driver, struct error *error)
{
    driver->mishap = (struct mishap){MISHAP_NONE};
    if (!supervisor_start(&driver->supervisor, &driver->spec, driver->spec_text, &driver->mishap))
        return false;
    driver->script_base = sizeof(struct registers);
    driver_begin_script(driver);
    script_add(driver->script, PLAYER_FILL, 0, sizeof(struct registers), 0);
    if (!driver->strings[DRIVER_VERSION] && !get_to_know(driver, error))
        return false;

    driver->look_up_routine = script_begin_routine(driver->script);
    for (unsigned slot = 0; slot < FUNCTION_COUNT; slot++)
        if (driver->has_function[slot])
            look_up_function(driver, slot);
    script_end_routine(driver->script, driver->look_up_routine);
    driver->script_base = script_here(driver->script);

    driver->findings = 0;
    driver_renew(driver, FIRST_SIZE, FIRST_SIZE);
    check_up(driver);
    if (!driver_sync(driver) || !context_is_sound(driver, error))
        return false;
    supervisor_settle(&driver->supervisor);
    return true;
}

static bool try_to_start(struct driver *driver, struct error *error)
{
    if (start_player(driver, error))
        return true;
    const struct mishap *mishap = &driver->mishap;
    const char *newline = strrchr(mishap->output, '\n');
    if (mishap->kind != MISHAP_NONE && mishap->gave_up)
        *error = mishap->reason;
    else if (mishap->kind != MISHAP_NONE)
        error_format(error, "the driver %s failed while it started: %s%s%s", driver->spec_text,
                     mishap->reason.message, *mishap->output ? "; its last output: " : "",
                     newline ? newline + 1 : mishap->output);
    supervisor_kill(&driver->supervisor, NULL);
    return false;
}

static double patience(const struct driver *driver, double usual_seconds)
{
    return driver->spec.wait_seconds < 0 ? usual_seconds : driver->spec.wait_seconds;
}

bool driver_start(struct driver *driver)
{
    const double seconds =
        patience(driver, driver->spec.adapter == &tcp_adapter ? REBOOT_SECONDS : RESET_SECONDS);
    const double deadline = monotonic_seconds() + seconds;
    struct error error;
    for (bool is_first = true;
         !supervisor_has_player(&driver->supervisor) && !try_to_start(driver, &error);
         is_first = false) {
        if (is_called_off(driver->supervisor.supervision))
            return suffer(&driver->mishap, MISHAP_CANCELLED, "interrupted");
        /* An absent device is no excuse for a crash, which another try would hide. */
        if (monotonic_seconds() > deadline || driver->mishap.signal)
            return suffer(&driver->mishap, MISHAP_NO_DRIVER, "%s%s",
                          driver->findings & FOUND_OTHER_DRIVER ? ""
                                                                : "the driver no longer starts: ",
                          error.message);
        if (is_first && driver_spec_is_remote(&driver->spec))
            give_notice(driver->supervisor.supervision, "%s; trying again for %g s", error.message,
                        seconds);
        nanosleep(&RETRY_PAUSE, NULL);
    }
    return true;
}

/* Whether a first player that did not start may yet do so. */
static bool is_worth_waiting_for(const struct driver *driver, double waited)
{
    const struct mishap *mishap = &driver->mishap;
    const bool may_be_booting = driver->spec.wait_seconds > 0 && mishap->kind != MISHAP_NONE &&
                                !mishap->gave_up && !mishap->signal;
    return (mishap->link_fault || may_be_booting) &&
           waited < patience(driver, FIRST_CONTACT_SECONDS) &&
           !is_called_off(driver->supervisor.supervision);
}

struct driver *driver_open(const char *spec, const struct supervision *supervision,
                           struct error *error)
{
    for (const double start = monotonic_seconds();; nanosleep(&RETRY_PAUSE, NULL)) {
        struct driver *driver = allocate(1, sizeof *driver);
        driver->spec_text = format_string("%s", spec);
        driver->supervisor.supervision = supervision;
        if (driver_spec_parse(driver->spec_text, &driver->spec, error) &&
            lacks_parse(driver->spec.lacks, &driver->lacks, error) && try_to_start(driver, error))
            return driver;
        const bool waits = is_worth_waiting_for(driver, monotonic_seconds() - start);
        driver_close(driver);
        if (!waits)
            return NULL;
    }
}

struct driver *driver_copy(const struct driver *driver, const struct supervision *supervision)
{
    struct driver *copy = allocate(1, sizeof *copy);
    memcpy(copy, driver, offsetof(struct driver, supervisor));
    copy->spec_text = format_string("%s", driver->spec_text);
    if (driver->spec.path)
        copy->spec.path = copy->spec_text + (driver->spec.path - driver->spec_text);
    for (size_t i = 0; i < COUNT_OF(copy->strings); i++)
        copy->strings[i] = format_string("%s", driver->strings[i]);
    copy->api.extensions = copy->strings[DRIVER_EXTENSIONS];
    copy->supervisor.supervision = supervision;
    return copy;
}

void driver_close(struct driver *driver)
{
    if (!driver)
        return;
    supervisor_kill(&driver->supervisor, NULL);
    script_destroy(driver->script);
    encoder_clear(&driver->encoder);
    for (size_t i = 0; i < COUNT_OF(driver->strings); i++)
        free(driver->strings[i]);
    free(driver->spec_text);
    free(driver);
}
