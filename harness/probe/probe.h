/* Measures how precisely a driver textures, with small call lists whose images give the figures. */
#ifndef HARNESS_PROBE_PROBE_H
#define HARNESS_PROBE_PROBE_H

#include "harness/recording/recording.h"
#include "harness/verdict/profile.h"

struct probe_driver {
    struct ref_limits limits;
    /* Fills an empty recording. False if the driver cannot run the list. */
    bool (*replay)(void *user, const struct call_list *list, struct recording *recording);
    void *user;
};

/* Measured less ideal, in levels. */
struct lod_error {
    double lowest, highest;
};

struct storage_size {
    const struct ref_internal_format *format;
    uint8_t reported[4], measured[4]; /* as format->bits; 0 for a channel that is not measured */
};

enum { MAX_STORAGE_SIZES = 64, MAX_MEASURED_BITS = 16 };

/* A figure that could not be measured is NAN. */
struct probe_report {
    double subtexel_bits;      /* from the number of distinct weights between two texels */
    double most_subtexel_bits; /* that the measurement can show */
    double nearest_offset;     /* texels by which a nearest filter changes texel too early */
    double linear_error;       /* the largest, in steps of 255 */
    struct lod_error lod_along_axis, lod_diagonal;
    double switch_over; /* c */
    /* The fraction of a step from which a value is rounded up: 0.5 to nearest, 1 for truncation. */
    double texel_rounding, framebuffer_rounding;
    double signed_zero; /* what a signed byte of 0 becomes, in steps of 255 */
    struct storage_size storage[MAX_STORAGE_SIZES];
    size_t storage_count;

    enum profile_id tightest_profile; /* PROFILE_COUNT if it is not known to meet any */
    /* The first trial of OpenGL 1.1 that the driver could not run, or NULL; static. With one, it is
     * not known to meet any profile, only to miss those that have an obstacle. */
    const char *untried;
    const char *obstacles[PROFILE_COUNT]; /* the first trial that fails each, or NULL; static */
};

struct probe_report probe(const struct probe_driver *driver);

#endif
