/* What a verdict could see. Legal sets widen with the precision that the driver reports, so a
 * driver that reports little enough could draw anything: see "What cannot be seen" in
 * docs/verdict.md. */
#ifndef HARNESS_VERDICT_SIGHT_H
#define HARNESS_VERDICT_SIGHT_H

#include "cases/call_list.h"
#include "reference/reference.h"

/* A text that does not apply is empty. */
struct sight {
    char blindness[320];     /* why a case that did not fail proves nothing */
    char unjudged[256];      /* what the case does that the reference does not model */
    char coarse_storage[64]; /* the coarsest texture with fewer bits than the case asked for */
    bool alpha_unseen;       /* it checks fragments, whose alpha the framebuffer hides */
    bool refused;            /* the blindness is a framebuffer that the driver would not take */
};

/* Stands between the reference and the driver's storage sizes, and notes the coarsest. */
struct storage_watch {
    const struct ref_config *reported;
    GLenum internal_format; /* 0 while every texture has the bits that it should */
    int bits;
};

/* The same configuration, but watched. It borrows the watch, which borrows `reported`. */
struct ref_config watch_storage(const struct ref_config *reported, struct storage_watch *watch);

/* Of a list that was judged under the watch. One that failed is never blind. */
struct sight sight_of(const struct storage_watch *watch, const struct call_list *list, bool failed);

/* "RGBA 8 8 8 8, depth 24, sub-pixel 8". The caller frees it. */
char *describe_reported_bits(const struct ref_limits *limits);

#endif
