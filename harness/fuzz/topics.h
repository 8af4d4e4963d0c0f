/* What a wide list has beyond a plain one. Each run of lists draws a few topics, and at most two
 * that a driver may lack, so that a missing feature costs it few lists. */
#ifndef HARNESS_FUZZ_TOPICS_H
#define HARNESS_FUZZ_TOPICS_H

#include "cases/support/random.h"

/* Where two of them change the same choice, the later one wins. */
enum topic {
    TOPIC_FOG,
    TOPIC_FOG_COORDINATES,
    TOPIC_ALPHA_TEST,
    TOPIC_BLENDING,
    TOPIC_BLEND_EQUATIONS, /* with separate alpha, and on the desktop the constant colour */
    TOPIC_SCISSOR,
    TOPIC_STENCIL,
    TOPIC_TWO_SIDED_STENCIL,
    TOPIC_LOGIC_OP,
    TOPIC_COLOR_MASK,
    TOPIC_DEPTH_TEST,
    TOPIC_CLIP_PLANE,
    TOPIC_SPELLINGS,
    TOPIC_FIXED_POINT,
    TOPIC_READ_PIXELS,
    TOPIC_LISTS,
    TOPIC_BUFFERS, /* with generated names, and on the desktop filled through mappings */
    TOPIC_ARRAY_CALLS,
    TOPIC_RECTS,
    TOPIC_POLYGON_OFFSET,
    TOPIC_POLYGON_MODE,
    TOPIC_POINT_SIZE_ARRAY,
    TOPIC_DRAW_TEX,
    TOPIC_RENDER_TARGETS,
    TOPIC_GENERATE_MIPMAP,
    TOPIC_UNPACK_SUBIMAGE,
    TOPIC_RG,
    TOPIC_PALETTES,
    TOPIC_BLOCKS,
    TOPIC_BGRA,
    TOPIC_ETC1,
    TOPIC_STORAGE,
    TOPIC_SWIZZLE,
    TOPIC_MIRROR_CLAMP,
    TOPIC_SEAMLESS,
    TOPIC_ES_TEXGEN,
    TOPIC_RECTANGLE,
    TOPIC_COMBINE3,
    TOPIC_COMBINE4,
    TOPIC_EXT_DOT3,
    TOPIC_COUNT,
};

struct pipeline choose_wide_pipeline(struct random *random);

#endif
