/* Texture objects (3.8.12), and what the target arguments name. */
#ifndef REFERENCE_TEXTURE_OBJECTS_H
#define REFERENCE_TEXTURE_OBJECTS_H

#include "reference/context.h"

void init_textures(struct ref_context *context);
void free_texture(struct ref_context *context, struct texture *texture);
void free_textures(struct ref_context *context);

/* TARGET_COUNT if `name` cannot be bound. */
enum target target_of(GLenum name);

/* A target that holds images. */
struct image_target {
    enum target target; /* TARGET_COUNT if the name is none */
    int face, dimensions;
    bool proxy;
};

struct image_target image_target_of(GLenum name);
/* The width that level 0 may have, without a border. */
int max_size(const struct ref_context *context, enum target target);

/* The highest level that the target can have. */
int last_level(const struct ref_context *context, enum target target);

/* NULL unless the name has been bound, and not deleted since. */
struct texture *find_texture(const struct ref_context *context, GLuint name);

/* The base and the maximum level, which an immutable texture keeps to the levels that it has. */
struct level_range {
    int base, max;
};

struct level_range level_range(const struct texture *texture);

/* Of the enabled target that takes precedence, or NULL. */
const struct texture *enabled_texture(const struct unit *unit);

/* Where the image that a call's first two arguments name is kept. NULL, with the call rejected, if
 * the level is out of range or the target does not suit; `dimensions` of 0 takes any. */
struct image **image_slot(struct ref_context *context, const struct ref_call *call, int dimensions,
                          bool allow_proxy);

#endif
