/* A wide pipeline starts as a plain one. Its topics then change it, and what they leave at odds is
 * put right at the end. */
#include "cases/kit/blocks.h"
#include "cases/kit/probes.h"
#include "harness/fuzz/pipeline.h"

static const struct target *const target_2d = &texture_targets[1];
static const struct target *const target_cube = &texture_targets[3];

/* What a topic changes. Those about textures all take one stage, so that they meet there. */
struct draft {
    struct random *random;
    struct pipeline *pipeline;
    struct planned_stage *stage;
};

static void narrow_stage(struct random *random, struct planned_stage *stage, int unit)
{
    static const GLenum formats[] = {GL_RGBA,  GL_RGBA,      GL_RGB,
                                     GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA};
    stage->unit = unit;
    stage->target = one_in(random, 8) ? target_cube : target_2d;
    stage->format = ref_internal_format(PICK(random, formats));
    stage->any_size = one_in(random, 8);
    stage->border = 0;
    stage->lod_control = LOD_PLAIN;
    for (int axis = 0; axis < 3; axis++)
        if (stage->wraps[axis] == GL_CLAMP || stage->wraps[axis] == GL_CLAMP_TO_BORDER)
            stage->wraps[axis] = GL_CLAMP_TO_EDGE;
    for (int i = 0; i < 4; i++)
        stage->generation[i] = 0;
    for (int half = 0; half < HALF_COUNT; half++)
        for (int i = 0; i < 3; i++)
            if (stage->combiner.halves[half].sources[i] - GL_TEXTURE0 < DRAW_MAX_UNITS)
                stage->combiner.halves[half].sources[i] = GL_TEXTURE;
}

static void make_portable(struct random *random, struct pipeline *pipeline)
{
    enum { ES_UNIT_COUNT = 2 };
    const struct pipeline plain = *pipeline;
    *pipeline = (struct pipeline){
        .stage_count = plain.stage_count < ES_UNIT_COUNT ? plain.stage_count : ES_UNIT_COUNT,
        .shape = plain.shape == SHAPE_PIXELS ? SHAPE_TRIANGLES : plain.shape,
        .shading = plain.shading >= SHADING_LIT ? SHADING_LIT : SHADING_COLORS,
        .from_arrays = plain.from_arrays,
        .generates_names = plain.generates_names,
        .portable = true};
    for (int i = 0; i < pipeline->stage_count; i++) {
        pipeline->stages[i] = plain.stages[i];
        narrow_stage(random, &pipeline->stages[i], i);
    }
}

static void use_arrays(const struct draft *draft)
{
    draft->pipeline->from_arrays = true;
}

static void use_rects(const struct draft *draft)
{
    draft->pipeline->shape = SHAPE_RECTS;
    /* The corners of a Rect share their attributes, so only generated coordinates vary. */
    for (int i = 0; i < 2; i++)
        draft->stage->generation[i] = one_in(draft->random, 2) ? GL_OBJECT_LINEAR : GL_EYE_LINEAR;
}

static void use_triangles(const struct draft *draft)
{
    draft->pipeline->shape = SHAPE_TRIANGLES;
}

static void use_point_sizes(const struct draft *draft)
{
    draft->pipeline->shape = one_in(draft->random, 2) ? SHAPE_POINTS : SHAPE_SPRITES;
    draft->pipeline->from_arrays = true;
}

static void use_draw_tex(const struct draft *draft)
{
    draft->pipeline->shape = SHAPE_DRAW_TEX;
    draft->pipeline->has[TOPIC_SPELLINGS] = true;
}

static void use_plain_rgba(const struct draft *draft)
{
    draft->stage->format = ref_internal_format(draft->pipeline->portable ? GL_RGBA : GL_RGBA8);
}

static void use_render_targets(const struct draft *draft)
{
    draft->stage->border = 0;
    if (!stage_is_renderable(draft->stage) && !one_in(draft->random, 4))
        use_plain_rgba(draft);
}

static void use_generation(const struct draft *draft)
{
    draft->stage->min_filter = PICK(draft->random, mipmap_filters);
    draft->stage->border = 0;
    if (draft->stage->format->encoding != REF_PLAIN ||
        draft->stage->format->base == GL_DEPTH_COMPONENT)
        use_plain_rgba(draft);
}

static void use_rg(const struct draft *draft)
{
    static const GLenum formats[] = {
        GL_RED, GL_R8, GL_R16, GL_RG, GL_RG8, GL_RG16, GL_COMPRESSED_RED, GL_COMPRESSED_RG};
    draft->stage->format = ref_internal_format(PICK(draft->random, formats));
}

static void use_palettes(const struct draft *draft)
{
    static const GLenum formats[] = {GL_COLOR_INDEX8_EXT, GL_COLOR_INDEX8_EXT, GL_COLOR_INDEX4_EXT};
    draft->stage->format = ref_internal_format(PICK(draft->random, formats));
    draft->pipeline->shares_palette = one_in(draft->random, 3);
    draft->pipeline->transfers = draft->pipeline->imaging = false;
}

static void use_blocks(const struct draft *draft)
{
    struct random *random = draft->random;
    draft->stage->format =
        ref_internal_format(draft->pipeline->portable ? PICK(random, s3tc_formats)
                            : one_in(random, 3)       ? PICK(random, srgb_s3tc_formats)
                                                      : PICK(random, ramp_formats));
    draft->stage->any_size &= !draft->pipeline->portable;
}

static void use_bgra(const struct draft *draft)
{
    draft->stage->format = ref_internal_format(GL_BGRA);
}

static void use_etc1(const struct draft *draft)
{
    draft->stage->format = ref_internal_format(GL_ETC1_RGB8_OES);
}

static void use_storage(const struct draft *draft)
{
    struct planned_stage *stage = draft->stage;
    stage->immutable = true;
    stage->border = 0;
    draft->pipeline->uses_default_texture = false;
    if (!ref_is_sized_format(stage->format) || stage->format->encoding == REF_INDEXED)
        use_plain_rgba(draft);
}

static void use_swizzle(const struct draft *draft)
{
    static const GLenum sources[] = {GL_RED,   GL_GREEN, GL_BLUE,  GL_ALPHA, GL_RED,
                                     GL_GREEN, GL_BLUE,  GL_ALPHA, GL_ZERO,  GL_ONE};
    draft->stage->swizzles = true;
    for (int c = 0; c < 4; c++)
        draft->stage->swizzle[c] = PICK(draft->random, sources);
}

static void use_mirror_clamp(const struct draft *draft)
{
    static const GLenum wraps[] = {GL_MIRROR_CLAMP_EXT, GL_MIRROR_CLAMP_TO_EDGE_EXT,
                                   GL_MIRROR_CLAMP_TO_BORDER_EXT};
    const GLenum wrap = PICK(draft->random, wraps);
    const int first = random_below(draft->random, draft->stage->target->dimensions);
    for (int axis = 0; axis < 3; axis++)
        if (axis == first || one_in(draft->random, 2))
            draft->stage->wraps[axis] = wrap;
}

static void use_cube(const struct draft *draft)
{
    draft->stage->target = target_cube;
}

static void use_es_generation(const struct draft *draft)
{
    const GLenum mode = one_in(draft->random, 2) ? GL_NORMAL_MAP : GL_REFLECTION_MAP;
    use_cube(draft);
    for (int i = 0; i < 3; i++)
        draft->stage->generation[i] = mode;
}

static void use_rectangle(const struct draft *draft)
{
    static const GLenum wraps[] = {GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER};
    struct planned_stage *stage = draft->stage;
    stage->target = &rectangle_target;
    stage->border = 0;
    stage->min_filter =
        one_in(draft->random, 4) ? PICK(draft->random, mag_filters) : stage->mag_filter;
    for (int axis = 0; axis < 3; axis++)
        stage->wraps[axis] = PICK(draft->random, wraps);
    if (stage->lod_control == LOD_LEVEL_RANGE)
        stage->lod_control = LOD_PLAIN;
    if (stage->format->block_size || stage->format->encoding == REF_INDEXED)
        use_plain_rgba(draft);
}

static void use_combine3(const struct draft *draft)
{
    static const GLenum functions[] = {GL_MODULATE_ADD_ATI, GL_MODULATE_SIGNED_ADD_ATI,
                                       GL_MODULATE_SUBTRACT_ATI};
    draft->stage->mode = GL_COMBINE;
    for (int half = 0; half < HALF_COUNT; half++) {
        struct combiner_half *combiner = &draft->stage->combiner.halves[half];
        combiner->function = PICK(draft->random, functions);
        if (one_in(draft->random, 3)) {
            const int argument = random_below(draft->random, 3);
            combiner->sources[argument] = one_in(draft->random, 2) ? GL_ZERO : GL_ONE;
        }
    }
}

static void use_combine4(const struct draft *draft)
{
    static const GLenum sources[] = {GL_ZERO, GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT,
                                     GL_PRIMARY_COLOR};
    static const GLenum operands[] = {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_SRC_COLOR,
                                      GL_ONE_MINUS_SRC_COLOR};
    struct planned_stage *stage = draft->stage;
    stage->mode = GL_COMBINE4_NV;
    for (int half = 0; half < HALF_COUNT; half++) {
        struct combiner_half *combiner = &stage->combiner.halves[half];
        combiner->function = one_in(draft->random, 2) ? GL_ADD : GL_ADD_SIGNED;
        for (int i = 0; i < 3; i++)
            if (combiner->sources[i] == GL_ONE) /* which only ATI's text has */
                combiner->sources[i] = GL_ZERO;
        stage->fourth_sources[half] = PICK(draft->random, sources);
        stage->fourth_operands[half] =
            operands[random_below(draft->random, half == HALF_ALPHA ? 2 : 4)];
    }
}

static void use_ext_dot3(const struct draft *draft)
{
    struct combiner_half *halves = draft->stage->combiner.halves;
    draft->stage->mode = GL_COMBINE;
    halves[HALF_RGB].function = one_in(draft->random, 2) ? GL_DOT3_RGB_EXT : GL_DOT3_RGBA_EXT;
    halves[HALF_ALPHA].scale = 1; /* the text leaves open whether another applies */
}

static const struct topic_row {
    /* How often it is drawn in a list for the desktop, and in a portable one. */
    int desktop, portable;
    bool optional; /* it needs more than OpenGL 1.5 or ES 1.1 */
    void (*change)(const struct draft *draft);
} topics[TOPIC_COUNT] = {
    [TOPIC_FOG] = {3, 3},
    [TOPIC_FOG_COORDINATES] = {1, 0},
    [TOPIC_ALPHA_TEST] = {2, 2},
    [TOPIC_BLENDING] = {3, 3},
    [TOPIC_BLEND_EQUATIONS] = {2, 2, .optional = true},
    [TOPIC_SCISSOR] = {1, 1},
    [TOPIC_STENCIL] = {1, 1},
    [TOPIC_TWO_SIDED_STENCIL] = {1, 0, .optional = true},
    [TOPIC_LOGIC_OP] = {1, 1},
    [TOPIC_COLOR_MASK] = {1, 1},
    [TOPIC_DEPTH_TEST] = {1, 1},
    [TOPIC_CLIP_PLANE] = {1, 1},
    [TOPIC_SPELLINGS] = {2, 1},
    [TOPIC_FIXED_POINT] = {0, 1, .optional = true},
    [TOPIC_READ_PIXELS] = {1, 1},
    [TOPIC_LISTS] = {2, 0},
    [TOPIC_BUFFERS] = {1, 1, .change = use_arrays},
    [TOPIC_ARRAY_CALLS] = {1, 1, .change = use_arrays},
    [TOPIC_RECTS] = {1, 0, .change = use_rects},
    [TOPIC_POLYGON_OFFSET] = {1, 1, .change = use_triangles},
    [TOPIC_POLYGON_MODE] = {1, 0, .change = use_triangles},
    [TOPIC_POINT_SIZE_ARRAY] = {0, 1, .optional = true, .change = use_point_sizes},
    [TOPIC_DRAW_TEX] = {0, 2, .optional = true, .change = use_draw_tex},
    [TOPIC_RENDER_TARGETS] = {4, 5, .optional = true, .change = use_render_targets},
    [TOPIC_GENERATE_MIPMAP] = {2, 2, .optional = true, .change = use_generation},
    [TOPIC_UNPACK_SUBIMAGE] = {0, 2, .optional = true},
    [TOPIC_RG] = {2, 0, .optional = true, .change = use_rg},
    [TOPIC_PALETTES] = {1, 0, .optional = true, .change = use_palettes},
    [TOPIC_BLOCKS] = {2, 1, .optional = true, .change = use_blocks},
    [TOPIC_BGRA] = {0, 1, .optional = true, .change = use_bgra},
    [TOPIC_ETC1] = {0, 1, .optional = true, .change = use_etc1},
    [TOPIC_STORAGE] = {2, 0, .optional = true, .change = use_storage},
    [TOPIC_SWIZZLE] = {2, 0, .optional = true, .change = use_swizzle},
    [TOPIC_MIRROR_CLAMP] = {2, 0, .optional = true, .change = use_mirror_clamp},
    [TOPIC_SEAMLESS] = {1, 0, .optional = true, .change = use_cube},
    [TOPIC_ES_TEXGEN] = {0, 1, .optional = true, .change = use_es_generation},
    [TOPIC_RECTANGLE] = {2, 0, .optional = true, .change = use_rectangle},
    [TOPIC_COMBINE3] = {1, 0, .optional = true, .change = use_combine3},
    [TOPIC_COMBINE4] = {1, 0, .optional = true, .change = use_combine4},
    [TOPIC_EXT_DOT3] = {1, 0, .optional = true, .change = use_ext_dot3},
};

static int weight_of(enum topic topic, bool portable, bool optional)
{
    const struct topic_row *row = &topics[topic];
    return row->optional != optional ? 0 : portable ? row->portable : row->desktop;
}

static enum topic draw_topic(struct random *random, bool portable, bool optional)
{
    int total = 0;
    for (enum topic topic = 0; topic < TOPIC_COUNT; topic++)
        total += weight_of(topic, portable, optional);
    enum topic topic = 0;
    for (int lot = random_below(random, total); lot >= weight_of(topic, portable, optional);
         topic++)
        lot -= weight_of(topic, portable, optional);
    return topic;
}

static void reconcile(const struct pipeline *pipeline, struct planned_stage *stage)
{
    const struct ref_internal_format *format = stage->format;
    const bool is_depth = format->base == GL_DEPTH_COMPONENT;
    if (pipeline->shape == SHAPE_DRAW_TEX ||
        (format->block_size && stage->target->dimensions != 2) ||
        (is_depth && stage->target->coordinate_count == 3))
        stage->target = target_2d;
    if (format->encoding != REF_PLAIN)
        stage->border = 0;
    if (!is_depth)
        stage->depth_mode = stage->compare_func = 0;
    if (stage->target == target_cube) {
        stage->projective = false;
        stage->generation[3] = 0;
    }
    /* How a quad is split is left open, so its coordinates must be planar. */
    for (int i = 0; i < 3 && pipeline->shape == SHAPE_RECTS; i++)
        if (stage->generation[i] == GL_SPHERE_MAP || stage->generation[i] == GL_REFLECTION_MAP)
            stage->generation[i] = GL_EYE_LINEAR;
    if (stage->mode == GL_DECAL && format->base != GL_RGB && format->base != GL_RGBA)
        stage->mode = GL_MODULATE;
}

struct pipeline choose_wide_pipeline(struct random *random)
{
    static const int optional_counts[] = {0, 1, 1, 1, 2};
    struct pipeline pipeline = choose_pipeline(random);
    if (random_below(random, 5) < 3)
        make_portable(random, &pipeline);
    pipeline.wide = true;
    for (int count = random_from(random, 1, 4); count > 0; count--)
        pipeline.has[draw_topic(random, pipeline.portable, false)] = true;
    for (int count = PICK(random, optional_counts); count > 0; count--)
        pipeline.has[draw_topic(random, pipeline.portable, true)] = true;

    const struct draft draft = {random, &pipeline,
                                &pipeline.stages[random_below(random, pipeline.stage_count)]};
    for (enum topic topic = 0; topic < TOPIC_COUNT; topic++)
        if (pipeline.has[topic] && topics[topic].change)
            topics[topic].change(&draft);
    for (int i = 0; i < pipeline.stage_count; i++)
        reconcile(&pipeline, &pipeline.stages[i]);
    pipeline.fragments = plan_fragments(random, &pipeline);
    return pipeline;
}
