/* Texture environments (3.8.13). Every mode is stated as a pair of combiner functions, so that the
 * exact image and the legal set each have one evaluator. */
#ifndef REFERENCE_TEXTURE_ENVIRONMENT_H
#define REFERENCE_TEXTURE_ENVIRONMENT_H

#include "reference/context.h"

/* Sources below these are texture units. ONE is the complement of ZERO. */
enum source {
    SOURCE_CONSTANT = REF_MAX_UNITS,
    SOURCE_PRIMARY,
    SOURCE_PREVIOUS,
    SOURCE_ZERO,
    SOURCE_COUNT
};

/* Tables 3.24 and 3.25. */
struct operand {
    enum source source;
    bool alpha, complement;
};

/* Table 3.23. The functions of ATI_texture_env_combine3 and NV_texture_env_combine4 all become
 * COMBINE4_NV: Arg0 * Arg1 + sign * Arg2 * Arg3 + bias. */
struct combiner {
    GLenum function;
    int argument_count;
    struct operand arguments[4];
    float scale;
    float sign, bias;
};

struct env_stage {
    struct combiner combiners[2]; /* RGB, then alpha; DOT3_RGBA stands in both */
    float constant[4];
    bool absent_units_are_one; /* else reading a unit without a texture is undefined */
};

/* The stage of a unit whose texture has this base format. Gives the reason if its result is
 * undefined. */
const char *build_stage(const struct environment *environment, int unit, GLenum base,
                        struct env_stage *stage);

static inline bool is_dot3(GLenum function)
{
    return function == GL_DOT3_RGB || function == GL_DOT3_RGBA;
}

#endif
