/* A driver as the host sees it: what it says it can do, and a player that makes its calls. Calls
 * are written to a script, and happen when that is sent. The driver owns all that it points to, but
 * for its supervision. */
#ifndef HARNESS_DRIVER_DRIVER_H
#define HARNESS_DRIVER_DRIVER_H

#include "harness/adapter/adapter.h"
#include "harness/driver/api.h"
#include "harness/driver/encoder.h"
#include "harness/driver/framebuffer.h"
#include "harness/driver/functions.h"
#include "harness/driver/lacks.h"
#include "harness/stream/supervisor.h"
#include "reference/reference.h"

/* Limits that the reference has no need of. */
struct extra_limits {
    int viewport_size[2];
    int convolution_size;
    float initial_point_size_max;
    uint32_t unanswered; /* a bit for each row of the limit table that the driver left unwritten */
};

/* The context as it will be once all that has been written has run. */
struct context_plan {
    int width, height;
    enum { CONTEXT_NEW, CONTEXT_RESTORED, CONTEXT_SPOILT } state;
    size_t cases;              /* that it has been given */
    int oversized_cases;       /* in a row, that needed far less of it */
    bool has_pair, pair_bound; /* see framebuffer.h */
};

enum driver_string { DRIVER_VENDOR, DRIVER_RENDERER, DRIVER_VERSION, DRIVER_EXTENSIONS };

struct driver {
    /* What the first player found. */
    char *spec_text;
    struct driver_spec spec;
    char *strings[DRIVER_EXTENSIONS + 1]; /* untrusted */
    struct lacks lacks;
    struct gl_api api;
    struct ref_limits limits;
    struct extra_limits extra_limits;
    bool has_function[FUNCTION_COUNT];
    uint32_t surface;       /* of enum texproof_surface */
    const int *single_bits; /* static; NULL if the window system has a framebuffer */
    bool has_native_pair;
    bool has_one_context;  /* for the life of its player */
    bool has_image_reader; /* its port's own, in place of ReadPixels */

    struct supervisor supervisor;
    struct mishap mishap; /* that ended the last player */
    unsigned findings;    /* of enum finding; whoever reads them clears them */
    struct error change;  /* with FOUND_OTHER_DRIVER */
    player_address look_up_routine, script_base;
    struct context_plan context;
    struct script *script; /* being written */
    struct encoder encoder;
    /* State may differ from what was written, for want of a call; whoever reads this clears it. */
    bool has_left_out;
};

/* With a player, and a context in its initial state. NULL, with the reason, if it cannot start. */
struct driver *driver_open(const char *spec, const struct supervision *supervision,
                           struct error *error);
/* The same driver with no player yet, for another thread. */
struct driver *driver_copy(const struct driver *driver, const struct supervision *supervision);
/* Kills its player, if it has one. */
void driver_close(struct driver *driver);

/* Gives it a player if it has none, and waits some seconds for a device that is resetting. A
 * failure is in `mishap`. */
bool driver_start(struct driver *driver);

/* Starts a script in place of the one that is being written. */
void driver_begin_script(struct driver *driver);
/* Sends what has been written, and waits for its answers. No other script may be under way. Once
 * there has been a mishap it does nothing. */
bool driver_sync(struct driver *driver);

/* Writes the instructions that replace the context, where the player can do that. */
void driver_renew(struct driver *driver, int width, int height);

#endif
