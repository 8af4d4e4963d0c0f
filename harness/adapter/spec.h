/* The text after --driver: ADAPTER[,OPTION=VALUE...][:PATH]. */
#ifndef HARNESS_ADAPTER_SPEC_H
#define HARNESS_ADAPTER_SPEC_H

#include "cases/support/support.h"

struct color_format {
    const char *name;
    int bits[4];
};

enum driver_option {
    DRIVER_OPTION_DEVICE = 1 << 0,
    DRIVER_OPTION_FORMAT = 1 << 1,
    DRIVER_OPTION_SURFACE = 1 << 2,
    DRIVER_OPTION_WAIT = 1 << 3,
};

enum surface_kind { SURFACE_ANY, SURFACE_PBUFFER, SURFACE_FBO, SURFACE_WINDOW };

struct driver_spec {
    const struct adapter *adapter;
    const char *path; /* points into the parsed text; NULL for the system's library */
    char device[128]; /* a number or a device file; empty for the default */
    enum surface_kind surface;
    double wait_seconds; /* for a player that does not start; negative if not given */
    /* The framebuffers that will do, best first. Static. */
    const struct color_format *formats;
    size_t format_count;
    /* For the host alone. */
    int version;      /* to believe: 11 for 1.1; 0 for the driver's own */
    char lacks[4096]; /* NAME+NAME, as harness/driver/lacks.h reads it */
};

bool driver_spec_parse(const char *text, struct driver_spec *spec, struct error *error);

/* Whether its player is reached through exec or tcp, and so may be on another machine. */
bool driver_spec_is_remote(const struct driver_spec *spec);

/* The name of the one format that was asked for, or words for any of them. */
const char *driver_spec_format_name(const struct driver_spec *spec);

#endif
