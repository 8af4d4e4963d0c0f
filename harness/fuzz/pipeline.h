/* The choices that a run of random lists shares: all that could make a driver compile a shader. */
#ifndef HARNESS_FUZZ_PIPELINE_H
#define HARNESS_FUZZ_PIPELINE_H

#include "cases/kit/combiner.h"
#include "cases/kit/upload.h"
#include "harness/fuzz/topics.h"

enum { MAX_STAGES = 3 };

enum lod_control {
    LOD_PLAIN,
    LOD_OBJECT_BIAS,
    LOD_UNIT_BIAS,
    LOD_CLAMPED,
    LOD_LEVEL_RANGE,
    LOD_ANISOTROPIC,
};

/* One enabled unit. */
struct planned_stage {
    int unit;
    const struct target *target;
    const struct ref_internal_format *format;
    bool any_size; /* no size is a power of two; otherwise all are */
    int border;
    GLenum min_filter, mag_filter, wraps[3];
    enum lod_control lod_control;
    GLenum depth_mode, compare_func; /* 0 if it is no depth texture, or does not compare */
    GLenum mode;
    struct combiner combiner;
    GLenum generation[4]; /* 0 for a coordinate that is given */
    bool has_matrix, projective;
    /* Only in a wide list: */
    bool immutable, swizzles;
    GLenum swizzle[4];
    GLenum fourth_sources[HALF_COUNT], fourth_operands[HALF_COUNT]; /* of COMBINE4_NV */
};

/* An enum that is 0 leaves its stage off. */
struct fragment_plan {
    GLenum clip_plane, polygon_mode, fog_mode, alpha_func, depth_func, logic_op;
    struct stencil_plan {
        GLenum func, actions[3];
    } stencil[2]; /* front and back */
    bool blends, separates_factors, separates_equations;
    GLenum factors[4], equations[HALF_COUNT];
    unsigned masked_channels; /* a bit for each, from red on */
};

enum shape {
    SHAPE_TRIANGLES,
    SHAPE_LINES,
    SHAPE_POINTS,
    SHAPE_SPRITES,
    SHAPE_PIXELS,
    SHAPE_RECTS,
    SHAPE_DRAW_TEX,
};

enum shading { SHADING_COLORS, SHADING_COLOR_SUM, SHADING_LIT, SHADING_SEPARATE_SPECULAR };

struct pipeline {
    struct planned_stage stages[MAX_STAGES]; /* by rising unit */
    int stage_count;
    enum shape shape;
    enum shading shading;
    bool from_arrays, sprites_from_below;

    /* Most runs go without each of these, so that a bug in one leaves the other runs clean. */
    bool swaps_bytes, transfers, generates_mipmaps, uses_abgr;
    bool generates_names;      /* all or none: a list with both kinds needs a context of its own */
    bool uses_default_texture; /* rare, since each list that fills one costs a new context */
    bool imaging;              /* ARB_imaging, without which a driver skips the list */

    /* In a plain list all of these are zero. */
    bool wide;
    bool portable; /* but for its topics, it keeps to what OpenGL ES 1.1 can express */
    bool has[TOPIC_COUNT];
    bool shares_palette;
    struct fragment_plan fragments;
};

struct pipeline choose_pipeline(struct random *random);
struct fragment_plan plan_fragments(struct random *random, const struct pipeline *pipeline);

/* Whether every driver with framebuffer objects may be asked to draw into its texture. */
bool stage_is_renderable(const struct planned_stage *stage);
bool pipeline_needs_normals(const struct pipeline *pipeline);

#endif
