/* The GL state at one point of a call list, without texels or pixels. tracker.h makes it. */
#ifndef HARNESS_TRIAGE_STATE_H
#define HARNESS_TRIAGE_STATE_H

#include "cases/kit/upload.h"
#include "harness/triage/settings.h"
#include "reference/reference.h"

enum { FACE_COUNT = 6, TRACKED_LEVELS = 16 };

/* Into texture_targets. A face counts as the cube map. -1 for a proxy and for what is no target. */
int target_index(GLenum target);
/* 0 for what is no cube face. */
int face_index(GLenum target);

struct tracked_image {
    GLenum internal_format; /* 0 if there is no image */
    int size[3];            /* with the border */
    int border;
    bool generated; /* by GENERATE_MIPMAP or GLU */
};

struct tracked_texture {
    GLuint name; /* as the list writes it, so perhaps GENERATED_NAME + n */
    GLenum target;
    size_t serial; /* counts the objects of the list from 0; a recycled name gets a new one */
    bool deleted;
    struct settings parameters;
    struct tracked_image images[FACE_COUNT][TRACKED_LEVELS];
};

struct tracked_unit {
    /* Bindings, enabled targets, the environment with its LOD bias and COORD_REPLACE, coordinate
     * generation (qualified by S, T, R or Q) and TEXTURE_COORD_ARRAY. */
    struct settings settings;
    /* Bit n: the texture matrix n places below the top has changed since LoadIdentity. */
    uint64_t changed_matrices;
};

/* The tracker owns all of it. */
struct gl_state {
    /* Other capabilities, selectors, buffer bindings, pixel storage and transfer, point
     * parameters, the light model and hints. */
    struct settings settings;
    struct tracked_unit units[REF_MAX_UNITS];
    struct tracked_texture **textures; /* by serial; the default textures come first */
    size_t texture_count, texture_capacity;
    bool inside_begin;
    GLenum list_mode; /* COMPILE or COMPILE_AND_EXECUTE between NewList and EndList, else 0 */
    size_t attribute_depth;
};

int state_active_unit(const struct gl_state *state);
bool state_enabled(const struct gl_state *state, GLenum capability);
/* NULL if no object has this name, which is not 0. */
struct tracked_texture *state_texture_named(const struct gl_state *state, GLuint name);
/* NULL if target_index() does not know the target. */
struct tracked_texture *state_bound_texture(const struct gl_state *state, int unit, GLenum target);
/* Of the enabled target that takes precedence, complete or not. NULL if none is enabled. */
const struct tracked_texture *state_enabled_texture(const struct gl_state *state, int unit);
/* The image of the active unit that the call's target and level name, or NULL. */
const struct tracked_image *state_addressed_image(const struct gl_state *state,
                                                  const struct ref_call *call);
struct ref_pixel_store state_unpacking(const struct gl_state *state);

int texture_dimensions(const struct tracked_texture *texture);
/* Of the first face. Its internal format is 0 if there is none. */
const struct tracked_image *texture_base_image(const struct tracked_texture *texture);
/* Section 3.8.10, for the texture's own minification filter. */
bool texture_is_complete(const struct tracked_texture *texture);
/* Makes `image` the next mipmap level. False, and unchanged, if it is the last. */
bool image_halve(struct tracked_image *image, int dimensions);

bool filter_uses_mipmaps(GLenum filter);
/* Whether it takes one texel from a level, not a weighted mean. */
bool filter_is_nearest(GLenum filter);

#endif
