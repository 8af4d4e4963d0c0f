/* A mixture is one value for each thing that a draw reads. Unlike in crossings.c, none can hide
 * another: whatever its primitive, the case also shows triangles magnified, beyond the edges and at
 * every level. All that it points to is static. */
#ifndef CASES_GROUPS_SEQUENCES_MIXTURE_H
#define CASES_GROUPS_SEQUENCES_MIXTURE_H

#include "cases/kit/combiner.h"
#include "cases/kit/primitives.h"
#include "cases/kit/upload.h"

/* A primitive is a form or one of these. */
enum { SPRITES = FORM_COUNT, FLIPPED_SPRITES };

enum source { GIVEN, PROJECTED, OBJECT_PLANES, EYE_PLANES, NORMALS, SPHERE, REFLECTION };
enum company { ALONE, AFTER_OTHER, BEFORE_OTHER, AFTER_ITSELF, BESIDE_DISABLED, OVER_LOWER_TARGET };
enum feature { NO_FEATURE, COLOR_SUM, LIGHTING, SEPARATE_SPECULAR, FLAT, DEPTH_TEST, ANISOTROPY };
enum history { FIRST, AFTER_DRAW, RESPECIFIED, LISTED, GENERATED, REBOUND, DEFAULT_OBJECT };

/* In both, 0 leaves a setting alone. */
struct limits {
    const char *label;
    float min, max;
};

struct biases {
    const char *label;
    float object, unit;
};

/* Whatever the mode, the combiner is set: outside COMBINE it must lie dormant. */
struct environment {
    const char *label;
    GLenum mode;
    const struct combiner *combiner;
};

struct submitting {
    const char *label;
    enum { DIRECTLY, FROM_ARRAYS, VERTICES_FROM_LIST } kind;
    enum submission submission;
    GLenum list_mode; /* of a list around the whole draw, or 0 */
};

struct mixture {
    struct texture texture; /* with its defaults */
    bool compares;
    GLenum depth_mode, compare_function;
    struct limits levels, lods;
    struct biases biases;
    const struct environment *environment;
    int unit;
    enum company company;
    GLenum other_target; /* of the company */
    int primitive;
    const struct submitting *submitting;
    enum source source;
    bool has_matrix;
    enum feature feature;
    enum history history;
};

/* A case_builder whose parameters are a struct mixture. */
void build_mixture(struct call_list *list, const void *parameters);

#endif
