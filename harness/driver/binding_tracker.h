/* Follows a case's texture bindings call by call, without running it. */
#ifndef HARNESS_DRIVER_BINDING_TRACKER_H
#define HARNESS_DRIVER_BINDING_TRACKER_H

#include "reference/reference.h"

enum { TRACKED_TARGETS = 4 };

/* Starts zeroed. */
struct binding_tracker {
    unsigned unit;
    GLuint bound[REF_MAX_UNITS][TRACKED_TARGETS];
    bool in_primitive;
    bool unsure; /* after display lists, PopAttrib, or a binding that may have failed */
    struct tracked_name {
        GLuint name;
        int target;
    } * names;
    size_t name_count, name_capacity;
};

void binding_tracker_step(struct binding_tracker *tracker, const struct ref_call *call);
void binding_tracker_clear(struct binding_tracker *tracker);

/* On the active unit. `face` is a target or a cube map face; anything else has name 0, and is no
 * default texture. */
GLuint binding_tracker_name(const struct binding_tracker *tracker, GLenum face);
bool binding_tracker_may_be_default(const struct binding_tracker *tracker, GLenum face);

struct image_address {
    GLenum face;
    GLint level;
};

/* True for every spelling of TexImage, proxies too, and for GLU's builders. */
bool call_defines_image(const struct ref_call *call, struct image_address *image);

#endif
