/* What a case costs on a driver that compiles a shader for each new fixed-function state. It is
 * worked out from the calls alone, so it is the same on every machine. */
#ifndef HARNESS_TESTS_QUICK_COST_H
#define HARNESS_TESTS_QUICK_COST_H

#include "cases/call_list.h"

/* What a driver makes once, for all the cases that need it. */
enum shader_kind {
    FRAGMENT_PROGRAM, /* from the environments */
    FRAGMENT_VARIANT, /* that, with its samplers and per-fragment operations */
    SAMPLER,          /* each one in a variant makes it larger */
    MIPMAP_SAMPLER,
    VERTEX_PROGRAM,
    VERTEX_VARIANT, /* that, with its arrays and clipping */
    GENERATING_BLIT,
    COPYING_BLIT,
    DECODING_BLIT,
    SHADER_KIND_COUNT,
};

struct shader {
    enum shader_kind kind;
    uint64_t key;
};

/* What a case pays for each time. */
enum chore {
    CHORE_CASE,
    CHORE_DRAW,
    CHORE_PIXEL, /* of a check */
    CHORE_TEXEL,
    CHORE_GENERATION,
    CHORE_COPY,
    CHORE_CONTEXT,
    CHORE_CRASH, /* for the caller to count */
    CHORE_COUNT,
};

/* It owns its array, in which no shader stands twice. */
struct work {
    double chores[CHORE_COUNT];
    struct shader *shaders;
    size_t shader_count, shader_capacity;
};

/* A case that llvmpipe skips has only CHORE_CASE. */
struct work work_of(const struct call_list *list);

/* In milliseconds of one core, on llvmpipe with an empty and with a full shader cache. */
struct time {
    double cold, warm;
};

struct time time_of_chores(const struct work *work);
struct time time_of_shader(enum shader_kind kind);

#endif
