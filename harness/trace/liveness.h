/* Which steps before a frame it depends on. Each step's effects on objects are logged to a
 * temporary file as the trace goes by, and that is then read backwards. So memory grows with the
 * objects that matter, and not with the trace. */
#ifndef HARNESS_TRACE_LIVENESS_H
#define HARNESS_TRACE_LIVENESS_H

#include "cases/call_list.h"

/* A texture's face, by its target and the texture's name. Any other kind has an enum that is no
 * target, such as RENDERBUFFER. */
struct object {
    GLenum kind;
    GLuint name;
};

/* Of an object's parts, the low half is what each level holds, and the high half its size and
 * format. Anything but a texture and the window has one level. */
#define ALL_CONTENTS 0x0000FFFFU
#define ALL_PARTS 0xFFFFFFFFU
#define CONTENTS_OF(level) (1U << (level))
#define SHAPE_OF(level) (0x10000U << (level))

/* Its levels are its buffers. */
#define THE_WINDOW ((struct object){GL_BACK})
enum window_level { WINDOW_COLOR, WINDOW_DEPTH, WINDOW_STENCIL, WINDOW_LEVELS };

struct effect {
    enum effect_kind {
        EFFECT_READS,
        EFFECT_REPLACES,
        EFFECT_REPLACES_BOX, /* within one part */
        EFFECT_CHANGES,      /* what was there may still show */
        EFFECT_LASTS,        /* replaces something that any later call may read */
    } kind;
    struct object object;
    uint32_t parts;
    int32_t low[3], high[3];
};

struct liveness;

/* NULL if there can be no temporary file. */
struct liveness *liveness_create(struct error *error);
void liveness_destroy(struct liveness *liveness);

/* Steps come in rising order. `weight` is the number of its calls. */
void liveness_log(struct liveness *liveness, size_t step, size_t weight,
                  const struct effect *effects, size_t count);

/* It owns its arrays. */
struct needs {
    size_t *steps; /* before the frame, falling */
    size_t step_count;
    struct object *objects; /* that they or the frame touch */
    size_t object_count;
    bool reads_old_colors; /* the frame, or a step that it needs, does not clear the window's */
    bool is_cut_short;     /* the window's past went back too far to be kept whole */
};

/* Without `keeps_old_colors`, what earlier frames left in the window's colour buffer counts only if
 * it is copied. */
bool liveness_solve(struct liveness *liveness, size_t first_step_of_frame, bool keeps_old_colors,
                    struct needs *needs, struct error *error);
void needs_clear(struct needs *needs);

#endif
